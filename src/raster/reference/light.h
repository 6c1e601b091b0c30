/* Flat shading with Lambertian (diffuse) lights: one colour for a whole face, from its normal and
 * its centre in world space. */
#ifndef HC_RASTER_REFERENCE_LIGHT_H
#define HC_RASTER_REFERENCE_LIGHT_H

#include "base/vec.h"
#include "halcyon/renderer.h"

/* A light that comes from a direction or a point, prepared once a frame. */
typedef struct hc_direct_light {
    hc_rgb color;
    bool is_point;
    hc_vec3 toward;     /* its position, or the unit direction to it */
    float least_cosine; /* 0, or -1 for a hemisphere, which darkens the faces that look away */
    float fall_off;     /* 1 / range^2 */
} hc_direct_light;

typedef struct hc_lighting {
    hc_rgb ambient;
    hc_direct_light direct[HC_MAX_LIGHTS];
    size_t direct_count;
} hc_lighting;

/* For at most HC_MAX_LIGHTS lights. */
void hc_lighting_prepare(hc_lighting *lighting, const hc_light *lights, size_t count);

/* Of the side from which the corners run anticlockwise. */
hc_vec3 hc_face_normal(hc_vec3 a, hc_vec3 b, hc_vec3 c);

/* The light that falls on that side. */
hc_rgb hc_face_light(const hc_lighting *lighting, hc_vec3 a, hc_vec3 b, hc_vec3 c);

#endif
