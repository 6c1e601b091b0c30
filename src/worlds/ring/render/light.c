#include "worlds/ring/render/light.h"

/* All the numbers here were chosen by eye. */

/* Inside the ring's circle, though far off to one side, so that it lights all the way round. */
#define STAR_PLACE ((hc_vec3){-680, 430, -500})
#define STAR_STRENGTH 1.35f
#define EVEN_STRENGTH 0.55f
#define ORBIT_DISTANCE 6000.0f /* of the sun and the moon */

/* Across, up and ahead. */
#define EVEN_WAY ((hc_vec3){-0.45f, 0.8f, -0.4f})
#define FILL_WAY ((hc_vec3){0.35f, 0.36f, -0.865f})

/* Night falls only on the ship's side of the ring. These are the distances round it at which the
 * sunlight starts, and by which it has turned from red to gold and cleared this part of the haze.
 */
static const float ARCH_FROM = 430.0f, ARCH_RED = 560.0f, ARCH_GOLD = 800.0f, ARCH_CLEARING = 0.8f;
static const float LAMPS_LIT = 0.16f, LAMPS_FULL = -0.08f; /* heights of the sun, as sines */

/* Haze grows as d / (d + HAZE_HALF), where d is the distance along the ring beyond its start. */
#define HAZE_START 70.0f
#define HAZE_HALF 640.0f /* beyond the start, where it is half of its most */
#define MOST_HAZE 0.7f

/* The beat's waves start and end this far from the ship. They gather speed as the square of the way
 * gone, which perspective makes look steady. */
#define WAVES_FROM 20.0f
#define WAVES_TO 1900.0f

/* Heights of the sun or moon, as sines, at which each change starts and ends. */
static const float RED_SUN = 0.05f, WHITE_SUN = 0.6f, NIGHTFALL = 0.05f, FULL_NIGHT = -0.25f;
static const float FULL_KEY = 0.1f, DUSK_END = 0.4f, CLEAR_OF_FLOOR = 0.06f;

/* The orbit's radius, and its z at the horizon and what that gains overhead. */
static const float ORBIT_RADIUS = 0.62f, HORIZON_Z = -0.78f, OVERHEAD_Z_GAIN = 0.8f;

/* It rises in sight, ahead on the left, passes overhead, and sets ahead on the right. */
static hc_vec3 orbit_at(float day) {
    const float height = hc_sinf(HC_TAU_F * day);
    return hc_v3_normalize(hc_v3(-ORBIT_RADIUS * hc_cosf(HC_TAU_F * day), ORBIT_RADIUS * height,
                                 HORIZON_Z + OVERHEAD_Z_GAIN * height * height * height * height));
}

/* The key is whichever of sun and moon is up; it is dark at the moment that they change over. */
static void follow_cycle(hc_ring_light *light, hc_rgb starlight, float day) {
    const hc_vec3 sun = orbit_at(day);
    const hc_rgb red = hc_rgb_lerp(HC_RING_LOW_SUN, (hc_rgb){1, 1, 1},
                                   hc_smoothstepf(RED_SUN, WHITE_SUN, fabsf(sun.y)));
    const hc_rgb sunlight = {starlight.r * red.r, starlight.g * red.g, starlight.b * red.b};
    light->sun = (hc_ring_orb){.direction = sun, .color = sunlight};
    light->moon = (hc_ring_orb){.direction = orbit_at(day + 0.5f), .color = HC_RING_MOONLIGHT};
    light->night = hc_smoothstepf(NIGHTFALL, FULL_NIGHT, sun.y);
    light->lamps = hc_smoothstepf(LAMPS_LIT, LAMPS_FULL, sun.y);

    const hc_ring_orb *risen = sun.y > 0.0f ? &light->sun : &light->moon;
    const float height = risen->direction.y;
    light->source = hc_v3_scale(risen->direction, ORBIT_DISTANCE);
    /* A high light falls squarely on more of the terrain, so less of it is needed. */
    light->key = hc_rgb_scale(risen->color, hc_smoothstepf(0.0f, FULL_KEY, height) *
                                                (STAR_STRENGTH - 0.6f * height));
    const hc_ring_ambience *goal = sun.y > 0.0f ? &HC_RING_DAY : &HC_RING_NIGHT;
    const float t = hc_smoothstepf(0.0f, sun.y > 0.0f ? DUSK_END : -FULL_NIGHT, height);
    light->ambience =
        (hc_ring_ambience){.sky = hc_rgb_lerp(HC_RING_DUSK.sky, goal->sky, t),
                           .bounce = hc_rgb_lerp(HC_RING_DUSK.bounce, goal->bounce, t),
                           .fill = hc_rgb_lerp(HC_RING_DUSK.fill, goal->fill, t),
                           .haze = hc_rgb_lerp(HC_RING_DUSK.haze, goal->haze, t)};
}

hc_ring_light hc_ring_light_at(const hc_ring_settings *settings, double days) {
    const hc_rgb starlight = hc_rgb_of(settings->starlight, 1.0f);
    hc_ring_light light = {.even = settings->lighting == HC_RING_EVEN,
                           .cycle = settings->lighting == HC_RING_CYCLE};
    if (light.even) {
        light.source = hc_v3_scale(hc_v3(EVEN_WAY.x, EVEN_WAY.y, -EVEN_WAY.z), ORBIT_DISTANCE);
        light.key = hc_rgb_lerp(hc_rgb_scale(starlight, EVEN_STRENGTH),
                                hc_rgb_scale((hc_rgb){1, 1, 1}, EVEN_STRENGTH), 0.5f);
        light.ambience = HC_RING_EVEN_LIGHT;
    } else if (!light.cycle) {
        light.source = STAR_PLACE;
        light.sun = (hc_ring_orb){.direction = hc_v3_normalize(STAR_PLACE), .color = starlight};
        light.key = hc_rgb_scale(starlight, STAR_STRENGTH);
        light.ambience = HC_RING_DAY;
    } else {
        follow_cycle(&light, starlight, (float)fmod(days, 1.0));
    }
    return light;
}

static hc_vec3 from_basis(const hc_ring_basis *basis, hc_vec3 way) {
    return hc_v3_add_scaled(hc_v3_add_scaled(hc_v3(way.x, 0, 0), basis->up, way.y), basis->ahead,
                            way.z);
}

hc_ring_local_light hc_ring_light_on(const hc_ring_light *light, const hc_ring_basis *basis,
                                     float ahead) {
    const hc_vec3 to_key = light->even ? from_basis(basis, EVEN_WAY)
                                       : hc_v3_normalize(hc_v3_sub(light->source, basis->floor));
    const float beyond = hc_maxf(fabsf(ahead) - HAZE_START, 0.0f);
    /* No light comes up through the floor. */
    const float risen = hc_smoothstepf(0.0f, CLEAR_OF_FLOOR, hc_v3_dot(to_key, basis->up));
    const float way = sqrtf(hc_maxf(fabsf(ahead) - WAVES_FROM, 0.0f) / (WAVES_TO - WAVES_FROM));
    const float wave = hc_beat_waves_at(&light->waves, way);
    const float sunlit = light->lamps * hc_smoothstepf(ARCH_FROM, ARCH_RED, fabsf(ahead));
    const hc_rgb arch = hc_rgb_lerp(HC_RING_ARCH_DUSK, HC_RING_ARCH_LIGHT,
                                    hc_smoothstepf(ARCH_RED - 60.0f, ARCH_GOLD, fabsf(ahead)));
    return (hc_ring_local_light){
        .to_key = to_key,
        .to_fill = from_basis(basis, FILL_WAY),
        .key = hc_rgb_scale(light->key, risen),
        .glow = hc_rgb_add_scaled(hc_rgb_scale(HC_RING_BEAT_LIGHT, wave), arch, sunlit),
        .haze = (1.0f - ARCH_CLEARING * sunlit) * MOST_HAZE * beyond / (beyond + HAZE_HALF)};
}

static float tone_curve(float lit) {
    return hc_minf(lit, hc_lerpf(HC_RING_SHOULDER, lit, HC_RING_HIGHLIGHT));
}

uint32_t hc_ring_light_level(const hc_ring_light *light, const hc_ring_local_light *local,
                             const hc_ring_basis *basis, hc_rgb albedo) {
    hc_rgb sum = hc_rgb_add_scaled(light->ambience.sky, light->ambience.fill, FILL_WAY.y);
    sum = hc_rgb_add_scaled(sum, local->key, hc_v3_dot(local->to_key, basis->up));
    sum = hc_rgb_add_scaled(sum, local->glow, 1.0f);
    const hc_rgb lit = {tone_curve(albedo.r * sum.r), tone_curve(albedo.g * sum.g),
                        tone_curve(albedo.b * sum.b)};
    const hc_rgb seen = hc_rgb_lerp(lit, light->ambience.haze, local->haze);
    return HC_OPAQUE | hc_channel_round(seen.r) << 16 | hc_channel_round(seen.g) << 8 |
           hc_channel_round(seen.b);
}

void hc_ring_light_lamps(const hc_ring_light *light, hc_light lamps[HC_RING_LAMPS]) {
    const hc_ring_ambience *ambience = &light->ambience;
    lamps[0] =
        (hc_light){.kind = HC_LIGHT_HEMISPHERE, .color = ambience->sky, .ground = ambience->bounce};
    lamps[1] = (hc_light){.kind = HC_LIGHT_POINT, .color = light->key, .position = light->source};
    lamps[2] = (hc_light){.kind = HC_LIGHT_DIRECTIONAL,
                          .color = hc_rgb_scale(ambience->fill, 1.5f),
                          .direction = {FILL_WAY.x, FILL_WAY.y, -FILL_WAY.z}};
}
