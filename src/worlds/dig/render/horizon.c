#include "worlds/dig/render/horizon.h"

#include "base/memory.h"
#include "geometry/shapes.h"
#include "raster/effects.h"

#define ARCHIPELAGOS 11
#define CRAGS 3 /* on each */
#define CLOUD_COUNT 20
#define CLOUD_ROUND_S 1500.0 /* in which the clouds circle the island */

/* Outlines, one unit high and wide. Their colours are chosen face by face afterwards. */
static const hc_lathe_point shore[] = {{1.15f, -0.9f, 0}, {1, 0, 0},        {0.88f, 0.2f, 0},
                                       {0.6f, 0.7f, 0},   {0.3f, 0.95f, 0}, {0, 1, 0}};
static const hc_lathe_point crag[] = {{1.5f, 0, 0},      {1.05f, 0.22f, 0}, {0.9f, 0.42f, 0},
                                      {0.96f, 0.58f, 0}, {0.8f, 0.76f, 0},  {0.98f, 0.93f, 0},
                                      {0.75f, 0.98f, 0}, {0, 1, 0}};

static const hc_plumage gull_plumage = {4.6f, 0xFFFFFFFF, 0xFFE0E4EC, 0xFF788090};

bool hc_dig_horizon_init(hc_dig_horizon *horizon, hc_error *error) {
    horizon->clouds = hc_clouds_create(error);
    if (horizon->clouds) {
        hc_clouds_make_solid(horizon->clouds);
    }
    return horizon->clouds != NULL;
}

void hc_dig_horizon_release(hc_dig_horizon *horizon) {
    hc_clouds_destroy(horizon->clouds);
    hc_builder_release(&horizon->isles);
}

/* `turn` is from 0 to 1. */
static hc_vec3 round_the_island(float turn, float distance, float height) {
    return hc_v3_add_scaled(hc_v3(HC_DIG_WIDTH / 2.0f, height, HC_DIG_WIDTH / 2.0f),
                            hc_dig_heading(turn * HC_TAU_F, 0), distance);
}

static void add_rock(hc_builder *mesh, const hc_lathe_point *outline, size_t count, hc_vec3 foot,
                     float radius, float height, hc_random *random) {
    const size_t first = mesh->vertex_count;
    const hc_mat4 place = hc_shape_at(foot, hc_v3(radius, height, radius));
    hc_shape_lathe(mesh, &place, outline, count, 11);
    for (size_t i = first * 3; i < mesh->vertex_count * 3; i++) {
        mesh->positions[i] +=
            hc_random_range(random, -1, 1) * (i % 3 == 1 ? 0.025f * height : 0.13f * radius);
    }
}

static void add_archipelago(hc_builder *mesh, int number, float water_level, hc_random *random) {
    const float turn = ((float)number + hc_random_range(random, 0, 0.7f)) / ARCHIPELAGOS;
    const float distance =
        number % 2 ? hc_random_range(random, 330, 420) : hc_random_range(random, 480, 600);
    const float size = hc_random_range(random, 0.07f, 0.15f) * distance;
    const hc_vec3 middle = round_the_island(turn, distance, water_level);
    add_rock(mesh, shore, HC_COUNT(shore), middle, size, size * 0.2f, random);
    for (int i = 0; i < CRAGS - number % 3 / 2; i++) {
        const hc_vec3 way = hc_dig_heading(hc_random_range(random, 0, 1) + 2.1f * (float)i, 0);
        const float radius = hc_random_range(random, 0.14f, 0.3f) * size;
        const float height = hc_random_range(random, 0.35f, i == 0 ? 1.0f : 0.6f) * size;
        add_rock(mesh, crag, HC_COUNT(crag), hc_v3_add_scaled(middle, way, size * 0.45f), radius,
                 height, random);
    }
}

void hc_dig_horizon_restyle(hc_dig_horizon *horizon, const hc_dig_sim *sim,
                            const hc_dig_albedo *albedo, const hc_dig_light *light) {
    hc_builder *mesh = &horizon->isles;
    hc_random random = {hc_hash1(sim->seed, -3)};
    hc_builder_clear(mesh);
    for (int i = 0; i < ARCHIPELAGOS; i++) {
        add_archipelago(mesh, i, sim->settings->water_level, &random);
    }
    for (size_t face = 0; face < mesh->face_count; face++) {
        hc_dig_triangle triangle = hc_dig_triangle_of(mesh->positions, mesh->indices + face * 3);
        triangle.centre = hc_v3(HC_DIG_WIDTH / 2.0f, hc_clampf(triangle.centre.y, 0, HC_DIG_HEIGHT),
                                HC_DIG_WIDTH / 2.0f);
        mesh->colors[face] =
            hc_dig_light_shade(light, triangle.normal, hc_dig_albedo_of(albedo, triangle), 1, 0);
    }
}

void hc_dig_horizon_draw_isles(const hc_dig_horizon *horizon, hc_renderer *renderer) {
    const hc_mesh mesh = hc_builder_mesh(&horizon->isles);
    hc_draw_mesh_as(renderer, "far isles", 0, &mesh, &(hc_draw_desc){.unlit = true});
}

void hc_dig_horizon_draw(hc_dig_horizon *horizon, const hc_dig_sim *sim, const hc_view *view,
                         const hc_camera_matrices *matrices, const hc_daylight *daylight) {
    hc_cloud clouds[CLOUD_COUNT];
    hc_random random = {hc_hash1(sim->seed, -2)};
    for (uint32_t i = 0; i < CLOUD_COUNT; i++) {
        const float turn = hc_tick_phase(sim->tick, CLOUD_ROUND_S) +
                           ((float)i + hc_random_range(&random, 0, 0.8f)) / CLOUD_COUNT;
        const float distance = hc_random_range(&random, 220, 440);
        const float height = hc_random_range(&random, 90, 165);
        const float radius = hc_random_range(&random, 0.09f, 0.16f) * distance;
        clouds[i] =
            (hc_cloud){round_the_island(turn, distance, height), radius, turn * HC_TAU_F, i, 0};
    }
    hc_dig_horizon_draw_isles(horizon, view->renderer);
    hc_birds_draw(&horizon->gulls, view->renderer, &sim->gulls, &gull_plumage,
                  &(hc_draw_desc){.unlit = daylight->night < 0.5f});
    hc_clouds_draw(horizon->clouds, view, matrices, daylight, clouds, CLOUD_COUNT);
}
