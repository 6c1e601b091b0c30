#include "worlds/dig/render/plants.h"

#include "raster/effects.h"
#include "scenery/detail.h"
#include "scenery/grooving.h"
#include "worlds/dig/art/palette.h"
#include "worlds/dig/art/shapes.h"

#define PALM_HEIGHT 3.2f     /* over the water: palms stand below this */
#define CONIFER_HEIGHT 22.0f /* and conifers are commoner above this */
#define TUFT_RANGE 46.0f
#define TUFT_ROOM 6000 /* faces */
#define TUFT_ODDS 20   /* in 256, for each grassy face */
#define FLOWER_ODDS 56 /* in 256, for each tuft */
#define BREEZE_PERIOD_S 3.1

/* Heights on the screen, below which a tree takes its coarse mesh, and is left out. */
#define COARSE_TREE_PX 20.0f
#define LEAST_TREE_PX 2.0f

/* Of so many varieties of tree, so many are conifers, low down and high up. One has autumn leaves.
 */
static const uint32_t varieties = 8, conifers[2] = {2, 5};
/* How a tree makes way: the share of its width that it loses, and its shear for each cell away. */
static const float TREE_NARROWING = 0.75f, TREE_LEAN = 0.14f;
static const float SHORTEST_TUFT = 0.6f, BREEZE_LEAN = 0.16f; /* cells; a share of its height */

/* To music, a plant grows by a part at an accent, and leans by a share of its height. The swell
 * takes its whole time to travel DANCE_RANGE cells. */
static const float TREE_SWELL = 0.22f, TREE_SWAY = 0.16f, TUFT_SWELL = 0.6f, TUFT_SWAY = 0.4f;
static const float DANCE_RANGE = 220.0f;

bool hc_dig_plants_init(hc_dig_plants *plants, hc_error *error) {
    plants->models = hc_trees_create(error);
    hc_builder_reserve(&plants->tufts, (size_t)TUFT_ROOM * 3, TUFT_ROOM);
    return plants->models && hc_builder_ok(&plants->tufts, error);
}

void hc_dig_plants_release(hc_dig_plants *plants) {
    hc_trees_destroy(plants->models);
    hc_builder_release(&plants->tufts);
}

void hc_dig_grove_thin(hc_dig_grove *grove) {
    for (size_t i = 0; i < HC_DIG_MAX_TREES; i++) {
        hc_builder_release(&grove->trees[i][0]);
    }
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        free(grove->meadows[i].faces);
        grove->meadows[i] = (hc_dig_meadow){0};
    }
}

void hc_dig_grove_release(hc_dig_grove *grove) {
    hc_dig_grove_thin(grove);
    for (size_t i = 0; i < HC_DIG_MAX_TREES; i++) {
        hc_builder_release(&grove->trees[i][1]);
    }
}

static hc_tree species(const hc_dig_tree *tree, const hc_dig_settings *settings) {
    const float altitude = tree->foot.y - settings->water_level;
    hc_tree look = {.kind = HC_TREE_BROADLEAF,
                    .position = tree->foot,
                    .height = tree->height * tree->growth,
                    .variety = tree->variety,
                    .leaves = settings->leaves};
    if (altitude < PALM_HEIGHT) {
        look.kind = HC_TREE_PALM;
    } else if (tree->variety % varieties < conifers[altitude > CONIFER_HEIGHT]) {
        look.kind = HC_TREE_CONIFER;
        look.leaves = hc_dig_tint(look.leaves, hc_dig_conifer_tint);
    } else if (tree->variety % varieties == varieties - 1) {
        look.leaves = hc_dig_tint(look.leaves, hc_dig_autumn_tint);
    }
    return look;
}

/* Whether the tree reaches into a chunk whose light has changed. It is narrower than a chunk, so
 * its box's corners tell. */
static bool is_relit(const hc_dig_tree *tree, const hc_dig_chunk_set *relit) {
    const hc_grid_box box = hc_dig_tree_box(tree);
    bool found = false;
    for (int corner = 0; corner < 8; corner++) {
        const int32_t *x = corner & 1 ? box.high : box.low;
        const int32_t *y = corner & 2 ? box.high : box.low;
        const int32_t *z = corner & 4 ? box.high : box.low;
        found |= relit->has[hc_dig_chunk_at(x[0], y[1], z[2])];
    }
    return found;
}

static bool plant_tree(const hc_dig_plants *plants, const hc_dig_terrain *terrain, hc_tree look,
                       hc_builder meshes[2], hc_error *error) {
    for (int coarse = 0; coarse < 2; coarse++) {
        hc_builder *mesh = &meshes[coarse];
        look.coarse = coarse;
        hc_builder_clear(mesh);
        hc_trees_plant(plants->models, mesh, &look);
        if (!hc_dig_pad_mesh(mesh)) {
            return hc_builder_ok(mesh, error);
        }
        const hc_dig_lighting how = {.albedos = mesh->colors, .lift = 1};
        HC_LANES_PICK(hc_dig_light_faces, terrain->simd)(&terrain->light, mesh, &how);
    }
    return true;
}

/* A face is known by two of its corners' cells, which an edit elsewhere leaves alone. */
static uint64_t face_hash(const float *positions, const uint32_t *indices, size_t face) {
    const float *a = positions + indices[face * 3 + 1] * 3;
    const float *b = positions + indices[face * 3 + 2] * 3;
    return hc_mix64(hc_dig_index((int32_t)a[0], (int32_t)a[1], (int32_t)a[2]) * 7 +
                    (size_t)(int32_t)b[0] * 3 + (size_t)(int32_t)b[2]);
}

static bool sow_meadow(hc_dig_meadow *meadow, const hc_builder *mesh, const hc_dig_albedo *albedo,
                       hc_error *error) {
    meadow->count = 0;
    for (size_t face = 0; face < mesh->face_count; face++) {
        const float height = mesh->positions[mesh->indices[face * 3 + 1] * 3 + 1];
        if (height < albedo->beach_top + 1 ||
            (uint8_t)face_hash(mesh->positions, mesh->indices, face) >= TUFT_ODDS ||
            !hc_dig_is_grass(albedo, hc_dig_triangle_of(mesh->positions, mesh->indices, face))) {
            continue;
        }
        if (!hc_reserve(meadow->faces, meadow->capacity, meadow->count + 1, error)) {
            return false;
        }
        meadow->faces[meadow->count++] = (uint32_t)face;
    }
    return true;
}

bool hc_dig_grove_update(hc_dig_grove *grove, const hc_dig_plants *plants,
                         const hc_dig_forest *forest, const hc_dig_settings *settings,
                         const hc_dig_terrain *terrain, bool all, hc_error *error) {
    const hc_dig_chunk_set *relit = &terrain->relit.chunks;
    const bool any = all || memchr(relit->has, true, sizeof relit->has);
    bool ok = true;
    for (size_t i = 0; any && ok && i < forest->count; i++) {
        const hc_dig_tree *tree = &forest->trees[i];
        if (all || is_relit(tree, relit)) {
            ok = plant_tree(plants, terrain, species(tree, settings), grove->trees[i], error);
        }
    }
    for (size_t i = 0; ok && i < HC_DIG_CHUNKS; i++) {
        if (all || terrain->remeshed.has[i]) {
            ok = sow_meadow(&grove->meadows[i], &terrain->chunks[i].lods[0].mesh, &terrain->albedo,
                            error);
        }
    }
    return ok;
}

/* Trees stop nobody. One narrows and leans aside for the player, so that its leaves never fill
 * the view. The matrix is a scale and a shear that both leave the tree's foot where it is. */
static hc_mat4 make_way(const hc_dig_tree *tree, hc_vec3 eye) {
    const hc_vec3 away = hc_v3(tree->foot.x - eye.x, 0, tree->foot.z - eye.z);
    const float nearby = hc_smoothstepf(tree->height * 0.5f + 3, 1, hc_v3_length(away)) *
                         hc_smoothstepf(tree->height * 0.6f + 3, tree->height * 0.4f,
                                        fabsf(eye.y - tree->foot.y - tree->height * 0.6f));
    const float width = 1 - TREE_NARROWING * nearby;
    const hc_vec3 lean = hc_v3_scale(away, TREE_LEAN * nearby);
    hc_mat4 model = hc_mat4_scaling(hc_v3(width, 1, width));
    model.m[4] = lean.x;
    model.m[6] = lean.z;
    model.m[12] = tree->foot.x * (1 - width) - lean.x * tree->foot.y;
    model.m[14] = tree->foot.z * (1 - width) - lean.z * tree->foot.y;
    return model;
}

/* Adds a swelling and a sway, both about the foot. Some sway along x and the rest along z, so that
 * it shows from any side. `size` scales the tree too. */
static hc_mat4 dance(hc_mat4 model, const hc_dig_tree *tree, const hc_grooving *groove, hc_vec3 eye,
                     float size) {
    const float away = hc_dig_distance(tree->foot, eye) / DANCE_RANGE;
    const float swell = size * (1 + TREE_SWELL * hc_grooving_swell(groove, away)) - 1;
    const float lean = size * TREE_SWAY * hc_grooving_lean(groove, away);
    const int axis = tree->variety % 2 ? 0 : 2;
    hc_mat4 move = hc_mat4_scaling(hc_v3(1 + swell, 1 + swell, 1 + swell));
    hc_v3_store(&move.m[12], hc_v3_scale(tree->foot, -swell));
    move.m[4 + axis] = lean;
    move.m[12 + axis] -= lean * tree->foot.y;
    return hc_mat4_multiply(model, move);
}

void hc_dig_trees_draw(const hc_dig_wood *wood, const hc_dig_sim *sim, const hc_outdoors_pass *pass,
                       hc_vec3 eye) {
    const hc_camera_matrices *matrices = pass->matrices;
    const float focal_px = hc_focal_px(&matrices->projection, pass->view->height);
    for (size_t i = 0; i < wood->forest->count; i++) {
        const hc_dig_tree *tree = &wood->forest->trees[i];
        const hc_vec3 middle = hc_dig_raised(tree->foot, tree->height / 2);
        const float distance = hc_dig_distance(middle, matrices->eye);
        const float height_px = focal_px * tree->height / (distance + 1);
        const float size = hc_detail_fade(height_px, LEAST_TREE_PX);
        if (tree->growth > 0 && size > 0 && tree->foot.y >= wood->lowest &&
            hc_dig_run(hc_v3_sub(middle, matrices->eye)) - tree->height < wood->sight &&
            hc_frustum_sees_sphere(&matrices->frustum, middle, tree->height)) {
            const bool coarse =
                pass->mirrored || height_px < COARSE_TREE_PX || distance > wood->fine_range;
            const hc_mesh mesh = hc_builder_mesh(&wood->grove->trees[i][coarse]);
            hc_mat4 model = dance(make_way(tree, eye), tree, &sim->groove, eye, size);
            model.m[12] += wood->corner.x;
            model.m[14] += wood->corner.z;
            hc_draw_mesh_as(pass->view->renderer, "tree", i, &mesh,
                            &(hc_draw_desc){.model = model, .unlit = true});
        }
    }
}

typedef struct tuft {
    hc_vec3 root, side, lean; /* `side` is square to the line of sight */
    float size;
    uint32_t color; /* of the lit ground */
    uint64_t hash;
} tuft;

static void add_tuft(hc_builder *mesh, const tuft *t) {
    hc_vec3 tip = t->root;
    for (size_t i = 0; i < HC_COUNT(hc_dig_blades); i++) {
        const struct hc_dig_blade *blade = &hc_dig_blades[i];
        const float spread = blade->splay * hc_dig_blade_spread * t->size;
        const hc_vec3 foot = hc_v3_add_scaled(t->root, t->side, spread);
        const hc_vec3 half = hc_v3_scale(t->side, hc_dig_blade_width * t->size);
        const hc_vec3 rise = hc_v3_scale(t->lean, blade->height);
        tip = hc_v3_add_scaled(t->root, hc_v3_add_scaled(rise, t->side, blade->splay), t->size);
        hc_builder_triangle(
            mesh, hc_v3_sub(foot, half), hc_v3_add(foot, half), tip,
            hc_color_light(t->color, (hc_rgb){blade->shade, blade->shade, blade->shade}));
    }
    if ((uint8_t)(t->hash >> 8) < FLOWER_ODDS) {
        /* A diamond that faces the eye. The green of the lit ground tells how bright it should be.
         */
        const float brightness = hc_minf((float)(t->color >> 8 & 255) / 170 + 0.15f, 1);
        const uint32_t color =
            hc_color_lerp(t->color, hc_dig_petals[t->hash >> 20 & 3], brightness);
        const hc_vec3 across = hc_v3_scale(t->side, hc_dig_flower_width * t->size);
        const hc_vec3 left = hc_v3_sub(tip, across);
        const hc_vec3 right = hc_v3_add(tip, across);
        const hc_vec3 up = hc_v3(0, hc_dig_flower_height * t->size, 0);
        hc_builder_triangle(mesh, left, right, hc_v3_add(tip, up), color);
        hc_builder_triangle(mesh, left, right, hc_v3_sub(tip, up),
                            hc_color_mix(color, t->color, 40));
    }
}

/* What moves all the tufts in a frame. Each leans by its own blend of the two breezes. */
typedef struct stirring {
    float breezes[2];
    float sway;   /* across the line of sight */
    float growth; /* a factor */
} stirring;

/* Tufts are billboards on a hashed choice of the grassy faces. They shrink to nothing at
 * `range`, so none pops in. */
static void scatter_tufts(hc_dig_plants *plants, const hc_dig_grove *grove,
                          const hc_dig_terrain *terrain, const hc_dig_visible_chunk *visible,
                          hc_vec3 eye, float range, const stirring *stir) {
    const hc_mesh *mesh = &visible->mesh;
    const float *resting = terrain->chunks[visible->chunk].lods[0].mesh.positions;
    const hc_dig_meadow *meadow = &grove->meadows[visible->chunk];
    for (size_t i = 0; i < meadow->count; i++) {
        const size_t face = meadow->faces[i];
        const uint64_t hash = face_hash(resting, mesh->indices, face);
        const hc_vec3 root = hc_dig_triangle_of(mesh->positions, mesh->indices, face).centre;
        const hc_vec3 line = hc_v3_sub(root, eye);
        const float phase = hc_hash_unit(hash);
        const float size = hc_smoothstepf(range, range * 0.5f, hc_v3_length(line)) *
                           (SHORTEST_TUFT + 0.5f * phase);
        if (size > 0) {
            const hc_vec3 side = hc_v3_normalize(hc_v3(-line.z, 0, line.x));
            const hc_vec3 lean = {hc_lerpf(stir->breezes[0], stir->breezes[1], phase), 1, 0};
            add_tuft(&plants->tufts, &(tuft){.root = hc_v3_add(root, terrain->corner),
                                             .side = side,
                                             .lean = hc_v3_add_scaled(lean, side, stir->sway),
                                             .size = size * stir->growth,
                                             .color = mesh->face_colors[face],
                                             .hash = hash});
        }
    }
}

void hc_dig_tufts_add(hc_dig_plants *plants, const hc_dig_grove *grove,
                      const hc_dig_terrain *terrain, const hc_view *view,
                      const hc_dig_lod_ranges *ranges, const hc_dig_sim *sim) {
    /* They stay within the finest LOD. */
    const float range =
        hc_minf(TUFT_RANGE * hc_lerpf(0.5f, 1, hc_detail(view->height)), ranges->end[0]);
    const float angle = hc_tick_phase(sim->tick, BREEZE_PERIOD_S) * HC_TAU_F;
    const stirring stir = {.breezes = {BREEZE_LEAN * hc_sinf(angle), BREEZE_LEAN * hc_cosf(angle)},
                           .sway = TUFT_SWAY * hc_grooving_lean(&sim->groove, 0),
                           .growth = 1 + TUFT_SWELL * hc_grooving_swell(&sim->groove, 0)};
    for (size_t i = 0; i < terrain->visible_count && terrain->visible[i].distance < range; i++) {
        scatter_tufts(plants, grove, terrain, &terrain->visible[i], ranges->eye, range, &stir);
    }
}

/* Clearing a builder leaves its arrays, which the frame still borrows, as they are. */
bool hc_dig_tufts_draw(hc_dig_plants *plants, hc_renderer *renderer, hc_error *error) {
    const hc_mesh mesh = hc_builder_mesh(&plants->tufts);
    hc_draw_mesh_as(renderer, "grass", 0, &mesh, &(hc_draw_desc){.unlit = true, .two_sided = true});
    const bool ok = hc_builder_ok(&plants->tufts, error);
    hc_builder_clear(&plants->tufts);
    return ok;
}
