#include "worlds/list.h"

#include "base/suggest.h"
#include "base/text.h"

#define WORLD(name) extern const hc_world_type hc_##name##_world;
#include "worlds/list.def"
#undef WORLD

#define WORLD(name) &hc_##name##_world,
const hc_world_type *const hc_worlds[] = {
#include "worlds/list.def"
    NULL};

const hc_world_type *hc_world_find(const char *name, hc_error *error) {
    hc_suggestion names = {.typed = name};
    for (size_t i = 0; hc_worlds[i]; i++) {
        if (hc_name_equal(hc_worlds[i]->name, name)) {
            return hc_worlds[i];
        }
        hc_suggest(&names, hc_worlds[i]->name);
    }
    hc_suggestion_fail(&names, "world", error);
    return NULL;
}
