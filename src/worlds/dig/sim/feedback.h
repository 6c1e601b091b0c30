/* What the player hears and sees of each action: sounds, bursts of particles, the camera's
 * sway and what the captions say. Play never depends on any of it. */
#ifndef HC_WORLDS_DIG_SIM_FEEDBACK_H
#define HC_WORLDS_DIG_SIM_FEEDBACK_H

#include "runtime/world.h"
#include "worlds/dig/art/shapes.h"
#include "worlds/dig/sim/brush.h"
#include "worlds/dig/sim/spheres.h"

#define HC_DIG_MAX_BURSTS 32
#define HC_DIG_FULL_NOTICE_TICKS (5 * HC_TICKS_PER_SECOND)

/* A moment that throws out particles. Their flight follows from it, so they need no ticking. */
typedef struct hc_dig_burst {
    hc_dig_burst_kind kind;
    hc_vec3 origin, velocity;
    uint64_t tick;
} hc_dig_burst;

/* How far the captions have got with teaching. */
typedef struct hc_dig_teaching {
    size_t lesson;  /* of hc_dig_lessons; their count once all are over */
    int32_t ticks;  /* for which it has been shown */
    uint32_t tried; /* a bit for each button that the player has pressed */
    bool gamepad;   /* it looked round more recently than the mouse */
} hc_dig_teaching;

/* The last race that a person ran. */
typedef struct hc_dig_last_race {
    bool exists, record;
    int32_t score;
    int32_t stopped_ticks; /* left to show its result, if it ended before its time ran out */
} hc_dig_last_race;

typedef struct hc_dig_feedback {
    float map, glider;        /* 0 to 1: how far the camera has risen, and the glider opened */
    float speed_zoom;         /* 0 at a run, to 1 at top speed */
    float lean;               /* radians of roll */
    float crouch, catch_glow; /* each falls from 1: after a hard landing, and after a catch */
    float miss;               /* 1 while the grapple finds no rock, and then falling */
    int32_t full_ticks;       /* counts down from a stroke that endless land had no room for */
    hc_dig_teaching teaching;
    hc_dig_last_race last_race;
    hc_dig_burst bursts[HC_DIG_MAX_BURSTS]; /* a ring buffer */
    size_t burst_count;                     /* ever */
} hc_dig_feedback;

/* After the player's step; `before` is the player as it was, and `turn` is the intent's. */
void hc_dig_feedback_step(hc_dig_feedback *feedback, const hc_dig_player *player,
                          const hc_dig_player *before, float turn, float water_level,
                          const hc_tick *tick);

/* After a tick in which a person had the controls. */
void hc_dig_feedback_guide(hc_dig_feedback *feedback, const hc_dig_player *player,
                           const hc_dig_race *race, const hc_tick *tick);

/* When a person's race ends, for whatever reason. `stopped` is for any but the clock. */
void hc_dig_feedback_race_over(hc_dig_feedback *feedback, const hc_dig_race *race, bool stopped);

/* After a stroke that changed the terrain. */
void hc_dig_feedback_stroke(hc_dig_feedback *feedback, const hc_dig_field *field,
                            const hc_dig_stroke *stroke, const hc_tick *tick);

void hc_dig_feedback_catch(hc_dig_feedback *feedback, const hc_dig_player *player,
                           const hc_tick *tick);

#endif
