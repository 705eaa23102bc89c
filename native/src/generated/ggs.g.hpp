// Generated from ggs.h, by bindings/. Do not edit.
#pragma once

#include "sarreg.h"

namespace sarreg::avx2 {
void bi_window_ratio(sarreg_plane source, sarreg_plane window, sarreg_plane target, sarreg_rows rows, float* scratch);
}

namespace sarreg::avx512 {
void bi_window_ratio(sarreg_plane source, sarreg_plane window, sarreg_plane target, sarreg_rows rows, float* scratch);
}

namespace sarreg::neon {
void bi_window_ratio(sarreg_plane source, sarreg_plane window, sarreg_plane target, sarreg_rows rows, float* scratch);
}

namespace sarreg::portable {
void bi_window_ratio(sarreg_plane source, sarreg_plane window, sarreg_plane target, sarreg_rows rows, float* scratch);
}
