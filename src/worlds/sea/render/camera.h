/* The one camera, which glides between the opening's aerial view, the swimmer's eyes and the map.
 */
#ifndef HC_WORLDS_SEA_RENDER_CAMERA_H
#define HC_WORLDS_SEA_RENDER_CAMERA_H

#include "worlds/sea/sim/swimmer.h"

typedef struct hc_sea_camera {
    float opening_s;  /* how far the opening has got */
    bool skipping;    /* through the rest of it */
    bool map_toggled; /* against the setting */
    float map;        /* 0 to 1: how far it has risen to the top-down view */
    float sunk;       /* 0 to 1: how far the eyes have followed the head under */
} hc_sea_camera;

/* What the camera shows at one moment. */
typedef struct hc_sea_shot {
    hc_camera camera;
    float progress, growth; /* of the tectonics and of the trees, 0 to 1 */
    float away;             /* 0 in the swimmer's eyes, to 1 far above */
    float map;              /* 0 to 1 */
    float caption;          /* how strongly the opening's caption shows */
    hc_mat4 body;           /* where the arms are drawn */
} hc_sea_shot;

hc_sea_camera hc_sea_camera_start(bool opening, bool top_down);
void hc_sea_camera_tick(hc_sea_camera *camera, const hc_tick *tick, const hc_sea_swimmer *swimmer,
                        bool top_down);

/* False until the opening is nearly over. */
bool hc_sea_camera_arrived(const hc_sea_camera *camera);

hc_sea_shot hc_sea_camera_shot(const hc_sea_camera *camera, const hc_sea_swimmer *swimmer,
                               const hc_sea_terrain *terrain, uint64_t tick, float aspect,
                               float waves);

#endif
