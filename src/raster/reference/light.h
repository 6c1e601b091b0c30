/* Flat lighting: one colour for a whole face, from the way it looks in world space. */
#ifndef HC_RASTER_REFERENCE_LIGHT_H
#define HC_RASTER_REFERENCE_LIGHT_H

#include "base/vec.h"
#include "halcyon/renderer.h"

/* A light with a direction or a place. */
typedef struct hc_lamp {
    hc_rgb color;
    bool placed;
    hc_vec3 toward;     /* its place, or the unit direction to it */
    float least_cosine; /* 0, or -1 for a hemisphere, which darkens the faces that look away */
    float fall_off;     /* 1 / range^2 */
} hc_lamp;

typedef struct hc_lighting {
    hc_rgb ambient;
    hc_lamp lamps[HC_MAX_LIGHTS];
    size_t lamp_count;
} hc_lighting;

/* For at most HC_MAX_LIGHTS lights. */
void hc_lighting_prepare(hc_lighting *lighting, const hc_light *lights, size_t count);

/* Of the side from which the corners run anticlockwise. */
hc_vec3 hc_face_normal(hc_vec3 a, hc_vec3 b, hc_vec3 c);

/* The light that falls on that side. */
hc_rgb hc_face_light(const hc_lighting *lighting, hc_vec3 a, hc_vec3 b, hc_vec3 c);

#endif
