// Generated from extrema.h, by bindings/. Do not edit.
#pragma once

#include "sarreg.h"

namespace sarreg::avx2 {
int32_t maxima(sarreg_plane source, float threshold, sarreg_rows rows, int32_t* positions, int32_t capacity);
}

namespace sarreg::avx512 {
int32_t maxima(sarreg_plane source, float threshold, sarreg_rows rows, int32_t* positions, int32_t capacity);
}

namespace sarreg::neon {
int32_t maxima(sarreg_plane source, float threshold, sarreg_rows rows, int32_t* positions, int32_t capacity);
}

namespace sarreg::portable {
int32_t maxima(sarreg_plane source, float threshold, sarreg_rows rows, int32_t* positions, int32_t capacity);
}
