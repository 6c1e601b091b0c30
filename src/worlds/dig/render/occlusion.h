/* How enclosed each place is: the share of rock round it, on a coarse grid. */
#ifndef HC_WORLDS_DIG_RENDER_OCCLUSION_H
#define HC_WORLDS_DIG_RENDER_OCCLUSION_H

#include "worlds/dig/sim/field.h"

enum {
    HC_DIG_BLOCK = 4, /* cells */
    HC_DIG_BLOCKS_ACROSS = HC_DIG_WIDTH / HC_DIG_BLOCK,
    HC_DIG_BLOCKS_UP = HC_DIG_HEIGHT / HC_DIG_BLOCK,
    HC_DIG_OCCLUSION_REACH = 3 * HC_DIG_BLOCK /* how far off a change is felt */
};

typedef struct hc_dig_occlusion {
    /* The solid samples in each block, inside a border of two empty blocks. */
    uint8_t rock[HC_DIG_BLOCKS_ACROSS + 4][HC_DIG_BLOCKS_UP + 4][HC_DIG_BLOCKS_ACROSS + 4];
    /* Those counts blurred, at the blocks' corners. */
    int8_t blur[HC_DIG_BLOCKS_ACROSS + 1][HC_DIG_BLOCKS_UP + 1][HC_DIG_BLOCKS_ACROSS + 1];
} hc_dig_occlusion;

void hc_dig_occlusion_update(hc_dig_occlusion *occlusion, const hc_dig_field *field,
                             const hc_grid_box *changed);

/* From 0 in mid-air, through 0.5 on a plain, to 1 in solid rock. */
float hc_dig_occlusion_at(const hc_dig_occlusion *occlusion, hc_vec3 point);

#endif
