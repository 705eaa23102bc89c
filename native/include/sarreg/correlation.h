/* Gradient channels and their correlation in windows. */
#ifndef SARREG_CORRELATION_H
#define SARREG_CORRELATION_H

#include "types.h"

#endif
