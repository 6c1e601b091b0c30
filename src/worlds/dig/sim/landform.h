/* The shapes that the terrain is made of. Each is an approximate signed distance function,
 * positive inside, displaced by four octaves of 3D simplex noise. */
#ifndef HC_WORLDS_DIG_SIM_LANDFORM_H
#define HC_WORLDS_DIG_SIM_LANDFORM_H

#include "simd/path.h"
#include "worlds/dig/sim/field.h"

typedef enum hc_dig_landform_kind {
    HC_DIG_BASE,  /* the island itself: centre.y high inland, and sea bed from `radius` out */
    HC_DIG_BASIN, /* a dish, cut down to its centre, and `radius` wide 5 cells higher */
    HC_DIG_MESA,  /* centre is the middle of its top */
    HC_DIG_ISLE,  /* the same, and it tapers to a point `thickness` below */
    HC_DIG_ARCH,  /* an upright ring of `radius` and `thickness`, in the plane of `along` */
    HC_DIG_CAVE   /* a tunnel of `thickness`, cut `radius` each way along `along` */
} hc_dig_landform_kind;

typedef struct hc_dig_landform {
    hc_dig_landform_kind kind;
    hc_vec3 centre;
    hc_vec3 along; /* a level unit vector */
    float radius, thickness;
    float roughness;  /* cells that the noise moves the surface by, at a value of 1 */
    bool in_deep_sea; /* no sea bed is laid round it, which would cost more than the island */
} hc_dig_landform;

/* Samples that cover the field: its own, or fewer. */
typedef struct hc_dig_canvas {
    int8_t *samples;
    size_t y_stride, z_stride;
    int32_t spacing; /* in cells */
} hc_dig_canvas;

/* Blends it into the canvas's slices from `first_z` to `last_z`, leaving the bedrock solid and the
 * field's faces empty. Returns a measure of the work done: about one for each sample looked at. */
HC_LANES_DECLARE(size_t, hc_dig_landform_add,
                 (const hc_dig_canvas *canvas, const hc_dig_landform *form, int32_t first_z,
                  int32_t last_z, uint64_t seed, hc_simd simd));

#endif
