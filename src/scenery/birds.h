/* Draws a flock (scenery/flock.h) as small flapping birds, in one mesh. */
#ifndef HC_SCENERY_BIRDS_H
#define HC_SCENERY_BIRDS_H

#include "halcyon/renderer.h"
#include "scenery/flock.h"

enum {
    HC_SMALL_BIRD_VERTICES = 20,
    HC_SMALL_BIRD_FACES = 18
};

typedef struct hc_plumage {
    float span; /* from wing tip to wing tip */
    uint32_t body, wing, tip;
} hc_plumage;

/* Room for one flock's mesh. The frame borrows it, so keep one a flock in the world's state. */
typedef struct hc_birds {
    float positions[HC_FLOCK_MAX * HC_SMALL_BIRD_VERTICES * 3];
    uint32_t indices[HC_FLOCK_MAX * HC_SMALL_BIRD_FACES * 3];
    uint32_t colors[HC_FLOCK_MAX * HC_SMALL_BIRD_FACES];
} hc_birds;

/* `desc` may be NULL. Wings are thin, so the draw is always two-sided. */
void hc_birds_draw(hc_birds *birds, hc_renderer *renderer, const hc_flock *flock,
                   const hc_plumage *plumage, const hc_draw_desc *desc);

#endif
