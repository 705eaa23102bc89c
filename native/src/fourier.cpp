#include "generated/fourier.g.hpp"
#include "simd.hpp"

namespace sarreg::SARREG_ISA {
namespace {

struct Complex {
    Floats re, im;
};

// Forward: (a, b) becomes (a + b, (a - b) w). Inverse: it becomes (a + b w*, a - b w*).
template <bool Inverse>
SARREG_INLINE void butterfly(Complex& a, Complex& b, const float* w) {
    if constexpr (Inverse) {
        const Complex turned{b.re * w[0] + b.im * w[1], b.im * w[0] - b.re * w[1]};
        b = {a.re - turned.re, a.im - turned.im};
        a = {a.re + turned.re, a.im + turned.im};
    } else {
        const Complex gap{a.re - b.re, a.im - b.im};
        a = {a.re + b.re, a.im + b.im};
        b = {gap.re * w[0] - gap.im * w[1], gap.re * w[1] + gap.im * w[0]};
    }
}

// The stage on blocks of `block` rows, and with Points = 4 also the next finer one, in one pass over a strip of
// columns.
template <bool Inverse, int Points, class Access>
SARREG_INLINE void pass(float* strip, ptrdiff_t stride, int n, int block, const float* twiddles, Access access) {
    const int gap = block / Points, step = 2 * (n / block);
    const ptrdiff_t imaginary = stride * n, apart = stride * gap;
    for (int start = 0; start < n; start += block) {
        for (int k = 0; k < gap; ++k) {
            float* at = strip + (start + k) * stride;
            Complex v[Points];
            for (int p = 0; p < Points; ++p)
                v[p] = {access.load(at + p * apart), access.load(at + p * apart + imaginary)};
            if constexpr (Points == 4 && Inverse) {
                for (int p = 0; p < 4; p += 2) butterfly<true>(v[p], v[p + 1], twiddles + 2 * k * step);
            }
            for (int p = 0; p < Points / 2; ++p)
                butterfly<Inverse>(v[p], v[p + Points / 2], twiddles + (k + p * gap) * step);
            if constexpr (Points == 4 && !Inverse) {
                for (int p = 0; p < 4; p += 2) butterfly<false>(v[p], v[p + 1], twiddles + 2 * k * step);
            }
            for (int p = 0; p < Points; ++p) {
                access.store(at + p * apart, v[p].re);
                access.store(at + p * apart + imaginary, v[p].im);
            }
        }
    }
}

}  // namespace

void fourier_columns(sarreg_plane data, const float* twiddles, int32_t inverse) {
    const int n = data.height / 2;
    const bool odd = __builtin_ctz(n) % 2 == 1;
    for_vectors(data.width, [&](int x, auto access) {
        if (inverse == 0) {
            for (int block = n; block >= 4; block /= 4)
                pass<false, 4>(data.data + x, data.stride, n, block, twiddles, access);
            if (odd) pass<false, 2>(data.data + x, data.stride, n, 2, twiddles, access);
        } else {
            if (odd) pass<true, 2>(data.data + x, data.stride, n, 2, twiddles, access);
            for (int block = odd ? 8 : 4; block <= n; block *= 4)
                pass<true, 4>(data.data + x, data.stride, n, block, twiddles, access);
        }
    });
}

void transpose(sarreg_plane source, sarreg_plane target) {
    // Sixteen source rows at a time fill whole cache lines of the target.
    constexpr int kRows = SARREG_MAX_LANES;
    const int width = source.width / 4 * 4, height = source.height / kRows * kRows;
    for (int top = 0; top < height; top += kRows) {
        for (int x = 0; x < width; x += 4) {
            for (int y = top; y < top + kRows; y += kLanes) {
                Floats columns[4];
                load_fours([&](int lane) { return row(source, y + lane) + x; }, columns);
                for (int k = 0; k < 4; ++k) store(row(target, x + k) + y, columns[k]);
            }
        }
    }
    for (int y = 0; y < source.height; ++y) {
        for (int x = y < height ? width : 0; x < source.width; ++x) row(target, x)[y] = row(source, y)[x];
    }
}

void cross_spectrum(sarreg_plane a, sarreg_plane b, int32_t terms, sarreg_plane target) {
    const int n = target.height / 2;
    for (int y = 0; y < n; ++y) {
        for_vectors(target.width, [&](int x, auto access) {
            Complex sum{};
            for (int at = y; at < 2 * n * terms; at += 2 * n) {
                const Complex p{access.load(row(a, at) + x), access.load(row(a, at + n) + x)};
                const Complex q{access.load(row(b, at) + x), access.load(row(b, at + n) + x)};
                sum = {sum.re + p.re * q.re + p.im * q.im, sum.im + p.im * q.re - p.re * q.im};
            }
            access.store(row(target, y) + x, sum.re);
            access.store(row(target, y + n) + x, sum.im);
        });
    }
}

float score_shifts(sarreg_plane doubled, sarreg_plane directed, sarreg_plane overlap, float least_overlap,
                   sarreg_plane scores) {
    Floats best{};
    for (int y = 0; y < scores.height; ++y) {
        for_vectors(scores.width, [&](int x, auto access) {
            const Floats area = access.load(row(overlap, y) + x);
            const Floats sum = access.load(row(doubled, y) + x) + abs(access.load(row(directed, y) + x));
            const Floats score = area > least_overlap ? sum / sqrt(area) : Floats{};
            access.store(row(scores, y) + x, score);
            best = max(best, score);
        });
    }
    float highest = 0;
    for (int lane = 0; lane < kLanes; ++lane) highest = max(highest, best[lane]);
    return highest;
}

}  // namespace sarreg::SARREG_ISA
