/* Linear filters. `taps` holds the centre weight and then those at distances 1 to `radius`. */
#ifndef SARREG_FILTERS_H
#define SARREG_FILTERS_H

#include "types.h"

/* Scratch: width + 2 * radius + 4 * SARREG_MAX_LANES floats. */
SARREG_API void sarreg_blur(sarreg_isa isa, sarreg_plane source, const float* taps, int32_t radius, sarreg_plane target,
                            sarreg_rows rows, float* scratch);

/* Scratch: 2 * (width + 2 * radius_x + SARREG_MAX_LANES) floats. */
SARREG_API void sarreg_blur_valid(sarreg_isa isa, sarreg_plane source, const float* taps_x, int32_t radius_x,
                                  const float* taps_y, int32_t radius_y, float least_weight, sarreg_plane target,
                                  float* scratch);

SARREG_API void sarreg_halve(sarreg_isa isa, sarreg_plane source, sarreg_plane target, sarreg_rows rows);

#endif
