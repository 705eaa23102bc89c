#include "generated/correlation.g.hpp"
#include "simd.hpp"

namespace sarreg::SARREG_ISA {
namespace {

// Shifts that lie below one another share each load of both images.
template <int Shifts>
void correlate_shifts(const sarreg_plane& fixed, const sarreg_plane& moving, const float* a, const float* b, float* out,
                      int size) {
    // Each channel has its own sums where there are registers for them, to hide the latency.
    constexpr int kChains = Shifts <= 3 || kLanes == 16 ? 2 : 1;
    const ptrdiff_t second_a = ptrdiff_t{fixed.height / 2} * fixed.stride,
                    second_b = ptrdiff_t{moving.height / 2} * moving.stride;
    Floats sums[kChains][Shifts]{};
    for (int channel = 0; channel < 2; channel += kChains) {
        for (int x = 0; x < SARREG_CELL; x += kLanes) {
            const float *from_a = a + channel * second_a + x, *from_b = b + channel * second_b + x;
            Floats lines[kChains][Shifts];
            for (int s = 0; s + 1 < Shifts; ++s, advance(from_b, moving.stride)) {
                for (int c = 0; c < kChains; ++c) lines[c][s] = load(from_b + c * second_b);
            }
#pragma GCC unroll 16
            for (int j = 0; j < SARREG_CELL; ++j, advance(from_a, fixed.stride), advance(from_b, moving.stride)) {
                for (int c = 0; c < kChains; ++c) {
                    const Floats value = load(from_a + c * second_a);
                    lines[c][(j + Shifts - 1) % Shifts] = load(from_b + c * second_b);
                    for (int s = 0; s < Shifts; ++s) sums[c][s] += value * lines[c][(j + s) % Shifts];
                }
            }
        }
    }
    for (int s = 0; s < Shifts; ++s)
        out[ptrdiff_t{s} * size] = sum_lanes(kChains == 2 ? sums[0][s] + sums[kChains - 1][s] : sums[0][s]);
}

// Fills a column of the surface from row `first` on, while whole groups fit. Returns the first row that is left.
template <int Shifts>
SARREG_INLINE int correlate_column(const sarreg_plane& fixed, const sarreg_plane& moving, const float* a,
                                   const float* b, float* column, int size, int first) {
    for (; first + Shifts <= size; first += Shifts) {
        correlate_shifts<Shifts>(fixed, moving, a, b + ptrdiff_t{first} * moving.stride,
                                 column + ptrdiff_t{first} * size, size);
    }
    return first;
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
    for (int i = 0; i < size; ++i) {
        const float* b = row(moving, y - radius) + x + i - radius;
        int j = correlate_column<7>(fixed, moving, a, b, surface + i, size, 0);
        j = correlate_column<5>(fixed, moving, a, b, surface + i, size, j);
        j = correlate_column<3>(fixed, moving, a, b, surface + i, size, j);
        j = correlate_column<2>(fixed, moving, a, b, surface + i, size, j);
        correlate_column<1>(fixed, moving, a, b, surface + i, size, j);
    }
}

}  // namespace sarreg::SARREG_ISA
