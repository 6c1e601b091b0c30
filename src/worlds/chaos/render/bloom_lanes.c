#include "simd/vec_lanes.h"
#include "worlds/chaos/render/bloom.h"

/* The sum of light, of 255, at which x / (x + KNEE) is a half. Both are chosen by eye. */
#define KNEE 60.0f
#define BURN 0.5f /* how far the densest places turn to white */

#define BLOCK_ROWS (LANES / HC_STRIP_WIDTH)

/* The 4x4 Bayer matrix: thresholds of an ordered dither, in sixteenths. */
static const int32_t DITHER[16] = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

void HC_LANES(hc_chaos_blur)(float *to, const float *from, size_t count, size_t step) {
    for (size_t i = 0; i < count; i += LANES) {
        const vfloat sides = vf_load(from + i - step) + vf_load(from + i + step);
        vf_store(to + i, sides * 0.25f + vf_load(from + i) * 0.5f);
    }
}

LANE_OP vvec3 between_nodes(const float *left, vfloat t) {
    const float *right = left + HC_BLOOM_CHANNELS;
    return vv_lerp(vv_splat((hc_vec3){left[0], left[1], left[2]}),
                   vv_splat((hc_vec3){right[0], right[1], right[2]}), t);
}

LANE_OP vvec3 unpack(vuint color) {
    return (vvec3){vf_channel(color, 16), vf_channel(color, 8), vf_channel(color, 0)};
}

/* Reinhard tone mapping, x (255 + KNEE) / (x + KNEE), which takes 255 to 255. It works on the
 * strongest channel and scales the others alike, which keeps the hue. The result, from 0 to 1,
 * is also how much of the backdrop the pixel covers. Its sixth power turns only the brightest
 * places towards white. */
LANE_OP vvec3 tone_map(const hc_chaos_bloom *bloom, vuint sum, vvec3 backdrop) {
    vvec3 light = unpack(sum);
    const vfloat strongest = vf_max(light.x, vf_max(light.y, light.z));
    vfloat gain = (255.0f + KNEE) / (strongest + KNEE);
    const vfloat cover = strongest * gain * (1.0f / 255.0f);
    if (bloom->by_density) {
        light = unpack(vu_gather(bloom->ramp, vi_from_float(cover * (HC_BLOOM_RAMP_SIZE - 1.5f))));
        gain = cover;
    }
    const vfloat squared = cover * cover;
    const vfloat burn = squared * squared * squared * BURN;
    const vfloat hue = gain - gain * burn;
    const vfloat white = burn * 255.0f;
    const vvec3 under = vv_lerp(backdrop, vv_from_rgb(bloom->residual), cover);
    return (vvec3){under.x + (light.x * hue + white) * bloom->tint.r,
                   under.y + (light.y * hue + white) * bloom->tint.g,
                   under.z + (light.z * hue + white) * bloom->tint.b};
}

LANE_OP vuint channel(vfloat value) {
    return (vuint)vi_from_float(vf_min(value, vf_splat(255.0f)));
}

/* One vector of pixels. The dither keeps the faint halo from banding. */
LANE_OP void finish_block(const hc_chaos_bloom *bloom, uint32_t *pixels, vvec3 backdrop, int y) {
    const vuint sum = vu_load(pixels) & 0x00FFFFFFu;
    const bool lit = vm_any(vi_greater((vint)sum, vi_splat(0)));
    const vvec3 color = lit ? tone_map(bloom, sum, backdrop) : backdrop;
    const vfloat dither = vf_from_int(vi_load(DITHER + (y & 3) * 4)) * (1.0f / 16) + 1.0f / 32;
    vu_store(pixels, 0xFF000000u | channel(color.x + dither) << 16 |
                         channel(color.y + dither) << 8 | channel(color.z + dither));
}

/* Upsamples the backdrop bilinearly, at the centres of pixels. Nodes are at least 4 pixels
 * apart, so a strip lies between two columns of them. */
static void finish_strip(const hc_chaos_bloom *bloom, hc_tile *tile, int x) {
    const int cell = 1 << bloom->shift;
    const float per_pixel = 1.0f / (float)cell;
    const vfloat right = (vf_from_int((vi_count() & 3) + (x & (cell - 1))) + 0.5f) * per_pixel;
    const vfloat down = (vf_from_int(vi_count() >> 2) + 0.5f) * per_pixel;
    const float *node = bloom->near + hc_chaos_bloom_node(bloom, tile->area.x + x, tile->area.y);
    vvec3 top = between_nodes(node, right);
    for (int y = 0; y < tile->area.height; y += cell) {
        node += bloom->pitch;
        const vvec3 bottom = between_nodes(node, right);
        for (int row = 0; row < cell; row += BLOCK_ROWS) {
            finish_block(bloom, tile->color + hc_tile_index(x, y + row),
                         vv_lerp(top, bottom, down + (float)row * per_pixel), row);
        }
        top = bottom;
    }
}

void HC_LANES(hc_chaos_tone_map)(const void *bloom, hc_tile *tile) {
    for (int x = 0; x < tile->area.width; x += HC_STRIP_WIDTH) {
        finish_strip(bloom, tile, x);
    }
}
