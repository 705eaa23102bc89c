// Generated from search.h, by bindings/. Do not edit.
#include "search.g.hpp"

#include "dispatch.hpp"

void sarreg_nearest(sarreg_isa isa, sarreg_plane queries, sarreg_plane panels, int32_t count, int32_t* indices, float* squared_distances) {
    return SARREG_DISPATCH(nearest(queries, panels, count, indices, squared_distances));
}
