/* Turns points added up on black into the finished picture, as film does light: a tone curve, a
 * halo round dense places, and the background. It also meters the light, so that a figure is as
 * bright with ten thousand points as with five million. */
#ifndef HC_WORLDS_CHAOS_GLOW_H
#define HC_WORLDS_CHAOS_GLOW_H

#include "raster/effects.h"
#include "worlds/chaos/pieces.h"

/* A node of the grid is red, green, blue and a count of points. */
enum {
    HC_GLOW_CHANNELS = 4,
    HC_GLOW_SHADES = 256
};

/* Start it as {0}. The frame borrows it. */
typedef struct hc_chaos_glow {
    int width, height; /* of the view */
    int shift;         /* nodes are 1 << shift pixels apart */
    size_t pitch;      /* floats from one row of nodes to the next */
    size_t length;     /* floats in a grid */
    float *storage;
    size_t capacity;
    float *near, *wide,
        *spare; /* the light, blurred less and more; at the end, near is the ground */
    hc_simd path;
    hc_rgb tint; /* of the points, times the contrast */
    hc_rgb veil; /* the background that still shows through them, from 0 to 255 */
    float heat;
    bool by_density;
    uint32_t shades[HC_GLOW_SHADES]; /* for each brightness, if by_density */
} hc_chaos_glow;

typedef struct hc_chaos_film {
    uint32_t background, tint;
    float halo;      /* the strength, with 1 the usual */
    float heat;      /* how white the densest places burn, from 0 to 1 */
    float contrast;  /* from 0, which leaves only the background, to 1 */
    bool by_density; /* colour comes from the palettes below, and not from the points */
    int32_t palettes[2];
    float blend; /* from the first palette to the second */
} hc_chaos_film;

void hc_chaos_glow_release(hc_chaos_glow *glow);
bool hc_chaos_glow_begin(hc_chaos_glow *glow, const hc_view *view, hc_error *error);

/* Adds pieces whose weights count for `share` of the picture. */
void hc_chaos_glow_gather(hc_chaos_glow *glow, const hc_chaos_pieces *pieces,
                          const hc_camera_matrices *matrices, float share);

/* Adds the effect to the frame. Returns the share of the points that lie, where most of them are,
 * on one square of the screen a hundredth of its height across. */
float hc_chaos_glow_finish(hc_chaos_glow *glow, hc_renderer *renderer, const hc_chaos_film *film);

/* The node at a pixel's top left. */
size_t hc_chaos_glow_node(const hc_chaos_glow *glow, int x, int y);

/* to[i] = (from[i - step] + 2 from[i] + from[i + step]) / 4, for a multiple of HC_MAX_LANES. */
HC_LANES_DECLARE(void, hc_chaos_blur, (float *to, const float *from, size_t count, size_t step));
HC_LANES_DECLARE(void, hc_chaos_develop, (const void *glow, hc_tile *tile));

#endif
