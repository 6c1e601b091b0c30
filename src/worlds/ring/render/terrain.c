#include "worlds/ring/render/terrain.h"

#include "base/random.h"
#include "scenery/detail.h"

#define PLATE_VARIETY 0.24f /* of brightness, from the darkest to the palest */
#define TREE_ROOM 8.0f      /* no tree is taller */
#define BOX_MARGIN 3.0f     /* round a chunk's box, for its curve, its jitter and its leaves */

/* Over the regions the eye is lower and sees more land, so each level of detail ends sooner. */
#define LOW_DETAIL 0.94f

enum {
    FAR_CHUNKS = HC_RING_CHUNKS - HC_RING_NEAR_CHUNKS,
    /* Reserved at the start, so that frames need not allocate. */
    WOOD_FACES = HC_RING_MAX_TREES * 64 + HC_RING_MAX_HERD * 256,
    GLOW_FACES = 13000
};

/* Each cell is cut along the diagonal of the cell of level 0 that grew into it. */
static void list_indices(uint32_t *indices, int level, int columns) {
    for (int face = 0; face < 2 * columns * (HC_RING_ROWS >> level); face++) {
        const int row = face / (2 * columns);
        const hc_ring_corner *corners =
            hc_ring_corners[hc_ring_surviving_cell(row, level) % 2][face / columns % 2];
        for (int k = 0; k < 3; k++) {
            indices[3 * face + k] = (uint32_t)((row + corners[k].row) * (columns + 1) +
                                               face % columns + corners[k].column);
        }
    }
}

bool hc_ring_terrain_init(hc_ring_terrain *terrain, uint64_t seed, hc_simd simd, hc_error *error) {
    for (int level = 0; level < HC_RING_LEVELS; level++) {
        for (int i = 0; i < (HC_RING_COLUMNS >> level) / HC_MAX_LANES; i++) {
            list_indices(terrain->indices[level][i], level, (i + 1) * HC_MAX_LANES);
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
    bool ok =
        terrain->fields.cache && terrain->trees && hc_ring_wildlife_build(terrain->wildlife, error);
    for (int i = 0; ok && i < HC_RING_NEAR_CHUNKS; i++) {
        hc_builder_reserve(&terrain->woods[i], WOOD_FACES, WOOD_FACES);
        ok = hc_builder_ok(&terrain->woods[i], error);
    }
    hc_builder_reserve(&terrain->glows, GLOW_FACES, GLOW_FACES);
    return ok && hc_builder_ok(&terrain->glows, error);
}

void hc_ring_terrain_release(hc_ring_terrain *terrain) {
    hc_chunk_cache_destroy(terrain->fields.cache);
    hc_trees_destroy(terrain->trees);
    for (int i = 0; i < HC_RING_NEAR_CHUNKS; i++) {
        hc_builder_release(&terrain->woods[i]);
    }
    for (int i = 0; i < HC_RING_WILDLIFE_MODELS; i++) {
        hc_builder_release(&terrain->wildlife[i]);
    }
    hc_builder_release(&terrain->glows);
    hc_builder_release(&terrain->plates);
}

/* The plates belong to the ring, so unlike the hills they come round again. They are laid in
 * threes, in staggered courses. */
static hc_rgb plate_color(const hc_ring_settings *settings, int64_t chunk, int plate) {
    const int64_t turns = hc_floor_divide(chunk + plate, HC_RING_CHUNKS);
    const uint64_t hash = hc_hash2(0, (chunk + plate - turns * HC_RING_CHUNKS) / 3, plate);
    return hc_rgb_of(settings->flat, 255.0f * (1.0f + PLATE_VARIETY * (hc_hash_unit(hash) - 0.5f)));
}

static int level_of(const hc_ring_terrain *terrain, int chunk) {
    return hc_ring_lod_level(&terrain->lod,
                             hc_ring_fields_ahead(&terrain->fields, chunk * HC_RING_ROWS),
                             hc_ring_fields_ahead(&terrain->fields, (chunk + 1) * HC_RING_ROWS));
}

/* A row of vertices on the bare floor: the index of its first, and its parts across each plate. */
typedef struct plate_edge {
    uint32_t first, parts;
} plate_edge;

/* Its vertices are `step` columns apart, and have slid by `morph` as a chunk's do. */
static plate_edge add_edge(hc_builder *plates, float ahead, int step, float morph) {
    const plate_edge edge = {.first = (uint32_t)plates->vertex_count,
                             .parts = (uint32_t)(HC_RING_PLATE / step)};
    const hc_vec3 floor = hc_ring_basis_at(ahead).floor;
    for (int i = 0; i * step <= HC_RING_COLUMNS; i++) {
        const float x = hc_ring_column_x(i * step);
        const float goal = hc_ring_column_x(HC_RING_SLIDES_TO(i) * step);
        hc_builder_vertex(plates, hc_v3(x + (goal - x) * morph, floor.y, floor.z));
    }
    return edge;
}

/* The edge that meets the first row of the first chunk, or the last row of the last. */
static plate_edge add_seam(hc_ring_terrain *terrain, int chunk, int row) {
    const int level = level_of(terrain, chunk);
    const float ahead = hc_ring_fields_ahead(&terrain->fields, row);
    return add_edge(&terrain->plates, ahead, 1 << level,
                    hc_ring_lod_morph(&terrain->lod, level, ahead));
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
static void lay_plates(hc_ring_terrain *terrain, const hc_ring_sight *sight) {
    const hc_ring_fields *fields = &terrain->fields;
    hc_builder *plates = &terrain->plates;
    hc_builder_clear(plates);
    plate_edge near = add_seam(terrain, HC_RING_NEAR_CHUNKS - 1, HC_RING_NEAR_ROWS - 1);
    for (int i = 0; i < FAR_CHUNKS; i++) {
        const int64_t chunk = fields->first_chunk + HC_RING_NEAR_CHUNKS + i;
        const float end = hc_ring_row_ahead((chunk + 1) * HC_RING_ROWS, fields->sim->flight.travel);
        const plate_edge far = i == FAR_CHUNKS - 1 ? add_seam(terrain, 0, 0)
                                                   : add_edge(plates, end, HC_RING_PLATE, 0.0f);
        const float middle = end - HC_RING_CHUNK_LENGTH / 2;
        const hc_ring_basis basis = hc_ring_basis_at(middle);
        if (sight && !hc_frustum_sees_sphere(&sight->matrices->frustum, basis.floor,
                                             HC_RING_HALF_WIDTH + BOX_MARGIN)) {
            near = far;
            continue;
        }
        const hc_ring_local_light light =
            hc_ring_light_on(&fields->light, &basis, hc_minf(middle, HC_RING_LENGTH - middle));
        for (uint32_t plate = 0; plate < HC_RING_PLATES; plate++) {
            const uint32_t color =
                hc_ring_light_level(&fields->light, &light, &basis,
                                    plate_color(fields->sim->settings, chunk, (int)plate));
            add_plate(plates, near.first + plate * near.parts, near.parts,
                      far.first + plate * far.parts, far.parts, color);
        }
        near = far;
    }
}

/* Frustum culling, by a box round both ends of a chunk's plate, from the floor to the tops of
 * trees. Breathing adds at most its depth times the height above the water. */
static bool in_sight(const hc_ring_fields *fields, const hc_frustum *frustum,
                     const hc_ring_basis ends[2], int chunk, int plate) {
    const hc_ring_settings *settings = fields->sim->settings;
    const float peak = fields->chunks[chunk]->peaks[plate];
    const float dry = hc_maxf(peak - settings->terrain.water_level, 0.0f);
    const float top =
        settings->height_scale * (peak + dry * fabsf(fields->breath_depth)) + TREE_ROOM;
    hc_vec3 low = {hc_ring_column_x(plate * HC_RING_PLATE), FLT_MAX, FLT_MAX};
    hc_vec3 high = {hc_ring_column_x((plate + 1) * HC_RING_PLATE), -FLT_MAX, -FLT_MAX};
    for (int i = 0; i < 4; i++) {
        const hc_ring_basis *end = &ends[i / 2];
        const hc_vec3 corner = hc_v3_add_scaled(end->floor, end->up, i % 2 ? top : 0.0f);
        low = hc_v3(low.x, hc_minf(low.y, corner.y), hc_minf(low.z, corner.z));
        high = hc_v3(high.x, hc_maxf(high.y, corner.y), hc_maxf(high.z, corner.z));
    }
    const hc_vec3 margin = {BOX_MARGIN, BOX_MARGIN, BOX_MARGIN};
    return hc_frustum_sees_box(frustum, hc_v3_sub(low, margin), hc_v3_add(high, margin));
}

/* Trims plates that are out of sight from both sides of a chunk. */
static hc_ring_piece piece_of(const hc_ring_terrain *terrain, const hc_ring_sight *sight,
                              int chunk) {
    const hc_ring_fields *fields = &terrain->fields;
    const hc_ring_basis ends[] = {
        hc_ring_basis_at(hc_ring_fields_ahead(fields, chunk * HC_RING_ROWS)),
        hc_ring_basis_at(hc_ring_fields_ahead(fields, (chunk + 1) * HC_RING_ROWS))};
    int first = 0;
    int end = HC_RING_PLATES;
    while (sight && first < end &&
           !in_sight(fields, &sight->matrices->frustum, ends, chunk, first)) {
        first++;
    }
    while (sight && first < end &&
           !in_sight(fields, &sight->matrices->frustum, ends, chunk, end - 1)) {
        end--;
    }
    const int level = level_of(terrain, chunk);
    const int per_plate = HC_RING_PLATE >> level;
    const int columns = ((end - first) * per_plate + HC_MAX_LANES - 1) & -HC_MAX_LANES;
    return (hc_ring_piece){.chunk = chunk,
                           .level = level,
                           .first_column =
                               hc_mini(first * per_plate, HC_RING_PLATES * per_plate - columns),
                           .columns = columns};
}

bool hc_ring_terrain_update(hc_ring_terrain *terrain, const hc_ring_sim *sim,
                            const hc_ring_sight *sight, hc_error *error) {
    hc_ring_fields *fields = &terrain->fields;
    hc_ring_fields_begin(fields, sim);
    const float detail = sight ? hc_detail(sight->height) : 1.0f;
    terrain->lod = (hc_ring_lod){0};
    terrain->focal_px = FLT_MAX;
    if (sight) {
        terrain->eye = sight->matrices->eye;
        terrain->lod =
            hc_ring_lod_of(terrain->eye, sim->settings->height_scale,
                           hc_ring_has_regions(sim->settings) ? LOW_DETAIL * detail : detail);
        terrain->focal_px = hc_focal_px(&sight->matrices->projection, sight->height);
    }
    /* The shadows round the ship are wanted even when the land under it is out of sight. */
    hc_ring_span wanted = {.first = (HC_RING_BEHIND - 1) * HC_RING_ROWS,
                           .last = (HC_RING_BEHIND + 2) * HC_RING_ROWS};
    for (int chunk = 0; chunk < HC_RING_NEAR_CHUNKS; chunk++) {
        terrain->pieces[chunk] = piece_of(terrain, sight, chunk);
        if (terrain->pieces[chunk].columns > 0) {
            wanted.first = hc_mini(wanted.first, chunk * HC_RING_ROWS);
            wanted.last = hc_maxi(wanted.last, (chunk + 1) * HC_RING_ROWS);
        }
    }
    hc_ring_fields_fill(fields, wanted, detail);
    hc_builder_clear(&terrain->glows);
    lay_plates(terrain, sight);
    return hc_builder_ok(&terrain->plates, error);
}

hc_mesh hc_ring_terrain_mesh(const hc_ring_terrain *terrain, const hc_ring_piece *piece) {
    const size_t rows = (size_t)HC_RING_ROWS >> piece->level;
    const size_t columns = (size_t)piece->columns;
    return (hc_mesh){.positions = terrain->meshes[piece->chunk].positions,
                     .vertex_count = (rows + 1) * (columns + 1),
                     .indices = terrain->indices[piece->level][columns / HC_MAX_LANES - 1],
                     .face_colors = terrain->meshes[piece->chunk].colors,
                     .face_count = 2 * rows * columns};
}

hc_mesh hc_ring_terrain_chunk(hc_ring_terrain *terrain, int chunk) {
    const hc_ring_fields *fields = &terrain->fields;
    const hc_ring_piece *piece = &terrain->pieces[chunk];
    if (piece->columns == 0) {
        return (hc_mesh){0};
    }
    hc_rgb plates[HC_RING_PLATES];
    for (int i = 0; i < HC_RING_PLATES; i++) {
        plates[i] = plate_color(fields->sim->settings, fields->first_chunk + chunk, i);
    }
    HC_LANES_PICK(hc_ring_mesh_chunk, fields->source.simd)
    (&terrain->meshes[chunk], fields, piece, &terrain->lod, plates);
    return hc_ring_terrain_mesh(terrain, piece);
}
