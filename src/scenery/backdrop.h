/* Putting what is infinitely far off on a sheet square to the view, behind all else. */
#ifndef HC_SCENERY_BACKDROP_H
#define HC_SCENERY_BACKDROP_H

#include "runtime/view.h"

/* A draw whose model space is view space, so that the eye's place costs no precision. */
static inline hc_draw_desc hc_backdrop_draw(const hc_camera_matrices *matrices, hc_blend blend) {
    hc_draw_desc draw = {.model = hc_mat4_translation(matrices->eye),
                         .blend = blend,
                         .two_sided = true,
                         .unlit = true,
                         .unfogged = true};
    for (int i = 0; i < 9; i++) {
        draw.model.m[i / 3 * 4 + i % 3] = matrices->view.m[i % 3 * 4 + i / 3];
    }
    return draw;
}

#endif
