#include "worlds/ring/flight.h"

#include "base/easing.h"
#include "base/memory.h"
#include "worlds/ring/airship.h"

/* Steering, in units and seconds. */
#define ACCELERATION 42.0f
#define BRAKING 26.0f
#define TOP_DRIFT 30.0f
#define FULL_BANK_RAD 0.42f
#define FULL_YAW_RAD 0.36f

/* What the throttle multiplies the speed by. */
#define FULL_AHEAD 3.0f
#define DEAD_SLOW 0.2f
#define TOP_SPEED 450.0f

#define CLEARANCE 3.0f  /* of the keel and the eye over the highest land */
#define SHIP_BEAM 8.0f  /* what it must clear to each side */
#define PULL_BACK 0.55f /* of the camera's distance, at speeds far above HALF_PULL_SPEED */
#define HALF_PULL_SPEED 60.0f

/* The part of the way that is covered in a tick. */
#define SPEED_EASE 0.02f
#define BANK_EASE 0.07f
#define FOLLOW_EASE 0.035f
#define SHOT_EASE 0.015f
#define CLIMB_EASE 0.06f

enum {
    AUTOPILOT_AFTER_TICKS = 8 * HC_TICKS_PER_SECOND,
    VISIT_TICKS = 26 * HC_TICKS_PER_SECOND, /* from one of the roaming camera's stops to the next */
    MOVE_TICKS = 15 * HC_TICKS_PER_SECOND
};

static const hc_ring_shot SHOTS[] = {
    [HC_RING_CHASE] = {0.66f, 0.22f, 42, 0.18f, -0.29f, -0.11f, 1.25f},
    [HC_RING_BEHIND_SHIP] = {0, 0.33f, 52, 0.26f, 0, 0, 1.2f},
    [HC_RING_VISTA] = {1.0f, 0.42f, 165, 0.42f, -0.25f, -0.2f, 1.5f},
};

static const hc_ring_shot PILOTS_SHOT = {0.22f, 0.28f, 48, 0.23f, -0.08f, 0, 1.22f};

/* Where the camera goes by itself: a side of 1 is to starboard. */
static const struct visit {
    int32_t shot;
    float side;
} ROUND[] = {{HC_RING_CHASE, 1},       {HC_RING_VISTA, 1},      {HC_RING_CHASE, 1},
             {HC_RING_BEHIND_SHIP, 1}, {HC_RING_CHASE, -1},     {HC_RING_VISTA, -1},
             {HC_RING_CHASE, -1},      {HC_RING_BEHIND_SHIP, 1}};

static float wave(uint64_t ticks, double period_s, float start) {
    return hc_sinf(HC_TAU_F * (hc_tick_phase(ticks, period_s) + start));
}

static hc_ring_shot shot_between(hc_ring_shot a, hc_ring_shot b, float t) {
    return (hc_ring_shot){hc_lerpf(a.yaw, b.yaw, t),
                          hc_lerpf(a.pitch, b.pitch, t),
                          a.distance * hc_powf(b.distance / a.distance, t),
                          hc_lerpf(a.lift, b.lift, t),
                          hc_lerpf(a.pan, b.pan, t),
                          hc_lerpf(a.roll, b.roll, t),
                          hc_lerpf(a.fov, b.fov, t)};
}

static hc_ring_shot shot_of(const struct visit *stop) {
    hc_ring_shot shot = SHOTS[stop->shot];
    shot.yaw *= stop->side;
    shot.pan *= stop->side;
    shot.roll *= stop->side;
    return shot;
}

static hc_ring_shot wanted_shot(int32_t camera, uint64_t ticks) {
    if (camera != HC_RING_ROAMING) {
        return SHOTS[camera];
    }
    const uint64_t visits = ticks / VISIT_TICKS;
    const float leaving =
        hc_smoothstepf(VISIT_TICKS - MOVE_TICKS, VISIT_TICKS, (float)(ticks % VISIT_TICKS));
    return shot_between(shot_of(&ROUND[visits % HC_COUNT(ROUND)]),
                        shot_of(&ROUND[(visits + 1) % HC_COUNT(ROUND)]), leaving);
}

static float wandering_x(uint64_t ticks) {
    return 17.0f * wave(ticks, 37.0, 0.0f) + 7.0f * wave(ticks, 16.0, 0.5f);
}

/* The least height for the ship's origin. */
static float safe_height(const hc_ring_settings *settings, const hc_ring_breath *breath, float x) {
    return hc_ring_highest(settings, breath, fabsf(x) + SHIP_BEAM) + HC_AIRSHIP_DRAUGHT;
}

/* Level over the whole of the valley, so that it climbs only when steered at the mountains. */
static float cruising_height(const hc_ring_settings *settings, const hc_ring_breath *breath,
                             float x) {
    return safe_height(settings, breath, hc_maxf(fabsf(x), 24.0f)) + CLEARANCE;
}

void hc_ring_flight_start(hc_ring_flight *flight, const hc_ring_settings *settings,
                          const hc_ring_breath *breath, uint64_t age_ticks) {
    const float x = wandering_x(age_ticks);
    *flight = (hc_ring_flight){.ticks = age_ticks,
                               .travel = (double)age_ticks * settings->speed / HC_TICKS_PER_SECOND,
                               .speed = settings->speed,
                               .place = {x, cruising_height(settings, breath, x), 0},
                               .followed_x = x,
                               .shot = wanted_shot(settings->camera, age_ticks)};
}

/* From -1 to 1. */
static float helm_of(const hc_ring_flight *flight, const hc_tick *tick) {
    if (tick->idle_ticks > AUTOPILOT_AFTER_TICKS) {
        return hc_clampf((wandering_x(tick->number) - flight->place.x) / 60.0f, -0.4f, 0.4f);
    }
    const float keys =
        hc_input_steer(&tick->input, HC_BUTTON_LEFT, HC_BUTTON_RIGHT, HC_AXIS_LEFT_X);
    const int arrows = hc_input_held(&tick->input, HC_BUTTON_ARROW_RIGHT) -
                       hc_input_held(&tick->input, HC_BUTTON_ARROW_LEFT);
    return arrows ? (float)arrows : keys;
}

static void steer(hc_ring_flight *flight, float helm) {
    /* The wanted speed dies away as the room does, so the ship settles at a limit. */
    const float wanted = hc_clampf(helm * TOP_DRIFT, -HC_RING_STEERING_ROOM - flight->place.x,
                                   HC_RING_STEERING_ROOM - flight->place.x);
    const float push = helm != 0.0f ? ACCELERATION : BRAKING;
    flight->drift = hc_approachf(flight->drift, wanted, push * HC_TICK_S);
    flight->place.x = hc_clampf(flight->place.x + flight->drift * HC_TICK_S, -HC_RING_STEERING_ROOM,
                                HC_RING_STEERING_ROOM);
    flight->bank = hc_ease(flight->bank, -FULL_BANK_RAD * flight->drift / TOP_DRIFT, BANK_EASE);
    flight->followed_x = hc_ease(flight->followed_x, flight->place.x, FOLLOW_EASE);
}

static void drive(hc_ring_flight *flight, float cruising_speed, const hc_input *input) {
    const float throttle = hc_input_steer(input, HC_BUTTON_BACK, HC_BUTTON_FORWARD, HC_AXIS_LEFT_Y);
    const float factor = hc_lerpf(1.0f, throttle > 0.0f ? FULL_AHEAD : DEAD_SLOW, fabsf(throttle));
    flight->speed =
        hc_lerpf(flight->speed, hc_minf(cruising_speed * factor, TOP_SPEED), SPEED_EASE);
    flight->travel += flight->speed * HC_TICK_S;
    /* No faster than the eye can follow at 60 frames a second. */
    flight->turn += (0.4f + 4.0f * flight->speed / (flight->speed + HALF_PULL_SPEED)) * HC_TICK_S;
    flight->turn -= floorf(flight->turn);
}

static void keep_height(hc_ring_flight *flight, const hc_ring_settings *settings,
                        const hc_ring_breath *breath) {
    const float soon =
        hc_maxf(fabsf(flight->place.x), fabsf(flight->place.x + 0.6f * flight->drift));
    const float goal = cruising_height(settings, breath, soon);
    flight->rise = hc_ease(flight->rise, 1.2f * (goal - flight->place.y), CLIMB_EASE);
    flight->place.y = hc_maxf(flight->place.y + flight->rise * HC_TICK_S,
                              safe_height(settings, breath, flight->place.x));
}

/* The orbit camera gets only the input that does not fly the ship. */
static void look_round(hc_orbit *look, const hc_tick *tick) {
    const hc_input *input = &tick->input;
    const hc_input looking = {.held = input->held &
                                      (1u << HC_BUTTON_ARROW_UP | 1u << HC_BUTTON_ARROW_DOWN),
                              .axes = {[HC_AXIS_RIGHT_X] = (int16_t)-input->axes[HC_AXIS_RIGHT_X],
                                       [HC_AXIS_RIGHT_Y] = input->axes[HC_AXIS_RIGHT_Y]},
                              .look_x = input->look_x,
                              .look_y = (int16_t) - (input->look_y / 2),
                              .wheel = input->wheel};
    look->goal.pitch = hc_maxf(look->goal.pitch, -0.9f);
    look->goal.zoom = hc_clampf(look->goal.zoom, -1.5f, 1.2f);
    hc_orbit_tick(look, &looking);
    if (tick->idle_ticks > AUTOPILOT_AFTER_TICKS) {
        hc_orbit_return(look, (hc_orbit_pose){0});
    }
}

void hc_ring_flight_tick(hc_ring_flight *flight, const hc_ring_settings *settings,
                         const hc_ring_breath *breath, const hc_tick *tick) {
    flight->ticks = tick->number;
    steer(flight, helm_of(flight, tick));
    drive(flight, settings->speed, &tick->input);
    keep_height(flight, settings, breath);
    /* A pilot needs a camera that keeps still. */
    const bool piloted =
        settings->camera == HC_RING_ROAMING && tick->idle_ticks <= AUTOPILOT_AFTER_TICKS;
    const hc_ring_shot goal = piloted ? PILOTS_SHOT : wanted_shot(settings->camera, tick->number);
    flight->shot = shot_between(flight->shot, goal, SHOT_EASE);
    look_round(&flight->look, tick);
}

hc_mat4 hc_ring_ship_place(const hc_ring_flight *flight) {
    const hc_vec3 bob = {0, 0.45f * wave(flight->ticks, 5.3, 0.0f), 0};
    const float pitch =
        0.02f * wave(flight->ticks, 5.3, 0.25f) + hc_clampf(0.008f * flight->rise, -0.25f, 0.25f);
    const float roll = flight->bank + 0.02f * wave(flight->ticks, 7.9, 0.0f);
    return hc_mat4_place(hc_v3_add(flight->place, bob), flight->bank * FULL_YAW_RAD / FULL_BANK_RAD,
                         pitch, roll, 1.0f);
}

/* The greater of the two, with the corner rounded off over `width`. */
static float soft_max(float a, float b, float width) {
    const float overlap = hc_maxf(width - fabsf(a - b), 0.0f);
    return hc_maxf(a, b) + overlap * overlap / (4.0f * width);
}

hc_camera hc_ring_camera(const hc_ring_flight *flight, const hc_ring_settings *settings,
                         const hc_ring_breath *breath) {
    const hc_ring_shot *shot = &flight->shot;
    const hc_orbit_pose *look = &flight->look.now;
    const hc_vec3 subject = {flight->followed_x, flight->place.y, 0};
    const float pull = 1.0f + PULL_BACK * flight->speed / (flight->speed + HALF_PULL_SPEED);
    /* Looking down lifts the eye over the ship; looking up only lifts the gaze. */
    const hc_orbit_pose pose = {shot->yaw + look->yaw, shot->pitch - hc_minf(look->pitch, 0.0f),
                                look->zoom};
    hc_vec3 eye = hc_ring_unbend(hc_orbit_eye(pose, subject, shot->distance * pull));
    eye.y = soft_max(eye.y, hc_ring_highest(settings, breath, fabsf(eye.x) + CLEARANCE) + CLEARANCE,
                     12.0f);
    eye = hc_ring_bend(eye);

    const hc_vec3 to_ship = hc_v3_sub(subject, eye);
    const float dip = hc_atan2f(to_ship.y, sqrtf(to_ship.x * to_ship.x + to_ship.z * to_ship.z));
    /* Close up, the ship comes to the middle of the picture. */
    const float aside = 1.0f - 0.75f * hc_clampf(look->zoom, 0.0f, 1.0f);
    const float gaze = dip + shot->lift * aside + hc_maxf(look->pitch, 0.0f);
    const hc_mat4 facing = hc_mat4_place(eye, pose.yaw + shot->pan * aside, gaze,
                                         shot->roll + 0.2f * flight->bank, 1.0f);
    return (hc_camera){.eye = eye,
                       .target = hc_mat4_point(&facing, hc_v3(0, 0, -hc_v3_length(to_ship))),
                       .up = hc_mat4_direction(&facing, hc_v3(0, 1, 0)),
                       .fov_y = shot->fov,
                       .z_near = 1.0f};
}
