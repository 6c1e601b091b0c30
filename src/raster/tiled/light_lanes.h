/* light.c, a face in each lane. */
#ifndef HC_RASTER_TILED_LIGHT_LANES_H
#define HC_RASTER_TILED_LIGHT_LANES_H

#include "base/color.h"
#include "raster/reference/light.h"
#include "simd/vec_lanes.h"

LANE_OP vfloat vf_lamp_strength(const hc_lamp *lamp, vvec3 normal, vvec3 centre) {
    if (!lamp->placed) {
        return vf_max(vv_dot(normal, vv_splat(lamp->toward)), vf_splat(lamp->least_cosine));
    }
    const vvec3 way = vv_sub(vv_splat(lamp->toward), centre);
    const vfloat distance_squared = vv_dot(way, way);
    const vfloat cosine = vv_dot(normal, way) * vf_inverse_length(distance_squared);
    return vf_max(cosine, vf_splat(0.0f)) / (1.0f + distance_squared * lamp->fall_off);
}

LANE_OP vuint vu_light_faces(const hc_lighting *lighting, vuint color, vvec3 a, vvec3 b, vvec3 c) {
    const vvec3 normal = vv_normalize(vv_cross(vv_sub(b, a), vv_sub(c, a)));
    const vvec3 centre = vv_scale(vv_add(vv_add(a, b), c), vf_splat(1.0f / 3.0f));
    vvec3 sum = vv_from_rgb(lighting->ambient);
    for (size_t i = 0; i < lighting->lamp_count; i++) {
        const hc_lamp *lamp = &lighting->lamps[i];
        sum =
            vv_add(sum, vv_scale(vv_from_rgb(lamp->color), vf_lamp_strength(lamp, normal, centre)));
    }
    return (color & HC_OPAQUE) | vu_channel_round(vf_channel(color, 16) * sum.x) << 16 |
           vu_channel_round(vf_channel(color, 8) * sum.y) << 8 |
           vu_channel_round(vf_channel(color, 0) * sum.z);
}

#endif
