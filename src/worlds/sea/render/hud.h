/* The sea world's overlay: the opening's caption, the breath timer and the swimmer's mark. */
#ifndef HC_WORLDS_SEA_RENDER_HUD_H
#define HC_WORLDS_SEA_RENDER_HUD_H

#include "ui/font.h"
#include "worlds/sea/render/camera.h"

typedef struct hc_sea_hud {
    hc_font *font;
    float mark[4 * 3]; /* the frame borrows this */
} hc_sea_hud;

void hc_sea_hud_draw(hc_sea_hud *hud, const hc_view *view, const hc_camera_matrices *matrices,
                     const hc_sea_shot *shot, const hc_sea_swimmer *swimmer, float breath_s);

#endif
