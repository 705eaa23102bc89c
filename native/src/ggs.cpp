#include "convolution.hpp"
#include "generated/ggs.g.hpp"
#include "math.hpp"

namespace sarreg::SARREG_ISA {
namespace {

// Copies a band of rows and `radius` more pixels on every side, repeating the edges, so that any block of kUnroll
// vectors can be read at any offset within the radius. Returns it with its origin at the band's first pixel.
sarreg_plane pad_band(const sarreg_plane& source, sarreg_rows rows, int radius, float* scratch) {
    const int length = round_up(source.width, kUnroll * kLanes) + 2 * radius;
    const sarreg_plane band{scratch + ptrdiff_t{radius} * length + radius, source.width, rows.end - rows.start, length};
    for (int y = -radius; y < band.height + radius; ++y) {
        const float* from = row(source, clamp(rows.start + y, 0, source.height - 1));
        float* to = row(band, y);
        for (int x = -radius; x < 0; ++x) to[x] = from[0];
        __builtin_memcpy(to, from, sizeof(float) * source.width);
        for (int x = source.width; x < length - radius; ++x) to[x] = from[source.width - 1];
    }
    return band;
}

// Stores as much of a block of vectors as the row has room for.
SARREG_INLINE void store_block(float* to, int room, const Floats (&block)[kUnroll]) {
    for (int u = 0; u < kUnroll; ++u, room -= kLanes) {
        if (room >= kLanes) {
            store(to + u * kLanes, block[u]);
        } else if (room > 0) {
            Part{room}.store(to + u * kLanes, block[u]);
        }
    }
}

}  // namespace

void bi_window_ratio(sarreg_plane source, sarreg_plane window, sarreg_plane target, sarreg_rows rows, float* scratch) {
    const int side = window.width, radius = side / 2;
    const sarreg_plane band = pad_band(source, rows, radius, scratch);
    int first[SARREG_MAX_WINDOW], end[SARREG_MAX_WINDOW];
    for (int j = 0; j < side; ++j) {
        for (first[j] = 0; first[j] < side && row(window, j)[first[j]] == 0;) ++first[j];
        for (end[j] = side; end[j] > first[j] && row(window, j)[end[j] - 1] == 0;) --end[j];
    }
    for (int y = 0; y < band.height; ++y) {
        for (int x = 0; x < band.width; x += kUnroll * kLanes) {
            Floats ahead[kUnroll]{}, behind[kUnroll]{};
            for (int j = 0; j < side; ++j) {
                const float *weights = row(window, j), *forward = row(band, y + j - radius) + x - radius;
                const float* backward = row(band, y - j + radius) + x + radius;
                for (int i = first[j]; i < end[j]; ++i) {
                    for (int u = 0; u < kUnroll; ++u) {
                        ahead[u] += load(forward + i + u * kLanes) * weights[i];
                        behind[u] += load(backward - i + u * kLanes) * weights[i];
                    }
                }
            }
            Floats ratios[kUnroll];
            for (int u = 0; u < kUnroll; ++u)
                ratios[u] = min(ahead[u], behind[u]) > 0 ? log_ratio(ahead[u], behind[u]) : Floats{};
            store_block(row(target, rows.start + y) + x, band.width - x, ratios);
        }
    }
}

}  // namespace sarreg::SARREG_ISA
