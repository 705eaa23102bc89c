#include "generated/correlation.g.hpp"
#include "harness.hpp"

SARREG_CASE(channels, 1e-4F) {
    const sarreg_plane source = run.input(run.width + 2, run.height + 2),
                       mask = run.input(run.width + 2, run.height + 2);
    source.data[1] = mask.data[mask.stride + run.width] = sarreg::test::kNaN;
    SARREG_CALL(channels, source, mask, 0.01F, 1.0F, run.output(run.width, 4 * run.height));
}

SARREG_CASE(correlate, 1e-4F) {
    const int radius = run.width % 9, side = SARREG_CELL + 2 * radius, shifts = 2 * radius + 1;
    const sarreg_plane fixed = run.input(side, 2 * side, -1, 1), moving = run.input(side, 2 * side, -1, 1);
    SARREG_CALL(correlate, fixed, moving, radius, radius, radius, run.output(shifts * shifts, 1).data);
}
