// Generated from correlation.h, by bindings/. Do not edit.
#pragma once

#include "sarreg.h"

namespace sarreg::avx2 {
void channels(sarreg_plane source, sarreg_plane mask, float offset, float softness, sarreg_plane channels);
void correlate(sarreg_plane fixed, sarreg_plane moving, int32_t x, int32_t y, int32_t radius, float* surface);
}

namespace sarreg::avx512 {
void channels(sarreg_plane source, sarreg_plane mask, float offset, float softness, sarreg_plane channels);
void correlate(sarreg_plane fixed, sarreg_plane moving, int32_t x, int32_t y, int32_t radius, float* surface);
}

namespace sarreg::neon {
void channels(sarreg_plane source, sarreg_plane mask, float offset, float softness, sarreg_plane channels);
void correlate(sarreg_plane fixed, sarreg_plane moving, int32_t x, int32_t y, int32_t radius, float* surface);
}

namespace sarreg::portable {
void channels(sarreg_plane source, sarreg_plane mask, float offset, float softness, sarreg_plane channels);
void correlate(sarreg_plane fixed, sarreg_plane moving, int32_t x, int32_t y, int32_t radius, float* surface);
}
