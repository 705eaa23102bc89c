// Generated from search.h, by bindings/. Do not edit.
#pragma once

#include "sarreg.h"

namespace sarreg::avx2 {
void nearest(sarreg_plane queries, sarreg_plane panels, int32_t count, int32_t* indices, float* squared_distances);
}

namespace sarreg::avx512 {
void nearest(sarreg_plane queries, sarreg_plane panels, int32_t count, int32_t* indices, float* squared_distances);
}

namespace sarreg::neon {
void nearest(sarreg_plane queries, sarreg_plane panels, int32_t count, int32_t* indices, float* squared_distances);
}

namespace sarreg::portable {
void nearest(sarreg_plane queries, sarreg_plane panels, int32_t count, int32_t* indices, float* squared_distances);
}
