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

/* The sun's heights between which its light hardens, and what that multiplies. */
static const float HARDENS_FROM = 0.2f, HARD_AT = 0.42f;
static const float HARD_SUN = 0.92f, HARD_SKY = 0.85f, HARD_FILL = 0.42f, HARD_CLEARING = 1.5f;
#define SIDELIGHT 0.45f

/* What is added to the sun's x for the bird's shadow, the x over which it is, and the least slope.
 */
static const float THROW = 1.8f, THROW_FROM = -0.4f, THROW_AT = 0.3f, LOWEST_THROW = 0.34f;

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

static void mix_colors(hc_dream_stops *stops, const hc_dream_colors *colors, bool water,
                       float tint) {
    const hc_rgb bank = hc_rgb_of(colors->bank, 255.0f);
    const hc_rgb middle = hc_rgb_of(colors->middle, 255.0f);
    const hc_rgb peak = hc_rgb_of(colors->peak, 255.0f);
    const float part = TINT_PART * tint;
    stops->colors[0] = hc_rgb_of(colors->ocean, 255.0f);
    stops->colors[1] =
        hc_rgb_lerp(bank, hc_rgb_of(HC_DREAM_SAND, 255.0f), water ? BEACH_SAND : 0.0f);
    stops->colors[2] = blend(bank, middle, part);
    stops->colors[4] = blend(middle, peak, part);
    stops->colors[6] = blend(peak, middle, part / 2.0f);
    stops->tones[0] = 0.0f;
    stops->tones[1] = HC_DREAM_SHORE_TONE;
    stops->tones[2] = HC_DREAM_SHORE_TONE + HC_DREAM_BEACH_TONES;
    stops->tones[4] = hc_lerpf(HC_DREAM_SHORE_TONE, 253.0f, colors->middle_height);
    stops->tones[6] = 255.0f;
    for (int stop = 3; stop < HC_DREAM_STOPS; stop += 2) {
        stops->colors[stop] = blend(stops->colors[stop - 1], stops->colors[stop + 1], 0.5f);
        stops->tones[stop] = (stops->tones[stop - 1] + stops->tones[stop + 1]) / 2.0f;
    }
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

/* The lights are balanced for a bird that flies into a low sun. A high one, or one behind it, would
 * bleach the land and flatten it, so the others are turned down and the mist is burnt off. */
static void harden_light(hc_dream_shading *shading, const hc_daylight *daylight) {
    const hc_vec3 source = daylight->direction;
    const float hard = hc_smoothstepf(HARDENS_FROM, HARD_AT, source.y) * shading->shining *
                       (1.0f - daylight->night);
    shading->sun_light = hc_rgb_scale(shading->sun_light, hc_lerpf(1.0f, HARD_SUN, hard));
    shading->sky_light = hc_rgb_scale(shading->sky_light, hc_lerpf(1.0f, HARD_SKY, hard));
    shading->fill_light = hc_rgb_scale(shading->fill_light, hc_lerpf(1.0f, HARD_FILL, hard));
    shading->glow_light = hc_rgb_scale(shading->glow_light, hc_lerpf(1.0f, HARD_FILL, hard));
    shading->mist_range *= hc_lerpf(1.0f, HARD_CLEARING, hard);
    /* Light from one side models the slopes better than light from straight behind. */
    const float aside = SIDELIGHT * (hard + hc_maxf(source.x, 0.0f));
    shading->sun = hc_v3_normalize(hc_v3_add(shading->sun, hc_v3(0, 0, aside)));
}

/* Under a high sun the bird's shadow would lie below the picture. So once the sun is behind the
 * bird, that one shadow is thrown well ahead. */
static hc_vec3 sun_for_bird(hc_vec3 source) {
    const float x = source.x + THROW * hc_smoothstepf(THROW_FROM, THROW_AT, source.x);
    return hc_v3_normalize(
        hc_v3(x, hc_maxf(source.y, LOWEST_THROW * hc_maxf(x, 1.0f)), source.z / 2.0f));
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
        .shoulder = SHOULDER,
        .grain = GRAIN_PER_TEXTURING * settings->texturing};
    for (int place = 0; place < HC_DREAM_LANDS; place++) {
        mix_colors(&shading.lands[place],
                   hc_dream_land_colors(settings, hc_dream_land_at(field, place)), settings->water,
                   tint);
    }
    mix_light(&shading, daylight);
    harden_light(&shading, daylight);
    shading.bird_sun = sun_for_bird(daylight->direction);
    return shading;
}

void hc_dream_shading_silver(hc_dream_shading *shading, float part) {
    for (int stop = 0; stop < HC_DREAM_LANDS * HC_DREAM_STOPS && part > 0.0f; stop++) {
        hc_rgb *color = &shading->lands[stop / HC_DREAM_STOPS].colors[stop % HC_DREAM_STOPS];
        const float grey = (color->r + color->g + color->b) / 3.0f;
        *color =
            hc_rgb_lerp(*color, hc_rgb_scale(HC_DREAM_SILVER, grey), HC_DREAM_SILVER_PART * part);
    }
}

void hc_dream_lights_set(hc_light lights[HC_DREAM_LIGHTS], const hc_dream_shading *shading,
                         const hc_camera_matrices *matrices) {
    const hc_vec3 backwards = {matrices->view.m[2], matrices->view.m[6], matrices->view.m[10]};
    const hc_vec3 right = {matrices->view.m[0], matrices->view.m[4], matrices->view.m[8]};
    const hc_rgb sky =
        hc_rgb_scale(shading->bounce_light, 1.0f / BOUNCE); /* before it was turned down */
    /* The camera's light makes up what the sky's lacks of white. */
    const hc_rgb most = HC_DREAM_CAMERA_LIGHT;
    const hc_rgb lamp = {hc_minf(most.r, 1.04f - sky.r), hc_minf(most.g, 1.0f - sky.g),
                         hc_minf(most.b, 1.04f - sky.b)};
    lights[0] = (hc_light){.kind = HC_LIGHT_HEMISPHERE,
                           .color = sky,
                           .ground = hc_rgb_scale(shading->bounce_light, MODEL_BOUNCE)};
    lights[1] = (hc_light){.kind = HC_LIGHT_DIRECTIONAL,
                           .color = hc_rgb_scale(shading->sun_light, MODEL_SUN),
                           .direction = shading->sun};
    lights[2] = (hc_light){
        .kind = HC_LIGHT_DIRECTIONAL,
        .color = lamp,
        .direction = hc_v3_add(hc_v3_add_scaled(backwards, right, 0.5f), hc_v3(0, 0.4f, 0))};
}
