/* The outlines and proportions of the far isles, the clouds, the gulls, the props, the particles
 * and the plants, all chosen by eye. Lengths are in cells, and a pair is a range unless it says
 * otherwise. */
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

/* Archipelagos stand far and near in turn. An archipelago's size is a share of its distance, and
 * its crags' measures are shares of that size. The first crag may be the tallest. */
static const float hc_dig_far_distance[2][2] = {{480, 600}, {330, 420}};
static const float hc_dig_far_size[2] = {0.07f, 0.15f}, hc_dig_crag_radius[2] = {0.14f, 0.3f};
static const float hc_dig_crag_height[2][2] = {{0.35f, 1}, {0.35f, 0.6f}};
static const float hc_dig_shore_height = 0.2f, hc_dig_crag_offset = 0.45f;
/* How far a rock's vertices stray along each axis, as shares of its size. */
static const float hc_dig_rock_jitter[3] = {0.13f, 0.025f, 0.13f};

/* A cloud's radius is a share of its distance. */
static const float hc_dig_cloud_distance[2] = {220, 440}, hc_dig_cloud_height[2] = {90, 165};
static const float hc_dig_cloud_radius[2] = {0.09f, 0.16f};
/* Over endless land they pass overhead, and their radius is in cells. */
static const float hc_dig_drifting_cloud_height[2] = {125, 165};
static const float hc_dig_drifting_cloud_radius[2] = {22, 46};

/* The beacon is three nested ribbons, each wider by `half_width`. It fades in over `fade` cells
 * from the eye. */
static const struct {
    float height, half_width, alpha, fade[2];
} hc_dig_beacon = {.height = 80, .half_width = 0.3f, .alpha = 0.24f, .fade = {14, 40}};

/* The rope and its hook have a radius at the hand, and more for each cell away, to stay visible. */
static const float hc_dig_rope_radius = 0.014f, hc_dig_rope_swell = 0.0022f;
static const float hc_dig_hook_radius = 0.25f, hc_dig_hook_swell = 0.007f;
/* The wave on a slack rope: radians along it, radians a tick, and its height for each cell. */
static const struct {
    float angle, rate, height;
} hc_dig_wave = {.angle = 17, .rate = 0.8f, .height = 0.05f};

/* The aim marker's radius is a share of the brush's. It too swells with distance. */
static const struct {
    float radius, width, swell, alpha[2]; /* at rest, and in use */
} hc_dig_marker = {.radius = 0.55f, .width = 0.03f, .swell = 0.004f, .alpha = {0.6f, 0.85f}};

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

/* The wing's brightness by day and by night, and how much brighter the right half is. */
static const float hc_dig_wing_shade[2] = {0.95f, 0.55f}, hc_dig_wing_contrast = 0.04f;

/* Half the width of a blade's foot, how far the feet spread for a unit of splay, and half the width
 * and height of a flower. */
static const float hc_dig_blade_width = 0.08f, hc_dig_blade_spread = 0.3f;
static const float hc_dig_flower_width = 0.17f, hc_dig_flower_height = 0.14f;

/* The blades of a tuft one unit high. A flower grows on the last. */
static const struct hc_dig_blade {
    float splay, height, shade;
} hc_dig_blades[] = {{-0.36f, 0.62f, 0.84f}, {0.4f, 0.7f, 1.16f}, {0.03f, 1.0f, 1.04f}};

/* The kinds of particle burst, and how each looks. */
typedef enum hc_dig_burst_kind {
    HC_DIG_BURST_NONE,
    HC_DIG_BURST_DIG,
    HC_DIG_BURST_BUILD,
    HC_DIG_BURST_GOLD,
    HC_DIG_BURST_SPLASH
} hc_dig_burst_kind;

static const struct hc_dig_particles {
    int count;
    float size, scatter, gravity; /* cells, cells a second, and cells a second squared */
} hc_dig_particles[] = {
    /* count, size, scatter, gravity */
    [HC_DIG_BURST_DIG] = {5, 0.5f, 9, 36},
    [HC_DIG_BURST_BUILD] = {3, 0.4f, 9, 14},
    [HC_DIG_BURST_GOLD] = {36, 0.13f, 9, 4},
    [HC_DIG_BURST_SPLASH] = {30, 0.14f, 8, 36},
};

/* Each particle's pitch in radians, and its share of `scatter`, are drawn from these ranges. */
static const float hc_dig_particle_pitch[2] = {-0.7f, 1.2f}, hc_dig_particle_vigour[2] = {0.4f, 1};

#endif
