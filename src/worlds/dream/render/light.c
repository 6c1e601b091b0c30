/* The strengths and directions of the lights here were chosen by eye. */
#include "worlds/dream/render/light.h"

#include "base/color.h"
#include "worlds/dream/art/palette.h"

#define GRAIN_PER_TEXTURING 25.0f /* of 255, as in the paper that docs/worlds/dream.md cites */

#define SHOULDER 180.0f /* of 255 */
#define LOWEST_SUN 0.3f /* a light any lower would leave level terrain dark */

/* At a full tint each colour has gone this far towards the next one up. The peak has none above
 * it, and takes on a little of the middle one. */
#define TINT_PART 0.3f

/* The parts of the daylight's colours that light the terrain, and of its lights that light the
 * rest. */
static const float BOUNCE = 0.52f, GLOW = 0.3f, FILL = 0.6f;
static const float MODEL_BOUNCE = 0.9f, MODEL_SUN = 0.45f;

/* Mist is as deep as a part of the summit's height, plus some units. Its brightness is of 255. */
static const float MIST_PART = 0.8f, LEAST_MIST = 50.0f, MIST_BRIGHTNESS = 270.0f;
#define BEACH_SAND 0.6f /* the part of a beach's colour that is sand */

static float chroma_of(hc_rgb c) {
    return hc_maxf(c.r, hc_maxf(c.g, c.b)) - hc_minf(c.r, hc_minf(c.g, c.b));
}

/* A plain blend of unlike hues passes through grey. This one is pushed away from grey until it
 * has the blend of the two chromas, by a factor of at most 3. */
static hc_rgb blend(hc_rgb a, hc_rgb b, float t) {
    const hc_rgb plain = hc_rgb_lerp(a, b, t);
    const float grey = (plain.r + plain.g + plain.b) / 3.0f;
    const float wanted = hc_lerpf(chroma_of(a), chroma_of(b), t);
    const float gain = hc_minf((wanted + 1.0f) / (chroma_of(plain) + 1.0f), 3.0f);
    return hc_rgb_lerp((hc_rgb){grey, grey, grey}, plain, gain);
}

static void mix_colors(hc_dream_shading *shading, const hc_dream_settings *settings, float tint) {
    const hc_rgb bank = hc_rgb_of(settings->bank_color, 255.0f);
    const hc_rgb middle = hc_rgb_of(settings->middle_color, 255.0f);
    const hc_rgb peak = hc_rgb_of(settings->peak_color, 255.0f);
    const float part = TINT_PART * tint;
    shading->colors[0] = hc_rgb_of(settings->ocean_color, 255.0f);
    shading->colors[1] =
        hc_rgb_lerp(bank, hc_rgb_of(HC_DREAM_SAND, 255.0f), settings->water ? BEACH_SAND : 0.0f);
    shading->colors[2] = blend(bank, middle, part);
    shading->colors[4] = blend(middle, peak, part);
    shading->colors[6] = blend(peak, middle, part / 2.0f);
    shading->tones[0] = 0.0f;
    shading->tones[1] = HC_DREAM_SHORE_TONE;
    shading->tones[2] = HC_DREAM_SHORE_TONE + HC_DREAM_BEACH_TONES;
    shading->tones[4] = hc_lerpf(HC_DREAM_SHORE_TONE, 253.0f, settings->peak_color_height);
    shading->tones[6] = 255.0f;
    for (int stop = 3; stop < HC_DREAM_STOPS; stop += 2) {
        shading->colors[stop] = blend(shading->colors[stop - 1], shading->colors[stop + 1], 0.5f);
        shading->tones[stop] = (shading->tones[stop - 1] + shading->tones[stop + 1]) / 2.0f;
    }
    shading->grain = GRAIN_PER_TEXTURING * settings->texturing;
}

static void mix_light(hc_dream_shading *shading, const hc_daylight *daylight) {
    const hc_vec3 source = daylight->direction;
    const float height = hc_maxf(source.y, 0.0f);
    shading->sun = hc_v3_normalize(hc_v3(source.x, hc_lerpf(LOWEST_SUN, 1.0f, height), source.z));
    /* Dimmer as it climbs, like an eye's pupil closing, so that level terrain never burns out. */
    shading->sun_light = hc_rgb_scale(daylight->direct, 1.6f / (0.75f + 1.1f * shading->sun.y));
    shading->sky_light = daylight->ambient;
    shading->bounce_light = hc_rgb_scale(daylight->ambient, BOUNCE);
    /* The bird mostly flies towards the sun, and sees the shaded sides of things. The glow round
     * the sun and a bright part of the sky to one side give those their facets. */
    shading->shining = hc_minf(daylight->direct.b * 4.0f, 1.0f); /* 0 as sun gives way to moon */
    shading->glow = hc_v3_normalize(
        hc_v3(source.x * shading->shining, HC_DREAM_GLOW_WAY.y, HC_DREAM_GLOW_WAY.z));
    shading->glow_light = hc_rgb_of(daylight->horizon, GLOW);
    shading->fill = hc_v3_normalize(HC_DREAM_FILL_WAY);
    shading->fill_light = hc_rgb_of(daylight->cloud_lit, FILL);
    /* Rows run along x, and a shadow's length along them goes by the slope in that plane. This
     * is t / (1 + t) as in chunk.h, raised so that a level skyline casts no shadow. */
    shading->horizon_shift = source.x < 0.0f ? HC_DREAM_DAWN_HORIZON : HC_DREAM_DUSK_HORIZON;
    shading->sun_height =
        (255.0f + HC_DREAM_PENUMBRA) * height / (height + fabsf(source.x) + 1e-6f) +
        HC_DREAM_PENUMBRA / 2.0f;
}

hc_dream_shading hc_dream_shading_of(const hc_dream_settings *settings,
                                     const hc_dream_height_field *field,
                                     const hc_daylight *daylight, float tint) {
    hc_dream_shading shading = {
        .mist = hc_rgb_of(hc_color_lerp(daylight->horizon, daylight->cloud_shade, 0.5f),
                          MIST_BRIGHTNESS),
        .haze = hc_rgb_of(hc_color_lerp(daylight->zenith, daylight->cloud_shade, 0.5f),
                          MIST_BRIGHTNESS),
        .mist_floor = field->relief.water_level,
        .mist_depth = MIST_PART * hc_dream_summit(field) + LEAST_MIST,
        .mist_range = 0.5f * settings->distance,
        .shoulder = SHOULDER};
    mix_colors(&shading, settings, tint);
    mix_light(&shading, daylight);
    return shading;
}

void hc_dream_lights_set(hc_light lights[HC_DREAM_LIGHTS], const hc_dream_shading *shading,
                         const hc_camera_matrices *matrices) {
    const hc_vec3 backwards = {matrices->view.m[2], matrices->view.m[6], matrices->view.m[10]};
    const hc_vec3 right = {matrices->view.m[0], matrices->view.m[4], matrices->view.m[8]};
    lights[0] = (hc_light){.kind = HC_LIGHT_HEMISPHERE,
                           .color = shading->sky_light,
                           .ground = hc_rgb_scale(shading->bounce_light, MODEL_BOUNCE)};
    lights[1] = (hc_light){.kind = HC_LIGHT_DIRECTIONAL,
                           .color = hc_rgb_scale(shading->sun_light, MODEL_SUN),
                           .direction = shading->sun};
    lights[2] = (hc_light){
        .kind = HC_LIGHT_DIRECTIONAL,
        .color = HC_DREAM_CAMERA_LIGHT,
        .direction = hc_v3_add(hc_v3_add_scaled(backwards, right, 0.5f), hc_v3(0, 0.4f, 0))};
}
