#include "worlds/dream/sim/sim.h"

#include "base/easing.h"
#include "base/random.h"

/* The origin moves by multiples of this many units, which a float subtracts exactly. */
#define ORIGIN_STEP 1024

#define TICKS_A_LAND 5600 /* about how long one takes to cross */
#define DEEPEST_BREATH 2.0f
#define GAZE_TICKS 200
#define WIDEST_GAZE_RAD 0.3f

/* In units above the ground: the flocks' floor, and the lowest that their goal goes. */
#define FLOCK_FLOOR 45.0f
#define FLOCK_LOWEST_GOAL 70.0f

/* The part of the gap that is closed in a tick. */
static const float BASS_EASE = 0.06f, TREBLE_EASE = 0.14f, TINT_EASE = 0.035f;
#define GAZE_EASE 0.04f

/* A flock flies at so many units a second, plus a part of the bird's speed. */
static const float FLOCK_SPEED = 40.0f, FLOCK_KEEPING_UP = 0.9f;

/* Each flock weaves about a place ahead of the bird, drawing near and then away again. */
static const struct {
    int count;
    float ahead, left, above; /* units */
    double period_s;
} FLOCKS[HC_DREAM_FLOCKS] = {
    {.count = 12, .ahead = 240, .left = 90, .above = -15, .period_s = 53},
    {.count = 18, .ahead = 480, .left = -130, .above = 85, .period_s = 83}};

static float flock_floor(const void *context, float x, float z) {
    hc_dream_ground *const *ground = context;
    return hc_dream_ground_at(*ground, x, z) + FLOCK_FLOOR;
}

/* A Lissajous-like figure, chosen by eye, in the camera's level frame. */
static hc_vec3 flock_goal(hc_dream_sim *sim, int flock) {
    const float phase = HC_TAU_F * hc_tick_phase(sim->tick, FLOCKS[flock].period_s);
    const hc_vec3 ahead = hc_dream_heading(sim->camera.yaw);
    const hc_vec3 left = {ahead.z, 0.0f, -ahead.x};
    hc_vec3 goal = sim->flight.position;
    goal = hc_v3_add_scaled(goal, ahead, FLOCKS[flock].ahead * (1.0f + 0.7f * hc_sinf(2 * phase)));
    goal = hc_v3_add_scaled(goal, left, FLOCKS[flock].left * (hc_cosf(phase) - hc_sinf(3 * phase)));
    goal.y = hc_maxf(goal.y + FLOCKS[flock].above,
                     hc_dream_ground_around(&sim->ground, goal.x, goal.z) + FLOCK_LOWEST_GOAL);
    return goal;
}

static void fly_flocks(hc_dream_sim *sim) {
    hc_dream_ground *ground = &sim->ground;
    const hc_flock_rules rules = {.spacing = 24.0f,
                                  .speed = FLOCK_SPEED + FLOCK_KEEPING_UP * HC_TICKS_PER_SECOND *
                                                             sim->flight.speed,
                                  .roam = 220.0f,
                                  .strokes_hz = 2.2f,
                                  .floor = flock_floor,
                                  .context = &ground};
    for (int i = 0; i < HC_DREAM_FLOCKS && sim->settings->flocks; i++) {
        if (sim->flocking) {
            hc_flock_tick(&sim->flocks[i], &rules, flock_goal(sim, i));
            /* For the odd one that meets a slope steeper than it can climb. It may still brush the
             * trees. */
            for (int k = 0; k < sim->flocks[i].count; k++) {
                hc_vec3 *at = &sim->flocks[i].members[k].position;
                at->y = hc_maxf(at->y, hc_dream_ground_at(ground, at->x, at->z) -
                                           HC_DREAM_TREE_HEIGHT / 2.0f);
            }
        } else {
            hc_flock_start(&sim->flocks[i], &rules, FLOCKS[i].count, hc_hash1(sim->seed, i),
                           flock_goal(sim, i), hc_dream_heading(sim->flight.yaw));
        }
    }
    sim->flocking = sim->settings->flocks;
}

/* A floating origin: it follows the bird, so positions keep their precision however far it flies.
 */
static void move_origin(hc_dream_sim *sim) {
    hc_vec3 *position = &sim->flight.position;
    const int32_t x = (int32_t)(position->x / ORIGIN_STEP) * ORIGIN_STEP;
    const int32_t z = (int32_t)(position->z / ORIGIN_STEP) * ORIGIN_STEP;
    if (x == 0 && z == 0) {
        return;
    }
    const hc_vec3 shift = {(float)-x, 0.0f, (float)-z};
    sim->ground.origin.x += x;
    sim->ground.origin.z += z;
    *position = hc_v3_add(*position, shift);
    for (hc_dream_mark *mark = sim->wake.marks; mark < sim->wake.marks + HC_DREAM_MARKS; mark++) {
        mark->position = hc_v3_add(mark->position, shift);
    }
    for (int i = 0; i < HC_DREAM_FLOCKS && sim->flocking; i++) {
        hc_flock_shift(&sim->flocks[i], shift);
    }
}

void hc_dream_sim_init(hc_dream_sim *sim, const hc_world_setup *setup) {
    const hc_dream_settings *settings = setup->settings;
    sim->settings = settings;
    sim->seed = setup->seed;
    sim->tick = setup->age_ticks;
    sim->hours_pass = hc_dream_hours_pass(settings);
    hc_dream_atlas *atlas = &sim->ground.field.atlas;
    *atlas = hc_dream_atlas_of(setup->seed, setup->age_ticks / TICKS_A_LAND);
    hc_dream_ground_set(&sim->ground, settings, setup->seed, setup->simd);
    /* A world that starts at some age starts as far off as the autopilot might have flown. */
    const double flown = (double)setup->age_ticks * settings->velocity;
    sim->ground.origin =
        (hc_dream_origin){.x = (int64_t)(-0.9 * flown), .z = (int64_t)(0.4 * flown)};
    sim->flight = hc_dream_autopilot_launch(&sim->ground, settings->velocity);
    move_origin(sim);
    /* The other lands are laid out round the place that was chosen. */
    atlas->start = (hc_dream_origin){sim->ground.origin.x + hc_floor_int(sim->flight.position.x),
                                     sim->ground.origin.z + hc_floor_int(sim->flight.position.z)};
    atlas->unfolded = true;
    sim->ground.epoch++;
    sim->unsteered_ticks = HC_DREAM_PATIENCE_TICKS;
    sim->camera_setting = settings->camera;
    sim->camera = hc_dream_camera_start((hc_dream_camera_kind)settings->camera, &sim->flight);
    sim->day = settings->sun_moves ? hc_tick_phase(sim->tick, settings->day_length) : 0.0;
    fly_flocks(sim);
}

/* An envelope follower: a one-pole low-pass filter that in silence comes to exactly 0. */
static float follow(float value, float target, float part) {
    const float next = hc_ease(value, hc_clampf(target, 0.0f, DEEPEST_BREATH), part);
    return next < 1e-4f && target < value ? 0.0f : next;
}

/* The time constants are about 17, 7 and 29 ticks. */
static void follow_all(hc_dream_breath *breath, hc_dream_breath target) {
    breath->bass = follow(breath->bass, target.bass, BASS_EASE);
    breath->treble = follow(breath->treble, target.treble, TREBLE_EASE);
    breath->tint = follow(breath->tint, target.tint, TINT_EASE);
}

static hc_dream_steering choose_steering(hc_dream_sim *sim, const hc_input *input) {
    const hc_dream_steering asked = {
        .turn = -hc_input_steer(input, HC_BUTTON_LEFT, HC_BUTTON_RIGHT, HC_AXIS_LEFT_X),
        .climb = hc_input_steer(input, HC_BUTTON_BACK, HC_BUTTON_FORWARD, HC_AXIS_LEFT_Y)};
    const bool steered = asked.turn != 0.0f || asked.climb != 0.0f;
    sim->unsteered_ticks = steered ? 0 : hc_mini(sim->unsteered_ticks + 1, HC_DREAM_PATIENCE_TICKS);
    if (sim->unsteered_ticks < HC_DREAM_PATIENCE_TICKS || !sim->settings->autopilot) {
        sim->pilot = (hc_dream_autopilot){0};
        return asked;
    }
    return hc_dream_autopilot_steer(&sim->pilot, &sim->flight, &sim->ground, sim->tick);
}

void hc_dream_sim_tick(hc_dream_sim *sim, const hc_tick *tick, float beat_s) {
    const hc_dream_settings *settings = sim->settings;
    sim->tick = tick->number;
    if (tick->settings_changed) {
        hc_dream_ground_set(&sim->ground, settings, sim->seed, sim->ground.field.simd);
        sim->hours_pass = hc_dream_hours_pass(settings);
        if (sim->camera_setting != settings->camera) {
            sim->camera_setting = settings->camera;
            sim->camera.kind = (hc_dream_camera_kind)settings->camera;
        }
    }
    /* Two filters in series, so that the terrain gathers speed gradually and never jolts. */
    follow_all(&sim->half_smoothed,
               (hc_dream_breath){.bass = tick->pulse.bass,
                                 .treble = tick->pulse.treble,
                                 .tint = 0.5f * (tick->pulse.middle + tick->pulse.level)});
    follow_all(&sim->ground.breath, sim->half_smoothed);
    hc_groove_tick(&sim->groove, &tick->pulse);
    hc_dream_flight_tick(&sim->flight, &sim->ground, choose_steering(sim, &tick->input),
                         settings->velocity, beat_s, &sim->groove);
    if (sim->tick % HC_DREAM_MARK_TICKS == 0) {
        sim->wake.marks[sim->tick / HC_DREAM_MARK_TICKS % HC_DREAM_MARKS] =
            hc_dream_mark_of(&sim->flight, settings->relief.water_level);
    }
    /* Now and then the bird looks somewhere else. */
    const float whim = hc_hash_unit(hc_hash1(sim->seed, (int64_t)(sim->tick / GAZE_TICKS)));
    sim->flight.gaze = hc_ease(sim->flight.gaze, WIDEST_GAZE_RAD * (2 * whim - 1), GAZE_EASE);
    hc_dream_camera_tick(&sim->camera, &sim->flight, tick);
    fly_flocks(sim);
    move_origin(sim);
    const double day = sim->day + 1.0 / ((double)settings->day_length * HC_TICKS_PER_SECOND);
    sim->day = settings->sun_moves ? day - floor(day) : 0.0;
}

hc_dream_hour hc_dream_sim_hour(const hc_dream_sim *sim) {
    if (sim->hours_pass) {
        return hc_dream_hour_at(sim->seed, sim->tick);
    }
    return (hc_dream_hour){.sun = HC_TAU_F * (sim->settings->sun_angle / 360.0f + (float)sim->day),
                           .sky = (hc_sky_kind)sim->settings->sky};
}
