/* The tiled pipeline: the reference's pixels, by way of vectors, tiles and threads. It is a
 * sort-middle renderer: geometry is shared among the threads by batch, sorted into tiles, and then
 * shared out again by tile. */
#ifndef HC_RASTER_TILED_PIPELINE_H
#define HC_RASTER_TILED_PIPELINE_H

#include "base/pool.h"
#include "raster/tiled/plan.h"

/* Its working memory, kept between frames. Start it zeroed. */
typedef struct hc_pipeline {
    hc_plan plan;
    struct hc_worker *workers; /* one a thread */
    size_t worker_count;
} hc_pipeline;

bool hc_pipeline_paint(hc_pipeline *pipeline, const hc_frame *frame, hc_simd path, hc_pool *pool,
                       const hc_image *image, hc_error *error);
void hc_pipeline_release(hc_pipeline *pipeline);

#endif
