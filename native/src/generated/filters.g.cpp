// Generated from filters.h, by bindings/. Do not edit.
#include "filters.g.hpp"

#include "dispatch.hpp"

void sarreg_blur(sarreg_isa isa, sarreg_plane source, const float* taps, int32_t radius, sarreg_plane target, sarreg_rows rows, float* scratch) {
    return SARREG_DISPATCH(blur(source, taps, radius, target, rows, scratch));
}

void sarreg_blur_valid(sarreg_isa isa, sarreg_plane source, const float* taps_x, int32_t radius_x, const float* taps_y, int32_t radius_y, float least_weight, sarreg_plane target, float* scratch) {
    return SARREG_DISPATCH(blur_valid(source, taps_x, radius_x, taps_y, radius_y, least_weight, target, scratch));
}

void sarreg_halve(sarreg_isa isa, sarreg_plane source, sarreg_plane target, sarreg_rows rows) {
    return SARREG_DISPATCH(halve(source, target, rows));
}
