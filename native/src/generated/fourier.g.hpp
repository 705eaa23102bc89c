// Generated from fourier.h, by bindings/. Do not edit.
#pragma once

#include "sarreg.h"

namespace sarreg::avx2 {
void fourier_columns(sarreg_plane data, const float* twiddles, int32_t inverse);
void transpose(sarreg_plane source, sarreg_plane target);
void cross_spectrum(sarreg_plane a, sarreg_plane b, int32_t terms, sarreg_plane target);
float score_shifts(sarreg_plane doubled, sarreg_plane directed, sarreg_plane overlap, float least_overlap, sarreg_plane scores);
}

namespace sarreg::avx512 {
void fourier_columns(sarreg_plane data, const float* twiddles, int32_t inverse);
void transpose(sarreg_plane source, sarreg_plane target);
void cross_spectrum(sarreg_plane a, sarreg_plane b, int32_t terms, sarreg_plane target);
float score_shifts(sarreg_plane doubled, sarreg_plane directed, sarreg_plane overlap, float least_overlap, sarreg_plane scores);
}

namespace sarreg::neon {
void fourier_columns(sarreg_plane data, const float* twiddles, int32_t inverse);
void transpose(sarreg_plane source, sarreg_plane target);
void cross_spectrum(sarreg_plane a, sarreg_plane b, int32_t terms, sarreg_plane target);
float score_shifts(sarreg_plane doubled, sarreg_plane directed, sarreg_plane overlap, float least_overlap, sarreg_plane scores);
}

namespace sarreg::portable {
void fourier_columns(sarreg_plane data, const float* twiddles, int32_t inverse);
void transpose(sarreg_plane source, sarreg_plane target);
void cross_spectrum(sarreg_plane a, sarreg_plane b, int32_t terms, sarreg_plane target);
float score_shifts(sarreg_plane doubled, sarreg_plane directed, sarreg_plane overlap, float least_overlap, sarreg_plane scores);
}
