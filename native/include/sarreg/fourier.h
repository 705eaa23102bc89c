/* Correlation by Fourier transform. A complex plane holds its real rows, and below them its imaginary ones. */
#ifndef SARREG_FOURIER_H
#define SARREG_FOURIER_H

#include "types.h"

/* In place. `twiddles` holds cos and sin of -2 pi k / n for k below n / 2, where n, a power of two, is half the height.
 */
SARREG_API void sarreg_fourier_columns(sarreg_isa isa, sarreg_plane data, const float* twiddles, int32_t inverse);

SARREG_API void sarreg_transpose(sarreg_isa isa, sarreg_plane source, sarreg_plane target);

/* `a` and `b` each hold `terms` complex planes of the target's size. */
SARREG_API void sarreg_cross_spectrum(sarreg_isa isa, sarreg_plane a, sarreg_plane b, int32_t terms,
                                      sarreg_plane target);

/* Returns the highest score. */
SARREG_API float sarreg_score_shifts(sarreg_isa isa, sarreg_plane doubled, sarreg_plane directed, sarreg_plane overlap,
                                     float least_overlap, sarreg_plane scores);

#endif
