#include "scenery/sky.h"

#include "base/color.h"
#include "base/memory.h"
#include "geometry/builder.h"
#include "raster/effects.h"
#include "scenery/detail.h"
#include "scenery/sky/layers.h"
#include "scenery/stars.h"

enum {
    STAR_COUNT = 6000,
    KEY_COUNT = HC_SKY_ZENITH + 1,
    STOP_COUNT = 2 * KEY_COUNT - 2,
    LEAST_DISC_STRIPS = 6,
    DISC_STRIPS = 28,
    DISC_COUNT = 7
};

#define SUN_RADIUS_RAD 0.036f
#define MOON_RADIUS_RAD 0.04f
#define SUN_PATH_TILT_RAD 0.35f
#define SETTING_HEIGHT 0.035f   /* a disc fades into the haze below this */
#define HANDOVER_HEIGHT (-0.1f) /* the sun's, at which the moon takes over as the light */
#define LOWEST_LIGHT 0.22f      /* a light any lower would leave level ground dark */
#define MOON_COLOR 0xFFF4F2E4u
#define MOON_GLOW 0xFF283250u

/* The y of the direction in which each of a palette's gradient colours stands. */
static const float KEY_HEIGHTS[KEY_COUNT] = {-0.22f, 0.0f, 0.06f, 0.16f, 0.32f, 0.56f, 1.0f};
static const hc_vec3 USUAL_MOON = {0.47f, 0.34f, -0.81f};

struct hc_skyscape {
    hc_sky_palette palette;
    hc_vec3 sun, moon;
    float sun_radius;
    hc_daylight daylight;
    hc_sky_stop stops[STOP_COUNT];
    hc_sky_glow glows[3];
    size_t glow_count;
    hc_light lights[3];
    hc_sky_layers layers;
    hc_stars *stars;
    hc_builder discs;
};

hc_vec3 hc_sun_direction(float angle, float bearing) {
    const float rise = hc_sinf(angle);
    const hc_vec3 unturned = {-rise * hc_sinf(SUN_PATH_TILT_RAD), rise * hc_cosf(SUN_PATH_TILT_RAD),
                              -hc_cosf(angle)};
    const hc_mat4 turn = hc_mat4_rotation(hc_v3(0, 1, 0), bearing);
    return hc_mat4_direction(&turn, unturned);
}

hc_skyscape *hc_skyscape_create(uint64_t seed, hc_error *error) {
    hc_skyscape *sky = hc_allocate(1, sizeof *sky, error);
    if (!sky) {
        return NULL;
    }
    const size_t disc_vertices = (size_t)DISC_COUNT * 2 * (DISC_STRIPS + 1);
    hc_builder_reserve(&sky->discs, disc_vertices, disc_vertices);
    sky->stars = hc_stars_create(seed, STAR_COUNT, error);
    if (!sky->stars || !hc_builder_ok(&sky->discs, error)) {
        hc_skyscape_destroy(sky);
        return NULL;
    }
    hc_sky_layers_init(&sky->layers, seed);
    return sky;
}

void hc_skyscape_destroy(hc_skyscape *sky) {
    if (sky) {
        hc_stars_destroy(sky->stars);
        hc_builder_release(&sky->discs);
        free(sky);
    }
}

/* One round of Chaikin's corner cutting: stops a quarter and three quarters of the way between
 * keys. The eye would see the gradient's corners as lines (Mach bands). */
static void set_stops(hc_skyscape *sky) {
    const uint32_t *colors = sky->palette.colors;
    for (int i = 0; i < STOP_COUNT; i++) {
        const int key = i / 2;
        const float t = i == 0 ? 0.0f : i == STOP_COUNT - 1 ? 1.0f : i % 2 ? 0.75f : 0.25f;
        sky->stops[i] = (hc_sky_stop){.height = hc_lerpf(KEY_HEIGHTS[key], KEY_HEIGHTS[key + 1], t),
                                      .color = hc_color_lerp(colors[key], colors[key + 1], t)};
    }
}

static void add_glow(hc_skyscape *sky, hc_vec3 direction, float radius, uint32_t color) {
    sky->glows[sky->glow_count++] =
        (hc_sky_glow){.direction = direction, .radius = radius, .color = color};
}

/* A wide faint glow and a tight one round the sun, and one round the moon. */
static void set_glows(hc_skyscape *sky) {
    const uint32_t glow = sky->palette.colors[HC_SKY_GLOW];
    sky->glow_count = 0;
    if (glow != HC_OPAQUE) {
        add_glow(sky, sky->sun, 0.5f, hc_color_lerp(HC_OPAQUE, glow, 0.45f));
        add_glow(sky, sky->sun, 0.12f, glow);
    }
    if (sky->palette.stars > 0.0f) {
        add_glow(sky, sky->moon, 0.13f, hc_color_lerp(HC_OPAQUE, MOON_GLOW, sky->palette.stars));
    }
}

/* A hemisphere light from the sky, a key light from the sun or moon, and a fill light. */
static void set_lights(hc_skyscape *sky) {
    const uint32_t *colors = sky->palette.colors;
    const hc_vec3 source = sky->sun.y > HANDOVER_HEIGHT ? sky->sun : sky->moon;
    /* The direct light dies away at the handover, so that no shade jumps. */
    const float strength = hc_smoothstepf(0.0f, 0.12f, fabsf(sky->sun.y - HANDOVER_HEIGHT));
    sky->daylight = (hc_daylight){.direction = source,
                                  .direct = hc_rgb_of(colors[HC_SKY_DIRECT], strength),
                                  .ambient = hc_rgb_of(colors[HC_SKY_FROM_ABOVE], 1.0f),
                                  .zenith = colors[HC_SKY_ZENITH],
                                  .horizon = colors[HC_SKY_HORIZON],
                                  .cloud_lit = colors[HC_SKY_CLOUD_LIT],
                                  .cloud_shade = colors[HC_SKY_CLOUD_SHADE],
                                  .night = sky->palette.stars};
    const float lifted = hc_lerpf(LOWEST_LIGHT, 1.0f, hc_maxf(source.y, 0.0f));
    sky->lights[0] = (hc_light){.kind = HC_LIGHT_HEMISPHERE,
                                .color = sky->daylight.ambient,
                                .ground = hc_rgb_of(colors[HC_SKY_FROM_BELOW], 1.0f)};
    sky->lights[1] = (hc_light){.kind = HC_LIGHT_DIRECTIONAL,
                                .color = sky->daylight.direct,
                                .direction = {source.x, lifted, source.z}};
    /* The fill comes from the far side of the sky, turned by 35 degrees, and gives shape to slopes
     * seen against the sun. */
    sky->lights[2] =
        (hc_light){.kind = HC_LIGHT_DIRECTIONAL,
                   .color = hc_rgb_of(colors[HC_SKY_CLOUD_LIT], 0.26f * strength),
                   .direction = {-source.x - 0.7f * source.z, 0.15f, 0.7f * source.x - source.z}};
}

void hc_skyscape_set(hc_skyscape *sky, const hc_skyscape_desc *desc) {
    sky->sun = hc_v3_normalize(desc->sun);
    sky->moon = hc_v3_normalize(hc_v3_length(desc->moon) > 0.0f ? desc->moon : USUAL_MOON);
    /* A low sun is drawn up to 40% larger, as it seems to be. */
    const float starry =
        hc_lerpf(desc->kind == HC_SKY_STARRY, desc->next == HC_SKY_STARRY, desc->change);
    sky->sun_radius = SUN_RADIUS_RAD * (1.0f - 0.3f * starry) *
                      (1.0f + 0.4f * hc_smoothstepf(0.4f, 0.0f, sky->sun.y));
    sky->palette = hc_sky_palette_at(desc->kind, sky->sun.y, desc->moonlight);
    if (desc->change > 0.0f) {
        const hc_sky_palette next = hc_sky_palette_at(desc->next, sky->sun.y, desc->moonlight);
        sky->palette = hc_sky_palette_lerp(&sky->palette, &next, desc->change);
    }
    const hc_sky_palette sunset = hc_sky_palette_at(HC_SKY_SUNSET, sky->sun.y, desc->moonlight);
    for (int i = 0; i < HC_SKY_COLOR_COUNT && desc->blaze > 0.0f; i++) {
        sky->palette.colors[i] =
            hc_color_lerp(sky->palette.colors[i], sunset.colors[i], desc->blaze) | HC_OPAQUE;
    }
    sky->layers.cirrus = sky->palette.cirrus;
    sky->layers.galaxy = hc_smoothstepf(0.3f, 1.0f, sky->palette.stars);
    sky->layers.drift = hc_clampf(desc->drift, 0.0f, 1.0f);
    sky->layers.cirrus_color = hc_rgb_of(sky->palette.colors[HC_SKY_CIRRUS], 255.0f);
    set_stops(sky);
    set_glows(sky);
    set_lights(sky);
}

const uint32_t *hc_skyscape_colors(const hc_skyscape *sky) {
    return sky->palette.colors;
}

uint32_t hc_in_daylight(uint32_t color, const hc_daylight *day, float ambient, float direct) {
    return hc_color_light(
        color, hc_rgb_add_scaled(hc_rgb_scale(day->ambient, ambient), day->direct, direct));
}

const hc_daylight *hc_skyscape_daylight(const hc_skyscape *sky) {
    return &sky->daylight;
}

hc_frame_desc hc_skyscape_frame(const hc_skyscape *sky, const hc_camera_matrices *matrices,
                                float fog_start, float fog_end) {
    return (hc_frame_desc){.view_projection = matrices->view_projection,
                           .lights = sky->lights,
                           .light_count = HC_COUNT(sky->lights),
                           .fog = {.start = fog_start, .end = fog_end},
                           .sky = {.stops = sky->stops,
                                   .stop_count = STOP_COUNT,
                                   .glows = sky->glows,
                                   .glow_count = sky->glow_count}};
}

typedef struct disc {
    hc_vec3 direction;
    float radius;
    uint32_t color;
    float alpha;
    float waning; /* 0 is full; 0.5 is half; towards 1 a thin crescent is left */
    float lean;   /* of a crescent's horns, in radians */
} disc;

/* A billboard in view space, made of strips so that it can sink into the haze by degrees. One side
 * is a half circle and the other half an ellipse, as a moon's terminator is. A disc more than 72
 * degrees off the camera's axis is left out, well before its projection would blow up. */
static void add_disc(hc_builder *mesh, const hc_camera_matrices *matrices, float distance,
                     float focal_px, const disc *d) {
    if (hc_mat4_direction(&matrices->view, d->direction).z > -0.3f || d->alpha <= 0.0f) {
        return;
    }
    const hc_mat4 facing = hc_mat4_look_at(hc_v3(0, 0, 0), d->direction, hc_v3(0, 1, 0));
    const hc_mat4 lean = hc_mat4_rotation(d->direction, d->lean);
    const hc_vec3 right = hc_mat4_direction(&lean, hc_v3(facing.m[0], facing.m[4], facing.m[8]));
    const hc_vec3 up = hc_v3_cross(right, d->direction);
    /* With a strip for each pixel of radius, the outline is within a fifth of a pixel of round. */
    const int strips = (int)hc_clampf(d->radius * focal_px, LEAST_DISC_STRIPS, DISC_STRIPS);
    for (int i = 0; i <= strips; i++) {
        const float angle = HC_PI_F * (float)i / (float)strips;
        const hc_vec3 middle = hc_v3_add_scaled(d->direction, up, -d->radius * hc_cosf(angle));
        const float half_width = d->radius * hc_sinf(angle);
        uint32_t last = 0;
        for (int side = 0; side < 2; side++) {
            const float offset = side ? half_width : half_width * (2.0f * d->waning - 1.0f);
            const hc_vec3 seen =
                hc_mat4_direction(&matrices->view, hc_v3_add_scaled(middle, right, offset));
            last = hc_builder_vertex(mesh, hc_v3_scale(seen, -distance / seen.z));
        }
        const float alpha = d->alpha * hc_smoothstepf(0.0f, SETTING_HEIGHT, middle.y);
        if (i && alpha > 0.0f) {
            hc_builder_quad(mesh, last - 3, last - 2, last, last - 1,
                            hc_color_with_alpha(d->color, alpha));
        }
    }
}

void hc_skyscape_draw(hc_skyscape *sky, const hc_view *view, const hc_camera_matrices *matrices,
                      float distance) {
    const float night = sky->palette.stars;
    hc_frame_paint_sky(view->renderer,
                       HC_LANES_PICK(hc_sky_layers_paint, hc_renderer_path(view->renderer)),
                       &sky->layers);
    hc_stars_draw(sky->stars, view, matrices,
                  &(hc_stars_desc){.brightness = night, .distance = distance, .horizon = true});
    /* A faint disc a little wider than each solid one smooths its edge. */
    const float rim = 1.2f / ((float)view->height * matrices->projection.m[5]);
    const uint32_t sun = sky->palette.colors[HC_SKY_DISC];
    /* Direction, radius, colour, alpha, waning, lean: earthshine, the crescent, two haloes, the
     * sun. */
    const disc discs[DISC_COUNT] = {
        {sky->moon, MOON_RADIUS_RAD, MOON_COLOR, 0.06f * night, 0, 0},
        {sky->moon, MOON_RADIUS_RAD + rim, MOON_COLOR, 0.4f * night, 0.68f, 0.5f},
        {sky->moon, MOON_RADIUS_RAD, MOON_COLOR, night, 0.71f, 0.5f},
        {sky->sun, sky->sun_radius * 2.3f, sun, 0.06f, 0, 0},
        {sky->sun, sky->sun_radius * 1.55f, sun, 0.14f, 0, 0},
        {sky->sun, sky->sun_radius + rim, sun, 0.45f, 0, 0},
        {sky->sun, sky->sun_radius, sun, 1.0f, 0, 0}};
    hc_builder_clear(&sky->discs);
    for (size_t i = 0; i < DISC_COUNT; i++) {
        add_disc(&sky->discs, matrices, distance, hc_focal_px(&matrices->projection, view->height),
                 &discs[i]);
    }
    const hc_mesh mesh = hc_builder_mesh(&sky->discs);
    const hc_draw_desc draw = hc_backdrop_draw(matrices, HC_BLEND_ALPHA);
    hc_draw_mesh_as(view->renderer, "sun and moon", 0, &mesh, &draw);
}
