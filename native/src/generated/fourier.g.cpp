// Generated from fourier.h, by bindings/. Do not edit.
#include "fourier.g.hpp"

#include "dispatch.hpp"

void sarreg_fourier_columns(sarreg_isa isa, sarreg_plane data, const float* twiddles, int32_t inverse) {
    return SARREG_DISPATCH(fourier_columns(data, twiddles, inverse));
}

void sarreg_transpose(sarreg_isa isa, sarreg_plane source, sarreg_plane target) {
    return SARREG_DISPATCH(transpose(source, target));
}

void sarreg_cross_spectrum(sarreg_isa isa, sarreg_plane a, sarreg_plane b, int32_t terms, sarreg_plane target) {
    return SARREG_DISPATCH(cross_spectrum(a, b, terms, target));
}

float sarreg_score_shifts(sarreg_isa isa, sarreg_plane doubled, sarreg_plane directed, sarreg_plane overlap, float least_overlap, sarreg_plane scores) {
    return SARREG_DISPATCH(score_shifts(doubled, directed, overlap, least_overlap, scores));
}
