/* The worlds that are built in. */
#ifndef HC_WORLDS_LIST_H
#define HC_WORLDS_LIST_H

#include "runtime/world.h"

extern const hc_world_list hc_built_in_worlds;

#endif
