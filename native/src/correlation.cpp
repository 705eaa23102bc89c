#include "generated/correlation.g.hpp"
#include "simd.hpp"

namespace sarreg::SARREG_ISA {
namespace {

// Neighbouring shifts share each load of the fixed cell.
template <int Shifts>
SARREG_INLINE void correlate_shifts(const sarreg_plane& fixed, const sarreg_plane& moving, const float* a,
                                    const float* b, float* out) {
    constexpr int kVectors = SARREG_CELL / kLanes, kChains = kVectors > 1 ? 2 : 1;
    Floats sums[Shifts][kChains]{};
    for (int channel = 0; channel < 2; ++channel) {
        const float* from_a = a + ptrdiff_t{channel} * (fixed.height / 2) * fixed.stride;
        const float* from_b = b + ptrdiff_t{channel} * (moving.height / 2) * moving.stride;
#pragma GCC unroll 2
        for (int j = 0; j < SARREG_CELL; ++j, from_a += fixed.stride, from_b += moving.stride) {
            for (int v = 0; v < kVectors; ++v) {
                const Floats value = load(from_a + v * kLanes);
                for (int s = 0; s < Shifts; ++s) sums[s][v % kChains] += value * load(from_b + v * kLanes + s);
            }
        }
    }
    for (int s = 0; s < Shifts; ++s) out[s] = sum_lanes(kChains == 2 ? sums[s][0] + sums[s][kChains - 1] : sums[s][0]);
}

}  // namespace

void channels(sarreg_plane source, sarreg_plane mask, float offset, float softness, sarreg_plane channels) {
    const int height = channels.height / 4;
    Floats total{}, count{};
    for (int y = 0; y < height; ++y) {
        Floats row_total{};
        for_vectors(channels.width, [&](int x, auto access) {
            const Floats up = access.load(row(source, y) + x + 1), down = access.load(row(source, y + 2) + x + 1);
            const Floats left = access.load(row(source, y + 1) + x), right = access.load(row(source, y + 1) + x + 2);
            const Floats sum = up + down + left + right, scale = 2 / (max(sum, Floats{}) + 4 * offset);
            const Ints valid =
                is_finite(sum) & is_finite(access.load(row(mask, y + 1) + x + 1)) & (lane_numbers() < access.count);
            const Floats gx = valid ? (right - left) * scale : Floats{}, gy = valid ? (down - up) * scale : Floats{};
            access.store(row(channels, y) + x, gx);
            access.store(row(channels, height + y) + x, gy);
            row_total += sqrt(gx * gx + gy * gy);
            count += valid ? splat(1) : Floats{};
        });
        total += row_total;
    }
    const float knee = softness * sum_lanes(total) / max(sum_lanes(count), 1.0F) + 1e-4F;
    for (int y = 0; y < height; ++y) {
        for_vectors(channels.width, [&](int x, auto access) {
            const Floats gx = access.load(row(channels, y) + x), gy = access.load(row(channels, height + y) + x);
            const Floats scale = 1 / sqrt(gx * gx + gy * gy + knee * knee), nx = gx * scale, ny = gy * scale;
            access.store(row(channels, y) + x, nx);
            access.store(row(channels, height + y) + x, ny);
            access.store(row(channels, 2 * height + y) + x, nx * nx - ny * ny);
            access.store(row(channels, 3 * height + y) + x, 2 * nx * ny);
        });
    }
}

void correlate(sarreg_plane fixed, sarreg_plane moving, int32_t x, int32_t y, int32_t radius, float* surface) {
    const int size = 2 * radius + 1;
    const float* a = row(fixed, y) + x;
    for (int j = 0; j < size; ++j, surface += size) {
        const float* b = row(moving, y + j - radius) + x - radius;
        int i = 0;
        for (; size - i >= 5 && size - i != 7; i += 5) correlate_shifts<5>(fixed, moving, a, b + i, surface + i);
        for (; size - i >= 4; i += 4) correlate_shifts<4>(fixed, moving, a, b + i, surface + i);
        for (; size - i >= 3; i += 3) correlate_shifts<3>(fixed, moving, a, b + i, surface + i);
        for (; i < size; ++i) correlate_shifts<1>(fixed, moving, a, b + i, surface + i);
    }
}

}  // namespace sarreg::SARREG_ISA
