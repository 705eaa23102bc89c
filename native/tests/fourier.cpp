#include <initializer_list>

#include "generated/fourier.g.hpp"
#include "harness.hpp"

SARREG_CASE(fourier_columns, 1e-4F) {
    const int n = 2 << run.height % 6;
    for (const int inverse : {0, 1}) {
        const sarreg_plane source = run.input(run.width, 2 * n, -1, 1), data = run.output(run.width, 2 * n);
        for (int y = 0; y < 2 * n; ++y) {
            for (int x = 0; x < run.width; ++x) data.data[y * data.stride + x] = source.data[y * source.stride + x];
        }
        SARREG_CALL(fourier_columns, data, run.input(n, 1, -1, 1).data, inverse);
    }
}

SARREG_CASE(transpose, 0) { SARREG_CALL(transpose, run.input(), run.output(run.height, run.width)); }

SARREG_CASE(cross_spectrum, 1e-5F) {
    const sarreg_plane a = run.input(run.width, 4 * run.height), b = run.input(run.width, 4 * run.height);
    SARREG_CALL(cross_spectrum, a, b, 2, run.output(run.width, 2 * run.height));
}

SARREG_CASE(score_shifts, 1e-5F) {
    const sarreg_plane doubled = run.input(), directed = run.input(), overlap = run.input();
    run.expect_same(SARREG_CALL(score_shifts, doubled, directed, overlap, 0.5F, run.output()));
}
