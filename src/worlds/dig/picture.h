/* Draws a game: sky, sea, land, plants, props and HUD. */
#ifndef HC_WORLDS_DIG_PICTURE_H
#define HC_WORLDS_DIG_PICTURE_H

#include "worlds/dig/game.h"

typedef struct hc_dig_picture hc_dig_picture;

/* It keeps the game's address, and changes nothing there but the field's list of changes. */
hc_dig_picture *hc_dig_picture_create(hc_dig_game *game, hc_simd simd, hc_error *error);
void hc_dig_picture_destroy(hc_dig_picture *picture);

/* Call it when the settings have changed. */
void hc_dig_picture_restyle(hc_dig_picture *picture);

bool hc_dig_picture_draw(hc_dig_picture *picture, const hc_view *view, hc_error *error);

#endif
