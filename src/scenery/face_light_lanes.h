/* Lighting for terrain that colours its own faces, a face in each lane. The rasteriser's lights
 * cannot do it, because a hillside lies in the shadow of other faces.
 *
 * A face's light is a hemisphere term, plus a Lambert term for each lamp, scaled by how much of
 * that lamp the face can see. Colours and lights are vvec3s, with red, green and blue as x, y, z.
 */
#ifndef HC_SCENERY_FACE_LIGHT_LANES_H
#define HC_SCENERY_FACE_LIGHT_LANES_H

#include "simd/vec_lanes.h"

/* The unit normal of the side from which a, b, c run anticlockwise. */
LANE_OP vvec3 vv_face_normal(vvec3 a, vvec3 b, vvec3 c) {
    return vv_normalize(vv_cross(vv_sub(b, a), vv_sub(c, a)));
}

/* Hemisphere lighting: `sky` on a face that looks straight up, turning to what the ground bounces
 * as it steepens. `upward` is the cosine between the normal and up. */
LANE_OP vvec3 vv_hemisphere_light(hc_rgb bounce, hc_rgb sky, vfloat upward) {
    return vv_lerp(vv_from_rgb(bounce), vv_from_rgb(sky), upward);
}

/* Lambert's cosine law, max(n.l + wrap, 0). A `wrap` above 0 is wrap lighting: the light reaches
 * that far past the edge of the face's own shadow, so slopes just turned away keep their facets. */
LANE_OP vfloat vf_lambert(vvec3 normal, hc_vec3 to_light, float wrap) {
    return vf_max(vv_dot(normal, vv_splat(to_light)) + wrap, vf_splat(0.0f));
}

LANE_OP vvec3 vv_add_light(vvec3 sum, hc_rgb light, vfloat amount) {
    return vv_add(sum, vv_scale(vv_from_rgb(light), amount));
}

/* Stores a vector of vertices as x, y, z, x, y, z..., from three arrays. A record is four words and
 * a vertex three, so each record's fourth word is the next vertex's x: `x` is read, and `positions`
 * written, one float past the last lane. */
LANE_OP void vv_store_positions(float *positions, const float *x, const float *y, const float *z) {
    vr_store(positions, 3 * sizeof(float), vi_load(x), vi_load(y), vi_load(z), vi_load(x + 1));
}

#endif
