// Finds which instruction sets may run.
#include "sarreg.h"

#if defined(__x86_64__)
#include <cpuid.h>

namespace {

bool has(uint32_t bits, uint32_t wanted) { return (bits & wanted) == wanted; }

}  // namespace

int32_t sarreg_supported_isas() {
    uint32_t a = 0, b = 0, c = 0, d = 0;
    if (__get_cpuid(1, &a, &b, &c, &d) == 0 || !has(c, bit_OSXSAVE | bit_AVX | bit_FMA)) return 0;

    // XCR0 tells which registers the operating system saves.
    constexpr uint32_t kYmmState = 0x06, kZmmState = 0xe6;
    uint32_t saved = 0;
    __asm__("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if (!has(saved, kYmmState) || __get_cpuid_count(7, 0, &a, &b, &c, &d) == 0 || !has(b, bit_AVX2)) return 0;

    const bool wide = has(saved, kZmmState) && has(b, bit_AVX512F | bit_AVX512DQ | bit_AVX512VL | bit_AVX512BW);
    return wide ? SARREG_ISA_AVX2 | SARREG_ISA_AVX512 : SARREG_ISA_AVX2;
}
#else
// NEON is part of every 64-bit Arm processor.
int32_t sarreg_supported_isas() { return SARREG_ISA_NEON; }
#endif

int32_t sarreg_get_abi_version() { return SARREG_ABI_VERSION; }
