#include "worlds/dig/sim/spheres.h"

#include "runtime/world.h"

/* Lengths are in cells. All are matters of taste, not derived. */
#define CHOICES 40 /* sound places to choose among, if TRIES find so many */
#define TRIES 600
static const float NEAREST = 45.0f, FARTHEST = 125.0f;
#define RIM 22.0f /* spheres keep this far inside the borders */
#define BURIAL_DEPTH 6.0f
#define HIGH_SPHERE_HEIGHT 26.0f
#define WORK_BEARINGS 8
#define GLIDE_SLOPE 0.19f
#define SWING_ROOM 30.0f     /* between a sphere and its anchor */
#define STEEPEST_THROW 0.48f /* the sine of the rope's angle */
#define SWING_SAG 7.0f
#define OUTLOOK 32.0f /* of open view, wanted beyond a sphere */
#define TREE_ROOM 5.0f
#define CATCH_DISTANCE 3.5f
#define PICKUP_ACCELERATION 70.0f /* cells a second squared */

/* How places are weighed against each other: for each cell, or each unit of blockage or turn. */
static const float LENGTH_MERIT = 0.6f, HEIGHT_MERIT = 0.5f;
static const float BLOCKAGE_DEMERIT = 150.0f, TURN_DEMERIT = 30.0f, OFFSHORE_DEMERIT = 1.5f;
#define INLAND_RADIUS 50.0f /* the radius within which a leg may end without that */

#define TIME_LOST_PER_SPHERE 0.04f /* of the first allowance */
#define LEAST_TIME (1.0f / 3)

/* From a vantage. */
static const float NEAREST_CLIFF = 24, FARTHEST_CLIFF = 45, SPIRE_DISTANCE = 38;
static const float AIR_ROOM = 11, PEEK_HEIGHT = 8, LOWEST_TRY = 26;               /* heights */
static const float CLIFF_PITCH = 0.12f, SPIRE_PITCH = 0.2f, BEARING_STEP = 0.17f; /* radians */
/* The flatness of a footing; the spreads that the search widens by; and the share of the pickup's
 * acceleration that reaches a distant, unearthed sphere. */
static const float LEAST_NORMAL_Y = 0.85f, WIDENING = 10, FAR_PULL = 0.4f;

/* On endless land a sphere may be over any of the nearby tiles. */
static bool inland(const hc_dig_env *env, hc_vec3 p) {
    const float rim = env->field->bricks ? RIM - HC_DIG_TILE : RIM;
    return hc_minf(p.x, p.z) > rim && hc_maxf(p.x, p.z) < HC_DIG_WIDTH - rim &&
           p.y < HC_DIG_HEIGHT - HC_DIG_HEADROOM;
}

static bool in_open_air(const hc_dig_env *env, hc_vec3 point) {
    return inland(env, point) && point.y > env->water_level + 3 &&
           hc_dig_density(env->field, point) < -3;
}

static bool is_footing(const hc_dig_env *env, hc_vec3 ground) {
    return ground.y > env->water_level + 0.5f &&
           hc_dig_normal(env->field, ground, 2).y > LEAST_NORMAL_Y;
}

/* Inside a cliff that stands at a working distance along that bearing. */
static bool place_buried(hc_dig_sphere *sphere, const hc_dig_env *env, float yaw) {
    const hc_vec3 way = hc_dig_heading(yaw, CLIFF_PITCH);
    const float distance = hc_dig_raycast(env->field, sphere->vantage, way, FARTHEST_CLIFF);
    sphere->centre = hc_v3_add_scaled(sphere->vantage, way, distance + BURIAL_DEPTH);
    return distance > NEAREST_CLIFF && distance < FARTHEST_CLIFF &&
           hc_dig_density(env->field, sphere->centre) > 3;
}

/* Over level ground along that bearing, where a spire can be built in full view. */
static bool place_high(hc_dig_sphere *sphere, const hc_dig_env *env, float yaw) {
    const hc_vec3 over =
        hc_v3_add_scaled(sphere->vantage, hc_dig_heading(yaw, SPIRE_PITCH), SPIRE_DISTANCE);
    const hc_vec3 base = hc_dig_ground_below(env->field, over);
    sphere->centre = hc_dig_raised(base, HIGH_SPHERE_HEIGHT);
    return is_footing(env, base) && in_open_air(env, sphere->centre) &&
           hc_dig_line_of_sight(env->field, hc_dig_raised(sphere->vantage, -3),
                                hc_dig_raised(base, 0.5f)) &&
           hc_dig_line_of_sight(env->field, hc_dig_raised(base, 0.5f), sphere->centre);
}

/* On the ground under a point, or at some work to be done from there. */
static bool place_on_ground(hc_dig_sphere *sphere, const hc_dig_env *env, hc_vec3 point,
                            float yaw) {
    const hc_vec3 floor = hc_dig_ground_below(env->field, point);
    sphere->centre = sphere->vantage = hc_dig_raised(floor, HC_DIG_EYE_HEIGHT + 1);
    if (!is_footing(env, floor) || !in_open_air(env, sphere->vantage)) {
        return false;
    }
    bool found = sphere->kind == HC_DIG_SPHERE_LOW;
    for (int i = 0; i < WORK_BEARINGS && !found; i++) {
        const float bearing = yaw + (float)(i % 2 ? i : -i) * BEARING_STEP;
        found = sphere->kind == HC_DIG_SPHERE_BURIED ? place_buried(sphere, env, bearing)
                                                     : place_high(sphere, env, bearing);
    }
    return found;
}

/* Where a glide would pass, or else a swing from rock overhead. */
static bool place_in_air(hc_dig_sphere *sphere, const hc_dig_env *env, hc_vec3 from,
                         hc_vec3 point) {
    const hc_vec3 line = hc_v3_sub(point, from);
    const float length = hc_v3_length(line);
    if (sphere->kind == HC_DIG_SPHERE_AFLOAT && line.y > -GLIDE_SLOPE * length) {
        return false;
    }
    if (sphere->kind == HC_DIG_SPHERE_ALOFT) {
        const hc_vec3 way = hc_v3_normalize(line);
        const float reach = hc_dig_raycast(env->field, from, way, FARTHEST + SWING_ROOM);
        if (way.y > STEEPEST_THROW || reach < NEAREST + SWING_ROOM / 2 ||
            reach >= FARTHEST + SWING_ROOM) {
            return false;
        }
        sphere->anchor = hc_v3_add_scaled(from, way, reach + 1);
        point = hc_dig_raised(hc_v3_add_scaled(from, way, reach - SWING_ROOM), -SWING_SAG);
    }
    sphere->centre = sphere->vantage = point;
    return in_open_air(env, point) &&
           point.y > hc_maxf(hc_dig_ground_below(env->field, point).y, env->water_level) + AIR_ROOM;
}

/* Whether it is in plain sight and no hard climb, with something to see beyond it: neither a wall
 * nor the empty sea. */
static bool is_inviting(const hc_dig_env *env, hc_vec3 from, const hc_dig_sphere *sphere,
                        hc_vec3 way) {
    const hc_vec3 beyond = hc_v3_add_scaled(sphere->vantage, way, OUTLOOK);
    const bool at_work = hc_dig_sphere_needs_work(sphere);
    return (sphere->kind == HC_DIG_SPHERE_ALOFT || sphere->vantage.y < from.y + 4) &&
           (at_work || ((inland(env, beyond) || sphere->anchor.y > 0) &&
                        hc_dig_line_of_sight(env->field, sphere->vantage, beyond))) &&
           (hc_dig_line_of_sight(env->field, from, sphere->vantage) ||
            (at_work && hc_dig_line_of_sight(env->field, hc_dig_raised(from, PEEK_HEIGHT),
                                             hc_dig_raised(sphere->vantage, PEEK_HEIGHT))));
}

/* One random try. As `relaxation` goes from 0 to 1, it looks wider and accepts nearer places. */
static bool try_place(const hc_dig_env *env, const hc_dig_search *search, float relaxation,
                      hc_random *random, hc_dig_sphere *sphere) {
    const float spread = hc_minf(search->spread * (1 + WIDENING * relaxation), HC_PI_F);
    const float yaw = search->yaw + hc_random_range(random, -spread, spread);
    const hc_vec3 way = hc_dig_heading(yaw, 0);
    hc_vec3 point = hc_v3_add_scaled(
        search->from, way, hc_random_range(random, NEAREST * (1 - relaxation / 2), FARTHEST));
    point.y = hc_random_range(random, LOWEST_TRY, HC_DIG_HEIGHT - HC_DIG_HEADROOM);
    const bool placed = sphere->kind == HC_DIG_SPHERE_ALOFT || sphere->kind == HC_DIG_SPHERE_AFLOAT
                            ? place_in_air(sphere, env, search->from, point)
                            : inland(env, point) && place_on_ground(sphere, env, point, yaw);
    return placed && is_inviting(env, search->from, sphere, way);
}

/* For a player who is walled in, or an island that is drowned: over whatever is highest somewhere
 * else. There is always air there, since nothing can be built right up to the top. */
static hc_dig_sphere anywhere(const hc_dig_env *env, hc_vec3 from, hc_random *random) {
    const float in = hc_random_range(random, RIM, HC_DIG_WIDTH / 3.0f);
    const hc_vec3 top = hc_v3(from.x < HC_DIG_WIDTH / 2.0f ? HC_DIG_WIDTH - in : in,
                              HC_DIG_HEIGHT - 1, hc_random_range(random, RIM, HC_DIG_WIDTH - RIM));
    const hc_vec3 corner = hc_v3(hc_clampf(env->corner.x, -HC_DIG_TILE, HC_DIG_TILE), 0,
                                 hc_clampf(env->corner.z, -HC_DIG_TILE, HC_DIG_TILE));
    hc_vec3 place = hc_dig_ground_below(env->field, hc_v3_add(top, corner));
    place.y = hc_maxf(place.y, env->water_level) + HC_DIG_EYE_HEIGHT + 1;
    return (hc_dig_sphere){.kind = HC_DIG_SPHERE_LOW, .centre = place, .vantage = place};
}

static bool is_unwooded(const hc_dig_forest *forest, const hc_dig_sphere *sphere) {
    const hc_vec3 work = hc_v3(sphere->centre.x, sphere->vantage.y + 2, sphere->centre.z);
    return hc_dig_forest_clearance(forest, sphere->vantage, TREE_ROOM) >= TREE_ROOM &&
           (!hc_dig_sphere_needs_work(sphere) ||
            hc_dig_forest_allows_view(forest, sphere->vantage, work));
}

/* A good leg of the course is long, turns little, and ends facing the island with room to go on. */
static float merit(const hc_dig_env *env, const hc_dig_search *search,
                   const hc_dig_sphere *sphere) {
    const hc_vec3 line = hc_v3_sub(sphere->vantage, search->from);
    const float yaw = hc_dig_yaw_of(line);
    const bool at_work = hc_dig_sphere_needs_work(sphere);
    const float last_yaw =
        at_work ? hc_dig_yaw_of(hc_v3_sub(sphere->centre, sphere->vantage)) : yaw;
    const hc_vec3 onward = hc_v3_add_scaled(sphere->vantage, hc_dig_heading(last_yaw, 0), OUTLOOK);
    const float out = hc_dig_run(hc_v3_sub(onward, hc_v3_add(env->corner, hc_dig_middle(0))));
    const float turn =
        fabsf(hc_wrap_angle(yaw - search->yaw)) + fabsf(hc_wrap_angle(last_yaw - yaw)) / 2;
    const hc_dig_player arrival = {.eye = sphere->vantage, .yaw = last_yaw};
    const hc_dig_player setting_off = {.eye = hc_v3_lerp(search->from, sphere->vantage, 0.3f),
                                       .yaw = yaw};
    const float blockage =
        hc_dig_view_blockage(env->field, &arrival) + hc_dig_view_blockage(env->field, &setting_off);
    return LENGTH_MERIT * hc_v3_length(line) - BLOCKAGE_DEMERIT * blockage -
           TURN_DEMERIT * turn / search->spread -
           OFFSHORE_DEMERIT * hc_maxf(out - INLAND_RADIUS, 0) +
           (at_work ? 0 : HEIGHT_MERIT * sphere->vantage.y);
}

hc_dig_sphere hc_dig_sphere_place(const hc_dig_env *env, const hc_dig_forest *forest,
                                  const hc_dig_search *search, hc_random *random) {
    const hc_dig_sphere_kind kinds[] = {search->kind, HC_DIG_SPHERE_AFLOAT, HC_DIG_SPHERE_ALOFT,
                                        HC_DIG_SPHERE_LOW};
    hc_dig_sphere best = anywhere(env, search->from, random);
    float most = -FLT_MAX;
    for (size_t kind = 0; kind < HC_COUNT(kinds) && most == -FLT_MAX; kind++) {
        for (int attempt = 0, found = 0; attempt < TRIES && found < CHOICES; attempt++) {
            hc_dig_sphere sphere = {.kind = kinds[kind]};
            if (!try_place(env, search, (float)attempt / TRIES, random, &sphere) ||
                !is_unwooded(forest, &sphere)) {
                continue;
            }
            found++;
            const float worth = merit(env, search, &sphere);
            if (worth > most) {
                most = worth;
                best = sphere;
            }
        }
    }
    return best;
}

bool hc_dig_sphere_tick(hc_dig_sphere *sphere, const hc_dig_field *field, hc_vec3 eye) {
    const hc_vec3 line = hc_v3_sub(hc_dig_raised(eye, -HC_DIG_HIP_DROP), sphere->centre);
    const float distance = hc_v3_length(line);
    const bool unearthed =
        sphere->kind == HC_DIG_SPHERE_BURIED && hc_dig_density(field, sphere->centre) < -0.5f;
    sphere->age_ticks += sphere->age_ticks < INT32_MAX;
    if (sphere->speed > 0 || ((unearthed || distance < HC_DIG_PICKUP_RANGE) &&
                              hc_dig_line_of_sight(field, sphere->centre, eye))) {
        sphere->speed +=
            PICKUP_ACCELERATION * HC_TICK_S * (distance < HC_DIG_PICKUP_RANGE ? 2 : FAR_PULL);
        sphere->centre = hc_v3_add_scaled(sphere->centre, hc_v3_normalize(line),
                                          hc_minf(sphere->speed * HC_TICK_S, distance));
    }
    return distance < CATCH_DISTANCE;
}

static void wind_clock(hc_dig_race *race, float first_s) {
    const float share = hc_maxf(1 - TIME_LOST_PER_SPHERE * (float)race->score, LEAST_TIME);
    race->ticks_allowed = (int32_t)(first_s * share * HC_TICKS_PER_SECOND + 0.5f);
    race->ticks_left = race->ticks_allowed;
}

void hc_dig_race_reset(hc_dig_race *race, bool running, float first_s) {
    *race = (hc_dig_race){.running = running};
    wind_clock(race, running ? first_s : 0);
}

void hc_dig_count_sphere(hc_dig_race *race, hc_dig_scores *scores, float first_s) {
    if (!race->running) {
        scores->found = hc_mini(scores->found + 1, HC_DIG_MAX_SCORE);
    } else if (race->result_ticks == 0) {
        race->score = hc_mini(race->score + 1, HC_DIG_MAX_SCORE);
        race->record = race->score > scores->best;
        scores->best = hc_maxi(scores->best, race->score);
        wind_clock(race, first_s);
    }
}

bool hc_dig_race_tick(hc_dig_race *race, float first_s) {
    if (race->result_ticks > 0) {
        if (--race->result_ticks == 0) {
            hc_dig_race_reset(race, true, first_s);
        }
        return false;
    }
    race->result_ticks = race->running && --race->ticks_left == 0 ? HC_DIG_RESULT_TICKS : 0;
    return race->result_ticks > 0;
}
