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

/* It swoops down to skim when open water lies ahead for the first number of steps, and holds on
 * while there is the second. It aims so many units under the water, and the flight levels it off.
 */
static const int SWOOP_STEPS = 8, SKIM_STEPS = 3;
static const float SKIM_AIM = 150.0f, SWOOP_DIVE = -0.7f;
#define LONGEST_SKIM_TICKS (9 * HC_TICKS_PER_SECOND)
#define SKIM_REST_TICKS (25 * HC_TICKS_PER_SECOND) /* after one of the longest */
#define FIRST_SWOOP_TICK (5 * HC_TICKS_PER_SECOND)

/* It beats its wings and glides by turns, gliding for the later part of each period. */
#define GLIDE_PERIOD_S 9.0
#define GLIDE_FROM 0.5f

#define LAUNCH_YAW (HC_DREAM_SUN_BEARING + 0.42f)
#define LAUNCH_HEIGHT 190.0f /* units above the ground */
#define LAUNCH_TRIES 160
#define SIGHT_STEPS 8
#define LAUNCH_SPREAD 24000.0f /* units each way */

/* The course wanders about a bearing to one side of the launch's, in radians. */
static const float COURSE_OFFSET = 0.2f, WANDER_SQUARED = 0.6f, WANDER_LINEAR = 0.2f;
#define SUMMIT_MARGIN 100.0f /* units; keeps the cost of flat terrain small */

/* Steering runs from -1 to 1. An ease is the part of the gap that is closed in a tick. */
#define FULL_CLIMB_ERROR 320.0f /* units too low */
static const float MOST_DIVE = -0.34f, MOST_CLIMB = 0.5f;
static const float TURN_PER_RAD = 1.1f, MOST_TURN = 0.7f;
static const float TURN_EASE = 0.025f, CLIMB_EASE = 0.015f;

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

static void plan_skim(hc_dream_autopilot *pilot, const hc_dream_flight *flight,
                      hc_dream_ground *ground, uint64_t tick) {
    const hc_vec3 heading = hc_dream_heading(flight->yaw + 0.5f * pilot->veer);
    bool open = tick >= FIRST_SWOOP_TICK && pilot->tired < (pilot->swooping ? SKIM_REST_TICKS : 1);
    for (int step = 1; open && step <= (pilot->swooping ? SKIM_STEPS : SWOOP_STEPS); step++) {
        open = hc_dream_ground_skims(
            ground, ground_along(ground, flight->position, heading, LOOK_STEP * (float)step));
    }
    pilot->swooping = open;
    if (open) {
        pilot->height = ground->field.relief.water_level - SKIM_AIM;
        pilot->tired += flight->low > 0.5f ? PLAN_TICKS * SKIM_REST_TICKS / LONGEST_SKIM_TICKS : 0;
    } else {
        pilot->tired = hc_maxi(pilot->tired - PLAN_TICKS, 0);
    }
}

/* Picks the cheapest of a fan of headings. Low terrain is good, and so is keeping to a slowly
 * wandering course. A cost for changing its mind gives it hysteresis. */
static void plan(hc_dream_autopilot *pilot, const hc_dream_flight *flight, hc_dream_ground *ground,
                 uint64_t tick) {
    const float wander = hc_sinf(HC_TAU_F * hc_tick_phase(tick, WANDER_PERIOD_S));
    const float course = LAUNCH_YAW - COURSE_OFFSET + WANDER_SQUARED * wander * fabsf(wander) +
                         WANDER_LINEAR * wander;
    const float summit = hc_dream_summit(&ground->field) + SUMMIT_MARGIN;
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
    plan_skim(pilot, flight, ground, tick);
    pilot->planned = true;
}

/* Proportional control of height and heading, limited and then smoothed. The gains were chosen by
 * eye. */
hc_dream_steering hc_dream_autopilot_steer(hc_dream_autopilot *pilot, const hc_dream_flight *flight,
                                           hc_dream_ground *ground, uint64_t tick) {
    if (!pilot->planned || tick % PLAN_TICKS == 0) {
        plan(pilot, flight, ground, tick);
    }
    const float climb = hc_clampf((pilot->height - flight->position.y) / FULL_CLIMB_ERROR,
                                  pilot->swooping ? SWOOP_DIVE : MOST_DIVE, MOST_CLIMB);
    pilot->turn = hc_ease(pilot->turn, hc_clampf(TURN_PER_RAD * pilot->veer, -MOST_TURN, MOST_TURN),
                          TURN_EASE);
    pilot->climb = hc_ease(pilot->climb, climb, CLIMB_EASE);
    pilot->turn = fabsf(pilot->turn) < HC_EASE_REST ? 0.0f : pilot->turn;
    return (hc_dream_steering){.turn = pilot->turn,
                               .climb = pilot->climb,
                               .piloted = true,
                               .gliding = hc_tick_phase(tick, GLIDE_PERIOD_S) > GLIDE_FROM};
}

/* What makes a fine view, chosen by eye: the highest terrain along each of these lines counts for
 * or against it, up to a part of the summit's height. Bearings are radians from the launch's. */
static const struct sight {
    float bearing, near, far, weight, most;
    bool above_water;
} SIGHTS[] = {
    /* bearing, near, far, weight, most, above water */
    {0.55f, 250, 550, 2.0f, 0.25f, true},       /* a shore near by */
    {0.42f, 900, 1700, 1.0f, INFINITY, false},  /* a mountain on the side away from the sun */
    {0.05f, 1900, 3400, 0.6f, INFINITY, false}, /* more of them far ahead */
    {-0.6f, 700, 1500, 0.5f, 0.4f, false},      /* a hill beyond the sun's side */
    {-0.4f, 200, 2000, -0.5f, INFINITY, false}, /* the sun in the clear */
    {0.0f, 0, 1100, -2.5f, INFINITY, false}};   /* low terrain straight ahead */

static float view_from(hc_dream_ground *ground, hc_vec3 at) {
    float score = 0.0f;
    for (const struct sight *sight = SIGHTS; sight < SIGHTS + HC_COUNT(SIGHTS); sight++) {
        const hc_vec3 heading = hc_dream_heading(LAUNCH_YAW + sight->bearing);
        float highest = -FLT_MAX;
        for (int step = 0; step <= SIGHT_STEPS; step++) {
            const float distance = hc_lerpf(sight->near, sight->far, (float)step / SIGHT_STEPS);
            highest = hc_maxf(highest, ground_along(ground, at, heading, distance));
        }
        highest -= sight->above_water ? ground->field.relief.water_level : 0.0f;
        score += sight->weight * hc_minf(highest, sight->most * hc_dream_summit(&ground->field));
    }
    return score;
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
