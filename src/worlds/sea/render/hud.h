/* The sea world's overlay: tints over the whole view, the opening's caption, the air gauge and the
 * swimmer's marker. Its owner creates and destroys the font. */
#ifndef HC_WORLDS_SEA_RENDER_HUD_H
#define HC_WORLDS_SEA_RENDER_HUD_H

#include "ui/font.h"
#include "worlds/sea/render/camera.h"

typedef struct hc_sea_hud {
    hc_font *font;
    float marker[4 * 3]; /* the frame borrows this */
} hc_sea_hud;

/* `film` is the colour of water running over the eyes. */
void hc_sea_hud_draw(hc_sea_hud *hud, const hc_sea_sim *sim, const hc_sea_shot *shot,
                     const hc_view *view, const hc_camera_matrices *matrices, uint32_t film);

#endif
