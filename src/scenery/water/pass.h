/* What water.c works out once a frame for the water's per-pixel passes. Positions are relative to
 * the eye, so that they stay small wherever it is. */
#ifndef HC_SCENERY_WATER_PASS_H
#define HC_SCENERY_WATER_PASS_H

#include "raster/effects.h"
#include "scenery/water/desc.h"
#include "scenery/water/mirror.h"
#include "scenery/water/relief.h"

enum {
    HC_SWELL_COUNT = 6, /* the longest ripples, which a frame may do without... */
    HC_CHOP_COUNT = 2,  /* ...and the shortest */
    HC_RIPPLE_COUNT = HC_SWELL_COUNT + 7 + HC_CHOP_COUNT,
    HC_CAUSTIC_WAVES = 6,
    HC_SHAFT_WAVES = 3,
    HC_SHAFT_STEPS = 64 /* entries of the shafts' table in each quarter of the way round */
};

#define HC_FOAM_REACH 1.4f /* ripples carry foam out to this many times its depth */

/* The pixels that are shaded as one: 1x1, 2x1 or 2x2 of them (see cells_lanes.h). */
typedef struct hc_water_cell {
    int width, height;
} hc_water_cell;

/* A plane equation: a value that is linear in the column and row of a cell, or of a pixel. */
typedef struct hc_screen_plane {
    float per_x, per_y, base;
} hc_screen_plane;

typedef struct hc_water_pass {
    hc_water_cell cell;
    /* Unprojection: what is drawn in a cell lies at (x, y, z) / (w_base + depth * w_per_depth). */
    hc_screen_plane x, y, z;
    float w_base, w_per_depth;
    hc_screen_plane surface;      /* the depth at which a cell's ray meets the water... */
    hc_screen_plane fine_surface; /* ...and a pixel's */
    const hc_relief *relief;      /* takes the place of those two, unless it is NULL */
    float farthest_depth;         /* at which the surface shows */
    float height;                 /* of the surface over the eye */
    float row_angle, edge_angle;  /* radians between its samples, down and across */
    float ripple_rows; /* in a swell, ripples fade as if samples were this many rows apart */

    hc_wave ripples[HC_RIPPLE_COUNT]; /* longest first */
    int first_ripple, end_ripple;
    hc_wave caustics[HC_CAUSTIC_WAVES]; /* two that make the net, and four that warp it */
    const struct hc_water_ring *rings;
    int ring_count;
    float ring_frequency;
    float per_clarity, per_foam, per_visibility; /* 1 over each length; per_foam may be 0 */
    float deepest; /* under the surface: a bed any deeper changes nothing */
    float surf_phase, gloss;
    float sparkle, twinkle; /* its strength, and its phase from 0 to 1 */

    hc_vec3 sun;                         /* under water, its refracted direction */
    float sunshine;                      /* 0 to 1 */
    uint32_t shallow, deep, foam, glint; /* as lit now */
    /* From below: the sky in Snell's window, at its rim and middle, and the surface round it. */
    uint32_t window, zenith, ceiling;

    const hc_mirror *mirror;
    float mirror_per_x, mirror_per_y;     /* its pixels to a cell */
    float mirror_focal_x, mirror_focal_y; /* its pixels to a radian */
} hc_water_pass;

/* Effects whose context is an hc_water_pass, in above_lanes.c and below_lanes.c. */
HC_LANES_DECLARE(void, hc_water_from_above, (const void *context, hc_tile *tile));
HC_LANES_DECLARE(void, hc_water_from_below, (const void *context, hc_tile *tile));

/* The light under water: the haze that stands in for the sky, and the shafts that cross it. */
typedef struct hc_underwater {
    hc_sky_stop stops[6];
    hc_sky_glow glow;
    hc_light lights[3];
    float lean_x, lean_z; /* of the light, for each unit of height */
    hc_rgb shaft_color;
    float shafts[4 * HC_SHAFT_STEPS + 2]; /* brightness by bearing; it wraps round for two more */
} hc_underwater;

/* Sets the frame's sky, fog and lights, which then point into `under`. Shafts stand at `radius`
 * round the line from the eye to the sun, and are as bright as the waves are high where they enter
 * the water. */
void hc_underwater_light(hc_underwater *under, const hc_water_pass *pass, const hc_daylight *day,
                         const hc_wave waves[HC_SHAFT_WAVES], float radius, hc_frame_desc *frame);

/* An hc_sky_painter whose context is an hc_underwater. */
HC_LANES_DECLARE(void, hc_underwater_paint_shafts, (const void *context, hc_sky_samples *samples));

#endif
