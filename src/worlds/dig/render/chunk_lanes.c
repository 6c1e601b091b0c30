/* What is done afresh to a chunk's mesh in every frame: geomorphing, and the moving lights. */
#include "worlds/dig/render/chunk.h"
#include "worlds/dig/render/faces_lanes.h"

LANE_OP vvec3 load_run(const float *positions) {
    const void *from[LANES];
    UNROLLED for (size_t i = 0; i < LANES; i++) {
        from[i] = positions + i * 3;
    }
    return vv_from_record(vr_load(from));
}

/* A record has four words, so each vertex spills on to the next, which then overwrites that. */
LANE_OP void store_run(float *positions, vvec3 v) {
    float records[LANES][4];
    vr_store(records, sizeof records[0], (vint)v.x, (vint)v.y, (vint)v.z, vi_splat(0));
    UNROLLED for (size_t i = 0; i < LANES; i++) {
        memcpy(positions + i * 3, records[i], sizeof records[i]);
    }
}

/* A number that belongs to each vertex, for the first corner of each face. */
LANE_OP vuint at_first_corners(const uint32_t *numbers, const uint32_t *indices) {
    vuint v = {0};
    UNROLLED for (size_t i = 0; i < LANES; i++) {
        v[i] = numbers[indices[i * 3]];
    }
    return v;
}

static void slide_vertices(const hc_dig_chunk *chunk, int lod, const hc_dig_lod_ranges *ranges,
                           float *positions, uint32_t *weights) {
    const hc_dig_lod *fine = &chunk->lods[lod];
    const float *targets = chunk->lods[lod + 1].mesh.positions;
    const vvec3 eye = vv_splat(ranges->eye);
    /* In squared distance, which saves a root. */
    const float start = ranges->start[lod] * ranges->start[lod];
    const float per_square = 1 / (ranges->end[lod] * ranges->end[lod] - start);
    for (size_t vertex = 0; vertex < fine->mesh.vertex_count; vertex += LANES) {
        const vvec3 from = load_run(fine->mesh.positions + vertex * 3);
        const vvec3 to = vv_load_vertices(targets, fine->vertex_map + vertex, 1);
        const vvec3 line = vv_sub(from, eye);
        const vfloat t = vf_clamp((vv_dot(line, line) - start) * per_square, 0, 1);
        /* This form gives each end exactly, and so does not nudge a vertex that never merges. */
        const vvec3 way = vv_sub(to, from);
        const vfloat slid = vf_select(vf_greater(vv_dot(way, way), vf_splat(0)), t, vf_splat(0));
        store_run(positions + vertex * 3, vv_add(vv_scale(from, 1.0f - slid), vv_scale(to, slid)));
        vi_store((int32_t *)weights + vertex, vi_from_float(t * 256.0f));
    }
}

/* A face's colour follows its first corner. One that is going to vanish keeps its own. */
static void blend_colors(const hc_dig_chunk *chunk, int lod, const uint32_t *weights,
                         uint32_t *colors) {
    const hc_dig_lod *fine = &chunk->lods[lod];
    const uint32_t *coarse = chunk->lods[lod + 1].mesh.colors;
    for (size_t face = 0; face < fine->mesh.face_count; face += LANES) {
        const vuint weight = at_first_corners(weights, fine->mesh.indices + face * 3);
        const vint survivor = vi_load(fine->face_map + face);
        const vmask vanishes = vi_equal(survivor, (vint)vu_splat(HC_DIG_NO_FACE));
        const vuint own = vu_load(fine->mesh.colors + face);
        const vuint next = vu_gather(coarse, vi_select(vanishes, vi_splat(0), survivor));
        vu_store(colors + face, vu_select(vanishes, own, vu_color_mix(own, next, weight)));
    }
}

void HC_LANES(hc_dig_chunk_geomorph)(const hc_dig_chunk *chunk, int lod,
                                     const hc_dig_lod_ranges *ranges, float *positions,
                                     uint32_t *colors, uint32_t *weights) {
    slide_vertices(chunk, lod, ranges, positions, weights);
    blend_colors(chunk, lod, weights, colors);
}

/* The falloff is (1 - d^2 / r^2)^2, which meets zero smoothly, and needs a root only for a shell.
 */
LANE_OP vuint glow_at(vvec3 point, const hc_dig_glow *glow) {
    const vvec3 line = vv_sub(point, vv_splat(glow->centre));
    vfloat square = vv_dot(line, line);
    if (glow->hollow > 0) {
        const vfloat off = vf_sqrt(square) - glow->hollow;
        square = off * off;
    }
    const vfloat nearby = vf_max(1.0f - square * (1 / (glow->radius * glow->radius)), vf_splat(0));
    return vu_color_mix(vu_splat(0), vu_splat(glow->color), vu_weight_of(nearby * nearby));
}

/* The light is worked out at the vertices, which are half as many as the faces. */
void HC_LANES(hc_dig_add_glows)(const hc_mesh *mesh, const hc_dig_glow *glows, size_t count,
                                uint32_t *colors, uint32_t *lights) {
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex += LANES) {
        const vvec3 point = load_run(mesh->positions + vertex * 3);
        vuint light = {0};
        for (size_t i = 0; i < count; i++) {
            light = vu_add_bytes(light, glow_at(point, &glows[i]));
        }
        vu_store(lights + vertex, light);
    }
    for (size_t face = 0; face < mesh->face_count; face += LANES) {
        vu_store(colors + face, vu_add_bytes(vu_load(mesh->face_colors + face),
                                             at_first_corners(lights, mesh->indices + face * 3)));
    }
}
