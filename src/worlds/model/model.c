/* A user's model on a turntable. */
#include "base/assets.h"
#include "base/memory.h"
#include "worlds/model/render/render.h"

#define SAMPLE "models/boat.obj"

static const hc_control CONTROLS[] = {{"Drag, arrows, A D", "Right stick", "Orbit"},
                                      {"Wheel, W S", "Left stick", "Zoom"},
                                      {"Space", "A", "Return to the first view"},
                                      {"E, Q", "X, Y", "Next and previous animation"}};

/* The model never changes, and both the others borrow it. */
typedef struct viewer {
    hc_model_sim sim;
    hc_model *model;
    hc_model_render *render;
} viewer;

static void destroy(void *state) {
    viewer *v = state;
    hc_model_render_destroy(v->render);
    hc_model_destroy(v->model);
}

static hc_model *load(const hc_model_settings *settings, hc_error *error) {
    if (settings->file[0]) {
        const hc_model_desc desc = {.root = settings->root, .texture = settings->texture};
        return hc_model_load_with(settings->file, &desc, error);
    }
    const hc_asset *sample = hc_asset_find(SAMPLE);
    return hc_model_decode_file(sample->bytes, sample->size, SAMPLE, error);
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    viewer *v = state;
    v->model = load(setup->settings, error);
    if (!v->model || !hc_model_sim_init(&v->sim, v->model, setup, error)) {
        return false;
    }
    v->render = hc_model_render_create(v->model, v->sim.settings->up, error);
    return v->render != NULL;
}

static bool tick(void *world, const hc_tick *now, hc_error *error) {
    viewer *v = world;
    return hc_model_sim_tick(&v->sim, now, error);
}

static bool draw(void *world, const hc_view *view, hc_error *error) {
    (void)error;
    viewer *v = world;
    hc_model_render_draw(v->render, &v->sim, view);
    return true;
}

/* In the file's own coordinates. */
static bool export_geometry(void *world, const hc_geometry_sink *sink, hc_error *error) {
    viewer *v = world;
    const hc_pose *pose = hc_model_render_pose(v->render, &v->sim.playback);
    return sink->mesh(sink->context, &pose->mesh, error) &&
           sink->points(sink->context, &pose->points, error) &&
           (!sink->lines || sink->lines(sink->context, &pose->lines, error));
}

static const char *warning(void *world, size_t index) {
    const viewer *v = world;
    return hc_model_warning(v->model, index);
}

static bool has_read(void *world, const char *path) {
    const viewer *v = world;
    return hc_model_has_read(v->model, path);
}

/* The last control needs an animation. */
static size_t control_count(const void *world) {
    const viewer *v = world;
    return HC_COUNT(CONTROLS) - !hc_model_animation_name(v->model, 0);
}

static hc_key_colors key_colors(const void *state) {
    const viewer *world = state;
    return hc_model_render_key_colors(world->render, &world->sim);
}

static const hc_world_extras EXTRAS = {.shows_model = true,
                                       .key_colors = key_colors,
                                       .control_count = control_count,
                                       .export_geometry = export_geometry,
                                       .warning = warning,
                                       .has_read = has_read};

const hc_world hc_model_world = {
    .name = "model",
    .summary = "Your own OBJ, STL, PLY, VOX or glTF model on a turntable.",
    .settings = {hc_model_setting_rows, HC_MODEL_SETTING_COUNT, sizeof(hc_model_settings)},
    .controls = CONTROLS,
    .control_count = HC_COUNT(CONTROLS),
    .track = "none",
    .state_size = sizeof(viewer),
    .create = create,
    .destroy = destroy,
    .tick = tick,
    .draw = draw,
    .extras = &EXTRAS,
};
