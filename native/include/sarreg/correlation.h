/* Gradient channels and their correlation in windows. Channels are stacked one below another in a plane. */
#ifndef SARREG_CORRELATION_H
#define SARREG_CORRELATION_H

#include "types.h"

enum { SARREG_CELL = 16 };

/* `source` and `mask` are one pixel larger on every side than each of the four channels. */
SARREG_API void sarreg_channels(sarreg_isa isa, sarreg_plane source, sarreg_plane mask, float offset, float softness,
                                sarreg_plane channels);

/* Correlates the cell at (x, y) of two stacked channels with the other plane's, at every shift up to `radius`. */
SARREG_API void sarreg_correlate(sarreg_isa isa, sarreg_plane fixed, sarreg_plane moving, int32_t x, int32_t y,
                                 int32_t radius, float* surface);

#endif
