/* What the water's per-pixel passes are given. Positions are relative to the eye. */
#ifndef HC_SCENERY_WATER_PASS_H
#define HC_SCENERY_WATER_PASS_H

#include "raster/effects.h"
#include "scenery/mirror.h"

enum {
    HC_SWELL_COUNT = 6, /* the longest ripples, which a frame may do without... */
    HC_CHOP_COUNT = 2,  /* ...and the shortest */
    HC_RIPPLE_COUNT = HC_SWELL_COUNT + 7 + HC_CHOP_COUNT,
    HC_CAUSTIC_WAVES = 6,
    HC_SHAFT_WAVES = 3
};

/* A value that is linear in a pixel's column, row and depth. */
typedef struct hc_pixel_plane {
    float per_x, per_y, per_depth, base;
} hc_pixel_plane;

/* A straight-crested wave. Its phase at (x, z), in cycles, is per_x * x + per_z * z + phase. */
typedef struct hc_wave {
    float per_x, per_z, phase;
    float frequency;        /* cycles a unit of length */
    float bend;             /* how much it pushes the next ripple about */
    float slope_x, slope_z; /* at its steepest */
} hc_wave;

typedef struct hc_water_pass {
    hc_pixel_plane x, y, z, w;     /* a pixel's position is (x, y, z) / w */
    hc_pixel_plane surface;        /* the depth at which its ray meets the water */
    float height;                  /* of the surface over the eye */
    float pixel_angle, pixel_size; /* a pixel's width is size + angle * distance */

    hc_wave ripples[HC_RIPPLE_COUNT];
    int first_ripple, end_ripple;
    hc_wave caustics[HC_CAUSTIC_WAVES]; /* two that make the net, and four that bend it */
    hc_water_ring rings[HC_MAX_WATER_RINGS];
    int ring_count;
    float ring_frequency;
    float per_clarity, per_foam, per_visibility; /* 1 over each length; per_foam may be 0 */
    float surf_phase, gloss;

    hc_vec3 sun;                         /* under water, as it is seen from there */
    float sunshine;                      /* 0 to 1 */
    uint32_t shallow, deep, foam, glint; /* as lit now */
    /* From below: the sky through the surface, at its rim and middle, and what is round it. */
    uint32_t window, zenith, ceiling;

    const hc_mirror *mirror;
    float mirror_per_x, mirror_per_y; /* its pixels to one of the view's */
    float mirror_focal;               /* its pixels to a radian */
} hc_water_pass;

/* Effects whose context is an hc_water_pass. */
HC_LANES_DECLARE(void, hc_water_from_above, (const void *context, hc_tile *tile));
HC_LANES_DECLARE(void, hc_water_from_below, (const void *context, hc_tile *tile));

#endif
