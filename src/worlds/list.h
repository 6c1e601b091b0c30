/* The worlds that are built in. */
#ifndef HC_WORLDS_LIST_H
#define HC_WORLDS_LIST_H

#include "runtime/world.h"

extern const hc_app hc_built_in_app;

#endif
