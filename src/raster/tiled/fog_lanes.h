/* hc_fog_weight for a block of pixels. What depends on x alone is worked out once a strip. */
#ifndef HC_RASTER_TILED_FOG_LANES_H
#define HC_RASTER_TILED_FOG_LANES_H

#include "raster/reference/resolve.h"
#include "raster/tiled/tile_lanes.h"

typedef struct vfog_strip {
    vfloat squared, squared_per_y, inverse_w;
} vfog_strip;

LANE_OP vfog_strip vfog_strip_at(const hc_rays *rays, vfloat x) {
    const float *k = rays->length;
    return (vfog_strip){k[0] + x * (k[1] + x * k[2]), k[3] + x * k[4],
                        rays->inverse_w.value + rays->inverse_w.step_x * x};
}

LANE_OP vuint vu_fog_weight(const hc_atmosphere *air, const vfog_strip *strip, vfloat y,
                            vfloat depth) {
    const hc_rays *rays = &air->rays;
    const vfloat squared = strip->squared + y * (strip->squared_per_y + y * rays->length[5]);
    const vfloat inverse_w =
        (strip->inverse_w + rays->inverse_w.step_y * y) + rays->inverse_w_per_depth * depth;
    const vfloat distance =
        (vf_sqrt(squared) + rays->span * (1.0f - depth)) / vf_max(inverse_w, vf_splat(FLT_MIN));
    const vfloat t = vf_clamp((distance - air->fog.start) * air->fog_per_distance, 0.0f, 1.0f);
    return vu_weight_of(t + air->fog.ease * t * (1.0f - t));
}

#endif
