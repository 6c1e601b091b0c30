#include "worlds/dig/render/render.h"

#include "raster/effects.h"
#include "scenery/detail.h"
#include "scenery/grooving.h"
#include "scenery/outdoors.h"
#include "worlds/dig/art/palette.h"
#include "worlds/dig/art/shapes.h"
#include "worlds/dig/render/close/decals.h"
#include "worlds/dig/render/endless/archipelago.h"
#include "worlds/dig/render/horizon.h"
#include "worlds/dig/render/hud.h"
#include "worlds/dig/render/plants.h"
#include "worlds/dig/render/props.h"
#include "worlds/dig/render/retro.h"

/* Lengths are in cells. These, and the water's figures, were chosen by eye. */
static const float FOG_START = 35.0f, FOG_END = 900.0f;
/* On endless land: where the haze starts, and where it starts and ends in the map. */
static const float ENDLESS_FOG_START = 70, ENDLESS_MAP_FOG_START = 420, ENDLESS_MAP_FOG_END = 520;
static const float ENDLESS_FOG_EASE = 0.15f;
#define MAP_DISTANCE 290.0f /* that the haze and the LOD ranges are put back by, in the map */
#define SKY_DISTANCE (0.95f * HC_DIG_FAR_PLANE)
#define GLOW_RADIUS 14.0f
#define RIPPLE_TICKS 110.0f

/* The water. */
static const float CLARITY_PER_DEPTH = 0.7f, MOST_CLARITY = 9, RIPPLE_REACH = 20;
static const float WAVELENGTH = 14, ROUGHNESS = 0.7f, FOAM = 0.6f;
static const float FOG_EASE = 0.6f, MAP_DETAIL = 0.3f; /* the LODs' share of MAP_DISTANCE */
static const float GLOW = 0.8f, GLOW_PULSE = 0.1f; /* its strength, and more for a unit of bass */

/* The beat's band of light: its reach, half its width, its life, and the parts of that by which it
 * is full and after which it fades. */
static const float BEAT_GLOW_REACH = 85, BEAT_GLOW_WIDTH = 13, BEAT_GLOW_S = 0.75f;
static const float BEAT_GLOW_RISE = 0.1f, BEAT_GLOW_FADE = 0.55f;

struct hc_dig_render {
    uint64_t settings_revision; /* that the colours and the light were made for; 0 for none */
    hc_outdoors outdoors;
    hc_dig_far_isles far_isles;
    hc_birds gulls;
    hc_dig_terrain terrain;
    hc_dig_decals decals;
    hc_dig_plants plants;
    hc_dig_grove grove;
    hc_dig_archipelago *endless; /* in place of the far isles, the terrain and the grove */
    hc_dig_props props;
    hc_dig_hud hud;
};

/* What hc_outdoors_draw's callbacks need. */
typedef struct frame {
    hc_dig_render *render;
    const hc_dig_sim *sim;
    const hc_dig_camera *camera;
    hc_dig_lod_ranges ranges;
    hc_dig_sight sight; /* on endless land */
} frame;

hc_dig_render *hc_dig_render_create(uint64_t seed, hc_simd simd, hc_error *error) {
    hc_dig_render *render = hc_allocate(1, sizeof *render, error);
    if (!render) {
        return NULL;
    }
    hc_dig_terrain_init(&render->terrain, seed, simd);
    if (!hc_outdoors_init(&render->outdoors, seed, error) ||
        !hc_dig_plants_init(&render->plants, error) || !hc_dig_props_init(&render->props, error) ||
        !hc_dig_decals_init(&render->decals, error) || !hc_dig_hud_init(&render->hud, error)) {
        hc_dig_render_destroy(render);
        return NULL;
    }
    return render;
}

void hc_dig_render_destroy(hc_dig_render *render) {
    if (render) {
        hc_outdoors_release(&render->outdoors);
        hc_dig_far_isles_release(&render->far_isles);
        hc_dig_terrain_release(&render->terrain);
        hc_dig_decals_release(&render->decals);
        hc_dig_plants_release(&render->plants);
        hc_dig_grove_release(&render->grove);
        if (render->endless) {
            hc_dig_archipelago_release(render->endless);
            free(render->endless);
        }
        hc_dig_props_release(&render->props);
        hc_dig_hud_release(&render->hud);
        free(render);
    }
}

hc_key_colors hc_dig_render_key_colors(const hc_dig_render *render, const hc_dig_sim *sim) {
    return hc_dig_key_colors(sim->settings, render->outdoors.sky);
}

static hc_water_desc describe_water(const hc_dig_sim *sim, const hc_daylight *daylight) {
    const hc_dig_settings *settings = sim->settings;
    hc_water_desc water = {
        .level = settings->water_level,
        .tick = sim->tick,
        .daylight = daylight,
        .shallow = hc_color_add(hc_color_light(settings->water, hc_dig_shallows_tint),
                                HC_DIG_SHALLOWS_LIFT),
        .deep = settings->water,
        /* The sea bed's square edge must be lost to sight. */
        .clarity =
            hc_minf((settings->water_level - HC_DIG_BEDROCK - 1) * CLARITY_PER_DEPTH, MOST_CLARITY),
        .wavelength = WAVELENGTH,
        .roughness = ROUGHNESS,
        .foam = FOAM};
    if (sim->atlas) {
        water.origin_x = (double)sim->atlas->bricks.home.x * HC_DIG_TILE;
        water.origin_z = (double)sim->atlas->bricks.home.z * HC_DIG_TILE;
    }
    size_t rings = 0;
    for (size_t i = 0; i < HC_DIG_MAX_BURSTS && rings < HC_MAX_WATER_RINGS; i++) {
        const hc_dig_burst *burst = &sim->feedback.bursts[i];
        const float age = (float)(sim->tick - burst->tick) / RIPPLE_TICKS;
        if (burst->kind == HC_DIG_BURST_SPLASH && age < 1) {
            water.rings[rings++] = (hc_water_ring){.x = burst->origin.x,
                                                   .z = burst->origin.z,
                                                   .radius = 2 + RIPPLE_REACH * age,
                                                   .strength = 1 - age};
        }
    }
    hc_grooving_stir_water(&sim->groove, &water, sim->player.eye, 2 * RIPPLE_REACH);
    return water;
}

/* Each accent sends a band of warm light out over the terrain. It is gone before two more come. */
static hc_dig_glow beat_glow(const hc_dig_sim *sim, int accent) {
    const hc_accent *beat = &sim->groove.beats[accent];
    const float age = beat->age_s / BEAT_GLOW_S;
    const float strength = hc_minf(beat->strength, 1) * hc_smoothstepf(0, BEAT_GLOW_RISE, age) *
                           hc_smoothstepf(1, BEAT_GLOW_FADE, age);
    return (hc_dig_glow){.centre = sim->player.eye,
                         .radius = strength > 0 ? BEAT_GLOW_WIDTH : 0.0f,
                         .color = hc_color_lerp(0, HC_DIG_BEAT_GLOW, strength),
                         .hollow = BEAT_GLOW_REACH * age};
}

/* The reflection has the coarsest terrain and trees, and no markings or grass. */
static bool draw_island(const frame *f, const hc_outdoors_pass *pass, const hc_dig_glow *glows,
                        hc_error *error) {
    hc_renderer *renderer = pass->view->renderer;
    hc_dig_render *render = f->render;
    hc_dig_terrain *terrain = &render->terrain;
    const hc_frustum *frustum = &pass->matrices->frustum;
    const hc_dig_wood wood = {.grove = &render->grove,
                              .forest = &f->sim->forest,
                              .fine_range = HC_DIG_FAR_PLANE,
                              .sight = FLT_MAX};
    if (!pass->submerged) {
        hc_dig_far_isles_draw(&render->far_isles, f->sim, renderer, frustum);
    }
    if (pass->mirrored) {
        hc_dig_terrain_draw_coarse(terrain, renderer, frustum);
        hc_dig_trees_draw(&wood, f->sim, pass, f->sim->player.eye);
        return true;
    }
    if (!hc_dig_terrain_select(terrain, frustum, &f->ranges, glows, hc_renderer_pool(renderer),
                               error)) {
        return false;
    }
    hc_dig_decals_add(&render->decals, terrain, &f->sim->field, pass, &f->ranges);
    hc_dig_terrain_draw(terrain, renderer);
    hc_dig_trees_draw(&wood, f->sim, pass, f->ranges.eye);
    hc_dig_tufts_add(&render->plants, &render->grove, terrain, pass->view, &f->ranges, f->sim);
    return true;
}

/* The sphere lights the terrain round it in time with the bass, and so does a catch. */
static bool draw_solids(void *context, const hc_outdoors_pass *pass, hc_error *error) {
    const frame *f = context;
    const hc_dig_sim *sim = f->sim;
    hc_dig_render *render = f->render;
    hc_renderer *renderer = pass->view->renderer;
    const float shine =
        hc_dig_sphere_growth(&sim->sphere) * (GLOW + GLOW_PULSE * hc_minf(sim->pulse.bass, 2));
    const hc_dig_glow glows[HC_DIG_MAX_GLOWS] = {
        /* centre, radius, colour, hollow */
        {hc_dig_sphere_position(sim), GLOW_RADIUS, hc_color_lerp(0, HC_DIG_GOLD_GLOW, shine), 0},
        {sim->player.eye, sim->feedback.catch_glow > 0 ? GLOW_RADIUS : 0.0f,
         hc_color_lerp(0, HC_DIG_GOLD_GLOW, sim->feedback.catch_glow * GLOW), 0},
        beat_glow(sim, 0),
        beat_glow(sim, 1)};
    const bool ok =
        sim->atlas ? hc_dig_archipelago_draw(render->endless, pass, glows, &render->decals, error)
                   : draw_island(f, pass, glows, error);
    if (pass->mirrored) {
        return ok;
    }
    if (!pass->submerged) {
        const bool day = hc_skyscape_daylight(render->outdoors.sky)->night < 0.5f;
        hc_birds_draw(&render->gulls, renderer, &sim->gulls, &hc_dig_gull,
                      &(hc_draw_desc){.unlit = day});
    }
    hc_dig_decals_draw(&render->decals, renderer);
    return hc_dig_tufts_draw(&render->plants, renderer, error) && ok;
}

static size_t list_clouds(void *context, const hc_outdoors_pass *pass,
                          hc_cloud list[HC_MAX_CLOUDS]) {
    const frame *f = context;
    return pass->mirrored ? 0
           : f->sim->atlas
               ? hc_dig_drifting_clouds_list(f->sim, f->sight.direct, f->camera->map, list)
               : hc_dig_clouds_list(f->sim, list);
}

static bool update_island(hc_dig_render *render, const hc_dig_sim *sim, const hc_daylight *daylight,
                          hc_pool *pool, hc_error *error) {
    const bool restyle = render->settings_revision != sim->settings_revision;
    if (restyle) {
        hc_dig_terrain_restyle(&render->terrain, sim->settings, daylight);
    }
    const bool ok =
        (!restyle || hc_dig_far_isles_build(&render->far_isles, sim, &render->terrain, error)) &&
        hc_dig_terrain_update(&render->terrain, sim, pool, error) &&
        hc_dig_grove_update(&render->grove, &render->plants, &sim->forest, sim->settings,
                            &render->terrain, restyle, error);
    /* After a failure everything is made again at the next frame. */
    render->settings_revision = ok ? sim->settings_revision : 0;
    return ok;
}

static bool update_endless(const frame *f, const hc_daylight *daylight, hc_pool *pool,
                           hc_error *error) {
    hc_dig_render *render = f->render;
    if (!render->endless) {
        render->endless = hc_allocate(1, sizeof *render->endless, error);
        if (!render->endless) {
            return false;
        }
        render->endless->workshop.plants = &render->plants;
    }
    return hc_dig_archipelago_update(render->endless, f->sim, daylight, &f->ranges, f->sight, pool,
                                     error);
}

static hc_haze haze_of(const hc_dig_sim *sim, float map, float sight) {
    if (sim->atlas) {
        return (hc_haze){.start = hc_lerpf(ENDLESS_FOG_START, ENDLESS_MAP_FOG_START, map),
                         .end = hc_lerpf(sight, ENDLESS_MAP_FOG_END, map * map),
                         .ease = ENDLESS_FOG_EASE};
    }
    return (hc_haze){.start = FOG_START + map * MAP_DISTANCE,
                     .end = FOG_END + map * MAP_DISTANCE * 4,
                     .ease = FOG_EASE};
}

bool hc_dig_render_draw(hc_dig_render *render, const hc_dig_sim *sim, const hc_view *view,
                        hc_error *error) {
    const hc_dig_camera camera = hc_dig_camera_of(sim, view);
    /* Under the starry sky the moon stands in the sun's place. */
    const hc_vec3 light = hc_dig_sun_direction(sim->settings->sun_height);
    const bool night = sim->settings->sky == HC_SKY_STARRY;
    hc_skyscape_set(render->outdoors.sky,
                    &(hc_skyscape_desc){.kind = (hc_sky_kind)sim->settings->sky,
                                        .sun = night ? hc_v3_scale(light, -1) : light,
                                        .moon = night ? light : hc_v3(0, 0, 0),
                                        .drift = hc_tick_phase(sim->tick, HC_CIRRUS_PERIOD_S)});
    const hc_water_desc water = describe_water(sim, hc_skyscape_daylight(render->outdoors.sky));
    const float reach = sim->settings->detail + camera.map * MAP_DISTANCE * MAP_DETAIL;
    frame f = {.render = render,
               .sim = sim,
               .camera = &camera,
               .sight = hc_dig_sight_at(hc_lerpf(hc_detail(view->height), 1, camera.map)),
               .ranges = (sim->atlas ? hc_dig_archipelago_ranges : hc_dig_lod_ranges_at)(
                   camera.desc.eye, reach, hc_detail(view->height))};
    hc_haze mirrored_haze = haze_of(sim, 0, f.sight.mirrored);
    mirrored_haze.ease = 0;
    const hc_outdoors_desc outdoors = {.haze = haze_of(sim, camera.map, f.sight.direct),
                                       .mirrored_haze = mirrored_haze,
                                       .sky_distance = SKY_DISTANCE,
                                       .water = &water,
                                       .draw_solids = draw_solids,
                                       .list_clouds = list_clouds,
                                       .context = &f};
    hc_pool *pool = hc_renderer_pool(view->renderer);
    const bool ok = sim->atlas ? update_endless(&f, water.daylight, pool, error)
                               : update_island(render, sim, water.daylight, pool, error);
    return ok && hc_outdoors_draw(&render->outdoors, &outdoors, view, &camera.matrices, error) &&
           hc_dig_props_draw(&render->props, sim, &camera, view, error) &&
           hc_dig_hud_draw(&render->hud, sim, &camera, view, error);
}
