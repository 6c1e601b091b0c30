#include "worlds/sea/sim/land.h"

#include "base/random.h"
#include "geometry/noise.h"

#define SHORE_TOP_M 4.5f   /* above this is inland */
#define CHEST_M 1.4f       /* the height at which a body meets a trunk */
#define HEAD_RADIUS_M 0.6f /* with the arms before it */

// clang-format off
/* However much land there is, about `shore` and `inland` trees share it, on at most `shore_most`
 * and `inland_most` of the cells. They stand from `lowest_m` up to `line` of the land's greatest
 * height above the shore, on slopes of up to `steepest`, as rise over run. Each keeps `verge_m`
 * inside its cell, which leaves room to walk between any two. */
static const struct {
    float shore, inland, lowest_m, line, steepest, shore_most, inland_most, verge_m;
} WOODS = {.shore = 380.0f, .inland = 2600.0f, .lowest_m = 1.1f, .line = 0.65f, .steepest = 1.15f,
           .shore_most = 0.3f, .inland_most = 0.35f, .verge_m = 1.0f};

/* The least and greatest heights, and how far the foot is lifted, to keep the boughs high. */
static const struct {
    float short_m, tall_m, lift_m;
} STATURES[] = {[HC_TREE_CONIFER] = {9.0f, 12.0f, 0.15f}, [HC_TREE_BROADLEAF] = {6.5f, 9.0f, 0.1f},
                [HC_TREE_PALM] = {7.2f, 11.4f, 0.0f}};

/* A ledge starts on a beach under `beach_m` high, with land fit for trees `behind_m` back. Its rocks are `pitch_m` apart, stray by `stray_m`
 * and rise by `step_m` up to `top_m`. It ends where the water is `depth_m` deep from `leap_m` on.
 * Ledges are `apart_m` apart, and the first is about `first_m` along the coast from the start. */
static const struct {
    int least_rocks;
    float beach_m, behind_m, pitch_m, stray_m, step_m, top_m, small_m, large_m, depth_m, leap_m, apart_m,
        first_m;
} LEDGE = {.least_rocks = 5, .beach_m = 0.5f, .behind_m = 15.0f,
           .pitch_m = 2.6f, .stray_m = 0.45f, .step_m = 0.3f,
           .top_m = 2.4f, .small_m = 1.55f, .large_m = 2.1f, .depth_m = 3.0f, .leap_m = 4.0f,
           .apart_m = 130.0f, .first_m = 90.0f};
// clang-format on

/* Trees -------------------------------------------------------------------------------------- */

float hc_sea_tree_cover(const hc_sea_terrain *terrain, hc_vec3 at) {
    const hc_noise groves = {.seed = terrain->seed + 1, .frequency = 1.0 / 90.0, .octaves = 2};
    return hc_smoothstepf(-0.3f, 0.25f, hc_noise2_at(&groves, at.x, at.z));
}

/* A jittered grid: each cell has one chance of a tree, at a random place within it. Palms stand
 * behind the beaches, and groves on the gentler slopes. */
bool hc_sea_tree_in(const hc_sea_land *land, hc_vec3 corner, hc_tree *tree) {
    hc_vec3 at = corner;
    hc_random random = {hc_hash3(land->terrain->seed, (int64_t)at.x, (int64_t)at.z, 1)};
    const float chance = hc_random_range(&random, 0.0f, 1.0f);
    at.x += hc_random_range(&random, WOODS.verge_m, HC_SEA_CELL_M - WOODS.verge_m);
    at.z += hc_random_range(&random, WOODS.verge_m, HC_SEA_CELL_M - WOODS.verge_m);
    at.y = hc_sea_ground_height(land->terrain, at);
    const bool shore = at.y <= SHORE_TOP_M;
    const float share = shore ? land->shore_share : land->inland_share;
    if (at.y < WOODS.lowest_m || at.y > land->tree_line_m || chance > share ||
        (!shore && chance > share * hc_sea_tree_cover(land->terrain, at)) ||
        hc_v3_length(hc_sea_ground_slope(land->terrain, at, 2.0f)) > WOODS.steepest) {
        return false;
    }
    const hc_tree_kind tropical = shore ? HC_TREE_PALM : HC_TREE_BROADLEAF;
    const hc_tree_kind temperate = shore ? HC_TREE_BROADLEAF : HC_TREE_CONIFER;
    const hc_tree_kind kind = land->palms ? tropical : temperate;
    *tree = (hc_tree){.kind = kind, .position = at, .coarse = !shore};
    tree->position.y += STATURES[kind].lift_m;
    tree->height = hc_random_range(&random, STATURES[kind].short_m, STATURES[kind].tall_m);
    tree->variety = random.state;
    return true;
}

/* Out of a circle, by the shortest way. */
static hc_vec3 out_of(hc_vec3 centre, float radius, hc_vec3 at) {
    const hc_vec3 away = hc_sea_level_way(centre, at);
    return hc_v3_scale(hc_v3_normalize(away), hc_maxf(radius - hc_v3_length(away), 0.0f));
}

/* The four cells nearest to the place hold every trunk that can reach it. */
hc_vec3 hc_sea_out_of_trunks(const hc_sea_land *land, hc_vec3 at, float radius_m) {
    const int west = hc_floor_int(at.x / HC_SEA_CELL_M - 0.5f);
    const int north = hc_floor_int(at.z / HC_SEA_CELL_M - 0.5f);
    hc_vec3 move = {0};
    for (int i = 0; i < 4; i++) {
        const int row = north + i / 2;
        const hc_vec3 corner = hc_v3((float)(west + i % 2), 0.0f, (float)row);
        hc_tree tree;
        if (hc_sea_tree_in(land, hc_v3_scale(corner, HC_SEA_CELL_M), &tree)) {
            const hc_trunk trunk = hc_tree_trunk(&tree, CHEST_M);
            move = hc_v3_add(move, out_of(trunk.centre, trunk.radius + radius_m, at));
        }
    }
    return move;
}

/* Ledges ------------------------------------------------------------------------------------- */

/* Ledges are far apart, so only one can be near. */
static const hc_sea_ledge *ledge_at(const hc_sea_land *land, hc_vec3 at) {
    for (const hc_sea_ledge *l = land->ledges; l < land->ledges + land->ledge_count; l++) {
        const hc_vec3 way = hc_sea_level_way(l->rocks[l->count / 2].top, at);
        const float reach = LEDGE.pitch_m * (float)l->count;
        if (hc_v3_dot(way, way) < reach * reach) {
            return l;
        }
    }
    return NULL;
}

float hc_sea_footing(const hc_sea_land *land, hc_vec3 at) {
    const hc_sea_ledge *ledge = ledge_at(land, at);
    float height = hc_sea_ground_height(land->terrain, at);
    for (int i = 0; ledge && i < ledge->count; i++) {
        const hc_sea_rock *rock = &ledge->rocks[i];
        const float beyond = hc_maxf(hc_sea_level_distance(rock->top, at) - rock->radius, 0.0f);
        height = hc_maxf(height, rock->top.y - HC_SEA_ROCK_STEEPNESS * beyond);
    }
    return height;
}

hc_vec3 hc_sea_out_of_rocks(const hc_sea_land *land, hc_vec3 at) {
    const hc_sea_ledge *ledge = ledge_at(land, at);
    hc_vec3 move = {0};
    for (int i = 0; ledge && i < ledge->count; i++) {
        const hc_sea_rock *rock = &ledge->rocks[i];
        const float radius = rock->radius + (rock->top.y - at.y) / HC_SEA_ROCK_STEEPNESS;
        move = hc_v3_add(move, out_of(rock->top, radius + HEAD_RADIUS_M, at));
    }
    return move;
}

static bool deep_enough(const hc_sea_terrain *terrain, hc_vec3 at, hc_vec3 seaward) {
    for (int i = 1; i <= 3; i++) {
        const hc_vec3 entry = hc_v3_add_scaled(at, seaward, LEDGE.leap_m * (float)i);
        if (hc_sea_ground_height(terrain, entry) > -LEDGE.depth_m) {
            return false;
        }
    }
    return true;
}

/* Straight downhill from a point of the grid. False unless that is a beach with deep water near. */
static bool plan_ledge(const hc_sea_terrain *terrain, int point, hc_sea_ledge *ledge) {
    const float beach = terrain->after[point];
    if (beach <= 0.0f || beach > LEDGE.beach_m) {
        return false;
    }
    hc_vec3 at = hc_sea_grid_point(point);
    hc_random random = {hc_hash2(terrain->seed, point, 7)};
    ledge->seaward = hc_v3_scale(hc_v3_normalize(hc_sea_ground_slope(terrain, at, 8.0f)), -1.0f);
    const hc_vec3 behind = hc_v3_add_scaled(at, ledge->seaward, -LEDGE.behind_m);
    if (hc_sea_ground_height(terrain, behind) < WOODS.lowest_m) {
        return false;
    }
    for (ledge->count = 1; ledge->count <= HC_SEA_MAX_ROCKS; ledge->count++) {
        hc_sea_rock *rock = &ledge->rocks[ledge->count - 1];
        const float stray = hc_random_range(&random, -LEDGE.stray_m, LEDGE.stray_m);
        rock->top = hc_v3_add_scaled(at, hc_sea_right_of(ledge->seaward), stray);
        rock->top.y = hc_minf(beach + LEDGE.step_m * (float)ledge->count, LEDGE.top_m);
        rock->top.y -= hc_random_range(&random, 0.0f, 0.5f * LEDGE.step_m);
        rock->radius = hc_random_range(&random, LEDGE.small_m, LEDGE.large_m);
        if (ledge->count >= LEDGE.least_rocks && deep_enough(terrain, at, ledge->seaward)) {
            return true;
        }
        at = hc_v3_add_scaled(at, ledge->seaward, LEDGE.pitch_m);
    }
    return false;
}

static bool has_room(const hc_sea_land *land, hc_vec3 at) {
    for (int i = 0; i < land->ledge_count; i++) {
        if (hc_sea_level_distance(land->ledges[i].rocks[0].top, at) < LEDGE.apart_m) {
            return false;
        }
    }
    return true;
}

/* The first is where a new swimmer will see it. The rest are tried for in a scattered order, by a
 * stride that is prime to the number of points. */
static void lay_ledges(hc_sea_land *land) {
    const hc_sea_terrain *terrain = land->terrain;
    const hc_vec3 along = hc_sea_course_direction(terrain, terrain->start, LEDGE.first_m);
    const hc_vec3 wish = hc_v3_add_scaled(terrain->start, along, LEDGE.first_m);
    hc_sea_ledge ledge;
    float least = FLT_MAX;
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        if (plan_ledge(terrain, i, &ledge) &&
            hc_sea_level_distance(ledge.rocks[0].top, wish) < least) {
            least = hc_sea_level_distance(ledge.rocks[0].top, wish);
            land->ledges[0] = ledge;
            land->ledge_count = 1;
        }
    }
    for (int i = 0; i < HC_SEA_POINTS && land->ledge_count < HC_SEA_MAX_LEDGES; i++) {
        if (plan_ledge(terrain, i * 7919 % HC_SEA_POINTS, &ledge) &&
            has_room(land, ledge.rocks[0].top)) {
            land->ledges[land->ledge_count++] = ledge;
        }
    }
}

void hc_sea_land_init(hc_sea_land *land, const hc_sea_terrain *terrain,
                      const hc_sea_settings *settings) {
    int shore = 1;
    int inland = 1;
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        shore += terrain->after[i] > WOODS.lowest_m && terrain->after[i] <= SHORE_TOP_M;
        inland += terrain->after[i] > SHORE_TOP_M;
    }
    *land = (hc_sea_land){.terrain = terrain,
                          .walkable = settings->walking,
                          .palms = settings->palms,
                          .tree_line_m = SHORE_TOP_M + WOODS.line * settings->land_height,
                          .shore_share = hc_minf(WOODS.shore / (float)shore, WOODS.shore_most),
                          .inland_share = hc_minf(WOODS.inland / (float)inland, WOODS.inland_most)};
    if (land->walkable) {
        lay_ledges(land);
    }
}

hc_vec3 hc_sea_open_water_near(const hc_sea_terrain *terrain, hc_vec3 at) {
    hc_vec3 best = terrain->start;
    float least = FLT_MAX;
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        if (terrain->off_course[i] == -1.0f &&
            hc_sea_level_distance(at, hc_sea_grid_point(i)) < least) {
            best = hc_sea_grid_point(i);
            least = hc_sea_level_distance(at, best);
        }
    }
    return best;
}
