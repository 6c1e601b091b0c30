#include "simd/vec_lanes.h"
#include "worlds/chaos/glow.h"

/* The sum of light, of 255, that develops to about half brightness. */
#define KNEE 60.0f

enum {
    BLOCK_ROWS = LANES / HC_STRIP_WIDTH
};

/* Thresholds of a 4x4 ordered dither, in sixteenths. */
static const int32_t DITHER[16] = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

void HC_LANES(hc_chaos_blur)(float *to, const float *from, size_t count, size_t step) {
    for (size_t i = 0; i < count; i += LANES) {
        const vfloat sides = vf_load(from + i - step) + vf_load(from + i + step);
        vf_store(to + i, sides * 0.25f + vf_load(from + i) * 0.5f);
    }
}

LANE_OP vvec3 mix(vvec3 a, vvec3 b, vfloat t) {
    return (vvec3){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t, a.z + (b.z - a.z) * t};
}

LANE_OP vvec3 between_nodes(const float *left, vfloat t) {
    const float *right = left + HC_GLOW_CHANNELS;
    return mix((vvec3){vf_splat(left[0]), vf_splat(left[1]), vf_splat(left[2])},
               (vvec3){vf_splat(right[0]), vf_splat(right[1]), vf_splat(right[2])}, t);
}

LANE_OP vvec3 unpack(vuint color) {
    return (vvec3){vf_channel(color, 16), vf_channel(color, 8), vf_channel(color, 0)};
}

/* The curve works on the strongest channel and keeps the hue, until the light burns to white. */
LANE_OP vvec3 expose(const hc_chaos_glow *glow, vuint sum, vvec3 ground) {
    vvec3 light = unpack(sum);
    const vfloat strongest = vf_max(light.x, vf_max(light.y, light.z));
    vfloat gain = (255.0f + KNEE) / (strongest + KNEE);
    const vfloat cover = strongest * gain * (1.0f / 255.0f);
    if (glow->by_density) {
        light = unpack(vu_gather(glow->shades, vi_from_float(cover * (HC_GLOW_SHADES - 1.5f))));
        gain = cover;
    }
    const vfloat squared = cover * cover;
    const vfloat burn = squared * squared * squared * glow->heat;
    const vfloat hue = gain - gain * burn;
    const vfloat white = burn * 255.0f;
    const vvec3 under = mix(ground, vv_from_rgb(glow->veil), cover);
    return (vvec3){under.x + (light.x * hue + white) * glow->tint.r,
                   under.y + (light.y * hue + white) * glow->tint.g,
                   under.z + (light.z * hue + white) * glow->tint.b};
}

LANE_OP vuint channel(vfloat value) {
    return (vuint)vi_from_float(vf_min(value, vf_splat(255.0f)));
}

LANE_OP void develop_block(const hc_chaos_glow *glow, uint32_t *pixels, vvec3 ground, int y) {
    const vuint sum = vu_load(pixels) & 0x00FFFFFFu;
    const bool lit = vm_any(vi_greater((vint)sum, vi_splat(0)));
    const vvec3 color = lit ? expose(glow, sum, ground) : ground;
    const vfloat dither = vf_from_int(vi_load(DITHER + (y & 3) * 4)) * (1.0f / 16) + 1.0f / 32;
    vu_store(pixels, 0xFF000000u | channel(color.x + dither) << 16 |
                         channel(color.y + dither) << 8 | channel(color.z + dither));
}

static void develop_strip(const hc_chaos_glow *glow, hc_tile *tile, int x) {
    const int cell = 1 << glow->shift;
    const float per_pixel = 1.0f / (float)cell;
    const vfloat right = (vf_from_int((vi_count() & 3) + (x & (cell - 1))) + 0.5f) * per_pixel;
    const vfloat down = (vf_from_int(vi_count() >> 2) + 0.5f) * per_pixel;
    const float *node = glow->near + hc_chaos_glow_node(glow, tile->area.x + x, tile->area.y);
    vvec3 top = between_nodes(node, right);
    for (int y = 0; y < tile->area.height; y += cell) {
        node += glow->pitch;
        const vvec3 bottom = between_nodes(node, right);
        for (int row = 0; row < cell; row += BLOCK_ROWS) {
            develop_block(glow, tile->color + hc_tile_index(x, y + row),
                          mix(top, bottom, down + (float)row * per_pixel), row);
        }
        top = bottom;
    }
}

void HC_LANES(hc_chaos_develop)(const void *glow, hc_tile *tile) {
    for (int x = 0; x < tile->area.width; x += HC_STRIP_WIDTH) {
        develop_strip(glow, tile, x);
    }
}
