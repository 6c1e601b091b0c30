#include "worlds/dig/render/relight.h"

void hc_dig_relight_add(hc_dig_relight *relight, hc_grid_box box, int32_t margin) {
    for (int axis = 0; axis < 3; axis++) {
        box.low[axis] -= margin;
        box.high[axis] += margin;
    }
    hc_dig_chunk_set touched = {0};
    hc_dig_chunk_set_add(&touched, &box, HC_DIG_CHUNK_MARGIN);
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        if (touched.has[i]) {
            relight->boxes[i] =
                relight->chunks.has[i] ? hc_dig_box_union(relight->boxes[i], &box) : box;
            relight->chunks.has[i] = true;
        }
    }
}
