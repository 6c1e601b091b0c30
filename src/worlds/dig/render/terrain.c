#include "worlds/dig/render/terrain.h"

#include "base/error.h"
#include "raster/effects.h"

/* The normal offset for shadow look-ups, in cells. A coarser mesh strays further into the rock. */
static const float shadow_lifts[HC_DIG_LODS] = {1.2f, 1.5f, 2.2f};

/* The pool's jobs are chunks, and each writes to nothing but its own. */
typedef struct meshing {
    hc_dig_terrain *terrain;
    const hc_dig_field *field;
    size_t chunks[HC_DIG_CHUNKS];
    bool done[HC_DIG_CHUNKS];
} meshing;

typedef struct dressing {
    hc_dig_terrain *terrain;
    const hc_dig_lod_ranges *ranges;
    const hc_dig_glow *glows;
} dressing;

void hc_dig_terrain_init(hc_dig_terrain *terrain, uint64_t seed, hc_simd simd) {
    hc_dig_albedo_init(&terrain->albedo, seed, simd);
    terrain->simd = simd;
}

void hc_dig_terrain_release(hc_dig_terrain *terrain) {
    for (size_t chunk = 0; chunk < HC_DIG_CHUNKS; chunk++) {
        hc_dig_chunk_release(&terrain->chunks[chunk]);
    }
    for (size_t i = 0; i < terrain->marcher_count; i++) {
        hc_marcher_release(&terrain->marchers[i]);
    }
    free(terrain->marchers);
    hc_dig_terrain_free_scratch(terrain);
}

void hc_dig_terrain_free_scratch(hc_dig_terrain *terrain) {
    hc_builder_release(&terrain->scratch);
    free(terrain->per_vertex);
    terrain->per_vertex = NULL;
    terrain->per_vertex_capacity = 0;
}

static void invalidate_light(hc_dig_chunk *chunk, hc_grid_box box) {
    for (int i = 0; i < HC_DIG_LODS; i++) {
        hc_dig_lod *lod = &chunk->lods[i];
        lod->unlit = lod->lit ? box : hc_dig_box_union(box, &lod->unlit);
        lod->lit = false;
    }
}

void hc_dig_terrain_restyle(hc_dig_terrain *terrain, const hc_dig_settings *settings,
                            const hc_daylight *daylight) {
    hc_dig_albedo_set_colors(&terrain->albedo, settings);
    hc_dig_light_set(&terrain->light, daylight);
    for (size_t chunk = 0; chunk < HC_DIG_CHUNKS; chunk++) {
        invalidate_light(&terrain->chunks[chunk], hc_dig_whole_box());
        for (int lod = 0; lod < HC_DIG_LODS; lod++) {
            terrain->chunks[chunk].lods[lod].painted = false;
        }
    }
}

static void mesh_chunk(void *context, size_t index, int worker) {
    meshing *job = context;
    const size_t chunk = job->chunks[index];
    job->done[index] = hc_dig_chunk_mesh(&job->terrain->chunks[chunk], chunk, job->field,
                                         &job->terrain->marchers[worker]);
}

bool hc_dig_terrain_remesh(hc_dig_terrain *terrain, const hc_dig_field *field,
                           const hc_dig_chunk_set *chunks, hc_pool *pool, hc_error *error) {
    terrain->remeshed = *chunks;
    const size_t threads = (size_t)hc_pool_threads(pool);
    if (!hc_reserve(terrain->marchers, terrain->marcher_capacity, threads, error)) {
        return false;
    }
    while (terrain->marcher_count < threads) {
        hc_marcher_init(&terrain->marchers[terrain->marcher_count++]);
    }
    meshing job = {.terrain = terrain, .field = field};
    size_t count = 0;
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        if (terrain->remeshed.has[i]) {
            job.chunks[count++] = i;
        }
    }
    hc_pool_run(pool, count, mesh_chunk, &job);
    for (size_t i = 0; i < count; i++) {
        if (!job.done[i]) {
            return hc_fail(error, HC_ERROR_MEMORY, "out of memory for the terrain's mesh");
        }
    }
    return true;
}

bool hc_dig_terrain_apply(hc_dig_terrain *terrain, const hc_dig_plot *plot,
                          const hc_dig_changes *changes, hc_pool *pool, hc_error *error) {
    terrain->remeshed = changes->chunks;
    terrain->relit.chunks = (hc_dig_chunk_set){0};
    hc_dig_light_update(&terrain->light, plot, changes, &terrain->relit);
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        if (terrain->relit.chunks.has[i]) {
            invalidate_light(&terrain->chunks[i], terrain->relit.boxes[i]);
        }
    }
    return !changes->any ||
           hc_dig_terrain_remesh(terrain, plot->field, &changes->chunks, pool, error);
}

bool hc_dig_terrain_update(hc_dig_terrain *terrain, const hc_dig_sim *sim, hc_pool *pool,
                           hc_error *error) {
    const hc_dig_changes changes = hc_dig_changes_since(&sim->field, terrain->revision);
    const hc_dig_plot plot = {.field = &sim->field, .forest = &sim->forest};
    if (!hc_dig_terrain_apply(terrain, &plot, &changes, pool, error)) {
        return false;
    }
    terrain->revision = sim->field.revision;
    return true;
}

/* Lighting is lazy: an LOD's dirty faces are lit only when it is about to be drawn. Their albedos
 * are kept, since an edit changes the light much farther off than the shape. */
static hc_mesh lit_mesh(const hc_dig_terrain *terrain, hc_dig_chunk *chunk, int number) {
    hc_dig_lod *lod = &chunk->lods[number];
    hc_builder *mesh = &lod->mesh;
    for (size_t face = 0; !lod->painted && face < mesh->face_count; face++) {
        lod->albedos[face] = hc_dig_albedo_of(
            &terrain->albedo, hc_dig_triangle_of(mesh->positions, mesh->indices, face));
        lod->decals[face] = 0;
    }
    if (!lod->lit) {
        const hc_dig_lighting how = {
            .albedos = lod->albedos, .stale = &lod->unlit, .lift = shadow_lifts[number]};
        HC_LANES_PICK(hc_dig_light_faces, terrain->simd)(&terrain->light, mesh, &how);
    }
    lod->painted = true;
    lod->lit = true;
    return hc_builder_mesh(mesh);
}

static bool in_sight(const hc_dig_chunk *chunk, const hc_frustum *frustum) {
    return !hc_dig_chunk_is_empty(chunk) && hc_frustum_sees_box(frustum, chunk->low, chunk->high);
}

static bool glows_on(const hc_dig_glow *glow, const hc_dig_chunk *chunk) {
    return glow->radius > 0 &&
           hc_dig_chunk_distance(chunk, glow->centre) < glow->hollow + glow->radius &&
           hc_dig_chunk_far_distance(chunk, glow->centre) > glow->hollow - glow->radius;
}

/* Lights a visible chunk, geomorphs it, and adds the glows that reach it. */
static void dress_chunk(void *context, size_t index, int worker) {
    const dressing *job = context;
    hc_dig_terrain *terrain = job->terrain;
    hc_dig_visible_chunk *visible = &terrain->visible[index];
    hc_dig_chunk *chunk = &terrain->chunks[visible->chunk];
    float *positions = terrain->scratch.positions + visible->first_vertex * 3;
    uint32_t *colors = terrain->scratch.colors + visible->first_face;
    uint32_t *per_vertex = terrain->per_vertex + visible->first_vertex;
    hc_mesh *mesh = &visible->mesh;
    (void)worker;
    *mesh = lit_mesh(terrain, chunk, visible->lod);
    if (hc_dig_chunk_geomorphs(chunk, visible->lod, job->ranges)) {
        lit_mesh(terrain, chunk, visible->lod + 1);
        HC_LANES_PICK(hc_dig_chunk_geomorph, terrain->simd)
        (chunk, visible->lod, job->ranges, positions, colors, per_vertex);
        mesh->positions = positions;
        mesh->face_colors = colors;
    }
    hc_dig_glow glows[HC_DIG_MAX_GLOWS];
    size_t count = 0;
    for (size_t i = 0; i < HC_DIG_MAX_GLOWS; i++) {
        if (glows_on(&job->glows[i], chunk)) {
            glows[count++] = job->glows[i];
        }
    }
    if (count > 0) {
        HC_LANES_PICK(hc_dig_add_glows, terrain->simd)(mesh, glows, count, colors, per_vertex);
        mesh->face_colors = colors;
    }
}

/* Room for the whole terrain unless it is frugal, so that turning round allocates nothing. The
 * scratch mesh only lends it, and stays empty. */
static bool reserve_scratch(hc_dig_terrain *terrain, const hc_dig_visible_chunk *end,
                            hc_error *error) {
    size_t vertices = terrain->frugal ? end->first_vertex : 0;
    size_t faces = terrain->frugal ? end->first_face : 0;
    for (size_t i = 0; !terrain->frugal && i < HC_DIG_CHUNKS; i++) {
        const hc_builder *finest = &terrain->chunks[i].lods[0].mesh;
        vertices += finest->vertex_count + HC_MAX_LANES;
        faces += finest->face_count + HC_MAX_LANES;
    }
    hc_builder *scratch = &terrain->scratch;
    return hc_reserve(scratch->positions, scratch->position_capacity, vertices * 3, error) &&
           hc_reserve(scratch->colors, scratch->color_capacity, faces, error) &&
           hc_reserve(terrain->per_vertex, terrain->per_vertex_capacity, vertices, error);
}

/* An insertion sort keeps them front to back, so that the depth test rejects the most. */
static void add_visible(hc_dig_terrain *terrain, const hc_dig_visible_chunk *visible) {
    size_t place = terrain->visible_count++;
    for (; place > 0 && terrain->visible[place - 1].distance > visible->distance; place--) {
        terrain->visible[place] = terrain->visible[place - 1];
    }
    terrain->visible[place] = *visible;
}

bool hc_dig_terrain_select(hc_dig_terrain *terrain, const hc_frustum *frustum,
                           const hc_dig_lod_ranges *ranges,
                           const hc_dig_glow glows[HC_DIG_MAX_GLOWS], hc_pool *pool,
                           hc_error *error) {
    hc_dig_visible_chunk next = {0};
    terrain->visible_count = 0;
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        const hc_dig_chunk *chunk = &terrain->chunks[i];
        if (in_sight(chunk, frustum)) {
            next.chunk = i;
            next.distance = hc_dig_chunk_distance(chunk, ranges->eye);
            next.lod = hc_dig_chunk_lod(chunk, ranges);
            add_visible(terrain, &next);
            next.first_vertex += chunk->lods[next.lod].mesh.vertex_count + HC_MAX_LANES;
            next.first_face += chunk->lods[next.lod].mesh.face_count + HC_MAX_LANES;
        }
    }
    if (!reserve_scratch(terrain, &next, error)) {
        return false;
    }
    hc_pool_run(pool, terrain->visible_count, dress_chunk,
                &(dressing){.terrain = terrain, .ranges = ranges, .glows = glows});
    return true;
}

static hc_draw_desc placing(const hc_dig_terrain *terrain) {
    return (hc_draw_desc){.model = hc_mat4_translation(terrain->corner), .unlit = true};
}

void hc_dig_terrain_draw(const hc_dig_terrain *terrain, hc_renderer *renderer) {
    const hc_draw_desc already_lit = placing(terrain);
    for (size_t i = 0; i < terrain->visible_count; i++) {
        hc_draw_mesh_as(renderer, "terrain", terrain->visible[i].chunk, &terrain->visible[i].mesh,
                        &already_lit);
    }
}

void hc_dig_terrain_draw_coarse(hc_dig_terrain *terrain, hc_renderer *renderer,
                                const hc_frustum *frustum) {
    const hc_draw_desc already_lit = placing(terrain);
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        if (in_sight(&terrain->chunks[i], frustum)) {
            const hc_mesh mesh = lit_mesh(terrain, &terrain->chunks[i], HC_DIG_LODS - 1);
            hc_draw_mesh_as(renderer, "terrain", i, &mesh, &already_lit);
        }
    }
}

void hc_dig_terrain_add_coarse(hc_dig_terrain *terrain, size_t chunk, hc_builder *mesh) {
    if (!hc_dig_chunk_is_empty(&terrain->chunks[chunk])) {
        const hc_mesh part = lit_mesh(terrain, &terrain->chunks[chunk], HC_DIG_LODS - 1);
        hc_builder_append(mesh, &part, NULL);
    }
}
