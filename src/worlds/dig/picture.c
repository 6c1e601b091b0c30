#include "worlds/dig/picture.h"

#include "base/color.h"
#include "base/memory.h"

#include "scenery/water.h"
#include "worlds/dig/horizon.h"
#include "worlds/dig/hud.h"
#include "worlds/dig/plants.h"
#include "worlds/dig/props.h"

#define FOG_START 35.0f
#define FOG_END 900.0f
#define MAP_DISTANCE 290.0f /* that haze and coarsening are put back by, in the map */
#define SKY_DISTANCE (0.95f * HC_DIG_FAR_PLANE)
#define SPHERE_GLOW 0x00643C0Cu
#define RIPPLE_TICKS 110.0f

struct hc_dig_picture {
    hc_dig_game *game;
    bool styled;
    hc_skyscape *sky;
    hc_dig_horizon horizon;
    hc_water *water;
    hc_dig_terrain terrain;
    hc_dig_plants plants;
    hc_dig_props props;
    hc_dig_hud hud;
};

hc_dig_picture *hc_dig_picture_create(hc_dig_game *game, hc_simd simd, hc_error *error) {
    hc_dig_picture *picture = hc_allocate(1, sizeof *picture, error);
    if (!picture) {
        return NULL;
    }
    picture->game = game;
    hc_dig_terrain_init(&picture->terrain, game->seed, simd);
    picture->sky = hc_skyscape_create(game->seed, error);

    picture->water = hc_water_create(error);
    if (!picture->sky || !hc_dig_horizon_init(&picture->horizon, error) || !picture->water ||
        !hc_dig_plants_init(&picture->plants, error) ||
        !hc_dig_props_init(&picture->props, error) || !hc_dig_hud_init(&picture->hud, error)) {
        hc_dig_picture_destroy(picture);
        return NULL;
    }
    return picture;
}

void hc_dig_picture_destroy(hc_dig_picture *picture) {
    if (picture) {
        hc_skyscape_destroy(picture->sky);
        hc_dig_horizon_release(&picture->horizon);
        hc_water_destroy(picture->water);
        hc_dig_terrain_release(&picture->terrain);
        hc_dig_plants_release(&picture->plants);
        hc_dig_props_release(&picture->props);
        hc_dig_hud_release(&picture->hud);
        free(picture);
    }
}

void hc_dig_picture_restyle(hc_dig_picture *picture) {
    picture->styled = false;
}

/* Under the starry sky the moon stands in the sun's place. */
static void set_sky(hc_dig_picture *picture) {
    const hc_dig_game *game = picture->game;
    const hc_vec3 light = hc_dig_sun_direction(game->settings->sun_height);
    const bool night = game->settings->sky == HC_SKY_STARRY;
    hc_skyscape_set(picture->sky, &(hc_skyscape_desc){(hc_sky_kind)game->settings->sky,
                                                      night ? hc_v3_scale(light, -1) : light,
                                                      night ? light : hc_v3(0, 0, 0),
                                                      hc_tick_phase(game->tick, 600)});
}

static bool catch_up(hc_dig_picture *picture, hc_error *error) {
    hc_dig_game *game = picture->game;
    set_sky(picture);
    if (!picture->styled) {
        hc_dig_terrain_dress(&picture->terrain, &game->field, &game->grove, game->settings,
                             hc_skyscape_daylight(picture->sky));
        hc_dig_horizon_dress(&picture->horizon, game, &picture->terrain.paint,
                             &picture->terrain.light);
    }
    picture->styled =
        hc_builder_ok(&picture->horizon.isles, error) &&
        hc_dig_terrain_update(&picture->terrain, &game->field, &game->grove, error) &&
        hc_dig_plants_update(&picture->plants, game, &picture->terrain, !picture->styled, error);
    return picture->styled;
}

static bool draw_reflection(void *context, const hc_view *view, const hc_camera_matrices *matrices,
                            hc_error *error) {
    hc_dig_picture *picture = context;
    const hc_frame_desc frame = hc_skyscape_frame(picture->sky, matrices, FOG_START, FOG_END);
    (void)error;
    hc_frame_begin(view->renderer, &frame);
    hc_dig_terrain_draw_level(&picture->terrain, view->renderer, &matrices->frustum,
                              HC_DIG_LEVELS - 1);
    hc_dig_trees_draw(&picture->plants, &picture->game->grove, view->renderer, &matrices->frustum,
                      picture->game->player.eye);
    hc_dig_horizon_draw_isles(&picture->horizon, view->renderer);
    hc_skyscape_draw(picture->sky, view, matrices, SKY_DISTANCE);
    return true;
}

static hc_water_desc describe_water(hc_dig_picture *picture) {
    const hc_dig_game *game = picture->game;
    const hc_dig_settings *settings = game->settings;
    hc_water_desc water = {
        .level = settings->water_level,
        .tick = game->tick,
        .daylight = hc_skyscape_daylight(picture->sky),
        .shallow =
            hc_color_add(hc_color_light(settings->water, (hc_rgb){1.3f, 1.35f, 1}), 0x00203820u),
        .deep = settings->water,
        /* The sea bed's square edge must be lost to sight. */
        .clarity = hc_minf((settings->water_level - HC_DIG_BEDROCK - 1) * 0.7f, 9),
        .wavelength = 14,
        .roughness = 0.7f,
        .foam = 0.6f,
        .reflect = draw_reflection,
        .context = picture};
    size_t rings = 0;
    for (size_t i = 0; i < HC_DIG_MAX_BURSTS && rings < HC_MAX_WATER_RINGS; i++) {
        const hc_dig_burst *burst = &game->bursts[i];
        const float age = (float)(game->tick - burst->tick) / RIPPLE_TICKS;
        if (burst->kind == HC_DIG_BURST_SPLASH && age < 1) {
            water.rings[rings++] =
                (hc_water_ring){burst->origin.x, burst->origin.z, 2 + 20 * age, 1 - age};
        }
    }
    return water;
}

static bool draw_land(hc_dig_picture *picture, const hc_view *view, const hc_dig_shot *shot,
                      hc_error *error) {
    const hc_dig_game *game = picture->game;
    const hc_camera_matrices *matrices = &shot->matrices;
    const hc_dig_detail detail = hc_dig_detail_at(
        shot->camera.eye, game->settings->detail + shot->map * MAP_DISTANCE * 0.3f);
    const float shine =
        hc_dig_sphere_growth(&game->sphere) * (0.8f + 0.1f * hc_minf(game->pulse.bass, 2));
    const hc_dig_glow glows[HC_DIG_MAX_GLOWS] = {
        {hc_dig_sphere_shown(game), 14, hc_color_lerp(0, SPHERE_GLOW, shine)},
        {game->player.eye, game->poise.catch_glow > 0 ? 14.0f : 0.0f,
         hc_color_lerp(0, SPHERE_GLOW, game->poise.catch_glow * 0.8f)}};
    if (!hc_dig_terrain_survey(&picture->terrain, &matrices->frustum, &detail, glows, error)) {
        return false;
    }
    hc_dig_terrain_draw(&picture->terrain, view->renderer);
    hc_dig_trees_draw(&picture->plants, &game->grove, view->renderer, &matrices->frustum,
                      shot->camera.eye);
    return hc_dig_tufts_draw(&picture->plants, &picture->terrain, view->renderer, &detail,
                             game->tick, error);
}

bool hc_dig_picture_draw(hc_dig_picture *picture, const hc_view *view, hc_error *error) {
    const hc_dig_game *game = picture->game;
    const hc_dig_shot shot = hc_dig_shot_of(game, view);
    const hc_camera_matrices matrices = shot.matrices;
    if (!catch_up(picture, error)) {
        return false;
    }
    const hc_water_desc water = describe_water(picture);
    hc_frame_desc frame =
        hc_skyscape_frame(picture->sky, &matrices, FOG_START + shot.map * MAP_DISTANCE,
                          FOG_END + shot.map * MAP_DISTANCE * 4);
    frame.fog.ease = 0.6f;
    if (!hc_water_prepare(picture->water, &water, view, &matrices, &frame, error)) {
        return false;
    }
    hc_frame_begin(view->renderer, &frame);
    hc_water_draw(picture->water, view);
    if (!hc_water_submerged(picture->water)) {
        hc_skyscape_draw(picture->sky, view, &matrices, SKY_DISTANCE);
        hc_dig_horizon_draw(&picture->horizon, game, view, &matrices,
                            hc_skyscape_daylight(picture->sky));
    }
    return draw_land(picture, view, &shot, error) &&
           hc_dig_props_draw(&picture->props, game, &shot, view->renderer, error) &&
           hc_dig_hud_draw(&picture->hud, game, &shot, view, error);
}
