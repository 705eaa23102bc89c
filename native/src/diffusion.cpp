#include "generated/diffusion.g.hpp"
#include "simd.hpp"

namespace sarreg::SARREG_ISA {
namespace {

// The Thomas algorithm down every column, in the twin's terms. `target` may be `source`. `gains` has one more row.
SARREG_INLINE void solve_columns(sarreg_plane source, sarreg_plane conductivity, float step, sarreg_plane target,
                                 sarreg_plane gains) {
    const int last = source.height - 1;
    float* excesses = row(gains, source.height);
    for_vectors(source.width, [&](int x, auto /*access*/) { store(excesses + x, splat(1)); });
    for (int y = 0; y <= last; ++y) {
        const float *above = row(conductivity, max(y - 1, 0)), *here = row(conductivity, y);
        const float *below = row(conductivity, min(y + 1, last)), *pixels = row(source, y);
        const float* earlier = y > 0 ? row(target, y - 1) : pixels;
        const float step_up = y > 0 ? step : 0, step_down = y < last ? step : 0;
        float *partial = row(target, y), *gain = row(gains, y);
        for_vectors(source.width, [&](int x, auto access) {
            const Floats c = access.load(here + x), excess = load(excesses + x);
            const Floats up = (c + access.load(above + x)) * step_up, down = (c + access.load(below + x)) * step_down;
            const Floats pivot = 1 / (excess + down);
            access.store(partial + x, (access.load(pixels + x) + up * access.load(earlier + x)) * pivot);
            store(gain + x, down * pivot);
            store(excesses + x, 1 + down * excess * pivot);
        });
    }
    for (int y = last - 1; y >= 0; --y) {
        const float *gain = row(gains, y), *later = row(target, y + 1);
        float* solution = row(target, y);
        for_vectors(source.width, [&](int x, auto access) {
            access.store(solution + x, access.load(solution + x) + load(gain + x) * access.load(later + x));
        });
    }
}

// The row sweep transposes this many rows at a time, and solves them as columns.
constexpr int kBlock = SARREG_MAX_LANES;

// The last row stands in for those past the end.
SARREG_INLINE void transpose_block(const sarreg_plane& plane, int top, float* block) {
    for (int first = 0; first < kBlock; first += kLanes) {
        const float* lines[kLanes];
        for (int i = 0; i < kLanes; ++i) lines[i] = row(plane, min(top + first + i, plane.height - 1));
        int x = 0;
        for (; x + 4 <= plane.width; x += 4) {
            Floats v[4];
            load_fours([&](int lane) { return lines[lane] + x; }, v);
            for (int k = 0; k < 4; ++k) store(block + (x + k) * kBlock + first, v[k]);
        }
        for (; x < plane.width; ++x) {
            for (int i = 0; i < kLanes; ++i) block[x * kBlock + first + i] = lines[i][x];
        }
    }
}

// Scharr's operator is a central difference along one axis and these weights along the other.
constexpr float kSide = 3.0F / 16, kCentre = 10.0F / 16;

// One row after the vertical half of Scharr's operator, with room to repeat its ends.
class ScharrLine {
public:
    ScharrLine(float* scratch, int index, int width)
        : line_(scratch + ptrdiff_t{index} * (width + 2) + 1), width_(width) {}

    SARREG_INLINE void smooth_down(const sarreg_plane& plane, int y) const { fill(plane, y, kSide, kCentre, kSide); }
    SARREG_INLINE void differ_down(const sarreg_plane& plane, int y) const { fill(plane, y, -0.5F, 0, 0.5F); }

    template <class Access>
    SARREG_INLINE Floats smoothed(int x, Access access) const {
        return (access.load(line_ + x - 1) + access.load(line_ + x + 1)) * kSide + access.load(line_ + x) * kCentre;
    }

    template <class Access>
    SARREG_INLINE Floats difference(int x, Access access) const {
        return (access.load(line_ + x + 1) - access.load(line_ + x - 1)) * 0.5F;
    }

private:
    SARREG_INLINE void fill(const sarreg_plane& plane, int y, float before, float centre, float after) const {
        const float *above = row(plane, max(y - 1, 0)), *here = row(plane, y);
        const float* below = row(plane, min(y + 1, plane.height - 1));
        for_vectors(width_, [&, line = line_](int x, auto access) {
            access.store(line + x, access.load(above + x) * before + access.load(here + x) * centre +
                                       access.load(below + x) * after);
        });
        line_[-1] = line_[0];
        line_[width_] = line_[width_ - 1];
    }

    float* line_;
    int width_;
};

}  // namespace

void aos_columns(sarreg_plane source, sarreg_plane conductivity, float step, sarreg_plane target, float* scratch) {
    solve_columns(source, conductivity, step, target,
                  {scratch, source.width, source.height + 1, round_up(source.width, kLanes)});
}

void aos_rows(sarreg_plane source, sarreg_plane conductivity, float step, sarreg_plane columns, sarreg_plane target,
              float* scratch) {
    const int width = source.width;
    const auto block = [&](int index) {
        return sarreg_plane{scratch + ptrdiff_t{index} * (width + 1) * kBlock, kBlock, width, kBlock};
    };
    const sarreg_plane values = block(0), conductivities = block(1), solved = {block(2).data, width, kBlock, width};
    for (int top = 0; top < source.height; top += kBlock) {
        transpose_block(source, top, values.data);
        transpose_block(conductivity, top, conductivities.data);
        solve_columns(values, conductivities, step, values, block(2));
        for (int first = 0; first < kBlock; first += kLanes) {
            int x = 0;
            for (; x + 4 <= width; x += 4) {
                Floats v[4];
                for (int k = 0; k < 4; ++k) v[k] = load(row(values, x + k) + first);
                store_fours([&](int lane) { return row(solved, first + lane) + x; }, v);
            }
            for (; x < width; ++x) {
                for (int i = first; i < first + kLanes; ++i) row(solved, i)[x] = row(values, x)[i];
            }
        }
        for (int y = top; y < min(top + kBlock, source.height); ++y) {
            const float *along = row(solved, y - top), *down = row(columns, y);
            float* mean = row(target, y);
            for_vectors(width, [&](int x, auto access) {
                access.store(mean + x, (access.load(along + x) + access.load(down + x)) * 0.5F);
            });
        }
    }
}

void scharr(sarreg_plane source, sarreg_plane gradient_x, sarreg_plane gradient_y, sarreg_rows rows, float* scratch) {
    const ScharrLine across(scratch, 0, source.width), down(scratch, 1, source.width);
    for (int y = rows.start; y < rows.end; ++y) {
        across.smooth_down(source, y);
        down.differ_down(source, y);
        float *out_x = row(gradient_x, y), *out_y = row(gradient_y, y);
        for_vectors(source.width, [&](int x, auto access) {
            access.store(out_x + x, across.difference(x, access));
            access.store(out_y + x, down.smoothed(x, access));
        });
    }
}

void conductivity(sarreg_plane source, float contrast, sarreg_plane target, sarreg_rows rows, float* scratch) {
    const ScharrLine across(scratch, 0, source.width), down(scratch, 1, source.width);
    const float squared = contrast * contrast;
    for (int y = rows.start; y < rows.end; ++y) {
        across.smooth_down(source, y);
        down.differ_down(source, y);
        float* out = row(target, y);
        for_vectors(source.width, [&](int x, auto access) {
            const Floats gx = across.difference(x, access), gy = down.smoothed(x, access);
            access.store(out + x, squared / (squared + gx * gx + gy * gy));
        });
    }
}

void hessian(sarreg_plane gradient_x, sarreg_plane gradient_y, sarreg_plane response, sarreg_rows rows,
             float* scratch) {
    const int width = response.width;
    const ScharrLine xx(scratch, 0, width), xy(scratch, 1, width), yy(scratch, 2, width);
    for (int y = rows.start; y < rows.end; ++y) {
        xx.smooth_down(gradient_x, y);
        xy.differ_down(gradient_x, y);
        yy.differ_down(gradient_y, y);
        float* out = row(response, y);
        for_vectors(width, [&](int x, auto access) {
            const Floats cross = xy.smoothed(x, access);
            access.store(out + x, xx.difference(x, access) * yy.smoothed(x, access) - cross * cross);
        });
    }
}

}  // namespace sarreg::SARREG_ISA
