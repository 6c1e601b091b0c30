/* Seeded hashes and the generator, all of which are public. */
#ifndef HC_BASE_RANDOM_H
#define HC_BASE_RANDOM_H

#include "halcyon/random.h"

#endif
