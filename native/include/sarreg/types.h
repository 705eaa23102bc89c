/* What every family of kernels shares. */
#ifndef SARREG_TYPES_H
#define SARREG_TYPES_H

#include <stdint.h>

#ifdef __cplusplus
#define SARREG_LINKAGE extern "C"
#else
#define SARREG_LINKAGE
#endif

#ifdef _WIN32
#define SARREG_API SARREG_LINKAGE __declspec(dllexport)
#else
#define SARREG_API SARREG_LINKAGE __attribute__((visibility("default")))
#endif

/* One of the SARREG_ISA_* bits. */
typedef int32_t sarreg_isa;
enum { SARREG_ISA_AVX2 = 1, SARREG_ISA_AVX512 = 2, SARREG_ISA_NEON = 4 };

/* The most floats in a vector of any instruction set. Scratch sizes are stated with it. */
enum { SARREG_MAX_LANES = 16 };

/* Rows of floats, `stride` floats apart. What lies between rows is never read or written. */
typedef struct sarreg_plane {
    float* data;
    int32_t width;
    int32_t height;
    int32_t stride;
} sarreg_plane;

/* The band of output rows from `start` up to, but not including, `end`. */
typedef struct sarreg_rows {
    int32_t start;
    int32_t end;
} sarreg_rows;

#endif
