/* What the built-in worlds may ask of the rasteriser beyond its public API: their own per-pixel
 * passes (effects), which run on each tile while it is in the cache; labels for their draws; and a
 * second renderer for reflections and shadows. */
#ifndef HC_RASTER_EFFECTS_H
#define HC_RASTER_EFFECTS_H

#include <float.h>

#include "base/pool.h"
#include "halcyon/renderer.h"
#include "simd/path.h"

enum {
    /* 64x64 colours and depths take 32 KB, the size of a common level 1 data cache. */
    HC_TILE_SHIFT = 6,
    HC_TILE_SIZE = 1 << HC_TILE_SHIFT,
    HC_TILE_PIXELS = HC_TILE_SIZE * HC_TILE_SIZE,
    HC_STRIP_WIDTH = 4,
    HC_STRIP_PIXELS = HC_STRIP_WIDTH * HC_TILE_SIZE,
    HC_MAX_EFFECTS = 8,
    HC_MAX_SKY_SAMPLES = 96
};

/* The depth of a pixel that nothing opaque covers. Depth is reversed, so that greater is nearer,
 * and anything drawn beats this. */
#define HC_EMPTY_DEPTH (-FLT_MAX)

/* A square of the frame, stored as upright strips four pixels wide. Any vector of 4, 8 or 16
 * neighbours in memory is thus a block of 4x1, 4x2 or 4x4 pixels. */
typedef struct hc_tile {
    _Alignas(64) uint32_t color[HC_TILE_PIXELS];
    float depth[HC_TILE_PIXELS]; /* z/w */
    hc_rect area; /* the part inside the frame; pixels beyond it hold anything and are dropped */
} hc_tile;

/* Where a tile keeps the pixel that is x across and y down from its corner. */
static inline int hc_tile_index(int x, int y) {
    return (x >> 2) * HC_STRIP_PIXELS + y * HC_STRIP_WIDTH + (x & 3);
}

/* When in the frame an effect runs. */
typedef enum hc_effect_phase {
    /* After the opaque draws, before sky and fog. It may change colours and depths: a pixel that it
     * gives a depth is fogged like any other, and hides blended draws behind it. The depths must
     * not depend on the colours, which are face ids while those are captured. */
    HC_EFFECT_SURFACE,
    /* Post-processing: after the blended draws, before the overlay. */
    HC_EFFECT_POST
} hc_effect_phase;

/* Called once a tile, on any thread. Each pixel's result may depend only on the context and on the
 * tile's pixels within `area`. */
typedef void hc_effect(const void *context, hc_tile *tile);

/* For this frame; the context is borrowed until hc_frame_end. Effects run in the order added. */
void hc_frame_add_effect(hc_renderer *renderer, hc_effect_phase phase, hc_effect *effect,
                         const void *context);

/* Unit directions, and the sky's colour in each (0 to 255 a channel), as a structure of arrays.
 * Beyond `count` there are more of the same, to fill a whole vector. */
typedef struct hc_sky_samples {
    float x[HC_MAX_SKY_SAMPLES], y[HC_MAX_SKY_SAMPLES], z[HC_MAX_SKY_SAMPLES];
    float r[HC_MAX_SKY_SAMPLES], g[HC_MAX_SKY_SAMPLES], b[HC_MAX_SKY_SAMPLES];
    int count;
} hc_sky_samples;

/* Changes each sample's colour, by its direction alone. It is called on any thread, and sees only
 * every eighth pixel each way, so it suits only soft shapes. */
typedef void hc_sky_painter(const void *context, hc_sky_samples *samples);

/* For this frame, if it has a sky. */
void hc_frame_paint_sky(hc_renderer *renderer, hc_sky_painter *painter, const void *context);

/* What a draw is, for `halcyon explain` and the debug views. */
typedef struct hc_draw_label {
    const char *name; /* outlives the frame; NULL if the draw has no name */
    /* Tells things of one name apart: a hash of a chunk's coordinates, say. It picks their colours
     * in the debug views, so it should stay the same from frame to frame. */
    uint64_t key;
} hc_draw_label;

/* The public draw calls, each with the name and the key of its label. */
void hc_draw_mesh_as(hc_renderer *renderer, const char *name, uint64_t key, const hc_mesh *mesh,
                     const hc_draw_desc *desc);
void hc_draw_points_as(hc_renderer *renderer, const char *name, uint64_t key,
                       const hc_points *points, const hc_draw_desc *desc);
void hc_draw_lines_as(hc_renderer *renderer, const char *name, uint64_t key, const hc_lines *lines,
                      const hc_draw_desc *desc);
void hc_draw_sprite_as(hc_renderer *renderer, const char *name, const hc_sprite *sprite);

/* Makes *sibling, which starts as NULL, a renderer of this size that shares the parent's SIMD path
 * and threads. Call it before each use, and it allocates only for a new width or more rows than
 * before. Release it with hc_renderer_destroy, before or after the parent. */
bool hc_renderer_sibling(const hc_renderer *parent, hc_renderer **sibling, int width, int height,
                         hc_error *error);

/* Between frames. The last frame's image stays, at its old size, until the next hc_frame_end. */
bool hc_renderer_resize(hc_renderer *renderer, int width, int height, hc_error *error);

/* hc_frame_end, but the picture is painted in `pixels`, which saves a copy. They have the frame's
 * size, and no draw may read them. NULL means the renderer's own. */
const hc_image *hc_frame_end_in(hc_renderer *renderer, uint32_t *pixels, hc_error *error);

hc_simd hc_renderer_path(const hc_renderer *renderer);

/* Its threads, which are free for other work at any time outside hc_frame_end. */
hc_pool *hc_renderer_pool(const hc_renderer *renderer);

#endif
