#include "worlds/dig/render/render.h"

#include "base/color.h"
#include "base/memory.h"

#include "scenery/water.h"
#include "worlds/dig/render/horizon.h"
#include "worlds/dig/render/hud.h"
#include "worlds/dig/render/plants.h"
#include "worlds/dig/render/props.h"

#define FOG_START 35.0f
#define FOG_END 900.0f
#define MAP_DISTANCE 290.0f /* that haze and coarsening are put back by, in the map */
#define SKY_DISTANCE (0.95f * HC_DIG_FAR_PLANE)
#define SPHERE_GLOW 0x00643C0Cu
#define RIPPLE_TICKS 110.0f

struct hc_dig_render {
    hc_dig_sim *sim;
    bool styled;
    hc_skyscape *sky;
    hc_dig_horizon horizon;
    hc_water *water;
    hc_dig_terrain terrain;
    hc_dig_plants plants;
    hc_dig_props props;
    hc_dig_hud hud;
};

hc_dig_render *hc_dig_render_create(hc_dig_sim *sim, hc_simd simd, hc_error *error) {
    hc_dig_render *render = hc_allocate(1, sizeof *render, error);
    if (!render) {
        return NULL;
    }
    render->sim = sim;
    hc_dig_terrain_init(&render->terrain, sim->seed, simd);
    render->sky = hc_skyscape_create(sim->seed, error);

    render->water = hc_water_create(error);
    if (!render->sky || !hc_dig_horizon_init(&render->horizon, error) || !render->water ||
        !hc_dig_plants_init(&render->plants, error) || !hc_dig_props_init(&render->props, error) ||
        !hc_dig_hud_init(&render->hud, error)) {
        hc_dig_render_destroy(render);
        return NULL;
    }
    return render;
}

void hc_dig_render_destroy(hc_dig_render *render) {
    if (render) {
        hc_skyscape_destroy(render->sky);
        hc_dig_horizon_release(&render->horizon);
        hc_water_destroy(render->water);
        hc_dig_terrain_release(&render->terrain);
        hc_dig_plants_release(&render->plants);
        hc_dig_props_release(&render->props);
        hc_dig_hud_release(&render->hud);
        free(render);
    }
}

void hc_dig_render_restyle(hc_dig_render *render) {
    render->styled = false;
}

/* Under the starry sky the moon stands in the sun's place. */
static void set_sky(hc_dig_render *render) {
    const hc_dig_sim *sim = render->sim;
    const hc_vec3 light = hc_dig_sun_direction(sim->settings->sun_height);
    const bool night = sim->settings->sky == HC_SKY_STARRY;
    hc_skyscape_set(render->sky, &(hc_skyscape_desc){(hc_sky_kind)sim->settings->sky,
                                                     night ? hc_v3_scale(light, -1) : light,
                                                     night ? light : hc_v3(0, 0, 0),
                                                     hc_tick_phase(sim->tick, 600)});
}

static bool catch_up(hc_dig_render *render, hc_error *error) {
    hc_dig_sim *sim = render->sim;
    set_sky(render);
    if (!render->styled) {
        hc_dig_terrain_restyle(&render->terrain, &sim->field, &sim->forest, sim->settings,
                               hc_skyscape_daylight(render->sky));
        hc_dig_horizon_restyle(&render->horizon, sim, &render->terrain.albedo,
                               &render->terrain.light);
    }
    render->styled =
        hc_builder_ok(&render->horizon.isles, error) &&
        hc_dig_terrain_update(&render->terrain, &sim->field, &sim->forest, error) &&
        hc_dig_plants_update(&render->plants, sim, &render->terrain, !render->styled, error);
    return render->styled;
}

static bool draw_reflection(void *context, const hc_view *view, const hc_camera_matrices *matrices,
                            hc_error *error) {
    hc_dig_render *render = context;
    const hc_frame_desc frame = hc_skyscape_frame(render->sky, matrices, FOG_START, FOG_END);
    (void)error;
    hc_frame_begin(view->renderer, &frame);
    hc_dig_terrain_draw_coarse(&render->terrain, view->renderer, &matrices->frustum,
                               HC_DIG_LODS - 1);
    hc_dig_trees_draw(&render->plants, &render->sim->forest, view->renderer, &matrices->frustum,
                      render->sim->player.eye);
    hc_dig_horizon_draw_isles(&render->horizon, view->renderer);
    hc_skyscape_draw(render->sky, view, matrices, SKY_DISTANCE);
    return true;
}

static hc_water_desc describe_water(hc_dig_render *render) {
    const hc_dig_sim *sim = render->sim;
    const hc_dig_settings *settings = sim->settings;
    hc_water_desc water = {
        .level = settings->water_level,
        .tick = sim->tick,
        .daylight = hc_skyscape_daylight(render->sky),
        .shallow =
            hc_color_add(hc_color_light(settings->water, (hc_rgb){1.3f, 1.35f, 1}), 0x00203820u),
        .deep = settings->water,
        /* The sea bed's square edge must be lost to sight. */
        .clarity = hc_minf((settings->water_level - HC_DIG_BEDROCK - 1) * 0.7f, 9),
        .wavelength = 14,
        .roughness = 0.7f,
        .foam = 0.6f,
        .reflect = draw_reflection,
        .context = render};
    size_t rings = 0;
    for (size_t i = 0; i < HC_DIG_MAX_BURSTS && rings < HC_MAX_WATER_RINGS; i++) {
        const hc_dig_burst *burst = &sim->bursts[i];
        const float age = (float)(sim->tick - burst->tick) / RIPPLE_TICKS;
        if (burst->kind == HC_DIG_BURST_SPLASH && age < 1) {
            water.rings[rings++] =
                (hc_water_ring){burst->origin.x, burst->origin.z, 2 + 20 * age, 1 - age};
        }
    }
    return water;
}

static bool draw_land(hc_dig_render *render, const hc_view *view, const hc_dig_camera *camera,
                      hc_error *error) {
    const hc_dig_sim *sim = render->sim;
    const hc_camera_matrices *matrices = &camera->matrices;
    const hc_dig_lod_ranges detail = hc_dig_lod_ranges_at(
        camera->desc.eye, sim->settings->detail + camera->map * MAP_DISTANCE * 0.3f);
    const float shine =
        hc_dig_sphere_growth(&sim->sphere) * (0.8f + 0.1f * hc_minf(sim->pulse.bass, 2));
    const hc_dig_glow glows[HC_DIG_MAX_GLOWS] = {
        {hc_dig_sphere_position(sim), 14, hc_color_lerp(0, SPHERE_GLOW, shine)},
        {sim->player.eye, sim->feedback.catch_glow > 0 ? 14.0f : 0.0f,
         hc_color_lerp(0, SPHERE_GLOW, sim->feedback.catch_glow * 0.8f)}};
    if (!hc_dig_terrain_select(&render->terrain, &matrices->frustum, &detail, glows, error)) {
        return false;
    }
    hc_dig_terrain_draw(&render->terrain, view->renderer);
    hc_dig_trees_draw(&render->plants, &sim->forest, view->renderer, &matrices->frustum,
                      camera->desc.eye);
    return hc_dig_tufts_draw(&render->plants, &render->terrain, view->renderer, &detail, sim->tick,
                             error);
}

bool hc_dig_render_draw(hc_dig_render *render, const hc_view *view, hc_error *error) {
    const hc_dig_sim *sim = render->sim;
    const hc_dig_camera camera = hc_dig_camera_of(sim, view);
    const hc_camera_matrices matrices = camera.matrices;
    if (!catch_up(render, error)) {
        return false;
    }
    const hc_water_desc water = describe_water(render);
    hc_frame_desc frame =
        hc_skyscape_frame(render->sky, &matrices, FOG_START + camera.map * MAP_DISTANCE,
                          FOG_END + camera.map * MAP_DISTANCE * 4);
    frame.fog.ease = 0.6f;
    if (!hc_water_prepare(render->water, &water, view, &matrices, &frame, error)) {
        return false;
    }
    hc_frame_begin(view->renderer, &frame);
    hc_water_draw(render->water, view);
    if (!hc_water_submerged(render->water)) {
        hc_skyscape_draw(render->sky, view, &matrices, SKY_DISTANCE);
        hc_dig_horizon_draw(&render->horizon, sim, view, &matrices,
                            hc_skyscape_daylight(render->sky));
    }
    return draw_land(render, view, &camera, error) &&
           hc_dig_props_draw(&render->props, sim, &camera, view->renderer, error) &&
           hc_dig_hud_draw(&render->hud, sim, &camera, view, error);
}
