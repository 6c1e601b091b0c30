/* The inside of the ring as one unbroken surface: fine chunks where the land may have risen, and
 * bare plates round the rest. Every vertex is bent onto the ring by itself, and a vertex that two
 * meshes share is worked out from the same numbers in both, so there are no cracks to hide. */
#ifndef HC_WORLDS_RING_GROUND_H
#define HC_WORLDS_RING_GROUND_H

#include "geometry/builder.h"
#include "worlds/ring/relief.h"

enum {
    HC_RING_CHUNK_VERTICES = (HC_RING_ROWS + 1) * (HC_RING_COLUMNS + 1),
    HC_RING_CHUNK_FACES = HC_RING_ROWS * 2 * HC_RING_COLUMNS
};

typedef struct hc_ring_patch {
    float positions[3 * (HC_RING_CHUNK_VERTICES + HC_MAX_LANES) + 1]; /* vectors overrun the end */
    uint32_t colors[HC_RING_CHUNK_FACES];
} hc_ring_patch;

/* Start it zeroed. The frame borrows it. */
typedef struct hc_ring_ground {
    hc_ring_land land;
    hc_ring_relief relief;
    hc_ring_patch patches[HC_RING_NEAR_CHUNKS];
    uint32_t indices[3 * HC_RING_CHUNK_FACES];
    hc_builder plates;
} hc_ring_ground;

void hc_ring_ground_start(hc_ring_ground *ground, uint64_t seed, hc_simd path);
void hc_ring_ground_release(hc_ring_ground *ground);

/* Comes before the calls below, with the same moment. */
bool hc_ring_ground_prepare(hc_ring_ground *ground, const hc_ring_moment *moment, hc_error *error);

/* One of the near chunks, already lit. */
hc_mesh hc_ring_ground_chunk(hc_ring_ground *ground, const hc_ring_moment *moment, int chunk);

/* Whether any of a near chunk, or of the trees on it, might be seen. */
bool hc_ring_ground_in_sight(const hc_ring_ground *ground, const hc_ring_moment *moment,
                             const hc_frustum *frustum, int chunk);

void hc_ring_ground_draw(hc_ring_ground *ground, const hc_ring_moment *moment,
                         hc_renderer *renderer, const hc_frustum *frustum);

/* What the kernel needs to make one patch. */
typedef struct hc_ring_patch_job {
    const hc_ring_chunk *chunk;
    const hc_ring_row *rows;
    const float *heights, *shadows; /* the chunk's first row in each field */
    const hc_ring_moment *moment;
    hc_rgb flat, plates[HC_RING_PLATES]; /* the lifeless colours, from 0 to 255 */
} hc_ring_patch_job;

HC_LANES_DECLARE(void, hc_ring_make_patch, (hc_ring_patch * patch, const hc_ring_patch_job *job));

#endif
