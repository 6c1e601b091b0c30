/* The sea world's overlay: tints over the whole view, the captions, the air gauge and the
 * swimmer's marker. Its owner creates and destroys the font. */
#ifndef HC_WORLDS_SEA_RENDER_HUD_H
#define HC_WORLDS_SEA_RENDER_HUD_H

#include "ui/font.h"
#include "worlds/sea/render/camera.h"

typedef struct hc_sea_hud {
    hc_font *font;
    float marker[4 * 3]; /* the frame borrows this */
} hc_sea_hud;

typedef struct hc_sea_caption {
    const char *text;
    float shown; /* 0 to 1 */
} hc_sea_caption;

/* What the swimmer most needs to be told now. */
hc_sea_caption hc_sea_advice(const hc_sea_sim *sim);

void hc_sea_hud_draw(hc_sea_hud *hud, const hc_sea_sim *sim, const hc_sea_shot *shot,
                     const hc_view *view, const hc_camera_matrices *matrices);

#endif
