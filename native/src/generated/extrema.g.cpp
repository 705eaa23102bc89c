// Generated from extrema.h, by bindings/. Do not edit.
#include "extrema.g.hpp"

#include "dispatch.hpp"

int32_t sarreg_maxima(sarreg_isa isa, sarreg_plane source, float threshold, sarreg_rows rows, int32_t* positions, int32_t capacity) {
    return SARREG_DISPATCH(maxima(source, threshold, rows, positions, capacity));
}
