/* setup.c, a face in each lane, in two steps. Most faces draw nothing, so a cheap cull comes first
 * and packs the survivors together; the costly setup then runs with every lane busy.
 *
 * The lanes take only small triangles that need no clipping. The rest are marked as awkward, and
 * go through the scalar stages when their turn comes. */
#include "raster/kernels.h"
#include "raster/light_lanes.h"

enum {
    RUN_FACES = 2048,  /* culled at a time */
    AWKWARD = 1 << 30, /* marks a survivor */
    MOST_SMALL_TILES = 9,
    PREFETCH_TRIANGLES = 48
};

/* A set-up triangle's route is the number of its one tile, or one of these. */
enum {
    ROUTE_NOWHERE = -1,
    ROUTE_SEVERAL = -2,
    ROUTE_AWKWARD = -3
};

#define BOTH(value) ((uint32_t)(value)*0x00010001u)

/* hc_packed_vertex, in lanes. */
typedef struct corner {
    vuint position, pixel;
    vint outcode;
    vfloat depth;
} corner;

/* Pairs of pixels; `end` is excluded. */
typedef struct bounds {
    vuint first, end;
} bounds;

/* Lane i gets the 16-byte item that the given corner of faces[i] names. */
LANE_OP vrecord load_items(const void *items, const uint32_t *const faces[LANES], int which) {
    const void *from[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) {
        from[i] = (const uint8_t *)items + (size_t)faces[i][which] * 16;
    }
    return vr_load(from);
}

LANE_OP corner load_corner(hc_vertex_set vertices, const uint32_t *const faces[LANES], int which) {
    const vrecord r = load_items(vertices.screen, faces, which);
    return (corner){(vuint)r.word[0], (vuint)r.word[1], r.word[2], (vfloat)r.word[3]};
}

LANE_OP corner choose_corner(vmask mask, corner yes, corner no) {
    return (corner){.position = vu_select(mask, yes.position, no.position),
                    .depth = vf_select(mask, yes.depth, no.depth)};
}

LANE_OP bounds bounds_round(corner a, corner b, corner c) {
    return (bounds){vu_min16(a.pixel, vu_min16(b.pixel, c.pixel)),
                    vu_max16(a.pixel, vu_max16(b.pixel, c.pixel))};
}

LANE_OP bounds bounds_in_frame(bounds box, const hc_viewport *viewport) {
    const vuint size = vu_splat((uint32_t)(viewport->width | viewport->height << 16));
    return (bounds){vu_max16(box.first, vu_splat(0)), vu_min16(box.end, size)};
}

/* An edge's steps, as a pair: (to.y - from.y, from.x - to.x). */
LANE_OP vuint edge_steps(corner from, corner to) {
    const vuint along = vu_subtract16(to.position, from.position);
    return (along >> 16) - (along << 16);
}

LANE_OP vint edge_value(vuint steps, corner from, vuint position) {
    return vi_dot16((vint)steps, (vint)vu_subtract16(position, from.position));
}

LANE_OP vmask none_of(vint bits, uint32_t which) {
    return vi_equal(bits & (int32_t)which, vi_splat(0));
}

/* Cull --------------------------------------------------------------------------------------- */

/* Writes the numbers of the faces that may draw something, and returns how many there are. */
LANE_OP size_t cull_vector(const hc_viewport *viewport, bool two_sided, hc_vertex_set vertices,
                           const uint32_t *indices, vint numbers, vmask real, int32_t *survivors) {
    const uint32_t *faces[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) {
        faces[i] = &indices[3 * i];
    }
    const corner a = load_corner(vertices, faces, 0);
    const corner b = load_corner(vertices, faces, 1);
    const corner c = load_corner(vertices, faces, 2);
    const bounds whole = bounds_round(a, b, c);
    const bounds box = bounds_in_frame(whole, viewport);
    const vint area = edge_value(edge_steps(a, b), a, c.position);

    const vmask in_sight = none_of(a.outcode & b.outcode & c.outcode, HC_OUT_OF_SIGHT);
    const vmask placed = none_of(a.outcode | b.outcode | c.outcode, HC_OUT_UNPLACED);
    const vmask small =
        none_of((vint)vu_subtract16(whole.end, whole.first), ~BOTH(HC_SMALL_PIXELS - 1));
    /* first - end is negative in both halves just if the box holds a pixel. */
    const vmask has_pixel = none_of(~(vint)vu_subtract16(box.first, box.end), BOTH(0x8000));
    const vmask shown =
        two_sided ? vm_not(vi_equal(area, vi_splat(0))) : vi_greater(area, vi_splat(0));
    const vmask awkward = vm_not(placed & small);
    return vi_store_kept(survivors, real & in_sight & (awkward | (has_pixel & shown)),
                         vi_select(awkward, numbers | AWKWARD, numbers));
}

static size_t cull(const hc_viewport *viewport, const hc_draw *draw, hc_vertex_set vertices,
                   size_t first, size_t count, int32_t *survivors) {
    const hc_viewport port = *viewport;
    const bool two_sided = draw->two_sided;
    const uint32_t *indices = &draw->indices[3 * first];
    const uint32_t *colors = draw->colors;
    uint32_t tail[3 * LANES] = {0};
    size_t kept = 0;
    for (size_t i = 0; i < count; i += LANES) {
        const uint32_t *from = &indices[3 * i];
        if (count - i < LANES) {
            from = memcpy(tail, from, 3 * (count - i) * sizeof *from);
        }
        hc_prefetch(colors, (first + i) * sizeof *colors);
        const vint numbers = vi_count() + (int32_t)i;
        kept += cull_vector(&port, two_sided, vertices, from, numbers,
                            vi_greater(vi_splat((int32_t)count), numbers), &survivors[kept]);
    }
    return kept;
}

/* Set up ------------------------------------------------------------------------------------- */

/* hc_edge_in_pixels at the box's first pixel. An edge is top-left if its steps, read as one number
 * with step_x the more significant, are positive; so that number less one has its sign bit set on
 * all other edges. */
LANE_OP vint edge_in_pixels(vuint steps, corner from, vuint origin) {
    const vuint ordered = (steps << 16) + (vuint)vi_high(steps);
    const vuint loses_ties = (ordered - 1u) >> 31;
    return (vint)((vuint)edge_value(steps, from, origin) - loses_ties) >> HC_SUBPIXEL_BITS;
}

/* Far away, half of the triangles whose box holds a centre miss it all the same. This finds those
 * whose box is within 4x2 pixels, which costs less than binning and filling them. */
LANE_OP vmask misses_every_pixel(const vuint steps[3], const vint edges[3], vuint extent) {
    vint outside = vi_splat(-1);
    UNROLLED for (uint32_t y = 0; y < 2; y++) {
        vuint at[3];
        UNROLLED for (int e = 0; e < 3; e++) {
            at[e] = (vuint)edges[e] + y * (vuint)vi_high(steps[e]);
        }
        UNROLLED for (int x = 0; x < 4; x++) {
            outside &= (vint)(at[0] | at[1] | at[2]);
            UNROLLED for (int e = 0; e < 3; e++) {
                at[e] += (vuint)vi_low(steps[e]);
            }
        }
    }
    return vi_greater(vi_splat(0), outside) & none_of((vint)extent, ~0x00010003u);
}

/* The tile that holds the whole box, or else ROUTE_SEVERAL. */
LANE_OP vint route_of(vuint first, vuint last, uint32_t tiles_across) {
    const vint tile =
        vi_dot16((vint)((vushort)first >> HC_TILE_SHIFT), (vint)vu_splat(1 | tiles_across << 16));
    return vi_select(none_of((vint)(first ^ last), ~BOTH(HC_TILE_SIZE - 1)), tile,
                     vi_splat(ROUTE_SEVERAL));
}

/* setup.c's plane_through, stored with the box's last pixel. */
LANE_OP void store_depth(hc_small_triangle *out, corner a, corner b, corner c, vuint origin,
                         vuint last) {
    const vuint ab = edge_steps(a, b);
    const vuint ca = edge_steps(c, a);
    const vfloat scale = (float)HC_PIXEL / vf_from_int(edge_value(ab, a, c.position));
    const vfloat to_b = b.depth - a.depth;
    const vfloat to_c = c.depth - a.depth;
    const vfloat step_x = (to_b * vf_from_int(vi_low(ca)) + to_c * vf_from_int(vi_low(ab))) * scale;
    const vfloat step_y =
        (to_b * vf_from_int(vi_high(ca)) + to_c * vf_from_int(vi_high(ab))) * scale;
    const vuint way = vu_subtract16(origin, a.position);
    const vfloat rise = step_x * vf_from_int(vi_low(way)) + step_y * vf_from_int(vi_high(way));
    vr_store((uint8_t *)out + offsetof(hc_small_triangle, depth), sizeof *out,
             (vint)(a.depth + rise * (1.0f / HC_PIXEL)), (vint)step_x, (vint)step_y, (vint)last);
}

/* Writes a vector of small triangles, from anticlockwise corners, and returns their routes. */
LANE_OP vint store_triangles(hc_small_triangle *out, corner a, corner b, corner c, bounds box,
                             vuint color, uint32_t tiles_across) {
    const vuint last = vu_subtract16(box.end, vu_splat(BOTH(1)));
    const vuint origin = vu_multiply16(box.first, vu_splat(BOTH(HC_PIXEL))) | BOTH(HC_HALF_PIXEL);
    const vuint steps[3] = {edge_steps(a, b), edge_steps(b, c), edge_steps(c, a)};
    const vint edges[3] = {edge_in_pixels(steps[0], a, origin), edge_in_pixels(steps[1], b, origin),
                           edge_in_pixels(steps[2], c, origin)};
    vr_store(out, sizeof *out, (vint)steps[0], (vint)steps[1], (vint)steps[2], (vint)color);
    vr_store((uint8_t *)out + offsetof(hc_small_triangle, edges), sizeof *out, edges[0], edges[1],
             edges[2], (vint)box.first);
    store_depth(out, a, b, c, origin, last);
    return vi_select(misses_every_pixel(steps, edges, last - box.first), vi_splat(ROUTE_NOWHERE),
                     route_of(box.first, last, tiles_across));
}

/* Sets up a vector of survivors, numbered from the draw's face `first`, and returns their routes.
 */
static vint setup_vector(const hc_binner *binner, const hc_draw *draw, hc_vertex_set vertices,
                         size_t first, const int32_t *survivors, hc_small_triangle *out) {
    const hc_frame *frame = binner->frame;
    const vint numbers = vi_load(survivors) & (AWKWARD - 1);
    const uint32_t *faces[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) {
        faces[i] = &draw->indices[3 * (first + (size_t)(survivors[i] & (AWKWARD - 1)))];
    }
    const corner a = load_corner(vertices, faces, 0);
    const corner b = load_corner(vertices, faces, 1);
    const corner c = load_corner(vertices, faces, 2);
    const bounds box = bounds_in_frame(bounds_round(a, b, c), &frame->viewport);
    /* Swapping two corners turns a back face round. */
    const vmask back = vi_greater(vi_splat(0), edge_value(edge_steps(a, b), a, c.position));

    vuint color = draw->colors ? vu_gather(&draw->colors[first], numbers) : vu_splat(draw->color);
    if (draw->lit) {
        const vvec3 p = vv_from_record(load_items(vertices.world, faces, 0));
        const vvec3 q = vv_from_record(load_items(vertices.world, faces, 1));
        const vvec3 r = vv_from_record(load_items(vertices.world, faces, 2));
        color = vu_light_faces(&frame->lighting, color, p, vv_select(back, r, q),
                               vv_select(back, q, r));
    }
    const vint routes =
        store_triangles(out, a, choose_corner(back, c, b), choose_corner(back, b, c), box, color,
                        binner->tiles_across);
    return vi_select(vi_equal(numbers, vi_load(survivors)), routes, vi_splat(ROUTE_AWKWARD));
}

/* Bin ---------------------------------------------------------------------------------------- */

/* Bins set-up triangles as far as the first awkward one, and returns how many that was. */
static size_t bin_small(hc_binner *binner, const int32_t *routes, size_t count) {
    hc_ticket *next = &binner->tickets[binner->ticket_count];
    uint32_t entry = 2 * (uint32_t)binner->batch->small_count;
    size_t i = 0;
    for (; i < count; i++, entry += 2) {
        const int32_t route = routes[i];
        if (route >= ROUTE_NOWHERE) { /* written either way, to spare a branch */
            *next = (hc_ticket){(uint32_t)route, entry};
            next += route != ROUTE_NOWHERE;
        } else if (route == ROUTE_SEVERAL) {
            const hc_small_triangle *t = &binner->batch->small[entry / 2];
            next = hc_bin_span(next, binner->tiles_across, t->first, t->last, entry);
        } else {
            break;
        }
    }
    binner->ticket_count = (size_t)(next - binner->tickets);
    binner->batch->small_count += i;
    return i;
}

static bool bin_survivors(hc_binner *binner, const hc_draw *draw, size_t first,
                          const int32_t *survivors, const int32_t *routes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!hc_bin_make_room(binner, (count - i) * MOST_SMALL_TILES)) {
            return false;
        }
        i += bin_small(binner, &routes[i], count - i);
        if (i < count) {
            binner->batch->small_count++; /* the lanes left nonsense in the awkward face's place */
            if (!hc_bin_item(binner, draw, first + (size_t)(survivors[i] - AWKWARD))) {
                return false;
            }
        }
    }
    return true;
}

bool HC_LANES(hc_setup_faces)(hc_binner *binner, const hc_draw *draw, hc_vertex_set vertices,
                              size_t first, size_t count) {
    const hc_frame *frame = binner->frame;
    int32_t survivors[RUN_FACES + LANES];
    int32_t routes[RUN_FACES];
    for (size_t run = first; run < first + count; run += RUN_FACES) {
        const size_t left = first + count - run;
        const size_t kept = cull(&frame->viewport, draw, vertices, run,
                                 left < RUN_FACES ? left : RUN_FACES, survivors);
        vi_store(&survivors[kept], vi_splat(0)); /* spare lanes set up the run's first face */
        hc_small_triangle *out = &binner->batch->small[binner->batch->small_count];
        for (size_t i = 0; i < kept; i += LANES) {
            UNROLLED for (size_t at = 0; at < LANES * sizeof *out; at += HC_CACHE_LINE) {
                hc_prefetch(out, (i + PREFETCH_TRIANGLES) * sizeof *out + at);
            }
            vi_store(&routes[i], setup_vector(binner, draw, vertices, run, &survivors[i], &out[i]));
        }
        if (!bin_survivors(binner, draw, run, survivors, routes, kept)) {
            return false;
        }
    }
    return true;
}

bool HC_LANES(hc_indices_in_range)(const hc_draw *draw, size_t first, size_t count) {
    if (draw->vertex_count == 0) {
        return false;
    }
    const uint32_t *indices = &draw->indices[3 * first];
    const size_t last_vertex = draw->vertex_count - 1;
    const uint32_t limit = last_vertex < UINT32_MAX ? (uint32_t)last_vertex : UINT32_MAX;
    /* Flipping the top bits makes a signed comparison serve for an unsigned one. */
    const vint flipped_limit = (vint)vu_splat(limit) ^ INT32_MIN;
    vmask beyond = vi_greater(flipped_limit, flipped_limit);
    size_t i = 0;
    for (; i + LANES <= 3 * count; i += LANES) {
        beyond |= vi_greater(vi_load(&indices[i]) ^ INT32_MIN, flipped_limit);
    }
    bool in_range = !vm_any(beyond);
    for (; i < 3 * count; i++) {
        in_range = in_range && indices[i] <= limit;
    }
    return in_range;
}
