/* The whole simulation: land, player, spheres and autopilot. It knows nothing of drawing. */
#ifndef HC_WORLDS_DIG_GAME_H
#define HC_WORLDS_DIG_GAME_H

#include "runtime/world.h"
#include "scenery/flock.h"
#include "worlds/dig/healing.h"
#include "worlds/dig/hunt.h"
#include "worlds/dig/pilot.h"
#include "worlds/dig/settings.h"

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
typedef struct hc_dig_person {
    hc_vec3 eye;
    float yaw, pitch;
    hc_dig_tally tally;
} hc_dig_person;

/* What eases, for the camera and the things that it sees; each from 0 to 1 unless it says. */
typedef struct hc_dig_poise {
    float map, glider, rush;
    float lean;   /* radians */
    float crouch; /* after a hard landing */
    float catch_glow;
} hc_dig_poise;

typedef struct hc_dig_game {
    const hc_dig_settings *settings;
    uint64_t seed, tick, first_tick;
    hc_dig_field field;
    hc_dig_grove grove;
    hc_dig_player player;
    hc_dig_intent intent; /* of the last tick */
    bool aiming;          /* at rock, which is at `aim` */
    hc_vec3 aim;
    float brush;

    hc_random random;
    hc_dig_sphere sphere, next;
    size_t course_step, course_misses;
    hc_dig_race race;
    hc_dig_person person;

    bool piloted;
    bool played; /* a person has had the controls */
    /* The land is a person's work, shaped in this run or loaded. The autopilot leaves it as it is.
     */
    bool cherished;
    hc_dig_pilot pilot;
    hc_dig_tally pilot_tally;
    hc_dig_healing healing;

    bool unsaved;
    int32_t mode_seen; /* the settings as they were, to tell when they change */
    float brush_seen;
    hc_dig_poise poise;
    hc_dig_burst bursts[HC_DIG_MAX_BURSTS];
    size_t next_burst;
    hc_flock gulls;
    hc_pulse pulse;
} hc_dig_game;

static inline hc_dig_arena hc_dig_game_arena(const hc_dig_game *game) {
    return (hc_dig_arena){&game->field, game->settings->water_level};
}

static inline const hc_dig_tally *hc_dig_game_tally(const hc_dig_game *game) {
    return game->piloted ? &game->pilot_tally : &game->person.tally;
}

/* Makes the field, the grove and the person from a seed, as loading a save does from a file. */
void hc_dig_game_generate(hc_dig_game *game, const hc_world_setup *setup);

/* Starts play, on a zeroed game that has been generated or loaded. */
void hc_dig_game_start(hc_dig_game *game, const hc_world_setup *setup);

void hc_dig_game_tick(hc_dig_game *game, const hc_tick *tick);

#endif
