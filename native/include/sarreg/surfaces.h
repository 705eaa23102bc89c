/* Self-similarity surfaces. */
#ifndef SARREG_SURFACES_H
#define SARREG_SURFACES_H

#include "types.h"

#endif
