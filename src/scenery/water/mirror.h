/* A planar reflection: the world as seen in a level mirror, drawn small by a second renderer. The
 * mirror owns that renderer and the picture. */
#ifndef HC_SCENERY_WATER_MIRROR_H
#define HC_SCENERY_WATER_MIRROR_H

#include "runtime/view.h"

/* Start it as {0}. */
typedef struct hc_mirror {
    hc_view view;
    /* The picture, laid over the main view's. Each pixel is followed by the one under it, so the
     * four that a bilinear sample needs are 16 bytes in a row. */
    uint32_t *pairs;
    size_t capacity;
} hc_mirror;

/* The camera that sees what `matrices` see in the plane y = level, upside down. Turning the picture
 * over as well as the world keeps every face's winding. If `clipped`, it cannot see under the
 * plane. */
hc_camera_matrices hc_mirror_matrices(const hc_camera_matrices *matrices, float level,
                                      bool clipped);

/* Sizes mirror->view to suit the main view, whose water is shaded in cells that many pixels wide.
 * Its pixels need not be square. Begin a frame in it, draw, and call hc_mirror_end. */
bool hc_mirror_fit(hc_mirror *mirror, const hc_view *view, int cell_width, hc_error *error);
bool hc_mirror_end(hc_mirror *mirror, hc_error *error);

void hc_mirror_release(hc_mirror *mirror);

#endif
