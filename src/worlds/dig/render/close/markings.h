/* The colour within one face: beds, veins, grains, and the ragged edges of turf and sand. Each is a
 * solid texture, a pattern that fills space, so it runs on from face to face, and digging uncovers
 * more of it. The face is clipped to the pattern's shapes, which gives flat-coloured polygons. */
#ifndef HC_WORLDS_DIG_RENDER_MARKINGS_H
#define HC_WORLDS_DIG_RENDER_MARKINGS_H

#include "worlds/dig/render/albedo.h"

enum {
    HC_DIG_MARKING_CORNERS = 9, /* a triangle gains one from each side of a box */
    HC_DIG_MAX_MARKINGS = 96    /* on a face; any more are left out */
};

/* Later layers cover earlier ones. */
typedef enum hc_dig_layer {
    HC_DIG_LAYER_BEDS,
    HC_DIG_LAYER_SEAMS,
    HC_DIG_LAYER_VEINS,
    HC_DIG_LAYER_CRACKS,
    HC_DIG_LAYER_SAND,
    HC_DIG_LAYER_RIPPLES,
    HC_DIG_LAYER_TURF,
    HC_DIG_LAYER_GRAINS,
    HC_DIG_LAYERS
} hc_dig_layer;

/* A convex polygon, wound as its face is. */
typedef struct hc_dig_marking {
    hc_dig_layer layer;
    uint32_t albedo;
    float width; /* in cells, of the shape that it is a part of */
    uint32_t count;
    hc_vec3 corners[HC_DIG_MARKING_CORNERS];
} hc_dig_marking;

typedef struct hc_dig_markings {
    uint32_t plain; /* the face's unmottled albedo, which shows wherever no marking does */
    size_t count;
    hc_dig_marking list[HC_DIG_MAX_MARKINGS];
} hc_dig_markings;

/* `ups` is the y of the surface's smooth normal at each corner, on which neighbours must agree.
 * Seams and grains are left out unless `fine` is set. */
void hc_dig_mark_face(hc_dig_markings *out, const hc_dig_albedo *albedo, const hc_vec3 corners[3],
                      const float ups[3], bool fine);

#endif
