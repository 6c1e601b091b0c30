/* The samples of endless land, stored sparsely.
 *
 * The world is a grid of square tiles, each the size of the field and named by two integers. Every
 * float is measured from the corner of `home`, the tile that the player is in (a floating origin),
 * so it is as fine a billion cells out as at the start.
 *
 * Samples are kept in bricks of 8 x 8 x 8. Those that are all air, or all rock, share one. An
 * edited brick is copied on its first write, and the copy is all that has to be remembered. */
#ifndef HC_WORLDS_DIG_SIM_ENDLESS_BRICKS_H
#define HC_WORLDS_DIG_SIM_ENDLESS_BRICKS_H

#include "base/vec.h"
#include "geometry/marching_cubes.h"

enum {
    HC_DIG_TILE = 200, /* cells along a side */
    HC_DIG_BRICK = 8,
    HC_DIG_BRICK_SAMPLES = HC_DIG_BRICK * HC_DIG_BRICK * HC_DIG_BRICK,
    HC_DIG_BRICKS_ACROSS = HC_DIG_TILE / HC_DIG_BRICK,
    HC_DIG_BRICKS_UP = 13,
    HC_DIG_BRICKS = HC_DIG_BRICKS_ACROSS * HC_DIG_BRICKS_UP * HC_DIG_BRICKS_ACROSS, /* in a tile */
    HC_DIG_NEARBY_ACROSS = 3 * HC_DIG_BRICKS_ACROSS,
    HC_DIG_NEARBY_BRICKS = 9 * HC_DIG_BRICKS,
    HC_DIG_MAX_EDITS = 16384,       /* bricks: 8 MB */
    HC_DIG_FARTHEST_TILE = 1 << 30, /* that a save may name: a century away at top speed */
    HC_DIG_STROKE_LOG = 1024
};

typedef struct hc_dig_key {
    int32_t x, z; /* in tiles */
} hc_dig_key;

typedef struct hc_dig_edit {
    hc_dig_key tile;
    uint32_t brick;                       /* x fastest, then y, then z */
    int8_t samples[HC_DIG_BRICK_SAMPLES]; /* likewise */
} hc_dig_edit;

/* Samples that have changed, measured from a tile's corner. They may lie beyond that tile. */
typedef struct hc_dig_logged_box {
    hc_dig_key tile;
    hc_grid_box box;
} hc_dig_logged_box;

/* Start it zeroed. It owns the edits, and borrows the other bricks. */
typedef struct hc_dig_bricks {
    hc_dig_key home;
    /* The bricks of home and the eight tiles round it, which are all that play can touch. */
    int8_t *nearby[HC_DIG_NEARBY_BRICKS];
    bool edited[HC_DIG_NEARBY_BRICKS];
    int8_t air[HC_DIG_BRICK_SAMPLES];

    hc_dig_edit *edits[HC_DIG_MAX_EDITS]; /* sorted by hc_dig_edit_precedes */
    size_t edit_count;
    bool out_of_memory; /* once set, it stays */

    uint64_t revision; /* as in hc_dig_field */
    hc_dig_logged_box log[HC_DIG_STROKE_LOG];
} hc_dig_bricks;

static inline bool hc_dig_key_equal(hc_dig_key a, hc_dig_key b) {
    return a.x == b.x && a.z == b.z;
}

/* A tile's corner, from that of another. */
static inline hc_vec3 hc_dig_corner(hc_dig_key tile, hc_dig_key from) {
    return hc_v3((float)((int64_t)tile.x - from.x) * HC_DIG_TILE, 0,
                 (float)((int64_t)tile.z - from.z) * HC_DIG_TILE);
}

/* The place of a tile's brick among the nearby ones. `dx` and `dz` are from -1 to 1. */
size_t hc_dig_nearby_place(int32_t dx, int32_t dz, uint32_t brick);

void hc_dig_bricks_release(hc_dig_bricks *bricks);

/* The reads take any coordinates; beyond the nearby tiles there is air. */
int8_t hc_dig_bricks_get(const hc_dig_bricks *bricks, int32_t x, int32_t y, int32_t z);
float hc_dig_bricks_interpolate(const hc_dig_bricks *bricks, hc_vec3 point);
bool hc_dig_bricks_all_negative(const hc_dig_bricks *bricks, const hc_grid_box *box);

/* Whether all of a box could be written without passing HC_DIG_MAX_EDITS. */
bool hc_dig_bricks_have_room(const hc_dig_bricks *bricks, const hc_grid_box *box);

/* It does nothing beyond the nearby tiles, or where there is no room. Log the box afterwards. */
void hc_dig_bricks_set(hc_dig_bricks *bricks, int32_t x, int32_t y, int32_t z, int8_t sample);
void hc_dig_bricks_log(hc_dig_bricks *bricks, hc_dig_key tile, const hc_grid_box *box);

/* Whether an edit comes before that brick: by the tile's z, then its x, then the brick. */
bool hc_dig_edit_precedes(const hc_dig_edit *edit, hc_dig_key tile, uint32_t brick);

/* The first edit that does not. */
size_t hc_dig_edits_find(const hc_dig_bricks *bricks, hc_dig_key tile, uint32_t brick);

/* Undoes the edits of the tiles that are more than so many from home, which must be 1 or more. */
void hc_dig_edits_forget_beyond(hc_dig_bricks *bricks, int32_t tiles);

#endif
