#include "worlds/dream/sim/autopilot.h"

#include "base/easing.h"
#include "base/random.h"
#include "runtime/world.h"

#define PLAN_TICKS 12
#define VEER_STEP 0.2f   /* radians between the headings that it weighs */
#define VEER_STEPS 4     /* to each side */
#define LOOK_STEP 110.0f /* units */
#define LOOK_STEPS 10

/* What a square radian costs, where terrain as high as the summits costs about 1. */
#define OFF_COURSE_COST 0.085f
#define CHANGE_COST 0.03f

/* Its altitude swings between these heights above the terrain ahead, in units. */
#define LOWEST_ALTITUDE 62.0f
#define HIGHEST_ALTITUDE 330.0f
#define ALTITUDE_PERIOD_S 64.0
#define WANDER_PERIOD_S 47.0

#define LAUNCH_YAW (HC_DREAM_SUN_BEARING + 0.42f)
#define LAUNCH_HEIGHT 190.0f /* units above the ground */
#define LAUNCH_TRIES 160
#define LAUNCH_SPREAD 24000.0f /* units each way */

static float ground_along(hc_dream_ground *ground, hc_vec3 from, hc_vec3 heading, float distance) {
    const hc_vec3 at = hc_v3_add_scaled(from, heading, distance);
    return hc_dream_ground_at(ground, at.x, at.z);
}

/* The mean height of the terrain along a heading, the nearer part counting for more. */
static float height_ahead(hc_dream_ground *ground, hc_vec3 from, float yaw) {
    const hc_vec3 heading = hc_dream_heading(yaw);
    float sum = 0.0f;
    float weights = 0.0f;
    for (int step = 1; step <= LOOK_STEPS; step++) {
        const float weight = (float)(LOOK_STEPS + 4 - step);
        sum += weight * ground_along(ground, from, heading, LOOK_STEP * (float)step);
        weights += weight;
    }
    return sum / weights;
}

/* Picks the cheapest of a fan of headings. Low terrain is good, and so is keeping to a slowly
 * wandering course. A cost for changing its mind gives it hysteresis. */
static void plan(hc_dream_autopilot *pilot, const hc_dream_flight *flight, hc_dream_ground *ground,
                 uint64_t tick) {
    const float wander = hc_sinf(HC_TAU_F * hc_tick_phase(tick, WANDER_PERIOD_S));
    const float course = LAUNCH_YAW - 0.2f + 0.6f * wander * fabsf(wander) + 0.2f * wander;
    const float summit = hc_dream_summit(&ground->field) + 100.0f;
    float least = FLT_MAX;
    float veer = 0.0f;
    for (int way = -VEER_STEPS; way <= VEER_STEPS; way++) {
        const float turn = VEER_STEP * (float)way;
        const float astray = hc_wrap_angle(flight->yaw + turn - course);
        const float height = height_ahead(ground, flight->position, flight->yaw + turn);
        const float change = turn - pilot->veer;
        const float cost =
            height / summit + OFF_COURSE_COST * astray * astray + CHANGE_COST * change * change;
        if (cost < least) {
            least = cost;
            veer = turn;
            pilot->height = height;
        }
    }
    pilot->veer = veer;
    const float cycle = 0.5f - 0.5f * hc_sinf(HC_TAU_F * hc_tick_phase(tick, ALTITUDE_PERIOD_S));
    pilot->height += hc_lerpf(LOWEST_ALTITUDE, HIGHEST_ALTITUDE, cycle * cycle);
    pilot->planned = true;
}

/* Proportional control of height and heading, limited and then smoothed. The gains were chosen by
 * eye. */
hc_dream_steering hc_dream_autopilot_steer(hc_dream_autopilot *pilot, const hc_dream_flight *flight,
                                           hc_dream_ground *ground, uint64_t tick) {
    if (!pilot->planned || tick % PLAN_TICKS == 0) {
        plan(pilot, flight, ground, tick);
    }
    const float climb = hc_clampf((pilot->height - flight->position.y) / 320.0f, -0.34f, 0.5f);
    pilot->turn = hc_ease(pilot->turn, hc_clampf(1.1f * pilot->veer, -0.7f, 0.7f), 0.025f);
    pilot->climb = hc_ease(pilot->climb, climb, 0.015f);
    pilot->turn = fabsf(pilot->turn) < 1e-6f ? 0.0f : pilot->turn;
    return (hc_dream_steering){.turn = pilot->turn, .climb = pilot->climb, .piloted = true};
}

static float highest_along(hc_dream_ground *ground, hc_vec3 from, float yaw, float near,
                           float far) {
    const hc_vec3 heading = hc_dream_heading(yaw);
    float highest = -FLT_MAX;
    for (int step = 0; step <= 8; step++) {
        const float distance = hc_lerpf(near, far, (float)step / 8.0f);
        highest = hc_maxf(highest, ground_along(ground, from, heading, distance));
    }
    return highest;
}

/* Scores a view. The terms, in order, ask for a shore near by, a mountain on the side away from the
 * sun, more of them far ahead, a hill beyond the sun's side, the sun in the clear, and low terrain
 * straight ahead. Weights, bearings and distances were chosen by eye. */
static float view_from(hc_dream_ground *ground, hc_vec3 at) {
    const float level = ground->field.relief.water_level;
    const float summit = hc_dream_summit(&ground->field);
    const float shore = highest_along(ground, at, LAUNCH_YAW + 0.55f, 250, 550) - level;
    return 2.0f * hc_minf(shore, 0.25f * summit) +
           1.0f * highest_along(ground, at, LAUNCH_YAW + 0.42f, 900, 1700) +
           0.6f * highest_along(ground, at, LAUNCH_YAW + 0.05f, 1900, 3400) +
           0.5f * hc_minf(highest_along(ground, at, LAUNCH_YAW - 0.6f, 700, 1500), 0.4f * summit) -
           0.5f * highest_along(ground, at, LAUNCH_YAW - 0.4f, 200, 2000) -
           2.5f * highest_along(ground, at, LAUNCH_YAW, 0, 1100);
}

hc_dream_flight hc_dream_autopilot_launch(hc_dream_ground *ground, float velocity) {
    hc_dream_flight flight = {.yaw = LAUNCH_YAW, .speed = velocity, .stroke = 0.1f, .effort = 1.0f};
    hc_random random = {ground->field.seed};
    float finest = -FLT_MAX;
    for (int i = 0; i < LAUNCH_TRIES; i++) {
        hc_vec3 at = {0};
        at.x = hc_random_range(&random, -LAUNCH_SPREAD, LAUNCH_SPREAD);
        at.z = hc_random_range(&random, -LAUNCH_SPREAD, LAUNCH_SPREAD);
        const float view = view_from(ground, at);
        if (view > finest) {
            finest = view;
            flight.position = at;
        }
    }
    flight.position.y =
        hc_dream_ground_around(ground, flight.position.x, flight.position.z) + LAUNCH_HEIGHT;
    return flight;
}
