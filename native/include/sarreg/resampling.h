/* Interpolation. */
#ifndef SARREG_RESAMPLING_H
#define SARREG_RESAMPLING_H

#include "types.h"

enum {
    SARREG_FILTER_NEAREST = 0,
    SARREG_FILTER_BILINEAR = 1,
    SARREG_FILTER_CUBIC = 2,
    SARREG_FILTER_LANCZOS = 3,
    SARREG_FILTER_SPLINE = 4
};

/* Target pixel (i, j) is read at x = map[0] + map[1] i + map[2] j + map[3] i j, and y likewise from map[4] on. */
SARREG_API void sarreg_resample(sarreg_isa isa, sarreg_plane source, const double* map, int32_t filter,
                                sarreg_plane target);

#endif
