#include "generated/filters.g.hpp"
#include "harness.hpp"

static const float kTaps[] = {0.4F, 0.2F, 0.07F, 0.03F};

SARREG_CASE(blur, 1e-5F) {
    const sarreg_plane source = run.input();
    SARREG_CALL(blur, source, kTaps, 3, run.output(), run.all_rows(),
                run.scratch(run.width + 6 + 4 * SARREG_MAX_LANES));
}

SARREG_CASE(blur_valid, 1e-5F) {
    const sarreg_plane source = run.input();
    source.data[run.width / 2] = sarreg::test::kNaN;
    SARREG_CALL(blur_valid, source, kTaps, 3, kTaps, 2, 0.1F, run.output(),
                run.scratch(2 * (run.width + 6 + SARREG_MAX_LANES)));
}

SARREG_CASE(halve, 1e-5F) {
    const sarreg_plane source = run.input(2 * run.width, 2 * run.height);
    source.data[run.width] = sarreg::test::kNaN;
    SARREG_CALL(halve, source, run.output(), run.all_rows());
}
