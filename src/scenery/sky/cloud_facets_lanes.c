/* One face in each lane. */
#include "scenery/sky/cloud_facets.h"
#include "simd/vec_lanes.h"

void HC_LANES(hc_cloud_shade)(const hc_cloud_facets *facets, hc_cloud_light light,
                              uint32_t colors[HC_CLOUD_FACES]) {
    for (size_t i = 0; i < facets->count; i += LANES) {
        const vvec3 normal = {vf_load(facets->x + i), vf_load(facets->y + i),
                              vf_load(facets->z + i)};
        const vfloat tone =
            vf_load(facets->tone + i) + light.glow + vv_dot(normal, vv_splat(light.sun));
        vu_store(colors + i,
                 vu_color_mix(vu_splat(light.shade), vu_splat(light.lit), vu_weight_of(tone)));
    }
}
