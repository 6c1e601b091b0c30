/* Matrix work beyond the public halcyon/maths.h: applying, inverting and culling. */
#ifndef HC_BASE_MATRIX_H
#define HC_BASE_MATRIX_H

#include "base/vec.h"

typedef struct hc_vec4 {
    float x, y, z, w;
} hc_vec4;

/* One row of m times (p, 1). hc_mat4_point and the vector kernels add in the same order. */
static inline float hc_mat4_row(const hc_mat4 *m, int row, hc_vec3 p) {
    return m->m[row] * p.x + m->m[row + 4] * p.y + m->m[row + 8] * p.z + m->m[row + 12];
}

static inline hc_vec4 hc_mat4_project(const hc_mat4 *m, hc_vec3 p) {
    return (hc_vec4){hc_mat4_row(m, 0, p), hc_mat4_row(m, 1, p), hc_mat4_row(m, 2, p),
                     hc_mat4_row(m, 3, p)};
}

/* Without the translation. */
hc_vec3 hc_mat4_direction(const hc_mat4 *m, hc_vec3 direction);

/* The inverse, column-major and in doubles. False if there is none. */
bool hc_mat4_invert(const hc_mat4 *m, double inverse[16]);

/* The six planes round what a camera sees: inside where x*p.x + y*p.y + z*p.z + w >= 0. */
typedef struct hc_frustum {
    hc_vec4 planes[6];
} hc_frustum;

hc_frustum hc_frustum_from(const hc_mat4 *view_projection);

/* False only for what is wholly out of sight. */
bool hc_frustum_sees_box(const hc_frustum *frustum, hc_vec3 low, hc_vec3 high);
bool hc_frustum_sees_sphere(const hc_frustum *frustum, hc_vec3 centre, float radius);

#endif
