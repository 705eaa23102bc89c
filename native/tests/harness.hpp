// Runs a kernel on an instruction set and on the portable build, from buffers of exactly the stated size, and compares.
// The formulas themselves are checked from C#; this is for the sanitizers, and for processors that run under emulation.
#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <random>
#include <string>
#include <vector>

#include "sarreg.h"

namespace sarreg::test {

// Stands for the portable build where an instruction set is expected.
constexpr sarreg_isa kPortable = 0;

// One run of a case. It owns the buffers, and gives the same random values for every instruction set.
class Run {
public:
    Run(sarreg_isa isa, int width, int height) : isa(isa), width(width), height(height) {}

    // Random values, with NaN between the rows.
    sarreg_plane input(int columns, int rows, float low = 0.1F, float high = 2.0F);
    sarreg_plane input() { return input(width, height); }

    // A plane whose values are compared, and whose padding must stay as it is.
    sarreg_plane output(int columns, int rows);
    sarreg_plane output() { return output(width, height); }

    float* scratch(int count);

    // Adds a value that is not in a plane to the comparison.
    void expect_same(double value) { extras_.push_back(static_cast<float>(value)); }

    sarreg_rows all_rows() const { return {0, height}; }
    std::vector<float> results() const;
    bool padding_is_intact() const;

    const sarreg_isa isa;
    const int width;
    const int height;

private:
    sarreg_plane plane(int columns, int rows);

    std::minstd_rand random_{1};
    std::list<std::vector<float>> buffers_;
    std::vector<sarreg_plane> outputs_;
    std::vector<float> extras_;
};

struct Case {
    std::string name;
    float tolerance;
    std::function<void(Run&)> body;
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
