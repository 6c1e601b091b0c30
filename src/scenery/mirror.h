/* The world as seen in a level mirror, drawn small by a second renderer. */
#ifndef HC_SCENERY_MIRROR_H
#define HC_SCENERY_MIRROR_H

#include "scenery/water.h"

/* Start it as {0}. */
typedef struct hc_mirror {
    hc_renderer *renderer;
    int width, height;
    /* The picture, laid over the main view's. Each pixel is followed by the one under it, so any
     * square of four is 16 bytes in a row. */
    uint32_t *pairs;
    size_t capacity;
} hc_mirror;

/* The camera that sees what `matrices` see in the plane y = level, upside down. Turning the picture
 * over as well as the world keeps every face's winding. */
hc_camera_matrices hc_mirror_matrices(const hc_camera_matrices *matrices, float level);

/* Draws through desc->reflect or, without one, the frame's sky. */
bool hc_mirror_draw(hc_mirror *mirror, const hc_water_desc *desc, const hc_view *view,
                    const hc_camera_matrices *matrices, const hc_frame_desc *frame,
                    hc_error *error);

void hc_mirror_release(hc_mirror *mirror);

#endif
