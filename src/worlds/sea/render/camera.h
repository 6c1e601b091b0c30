/* The one camera, which glides between the opening's aerial view, the swimmer's eyes and the
 * top-down view. A shot is a pure function of the simulation. */
#ifndef HC_WORLDS_SEA_RENDER_CAMERA_H
#define HC_WORLDS_SEA_RENDER_CAMERA_H

#include "runtime/view.h"
#include "scenery/detail.h"
#include "worlds/sea/render/skyline.h"
#include "worlds/sea/sim/sim.h"

/* What the camera shows at one moment. */
typedef struct hc_sea_shot {
    hc_camera camera;
    float progress, growth;  /* of the tectonics and of the trees, 0 to 1 */
    float away;              /* 0 in the swimmer's eyes, to 1 far above */
    float caption;           /* how strongly the opening's caption shows */
    hc_mat4 body;            /* where the arms are drawn */
    hc_sea_skyline *skyline; /* NULL, unless the renderer lends one */
} hc_sea_shot;

/* `aspect` is the width over the height, which is needed to fit the coast and the arms in. */
hc_sea_shot hc_sea_shot_of(const hc_sea_sim *sim, float aspect);

/* The same for a picture of that size, in which the top-down view also keeps the swimmer clear of
 * the hints and captions along the bottom. */
hc_sea_shot hc_sea_shot_in(const hc_sea_sim *sim, const hc_view *view);

/* How many pixels tall a thing looks from that far. Levels of detail go by this. */
static inline float hc_sea_size_px(const hc_view *view, const hc_camera_matrices *matrices,
                                   float size_m, float distance_m) {
    return size_m * hc_focal_px(&matrices->projection, view->height) / hc_maxf(distance_m, 1e-3f);
}

#endif
