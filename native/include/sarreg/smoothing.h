/* Edge-preserving smoothing. */
#ifndef SARREG_SMOOTHING_H
#define SARREG_SMOOTHING_H

#include "types.h"

#endif
