#include "worlds/dig/render/occlusion.h"

/* Counts the solid samples among the 4x4x4 of two blocks, of which the first has an even x. Eight
 * bytes each count those at one x. */
static void count_pair(hc_dig_occlusion *occlusion, const hc_dig_field *field, int32_t x, int32_t y,
                       int32_t z) {
    const int8_t *corner = field->samples + hc_dig_index(x, y, z) * HC_DIG_BLOCK;
    uint64_t sums = 0;
    for (int32_t dz = 0; dz < HC_DIG_BLOCK; dz++) {
        for (int32_t dy = 0; dy < HC_DIG_BLOCK; dy++) {
            sums += hc_volume_solid_bits(corner + hc_dig_index(0, dy, dz)) >> 7;
        }
    }
    uint8_t counts[2][HC_DIG_BLOCK];
    memcpy(counts, &sums, sizeof counts);
    for (int32_t i = 0; i < 2; i++) {
        const uint8_t count = (uint8_t)(counts[i][0] + counts[i][1] + counts[i][2] + counts[i][3]);
        uint64_t *rocky = &occlusion->rocky[y][x + i];
        occlusion->rock[z + 2][y + 2][x + i + 2] = count;
        *rocky = (*rocky & ~(UINT64_C(1) << z)) | (uint64_t)(count > 0) << z;
    }
}

/* Those of eight blocks along x. */
typedef uint8_t narrow_counts __attribute__((vector_size(8)));
typedef uint16_t wide_counts __attribute__((vector_size(16)));

static inline wide_counts load_counts(const uint8_t *from) {
    narrow_counts counts;
    memcpy(&counts, from, sizeof counts);
    return __builtin_convertvector(counts, wide_counts);
}

/* A separable 1 2 2 1 filter over the 4x4x4 blocks round each corner of a row. Its weights sum to 6
 * along each axis. */
static void blur_row(hc_dig_occlusion *occlusion, int32_t first_x, int32_t last_x, int32_t y,
                     int32_t z) {
    static const uint16_t weights[4] = {1, 2, 2, 1};
    uint16_t sums[HC_DIG_BLOCK_ROW] = {0};
    for (int32_t x = first_x / 8 * 8; x <= last_x + 3; x += 8) {
        wide_counts sum = {0};
        for (int32_t dz = 0; dz < 4; dz++) {
            uint8_t(*rows)[HC_DIG_BLOCK_ROW] = &occlusion->rock[z + dz][y];
            sum += weights[dz] * (load_counts(rows[0] + x) +
                                  2 * (load_counts(rows[1] + x) + load_counts(rows[2] + x)) +
                                  load_counts(rows[3] + x));
        }
        memcpy(sums + x, &sum, sizeof sum);
    }
    for (int32_t x = first_x; x <= last_x; x++) {
        const uint32_t sum = sums[x] + 2u * (sums[x + 1] + sums[x + 2]) + sums[x + 3];
        occlusion->blur[z][y][x] =
            (uint8_t)(sum * HC_DIG_FULLY_OCCLUDED /
                      (6 * 6 * 6 * HC_DIG_BLOCK * HC_DIG_BLOCK * HC_DIG_BLOCK));
    }
}

/* Recounts the blocks that changed, then blurs again the corners whose filter reaches them. */
void hc_dig_occlusion_update(hc_dig_occlusion *occlusion, const hc_dig_field *field,
                             const hc_grid_box *changed) {
    const int32_t blocks[3] = {HC_DIG_BLOCKS_ACROSS, HC_DIG_BLOCKS_UP, HC_DIG_BLOCKS_ACROSS};
    hc_grid_box b;
    hc_grid_box corners;
    for (int axis = 0; axis < 3; axis++) {
        b.low[axis] = changed->low[axis] / HC_DIG_BLOCK;
        b.high[axis] = hc_mini(changed->high[axis] / HC_DIG_BLOCK, blocks[axis] - 1);
        corners.low[axis] = hc_maxi(b.low[axis] - 1, 0);
        corners.high[axis] = hc_mini(b.high[axis] + 2, blocks[axis]);
    }
    for (int32_t z = b.low[2]; z <= b.high[2]; z++) {
        for (int32_t y = b.low[1]; y <= b.high[1]; y++) {
            for (int32_t x = b.low[0] / 2 * 2; x <= b.high[0]; x += 2) {
                count_pair(occlusion, field, x, y, z);
            }
        }
    }
    for (int32_t z = corners.low[2]; z <= corners.high[2]; z++) {
        for (int32_t y = corners.low[1]; y <= corners.high[1]; y++) {
            blur_row(occlusion, corners.low[0], corners.high[0], y, z);
        }
    }
}

bool hc_dig_occlusion_is_clear(const hc_dig_occlusion *occlusion, const hc_grid_box *box) {
    /* The field's far sides are in no block. Its top is not either, but that is always air. */
    if (hc_maxi(box->high[0], box->high[2]) >= HC_DIG_WIDTH) {
        return false;
    }
    uint64_t rocky = 0;
    for (int32_t y = box->low[1]; y <= hc_mini(box->high[1], HC_DIG_HEIGHT - 1);
         y += HC_DIG_BLOCK) {
        for (int32_t x = box->low[0]; x <= box->high[0]; x += HC_DIG_BLOCK) {
            rocky |= occlusion->rocky[y / HC_DIG_BLOCK][x / HC_DIG_BLOCK];
        }
    }
    return !(rocky & hc_dig_blocks_between(box->low[2], box->high[2]));
}
