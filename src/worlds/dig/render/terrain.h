/* The land as it is drawn. Everything here is a cache of the field, and depends on the field's
 * present state alone: never on which earlier frames were drawn. */
#ifndef HC_WORLDS_DIG_RENDER_TERRAIN_H
#define HC_WORLDS_DIG_RENDER_TERRAIN_H

#include "worlds/dig/render/chunk.h"
#include "worlds/dig/render/light.h"

enum {
    HC_DIG_MAX_GLOWS = 2
};

/* A moving light, added to the faces round it whichever way they look. */
typedef struct hc_dig_glow {
    hc_vec3 centre;
    float radius; /* 0 for none */
    uint32_t color;
} hc_dig_glow;

/* A chunk in sight. */
typedef struct hc_dig_visible_chunk {
    size_t chunk;
    float distance;
    int lod;
    hc_mesh mesh; /* as it is drawn */
} hc_dig_visible_chunk;

/* Start it zeroed. */
typedef struct hc_dig_terrain {
    hc_dig_albedo albedo;
    hc_dig_light light;
    hc_marcher marcher;
    hc_dig_chunk chunks[HC_DIG_CHUNKS];
    hc_dig_relight relit; /* by the last update */
    size_t meshed;        /* how many chunks the last update made anew */

    hc_dig_visible_chunk visible[HC_DIG_CHUNKS]; /* nearest first */
    size_t visible_count;
    hc_builder scratch; /* this frame's slid vertices and blended colours */
    uint16_t *morph_weights;
    size_t morph_capacity;
} hc_dig_terrain;

void hc_dig_terrain_init(hc_dig_terrain *terrain, uint64_t seed, hc_simd simd);
void hc_dig_terrain_release(hc_dig_terrain *terrain);

/* Before the first update, and when either changes. */
void hc_dig_terrain_restyle(hc_dig_terrain *terrain, const hc_dig_field *field,
                            const hc_dig_forest *forest, const hc_dig_settings *settings,
                            const hc_daylight *daylight);

/* Catches up with the field's changes, and clears them. */
bool hc_dig_terrain_update(hc_dig_terrain *terrain, hc_dig_field *field,
                           const hc_dig_forest *forest, hc_error *error);

/* Fills `sightings` with what is within a frustum, or with everything if that is NULL. */
bool hc_dig_terrain_select(hc_dig_terrain *terrain, const hc_frustum *frustum,
                           const hc_dig_lod_ranges *ranges,
                           const hc_dig_glow glows[HC_DIG_MAX_GLOWS], hc_error *error);

/* Draws the last survey. */
void hc_dig_terrain_draw(const hc_dig_terrain *terrain, hc_renderer *renderer);

/* Draws at one level, for a reflection. */
void hc_dig_terrain_draw_coarse(hc_dig_terrain *terrain, hc_renderer *renderer,
                                const hc_frustum *frustum, int lod);

#endif
