/* The islands of endless land, one to a tile, and the edits that lie over them.
 *
 * An island as it was made is a pure function of the recipe and its tile, so the atlas is a cache:
 * it holds those round the player, and makes others a step at a time. Whether an island is there
 * already changes only how long it takes to fetch, and so the renderer may fill it too. */
#ifndef HC_WORLDS_DIG_SIM_ENDLESS_ATLAS_H
#define HC_WORLDS_DIG_SIM_ENDLESS_ATLAS_H

#include "worlds/dig/sim/forest.h"
#include "worlds/dig/sim/island.h"

enum {
    HC_DIG_SLOTS_ACROSS = 8, /* a power of two, and more tiles than are ever held in a row */
    HC_DIG_SLOTS = HC_DIG_SLOTS_ACROSS * HC_DIG_SLOTS_ACROSS
};

#define HC_DIG_HELD_RANGE 560.0f /* tiles farther than this from the eye are dropped */
/* A tile becomes nearby at 300 by hc_dig_tile_offset. Play begins to make it from here. */
#define HC_DIG_WANTED_OFFSET 380.0f

typedef struct hc_dig_tile {
    hc_dig_key key;
    hc_dig_forest forest;
    uint16_t numbers[HC_DIG_BRICKS]; /* of each brick among `bricks`; 0 is air, and 1 rock */
    int8_t bricks[][HC_DIG_BRICK_SAMPLES];
} hc_dig_tile;

typedef struct hc_dig_maker hc_dig_maker;

typedef struct hc_dig_atlas {
    uint64_t seed;
    hc_dig_recipe recipe;
    hc_simd simd;
    hc_dig_bricks bricks;
    hc_dig_tile *tiles[HC_DIG_SLOTS]; /* direct-mapped, by hc_dig_slot */
    hc_dig_maker *maker;
    uint64_t steps; /* of making, ever: a measure of work that needs no clock */
} hc_dig_atlas;

/* A field for a tile to be unpacked into, over and over. Start it zeroed. */
typedef struct hc_dig_unpacked {
    hc_dig_field field;
    bool filled;
    bool bordered;  /* its far faces may hold more than air */
    hc_dig_key key; /* with the revision, what the far faces are of */
    uint64_t revision;
    /* Where each brick came from, so that it is not written twice. */
    struct hc_dig_source {
        hc_dig_key tile;
        enum {
            HC_DIG_FROM_ELSEWHERE,
            HC_DIG_FROM_AIR,
            HC_DIG_FROM_TILE
        } kind;
    } sources[HC_DIG_BRICKS];
} hc_dig_unpacked;

static inline size_t hc_dig_slot(hc_dig_key key) {
    return (uint32_t)key.z % HC_DIG_SLOTS_ACROSS * HC_DIG_SLOTS_ACROSS +
           (uint32_t)key.x % HC_DIG_SLOTS_ACROSS;
}

/* From a point to the nearest part of a tile, as seen from above. */
float hc_dig_tile_distance(const hc_dig_atlas *atlas, hc_dig_key key, hc_vec3 point);

/* From a point to a tile's middle, along x or z, whichever is more. */
float hc_dig_tile_offset(const hc_dig_atlas *atlas, hc_dig_key key, hc_vec3 point);

/* It holds no island until hc_dig_atlas_set_home. */
hc_dig_atlas *hc_dig_atlas_create(uint64_t seed, const hc_dig_recipe *recipe, hc_error *error);
void hc_dig_atlas_destroy(hc_dig_atlas *atlas);

/* NULL if it is not there. */
hc_dig_tile *hc_dig_atlas_find(const hc_dig_atlas *atlas, hc_dig_key key);

/* One step, of about a hundredth of an island, towards making a tile that is not there. One
 * that was begun earlier is finished first. */
void hc_dig_atlas_work(hc_dig_atlas *atlas, hc_dig_key key);

/* Makes it now if need be. NULL, with bricks.out_of_memory set, if that fails. */
hc_dig_tile *hc_dig_atlas_fetch(hc_dig_atlas *atlas, hc_dig_key key);

/* Makes a tile home, and those round it the nearby ones. */
void hc_dig_atlas_set_home(hc_dig_atlas *atlas, hc_dig_key key);

/* Drops a tile, which must not be nearby. */
void hc_dig_atlas_drop(hc_dig_atlas *atlas, hc_dig_key key);

/* Drops the tiles beyond HC_DIG_HELD_RANGE. */
void hc_dig_atlas_trim(hc_dig_atlas *atlas, hc_vec3 eye);

/* Writes out a tile with its edits. The field's far faces are the next tiles' first samples. */
void hc_dig_atlas_unpack(const hc_dig_atlas *atlas, const hc_dig_tile *tile, hc_dig_unpacked *into);

/* The same for a box of samples alone. It may reach outside the field. */
void hc_dig_atlas_unpack_box(const hc_dig_atlas *atlas, const hc_dig_tile *tile,
                             const hc_grid_box *box, hc_dig_unpacked *into);

#endif
