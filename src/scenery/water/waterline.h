/* The line where the surface crosses the view, as it does the glass of a diver's mask. The glass,
 * or port, stands a little ahead of the eye. What is seen through its wet part is drawn as a second
 * picture, from under the water, and laid over the first with a meniscus between them.
 *
 * A waterline owns the second picture's renderer, and the frame borrows it until hc_frame_end. */
#ifndef HC_SCENERY_WATER_WATERLINE_H
#define HC_SCENERY_WATER_WATERLINE_H

#include "runtime/view.h"
#include "scenery/water/swell.h"

enum {
    HC_WATERLINE_KNOTS = 65,
    HC_MENISCUS_SHADES = 64
};

/* The most that the line's own wavelets raise it, as a share of the port's distance. */
#define HC_WATERLINE_WAVELETS 0.044f

/* Start it as {0}. */
typedef struct hc_waterline {
    bool dry, wet; /* whether any of the view is */
    /* If both are: the band of the picture that holds the wet part, and the camera for it. */
    hc_view view;
    hc_camera_matrices matrices;
    hc_frustum dry_frustum; /* holds the rest */

    float rows[HC_WATERLINE_KNOTS]; /* of the line, at even steps from left to right */
    float knots_per_px, thickness_px;
    float clear_row; /* from which down all is wet, and clear of the meniscus */
    int top;         /* the band's first row */
    const hc_image *image;
    uint32_t meniscus[HC_MENISCUS_SHADES]; /* its colours from top to bottom, with their alphas */
} hc_waterline;

/* Finds the line, for a port at that distance. If the view is both wet and dry, draw a frame in
 * line->view, and call hc_waterline_end. */
bool hc_waterline_find(hc_waterline *line, const hc_swell *swell, float port, uint64_t tick,
                       const hc_view *view, const hc_camera_matrices *matrices, hc_error *error);
bool hc_waterline_end(hc_waterline *line, uint32_t light, uint32_t shade, hc_error *error);

/* Just after the dry part's hc_frame_begin. */
void hc_waterline_draw(const hc_waterline *line, const hc_view *view);

void hc_waterline_release(hc_waterline *line);

#endif
