#include "worlds/dream/render/chunk.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"

/* How far a vertex strays from its lattice point, each way, in 64ths of a unit at the finest level.
 */
#define JITTER_64THS 220
#define LONGEST_SHADOW 2000 /* units */

/* As parts of a cell: half the run of a terrace's riser, and how far a vertex is drawn towards it.
 */
#define RISER_RUN 0.3f
#define MOST_PULL 0.38f

/* Steep faces take the colours of lower terrain, so that the peak's colour lies like snow. */
#define TONE_LOST_PER_SLOPE 0.22f
#define TONE_SCATTER 0.05f

/* As rise over run: the slope that keeps its tone, and those between which a beach turns cliff. */
static const float NEUTRAL_SLOPE = 0.8f, BEACH_SLOPE = 0.15f, CLIFF_SLOPE = 0.6f;
#define SHEER_SLOPE 1.7f /* has the peak's colour, in a land that is coloured by slope */

/* Where a row is sampled beyond each end of the chunk, in cells, to find what shades it. The
 * steps widen with distance, where only large things matter. */
static const int HORIZON_CELLS[] = {1, 2, 3, 5, 7, 10, 13, 17, 22, 28, 35, 43, 52, 63, 76, 91, 108};

/* One row of the lattice, with its extra samples before and after. */
typedef struct row {
    int count, first; /* `first` is the chunk's own first vertex */
    int columns[HC_DREAM_MAX_SAMPLES];
    hc_dream_sample samples[HC_DREAM_MAX_SAMPLES];
} row;

typedef struct horizons {
    float dawn[HC_DREAM_VERTICES], dusk[HC_DREAM_VERTICES];
} horizons;

static void lay_out_row(row *line, int level) {
    int extra = 0;
    while (extra < (int)HC_COUNT(HORIZON_CELLS) &&
           (HORIZON_CELLS[extra] * HC_DREAM_CELL << level) <= LONGEST_SHADOW) {
        extra++;
    }
    line->first = extra;
    line->count = HC_DREAM_SIDE + 2 * extra;
    for (int k = 0; k < extra; k++) {
        line->columns[extra - 1 - k] = -HORIZON_CELLS[k];
        line->columns[extra + HC_DREAM_SIDE + k] = HC_DREAM_CELLS + HORIZON_CELLS[k];
    }
    for (int i = 0; i < HC_DREAM_SIDE; i++) {
        line->columns[extra + i] = i;
    }
}

/* The horizon from one sample, looking along the row by steps of 1 or -1. `steepest` is the rise a
 * cell, so t = steepest / cell, and the result is t / (1 + t). */
static float horizon_from(const row *line, int from, int step, int level) {
    float steepest = 0.0f;
    for (int k = from + step; k >= 0 && k < line->count; k += step) {
        const float rise = line->samples[k].height - line->samples[from].height;
        const float run = (float)((line->columns[k] - line->columns[from]) * step);
        steepest = hc_maxf(steepest, rise / run);
    }
    return steepest / ((float)(HC_DREAM_CELL << level) + steepest);
}

static float jitter(uint64_t bits, int level) {
    const int amount = (int)((bits & 0xFFFF) % (2 * JITTER_64THS + 1)) - JITTER_64THS;
    return (float)(amount * (1 << level)) / 64.0f;
}

/* To a whole number of 64ths of a unit, like the jitter. */
static float rounded(float offset) {
    return (float)hc_floor_int(offset * 64.0f + 0.5f) / 64.0f;
}

/* Draws the vertices on both sides of a terrace's edge towards it, so that it curves cleanly across
 * the lattice. A vertex that is far from any edge keeps its jitter.
 *
 * An edge is a contour of `steps`. Forward differences along the lattice's two axes give the
 * gradient, and one Newton step, difference / |gradient|, estimates the distance to the contour. */
static void follow_terraces(hc_dream_surface *surface, const hc_dream_height_field *field,
                            hc_chunk_address address, int j) {
    hc_dream_point points[3][HC_DREAM_SIDE];
    hc_dream_sample here[HC_DREAM_SIDE], along[HC_DREAM_SIDE], across[HC_DREAM_SIDE];
    for (int i = 0; i < HC_DREAM_SIDE; i++) {
        points[0][i] = hc_dream_vertex_point(address, i, j);
        points[1][i] = (hc_dream_point){points[0][i].i + 1, points[0][i].j};
        points[2][i] = (hc_dream_point){points[0][i].i, points[0][i].j + 1};
    }
    hc_dream_sample_heights(field, points[0], HC_DREAM_SIDE, here);
    hc_dream_sample_heights(field, points[1], HC_DREAM_SIDE, along);
    hc_dream_sample_heights(field, points[2], HC_DREAM_SIDE, across);
    const float cell = (float)(HC_DREAM_CELL << address.level);
    for (int i = 0; i < HC_DREAM_SIDE; i++) {
        const float rise = along[i].steps - here[i].steps;
        const hc_vec3 slope = {rise / HC_DREAM_CELL, 0.0f,
                               (across[i].steps - here[i].steps - rise / 2.0f) / HC_DREAM_ROW};
        const float to_edge = floorf(here[i].steps) + 0.5f - here[i].steps;
        const float distance = fabsf(to_edge) / (hc_v3_length(slope) + 1e-9f);
        if (distance < cell) {
            const float pull = hc_minf(distance - RISER_RUN * cell, MOST_PULL * cell);
            const hc_vec3 move = hc_v3_scale(hc_v3_normalize(slope), to_edge < 0.0f ? -pull : pull);
            surface->x[j * HC_DREAM_SIDE + i] =
                ((float)i + 0.5f * (float)j) * cell + rounded(move.x);
            surface->z[j * HC_DREAM_SIDE + i] =
                (float)(j * HC_DREAM_ROW << address.level) + rounded(move.z);
        }
    }
}

static void build_row(hc_dream_chunk *chunk, const hc_dream_height_field *field, row *line, int j,
                      horizons *skyline) {
    const int level = chunk->address.level;
    hc_dream_point points[HC_DREAM_MAX_SAMPLES] = {{0}};
    for (int k = 0; k < line->count; k++) {
        points[k] = hc_dream_vertex_point(chunk->address, line->columns[k], j);
    }
    hc_dream_sample_heights(field, points, (size_t)line->count, line->samples);
    for (int i = 0; i < HC_DREAM_SIDE; i++) {
        const int k = line->first + i;
        const int v = j * HC_DREAM_SIDE + i;
        const uint64_t bits = hc_hash2(field->seed, points[k].i, points[k].j);
        chunk->own.x[v] = (float)((2 * i + j) * HC_DREAM_SKEW << level) + jitter(bits, level);
        chunk->own.z[v] = (float)(j * HC_DREAM_ROW << level) + jitter(bits >> 16, level);
        chunk->own.y[v] = line->samples[k].height;
        chunk->own.bass_lift[v] = line->samples[k].bass_lift;
        chunk->own.treble_lift[v] = line->samples[k].treble_lift;
        chunk->land[v] = line->samples[k].land;
        skyline->dawn[v] = horizon_from(line, k, -1, level);
        skyline->dusk[v] = horizon_from(line, k, 1, level);
    }
}

static bool has_terraces(const row *line) {
    bool any = false;
    for (int i = 0; i < HC_DREAM_SIDE; i++) {
        any |= line->samples[line->first + i].steps != 0.0f;
    }
    return any;
}

/* A chunk is far narrower than half of all the lands, so a greater gap is the order starting again.
 */
static void unwrap_lands(hc_dream_chunk *chunk) {
    float least = FLT_MAX;
    float most = 0.0f;
    for (int v = 0; v < HC_DREAM_VERTICES; v++) {
        most = hc_maxf(most, chunk->land[v]);
    }
    const float wrapped = most - HC_DREAM_LANDS / 2.0f;
    for (int v = 0; v < HC_DREAM_VERTICES; v++) {
        chunk->land[v] += chunk->land[v] < wrapped ? HC_DREAM_LANDS : 0.0f;
        least = hc_minf(least, chunk->land[v]);
        most = hc_maxf(most, chunk->land[v]);
    }
    chunk->first_land = (int)least;
    chunk->last_land = (int)ceilf(most);
}

static float mean_of(const float *values, const uint32_t corners[3]) {
    return (values[corners[0]] + values[corners[1]] + values[corners[2]]) / 3.0f;
}

/* A face's place on the colour ramp. It starts from the measure of the paper that
 * docs/worlds/dream.md cites: the mean height above the water, over the summit's. `drop` is twice
 * the range of the corners' heights, so `slope` is that range over a cell. The rest is by eye. */
static float tone_of(const hc_dream_chunk *chunk, const hc_dream_height_field *field,
                     const uint32_t corners[3], float scatter) {
    const float *y = chunk->own.y;
    const float place = chunk->land[corners[0]];
    const hc_dream_land *land = &hc_dream_lands[hc_dream_land_at(field, (int)place)];
    const hc_dream_land *next = &hc_dream_lands[hc_dream_land_at(field, (int)place + 1)];
    const float border = place - (float)(int)place;
    const float summit = hc_dream_summit(field) * hc_lerpf(land->summit, next->summit, border);
    const float part = (mean_of(y, corners) - field->relief.water_level) / summit;

    const float drop = fabsf(y[corners[0]] - y[corners[1]]) + fabsf(y[corners[1]] - y[corners[2]]) +
                       fabsf(y[corners[2]] - y[corners[0]]);
    const float slope = hc_minf(drop / (float)(2 * HC_DREAM_CELL << chunk->address.level), 2.0f);
    const float by_slope = hc_lerpf(land->by_slope, next->by_slope, border);
    const float weathered =
        hc_lerpf(part * (1.0f + TONE_LOST_PER_SLOPE * (NEUTRAL_SLOPE - slope) + scatter),
                 slope / SHEER_SLOPE + scatter, by_slope);
    const float tone = part < 0.0f ? HC_DREAM_SHORE_TONE * (1.0f + part)
                                   : hc_lerpf(HC_DREAM_SHORE_TONE, 255.0f, weathered);
    /* A steep shore has no beach, which would show as a row of teeth. */
    const bool awash =
        hc_maxf(y[corners[0]], hc_maxf(y[corners[1]], y[corners[2]])) > field->relief.water_level;
    const float cliff = awash ? hc_smoothstepf(BEACH_SLOPE, CLIFF_SLOPE, slope) : 0.0f;
    return hc_lerpf(tone, hc_maxf(tone, HC_DREAM_SHORE_TONE + HC_DREAM_BEACH_TONES), cliff);
}

static void pack_faces(hc_dream_chunk *chunk, const hc_dream_height_field *field,
                       const horizons *skyline) {
    const hc_chunk_address *at = &chunk->address;
    const uint64_t seed = hc_hash3(field->seed, at->level, at->x, at->z);
    for (int face = 0; face < HC_DREAM_FACES; face++) {
        uint32_t corners[3];
        hc_dream_face_corners(face, corners);
        const uint64_t bits = hc_mix64(seed + (uint64_t)face);
        const float scatter = TONE_SCATTER * (2.0f * hc_hash_unit(bits) - 1.0f);
        chunk->own.faces[face] =
            hc_channel_round(tone_of(chunk, field, corners, scatter)) << HC_DREAM_TONE |
            (uint32_t)(bits & 255) << HC_DREAM_GRAIN |
            hc_channel_round(255.0f * mean_of(skyline->dawn, corners)) << HC_DREAM_DAWN_HORIZON |
            hc_channel_round(255.0f * mean_of(skyline->dusk, corners)) << HC_DREAM_DUSK_HORIZON;
    }
}

static float middle_of(const float *values, const int ends[2]) {
    return (values[ends[0]] + values[ends[1]]) * 0.5f;
}

/* Makes the geomorph's target. Each vertex lies on a vertex of the parent or in the middle of one
 * of its edges, and each face takes the word of the parent's face that it lies in. */
static void make_coarse(hc_dream_chunk *chunk, const hc_dream_surface *parent) {
    const int level = chunk->address.level;
    const int first_i = (int)(chunk->address.x & 1) * HC_DREAM_CELLS;
    const int first_j = (int)(chunk->address.z & 1) * HC_DREAM_CELLS;
    const float corner_x = (float)((2 * first_i + first_j) * HC_DREAM_SKEW << level);
    const float corner_z = (float)(first_j * HC_DREAM_ROW << level);
    hc_dream_surface *coarse = &chunk->coarse;
    for (int v = 0; v < HC_DREAM_VERTICES; v++) {
        int ends[2];
        hc_dream_edge_ends(first_i + v % HC_DREAM_SIDE, first_j + v / HC_DREAM_SIDE, ends);
        coarse->x[v] = middle_of(parent->x, ends) - corner_x;
        coarse->z[v] = middle_of(parent->z, ends) - corner_z;
        coarse->y[v] = middle_of(parent->y, ends);
        coarse->bass_lift[v] = middle_of(parent->bass_lift, ends);
        coarse->treble_lift[v] = middle_of(parent->treble_lift, ends);
    }
    for (int face = 0; face < HC_DREAM_FACES; face++) {
        const int strip = face / HC_DREAM_CELLS;
        const int i = first_i + face % HC_DREAM_CELLS;
        const int j = first_j + strip / 2;
        const int side = i % 2 + j % 2 + strip % 2 >= 2;
        coarse->faces[face] = parent->faces[hc_dream_face_index(i / 2, j / 2, side)];
    }
}

static hc_dream_bounds bounds_of(const hc_dream_chunk *chunk, int quarter) {
    const int half = HC_DREAM_CELLS / 2;
    const int first = quarter / 2 * half * HC_DREAM_SIDE + quarter % 2 * half;
    hc_dream_bounds bounds = {.low = FLT_MAX, .high = -FLT_MAX};
    for (int k = 0; k < 2 * (half + 1); k++) {
        const hc_dream_surface *surface = k % 2 ? &chunk->coarse : &chunk->own;
        const int start = first + k / 2 * HC_DREAM_SIDE;
        for (int v = start; v <= start + half; v++) {
            bounds.low = hc_minf(bounds.low, surface->y[v]);
            bounds.high = hc_maxf(bounds.high, surface->y[v]);
            bounds.bass_lift = hc_maxf(bounds.bass_lift, surface->bass_lift[v]);
            bounds.treble_lift = hc_maxf(bounds.treble_lift, surface->treble_lift[v]);
        }
    }
    return bounds;
}

void hc_dream_chunk_make(void *slot, hc_chunk_address address, const void *inputs,
                         const void *context) {
    (void)inputs; /* the height field follows from them */
    const hc_dream_chunk_source *source = context;
    const hc_dream_height_field *field = source->field;
    hc_dream_chunk *chunk = slot;
    *chunk = (hc_dream_chunk){.address = address};
    row line = {0};
    horizons skyline;
    lay_out_row(&line, address.level);
    for (int j = 0; j < HC_DREAM_SIDE; j++) {
        build_row(chunk, field, &line, j, &skyline);
        if (has_terraces(&line)) {
            follow_terraces(&chunk->own, field, address, j);
        }
    }
    unwrap_lands(chunk);
    pack_faces(chunk, field, &skyline);
    if (source->parent) {
        make_coarse(chunk, &source->parent->own);
    } else {
        chunk->coarse = chunk->own;
    }
    for (int quarter = 0; quarter < 4; quarter++) {
        chunk->quarters[quarter] = bounds_of(chunk, quarter);
    }
}
