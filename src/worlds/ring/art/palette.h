/* The ring's colours that are not settings, and what is in its sky. All were chosen by eye. */
#ifndef HC_WORLDS_RING_ART_PALETTE_H
#define HC_WORLDS_RING_ART_PALETTE_H

#include "scenery/birds.h"

/* All the light but the key's. */
typedef struct hc_ring_ambience {
    hc_rgb sky, bounce; /* on faces that look up, and down */
    hc_rgb fill;        /* from behind the ship, so that slopes in shade keep their facets */
    hc_rgb haze;        /* from 0 to 255 */
} hc_ring_ambience;

/* Sky, bounce, fill, haze. */
static const hc_ring_ambience HC_RING_EVEN_LIGHT = {
    {.62f, .64f, .68f}, {.40f, .38f, .42f}, {.10f, .10f, .12f}, {150, 176, 215}};
static const hc_ring_ambience HC_RING_DAY = {
    {.46f, .53f, .68f}, {.24f, .22f, .38f}, {.22f, .21f, .26f}, {158, 176, 226}};
static const hc_ring_ambience HC_RING_DUSK = {
    {.74f, .46f, .50f}, {.30f, .18f, .36f}, {.30f, .16f, .18f}, {226, 128, 124}};
static const hc_ring_ambience HC_RING_NIGHT = {
    {.09f, .13f, .35f}, {.05f, .07f, .22f}, {.09f, .15f, .27f}, {22, 32, 84}};

/* The eye loses colour in moonlight, so by night the land's colours go this far towards a grey.
 * That is their green with less contrast, so that dark woods and rock do not turn black. */
#define HC_RING_NIGHT_GREYING 0.8f
#define HC_RING_NIGHT_CONTRAST 0.62f
#define HC_RING_NIGHT_LIFT 88.0f                         /* of 255 */
#define HC_RING_ARCH_LIGHT ((hc_rgb){2.2f, 1.25f, 0.3f}) /* sunlight on the far side by night */
#define HC_RING_ARCH_DUSK ((hc_rgb){1.1f, 0.36f, 0.14f}) /* and at its edge */
#define HC_RING_LAMPLIGHT ((hc_rgb){1.15f, 0.72f, 0.22f})
#define HC_RING_TENT_GLOW ((hc_rgb){0.9f, 0.58f, 0.14f})
#define HC_RING_FIRELIGHT 0xFFFFA040u
#define HC_RING_FIREFLY 0xFFE0FF60u

#define HC_RING_MOONLIGHT ((hc_rgb){0.24f, 0.37f, 0.58f})
#define HC_RING_LOW_SUN ((hc_rgb){1.25f, 0.66f, 0.42f}) /* multiplies its colour, to redden it */
/* Added by a beat's wave. It changes the hue far more than the luminance, so it is no flash. */
#define HC_RING_BEAT_LIGHT ((hc_rgb){0.62f, 0.02f, 0.0f})
#define HC_RING_SHIP_LIGHT ((hc_rgb){0.85f, 0.66f, 0.36f})

#define HC_RING_DEEP_WATER 0xFF1448A0u
#define HC_RING_DAWN ((hc_rgb){130, 80, -10}) /* added, so grey turns gold on its way to life */
#define HC_RING_LUSH ((hc_rgb){-0.3f, -0.13f, 0.1f}) /* added to the tint of woodland */
#define HC_RING_TREE_HAZE 0xFFA0B4E0u
#define HC_RING_TREE_SHADE ((hc_rgb){0.6f, 0.68f, 0.88f}) /* these two multiply the leaves */
static const hc_rgb HC_RING_LEAF_TINTS[] = {              /* by hc_tree_kind */
                                            {1, 1, 1},
                                            {2.3f, 1.3f, 0.8f},
                                            {1.5f, 1.35f, 0.9f}};
#define HC_RING_FAR_FIR 0xFF6C9C9Cu /* its needles and its snow, mixed */

static const hc_plumage HC_RING_GULL = {
    .span = 3.4f, .body = 0xFFFFFFFF, .wing = 0xFFFFFAF0, .tip = 0xFF4A4658};

#define HC_RING_NIGHT_SIDE 0xFF161A44u /* of a planet or the moon */
#define HC_RING_MOON_HIGHLAND 0xFFF0F4FFu
#define HC_RING_MOON_SEA 0xFFB0C0E8u
#define HC_RING_SUN_DISC 0xFFFFF4E0u
#define HC_RING_NEBULA_HEAT ((hc_rgb){120, 200, 140}) /* added, to whiten the brightest knots */

static const hc_sky_stop HC_RING_DARKNESS[] = {{-1, 0xFF080A20}, {1, 0xFF080A20}};
static const uint32_t HC_RING_STAR_COLORS[] = {0x9CC8FF, 0xC8E0FF, 0x78B4FF, 0xFFD8B0};

/* Two round the sun, then one round the moon: the radius in radians, and what multiplies the
 * body's colour. */
static const struct hc_ring_halo {
    float radius;
    hc_rgb tint;
} HC_RING_HALOS[] = {
    {0.085f, {0.6f, 0.55f, 0.4f}}, {0.33f, {0.45f, 0.24f, 0.26f}}, {0.17f, {0.7f, 0.7f, 0.7f}}};

/* Each circles the ring's axis as the sky turns, so that one or another is mostly in sight.
 * Direction, radius and tilt in radians, and the colours between which its bands lie. */
static const struct hc_ring_planet {
    hc_vec3 direction;
    float radius, tilt;
    uint32_t pale, dark;
} HC_RING_PLANETS[] = {
    {{0.45f, 0.31f, -0.83f}, 0.17f, 0.45f, 0xFFFFDDB4, 0xFFD8806C},
    {{-0.93f, 0.22f, 0.12f}, 0.11f, -0.5f, 0xFFC4F4F0, 0xFF4C9CD0},
    {{0.62f, -0.5f, 0.6f}, 0.07f, -0.2f, 0xFFF0D4FF, 0xFF9C70D8},
};

#endif
