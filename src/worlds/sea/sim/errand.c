#include "worlds/sea/sim/errand.h"

// clang-format off
/* The first visit is due after `first_s` of touring, and later ones after `every_s`. It goes to a
 * ledge within `near_m`, and `wider_m_s` further for each second overdue. It lands `aside_m` from
 * the ledge, walks `inland_m` up the beach, and looks about for `gaze_s` in each direction. */
static const struct {
    float first_s, every_s, near_m, wider_m_s, aside_m, inland_m, gaze_s;
} VISIT = {.first_s = 60.0f, .every_s = 270.0f, .near_m = 60.0f, .wider_m_s = 0.6f,
           .aside_m = 12.0f, .inland_m = 17.0f, .gaze_s = 4.5f};

/* A waypoint is reached from `near_m`, and given up if the way to it takes `spare_s` longer than it
 * would at `slowest_m_s`. */
static const struct {
    float near_m, spare_s, slowest_m_s;
} WAY = {.near_m = 1.3f, .spare_s = 15.0f, .slowest_m_s = 0.4f};
// clang-format on

static void add(hc_sea_errand *errand, hc_vec3 place, hc_sea_manner manner) {
    errand->route[errand->count++] = (hc_sea_waypoint){.place = place, .manner = manner};
}

static void set_out(hc_sea_errand *errand, int next, hc_vec3 from) {
    errand->next = next;
    if (next < errand->count) {
        const hc_sea_waypoint *goal = &errand->route[next];
        const float far_s = hc_sea_level_distance(from, goal->place) / WAY.slowest_m_s;
        errand->patience_s = goal->manner == HC_SEA_GAZE ? VISIT.gaze_s : WAY.spare_s + far_s;
    }
}

/* Ashore on the near side of the ledge, up among the trees, back along the rocks and off the end.
 */
static void plan_visit(hc_sea_errand *errand, const hc_sea_ledge *ledge, hc_vec3 from) {
    const hc_vec3 root = ledge->rocks[0].top;
    const hc_vec3 tip = ledge->rocks[ledge->count - 1].top;
    const hc_vec3 right = hc_sea_right_of(ledge->seaward);
    const float side = hc_v3_dot(hc_sea_level_way(root, from), right) < 0.0f ? -1.0f : 1.0f;
    const hc_vec3 landing = hc_v3_add_scaled(root, right, side * VISIT.aside_m);
    const hc_vec3 lookout =
        hc_v3_add_scaled(hc_v3_lerp(root, landing, 0.6f), ledge->seaward, -VISIT.inland_m);
    errand->count = 0;
    add(errand, landing, HC_SEA_HURRY);
    add(errand, lookout, HC_SEA_STROLL);
    add(errand, hc_v3_add_scaled(lookout, right, -side * VISIT.aside_m), HC_SEA_GAZE);
    add(errand, tip, HC_SEA_GAZE);
    add(errand, hc_v3_add_scaled(root, ledge->seaward, -4.0f), HC_SEA_STROLL);
    add(errand, ledge->rocks[ledge->count / 2].top, HC_SEA_STROLL);
    add(errand, hc_v3_add_scaled(tip, ledge->seaward, 2.0f), HC_SEA_LEAP);
    add(errand, hc_v3_add_scaled(tip, ledge->seaward, 12.0f), HC_SEA_STROLL);
}

/* On a coast that has no ledge: straight to the land, if that is near, and a look back. */
static void plan_landing(hc_sea_errand *errand, const hc_sea_terrain *terrain, hc_vec3 from) {
    const hc_vec3 uphill = hc_v3_normalize(hc_sea_ground_slope(terrain, from, VISIT.inland_m));
    for (int metres = 0; metres < 2 * (int)VISIT.near_m && !errand->count; metres += 4) {
        const hc_vec3 at = hc_v3_add_scaled(from, uphill, (float)metres);
        if (hc_sea_ground_height(terrain, at) > 0.3f) {
            add(errand, at, HC_SEA_HURRY);
            add(errand, from, HC_SEA_GAZE);
        }
    }
}

static void consider_visit(hc_sea_errand *errand, const hc_sea_land *land, hc_vec3 from) {
    const float overdue_s = errand->touring_s - (errand->visits ? VISIT.every_s : VISIT.first_s);
    if (overdue_s < 0.0f) {
        return;
    }
    float least = VISIT.near_m + hc_minf(VISIT.wider_m_s * overdue_s, VISIT.near_m);
    for (const hc_sea_ledge *l = land->ledges; l < land->ledges + land->ledge_count; l++) {
        if (hc_sea_level_distance(from, l->rocks[0].top) < least) {
            least = hc_sea_level_distance(from, l->rocks[0].top);
            plan_visit(errand, l, from);
        }
    }
    if (!errand->count && overdue_s > VISIT.every_s / 2.0f) {
        plan_landing(errand, land->terrain, from);
    }
    if (errand->count) {
        errand->visits++;
        errand->touring_s = 0.0f;
    }
}

const hc_sea_waypoint *hc_sea_errand_tick(hc_sea_errand *errand, const hc_sea_swimmer *body,
                                          const hc_sea_walker *walker, const hc_sea_race *race,
                                          const hc_sea_land *land, bool free) {
    errand->leaping = false;
    if (race->stage != HC_SEA_RACE_OFF) {
        /* At the finish it rests, and looks back along the course. */
        const bool resting = race->stage == HC_SEA_RACE_RESULT;
        const int buoy = hc_sea_race_goal(race) - resting;
        errand->count = errand->next = 0;
        errand->route[0] = (hc_sea_waypoint){.place = race->buoys[buoy],
                                             .manner = resting ? HC_SEA_GAZE : HC_SEA_HURRY};
        return errand->route;
    }
    if (errand->next == errand->count) {
        errand->count = 0;
        errand->touring_s += HC_TICK_S;
        if (walker->stance != HC_SEA_AFLOAT) {
            add(errand, hc_sea_open_water_near(land->terrain, body->position), HC_SEA_STROLL);
        } else if (free && land->walkable) {
            consider_visit(errand, land, body->position);
        }
        set_out(errand, 0, body->position);
        return errand->count ? errand->route : NULL;
    }
    const hc_sea_waypoint *goal = &errand->route[errand->next];
    const bool there = hc_sea_level_distance(body->position, goal->place) < WAY.near_m;
    /* A swimmer turns too widely to hit the last waypoint, and need only come near it. */
    const bool back = errand->next + 1 == errand->count && walker->stance == HC_SEA_AFLOAT &&
                      hc_sea_level_distance(body->position, goal->place) < 4.0f * WAY.near_m;
    errand->patience_s -= HC_TICK_S;
    errand->leaping = there && goal->manner == HC_SEA_LEAP;
    if (there || back || errand->patience_s < 0.0f) {
        set_out(errand, errand->next + 1, body->position);
    }
    return goal;
}
