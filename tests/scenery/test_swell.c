/* The drawn swell and its waterline, against hc_swell_height and rays marched through it. */
#include <float.h>
#include <stdlib.h>

#include "base/color.h"
#include "base/memory.h"
#include "scenery/water.h"
#include "simd/path.h"
#include "support/suite.h"

enum {
    SIDE = 9,
    MOST_PIXELS = 43 * 1403
};

#define PORT 0.4f
#define UNFADED 9.0f /* within this distance, all the waves have their whole height */
#define RED 0xFFFF0000u
#define BLUE 0xFF0000FFu

static const hc_daylight NOON = {.direction = {0, 1, 0}, .ambient = {1, 1, 1}};

/* Over or under the surface, by `height`. The sizes call for every size of cell. */
static const struct shot {
    float height, yaw, pitch, roll;
    int width, rows;
} SHOTS[] = {{0.12f, 0, 0, 0, 161, 91},       {0.12f, 2, -0.1f, 0.15f, 203, 151},
             {1.6f, 4, -0.5f, 0, 161, 91},    {3.0f, 1, -1.5f, 0, 161, 91},
             {0.3f, 5, 0.1f, 0, 43, 1403},    {-0.2f, 0, 0.1f, -0.1f, 161, 91},
             {-1.5f, 3, 1.3f, 0.1f, 161, 91}, {-0.4f, 1, 0.3f, 0, 75, 643}};

typedef struct sea {
    float bed[SIDE * SIDE];
    hc_swell swell;
    hc_view view;
    hc_camera_matrices matrices;
    float depths[MOST_PIXELS];
} sea;

/* The bed slopes from 6 deep in the west to the shore at x = 12. */
static sea *open_sea(const struct shot *shot, const char *simd) {
    sea *s = calloc(1, sizeof *s);
    for (int i = 0; i < SIDE * SIDE; i++) {
        s->bed[i] = 0.85f * (float)(i % SIDE - 7);
    }
    s->swell = (hc_swell){.waves = {{0.02f, 0.07f, 0.1f, 0.25f},
                                    {-0.1f, 0.06f, 0.5f, 0.12f},
                                    {0.15f, 0.02f, 0.3f, 0.08f},
                                    {-0.1f, -0.15f, 0.8f, 0.05f}},
                          .bed = {s->bed, SIDE, 4.0f},
                          .full_depth = 2.0f,
                          .lap = 0.07f};
    s->view = (hc_view){.width = shot->width, .height = shot->rows};
    s->view.renderer =
        hc_renderer_create(&(hc_renderer_desc){shot->width, shot->rows, 1, simd}, NULL);
    hc_vec3 eye = {1, 0, 2};
    eye.y = hc_swell_height(&s->swell, eye) + shot->height;
    const hc_mat4 frame = hc_mat4_place(eye, shot->yaw, shot->pitch, shot->roll, 1);
    s->matrices =
        hc_view_matrices(&s->view, &(hc_camera){.eye = eye,
                                                .target = hc_mat4_point(&frame, hc_v3(0, 0, -9)),
                                                .up = hc_v3_load(&frame.m[4]),
                                                .fov_y = 1.1f,
                                                .z_near = 0.05f});
    return s;
}

static void close_sea(sea *s) {
    hc_renderer_destroy(s->view.renderer);
    free(s);
}

static bool reflect(void *context, const hc_view *view, const hc_camera_matrices *matrices,
                    hc_error *error) {
    (void)context;
    (void)error;
    hc_frame_begin(view->renderer, &(hc_frame_desc){.view_projection = matrices->view_projection,
                                                    .background = RED});
    return true;
}

static uint64_t paint(sea *s, bool submerged) {
    const hc_water_desc desc = {
        .daylight = &NOON,
        .clarity = 9,
        .wavelength = 4,
        .moving = {.waves = &s->swell, .share = 1, .port = PORT, .submerged = submerged},
        .reflect = reflect};
    hc_water *water = hc_water_create(NULL);
    hc_frame_desc frame = {.view_projection = s->matrices.view_projection};
    ck_assert(hc_water_prepare(water, &desc, &s->view, &s->matrices, &frame, NULL));
    hc_frame_begin(s->view.renderer, &frame);
    hc_frame_capture(s->view.renderer, s->depths, NULL);
    hc_water_draw(water, &s->view);
    const uint64_t hash = hc_image_hash(hc_frame_end(s->view.renderer, NULL));
    hc_water_destroy(water);
    return hash;
}

/* How far over the surface a pixel's ray is, at that distance along the camera's axis. */
static float clearance(const sea *s, int pixel, float distance) {
    const float *v = s->matrices.view.m;
    const int row = pixel / s->view.width;
    const float x = 2 * ((float)(pixel % s->view.width) + 0.5f) / (float)s->view.width - 1;
    const float y = 1 - 2 * ((float)row + 0.5f) / (float)s->view.height;
    hc_vec3 ray = hc_v3(-v[2], -v[6], -v[10]);
    ray = hc_v3_add_scaled(ray, hc_v3(v[0], v[4], v[8]), x / s->matrices.projection.m[0]);
    ray = hc_v3_add_scaled(ray, hc_v3(v[1], v[5], v[9]), y / s->matrices.projection.m[5]);
    const hc_vec3 at = hc_v3_add_scaled(s->matrices.eye, ray, distance);
    return at.y - hc_swell_height(&s->swell, at);
}

/* Each pixel's water lies on the surface, and its ray crosses no crest on the way. A few are let
 * off: those between two edges, of which one has a crest in front of the other's water. */
START_TEST(the_drawn_surface_is_the_first_that_a_ray_meets) {
    const struct shot *shot = &SHOTS[_i];
    const float side = shot->height > 0.0f ? 1.0f : -1.0f;
    sea *s = open_sea(shot, NULL);
    paint(s, side < 0.0f);
    int on = 0;
    int off = 0;
    for (int pixel = 0; pixel < shot->width * shot->rows; pixel += 29) {
        if (side * clearance(s, pixel, PORT) < 0.03f) {
            continue;
        }
        const float distance = s->depths[pixel] > 0.0f ? 0.05f / s->depths[pixel] : FLT_MAX;
        const float reach = hc_minf(distance, 0.6f * UNFADED);
        bool right = distance > reach || fabsf(clearance(s, pixel, distance)) < 0.03f;
        for (int i = 1; i <= 20; i++) {
            right &= side * clearance(s, pixel, hc_lerpf(PORT, reach, (float)i / 20)) > -0.03f;
        }
        on += right && distance == reach;
        off += !right;
    }
    ck_assert_msg(on > 40 && off * 50 <= on, "%d on the surface, and %d off it", on, off);
    close_sea(s);
}
END_TEST

START_TEST(every_path_draws_the_same_swell) {
    uint64_t expected = 0;
    for (hc_simd path = HC_SIMD_SCALAR; path < HC_SIMD_COUNT; path++) {
        if (hc_simd_available(path)) {
            sea *s = open_sea(&SHOTS[_i], hc_simd_name(path));
            const uint64_t hash = paint(s, SHOTS[_i].height < 0.0f);
            expected = path == HC_SIMD_SCALAR ? hash : expected;
            ck_assert_msg(hash == expected, "%s differs", hc_simd_name(path));
            close_sea(s);
        }
    }
}
END_TEST

START_TEST(waves_die_down_to_a_lapping_at_the_shore) {
    sea *s = open_sea(&SHOTS[0], NULL);
    float highest = 0.0f;
    for (int i = 0; i < 40; i++) {
        s->swell.lap_phase = (float)i / 40;
        const float lap = 0.07f * hc_sinf(HC_TAU_F * s->swell.lap_phase);
        ck_assert_float_eq_tol(hc_swell_height(&s->swell, hc_v3(12, 0, (float)i)), lap, 1e-4f);
        highest = hc_maxf(highest, hc_swell_height(&s->swell, hc_v3(-9, 0, (float)i)));
    }
    ck_assert_float_gt(highest, 0.25f);
    close_sea(s);
}
END_TEST

/* The dry picture is red and the wet one blue. */
START_TEST(the_waterline_lies_where_the_surface_cuts_the_port) {
    const struct shot shot = {0.07f * (float)(_i - 2), (float)_i, 0.05f, 0.1f, 161, 91};
    sea *s = open_sea(&shot, NULL);
    hc_waterline line = {0};
    ck_assert(hc_waterline_find(&line, &s->swell, PORT, 99, &s->view, &s->matrices, NULL));
    ck_assert(line.wet && line.dry);
    hc_frame_begin(line.view.renderer, &(hc_frame_desc){.background = BLUE});
    ck_assert(hc_waterline_end(&line, HC_WHITE, HC_WHITE, NULL));
    hc_frame_begin(s->view.renderer, &(hc_frame_desc){.background = RED});
    hc_waterline_draw(&line, &s->view);
    const hc_image *image = hc_frame_end(s->view.renderer, NULL);
    int wrong = 0;
    int meniscus = 0;
    for (int pixel = 0; pixel < shot.width * shot.rows; pixel++) {
        const float over = clearance(s, pixel, PORT);
        const uint32_t color = image->pixels[pixel];
        wrong += (over > 0.035f && color != RED) || (over < -0.05f && color != BLUE);
        meniscus += color != RED && color != BLUE;
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert_int_gt(meniscus, 2 * shot.width);
    hc_waterline_release(&line);
    close_sea(s);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_drawn_surface_is_the_first_that_a_ray_meets, 0, HC_COUNT(SHOTS));
    tcase_add_loop_test(tests, every_path_draws_the_same_swell, 0, HC_COUNT(SHOTS));
    tcase_add_test(tests, waves_die_down_to_a_lapping_at_the_shore);
    tcase_add_loop_test(tests, the_waterline_lies_where_the_surface_cuts_the_port, 0, 5);
    return "swell";
}
