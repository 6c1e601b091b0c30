#include "worlds/sea/render/woods.h"

#include "base/random.h"
#include "geometry/noise.h"

/* However much land there is, about this many trees share it. */
#define SHORE_TREES 380.0f
#define INLAND_TREES 2600.0f

#define LOWEST_M 1.1f
#define SHORE_TOP_M 4.5f
#define STEEPEST 1.15f

bool hc_sea_woods_start(hc_sea_woods *woods, const hc_sea_terrain *terrain,
                        const hc_sea_settings *settings, hc_error *error) {
    int shore = 1;
    int inland = 1;
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        shore += terrain->after[i] > LOWEST_M && terrain->after[i] <= SHORE_TOP_M;
        inland += terrain->after[i] > SHORE_TOP_M;
    }
    *woods = (hc_sea_woods){.terrain = terrain,
                            .trees = hc_trees_create(error),
                            .palms = settings->palms,
                            .tree_line_m = SHORE_TOP_M + 0.65f * settings->land_height,
                            .shore_share = hc_minf(SHORE_TREES / (float)shore, 0.3f),
                            .inland_share = hc_minf(INLAND_TREES / (float)inland, 0.35f)};
    return woods->trees != NULL;
}

void hc_sea_woods_release(hc_sea_woods *woods) {
    hc_trees_destroy(woods->trees);
}

float hc_sea_woods_cover(const hc_sea_woods *woods, float x, float z) {
    const hc_noise groves = {
        .seed = woods->terrain->seed + 1, .frequency = 1.0 / 90.0, .octaves = 2};
    return hc_smoothstepf(-0.3f, 0.25f, hc_noise2(&groves, x, z));
}

static void plant_cell(const hc_sea_woods *woods, hc_builder *builder, float x, float z,
                       float growth) {
    hc_random random = {hc_hash3(woods->terrain->seed, (int64_t)x, (int64_t)z, 1)};
    const float chance = hc_random_range(&random, 0.0f, 1.0f);
    x += hc_random_range(&random, 0.0f, HC_SEA_CELL_M);
    z += hc_random_range(&random, 0.0f, HC_SEA_CELL_M);
    const float y = hc_sea_ground_height(woods->terrain, x, z);
    const bool shore = y <= SHORE_TOP_M;
    const float share = shore ? woods->shore_share : woods->inland_share;
    if (y < LOWEST_M || y > woods->tree_line_m || chance > share ||
        (!shore && chance > share * hc_sea_woods_cover(woods, x, z)) ||
        hc_v3_length(hc_sea_ground_slope(woods->terrain, x, z, 2.0f)) > STEEPEST) {
        return;
    }
    const hc_tree_kind tropical = shore ? HC_TREE_PALM : HC_TREE_BROADLEAF;
    const hc_tree_kind temperate = shore ? HC_TREE_BROADLEAF : HC_TREE_CONIFER;
    const hc_tree_kind kind = woods->palms ? tropical : temperate;
    const float height =
        hc_random_range(&random, 6.0f, 9.5f) * (kind == HC_TREE_BROADLEAF ? 1 : 1.2f);
    hc_trees_plant(woods->trees, builder,
                   &(hc_tree){.kind = kind,
                              .position = {x, kind == HC_TREE_BROADLEAF ? y - 1.2f : y, z},
                              .height = height * growth,
                              .variety = random.state,
                              .coarse = !shore});
}

void hc_sea_woods_plant(const hc_sea_woods *woods, hc_builder *builder, hc_vec3 corner,
                        float side_m, float growth) {
    const int cells = (int)(side_m / HC_SEA_CELL_M);
    for (int row = 0; row < cells; row++) {
        for (int column = 0; column < cells; column++) {
            plant_cell(woods, builder, corner.x + (float)column * HC_SEA_CELL_M,
                       corner.z + (float)row * HC_SEA_CELL_M, growth);
        }
    }
}
