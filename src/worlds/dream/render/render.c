#include "worlds/dream/render/render.h"

#include "base/color.h"
#include "base/random.h"
#include "raster/effects.h"
#include "scenery/detail.h"
#include "worlds/dream/art/palette.h"
#include "worlds/dream/render/bird_shadow.h"
#include "worlds/dream/render/dance.h"
#include "worlds/dream/render/light.h"
#include "worlds/dream/render/retro.h"
#include "worlds/dream/render/scatter.h"
#include "worlds/dream/render/wake.h"
#include "worlds/dream/render/woods.h"

#define FOG_START 0.13f       /* as a part of the distance that one sees */
#define SKY_DISTANCE 40000.0f /* units */
#define RIPPLE_LENGTH 90.0f   /* units */

/* Under this height of picture, the shore's faces are reflected whole. Their parts under the water
 * then show only behind the lowest islets, too small to see. */
#define CLIPPED_MIRROR_PX 500

/* The moon's bearing from the sunrise, and the heights of the sun between which it stands aside. */
static const float MOON_BEARING_RAD = 0.12f, MOON_ASIDE_RAD = 0.62f, MOON_HEIGHT = 0.22f;
static const float DEEP_NIGHT = -0.9f, SUN_UP = 0.1f;
#define FIRST_STARS 0.15f /* the daylight's `night` from which the land turns silver */

struct hc_dream_render {
    hc_dream_terrain terrain;
    hc_outdoors outdoors;
    hc_dream_woods woods;
    hc_dream_words words;
    hc_birds flocks[HC_DREAM_FLOCKS];
    hc_dream_bird_shadow bird_shadow;
    hc_builder wake;

    /* Of the frame in hand. */
    const hc_dream_sim *sim;
    const hc_dream_bird *bird;
    hc_dream_shading shading;
    hc_dream_terrain_query query;
    hc_light lights[HC_DREAM_LIGHTS];
};

hc_dream_render *hc_dream_render_create(uint64_t seed, hc_error *error) {
    hc_dream_render *render = hc_allocate(1, sizeof *render, error);
    if (!render) {
        return NULL;
    }
    hc_builder_reserve(&render->wake, HC_DREAM_WAKE_VERTICES, HC_DREAM_WAKE_VERTICES);
    if (!hc_builder_ok(&render->wake, error) || !hc_dream_terrain_init(&render->terrain, error) ||
        !hc_outdoors_init(&render->outdoors, seed, error) ||
        !hc_dream_woods_init(&render->woods, error)) {
        hc_dream_render_destroy(render);
        return NULL;
    }
    return render;
}

void hc_dream_render_destroy(hc_dream_render *render) {
    if (render) {
        hc_dream_terrain_release(&render->terrain);
        hc_outdoors_release(&render->outdoors);
        hc_dream_woods_release(&render->woods);
        hc_dream_words_release(&render->words);
        hc_renderer_destroy(render->bird_shadow.renderer);
        hc_builder_release(&render->wake);
        free(render);
    }
}

hc_key_colors hc_dream_render_key_colors(const hc_dream_render *render, const hc_dream_sim *sim) {
    return hc_dream_key_colors(sim, render->outdoors.sky);
}

/* By night the moon stands where the sun rises, so that shadows run along the rows as they do by
 * day. It stands aside while the sun is up. */
static hc_vec3 moon_for(hc_vec3 sun) {
    const float aside =
        MOON_BEARING_RAD + MOON_ASIDE_RAD * hc_smoothstepf(DEEP_NIGHT, SUN_UP, sun.y);
    return hc_v3_add(hc_dream_heading(HC_DREAM_SUN_BEARING + aside), hc_v3(0, MOON_HEIGHT, 0));
}

static void set_time_of_day(hc_dream_render *render, const hc_dream_sim *sim) {
    const hc_dream_hour hour = hc_dream_sim_hour(sim);
    const hc_vec3 sun = hc_sun_direction(hour.sun, HC_DREAM_SUN_BEARING);
    const hc_skyscape_desc desc = {.kind = hour.sky,
                                   .next = hour.next,
                                   .change = hour.change,
                                   .moonlight = hour.moonlight,
                                   .sun = sun,
                                   .moon = moon_for(sun),
                                   .blaze = hc_dream_blaze_of(&sim->groove, &hour),
                                   .drift = hc_tick_phase(sim->tick, HC_CIRRUS_PERIOD_S)};
    hc_skyscape_set(render->outdoors.sky, &desc);
    render->sim = sim;
    render->shading =
        hc_dream_shading_of(sim->settings, &sim->ground.field,
                            hc_skyscape_daylight(render->outdoors.sky), sim->ground.breath.tint);
}

static hc_dream_terrain_query query_of(const hc_dream_render *render, hc_vec3 eye) {
    const hc_dream_ground *ground = &render->sim->ground;
    return (hc_dream_terrain_query){.field = &ground->field,
                                    .origin = ground->origin,
                                    .eye = eye,
                                    .distance = render->sim->settings->distance,
                                    .lowest = -FLT_MAX,
                                    .breath = ground->breath,
                                    .shading = &render->shading};
}

/* Once a frame, for the view and its reflection together. */
static bool make_terrain(hc_dream_render *render, const hc_view *view,
                         const hc_camera_matrices *matrices, hc_error *error) {
    const hc_dream_settings *settings = render->sim->settings;
    hc_dream_terrain_query query = query_of(render, matrices->eye);
    query.swells = hc_dream_swells_of(&render->sim->groove, settings->relief.water_level);
    query.detail = hc_detail(view->height);
    query.pool = hc_renderer_pool(view->renderer);
    query.frustum = &matrices->frustum;
    if (settings->water) {
        query.mirrored = true;
        query.lowest = settings->relief.water_level - settings->clarity;
    }
    if (settings->clouds) {
        hc_dream_clouds_shade(&render->shading.clouds, render->sim, matrices->eye,
                              render->shading.sun, render->shading.shining);
    }
    render->query = query;
    hc_dream_terrain_select(&render->terrain, &query);
    return hc_dream_woods_plant(&render->woods, settings, &render->terrain, &query,
                                hc_focal_px(&matrices->projection, view->height), error);
}

/* What lies on the land and the water. It is blended, and so must come before the clouds. */
static void draw_marks(hc_dream_render *render, const hc_outdoors_pass *pass) {
    const hc_draw_desc blended = {.blend = HC_BLEND_ALPHA, .two_sided = true, .unlit = true};
    for (size_t i = 0; i < HC_DREAM_GROVES; i++) {
        const hc_mesh shadows = hc_builder_mesh(&render->woods.shadows[i]);
        hc_draw_mesh_as(pass->view->renderer, "shadows", 0, &shadows, &blended);
    }
    hc_dream_wake_build(&render->wake, render->sim, hc_skyscape_daylight(render->outdoors.sky),
                        pass->matrices);
    const hc_mesh wake = hc_builder_mesh(&render->wake);
    hc_draw_mesh_as(pass->view->renderer, "wake", 0, &wake, &blended);
}

/* Roughly nearest first. The flocks are too small to be missed in the reflection. */
static bool draw_solids(void *context, const hc_outdoors_pass *pass, hc_error *error) {
    (void)error;
    hc_dream_render *render = context;
    const hc_dream_sim *sim = render->sim;
    hc_renderer *renderer = pass->view->renderer;
    for (int i = 0; i < HC_DREAM_FLOCKS && sim->flocking && !pass->mirrored; i++) {
        hc_birds_draw(&render->flocks[i], renderer, &sim->flocks[i], &HC_DREAM_GULL, NULL);
    }
    hc_dream_bird_draw(render->bird, renderer);
    for (size_t i = 0; i < HC_DREAM_GROVES; i++) {
        const hc_mesh grove = hc_builder_mesh(&render->woods.groves[i]);
        hc_draw_mesh_as(renderer, "trees", 0, &grove, NULL);
    }
    for (size_t i = 0; i < render->terrain.count; i++) {
        const hc_dream_piece *piece = &render->terrain.pieces[i];
        const hc_mesh *mesh = pass->mirrored ? &piece->mirrored : &piece->mesh;
        if (mesh->face_count &&
            hc_frustum_sees_box(&pass->matrices->frustum, piece->box.low, piece->box.high)) {
            const hc_chunk_address *at = &piece->chunk->address;
            hc_draw_mesh_as(renderer, "terrain", hc_hash3(0, at->level, at->x, at->z), mesh,
                            &(hc_draw_desc){.unlit = true});
        }
    }
    if (sim->settings->words) {
        hc_dream_words_draw(&render->words, sim, pass);
    }
    if (!pass->mirrored) {
        draw_marks(render, pass);
    }
    return true;
}

static size_t list_clouds(void *context, const hc_outdoors_pass *pass,
                          hc_cloud list[HC_MAX_CLOUDS]) {
    const hc_dream_sim *sim = ((const hc_dream_render *)context)->sim;
    return sim->settings->clouds ? hc_dream_clouds_list(sim, pass->matrices, list) : 0;
}

/* The water is one sheet, so all of it has the colour of the land that the bird is in. */
static uint32_t ocean_color(const hc_dream_sim *sim) {
    const hc_dream_height_field *field = &sim->ground.field;
    const hc_dream_point under =
        hc_dream_point_near(sim->ground.origin, sim->flight.position.x, sim->flight.position.z);
    hc_dream_sample sample;
    hc_dream_sample_heights(field, &under, 1, &sample);
    const int place = (int)sample.land;
    return hc_color_lerp(
        hc_dream_land_colors(sim->settings, hc_dream_land_at(field, place))->ocean,
        hc_dream_land_colors(sim->settings, hc_dream_land_at(field, place + 1))->ocean,
        sample.land - (float)place);
}

bool hc_dream_render_draw(hc_dream_render *render, const hc_dream_sim *sim, hc_dream_bird *bird,
                          const hc_view *view, hc_error *error) {
    const hc_dream_settings *settings = sim->settings;
    const hc_camera camera =
        hc_dream_camera_view(&sim->camera, &sim->flight, (float)view->width / (float)view->height);
    const hc_camera_matrices matrices = hc_view_matrices(view, &camera);
    hc_dream_bird_pose(bird, &sim->flight);
    render->bird = bird;
    set_time_of_day(render, sim);
    const float night = hc_skyscape_daylight(render->outdoors.sky)->night;
    hc_dream_shading_silver(&render->shading, hc_dream_sim_hour(sim).moonlight *
                                                  hc_smoothstepf(FIRST_STARS, 1.0f, night));
    hc_dream_dance_shading(&render->shading, &sim->groove, sim->tick);
    hc_dream_lights_set(render->lights, &render->shading, &matrices);
    const uint32_t ocean = ocean_color(sim);
    hc_water_desc water = {.level = settings->relief.water_level,
                           .origin_x = (double)sim->ground.origin.x,
                           .origin_z = (double)sim->ground.origin.z,
                           .tick = sim->tick,
                           .daylight = hc_skyscape_daylight(render->outdoors.sky),
                           .shallow = hc_color_lerp(ocean, HC_DREAM_SHALLOWS, 0.5f),
                           .deep = ocean,
                           .clarity = settings->clarity,
                           .wavelength = RIPPLE_LENGTH,
                           .roughness = 0.45f * (1.0f + sim->camera.low),
                           .chop = sim->camera.low,
                           .gloss = 0.8f,
                           .unclipped = view->height < CLIPPED_MIRROR_PX};
    hc_dream_dance_water(&water, &sim->groove);
    const hc_outdoors_desc desc = {
        .haze = {.start = FOG_START * settings->distance, .end = settings->distance},
        .sky_distance = SKY_DISTANCE,
        .lights = render->lights,
        .light_count = HC_DREAM_LIGHTS,
        .water = settings->water ? &water : NULL,
        .draw_solids = draw_solids,
        .list_clouds = list_clouds,
        .context = render};
    return make_terrain(render, view, &matrices, error) &&
           (!settings->words || hc_dream_words_spell(&render->words, settings->word_list, error)) &&
           hc_outdoors_draw(&render->outdoors, &desc, view, &matrices, error) &&
           hc_dream_bird_shadow_cast(&render->bird_shadow, bird, sim->flight.position,
                                     settings->water ? water.level : -SKY_DISTANCE,
                                     &render->terrain, &render->query, view, &matrices, error);
}

/* Adds the faces that have any area, moved by `shift`. */
static void gather(hc_builder *out, const hc_mesh *mesh, hc_vec3 shift) {
    const uint32_t first = (uint32_t)out->vertex_count;
    for (size_t v = 0; v < mesh->vertex_count; v++) {
        hc_builder_vertex(out, hc_v3_add(hc_v3_load(mesh->positions + 3 * v), shift));
    }
    for (size_t face = 0; face < mesh->face_count; face++) {
        const uint32_t *corners = mesh->indices + 3 * face;
        const hc_vec3 a = hc_v3_load(mesh->positions + 3 * (size_t)corners[0]);
        const hc_vec3 b = hc_v3_load(mesh->positions + 3 * (size_t)corners[1]);
        const hc_vec3 c = hc_v3_load(mesh->positions + 3 * (size_t)corners[2]);
        if (hc_v3_cross(hc_v3_sub(b, a), hc_v3_sub(c, a)).y != 0.0f) {
            hc_builder_face(out, first + corners[0], first + corners[1], first + corners[2],
                            mesh->face_colors[face]);
        }
    }
}

bool hc_dream_render_export(hc_dream_render *render, const hc_dream_sim *sim,
                            const hc_geometry_sink *sink, hc_error *error) {
    set_time_of_day(render, sim);
    hc_dream_shading *shading = &render->shading;
    /* Plain white light, with no tone curve and no mist, leaves the terrain its own colours. */
    shading->sun_light = shading->glow_light = shading->fill_light = (hc_rgb){0};
    shading->sky_light = shading->bounce_light = (hc_rgb){1, 1, 1};
    shading->shoulder = 255.0f;
    shading->mist_range = 1e9f;
    const hc_vec3 bird = sim->flight.position;
    const hc_dream_terrain_query query = query_of(render, bird);
    hc_dream_terrain_select(&render->terrain, &query);
    hc_builder terrain = {0};
    for (size_t i = 0; i < render->terrain.count; i++) {
        gather(&terrain, &render->terrain.pieces[i].mesh,
               hc_v3(-floorf(bird.x), 0.0f, -floorf(bird.z)));
    }
    const hc_mesh mesh = hc_builder_mesh(&terrain);
    const bool ok = hc_builder_ok(&terrain, error) && sink->mesh(sink->context, &mesh, error);
    hc_builder_release(&terrain);
    return ok;
}
