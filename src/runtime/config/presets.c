#include "runtime/config/presets.h"

#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "base/suggest.h"
#include "base/text.h"

bool hc_preset_at(const hc_world_type *world, size_t index, hc_preset *preset) {
    char folder[HC_PRESET_NAME_BYTES];
    snprintf(folder, sizeof folder, "presets/%s/", world->name);
    for (const hc_asset *asset = hc_assets; asset->name; asset++) {
        if (strncmp(asset->name, folder, strlen(folder)) == 0 &&
            hc_text_ends_with(asset->name, ".ini") && index-- == 0) {
            const char *name = asset->name + strlen(folder);
            snprintf(preset->name, sizeof preset->name, "%.*s",
                     (int)(strlen(name) - strlen(".ini")), name);
            preset->file = asset;
            return true;
        }
    }
    return false;
}

size_t hc_preset_count(const hc_world_type *world) {
    size_t count = 0;
    for (hc_preset preset; hc_preset_at(world, count, &preset);) {
        count++;
    }
    return count;
}

bool hc_preset_find(const hc_world_type *world, const char *name, hc_preset *preset,
                    hc_error *error) {
    hc_suggestion names = {.typed = name};
    for (size_t i = 0; hc_preset_at(world, i, preset); i++) {
        if (hc_name_equal(preset->name, name)) {
            return true;
        }
        hc_suggest(&names, preset->name);
    }
    char kind[HC_PRESET_NAME_BYTES];
    snprintf(kind, sizeof kind, "%s preset", world->name);
    return hc_suggestion_fail(&names, kind, error);
}
