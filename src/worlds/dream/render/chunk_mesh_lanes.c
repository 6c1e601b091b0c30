/* The kernel that makes a chunk's mesh: first a vertex in each lane, and then a face in each. Its
 * constants were chosen by eye. */
#include "scenery/face_light_lanes.h"
#include "worlds/dream/render/chunk_mesh.h"

#define HEADROOM 105.0f /* the most by which a channel may pass the tone curve's shoulder */
#define THICKEST_HAZE 0.6f
#define THICKEST_MIST 0.9f
#define ALPENGLOW 1.1f /* how much more of the sky's glow the summits catch */

/* How far light wraps round past the edge of a face's own shadow, as a cosine. */
#define WRAP 0.15f

/* In units: a swell starts this far from the eye, about where the nearest land in sight is, so that
 * it is seen on the beat. It has used half its time this much farther on. Land this high above the
 * water gets half the greatest lift. */
static const float SWELL_START = 450.0f, SWELL_HALF_WAY = 1400.0f, SWELL_HALF_LIFT = 110.0f;

/* In units: faces are kept that an eye this much higher would see, in case rounding shows them. */
#define FACING_MARGIN 2.0f

/* Under a cloud: the parts of a face's own light and of the sky's, and the blue that is added. */
static const float CLOUD_KEEPS = 0.4f, CLOUD_SKY = 0.42f, CLOUD_BLUE = 0.17f;

/* A face sparkles for this part of the twinkle's cycle, and fully from this tone up. */
static const float GLINT_PART = 0.11f, CRAG_TONE = 150.0f;

typedef struct vertices {
    float x[HC_DREAM_PADDED], y[HC_DREAM_PADDED], z[HC_DREAM_PADDED];
    float morph[HC_DREAM_PADDED], distance[HC_DREAM_PADDED], swell[HC_DREAM_PADDED];
    float top[HC_DREAM_PADDED]; /* y, or where the vertex has been slid to if that is higher */
} vertices;

/* The vectors that cover every vertex, rounded up to the widest. */
#define POSED (HC_DREAM_PADDED - HC_MAX_LANES)

/* A lerp in the form that is exact at both ends, which keeps the seams between LODs shut. */
LANE_OP vfloat morphed(const float *own, const float *coarse, vfloat morph) {
    return vf_load(own) * (1.0f - morph) + vf_load(coarse) * morph;
}

/* The strength of the swells at a distance. They gather speed as they go, so that in perspective
 * they seem to keep their pace. */
LANE_OP vfloat swell_at(const hc_dream_swells *swells, vfloat distance) {
    const vfloat out = vf_max(distance - SWELL_START, vf_splat(0.0f));
    const vfloat delay_s = HC_DREAM_SWELL_TRAVEL_S * out / (out + SWELL_HALF_WAY);
    vfloat most = vf_splat(0.0f);
    for (int i = 0; i < swells->count; i++) {
        const vfloat past_crest_s = (swells->accents[i].age_s - HC_DREAM_SWELL_RISE_S) - delay_s;
        const vfloat off_crest = vf_max(past_crest_s * (-1.0f / HC_DREAM_SWELL_RISE_S),
                                        past_crest_s * (1.0f / HC_DREAM_SWELL_FALL_S));
        most = vf_max(most, vf_smoothstep(1.0f - off_crest) * swells->accents[i].strength);
    }
    return most * vf_smoothstep((distance - HC_DREAM_SWELL_CALM) *
                                (1.0f / (SWELL_START - HC_DREAM_SWELL_CALM)));
}

static void add_swells(vertices *posed, const hc_dream_swells *swells) {
    for (int v = 0; v < POSED; v += LANES) {
        const vfloat swell = swell_at(swells, vf_load(posed->distance + v));
        const vfloat y = vf_load(posed->y + v);
        const vfloat dry = vf_max(y - swells->floor, vf_splat(0.0f));
        vf_store(posed->y + v, y + swell * HC_DREAM_SWELL_HEIGHT * dry / (dry + SWELL_HALF_LIFT));
        vf_store(posed->swell + v, swell);
    }
}

/* The geomorph, as in continuous distance-dependent LOD (CDLOD): each vertex has a weight of its
 * own. Distances are from the lattice point, so every chunk that shares a vertex morphs it alike.
 * A vertex's row, j, is its number over the side; the 0.5 keeps rounding from changing that. */
static void place_vertices(vertices *out, const hc_dream_chunk *chunk, const hc_dream_pose *pose) {
    const hc_dream_surface *own = &chunk->own;
    const hc_dream_surface *coarse = &chunk->coarse;
    const float scale = (float)(1 << chunk->address.level);
    const float morph_rate = 1.0f / (pose->morph_end - pose->morph_start);
    for (int v = 0; v < POSED; v += LANES) {
        const vfloat number = vf_from_int(vi_count() + v);
        const vfloat j = vf_from_int(vi_from_float((number + 0.5f) * (1.0f / HC_DREAM_SIDE)));
        const vfloat i = number - j * (float)HC_DREAM_SIDE;
        const vfloat dx = (i + 0.5f * j) * (HC_DREAM_CELL * scale) + pose->corner.x - pose->eye.x;
        const vfloat dz = j * (HC_DREAM_ROW * scale) + pose->corner.z - pose->eye.z;
        const vfloat distance = vf_sqrt(dx * dx + dz * dz);
        const vfloat morph = vf_smoothstep((distance - pose->morph_start) * morph_rate);
        vf_store(out->x + v, (vf_load(own->x + v) + pose->corner.x) * (1.0f - morph) +
                                 (vf_load(coarse->x + v) + pose->corner.x) * morph);
        vf_store(out->z + v, (vf_load(own->z + v) + pose->corner.z) * (1.0f - morph) +
                                 (vf_load(coarse->z + v) + pose->corner.z) * morph);
        const vfloat y =
            morphed(own->y + v, coarse->y + v, morph) +
            morphed(own->bass_lift + v, coarse->bass_lift + v, morph) * pose->breath.bass +
            morphed(own->treble_lift + v, coarse->treble_lift + v, morph) * pose->breath.treble;
        vf_store(out->y + v, y);
        vf_store(out->morph + v, morph);
        vf_store(out->distance + v, distance);
    }
    out->x[POSED] = 0.0f; /* vv_store_positions reads one more */
}

/* A wholly morphed vertex on the border may lie in the middle of a coarser neighbour's edge: a
 * T-junction, where rounding would open pinholes. Sliding it to the edge's end changes nothing
 * else. */
static void close_border(float *positions, vertices *in, int first, int step) {
    for (int k = 1; k < HC_DREAM_CELLS; k += 2) {
        const int v = first + k * step;
        if (in->morph[v] == 1.0f) {
            memcpy(positions + 3 * v, positions + 3 * (v - step), 3 * sizeof(float));
            in->top[v] = hc_maxf(in->y[v], in->y[v - step]);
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

LANE_OP vvec3 look_up(const hc_dream_ramp *ramps, int land, vuint tone) {
    const hc_dream_ramp *ramp = &ramps[land % HC_DREAM_LANDS];
    const void *from[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) {
        from[i] = &ramp->colors[tone[i]];
    }
    return vv_from_record(vr_load(from));
}

/* Most chunks lie in one land. On a border each further land's colour is laid over the last's. */
LANE_OP vvec3 color_of(const hc_dream_shading *shading, const hc_dream_ramp *ramps,
                       const hc_dream_chunk *chunk, const uint32_t corners[3], vuint face) {
    const vuint tone = face >> HC_DREAM_TONE & 255u;
    vvec3 color = look_up(ramps, chunk->first_land, tone);
    for (int land = chunk->first_land; land < chunk->last_land; land++) {
        const vfloat part = vf_clamp(mean_of(chunk->land, corners) - (float)land, 0.0f, 1.0f);
        color = vv_lerp(color, look_up(ramps, land + 1, tone), part);
    }
    const vfloat grain = vf_channel(face, HC_DREAM_GRAIN) * (shading->grain / 255.0f);
    return (vvec3){color.x + grain, color.y + grain, color.z + grain};
}

/* Where a vertex's ray from the sun is at a height of 0, along one axis. */
LANE_OP vfloat slid(const float *along, const vertices *in, float run, uint32_t v) {
    return vf_load(along + v) + vf_load(in->y + v) * run;
}

/* The same for a face's middle. As the face geomorphs, that moves to the middle of its parent's
 * face, so that all four children come to have their parent's shade. One child is there already.
 * Each of the others has a corner on the parent's, and moves straight away from it. */
LANE_OP vfloat slid_middle(const float *along, const vertices *in, float run, int face,
                           const uint32_t corners[3], vfloat morph) {
    const vfloat a = slid(along, in, run, corners[0]);
    const vfloat b = slid(along, in, run, corners[1]);
    const vfloat c = slid(along, in, run, corners[2]);
    const vfloat middle = (a + b + c) * (1.0f / 3.0f);
    const int strip = face / HC_DREAM_CELLS % 4;
    const vfloat even = strip == 0 ? a : strip == 1 ? middle : strip == 2 ? b : c;
    const vfloat odd = strip == 0 ? c : strip == 1 ? b : strip == 2 ? middle : a;
    return middle + (middle - vf_select(vi_equal(vi_count() & 1, vi_splat(0)), even, odd)) * morph;
}

/* hc_dream_cloud_shade_at. */
LANE_OP vfloat cloud_shade_on(const hc_dream_cloud_shade *clouds, const vertices *in, int face,
                              const uint32_t corners[3], vfloat morph) {
    const vfloat x = slid_middle(in->x, in, clouds->run_x, face, corners, morph);
    const vfloat z = slid_middle(in->z, in, clouds->run_z, face, corners, morph);
    vfloat most = vf_splat(0.0f);
    for (const hc_dream_blot *blot = clouds->blots; blot < clouds->blots + clouds->count; blot++) {
        const vfloat square = (x - blot->x) * (x - blot->x) + (z - blot->z) * (z - blot->z);
        const vfloat inside =
            HC_DREAM_BLOT_EDGE - square * (HC_DREAM_BLOT_EDGE / (blot->radius * blot->radius));
        most = vf_max(most, vf_min(inside, vf_splat(1.0f)) * blot->strength);
    }
    return most;
}

/* Hemisphere light plus three wrapped Lambert terms. The sun's fades out across the penumbra as it
 * sinks behind the face's horizon. The glow and the fill light only what the sun does not. */
LANE_OP vvec3 light_on(const hc_dream_shading *shading, vuint face, vvec3 normal) {
    const vfloat clearance = shading->sun_height - vf_channel(face, shading->horizon_shift);
    const vfloat unshaded = vf_clamp(clearance * (1.0f / HC_DREAM_PENUMBRA) + 0.5f, 0.0f, 1.0f);

    const vfloat sunlit = vf_lambert(normal, shading->sun, WRAP) * unshaded;
    const vfloat height = vf_channel(face, HC_DREAM_TONE) * (1.0f / 255.0f);
    const vfloat alpenglow = ALPENGLOW * height * height * height;
    const vfloat shaded = vf_max(1.0f - sunlit * shading->shining, vf_splat(0.0f));
    vvec3 light = vv_hemisphere_light(shading->bounce_light, shading->sky_light, normal.y);
    light =
        vv_add_light(light, shading->fill_light, vf_lambert(normal, shading->fill, WRAP) * shaded);
    light = vv_add_light(light, shading->glow_light,
                         (vf_lambert(normal, shading->glow, WRAP) + alpenglow) * shaded);
    return vv_add_light(light, shading->sun_light, sunlit);
}

/* Under a cloud the light goes towards the sky's, unless it is less already. */
LANE_OP vvec3 under_cloud(const hc_dream_shading *shading, vvec3 light, vfloat shade) {
    const vvec3 dim = vv_add_light(vv_scale(light, vf_splat(CLOUD_KEEPS)), shading->sky_light,
                                   vf_splat(CLOUD_SKY));
    return vv_lerp(light,
                   (vvec3){vf_min(dim.x, light.x), vf_min(dim.y, light.y),
                           vf_min(dim.z, light.z) + CLOUD_BLUE},
                   shade);
}

/* Colour times light, through a soft shoulder so that snow keeps its facets. An excess e becomes
 * e H / (e + H), Reinhard's curve, which starts with a slope of 1 and tends to the headroom H. */
LANE_OP vfloat expose(const hc_dream_shading *shading, vfloat color, vfloat light) {
    const vfloat value = color * light;
    const vfloat excess = vf_max(value - shading->shoulder, vf_splat(0.0f));
    return value - excess * excess / (excess + HEADROOM);
}

/* Aerial perspective and height fog, both growing as d^2 / (d^2 + range^2). Far terrain turns cool,
 * since the frame's warm fog alone would make greens muddy. Mist lies in the valleys, and so parts
 * each range from the one behind. */
LANE_OP vvec3 seen_through_air(const hc_dream_shading *shading, vvec3 color, vfloat height,
                               vfloat distance) {
    const vfloat above = (height - shading->mist_floor) * (1.0f / shading->mist_depth);
    const vfloat low = 1.0f - vf_clamp(above, 0.0f, 1.0f);
    const vfloat square = distance * distance;
    const vfloat far = square / (square + shading->mist_range * shading->mist_range);
    return toward(toward(color, shading->haze, THICKEST_HAZE * far), shading->mist,
                  THICKEST_MIST * low * low * far);
}

/* Faces take turns to sparkle, in the order of their grain, so the sum of their light is steady. */
LANE_OP vvec3 add_glint(const hc_dream_shading *shading, vvec3 color, vuint face) {
    const vfloat apart =
        vf_abs(vf_channel(face, HC_DREAM_GRAIN) * (1.0f / 256.0f) - shading->twinkle);
    const vfloat turn = vf_smoothstep(1.0f - vf_min(apart, 1.0f - apart) * (2.0f / GLINT_PART));
    const vfloat crag = vf_smoothstep((vf_channel(face, HC_DREAM_TONE) - HC_DREAM_SHORE_TONE) *
                                      (1.0f / (CRAG_TONE - HC_DREAM_SHORE_TONE)));
    const vfloat glint = turn * crag * shading->glint;
    return (vvec3){color.x + glint, color.y + glint, color.z + glint};
}

/* Notes which of a vector of faces show, and returns whether any does. About half of them do not,
 * and to find that here saves lighting them, and spares the rasteriser twice. `normal` need not be
 * a unit vector. The eye's mirror image is lower, so it sees only faces that the eye sees. */
LANE_OP bool find_shown(hc_dream_chunk_mesh *mesh, const vertices *in, const hc_dream_pose *pose,
                        int first, const uint32_t corners[3], vvec3 normal, uint32_t wanted) {
    uint32_t shown = wanted;
    uint32_t mirrored = wanted;
    if (pose->culls) {
        const vfloat top =
            vf_max(vf_max(vf_load(in->top + corners[0]), vf_load(in->top + corners[1])),
                   vf_load(in->top + corners[2]));
        const vfloat facing =
            vv_dot(normal, vv_sub(vv_splat(pose->eye), vertex_at(in, corners[0]))) +
            normal.y * FACING_MARGIN;
        const vfloat lowering = normal.y * (2.0f * (pose->eye.y - pose->water_level));
        shown &=
            vm_bits(vf_greater(facing, vf_splat(0.0f)) & vf_greater(top, vf_splat(pose->lowest)));
        mirrored = shown & vm_bits(vf_greater(facing, lowering) &
                                   vf_greater(top, vf_splat(pose->water_level)));
    }
    mesh->shown[first / HC_DREAM_CELLS] |= shown << first % HC_DREAM_CELLS;
    mesh->mirrored[first / HC_DREAM_CELLS] |= mirrored << first % HC_DREAM_CELLS;
    return shown != 0;
}

/* Neighbouring faces of a strip have neighbouring corners, so plain loads fetch a vector of them.
 * Mixing two faces' words as if they were colours geomorphs all four bytes at once. */
static void shade_faces(hc_dream_chunk_mesh *mesh, const vertices *in, const hc_dream_chunk *chunk,
                        const hc_dream_pose *pose, const hc_dream_shading *shading,
                        const hc_dream_ramp *ramps) {
    /* For two quarters side by side, the faces of a strip that are in them. */
    static const uint32_t IN_QUARTERS[4] = {0, 0x00FF, 0xFF00, 0xFFFF};
    memset(mesh->shown, 0, sizeof mesh->shown);
    memset(mesh->mirrored, 0, sizeof mesh->mirrored);
    for (int first = 0; first < HC_DREAM_FACES; first += LANES) {
        const uint32_t strip =
            IN_QUARTERS[pose->quarters >> (first < HC_DREAM_FACES / 2 ? 0 : 2) & 3];
        const uint32_t wanted = strip >> first % HC_DREAM_CELLS & ((1u << LANES) - 1);
        if (!wanted) {
            continue;
        }
        uint32_t corners[3];
        hc_dream_face_corners(first, corners);
        const vvec3 a = vertex_at(in, corners[0]);
        const vvec3 normal =
            vv_cross(vv_sub(vertex_at(in, corners[1]), a), vv_sub(vertex_at(in, corners[2]), a));
        if (!find_shown(mesh, in, pose, first, corners, normal, wanted)) {
            continue;
        }
        const vfloat morph = mean_of(in->morph, corners);
        const vuint face = vu_color_mix(vu_load(chunk->own.faces + first),
                                        vu_load(chunk->coarse.faces + first), vu_weight_of(morph));
        const vvec3 color = color_of(shading, ramps, chunk, corners, face);
        vvec3 light = light_on(shading, face, vv_normalize(normal));
        if (pose->clouds.count) {
            light = under_cloud(shading, light,
                                cloud_shade_on(&pose->clouds, in, first, corners, morph));
        }
        vvec3 lit = {expose(shading, color.x, light.x), expose(shading, color.y, light.y),
                     expose(shading, color.z, light.z)};
        if (pose->swells.count) {
            lit = vv_add_light(lit, shading->swell_color, mean_of(in->swell, corners));
        }
        if (shading->glint > 0.0f) {
            lit = add_glint(shading, lit, face);
        }
        const vvec3 seen =
            seen_through_air(shading, lit, mean_of(in->y, corners), mean_of(in->distance, corners));
        vu_store(mesh->colors + first, 0xFF000000u | vu_channel_round(seen.x) << 16 |
                                           vu_channel_round(seen.y) << 8 |
                                           vu_channel_round(seen.z));
    }
}

void HC_LANES(hc_dream_chunk_mesh_make)(hc_dream_chunk_mesh *mesh, const hc_dream_chunk *chunk,
                                        const hc_dream_pose *pose, const hc_dream_shading *shading,
                                        const hc_dream_ramp *ramps) {
    vertices posed;
    place_vertices(&posed, chunk, pose);
    if (pose->swells.count) {
        add_swells(&posed, &pose->swells);
    }
    for (int v = 0; v < POSED; v += LANES) {
        vv_store_positions(mesh->positions + 3 * v, posed.x + v, posed.y + v, posed.z + v);
    }
    memcpy(posed.top, posed.y, POSED * sizeof(float));
    close_border(mesh->positions, &posed, 0, 1);
    close_border(mesh->positions, &posed, HC_DREAM_CELLS * HC_DREAM_SIDE, 1);
    close_border(mesh->positions, &posed, 0, HC_DREAM_SIDE);
    close_border(mesh->positions, &posed, HC_DREAM_CELLS, HC_DREAM_SIDE);
    shade_faces(mesh, &posed, chunk, pose, shading, ramps);
}
