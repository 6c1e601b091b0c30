/* The endless height field: a pure function of the seed, the relief settings and the atlas.
 * It owns no memory.
 * Lengths throughout the dream are in "units", of which a bird's wings span about 24.
 *
 * It is sampled on a lattice of nearly equilateral triangles, whose rows run along x. Point (i, j)
 * lies at x = 16 i + 8 j, z = 14 j: whole numbers, so that chunks agree exactly on where they meet.
 */
#ifndef HC_WORLDS_DREAM_SIM_HEIGHT_FIELD_H
#define HC_WORLDS_DREAM_SIM_HEIGHT_FIELD_H

#include "base/vec.h"
#include "geometry/noise.h"
#include "worlds/dream/art/lands.h"

enum {
    HC_DREAM_CELL = 16, /* units from one point of a row to the next */
    HC_DREAM_ROW = 14,  /* and from one row to the next */
    HC_DREAM_SKEW = 8,  /* how far along x each row starts from the last */
    HC_DREAM_MAX_SAMPLES = 64,
    HC_DREAM_CURVE_STEPS = 256
};

/* The floating origin: where float positions have their (0, 0), in whole units. It follows the
 * bird, so they stay small however far it has flown. */
typedef struct hc_dream_origin {
    int64_t x, z;
} hc_dream_origin;

typedef struct hc_dream_point {
    int64_t i, j;
} hc_dream_point;

/* The music's smoothed envelopes, with which the terrain "breathes". Each is 0 in silence, and
 * about 1 at the music's loudest. */
typedef struct hc_dream_breath {
    float bass;   /* lifts the mountains */
    float treble; /* lifts the crags */
    float tint;   /* shifts the colours */
} hc_dream_breath;

typedef struct hc_dream_sample {
    float height;                 /* at rest */
    float bass_lift, treble_lift; /* what a breath of 1 adds to it; neither is negative */
    float steps;                  /* the height in terraces, before it is rounded to one */
    /* From 0 up to HC_DREAM_LANDS. Its whole part is a place in the order of the lands, and its
     * fraction is how far that land has given way to the next. */
    float land;
} hc_dream_sample;

/* Where the lands lie, if they drift: in winding bands across the way to the sunrise. */
typedef struct hc_dream_atlas {
    hc_dream_origin start; /* a place near the middle of the first land */
    uint8_t order[HC_DREAM_LANDS];
    bool unfolded; /* until then the first land is everywhere, so that a start can be chosen */
} hc_dream_atlas;

typedef struct hc_dream_height_field {
    hc_dream_relief relief; /* its `drift` counts only when on */
    hc_dream_atlas atlas;
    uint64_t seed;
    hc_simd simd;
    hc_noise ranges, mountains, ridges, crags;
    float curve[HC_DREAM_CURVE_STEPS + 2]; /* a look-up table of x^valleys, for x from 0 to 1 */
} hc_dream_height_field;

/* Each seed has its own order, and `skipped` lands of it are left behind. Seed 1 starts at home. */
hc_dream_atlas hc_dream_atlas_of(uint64_t seed, uint64_t skipped);

/* It keeps the field's atlas, which is the caller's to set. */
void hc_dream_height_field_init(hc_dream_height_field *field, const hc_dream_relief *relief,
                                uint64_t seed, hc_simd simd);

/* At most HC_DREAM_MAX_SAMPLES points. */
void hc_dream_sample_heights(const hc_dream_height_field *field, const hc_dream_point *points,
                             size_t count, hc_dream_sample *samples);

/* Which of hc_dream_lands has that place in the order, counting round and round. */
static inline int hc_dream_land_at(const hc_dream_height_field *field, int place) {
    return field->relief.drift == HC_DREAM_ON ? field->atlas.order[place % HC_DREAM_LANDS]
                                              : HC_DREAM_HOME;
}

/* The height above the water at which the terrain has the peak's colour, at home. */
float hc_dream_summit(const hc_dream_height_field *field);

/* A lattice point near a place: at most half a row and half a cell away. */
hc_dream_point hc_dream_point_near(hc_dream_origin origin, float x, float z);

/* A point's position from the origin, with a y of 0. */
static inline hc_vec3 hc_dream_point_place(hc_dream_origin origin, hc_dream_point point) {
    return hc_v3((float)(point.i * HC_DREAM_CELL + point.j * HC_DREAM_SKEW - origin.x), 0.0f,
                 (float)(point.j * HC_DREAM_ROW - origin.z));
}

#endif
