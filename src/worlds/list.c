#include "worlds/list.h"

#include "halcyon/halcyon.h"
#include "runtime/player.h"

extern const hc_world hc_dream_world, hc_ring_world, hc_chaos_world, hc_sea_world, hc_dig_world,
    hc_model_world;

static const hc_world *const worlds[] = {&hc_dream_world, &hc_ring_world, &hc_chaos_world,
                                         &hc_sea_world,   &hc_dig_world,  &hc_model_world};

const hc_app hc_built_in_app = {
    .name = "halcyon",
    .summary = "Procedural worlds, drawn without a GPU, the same to the bit on every machine.",
    .version = HC_VERSION,
    .flags = HC_APP_BUILT_IN | HC_APP_MUSIC,
    .worlds = worlds,
    .world_count = HC_COUNT(worlds)};

const char *hc_world_name(size_t index) {
    return index < HC_COUNT(worlds) ? worlds[index]->name : NULL;
}

hc_player *hc_player_create(const hc_player_desc *desc, hc_error *error) {
    return hc_player_start(&hc_built_in_app, desc, error);
}
