#include "worlds/ring/light.h"

/* Inside the ring's circle, though far off to one side, so that it lights all the way round. */
#define STAR_PLACE ((hc_vec3){-680, 430, -500})
#define ORBIT_DISTANCE 6000.0f /* of the sun and the moon */

/* Across, up and ahead. */
#define EVEN_WAY ((hc_vec3){-0.45f, 0.8f, -0.4f})
#define FILL_WAY ((hc_vec3){0.35f, 0.36f, -0.865f})

#define MOONLIGHT ((hc_rgb){0.42f, 0.56f, 0.86f})
#define LOW_SUN ((hc_rgb){1.25f, 0.66f, 0.42f}) /* what reddens it */

#define SHIP_LIGHT ((hc_rgb){0.85f, 0.66f, 0.36f})
#define SHIP_LIGHT_RANGE 50.0f

#define HAZE_START 70.0f
#define HAZE_HALF 640.0f /* beyond the start, where it is half of its most */
#define MOST_HAZE 0.7f

typedef struct mood {
    hc_rgb sky, bounce, fill, haze;
} mood;

static const mood EVEN = {
    {.62f, .64f, .68f}, {.40f, .38f, .42f}, {.10f, .10f, .12f}, {150, 176, 215}};
static const mood DAY = {
    {.46f, .53f, .68f}, {.24f, .22f, .38f}, {.22f, .21f, .26f}, {158, 176, 226}};
static const mood DUSK = {
    {.44f, .36f, .56f}, {.20f, .15f, .30f}, {.20f, .13f, .22f}, {150, 104, 150}};
static const mood NIGHT = {
    {.23f, .30f, .52f}, {.11f, .12f, .26f}, {.10f, .13f, .22f}, {50, 68, 130}};

static mood mood_between(const mood *a, const mood *b, float t) {
    return (mood){hc_rgb_lerp(a->sky, b->sky, t), hc_rgb_lerp(a->bounce, b->bounce, t),
                  hc_rgb_lerp(a->fill, b->fill, t), hc_rgb_lerp(a->haze, b->haze, t)};
}

static void set_mood(hc_ring_light *light, mood chosen) {
    light->sky = chosen.sky;
    light->bounce = chosen.bounce;
    light->fill = chosen.fill;
    light->haze = chosen.haze;
}

static hc_rgb scaled(hc_rgb color, float factor) {
    return hc_rgb_add_scaled((hc_rgb){0}, color, factor);
}

/* It rises ahead on the left, where it can be seen, passes overhead, and sets ahead on the right.
 */
static hc_vec3 orbit_at(float day) {
    const float height = hc_sinf(HC_TAU_F * day);
    return hc_v3_normalize(hc_v3(-0.62f * hc_cosf(HC_TAU_F * day), 0.62f * height,
                                 -0.78f + 0.8f * height * height * height * height));
}

/* The key is whichever of sun and moon is up; it is dark at the moment that they change over. */
static void follow_cycle(hc_ring_light *light, hc_rgb starlight, float day) {
    const hc_vec3 sun = orbit_at(day);
    const hc_rgb red =
        hc_rgb_lerp(LOW_SUN, (hc_rgb){1, 1, 1}, hc_smoothstepf(0.05f, 0.6f, fabsf(sun.y)));
    light->sun =
        (hc_ring_orb){sun, {starlight.r * red.r, starlight.g * red.g, starlight.b * red.b}, true};
    light->moon = (hc_ring_orb){orbit_at(day + 0.5f), MOONLIGHT, true};
    light->night = hc_smoothstepf(0.05f, -0.25f, sun.y);

    const hc_ring_orb *risen = sun.y > 0.0f ? &light->sun : &light->moon;
    const float height = risen->direction.y;
    light->source = hc_v3_scale(risen->direction, ORBIT_DISTANCE);
    /* A high light falls squarely on more of the land, so less of it is needed. */
    light->key =
        scaled(risen->color, hc_smoothstepf(0.0f, 0.14f, height) * (1.35f - 0.6f * height));
    set_mood(light,
             mood_between(&DUSK, sun.y > 0.0f ? &DAY : &NIGHT, hc_smoothstepf(0.0f, 0.4f, height)));
}

hc_ring_light hc_ring_light_at(const hc_ring_settings *settings, float day) {
    const hc_rgb starlight = hc_rgb_of(settings->starlight, 1.0f);
    hc_ring_light light = {.even = settings->lighting == HC_RING_EVEN};
    if (light.even) {
        light.source = hc_v3_scale(hc_v3(EVEN_WAY.x, EVEN_WAY.y, -EVEN_WAY.z), ORBIT_DISTANCE);
        light.key = hc_rgb_lerp(scaled(starlight, 0.55f), (hc_rgb){0.55f, 0.55f, 0.55f}, 0.5f);
        set_mood(&light, EVEN);
    } else if (settings->lighting == HC_RING_STAR) {
        light.source = STAR_PLACE;
        light.sun = (hc_ring_orb){hc_v3_normalize(STAR_PLACE), starlight, true};
        light.key = scaled(starlight, 1.35f);
        set_mood(&light, DAY);
    } else {
        follow_cycle(&light, starlight, day);
    }
    return light;
}

static hc_vec3 from_station(const hc_ring_station *station, hc_vec3 way) {
    return hc_v3_add_scaled(hc_v3_add_scaled(hc_v3(way.x, 0, 0), station->up, way.y),
                            station->ahead, way.z);
}

hc_ring_local_light hc_ring_light_on(const hc_ring_light *light, const hc_ring_station *station,
                                     float ahead) {
    const hc_vec3 to_key = light->even ? from_station(station, EVEN_WAY)
                                       : hc_v3_normalize(hc_v3_sub(light->source, station->floor));
    const float beyond = hc_maxf(fabsf(ahead) - HAZE_START, 0.0f);
    /* No light comes up through the floor. */
    const float risen = hc_smoothstepf(0.0f, 0.06f, hc_v3_dot(to_key, station->up));
    return (hc_ring_local_light){to_key, from_station(station, FILL_WAY), scaled(light->key, risen),
                                 MOST_HAZE * beyond / (beyond + HAZE_HALF)};
}

static float shouldered(float lit) {
    return hc_minf(lit, hc_lerpf(HC_RING_SHOULDER, lit, HC_RING_HIGHLIGHT));
}

uint32_t hc_ring_light_level(const hc_ring_light *light, const hc_ring_station *station,
                             float ahead, hc_rgb ground) {
    const hc_ring_local_light local = hc_ring_light_on(light, station, ahead);
    hc_rgb sum = hc_rgb_add_scaled(light->sky, light->fill, FILL_WAY.y);
    sum = hc_rgb_add_scaled(sum, local.key, hc_v3_dot(local.to_key, station->up));
    const hc_rgb lit = {shouldered(ground.r * sum.r), shouldered(ground.g * sum.g),
                        shouldered(ground.b * sum.b)};
    const hc_rgb seen = hc_rgb_lerp(lit, light->haze, local.haze);
    return HC_OPAQUE | hc_channel_round(seen.r) << 16 | hc_channel_round(seen.g) << 8 |
           hc_channel_round(seen.b);
}

void hc_ring_light_lamps(const hc_ring_light *light, hc_vec3 ship, hc_vec3 eye,
                         hc_light lamps[HC_RING_LAMPS]) {
    lamps[0] =
        (hc_light){.kind = HC_LIGHT_HEMISPHERE, .color = light->sky, .ground = light->bounce};
    lamps[1] = (hc_light){.kind = HC_LIGHT_POINT, .color = light->key, .position = light->source};
    lamps[2] = (hc_light){.kind = HC_LIGHT_DIRECTIONAL,
                          .color = scaled(light->fill, 1.5f),
                          .direction = {FILL_WAY.x, FILL_WAY.y, -FILL_WAY.z}};
    /* The ship is mostly seen against the light, so it has one of its own. */
    const hc_vec3 to_eye = hc_v3_normalize(hc_v3_sub(eye, ship));
    const float needed = 0.65f - 0.35f * hc_v3_dot(to_eye, hc_v3_normalize(light->source));
    lamps[3] = (hc_light){.kind = HC_LIGHT_POINT,
                          .color = scaled(SHIP_LIGHT, needed * (1.0f - 0.5f * light->night)),
                          .position = hc_v3_add_scaled(ship, to_eye, SHIP_LIGHT_RANGE),
                          .range = SHIP_LIGHT_RANGE};
}
