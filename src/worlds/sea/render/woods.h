/* The trees on the land. The woods hold the models, and a grove is the trees of
 * one square of the terrain, at three levels of detail. Start both as {0}, and release them even if
 * they fail to start. */
#ifndef HC_WORLDS_SEA_RENDER_WOODS_H
#define HC_WORLDS_SEA_RENDER_WOODS_H

#include "scenery/trees.h"
#include "worlds/sea/render/skyline.h"
#include "worlds/sea/sim/sim.h"

enum {
    HC_SEA_GROVE_LEVELS = 3
};

/* It borrows the simulation. */
typedef struct hc_sea_woods {
    const hc_sea_land *land;
    const hc_grooving *groove;
    hc_trees *trees;
    /* In this pass: what may hide a tree, and the trees that show, of groves that are partly
     * hidden. */
    const hc_frustum *frustum;
    hc_sea_skyline *skyline;
    hc_builder shown;
} hc_sea_woods;

typedef struct hc_sea_grove {
    hc_tree *trees; /* full grown */
    int count;
    struct hc_sea_grove_level {
        hc_builder mesh; /* full grown and at rest */
        struct hc_sea_planted {
            hc_builder_mark end;  /* of its part of the mesh */
            hc_vec3 middle, half; /* of its bounding box */
        } * planted;
        float *statures; /* of the vertices over the ground */
        float *moved;    /* the vertices in this frame */
    } levels[HC_SEA_GROVE_LEVELS];
} hc_sea_grove;

bool hc_sea_woods_init(hc_sea_woods *woods, const hc_sea_sim *sim, hc_error *error);
void hc_sea_woods_release(hc_sea_woods *woods);

/* Before each pass. The meshes of the last one are then no longer lent. `skyline` may be NULL. */
void hc_sea_woods_look(hc_sea_woods *woods, const hc_frustum *frustum, hc_sea_skyline *skyline);

/* The square is `cells` along each side, and `corner` is the grid's point at its north-west. */
bool hc_sea_grove_init(hc_sea_grove *grove, const hc_sea_woods *woods, int corner, int cells,
                       hc_error *error);
void hc_sea_grove_release(hc_sea_grove *grove);

static inline bool hc_sea_grove_has_trees(const hc_sea_grove *grove) {
    return grove->count > 0;
}

/* In full detail and at rest, grown by a share from 0 to 1. The grove lends the mesh. */
hc_mesh hc_sea_grove_mesh(hc_sea_grove *grove, float growth);

/* Dancing, in the detail that suits a metre looking `metre_px` long. Trees that cannot be seen may
 * be left out. */
hc_mesh hc_sea_grove_seen(hc_sea_grove *grove, hc_sea_woods *woods, float growth, float distance_m,
                          float metre_px);

#endif
