/* The terrain as a density field, and the ways to read it. Lengths in this world are in cells.
 *
 * A sample is a truncated signed distance: roughly its depth inside the rock, in 32nds of a
 * cell, so it saturates about 4 cells from the surface. The samples on the field's six faces are
 * always air, which is what keeps the surface closed.
 *
 * On endless land a field has no samples of its own and no sides: it stands for the bricks round
 * the player, and the functions here read those. */
#ifndef HC_WORLDS_DIG_SIM_FIELD_H
#define HC_WORLDS_DIG_SIM_FIELD_H

#include "worlds/dig/sim/endless/bricks.h"

enum {
    HC_DIG_WIDTH = 200, /* cells along x, and along z */
    HC_DIG_HEIGHT = 100,
    HC_DIG_Y_STRIDE = HC_DIG_WIDTH + 1,
    HC_DIG_Z_STRIDE = HC_DIG_Y_STRIDE * (HC_DIG_HEIGHT + 1),
    HC_DIG_SAMPLES = HC_DIG_Z_STRIDE * (HC_DIG_WIDTH + 1),
    HC_DIG_STEPS_PER_CELL = 32,
    HC_DIG_ROCK = 127,
    HC_DIG_AIR = -127,
    HC_DIG_BEDROCK = 3,  /* no brush changes a sample at or below this height */
    HC_DIG_HEADROOM = 7, /* rock stops this far below the top, so that one can stand on it */

    HC_DIG_CHUNK = 20, /* cells along a chunk's side */
    HC_DIG_CHUNKS_ACROSS = HC_DIG_WIDTH / HC_DIG_CHUNK,
    HC_DIG_CHUNKS_UP = HC_DIG_HEIGHT / HC_DIG_CHUNK,
    HC_DIG_CHUNKS = HC_DIG_CHUNKS_ACROSS * HC_DIG_CHUNKS_UP * HC_DIG_CHUNKS_ACROSS,
    HC_DIG_CHUNK_MARGIN = 2, /* how far outside itself a chunk's meshes read the field */

    HC_DIG_EDIT_LOG = 1024 /* edits remembered: many seconds of digging */
};

/* A set of chunks. */
typedef struct hc_dig_chunk_set {
    bool has[HC_DIG_CHUNKS];
} hc_dig_chunk_set;

/* Each edit raises the revision and logs its bounds in a ring buffer. A cache of the field keeps
 * the revision that it was made from and asks what has changed since, so it never writes here. */
typedef struct hc_dig_field {
    int8_t samples[HC_DIG_SAMPLES];
    uint64_t revision;
    hc_grid_box edits[HC_DIG_EDIT_LOG];
    hc_dig_bricks *bricks; /* borrowed; NULL unless the land is endless */
} hc_dig_field;

typedef struct hc_dig_changes {
    bool any;
    hc_grid_box box;         /* round all the edits */
    hc_dig_chunk_set chunks; /* whose meshes are stale */
} hc_dig_changes;

static inline size_t hc_dig_index(int32_t x, int32_t y, int32_t z) {
    const int32_t index = x + y * HC_DIG_Y_STRIDE + z * HC_DIG_Z_STRIDE;
    return (size_t)index;
}

static inline hc_volume hc_dig_volume(const hc_dig_field *field) {
    return (hc_volume){field->samples, HC_DIG_Y_STRIDE, HC_DIG_Z_STRIDE};
}

static inline hc_grid_box hc_dig_whole_box(void) {
    return (hc_grid_box){{0, 0, 0}, {HC_DIG_WIDTH, HC_DIG_HEIGHT, HC_DIG_WIDTH}};
}

static inline hc_vec3 hc_dig_raised(hc_vec3 point, float height) {
    return hc_v3(point.x, point.y + height, point.z);
}

static inline float hc_dig_distance(hc_vec3 a, hc_vec3 b) {
    return hc_v3_length(hc_v3_sub(a, b));
}

/* The length of a vector as seen from above. */
static inline float hc_dig_run(hc_vec3 v) {
    return sqrtf(v.x * v.x + v.z * v.z);
}

/* The point at that height in the middle of the island. */
static inline hc_vec3 hc_dig_middle(float height) {
    return hc_v3(HC_DIG_WIDTH / 2.0f, height, HC_DIG_WIDTH / 2.0f);
}

/* Interpolates the eight samples round a point, which must be inside the grid. */
static inline float hc_dig_trilinear(const int8_t *grid, size_t y_stride, size_t z_stride,
                                     hc_vec3 p) {
    const int32_t x = (int32_t)p.x;
    const int32_t y = (int32_t)p.y;
    const int32_t z = (int32_t)p.z;
    const hc_vec3 t = hc_v3_sub(p, hc_v3((float)x, (float)y, (float)z));
    const int8_t *corner = grid + (size_t)x + (size_t)y * y_stride + (size_t)z * z_stride;
    const int8_t *back = corner + z_stride;
    const float front_value = hc_lerpf(hc_lerpf(corner[0], corner[1], t.x),
                                       hc_lerpf(corner[y_stride], corner[y_stride + 1], t.x), t.y);
    const float back_value = hc_lerpf(hc_lerpf(back[0], back[1], t.x),
                                      hc_lerpf(back[y_stride], back[y_stride + 1], t.x), t.y);
    return hc_lerpf(front_value, back_value, t.z);
}

/* The field between its samples, in cells: positive in rock. Beyond the field there is air. */
float hc_dig_density(const hc_dig_field *field, hc_vec3 point);

/* The negated gradient as a unit vector, by central differences `span` either way. It is zero
 * where the field is constant. */
hc_vec3 hc_dig_normal(const hc_dig_field *field, hc_vec3 point, float span);

/* How far a ray from the air goes, along a unit vector, before it meets rock; `reach` if it meets
 * none. It is for aiming and looking, and may miss a sliver thinner than half a cell. */
float hc_dig_raycast(const hc_dig_field *field, hc_vec3 from, hc_vec3 direction, float reach);

/* Whether such a ray gets from one point to the other. */
bool hc_dig_line_of_sight(const hc_dig_field *field, hc_vec3 from, hc_vec3 to);

/* The first ground below a point in the air; at height 0 if there is none. */
hc_vec3 hc_dig_ground_below(const hc_dig_field *field, hc_vec3 point);

/* The samples within `radius` of a point along each axis, cut to the field. */
hc_grid_box hc_dig_box_around(hc_vec3 centre, float radius);

static inline hc_grid_box hc_dig_box_union(hc_grid_box a, const hc_grid_box *b) {
    for (int axis = 0; axis < 3; axis++) {
        a.low[axis] = hc_mini(a.low[axis], b->low[axis]);
        a.high[axis] = hc_maxi(a.high[axis], b->high[axis]);
    }
    return a;
}

/* The chunk that holds a sample. */
static inline size_t hc_dig_chunk_at(int32_t x, int32_t y, int32_t z) {
    const int32_t across = hc_mini(x / HC_DIG_CHUNK, HC_DIG_CHUNKS_ACROSS - 1);
    const int32_t up = hc_mini(y / HC_DIG_CHUNK, HC_DIG_CHUNKS_UP - 1);
    const int32_t along = hc_mini(z / HC_DIG_CHUNK, HC_DIG_CHUNKS_ACROSS - 1);
    const int32_t chunk = (along * HC_DIG_CHUNKS_UP + up) * HC_DIG_CHUNKS_ACROSS + across;
    return (size_t)chunk;
}

/* The chunk's samples. */
hc_grid_box hc_dig_chunk_box(size_t chunk);

/* Adds the chunks that come within `margin` of a box. */
void hc_dig_chunk_set_add(hc_dig_chunk_set *set, const hc_grid_box *box, int32_t margin);

/* One sample, on either kind of land. On an island it must be within the field. */
static inline int8_t hc_dig_sample(const hc_dig_field *field, int32_t x, int32_t y, int32_t z) {
    return (int8_t)(field->bricks ? hc_dig_bricks_get(field->bricks, x, y, z)
                                  : field->samples[hc_dig_index(x, y, z)]);
}
void hc_dig_set_sample(hc_dig_field *field, int32_t x, int32_t y, int32_t z, int8_t sample);

/* Makes air of the samples whose x or z is `at`. */
void hc_dig_field_clear_side(hc_dig_field *field, int32_t at);

/* Whoever writes samples must then say which. */
void hc_dig_field_log_edit(hc_dig_field *field, const hc_grid_box *box);

/* Adds a box of samples, which must be within the field. */
void hc_dig_changes_add(hc_dig_changes *changes, const hc_grid_box *box);

/* If the log no longer reaches back that far, the answer is everything. */
hc_dig_changes hc_dig_changes_since(const hc_dig_field *field, uint64_t revision);

#endif
