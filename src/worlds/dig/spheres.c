#include "worlds/dig/spheres.h"

#include "sim/world.h"

#define TRIES 160
#define NEAREST 55.0f
#define FARTHEST 115.0f
#define RIM 22.0f /* spheres keep this far inside the borders */
#define BURIAL_DEPTH 6.0f
#define HIGH_SPHERE_HEIGHT 27.0f
#define CATCH_DISTANCE 3.5f
#define LURE_ACCELERATION 70.0f /* cells a second squared */

static hc_vec3 raised(hc_vec3 point, float height) {
    return hc_v3(point.x, point.y + height, point.z);
}

static bool inland(hc_vec3 p) {
    return hc_minf(p.x, p.z) > RIM && hc_maxf(p.x, p.z) < HC_DIG_WIDTH - RIM &&
           p.y < HC_DIG_HEIGHT - HC_DIG_HEADROOM;
}

static bool in_open_air(const hc_dig_arena *arena, hc_vec3 point) {
    return inland(point) && point.y > arena->water_level + 3 &&
           hc_dig_depth(arena->field, point) < -3;
}

static bool is_footing(const hc_dig_arena *arena, hc_vec3 ground) {
    return ground.y > arena->water_level + 0.5f && hc_dig_normal(arena->field, ground, 2).y > 0.85f;
}

static bool bury(hc_dig_sphere *sphere, const hc_dig_arena *arena, float yaw) {
    const hc_vec3 way = hc_dig_heading(yaw, 0.12f);
    const float distance = hc_dig_cast(arena->field, sphere->vantage, way, 45);
    sphere->centre = hc_v3_add_scaled(sphere->vantage, way, distance + BURIAL_DEPTH);
    return distance > 30 && distance < 45 && hc_dig_depth(arena->field, sphere->centre) > 3;
}

static bool hoist(hc_dig_sphere *sphere, const hc_dig_arena *arena, float yaw) {
    const hc_vec3 over = hc_v3_add_scaled(sphere->vantage, hc_dig_heading(yaw, 0.2f), 42);
    const hc_vec3 base = hc_dig_ground_below(arena->field, over);
    sphere->centre = raised(base, HIGH_SPHERE_HEIGHT);
    return is_footing(arena, base) && in_open_air(arena, sphere->centre) &&
           hc_dig_sees(arena->field, sphere->vantage, raised(base, 0.5f)) &&
           hc_dig_sees(arena->field, raised(base, 0.5f), sphere->centre);
}

/* Tries to put a sphere of its kind at or under a point in the air. */
static bool settle(hc_dig_sphere *sphere, const hc_dig_arena *arena, hc_vec3 point, float yaw) {
    const hc_vec3 ground = hc_dig_ground_below(arena->field, point);
    if (sphere->kind == HC_DIG_SPHERE_ALOFT) {
        sphere->centre = sphere->vantage = point;
        return in_open_air(arena, point) && point.y > hc_maxf(ground.y, arena->water_level) + 14;
    }
    sphere->centre = sphere->vantage = raised(ground, HC_DIG_EYE_HEIGHT + 1);
    if (!is_footing(arena, ground) || !in_open_air(arena, sphere->vantage)) {
        return false;
    }
    return sphere->kind == HC_DIG_SPHERE_BURIED ? bury(sphere, arena, yaw)
           : sphere->kind == HC_DIG_SPHERE_HIGH ? hoist(sphere, arena, yaw)
                                                : true;
}

/* Whether there is something to see past a sphere, for one who arrives along `way`: neither a wall
 * nor the empty sea. */
static bool has_outlook(const hc_dig_arena *arena, hc_vec3 vantage, hc_vec3 way) {
    const hc_vec3 beyond = hc_v3_add_scaled(vantage, way, 25);
    return inland(beyond) && hc_dig_sees(arena->field, vantage, beyond);
}

hc_dig_sphere hc_dig_sphere_place(const hc_dig_arena *arena, const hc_dig_grove *grove,
                                  const hc_dig_search *search, hc_random *random) {
    for (int attempt = 0; attempt < 2 * TRIES; attempt++) {
        const float despair = (float)(attempt % TRIES) / TRIES;
        const float spread = hc_lerpf(search->spread, HC_PI_F, despair);
        const float yaw = search->yaw + hc_random_range(random, -spread, spread);
        const hc_vec3 way = hc_dig_heading(yaw, 0);
        hc_vec3 point =
            hc_v3_add_scaled(search->from, way, hc_random_range(random, NEAREST, FARTHEST));
        point.y = hc_random_range(random, 25, search->kind == HC_DIG_SPHERE_ALOFT ? 70 : 92);
        hc_dig_sphere sphere = {.kind = attempt < TRIES ? search->kind : HC_DIG_SPHERE_ALOFT};
        if (inland(point) &&
            settle(&sphere, arena, point, yaw + hc_random_range(random, -0.8f, 0.8f)) &&
            (despair > 0.7f || (has_outlook(arena, sphere.vantage, way) &&
                                hc_dig_sees(arena->field, search->from, sphere.vantage))) &&
            hc_dig_grove_clearance(grove, sphere.vantage, 6) >= 6) {
            return sphere;
        }
    }
    /* Over the highest that can be built there is always air. */
    const float side = search->from.x < HC_DIG_WIDTH / 2.0f ? HC_DIG_WIDTH - 2 * RIM : 2 * RIM;
    const hc_vec3 top = hc_v3(side, HC_DIG_HEIGHT - 3, HC_DIG_WIDTH / 2.0f);
    return (hc_dig_sphere){HC_DIG_SPHERE_ALOFT, top, top, 0, 0};
}

bool hc_dig_sphere_tick(hc_dig_sphere *sphere, const hc_dig_field *field, hc_vec3 eye) {
    const hc_vec3 line = hc_v3_sub(raised(eye, -HC_DIG_HIP_DROP), sphere->centre);
    const float distance = hc_v3_length(line);
    const bool unearthed = sphere->kind == HC_DIG_SPHERE_BURIED &&
                           hc_dig_depth(field, sphere->centre) < -HC_DIG_SPHERE_RADIUS;
    sphere->age_ticks += sphere->age_ticks < INT32_MAX;
    if (sphere->speed > 0 ||
        ((unearthed || distance < HC_DIG_SPHERE_LURE) && hc_dig_sees(field, sphere->centre, eye))) {
        sphere->speed += LURE_ACCELERATION * HC_TICK_S * (distance < HC_DIG_SPHERE_LURE ? 2 : 0.4f);
        sphere->centre = hc_v3_add_scaled(sphere->centre, hc_v3_normalize(line),
                                          hc_minf(sphere->speed * HC_TICK_S, distance));
    }
    return distance < CATCH_DISTANCE;
}
