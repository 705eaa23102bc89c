/* The Gaussian-Gamma-shaped operator and the order descriptor. */
#ifndef SARREG_GGS_H
#define SARREG_GGS_H

#include "types.h"

#endif
