#include "runtime/world.h"

#include "base/memory.h"
#include "base/suggest.h"
#include "base/text.h"

void *hc_world_create(const hc_world_type *type, const hc_world_setup *setup, hc_error *error) {
    void *world = hc_allocate(1, type->state_size, error);
    if (world && !type->create(world, setup, error)) {
        hc_world_destroy(type, world);
        return NULL;
    }
    return world;
}

void hc_world_destroy(const hc_world_type *type, void *world) {
    if (world && type->destroy) {
        type->destroy(world);
    }
    free(world);
}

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
