#include "worlds/model/render/render.h"

#include <stdio.h>

#include "base/color.h"
#include "base/memory.h"
#include "base/text.h"
#include "geometry/builder.h"
#include "halcyon/draw.h"
#include "raster/effects.h"
#include "raster/model_draws.h"
#include "worlds/model/render/fit.h"
#include "worlds/model/render/retro.h"

/* The numbers here were chosen by eye. Lengths are in halves of the model's longest side. */
#define FOV_Y 0.52f
#define VIEW_SLOPE 0.22f /* the tangent of half the angle that the model fills; FOV_Y's is 0.27 */
#define LOOK_DOWN 0.1f   /* of its half height, which leaves room for the stand */
#define ROWS_A_LINE_PIXEL 360 /* lines and points are a pixel thicker for each so many rows */
#define FEW_POINTS 5000       /* so few are drawn larger */

#define STAND_SIDES 72
#define STAND_BEVEL 0.02f /* these two are parts of its radius */
#define STAND_THICKNESS 0.07f
#define STAND_GAP 0.005f  /* under the model */
#define STAND_SPARE 1.08f /* its radius, over the least that would do */

/* Towards the light that casts the shadow. It is steeper than the key, so that shadows are short.
 */
#define SHADOW_LIGHT ((hc_vec3){-0.2f, 1.0f, 0.14f})
#define SHADOW_LIFT 0.002f      /* keeps the shadow from fighting the top for depth */
#define SHADOW_MAX_FACES 200000 /* a shadow draws every face again */

/* How far each part of the stand is from the backdrop's colour towards this one. */
#define STONE 0xFFE8E2D8u
#define TOP_STONE 0.24f
#define RIM_STONE 0.14f
#define SHADOW_STONE 0.02f

/* A warm key, a cool sky, and a fill from the camera so that no side is lost in shade. */
static const hc_light LIGHTS[] = {
    {.kind = HC_LIGHT_DIRECTIONAL, .color = {0.6f, 0.54f, 0.43f}, .direction = {-0.55f, 1, 0.55f}},
    {.kind = HC_LIGHT_HEMISPHERE, .color = {0.46f, 0.5f, 0.58f}, .ground = {0.3f, 0.31f, 0.4f}},
    {.kind = HC_LIGHT_DIRECTIONAL, .color = {0.2f, 0.2f, 0.21f}}};

#define CAPTION_MARGIN 0.04f /* of the picture's height */
#define CAPTION_FADE_TICKS 20.0f

typedef struct cached_fit {
    hc_fit fit;
    int animation;
    bool filled;
} cached_fit;

/* How the model is shown. Each animation has its own, and a cross-fade eases between them. */
typedef struct framing {
    hc_mat4 place;
    float half_height, distance, floor_radius;
} framing;

struct hc_model_render {
    hc_pose *pose;
    bool z_up;
    cached_fit leaving, playing;
    hc_builder top, rim; /* of the stand, whose top is a disc of radius 1 at a height of 0 */
    hc_sky_stop stops[3];
    hc_sky_glow glow;
    hc_key_colors keys;
    hc_light lights[HC_COUNT(LIGHTS)];
};

static void add_circle(hc_builder *builder, float radius, float height) {
    for (int i = 0; i < STAND_SIDES; i++) {
        const float angle = HC_TAU_F * (float)i / STAND_SIDES;
        hc_builder_vertex(builder, hc_v3(radius * hc_sinf(angle), height, radius * hc_cosf(angle)));
    }
}

static bool build_stand(hc_builder *top, hc_builder *rim, hc_error *error) {
    add_circle(top, 1.0f, 0.0f);
    const uint32_t centre = hc_builder_vertex(top, hc_v3(0.0f, 0.0f, 0.0f));
    add_circle(rim, 1.0f, 0.0f);
    add_circle(rim, 1.0f + STAND_BEVEL, -STAND_BEVEL);
    add_circle(rim, 1.0f + STAND_BEVEL, -STAND_THICKNESS);
    for (uint32_t i = 0; i < STAND_SIDES; i++) {
        const uint32_t next = (i + 1) % STAND_SIDES;
        hc_builder_face(top, centre, i, next, HC_WHITE);
        for (uint32_t upper = 0; upper < 2 * STAND_SIDES; upper += STAND_SIDES) {
            const uint32_t lower = upper + STAND_SIDES;
            hc_builder_quad(rim, upper + i, lower + i, lower + next, upper + next, HC_WHITE);
        }
    }
    return hc_builder_ok(top, error) && hc_builder_ok(rim, error);
}

hc_model_render *hc_model_render_create(const hc_model *model, int32_t up, hc_error *error) {
    hc_model_render *render = hc_allocate(1, sizeof *render, error);
    if (render) {
        render->pose = hc_pose_create(model, error);
    }
    if (!render || !render->pose || !build_stand(&render->top, &render->rim, error)) {
        hc_model_render_destroy(render);
        return NULL;
    }
    render->z_up = up == HC_MODEL_UP_AUTO ? model->z_up : up == HC_MODEL_UP_Z;
    render->keys = hc_model_key_colors(model);
    memcpy(render->lights, LIGHTS, sizeof LIGHTS);
    return render;
}

void hc_model_render_destroy(hc_model_render *render) {
    if (render) {
        hc_builder_release(&render->top);
        hc_builder_release(&render->rim);
        hc_pose_destroy(render->pose);
        free(render);
    }
}

hc_key_colors hc_model_render_key_colors(const hc_model_render *render, const hc_model_sim *sim) {
    const uint32_t backdrop = sim->settings->backdrop;
    hc_key_colors keys = render->keys;
    keys.ramps[0].from = render->stops[0].color;
    keys.ramps[0].to = hc_color_lerp(backdrop, STONE, TOP_STONE);
    return keys;
}

const hc_pose *hc_model_render_pose(hc_model_render *render, const hc_playback *playback) {
    hc_pose_mix(render->pose, playback->leaving.animation, playback->leaving.seconds,
                playback->playing.animation, playback->playing.seconds,
                hc_playback_share(playback));
    return render->pose;
}

static framing frame_animation(hc_model_render *render, cached_fit *cached, int animation,
                               float elevation, const hc_view *view) {
    if (!cached->filled || cached->animation != animation) {
        *cached = (cached_fit){.fit = hc_fit_model(render->pose, animation, render->z_up),
                               .animation = animation,
                               .filled = true};
    }
    const float slope_x = VIEW_SLOPE * (float)view->width / (float)view->height;
    return (framing){.place = cached->fit.place,
                     .half_height = cached->fit.half_height,
                     .distance = hc_fit_distance(&cached->fit, elevation, slope_x, VIEW_SLOPE),
                     .floor_radius = hc_fit_floor_radius(&cached->fit, SHADOW_LIGHT)};
}

static framing framing_of(hc_model_render *render, const hc_model_sim *sim, const hc_view *view) {
    const hc_playback *playback = &sim->playback;
    const float elevation = sim->settings->elevation * HC_MODEL_RADIANS_A_DEGREE;
    const float past = 1.0f - hc_playback_share(playback);
    if (past > 0.0f && render->playing.filled &&
        render->playing.animation == playback->leaving.animation) {
        render->leaving = render->playing;
    }
    framing now =
        frame_animation(render, &render->playing, playback->playing.animation, elevation, view);
    if (past > 0.0f) {
        const framing old =
            frame_animation(render, &render->leaving, playback->leaving.animation, elevation, view);
        for (size_t i = 0; i < HC_COUNT(now.place.m); i++) {
            now.place.m[i] = hc_lerpf(now.place.m[i], old.place.m[i], past);
        }
        now.half_height = hc_lerpf(now.half_height, old.half_height, past);
        now.distance = hc_lerpf(now.distance, old.distance, past);
        now.floor_radius = hc_lerpf(now.floor_radius, old.floor_radius, past);
    }
    return now;
}

static hc_camera camera_of(const framing *fit, const hc_model_sim *sim) {
    const hc_model_settings *settings = sim->settings;
    const float elevation = settings->elevation * HC_MODEL_RADIANS_A_DEGREE;
    const float distance = fit->distance / settings->zoom;
    const hc_vec3 target = {0.0f, settings->stand ? -LOOK_DOWN * fit->half_height : 0.0f, 0.0f};
    hc_orbit_pose pose = sim->orbit.now;
    pose.pitch = hc_clampf(pose.pitch + elevation, -HC_ORBIT_MAX_PITCH, HC_ORBIT_MAX_PITCH);
    const hc_vec3 eye = hc_orbit_eye(pose, target, distance);
    return (hc_camera){.eye = eye, .target = target, .fov_y = FOV_Y, .z_near = 0.02f};
}

/* The backdrop darkens above and below, and has a glow behind the model. */
static void begin_frame(hc_model_render *render, uint32_t backdrop, const hc_view *view,
                        const hc_camera *camera) {
    const hc_vec3 ahead = hc_v3_normalize(hc_v3_sub(camera->target, camera->eye));
    const uint32_t dark = hc_color_lerp(backdrop, HC_OPAQUE, 0.45f);
    const uint32_t glow = hc_color_lerp(HC_OPAQUE, backdrop, 0.55f);
    render->stops[0] = (hc_sky_stop){.height = -1, .color = dark};
    render->stops[1] =
        (hc_sky_stop){.height = 0, .color = hc_color_lerp(backdrop, HC_OPAQUE, 0.3f)};
    render->stops[2] = (hc_sky_stop){.height = 1, .color = dark};
    render->glow = (hc_sky_glow){.direction = ahead, .radius = 0.8f * FOV_Y, .color = glow};
    render->lights[2].direction = hc_v3_scale(ahead, -1.0f);
    const hc_frame_desc frame = {
        .view_projection = hc_view_matrices(view, camera).view_projection,
        .background = backdrop,
        .lights = render->lights,
        .light_count = HC_COUNT(LIGHTS),
        .sky = {.stops = render->stops, .stop_count = 3, .glows = &render->glow, .glow_count = 1}};
    hc_frame_begin(view->renderer, &frame);
}

static void draw_model(const hc_pose *model, const hc_model_settings *settings, const hc_view *view,
                       hc_draw_desc desc) {
    const hc_backs backs =
        settings->cull == HC_MODEL_CULL_AUTO ? HC_BACKS_BY_MATERIAL : HC_BACKS_ALL;
    hc_draw_pose_faces(view->renderer, "model", model, &desc,
                       settings->two_sided ? backs : HC_BACKS_NONE);
    desc.size = hc_maxi(1, view->height / ROWS_A_LINE_PIXEL);
    hc_draw_lines_as(view->renderer, "model", 1, &model->lines, &desc);
    desc.size *= model->points.count <= FEW_POINTS ? 3 : 1;
    hc_draw_points_as(view->renderer, "model", 2, &model->points, &desc);
}

/* A planar projected shadow: slides each point along the light onto a floor at that height. */
static hc_mat4 shadow_matrix(float floor) {
    const hc_vec3 slope = hc_v3_scale(SHADOW_LIGHT, 1.0f / SHADOW_LIGHT.y);
    hc_mat4 m = hc_mat4_translation(hc_v3(slope.x * floor, floor + SHADOW_LIFT, slope.z * floor));
    hc_v3_store(m.m + 4, hc_v3(-slope.x, 0.0f, -slope.z));
    return m;
}

/* In the descriptor's one colour. */
static void draw_plain(const hc_view *view, const char *name, hc_mesh mesh, hc_draw_desc desc) {
    mesh.face_colors = NULL;
    hc_draw_mesh_as(view->renderer, name, 0, &mesh, &desc);
}

static void draw_stand(const hc_model_render *render, const hc_view *view, float floor,
                       float radius, float turn, uint32_t backdrop) {
    const hc_mat4 place = hc_mat4_place(hc_v3(0.0f, floor, 0.0f), turn, 0.0f, 0.0f, radius);
    const uint32_t top = hc_color_lerp(backdrop, STONE, TOP_STONE);
    const uint32_t rim = hc_color_lerp(backdrop, STONE, RIM_STONE);
    draw_plain(view, "turntable", hc_builder_mesh(&render->top),
               (hc_draw_desc){.model = place, .color = top, .unlit = true});
    draw_plain(view, "rim of the turntable", hc_builder_mesh(&render->rim),
               (hc_draw_desc){.model = place, .color = rim});
}

static void draw_caption(const hc_playback *playback, const hc_view *view) {
    const int animation = playback->playing.animation;
    const char *name = hc_model_animation_name(playback->model, animation);
    if (playback->caption_ticks > 0 && name) {
        char text[HC_TEXT_BYTES / 8];
        const int length = snprintf(text, sizeof text, "%d of %d   ", animation + 1,
                                    (int)playback->model->rig.animation_count);
        hc_text_copy(text + length, sizeof text - (size_t)length, name);
        const float alpha = (float)playback->caption_ticks / CAPTION_FADE_TICKS;
        const int margin = (int)(CAPTION_MARGIN * (float)view->height);
        hc_draw_text(view->renderer, margin, margin, text, hc_color_with_alpha(STONE, alpha), NULL);
    }
}

void hc_model_render_draw(hc_model_render *render, const hc_model_sim *sim, const hc_view *view) {
    const hc_model_settings *settings = sim->settings;
    const framing fit = framing_of(render, sim, view);
    const hc_camera camera = camera_of(&fit, sim);
    const float floor = -fit.half_height - STAND_GAP;
    const float turn = (float)sim->turn + settings->angle * HC_MODEL_RADIANS_A_DEGREE;
    const hc_mat4 place = hc_mat4_multiply(hc_mat4_rotation(hc_v3(0, 1, 0), turn), fit.place);
    const hc_pose *pose = hc_model_render_pose(render, &sim->playback);
    begin_frame(render, settings->backdrop, view, &camera);
    draw_model(pose, settings, view, (hc_draw_desc){.model = place});
    if (settings->stand && camera.eye.y > floor) {
        draw_stand(render, view, floor, STAND_SPARE * fit.floor_radius, turn, settings->backdrop);
        if (pose->mesh.face_count <= SHADOW_MAX_FACES) {
            hc_draw_pose_silhouette(
                view->renderer, "shadow", pose,
                &(hc_draw_desc){.model = hc_mat4_multiply(shadow_matrix(floor), place),
                                .color = hc_color_lerp(settings->backdrop, STONE, SHADOW_STONE),
                                .two_sided = true,
                                .unlit = true});
        }
    }
    draw_caption(&sim->playback, view);
}
