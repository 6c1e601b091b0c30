/* The race on the overlay: its figures, the way to the next buoy, and the course on the map. */
#ifndef HC_WORLDS_SEA_RENDER_SCOREBOARD_H
#define HC_WORLDS_SEA_RENDER_SCOREBOARD_H

#include "ui/font.h"
#include "worlds/sea/render/camera.h"

void hc_sea_scoreboard_draw(const hc_canvas *canvas, const hc_sea_sim *sim, const hc_sea_shot *shot,
                            const hc_camera_matrices *matrices);

#endif
