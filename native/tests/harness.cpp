// Usage: sarreg_tests [ISAS]. With ISAS, it also checks that the library reports exactly those SARREG_ISA_* bits.
#include "harness.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <random>
#include <vector>

namespace sarreg::test {

struct Buffers {
    static constexpr int kPadding = 3;

    sarreg_plane plane(int columns, int rows);
    std::vector<float> results() const;
    bool padding_is_intact() const;

    std::minstd_rand random{1};
    std::list<std::vector<float>> floats;
    std::list<std::vector<int32_t>> integers;
    std::vector<sarreg_plane> outputs;
    std::vector<float> extras;
};

namespace {

struct Case {
    const char* name;
    float tolerance;
    void (*body)(Run&);
};

std::vector<Case>& cases() {
    static std::vector<Case> all;
    return all;
}

bool agrees(const Case& test, sarreg_isa isa, int width, int height) {
    Buffers expected, actual;
    Run portable{kPortable, width, height, expected}, vectorized{isa, width, height, actual};
    test.body(portable);
    test.body(vectorized);
    const std::vector<float> wanted = expected.results(), found = actual.results();
    const auto close = [&](float a, float b) {
        return a == b || (std::isnan(a) && std::isnan(b)) ||
               std::abs(a - b) <= test.tolerance * std::max(1.0F, std::abs(a));
    };
    if (actual.padding_is_intact() && std::equal(wanted.begin(), wanted.end(), found.begin(), found.end(), close))
        return true;
    std::printf("FAIL %s on instruction set %d at %d x %d\n", test.name, isa, width, height);
    return false;
}

bool agrees_at_every_size(const Case& test, sarreg_isa isa) {
    for (const int width : {1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 131}) {
        for (const int height : {1, 2, 7, 19, 40}) {
            if (!agrees(test, isa, width, height)) return false;
        }
    }
    return true;
}

}  // namespace

bool add(const char* name, float tolerance, void (*body)(Run&)) noexcept {
    cases().push_back({name, tolerance, body});
    return true;
}

float* Run::scratch(int count) { return buffers.floats.emplace_back(count, kNaN).data(); }

int32_t* Run::zeros(int count) { return buffers.integers.emplace_back(count).data(); }

void Run::expect_same(double value) { buffers.extras.push_back(static_cast<float>(value)); }

sarreg_plane Buffers::plane(int columns, int rows) {
    const int stride = columns + kPadding;
    return {floats.emplace_back(std::max(0, stride * (rows - 1) + columns), kNaN).data(), columns, rows, stride};
}

sarreg_plane Run::input(int columns, int rows, float low, float high) {
    const sarreg_plane made = buffers.plane(columns, rows);
    std::uniform_real_distribution<float> values(low, high);
    for (int y = 0; y < rows; ++y)
        std::generate_n(made.data + y * made.stride, columns, [&] { return values(buffers.random); });
    return made;
}

sarreg_plane Run::output(int columns, int rows) { return buffers.outputs.emplace_back(buffers.plane(columns, rows)); }

std::vector<float> Buffers::results() const {
    std::vector<float> values = extras;
    for (const sarreg_plane& p : outputs) {
        for (int y = 0; y < p.height; ++y)
            values.insert(values.end(), p.data + y * p.stride, p.data + y * p.stride + p.width);
    }
    return values;
}

bool Buffers::padding_is_intact() const {
    for (const sarreg_plane& p : outputs) {
        for (int y = 1; y < p.height; ++y) {
            const float* next = p.data + y * p.stride;
            if (!std::all_of(next - kPadding, next, [](float value) { return std::isnan(value); })) return false;
        }
    }
    return true;
}

}  // namespace sarreg::test

int main(int argc, char** argv) {
    int passed = 0, failed = 0;
    const auto count = [&](bool ok) { ++(ok ? passed : failed); };
    const int32_t supported = sarreg_supported_isas();
    std::printf("instruction sets: %d\n", supported);
    count(sarreg_get_abi_version() == SARREG_ABI_VERSION);
    if (argc > 1) count(supported == std::strtol(argv[1], nullptr, 10));
    for (const sarreg_isa isa : {SARREG_ISA_AVX2, SARREG_ISA_AVX512, SARREG_ISA_NEON}) {
        if ((supported & isa) == 0) continue;
        for (const auto& test : sarreg::test::cases()) count(sarreg::test::agrees_at_every_size(test, isa));
    }
    std::printf("native tests: passed %d, failed %d\n", passed, failed);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
