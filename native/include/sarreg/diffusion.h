/* Nonlinear diffusion. */
#ifndef SARREG_DIFFUSION_H
#define SARREG_DIFFUSION_H

#include "types.h"

/* Scratch: (height + 1) * (width + SARREG_MAX_LANES) floats. */
SARREG_API void sarreg_aos_columns(sarreg_isa isa, sarreg_plane source, sarreg_plane conductivity, float step,
                                   sarreg_plane target, float* scratch);

/* `target` may be `columns`. Scratch: 3 * (width + 1) * SARREG_MAX_LANES floats. */
SARREG_API void sarreg_aos_rows(sarreg_isa isa, sarreg_plane source, sarreg_plane conductivity, float step,
                                sarreg_plane columns, sarreg_plane target, float* scratch);

/* Scratch: 2 * (width + 2) floats. */
SARREG_API void sarreg_scharr(sarreg_isa isa, sarreg_plane source, sarreg_plane gradient_x, sarreg_plane gradient_y,
                              sarreg_rows rows, float* scratch);

/* Scratch: 2 * (width + 2) floats. */
SARREG_API void sarreg_conductivity(sarreg_isa isa, sarreg_plane source, float contrast, sarreg_plane target,
                                    sarreg_rows rows, float* scratch);

/* Scratch: 3 * (width + 2) floats. */
SARREG_API void sarreg_hessian(sarreg_isa isa, sarreg_plane gradient_x, sarreg_plane gradient_y, sarreg_plane response,
                               sarreg_rows rows, float* scratch);

#endif
