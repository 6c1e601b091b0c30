/* Matrices for models and cameras. They use none of libm's trigonometry, so each result is the
 * same to the bit on every machine. Space is right-handed with y up; angles are in radians. */
#ifndef HALCYON_MATHS_H
#define HALCYON_MATHS_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hc_vec3 {
    float x, y, z;
} hc_vec3;

typedef struct hc_mat4 {
    float m[16]; /* column-major: m[12], m[13] and m[14] translate */
} hc_mat4;

hc_mat4 hc_mat4_identity(void);
hc_mat4 hc_mat4_translation(hc_vec3 offset);
hc_mat4 hc_mat4_scaling(hc_vec3 factors);

/* Anticlockwise, seen from the tip of the axis. */
hc_mat4 hc_mat4_rotation(hc_vec3 axis, float angle);

/* The matrix that applies b, then a. */
hc_mat4 hc_mat4_multiply(hc_mat4 a, hc_mat4 b);

/* A view matrix: the eye moves to the origin and looks along -z. */
hc_mat4 hc_mat4_look_at(hc_vec3 eye, hc_vec3 target, hc_vec3 up);

/* Projections with reversed depth: z/w is 1 at z_near and 0 at z_far, which are distances in front
 * of the eye. For a perspective, a z_far of 0 means infinity. */
hc_mat4 hc_mat4_perspective(float fov_y, float aspect, float z_near, float z_far);
hc_mat4 hc_mat4_orthographic(float left, float right, float bottom, float top, float z_near,
                             float z_far);

#ifdef __cplusplus
}
#endif
#endif
