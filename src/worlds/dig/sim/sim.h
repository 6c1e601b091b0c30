/* The whole simulation: terrain, trees, player, spheres and autopilot. It knows nothing of
 * drawing. It is one flat value of about 8 MB that borrows the settings. On endless land it also
 * owns an atlas, and leaves those 8 MB untouched. */
#ifndef HC_WORLDS_DIG_SIM_SIM_H
#define HC_WORLDS_DIG_SIM_SIM_H

#include "scenery/flock.h"
#include "scenery/grooving.h"
#include "worlds/dig/settings.h"
#include "worlds/dig/sim/autopilot.h"
#include "worlds/dig/sim/endless/journey.h"
#include "worlds/dig/sim/feedback.h"

/* What is kept of a person's play while the autopilot has the controls, and in a save. */
typedef struct hc_dig_progress {
    hc_dig_key tile; /* that the eye is measured from */
    hc_vec3 eye;
    float yaw, pitch;
    hc_dig_scores scores;
} hc_dig_progress;

typedef struct hc_dig_sim {
    const hc_dig_settings *settings;
    uint64_t settings_revision; /* counts their changes, from 1 */
    uint64_t seed, tick, first_tick;
    hc_dig_field field;
    hc_dig_forest forest;
    hc_dig_atlas *atlas; /* NULL unless the land is endless */
    hc_dig_journey journey;
    hc_dig_player player;
    hc_dig_intent intent; /* of the last tick */
    bool aiming;          /* at rock, which is at `aim` */
    hc_vec3 aim;
    float brush; /* its radius */

    hc_random random;
    hc_dig_sphere sphere, next;
    size_t course_step, course_misses;
    hc_dig_race race;
    hc_dig_progress progress;

    bool on_autopilot;
    /* A person has shaped the terrain, or it was loaded. The autopilot then leaves it as it is. */
    bool edited_by_player;
    hc_dig_autopilot autopilot;
    hc_dig_scores autopilot_scores;
    hc_dig_healing healing;

    bool unsaved;      /* the autosave has something to write */
    int32_t mode_seen; /* the settings as they were, to tell when they change */
    float brush_seen;
    hc_dig_feedback feedback;
    hc_flock gulls;
    hc_pulse pulse; /* this and the groove are only for drawing */
    hc_grooving groove;
} hc_dig_sim;

/* Makes the field, the forest and the progress from a seed, as loading a save does from a file. */
bool hc_dig_sim_generate(hc_dig_sim *sim, const hc_world_setup *setup, hc_error *error);

/* Starts play, on a zeroed simulation that has since been generated or loaded. */
void hc_dig_sim_init(hc_dig_sim *sim, const hc_world_setup *setup);

void hc_dig_sim_tick(hc_dig_sim *sim, const hc_tick *tick);

/* False if endless land has run out of memory, at any time. */
bool hc_dig_sim_ok(const hc_dig_sim *sim, hc_error *error);

/* Frees a simulation that was allocated by itself. It accepts NULL. */
void hc_dig_sim_destroy(hc_dig_sim *sim);

#endif
