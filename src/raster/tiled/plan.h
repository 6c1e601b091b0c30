/* Cutting a frame into jobs that threads can take in any order. The cuts depend only on the draws,
 * never on the number of threads. */
#ifndef HC_RASTER_TILED_PLAN_H
#define HC_RASTER_TILED_PLAN_H

#include "raster/tiled/bin.h"

/* A run of a big mesh's vertices. */
typedef struct hc_vertex_job {
    const hc_draw *draw;
    size_t first, count;
} hc_vertex_job;

/* It owns its arrays, and keeps them between frames. Start it zeroed. */
typedef struct hc_plan {
    const hc_draw **order; /* the draws, pass by pass */
    size_t order_capacity;
    hc_batch *batches; /* in that order */
    size_t batch_count, batch_capacity;
    size_t pass_starts[HC_PASS_COUNT + 1]; /* each pass's first batch */

    /* A small mesh stays in one batch, whose worker transforms it and finds the vertices still in
     * its cache. A big one is shared among batches, so it is transformed beforehand, into `store`.
     */
    hc_vertex_job *vertex_jobs;
    size_t vertex_job_count, vertex_job_capacity;
    size_t *store_offsets; /* by index in the frame's draws */
    size_t offset_capacity;
    hc_vertex_store store;
    size_t most_small_vertices;
} hc_plan;

bool hc_plan_frame(hc_plan *plan, const hc_frame *frame, hc_error *error);
void hc_plan_release(hc_plan *plan);

bool hc_mesh_is_big(const hc_draw *draw);

/* Where a big mesh's vertices are. */
hc_vertex_set hc_plan_vertices(const hc_plan *plan, const hc_frame *frame, const hc_draw *draw);

#endif
