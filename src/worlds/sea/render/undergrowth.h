/* The land from close by: small facets of colour and of shade on the ground, and what grows and
 * lies on it. All of it fades or shrinks away with distance, so nothing pops. It owns its meshes.
 * Start it as {0}, and release it even if it fails to start. */
#ifndef HC_WORLDS_SEA_RENDER_UNDERGROWTH_H
#define HC_WORLDS_SEA_RENDER_UNDERGROWTH_H

#include "scenery/outdoors.h"
#include "worlds/sea/art/plants.h"
#include "worlds/sea/render/terrain_mesh.h"

typedef struct hc_sea_undergrowth {
    hc_builder models[HC_SEA_PLANT_KINDS][HC_SEA_PLANT_VARIANTS];
    float reaches[HC_SEA_PLANT_KINDS]; /* of the models, from their feet */
    hc_builder leaves, solids, ground; /* in this frame */
    struct hc_sea_plot *plots;         /* a cache, which never changes what is drawn */
} hc_sea_undergrowth;

bool hc_sea_undergrowth_init(hc_sea_undergrowth *growth, hc_error *error);
void hc_sea_undergrowth_release(hc_sea_undergrowth *growth);

/* Best before the terrain, which it hides. */
void hc_sea_undergrowth_draw(hc_sea_undergrowth *growth, const hc_sea_sim *sim,
                             hc_sea_terrain_mesh *terrain, const hc_daylight *daylight,
                             const hc_outdoors_pass *pass);

#endif
