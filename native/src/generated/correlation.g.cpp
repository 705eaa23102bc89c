// Generated from correlation.h, by bindings/. Do not edit.
#include "correlation.g.hpp"

#include "dispatch.hpp"

void sarreg_channels(sarreg_isa isa, sarreg_plane source, sarreg_plane mask, float offset, float softness, sarreg_plane channels) {
    return SARREG_DISPATCH(channels(source, mask, offset, softness, channels));
}

void sarreg_correlate(sarreg_isa isa, sarreg_plane fixed, sarreg_plane moving, int32_t x, int32_t y, int32_t radius, float* surface) {
    return SARREG_DISPATCH(correlate(fixed, moving, x, y, radius, surface));
}
