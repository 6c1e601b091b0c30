/* Post-processing, which turns points added up on black into the finished picture: tone mapping,
 * bloom round dense places, and the background. It also meters the light for auto-exposure, so that
 * a figure is as bright with ten thousand points as with five million.
 *
 * The bloom does not read the frame. A few points of each instance are splatted on a coarse grid,
 * which is blurred before any tile is drawn, so each tile can then be finished by itself. */
#ifndef HC_WORLDS_CHAOS_RENDER_BLOOM_H
#define HC_WORLDS_CHAOS_RENDER_BLOOM_H

#include "raster/effects.h"
#include "worlds/chaos/render/instances.h"
#include "worlds/chaos/sim/sim.h"

/* A node of the grid is red, green, blue and a count of points. */
enum {
    HC_BLOOM_CHANNELS = 4,
    HC_BLOOM_RAMP_SIZE = 256
};

/* Start it as {0}. It owns `storage`, which holds the three grids. The frame borrows it. */
typedef struct hc_chaos_bloom {
    int width, height; /* of the view */
    int shift;         /* nodes are 1 << shift pixels apart */
    size_t pitch;      /* floats from one row of nodes to the next */
    size_t length;     /* floats in a grid */
    float *storage;
    size_t capacity;
    float *near, *wide; /* the light, blurred less and more; at the end, `near` is the backdrop */
    float *scratch;
    hc_simd path;
    hc_rgb tint;     /* of the points, times the contrast */
    hc_rgb residual; /* the background that still shows through them, from 0 to 255 */
    bool by_density; /* colour comes from the ramp, and not from the points */
    uint32_t ramp[HC_BLOOM_RAMP_SIZE]; /* for each brightness, if by_density */
} hc_chaos_bloom;

void hc_chaos_bloom_release(hc_chaos_bloom *bloom);
bool hc_chaos_bloom_begin(hc_chaos_bloom *bloom, const hc_view *view, hc_error *error);

/* Adds instances whose weights count for `share` of the picture. */
void hc_chaos_bloom_gather(hc_chaos_bloom *bloom, const hc_chaos_instances *instances,
                           const hc_camera_matrices *matrices, float share);

/* Adds the effect to the frame. `blend` is the newer layer's share of the cross-fade, and `shown`
 * the part of the points that is drawn. Returns the share of the points that lie, where most of
 * them are, on one square of the screen a hundredth of its height across. */
float hc_chaos_bloom_finish(hc_chaos_bloom *bloom, hc_renderer *renderer, const hc_chaos_sim *sim,
                            float blend, float shown);

/* The node at a pixel's top left. */
size_t hc_chaos_bloom_node(const hc_chaos_bloom *bloom, int x, int y);

/* to[i] = (from[i - step] + 2 from[i] + from[i + step]) / 4, for a multiple of HC_MAX_LANES. */
HC_LANES_DECLARE(void, hc_chaos_blur, (float *to, const float *from, size_t count, size_t step));
/* The hc_effect that tone-maps a tile over the backdrop. */
HC_LANES_DECLARE(void, hc_chaos_tone_map, (const void *bloom, hc_tile *tile));

#endif
