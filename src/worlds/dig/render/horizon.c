#include "worlds/dig/render/horizon.h"

#include "raster/effects.h"
#include "scenery/grooving.h"
#include "worlds/dig/art/shapes.h"

/* These were chosen by eye. Each thing strays round the island by less than its share of the
 * circle. */
#define CRAGS 3          /* on each */
#define ISLE_SWELL 0.22f /* the part by which the far isles rise at an accent */
#define CLOUD_COUNT 20
#define CLOUD_ROUND_S 1500.0  /* in which the clouds circle the island */
#define CLOUD_TILE_TICKS 9000 /* in which those of endless land cross a tile */
#define CLOUD_DWINDLING 40.0f /* cells either side of the limit of sight */

/* `turn` is from 0 to 1. */
static hc_vec3 round_the_island(float turn, float distance, float height) {
    return hc_v3_add_scaled(hc_dig_middle(height), hc_dig_heading(turn * HC_TAU_F, 0), distance);
}

/* An outline turned on the lathe, with its vertices jittered. */
static void add_rock(hc_builder *mesh, const hc_lathe_point *outline, size_t count, hc_vec3 foot,
                     float radius, float height, hc_random *random) {
    const size_t first = mesh->vertex_count;
    const hc_mat4 place = hc_shape_at(foot, hc_v3(radius, height, radius));
    hc_shape_lathe(mesh, &place, outline, count, 11);
    for (size_t i = first * 3; i < mesh->vertex_count * 3; i++) {
        const float jitter = hc_dig_rock_jitter[i % 3] * (i % 3 == 1 ? height : radius);
        mesh->positions[i] += hc_random_range(random, -1, 1) * jitter;
    }
}

/* A low shore with crags about a third of a turn (2.1 radians) apart. They stand near and far in
 * turn, and their size grows with distance. */
static void add_archipelago(hc_builder *mesh, int number, float water_level, hc_random *random) {
    const float turn = ((float)number + hc_random_range(random, 0, 0.7f)) / HC_DIG_ARCHIPELAGOS;
    const float distance = hc_dig_pick(random, hc_dig_far_distance[number % 2]);
    const float size = hc_dig_pick(random, hc_dig_far_size) * distance;
    const hc_vec3 middle = round_the_island(turn, distance, water_level);
    add_rock(mesh, hc_dig_shore, HC_COUNT(hc_dig_shore), middle, size, size * hc_dig_shore_height,
             random);
    for (int i = 0; i < CRAGS - number % 3 / 2; i++) {
        const hc_vec3 way = hc_dig_heading(hc_random_range(random, 0, 1) + 2.1f * (float)i, 0);
        const float radius = hc_dig_pick(random, hc_dig_crag_radius) * size;
        const float height = hc_dig_pick(random, hc_dig_crag_height[i > 0]) * size;
        add_rock(mesh, hc_dig_crag, HC_COUNT(hc_dig_crag),
                 hc_v3_add_scaled(middle, way, size * hc_dig_crag_offset), radius, height, random);
    }
}

static void color_isle(hc_builder *mesh, const hc_dig_terrain *terrain) {
    for (size_t face = 0; face < mesh->face_count; face++) {
        hc_dig_triangle triangle = hc_dig_triangle_of(mesh->positions, mesh->indices, face);
        /* The albedo is defined only within the field. */
        triangle.centre = hc_dig_middle(hc_clampf(triangle.centre.y, 0, HC_DIG_HEIGHT));
        mesh->colors[face] = hc_dig_albedo_of(&terrain->albedo, triangle);
    }
    const hc_dig_lighting how = {.albedos = mesh->colors, .in_the_open = true};
    HC_LANES_PICK(hc_dig_light_faces, terrain->simd)(&terrain->light, mesh, &how);
}

bool hc_dig_far_isles_build(hc_dig_far_isles *isles, const hc_dig_sim *sim,
                            const hc_dig_terrain *terrain, hc_error *error) {
    hc_random random = {hc_hash1(sim->seed, -3)};
    for (int i = 0; i < HC_DIG_ARCHIPELAGOS; i++) {
        hc_builder *mesh = &isles->meshes[i];
        hc_builder_clear(mesh);
        add_archipelago(mesh, i, sim->settings->water_level, &random);
        if (!hc_dig_pad_mesh(mesh)) {
            return hc_builder_ok(mesh, error);
        }
        color_isle(mesh, terrain);
        isles->bounds[i] = hc_dig_bounds_add(HC_DIG_NO_BOUNDS, mesh);
    }
    return true;
}

void hc_dig_far_isles_release(hc_dig_far_isles *isles) {
    for (int i = 0; i < HC_DIG_ARCHIPELAGOS; i++) {
        hc_builder_release(&isles->meshes[i]);
    }
}

/* Nobody can reach the far isles, so they are free to rise out of the water with the beat. */
void hc_dig_far_isles_draw(const hc_dig_far_isles *isles, const hc_dig_sim *sim,
                           hc_renderer *renderer, const hc_frustum *frustum) {
    const float rise = ISLE_SWELL * hc_grooving_swell(&sim->groove, 0.0f);
    hc_mat4 model = hc_mat4_scaling(hc_v3(1, 1 + rise, 1));
    model.m[13] = -rise * sim->settings->water_level;
    for (size_t i = 0; i < HC_DIG_ARCHIPELAGOS; i++) {
        const hc_dig_bounds *bounds = &isles->bounds[i];
        if (hc_frustum_sees_box(frustum, hc_mat4_point(&model, bounds->low),
                                hc_mat4_point(&model, bounds->high))) {
            const hc_mesh mesh = hc_builder_mesh(&isles->meshes[i]);
            hc_draw_mesh_as(renderer, "far isles", i, &mesh,
                            &(hc_draw_desc){.model = model, .unlit = true});
        }
    }
}

size_t hc_dig_clouds_list(const hc_dig_sim *sim, hc_cloud list[HC_MAX_CLOUDS]) {
    hc_random random = {hc_hash1(sim->seed, -2)};
    for (uint32_t i = 0; i < CLOUD_COUNT; i++) {
        const float turn = hc_tick_phase(sim->tick, CLOUD_ROUND_S) +
                           ((float)i + hc_random_range(&random, 0, 0.8f)) / CLOUD_COUNT;
        const float distance = hc_dig_pick(&random, hc_dig_cloud_distance);
        const float height = hc_dig_pick(&random, hc_dig_cloud_height);
        const float radius = hc_dig_pick(&random, hc_dig_cloud_radius) * distance;
        list[i] = (hc_cloud){.position = round_the_island(turn, distance, height),
                             .radius = radius,
                             .yaw = turn * HC_TAU_F,
                             .shape = i};
    }
    hc_grooving_puff_clouds(&sim->groove, list, CLOUD_COUNT);
    return CLOUD_COUNT;
}

/* A jittered grid, one square to a tile, that drifts along x. */
size_t hc_dig_drifting_clouds_list(const hc_dig_sim *sim, float sight, float map,
                                   hc_cloud list[HC_MAX_CLOUDS]) {
    const hc_dig_key home = sim->atlas->bricks.home;
    const int64_t drifted = (int64_t)(sim->tick / CLOUD_TILE_TICKS);
    const float drift = (float)(sim->tick % CLOUD_TILE_TICKS) / CLOUD_TILE_TICKS;
    size_t count = 0;
    for (int32_t i = 0; i < 8 * 7; i++) {
        const int32_t dx = i % 8 - 4, dz = i / 8 - 3;
        hc_random random = {hc_hash3(sim->seed, home.x + dx - drifted, home.z + dz, 3)};
        hc_cloud cloud = {.shape = hc_random_below(&random, HC_CLOUD_SHAPES)};
        cloud.position.x = ((float)dx + drift + hc_random_range(&random, 0, 1)) * HC_DIG_TILE;
        cloud.position.z = ((float)dz + hc_random_range(&random, 0, 1)) * HC_DIG_TILE;
        cloud.position.y = hc_dig_pick(&random, hc_dig_drifting_cloud_height);
        cloud.yaw = hc_random_range(&random, 0, HC_TAU_F);
        const float away = hc_dig_run(hc_v3_sub(cloud.position, sim->player.eye));
        cloud.radius = hc_dig_pick(&random, hc_dig_drifting_cloud_radius) *
                       hc_smoothstepf(sight + CLOUD_DWINDLING, sight - CLOUD_DWINDLING, away) *
                       hc_smoothstepf(0.25f, 0, map);
        list[count] = cloud;
        count += cloud.radius > 0;
    }
    hc_grooving_puff_clouds(&sim->groove, list, count);
    return count;
}
