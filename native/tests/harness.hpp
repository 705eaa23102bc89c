// Runs a kernel on an instruction set and on the portable build, from buffers of exactly the stated size, and compares.
// The formulas themselves are checked from C#; this is for the sanitizers, and for processors that run under emulation.
// Every test file reads this, so it leaves out the large standard headers, which take far longer to compile than the
// cases.
#pragma once

#include <limits>

#include "sarreg.h"

namespace sarreg::test {

// Stands for the portable build where an instruction set is expected.
constexpr sarreg_isa kPortable = 0;

constexpr float kNaN = std::numeric_limits<float>::quiet_NaN();

struct Buffers;

// One run of a case. It gives the same random values for every instruction set.
struct Run {
    // Random values, with NaN between the rows.
    sarreg_plane input(int columns, int rows, float low = 0.1F, float high = 2.0F);
    sarreg_plane input() { return input(width, height); }

    // A plane whose values are compared, and whose padding must stay as it is.
    sarreg_plane output(int columns, int rows);
    sarreg_plane output() { return output(width, height); }

    float* scratch(int count);
    int32_t* zeros(int count);

    // Adds a value that is not in a plane to the comparison.
    void expect_same(double value);

    sarreg_rows all_rows() const { return {0, height}; }

    const sarreg_isa isa;
    const int width;
    const int height;
    Buffers& buffers;
};

// Registers a case. Differences are relative to the larger of 1 and the expected value.
bool add(const char* name, float tolerance, void (*body)(Run&)) noexcept;

}  // namespace sarreg::test

#define SARREG_CASE(name, tolerance)                                                   \
    static void name##_case(sarreg::test::Run& run);                                   \
    static const bool name##_added = sarreg::test::add(#name, tolerance, name##_case); \
    static void name##_case(sarreg::test::Run& run)

#define SARREG_CALL(kernel, ...) \
    (run.isa == sarreg::test::kPortable ? sarreg::portable::kernel(__VA_ARGS__) : sarreg_##kernel(run.isa, __VA_ARGS__))
