/* Nearest-neighbour search over descriptors. */
#ifndef SARREG_SEARCH_H
#define SARREG_SEARCH_H

#include "types.h"

enum { SARREG_PANEL = 32 };

/* Each row of `panels` holds SARREG_PANEL candidates: their first values, their second and so on, and last their
 * halved squared lengths. Writes `count` neighbours for each query, nearest first. */
SARREG_API void sarreg_nearest(sarreg_isa isa, sarreg_plane queries, sarreg_plane panels, int32_t count,
                               int32_t* indices, float* squared_distances);

#endif
