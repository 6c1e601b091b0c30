#include "worlds/chaos/pieces.h"

#include "base/memory.h"
#include "base/random.h"
#include "worlds/chaos/motion.h"

#define POINTS_A_PIECE 400.0f
#define FEWEST_PIECES 600.0f /* in a figure that fills the screen */
#define MOST_PIECES 2400.0f
#define CLOUD_PRECISION 0.004f /* of a piece's radius */

/* With less than this in sight, where a whole figure is 1, fewer points are drawn. */
#define LEAST_WEIGHT 0.05f

/* What each move counts for in a piece's history, against the move after it. */
#define MEMORY 0.72f

enum {
    PIECE_LIMIT = 1 << 15,
    ROOM_FOR_PIECES = 1 << 13,
    ROOM_FOR_CLOUDS = 1 << 16
};

typedef struct cutter {
    hc_chaos_pieces *pieces;
    const hc_chaos_figure *figure;
    const hc_camera_matrices *matrices;
    hc_frustum frustum;
    float finest;     /* the radius on the screen below which a piece is left whole */
    float most_parts; /* of one copy; only a figure whose parts overlap comes to it */
    float focus;      /* the distance of the figure's centre */
    hc_error *error;
} cutter;

typedef struct part {
    hc_mat4 place;
    float radius, weight, parts;
    float history, memory;
    int state, vertex, omitted;
    uint64_t name; /* its moves, as digits */
} part;

void hc_chaos_pieces_release(hc_chaos_pieces *pieces) {
    free(pieces->items);
    free(pieces->clouds);
}

/* With normals of length 1, so that a plane gives a distance. */
static hc_frustum measuring(hc_frustum frustum) {
    for (size_t i = 0; i < HC_COUNT(frustum.planes); i++) {
        const hc_vec4 plane = frustum.planes[i];
        const float length = hc_maxf(hc_v3_length(hc_v3(plane.x, plane.y, plane.z)), 1e-9f);
        frustum.planes[i] =
            (hc_vec4){plane.x / length, plane.y / length, plane.z / length, plane.w / length};
    }
    return frustum;
}

/* How far inside the view a point is; negative outside. */
static float depth_in_view(const hc_frustum *frustum, hc_vec3 point) {
    float least = FLT_MAX;
    for (size_t i = 0; i < HC_COUNT(frustum->planes); i++) {
        const hc_vec4 *plane = &frustum->planes[i];
        least = hc_minf(least, hc_v3_dot(hc_v3(plane->x, plane->y, plane->z), point) + plane->w);
    }
    return least;
}

static bool keep(const cutter *knife, const part *whole, float inside, float distance) {
    hc_chaos_pieces *pieces = knife->pieces;
    if (!hc_reserve(pieces->items, pieces->capacity, pieces->count + 1, knife->error)) {
        return false;
    }
    /* A piece gives up its points gradually as it leaves, so that the rest never jump. */
    const float presence = hc_smoothstepf(-1.0f, -0.6f, inside / whole->radius);
    const float nearness = hc_minf(knife->focus / distance, 3.0f);
    pieces->items[pieces->count++] =
        (hc_chaos_piece){.place = whole->place,
                         .state = whole->state,
                         .weight = whole->weight * presence * nearness * nearness,
                         .history = whole->history,
                         .nearness = nearness,
                         .luck = hc_hash_unit(hc_mix64(whole->name))};
    return true;
}

/* The history gains as a move agrees with the one after it, so it keeps the figure's symmetry. A
 * piece that has only just been cut has not yet felt its move, so that colours never jump. */
static part part_of(const cutter *knife, const part *whole, int choice, float felt) {
    const hc_chaos_figure *figure = knife->figure;
    const hc_chaos_choices *choices = &figure->choices[whole->state];
    const int vertex = choices->vertex[choice];
    part next = {.place = hc_mat4_multiply(whole->place, hc_chaos_move(figure, vertex)),
                 .radius = whole->radius * figure->scale,
                 .weight = whole->weight / choices->count,
                 .parts = whole->parts * choices->count,
                 .history = whole->history,
                 .memory = whole->memory,
                 .state = choices->state[choice],
                 .vertex = vertex,
                 .omitted = -1,
                 .name = whole->name * 31 + (uint64_t)vertex + 1};
    if (whole->vertex >= 0) {
        const float accord = hc_v3_dot(figure->vertex[vertex], figure->vertex[whole->vertex]);
        next.history += whole->memory * felt * accord;
        next.memory *= MEMORY;
    }
    return next;
}

static bool cut(const cutter *knife, const part *whole) {
    const hc_vec3 centre = hc_v3_load(whole->place.m + 12);
    const float inside = depth_in_view(&knife->frustum, centre);
    if (inside <= -whole->radius || knife->pieces->count >= PIECE_LIMIT) {
        return true;
    }
    const float distance =
        hc_maxf(-hc_mat4_row(&knife->matrices->view, 2, centre), 0.2f * knife->focus);
    const float size = whole->radius * HC_CHAOS_DISTANCE / distance / knife->finest;
    const hc_chaos_choices *choices = &knife->figure->choices[whole->state];
    if (whole->omitted < 0 && (size <= 1.0f || whole->parts > knife->most_parts)) {
        return keep(knife, whole, inside, distance);
    }
    const float felt = hc_smoothstepf(1.0f, 1.4f, size);
    for (int i = 0; i < choices->count; i++) {
        const part next = part_of(knife, whole, i, felt);
        if (next.vertex != whole->omitted && !cut(knife, &next)) {
            return false;
        }
    }
    return true;
}

static void normalize_weights(hc_chaos_pieces *pieces) {
    float total = 0.0f;
    for (size_t i = 0; i < pieces->count; i++) {
        total += pieces->items[i].weight;
    }
    for (size_t i = 0; i < pieces->count; i++) {
        pieces->items[i].weight /= hc_maxf(total, LEAST_WEIGHT);
    }
}

bool hc_chaos_cut(hc_chaos_pieces *pieces, const hc_chaos_figure *figure,
                  const hc_chaos_layout *layout, const hc_camera_matrices *matrices, int32_t points,
                  hc_error *error) {
    /* A copy covers pixels as its radius to this power, and gets points to match. */
    const float dimension = hc_clampf(figure->dimension, 1.0f, 2.0f);
    const float wanted = hc_clampf((float)points / POINTS_A_PIECE, FEWEST_PIECES, MOST_PIECES);
    const cutter knife = {.pieces = pieces,
                          .figure = figure,
                          .matrices = matrices,
                          .frustum = measuring(matrices->frustum),
                          .finest = hc_powf(wanted / figure->branching, -1.0f / dimension),
                          .focus = hc_v3_length(matrices->eye),
                          .error = error};
    pieces->count = 0;
    bool ok = hc_reserve(pieces->items, pieces->capacity, (size_t)ROOM_FOR_PIECES, error);
    for (size_t i = 0; ok && i < layout->count; i++) {
        const hc_chaos_copy *copy = &layout->copies[i];
        const float area = hc_powf(copy->radius, dimension);
        cutter for_copy = knife;
        for_copy.most_parts = 2.0f * wanted / figure->branching * area;
        ok = cut(&for_copy, &(part){copy->place, copy->radius, area * copy->presence, 1.0f, 0.0f,
                                    0.5f, copy->state, -1, copy->omitted, 0});
    }
    normalize_weights(pieces);
    return ok;
}

bool hc_chaos_deal(hc_chaos_pieces *pieces, const hc_chaos_figure *figure, double points,
                   uint32_t first_game, hc_error *error) {
    size_t sizes[HC_CHAOS_MAX_STATES] = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        hc_chaos_piece *piece = &pieces->items[i];
        piece->count = (size_t)(piece->weight * points + piece->luck);
        const size_t size = piece->count + HC_CHAOS_LEAST_CLOUD + HC_CHAOS_CLOUD_STAGGER;
        sizes[piece->state] = size > sizes[piece->state] ? size : sizes[piece->state];
    }
    size_t total = 0;
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        pieces->cloud_start[state] = total;
        total += sizes[state];
    }
    const size_t room = total > ROOM_FOR_CLOUDS ? total : ROOM_FOR_CLOUDS;
    if (!hc_reserve(pieces->clouds, pieces->cloud_capacity, 3 * room, error)) {
        return false;
    }
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        if (sizes[state]) {
            hc_chaos_play(figure, state, first_game, sizes[state], CLOUD_PRECISION,
                          pieces->clouds + 3 * pieces->cloud_start[state]);
        }
    }
    return true;
}
