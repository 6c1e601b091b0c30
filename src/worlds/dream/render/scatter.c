#include "worlds/dream/render/scatter.h"

#include "base/random.h"
#include "raster/effects.h"

/* Lengths are in units. */
#define CLOUD_PLOT 1500  /* a side; each has one cloud at most */
#define CLOUD_COVER 0.5f /* the share of plots that have one */
#define WIND_TICKS_PER_UNIT 8
#define SMALLEST_CLOUD 190.0f /* radii */
#define LARGEST_CLOUD 560.0f
#define CLOUD_LAYER_DEPTH 620.0f
#define SHADOW_SIZE 1.5f /* of a cloud's, with its soft edge */
#define SHADOW_RANGE 3600.0f

#define WORD_PLOT_CELLS 88 /* of the lattice, a side; each has one word */
#define WORD_DOT 7.0f      /* the size of one of the font's dots */
#define LOWEST_HOVER 150.0f
#define HIGHEST_HOVER 290.0f
#define FARTHEST_WORD 3000.0f
#define NEAREST_WORD 70.0f /* a word shrinks away rather than be flown into */
#define BOB 9.0f
#define BOB_PERIOD_S 9.0

/* Clouds start above a part of the summit's height, and keep to the middle of their plots. */
static const float CLOUD_BASE_PART = 0.6f, CLOUD_BASE_GAP = 150.0f;
static const float PLOT_FROM = 0.15f, PLOT_TO = 0.85f;

/* The most that each is turned either way, and the part of its range at which it starts to go. */
static const float CLOUD_TURN_RAD = 0.7f, CLOUD_FADE = 0.75f;
static const float WORD_TURN_RAD = 0.55f, WORD_FADE = 0.6f;

/* Small clouds are the commoner, and large ones ride higher. */
static hc_cloud cloud_of(const hc_dream_height_field *field, hc_random *random, hc_vec3 corner) {
    const float base =
        hc_maxf(field->relief.water_level, 0.0f) + CLOUD_BASE_PART * hc_dream_summit(field);
    const float size = hc_random_range(random, 0.0f, 1.0f);
    hc_cloud cloud = {.position = corner,
                      .radius = hc_lerpf(SMALLEST_CLOUD, LARGEST_CLOUD, size * size)};
    cloud.position.x += hc_random_range(random, PLOT_FROM, PLOT_TO) * CLOUD_PLOT;
    cloud.position.z += hc_random_range(random, PLOT_FROM, PLOT_TO) * CLOUD_PLOT;
    cloud.position.y =
        base + CLOUD_BASE_GAP + CLOUD_LAYER_DEPTH * (size + hc_random_range(random, 0, 1)) / 2.0f;
    cloud.yaw = HC_PI_F / 2.0f + hc_random_range(random, -CLOUD_TURN_RAD, CLOUD_TURN_RAD);
    cloud.shape = hc_random_below(random, HC_CLOUD_SHAPES);
    return cloud;
}

size_t hc_dream_clouds_list(const hc_dream_sim *sim, const hc_camera_matrices *matrices,
                            hc_cloud list[HC_MAX_CLOUDS]) {
    const float distance = sim->settings->distance;
    /* The origin as the moving air has it, and the part of a unit that is left over. */
    hc_dream_origin air = sim->ground.origin;
    air.z -= (int64_t)(sim->tick / WIND_TICKS_PER_UNIT);
    const float blown = (float)(sim->tick % WIND_TICKS_PER_UNIT) / WIND_TICKS_PER_UNIT;
    const int64_t middle_x = hc_floor_divide(air.x + hc_floor_int(matrices->eye.x), CLOUD_PLOT);
    const int64_t middle_z = hc_floor_divide(air.z + hc_floor_int(matrices->eye.z), CLOUD_PLOT);
    const int reach = (int)(distance / CLOUD_PLOT) + 1;
    size_t count = 0;
    for (int64_t z = middle_z - reach; z <= middle_z + reach; z++) {
        for (int64_t x = middle_x - reach; x <= middle_x + reach && count < HC_MAX_CLOUDS; x++) {
            hc_random random = {hc_hash3(sim->seed, 1, x, z)};
            if (hc_random_range(&random, 0.0f, 1.0f) >= CLOUD_COVER) {
                continue;
            }
            const hc_vec3 corner = {(float)(x * CLOUD_PLOT - air.x), 0,
                                    (float)(z * CLOUD_PLOT - air.z) + blown};
            hc_cloud cloud = cloud_of(&sim->ground.field, &random, corner);
            const float away = hc_v3_length(hc_v3_sub(cloud.position, matrices->eye));
            cloud.fade = hc_smoothstepf(CLOUD_FADE * distance, distance, away);
            if (cloud.fade < 1.0f &&
                hc_frustum_sees_sphere(&matrices->frustum, cloud.position, 1.5f * cloud.radius)) {
                list[count++] = cloud;
            }
        }
    }
    return count;
}

void hc_dream_clouds_shade(hc_dream_cloud_shade *shade, const hc_dream_sim *sim, hc_vec3 eye,
                           hc_vec3 sun, float strength) {
    hc_cloud list[HC_MAX_CLOUDS];
    /* A frustum of zeros sees everything. */
    const size_t count = hc_dream_clouds_list(sim, &(hc_camera_matrices){.eye = eye}, list);
    shade->run_x = -sun.x / sun.y;
    shade->run_z = -sun.z / sun.y;
    shade->count = 0;
    for (const hc_cloud *cloud = list; cloud < list + count && shade->count < HC_DREAM_MAX_BLOTS;
         cloud++) {
        hc_dream_blot blot = {.x = cloud->position.x + cloud->position.y * shade->run_x,
                              .z = cloud->position.z + cloud->position.y * shade->run_z,
                              .radius = SHADOW_SIZE * cloud->radius};
        const float away = hc_v3_length(hc_v3(blot.x - eye.x, 0.0f, blot.z - eye.z));
        blot.strength = strength * (1.0f - cloud->fade) *
                        hc_smoothstepf(SHADOW_RANGE, CLOUD_FADE * SHADOW_RANGE, away);
        if (blot.strength > 0.0f) {
            shade->blots[shade->count++] = blot;
        }
    }
}

static hc_vec3 word_place(const hc_dream_sim *sim, hc_dream_point plot, hc_random *random) {
    hc_dream_point point = {plot.i * WORD_PLOT_CELLS, plot.j * WORD_PLOT_CELLS};
    point.i += hc_random_below(random, WORD_PLOT_CELLS / 2);
    point.j += hc_random_below(random, WORD_PLOT_CELLS / 2);
    hc_dream_sample ground;
    hc_dream_sample_heights(&sim->ground.field, &point, 1, &ground);
    hc_vec3 place = hc_dream_point_place(sim->ground.origin, point);
    place.y = hc_maxf(ground.height + ground.bass_lift, sim->ground.field.relief.water_level) +
              hc_random_range(random, LOWEST_HOVER, HIGHEST_HOVER);
    place.y += BOB * hc_sinf(HC_TAU_F * (hc_tick_phase(sim->tick, BOB_PERIOD_S) +
                                         hc_random_range(random, 0, 1)));
    return place;
}

void hc_dream_words_draw(const hc_dream_words *words, const hc_dream_sim *sim,
                         const hc_outdoors_pass *pass) {
    const hc_camera_matrices *matrices = pass->matrices;
    const float farthest = hc_minf(sim->settings->distance, FARTHEST_WORD);
    const int reach = (int)(farthest / (WORD_PLOT_CELLS * HC_DREAM_ROW)) + 1;
    const int across = 2 * reach + 1;
    const hc_dream_point under =
        hc_dream_point_near(sim->ground.origin, matrices->eye.x, matrices->eye.z);
    for (int k = 0; k < across * across && words->count > 0; k++) {
        const hc_dream_point plot = {hc_floor_divide(under.i, WORD_PLOT_CELLS) + k % across - reach,
                                     hc_floor_divide(under.j, WORD_PLOT_CELLS) + k / across -
                                         reach};
        hc_random random = {hc_hash3(sim->seed, 2, plot.i, plot.j)};
        const size_t word = hc_random_below(&random, (uint32_t)words->count);
        const hc_vec3 place = word_place(sim, plot, &random);
        const hc_vec3 to_eye = hc_v3_sub(matrices->eye, place);
        const float away = hc_v3_length(to_eye);
        const float size = WORD_DOT * hc_smoothstepf(farthest, WORD_FADE * farthest, away) *
                           hc_smoothstepf(NEAREST_WORD, 4.0f * NEAREST_WORD, away);
        if (size > 0.0f &&
            hc_frustum_sees_sphere(&matrices->frustum, place, size * words->widths[word])) {
            const float yaw = hc_atan2f(to_eye.x, to_eye.z) +
                              hc_random_range(&random, -WORD_TURN_RAD, WORD_TURN_RAD);
            const hc_mesh mesh = hc_builder_mesh(&words->meshes[word]);
            hc_draw_mesh_as(
                pass->view->renderer, "words", hc_hash2(0, plot.i, plot.j), &mesh,
                &(hc_draw_desc){.model = hc_mat4_place(place, yaw, 0, 0, size), .unlit = true});
        }
    }
}
