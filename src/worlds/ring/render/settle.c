/* Finds the places in a chunk for a herd or a camp, and then for the plants round them. All the
 * numbers here were chosen by eye. */
#include "worlds/ring/render/chunk.h"

#include "base/random.h"

#define SALT_SETTLE 5
#define TREE_CHANCE 0.3f /* for a vertex in the thick of the thickest forest */
#define TRIES 10         /* at a place for a herd or a camp */
#define SETTLED_X 42.0f  /* they lie within this of the middle */
#define TRACK_POINTS 12  /* at which the ground of an ellipse is tried */
#define ELBOW_ROOM 1.2f  /* round an animal's ellipse, in units */
#define CLEARING 2.5f    /* round that, without trees */
#define CAMP_RADIUS 4.0f

/* Heights above the water, and values of the woods' noise, between which trees come and go. */
static const float TREES_FROM = 0.02f, TREES_FULL = 0.04f, TREES_THINNING = 0.1f;
static const float WOOD_EDGE = -0.1f, WOOD_HEART = 0.45f;
static const float LEAST_TREE_SCALE = 0.75f, TREE_SCALE_SPREAD = 0.6f;
static const float PLANT_HEIGHTS[HC_RING_PLANTS] = {5.2f, 4.2f, 5.4f, 5.2f, 4.4f}; /* in units */

/* Heights above the water that walkers keep between and that whales keep under, and the most that
 * the ground of an ellipse may rise for each unit of its radius. */
static const float WALK_FROM = 0.01f, WALK_TO = 0.3f, SWIM_UNDER = -0.03f, MOST_RISE = 0.022f;
static const float HERD_DEPTH = 3.8f; /* its two files walk this far from the chunk's middle */

/* An ellipse on the ground. */
typedef struct patch {
    float x, ahead, radius_x, radius_ahead;
} patch;

static bool suits(const hc_ring_chunk_source *source, patch ground, bool swimming) {
    float low = FLT_MAX, high = -FLT_MAX;
    for (int i = 0; i < TRACK_POINTS; i++) {
        const float angle = HC_TAU_F * (float)i / TRACK_POINTS;
        const float x = ground.x + (ground.radius_x + ELBOW_ROOM) * hc_cosf(angle);
        const float ahead = ground.ahead + (ground.radius_ahead + ELBOW_ROOM) * hc_sinf(angle);
        const int row = hc_clampi(hc_floor_int(ahead / HC_RING_CELL + 0.5f), 0, HC_RING_ROWS);
        const float above =
            source->rows[row].heights[hc_ring_nearest_column(x)] - source->terrain->water_level;
        low = hc_minf(low, above);
        high = hc_maxf(high, above);
    }
    return swimming ? high < SWIM_UNDER
                    : low > WALK_FROM && high < WALK_TO && high - low < MOST_RISE * ground.radius_x;
}

static float somewhere_across(uint64_t hash) {
    return SETTLED_X * (2.0f * hc_hash_unit(hash) - 1.0f);
}

/* Its members stand in two staggered files, and those whose ground does not suit are left out. */
static hc_ring_herd herd_at(const hc_ring_chunk_source *source, uint64_t hash) {
    const float x = somewhere_across(hash);
    const hc_ring_region region =
        hc_ring_region_at(&source->rows[HC_RING_ROWS / 2], hc_ring_nearest_column(x), 0.5f);
    hc_ring_herd herd = {.species = HC_RING_REGION_ART[region].animal, .variety = hc_mix64(hash)};
    const hc_ring_habits *habits = &hc_ring_habits_of[herd.species];
    const bool swimming = habits->legs == 0;
    for (int i = 0; i < habits->herd; i++) {
        const float luck = hc_hash_unit(hc_hash1(hash, i));
        const float depth = swimming ? 0.0f : HERD_DEPTH * (0.5f + 0.5f * luck);
        const hc_ring_spot home = {x + habits->spacing *
                                           ((float)i - 0.5f * (float)(habits->herd - 1)),
                                   HC_RING_CHUNK_LENGTH / 2 + (i % 2 ? depth : -depth)};
        const float reach = swimming ? habits->size / 2 : 0.0f;
        const patch ground = {home.x, home.ahead, habits->track_x + reach,
                              habits->track_ahead + reach};
        if (suits(source, ground, swimming)) {
            herd.homes[herd.count++] = home;
        }
    }
    return herd;
}

static void site_herd(hc_ring_chunk *chunk, const hc_ring_chunk_source *source, uint64_t hash) {
    for (int i = 0; i < TRIES; i++) {
        const hc_ring_herd herd = herd_at(source, hc_hash1(hash, i));
        if (herd.count > chunk->herd.count) {
            chunk->herd = herd;
        }
    }
}

static void site_camp(hc_ring_chunk *chunk, const hc_ring_chunk_source *source, uint64_t hash) {
    for (int i = 0; i < TRIES && !chunk->has_camp; i++) {
        chunk->camp = (hc_ring_spot){somewhere_across(hc_hash1(hash, i)), HC_RING_CHUNK_LENGTH / 2};
        const patch ground = {chunk->camp.x, chunk->camp.ahead, CAMP_RADIUS, CAMP_RADIUS / 2};
        chunk->has_camp = suits(source, ground, false);
    }
}

static bool near_to(hc_ring_spot spot, hc_ring_spot centre, float radius_x, float radius_ahead) {
    const float x = (spot.x - centre.x) / (radius_x + CLEARING);
    const float ahead = (spot.ahead - centre.ahead) / (radius_ahead + CLEARING);
    return x * x + ahead * ahead < 1.0f;
}

static bool in_clearing(const hc_ring_chunk *chunk, hc_ring_spot spot) {
    const hc_ring_habits *habits = &hc_ring_habits_of[chunk->herd.species];
    bool clear = chunk->has_camp && near_to(spot, chunk->camp, CAMP_RADIUS, CAMP_RADIUS);
    for (int i = 0; i < chunk->herd.count; i++) {
        clear |= near_to(spot, chunk->herd.homes[i], habits->track_x, habits->track_ahead);
    }
    return clear;
}

/* Plants stand between the shore and the rock, in woods, and on every other vertex at most. */
static void site_trees(hc_ring_chunk *chunk, const hc_ring_chunk_source *source, int row) {
    const hc_ring_row_samples *samples = &source->rows[row];
    for (int i = row % 4; i <= HC_RING_COLUMNS && chunk->tree_count < HC_RING_MAX_TREES; i += 2) {
        const uint64_t hash = hc_mix64(hc_ring_vertex_hash(source, row, i));
        const hc_ring_region_art *art =
            &HC_RING_REGION_ART[hc_ring_region_at(samples, i, hc_hash_unit(hash << 48))];
        const float above = samples->heights[i] - source->terrain->water_level;
        const bool low = above < art->low_top * hc_hash_unit(hash << 16);
        const float suited =
            hc_smoothstepf(TREES_FROM, TREES_FULL, above) *
            hc_smoothstepf(art->tree_line, art->tree_line - TREES_THINNING, above) *
            (low ? art->low_density : art->high_density);
        const float thick = art->lone + hc_smoothstepf(WOOD_EDGE, WOOD_HEART, samples->woods[i]);
        if (hc_ring_rim_fall(i) == 1.0f &&
            hc_hash_unit(hash) < TREE_CHANCE * source->terrain->forest * suited * thick &&
            !in_clearing(chunk, (hc_ring_spot){hc_ring_column_x(i), (float)row * HC_RING_CELL})) {
            const hc_ring_plant kind = low ? art->low : art->high;
            const float scale = LEAST_TREE_SCALE + TREE_SCALE_SPREAD * hc_hash_unit(hash << 32);
            chunk->trees[chunk->tree_count++] =
                (hc_ring_tree){.row = (uint8_t)row,
                               .column = (uint8_t)i,
                               .kind = (uint8_t)kind,
                               .height = PLANT_HEIGHTS[kind] * scale,
                               .variety = hc_mix64(hash)};
        }
    }
}

/* Of three chunks in a row, the first may have a herd and the second a camp. */
void hc_ring_settle(hc_ring_chunk *chunk, const hc_ring_chunk_source *source) {
    const int64_t number = source->first_row / HC_RING_ROWS;
    const int64_t turn = number - 3 * hc_floor_divide(number, 3);
    const uint64_t hash = hc_hash1(source->seed + SALT_SETTLE, number);
    chunk->tree_count = 0;
    chunk->herd = (hc_ring_herd){0};
    chunk->has_camp = false;
    if (turn == 0) {
        site_herd(chunk, source, hash);
    } else if (turn == 1) {
        site_camp(chunk, source, hash);
    }
    for (int row = 0; row < HC_RING_ROWS; row++) {
        site_trees(chunk, source, row);
    }
}
