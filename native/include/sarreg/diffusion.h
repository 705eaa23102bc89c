/* Nonlinear diffusion. */
#ifndef SARREG_DIFFUSION_H
#define SARREG_DIFFUSION_H

#include "types.h"

#endif
