#include "generated/extrema.g.hpp"
#include "harness.hpp"

SARREG_CASE(maxima, 0) {
    int32_t* positions = run.zeros(run.width);
    run.expect_same(SARREG_CALL(maxima, run.input(), 1.0F, run.all_rows(), positions, run.width));
    for (int i = 0; i < run.width; ++i) run.expect_same(positions[i]);
}
