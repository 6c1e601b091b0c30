#include "scenery/face_light_lanes.h"
#include "worlds/dream/patch.h"

#define THICKEST_HAZE 0.6f
#define THICKEST_MIST 0.9f
#define ALPENGLOW 1.1f /* how much more of the sky's glow the summits catch */

/* How far light wraps round past the edge of a face's own shadow, as a cosine. */
#define WRAP 0.15f

typedef struct vertices {
    float x[HC_DREAM_PADDED], y[HC_DREAM_PADDED], z[HC_DREAM_PADDED];
    float melt[HC_DREAM_PADDED], distance[HC_DREAM_PADDED];
} vertices;

/* The vectors that cover every vertex, rounded up to the widest. */
#define POSED (HC_DREAM_PADDED - HC_MAX_LANES)

/* Exact at both ends, which is what keeps the seams between levels shut. */
LANE_OP vfloat melted(const float *own, const float *coarse, vfloat melt) {
    return vf_load(own) * (1.0f - melt) + vf_load(coarse) * melt;
}

/* Distances are from the lattice point, so every chunk that shares a vertex melts it alike. */
static void place_vertices(vertices *out, const hc_dream_chunk *chunk, const hc_dream_pose *pose) {
    const hc_dream_form *own = &chunk->own;
    const hc_dream_form *coarse = &chunk->coarse;
    const float scale = (float)(1 << chunk->address.level);
    const float melt_rate = 1.0f / (pose->melt_end - pose->melt_start);
    for (int v = 0; v < POSED; v += LANES) {
        const vfloat number = vf_from_int(vi_count() + v);
        const vfloat j = vf_from_int(vi_from_float((number + 0.5f) * (1.0f / HC_DREAM_SIDE)));
        const vfloat i = number - j * (float)HC_DREAM_SIDE;
        const vfloat dx = (i + 0.5f * j) * (HC_DREAM_CELL * scale) + pose->corner.x - pose->eye.x;
        const vfloat dz = j * (HC_DREAM_ROW * scale) + pose->corner.z - pose->eye.z;
        const vfloat distance = vf_sqrt(dx * dx + dz * dz);
        const vfloat melt = vf_smoothstep((distance - pose->melt_start) * melt_rate);
        const vfloat x = (vf_load(own->x + v) + pose->corner.x) * (1.0f - melt) +
                         (vf_load(coarse->x + v) + pose->corner.x) * melt;
        const vfloat z = (vf_load(own->z + v) + pose->corner.z) * (1.0f - melt) +
                         (vf_load(coarse->z + v) + pose->corner.z) * melt;
        const vfloat y = melted(own->y + v, coarse->y + v, melt) +
                         melted(own->swell + v, coarse->swell + v, melt) * pose->breath.swell +
                         melted(own->shiver + v, coarse->shiver + v, melt) * pose->breath.shiver;
        vf_store(out->x + v, x);
        vf_store(out->y + v, y);
        vf_store(out->z + v, z);
        vf_store(out->melt + v, melt);
        vf_store(out->distance + v, distance);
    }
    out->x[POSED] = 0.0f;
}

/* A wholly melted vertex on the border may lie in the middle of a coarser neighbour's edge, where
 * rounding would open pinholes. Sliding it to the edge's end changes nothing else. */
static void close_border(float *positions, const vertices *in, int first, int step) {
    for (int k = 1; k < HC_DREAM_CELLS; k += 2) {
        const int v = first + k * step;
        if (in->melt[v] == 1.0f) {
            memcpy(positions + 3 * v, positions + 3 * (v - step), 3 * sizeof(float));
        }
    }
}

LANE_OP vfloat mean_of(const float *values, const uint32_t corners[3]) {
    return (vf_load(values + corners[0]) + vf_load(values + corners[1]) +
            vf_load(values + corners[2])) *
           (1.0f / 3.0f);
}

LANE_OP vvec3 vertex_at(const vertices *in, uint32_t v) {
    return (vvec3){vf_load(in->x + v), vf_load(in->y + v), vf_load(in->z + v)};
}

LANE_OP vvec3 toward(vvec3 from, hc_rgb to, vfloat t) {
    return vv_lerp(from, vv_from_rgb(to), t);
}

LANE_OP vvec3 color_of(const hc_dream_paint *paint, vuint face) {
    const vfloat tone = vf_channel(face, HC_DREAM_TONE);
    vvec3 color = vv_from_rgb(paint->colors[0]);
    UNROLLED for (int stop = 1; stop < HC_DREAM_STOPS; stop++) {
        const float rate = 1.0f / (paint->tones[stop] - paint->tones[stop - 1]);
        color = toward(color, paint->colors[stop],
                       vf_clamp((tone - paint->tones[stop - 1]) * rate, 0.0f, 1.0f));
    }
    const vfloat grain = vf_channel(face, HC_DREAM_GRAIN) * (paint->grain / 255.0f);
    return (vvec3){color.x + grain, color.y + grain, color.z + grain};
}

LANE_OP vvec3 light_on(const hc_dream_paint *paint, vuint face, vvec3 normal) {
    const vfloat clearance = paint->sun_height - vf_channel(face, paint->horizon_shift);
    const vfloat unshaded = vf_clamp(clearance * (1.0f / HC_DREAM_PENUMBRA) + 0.5f, 0.0f, 1.0f);

    const vfloat sunlit = vf_lambert(normal, paint->sun, WRAP) * unshaded;
    const vfloat height = vf_channel(face, HC_DREAM_TONE) * (1.0f / 255.0f);
    const vfloat alpenglow = ALPENGLOW * height * height * height;
    const vfloat shaded = vf_max(1.0f - sunlit * paint->shining, vf_splat(0.0f));
    vvec3 light = vv_hemisphere_light(paint->earth_light, paint->sky_light, normal.y);
    light = vv_add_light(light, paint->fill_light, vf_lambert(normal, paint->fill, WRAP) * shaded);
    light = vv_add_light(light, paint->glow_light,
                         (vf_lambert(normal, paint->glow, WRAP) + alpenglow) * shaded);
    return vv_add_light(light, paint->sun_light, sunlit);
}

/* Colour times light, bending towards the limit instead of clipping, so that snow keeps its facets.
 */
LANE_OP vfloat expose(const hc_dream_paint *paint, vfloat color, vfloat light) {
    const vfloat value = color * light;
    const vfloat excess = vf_max(value - paint->shoulder, vf_splat(0.0f));
    return value - excess * excess / (excess + HC_DREAM_HEADROOM);
}

/* Far land turns cool, since the warm fog alone would make greens muddy. Mist lies in its valleys,
 * and so parts each range from the one behind. */
LANE_OP vvec3 seen_through_air(const hc_dream_paint *paint, vvec3 color, vfloat height,
                               vfloat distance) {
    const vfloat above = (height - paint->mist_floor) * (1.0f / paint->mist_depth);
    const vfloat low = 1.0f - vf_clamp(above, 0.0f, 1.0f);
    const vfloat square = distance * distance;
    const vfloat far = square / (square + paint->mist_range * paint->mist_range);
    return toward(toward(color, paint->haze, THICKEST_HAZE * far), paint->mist,
                  THICKEST_MIST * low * low * far);
}

static void paint_faces(uint32_t *colors, const vertices *in, const hc_dream_chunk *chunk,
                        unsigned quarters, const hc_dream_paint *paint) {
    for (int first = 0; first < HC_DREAM_FACES; first += LANES) {
        if (!(quarters >> hc_dream_face_quarter(first) & 1) &&
            !(quarters >> hc_dream_face_quarter(first + LANES - 1) & 1)) {
            continue;
        }
        uint32_t corners[3];
        const int strip = first / HC_DREAM_CELLS;
        hc_dream_face_corners(first % HC_DREAM_CELLS, strip / 2, strip % 2, corners);
        const vuint face =
            vu_color_mix(vu_load(chunk->own.faces + first), vu_load(chunk->coarse.faces + first),
                         vu_weight_of(mean_of(in->melt, corners)));
        const vvec3 color = color_of(paint, face);
        const vvec3 light =
            light_on(paint, face,
                     vv_face_normal(vertex_at(in, corners[0]), vertex_at(in, corners[1]),
                                    vertex_at(in, corners[2])));
        const vvec3 lit = {expose(paint, color.x, light.x), expose(paint, color.y, light.y),
                           expose(paint, color.z, light.z)};
        const vvec3 seen =
            seen_through_air(paint, lit, mean_of(in->y, corners), mean_of(in->distance, corners));
        vu_store(colors + first, 0xFF000000u | vu_channel_round(seen.x) << 16 |
                                     vu_channel_round(seen.y) << 8 | vu_channel_round(seen.z));
    }
}

void HC_LANES(hc_dream_patch_make)(hc_dream_patch *patch, const hc_dream_chunk *chunk,
                                   const hc_dream_pose *pose, const hc_dream_paint *paint) {
    vertices posed;
    place_vertices(&posed, chunk, pose);
    for (int v = 0; v < POSED; v += LANES) {
        vv_store_positions(patch->positions + 3 * v, posed.x + v, posed.y + v, posed.z + v);
    }
    close_border(patch->positions, &posed, 0, 1);
    close_border(patch->positions, &posed, HC_DREAM_CELLS * HC_DREAM_SIDE, 1);
    close_border(patch->positions, &posed, 0, HC_DREAM_SIDE);
    close_border(patch->positions, &posed, HC_DREAM_CELLS, HC_DREAM_SIDE);
    paint_faces(patch->colors, &posed, chunk, pose->quarters, paint);
}
