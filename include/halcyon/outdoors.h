/* Endless terrain under a sky, with sun, moon, clouds and water, from a function that gives the
 * height of the ground.
 *
 *     static float hills(const void *inputs, double x, double z) {
 *         return (float)(40 * hc_sin(x / 70) * hc_sin(z / 90));
 *     }
 *
 *     const hc_landscape_desc desc = {.height = hills, .clouds = 0.5f, .water = true};
 *     hc_landscape_draw(landscape, view, &camera, &desc, error);
 *
 * Lengths are in your own units, and y is up. Ripples, beaches and the default view distance are
 * sized by cell_size, so set that first if your world is much smaller or larger.
 *
 * Its pixels are the same on every machine, but this is art, which a later version may improve. */
#ifndef HALCYON_OUTDOORS_H
#define HALCYON_OUTDOORS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "halcyon/error.h"
#include "halcyon/renderer.h"
#include "halcyon/world.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Holds the terrain near the camera, in under 10 MB however far that travels. One thread at a time
 * may use it. */
typedef struct hc_landscape hc_landscape;

/* Each turns to night as the sun sets. */
typedef enum hc_sky_kind {
    HC_SKY_DUSK = 0, /* peach and lavender */
    HC_SKY_SUNSET,   /* orange and violet */
    HC_SKY_STARRY,   /* dark at every hour */
    HC_SKY_BLUE
} hc_sky_kind;

/* Every number must be finite. Any field may change from one frame to the next. */
typedef struct hc_landscape_desc {
    /* The ground's y at a place; default: level at 0. A NaN counts as 0, and heights stop at
     * +-1e9. Detail finer than a cell is lost. */
    float (*height)(const void *inputs, double x, double z);
    /* The unlit colour of the face centred there; alpha is ignored. Slope is rise over run: 0 is
     * level and 1 is 45 degrees. Default: sand, grass, forest, rock and snow, fitted to the heights
     * within 1,000 cells of x = z = 0. */
    uint32_t (*color)(const void *inputs, double x, double z, float height, float slope);
    /* What those two read, such as a seed and your settings: at most 65,536 bytes, borrowed for the
     * call. Give both fields, or neither. Their answers are kept until these bytes change, so they
     * must depend on nothing else that changes. Pointers are not followed: if you edit a height
     * map, count the edits here. A change makes all the terrain again, which takes as long as
     * several frames. */
    const void *inputs;
    size_t inputs_size;

    float cell_size; /* the side of the smallest squares of terrain, 0.001 to 10,000; default 2 */
    /* Where the haze becomes total: 1 to 65,536 cells; default 750 cells. A camera more than a
     * third of this above the land sees further, so that the land stays in sight. */
    float distance;

    hc_sky_kind sky;
    /* Hours after 7 in the morning, wrapping: 5 is noon, 11 sunset, 17 midnight and -1 sunrise. */
    float time_of_day;
    float sun_bearing;  /* where it rises, in radians to the left of -z */
    float clouds;       /* 0 for none, to 1 for many */
    float cloud_height; /* the y of the lowest; default: just above the hills */

    bool water; /* an endless level sheet; the camera may go under it */
    float water_level;
    uint32_t water_color; /* where it is deep; alpha is ignored; default blue */

    uint64_t tick; /* moves the ripples and the clouds */

    /* Floats grow coarse some 100,000 cells out. To travel further, keep your place in doubles, put
     * it here, and give the camera and your meshes relative to it. The height and colour functions
     * and hc_landscape_height always deal in the true place, up to 1e12 cells out. */
    double origin_x, origin_z;

    /* Makes your own opaque draws, so that the water reflects them; may be NULL. It is called once
     * for the frame and, before that, for any reflection. Draw the same both times, on the renderer
     * that it is given, and neither begin nor end a frame. */
    void (*draw_solids)(const void *context, hc_renderer *renderer);
    const void *context;
} hc_landscape_desc;

/* The seed places the clouds and the stars. NULL on error. */
hc_landscape *hc_landscape_create(uint64_t seed, hc_error *error);
void hc_landscape_destroy(hc_landscape *landscape);

/* Call these two through the functions below, which supply the size. */
bool hc_landscape_draw_sized(hc_landscape *landscape, const hc_view *view, const hc_camera *camera,
                             const hc_landscape_desc *desc, size_t desc_size, hc_error *error);
float hc_landscape_height_sized(const hc_landscape_desc *desc, size_t desc_size, double x,
                                double z);

/* Begins the view's frame, in place of hc_frame_begin, and draws the landscape. What you draw next
 * gets the same light and haze, but no reflection. The frame borrows the landscape until it ends.
 * The camera's z_far is ignored, since the haze ends the view. A NULL desc means all the defaults.
 * The picture never depends on what was drawn before. */
static inline bool hc_landscape_draw(hc_landscape *landscape, const hc_view *view,
                                     const hc_camera *camera, const hc_landscape_desc *desc,
                                     hc_error *error) {
    return hc_landscape_draw_sized(landscape, view, camera, desc, sizeof *desc, error);
}

/* The y of the flat faces that are drawn at a place, to stand things on; water is ignored. Beyond
 * 36 cells from the camera, measured on the level, the terrain drawn grows coarser than this. It
 * calls `height` three times and needs no landscape, so a tick may use it. Gives 0 if the place or
 * the descriptor is not valid. */
static inline float hc_landscape_height(const hc_landscape_desc *desc, double x, double z) {
    return hc_landscape_height_sized(desc, sizeof *desc, x, z);
}

#ifdef __cplusplus
}
#endif
#endif
