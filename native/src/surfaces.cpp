#include "generated/surfaces.g.hpp"
#include "quantiles.hpp"

namespace sarreg::SARREG_ISA {
namespace {

constexpr int kRadius = SARREG_SURFACE_RADIUS, kPatch = SARREG_PATCH_SIDE, kSide = SARREG_REGION_SIDE;

// A region is copied to rows this long, so that any vector of offsets can be read whole.
constexpr int kStride = 64;
constexpr int kCentre = kRadius * kStride + kRadius;

struct Region {
    alignas(64) float values[kSide * kStride];

    Region() {
        for (float& value : values) value = 1;
    }

    SARREG_INLINE void read(const sarreg_plane& regions, int index) {
        for (int y = 0; y < kSide; ++y)
            __builtin_memcpy(values + y * kStride, row(regions, index * kSide + y), sizeof(float) * kSide);
    }
};

// Sums term(at, i, j) over the patch, for each vector of offsets in the disc. `at` is the patch's first pixel.
template <class Term>
SARREG_INLINE void sum_over_patches(float* surface, Term term) {
    for (int dy = -kRadius, reach = 0; dy <= kRadius; ++dy) {
        while ((reach + 1) * (reach + 1) + dy * dy <= kRadius * kRadius) ++reach;
        while (reach * reach + dy * dy > kRadius * kRadius) --reach;
        for_vectors(2 * reach + 1, [&](int x, auto access) {
            Floats sums[kPatch]{};
            for (int j = 0; j < kPatch; ++j) {
                for (int i = 0; i < kPatch; ++i) sums[i] += term(kCentre + dy * kStride - reach + x, i, j);
            }
            access.store(surface + x, (sums[0] + sums[1]) + (sums[2] + sums[3]) + sums[4]);
        });
        surface += 2 * reach + 1;
    }
}

}  // namespace

void ratio_surfaces(sarreg_plane regions, const float* weights, sarreg_plane surfaces) {
    // w min(a / b, b / a) = min(w a (1 / b), (w / a) b). The 25 patches that cover a pixel share its one division.
    Region region, inverse;
    for (int point = 0; point < surfaces.height; ++point) {
        region.read(regions, point);
        for (int y = 0; y < kSide; ++y) {
            for (int x = 0; x < kSide; x += kLanes)
                store(inverse.values + y * kStride + x, 1 / load(region.values + y * kStride + x));
        }
        Floats times[kPatch][kPatch], over[kPatch][kPatch];
        for (int j = 0; j < kPatch; ++j) {
            for (int i = 0; i < kPatch; ++i) {
                times[j][i] = splat(weights[j * kPatch + i] * region.values[kCentre + j * kStride + i]);
                over[j][i] = splat(weights[j * kPatch + i] * inverse.values[kCentre + j * kStride + i]);
            }
        }
        sum_over_patches(row(surfaces, point), [&](int at, int i, int j) {
            at += j * kStride + i;
            return min(times[j][i] * load(inverse.values + at), over[j][i] * load(region.values + at));
        });
    }
}

void distance_surfaces(sarreg_plane regions, sarreg_plane surfaces) {
    Region region;
    for (int point = 0; point < surfaces.height; ++point) {
        region.read(regions, point);
        sum_over_patches(row(surfaces, point), [&](int at, int i, int j) {
            const Floats gap = load(region.values + at + j * kStride + i) - region.values[kCentre + j * kStride + i];
            return gap * gap;
        });
    }
}

void tercile_counts(sarreg_plane surfaces, const int32_t* cells, sarreg_plane counts) {
    for (int point = 0; point < surfaces.height; ++point) {
        const float* surface = row(surfaces, point);
        float* count = row(counts, point);
        __builtin_memset(count, 0, sizeof(float) * counts.width);
        const Quantiles<3> terciles(surface, surfaces.width);
        for_vectors(surfaces.width, [&](int x, auto access) {
            int32_t groups[kLanes];
            store(groups, terciles.group(access.load(surface + x)));
            for (int i = 0; i < access.count; ++i) count[4 * cells[x + i] + groups[i]] += 1;
        });
    }
}

}  // namespace sarreg::SARREG_ISA
