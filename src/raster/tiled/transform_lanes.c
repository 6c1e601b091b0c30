/* Stage 1, transform, with a vertex in each lane. As in reference/transform.c:
 *     (x, y, z, w) = to_clip * (position, 1)
 *     screen x = round((1 + x/w) * half_width), screen y = round((1 - y/w) * half_height)
 *     depth = z/w
 * Screen positions are integers with 8 bits of fraction. Every lane is projected, even if its w is
 * zero or negative; the outcode says which results to ignore. */
#include "base/color.h"
#include "raster/tiled/kernels.h"
#include "raster/tiled/tile_lanes.h"
#include "simd/vec_lanes.h"

typedef struct projected {
    vint x, y; /* meaningless where the outcode is HC_OUT_NEEDS_CLIP */
    vfloat depth;
    vint outcode;
    vmask in_depth; /* between the near and far planes, with z and w finite */
} projected;

/* Each load takes 16 bytes for a 12-byte position, so the last ones are copied somewhere roomier.
 * Spare lanes repeat the last vertex. */
LANE_OP vvec3 load_positions(const hc_draw *draw, size_t first) {
    const float *positions = &draw->positions[3 * first];
    float tail[3 * LANES + 1];
    UNROLLED for (size_t at = 0; at < sizeof(float[3 * LANES]); at += HC_CACHE_LINE) {
        hc_prefetch(positions, HC_PREFETCH_POSITION_BYTES + at);
    }
    if (first + LANES >= draw->vertex_count) {
        const size_t last = draw->vertex_count - 1 - first;
        for (size_t i = 0; i < LANES; i++) {
            memcpy(&tail[3 * i], &positions[3 * (i < last ? i : last)], sizeof(float[3]));
        }
        tail[3 * LANES] = 0.0f;
        positions = tail;
    }
    const void *from[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) {
        from[i] = &positions[3 * i];
    }
    return vv_from_record(vr_load(from));
}

LANE_OP vint flag(vint code, vmask mask, int32_t bit) {
    return code | vi_select(mask, vi_splat(bit), vi_splat(0));
}

/* hc_outcode. */
LANE_OP vint outcodes(const hc_viewport *viewport, vvec3 p, vfloat w) {
    /* Zero times a number is zero, but times an infinity or a NaN is a NaN. */
    const vfloat zero_if_finite = 0.0f * p.x * p.y * p.z * w;
    vint code = vi_splat(0);
    /* Mostly every vertex is in sight, which is quicker to confirm than to work out. */
    const vfloat farthest_out =
        vf_max(vf_max(vf_abs(p.x), vf_abs(p.y)), vf_max(p.z, vf_splat(HC_LEAST_W)));
    if (vm_all(vf_greater(w, farthest_out) & vf_greater(p.z, zero_if_finite))) {
        return code;
    }
    code = flag(code, vf_greater(-w, p.x), HC_OUT_LEFT);
    code = flag(code, vf_greater(p.x, w), HC_OUT_RIGHT);
    code = flag(code, vf_greater(-w, p.y), HC_OUT_BOTTOM);
    code = flag(code, vf_greater(p.y, w), HC_OUT_TOP);
    code = flag(code, vf_greater(p.z, w) | vf_greater(vf_splat(HC_LEAST_W), w), HC_OUT_NEAR);
    code = flag(code, vf_greater(vf_splat(0.0f), p.z), HC_OUT_FAR);
    code = flag(code,
                vf_greater(vf_abs(p.x), viewport->guard_x * w) |
                    vf_greater(vf_abs(p.y), viewport->guard_y * w),
                HC_OUT_GUARD);
    return flag(code, vm_not(vf_greater(vf_splat(1.0f), zero_if_finite)), HC_OUT_NOT_FINITE);
}

/* To the nearest sub-pixel: see HC_ROUNDER. */
LANE_OP vint snap(const hc_viewport *viewport, vfloat position) {
    const uint32_t offset = viewport->dropped_bits / 2 - hc_float_bits(HC_ROUNDER);
    return (vint)(((vuint)(position + HC_ROUNDER) + offset) & ~viewport->dropped_bits);
}

LANE_OP projected project(const hc_viewport *viewport, const hc_mat4 *to_clip, vvec3 model) {
    const vvec3 p = {vf_matrix_row(to_clip, 0, model), vf_matrix_row(to_clip, 1, model),
                     vf_matrix_row(to_clip, 2, model)};
    const vfloat w = vf_matrix_row(to_clip, 3, model);
    const vfloat inverse_w = 1.0f / w;
    return (projected){
        .x = snap(viewport, viewport->half_width + p.x * inverse_w * viewport->half_width),
        .y = snap(viewport, viewport->half_height - p.y * inverse_w * viewport->half_height),
        .depth = p.z * inverse_w,
        .outcode = outcodes(viewport, p, w),
        .in_depth = vm_not(vf_greater(vf_splat(0.0f), p.z) | vf_greater(vf_splat(HC_LEAST_W), w)) &
                    vf_greater(vf_splat(INFINITY), w) & vf_greater(vf_splat(INFINITY), p.z) &
                    vm_not(vf_greater(p.z, w))};
}

/* hc_pixel_from(position - less). Unsigned, since lanes that need clipping may overflow. */
LANE_OP vint pixel_from(vint position, int32_t less) {
    return (vint)((vuint)position + (uint32_t)(HC_HALF_PIXEL - 1 - less)) >> HC_SUBPIXEL_BITS;
}

bool HC_LANES(hc_transform_vertices)(const hc_viewport *viewport, const hc_draw *draw, size_t first,
                                     size_t count, hc_vertex_set out) {
    /* Copies, which the compiler knows that no store below can change. */
    const hc_viewport port = *viewport;
    const hc_mat4 to_clip = draw->to_clip;
    const hc_mat4 to_world = draw->to_world;
    const size_t faces_due = count == draw->vertex_count ? draw->count : 0;
    vint shared = vi_splat(HC_OUT_OF_SIGHT);
    for (size_t i = first; i < first + count; i += LANES) {
        const vvec3 model = load_positions(draw, i);
        const projected v = project(&port, &to_clip, model);
        shared &= v.outcode;
        /* A mesh has about two faces a vertex, and a small one's indices are needed next. */
        if (2 * i < faces_due) {
            UNROLLED for (size_t at = 0; at < sizeof(uint32_t[6 * LANES]); at += HC_CACHE_LINE) {
                hc_prefetch(draw->indices, i * sizeof(uint32_t[6]) + at);
            }
        }
        vr_store(&out.screen[i], sizeof(hc_packed_vertex), (vint)vu_pair(v.x, v.y),
                 (vint)vu_pair(pixel_from(v.x, 0), pixel_from(v.y, 0)), v.outcode, (vint)v.depth);
        if (draw->lit) {
            vr_store(&out.world[i], sizeof(hc_vec4), (vint)vf_matrix_row(&to_world, 0, model),
                     (vint)vf_matrix_row(&to_world, 1, model),
                     (vint)vf_matrix_row(&to_world, 2, model), vi_splat(0));
        }
    }
    int32_t common = HC_OUT_OF_SIGHT;
    for (int lane = 0; lane < LANES; lane++) {
        common &= shared[lane];
    }
    return common == 0;
}

/* The last vector of a draw is copied lane by lane, so as not to read past the caller's array. */
LANE_OP vuint load_colors(const hc_draw *draw, size_t first) {
    if (draw->colors && first + LANES <= draw->count) {
        return vu_load(&draw->colors[first]);
    }
    if (!draw->colors) {
        return vu_splat(draw->color);
    }
    uint32_t colors[LANES];
    for (size_t i = 0; i < LANES; i++) {
        colors[i] = hc_draw_color(draw, first + i < draw->count ? first + i : first);
    }
    return vu_load(colors);
}

/* What hc_blend_pixel would add. Alpha and opacity are at most 256, so a 16-bit multiply serves. */
LANE_OP vuint premultiply(vuint color, uint32_t opacity) {
    const vint alpha = (vint)((color >> 24) + (color >> 31));
    const vuint weight = (vuint)vi_dot16(alpha, (vint)vu_splat(opacity)) >> 8;
    return vu_color_mix(vu_splat(0), color | HC_OPAQUE, weight);
}

void HC_LANES(hc_transform_points)(hc_binner *binner, const hc_draw *draw, size_t first,
                                   size_t count) {
    const hc_viewport port = binner->frame->viewport;
    const hc_mat4 to_clip = draw->to_clip;
    const int32_t size = draw->size;
    const bool paints_ids = binner->frame->paints_ids;
    const bool premultiplied = hc_points_are_premultiplied(draw);
    /* The pair (1, tiles across). Its dot product with a tile's (column, row) is the tile's
     * number. */
    const vint row_length = vi_splat((int32_t)(1 | binner->tiles_across << 16));
    const vint nowhere = vi_splat((int32_t)binner->tile_count);
    hc_point_entry *out = &binner->point_entries[binner->point_count];
    binner->point_count += count;
    for (size_t i = 0; i < count; i += LANES) {
        const projected v = project(&port, &to_clip, load_positions(draw, first + i));
        const vint x = pixel_from(v.x, size * HC_HALF_PIXEL);
        const vint y = pixel_from(v.y, size * HC_HALF_PIXEL);
        /* No outcode is needed: a point beyond the guard band, or whose x or y is not finite, snaps
         * to somewhere far outside the frame. */
        const vmask seen = v.in_depth & vi_greater(x, vi_splat(-size)) &
                           vi_greater(vi_splat(port.width), x) & vi_greater(y, vi_splat(-size)) &
                           vi_greater(vi_splat(port.height), y);
        vuint corner = vu_pair(x, y);
        vint tile = vi_splat(0); /* a larger point may touch several, which bin.c finds */
        if (size == 1) {
            tile = vi_dot16((vint)((vushort)corner >> HC_TILE_SHIFT), row_length);
            corner = (vuint)vi_tile_index(x & (HC_TILE_SIZE - 1), y & (HC_TILE_SIZE - 1));
        }
        vuint color = load_colors(draw, first + i);
        if (premultiplied) {
            color = premultiply(color, draw->style.opacity);
        } else if (paints_ids) {
            color = (vuint)vi_count() + (draw->first_id + (uint32_t)(first + i));
        }
        vr_store(&out[i], sizeof *out, (vint)corner, (vint)v.depth, (vint)color,
                 vi_select(seen, tile, nowhere));
    }
}
