#include "worlds/ring/land.h"

#include "base/color.h"
#include "base/random.h"
#include "geometry/noise.h"

/* Wavelengths, in units. */
#define HILLS_WAVE 105.0
#define RIDGES_WAVE 62.0
#define WOODS_WAVE 42.0

/* What heights are multiplied by, which leaves a hollow path down the middle. */
#define MIDDLE_FACTOR 0.6f
#define RIM_FACTOR 1.25f
#define RIM_SLOPE_CELLS 17.0f /* over which the land falls to nothing */

#define PEAK_START 0.7f
#define PEAK_STEEPNESS 0.55f
#define JITTER 0.36f /* in cells: little enough that no face turns over */

/* The heights at which colours change, for a water level of 0.25. */
#define USUAL_WATER 0.25f
#define BEACH_TOP 0.275f
#define GRASS_TOP 0.45f
#define CLIFF_FOOT 0.57f
#define CLIFF_TOP 0.72f
#define SNOW_FOOT 0.86f

#define DEEP_WATER 0xFF1448A0u
#define TREE_CHANCE 0.3f /* for a vertex in the thick of the thickest forest */

enum {
    VERTICES = HC_RING_COLUMNS + 1
};

enum {
    SALT_RIDGES = 1,
    SALT_WOODS,
    SALT_VERTEX,
    SALT_FACE
};

const hc_ring_corner hc_ring_corners[2][2][3] = {
    {{{0, 0}, {0, 1}, {1, 0}}, {{0, 1}, {1, 1}, {1, 0}}},
    {{{0, 0}, {0, 1}, {1, 1}}, {{0, 0}, {1, 1}, {1, 0}}},
};

/* A chunk's noise, before the water covers it and the rims fall away. */
typedef struct survey {
    float heights[HC_RING_ROWS + 1][VERTICES];
    float woods[HC_RING_ROWS + 1][VERTICES];
} survey;

/* From 0 in the middle to 1 near a rim. */
static float outwardness(float x) {
    return hc_smoothstepf(0.05f, 0.88f, fabsf(x) / HC_RING_HALF_WIDTH);
}

/* Noise from 0 to 1 becomes a height. */
static float shaped(float noise, float x) {
    const float height = noise * hc_lerpf(MIDDLE_FACTOR, RIM_FACTOR, outwardness(x));
    const float peak = hc_maxf(height - PEAK_START, 0.0f);
    return height + PEAK_STEEPNESS * peak * peak;
}

float hc_ring_land_ceiling(float x) {
    return shaped(1.0f, x);
}

static float rim_fall(int column) {
    const float inward = (float)hc_mini(column, HC_RING_COLUMNS - column) / RIM_SLOPE_CELLS;
    const float rest = hc_maxf(1.0f - inward, 0.0f);
    return 1.0f - rest * rest;
}

static void survey_row(const hc_ring_land *land, int64_t row, float *heights, float *woods) {
    const hc_noise hills = {land->seed, 1.0 / HILLS_WAVE, 5, 0.46f};
    const hc_noise ridges = {hc_hash1(land->seed, SALT_RIDGES), 1.0 / RIDGES_WAVE, 3, 0.45f};
    const hc_noise forest = {hc_hash1(land->seed, SALT_WOODS), 1.0 / WOODS_WAVE, 2, 0.5f};
    double x[VERTICES];
    double y[VERTICES];
    float creases[VERTICES];
    for (int i = 0; i < VERTICES; i++) {
        x[i] = hc_ring_column_x(i);
        y[i] = (double)row * HC_RING_CELL;
    }
    hc_noise2_batch(&hills, land->path, x, y, VERTICES, heights);
    hc_noise2_batch(&ridges, land->path, x, y, VERTICES, creases);
    hc_noise2_batch(&forest, land->path, x, y, VERTICES, woods);
    for (int i = 0; i < VERTICES; i++) {
        /* Only high ground is creased into ridges, so the valleys stay soft. */
        const float rolling = 0.5f + 0.46f * heights[i];
        const float high = hc_smoothstepf(0.3f, 0.95f, shaped(rolling, (float)x[i]));
        const float ridge = 0.2f - 0.46f * fabsf(creases[i]);
        heights[i] = shaped(hc_clampf(rolling + high * ridge, 0.0f, 1.0f), (float)x[i]);
    }
}

static uint64_t vertex_hash(const hc_ring_land *land, int64_t row, int column) {
    return hc_hash2(land->seed + SALT_VERTEX, row, column);
}

static void place_row(hc_ring_chunk *chunk, const hc_ring_land *land, int row,
                      const float *heights) {
    for (int i = 0; i < VERTICES; i++) {
        const uint64_t hash = vertex_hash(land, chunk->number * HC_RING_ROWS + row, i);
        const float reach = i % HC_RING_COLUMNS ? 2.0f * JITTER * HC_RING_CELL : 0.0f;
        chunk->heights[row][i] = hc_maxf(heights[i], land->terrain.water_level) * rim_fall(i);
        chunk->jitter_x[row][i] = (hc_hash_unit(hash) - 0.5f) * reach;
        chunk->jitter_ahead[row][i] = (hc_hash_unit(hash << 24) - 0.5f) * reach;
    }
}

uint32_t hc_ring_land_color(const hc_ring_terrain *terrain, float height) {
    if (height <= terrain->water_level) {
        return terrain->water;
    }
    /* The bands move with the water, the higher ones less. */
    const float level = terrain->water_level;
    const float usual = USUAL_WATER + (height - level) * (1.0f - USUAL_WATER) / (1.0f - level);
    if (usual < GRASS_TOP) {
        const float inland = hc_smoothstepf(BEACH_TOP - 0.012f, BEACH_TOP + 0.012f, usual);
        return hc_color_lerp(terrain->beach, terrain->grass, inland);
    }
    if (usual < CLIFF_TOP) {
        return hc_color_lerp(terrain->grass, terrain->cliff,
                             (usual - GRASS_TOP) / (CLIFF_FOOT - GRASS_TOP));
    }
    return hc_color_lerp(terrain->cliff, terrain->snow,
                         (usual - CLIFF_TOP) / (SNOW_FOOT - CLIFF_TOP));
}

static uint32_t face_color(const hc_ring_terrain *terrain, float highest, float woods, int column,
                           uint64_t hash) {
    const float fall = hc_maxf(rim_fall(column), rim_fall(column + 1));
    const float luck = hc_hash_unit(hash);
    if (highest <= terrain->water_level &&
        hc_minf(rim_fall(column), rim_fall(column + 1)) == 1.0f) {
        const float depth = hc_smoothstepf(0.0f, 0.1f, terrain->water_level - highest);
        return (hc_color_lerp(terrain->water, DEEP_WATER, 0.55f * depth) & ~HC_OPAQUE) |
               (uint32_t)(hash | 1) << 24;
    }
    /* The rim's outer slope is bare rock, however low. */
    const float dry = terrain->water_level + 1e-4f;
    const float height = hc_maxf(highest * fall, dry);
    const float ragged = height + (height - dry) * 0.1f * (luck - 0.5f);
    const uint32_t color = hc_color_lerp(hc_ring_land_color(terrain, ragged), terrain->cliff,
                                         hc_smoothstepf(0.95f, 0.7f, fall));
    /* Meadows are yellower than woodland. */
    const float lush = woods * hc_smoothstepf(CLIFF_FOOT, GRASS_TOP, highest);
    const float shade = 0.97f + 0.06f * luck;
    const hc_rgb tint = {shade - 0.3f * lush, shade - 0.13f * lush, shade + 0.1f * lush};
    return hc_color_light(color, tint) & ~HC_OPAQUE;
}

static void paint_row(hc_ring_chunk *chunk, const hc_ring_land *land, const survey *found,
                      int row) {
    const uint64_t salt = hc_hash1(land->seed + SALT_FACE, chunk->number * HC_RING_ROWS + row);
    for (int face = 0; face < 2; face++) {
        const hc_ring_corner *corners = hc_ring_corners[row % 2][face];
        for (int i = 0; i < HC_RING_COLUMNS; i++) {
            float highest = 0.0f;
            for (int k = 0; k < 3; k++) {
                highest =
                    hc_maxf(highest, found->heights[row + corners[k].row][i + corners[k].column]);
            }
            chunk->colors[row][face][i] = face_color(&land->terrain, highest, found->woods[row][i],
                                                     i, hc_mix64(salt + (uint64_t)(2 * i + face)));
        }
    }
}

/* Trees stand between the shore and the rock, in woods, and on every other vertex at most. */
static void sow_row(hc_ring_chunk *chunk, const hc_ring_land *land, const survey *found, int row) {
    const hc_ring_terrain *terrain = &land->terrain;
    for (int i = row % 4; i < VERTICES && chunk->tree_count < HC_RING_MAX_TREES; i += 2) {
        const float above = found->heights[row][i] - terrain->water_level;
        const float suited =
            hc_smoothstepf(0.02f, 0.04f, above) * hc_smoothstepf(0.3f, 0.2f, above);
        const float thick = 0.06f + hc_smoothstepf(-0.1f, 0.45f, found->woods[row][i]);
        const uint64_t hash = hc_mix64(vertex_hash(land, chunk->number * HC_RING_ROWS + row, i));
        if (rim_fall(i) == 1.0f &&
            hc_hash_unit(hash) < TREE_CHANCE * terrain->forest * suited * thick) {
            const bool broadleaf = above < 0.12f * hc_hash_unit(hash << 16);
            const float height =
                (broadleaf ? 4.2f : 5.2f) * (0.75f + 0.6f * hc_hash_unit(hash << 32));
            chunk->trees[chunk->tree_count++] =
                (hc_ring_tree){(uint8_t)row, (uint8_t)i, broadleaf, height, hc_mix64(hash)};
        }
    }
}

static void make_chunk(hc_ring_chunk *chunk, const hc_ring_land *land, int64_t number) {
    survey found;
    chunk->number = number;
    chunk->made = true;
    chunk->tree_count = 0;
    for (int row = 0; row <= HC_RING_ROWS; row++) {
        survey_row(land, number * HC_RING_ROWS + row, found.heights[row], found.woods[row]);
        place_row(chunk, land, row, found.heights[row]);
    }
    for (int row = 0; row < HC_RING_ROWS; row++) {
        paint_row(chunk, land, &found, row);
        sow_row(chunk, land, &found, row);
    }
}

const hc_ring_chunk *hc_ring_land_chunk(hc_ring_land *land, const hc_ring_terrain *terrain,
                                        int64_t number) {
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a false alarm only costs time
    if (memcmp(&land->terrain, terrain, sizeof *terrain) != 0) {
        land->terrain = *terrain;
        for (size_t i = 0; i < HC_RING_NEAR_CHUNKS; i++) {
            land->chunks[i].made = false;
        }
    }
    const int64_t slot =
        number - hc_floor_divide(number, HC_RING_NEAR_CHUNKS) * HC_RING_NEAR_CHUNKS;
    hc_ring_chunk *chunk = &land->chunks[slot];
    if (!chunk->made || chunk->number != number) {
        make_chunk(chunk, land, number);
    }
    return chunk;
}
