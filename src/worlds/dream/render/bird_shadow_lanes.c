/* The effect that darkens whatever lies in the bird's shadow, a pixel in each lane. */
#include "raster/tiled/tile_lanes.h"
#include "simd/vec_lanes.h"
#include "worlds/dream/art/palette.h"
#include "worlds/dream/render/bird_shadow.h"

#define MIDDLE (0.5f * (HC_DREAM_SHADOW_MAP - 1))

/* Bilinear filtering, which gives the shadow its soft edge. From 0 to 255. */
LANE_OP vuint sample_map(const uint32_t *map, vfloat u, vfloat v) {
    const vint x = vi_from_float(vf_clamp(u + MIDDLE, 0.0f, 2.0f * MIDDLE - 0.01f) * 256.0f);
    const vint y = vi_from_float(vf_clamp(v + MIDDLE, 0.0f, 2.0f * MIDDLE - 0.01f) * 256.0f);
    const vint at = (y >> 8) * HC_DREAM_SHADOW_MAP + (x >> 8);
    const uint32_t *below = map + HC_DREAM_SHADOW_MAP;
    const vuint across = (vuint)x & 255u;
    return vu_color_mix(vu_color_mix(vu_gather(map, at), vu_gather(map + 1, at), across),
                        vu_color_mix(vu_gather(below, at), vu_gather(below + 1, at), across),
                        (vuint)y & 255u) &
           255u;
}

LANE_OP void shade_block(const hc_dream_bird_shadow *shadow, hc_tile *tile, int index) {
    const vfloat depth = vf_load(tile->depth + index);
    const vmask drawn = vf_greater(depth, vf_splat(0.0f));
    const vvec3 pixel = {vf_from_int(vi_tile_x(tile, index)), vf_from_int(vi_tile_y(tile, index)),
                         vf_select(drawn, vf_min(depth, vf_splat(1.0f)), vf_splat(1.0f))};
    const vfloat w = vf_matrix_row(&shadow->to_light, 3, pixel);
    const vfloat along = vf_max(vf_matrix_row(&shadow->to_light, 2, pixel), vf_splat(0.0f));
    const vfloat narrowing = 1.0f / (w + along * (1.0f / HC_DREAM_SHADOW_WIDENING));
    const vfloat u = vf_matrix_row(&shadow->to_light, 0, pixel) * narrowing;
    const vfloat v = vf_matrix_row(&shadow->to_light, 1, pixel) * narrowing;
    const hc_vec4 *up = &shadow->above;
    const vmask inside =
        drawn & vf_greater(vf_splat(MIDDLE * MIDDLE), u * u + v * v) &
        vf_greater(vf_splat(-up->w), vv_dot(pixel, vv_splat(hc_v3(up->x, up->y, up->z))));
    if (vm_any(inside)) {
        const vfloat near = vf_smoothstep(1.0f - along / (w * HC_DREAM_SHADOW_REACH));
        const vfloat cover = vf_from_int((vint)sample_map(shadow->map, u, v)) * near *
                             (shadow->strength * HC_DREAM_BIRD_SHADE / 255.0f);
        const vuint color = vu_load(tile->color + index);
        vu_store(tile->color + index,
                 vu_select(inside,
                           vu_color_mix(color, vu_splat(HC_DREAM_SHADE), vu_weight_of(cover)),
                           color));
    }
}

void HC_LANES(hc_dream_bird_shadow_paint)(const void *context, hc_tile *tile) {
    const hc_dream_bird_shadow *shadow = context;
    const hc_rect area = shadow->area;
    /* In squares of 4x4, which every width of vector covers alike. */
    const int left = hc_maxi(area.x - tile->area.x, 0) & ~3;
    const int top = hc_maxi(area.y - tile->area.y, 0) & ~3;
    const int right = hc_mini(area.x + area.width - tile->area.x, tile->area.width);
    const int bottom = (hc_mini(area.y + area.height - tile->area.y, tile->area.height) + 3) & ~3;
    for (int x = left; x < right; x += HC_STRIP_WIDTH) {
        for (int y = top; y < bottom; y += BLOCK_HEIGHT) {
            shade_block(shadow, tile, hc_tile_index(x, y));
        }
    }
}
