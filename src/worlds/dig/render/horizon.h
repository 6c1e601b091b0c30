/* What lies beyond the field, only to be looked at: far isles and clouds, both made from the
 * seed. */
#ifndef HC_WORLDS_DIG_RENDER_HORIZON_H
#define HC_WORLDS_DIG_RENDER_HORIZON_H

#include "scenery/clouds.h"
#include "worlds/dig/render/terrain.h"

enum {
    HC_DIG_ARCHIPELAGOS = 11
};

/* A mesh for each archipelago, since most are out of sight. Start it zeroed. */
typedef struct hc_dig_far_isles {
    hc_builder meshes[HC_DIG_ARCHIPELAGOS];
    hc_dig_bounds bounds[HC_DIG_ARCHIPELAGOS];
} hc_dig_far_isles;

/* Makes them anew, coloured and lit as the terrain is. */
bool hc_dig_far_isles_build(hc_dig_far_isles *isles, const hc_dig_sim *sim,
                            const hc_dig_terrain *terrain, hc_error *error);
void hc_dig_far_isles_release(hc_dig_far_isles *isles);
void hc_dig_far_isles_draw(const hc_dig_far_isles *isles, const hc_dig_sim *sim,
                           hc_renderer *renderer, const hc_frustum *frustum);

/* Returns their number. */
size_t hc_dig_clouds_list(const hc_dig_sim *sim, hc_cloud list[HC_MAX_CLOUDS]);

/* The same over endless land. They dwindle to nothing by `sight`, and as `map` rises to 1. */
size_t hc_dig_drifting_clouds_list(const hc_dig_sim *sim, float sight, float map,
                                   hc_cloud list[HC_MAX_CLOUDS]);

#endif
