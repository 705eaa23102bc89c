/* Local extrema. */
#ifndef SARREG_EXTREMA_H
#define SARREG_EXTREMA_H

#include "types.h"

/* Writes y * width + x of each 3 x 3 maximum above `threshold`, at most `capacity` of them, and returns their number.
 */
SARREG_API int32_t sarreg_maxima(sarreg_isa isa, sarreg_plane source, float threshold, sarreg_rows rows,
                                 int32_t* positions, int32_t capacity);

#endif
