#include "generated/extrema.g.hpp"
#include "harness.hpp"

SARREG_CASE(maxima, 0) {
    std::vector<int32_t> positions(run.width);
    run.expect_same(SARREG_CALL(maxima, run.input(), 1.0F, run.all_rows(), positions.data(), run.width));
    for (const int32_t position : positions) run.expect_same(position);
}
