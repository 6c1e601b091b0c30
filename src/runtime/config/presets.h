/* A world's presets: the scene files assets/presets/WORLD/NAME.ini, in order of name. */
#ifndef HC_RUNTIME_CONFIG_PRESETS_H
#define HC_RUNTIME_CONFIG_PRESETS_H

#include "base/assets.h"
#include "runtime/world.h"

#define HC_PRESET_NAME_BYTES 48

typedef struct hc_preset {
    char name[HC_PRESET_NAME_BYTES];
    const hc_asset *file;
} hc_preset;

size_t hc_preset_count(const hc_world_type *world);

/* False past the last one. */
bool hc_preset_at(const hc_world_type *world, size_t index, hc_preset *preset);

/* The error suggests the nearest name. */
bool hc_preset_find(const hc_world_type *world, const char *name, hc_preset *preset,
                    hc_error *error);

#endif
