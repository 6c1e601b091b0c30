#include "worlds/ring/sim/sim.h"

#include "base/random.h"

#define FIRST_HOUR 0.1 /* the part of the cycle that has passed at the start: early morning */

#define BIRDS_A_FLOCK 18
#define FLOCK_GAP ((HC_RING_FLOCKS_AHEAD + HC_RING_FLOCKS_BEHIND) / HC_RING_FLOCKS)
#define GOAL_SPEED 10.0f  /* a second */
#define GOAL_HEIGHT 10.0f /* above the birds' floor */
static const float FLOCK_NEAREST_X = 18.0f, FLOCK_SPREAD_X = 22.0f;
#define LANE_ROOM 0.4f /* of those, which keeps the birds in the regions' lane, under the eye */

/* Parts of the terrain's bound, and of the ship's speed. */
static const float FLOOR_PART = 0.85f, MOST_GOAL_PACE = 0.6f;

/* What the breath hears of the music. */
static const float BASS_WEIGHT = 0.7f, LEVEL_WEIGHT = 0.3f;

/* A little under the bound on the terrain, which only the highest peaks come near. */
static float bird_floor(const void *context, float x, float z) {
    (void)z;
    const hc_ring_sim *sim = context;
    return FLOOR_PART * hc_ring_max_height(sim->settings, &sim->breath, x);
}

static hc_flock_rules flock_rules(const hc_ring_sim *sim) {
    return (hc_flock_rules){.spacing = 3.6f,
                            .speed = 13.0f,
                            .roam = 30.0f,
                            .strokes_hz = 2.0f,
                            .floor = bird_floor,
                            .context = sim,
                            .obstacle = sim->flight.position,
                            .obstacle_radius = 13.0f};
}

/* Flocks start to the left and the right by turns, and heading inwards. */
static void start_flock(hc_ring_sim *sim, int index, float z) {
    const uint64_t hash = hc_hash2(sim->seed, index, (int64_t)sim->flight.travel);
    const hc_flock_rules rules = flock_rules(sim);
    const float side = index % 2 ? 1.0f : -1.0f;
    const float room = hc_ring_has_regions(sim->settings) ? LANE_ROOM : 1.0f;
    const float x = side * room * (FLOCK_NEAREST_X + FLOCK_SPREAD_X * hc_hash_unit(hash));
    sim->goals[index] = hc_v3(x, bird_floor(sim, x, z) + GOAL_HEIGHT, z);
    hc_flock_start(&sim->flocks[index], &rules, BIRDS_A_FLOCK, hash, sim->goals[index],
                   hc_v3(-0.4f * side, 0, -1));
}

void hc_ring_sim_init(hc_ring_sim *sim, const hc_world_setup *setup) {
    const hc_ring_settings *settings = setup->settings;
    const double age_s = (double)setup->age_ticks / HC_TICKS_PER_SECOND;
    *sim = (hc_ring_sim){.settings = settings, .seed = setup->seed};
    sim->days = FIRST_HOUR + age_s / settings->day_seconds;
    hc_ring_breath_init(&sim->breath, settings->breath_rate, age_s);
    hc_ring_flight_init(sim, setup->age_ticks);
    hc_ring_camera_init(sim);
    for (int i = 0; i < HC_RING_FLOCKS; i++) {
        start_flock(sim, i, HC_RING_FLOCKS_BEHIND - FLOCK_GAP * ((float)i + 0.55f));
    }
}

void hc_ring_sim_tick(hc_ring_sim *sim, const hc_tick *tick) {
    const hc_ring_settings *settings = sim->settings;
    const float music = BASS_WEIGHT * tick->pulse.bass + LEVEL_WEIGHT * tick->pulse.level;
    sim->days += HC_TICK_S / settings->day_seconds;
    hc_ring_breath_tick(&sim->breath, settings->breath_rate, music);
    hc_groove_tick(&sim->groove, &tick->pulse);
    hc_beat_waves_tick(&sim->waves, &sim->groove, HC_BEAT_WAVE_GAP_S);
    hc_ring_flight_tick(sim, tick);
    hc_ring_camera_tick(sim, tick);
    /* The track's origin moves with the ship, so all else on it falls back by the ship's `advance`.
     */
    const float advance = sim->flight.speed * HC_TICK_S;
    const hc_flock_rules rules = flock_rules(sim);
    for (int i = 0; i < HC_RING_FLOCKS; i++) {
        hc_vec3 *goal = &sim->goals[i];
        /* They go the ship's way, but never outrun it. */
        goal->z += advance - hc_minf(GOAL_SPEED * HC_TICK_S, MOST_GOAL_PACE * advance);
        goal->y = bird_floor(sim, goal->x, goal->z) + GOAL_HEIGHT;
        hc_flock_shift(&sim->flocks[i], hc_v3(0, 0, advance));
        hc_flock_tick(&sim->flocks[i], &rules, *goal);
        if (goal->z > HC_RING_FLOCKS_BEHIND) {
            start_flock(sim, i, goal->z - HC_RING_FLOCKS_BEHIND - HC_RING_FLOCKS_AHEAD);
        }
    }
}
