/* Fourier transforms for the global search. */
#ifndef SARREG_FOURIER_H
#define SARREG_FOURIER_H

#include "types.h"

#endif
