/* Closed low-poly solids, added to a builder. Each is made about the origin and then moved by
 * `place`, which may be NULL. */
#ifndef HC_GEOMETRY_SHAPES_H
#define HC_GEOMETRY_SHAPES_H

#include "geometry/builder.h"

enum {
    HC_MAX_SUBDIVISIONS = 3,
    HC_MAX_SIDES = 64
};

/* Scales along the axes, then moves: the usual `place`. */
hc_mat4 hc_shape_at(hc_vec3 centre, hc_vec3 scale);

/* Of radius 1, with 20, 80, 320 or 1280 faces for 0 to 3 subdivisions. */
void hc_shape_icosphere(hc_builder *builder, const hc_mat4 *place, int subdivisions,
                        uint32_t color);

/* From -1 to 1 along each axis. */
void hc_shape_box(hc_builder *builder, const hc_mat4 *place, uint32_t color);

/* One point of an outline. Its colour is that of the faces up to the next point. */
typedef struct hc_lathe_point {
    float radius, y;
    uint32_t color;
} hc_lathe_point;

/* A surface of revolution: turns an outline, listed from the bottom up, about the y axis. A radius
 * of 0 makes a tip; other ends are left open. */
void hc_shape_lathe(hc_builder *builder, const hc_mat4 *place, const hc_lathe_point *outline,
                    size_t count, int sides);

/* An elliptical cross-section of a body. Its colour is that of the faces up to the next section. */
typedef struct hc_section {
    hc_vec3 centre;
    float half_width, half_height; /* both 0 make a tip */
    uint32_t color;
    uint32_t belly; /* if not 0, the colour of the faces on the lower half */
} hc_section;

/* Skins two or more sections, each square to the path through their centres, and caps the ends.
 * The first has its width along x (along z, if the path starts along x), and the rest follow it
 * without twisting. A vertex lies at the top of each section. */
void hc_shape_loft(hc_builder *builder, const hc_mat4 *place, const hc_section *sections,
                   size_t count, int sides);

#endif
