/* The strengths here were chosen by eye. */
#include "worlds/dream/render/dance.h"

#include "base/color.h"
#include "runtime/world.h"
#include "worlds/dream/art/palette.h"

#define VERSE_SWELL 0.85f /* of a chorus's */
#define TWINKLE_S 2.6     /* from one glint of a face to its next */
#define GLINT 95.0f       /* of 255 */

/* Swells that follow each other closely are kept low, or they would flash, and look frantic. */
static const float HURRIED_SWELL = 0.55f, HURRIED_S = 0.38f, EASY_S = 0.6f;

/* At a full chorus: multiples of the terrain's chroma, of the sky's glow on it, and of how far one
 * sees through the mist; and how far the deep water goes towards the shallows' colour. */
static const float CHORUS_CHROMA = 1.45f, CHORUS_GLOW = 1.5f, CHORUS_CLEARING = 1.7f;
#define CHORUS_LAGOON 0.22f
/* A blue or starry sky would turn grey on the way to a sunset, so it only blushes. */
static const float DUSK_BLAZE = 0.8f, OTHER_BLAZE = 0.2f;

hc_dream_swells hc_dream_swells_of(const hc_groove *groove, float water_level) {
    hc_dream_swells swells = {.floor = water_level};
    for (int i = 0; i + 1 < HC_GROOVE_ACCENTS; i++) { /* the oldest is long gone */
        hc_accent accent = groove->recent[i];
        if (accent.strength > 0 && accent.age_s < HC_DREAM_SWELL_LIFE_S) {
            const float gap_s = groove->recent[i + 1].age_s - accent.age_s;
            const float most =
                hc_lerpf(HURRIED_SWELL, HC_GROOVE_MOST, hc_smoothstepf(HURRIED_S, EASY_S, gap_s));
            accent.strength =
                hc_minf(accent.strength, most) * hc_lerpf(VERSE_SWELL, 1.0f, groove->chorus);
            swells.accents[swells.count++] = accent;
        }
    }
    return swells;
}

float hc_dream_blaze_of(const hc_groove *groove, const hc_dream_hour *hour) {
    return groove->chorus * hc_lerpf(hour->sky == HC_SKY_DUSK ? DUSK_BLAZE : OTHER_BLAZE,
                                     hour->next == HC_SKY_DUSK ? DUSK_BLAZE : OTHER_BLAZE,
                                     hour->change);
}

void hc_dream_dance_shading(hc_dream_shading *shading, const hc_groove *groove, uint64_t tick) {
    shading->swell_color = HC_DREAM_SWELL_COLOR;
    shading->glint = GLINT * hc_minf(sqrtf(groove->shimmer), 1.0f);
    shading->twinkle = hc_tick_phase(tick, TWINKLE_S);
    for (int stop = 0; stop < HC_DREAM_LANDS * HC_DREAM_STOPS; stop++) {
        hc_rgb *color = &shading->lands[stop / HC_DREAM_STOPS].colors[stop % HC_DREAM_STOPS];
        const float grey = (color->r + color->g + color->b) / 3.0f;
        const hc_rgb chroma = {color->r - grey, color->g - grey, color->b - grey};
        *color = hc_rgb_add_scaled(*color, chroma, (CHORUS_CHROMA - 1.0f) * groove->chorus);
    }
    shading->glow_light =
        hc_rgb_scale(shading->glow_light, hc_lerpf(1.0f, CHORUS_GLOW, groove->chorus));
    shading->mist_range *= hc_lerpf(1.0f, CHORUS_CLEARING, groove->chorus);
}

void hc_dream_dance_water(hc_water_desc *water, const hc_groove *groove) {
    water->deep = hc_color_lerp(water->deep, HC_DREAM_SHALLOWS, CHORUS_LAGOON * groove->chorus);
    water->sparkle = hc_minf(sqrtf(groove->shimmer), 1.0f);
}
