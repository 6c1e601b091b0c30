#include "worlds/ring/render/terrain.h"

#include "base/random.h"
#include "raster/effects.h"

#define PLATE_VARIETY 0.24f /* of brightness, from the darkest to the palest */
#define TREE_ROOM 8.0f      /* no tree is taller */
#define BOX_MARGIN 3.0f     /* round a chunk's box, for its curve, its jitter and its leaves */

enum {
    ROW_VERTICES = HC_RING_COLUMNS + 1,
    FAR_CHUNKS = HC_RING_CHUNKS - HC_RING_NEAR_CHUNKS,
    FOREST_FACES = 1 << 15 /* reserved at the start, so that frames need not allocate */
};

bool hc_ring_terrain_init(hc_ring_terrain *terrain, uint64_t seed, hc_simd simd, hc_error *error) {
    for (uint32_t face = 0; face < HC_RING_CHUNK_FACES; face++) {
        const uint32_t row = face / (2 * HC_RING_COLUMNS);
        const hc_ring_corner *corners = hc_ring_corners[row % 2][face / HC_RING_COLUMNS % 2];
        for (uint32_t k = 0; k < 3; k++) {
            terrain->indices[3 * face + k] =
                (row + corners[k].row) * ROW_VERTICES + face % HC_RING_COLUMNS + corners[k].column;
        }
    }
    const hc_chunk_cache_desc cache = {.levels = 1,
                                       .columns = 1,
                                       .rows = HC_RING_NEAR_CHUNKS,
                                       .chunk_bytes = sizeof(hc_ring_chunk),
                                       .inputs_bytes = sizeof(hc_ring_terrain_settings),
                                       .make = hc_ring_make_chunk};
    terrain->fields.source = (hc_ring_height_field){.seed = seed, .simd = simd};
    terrain->fields.cache = hc_chunk_cache_create(&cache, error);
    terrain->trees = hc_trees_create(error);
    hc_builder_reserve(&terrain->forest, FOREST_FACES, FOREST_FACES);
    return terrain->fields.cache && terrain->trees && hc_builder_ok(&terrain->forest, error);
}

void hc_ring_terrain_release(hc_ring_terrain *terrain) {
    hc_chunk_cache_destroy(terrain->fields.cache);
    hc_trees_destroy(terrain->trees);
    hc_builder_release(&terrain->forest);
    hc_builder_release(&terrain->plates);
}

/* The plates belong to the ring, so unlike the hills they come round again. They are laid in
 * threes, in staggered courses. */
static hc_rgb plate_color(const hc_ring_settings *settings, int64_t chunk, int plate) {
    const int64_t turns = hc_floor_divide(chunk + plate, HC_RING_CHUNKS);
    const uint64_t hash = hc_hash2(0, (chunk + plate - turns * HC_RING_CHUNKS) / 3, plate);
    return hc_rgb_of(settings->flat, 255.0f * (1.0f + PLATE_VARIETY * (hc_hash_unit(hash) - 0.5f)));
}

/* Adds a row of vertices on the bare floor, `step` columns apart, and returns the first's index. */
static uint32_t add_row(hc_builder *plates, const hc_ring_basis *basis, int step) {
    const uint32_t first = (uint32_t)plates->vertex_count;
    for (int i = 0; i <= HC_RING_COLUMNS; i += step) {
        hc_builder_vertex(plates, hc_v3(hc_ring_column_x(i), basis->floor.y, basis->floor.z));
    }
    return first;
}

/* A plate whose near and far edges are cut into so many parts: triangle fans where it meets the
 * fine chunks, so that there are no T-junctions. */
static void add_plate(hc_builder *plates, uint32_t near, uint32_t near_parts, uint32_t far,
                      uint32_t far_parts, uint32_t color) {
    for (uint32_t i = 0; i < near_parts; i++) {
        hc_builder_face(plates, near + i, near + i + 1, far, color);
    }
    for (uint32_t i = 0; i < far_parts; i++) {
        hc_builder_face(plates, near + near_parts, far + i + 1, far + i, color);
    }
}

/* From the last of the fine rows, all the way round to the first. */
static void lay_plates(hc_builder *plates, const hc_ring_fields *fields) {
    const hc_ring_row *rows = fields->rows;
    hc_builder_clear(plates);
    uint32_t near = add_row(plates, &rows[HC_RING_NEAR_ROWS - 1].basis, 1);
    uint32_t near_parts = HC_RING_PLATE;
    for (int i = 0; i < FAR_CHUNKS; i++) {
        const int64_t chunk = fields->first_chunk + HC_RING_NEAR_CHUNKS + i;
        const float end = hc_ring_row_ahead((chunk + 1) * HC_RING_ROWS, fields->sim->flight.travel);
        const bool last = i == FAR_CHUNKS - 1;
        const hc_ring_basis edge = last ? rows[0].basis : hc_ring_basis_at(end);
        const uint32_t far = add_row(plates, &edge, last ? 1 : HC_RING_PLATE);
        const uint32_t far_parts = last ? HC_RING_PLATE : 1;

        const float middle = end - HC_RING_CHUNK_LENGTH / 2;
        const hc_ring_basis basis = hc_ring_basis_at(middle);
        for (uint32_t plate = 0; plate < HC_RING_PLATES; plate++) {
            const uint32_t color = hc_ring_light_level(
                &fields->light, &basis, hc_minf(middle, HC_RING_LENGTH - middle),
                plate_color(fields->sim->settings, chunk, (int)plate));
            add_plate(plates, near + plate * near_parts, near_parts, far + plate * far_parts,
                      far_parts, color);
        }
        near = far;
        near_parts = far_parts;
    }
}

bool hc_ring_terrain_update(hc_ring_terrain *terrain, const hc_ring_sim *sim, hc_error *error) {
    hc_ring_fields_update(&terrain->fields, sim);
    lay_plates(&terrain->plates, &terrain->fields);
    return hc_builder_ok(&terrain->plates, error);
}

hc_mesh hc_ring_terrain_chunk(hc_ring_terrain *terrain, int chunk) {
    const hc_ring_fields *fields = &terrain->fields;
    hc_rgb plates[HC_RING_PLATES];
    for (int i = 0; i < HC_RING_PLATES; i++) {
        plates[i] = plate_color(fields->sim->settings, fields->first_chunk + chunk, i);
    }
    hc_ring_chunk_mesh *mesh = &terrain->meshes[chunk];
    HC_LANES_PICK(hc_ring_mesh_chunk, fields->source.simd)(mesh, fields, chunk, plates);
    return (hc_mesh){.positions = mesh->positions,
                     .vertex_count = HC_RING_CHUNK_VERTICES,
                     .indices = terrain->indices,
                     .face_colors = mesh->colors,
                     .face_count = HC_RING_CHUNK_FACES};
}

/* Frustum culling, by a box round both ends of the chunk from the floor to the tops of trees. */
static bool in_sight(const hc_ring_fields *fields, const hc_frustum *frustum, int chunk) {
    const hc_ring_sim *sim = fields->sim;
    const float top =
        hc_ring_max_height(sim->settings, &sim->breath, HC_RING_HALF_WIDTH) + TREE_ROOM;
    hc_vec3 low = {-HC_RING_HALF_WIDTH, FLT_MAX, FLT_MAX};
    hc_vec3 high = {HC_RING_HALF_WIDTH, -FLT_MAX, -FLT_MAX};
    for (int i = 0; i < 4; i++) {
        const hc_ring_basis *end = &fields->rows[(chunk + i / 2) * HC_RING_ROWS].basis;
        const hc_vec3 corner = hc_v3_add_scaled(end->floor, end->up, i % 2 ? top : 0.0f);
        low = hc_v3(low.x, hc_minf(low.y, corner.y), hc_minf(low.z, corner.z));
        high = hc_v3(high.x, hc_maxf(high.y, corner.y), hc_maxf(high.z, corner.z));
    }
    const hc_vec3 margin = {0, BOX_MARGIN, BOX_MARGIN};
    return hc_frustum_sees_box(frustum, hc_v3_sub(low, margin), hc_v3_add(high, margin));
}

/* After the chunk has been meshed, since the tree stands on one of its vertices. */
static void plant(hc_ring_terrain *terrain, int chunk, const hc_ring_tree *tree) {
    const hc_ring_fields *fields = &terrain->fields;
    const int index = chunk * HC_RING_ROWS + tree->row;
    const hc_ring_row *row = &fields->rows[index];
    const float height = tree->height * row->life.trees;
    if (height <= 0.0f) {
        return;
    }
    /* Its crown is in the sun unless something taller stands between. */
    const size_t at = hc_ring_field_row(index) + tree->column;
    const float clear = fields->heights[at] + height - fields->shadows[at];
    const hc_rgb shade =
        hc_rgb_lerp(HC_RING_TREE_SHADE, (hc_rgb){1, 1, 1}, hc_smoothstepf(-1.5f, 1.5f, clear));
    uint32_t leaves = fields->sim->settings->leaves;
    leaves = tree->broadleaf ? hc_color_light(leaves, HC_RING_BROADLEAF_TINT) : leaves;
    leaves = hc_color_lerp(hc_color_light(leaves, shade), HC_RING_TREE_HAZE, row->light.haze);

    const hc_builder_mark start = hc_builder_here(&terrain->forest);
    hc_trees_plant(terrain->trees, &terrain->forest,
                   &(hc_tree){.kind = tree->broadleaf ? HC_TREE_BROADLEAF : HC_TREE_CONIFER,
                              .height = height,
                              .variety = tree->variety,
                              .leaves = leaves,
                              .coarse = true});
    const size_t vertex = (size_t)tree->row * ROW_VERTICES + tree->column;
    hc_mat4 upright = hc_mat4_identity();
    hc_v3_store(upright.m + 4, row->basis.up);
    hc_v3_store(upright.m + 8, hc_v3_scale(row->basis.ahead, -1.0f));
    hc_v3_store(upright.m + 12, hc_v3_load(terrain->meshes[chunk].positions + 3 * vertex));
    hc_builder_transform(&terrain->forest, start, &upright);
}

void hc_ring_terrain_draw(hc_ring_terrain *terrain, hc_renderer *renderer,
                          const hc_frustum *frustum) {
    const hc_ring_fields *fields = &terrain->fields;
    const hc_draw_desc already_lit = {.unlit = true};
    hc_builder_clear(&terrain->forest);
    for (int chunk = 0; chunk < HC_RING_NEAR_CHUNKS; chunk++) {
        if (in_sight(fields, frustum, chunk)) {
            const hc_mesh mesh = hc_ring_terrain_chunk(terrain, chunk);
            hc_draw_mesh_as(renderer, "terrain", (uint64_t)(fields->first_chunk + chunk), &mesh,
                            &already_lit);
            for (size_t i = 0; i < fields->chunks[chunk]->tree_count; i++) {
                plant(terrain, chunk, &fields->chunks[chunk]->trees[i]);
            }
        }
    }
    const hc_mesh plates = hc_builder_mesh(&terrain->plates);
    hc_draw_mesh_as(renderer, "plates", 0, &plates, &already_lit);
}
