#include "worlds/ring/render/standing.h"

#include "raster/effects.h"
#include "scenery/detail.h"
#include "worlds/ring/render/herds.h"

#define NEAREST 8.0f         /* nothing is taken to be nearer the eye, in units */
#define ANIMAL_LEAST_PX 2.0f /* for hc_detail_fade */
#define ANIMAL_GAIN 1.3f     /* brightens them, as they are mostly seen against the light */
#define TENT_HEIGHT 4.2f
#define STANCE 1.2f /* from an animal's middle to its feet, fore and aft, in units */

static float ahead_of(const hc_ring_fields *fields, int chunk, hc_ring_spot spot) {
    return hc_ring_fields_ahead(fields, chunk * HC_RING_ROWS) + spot.ahead;
}

/* Vertices are jittered and slide, so the face may belong to a cell up to two away. Barycentric
 * coordinates say whether the spot is inside a face, and give its height. */
float hc_ring_drawn_height(const hc_ring_terrain *terrain, int chunk, const hc_mesh *mesh,
                           hc_ring_spot spot) {
    const hc_ring_piece *piece = &terrain->pieces[chunk];
    const hc_ring_basis basis = hc_ring_basis_at(ahead_of(&terrain->fields, chunk, spot));
    const int row = hc_floor_int(spot.ahead / HC_RING_CELL);
    const int column = hc_ring_nearest_column(spot.x);
    const int coarse_row = row >> piece->level;
    const int coarse_column = (column >> piece->level) - piece->first_column;
    float height =
        terrain->fields.heights[hc_ring_field_row(chunk * HC_RING_ROWS + row) + (size_t)column];
    float deepest = -0.01f;
    static const int STEPS[] = {0, -1, 1, -2, 2};
    for (int i = 0; i < 2 * 5 * 5 && deepest < 0.0f; i++) {
        const int r = coarse_row + STEPS[i / 10], c = coarse_column + STEPS[i / 2 % 5];
        if (r < 0 || r >= HC_RING_ROWS >> piece->level || c < 0 || c >= piece->columns) {
            continue;
        }
        hc_vec3 p[3];
        for (int k = 0; k < 3; k++) {
            const size_t vertex = mesh->indices[3 * ((2 * r + i % 2) * piece->columns + c) + k];
            const hc_vec3 at = hc_v3_sub(hc_v3_load(mesh->positions + 3 * vertex), basis.floor);
            p[k] = hc_v3(at.x - spot.x, hc_v3_dot(at, basis.up), hc_v3_dot(at, basis.ahead));
        }
        const hc_vec3 areas =
            hc_v3_cross(hc_v3(p[0].x, p[1].x, p[2].x), hc_v3(p[0].z, p[1].z, p[2].z));
        const float whole = areas.x + areas.y + areas.z;
        const float least = hc_minf(areas.x, hc_minf(areas.y, areas.z));
        if (whole > 1e-4f && least > deepest * whole) {
            deepest = least / whole;
            height = hc_v3_dot(areas, hc_v3(p[0].y, p[1].y, p[2].y)) / whole;
        }
    }
    return height;
}

/* The slope is a shear, so that legs stay upright on a hillside. */
hc_mat4 hc_ring_stance(const hc_ring_fields *fields, int chunk, hc_ring_spot spot, float height,
                       hc_ring_spot heading, float slope, float scale) {
    const hc_ring_basis basis = hc_ring_basis_at(ahead_of(fields, chunk, spot));
    const hc_vec3 forward = hc_v3_add_scaled(hc_v3(heading.x, 0, 0), basis.ahead, heading.ahead);
    hc_mat4 place = hc_mat4_translation(hc_v3_add_scaled(basis.floor, basis.up, height));
    place.m[12] = spot.x;
    hc_v3_store(place.m, hc_v3_scale(hc_v3_cross(forward, basis.up), scale));
    hc_v3_store(place.m + 4, hc_v3_scale(basis.up, scale));
    hc_v3_store(place.m + 8, hc_v3_scale(hc_v3_add_scaled(forward, basis.up, slope), -scale));
    return place;
}

float hc_ring_size_px(const hc_ring_terrain *terrain, hc_vec3 at, float size) {
    return size * (terrain->focal_px / hc_maxf(hc_v3_length(hc_v3_sub(at, terrain->eye)), NEAREST));
}

/* What the place does to a colour before the rasteriser lights it. */
typedef struct tint {
    hc_rgb shade;
    float haze, night;
} tint;

/* A thing is in the sun unless the shadows lie over its top. */
static tint tint_at(const hc_ring_fields *fields, const hc_ring_row *row, float clear) {
    const float sunshine = hc_smoothstepf(-1.5f, 1.5f, clear);
    return (tint){.shade = hc_rgb_lerp(HC_RING_TREE_SHADE, (hc_rgb){1, 1, 1}, sunshine),
                  .haze = row->light.haze,
                  .night = HC_RING_NIGHT_GREYING * fields->light.night};
}

static uint32_t tinted(uint32_t color, const tint *by) {
    if (by->night > 0.0f) {
        const uint32_t grey = hc_channel_round((float)(color >> 8 & 255) * HC_RING_NIGHT_CONTRAST +
                                               HC_RING_NIGHT_LIFT);
        color = hc_color_lerp(color, HC_OPAQUE | grey * 0x010101u, by->night);
    }
    return hc_color_lerp(hc_color_light(color, by->shade), HC_RING_TREE_HAZE, by->haze);
}

/* Faces come in runs of one colour, so each is worked out once a run. */
static void tint_since(hc_builder *wood, hc_builder_mark start, const tint *by) {
    uint32_t plain = 0, color = 0;
    for (size_t face = start.face; face < wood->face_count; face++) {
        if (wood->colors[face] != plain) {
            plain = wood->colors[face];
            color = tinted(plain, by);
        }
        wood->colors[face] = color;
    }
}

/* On a vertex of level 0, whatever the chunk's level, so that it does not slide about. */
static hc_vec3 foot_of(const hc_ring_fields *fields, int chunk, const hc_ring_tree *tree) {
    const int index = chunk * HC_RING_ROWS + tree->row;
    const hc_ring_row *row = &fields->rows[index];
    const hc_ring_chunk *rest = fields->chunks[chunk];
    hc_vec3 foot = hc_v3_add_scaled(row->basis.floor, row->basis.up,
                                    fields->heights[hc_ring_field_row(index) + tree->column]);
    foot.x = hc_ring_column_x(tree->column) + rest->jitter_x[tree->row][tree->column];
    return hc_v3_add_scaled(foot, row->basis.ahead, rest->jitter_ahead[tree->row][tree->column]);
}

static void plant(hc_ring_terrain *terrain, int chunk, const hc_ring_tree *tree) {
    const hc_ring_fields *fields = &terrain->fields;
    const int index = chunk * HC_RING_ROWS + tree->row;
    const hc_ring_row *row = &fields->rows[index];
    const hc_vec3 foot = foot_of(fields, chunk, tree);
    const float grown = tree->height * row->life.trees;
    const float tall_px = hc_ring_size_px(terrain, foot, grown);
    const float height = grown * hc_detail_fade(tall_px, HC_TREE_LEAST_PX);
    if (height <= 0.0f) {
        return;
    }
    const size_t at = hc_ring_field_row(index) + tree->column;
    const tint by = tint_at(fields, row, fields->heights[at] + height - fields->shadows[at]);
    const bool speck = tall_px < HC_TREE_SPECK_PX;
    hc_builder *wood = &terrain->woods[chunk];
    const hc_builder_mark start = hc_builder_here(wood);
    if (tree->kind == HC_RING_CACTUS || (tree->kind == HC_RING_FIR && !speck)) {
        const hc_mesh model = hc_builder_mesh(&terrain->wildlife[tree->kind - HC_RING_FIR]);
        const hc_mat4 turn =
            hc_mat4_place(hc_v3(0, 0, 0), (float)(tree->variety % 64), 0, 0, height);
        hc_builder_append(wood, &model, &turn);
        tint_since(wood, start, &by);
    } else {
        const bool fir = tree->kind == HC_RING_FIR;
        const uint32_t leaves =
            fir ? HC_RING_FAR_FIR
                : hc_color_light(fields->sim->settings->leaves, HC_RING_LEAF_TINTS[tree->kind]);
        hc_trees_plant(terrain->trees, wood,
                       &(hc_tree){.kind = fir ? HC_TREE_CONIFER : (hc_tree_kind)tree->kind,
                                  .height = height,
                                  .variety = tree->variety,
                                  .leaves = tinted(leaves, &by),
                                  .coarse = true,
                                  .speck = speck});
    }
    hc_mat4 upright = hc_mat4_translation(foot);
    hc_v3_store(upright.m + 4, row->basis.up);
    hc_v3_store(upright.m + 8, hc_v3_scale(row->basis.ahead, -1.0f));
    hc_builder_transform(wood, start, &upright);
}

/* The scale of something of this size: what it has grown to, less if it is a speck on the screen.
 */
static float shown_scale(const hc_ring_terrain *terrain, int chunk, hc_ring_spot spot, float size) {
    const float ahead = ahead_of(&terrain->fields, chunk, spot);
    const float grown = hc_ring_life_at(ahead).trees;
    const float tall_px =
        hc_ring_size_px(terrain, hc_ring_bend(hc_v3(spot.x, 0, -ahead)), grown * size);
    return grown * hc_detail_fade(tall_px, ANIMAL_LEAST_PX);
}

static tint tint_of_spot(const hc_ring_fields *fields, int chunk, hc_ring_spot spot, float top) {
    const float shadow = hc_ring_shadow_height(fields, spot.x, ahead_of(fields, chunk, spot));
    return tint_at(fields, &fields->rows[chunk * HC_RING_ROWS + HC_RING_ROWS / 2], top - shadow);
}

static void add_animal(hc_ring_terrain *terrain, int chunk, const hc_mesh *mesh, int member) {
    const hc_ring_fields *fields = &terrain->fields;
    const hc_ring_herd *herd = &fields->chunks[chunk]->herd;
    const float size = hc_ring_habits_of[herd->species].size;
    const hc_ring_gait gait = hc_ring_gait_of(herd, member, fields->sim->flight.ticks);
    const float scale = gait.scale * shown_scale(terrain, chunk, gait.place, size);
    if (scale <= 0.0f) {
        return;
    }
    float feet[2];
    for (int i = 0; i < 2; i++) {
        const float reach = i ? -STANCE : STANCE;
        feet[i] =
            hc_ring_drawn_height(terrain, chunk, mesh,
                                 (hc_ring_spot){gait.place.x + reach * gait.heading.x,
                                                gait.place.ahead + reach * gait.heading.ahead});
    }
    const float ground = (feet[0] + feet[1]) / 2;
    const hc_mat4 place = hc_ring_stance(fields, chunk, gait.place, ground, gait.heading,
                                         (feet[0] - feet[1]) / (2 * STANCE), scale);
    tint by = tint_of_spot(fields, chunk, gait.place, ground + size);
    by.shade = hc_rgb_scale(hc_rgb_lerp(by.shade, (hc_rgb){1, 1, 1}, 0.5f), ANIMAL_GAIN);
    by.night /= 2;
    const hc_builder_mark start = hc_builder_here(&terrain->woods[chunk]);
    hc_ring_add_animal(&terrain->woods[chunk], terrain->wildlife, herd->species, &gait, &place);
    tint_since(&terrain->woods[chunk], start, &by);
}

bool hc_ring_tent_place(const hc_ring_terrain *terrain, int chunk, const hc_mesh *mesh, float scale,
                        hc_mat4 *place) {
    hc_ring_spot spot = terrain->fields.chunks[chunk]->camp;
    spot.x -= HC_RING_HEARTH_X;
    scale *= shown_scale(terrain, chunk, spot, TENT_HEIGHT);
    *place = hc_ring_stance(&terrain->fields, chunk, spot,
                            hc_ring_drawn_height(terrain, chunk, mesh, spot), (hc_ring_spot){0, 1},
                            0, scale);
    return scale > 0.0f;
}

static void pitch_tent(hc_ring_terrain *terrain, int chunk, const hc_mat4 *place) {
    const hc_ring_fields *fields = &terrain->fields;
    const float top = hc_ring_unbend(hc_v3_load(place->m + 12)).y + TENT_HEIGHT;
    const tint by = tint_of_spot(fields, chunk, fields->chunks[chunk]->camp, top);
    const hc_mesh tent = hc_builder_mesh(&terrain->wildlife[HC_RING_TENT_MODEL]);
    const hc_builder_mark start = hc_builder_here(&terrain->woods[chunk]);
    hc_builder_append(&terrain->woods[chunk], &tent, place);
    tint_since(&terrain->woods[chunk], start, &by);
}

static void stand_on(hc_ring_terrain *terrain, int chunk, const hc_mesh *mesh) {
    const hc_ring_piece *piece = &terrain->pieces[chunk];
    const hc_ring_chunk *rest = terrain->fields.chunks[chunk];
    hc_builder_clear(&terrain->woods[chunk]);
    if (piece->columns == 0) {
        return;
    }
    for (size_t i = 0; i < rest->tree_count; i++) {
        const int column = (rest->trees[i].column >> piece->level) - piece->first_column;
        if (column >= 0 && column < piece->columns) {
            plant(terrain, chunk, &rest->trees[i]);
        }
    }
    for (int i = 0; i < rest->herd.count && terrain->fields.sim->settings->animals; i++) {
        add_animal(terrain, chunk, mesh, i);
    }
    hc_mat4 tent;
    if (rest->has_camp && hc_ring_tent_place(terrain, chunk, mesh, 1.0f, &tent)) {
        pitch_tent(terrain, chunk, &tent);
    }
}

static void chunk_job(void *context, size_t index, int worker) {
    (void)worker;
    const hc_mesh mesh = hc_ring_terrain_chunk(context, (int)index);
    stand_on(context, (int)index, &mesh);
}

bool hc_ring_draw_land(hc_ring_terrain *terrain, hc_renderer *renderer, hc_error *error) {
    const hc_draw_desc already_lit = {.unlit = true};
    hc_pool_run(hc_renderer_pool(renderer), HC_RING_NEAR_CHUNKS, chunk_job, terrain);
    for (int chunk = 0; chunk < HC_RING_NEAR_CHUNKS; chunk++) {
        if (terrain->pieces[chunk].columns == 0) {
            continue;
        }
        if (!hc_builder_ok(&terrain->woods[chunk], error)) {
            return false;
        }
        const uint64_t key = (uint64_t)(terrain->fields.first_chunk + chunk);
        const hc_mesh mesh = hc_ring_terrain_mesh(terrain, &terrain->pieces[chunk]);
        const hc_mesh wood = hc_builder_mesh(&terrain->woods[chunk]);
        if (terrain->fields.light.lamps > 0.0f) {
            hc_ring_light_fires(terrain, chunk, &mesh);
        }
        hc_draw_mesh_as(renderer, "terrain", key, &mesh, &already_lit);
        if (wood.face_count > 0) {
            hc_draw_mesh_as(renderer, "trees", key, &wood, NULL);
        }
    }
    const hc_mesh plates = hc_builder_mesh(&terrain->plates);
    hc_draw_mesh_as(renderer, "plates", 0, &plates, &already_lit);
    return true;
}
