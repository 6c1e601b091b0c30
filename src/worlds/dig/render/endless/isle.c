#include "worlds/dig/render/endless/isle.h"

#include "base/memory.h"
#include "worlds/dig/art/palette.h"

#define LOD_SLACK 12.0f /* cells past its range for which an LOD is kept */

/* The steps of a terrain, in order. Each kind takes a slab of the tile at a time. */
enum {
    OCCLUSION_STEPS = 10,
    SHADOW_STEPS = 4,
    MESH_STEPS = HC_DIG_CHUNKS / HC_DIG_CHUNKS_ACROSS,
    FIRST_SHADOW_STEP = OCCLUSION_STEPS,
    FIRST_MESH_STEP = FIRST_SHADOW_STEP + SHADOW_STEPS,
    PLANTING_STEP = FIRST_MESH_STEP + MESH_STEPS,
    ALL_STEPS
};

void hc_dig_isle_drop_terrain(hc_dig_isle *isle) {
    if (isle->terrain) {
        hc_dig_terrain_release(isle->terrain);
        free(isle->terrain);
        hc_dig_grove_thin(isle->grove);
    }
    isle->terrain = NULL;
    isle->step = 0;
}

void hc_dig_isle_release(hc_dig_isle *isle) {
    hc_dig_isle_drop_terrain(isle);
    if (isle->grove) {
        hc_dig_grove_release(isle->grove);
        free(isle->grove);
    }
    for (size_t i = 0; i < HC_DIG_PARTS; i++) {
        hc_builder_release(&isle->distant[i].mesh);
    }
    *isle = (hc_dig_isle){0};
}

bool hc_dig_isle_has_terrain(const hc_dig_isle *isle) {
    return isle->step == ALL_STEPS;
}

/* The settings, with the colours of the tile's own climate. The first island has none. */
static hc_dig_settings settings_of(const hc_dig_isle *isle, const hc_dig_workshop *shop) {
    hc_dig_settings settings = shop->settings;
    if (isle->key.x != 0 || isle->key.z != 0) {
        const uint64_t hash = hc_hash3(shop->sim->seed, isle->key.x, isle->key.z, 2);
        const struct hc_dig_climate *climate = &hc_dig_climates[hash % HC_COUNT(hc_dig_climates)];
        settings.grass = hc_dig_tint(settings.grass, climate->grass);
        settings.leaves = hc_dig_tint(settings.leaves, climate->leaves);
        settings.dirt = hc_color_lerp(hc_color_light(settings.dirt, climate->dirt), settings.sand,
                                      climate->chalk);
    }
    return settings;
}

static hc_dig_plot unpack(hc_dig_workshop *shop, const hc_dig_tile *tile) {
    hc_dig_atlas_unpack(shop->sim->atlas, tile, &shop->unpacked);
    return (hc_dig_plot){.field = &shop->unpacked.field, .forest = &tile->forest};
}

/* Each tree is weighted by its number, so that one growing cannot hide another shrinking. */
static float growth_of(const hc_dig_forest *forest) {
    float sum = 0;
    for (size_t i = 0; i < forest->count; i++) {
        sum += forest->trees[i].growth * sqrtf((float)i + 2);
    }
    return sum;
}

static bool plant(hc_dig_isle *isle, const hc_dig_workshop *shop, const hc_dig_forest *forest,
                  bool all, hc_error *error) {
    const hc_dig_settings settings = settings_of(isle, shop);
    return hc_dig_grove_update(isle->grove, shop->plants, forest, &settings, isle->terrain, all,
                               error);
}

bool hc_dig_isle_refresh(hc_dig_isle *isle, hc_dig_workshop *shop, hc_error *error) {
    const hc_dig_tile *tile = hc_dig_atlas_find(shop->sim->atlas, isle->key);
    if (!tile) { /* the atlas has dropped it since, or has yet to make it */
        hc_dig_isle_drop_terrain(isle);
        isle->baked = isle->baked && isle->let_go && !isle->changes.any;
        return true;
    }
    isle->let_go = false;
    const float growth = growth_of(&tile->forest);
    if (!isle->changes.any && growth == isle->growth) {
        return true;
    }
    const hc_dig_changes changes = isle->changes;
    isle->changes = (hc_dig_changes){0};
    isle->growth = growth;
    isle->baked = false;
    if (!hc_dig_isle_has_terrain(isle)) {
        hc_dig_isle_drop_terrain(isle);
        return true;
    }
    const hc_dig_plot plot = unpack(shop, tile);
    return hc_dig_terrain_apply(isle->terrain, &plot, &changes, shop->pool, error) &&
           plant(isle, shop, plot.forest, false, error);
}

static bool begin_terrain(hc_dig_isle *isle, const hc_dig_workshop *shop,
                          const hc_dig_forest *forest, hc_error *error) {
    const hc_dig_settings settings = settings_of(isle, shop);
    isle->grove = isle->grove ? isle->grove : hc_allocate(1, sizeof *isle->grove, error);
    isle->terrain = isle->grove ? hc_allocate(1, sizeof *isle->terrain, error) : NULL;
    if (!isle->terrain) {
        return false;
    }
    hc_dig_terrain_init(isle->terrain, hc_hash2(shop->sim->seed, isle->key.x, isle->key.z),
                        shop->sim->atlas->simd);
    isle->terrain->frugal = true;
    hc_dig_terrain_restyle(isle->terrain, &settings, &shop->daylight);
    hc_dig_light_note_trees(&isle->terrain->light, forest);
    isle->changes = (hc_dig_changes){0};
    isle->growth = growth_of(forest);
    return true;
}

/* It unpacks only what those chunks read. */
static bool mesh(hc_dig_isle *isle, hc_dig_workshop *shop, const hc_dig_tile *tile,
                 const hc_dig_chunk_set *chunks, hc_error *error) {
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        if (chunks->has[i]) {
            hc_grid_box box = hc_dig_chunk_box(i);
            for (int axis = 0; axis < 3; axis++) {
                box.low[axis] -= HC_DIG_CHUNK_MARGIN;
                box.high[axis] += HC_DIG_CHUNK_MARGIN;
            }
            hc_dig_atlas_unpack_box(shop->sim->atlas, tile, &box, &shop->unpacked);
        }
    }
    const bool ok =
        hc_dig_terrain_remesh(isle->terrain, &shop->unpacked.field, chunks, shop->pool, error);
    for (size_t i = 0; ok && i < HC_DIG_CHUNKS; i++) {
        if (chunks->has[i]) {
            hc_dig_chunk_shrink(&isle->terrain->chunks[i]);
        }
    }
    return ok;
}

static bool build_terrain(hc_dig_isle *isle, hc_dig_workshop *shop, const hc_dig_tile *tile,
                          hc_error *error) {
    hc_dig_light *light = &isle->terrain->light;
    const int32_t step = isle->step++;
    hc_grid_box slab = hc_dig_whole_box();
    if (step < FIRST_SHADOW_STEP) {
        slab.low[2] = step * HC_DIG_WIDTH / OCCLUSION_STEPS;
        slab.high[2] = (step + 1) * HC_DIG_WIDTH / OCCLUSION_STEPS - 1;
        hc_dig_atlas_unpack_box(shop->sim->atlas, tile, &slab, &shop->unpacked);
        hc_dig_occlusion_update(&light->occlusion, &shop->unpacked.field, &slab);
    } else if (step < FIRST_MESH_STEP) {
        const hc_dig_plot plot = unpack(shop, tile);
        hc_dig_shadow_trace_part(&light->shadow, &plot, &light->occlusion, step - FIRST_SHADOW_STEP,
                                 SHADOW_STEPS);
    } else if (step < PLANTING_STEP) {
        hc_dig_chunk_set row = {0};
        for (int32_t i = 0; i < HC_DIG_CHUNKS_ACROSS; i++) {
            const int32_t chunk = (step - FIRST_MESH_STEP) * HC_DIG_CHUNKS_ACROSS + i;
            const hc_grid_box box = hc_dig_chunk_box((size_t)chunk);
            row.has[chunk] = !hc_dig_occlusion_is_clear(&light->occlusion, &box);
        }
        return mesh(isle, shop, tile, &row, error);
    } else {
        return plant(isle, shop, &tile->forest, true, error);
    }
    return true;
}

static int32_t part_of(size_t chunk) {
    const hc_grid_box box = hc_dig_chunk_box(chunk);
    return box.low[2] * HC_DIG_PARTS_ACROSS / HC_DIG_WIDTH * HC_DIG_PARTS_ACROSS +
           box.low[0] * HC_DIG_PARTS_ACROSS / HC_DIG_WIDTH;
}

static bool bake(hc_dig_isle *isle, const hc_dig_forest *forest, hc_error *error) {
    isle->forest = *forest;
    for (size_t i = 0; i < HC_DIG_PARTS; i++) {
        hc_builder_clear(&isle->distant[i].mesh);
    }
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        hc_dig_terrain_add_coarse(isle->terrain, i, &isle->distant[part_of(i)].mesh);
    }
    isle->baked = true;
    for (hc_dig_part *part = isle->distant; part < isle->distant + HC_DIG_PARTS; part++) {
        part->bounds = hc_dig_bounds_add(HC_DIG_NO_BOUNDS, &part->mesh);
        isle->baked = isle->baked && hc_builder_ok(&part->mesh, error);
    }
    return isle->baked;
}

bool hc_dig_isle_advance(hc_dig_isle *isle, hc_dig_workshop *shop, hc_error *error) {
    const hc_dig_tile *tile = hc_dig_atlas_find(shop->sim->atlas, isle->key);
    if (!tile) {
        hc_dig_atlas_work(shop->sim->atlas, isle->key);
        return hc_dig_sim_ok(shop->sim, error);
    }
    if (!isle->terrain) {
        return begin_terrain(isle, shop, &tile->forest, error);
    }
    if (hc_dig_isle_has_terrain(isle)) {
        return bake(isle, &tile->forest, error);
    }
    return build_terrain(isle, shop, tile, error);
}

/* Frees what neither the eye nor the player is near enough to need soon. */
static void thin(hc_dig_terrain *terrain, const hc_dig_lod_ranges *ranges, hc_vec3 player) {
    for (hc_dig_chunk *chunk = terrain->chunks; chunk < terrain->chunks + HC_DIG_CHUNKS; chunk++) {
        while (!hc_dig_chunk_is_empty(chunk) && chunk->thinned < HC_DIG_LODS - 1 &&
               hc_dig_chunk_distance(chunk, player) > ranges->end[chunk->thinned] + LOD_SLACK &&
               hc_dig_chunk_distance(chunk, ranges->eye) >
                   ranges->end[chunk->thinned] + LOD_SLACK) {
            hc_dig_chunk_thin(chunk, chunk->thinned + 1);
            hc_dig_terrain_free_scratch(terrain);
        }
    }
}

bool hc_dig_isle_focus(hc_dig_isle *isle, hc_dig_workshop *shop, const hc_dig_lod_ranges *ranges,
                       hc_vec3 player, hc_error *error) {
    hc_dig_chunk_set wanted = {0};
    bool any = false;
    thin(isle->terrain, ranges, player);
    for (size_t i = 0; hc_dig_isle_has_terrain(isle) && i < HC_DIG_CHUNKS; i++) {
        const hc_dig_chunk *chunk = &isle->terrain->chunks[i];
        wanted.has[i] = chunk->thinned > 0 && hc_dig_chunk_lod(chunk, ranges) < chunk->thinned;
        any |= wanted.has[i];
    }
    if (!any) {
        return true;
    }
    const hc_dig_tile *tile = hc_dig_atlas_find(shop->sim->atlas, isle->key);
    isle->terrain->relit.chunks = (hc_dig_chunk_set){0};
    return mesh(isle, shop, tile, &wanted, error) && plant(isle, shop, &tile->forest, false, error);
}
