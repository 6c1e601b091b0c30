/* A frame seen from outside: its camera stays where it is, and a second one looks at its frustum
 * and at what became of each face. What the world never submitted is simply missing. */
#ifndef HC_RASTER_DEBUG_OUTSIDE_H
#define HC_RASTER_DEBUG_OUTSIDE_H

#include "raster/reference/assemble.h"

/* Where the second camera is, compared with where it starts: above and behind the first. */
typedef struct hc_vantage {
    float yaw, pitch;
    hc_vec3 offset; /* in sizes of the scene */
} hc_vantage;

/* Start it zeroed. It keeps its memory between frames. */
typedef struct hc_outside {
    hc_vantage vantage;
    float heading; /* the first camera's yaw, as last seen */
    float frustum[12 * 6];
    uint32_t *colors;
    size_t color_capacity;
} hc_outside;

/* What tints a face with that fate. */
uint32_t hc_fate_color(hc_fate fate);

/* Turns the second camera, and moves it right, up and forward in its own frame. */
void hc_outside_fly(hc_outside *outside, float yaw, float pitch, hc_vec3 move);

/* Rewrites the open frame. */
bool hc_outside_show(hc_outside *outside, hc_renderer *renderer, hc_error *error);
void hc_outside_release(hc_outside *outside);

#endif
