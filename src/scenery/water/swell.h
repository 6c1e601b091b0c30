/* Waves that raise and lower a sea: a sum of sines, which dies down over the shallows and leaves
 * only a lapping at the shore. A plain value for one instant, which borrows its bed. The water
 * (water.h) draws the same surface that these functions give. */
#ifndef HC_SCENERY_WATER_SWELL_H
#define HC_SCENERY_WATER_SWELL_H

#include "base/vec.h"

enum {
    HC_SWELL_WAVES = 4
};

#define HC_SURF_PERIOD_S 4.5 /* from one line of surf to the next */

/* Its height at (x, z) is height * sin(2 pi (per_x * x + per_z * z + phase)). */
typedef struct hc_swell_wave {
    float per_x, per_z, phase, height;
} hc_swell_wave;

/* A square grid of heights about the origin, row by row along z. The mean surface is y = 0. */
typedef struct hc_swell_bed {
    const float *heights;
    int side;   /* in points */
    float cell; /* from one to the next */
} hc_swell_bed;

typedef struct hc_swell {
    hc_swell_wave waves[HC_SWELL_WAVES]; /* longest first */
    hc_swell_bed bed;
    float full_depth;     /* from which the waves have their whole height */
    float lap, lap_phase; /* the height of the lapping, and its phase in cycles */
} hc_swell;

/* Of the bed under the mean surface. */
float hc_swell_depth(const hc_swell_bed *bed, hc_vec3 at);

/* Of the surface over or under a place. */
float hc_swell_height(const hc_swell *swell, hc_vec3 at);

/* The surface's gradient: a level vector that points uphill. */
hc_vec3 hc_swell_slope(const hc_swell *swell, hc_vec3 at);

#endif
