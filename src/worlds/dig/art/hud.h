/* The HUD's layout, chosen by eye. Lengths are in dots, the font's pixels. */
#ifndef HC_WORLDS_DIG_ART_HUD_H
#define HC_WORLDS_DIG_ART_HUD_H

#include "worlds/dig/art/palette.h"

/* Icons are made of discs, each over the last, placed from the icon's own origin. */
typedef struct hc_dig_disc {
    float x, y, radius;
    uint32_t color;
    float alpha;
} hc_dig_disc;

/* x, y, radius, colour, alpha */
static const hc_dig_disc hc_dig_crosshairs[2][2] = {
    {{0, 0, 2.4f, HC_DIG_HUD_INK, 0.2f}, {0, 0, 1.5f, HC_WHITE, 0.5f}}, /* nothing in reach */
    {{0, 0, 2.4f, HC_DIG_HUD_INK, 0.45f}, {0, 0, 1.5f, HC_WHITE, 1}}};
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
    int width, height, corner, text_x, best_y;
} hc_dig_score = {.width = 34, .height = 24, .corner = 8, .text_x = 25, .best_y = 27};

/* The race's clock at the top, and the plate that gives its result. */
static const struct {
    int bar, tag_y, width, height, corner, score_y;
} hc_dig_race_hud = {.bar = 6, .tag_y = 9, .width = 270, .height = 72, .corner = 10, .score_y = 38};

/* How far down the map's tags are from their markers: {under, over}, to keep the two apart. */
static const int hc_dig_sphere_tag_y[2] = {10, -23}, hc_dig_player_tag_y[2] = {11, -24};

#endif
