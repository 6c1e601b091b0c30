/* pillars: a field of columns that ripples, and jumps to the music. */
#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "geometry/shapes.h"
#include "runtime/world.h"

typedef struct settings {
    int32_t rows;
    uint32_t color;
} settings;

static const hc_setting ROWS[] = {{"rows", HC_SETTING_WHOLE, offsetof(settings, rows), "24",
                                   "Pillars a side.", .min = 1, .max = 99},
                                  {"color", HC_SETTING_COLOR, offsetof(settings, color), "#F09060",
                                   "Of the tall ones.", .min = 0}};

typedef struct pillars {
    const settings *settings;
    uint64_t seed, tick;
    float turn, bass;
    hc_builder box; /* frames borrow it, so it lives here and not on the stack */
} pillars;

static void destroy(void *state) {
    pillars *world = state;
    hc_builder_release(&world->box);
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    pillars *world = state;
    *world = (pillars){.settings = setup->settings, .seed = setup->seed, .tick = setup->age_ticks};
    hc_shape_box(&world->box, NULL, HC_WHITE);
    return hc_builder_ok(&world->box, error);
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    (void)error;
    pillars *world = state;
    const float steer =
        hc_input_steer(&now->input, HC_BUTTON_LEFT, HC_BUTTON_RIGHT, HC_AXIS_LEFT_X);
    world->turn = hc_wrap_angle(world->turn + (0.1f + steer) * HC_TICK_S);
    world->tick = now->number;
    world->bass = now->pulse.bass;
    return true;
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    (void)error;
    static const hc_light LIGHTS[] = {
        {.color = {0.4f, 0.4f, 0.55f}},
        {.kind = HC_LIGHT_DIRECTIONAL, .color = {0.7f, 0.6f, 0.5f}, .direction = {1, 2, 0.5f}}};
    const pillars *world = state;
    const int rows = world->settings->rows;
    const hc_vec3 way = {hc_sinf(world->turn), 0.7f, hc_cosf(world->turn)};
    const hc_camera camera = {
        .eye = hc_v3_scale(way, (float)rows + 4), .fov_y = 0.9f, .z_near = 0.1f};
    hc_frame_begin(view->renderer, &(hc_frame_desc){hc_view_matrices(view, &camera).view_projection,
                                                    0xFF202848, LIGHTS, .light_count = 2});
    hc_mesh mesh = hc_builder_mesh(&world->box);
    mesh.face_colors = NULL; /* each draw gives its own */
    for (int i = 0; i < rows * rows; i++) {
        const int row = i / rows;
        const hc_vec3 at = {(float)(i % rows) - (float)rows / 2, 0, (float)row - (float)rows / 2};
        const float wave = hc_sinf(hc_v3_length(at) / 2 - HC_TAU_F * hc_tick_phase(world->tick, 4));
        const float height = 1.2f + wave + 2 * world->bass * hc_hash_unit(hc_hash1(world->seed, i));
        const uint32_t color = hc_color_lerp(0xFF4060B0, world->settings->color, height / 3);
        hc_draw_mesh(view->renderer, &mesh,
                     &(hc_draw_desc){hc_shape_at(at, hc_v3(0.4f, height, 0.4f)), .color = color});
    }
    return true;
}

const hc_world hc_pillars_world = {.name = "pillars",
                                   .summary = "A field of columns that ripples.",
                                   .settings = {ROWS, HC_COUNT(ROWS), sizeof(settings)},
                                   .state_size = sizeof(pillars),
                                   .create = create,
                                   .destroy = destroy,
                                   .tick = tick,
                                   .draw = draw};
