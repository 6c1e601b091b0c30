/* Stage 4, bin: sorting what was set up by the tiles that it touches, so that each tile can then be
 * filled on its own, in the cache, by any thread.
 *
 * A frame's items are cut into batches. One worker takes a batch from transform to bin. A tile is
 * filled from each batch in turn, so the order of the draws is kept whoever did the work. */
#ifndef HC_RASTER_TILED_BIN_H
#define HC_RASTER_TILED_BIN_H

#include "raster/frame.h"

/* A vertex as the lanes keep it: one 16-byte load. A pair is x in the low 16 bits, y in the high.
 */
typedef struct hc_packed_vertex {
    uint32_t position; /* a pair of sub-pixels, wrapped: only differences between them are used */
    uint32_t pixel;    /* a pair: hc_pixel_from of the whole position */
    uint32_t outcode;
    float depth;
} hc_packed_vertex;

/* A pair whose halves are both that. */
#define HC_BOTH(value) ((uint32_t)(value)*0x00010001u)

/* The vertices of one draw, by index. */
typedef struct hc_vertex_set {
    hc_packed_vertex *screen;
    hc_vec4 *world; /* only if the draw is lit */
} hc_vertex_set;

typedef struct hc_vertex_store {
    hc_vertex_set vertices;
    size_t screen_capacity, world_capacity;
} hc_vertex_store;

/* An hc_triangle less than this many pixels each way has sides under 2^15 sub-pixels. Its edges'
 * steps then fit 16 bits and their values 32, so it can be set up in a lane. */
#define HC_SMALL_PIXELS 128

typedef struct hc_small_triangle {
    uint32_t steps[3]; /* pairs */
    uint32_t color;
    int32_t edges[3]; /* see hc_edge_in_pixels */
    uint32_t first;   /* a pair: the box's first pixel */
    hc_depth_plane depth;
    uint32_t last; /* and its last */
} hc_small_triangle;

/* The lanes take only small triangles that need no clipping. The cull adds this to the number of
 * any other face, which then goes through the scalar stages when its turn comes. */
#define HC_AWKWARD (1 << 30)

/* A survivor's route is the number of its one tile, or one of these. */
enum {
    HC_ROUTE_NOWHERE = -1,
    HC_ROUTE_SEVERAL = -2,
    HC_ROUTE_AWKWARD = -3
};

/* A point. */
typedef struct hc_dot {
    uint32_t corner; /* a signed pair, its first pixel; or if it has just one, its hc_tile_index */
    float depth;
    uint32_t color;
} hc_dot;

#define HC_CACHE_LINE 64

/* Asks the cache for what lies `offset` bytes into an array. Beyond its end, that is harmless. */
static inline __attribute__((always_inline)) void hc_prefetch(const void *array, size_t offset) {
    __builtin_prefetch((const void *)((uintptr_t)array + offset));
}

/* The filler asks the cache for the triangle this many entries on, so as many spare ones follow. */
#define HC_LOOK_AHEAD 12

/* A run of items of one style. It owns its arrays, and keeps them between frames. */
typedef struct hc_batch {
    const hc_draw *const *draws; /* the first that it takes items from; the rest follow */
    size_t first_item, item_count;

    /* What tile t draws is entries[starts[t]] up to entries[starts[t + 1]]. An entry is twice an
     * index into `small`, or twice an index into `large` and one more, or for sprites an index into
     * `draws`. Points need no entries: `dots` itself is in order of tile. */
    uint32_t *starts, *entries;
    hc_small_triangle *small;
    hc_triangle *large;
    hc_dot *dots;
    size_t small_count, large_count;
    size_t start_capacity, entry_capacity, small_capacity, large_capacity, dot_capacity;
} hc_batch;

/* An entry on its way to a tile. */
typedef struct hc_ticket {
    uint32_t tile, entry;
} hc_ticket;

/* Up to this size a point is filled a pixel at a time, as it would leave a block mostly empty. */
#define HC_LITTLE_DOT 3

/* Little additive points come by the million, so unless fog dims them the lanes weigh their colours
 * beforehand, and filling need only add. */
static inline bool hc_dots_are_weighed(const hc_draw *draw) {
    return draw->size <= HC_LITTLE_DOT && draw->style.blend == HC_BLEND_ADD &&
           draw->style.pass == HC_PASS_BLENDED && !draw->style.fades_in_fog;
}

/* A point on its way to a tile, or to tile_count if it is unseen. */
typedef struct hc_loose_dot {
    hc_dot dot;
    uint32_t tile;
} hc_loose_dot;

/* One worker's state while it works on a batch. It owns its arrays. */
typedef struct hc_binner {
    const hc_frame *frame;
    hc_batch *batch;
    uint32_t tiles_across, tile_count;
    hc_ticket *tickets;
    size_t ticket_count, ticket_capacity;
    hc_loose_dot *loose_dots;
    size_t dot_count, dot_capacity;
    size_t most_tickets, most_dots; /* that it has ever made room for */
    hc_vertex_store store;
    hc_error error;
} hc_binner;

/* An edge's value in steps of a whole pixel, with the top-left rule folded in, so that a centre is
 * inside just where the value is not negative. The dropped bits cannot matter: from one centre to
 * another the full value changes by a multiple of HC_PIXEL. */
static inline int64_t hc_edge_in_pixels(const hc_edge *edge, int32_t x, int32_t y) {
    return (hc_edge_at(edge, x, y) - !hc_edge_is_top_left(edge)) >> HC_SUBPIXEL_BITS;
}

/* How much more than at a tile's first pixel an edge's value is at its best pixel. */
static inline int32_t hc_edge_gain(int32_t step_x, int32_t step_y) {
    return (hc_maxi(step_x, 0) + hc_maxi(step_y, 0)) * (HC_TILE_SIZE - 1);
}

/* False if the whole tile, given in tiles across and down, is outside one of the edges. */
bool hc_triangle_may_touch_tile(const hc_triangle *triangle, int32_t tile_x, int32_t tile_y);

/* All of these fail only for want of memory, and say so in binner->error. */
bool hc_bin_begin(hc_binner *binner, hc_batch *batch);
bool hc_bin_box(hc_binner *binner, hc_box box, uint32_t entry);

/* Takes a face or a line through the scalar stages, and bins the pieces as large triangles. */
bool hc_bin_item(hc_binner *binner, const hc_draw *draw, size_t item);

/* Bins the cull's survivors, which are numbered from the draw's face `first`. The lanes have set
 * them up just past the end of the batch's small triangles, and found their routes. */
bool hc_bin_survivors(hc_binner *binner, const hc_draw *draw, size_t first,
                      const int32_t *survivors, const int32_t *routes, size_t count);

/* Sorts the tickets, or the loose dots, into the batch. */
bool hc_bin_end(hc_binner *binner);

void hc_batch_release(hc_batch *batch);
void hc_binner_release(hc_binner *binner);

#endif
