#include "worlds/sea/render/woods.h"

#include "base/memory.h"
#include "scenery/grooving.h"

/* A grove is drawn coarse, and then as specks, when a tree in its middle looks shorter than these.
 * Its nearest and tallest trees look half as tall again. */
#define COARSE_PX 16.0f
#define SPECK_PX (HC_TREE_SPECK_PX / 1.5f)
#define USUAL_HEIGHT_M 8.0f

enum {
    NEAR,
    COARSE,
    SPECK
};

typedef struct hc_sea_grove_level level;

/* To music, trees stretch by a part at an accent and lean by a share of their height, less and less
 * out to DANCE_RANGE_M. */
static const float TREE_SWELL = 0.2f, TREE_SWAY = 0.16f, DANCE_RANGE_M = 320.0f;

bool hc_sea_woods_init(hc_sea_woods *woods, const hc_sea_sim *sim, hc_error *error) {
    *woods =
        (hc_sea_woods){.land = &sim->land, .groove = &sim->groove, .trees = hc_trees_create(error)};
    return woods->trees;
}

void hc_sea_woods_release(hc_sea_woods *woods) {
    hc_trees_destroy(woods->trees);
}

static bool plant(hc_sea_grove *grove, const hc_sea_woods *woods, int detail, hc_error *error) {
    level *l = &grove->levels[detail];
    l->ends = hc_allocate((size_t)grove->count, sizeof *l->ends, error);
    for (int i = 0; l->ends && i < grove->count; i++) {
        hc_tree tree = grove->trees[i];
        tree.coarse |= detail == COARSE;
        tree.speck = detail == SPECK;
        hc_trees_plant(woods->trees, &l->mesh, &tree);
        l->ends[i] = l->mesh.vertex_count;
    }
    return l->ends && hc_builder_ok(&l->mesh, error);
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
        free(l->ends);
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
        for (; vertex < l->ends[i]; vertex++) {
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

/* `away` is the grove's distance, as a part of the range. */
static void dance(level *l, hc_mesh *trees, const hc_grooving *groove, float growth, float away) {
    const float share = growth * hc_smoothstepf(1.0f, 0.5f, away);
    const float lean = share * TREE_SWAY * hc_grooving_lean(groove, away);
    const hc_vec3 move = {lean, share * TREE_SWELL * hc_grooving_swell(groove, away), 0.5f * lean};
    if (move.x == 0.0f && move.y == 0.0f) {
        return;
    }
    for (size_t i = 0; i < trees->vertex_count; i++) {
        hc_v3_store(l->moved + 3 * i,
                    hc_v3_add_scaled(hc_v3_load(trees->positions + 3 * i), move, l->statures[i]));
    }
    trees->positions = l->moved;
}

hc_mesh hc_sea_grove_seen(hc_sea_grove *grove, const hc_sea_woods *woods, float growth,
                          float distance_m, float metre_px) {
    const float height_px = USUAL_HEIGHT_M * growth * metre_px;
    const int detail = height_px < SPECK_PX ? SPECK : height_px < COARSE_PX ? COARSE : NEAR;
    hc_mesh trees = grow(grove, &grove->levels[detail], growth);
    dance(&grove->levels[detail], &trees, woods->groove, growth, distance_m / DANCE_RANGE_M);
    return trees;
}
