/* Ways to watch a frame being painted. A frame that nobody watches pays nothing for them. */
#ifndef HC_RASTER_OBSERVER_H
#define HC_RASTER_OBSERVER_H

#include "raster/reference/setup.h"

struct hc_assembly;
struct hc_draw;

/* A pixel that an item covers. */
typedef struct hc_fragment {
    const struct hc_draw *draw;
    size_t item;
    const hc_triangle *piece; /* NULL for a sprite */
    int x, y;
    float depth, stored_depth; /* its own, and what the pixel held */
    bool passed;               /* the depth test */
    uint32_t color, weight;    /* the weight, 0 to 256, counts only if it is blended */
    uint32_t before, after;    /* the pixel's colour */
} hc_fragment;

/* The steps that go over the whole picture, in order. */
typedef enum hc_sweep {
    HC_SWEEP_SURFACE_EFFECTS,
    HC_SWEEP_RESOLVE,
    HC_SWEEP_POST_EFFECTS
} hc_sweep;

/* Looks over the reference's shoulder, for debug views and explanations. Any call may be NULL. */
typedef struct hc_observer {
    void *context;
    /* After an item is assembled (NULL for a sprite). Returning false leaves it unpainted. */
    bool (*item)(void *context, const struct hc_draw *draw, size_t item,
                 const struct hc_assembly *assembly);
    void (*fragment)(void *context, const hc_fragment *fragment);
    /* After each sweep, with the whole picture so far. It may change the colours. */
    void (*swept)(void *context, hc_sweep sweep, uint32_t *colors, const float *depths);
} hc_observer;

/* For the open frame, which the reference will then paint whatever the renderer's path. */
void hc_frame_observe(hc_renderer *renderer, hc_observer observer);

/* The fast pipeline's stages, as they can be timed. */
typedef enum hc_pipeline_stage {
    HC_STAGE_TRANSFORM,
    HC_STAGE_SETUP, /* with culling, clipping and lighting */
    HC_STAGE_BIN,
    HC_STAGE_FILL,
    HC_STAGE_EFFECTS,
    HC_STAGE_RESOLVE,
    HC_STAGE_STORE,
    HC_STAGE_COUNT
} hc_pipeline_stage;

typedef struct hc_stopwatch {
    double (*now_s)(void);          /* the library has no clock of its own */
    double seconds[HC_STAGE_COUNT]; /* of the last frame, summed over its threads */
} hc_stopwatch;

/* For the open frame. The stopwatch is borrowed until hc_frame_end. */
void hc_frame_time(hc_renderer *renderer, hc_stopwatch *stopwatch);

/* Opens the frame that has just ended again, with its draws but unwatched, to be added to and
 * painted once more. What its draws borrowed must still be there. */
void hc_frame_reopen(hc_renderer *renderer);

#endif
