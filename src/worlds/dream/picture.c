#include "worlds/dream/picture.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "raster/effects.h"
#include "scenery/birds.h"
#include "scenery/water.h"
#include "worlds/dream/cloudscape.h"
#include "worlds/dream/light.h"
#include "worlds/dream/terrain.h"
#include "worlds/dream/words.h"

#define FOG_START 0.13f /* as a part of the distance that one sees */
#define SKY_DEPTH 40000.0f
#define CIRRUS_S 600.0

#define RIPPLE_LENGTH 90.0f

/* Enough for the thickest woods, so that a steady frame never allocates. */
#define TREE_FACES 120000

static const hc_plumage GULL = {15.0f, 0xFFFFFFFFu, 0xFFF4F0F4u, 0xFF4A4460u};

struct hc_dream_picture {
    hc_dream_terrain *terrain;
    hc_skyscape *sky;
    hc_water *water;
    hc_clouds *clouds;
    hc_trees *trees;
    hc_builder woods;
    hc_dream_words words;
    hc_birds flocks[HC_DREAM_FLOCKS];

    /* Of the frame in hand. */
    const hc_dream_journey *journey;
    const hc_dream_bird *bird;
    hc_dream_paint paint;
    hc_light lights[HC_DREAM_LIGHTS];
    hc_dream_pieces pieces;
};

hc_dream_picture *hc_dream_picture_create(uint64_t seed, hc_error *error) {
    hc_dream_picture *picture = hc_allocate(1, sizeof *picture, error);
    if (!picture) {
        return NULL;
    }
    picture->terrain = hc_dream_terrain_create(error);
    picture->sky = hc_skyscape_create(seed, error);
    picture->water = hc_water_create(error);
    picture->clouds = hc_clouds_create(error);
    picture->trees = hc_trees_create(error);
    hc_builder_reserve(&picture->woods, TREE_FACES, TREE_FACES);
    if (!picture->terrain || !picture->sky || !picture->water || !picture->clouds ||
        !picture->trees || !hc_builder_ok(&picture->woods, error)) {
        hc_dream_picture_destroy(picture);
        return NULL;
    }
    return picture;
}

void hc_dream_picture_destroy(hc_dream_picture *picture) {
    if (picture) {
        hc_dream_terrain_destroy(picture->terrain);
        hc_skyscape_destroy(picture->sky);
        hc_water_destroy(picture->water);
        hc_clouds_destroy(picture->clouds);
        hc_trees_destroy(picture->trees);
        hc_builder_release(&picture->woods);
        hc_dream_words_release(&picture->words);
        free(picture);
    }
}

/* By night the moon stands where the sun rises, so that shadows run along the rows as they do by
 * day. It stands aside while the sun is up. */
static hc_vec3 moon_for(hc_vec3 sun) {
    const float aside = 0.12f + 0.62f * hc_smoothstepf(-0.9f, 0.1f, sun.y);
    return hc_v3_add(hc_dream_heading(HC_DREAM_SUN_BEARING + aside), hc_v3(0, 0.22f, 0));
}

static void set_time_of_day(hc_dream_picture *picture, const hc_dream_journey *journey) {
    const hc_vec3 sun = hc_sun_direction(hc_dream_journey_sun(journey), HC_DREAM_SUN_BEARING);
    const hc_skyscape_desc desc = {.kind = (hc_sky_kind)journey->settings->sky,
                                   .sun = sun,
                                   .moon = moon_for(sun),
                                   .drift = hc_tick_phase(journey->tick, CIRRUS_S)};
    hc_skyscape_set(picture->sky, &desc);
    picture->journey = journey;
    picture->paint =
        hc_dream_paint_mix(journey->settings, &journey->ground.land,
                           hc_skyscape_daylight(picture->sky), journey->ground.breath.blush);
}

static hc_dream_survey survey_of(const hc_dream_picture *picture, hc_vec3 eye) {
    const hc_dream_ground *ground = &picture->journey->ground;
    return (hc_dream_survey){.land = &ground->land,
                             .origin = ground->origin,
                             .eye = eye,
                             .distance = picture->journey->settings->distance,
                             .lowest = -FLT_MAX,
                             .breath = ground->breath,
                             .paint = &picture->paint};
}

static bool make_land(hc_dream_picture *picture, const hc_camera_matrices *matrices,
                      hc_error *error) {
    const hc_dream_settings *settings = picture->journey->settings;
    hc_dream_survey survey = survey_of(picture, matrices->eye);
    survey.frustum = &matrices->frustum;
    if (settings->water) {
        survey.mirrored = true;
        survey.lowest = settings->relief.water_level - settings->clarity;
    }
    picture->pieces = hc_dream_terrain_survey(picture->terrain, &survey);
    const hc_dream_planting planting = {
        picture->trees,  &picture->woods,      matrices,
        &picture->paint, settings->tree_color, settings->blossom_color};
    hc_builder_clear(&picture->woods);
    for (size_t i = 0; i < picture->pieces.count && settings->trees; i++) {
        hc_dream_woods_plant(&planting, &picture->pieces.items[i]);
    }
    return hc_builder_ok(&picture->woods, error);
}

static hc_frame_desc frame_of(const hc_dream_picture *picture, const hc_camera_matrices *matrices) {
    const float distance = picture->journey->settings->distance;
    hc_frame_desc frame = hc_skyscape_frame(picture->sky, matrices, FOG_START * distance, distance);
    frame.lights = picture->lights;
    frame.light_count = HC_DREAM_LIGHTS;
    return frame;
}

/* What both the view and its reflection show, nearest first. */
static void draw_world(hc_dream_picture *picture, const hc_view *view,
                       const hc_camera_matrices *matrices) {
    const hc_dream_journey *journey = picture->journey;
    const hc_dream_settings *settings = journey->settings;
    const hc_dream_ground *ground = &journey->ground;
    hc_dream_bird_draw(picture->bird, view->renderer);
    const hc_mesh woods = hc_builder_mesh(&picture->woods);
    hc_draw_mesh_as(view->renderer, "trees", 0, &woods, NULL);
    for (size_t i = 0; i < picture->pieces.count; i++) {
        const hc_dream_piece *piece = &picture->pieces.items[i];
        if (hc_frustum_sees_box(&matrices->frustum, piece->box.low, piece->box.high)) {
            const hc_dream_address *at = &piece->chunk->address;
            hc_draw_mesh_as(view->renderer, "terrain", hc_hash3(0, at->level, at->i, at->j),
                            &piece->mesh, &(hc_draw_desc){.unlit = true});
        }
    }
    if (settings->words) {
        hc_dream_words_draw(&picture->words, &ground->land, ground->origin, journey->tick,
                            view->renderer, matrices, settings->distance);
    }
    hc_skyscape_draw(picture->sky, view, matrices, SKY_DEPTH);
    if (settings->clouds) {
        hc_cloud list[HC_MAX_CLOUDS];
        const size_t count = hc_dream_clouds_find(&ground->land, ground->origin, journey->tick,
                                                  matrices, settings->distance, list);
        hc_clouds_draw(picture->clouds, view, matrices, hc_skyscape_daylight(picture->sky), list,
                       count);
    }
}

static bool draw_reflection(void *context, const hc_view *view, const hc_camera_matrices *matrices,
                            hc_error *error) {
    (void)error;
    const hc_frame_desc frame = frame_of(context, matrices);
    hc_frame_begin(view->renderer, &frame);
    draw_world(context, view, matrices);
    return true;
}

static hc_water_desc water_of(hc_dream_picture *picture) {
    const hc_dream_journey *journey = picture->journey;
    const hc_dream_settings *settings = journey->settings;
    return (hc_water_desc){.level = settings->relief.water_level,
                           .origin_x = (double)journey->ground.origin.x,
                           .origin_z = (double)journey->ground.origin.z,
                           .tick = journey->tick,
                           .daylight = hc_skyscape_daylight(picture->sky),
                           .shallow = hc_color_lerp(settings->ocean_color, 0xFF60FFF0u, 0.5f),
                           .deep = settings->ocean_color,
                           .clarity = settings->clarity,
                           .wavelength = RIPPLE_LENGTH,
                           .roughness = 0.45f,
                           .gloss = 0.8f,
                           .reflect = draw_reflection,
                           .context = picture};
}

bool hc_dream_picture_draw(hc_dream_picture *picture, const hc_dream_journey *journey,
                           const hc_dream_bird *bird, const hc_view *view, hc_error *error) {
    const hc_dream_settings *settings = journey->settings;
    const hc_camera camera = hc_dream_camera_view(&journey->camera, &journey->flight,
                                                  (float)view->width / (float)view->height);
    const hc_camera_matrices matrices = hc_view_matrices(view, &camera);
    picture->bird = bird;
    set_time_of_day(picture, journey);
    hc_dream_lights_set(picture->lights, &picture->paint, &matrices);
    hc_frame_desc frame = frame_of(picture, &matrices);
    const hc_water_desc water = water_of(picture);
    if (!make_land(picture, &matrices, error) ||
        (settings->words && !hc_dream_words_spell(&picture->words, settings->word_list, error)) ||
        (settings->water &&
         !hc_water_prepare(picture->water, &water, view, &matrices, &frame, error))) {
        return false;
    }
    hc_frame_begin(view->renderer, &frame);
    if (settings->water) {
        hc_water_draw(picture->water, view);
    }
    for (int i = 0; i < HC_DREAM_FLOCKS && journey->flocking; i++) {
        hc_birds_draw(&picture->flocks[i], view->renderer, &journey->flocks[i], &GULL, NULL);
    }
    draw_world(picture, view, &matrices);
    return true;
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

bool hc_dream_picture_export(hc_dream_picture *picture, const hc_dream_journey *journey,
                             const hc_geometry_sink *sink, hc_error *error) {
    set_time_of_day(picture, journey);
    hc_dream_paint *paint = &picture->paint;
    paint->sun_light = paint->glow_light = paint->fill_light =
        (hc_rgb){0}; /* the land's own colours, unlit */
    paint->sky_light = paint->earth_light = (hc_rgb){1, 1, 1};
    paint->shoulder = 255.0f;
    paint->mist_range = 1e9f;
    const hc_vec3 bird = journey->flight.position;
    const hc_dream_survey survey = survey_of(picture, bird);
    const hc_dream_pieces pieces = hc_dream_terrain_survey(picture->terrain, &survey);
    hc_builder land = {0};
    for (size_t i = 0; i < pieces.count; i++) {
        gather(&land, &pieces.items[i].mesh, hc_v3(-floorf(bird.x), 0.0f, -floorf(bird.z)));
    }
    const hc_mesh mesh = hc_builder_mesh(&land);
    const bool ok = hc_builder_ok(&land, error) && sink->mesh(sink->context, &mesh, error);
    hc_builder_release(&land);
    return ok;
}
