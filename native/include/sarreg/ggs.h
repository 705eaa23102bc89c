/* The Gaussian-Gamma-shaped bi-window operator, and the descriptor that pools it by intensity order. */
#ifndef SARREG_GGS_H
#define SARREG_GGS_H

#include "types.h"

enum { SARREG_MAX_WINDOW = 65 };

/* The window is square, with an odd side of at most SARREG_MAX_WINDOW.
 * Scratch: (rows + side) * (width + side + 4 * SARREG_MAX_LANES) floats. */
SARREG_API void sarreg_bi_window_ratio(sarreg_isa isa, sarreg_plane source, sarreg_plane window, sarreg_plane target,
                                       sarreg_rows rows, float* scratch);

#endif
