#include "worlds/dream/woods.h"

#include "base/color.h"
#include "base/random.h"
#include "worlds/dream/ground.h"
#include "worlds/dream/terrain.h"

#define WOOD_SIZE 520.0 /* units across, roughly */
#define THICKEST 0.5f   /* the share of points that have a tree, in the heart of a wood */
#define SHORE 5.0f      /* units above the water that stay bare */
#define TREE_LINE 0.42f /* as a part of the summit's height */
#define STEEPEST 1.0f   /* rise over run */

/* Each tree starts to grow at a distance of its own, up to the end of the grove's level. */
#define FARTHEST (2.0f * HC_DREAM_FINE_RANGE - 20.0f)
#define SPROUTING_SPREAD 600.0f
#define GROWING_SPAN 420.0f

#define BARK 0xFF6B4A48u
#define SHADED_LEAVES 0.72f

/* The side-0 face of the grove's cell that a site is in. */
static int cell_of(const hc_dream_site *site) {
    return hc_dream_face_index(site->i / 2, site->j / 2, 0);
}

static float slope_at(const hc_dream_form *form, int i, int j) {
    const float *y = &form->y[j / 2 * HC_DREAM_SIDE + i / 2];
    const float *beyond = y + HC_DREAM_SIDE;
    const float rise = hc_maxf(hc_maxf(fabsf(y[1] - y[0]), fabsf(beyond[1] - beyond[0])),
                               hc_maxf(fabsf(beyond[0] - y[0]), fabsf(beyond[1] - y[1])));
    return rise / (HC_DREAM_CELL << HC_DREAM_GROVE_LEVEL);
}

/* The lower of the heights that the two levels give a site, above the water. */
static float dryness(const hc_dream_chunk *chunk, const hc_dream_land *land, int i, int j,
                     float fine_height) {
    int ends[2];
    hc_dream_edge_ends(i, j, ends);
    const float coarse_height = (chunk->own.y[ends[0]] + chunk->own.y[ends[1]]) / 2.0f;
    return hc_minf(fine_height, coarse_height) - land->relief.water_level;
}

static void sow_row(hc_dream_grove *grove, const hc_dream_land *land, int j) {
    const hc_dream_point corner = hc_dream_vertex_point(grove->chunk->address, 0, 0);
    const hc_noise woods = {hc_hash1(land->seed, -1), HC_DREAM_CELL / WOOD_SIZE, 2, 0.5f};
    hc_dream_point points[HC_DREAM_GROVE_SIDE];
    double x[HC_DREAM_GROVE_SIDE], z[HC_DREAM_GROVE_SIDE];
    for (int i = 0; i < HC_DREAM_GROVE_SIDE; i++) {
        points[i] = (hc_dream_point){corner.i + i, corner.j + j};
        z[i] = (double)points[i].j;
        x[i] = (double)points[i].i + z[i] / 2.0;
    }
    float thickness[HC_DREAM_GROVE_SIDE];
    hc_dream_sample samples[HC_DREAM_GROVE_SIDE];
    hc_noise2_batch(&woods, land->simd, x, z, HC_DREAM_GROVE_SIDE, thickness);
    hc_dream_land_sample(land, points, HC_DREAM_GROVE_SIDE, samples);
    for (int i = 0; i < HC_DREAM_GROVE_SIDE; i++) {
        const float above = dryness(grove->chunk, land, i, j, samples[i].height);
        const float altitude = above / (TREE_LINE * hc_dream_land_summit(land) + 4.0f * SHORE);
        const float vigour = hc_smoothstepf(-0.15f, 0.45f, thickness[i]) *
                             hc_smoothstepf(1.0f, 0.4f, altitude) *
                             hc_smoothstepf(STEEPEST, 0.6f, slope_at(&grove->chunk->own, i, j));
        const uint64_t bits = hc_hash2(woods.seed, points[i].i, points[i].j);
        if (above > SHORE && hc_hash_unit(bits) < THICKEST * vigour) {
            const float luck = hc_hash_unit(bits << 24);
            const float height = HC_DREAM_TREE_HEIGHT * (0.45f + 0.25f * vigour + 0.3f * luck);
            /* Broad trees fringe the woods, low down. */
            const bool broad =
                (float)(bits & 255) / 255.0f > 2.0f * thickness[i] + 1.8f * altitude - 0.35f;
            grove->sites[grove->count++] = (hc_dream_site){
                (uint8_t)i, (uint8_t)j, broad ? HC_TREE_BROADLEAF : HC_TREE_CONIFER,
                (uint8_t)(broad ? 0.8f * height : height), (uint32_t)hc_mix64(bits)};
        }
    }
}

void hc_dream_grove_sow(hc_dream_grove *grove, const hc_dream_chunk *chunk,
                        const hc_dream_land *land) {
    grove->chunk = chunk;
    grove->count = 0;
    for (int j = 0; j < HC_DREAM_GROVE_SIDE; j++) {
        sow_row(grove, land, j);
    }
}

/* Where the piece puts a site. False if some other piece has it. */
static bool find_foot(const hc_dream_piece *piece, const hc_dream_site *site, hc_vec3 *foot) {
    const hc_dream_address *address = &piece->chunk->address;
    const float *positions = piece->mesh.positions;
    const int quarter = site->j / HC_DREAM_CELLS * 2 + site->i / HC_DREAM_CELLS;
    int ends[2];
    if (address->level == HC_DREAM_GROVE_LEVEL) {
        hc_dream_edge_ends(site->i, site->j, ends);
        *foot = hc_v3_lerp(hc_v3_load(positions + 3 * ends[0]), hc_v3_load(positions + 3 * ends[1]),
                           0.5f);
        return piece->quarters >> quarter & 1;
    }
    const int vertex = site->j % HC_DREAM_CELLS * HC_DREAM_SIDE + site->i % HC_DREAM_CELLS;
    *foot = hc_v3_load(positions + 3 * vertex);
    return quarter == (address->j & 1) * 2 + (address->i & 1);
}

/* The renderer's lights know nothing of the mountains' shadows, so the leaves are dimmed here. */
static uint32_t leaves_of(const hc_dream_planting *planting, const hc_dream_grove *grove,
                          const hc_dream_site *site) {
    const hc_dream_paint *paint = planting->paint;
    const uint32_t face = grove->chunk->own.faces[cell_of(site)];
    const float clearance = paint->sun_height - (float)(face >> paint->horizon_shift & 255);
    const float light =
        hc_lerpf(SHADED_LEAVES, 1.0f, hc_clampf(clearance / HC_DREAM_PENUMBRA + 0.5f, 0.0f, 1.0f));
    return hc_color_light(site->kind == HC_TREE_CONIFER ? planting->needles : planting->blossom,
                          (hc_rgb){light, light, (1.0f + light) / 2.0f});
}

void hc_dream_woods_plant(const hc_dream_planting *planting, const hc_dream_piece *piece) {
    for (size_t k = 0; piece->grove && k < piece->grove->count; k++) {
        const hc_dream_site *site = &piece->grove->sites[k];
        hc_tree tree = {.kind = (hc_tree_kind)site->kind,
                        .variety = hc_mix64(site->variety),
                        .bark = BARK,
                        .coarse = true};
        if (!find_foot(piece, site, &tree.position)) {
            continue;
        }
        const float sprouts = FARTHEST - SPROUTING_SPREAD * (float)(site->variety >> 24) / 255.0f;
        const float distance = hc_v3_length(hc_v3_sub(tree.position, planting->matrices->eye));
        tree.height = site->height * hc_smoothstepf(sprouts, sprouts - GROWING_SPAN, distance);
        if (tree.height > 0.0f &&
            hc_frustum_sees_sphere(&planting->matrices->frustum, tree.position, tree.height)) {
            tree.leaves = leaves_of(planting, piece->grove, site);
            hc_trees_plant(planting->trees, planting->builder, &tree);
        }
    }
}
