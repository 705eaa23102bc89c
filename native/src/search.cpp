#include "generated/search.g.hpp"
#include "simd.hpp"

namespace sarreg::SARREG_ISA {
namespace {

// A tile of 6 queries by 2 vectors of candidates keeps 12 sums in registers, which fills the multiply-add units.
constexpr int kQueries = 6;
constexpr int kVectors = 2;

// Keeps `scores` ascending. Among equals, the earlier candidate stays ahead.
void insert(float score, int32_t index, int count, int32_t* indices, float* scores) {
    int at = count - 1;
    if (!(score < scores[at])) return;
    for (; at > 0 && score < scores[at - 1]; --at) {
        scores[at] = scores[at - 1];
        indices[at] = indices[at - 1];
    }
    scores[at] = score;
    indices[at] = index;
}

// Scores are |c|^2 / 2 - q.c, which orders candidates as |q - c|^2 does.
template <int Queries>
SARREG_INLINE void search_tile(const sarreg_plane& queries, int first_query, const float* candidates,
                               int first_candidate, int count, int32_t* indices, float* scores) {
    const int length = queries.width;
    const float* query = row(queries, first_query);
    const ptrdiff_t stride = queries.stride;
    Floats sums[Queries][kVectors];
#pragma GCC unroll 6
    for (int q = 0; q < Queries; ++q) {
        for (int v = 0; v < kVectors; ++v) sums[q][v] = load(candidates + length * SARREG_PANEL + v * kLanes);
    }
#pragma GCC unroll 2
    for (int d = 0; d < length; ++d) {
        const Floats values[] = {load(candidates + d * SARREG_PANEL), load(candidates + d * SARREG_PANEL + kLanes)};
#pragma GCC unroll 6
        for (int q = 0; q < Queries; ++q) {
            for (int v = 0; v < kVectors; ++v) sums[q][v] -= values[v] * query[q * stride + d];
        }
    }
    float tile[Queries][kVectors * kLanes];
    uint32_t nearer[Queries];
#pragma GCC unroll 6
    for (int q = 0; q < Queries; ++q) {
        const float worst = scores[ptrdiff_t{first_query + q + 1} * count - 1];
        nearer[q] = lane_bits(sums[q][0] < worst) | lane_bits(sums[q][1] < worst) << kLanes;
        for (int v = 0; v < kVectors; ++v) store(tile[q] + v * kLanes, sums[q][v]);
    }
    for (int q = 0; q < Queries; ++q) {
        const ptrdiff_t offset = ptrdiff_t{first_query + q} * count;
        for (uint32_t lanes = nearer[q]; lanes != 0; lanes &= lanes - 1) {
            const int lane = __builtin_ctz(lanes);
            insert(tile[q][lane], first_candidate + lane, count, indices + offset, scores + offset);
        }
    }
}

// The panel stays in the first-level cache while the queries stream past, so the next few are fetched ahead.
template <int Queries>
SARREG_INLINE void search_panel(const sarreg_plane& queries, int first_query, const sarreg_plane& panels, int panel,
                                int count, int32_t* indices, float* scores) {
    constexpr int kCacheLine = 16;
    for (int q = first_query + Queries; q < min(first_query + 2 * Queries, queries.height); ++q) {
        for (int d = 0; d < queries.width; d += kCacheLine) __builtin_prefetch(row(queries, q) + d);
    }
    for (int column = 0; column < SARREG_PANEL; column += kVectors * kLanes) {
        search_tile<Queries>(queries, first_query, row(panels, panel) + column, panel * SARREG_PANEL + column, count,
                             indices, scores);
    }
}

}  // namespace

void nearest(sarreg_plane queries, sarreg_plane panels, int32_t count, int32_t* indices, float* squared_distances) {
    for (int i = 0; i < queries.height * count; ++i) {
        indices[i] = -1;
        squared_distances[i] = kInfinity;
    }
    for (int panel = 0; panel < panels.height; ++panel) {
        int q = 0;
        for (; q + kQueries <= queries.height; q += kQueries) {
            search_panel<kQueries>(queries, q, panels, panel, count, indices, squared_distances);
        }
        for (; q < queries.height; ++q) search_panel<1>(queries, q, panels, panel, count, indices, squared_distances);
    }
    for (int q = 0; q < queries.height; ++q) {
        Floats squares{};
        for_vectors(queries.width, [&](int d, auto access) {
            const Floats value = access.load(row(queries, q) + d);
            squares += value * value;
        });
        const float length = sum_lanes(squares);
        for (int k = q * count; k < (q + 1) * count; ++k)
            squared_distances[k] = max(length + 2 * squared_distances[k], 0.0F);
    }
}

}  // namespace sarreg::SARREG_ISA
