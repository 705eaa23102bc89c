#include "generated/ggs.g.hpp"
#include "harness.hpp"

SARREG_CASE(bi_window_ratio, 1e-5F) {
    const sarreg_plane source = run.input(), window = run.input(5, 5);
    for (int i = 0; i < 5; ++i) window.data[i] = window.data[i * window.stride] = 0;
    SARREG_CALL(bi_window_ratio, source, window, run.output(), run.all_rows(),
                run.scratch((run.height + 5) * (run.width + 5 + 4 * SARREG_MAX_LANES)));
}
