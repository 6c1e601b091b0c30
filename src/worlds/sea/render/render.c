#include "base/color.h"
#include "base/memory.h"
#include "raster/effects.h"
#include "scenery/clouds.h"
#include "worlds/sea/art/arms.h"
#include "worlds/sea/render/fish.h"
#include "worlds/sea/render/hud.h"
#include "worlds/sea/render/reef.h"
#include "worlds/sea/render/terrain_mesh.h"
#include "worlds/sea/sea.h"

enum {
    CLOUD_COUNT = 26,
    MOTE_COUNT = 420
};

#define SKY_DISTANCE_M 60000.0f
#define RIPPLE_M 3.6f
#define MOTE_BOX_M 12.0f
#define REEF_FROM_ABOVE_M 26.0f

struct hc_sea_stage {
    hc_skyscape *sky;
    hc_clouds *clouds;
    hc_water *water;
    hc_sea_terrain_mesh *terrain;
    hc_sea_reef *reef;
    hc_sea_hud hud;
    hc_builder fish, arms, bubbles;
    float motes[MOTE_COUNT * 3];
    uint32_t mote_colors[MOTE_COUNT];
};

/* One frame's worth. */
typedef struct scene {
    const hc_sea *sea;
    hc_sea_shot shot;
    float clarity_m;
} scene;

hc_sea_stage *hc_sea_stage_create(const hc_sea *sea, hc_error *error) {
    hc_sea_stage *stage = hc_allocate(1, sizeof *stage, error);
    if (!stage) {
        return NULL;
    }
    stage->sky = hc_skyscape_create(sea->terrain->seed, error);
    stage->clouds = hc_clouds_create(error);
    stage->water = hc_water_create(error);
    stage->terrain = hc_sea_terrain_mesh_create(sea->terrain, sea->settings, error);
    stage->reef = hc_sea_reef_create(sea->terrain, error);
    stage->hud.font = hc_font_create(error);
    const hc_sea_limbs limbs = hc_sea_limbs_at_rest();
    hc_sea_arms_build(&stage->arms, &limbs);
    hc_sea_fish_reserve(&stage->fish);
    hc_sea_wake_reserve(&stage->bubbles);
    if (stage->sky && stage->clouds && stage->water && stage->terrain && stage->reef &&
        stage->hud.font && hc_builder_ok(&stage->arms, error) &&
        hc_builder_ok(&stage->fish, error) && hc_builder_ok(&stage->bubbles, error)) {
        return stage;
    }
    hc_sea_stage_destroy(stage);
    return NULL;
}

void hc_sea_stage_destroy(hc_sea_stage *stage) {
    if (stage) {
        hc_skyscape_destroy(stage->sky);
        hc_clouds_destroy(stage->clouds);
        hc_water_destroy(stage->water);
        hc_sea_terrain_mesh_destroy(stage->terrain);
        hc_sea_reef_destroy(stage->reef);
        hc_font_destroy(stage->hud.font);
        hc_builder_release(&stage->fish);
        hc_builder_release(&stage->arms);
        hc_builder_release(&stage->bubbles);
        free(stage);
    }
}

static void draw_builder(const hc_view *view, const char *name, const hc_builder *builder,
                         const hc_draw_desc *draw) {
    const hc_mesh mesh = hc_builder_mesh(builder);
    hc_draw_mesh_as(view->renderer, name, 0, &mesh, draw);
}

/* Above the water ---------------------------------------------------------------------------- */

/* They wheel slowly round the map, so they never run out. */
static void draw_clouds(const scene *s, const hc_view *view, const hc_camera_matrices *matrices) {
    hc_cloud clouds[CLOUD_COUNT];
    hc_random random = {hc_hash1(s->sea->terrain->seed, 6)};
    const float turned = hc_tick_phase(s->sea->tick, 2400.0);
    for (uint32_t i = 0; i < CLOUD_COUNT; i++) {
        const float angle = HC_TAU_F * (turned + 0.382f * (float)i);
        const float distance = 950.0f + 70.0f * (float)i;
        const float height = hc_random_range(&random, 340.0f, 480.0f);
        const float radius = hc_random_range(&random, 90.0f, 170.0f) + 0.06f * distance;
        clouds[i] = (hc_cloud){{distance * hc_sinf(angle), height, distance * hc_cosf(angle)},
                               radius,
                               angle,
                               i,
                               hc_smoothstepf(0.6f, 0.9f, s->shot.map)};
    }
    hc_sea_stage *stage = s->sea->stage;
    hc_clouds_draw(stage->clouds, view, matrices, hc_skyscape_daylight(stage->sky), clouds,
                   CLOUD_COUNT);
}

static hc_frame_desc open_air(const scene *s, const hc_camera_matrices *matrices) {
    const float height = hc_maxf(s->shot.camera.eye.y, 0.0f);
    return hc_skyscape_frame(s->sea->stage->sky, matrices, 30.0f + 1.6f * height,
                             5200.0f + 14.0f * height);
}

static void draw_land_and_sky(const scene *s, const hc_view *view,
                              const hc_camera_matrices *matrices, bool mirrored) {
    hc_sea_stage *stage = s->sea->stage;
    hc_sea_terrain_mesh_draw(stage->terrain, view, matrices,
                             &(hc_sea_terrain_mesh_desc){s->shot.progress, s->shot.growth,
                                                         mirrored ? 0.0f : -s->clarity_m,
                                                         mirrored});
    hc_skyscape_draw(stage->sky, view, matrices, SKY_DISTANCE_M);
    draw_clouds(s, view, matrices);
}

static bool reflect(void *context, const hc_view *view, const hc_camera_matrices *matrices,
                    hc_error *error) {
    (void)error;
    const hc_frame_desc frame = open_air(context, matrices);
    hc_frame_begin(view->renderer, &frame);
    draw_land_and_sky(context, view, matrices, true);
    return true;
}

/* In the water ------------------------------------------------------------------------------- */

static void draw_life(const scene *s, const hc_view *view, const hc_camera_matrices *matrices,
                      bool submerged) {
    const hc_sea *sea = s->sea;
    const hc_sea_settings *settings = sea->settings;
    const float range = submerged ? settings->visibility : REEF_FROM_ABOVE_M;
    if (matrices->eye.y > range) {
        return;
    }
    hc_sea_reef_draw(sea->stage->reef, view, matrices,
                     &(hc_sea_reef_desc){sea->tick, range, settings->kelp, settings->coral,
                                         0.6f + 0.4f * settings->waves, submerged});
    if (settings->fish) {
        hc_builder_clear(&sea->stage->fish);
        hc_sea_fish_build(&sea->stage->fish,
                          &(hc_sea_fish_desc){&sea->shoals, sea->terrain, matrices, sea->tick,
                                              (submerged ? 0.8f : 0.3f) * range});
        draw_builder(view, "fish", &sea->stage->fish, &(hc_draw_desc){.two_sided = true});
    }
}

static float wrap(float value) {
    return (value - floorf(value) - 0.5f) * MOTE_BOX_M;
}

/* Specks that hang in the water and show its movement past the eye. They glint with the music. */
static void draw_motes(const hc_sea *sea, const hc_view *view, const hc_camera_matrices *matrices,
                       uint32_t color) {
    hc_sea_stage *stage = sea->stage;
    const hc_vec3 current = {hc_tick_phase(sea->tick, 170.0), -hc_tick_phase(sea->tick, 410.0), 0};
    const hc_vec3 shift = hc_v3_add_scaled(current, matrices->eye, -1.0f / MOTE_BOX_M);
    hc_random random = {1};
    for (int i = 0; i < MOTE_COUNT; i++) {
        const float x = wrap(hc_random_range(&random, 0.0f, 1.0f) + shift.x);
        const float y = wrap(hc_random_range(&random, 0.0f, 1.0f) + shift.y);
        const hc_vec3 offset = {x, y, wrap(hc_random_range(&random, 0.0f, 1.0f) + shift.z)};
        const float glint = 0.3f + 0.35f * sea->pulse.bands[i % HC_BAND_COUNT];
        hc_v3_store(stage->motes + 3 * i, hc_v3_add(matrices->eye, offset));
        stage->mote_colors[i] = hc_color_with_alpha(
            color, glint * hc_smoothstepf(MOTE_BOX_M / 2.0f, 1.0f, hc_v3_length(offset)));
    }
    hc_draw_points_as(
        view->renderer, "motes", 0, &(hc_points){stage->motes, stage->mote_colors, MOTE_COUNT},
        &(hc_draw_desc){.blend = HC_BLEND_ADD, .size = hc_maxi(view->height / 330, 1)});
}

static void draw_swimmer(const scene *s, const hc_view *view, const hc_camera_matrices *matrices,
                         uint32_t froth) {
    hc_sea_stage *stage = s->sea->stage;
    hc_builder_clear(&stage->arms);
    hc_builder_clear(&stage->bubbles);
    if (s->shot.away < 0.15f) {
        hc_sea_arms_build(&stage->arms, &s->sea->swimmer.limbs);
        draw_builder(view, "arms", &stage->arms, &(hc_draw_desc){.model = s->shot.body});
        hc_sea_wake_build(&stage->bubbles, &s->sea->wake, matrices, froth);
        draw_builder(view, "bubbles", &stage->bubbles,
                     &(hc_draw_desc){.blend = HC_BLEND_ALPHA, .unlit = true});
    }
}

/* A film of water as the eyes cross the surface, and a dimming as the air runs out. */
static void draw_veils(const hc_sea *sea, const hc_view *view, float eye_y, uint32_t film) {
    const hc_rect all = {0, 0, view->width, view->height};
    const float wet = 0.8f * hc_smoothstepf(eye_y > 0.0f ? 0.14f : 0.07f, 0.0f, fabsf(eye_y));
    const float faint = 0.4f * hc_smoothstepf(0.08f, 0.0f, sea->swimmer.air);
    if (wet > 0.01f) {
        hc_draw_sprite_as(view->renderer, "HUD",
                          &(hc_sprite){.target = all, .color = hc_color_with_alpha(film, wet)});
    }
    if (faint > 0.01f) {
        hc_draw_sprite_as(
            view->renderer, "HUD",
            &(hc_sprite){.target = all, .color = hc_color_with_alpha(0x000818, faint)});
    }
}

/* A frame ------------------------------------------------------------------------------------ */

static scene scene_of(const hc_sea *sea, float aspect) {
    return (scene){sea,
                   hc_sea_camera_shot(&sea->camera, &sea->swimmer, sea->terrain, sea->tick, aspect,
                                      sea->settings->waves),
                   hc_minf(0.62f * sea->settings->sea_depth, 19.0f)};
}

static hc_water_desc water_of(scene *s) {
    const hc_sea_settings *settings = s->sea->settings;
    const float height = s->shot.camera.eye.y;
    hc_water_desc water = {
        .tick = s->sea->tick,
        .daylight = hc_skyscape_daylight(s->sea->stage->sky),
        .shallow = settings->shallow_color,
        .deep = settings->deep_color,
        .clarity = s->clarity_m,
        .wavelength = RIPPLE_M,
        .roughness = hc_lerpf(1.9f, 1.2f, hc_smoothstepf(0.6f, 12.0f, height)) * settings->waves,
        .chop = hc_smoothstepf(4.0f, 1.0f, height),
        .swell = hc_smoothstepf(0.6f, 12.0f, height),
        .foam = hc_lerpf(0.25f, 0.5f, hc_smoothstepf(2.0f, 200.0f, height)) * (1.0f - s->shot.map),
        .visibility = settings->visibility,
        .reflect = reflect,
        .context = s};
    memcpy(water.rings, s->sea->wake.rings, sizeof water.rings);
    return water;
}

/* The sun's usual path is run backwards, so that when it rises in the east it passes to the south.
 * The top-down view is lit from the north-west at any hour, as maps are. */
static void set_sky(const scene *s) {
    const hc_sea_settings *settings = s->sea->settings;
    const hc_vec3 sun = hc_sun_direction(HC_PI_F * (1.0f - settings->sun_angle / 180.0f),
                                         HC_PI_F * (1.0f - settings->sun_bearing / 180.0f));
    const float mapped = hc_smoothstepf(0.2f, 1.0f, s->shot.map);
    hc_skyscape_set(
        s->sea->stage->sky,
        &(hc_skyscape_desc){.kind = (hc_sky_kind)settings->sky,
                            .sun = hc_v3_lerp(sun, hc_v3(-0.55f, 0.63f, -0.55f), mapped),
                            .drift = hc_tick_phase(s->sea->tick, 600.0)});
}

bool hc_sea_draw(void *world, const hc_view *view, hc_error *error) {
    const hc_sea *sea = world;
    hc_sea_stage *stage = sea->stage;
    scene s = scene_of(sea, (float)view->width / (float)view->height);
    const hc_camera_matrices matrices = hc_view_matrices(view, &s.shot.camera);
    set_sky(&s);
    hc_frame_desc frame = open_air(&s, &matrices);
    const hc_water_desc water = water_of(&s);
    if (!hc_water_prepare(stage->water, &water, view, &matrices, &frame, error)) {
        return false;
    }
    const bool submerged = hc_water_submerged(stage->water);
    const uint32_t froth = hc_color_lerp(water.daylight->cloud_lit, water.shallow, 0.12f);
    hc_frame_begin(view->renderer, &frame);
    hc_water_draw(stage->water, view);
    if (submerged) {
        draw_motes(sea, view, &matrices, froth);
    } else {
        draw_land_and_sky(&s, view, &matrices, false);
    }
    draw_swimmer(&s, view, &matrices, froth);
    draw_life(&s, view, &matrices, submerged);
    draw_veils(sea, view, matrices.eye.y, hc_color_light(water.shallow, water.daylight->ambient));
    hc_sea_hud_draw(&stage->hud, view, &matrices, &s.shot, &sea->swimmer, sea->settings->breath);
    return true;
}

bool hc_sea_export_geometry(void *world, const hc_geometry_sink *sink, hc_error *error) {
    const hc_sea *sea = world;
    const hc_sea_shot shot = scene_of(sea, 1.0f).shot;
    return hc_sea_terrain_mesh_export(
        sea->stage->terrain,
        &(hc_sea_terrain_mesh_desc){.progress = shot.progress, .growth = shot.growth}, sink, error);
}
