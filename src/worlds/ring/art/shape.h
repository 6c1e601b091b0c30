/* The ring's measurements, and how flat terrain is bent onto it.
 *
 * The ship never moves along the ring: the ring turns under it, about an axis along x at a height
 * of HC_RING_RADIUS. So the ground under the ship is always at y = z = 0, with -z ahead, and only
 * `travel`, a double, grows. On the track, which is the ring laid flat, a place is x across, y
 * above the floor and z behind the ship. Lengths are in the units of the settings. */
#ifndef HC_WORLDS_RING_ART_SHAPE_H
#define HC_WORLDS_RING_ART_SHAPE_H

#include "base/matrix.h"

enum {
    HC_RING_COLUMNS = 128, /* of cells, from rim to rim */
    HC_RING_ROWS = 16,     /* of cells in a chunk */
    HC_RING_CHUNKS = 160,  /* round the ring */
    /* The chunks that may have risen, not counting the one under the ship. */
    HC_RING_AHEAD = 27,
    HC_RING_BEHIND = 14,
    HC_RING_NEAR_CHUNKS = HC_RING_BEHIND + 1 + HC_RING_AHEAD,
    HC_RING_NEAR_ROWS = HC_RING_NEAR_CHUNKS * HC_RING_ROWS + 1, /* of vertices */
    HC_RING_PITCH = 144, /* a row of vertices, padded to whole vectors */
    HC_RING_PLATE = 16,  /* the columns across one plate of the bare floor */
    HC_RING_PLATES = HC_RING_COLUMNS / HC_RING_PLATE
};

#define HC_RING_CELL 1.5f
#define HC_RING_HALF_WIDTH (HC_RING_COLUMNS * HC_RING_CELL / 2)
#define HC_RING_CHUNK_LENGTH (HC_RING_ROWS * HC_RING_CELL)
#define HC_RING_LENGTH (HC_RING_CHUNKS * HC_RING_CHUNK_LENGTH)
#define HC_RING_RADIUS (HC_RING_LENGTH / HC_TAU_F)

/* The floor's origin and axes on the centre line, some way round: the circle's moving frame. */
typedef struct hc_ring_basis {
    hc_vec3 floor, up, ahead;
} hc_ring_basis;

static inline hc_ring_basis hc_ring_basis_at(float ahead) {
    const double angle = (double)ahead / HC_RING_RADIUS;
    const double sine = hc_sin(angle);
    const double cosine = hc_cos(angle);
    return (hc_ring_basis){
        .floor = {0, (float)(HC_RING_RADIUS * (1.0 - cosine)), (float)(-HC_RING_RADIUS * sine)},
        .up = {0, (float)cosine, (float)sine},
        .ahead = {0, (float)sine, (float)-cosine}};
}

/* From the track to the ring. */
static inline hc_vec3 hc_ring_bend(hc_vec3 place) {
    const hc_ring_basis basis = hc_ring_basis_at(-place.z);
    return hc_v3_add_scaled(hc_v3(place.x, basis.floor.y, basis.floor.z), basis.up, place.y);
}

/* From the ring to the track. */
static inline hc_vec3 hc_ring_unbend(hc_vec3 place) {
    const float below_axis = HC_RING_RADIUS - place.y;
    return hc_v3(place.x, HC_RING_RADIUS - sqrtf(below_axis * below_axis + place.z * place.z),
                 HC_RING_RADIUS * hc_atan2f(place.z, below_axis));
}

static inline float hc_ring_column_x(int column) {
    return (float)column * HC_RING_CELL - HC_RING_HALF_WIDTH;
}

static inline int hc_ring_nearest_column(float x) {
    return hc_clampi(hc_floor_int((x + HC_RING_HALF_WIDTH) / HC_RING_CELL + 0.5f), 0,
                     HC_RING_COLUMNS);
}

/* Chunks and rows are numbered along the whole flight, and never repeat. */
static inline float hc_ring_row_ahead(int64_t row, double travel) {
    return (float)((double)row * HC_RING_CELL - travel);
}

/* How far each part of life has come, from 0 to 1: the terrain's vertical scale, its colour, and
 * the size of its trees. */
typedef struct hc_ring_life {
    float relief, color, trees;
} hc_ring_life;

/* The distances ahead at which relief, colour and trees start and are complete, chosen by eye. */
static const hc_ring_life HC_RING_LIFE_START = {HC_RING_AHEAD * HC_RING_CHUNK_LENGTH, 500, 330};
static const hc_ring_life HC_RING_LIFE_FULL = {360, 290, 130};

/* Life leaves behind the ship twice as fast as it comes. */
static inline hc_ring_life hc_ring_life_at(float ahead) {
    const float distance = hc_maxf(ahead, -2.0f * ahead);
    const hc_ring_life start = HC_RING_LIFE_START, full = HC_RING_LIFE_FULL;
    return (hc_ring_life){.relief = hc_smoothstepf(start.relief, full.relief, distance),
                          .color = hc_smoothstepf(start.color, full.color, distance),
                          .trees = hc_smoothstepf(start.trees, full.trees, distance)};
}

#endif
