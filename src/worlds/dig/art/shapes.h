/* The outlines of the far isles, the gulls, the glider and the grass, all drawn by eye. */
#ifndef HC_WORLDS_DIG_ART_SHAPES_H
#define HC_WORLDS_DIG_ART_SHAPES_H

#include "geometry/shapes.h"
#include "scenery/birds.h"

/* For the lathe: {radius, y}, about one unit each. Colours are chosen face by face afterwards. */
static const hc_lathe_point hc_dig_shore[] = {{1.15f, -0.9f, 0}, {1, 0, 0},        {0.88f, 0.2f, 0},
                                              {0.6f, 0.7f, 0},   {0.3f, 0.95f, 0}, {0, 1, 0}};
static const hc_lathe_point hc_dig_crag[] = {
    {1.5f, 0, 0},     {1.05f, 0.22f, 0}, {0.9f, 0.42f, 0},  {0.96f, 0.58f, 0},
    {0.8f, 0.76f, 0}, {0.98f, 0.93f, 0}, {0.75f, 0.98f, 0}, {0, 1, 0}};

static const hc_plumage hc_dig_gull = {
    .span = 4.6f, .body = 0xFFFFFFFF, .wing = 0xFFE0E4EC, .tip = 0xFF788090};

/* The right half of the glider's wing, seen from below: a fan of panels from a root over the head
 * to the leading edge. Points are {right, up, ahead} in cells, for a picture one cell high at one
 * cell ahead. */
static const hc_vec3 hc_dig_wing_root = {0, 0.42f, 0.3f};
static const hc_vec3 hc_dig_wing_edge[] = {
    {0, 0.395f, 1.1f},      {0.17f, 0.39f, 0.99f}, {0.33f, 0.37f, 0.88f}, {0.48f, 0.335f, 0.77f},
    {0.61f, 0.285f, 0.66f}, {0.72f, 0.22f, 0.55f}, {0.9f, 0.1f, 0.3f}};
static const uint32_t hc_dig_wing_panels[] = {0xFFF2603E, 0xFFFFEFD2, 0xFFF79A3C,
                                              0xFFF4DFC0, 0xFFDE5236, 0xFFE6CFB2};

/* The blades of a tuft one unit high. A flower grows on the last. */
static const struct hc_dig_blade {
    float splay, height, shade;
} hc_dig_blades[] = {{-0.36f, 0.62f, 0.84f}, {0.4f, 0.7f, 1.16f}, {0.03f, 1.0f, 1.04f}};

#endif
