/* Sky, clouds, water and its reflection, begun and drawn in the right order by one call.
 *
 *     hc_skyscape_set(outdoors.sky, &(hc_skyscape_desc){.kind = HC_SKY_DUSK, .sun = sun});
 *     hc_outdoors_draw(&outdoors, &(hc_outdoors_desc){...}, view, &matrices, error);
 *     ... then whatever is blended, or is too small to be missed in the reflection
 */
#ifndef HC_SCENERY_OUTDOORS_H
#define HC_SCENERY_OUTDOORS_H

#include "scenery/clouds.h"
#include "scenery/water.h"

/* For hc_skyscape_desc's `drift`: high cloud goes once round in this long. */
#define HC_CIRRUS_PERIOD_S 600.0

typedef struct hc_outdoors {
    hc_skyscape *sky;
    hc_clouds *clouds;
    hc_water *water;
} hc_outdoors;

/* One of a frame's two looks at the world: the reflection, then the camera's own. */
typedef struct hc_outdoors_pass {
    const hc_view *view;
    const hc_camera_matrices *matrices;
    bool mirrored;  /* the reflection: a small picture, for which coarse meshes serve */
    bool submerged; /* the eye is under the water, so there is no sky and no reflection */
} hc_outdoors_pass;

typedef struct hc_haze {
    float start, end, ease; /* as in hc_fog */
} hc_haze;

typedef struct hc_outdoors_desc {
    hc_haze haze;
    hc_haze mirrored_haze;  /* default: the same */
    float sky_distance;     /* of sun, moon and stars: behind all else, short of the far plane */
    const hc_light *lights; /* default: the sky's */
    size_t light_count;
    const hc_water_desc *water; /* NULL for none; its `reflect` and `context` are ignored */

    /* Each is called once a pass. The first makes the world's opaque draws. The second, which may
     * be NULL, lists the clouds and returns their number. */
    bool (*draw_solids)(void *context, const hc_outdoors_pass *pass, hc_error *error);
    size_t (*list_clouds)(void *context, const hc_outdoors_pass *pass,
                          hc_cloud list[HC_MAX_CLOUDS]);
    void *context;
} hc_outdoors_desc;

/* Release it even if this fails. */
bool hc_outdoors_init(hc_outdoors *outdoors, uint64_t seed, hc_error *error);
void hc_outdoors_release(hc_outdoors *outdoors);

/* Calls hc_frame_begin on view->renderer, and leaves the frame open. */
bool hc_outdoors_draw(hc_outdoors *outdoors, const hc_outdoors_desc *desc, const hc_view *view,
                      const hc_camera_matrices *matrices, hc_error *error);

#endif
