/* Lights faces, one in each lane, from the shadow map and the grid of ambient occlusion. */
#include "base/color.h"
#include "scenery/face_light_lanes.h"
#include "worlds/dig/render/faces_lanes.h"
#include "worlds/dig/render/light.h"

/* All were chosen by eye. */
#define SUN_WRAP 0.2f /* wrap lighting: it reaches a little past the terminator */
#define SHADE_CONTRAST 0.36f
#define FLANK_BIAS 0.35f
#define KNEE 240.0f /* of a channel's 255 */
#define SLOPE_PAST_KNEE 0.65f
/* The share of rock at which all the sky is seen, and none of it. */
static const float EXPOSED = 0.3f, ENCLOSED = 0.8f;
static const hc_vec3 flank = {-0.43f, 0.3f, 0.87f}; /* the axis along which the sky is brightest */

/* Two neighbours in a grid of bytes. */
typedef struct byte_pair {
    vfloat first, second;
} byte_pair;

LANE_OP byte_pair gather_pair(const uint8_t *grid, vint index) {
    vuint both = {0};
    UNROLLED for (int i = 0; i < LANES; i++) {
        const uint8_t *at = grid + index[i];
        both[i] = (uint32_t)at[0] | (uint32_t)at[1] << 8;
    }
    return (byte_pair){vf_channel(both, 0), vf_channel(both, 8)};
}

LANE_OP vfloat lerp(vfloat a, vfloat b, vfloat t) {
    return a + (b - a) * t;
}

LANE_OP vfloat fraction(vfloat v) {
    return v - vf_from_int(vi_from_float(v));
}

LANE_OP vfloat bilinear(const uint8_t *grid, vint index, int32_t pitch, vfloat tx, vfloat ty) {
    const byte_pair low = gather_pair(grid, index);
    const byte_pair high = gather_pair(grid + pitch, index);
    return lerp(lerp(low.first, low.second, tx), lerp(high.first, high.second, tx), ty);
}

/* From 0 in mid-air, through 0.5 on a plain, to 1 in solid rock. */
LANE_OP vfloat occlusion_at(const hc_dig_occlusion *occlusion, vvec3 point) {
    const int32_t y_stride = sizeof occlusion->blur[0][0];
    const int32_t z_stride = sizeof occlusion->blur[0];
    const vfloat x = vf_clamp(point.x * (1.0f / HC_DIG_BLOCK), 0, HC_DIG_BLOCKS_ACROSS - 0.01f);
    const vfloat y = vf_clamp(point.y * (1.0f / HC_DIG_BLOCK), 0, HC_DIG_BLOCKS_UP - 0.01f);
    const vfloat z = vf_clamp(point.z * (1.0f / HC_DIG_BLOCK), 0, HC_DIG_BLOCKS_ACROSS - 0.01f);
    const vint index = vi_from_float(x) + vi_from_float(y) * y_stride + vi_from_float(z) * z_stride;
    const uint8_t *grid = (const uint8_t *)occlusion->blur;
    const vfloat front = bilinear(grid, index, y_stride, fraction(x), fraction(y));
    const vfloat back = bilinear(grid + z_stride, index, y_stride, fraction(x), fraction(y));
    return lerp(front, back, fraction(z)) * (1.0f / HC_DIG_FULLY_OCCLUDED);
}

/* The light left on a ray at x. It dies gradually behind the stop, which serves as a depth bias. */
LANE_OP vfloat passes(vfloat stop, vfloat x) {
    const vfloat left = vf_clamp((x - stop) * (1 / HC_DIG_SHADOW_SOFTNESS) + 1.0f, 0, 1);
    return vf_select(vf_greater(stop, vf_splat(0)), left, vf_splat(1));
}

/* From 0 in shadow to 1 in the sun, by percentage-closer filtering: the four nearest rays are
 * tested, and the results interpolated. shadow.c says how rays are numbered. */
LANE_OP vfloat sun_visibility(const hc_dig_shadow *shadow, vvec3 p) {
    const vfloat run = (float)HC_DIG_WIDTH - p.x;
    const vfloat row = vf_clamp(p.y + run * shadow->slope, 0, HC_DIG_SHADOW_ROWS - 2);
    const vfloat column = vf_clamp(p.z + run * HC_DIG_SUN_SKEW, 0, HC_DIG_SHADOW_COLUMNS - 2);
    const vint index = vi_from_float(row) * (int32_t)HC_DIG_SHADOW_COLUMNS + vi_from_float(column);
    const uint8_t *stops = (const uint8_t *)shadow->stops;
    const byte_pair below = gather_pair(stops, index);
    const byte_pair above = gather_pair(stops + HC_DIG_SHADOW_COLUMNS, index);
    const vfloat across = fraction(column);
    return lerp(lerp(passes(below.first, p.x), passes(below.second, p.x), across),
                lerp(passes(above.first, p.x), passes(above.second, p.x), across), fraction(row));
}

/* Highlight roll-off. Clipping red alone would turn sunlit sand to lemon and hide its facets, so
 * all the channels are scaled together. */
LANE_OP vvec3 roll_off(vvec3 color) {
    const vfloat most = vf_max(vf_max(color.x, color.y), vf_max(color.z, vf_splat(KNEE)));
    return vv_scale(color, (KNEE + (most - KNEE) * SLOPE_PAST_KNEE) / most);
}

/* Hemisphere lighting, which occlusion turns into the cave's colour, plus `sun` of the sun. */
LANE_OP vuint shade(const hc_dig_light *light, vvec3 normal, vuint albedo, vfloat sun,
                    vfloat occluded) {
    const vvec3 open = vv_hemisphere_light(light->bounce, light->sky, 0.5f + 0.5f * normal.y);
    const vvec3 ambient = vv_lerp(open, vv_from_rgb(light->cave), occluded);
    /* The sky is brighter on either hand of the sun, which gives shape to what is in shade. */
    const vfloat sideways = vf_abs(vv_dot(normal, vv_splat(flank)));
    const vvec3 total = vv_add_light(
        vv_scale(ambient, 1.0f + SHADE_CONTRAST * (sideways - FLANK_BIAS)), light->sun, sun);
    const vvec3 color =
        roll_off((vvec3){vf_channel(albedo, 16) * total.x, vf_channel(albedo, 8) * total.y,
                         vf_channel(albedo, 0) * total.z});
    const vuint lit = HC_OPAQUE | vu_channel_round(color.x) << 16 | vu_channel_round(color.y) << 8 |
                      vu_channel_round(color.z);
    /* Blue light on red rock would make mud. Adding a little of the sky makes violet instead. */
    return vu_add_bytes(lit, vu_color_mix(vu_splat(light->sky_tint), vu_splat(0),
                                          vu_weight_of(2.0f * sun + occluded)));
}

LANE_OP vmask outside_range(vfloat v, const hc_grid_box *box, int axis) {
    return vf_greater(vf_splat((float)box->low[axis]), v) |
           vf_greater(v, vf_splat((float)box->high[axis]));
}

LANE_OP bool all_outside(vvec3 p, const hc_grid_box *box) {
    return vm_all(outside_range(p.x, box, 0) | outside_range(p.y, box, 1) |
                  outside_range(p.z, box, 2));
}

void HC_LANES(hc_dig_light_faces)(const hc_dig_light *light, hc_builder *mesh,
                                  const hc_dig_lighting *how) {
    for (size_t face = 0; face < mesh->face_count; face += LANES) {
        const vvec3 a = vv_load_corner(mesh->positions, mesh->indices, face, 0);
        const vvec3 b = vv_load_corner(mesh->positions, mesh->indices, face, 1);
        const vvec3 c = vv_load_corner(mesh->positions, mesh->indices, face, 2);
        const vvec3 centre = vv_centre(a, b, c);
        if (how->stale && all_outside(centre, how->stale)) {
            continue;
        }
        const vvec3 normal = vv_face_normal(a, b, c);
        vfloat sun = vf_lambert(normal, hc_v3_scale(light->towards_sun, 1 - SUN_WRAP), SUN_WRAP);
        vfloat occluded = {0};
        if (!how->in_the_open) {
            vvec3 clear = vv_add(centre, vv_scale(normal, vf_splat(HC_DIG_OCCLUSION_LIFT)));
            clear.y += HC_DIG_OCCLUSION_RISE;
            occluded = vf_smoothstep((occlusion_at(&light->occlusion, clear) - EXPOSED) *
                                     (1 / (ENCLOSED - EXPOSED)));
            sun *= sun_visibility(&light->shadow,
                                  vv_add(centre, vv_scale(normal, vf_splat(how->lift))));
        }
        vu_store(mesh->colors + face,
                 shade(light, normal, vu_load(how->albedos + face), sun, occluded));
    }
}
