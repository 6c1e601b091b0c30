#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/sea/art/corals.h"
#include "worlds/sea/render/terrain_mesh.h"

enum {
    WIDTH = 160,
    HEIGHT = 90
};

#define BACKGROUND 0xFFFF00FFu

static hc_renderer *new_renderer(void) {
    return hc_renderer_create(&(hc_renderer_desc){.width = WIDTH, .height = HEIGHT, .threads = 1},
                              NULL);
}

static int count_background(hc_renderer *renderer) {
    const hc_image *image = hc_frame_end(renderer, NULL);
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        count += image->pixels[i] == BACKGROUND;
    }
    return count;
}

/* From these heights the terrain fills the view, and its level changes within it. */
START_TEST(no_crack_opens_between_levels_of_terrain) {
    static hc_world_rig rig;
    hc_rig_start(&rig, "sea", "opening=off", WIDTH, HEIGHT, 0);
    hc_sea_terrain_mesh *mesh = hc_sea_terrain_mesh_create(rig.world, NULL);
    const hc_view view = {.renderer = new_renderer(), .width = WIDTH, .height = HEIGHT};
    for (int i = 0; i < 24; i++) {
        const hc_vec3 eye = {9.0f * (float)i - 100.0f, 130.0f + 7.0f * (float)i, 100.0f};
        const hc_camera camera = {.eye = eye, .target = {eye.x, 0.0f, 0.0f}, .z_near = 1.0f};
        const hc_camera_matrices matrices = hc_view_matrices(&view, &camera);
        hc_frame_begin(view.renderer, &(hc_frame_desc){.view_projection = matrices.view_projection,
                                                       .background = BACKGROUND});
        hc_sea_terrain_mesh_draw(mesh, &(hc_sea_shot){.progress = 1.0f},
                                 &(hc_outdoors_pass){.view = &view, .matrices = &matrices},
                                 -1000.0f, 9999.0f);
        ck_assert_int_eq(count_background(view.renderer), 0);
    }
    hc_renderer_destroy(view.renderer);
    hc_sea_terrain_mesh_destroy(mesh);
    hc_rig_stop(&rig);
}
END_TEST

static const hc_image *draw_land(hc_sea_terrain_mesh *mesh, const hc_view *view,
                                 const hc_camera_matrices *matrices, hc_sea_skyline *skyline) {
    hc_frame_begin(view->renderer, &(hc_frame_desc){.view_projection = matrices->view_projection,
                                                    .background = BACKGROUND});
    hc_sea_terrain_mesh_draw(
        mesh, &(hc_sea_shot){.progress = 1.0f, .growth = 1.0f, .skyline = skyline},
        &(hc_outdoors_pass){.view = view, .matrices = matrices}, -1000.0f, 9999.0f);
    return hc_frame_end(view->renderer, NULL);
}

/* From the water and the land, looking every way. */
START_TEST(the_skyline_leaves_out_much_and_changes_no_pixel) {
    static hc_world_rig rig;
    static hc_sea_skyline skyline;
    static uint32_t whole[WIDTH * HEIGHT];
    hc_rig_start(&rig, "sea", "opening=off", WIDTH, HEIGHT, 0);
    const hc_sea_terrain *terrain = &((hc_sea_sim *)rig.world)->terrain;
    hc_sea_terrain_mesh *mesh = hc_sea_terrain_mesh_create(rig.world, NULL);
    const hc_view view = {.renderer = new_renderer(), .width = WIDTH, .height = HEIGHT};
    int hidden = 0;
    for (int i = 0; i < 60; i++) {
        hc_vec3 eye = hc_v3_scale(terrain->start, 1.2f - 0.02f * (float)i);
        eye.y = hc_maxf(hc_sea_ground_height(terrain, eye) + 1.7f, 0.2f);
        const hc_camera camera = {
            .eye = eye, .target = hc_v3_add(eye, hc_sea_ahead(2.4f * (float)i)), .z_near = 0.1f};
        const hc_camera_matrices matrices = hc_view_matrices(&view, &camera);
        memcpy(whole, draw_land(mesh, &view, &matrices, NULL)->pixels, sizeof whole);
        hc_sea_skyline_start(&skyline, terrain, eye);
        ck_assert_msg(
            !memcmp(whole, draw_land(mesh, &view, &matrices, &skyline)->pixels, sizeof whole),
            "view %d", i);
        hidden += hc_sea_skyline_hides(&skyline, hc_v3_scale(terrain->start, -1.0f), 8.0f);
    }
    ck_assert_int_gt(hidden, 20);
    hc_renderer_destroy(view.renderer);
    hc_sea_terrain_mesh_destroy(mesh);
    hc_rig_stop(&rig);
}
END_TEST

/* The pixels that all of a kind's variants cover, each seen from a side of its own. */
static int cover_of(const hc_sea_corals *corals, uint32_t kind, bool coarse) {
    hc_renderer *renderer = new_renderer();
    int cover = 0;
    for (uint32_t variant = 0; variant < HC_SEA_CORAL_VARIANTS; variant++) {
        const hc_camera camera = {
            .eye = {3.0f * hc_sinf((float)variant), 1.2f, 3.0f * hc_cosf((float)variant)},
            .target.y = 0.3f};
        const hc_mesh mesh = hc_builder_mesh(hc_sea_coral_mesh(corals, kind, variant, coarse));
        hc_frame_begin(renderer, &(hc_frame_desc){.view_projection = hc_camera_matrix(
                                                      &camera, (float)WIDTH / HEIGHT),
                                                  .background = BACKGROUND});
        hc_draw_mesh(renderer, &mesh,
                     &(hc_draw_desc){.two_sided = hc_sea_coral_is_thin(kind, coarse)});
        cover += WIDTH * HEIGHT - count_background(renderer);
    }
    hc_renderer_destroy(renderer);
    return cover;
}

START_TEST(a_coarse_coral_covers_as_much_with_a_third_of_the_faces) {
    hc_sea_corals corals = {0};
    ck_assert(hc_sea_corals_build(&corals, NULL));
    const uint32_t kind = (uint32_t)_i;
    const float ratio =
        (float)cover_of(&corals, kind, true) / (float)cover_of(&corals, kind, false);
    ck_assert_msg(ratio > 0.8f && ratio < 1.25f, "%s covers %g times as much", corals.names[kind],
                  ratio);
    ck_assert_uint_le(3 * hc_sea_coral_mesh(&corals, kind, 0, true)->face_count,
                      hc_sea_coral_mesh(&corals, kind, 0, false)->face_count);
    hc_sea_corals_release(&corals);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, no_crack_opens_between_levels_of_terrain);
    tcase_add_test(tests, the_skyline_leaves_out_much_and_changes_no_pixel);
    tcase_add_loop_test(tests, a_coarse_coral_covers_as_much_with_a_third_of_the_faces, 0,
                        HC_SEA_CORAL_KINDS);
    return "sea: levels of detail";
}
