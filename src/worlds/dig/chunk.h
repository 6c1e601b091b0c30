/* One chunk's meshes, at three levels of detail.
 *
 * The finest is marching cubes. Each coarser one merges the vertices that share a block of the
 * field, 2 or 4 cells wide, into their mean, and drops the faces that this leaves without area.
 * That mean comes from the field alone, so neighbouring chunks agree on it, and an edit shows at
 * every level. With distance a vertex slides towards the one that it merges into, and has got there
 * before its chunk changes level: nothing pops, and no crack opens between levels. */
#ifndef HC_WORLDS_DIG_CHUNK_H
#define HC_WORLDS_DIG_CHUNK_H

#include "worlds/dig/paint.h"

enum {
    HC_DIG_LEVELS = 3
};

#define HC_DIG_NO_FACE UINT32_MAX

typedef struct hc_dig_level {
    hc_builder mesh; /* its colours are those of the lit faces, once `lit` is set */
    bool lit;
    hc_grid_box unlit;  /* until then, it holds the centres of the faces that are not */
    uint32_t *merges;   /* for each vertex, the one that it becomes at the next level */
    uint32_t *survives; /* for each face, the one that it becomes, or HC_DIG_NO_FACE */
    size_t merge_capacity, survive_capacity;
} hc_dig_level;

/* Start it zeroed. */
typedef struct hc_dig_chunk {
    hc_dig_level levels[HC_DIG_LEVELS];
    hc_vec3 low, high; /* bounds on every level */
} hc_dig_chunk;

/* The distances from the eye over which each level turns into the next. */
typedef struct hc_dig_detail {
    hc_vec3 eye;
    float start[HC_DIG_LEVELS - 1], end[HC_DIG_LEVELS - 1];
} hc_dig_detail;

/* The faces under the bedrock, which nobody can see, are left out. */
bool hc_dig_chunk_mesh(hc_dig_chunk *chunk, size_t number, const hc_dig_field *field,
                       hc_marcher *marcher, hc_error *error);
void hc_dig_chunk_release(hc_dig_chunk *chunk);

/* Full detail reaches `distance` from the eye. */
hc_dig_detail hc_dig_detail_at(hc_vec3 eye, float distance);

/* From a point to the nearest point of the chunk's bounds. */
float hc_dig_chunk_distance(const hc_dig_chunk *chunk, hc_vec3 point);

int hc_dig_chunk_level(const hc_dig_chunk *chunk, const hc_dig_detail *detail);

/* Whether any of that level's vertices has started to slide. */
bool hc_dig_chunk_morphs(const hc_dig_chunk *chunk, int level, const hc_dig_detail *detail);

/* Writes a level's vertices as they have slid, and its colours as they have blended with the next
 * level's, into arrays of the same sizes. `shares` is room for a number a vertex. */
void hc_dig_chunk_morph(const hc_dig_chunk *chunk, int level, const hc_dig_detail *detail,
                        float *positions, uint32_t *colors, uint16_t *shares);

#endif
