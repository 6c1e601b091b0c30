/* The colours that are not settings, all chosen by eye. A tint multiplies a colour that is one. */
#ifndef HC_WORLDS_DIG_ART_PALETTE_H
#define HC_WORLDS_DIG_ART_PALETTE_H

#include "base/color.h"

/* The sphere. Its glow is added to the terrain round it. */
#define HC_DIG_GOLD_SHADE 0xFFE88A10u
#define HC_DIG_GOLD 0xFFFFD028u
#define HC_DIG_GOLD_GLINT 0xFFFFFBD0u
#define HC_DIG_GOLD_HALO 0xFFFFEC98u
#define HC_DIG_GOLD_GLOW 0x00643C0Cu
#define HC_DIG_BEAT_GLOW 0x00200E00u /* faint, since it sweeps over the whole view */

#define HC_DIG_ROPE_LIGHT 0xFFF8ECD0u
#define HC_DIG_ROPE_DARK 0xFFDDC49Au
#define HC_DIG_HOOK 0xFFE8583Cu
#define HC_DIG_SPAR 0xFF6A4638u

#define HC_DIG_HUD_GOLD 0xFFFFD23Cu
#define HC_DIG_HUD_AMBER 0xFFF0A01Cu
#define HC_DIG_HUD_BLUE 0xFF2F6BFFu
#define HC_DIG_HUD_INK 0xA0182030u
#define HC_DIG_HUD_PLATE 0x98182030u
#define HC_DIG_HUD_ALARM 0xFFFF6A4Au

/* Shallow water is the `water` setting, tinted and then lifted. */
#define HC_DIG_SHALLOWS_LIFT 0x00203820u
static const hc_rgb hc_dig_shallows_tint = {1.3f, 1.35f, 1};

static const hc_rgb hc_dig_lush_tint = {0.68f, 0.88f, 1.0f};
static const hc_rgb hc_dig_dry_tint = {1.36f, 1.1f, 1.0f};
static const hc_rgb hc_dig_conifer_tint = {0.62f, 0.82f, 1.1f};
static const hc_rgb hc_dig_autumn_tint = {2.6f, 0.95f, 0.8f};
static const uint32_t hc_dig_petals[4] = {0xFFFFF8E8, 0xFFFFD84A, 0xFFFF8A9A, 0xFFFFF8E8};

/* The ambient light in caves, which stands for light that has bounced off the rock a few times. At
 * night it seems to come from the rock itself. */
static const hc_rgb hc_dig_cave_by_day = {0.84f, 0.66f, 0.56f};
static const hc_rgb hc_dig_cave_by_night = {0.78f, 0.54f, 0.38f};

/* The strata of a cliff, from the bottom up and then over again. */
static const struct hc_dig_band {
    int thickness;   /* cells */
    float sandiness; /* from the `dirt` setting at 0 to `sand` at 1 */
    hc_rgb tint;
} hc_dig_bands[] = {
    /* thickness, sandiness, tint */
    {5, 0.00f, {0.94f, 0.86f, 0.86f}},
    {3, 0.12f, {1.02f, 1.00f, 0.96f}},
    {2, 0.55f, {1, 1, 1}},
    {4, 0.05f, {1.04f, 0.98f, 0.92f}},
    {3, 0.00f, {0.92f, 0.82f, 0.84f}},
    {5, 0.26f, {1.03f, 1, 0.95f}},
    {2, 0.00f, {1.00f, 0.90f, 0.86f}},
    {3, 0.42f, {1, 1, 1}},
};

/* On endless land each island but the first has a climate, which tints the colour settings. */
static const struct hc_dig_climate {
    hc_rgb grass, leaves, dirt;
    float chalk; /* how far the dirt is then blended into the sand */
} hc_dig_climates[] = {
    /* grass, leaves, dirt, chalk */
    {{1, 1, 1}, {1, 1, 1}, {1, 1, 1}, 0},                                  /* as set */
    {{0.68f, 0.92f, 1.15f}, {0.6f, 0.88f, 1.1f}, {0.7f, 0.92f, 1.25f}, 0}, /* lush, on grey rock */
    {{1.55f, 1.04f, 1.15f}, {1.4f, 1, 0.8f}, {1, 0.8f, 0.76f}, 0},         /* dry, on red rock */
    {{0.92f, 1.05f, 1.2f}, {0.9f, 1, 1.2f}, {0.92f, 1.25f, 1.7f}, 0.15f},  /* chalk downs */
    {{1.3f, 0.96f, 0.9f}, {2.4f, 0.8f, 0.7f}, {0.94f, 1, 1}, 0.1f},        /* autumn */
    {{0.95f, 1.04f, 1.25f}, {2.7f, 1.02f, 2.6f}, {0.92f, 0.98f, 1.4f}, 0}, /* blossom */
};

#endif
