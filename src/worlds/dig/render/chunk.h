/* One chunk's meshes, at three levels of detail (LODs). The chunk owns them.
 *
 * The finest is marching cubes. Each coarser one is made by vertex clustering: the vertices that
 * share a block of the field, 2 or 4 cells wide, merge into their mean, and the faces that this
 * leaves without area are dropped. That mean comes from the field alone, so neighbouring chunks
 * agree on it, and an edit shows at every LOD. On endless land rock may cross a side of the field.
 * Vertices on a side never merge, so the next tile agrees on those too.
 *
 * With distance a vertex geomorphs: it slides towards the one that it merges into, and has got
 * there before its chunk changes LOD. So nothing pops, and no crack opens between LODs. */
#ifndef HC_WORLDS_DIG_RENDER_CHUNK_H
#define HC_WORLDS_DIG_RENDER_CHUNK_H

#include <float.h>

#include "geometry/builder.h"
#include "simd/path.h"
#include "worlds/dig/sim/field.h"

enum {
    HC_DIG_LODS = 3
};

#define HC_DIG_NO_FACE UINT32_MAX

typedef struct hc_dig_lod {
    hc_builder mesh;   /* its colours are those of the lit faces, once `lit` is set */
    uint32_t *albedos; /* for each face, once `painted` is set */
    uint32_t *decals;  /* for each face, its place in decals.c's cache; painting zeroes it */
    bool painted, lit;
    hc_grid_box unlit;    /* until it is lit, this holds the centres of the faces that are not */
    uint32_t *vertex_map; /* for each vertex, the one that it becomes at the next LOD */
    uint32_t *face_map;   /* for each face, the one that it becomes, or HC_DIG_NO_FACE */
    size_t albedo_capacity, decal_capacity, vertex_map_capacity, face_map_capacity;
} hc_dig_lod;

/* Start it zeroed. */
typedef struct hc_dig_chunk {
    hc_dig_lod lods[HC_DIG_LODS];
    hc_vec3 low, high; /* bounds on every LOD */
    int thinned;       /* how many of its LODs, from the finest, have been freed */
} hc_dig_chunk;

/* The distances from the eye over which each LOD turns into the next. */
typedef struct hc_dig_lod_ranges {
    hc_vec3 eye;
    float start[HC_DIG_LODS - 1], end[HC_DIG_LODS - 1];
} hc_dig_lod_ranges;

/* An axis-aligned box. */
typedef struct hc_dig_bounds {
    hc_vec3 low, high;
} hc_dig_bounds;

#define HC_DIG_NO_BOUNDS                                                                           \
    ((hc_dig_bounds){{FLT_MAX, FLT_MAX, FLT_MAX}, {-FLT_MAX, -FLT_MAX, -FLT_MAX}})

/* The box grown to hold a mesh too. */
hc_dig_bounds hc_dig_bounds_add(hc_dig_bounds bounds, const hc_builder *mesh);

/* A moving light, added to the faces round it whichever way they look. */
typedef struct hc_dig_glow {
    hc_vec3 centre;
    float radius; /* 0 for none */
    uint32_t color;
    float hollow; /* makes it a shell, brightest at this distance and `radius` thick each way */
} hc_dig_glow;

/* Puts HC_MAX_LANES zeroed vertices and faces after a mesh's own, without counting them, so that
 * vector code may run past its end. False if the builder has failed. */
bool hc_dig_pad_mesh(hc_builder *mesh);

/* The faces under the bedrock, which nobody can see, are left out. False if memory runs out. */
bool hc_dig_chunk_mesh(hc_dig_chunk *chunk, size_t number, const hc_dig_field *field,
                       hc_marcher *marcher);
void hc_dig_chunk_release(hc_dig_chunk *chunk);

/* Frees the LODs that are finer than `lod`, until it is next meshed. */
void hc_dig_chunk_thin(hc_dig_chunk *chunk, int lod);

/* Gives back the room that its arrays keep for growing. */
void hc_dig_chunk_shrink(hc_dig_chunk *chunk);

static inline bool hc_dig_chunk_is_empty(const hc_dig_chunk *chunk) {
    return !chunk->thinned && chunk->lods[0].mesh.face_count == 0;
}

/* In a large picture, full detail reaches `distance` from the eye. `detail` is hc_detail's. */
hc_dig_lod_ranges hc_dig_lod_ranges_at(hc_vec3 eye, float distance, float detail);

/* From a point to the nearest point of the chunk's bounds. */
float hc_dig_chunk_distance(const hc_dig_chunk *chunk, hc_vec3 point);

/* And to the farthest. */
float hc_dig_chunk_far_distance(const hc_dig_chunk *chunk, hc_vec3 point);

int hc_dig_chunk_lod(const hc_dig_chunk *chunk, const hc_dig_lod_ranges *ranges);

/* Whether any of that LOD's vertices has started to slide. */
bool hc_dig_chunk_geomorphs(const hc_dig_chunk *chunk, int lod, const hc_dig_lod_ranges *ranges);

/* Writes an LOD's vertices as they have slid, and its colours as they have blended with the next
 * LOD's. `weights` is room for a number a vertex. Each array needs HC_MAX_LANES items to spare. */
HC_LANES_DECLARE(void, hc_dig_chunk_geomorph,
                 (const hc_dig_chunk *chunk, int lod, const hc_dig_lod_ranges *ranges,
                  float *positions, uint32_t *colors, uint32_t *weights));

/* Writes a padded mesh's colours with those lights added. `colors` may be the mesh's own, and
 * `lights` is room for a colour a vertex. */
HC_LANES_DECLARE(void, hc_dig_add_glows,
                 (const hc_mesh *mesh, const hc_dig_glow *glows, size_t count, uint32_t *colors,
                  uint32_t *lights));

/* Dirty regions for lighting: in each of these chunks, the faces whose centres are in its box
 * need lighting anew. Start it zeroed. */
typedef struct hc_dig_relight {
    hc_dig_chunk_set chunks;
    hc_grid_box boxes[HC_DIG_CHUNKS];
} hc_dig_relight;

/* Adds whatever is within `margin` of a box, which may reach outside the field. */
void hc_dig_relight_add(hc_dig_relight *relight, hc_grid_box box, int32_t margin);

#endif
