/* A user's model on a turntable. */
#include "base/assets.h"
#include "base/color.h"
#include "base/memory.h"
#include "raster/effects.h"
#include "runtime/world.h"
#include "scenery/orbit.h"
#include "worlds/model/fit.h"
#include "worlds/model/stand.h"

#define SAMPLE "models/boat.obj"
#define RADIANS_A_DEGREE (HC_PI_F / 180.0f)
#define FOV_Y 0.52f
#define VIEW_SLOPE                                                                                 \
    0.22f /* the tangent of half the angle that the model fills; the view's is 0.27 */
#define LOOK_DOWN 0.1f
#define STAND_GAP 0.005f
#define STAND_SPARE 1.08f
#define RESUME_TICKS (4 * HC_TICKS_PER_SECOND) /* of being left alone, before it turns again */
#define SPIN_EASE 0.05f
#define SHADOW_MAX_FACES 200000 /* a shadow draws every face again */
#define ROWS_A_LINE_PIXEL 360
#define FEW_POINTS 5000

typedef enum up_axis {
    UP_AUTO,
    UP_Y,
    UP_Z
} up_axis;

typedef struct settings {
    char file[HC_TEXT_BYTES];
    int32_t up;
    float speed, spin, angle, elevation, zoom;
    uint32_t backdrop;
    bool two_sided, stand;
} settings;

static const char *const UP_NAMES[] = {"auto", "y", "z", NULL};

#define ROW(text, kind, field) .name = (text), .type = (kind), .offset = offsetof(settings, field)
static const hc_setting SETTINGS[] = {
    {ROW("file", HC_SETTING_PATH, file), .initial = "", .group = "Model",
     .flags = HC_SETTING_RESTARTS, .help = "An OBJ, STL, glTF or GLB file; with none, a toy boat."},
    {ROW("up", HC_SETTING_CHOICE, up), .initial = "auto", .choices = UP_NAMES,
     .flags = HC_SETTING_RESTARTS, .help = "The file's upward axis; auto is z for STL, else y."},
    {ROW("speed", HC_SETTING_NUMBER, speed), .initial = "1", .max = 4,
     .help = "The rate of its morph animation; 0 holds it still."},
    {ROW("two-sided", HC_SETTING_TOGGLE, two_sided), .initial = "on",
     .help = "Draw the backs of faces too."},
    {ROW("spin", HC_SETTING_NUMBER, spin), .initial = "18", .min = -180, .max = 180,
     .group = "Turntable", .help = "How fast it turns, in degrees a second."},
    {ROW("angle", HC_SETTING_NUMBER, angle), .initial = "-50", .min = -180, .max = 180,
     .help = "How far it is turned at the start, in degrees."},
    {ROW("elevation", HC_SETTING_NUMBER, elevation), .initial = "18", .min = -85, .max = 85,
     .help = "The camera's angle above the model, in degrees."},
    {ROW("zoom", HC_SETTING_NUMBER, zoom), .initial = "1", .min = 0.25, .max = 4,
     .flags = HC_SETTING_LOGARITHMIC, .help = "Magnification; at 1 the whole model fits."},
    {ROW("stand", HC_SETTING_TOGGLE, stand), .initial = "on",
     .help = "Show the turntable and the shadow on it."},
    {ROW("backdrop", HC_SETTING_COLOR, backdrop), .initial = "#4A5F7E",
     .help = "The colour behind the model."}};

static const hc_control CONTROLS[] = {{"Drag, arrows, A D", "Right stick", "Orbit"},
                                      {"Wheel, W S", "Left stick", "Zoom"},
                                      {"Space", "A", "Return to the first view"}};

typedef struct viewer {
    const settings *settings;
    hc_model *model;
    hc_fit fit;
    hc_stand stand;
    hc_orbit orbit; /* added to the settings' view */
    double turn, seconds;
    float spin_share; /* falls to 0 while the player is looking round */
    hc_sky_stop stops[3];
    hc_sky_glow glow;
    hc_light lights[3];
} viewer;

static void destroy(void *world) {
    viewer *v = world;
    hc_model_destroy(v->model);
    hc_stand_release(&v->stand);
    free(v);
}

static hc_model *load(const char *file, hc_error *error) {
    if (file[0]) {
        return hc_model_load(file, error);
    }
    const hc_asset *sample = hc_asset_find(SAMPLE);
    return hc_model_decode(sample->bytes, sample->size, SAMPLE, error);
}

static void advance(viewer *v, double seconds) {
    v->turn =
        fmod(v->turn + seconds * v->settings->spin * v->spin_share * RADIANS_A_DEGREE, HC_TAU);
    v->seconds += seconds * v->settings->speed;
}

static void *create(const hc_world_setup *setup, hc_error *error) {
    viewer *v = hc_allocate(1, sizeof *v, error);
    if (!v) {
        return NULL;
    }
    v->settings = setup->settings;
    v->model = load(v->settings->file, error);
    if (!v->model || !hc_stand_build(&v->stand, error)) {
        destroy(v);
        return NULL;
    }
    const int32_t up = v->settings->up;
    v->fit = hc_fit_model(v->model, up == UP_Z || (up == UP_AUTO && v->model->z_up));
    v->spin_share = 1.0f;
    advance(v, (double)setup->age_ticks / HC_TICKS_PER_SECOND);
    return v;
}

static bool tick(void *world, const hc_tick *now, hc_error *error) {
    (void)error;
    viewer *v = world;
    hc_orbit_tick(&v->orbit, &now->input);
    if (hc_input_held(&now->input, HC_BUTTON_JUMP)) {
        v->orbit.goal = (hc_orbit_pose){0};
    }
    const float wanted = now->idle_ticks >= RESUME_TICKS ? 1.0f : 0.0f;
    v->spin_share = hc_approachf(v->spin_share, wanted, SPIN_EASE);
    advance(v, 1.0 / HC_TICKS_PER_SECOND);
    return true;
}

static hc_camera camera_of(const viewer *v, const hc_view *view) {
    const settings *set = v->settings;
    hc_orbit_pose pose = v->orbit.now;
    pose.pitch = hc_clampf(pose.pitch + set->elevation * RADIANS_A_DEGREE, -HC_ORBIT_MAX_PITCH,
                           HC_ORBIT_MAX_PITCH);
    const float distance =
        hc_fit_distance(&v->fit, set->elevation * RADIANS_A_DEGREE,
                        VIEW_SLOPE * (float)view->width / (float)view->height, VIEW_SLOPE) /
        set->zoom;
    /* A little below the centre, which leaves room for the stand. */
    const hc_vec3 target = hc_v3(0.0f, set->stand ? -LOOK_DOWN * v->fit.half_height : 0.0f, 0.0f);
    return (hc_camera){.eye = hc_orbit_eye(pose, target, distance),
                       .target = target,
                       .fov_y = FOV_Y,
                       .z_near = 0.02f};
}

static void begin_frame(viewer *v, const hc_view *view, const hc_camera *camera) {
    const uint32_t backdrop = v->settings->backdrop;
    const hc_vec3 ahead = hc_v3_normalize(hc_v3_sub(camera->target, camera->eye));
    const uint32_t dark = hc_color_lerp(backdrop, HC_OPAQUE, 0.45f);
    v->stops[0] = (hc_sky_stop){-1.0f, dark};
    v->stops[1] = (hc_sky_stop){0.0f, hc_color_lerp(backdrop, HC_OPAQUE, 0.3f)};
    v->stops[2] = (hc_sky_stop){1.0f, dark};
    v->glow = (hc_sky_glow){ahead, 0.8f * FOV_Y, hc_color_lerp(HC_OPAQUE, backdrop, 0.55f)};
    /* A warm key, a cool sky, and a fill from the camera so that no side is lost in shade. */
    v->lights[0] = (hc_light){.kind = HC_LIGHT_DIRECTIONAL,
                              .color = {0.6f, 0.54f, 0.43f},
                              .direction = {-0.55f, 1.0f, 0.55f}};
    v->lights[1] = (hc_light){
        .kind = HC_LIGHT_HEMISPHERE, .color = {0.46f, 0.5f, 0.58f}, .ground = {0.3f, 0.31f, 0.4f}};
    v->lights[2] = (hc_light){.kind = HC_LIGHT_DIRECTIONAL,
                              .color = {0.2f, 0.2f, 0.21f},
                              .direction = hc_v3_scale(ahead, -1.0f)};
    hc_frame_begin(
        view->renderer,
        &(hc_frame_desc){.view_projection = hc_view_matrices(view, camera).view_projection,
                         .background = backdrop,
                         .lights = v->lights,
                         .light_count = HC_COUNT(v->lights),
                         .sky = {v->stops, HC_COUNT(v->stops), &v->glow, 1}});
}

static void draw_model(const viewer *v, const hc_view *view, hc_mat4 place) {
    const hc_model *model = v->model;
    hc_draw_desc desc = {.model = place, .two_sided = v->settings->two_sided};
    hc_draw_mesh_as(view->renderer, "model", 0, &model->mesh, &desc);
    desc.size = hc_maxi(1, view->height / ROWS_A_LINE_PIXEL);
    hc_draw_lines_as(view->renderer, "model", 0, &model->lines, &desc);
    desc.size *= model->points.count <= FEW_POINTS ? 3 : 1;
    hc_draw_points_as(view->renderer, "model", 0, &model->points, &desc);
}

static float floor_of(const viewer *v) {
    return -v->fit.half_height - STAND_GAP;
}

static void draw_stand(const viewer *v, hc_renderer *renderer, hc_mat4 place, float turn) {
    const uint32_t backdrop = v->settings->backdrop;
    const float radius = STAND_SPARE * hc_fit_floor_radius(&v->fit, HC_STAND_LIGHT);
    hc_stand_draw(&v->stand, renderer,
                  hc_mat4_place(hc_v3(0.0f, floor_of(v), 0.0f), turn, 0.0f, 0.0f, radius),
                  backdrop);
    if (v->model->mesh.face_count <= SHADOW_MAX_FACES) {
        hc_stand_draw_shadow(renderer, &v->model->mesh, place, floor_of(v), backdrop);
    }
}

static bool draw(void *world, const hc_view *view, hc_error *error) {
    (void)error;
    viewer *v = world;
    const settings *set = v->settings;
    const hc_camera camera = camera_of(v, view);
    const float turn = (float)v->turn + set->angle * RADIANS_A_DEGREE;
    const hc_mat4 place =
        hc_mat4_multiply(hc_mat4_rotation(hc_v3(0.0f, 1.0f, 0.0f), turn), v->fit.place);
    hc_model_pose(v->model, v->seconds);
    begin_frame(v, view, &camera);
    draw_model(v, view, place);
    if (set->stand && camera.eye.y > floor_of(v)) {
        draw_stand(v, view->renderer, place, turn);
    }
    return true;
}

/* In the file's own coordinates. */
static bool export_geometry(void *world, const hc_geometry_sink *sink, hc_error *error) {
    viewer *v = world;
    hc_model_pose(v->model, v->seconds);
    return sink->mesh(sink->context, &v->model->mesh, error) &&
           sink->points(sink->context, &v->model->points, error) &&
           (!sink->lines || sink->lines(sink->context, &v->model->lines, error));
}

static const char *warning(void *world, size_t index) {
    const viewer *v = world;
    return hc_model_warning(v->model, index);
}

static bool has_read(void *world, const char *path) {
    const viewer *v = world;
    return hc_model_has_read(v->model, path);
}

const hc_world_type hc_model_world = {.name = "model",
                                      .summary = "Your own OBJ, STL or glTF model on a turntable.",
                                      .settings = {SETTINGS, HC_COUNT(SETTINGS), sizeof(settings)},
                                      .controls = CONTROLS,
                                      .control_count = HC_COUNT(CONTROLS),
                                      .track = "none",
                                      .create = create,
                                      .destroy = destroy,
                                      .tick = tick,
                                      .draw = draw,
                                      .export_geometry = export_geometry,
                                      .warning = warning,
                                      .has_read = has_read};
