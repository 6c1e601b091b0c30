/* Draws a journey: sky, land, water and all that is over them. It holds what the frame borrows. */
#ifndef HC_WORLDS_DREAM_PICTURE_H
#define HC_WORLDS_DREAM_PICTURE_H

#include "worlds/dream/bird.h"
#include "worlds/dream/journey.h"

typedef struct hc_dream_picture hc_dream_picture;

hc_dream_picture *hc_dream_picture_create(uint64_t seed, hc_error *error);
void hc_dream_picture_destroy(hc_dream_picture *picture);

/* The bird must be posed already. */
bool hc_dream_picture_draw(hc_dream_picture *picture, const hc_dream_journey *journey,
                           const hc_dream_bird *bird, const hc_view *view, hc_error *error);

/* The land all round the bird, as far as one sees, with the bird above the origin. */
bool hc_dream_picture_export(hc_dream_picture *picture, const hc_dream_journey *journey,
                             const hc_geometry_sink *sink, hc_error *error);

#endif
