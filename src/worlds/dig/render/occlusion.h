/* How much rock there is round each place, on a coarse grid. */
#ifndef HC_WORLDS_DIG_RENDER_OCCLUSION_H
#define HC_WORLDS_DIG_RENDER_OCCLUSION_H

#include "worlds/dig/sim/field.h"

enum {
    HC_DIG_BLOCK = 4, /* cells */
    HC_DIG_BLOCKS_ACROSS = HC_DIG_WIDTH / HC_DIG_BLOCK,
    HC_DIG_BLOCKS_UP = HC_DIG_HEIGHT / HC_DIG_BLOCK,
    HC_DIG_BLOCK_ROW = 56,                    /* room for a row and its border, in whole vectors */
    HC_DIG_FULLY_OCCLUDED = 127,              /* the blurred value in solid rock */
    HC_DIG_OCCLUSION_REACH = 3 * HC_DIG_BLOCK /* how far off a change is felt */
};

/* Cells off a face, and up, at which its occlusion is read. */
#define HC_DIG_OCCLUSION_LIFT 3.0f
#define HC_DIG_OCCLUSION_RISE 1.0f

/* Ambient occlusion, estimated without rays: the share of rock round each place, as a blurred
 * grid a quarter as fine as the field. */
typedef struct hc_dig_occlusion {
    /* The solid samples in each block, inside a border of two empty blocks. */
    uint8_t rock[HC_DIG_BLOCKS_ACROSS + 4][HC_DIG_BLOCKS_UP + 4][HC_DIG_BLOCK_ROW];
    /* For each row of blocks along z, by its y and x: a bit for each block that has any. */
    uint64_t rocky[HC_DIG_BLOCKS_UP][HC_DIG_BLOCKS_ACROSS];
    /* The counts blurred, at the blocks' corners. */
    uint8_t blur[HC_DIG_BLOCKS_ACROSS + 1][HC_DIG_BLOCKS_UP + 1][HC_DIG_BLOCKS_ACROSS + 1];
} hc_dig_occlusion;

/* Catches up with a change to the samples in a box. */
void hc_dig_occlusion_update(hc_dig_occlusion *occlusion, const hc_dig_field *field,
                             const hc_grid_box *changed);

/* The bits of `rocky` that hold the samples from one z to another. */
static inline uint64_t hc_dig_blocks_between(int32_t first_z, int32_t last_z) {
    return (UINT64_C(2) << last_z / HC_DIG_BLOCK) - (UINT64_C(1) << first_z / HC_DIG_BLOCK);
}

/* Whether a box of samples, which starts at a block's corner, is known to have no rock in it. */
bool hc_dig_occlusion_is_clear(const hc_dig_occlusion *occlusion, const hc_grid_box *box);

#endif
