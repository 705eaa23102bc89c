// Generated from ggs.h, by bindings/. Do not edit.
#include "ggs.g.hpp"

#include "dispatch.hpp"

void sarreg_bi_window_ratio(sarreg_isa isa, sarreg_plane source, sarreg_plane window, sarreg_plane target, sarreg_rows rows, float* scratch) {
    return SARREG_DISPATCH(bi_window_ratio(source, window, target, rows, scratch));
}
