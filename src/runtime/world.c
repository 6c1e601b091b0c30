#include "runtime/world.h"

#include "base/suggest.h"
#include "base/text.h"

const hc_world_type *hc_world_find(const hc_world_list *worlds, const char *name, hc_error *error) {
    hc_suggestion names = {.typed = name};
    for (size_t i = 0; i < worlds->count; i++) {
        if (hc_name_equal(worlds->items[i]->name, name)) {
            return worlds->items[i];
        }
        hc_suggest(&names, worlds->items[i]->name);
    }
    hc_suggestion_fail(&names, "world", error);
    return NULL;
}
