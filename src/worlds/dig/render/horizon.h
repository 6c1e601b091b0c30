/* What lies beyond the field, only to be looked at: far isles, clouds and gulls. */
#ifndef HC_WORLDS_DIG_RENDER_HORIZON_H
#define HC_WORLDS_DIG_RENDER_HORIZON_H

#include "scenery/birds.h"
#include "scenery/clouds.h"
#include "worlds/dig/render/light.h"
#include "worlds/dig/sim/sim.h"

/* Start it zeroed. */
typedef struct hc_dig_horizon {
    hc_builder isles;
    hc_clouds *clouds;
    hc_birds gulls;
} hc_dig_horizon;

bool hc_dig_horizon_init(hc_dig_horizon *horizon, hc_error *error);
void hc_dig_horizon_release(hc_dig_horizon *horizon);

/* Builds the isles, in the land's own colours and light. */
void hc_dig_horizon_restyle(hc_dig_horizon *horizon, const hc_dig_sim *sim,
                            const hc_dig_albedo *albedo, const hc_dig_light *light);

void hc_dig_horizon_draw(hc_dig_horizon *horizon, const hc_dig_sim *sim, const hc_view *view,
                         const hc_camera_matrices *matrices, const hc_daylight *daylight);

/* Those alone, for a reflection. */
void hc_dig_horizon_draw_isles(const hc_dig_horizon *horizon, hc_renderer *renderer);

#endif
