// The inner loop of every symmetric filter.
#pragma once

#include "simd.hpp"

namespace sarreg::SARREG_ISA {

// Four vectors at a time hide the latency of the multiply-add.
constexpr int kUnroll = 4;

// target[x] = sum of taps[|k|] * line(k)[x], for k from -radius to radius.
template <class Line>
SARREG_INLINE void convolve(Line line, const float* taps, int radius, int width, float* target) {
    int x = 0;
    for (; x + kUnroll * kLanes <= width; x += kUnroll * kLanes) {
        Floats sum[kUnroll];
        for (int u = 0; u < kUnroll; ++u) sum[u] = load(line(0) + x + u * kLanes) * taps[0];
        for (int k = 1; k <= radius; ++k) {
            const float *before = line(-k) + x, *after = line(k) + x;
            for (int u = 0; u < kUnroll; ++u)
                sum[u] += (load(before + u * kLanes) + load(after + u * kLanes)) * taps[k];
        }
        for (int u = 0; u < kUnroll; ++u) store(target + x + u * kLanes, sum[u]);
    }
    for_vectors(width - x, [&](int offset, auto access) {
        const int at = x + offset;
        Floats sum = access.load(line(0) + at) * taps[0];
        for (int k = 1; k <= radius; ++k) sum += (access.load(line(-k) + at) + access.load(line(k) + at)) * taps[k];
        access.store(target + at, sum);
    });
}

// Filters along a line that has `radius` spare floats on each side, repeating its end values.
SARREG_INLINE void convolve_along(float* line, const float* taps, int radius, int width, float* target) {
    for (int k = 1; k <= radius; ++k) {
        line[-k] = line[0];
        line[width - 1 + k] = line[width - 1];
    }
    convolve([line](int k) { return line + k; }, taps, radius, width, target);
}

}  // namespace sarreg::SARREG_ISA
