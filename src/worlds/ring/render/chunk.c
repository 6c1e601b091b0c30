#include "worlds/ring/render/chunk.h"

#include "base/color.h"
#include "base/random.h"
#include "worlds/ring/art/palette.h"

/* All the numbers here were chosen by eye. */
#define RIM_SLOPE_CELLS 17.0f /* over which the terrain falls to nothing */
#define JITTER 0.36f          /* the most that a vertex moves each way, in cells */

/* The heights at which colours change, for a water level of 0.25. */
#define USUAL_WATER 0.25f
#define BEACH_TOP 0.275f
#define GRASS_TOP 0.45f
#define CLIFF_FOOT 0.57f
#define CLIFF_TOP 0.72f
#define SNOW_FOOT 0.86f

/* Salts keep the uses of one seed apart. Those of sim/height_field.c come first. */
#define SALT_VERTEX 3
#define SALT_FACE 4

/* Water is darkest at this depth, by this part. A rim turns to rock between these falls. */
static const float DEEP = 0.1f, DEEP_PART = 0.55f, RIM_GREEN = 0.95f, RIM_BARE = 0.7f;
static const float BEACH_BLUR = 0.012f;

/* The rises across a face between which it turns to rock, outside the forest. */
static const float GENTLE = 0.035f, STEEP = 0.085f;

const hc_ring_corner hc_ring_corners[2][2][3] = {
    {{{0, 0}, {0, 1}, {1, 0}}, {{0, 1}, {1, 1}, {1, 0}}},
    {{{0, 0}, {0, 1}, {1, 1}}, {{0, 0}, {1, 1}, {1, 0}}},
};

float hc_ring_rim_fall(int column) {
    const float inward = (float)hc_mini(column, HC_RING_COLUMNS - column) / RIM_SLOPE_CELLS;
    const float rest = hc_maxf(1.0f - inward, 0.0f);
    return 1.0f - rest * rest;
}

uint64_t hc_ring_vertex_hash(const hc_ring_chunk_source *source, int row, int column) {
    return hc_hash2(source->seed + SALT_VERTEX, source->first_row + row, column);
}

/* A jittered grid, flooded to the water level. The vertices on the rims stay in line. */
static void place_row(hc_ring_chunk *chunk, const hc_ring_chunk_source *source, int row) {
    const float *heights = source->rows[row].heights;
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        const uint64_t hash = hc_ring_vertex_hash(source, row, i);
        const float reach = i % HC_RING_COLUMNS ? 2.0f * JITTER * HC_RING_CELL : 0.0f;
        chunk->heights[row][i] =
            hc_maxf(heights[i], source->terrain->water_level) * hc_ring_rim_fall(i);
        chunk->jitter_x[row][i] = (hc_hash_unit(hash) - 0.5f) * reach;
        chunk->jitter_ahead[row][i] = (hc_hash_unit(hash << 24) - 0.5f) * reach;
    }
}

uint32_t hc_ring_height_color(const hc_ring_terrain_settings *terrain, float height) {
    if (height <= terrain->water_level) {
        return terrain->water;
    }
    /* The bands move with the water, the higher ones less. */
    const float level = terrain->water_level;
    const float usual = USUAL_WATER + (height - level) * (1.0f - USUAL_WATER) / (1.0f - level);
    if (usual < GRASS_TOP) {
        const float inland = hc_smoothstepf(BEACH_TOP - BEACH_BLUR, BEACH_TOP + BEACH_BLUR, usual);
        return hc_color_lerp(terrain->beach, terrain->grass, inland);
    }
    if (usual < CLIFF_TOP) {
        return hc_color_lerp(terrain->grass, terrain->cliff,
                             (usual - GRASS_TOP) / (CLIFF_FOOT - GRASS_TOP));
    }
    return hc_color_lerp(terrain->cliff, terrain->snow,
                         (usual - CLIFF_TOP) / (SNOW_FOOT - CLIFF_TOP));
}

/* What decides a face's colour. */
typedef struct face_site {
    float highest, lowest; /* of its corners */
    float fall;            /* the rim's */
    float woods, luck;
    bool wet;
} face_site;

static uint32_t band_color(const hc_ring_region_art *art, float above) {
    int band = 1;
    while (band < HC_RING_BANDS - 1 && above > art->bands[band].height) {
        band++;
    }
    const float foot = art->bands[band - 1].height;
    return hc_color_lerp(art->bands[band - 1].color, art->bands[band].color,
                         (above - foot) / (art->bands[band].height - foot));
}

/* Water darkens with depth. Land takes the colour of a height that is dithered by up to 5% of its
 * rise above the water, so that the bands have ragged edges. */
static uint32_t face_color(const hc_ring_terrain_settings *terrain, hc_ring_region region,
                           const face_site *face) {
    const hc_ring_region_art *art = &HC_RING_REGION_ART[region];
    const bool forest = region == HC_RING_FOREST;
    if (face->wet) {
        const float depth =
            hc_smoothstepf(0.0f, forest ? DEEP : art->deep, terrain->water_level - face->highest);
        return forest ? hc_color_lerp(terrain->water, HC_RING_DEEP_WATER, DEEP_PART * depth)
                      : hc_color_lerp(art->shallows, art->deeps, depth);
    }
    /* The rim's outer slope is bare rock, however low. */
    const float rim = hc_smoothstepf(RIM_GREEN, RIM_BARE, face->fall);
    const float dry = terrain->water_level + 1e-4f;
    const float height = hc_maxf(face->highest * face->fall, dry);
    const float ragged = height + (height - dry) * 0.1f * (face->luck - 0.5f);
    const float shade = 1.0f + art->mottle * (face->luck - 0.5f);
    const hc_rgb plain = {shade, shade, shade};
    if (!forest) {
        const float steep =
            hc_smoothstepf(GENTLE, STEEP, face->highest - hc_maxf(face->lowest, dry));
        return hc_color_light(hc_color_lerp(band_color(art, ragged - dry), art->rock,
                                            hc_maxf(art->bare * steep, rim)),
                              plain);
    }
    /* Meadows are yellower than woodland. */
    const float lush = face->woods * hc_smoothstepf(CLIFF_FOOT, GRASS_TOP, face->highest);
    return hc_color_light(hc_color_lerp(hc_ring_height_color(terrain, ragged), terrain->cliff, rim),
                          hc_rgb_add_scaled(plain, HC_RING_LUSH, lush));
}

/* On a border it is a blend of both regions' colours. Water carries its glitter's phase. */
static uint32_t paint_face(const hc_ring_chunk_source *source, int row, int column,
                           const hc_ring_corner corners[3], uint64_t hash) {
    const hc_ring_row_samples *rows = source->rows + row;
    face_site face = {.lowest = FLT_MAX,
                      .fall = hc_maxf(hc_ring_rim_fall(column), hc_ring_rim_fall(column + 1)),
                      .woods = rows->woods[column],
                      .luck = hc_hash_unit(hash)};
    for (int k = 0; k < 3; k++) {
        const float height = rows[corners[k].row].heights[column + corners[k].column];
        face.highest = hc_maxf(face.highest, height);
        face.lowest = hc_minf(face.lowest, height);
    }
    face.wet = face.highest <= source->terrain->water_level &&
               hc_minf(hc_ring_rim_fall(column), hc_ring_rim_fall(column + 1)) == 1.0f;
    const float crossed = rows->crossed[column];
    uint32_t color = face_color(source->terrain, hc_ring_region_at(rows, column, 0.0f), &face);
    if (crossed > 0.0f && crossed < 1.0f) {
        color =
            hc_color_lerp(face_color(source->terrain, rows->border.before, &face), color, crossed);
    }
    return (color & ~HC_OPAQUE) | (face.wet ? (uint32_t)(hash | 1) << 24 : 0);
}

static void paint_row(hc_ring_chunk *chunk, const hc_ring_chunk_source *source, int row) {
    const uint64_t salt = hc_hash1(source->seed + SALT_FACE, source->first_row + row);
    for (int face = 0; face < 2; face++) {
        for (int i = 0; i < HC_RING_COLUMNS; i++) {
            chunk->colors[row][face][i] = paint_face(source, row, i, hc_ring_corners[row % 2][face],
                                                     hc_mix64(salt + (uint64_t)(2 * i + face)));
        }
    }
}

static void find_peaks(hc_ring_chunk *chunk) {
    for (int plate = 0; plate < HC_RING_PLATES; plate++) {
        float peak = 0.0f;
        for (int row = 0; row <= HC_RING_ROWS; row++) {
            for (int i = 0; i <= HC_RING_PLATE; i++) {
                peak = hc_maxf(peak, chunk->heights[row][plate * HC_RING_PLATE + i]);
            }
        }
        chunk->peaks[plate] = peak;
    }
}

void hc_ring_make_chunk(void *memory, hc_chunk_address address, const void *inputs,
                        const void *context) {
    const hc_ring_height_field *field = context;
    hc_ring_chunk_source source = {
        .terrain = inputs, .seed = field->seed, .first_row = address.z * HC_RING_ROWS};
    hc_ring_chunk *chunk = memory;
    for (int row = 0; row <= HC_RING_ROWS; row++) {
        hc_ring_sample_row(&source.rows[row], field, inputs, source.first_row + row);
        place_row(chunk, &source, row);
    }
    find_peaks(chunk);
    for (int row = 0; row < HC_RING_ROWS; row++) {
        paint_row(chunk, &source, row);
    }
    hc_ring_settle(chunk, &source);
}
