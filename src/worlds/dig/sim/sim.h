/* The whole simulation: land, player, spheres and autopilot. It knows nothing of drawing. */
#ifndef HC_WORLDS_DIG_SIM_SIM_H
#define HC_WORLDS_DIG_SIM_SIM_H

#include "runtime/world.h"
#include "scenery/flock.h"
#include "worlds/dig/settings.h"
#include "worlds/dig/sim/autopilot.h"
#include "worlds/dig/sim/healing.h"
#include "worlds/dig/sim/race.h"

enum {
    HC_DIG_MAX_BURSTS = 32
};

typedef enum hc_dig_burst_kind {
    HC_DIG_BURST_NONE,
    HC_DIG_BURST_DIG,
    HC_DIG_BURST_BUILD,
    HC_DIG_BURST_GOLD,
    HC_DIG_BURST_SPLASH
} hc_dig_burst_kind;

/* A moment that throws out fragments. Their flight follows from it, so they need no ticking. */
typedef struct hc_dig_burst {
    hc_dig_burst_kind kind;
    hc_vec3 origin, velocity;
    uint64_t tick;
} hc_dig_burst;

/* What is kept of a person's play while the autopilot has the controls, and in a save. */
typedef struct hc_dig_progress {
    hc_vec3 eye;
    float yaw, pitch;
    hc_dig_scores scores;
} hc_dig_progress;

/* What eases, for the camera and the things that it sees; each from 0 to 1 unless it says. */
typedef struct hc_dig_feedback {
    float map, glider, speed_zoom;
    float lean;   /* radians */
    float crouch; /* after a hard landing */
    float catch_glow;
} hc_dig_feedback;

typedef struct hc_dig_sim {
    const hc_dig_settings *settings;
    uint64_t seed, tick, first_tick;
    hc_dig_field field;
    hc_dig_forest forest;
    hc_dig_player player;
    hc_dig_intent intent; /* of the last tick */
    bool aiming;          /* at rock, which is at `aim` */
    hc_vec3 aim;
    float brush;

    hc_random random;
    hc_dig_sphere sphere, next;
    size_t course_step, course_misses;
    hc_dig_race race;
    hc_dig_progress progress;

    bool on_autopilot;
    bool played; /* a person has had the controls */
    /* The land is a person's work, shaped in this run or loaded. The autopilot leaves it as it is.
     */
    bool edited_by_player;
    hc_dig_autopilot autopilot;
    hc_dig_scores autopilot_scores;
    hc_dig_healing healing;

    bool unsaved;
    int32_t mode_seen; /* the settings as they were, to tell when they change */
    float brush_seen;
    hc_dig_feedback feedback;
    hc_dig_burst bursts[HC_DIG_MAX_BURSTS];
    size_t next_burst;
    hc_flock gulls;
    hc_pulse pulse;
} hc_dig_sim;

static inline hc_dig_env hc_dig_sim_env(const hc_dig_sim *sim) {
    return (hc_dig_env){&sim->field, sim->settings->water_level};
}

static inline const hc_dig_scores *hc_dig_sim_scores(const hc_dig_sim *sim) {
    return sim->on_autopilot ? &sim->autopilot_scores : &sim->progress.scores;
}

/* Makes the field, the grove and the person from a seed, as loading a save does from a file. */
void hc_dig_sim_generate(hc_dig_sim *sim, const hc_world_setup *setup);

/* Starts play, on a zeroed game that has been generated or loaded. */
void hc_dig_sim_init(hc_dig_sim *sim, const hc_world_setup *setup);

void hc_dig_sim_tick(hc_dig_sim *sim, const hc_tick *tick);

#endif
