#include "worlds/dig/render/occlusion.h"

#define FULL 127

static uint8_t count_rock(const hc_dig_field *field, int32_t x, int32_t y, int32_t z) {
    const int8_t *corner = field->samples + hc_dig_index(x, y, z) * HC_DIG_BLOCK;
    int count = 0;
    for (int32_t i = 0; i < HC_DIG_BLOCK * HC_DIG_BLOCK; i++) {
        const int8_t *row = corner + hc_dig_index(0, i % HC_DIG_BLOCK, i / HC_DIG_BLOCK);
        count += (row[0] > 0) + (row[1] > 0) + (row[2] > 0) + (row[3] > 0);
    }
    return (uint8_t)count;
}

/* Over the 4x4x4 blocks round a corner, the inner ones counting double along each axis. */
static int8_t blur_corner(const hc_dig_occlusion *occlusion, int32_t x, int32_t y, int32_t z) {
    static const int32_t weights[4] = {1, 2, 2, 1};
    int32_t sum = 0;
    for (int32_t i = 0; i < 16; i++) {
        const uint8_t *row = &occlusion->rock[z + i / 4][y + i % 4][x];
        sum += weights[i / 4] * weights[i % 4] * (row[0] + 2 * (row[1] + row[2]) + row[3]);
    }
    return (int8_t)(sum * FULL / (6 * 6 * 6 * HC_DIG_BLOCK * HC_DIG_BLOCK * HC_DIG_BLOCK));
}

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
            for (int32_t x = b.low[0]; x <= b.high[0]; x++) {
                occlusion->rock[z + 2][y + 2][x + 2] = count_rock(field, x, y, z);
            }
        }
    }
    for (int32_t z = corners.low[2]; z <= corners.high[2]; z++) {
        for (int32_t y = corners.low[1]; y <= corners.high[1]; y++) {
            for (int32_t x = corners.low[0]; x <= corners.high[0]; x++) {
                occlusion->blur[z][y][x] = blur_corner(occlusion, x, y, z);
            }
        }
    }
}

float hc_dig_occlusion_at(const hc_dig_occlusion *occlusion, hc_vec3 point) {
    const hc_vec3 p = hc_v3(hc_clampf(point.x / HC_DIG_BLOCK, 0, HC_DIG_BLOCKS_ACROSS - 0.01f),
                            hc_clampf(point.y / HC_DIG_BLOCK, 0, HC_DIG_BLOCKS_UP - 0.01f),
                            hc_clampf(point.z / HC_DIG_BLOCK, 0, HC_DIG_BLOCKS_ACROSS - 0.01f));
    const int32_t x = (int32_t)p.x;
    const int32_t y = (int32_t)p.y;
    const int32_t z = (int32_t)p.z;
    const size_t y_stride = sizeof occlusion->blur[0][0];
    const size_t z_stride = sizeof occlusion->blur[0];
    const int8_t *corner =
        (const int8_t *)occlusion->blur + (size_t)x + (size_t)y * y_stride + (size_t)z * z_stride;
    return hc_dig_trilinear(corner, y_stride, z_stride,
                            hc_v3_sub(p, hc_v3((float)x, (float)y, (float)z))) *
           (1.0f / FULL);
}
