#include "generated/search.g.hpp"
#include "harness.hpp"

SARREG_CASE(nearest, 1e-3F) {
    constexpr int kCount = 3;
    const sarreg_plane queries = run.input(run.width, run.height, -1, 1),
                       panels = run.input((run.width + 1) * SARREG_PANEL, 2, -1, 1);
    int32_t* indices = run.zeros(run.height * kCount);
    SARREG_CALL(nearest, queries, panels, kCount, indices, run.output(run.height * kCount, 1).data);
    for (int i = 0; i < run.height * kCount; ++i) run.expect_same(indices[i]);
}
