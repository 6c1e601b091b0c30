/* How a replay spells each key. */
#ifndef HC_RUNTIME_REPLAY_KEY_NAMES_H
#define HC_RUNTIME_REPLAY_KEY_NAMES_H

#include "halcyon/error.h"
#include "runtime/input.h"

/* NULL for a number below HC_KEY_COUNT that is no key. A name of one character is put in `letter`.
 */
const char *hc_key_name(int key, char letter[2]);

/* The error suggests the nearest name. */
bool hc_key_parse(const char *name, int *key, hc_error *error);

#endif
