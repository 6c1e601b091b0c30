/* The inverse matrix takes (x/w, y/w, depth, 1) to a point in the world, as (P, 1) / w. Write that
 * as Q + depth * E, where Q depends only on the pixel and E is the inverse's third column. As depth
 * grows without end the point nears the eye, so the eye is E.xyz / E.w, and
 *     P - eye = (Q.xyz - eye * Q.w) / (Q.w + depth * E.w).
 * The top of that fraction is the pixel's `direction`, and the bottom is 1/w. */
#include "raster/rays.h"

/* The ramp of a * x/w + b * y/w + c. At the centre of pixel (i, j), x/w = (2i + 1) / width - 1 and
 * y/w = 1 - (2j + 1) / height. */
static hc_ramp ramp_of(double a, double b, double c, int width, int height) {
    return (hc_ramp){.value = (float)(c + a * (1.0 / width - 1.0) + b * (1.0 - 1.0 / height)),
                     .step_x = (float)(2.0 * a / width),
                     .step_y = (float)(-2.0 * b / height)};
}

/* Adds a ramp's square, multiplied out, to the coefficients of 1, x, x^2, y, xy and y^2. */
static void add_square(float length[6], hc_ramp r) {
    length[0] += r.value * r.value;
    length[1] += 2.0f * r.value * r.step_x;
    length[2] += r.step_x * r.step_x;
    length[3] += 2.0f * r.value * r.step_y;
    length[4] += 2.0f * r.step_x * r.step_y;
    length[5] += r.step_y * r.step_y;
}

hc_rays hc_rays_of(const hc_mat4 *view_projection, int width, int height) {
    hc_rays rays = {.direction[2].value = -1.0f, .inverse_w.value = 1.0f};
    double m[16];
    if (!hc_mat4_invert(view_projection, m)) {
        return rays;
    }
    rays.inverse_w = ramp_of(m[3], m[7], m[15], width, height);
    rays.inverse_w_per_depth = (float)m[11];
    const bool orthographic = m[11] == 0.0;
    for (int axis = 0; axis < 3; axis++) {
        if (orthographic) {
            rays.direction[axis] = (hc_ramp){.value = (float)-m[8 + axis]};
            continue;
        }
        const double eye = m[8 + axis] / m[11];
        rays.direction[axis] = ramp_of(m[axis] - eye * m[3], m[4 + axis] - eye * m[7],
                                       m[12 + axis] - eye * m[15], width, height);
        add_square(rays.length, rays.direction[axis]);
    }
    rays.span = orthographic ? (float)sqrt(m[8] * m[8] + m[9] * m[9] + m[10] * m[10]) : 0.0f;
    return rays;
}

hc_vec3 hc_ray_direction(const hc_rays *rays, int x, int y) {
    const hc_vec3 direction = {hc_ramp_at(&rays->direction[0], (float)x, (float)y),
                               hc_ramp_at(&rays->direction[1], (float)x, (float)y),
                               hc_ramp_at(&rays->direction[2], (float)x, (float)y)};
    return hc_v3_scale(direction, 1.0f / sqrtf(hc_maxf(hc_v3_dot(direction, direction), FLT_MIN)));
}

/* |P - eye| = |direction| / (1/w). For an orthographic camera |direction| counts as 0 and w is 1,
 * which leaves the term in `span`; for a perspective one `span` is 0. So one formula serves
 * both. */
float hc_ray_distance(const hc_rays *rays, int x, int y, float depth) {
    const float *k = rays->length;
    const float fx = (float)x;
    const float fy = (float)y;
    const float squared = (k[0] + fx * (k[1] + fx * k[2])) + fy * ((k[3] + fx * k[4]) + fy * k[5]);
    const float inverse_w =
        hc_ramp_at(&rays->inverse_w, fx, fy) + rays->inverse_w_per_depth * depth;
    return (sqrtf(squared) + rays->span * (1.0f - depth)) / hc_maxf(inverse_w, FLT_MIN);
}

void hc_unproject_homogeneous(const double inverse[16], double x, double y, double depth,
                              double point[4]) {
    for (int row = 0; row < 4; row++) {
        const double *m = &inverse[row];
        point[row] = m[0] * (2.0 * x - 1.0) + m[4] * (1.0 - 2.0 * y) + m[8] * depth + m[12];
    }
}

hc_vec3 hc_unproject(const double inverse[16], double x, double y, double depth) {
    double p[4];
    hc_unproject_homogeneous(inverse, x, y, depth, p);
    return hc_v3((float)(p[0] / p[3]), (float)(p[1] / p[3]), (float)(p[2] / p[3]));
}
