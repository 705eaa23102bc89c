// Routes a call of the C ABI to an instruction set's namespace. Nothing that includes this has vector flags.
#pragma once

#include "sarreg.h"

#if defined(__x86_64__)
#define SARREG_DISPATCH(call) (isa == SARREG_ISA_AVX512 ? sarreg::avx512::call : sarreg::avx2::call)
#else
#define SARREG_DISPATCH(call) (static_cast<void>(isa), sarreg::neon::call)
#endif
