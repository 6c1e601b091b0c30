/* The airship's flight, by hand or by autopilot. */
#include "worlds/ring/sim/sim.h"

#include "base/easing.h"
#include "worlds/ring/art/models.h"

/* Steering, in units and seconds. These and all the numbers below were chosen by feel. */
#define ACCELERATION 42.0f
#define BRAKING 26.0f
#define TOP_DRIFT 30.0f
#define FULL_BANK_RAD 0.42f
#define FULL_YAW_RAD 0.36f

/* What the throttle multiplies the speed by. */
#define FULL_AHEAD 3.0f
#define DEAD_SLOW 0.2f
#define TOP_SPEED 450.0f

#define SHIP_BEAM 8.0f          /* what it must clear to each side */
#define VALLEY_HALF_WIDTH 24.0f /* as far as the autopilot wanders */
#define LOOK_AHEAD_S 0.6f       /* it climbs for where its drift will take it in this long */
#define CLIMB_GAIN 1.2f         /* the wanted speed upwards, for each unit that it is too low */
#define BOB_PERIOD_S 5.3
#define ROCK_PERIOD_S 7.9

/* The part of the way that is covered in a tick. */
#define SPEED_EASE 0.02f
#define BANK_EASE 0.07f
#define CLIMB_EASE 0.06f

/* The propellers' turns a second: at rest, the most that speed adds, and the speed that adds half.
 */
static const float IDLE_TURNS = 0.4f, ADDED_TURNS = 4.0f, HALF_TURNS_SPEED = 60.0f;

/* The autopilot's two waves across the valley, and its steering, which runs from -1 to 1. */
static const float WANDER = 17.0f, WANDER_PERIOD_S = 37.0f, WEAVE = 7.0f, WEAVE_PERIOD_S = 16.0f;
static const float FULL_STEERING_ERROR = 60.0f, MOST_AUTO_STEERING = 0.4f;

/* The regions' lane is narrow and its sides are steep. There the autopilot wanders by only this
 * part, and keeps this far to the side away from the camera, so that both stay low. A ship that is
 * steered out of the lane climbs for where the helm points. */
static const float LANE_WANDER = 0.4f, LANE_SIDE = 14.0f, LANE_LOOK_AHEAD_S = 1.6f;

/* The ship's idle motion, and its pitch for each unit a second that it rises. */
static const float BOB_HEIGHT = 0.45f, NOD_RAD = 0.02f, ROCK_RAD = 0.02f;
static const float SWAY_RAD = 0.07f; /* its roll in time with the music */
static const float RISE_PITCH_RAD = 0.008f, MOST_PITCH_RAD = 0.25f;

static float wave(uint64_t ticks, double period_s, float start) {
    return hc_sinf(HC_TAU_F * (hc_tick_phase(ticks, period_s) + start));
}

/* The autopilot's course: two sine waves, whose coprime periods make it slow to repeat. */
static float wandering_x(const hc_ring_sim *sim, uint64_t ticks) {
    const float x =
        WANDER * wave(ticks, WANDER_PERIOD_S, 0.0f) + WEAVE * wave(ticks, WEAVE_PERIOD_S, 0.5f);
    const float side = hc_clampf(sim->camera.shot.yaw / HC_RING_SHOTS[HC_RING_CHASE].yaw, -1, 1);
    return hc_ring_has_regions(sim->settings) ? LANE_WANDER * x - LANE_SIDE * side : x;
}

/* The least height for the ship's origin. */
static float safe_height(const hc_ring_sim *sim, float x) {
    return hc_ring_max_height(sim->settings, &sim->breath, fabsf(x) + SHIP_BEAM) +
           HC_AIRSHIP_DRAUGHT;
}

/* Level over the whole of the valley, so that it climbs only when steered at the mountains. */
static float cruising_height(const hc_ring_sim *sim, float x) {
    return safe_height(sim, hc_maxf(fabsf(x), VALLEY_HALF_WIDTH)) + HC_RING_CLEARANCE;
}

void hc_ring_flight_init(hc_ring_sim *sim, uint64_t age_ticks) {
    const float x = wandering_x(sim, age_ticks);
    const float speed = sim->settings->speed;
    sim->flight = (hc_ring_flight){.ticks = age_ticks,
                                   .travel = (double)age_ticks * speed / HC_TICKS_PER_SECOND,
                                   .speed = speed,
                                   .position = {x, cruising_height(sim, x), 0}};
}

/* From -1, hard left, to 1. The autopilot is a proportional controller, held to a gentle turn. */
static float steering_of(const hc_ring_sim *sim, const hc_tick *tick) {
    if (tick->idle_ticks > HC_RING_AUTOPILOT_AFTER_TICKS) {
        return hc_clampf((wandering_x(sim, tick->number) - sim->flight.position.x) /
                             FULL_STEERING_ERROR,
                         -MOST_AUTO_STEERING, MOST_AUTO_STEERING);
    }
    const float keys =
        hc_input_steer(&tick->input, HC_BUTTON_LEFT, HC_BUTTON_RIGHT, HC_AXIS_LEFT_X);
    const int arrows = hc_input_held(&tick->input, HC_BUTTON_ARROW_RIGHT) -
                       hc_input_held(&tick->input, HC_BUTTON_ARROW_LEFT);
    return arrows ? (float)arrows : keys;
}

static void steer(hc_ring_flight *flight, float steering) {
    /* The wanted speed dies away as the room does, so the ship settles at a limit. */
    const float x = flight->position.x;
    const float room = HC_RING_STEERING_ROOM;
    const float wanted = hc_clampf(steering * TOP_DRIFT, -room - x, room - x);
    const float push = steering != 0.0f ? ACCELERATION : BRAKING;
    flight->drift = hc_approachf(flight->drift, wanted, push * HC_TICK_S);
    flight->position.x = hc_clampf(x + flight->drift * HC_TICK_S, -room, room);
    flight->bank = hc_ease(flight->bank, -FULL_BANK_RAD * flight->drift / TOP_DRIFT, BANK_EASE);
}

static void drive(hc_ring_flight *flight, float cruising_speed, const hc_input *input) {
    const float throttle = hc_input_steer(input, HC_BUTTON_BACK, HC_BUTTON_FORWARD, HC_AXIS_LEFT_Y);
    const float factor = hc_lerpf(1.0f, throttle > 0.0f ? FULL_AHEAD : DEAD_SLOW, fabsf(throttle));
    flight->speed = hc_ease(flight->speed, hc_minf(cruising_speed * factor, TOP_SPEED), SPEED_EASE);
    flight->travel += flight->speed * HC_TICK_S;
    /* Slow enough for the eye to follow at 60 frames a second. */
    flight->turn +=
        (IDLE_TURNS + ADDED_TURNS * flight->speed / (flight->speed + HALF_TURNS_SPEED)) * HC_TICK_S;
    flight->turn -= floorf(flight->turn);
}

void hc_ring_flight_tick(hc_ring_sim *sim, const hc_tick *tick) {
    hc_ring_flight *flight = &sim->flight;
    flight->ticks = tick->number;
    const float steering = steering_of(sim, tick);
    steer(flight, steering);
    drive(flight, sim->settings->speed, &tick->input);

    const float lead =
        LOOK_AHEAD_S * flight->drift +
        (hc_ring_has_regions(sim->settings) ? LANE_LOOK_AHEAD_S * steering * TOP_DRIFT : 0.0f);
    const float soon = hc_maxf(fabsf(flight->position.x), fabsf(flight->position.x + lead));
    const float goal = cruising_height(sim, soon);
    flight->rise = hc_ease(flight->rise, CLIMB_GAIN * (goal - flight->position.y), CLIMB_EASE);
    flight->position.y = hc_maxf(flight->position.y + flight->rise * HC_TICK_S,
                                 safe_height(sim, flight->position.x));
}

/* The nose leads the bob by a quarter of a cycle, so it is highest while the ship rises fastest. */
hc_mat4 hc_ring_ship_matrix(const hc_ring_sim *sim) {
    const hc_ring_flight *flight = &sim->flight;
    const hc_vec3 bob = {0, BOB_HEIGHT * wave(flight->ticks, BOB_PERIOD_S, 0.0f), 0};
    const float pitch = NOD_RAD * wave(flight->ticks, BOB_PERIOD_S, 0.25f) +
                        hc_clampf(RISE_PITCH_RAD * flight->rise, -MOST_PITCH_RAD, MOST_PITCH_RAD);
    const float roll = flight->bank + ROCK_RAD * wave(flight->ticks, ROCK_PERIOD_S, 0.0f) +
                       SWAY_RAD * hc_groove_lean(&sim->groove);
    return hc_mat4_place(hc_v3_add(flight->position, bob),
                         flight->bank * FULL_YAW_RAD / FULL_BANK_RAD, pitch, roll, 1.0f);
}
