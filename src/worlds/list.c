#include "worlds/list.h"

#include "base/memory.h"
#include "runtime/player.h"

extern const hc_world hc_dream_world, hc_ring_world, hc_chaos_world, hc_sea_world, hc_dig_world,
    hc_model_world;

static const hc_world *const worlds[] = {&hc_dream_world, &hc_ring_world, &hc_chaos_world,
                                         &hc_sea_world,   &hc_dig_world,  &hc_model_world};

const hc_app hc_built_in_app = {.worlds = worlds, .world_count = HC_COUNT(worlds)};

const char *hc_world_name(size_t index) {
    return index < HC_COUNT(worlds) ? worlds[index]->name : NULL;
}

hc_player *hc_player_create(const hc_player_desc *desc, hc_error *error) {
    return hc_player_open(&hc_built_in_app, desc, error);
}
