#include "worlds/dream/terrain.h"

#include "base/memory.h"
#include "worlds/dream/ground.h"

/* These lengths are for the finest level, and double with each one above. */
#define CHUNK_RADIUS 222.0f /* from its middle to its farthest lattice point */
#define CHUNK_MARGIN 8.0f   /* for the jitter of either form */
#define MELT_END (HC_DREAM_FINE_RANGE - 4.0f)
/* A finer chunk reaches at most one diameter past its range; its neighbours must be solid there. */
#define MELT_START (HC_DREAM_FINE_RANGE / 2.0f + CHUNK_RADIUS + 2.0f)

/* No land is farther from 0 than this many summits, even at the deepest breath. */
#define TALLEST 5.0f

enum {
    TOP_LEVEL = HC_DREAM_LEVELS - 1,
    ALL_QUARTERS = 15,
    /* A level's chunks in range lie within this many of the eye's, so they never share a slot. */
    REACH = 6,
    SLOTS_ACROSS = 2 * REACH,
    SLOTS = SLOTS_ACROSS * SLOTS_ACROSS,
    MAX_PIECES = HC_DREAM_LEVELS * SLOTS
};

struct hc_dream_terrain {
    hc_dream_relief relief;
    bool filled[HC_DREAM_LEVELS][SLOTS];
    hc_dream_chunk chunks[HC_DREAM_LEVELS][SLOTS];
    hc_dream_grove groves[SLOTS]; /* of the chunks at HC_DREAM_GROVE_LEVEL */
    /* For each set of quarters. The faces of the others are empty, so that colours stay in step. */
    uint32_t indices[ALL_QUARTERS + 1][3 * HC_DREAM_FACES];
    hc_dream_piece pieces[MAX_PIECES];
    hc_dream_patch patches[MAX_PIECES];
    size_t count;
};

hc_dream_terrain *hc_dream_terrain_create(hc_error *error) {
    hc_dream_terrain *terrain = hc_allocate(1, sizeof *terrain, error);
    for (unsigned quarters = 0; terrain && quarters <= ALL_QUARTERS; quarters++) {
        for (int face = 0; face < HC_DREAM_FACES; face++) {
            const int i = face % HC_DREAM_CELLS;
            const int strip = face / HC_DREAM_CELLS;
            if (quarters >> hc_dream_face_quarter(face) & 1) {
                hc_dream_face_corners(i, strip / 2, strip % 2,
                                      &terrain->indices[quarters][3 * face]);
            }
        }
    }
    return terrain;
}

void hc_dream_terrain_destroy(hc_dream_terrain *terrain) {
    free(terrain);
}

static float scale_of(hc_dream_address address) {
    return (float)(1 << address.level);
}

static hc_vec3 place_of(const hc_dream_survey *survey, hc_dream_address address, int i, int j) {
    return hc_dream_point_place(survey->origin, hc_dream_vertex_point(address, i, j));
}

/* On the level, from the eye to the circle round a chunk. */
static float distance_to(const hc_dream_survey *survey, hc_dream_address address) {
    hc_vec3 middle = place_of(survey, address, HC_DREAM_CELLS / 2, HC_DREAM_CELLS / 2);
    middle.y = survey->eye.y;
    return hc_v3_length(hc_v3_sub(middle, survey->eye)) - CHUNK_RADIUS * scale_of(address);
}

static hc_dream_address child_of(hc_dream_address address, int quarter) {
    return (hc_dream_address){address.level - 1, 2 * address.i + quarter % 2,
                              2 * address.j + quarter / 2};
}

/* Round the square of cells that starts at (i, j), and any trees on it. */
static hc_dream_box box_of(const hc_dream_survey *survey, hc_dream_address address, int i, int j,
                           int cells, float low, float high) {
    const float margin = CHUNK_MARGIN * scale_of(address) + HC_DREAM_TREE_HEIGHT / 2.0f;
    return (hc_dream_box){hc_v3_add(place_of(survey, address, i, j), hc_v3(-margin, low, -margin)),
                          hc_v3_add(place_of(survey, address, i + cells, j + cells),
                                    hc_v3(margin, high + HC_DREAM_TREE_HEIGHT, margin))};
}

static bool in_sight(const hc_dream_survey *survey, hc_dream_box box) {
    if (survey->mirrored) {
        box.low.y = hc_minf(box.low.y, 2.0f * survey->land->relief.water_level - box.high.y);
    }
    return !survey->frustum || hc_frustum_sees_box(survey->frustum, box.low, box.high);
}

/* Drops the quarters that cannot be seen, and finds the box round the rest. */
static void trim(const hc_dream_survey *survey, hc_dream_piece *piece) {
    const int half = HC_DREAM_CELLS / 2;
    const hc_dream_address address = piece->chunk->address;
    float low = FLT_MAX;
    float high = -FLT_MAX;
    for (int quarter = 0; quarter < 4; quarter++) {
        const hc_dream_bounds *bounds = &piece->chunk->quarters[quarter];
        const float top = bounds->high + bounds->swell * survey->breath.swell +
                          bounds->shiver * survey->breath.shiver;
        const hc_dream_box box =
            box_of(survey, address, quarter % 2 * half, quarter / 2 * half, half, bounds->low, top);
        if (top < survey->lowest || !in_sight(survey, box)) {
            piece->quarters &= ~(1u << quarter);
        } else {
            low = hc_minf(low, bounds->low);
            high = hc_maxf(high, top);
        }
    }
    piece->box = box_of(survey, address, 0, 0, HC_DREAM_CELLS, low, high);
}

static size_t slot_of(hc_dream_address address) {
    const int64_t column = address.i - hc_floor_divide(address.i, SLOTS_ACROSS) * SLOTS_ACROSS;
    const int64_t row = address.j - hc_floor_divide(address.j, SLOTS_ACROSS) * SLOTS_ACROSS;
    return (size_t)(row * SLOTS_ACROSS + column);
}

static const hc_dream_chunk *fetch(hc_dream_terrain *terrain, const hc_dream_land *land,
                                   hc_dream_address address, const hc_dream_chunk *parent) {
    const size_t slot = slot_of(address);
    hc_dream_chunk *chunk = &terrain->chunks[address.level][slot];
    bool *filled = &terrain->filled[address.level][slot];
    if (!*filled || chunk->address.i != address.i || chunk->address.j != address.j) {
        hc_dream_chunk_build(chunk, land, address, parent);
        if (address.level == HC_DREAM_GROVE_LEVEL) {
            hc_dream_grove_sow(&terrain->groves[slot], chunk, land);
        }
        *filled = true;
    }
    return chunk;
}

static void add_piece(hc_dream_terrain *terrain, const hc_dream_survey *survey,
                      hc_dream_piece piece) {
    const hc_dream_chunk *chunk = piece.chunk;
    trim(survey, &piece);
    if (!piece.quarters) {
        return;
    }
    const float scale = scale_of(chunk->address);
    const hc_dream_pose pose = {place_of(survey, chunk->address, 0, 0),
                                survey->eye,
                                MELT_START * scale,
                                MELT_END * scale,
                                survey->breath,
                                piece.quarters};
    hc_dream_patch *patch = &terrain->patches[terrain->count];
    HC_LANES_PICK(hc_dream_patch_make, survey->land->simd)(patch, chunk, &pose, survey->paint);
    const size_t first = piece.quarters & 3 ? 0 : HC_DREAM_FACES / 2;
    const size_t end = piece.quarters & 12 ? HC_DREAM_FACES : HC_DREAM_FACES / 2;
    piece.mesh =
        (hc_mesh){patch->positions, HC_DREAM_VERTICES, terrain->indices[piece.quarters] + 3 * first,
                  patch->colors + first, end - first};
    size_t at = terrain->count++;
    for (; at > 0 && terrain->pieces[at - 1].distance > piece.distance; at--) {
        terrain->pieces[at] = terrain->pieces[at - 1];
    }
    terrain->pieces[at] = piece;
}

/* Whether a chunk could show, whatever its heights turn out to be. */
static bool worth_making(const hc_dream_survey *survey, hc_dream_address address) {
    const float tallest = TALLEST * hc_dream_land_summit(survey->land);
    return distance_to(survey, address) < survey->distance &&
           in_sight(survey, box_of(survey, address, 0, 0, HC_DREAM_CELLS, -tallest, tallest));
}

static void visit(hc_dream_terrain *terrain, const hc_dream_survey *survey,
                  hc_dream_address address, const hc_dream_piece *parent) {
    if (!worth_making(survey, address)) {
        return;
    }
    hc_dream_piece piece = {
        .chunk = fetch(terrain, survey->land, address, parent ? parent->chunk : NULL),
        .grove = parent ? parent->grove : NULL,
        .quarters = ALL_QUARTERS,
        .distance = distance_to(survey, address) + CHUNK_RADIUS * scale_of(address)};
    if (address.level == HC_DREAM_GROVE_LEVEL) {
        piece.grove = &terrain->groves[slot_of(address)];
    }
    for (int quarter = 0; quarter < 4 && address.level > 0; quarter++) {
        const hc_dream_address child = child_of(address, quarter);
        if (distance_to(survey, child) < HC_DREAM_FINE_RANGE * scale_of(child)) {
            piece.quarters &= ~(1u << quarter);
            visit(terrain, survey, child, &piece);
        }
    }
    add_piece(terrain, survey, piece);
}

hc_dream_pieces hc_dream_terrain_survey(hc_dream_terrain *terrain, const hc_dream_survey *survey) {
    if (!hc_dream_relief_equal(&terrain->relief, &survey->land->relief)) {
        terrain->relief = survey->land->relief;
        memset(terrain->filled, 0, sizeof terrain->filled);
    }
    terrain->count = 0;
    const hc_dream_point under = hc_dream_point_near(survey->origin, survey->eye.x, survey->eye.z);
    const int64_t middle_i = hc_floor_divide(under.i, HC_DREAM_CELLS << TOP_LEVEL);
    const int64_t middle_j = hc_floor_divide(under.j, HC_DREAM_CELLS << TOP_LEVEL);
    for (int j = -REACH; j <= REACH; j++) {
        for (int i = -REACH; i <= REACH; i++) {
            visit(terrain, survey, (hc_dream_address){TOP_LEVEL, middle_i + i, middle_j + j}, NULL);
        }
    }
    return (hc_dream_pieces){terrain->pieces, terrain->count};
}
