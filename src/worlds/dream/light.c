#include "worlds/dream/light.h"

#include "base/color.h"

#define GRAIN_PER_TEXTURING 25.0f /* of 255, as in the paper */

#define SHOULDER 180.0f
#define SAND 0xFFF0D8A8u
#define LOWEST_SUN 0.3f /* a light any lower would leave level ground dark */

/* At a full blush each colour has gone this far towards the next one up. The peak has none above
 * it, and takes on a little of the middle one. */
#define BLUSH_PART 0.3f

static hc_rgb scaled(hc_rgb color, float factor) {
    return hc_rgb_add_scaled((hc_rgb){0}, color, factor);
}

static float chroma_of(hc_rgb c) {
    return hc_maxf(c.r, hc_maxf(c.g, c.b)) - hc_minf(c.r, hc_minf(c.g, c.b));
}

/* A plain blend of unlike hues passes through grey. This one gets most of its colour back. */
static hc_rgb blend(hc_rgb a, hc_rgb b, float t) {
    const hc_rgb plain = hc_rgb_lerp(a, b, t);
    const float grey = (plain.r + plain.g + plain.b) / 3.0f;
    const float wanted = hc_lerpf(chroma_of(a), chroma_of(b), t);
    const float gain = hc_minf((wanted + 1.0f) / (chroma_of(plain) + 1.0f), 3.0f);
    return hc_rgb_lerp((hc_rgb){grey, grey, grey}, plain, gain);
}

static void mix_colors(hc_dream_paint *paint, const hc_dream_settings *settings, float blush) {
    const hc_rgb bank = hc_rgb_of(settings->bank_color, 255.0f);
    const hc_rgb middle = hc_rgb_of(settings->middle_color, 255.0f);
    const hc_rgb peak = hc_rgb_of(settings->peak_color, 255.0f);
    const float part = BLUSH_PART * blush;
    paint->colors[0] = hc_rgb_of(settings->ocean_color, 255.0f);
    paint->colors[1] = hc_rgb_lerp(bank, hc_rgb_of(SAND, 255.0f), settings->water ? 0.6f : 0.0f);
    paint->colors[2] = blend(bank, middle, part);
    paint->colors[4] = blend(middle, peak, part);
    paint->colors[6] = blend(peak, middle, part / 2.0f);
    paint->tones[0] = 0.0f;
    paint->tones[1] = HC_DREAM_SHORE_TONE;
    paint->tones[2] = HC_DREAM_SHORE_TONE + HC_DREAM_BEACH_TONES;
    paint->tones[4] = hc_lerpf(HC_DREAM_SHORE_TONE, 253.0f, settings->peak_color_height);
    paint->tones[6] = 255.0f;
    for (int stop = 3; stop < HC_DREAM_STOPS; stop += 2) {
        paint->colors[stop] = blend(paint->colors[stop - 1], paint->colors[stop + 1], 0.5f);
        paint->tones[stop] = (paint->tones[stop - 1] + paint->tones[stop + 1]) / 2.0f;
    }
    paint->grain = GRAIN_PER_TEXTURING * settings->texturing;
}

static void mix_light(hc_dream_paint *paint, const hc_daylight *daylight) {
    const hc_vec3 source = daylight->direction;
    const float height = hc_maxf(source.y, 0.0f);
    paint->sun = hc_v3_normalize(hc_v3(source.x, hc_lerpf(LOWEST_SUN, 1.0f, height), source.z));
    /* Dimmer as it climbs, like an eye's pupil closing, so that level ground never burns out. */
    paint->sun_light = scaled(daylight->direct, 1.6f / (0.75f + 1.1f * paint->sun.y));
    paint->sky_light = scaled(daylight->ambient, 1.0f);
    paint->earth_light = scaled(daylight->ambient, 0.52f);
    /* The bird mostly flies towards the sun, and sees the shaded sides of things. The glow round
     * the sun and a bright patch of sky to one side give those their facets. */
    paint->shining = hc_minf(daylight->direct.b * 4.0f, 1.0f); /* 0 as sun gives way to moon */
    paint->glow = hc_v3_normalize(hc_v3(source.x * paint->shining, 0.15f, 0.8f));
    paint->glow_light = hc_rgb_of(daylight->horizon, 0.3f);
    paint->fill = hc_v3_normalize(hc_v3(0.55f, 0.1f, -1.0f));
    paint->fill_light = hc_rgb_of(daylight->cloud_lit, 0.6f);
    /* Rows run along x, and a shadow's length along them goes by the slope in that plane. */
    paint->horizon_shift = source.x < 0.0f ? HC_DREAM_DAWN_HORIZON : HC_DREAM_DUSK_HORIZON;
    paint->sun_height = (255.0f + HC_DREAM_PENUMBRA) * height / (height + fabsf(source.x) + 1e-6f) +
                        HC_DREAM_PENUMBRA / 2.0f;
}

hc_dream_paint hc_dream_paint_mix(const hc_dream_settings *settings, const hc_dream_land *land,
                                  const hc_daylight *daylight, float blush) {
    hc_dream_paint paint = {
        .mist = hc_rgb_of(hc_color_lerp(daylight->horizon, daylight->cloud_shade, 0.5f), 270.0f),
        .haze = hc_rgb_of(hc_color_lerp(daylight->zenith, daylight->cloud_shade, 0.5f), 270.0f),
        .mist_floor = land->relief.water_level,
        .mist_depth = 0.8f * hc_dream_land_summit(land) + 50.0f,
        .mist_range = 0.5f * settings->distance};
    paint.shoulder = SHOULDER;
    mix_colors(&paint, settings, blush);
    mix_light(&paint, daylight);
    return paint;
}

void hc_dream_lights_set(hc_light lights[HC_DREAM_LIGHTS], const hc_dream_paint *paint,
                         const hc_camera_matrices *matrices) {
    const hc_vec3 backwards = {matrices->view.m[2], matrices->view.m[6], matrices->view.m[10]};
    const hc_vec3 right = {matrices->view.m[0], matrices->view.m[4], matrices->view.m[8]};
    lights[0] = (hc_light){.kind = HC_LIGHT_HEMISPHERE,
                           .color = paint->sky_light,
                           .ground = scaled(paint->earth_light, 0.9f)};
    lights[1] = (hc_light){.kind = HC_LIGHT_DIRECTIONAL,
                           .color = scaled(paint->sun_light, 0.45f),
                           .direction = paint->sun};
    lights[2] = (hc_light){
        .kind = HC_LIGHT_DIRECTIONAL,
        .color = {0.4f, 0.43f, 0.31f},
        .direction = hc_v3_add(hc_v3_add_scaled(backwards, right, 0.5f), hc_v3(0, 0.4f, 0))};
}
