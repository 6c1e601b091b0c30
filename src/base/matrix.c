#include "base/matrix.h"

static hc_mat4 from_columns(hc_vec3 x, hc_vec3 y, hc_vec3 z, hc_vec3 origin) {
    return (hc_mat4){
        {x.x, x.y, x.z, 0, y.x, y.y, y.z, 0, z.x, z.y, z.z, 0, origin.x, origin.y, origin.z, 1}};
}

hc_mat4 hc_mat4_identity(void) {
    return hc_mat4_translation(hc_v3(0, 0, 0));
}

hc_mat4 hc_mat4_translation(hc_vec3 offset) {
    return from_columns(hc_v3(1, 0, 0), hc_v3(0, 1, 0), hc_v3(0, 0, 1), offset);
}

hc_mat4 hc_mat4_scaling(hc_vec3 factors) {
    return from_columns(hc_v3(factors.x, 0, 0), hc_v3(0, factors.y, 0), hc_v3(0, 0, factors.z),
                        hc_v3(0, 0, 0));
}

/* Rodrigues' rotation formula: keep the part of v along the axis, and turn the rest in its
 * plane. */
static hc_vec3 turn(hc_vec3 v, hc_vec3 axis, float sine, float cosine) {
    const hc_vec3 along = hc_v3_scale(axis, hc_v3_dot(axis, v));
    const hc_vec3 kept = hc_v3_add_scaled(along, hc_v3_sub(v, along), cosine);
    return hc_v3_add_scaled(kept, hc_v3_cross(axis, v), sine);
}

hc_mat4 hc_mat4_rotation(hc_vec3 axis, float angle) {
    const hc_vec3 unit = hc_v3_normalize(axis);
    const float s = hc_sinf(angle);
    const float c = hc_cosf(angle);
    return from_columns(turn(hc_v3(1, 0, 0), unit, s, c), turn(hc_v3(0, 1, 0), unit, s, c),
                        turn(hc_v3(0, 0, 1), unit, s, c), hc_v3(0, 0, 0));
}

hc_mat4 hc_mat4_multiply(hc_mat4 a, hc_mat4 b) {
    hc_mat4 product;
    for (int column = 0; column < 4; column++) {
        const float *v = &b.m[column * 4];
        for (int row = 0; row < 4; row++) {
            product.m[column * 4 + row] =
                a.m[row] * v[0] + a.m[row + 4] * v[1] + a.m[row + 8] * v[2] + a.m[row + 12] * v[3];
        }
    }
    return product;
}

hc_mat4 hc_mat4_look_at(hc_vec3 eye, hc_vec3 target, hc_vec3 up) {
    const hc_vec3 z = hc_v3_normalize(hc_v3_sub(eye, target));
    hc_vec3 x = hc_v3_normalize(hc_v3_cross(up, z));
    if (hc_v3_dot(x, x) == 0.0f) { /* looking along `up`: any right angle will do */
        x = hc_v3_normalize(hc_v3_cross(fabsf(z.z) < 0.5f ? hc_v3(0, 0, -1) : hc_v3(0, 1, 0), z));
    }
    const hc_vec3 y = hc_v3_cross(z, x);
    return from_columns(hc_v3(x.x, y.x, z.x), hc_v3(x.y, y.y, z.y), hc_v3(x.z, y.z, z.z),
                        hc_v3(-hc_v3_dot(x, eye), -hc_v3_dot(y, eye), -hc_v3_dot(z, eye)));
}

/* Reversed z. At a distance d ahead, w = d and z/w = z_near * (1 + slope) / d - slope, which is 1
 * at z_near and 0 at z_far. With no far plane the slope is 0, and z/w = z_near / d. */
hc_mat4 hc_mat4_perspective(float fov_y, float aspect, float z_near, float z_far) {
    const float focal = (float)(hc_cos(fov_y * 0.5) / hc_sin(fov_y * 0.5));
    const float slope = z_far == 0.0f || isinf(z_far) ? 0.0f : z_near / (z_far - z_near);
    return (hc_mat4){{[0] = focal / aspect,
                      [5] = focal,
                      [10] = slope,
                      [11] = -1.0f,
                      [14] = z_near + z_near * slope}};
}

hc_mat4 hc_mat4_orthographic(float left, float right, float bottom, float top, float z_near,
                             float z_far) {
    const hc_vec3 size = {right - left, top - bottom, z_far - z_near};
    return from_columns(hc_v3(2.0f / size.x, 0, 0), hc_v3(0, 2.0f / size.y, 0),
                        hc_v3(0, 0, 1.0f / size.z),
                        hc_v3(-(right + left) / size.x, -(top + bottom) / size.y, z_far / size.z));
}

hc_vec3 hc_mat4_direction(const hc_mat4 *m, hc_vec3 direction) {
    hc_vec3 sum = hc_v3_scale(hc_v3_load(&m->m[0]), direction.x);
    sum = hc_v3_add_scaled(sum, hc_v3_load(&m->m[4]), direction.y);
    return hc_v3_add_scaled(sum, hc_v3_load(&m->m[8]), direction.z);
}

hc_mat4 hc_mat4_place(hc_vec3 position, float yaw, float pitch, float roll, float scale) {
    const float sin_yaw = hc_sinf(yaw) * scale;
    const float cos_yaw = hc_cosf(yaw) * scale;
    const float sin_pitch = hc_sinf(pitch);
    const float cos_pitch = hc_cosf(pitch);
    const float sin_roll = hc_sinf(roll);
    const float cos_roll = hc_cosf(roll);
    const hc_vec3 right = {cos_yaw, 0, -sin_yaw};
    const hc_vec3 up = {sin_yaw * sin_pitch, cos_pitch * scale, cos_yaw * sin_pitch};
    const hc_vec3 back = {sin_yaw * cos_pitch, -sin_pitch * scale, cos_yaw * cos_pitch};
    return from_columns(hc_v3_add_scaled(hc_v3_scale(right, cos_roll), up, sin_roll),
                        hc_v3_add_scaled(hc_v3_scale(up, cos_roll), right, -sin_roll), back,
                        position);
}

/* The signed determinant of m without one row and one column. */
static double cofactor(const hc_mat4 *m, int row, int column) {
    double minor[3][3];
    for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 3; c++) {
            minor[r][c] = m->m[(c + (c >= column)) * 4 + r + (r >= row)];
        }
    }
    double sum = 0.0;
    for (int c = 0; c < 3; c++) {
        const int next = (c + 1) % 3;
        const int last = (c + 2) % 3;
        sum += minor[0][c] * (minor[1][next] * minor[2][last] - minor[1][last] * minor[2][next]);
    }
    return (row + column) % 2 ? -sum : sum;
}

/* Cramer's rule: the transposed matrix of cofactors, over the determinant. */
bool hc_mat4_invert(const hc_mat4 *m, double inverse[16]) {
    for (int i = 0; i < 16; i++) {
        inverse[i] = cofactor(m, i / 4, i % 4);
    }
    double determinant = 0.0;
    for (int column = 0; column < 4; column++) {
        determinant += m->m[column * 4] * inverse[column];
    }
    if (determinant == 0.0 || !isfinite(determinant)) {
        return false;
    }
    for (int i = 0; i < 16; i++) {
        inverse[i] /= determinant;
    }
    return true;
}

/* The plane on which w_weight * w + weight * (the row's coordinate) is zero in clip space. */
static hc_vec4 clip_plane(const hc_mat4 *matrix, float w_weight, int row, float weight) {
    const float *m = matrix->m;
    return (hc_vec4){w_weight * m[3] + weight * m[row], w_weight * m[7] + weight * m[row + 4],
                     w_weight * m[11] + weight * m[row + 8],
                     w_weight * m[15] + weight * m[row + 12]};
}

/* Gribb and Hartmann's method: each bound of clip space, such as w + x >= 0, is a sum of the
 * matrix's rows. In order: left, right, bottom, top, near and far. */
hc_frustum hc_frustum_from(const hc_mat4 *view_projection) {
    const hc_mat4 *m = view_projection;
    return (hc_frustum){{clip_plane(m, 1, 0, 1), clip_plane(m, 1, 0, -1), clip_plane(m, 1, 1, 1),
                         clip_plane(m, 1, 1, -1), clip_plane(m, 1, 2, -1), clip_plane(m, 0, 2, 1)}};
}

/* A box is outside a plane if the corner that lies farthest along the plane's normal is. */
bool hc_frustum_sees_box(const hc_frustum *frustum, hc_vec3 low, hc_vec3 high) {
    for (int i = 0; i < 6; i++) {
        const hc_vec4 p = frustum->planes[i];
        const hc_vec3 innermost = {p.x > 0 ? high.x : low.x, p.y > 0 ? high.y : low.y,
                                   p.z > 0 ? high.z : low.z};
        if (hc_v3_dot(hc_v3(p.x, p.y, p.z), innermost) + p.w < 0.0f) {
            return false;
        }
    }
    return true;
}

/* The planes' normals are not of unit length, so the radius is scaled to match. */
bool hc_frustum_sees_sphere(const hc_frustum *frustum, hc_vec3 centre, float radius) {
    for (int i = 0; i < 6; i++) {
        const hc_vec4 p = frustum->planes[i];
        const hc_vec3 normal = {p.x, p.y, p.z};
        if (hc_v3_dot(normal, centre) + p.w < -radius * hc_v3_length(normal)) {
            return false;
        }
    }
    return true;
}
