#include "worlds/dream/journey.h"

#include "base/easing.h"
#include "base/random.h"

/* The origin moves by whole blocks of this many units, which a float takes away exactly. */
#define BLOCK 1024

#define DEEPEST_BREATH 2.0f
#define GAZE_TICKS 200
#define WIDEST_GAZE 0.3f

/* Each flock weaves about a place ahead of the bird, drawing near and then away again. */
static const struct {
    int count;
    float ahead, left, above; /* units */
    double period_s;
} FLOCKS[HC_DREAM_FLOCKS] = {{12, 240, 90, -15, 53}, {18, 480, -130, 85, 83}};

static float flock_floor(const void *context, float x, float z) {
    hc_dream_ground *const *ground = context;
    return hc_dream_ground_at(*ground, x, z) + 45.0f;
}

static hc_vec3 flock_goal(hc_dream_journey *journey, int flock) {
    const float phase = HC_TAU_F * hc_tick_phase(journey->tick, FLOCKS[flock].period_s);
    const hc_vec3 ahead = hc_dream_heading(journey->camera.yaw);
    const hc_vec3 left = {ahead.z, 0.0f, -ahead.x};
    hc_vec3 goal = journey->flight.position;
    goal = hc_v3_add_scaled(goal, ahead, FLOCKS[flock].ahead * (1.0f + 0.7f * hc_sinf(2 * phase)));
    goal = hc_v3_add_scaled(goal, left, FLOCKS[flock].left * (hc_cosf(phase) - hc_sinf(3 * phase)));
    goal.y = hc_maxf(goal.y + FLOCKS[flock].above,
                     hc_dream_ground_around(&journey->ground, goal.x, goal.z) + 70.0f);
    return goal;
}

/* For the odd one that meets a slope steeper than it can climb. It may still brush the trees. */
static void keep_out_of_cliffs(hc_flock *flock, hc_dream_ground *ground) {
    for (int i = 0; i < flock->count; i++) {
        hc_vec3 *at = &flock->members[i].position;
        at->y =
            hc_maxf(at->y, hc_dream_ground_at(ground, at->x, at->z) - HC_DREAM_TREE_HEIGHT / 2.0f);
    }
}

static void fly_flocks(hc_dream_journey *journey) {
    hc_dream_ground *ground = &journey->ground;
    const hc_flock_rules rules = {.spacing = 24.0f,
                                  .speed =
                                      40.0f + 0.9f * HC_TICKS_PER_SECOND * journey->flight.speed,
                                  .roam = 220.0f,
                                  .strokes_hz = 2.2f,
                                  .floor = flock_floor,
                                  .context = &ground};
    for (int i = 0; i < HC_DREAM_FLOCKS && journey->settings->flocks; i++) {
        if (journey->flocking) {
            hc_flock_tick(&journey->flocks[i], &rules, flock_goal(journey, i));
            keep_out_of_cliffs(&journey->flocks[i], ground);
        } else {
            hc_flock_start(&journey->flocks[i], &rules, FLOCKS[i].count, hc_hash1(journey->seed, i),
                           flock_goal(journey, i), hc_dream_heading(journey->flight.yaw));
        }
    }
    journey->flocking = journey->settings->flocks;
}

static void move_origin(hc_dream_journey *journey) {
    hc_vec3 *position = &journey->flight.position;
    const int32_t x = (int32_t)(position->x / BLOCK) * BLOCK;
    const int32_t z = (int32_t)(position->z / BLOCK) * BLOCK;
    if (x == 0 && z == 0) {
        return;
    }
    const hc_vec3 shift = {(float)-x, 0.0f, (float)-z};
    journey->ground.origin.x += x;
    journey->ground.origin.z += z;
    *position = hc_v3_add(*position, shift);
    for (int i = 0; i < HC_DREAM_FLOCKS && journey->flocking; i++) {
        hc_flock_shift(&journey->flocks[i], shift);
    }
}

void hc_dream_journey_start(hc_dream_journey *journey, const hc_world_setup *setup) {
    const hc_dream_settings *settings = setup->settings;
    journey->settings = settings;
    journey->seed = setup->seed;
    journey->simd = setup->simd;
    journey->tick = setup->age_ticks;
    hc_dream_ground_set(&journey->ground, settings, setup->seed, setup->simd);
    const double flown = (double)setup->age_ticks * settings->velocity;
    journey->ground.origin = (hc_dream_origin){(int64_t)(-0.9 * flown), (int64_t)(0.4 * flown)};
    journey->flight = hc_dream_autopilot_launch(&journey->ground, settings->velocity);
    move_origin(journey);
    journey->unsteered_ticks = HC_DREAM_PATIENCE_TICKS;
    journey->camera_setting = settings->camera;
    journey->camera =
        hc_dream_camera_start((hc_dream_camera_kind)settings->camera, &journey->flight);
    journey->day = settings->sun_moves ? hc_tick_phase(journey->tick, settings->day_length) : 0.0;
    fly_flocks(journey);
}

/* Moves a part of the way to the music, and in silence comes to a dead stop. */
static float follow(float value, float target, float part) {
    const float next = hc_ease(value, hc_clampf(target, 0.0f, DEEPEST_BREATH), part);
    return next < 1e-4f && target < value ? 0.0f : next;
}

static void follow_all(hc_dream_breath *breath, hc_dream_breath target) {
    breath->swell = follow(breath->swell, target.swell, 0.06f);
    breath->shiver = follow(breath->shiver, target.shiver, 0.14f);
    breath->blush = follow(breath->blush, target.blush, 0.035f);
}

/* Smoothed twice, so that the land gathers speed and never jolts. */
static void breathe(hc_dream_journey *journey, const hc_pulse *pulse) {
    follow_all(&journey->drawn, (hc_dream_breath){pulse->bass, pulse->treble,
                                                  0.5f * (pulse->middle + pulse->level)});
    follow_all(&journey->ground.breath, journey->drawn);
}

static hc_dream_steering choose_steering(hc_dream_journey *journey, const hc_input *input) {
    const hc_dream_steering asked = {
        -hc_input_steer(input, HC_BUTTON_LEFT, HC_BUTTON_RIGHT, HC_AXIS_LEFT_X),
        hc_input_steer(input, HC_BUTTON_BACK, HC_BUTTON_FORWARD, HC_AXIS_LEFT_Y), false};
    const bool steered = asked.turn != 0.0f || asked.climb != 0.0f;
    journey->unsteered_ticks =
        steered ? 0 : hc_mini(journey->unsteered_ticks + 1, HC_DREAM_PATIENCE_TICKS);
    if (journey->unsteered_ticks < HC_DREAM_PATIENCE_TICKS || !journey->settings->autopilot) {
        journey->pilot = (hc_dream_autopilot){0};
        return asked;
    }
    return hc_dream_autopilot_steer(&journey->pilot, &journey->flight, &journey->ground,
                                    journey->tick);
}

/* Now and then the bird looks somewhere else. */
static void look_about(hc_dream_journey *journey) {
    const uint64_t whim = hc_hash1(journey->seed, (int64_t)(journey->tick / GAZE_TICKS));
    const float wanted = WIDEST_GAZE * (2.0f * hc_hash_unit(whim) - 1.0f);
    journey->flight.gaze = hc_ease(journey->flight.gaze, wanted, 0.04f);
}

static void take_settings(hc_dream_journey *journey) {
    const hc_dream_settings *settings = journey->settings;
    hc_dream_ground_set(&journey->ground, settings, journey->seed, journey->simd);
    if (journey->camera_setting != settings->camera) {
        journey->camera_setting = settings->camera;
        journey->camera.kind = (hc_dream_camera_kind)settings->camera;
    }
}

void hc_dream_journey_tick(hc_dream_journey *journey, const hc_tick *tick, float beat_s) {
    const hc_dream_settings *settings = journey->settings;
    journey->tick = tick->number;
    if (tick->settings_changed) {
        take_settings(journey);
    }
    breathe(journey, &tick->pulse);
    hc_dream_flight_tick(&journey->flight, &journey->ground, choose_steering(journey, &tick->input),
                         settings->velocity, beat_s);
    look_about(journey);
    hc_dream_camera_tick(&journey->camera, &journey->flight, tick);
    fly_flocks(journey);
    move_origin(journey);
    const double day = journey->day + 1.0 / ((double)settings->day_length * HC_TICKS_PER_SECOND);
    journey->day = settings->sun_moves ? day - floor(day) : 0.0;
}

float hc_dream_journey_sun(const hc_dream_journey *journey) {
    return HC_TAU_F * (journey->settings->sun_angle / 360.0f + (float)journey->day);
}
