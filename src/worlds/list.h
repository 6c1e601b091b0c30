/* The worlds that are built in. */
#ifndef HC_WORLDS_LIST_H
#define HC_WORLDS_LIST_H

#include "runtime/world.h"

/* Ended by NULL. The first is the default. */
extern const hc_world_type *const hc_worlds[];

/* NULL if there is none of that name; the error suggests the nearest. */
const hc_world_type *hc_world_find(const char *name, hc_error *error);

#endif
