/* The terrain as it is drawn: its chunks, their lighting, and each frame's choice among them.
 * All of it is a cache that depends on the simulation's present state alone, never on which
 * earlier frames were drawn. */
#ifndef HC_WORLDS_DIG_RENDER_TERRAIN_H
#define HC_WORLDS_DIG_RENDER_TERRAIN_H

#include "base/pool.h"
#include "worlds/dig/render/light.h"

enum {
    HC_DIG_BEAT_GLOWS = 2,
    HC_DIG_MAX_GLOWS = 2 + HC_DIG_BEAT_GLOWS
};

/* A chunk in sight. */
typedef struct hc_dig_visible_chunk {
    size_t chunk;
    float distance;
    int lod;
    size_t first_vertex, first_face; /* of its part of the scratch mesh */
    hc_mesh mesh;                    /* as it is drawn */
} hc_dig_visible_chunk;

/* Start it zeroed. */
typedef struct hc_dig_terrain {
    hc_dig_albedo albedo;
    hc_dig_light light;
    hc_simd simd;
    bool frugal;          /* it is one of many, and keeps room only for what has been in sight */
    hc_vec3 corner;       /* where it is drawn. All else is measured from here */
    hc_marcher *marchers; /* one for each thread */
    size_t marcher_count, marcher_capacity;
    hc_dig_chunk chunks[HC_DIG_CHUNKS];
    hc_dig_chunk_set remeshed; /* by the last update */
    hc_dig_relight relit;      /* likewise */
    uint64_t revision;         /* of the field, at the last update */

    hc_dig_visible_chunk visible[HC_DIG_CHUNKS]; /* nearest first */
    size_t visible_count;
    hc_builder scratch;   /* this frame's geomorphed vertices and blended colours */
    uint32_t *per_vertex; /* working room: a number for each of those vertices */
    size_t per_vertex_capacity;
} hc_dig_terrain;

void hc_dig_terrain_init(hc_dig_terrain *terrain, uint64_t seed, hc_simd simd);
void hc_dig_terrain_release(hc_dig_terrain *terrain);

/* Between frames. The next selection takes only as much as it needs. */
void hc_dig_terrain_free_scratch(hc_dig_terrain *terrain);

/* Before the first update, and when the settings change. */
void hc_dig_terrain_restyle(hc_dig_terrain *terrain, const hc_dig_settings *settings,
                            const hc_daylight *daylight);

/* Meshes the chunks that have been edited since the last update, and marks what needs lighting. */
bool hc_dig_terrain_update(hc_dig_terrain *terrain, const hc_dig_sim *sim, hc_pool *pool,
                           hc_error *error);

/* The same, for changes that the caller has kept track of. */
bool hc_dig_terrain_apply(hc_dig_terrain *terrain, const hc_dig_plot *plot,
                          const hc_dig_changes *changes, hc_pool *pool, hc_error *error);

/* Only meshes them, and makes them `remeshed`. */
bool hc_dig_terrain_remesh(hc_dig_terrain *terrain, const hc_dig_field *field,
                           const hc_dig_chunk_set *chunks, hc_pool *pool, hc_error *error);

/* Fills `visible` with the chunks in a frustum, each lit, at its LOD and geomorphed. */
bool hc_dig_terrain_select(hc_dig_terrain *terrain, const hc_frustum *frustum,
                           const hc_dig_lod_ranges *ranges,
                           const hc_dig_glow glows[HC_DIG_MAX_GLOWS], hc_pool *pool,
                           hc_error *error);

/* Draws what was last selected. */
void hc_dig_terrain_draw(const hc_dig_terrain *terrain, hc_renderer *renderer);

/* Draws at the coarsest LOD, for a reflection. */
void hc_dig_terrain_draw_coarse(hc_dig_terrain *terrain, hc_renderer *renderer,
                                const hc_frustum *frustum);

/* Adds a chunk's coarsest LOD, lit, to a mesh. */
void hc_dig_terrain_add_coarse(hc_dig_terrain *terrain, size_t chunk, hc_builder *mesh);

#endif
