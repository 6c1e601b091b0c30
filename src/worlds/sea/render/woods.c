#include "worlds/sea/render/woods.h"

#include <float.h>
#include <string.h>

#include "base/memory.h"
#include "scenery/grooving.h"

/* A grove is drawn coarse, and then as specks, when a tree in its middle looks shorter than these.
 * Its nearest and tallest trees look half as tall again. */
#define COARSE_PX 16.0f
#define SPECK_PX (HC_TREE_SPECK_PX / 1.5f)
#define USUAL_HEIGHT_M 8.0f
#define MOST_SHOWN 48000 /* faces, and vertices; any more groves are drawn whole */

enum {
    NEAR,
    COARSE,
    SPECK
};

typedef struct hc_sea_grove_level level;
typedef struct hc_sea_planted planted;

/* To music, trees stretch by a part at an accent and lean by a share of their height, less and less
 * out to DANCE_RANGE_M. */
static const float TREE_SWELL = 0.2f, TREE_SWAY = 0.16f, DANCE_RANGE_M = 320.0f;

bool hc_sea_woods_init(hc_sea_woods *woods, const hc_sea_sim *sim, hc_error *error) {
    *woods =
        (hc_sea_woods){.land = &sim->land, .groove = &sim->groove, .trees = hc_trees_create(error)};
    hc_builder_reserve(&woods->shown, MOST_SHOWN, MOST_SHOWN);
    return woods->trees && hc_builder_ok(&woods->shown, error);
}

void hc_sea_woods_release(hc_sea_woods *woods) {
    hc_trees_destroy(woods->trees);
    hc_builder_release(&woods->shown);
}

/* Of the tree that was added since the vertex `first`. */
static planted bounds_of(const hc_builder *mesh, size_t first) {
    hc_vec3 low = {FLT_MAX, FLT_MAX, FLT_MAX};
    hc_vec3 high = {-FLT_MAX, -FLT_MAX, -FLT_MAX};
    for (size_t i = first; i < mesh->vertex_count; i++) {
        const hc_vec3 at = hc_v3_load(mesh->positions + 3 * i);
        low = hc_v3(hc_minf(low.x, at.x), hc_minf(low.y, at.y), hc_minf(low.z, at.z));
        high = hc_v3(hc_maxf(high.x, at.x), hc_maxf(high.y, at.y), hc_maxf(high.z, at.z));
    }
    return (planted){.end = hc_builder_here(mesh),
                     .middle = hc_v3_lerp(low, high, 0.5f),
                     .half = hc_v3_scale(hc_v3_sub(high, low), 0.5f)};
}

static bool plant(hc_sea_grove *grove, const hc_sea_woods *woods, int detail, hc_error *error) {
    level *l = &grove->levels[detail];
    l->planted = hc_allocate((size_t)grove->count, sizeof *l->planted, error);
    for (int i = 0; l->planted && i < grove->count; i++) {
        hc_tree tree = grove->trees[i];
        tree.coarse |= detail == COARSE;
        tree.speck = detail == SPECK;
        const size_t first = l->mesh.vertex_count;
        hc_trees_plant(woods->trees, &l->mesh, &tree);
        l->planted[i] = bounds_of(&l->mesh, first);
    }
    return l->planted && hc_builder_ok(&l->mesh, error);
}

static bool measure(const hc_sea_terrain *terrain, level *l, hc_error *error) {
    const size_t count = l->mesh.vertex_count;
    l->statures = hc_allocate(count, sizeof(float), error);
    l->moved = hc_allocate(count, 3 * sizeof(float), error);
    for (size_t i = 0; l->statures && i < count; i++) {
        const hc_vec3 at = hc_v3_load(l->mesh.positions + 3 * i);
        l->statures[i] = hc_maxf(at.y - hc_sea_ground_height(terrain, at), 0.0f);
    }
    return l->statures && l->moved;
}

bool hc_sea_grove_init(hc_sea_grove *grove, const hc_sea_woods *woods, int corner, int cells,
                       hc_error *error) {
    grove->trees = hc_allocate((size_t)cells * (size_t)cells, sizeof(hc_tree), error);
    bool ok = grove->trees;
    for (int cell = 0; ok && cell < cells * cells; cell++) {
        const hc_vec3 at = hc_sea_grid_point(corner + cell / cells * HC_SEA_SIDE + cell % cells);
        grove->count += hc_sea_tree_in(woods->land, at, &grove->trees[grove->count]);
    }
    for (int detail = 0; ok && grove->count > 0 && detail < HC_SEA_GROVE_LEVELS; detail++) {
        ok = plant(grove, woods, detail, error) &&
             measure(woods->land->terrain, &grove->levels[detail], error);
    }
    return ok;
}

void hc_sea_grove_release(hc_sea_grove *grove) {
    for (level *l = grove->levels; l < grove->levels + HC_SEA_GROVE_LEVELS; l++) {
        hc_builder_release(&l->mesh);
        free(l->planted);
        free(l->statures);
        free(l->moved);
    }
    free(grove->trees);
}

/* Each tree is scaled about its foot. */
static hc_mesh grow(const hc_sea_grove *grove, level *l, float growth) {
    hc_mesh mesh = hc_builder_mesh(&l->mesh);
    if (growth == 1.0f) {
        return mesh;
    }
    size_t vertex = 0;
    for (int i = 0; i < grove->count; i++) {
        const hc_vec3 shift = hc_v3_scale(grove->trees[i].position, 1.0f - growth);
        for (; vertex < l->planted[i].end.vertex; vertex++) {
            hc_v3_store(l->moved + 3 * vertex,
                        hc_v3_add_scaled(shift, hc_v3_load(mesh.positions + 3 * vertex), growth));
        }
    }
    mesh.positions = l->moved;
    return mesh;
}

hc_mesh hc_sea_grove_mesh(hc_sea_grove *grove, float growth) {
    return grow(grove, &grove->levels[NEAR], growth);
}

/* How far a vertex moves for each metre of its stature. `away` is the grove's distance, as a part
 * of the range. */
static hc_vec3 dance_move(const hc_grooving *groove, float growth, float away) {
    const float share = growth * hc_smoothstepf(1.0f, 0.5f, away);
    const float lean = share * TREE_SWAY * hc_grooving_lean(groove, away);
    return hc_v3(lean, share * TREE_SWELL * hc_grooving_swell(groove, away), 0.5f * lean);
}

static void dance(float *to, const float *from, const float *statures, size_t count, hc_vec3 move) {
    for (size_t i = 0; i < count; i++) {
        hc_v3_store(to + 3 * i, hc_v3_add_scaled(hc_v3_load(from + 3 * i), move, statures[i]));
    }
}

void hc_sea_woods_look(hc_sea_woods *woods, const hc_frustum *frustum, hc_sea_skyline *skyline) {
    woods->frustum = frustum;
    woods->skyline = skyline;
    hc_builder_clear(&woods->shown);
}

/* `sway` is the length of the dance's move. */
static bool shows(const hc_sea_woods *woods, const planted *tree, float sway) {
    const float slack = 2.0f * tree->half.y * sway;
    const hc_vec3 half = hc_v3_add(tree->half, hc_v3(slack, slack, slack));
    return hc_frustum_sees_box(woods->frustum, hc_v3_sub(tree->middle, half),
                               hc_v3_add(tree->middle, half)) &&
           !hc_sea_skyline_hides(woods->skyline, hc_v3_add(tree->middle, hc_v3(0, half.y, 0)),
                                 hc_maxf(half.x, half.z));
}

/* Adds one tree to a mesh that is being gathered at the end of `shown`, from its vertex `first`. */
static void gather(hc_builder *shown, size_t first, const level *l, int tree, hc_vec3 move) {
    const hc_builder_mark from = tree ? l->planted[tree - 1].end : (hc_builder_mark){0};
    const size_t vertices = l->planted[tree].end.vertex - from.vertex;
    const size_t faces = l->planted[tree].end.face - from.face;
    dance(shown->positions + 3 * shown->vertex_count, l->mesh.positions + 3 * from.vertex,
          l->statures + from.vertex, vertices, move);
    const uint32_t shift = (uint32_t)(shown->vertex_count - first - from.vertex);
    const uint32_t *source = l->mesh.indices + 3 * from.face;
    uint32_t *indices = shown->indices + 3 * shown->face_count;
    for (size_t i = 0; i < 3 * faces; i += 3) {
        indices[i] = source[i] + shift;
        indices[i + 1] = source[i + 1] + shift;
        indices[i + 2] = source[i + 2] + shift;
    }
    memcpy(shown->colors + shown->face_count, l->mesh.colors + from.face, faces * sizeof(uint32_t));
    shown->vertex_count += vertices;
    shown->face_count += faces;
}

/* Copying a tree costs far less than drawing one that is hidden. */
static hc_mesh trees_shown(const hc_sea_grove *grove, hc_sea_woods *woods, const level *l,
                           hc_vec3 move) {
    hc_builder *shown = &woods->shown;
    const hc_builder_mark start = hc_builder_here(shown);
    const float sway = hc_v3_length(move);
    for (int i = 0; i < grove->count; i++) {
        if (shows(woods, &l->planted[i], sway)) {
            gather(shown, start.vertex, l, i, move);
        }
    }
    return (hc_mesh){.positions = shown->positions + 3 * start.vertex,
                     .vertex_count = shown->vertex_count - start.vertex,
                     .indices = shown->indices + 3 * start.face,
                     .face_colors = shown->colors + start.face,
                     .face_count = shown->face_count - start.face};
}

hc_mesh hc_sea_grove_seen(hc_sea_grove *grove, hc_sea_woods *woods, float growth, float distance_m,
                          float metre_px) {
    const float height_px = USUAL_HEIGHT_M * growth * metre_px;
    const int detail = height_px < SPECK_PX ? SPECK : height_px < COARSE_PX ? COARSE : NEAR;
    level *l = &grove->levels[detail];
    const hc_vec3 move = dance_move(woods->groove, growth, distance_m / DANCE_RANGE_M);
    if (woods->skyline && growth == 1.0f && detail != SPECK &&
        woods->shown.vertex_count + l->mesh.vertex_count <= MOST_SHOWN &&
        woods->shown.face_count + l->mesh.face_count <= MOST_SHOWN) {
        return trees_shown(grove, woods, l, move);
    }
    hc_mesh trees = grow(grove, l, growth);
    if (move.x != 0.0f || move.y != 0.0f) {
        dance(l->moved, trees.positions, l->statures, trees.vertex_count, move);
        trees.positions = l->moved;
    }
    return trees;
}
