#include "generated/extrema.g.hpp"
#include "simd.hpp"

namespace sarreg::SARREG_ISA {

int32_t maxima(sarreg_plane source, float threshold, sarreg_rows rows, int32_t* positions, int32_t capacity) {
    int count = 0;
    for (int y = max(rows.start, 1); y < min(rows.end, source.height - 1); ++y) {
        const float *above = row(source, y - 1), *middle = row(source, y), *below = row(source, y + 1);
        for_vectors(source.width - 2, [&](int x, auto access) {
            const auto at = [&](const float* line, int k) { return access.load(line + x + k); };
            const Floats centre = at(middle, 1);
            const Floats earlier = max(max(at(above, 0), at(above, 1)), max(at(above, 2), at(middle, 0)));
            const Floats later = max(max(at(below, 0), at(below, 1)), max(at(below, 2), at(middle, 2)));
            uint32_t found = lane_bits((centre > max(earlier, splat(threshold))) & (centre >= later));
            for (; found != 0 && count < capacity; found &= found - 1) {
                const int lane = __builtin_ctz(found);
                if (lane < access.count) positions[count++] = y * source.width + x + 1 + lane;
            }
        });
    }
    return count;
}

}  // namespace sarreg::SARREG_ISA
