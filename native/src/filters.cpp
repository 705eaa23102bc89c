#include "convolution.hpp"
#include "generated/filters.g.hpp"

namespace sarreg::SARREG_ISA {

void blur(sarreg_plane source, const float* taps, int32_t radius, sarreg_plane target, sarreg_rows rows,
          float* scratch) {
    float* line = scratch + radius;
    for (int y = rows.start; y < rows.end; ++y) {
        convolve([&](int k) { return row(source, clamp(y + k, 0, source.height - 1)); }, taps, radius, source.width,
                 line);
        convolve_along(line, taps, radius, source.width, row(target, y));
    }
}

void blur_valid(sarreg_plane source, const float* taps_x, int32_t radius_x, const float* taps_y, int32_t radius_y,
                float least_weight, sarreg_plane target, float* scratch) {
    const int length = source.width + 2 * radius_x + kLanes;
    __builtin_memset(scratch, 0, sizeof(float) * 2 * length);
    float *sums = scratch + radius_x, *weights = sums + length;
    for (int y = 0; y < source.height; ++y) {
        const int first = max(-radius_y, -y), last = min(radius_y, source.height - 1 - y);
        for_vectors(source.width, [&](int x, auto access) {
            Floats sum{}, weight{};
            for (int k = first; k <= last; ++k) {
                const Floats value = access.load(row(source, y + k) + x), tap = splat(taps_y[max(k, -k)]);
                const Ints valid = is_finite(value);
                sum += (valid ? value : Floats{}) * tap;
                weight += valid ? tap : Floats{};
            }
            access.store(sums + x, sum);
            access.store(weights + x, weight);
        });
        for_vectors(source.width, [&](int x, auto access) {
            Floats sum = load(sums + x) * taps_x[0], weight = load(weights + x) * taps_x[0];
            for (int k = 1; k <= radius_x; ++k) {
                sum += (load(sums + x - k) + load(sums + x + k)) * taps_x[k];
                weight += (load(weights + x - k) + load(weights + x + k)) * taps_x[k];
            }
            access.store(row(target, y) + x, weight > least_weight ? sum / weight : splat(kNaN));
        });
    }
}

void halve(sarreg_plane source, sarreg_plane target, sarreg_rows rows) {
    for (int y = rows.start; y < rows.end; ++y) {
        for_vectors(target.width, [&](int x, auto access) {
            Floats sum{}, count{};
            for (int k = 0; k < 2; ++k) {
                const float* from = row(source, 2 * y + k) + 2 * x;
                const int rest = 2 * access.count - kLanes;
                const Floats low = rest >= 0 ? load(from) : Part{2 * access.count}.load(from);
                const Floats high = rest == kLanes ? load(from + kLanes)
                                    : rest > 0     ? Part{rest}.load(from + kLanes)
                                                   : Floats{};
                const Floats pair[] = {shuffle<Every<0, 2>>(low, high), shuffle<Every<1, 2>>(low, high)};
                for (const Floats value : pair) {
                    const Ints valid = is_finite(value);
                    sum += valid ? value : Floats{};
                    count += valid ? splat(1) : Floats{};
                }
            }
            access.store(row(target, y) + x, sum / count);
        });
    }
}

}  // namespace sarreg::SARREG_ISA
