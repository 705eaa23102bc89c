#include <type_traits>

#include "convolution.hpp"
#include "generated/gradients.g.hpp"
#include "math.hpp"

namespace sarreg::SARREG_ISA {
namespace {

// Runs s[x] = v[x] + decay * s[x - 1] along a row, or from its far end, a vector at a time: within groups of four
// lanes, where shuffles are cheap, then between the groups by doubling their reach, and between vectors by a carry.
template <bool Forward>
class Recursion {
public:
    explicit Recursion(float decay) {
        float power = 1;
        for (int i = 0; i < kLanes; ++i) {
            powers_[i] = power *= decay;
            ramp_[Forward ? i : kLanes - 1 - i] = power;
            quad_ramp_[Forward ? i : kLanes - 1 - i] = powers_[i % 4];
        }
    }

    SARREG_INLINE Floats next(Floats v, Floats& carry) const {
        using ByOne = std::conditional_t<Forward, InQuads<3, 4, 5, 6>, InQuads<5, 6, 7, 0>>;
        using ByTwo = std::conditional_t<Forward, InQuads<2, 3, 4, 5>, InQuads<6, 7, 0, 1>>;
        constexpr int kLast = Forward ? 3 : 0;
        v += shuffle<ByOne>(Floats{}, v) * powers_[0];
        v += shuffle<ByTwo>(Floats{}, v) * powers_[1];
        const Floats ends = across_quads<4>(shuffle<InQuads<kLast, kLast, kLast, kLast>>(v, v));
        const Floats sums = v + moved<4>(ends) * quad_ramp_ + ramp_ * carry;
        carry = shuffle<LastQuad>(ends, ends) + carry * powers_[kLanes - 1];
        return sums;
    }

private:
    struct LastQuad {
        static constexpr int source(int i) { return (Forward ? kLanes - 4 : 0) + i % 4; }
    };

    template <int Reach>
    static SARREG_INLINE Floats moved(Floats v) {
        return Forward ? shuffle<Every<kLanes - Reach>>(Floats{}, v) : shuffle<Every<Reach>>(v, Floats{});
    }

    template <int Reach>
    SARREG_INLINE Floats across_quads(Floats v) const {
        if constexpr (Reach == kLanes) {
            return v;
        } else {
            return across_quads<2 * Reach>(v + moved<Reach>(v) * powers_[Reach - 1]);
        }
    }

    float powers_[kLanes]{};
    Floats ramp_{}, quad_ramp_{};
};

}  // namespace

void roewa(sarreg_plane source, float decay, sarreg_plane gradient_x, sarreg_plane gradient_y, float* scratch) {
    const int width = source.width, height = source.height, length = round_up(width, kLanes);
    __builtin_memset(scratch, 0, sizeof(float) * 10 * (width + kLanes));
    const auto line = [&](int index) { return scratch + ptrdiff_t{index} * (width + kLanes); };
    float *below = line(0), *below_left = line(1), *below_right = line(2), *left = line(3) + 1, *right = line(4);
    float *left_weight = line(5), *right_weight = line(6), *above = line(7), *under = line(8), *padded_up = line(9);
    const Recursion<true> forward(decay);
    const Recursion<false> backward(decay);

    // A half window's weight, without the common factor `decay`, is the recursion run over ones.
    for (int x = 1; x < width; ++x) right_weight[width - 1 - x] = left_weight[x] = 1 + decay * left_weight[x - 1];

    // Downward: gradient_y holds the sums above each row for now, and gradient_x[0] their weight.
    for_vectors(width, [&](int x, auto access) { access.store(row(gradient_y, 0) + x, Floats{}); });
    row(gradient_x, 0)[0] = 0;
    for (int y = 1; y < height; ++y) {
        const float *pixels = row(source, y - 1), *earlier = row(gradient_y, y - 1);
        float* sums = row(gradient_y, y);
        for_vectors(width, [&](int x, auto access) {
            access.store(sums + x, access.load(pixels + x) + access.load(earlier + x) * decay);
        });
        row(gradient_x, y)[0] = 1 + decay * row(gradient_x, y - 1)[0];
    }

    float below_weight = 0;
    for (int y = height - 1; y >= 0; --y) {
        const float* pixels = row(source, y);
        float *out_x = row(gradient_x, y), *out_y = row(gradient_y, y);
        const float above_weight = out_x[0];
        // The filters along and across commute, so the sums below need no recursion along the row of their own.
        Floats carry[2]{};
        for_vectors(width, [&](int x, auto access) {
            const Floats pixel = access.load(pixels + x), up = access.load(out_y + x), down = load(below + x);
            const Floats pixel_sums = forward.next(pixel, carry[0]), up_sums = forward.next(up, carry[1]);
            const Floats down_sums = load(below_left + x);
            store(left + x, pixel_sums + (up_sums + down_sums) * decay);
            store(above + x, up_sums - up);
            store(under + x, down_sums - down);
            store(below + x, pixel + down * decay);
            store(below_left + x, pixel_sums + down_sums * decay);
            store(right + x, pixel);
            store(padded_up + x, up);
        });
        for (Floats& value : carry) value = Floats{};
        for (int x = length - kLanes; x >= 0; x -= kLanes) {
            const Floats pixel_sums = backward.next(load(right + x), carry[0]);
            const Floats up_sums = backward.next(load(padded_up + x), carry[1]), down_sums = load(below_right + x);
            store(right + x, pixel_sums + (up_sums + down_sums) * decay);
            store(above + x, load(above + x) + up_sums);
            store(under + x, load(under + x) + down_sums);
            store(below_right + x, pixel_sums + down_sums * decay);
        }
        for_vectors(width, [&](int x, auto access) {
            const auto ratio = [](Floats a, Floats b) { return min(a, b) > 0 ? log_ratio(a, b) : Floats{}; };
            access.store(out_x + x, ratio(load(right + x + 1) * load(left_weight + x),
                                          load(left + x - 1) * load(right_weight + x)));
            access.store(out_y + x, ratio(load(under + x) * above_weight, load(above + x) * below_weight));
        });
        below_weight = 1 + decay * below_weight;
    }
}

void harris(sarreg_plane gradient_x, sarreg_plane gradient_y, const float* taps, int32_t radius, float trace_weight,
            sarreg_plane response, sarreg_rows rows, float* scratch) {
    // A slot holds one row of the three products side by side. A ring of slots, filtered along, feeds the filter
    // across.
    constexpr int kMaxRadius = 32;
    const int width = response.width, ring = 2 * radius + 1;
    const int padded = round_up(width, kUnroll * kLanes), length = padded + round_up(2 * radius, kLanes);
    const auto slot = [&](int index) { return scratch + ptrdiff_t{3} * length * index; };
    float *products = slot(ring) + radius, *tensor = slot(ring + 1);
    __builtin_memset(slot(ring), 0, sizeof(float) * 3 * length);

    int next = max(rows.start - radius, 0);
    for (int y = rows.start; y < rows.end; ++y) {
        for (; next <= min(y + radius, response.height - 1); ++next) {
            for_vectors(width, [&](int x, auto access) {
                const Floats gx = access.load(row(gradient_x, next) + x), gy = access.load(row(gradient_y, next) + x);
                store(products + x, gx * gx);
                store(products + length + x, gx * gy);
                store(products + 2 * length + x, gy * gy);
            });
            for (int c = 0; c < 3; ++c)
                convolve_along(products + c * length, taps, radius, width, slot(next % ring) + c * length);
        }
        const float* lines[2 * kMaxRadius + 1];
        for (int k = -radius; k <= radius; ++k) lines[radius + k] = slot(clamp(y + k, 0, response.height - 1) % ring);
        for (int c = 0; c < 3; ++c)
            convolve([&](int k) { return lines[radius + k] + c * length; }, taps, radius, width, tensor + c * length);
        for_vectors(width, [&](int x, auto access) {
            const Floats xx = access.load(tensor + x), xy = access.load(tensor + length + x),
                         yy = access.load(tensor + 2 * length + x);
            access.store(row(response, y) + x, xx * yy - xy * xy - (xx + yy) * (xx + yy) * trace_weight);
        });
    }
}

void gradient_histograms(sarreg_plane gradient_x, sarreg_plane gradient_y, const float* frames, sarreg_plane pattern,
                         int32_t bins, sarreg_plane histograms, float* scratch) {
    // A sample adds to two neighbouring bins. Each bin keeps its own share and its neighbour's side by side, so that
    // a sample is one 8-byte update, and the two are joined at the end.
    using Pair = float __attribute__((vector_size(8)));
    constexpr int kChunk = 128;
    const int stride = gradient_x.stride;
    const Floats last_x = splat(static_cast<float>(gradient_x.width - 1)),
                 last_y = splat(static_cast<float>(gradient_x.height - 1));
    for (int point = 0; point < histograms.height; ++point) {
        const float* frame = frames + ptrdiff_t{4} * point;
        const float cosine = frame[2], sine = frame[3];
        const Floats turn = direction(splat(sine), splat(cosine));
        __builtin_memset(scratch, 0, sizeof(float) * 2 * histograms.width);
        for (int start = 0; start < pattern.width; start += kChunk) {
            const int count = min(kChunk, pattern.width - start);
            int32_t slots[kChunk];
            float across[kChunk], down[kChunk], weights[kChunk], sampled_x[kChunk], sampled_y[kChunk];
            for_vectors(count, [&](int i, auto access) {
                const Floats u = access.load(row(pattern, 0) + start + i), v = access.load(row(pattern, 1) + start + i);
                const Floats x = frame[0] + u * cosine - v * sine, y = frame[1] + u * sine + v * cosine;
                const Floats left = floor(clamp(x, Floats{}, last_x - 1)), top = floor(clamp(y, Floats{}, last_y - 1));
                const Ints inside = (x >= 0) & (x <= last_x) & (y >= 0) & (y <= last_y);
                store(slots + i, truncate(top) * stride + truncate(left));
                store(across + i, inside ? x - left : Floats{});
                store(down + i, inside ? y - top : Floats{});
                store(weights + i, inside ? access.load(row(pattern, 2) + start + i) : Floats{});
            });
            for (int i = 0; i < count; i += kLanes) {
                const auto sample = [&](const float* data) {
                    Floats upper[2], lower[2];
                    load_twos([&](int lane) { return data + slots[i + lane]; }, upper);
                    load_twos([&](int lane) { return data + stride + slots[i + lane]; }, lower);
                    const Floats first = upper[0] + (lower[0] - upper[0]) * load(down + i);
                    const Floats second = upper[1] + (lower[1] - upper[1]) * load(down + i);
                    return first + (second - first) * load(across + i);
                };
                store(sampled_x + i, sample(gradient_x.data));
                store(sampled_y + i, sample(gradient_y.data));
            }
            for_vectors(count, [&](int i, auto access) {
                const Floats gx = load(sampled_x + i), gy = load(sampled_y + i);
                const Floats magnitude = sqrt(gx * gx + gy * gy) * load(weights + i);
                Floats turns = direction(gy, gx) - turn;
                turns = clamp(turns - floor(turns), Floats{}, splat(0.9999999F)) * static_cast<float>(bins);
                const Floats bin = min(floor(turns), splat(static_cast<float>(bins - 1)));
                store(slots + i,
                      truncate(access.load(row(pattern, 3) + start + i) * static_cast<float>(bins) + bin) * 2);
                store(down + i, magnitude * (turns - bin));
                store(across + i, magnitude - magnitude * (turns - bin));
            });
            for (int i = 0; i < count; ++i)
                store(scratch + slots[i], load<Pair>(scratch + slots[i]) + Pair{across[i], down[i]});
        }
        float* out = row(histograms, point);
        for (int cell = 0; cell < histograms.width; cell += bins) {
            out[cell] = scratch[2 * cell] + scratch[2 * (cell + bins) - 1];
            for (int bin = cell + 1; bin < cell + bins; ++bin) out[bin] = scratch[2 * bin] + scratch[2 * bin - 1];
        }
    }
}

}  // namespace sarreg::SARREG_ISA
