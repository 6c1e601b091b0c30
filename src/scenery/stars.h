/* A field of stars, infinitely far off. Each is spread over the pixels round its exact place, so it
 * glides as the camera turns and keeps its brightness. The frame borrows the dots from the hc_stars
 * until hc_frame_end. */
#ifndef HC_SCENERY_STARS_H
#define HC_SCENERY_STARS_H

#include "runtime/view.h"

typedef struct hc_stars hc_stars;

/* The pole of the galaxy, whose plane the stars crowd towards. */
#define HC_GALACTIC_POLE ((hc_vec3){0.66f, -0.62f, -0.4243f})

typedef struct hc_stars_desc {
    float brightness; /* 0 to 1 */
    float distance;   /* the depth they are drawn at: behind all else, short of the far plane */
    bool horizon;     /* fade them out towards y = 0, and show none below */
    hc_mat4 turn;     /* a rotation of the whole field; default: none */
} hc_stars_desc;

/* `count` over the whole sphere, of which a view shows about a tenth; 5000 is a clear night. */
hc_stars *hc_stars_create(uint64_t seed, size_t count, hc_error *error);
void hc_stars_destroy(hc_stars *stars);

/* Once a frame, before any other blended draw, with a perspective camera. */
void hc_stars_draw(hc_stars *stars, const hc_view *view, const hc_camera_matrices *matrices,
                   const hc_stars_desc *desc);

/* How to draw anything that is infinitely far off: the model space is view space, so that the eye's
 * place costs no precision. */
hc_draw_desc hc_backdrop_draw(const hc_camera_matrices *matrices, hc_blend blend);

#endif
