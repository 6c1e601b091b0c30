/* hc_vec3 and its arithmetic, which are public, with the library's own scalar maths. */
#ifndef HC_BASE_VEC_H
#define HC_BASE_VEC_H

#include "base/maths.h"
#include "halcyon/maths.h"

#endif
