/* The colours of the sea world's terrain and overlay, as 0xAARRGGBB, and the marker's shape. All
 * were chosen by eye. */
#ifndef HC_WORLDS_SEA_ART_PALETTE_H
#define HC_WORLDS_SEA_ART_PALETTE_H

#include "base/vec.h"

/* The terrain's colours by height, from the deep bed through beach and forest to bare peaks. Each
 * lies at `metres` plus `share` of the land's greatest height, and they blend in between. */
static const struct {
    float metres, share;
    uint32_t color;
} hc_sea_strata[] = {{-32, 0, 0xFF5C8890},   {-8, 0, 0xFFA8B8A0},        {-1, 0, 0xFFD0C8A8},
                     {0.3f, 0, 0xFFDCCCAC},  {0.9f, 0.008f, 0xFFD4BC94}, {1.4f, 0.022f, 0xFF70A04C},
                     {2, 0.12f, 0xFF3C8448}, {2, 0.45f, 0xFF2C704C},     {2, 0.68f, 0xFF588458},
                     {2, 0.85f, 0xFF989484}, {2, 1.0f, 0xFFD0D0D0}};

/* Mixed into those: on steep slopes, between the groves, and a little at random on every face. */
#define HC_SEA_ROCK 0xFF8C8888u
#define HC_SEA_MEADOW 0xFF88A84Cu
#define HC_SEA_MOTTLE 0xFF405030u

/* The sea bed from close by: bare, under coral, under kelp, and at the foot of something. */
#define HC_SEA_SAND 0xFFF8E4ACu
#define HC_SEA_CORAL_BED 0xFFE0BC98u
#define HC_SEA_KELP_BED 0xFF7CA070u
#define HC_SEA_BED_SHADOW 0xFF7C949Cu

/* The air gauge, and what the view dims to as the air runs out. */
#define HC_SEA_GAUGE_FULL 0xFFD8F8FFu
#define HC_SEA_GAUGE_LOW 0xFFFF8868u
#define HC_SEA_BLACKOUT 0xFF000818u

/* The swimmer's marker in the top-down view: an arrowhead in two halves, with y down the screen. */
static const hc_vec3 hc_sea_marker_outline[] = {
    {0, -1.2f, 0}, {-0.8f, 0.9f, 0}, {0, 0.45f, 0}, {0.8f, 0.9f, 0}};
static const uint32_t hc_sea_marker_faces[] = {0, 1, 2, 0, 2, 3};
static const uint32_t hc_sea_marker_colors[] = {0xFFFFC428u, 0xFFE89010u};

// clang-format off
/* The overlay. Lengths and places are in dots; the gauge's plate reaches `before` and `after` its
 * bar. The marker's size is in pixels: the view's height over `marker_parts`, or `least_marker`.
 * Advice would bury a picture under `advice_height`. */
static const struct {
    int gauge, gauge_y, gap, before, after, label_y, caption_y, small_height, advice_height;
    float track_alpha, marker_parts, least_marker, blackout_alpha;
} hc_sea_ui = {.gauge = 72, .gauge_y = 14, .gap = 5, .before = 22, .after = 34, .label_y = 9,
               .caption_y = 64, .small_height = 200, .advice_height = 150, .track_alpha = 0.25f,
               .marker_parts = 55.0f, .least_marker = 4.0f,
               .blackout_alpha = 0.4f};

/* The sand's points stray by `jitter` of a cell, and dip or rise. The rest are weights of colour:
 * of shadow at random, under a rock, under a plant and at most, and of the beds' tints. */
static const struct {
    float jitter, dip_m, rise_m, mottle, rock, plant, darkest, coral, kelp;
} hc_sea_sand = {.jitter = 0.3f, .dip_m = 0.12f, .rise_m = 0.14f, .mottle = 0.22f, .rock = 1.6f,
    .plant = 0.4f, .darkest = 0.8f, .coral = 0.6f, .kelp = 0.7f};
// clang-format on

#endif
