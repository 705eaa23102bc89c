// Generated from resampling.h, by bindings/. Do not edit.
#include "resampling.g.hpp"

#include "dispatch.hpp"

void sarreg_resample(sarreg_isa isa, sarreg_plane source, const double* map, int32_t filter, sarreg_plane target) {
    return SARREG_DISPATCH(resample(source, map, filter, target));
}
