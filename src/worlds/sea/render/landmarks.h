/* What stands in the water and is seen from both sides of it: the ledges of rock, and the buoys. It
 * owns their meshes. Start it as {0}, and release it even if it fails to start. */
#ifndef HC_WORLDS_SEA_RENDER_LANDMARKS_H
#define HC_WORLDS_SEA_RENDER_LANDMARKS_H

#include "scenery/outdoors.h"
#include "worlds/sea/render/camera.h"

typedef enum hc_sea_buoy_kind {
    HC_SEA_BUOY_AHEAD,
    HC_SEA_BUOY_NEXT,
    HC_SEA_BUOY_PASSED,
    HC_SEA_BUOY_FINISH,
    HC_SEA_BUOY_KINDS
} hc_sea_buoy_kind;

typedef struct hc_sea_landmarks {
    hc_builder ledges[HC_SEA_MAX_LEDGES][2]; /* fine and coarse */
    hc_builder buoys[HC_SEA_BUOY_KINDS];
    hc_builder cork, rope;
} hc_sea_landmarks;

bool hc_sea_landmarks_init(hc_sea_landmarks *marks, const hc_sea_land *land, hc_error *error);
void hc_sea_landmarks_release(hc_sea_landmarks *marks);

void hc_sea_landmarks_draw(const hc_sea_landmarks *marks, const hc_sea_sim *sim,
                           const hc_sea_shot *shot, const hc_outdoors_pass *pass);

/* The colour of one of the race's buoys as it stands, for the map. */
uint32_t hc_sea_buoy_color(const hc_sea_race *race, int index);

/* Just over a buoy's flag, as it is drawn for that eye. */
hc_vec3 hc_sea_buoy_top(const hc_sea_race *race, int index, hc_vec3 eye);

#endif
