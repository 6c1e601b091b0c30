/* The sea bed from close by: sand, rocks, coral, grass and kelp. Each chunk is populated from the
 * seed when it comes into range, and cached while it is near. It owns the chunks and the models. */
#ifndef HC_WORLDS_SEA_RENDER_REEF_H
#define HC_WORLDS_SEA_RENDER_REEF_H

#include "scenery/outdoors.h"
#include "worlds/sea/sim/sim.h"

typedef struct hc_sea_reef hc_sea_reef;

/* It borrows the terrain. */
hc_sea_reef *hc_sea_reef_create(const hc_sea_terrain *terrain, hc_error *error);
void hc_sea_reef_destroy(hc_sea_reef *reef);

/* Once a frame, out to `range_m`, which is no more than the greatest `visibility`. The sand is
 * drawn only if the pass is submerged. */
void hc_sea_reef_draw(hc_sea_reef *reef, const hc_sea_sim *sim, const hc_outdoors_pass *pass,
                      float range_m);

#endif
