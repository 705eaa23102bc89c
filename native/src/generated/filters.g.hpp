// Generated from filters.h, by bindings/. Do not edit.
#pragma once

#include "sarreg.h"

namespace sarreg::avx2 {
void blur(sarreg_plane source, const float* taps, int32_t radius, sarreg_plane target, sarreg_rows rows, float* scratch);
void blur_valid(sarreg_plane source, const float* taps_x, int32_t radius_x, const float* taps_y, int32_t radius_y, float least_weight, sarreg_plane target, float* scratch);
void halve(sarreg_plane source, sarreg_plane target, sarreg_rows rows);
}

namespace sarreg::avx512 {
void blur(sarreg_plane source, const float* taps, int32_t radius, sarreg_plane target, sarreg_rows rows, float* scratch);
void blur_valid(sarreg_plane source, const float* taps_x, int32_t radius_x, const float* taps_y, int32_t radius_y, float least_weight, sarreg_plane target, float* scratch);
void halve(sarreg_plane source, sarreg_plane target, sarreg_rows rows);
}

namespace sarreg::neon {
void blur(sarreg_plane source, const float* taps, int32_t radius, sarreg_plane target, sarreg_rows rows, float* scratch);
void blur_valid(sarreg_plane source, const float* taps_x, int32_t radius_x, const float* taps_y, int32_t radius_y, float least_weight, sarreg_plane target, float* scratch);
void halve(sarreg_plane source, sarreg_plane target, sarreg_rows rows);
}

namespace sarreg::portable {
void blur(sarreg_plane source, const float* taps, int32_t radius, sarreg_plane target, sarreg_rows rows, float* scratch);
void blur_valid(sarreg_plane source, const float* taps_x, int32_t radius_x, const float* taps_y, int32_t radius_y, float least_weight, sarreg_plane target, float* scratch);
void halve(sarreg_plane source, sarreg_plane target, sarreg_rows rows);
}
