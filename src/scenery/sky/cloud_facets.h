/* Colours the faces of a cloud, for clouds.c. */
#ifndef HC_SCENERY_SKY_CLOUD_FACETS_H
#define HC_SCENERY_SKY_CLOUD_FACETS_H

#include "base/vec.h"
#include "simd/path.h"

enum {
    HC_CLOUD_FACES = 640 /* at most; a whole number of vectors */
};

/* For each face, a normal and the tone that it has without the sun. */
typedef struct hc_cloud_facets {
    float x[HC_CLOUD_FACES], y[HC_CLOUD_FACES], z[HC_CLOUD_FACES], tone[HC_CLOUD_FACES];
    size_t count;
} hc_cloud_facets;

/* A face is tone + glow + dot(normal, sun) of the way from `shade` to `lit`. */
typedef struct hc_cloud_light {
    hc_vec3 sun;
    float glow;
    uint32_t shade, lit;
} hc_cloud_light;

HC_LANES_DECLARE(void, hc_cloud_shade,
                 (const hc_cloud_facets *facets, hc_cloud_light light,
                  uint32_t colors[HC_CLOUD_FACES]));

#endif
