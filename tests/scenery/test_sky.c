#include <stdlib.h>

#include "base/color.h"
#include "halcyon/draw.h"
#include "scenery/clouds.h"
#include "scenery/stars.h"
#include "scenery/trees.h"
#include "support/suite.h"

enum {
    WIDTH = 160,
    HEIGHT = 90
};

static hc_view view;
static hc_skyscape *sky;

static void set_up(void) {
    view = (hc_view){hc_renderer_create(&(hc_renderer_desc){WIDTH, HEIGHT, 1, NULL}, NULL), WIDTH,
                     HEIGHT, 0};
    sky = hc_skyscape_create(1, NULL);
    ck_assert(view.renderer && sky);
}

static void tear_down(void) {
    hc_skyscape_destroy(sky);
    hc_renderer_destroy(view.renderer);
}

static hc_camera_matrices looking(hc_vec3 eye, hc_vec3 way) {
    return hc_view_matrices(
        &view, &(hc_camera){.eye = eye, .target = hc_v3_add(eye, way), .fov_y = 1, .z_near = 1});
}

static int green_at(const hc_image *image, int x, int y) {
    return (int)(image->pixels[y * WIDTH + x] >> 8 & 255);
}

START_TEST(the_sun_is_where_it_was_put) {
    const hc_vec3 sun = hc_sun_direction(0.2f + 0.9f * (float)_i, (float)_i);
    hc_skyscape_set(sky, &(hc_skyscape_desc){.kind = _i, .sun = sun});
    const hc_camera_matrices matrices = looking(hc_v3(500, 20, -70), sun);
    const hc_frame_desc frame = hc_skyscape_frame(sky, &matrices, 10, 100);
    hc_frame_begin(view.renderer, &frame);
    hc_skyscape_draw(sky, &view, &matrices, 1000);
    const hc_image *image = hc_frame_end(view.renderer, NULL);
    ck_assert_int_gt(green_at(image, WIDTH / 2, HEIGHT / 2), 235);
    ck_assert_int_gt(green_at(image, WIDTH / 2 + 8, HEIGHT / 2), green_at(image, 5, HEIGHT / 2));
}
END_TEST

static float light_on(const hc_frame_desc *frame, hc_vec3 normal) {
    float sum = frame->lights[0].color.g;
    for (size_t i = 1; i < frame->light_count; i++) {
        const hc_light *light = &frame->lights[i];
        sum += light->color.g * hc_maxf(hc_v3_dot(hc_v3_normalize(light->direction), normal), 0);
    }
    return sum;
}

START_TEST(a_whole_day_has_no_jump_and_no_darkness) {
    const hc_camera_matrices matrices = looking(hc_v3(0, 0, 0), hc_v3(0, 0, -1));
    float last = 0.0f;
    for (int step = 0; step <= 4000; step++) {
        const hc_vec3 sun = hc_sun_direction(HC_TAU_F * (float)step / 4000, 0);
        hc_skyscape_set(sky, &(hc_skyscape_desc){.kind = _i, .sun = sun});
        const hc_frame_desc frame = hc_skyscape_frame(sky, &matrices, 10, 100);
        const float light = light_on(&frame, hc_v3(0.6f, 0.0f, 0.8f));
        ck_assert(light > 0.3f && (!step || fabsf(light - last) < 0.025f));
        last = light;
    }
}
END_TEST

START_TEST(stars_keep_their_light_as_they_cross_pixels) {
    hc_stars *stars = hc_stars_create(3, 400, NULL);
    double least = 1e30;
    double most = 0.0;
    for (int step = 0; step < 12; step++) {
        const float turn = 0.001f * (float)step;
        const hc_camera_matrices matrices = looking(hc_v3(0, 0, 0), hc_v3(turn, turn, -1));
        hc_frame_begin(view.renderer,
                       &(hc_frame_desc){.view_projection = matrices.view_projection});
        hc_stars_draw(stars, &view, &matrices, &(hc_stars_desc){.brightness = 2, .distance = 100});
        const hc_image *image = hc_frame_end(view.renderer, NULL);
        double light = 0.0;
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            light += pow(green_at(image, i % WIDTH, i / WIDTH), 2);
        }
        least = fmin(least, light);
        most = fmax(most, light);
    }
    ck_assert_msg(least > 0.0 && most < 1.06 * least, "from %g to %g", least, most);
    hc_stars_destroy(stars);
}
END_TEST

/* A cloud of one colour, on black. Solid though it is, picking passes over it. */
static const hc_image *draw_cloud(hc_clouds *clouds, hc_cloud cloud, hc_vec3 eye, hc_vec3 way) {
    const hc_daylight grey = {.cloud_lit = 0xFFC8C8C8, .cloud_shade = 0xFFC8C6C8};
    const hc_camera_matrices matrices = looking(eye, way);
    hc_frame_begin(view.renderer, &(hc_frame_desc){.view_projection = matrices.view_projection});
    hc_clouds_draw(clouds, &view, &matrices, &grey, &cloud, 1);
    ck_assert(!hc_frame_pick(view.renderer, WIDTH / 2, HEIGHT / 2, NULL));
    return hc_frame_end(view.renderer, NULL);
}

START_TEST(a_cloud_is_solid_and_turns_to_mist_as_it_is_flown_through) {
    const hc_cloud cloud = {.radius = 100, .shape = _i};
    hc_clouds *clouds = hc_clouds_create(NULL);
    int last = 198;
    for (int z = 120; z >= -120; z--) {
        const hc_image *image = draw_cloud(clouds, cloud, hc_v3(-30, 8, (float)z), hc_v3(0, 0, -1));
        const int middle = green_at(image, WIDTH / 2, HEIGHT / 2);
        ck_assert_msg(abs(middle - last) < 25, "from %d to %d at %d", last, middle, z);
        ck_assert(z != 120 || middle == 198);
        ck_assert(z != 0 || (middle > 100 && middle < 160));
        last = middle;
    }
    ck_assert_int_eq(last, 0);
    hc_clouds_destroy(clouds);
}
END_TEST

START_TEST(a_cloud_has_a_flat_base_and_dwindles_as_it_fades) {
    hc_clouds *clouds = hc_clouds_create(NULL);
    int last = WIDTH * HEIGHT;
    for (int step = 0; step <= 4; step++) {
        const hc_cloud cloud = {.radius = 100, .shape = _i, .fade = (float)step / 4};
        const hc_image *image = draw_cloud(clouds, cloud, hc_v3(0, 0, 200), hc_v3(0, 0, -1));
        int covered = 0, stray = 0;
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            const int green = green_at(image, i % WIDTH, i / WIDTH);
            stray += green != 0 && (green != 198 || i / WIDTH > HEIGHT / 2);
            covered += green > 0;
        }
        ck_assert(stray == 0 && covered < last && (covered > 0) == (step < 4));
        last = covered;
    }
    hc_clouds_destroy(clouds);
}
END_TEST

START_TEST(trees_stand_on_their_spot_at_their_height) {
    hc_trees *trees = hc_trees_create(NULL);
    hc_builder b = {0};
    for (int i = 0; i < 32; i++) {
        hc_builder_clear(&b);
        hc_trees_plant(trees, &b, &(hc_tree){_i, {7, 100, 9}, 10, i / 2, 0, 0, i % 2});
        float low = 1e9f;
        float high = 0.0f;
        for (size_t v = 0; v < b.vertex_count; v++) {
            low = hc_minf(low, b.positions[3 * v + 1]);
            high = hc_maxf(high, b.positions[3 * v + 1]);
        }
        ck_assert(low > 98.5f && low < 100.0f && high > 109.0f && high < 111.0f);
        ck_assert_uint_le(b.face_count, 120);
    }
    hc_builder_release(&b);
    hc_trees_destroy(trees);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, the_sun_is_where_it_was_put, 0, HC_SKY_KIND_COUNT);
    tcase_add_loop_test(tests, a_whole_day_has_no_jump_and_no_darkness, 0, HC_SKY_KIND_COUNT);
    tcase_add_test(tests, stars_keep_their_light_as_they_cross_pixels);
    tcase_add_loop_test(tests, a_cloud_is_solid_and_turns_to_mist_as_it_is_flown_through, 0,
                        HC_CLOUD_SHAPES);
    tcase_add_loop_test(tests, a_cloud_has_a_flat_base_and_dwindles_as_it_fades, 0,
                        HC_CLOUD_SHAPES);
    tcase_add_loop_test(tests, trees_stand_on_their_spot_at_their_height, 0, HC_TREE_KIND_COUNT);
    return "sky, clouds and trees";
}
