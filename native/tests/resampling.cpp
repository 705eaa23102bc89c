#include "generated/resampling.g.hpp"
#include "harness.hpp"

SARREG_CASE(resample, 1e-4F) {
    const sarreg_plane source = run.input();
    source.data[run.height / 2 * source.stride + run.width / 2] = sarreg::test::kNaN;
    // Binary fractions, so that no position rounds differently with and without a fused multiply-add.
    const double map[] = {-2.3125, 0.875, 0.25, 1.0 / 1024, 1.1875, -0.125, 1.0625, 0};
    for (int filter = SARREG_FILTER_NEAREST; filter <= SARREG_FILTER_SPLINE; ++filter)
        SARREG_CALL(resample, source, map, filter, run.output());
}
