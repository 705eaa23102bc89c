// Generated from resampling.h, by bindings/. Do not edit.
#pragma once

#include "sarreg.h"

namespace sarreg::avx2 {
void resample(sarreg_plane source, const double* map, int32_t filter, sarreg_plane target);
}

namespace sarreg::avx512 {
void resample(sarreg_plane source, const double* map, int32_t filter, sarreg_plane target);
}

namespace sarreg::neon {
void resample(sarreg_plane source, const double* map, int32_t filter, sarreg_plane target);
}

namespace sarreg::portable {
void resample(sarreg_plane source, const double* map, int32_t filter, sarreg_plane target);
}
