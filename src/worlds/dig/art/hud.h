/* The HUD's layout, chosen by eye. Lengths are in dots, the font's pixels. */
#ifndef HC_WORLDS_DIG_ART_HUD_H
#define HC_WORLDS_DIG_ART_HUD_H

#include "worlds/dig/art/palette.h"

#define HC_DIG_HUD_MARGIN 10

/* Icons are made of discs, each over the last, placed from the icon's own origin. */
typedef struct hc_dig_disc {
    float x, y, radius;
    uint32_t color;
    float alpha;
} hc_dig_disc;

/* x, y, radius, colour, alpha */
static const hc_dig_disc hc_dig_map_sphere[2] = {{0, 0, 7.5f, HC_DIG_HUD_INK, 0.7f},
                                                 {0, 0, 6, HC_DIG_HUD_GOLD, 1}};
static const hc_dig_disc hc_dig_map_player = {0, 0, 9, HC_WHITE, 0.9f};
static const hc_dig_disc hc_dig_coin[2] = {{13, 12, 6.5f, HC_DIG_HUD_AMBER, 1},
                                           {13.7f, 11.2f, 5.2f, HC_DIG_HUD_GOLD, 1}};

/* A dart's tip is one unit ahead of its centre; its notch and its tail are behind. */
static const struct {
    float notch, tail, half_width, rim_alpha;
} hc_dig_dart = {.notch = 0.35f, .tail = 0.7f, .half_width = 0.75f, .rim_alpha = 0.6f};

/* The score's plate, whose width is added to the number's, and where its texts start. */
static const struct {
    int width, height, corner, text_x, best_y, demo_width, demo_y;
} hc_dig_score = {.width = 34,
                  .height = 24,
                  .corner = 8,
                  .text_x = 25,
                  .best_y = 27,
                  .demo_width = 30,
                  .demo_y = 6};

/* The race's clock, and the plate that gives its result at the font's usual size. The clock's bar
 * runs along the top edge and its words go lower, which leaves the window's status a line between.
 */
static const struct {
    int bar, tag_y, tag_inset, width, padding;
} hc_dig_race_hud = {.bar = 6, .tag_y = 23, .tag_inset = 30, .width = 128, .padding = 2};

/* Advice goes at `under_y`, below the score, the clock and the window's notices. In a picture from
 * `least_width` to `roomy_width` wide it goes at the top instead, beyond `beside_x`, where the
 * score ends. A picture under `least_height` has no room for it. */
static const struct {
    int roomy_width, least_width, beside_x, under_y, least_height;
} hc_dig_captions = {
    .roomy_width = 480, .least_width = 320, .beside_x = 70, .under_y = 52, .least_height = 150};

/* The crosshair is a dot and four arms, each with a dark rim. With no rock in reach it is faint.
 * A missed grapple throws the arms out by `miss_spread`, and puts a tag under them. */
static const struct {
    float half_width, gap, reach, rim, rim_alpha, faint_alpha, miss_spread;
    int tag_y;
} hc_dig_crosshair = {.half_width = 1,
                      .gap = 4,
                      .reach = 9,
                      .rim = 1,
                      .rim_alpha = 0.6f,
                      .faint_alpha = 0.8f,
                      .miss_spread = 4,
                      .tag_y = 18};

/* How far down the map's tags are from their markers: {under, over}, to keep the two apart. */
static const int hc_dig_sphere_tag_y[2] = {10, -23}, hc_dig_player_tag_y[2] = {11, -24};

#endif
