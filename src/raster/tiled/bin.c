#include "raster/tiled/bin.h"

#include "base/memory.h"
#include "raster/reference/assemble.h"

enum {
    MOST_SMALL_TILES = 9 /* under a small triangle */
};

bool hc_bin_begin(hc_binner *binner, hc_batch *batch) {
    binner->batch = batch;
    binner->ticket_count = 0;
    binner->dot_count = 0;
    batch->small_count = 0;
    batch->large_count = 0;
    /* The lanes write whole vectors, so each array has one to spare. */
    const size_t most = batch->item_count + HC_MAX_LANES;
    switch (batch->draws[0]->shape) {
    case HC_SHAPE_FACES:
        return hc_reserve(batch->small, batch->small_capacity, most, &binner->error);
    case HC_SHAPE_POINTS:
        binner->most_dots = most > binner->most_dots ? most : binner->most_dots;
        return hc_reserve(binner->loose_dots, binner->dot_capacity, most, &binner->error);
    default:
        return true;
    }
}

static bool make_room(hc_binner *binner, size_t tickets) {
    const size_t needed = binner->ticket_count + tickets;
    if (!hc_reserve(binner->tickets, binner->ticket_capacity, needed, &binner->error)) {
        return false;
    }
    binner->most_tickets = needed > binner->most_tickets ? needed : binner->most_tickets;
    return true;
}

/* Tickets for every tile from one pixel to another, both pairs. There must be room. */
static inline hc_ticket *issue_tickets(hc_ticket *next, uint32_t tiles_across, uint32_t first,
                                       uint32_t last, uint32_t entry) {
    const uint32_t left = (first & 0xFFFF) >> HC_TILE_SHIFT;
    const uint32_t right = (last & 0xFFFF) >> HC_TILE_SHIFT;
    for (uint32_t y = first >> (16 + HC_TILE_SHIFT); y <= last >> (16 + HC_TILE_SHIFT); y++) {
        for (uint32_t x = left; x <= right; x++) {
            *next++ = (hc_ticket){y * tiles_across + x, entry};
        }
    }
    return next;
}

static uint32_t first_of(hc_box box) {
    return (uint32_t)(box.left | box.top << 16);
}

static uint32_t last_of(hc_box box) {
    return (uint32_t)((box.right - 1) | (box.bottom - 1) << 16);
}

static size_t most_tiles_under(hc_box box) {
    return (size_t)((box.right - box.left) / HC_TILE_SIZE + 2) *
           (size_t)((box.bottom - box.top) / HC_TILE_SIZE + 2);
}

bool hc_bin_box(hc_binner *binner, hc_box box, uint32_t entry) {
    if (hc_box_is_empty(box)) {
        return true;
    }
    if (!make_room(binner, most_tiles_under(box))) {
        return false;
    }
    const hc_ticket *end = issue_tickets(&binner->tickets[binner->ticket_count],
                                         binner->tiles_across, first_of(box), last_of(box), entry);
    binner->ticket_count = (size_t)(end - binner->tickets);
    return true;
}

bool hc_triangle_may_touch_tile(const hc_triangle *triangle, int32_t tile_x, int32_t tile_y) {
    const int32_t x = tile_x * HC_TILE_SIZE - triangle->box.left;
    const int32_t y = tile_y * HC_TILE_SIZE - triangle->box.top;
    for (int i = 0; i < 3; i++) {
        const hc_edge *edge = &triangle->edges[i];
        if (hc_edge_in_pixels(edge, x, y) + hc_edge_gain(edge->step_x, edge->step_y) < 0) {
            return false;
        }
    }
    return true;
}

static bool bin_large(hc_binner *binner, const hc_triangle *triangle) {
    hc_batch *batch = binner->batch;
    const hc_box box = triangle->box;
    if (!hc_reserve(batch->large, batch->large_capacity, batch->large_count + 1, &binner->error) ||
        !make_room(binner, most_tiles_under(box))) {
        return false;
    }
    const uint32_t entry = 2 * (uint32_t)batch->large_count + 1;
    batch->large[batch->large_count++] = *triangle;
    for (int32_t y = box.top / HC_TILE_SIZE; y * HC_TILE_SIZE < box.bottom; y++) {
        for (int32_t x = box.left / HC_TILE_SIZE; x * HC_TILE_SIZE < box.right; x++) {
            if (hc_triangle_may_touch_tile(triangle, x, y)) {
                const uint32_t tile = (uint32_t)y * binner->tiles_across + (uint32_t)x;
                binner->tickets[binner->ticket_count++] = (hc_ticket){tile, entry};
            }
        }
    }
    return true;
}

bool hc_bin_item(hc_binner *binner, const hc_draw *draw, size_t item) {
    hc_assembly assembly;
    hc_assemble(binner->frame, draw, item, &assembly);
    for (int i = 0; i < assembly.piece_count; i++) {
        if (!bin_large(binner, &assembly.pieces[i])) {
            return false;
        }
    }
    return true;
}

/* Bins set-up triangles as far as the first awkward one, and returns how many that was. */
static size_t bin_small(hc_binner *binner, const int32_t *routes, size_t count) {
    hc_ticket *next = &binner->tickets[binner->ticket_count];
    uint32_t entry = 2 * (uint32_t)binner->batch->small_count;
    size_t i = 0;
    for (; i < count; i++, entry += 2) {
        const int32_t route = routes[i];
        if (route >= HC_ROUTE_NOWHERE) { /* written either way, to spare a branch */
            *next = (hc_ticket){(uint32_t)route, entry};
            next += route != HC_ROUTE_NOWHERE;
        } else if (route == HC_ROUTE_SEVERAL) {
            const hc_small_triangle *t = &binner->batch->small[entry / 2];
            next = issue_tickets(next, binner->tiles_across, t->first, t->last, entry);
        } else {
            break;
        }
    }
    binner->ticket_count = (size_t)(next - binner->tickets);
    binner->batch->small_count += i;
    return i;
}

bool hc_bin_survivors(hc_binner *binner, const hc_draw *draw, size_t first,
                      const int32_t *survivors, const int32_t *routes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!make_room(binner, (count - i) * MOST_SMALL_TILES)) {
            return false;
        }
        i += bin_small(binner, &routes[i], count - i);
        if (i < count) {
            binner->batch->small_count++; /* the lanes left nonsense in the awkward face's place */
            if (!hc_bin_item(binner, draw, first + (size_t)(survivors[i] - HC_AWKWARD))) {
                return false;
            }
        }
    }
    return true;
}

/* The sorts are counting sorts, which keep the order within a tile. Tile t is counted in
 * starts[t + 2]. Summing then leaves its beginning in starts[t + 1], which serves as its cursor
 * and ends up at the beginning of the next tile, where it belongs. */
static uint32_t *counts_to_cursors(const hc_binner *binner) {
    uint32_t *starts = binner->batch->starts;
    for (size_t i = 2; i < binner->tile_count + 2; i++) {
        starts[i] += starts[i - 1];
    }
    return starts + 1;
}

static uint32_t *sort_tickets(const hc_binner *binner) {
    uint32_t *counts = binner->batch->starts + 2;
    const hc_ticket *tickets = binner->tickets;
    for (size_t i = 0; i < binner->ticket_count; i++) {
        counts[tickets[i].tile]++;
    }
    return counts_to_cursors(binner);
}

static bool deal_entries(hc_binner *binner) {
    hc_batch *batch = binner->batch;
    if (!hc_reserve(batch->entries, batch->entry_capacity, binner->ticket_count + HC_LOOK_AHEAD,
                    &binner->error)) {
        return false;
    }
    memset(&batch->entries[binner->ticket_count], 0, HC_LOOK_AHEAD * sizeof *batch->entries);
    uint32_t *cursors = sort_tickets(binner);
    for (size_t i = 0; i < binner->ticket_count; i++) {
        const hc_ticket ticket = binner->tickets[i];
        batch->entries[cursors[ticket.tile]++] = ticket.entry;
    }
    return true;
}

/* Neighbouring points often share a tile, and taken singly each would wait for the last one's
 * count. So they are taken in fours. */
static inline bool share_a_tile(const hc_loose_dot dots[4]) {
    return ((dots[0].tile ^ dots[1].tile) | (dots[0].tile ^ dots[2].tile) |
            (dots[0].tile ^ dots[3].tile)) == 0;
}

static void count_four(uint32_t *counts, const hc_loose_dot four[4]) {
    if (share_a_tile(four)) {
        counts[four[0].tile] += 4;
        return;
    }
    _Pragma("GCC unroll 4") for (size_t i = 0; i < 4; i++) {
        counts[four[i].tile]++;
    }
}

static void deal_four(hc_dot *dots, uint32_t *cursors, const hc_loose_dot four[4]) {
    if (share_a_tile(four)) {
        hc_dot *to = &dots[cursors[four[0].tile]];
        cursors[four[0].tile] += 4;
        _Pragma("GCC unroll 4") for (size_t i = 0; i < 4; i++) {
            to[i] = four[i].dot;
        }
        return;
    }
    _Pragma("GCC unroll 4") for (size_t i = 0; i < 4; i++) {
        dots[cursors[four[i].tile]++] = four[i].dot;
    }
}

/* A point of one pixel has one tile, which the lanes have already found. */
static bool deal_single_dots(hc_binner *binner) {
    hc_batch *batch = binner->batch;
    hc_loose_dot *loose = binner->loose_dots;
    size_t count = binner->dot_count;
    while (count % 4 != 0) {
        loose[count++] = (hc_loose_dot){.tile = binner->tile_count};
    }
    if (!hc_reserve(batch->dots, batch->dot_capacity, count, &binner->error)) {
        return false;
    }
    hc_dot *dots = batch->dots;
    for (size_t i = 0; i < count; i += 4) {
        hc_prefetch(dots, i * sizeof *dots); /* in order now, since the dealing is in none */
        count_four(batch->starts + 2, &loose[i]);
    }
    uint32_t *cursors = counts_to_cursors(binner);
    for (size_t i = 0; i < count; i += 4) {
        deal_four(dots, cursors, &loose[i]);
    }
    return true;
}

static bool deal_square_dots(hc_binner *binner, int size) {
    hc_batch *batch = binner->batch;
    const hc_box frame_box = hc_viewport_box(&binner->frame->viewport);
    if (!make_room(binner, binner->dot_count * most_tiles_under((hc_box){0, 0, size, size}))) {
        return false;
    }
    hc_ticket *next = binner->tickets;
    for (uint32_t i = 0; i < binner->dot_count; i++) {
        const hc_loose_dot *loose = &binner->loose_dots[i];
        const int32_t x = (int16_t)loose->dot.corner;
        const int32_t y = (int16_t)(loose->dot.corner >> 16);
        const hc_box box = hc_box_overlap((hc_box){x, y, x + size, y + size}, frame_box);
        if (loose->tile != binner->tile_count) {
            next = issue_tickets(next, binner->tiles_across, first_of(box), last_of(box), i);
        }
    }
    binner->ticket_count = (size_t)(next - binner->tickets);
    if (!hc_reserve(batch->dots, batch->dot_capacity, binner->ticket_count, &binner->error)) {
        return false;
    }
    uint32_t *cursors = sort_tickets(binner);
    for (size_t i = 0; i < binner->ticket_count; i++) {
        const hc_ticket ticket = binner->tickets[i];
        batch->dots[cursors[ticket.tile]++] = binner->loose_dots[ticket.entry].dot;
    }
    return true;
}

bool hc_bin_end(hc_binner *binner) {
    hc_batch *batch = binner->batch;
    const hc_draw *draw = batch->draws[0];
    const size_t slots = binner->tile_count + 3; /* one is for unseen dots */
    if (!hc_reserve(batch->starts, batch->start_capacity, slots, &binner->error)) {
        return false;
    }
    memset(batch->starts, 0, slots * sizeof *batch->starts);
    if (draw->shape != HC_SHAPE_POINTS) {
        return deal_entries(binner);
    }
    return draw->size == 1 ? deal_single_dots(binner) : deal_square_dots(binner, draw->size);
}

void hc_batch_release(hc_batch *batch) {
    free(batch->starts);
    free(batch->entries);
    free(batch->small);
    free(batch->large);
    free(batch->dots);
}

void hc_binner_release(hc_binner *binner) {
    free(binner->tickets);
    free(binner->loose_dots);
    free(binner->store.vertices.screen);
    free(binner->store.vertices.world);
}
