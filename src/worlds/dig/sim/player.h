/* How the player runs, jumps, swims, glides and swings. A player is a small plain value, so the
 * autopilot can copy one and try a move before making it. */
#ifndef HC_WORLDS_DIG_SIM_PLAYER_H
#define HC_WORLDS_DIG_SIM_PLAYER_H

#include "base/random.h"
#include "worlds/dig/sim/body.h"

#define HC_DIG_RUN_SPEED 17.0f /* cells a second */
#define HC_DIG_TOP_SPEED 70.0f
#define HC_DIG_REACH 300.0f         /* of brush and rope: from corner to corner of the world */
#define HC_DIG_ENDLESS_REACH 185.0f /* with the widest brush, just within the nearby tiles */
#define HC_DIG_MAX_PITCH 1.55f
#define HC_DIG_ROPE_FLIGHT_TICKS 6

/* What the controls or the autopilot ask for during one tick. */
typedef struct hc_dig_intent {
    float forward, right; /* -1 to 1 */
    float turn, tilt;     /* radians to the left, and up */
    bool jump;            /* held on the way down, it glides */
    bool grapple, build, dig;
} hc_dig_intent;

typedef struct hc_dig_player {
    hc_vec3 eye, velocity;
    float yaw, pitch; /* a yaw of 0 faces -z */
    bool grounded, swimming, gliding;
    bool jump_held;
    int32_t footing_ticks; /* coyote time: left to jump in, after running off an edge */
    int32_t jump_ticks;    /* jump buffering: left in which an early press still counts */
    bool hooked;
    hc_vec3 anchor;
    float rope_length;
    int32_t rope_ticks; /* since the hook was thrown */
    float impact;       /* the speed lost to the ground or a wall in the last tick */
} hc_dig_player;

/* The environment: what the player moves through. */
typedef struct hc_dig_env {
    const hc_dig_field *field;
    float water_level;
    hc_vec3 corner; /* of the island in question; zero unless the land is endless */
} hc_dig_env;

/* The unit vector with that yaw and pitch. */
hc_vec3 hc_dig_heading(float yaw, float pitch);

/* The yaw that faces along a vector. */
float hc_dig_yaw_of(hc_vec3 direction);

/* The rock that the player looks at, if there is any. */
bool hc_dig_player_aim(const hc_dig_player *player, const hc_dig_field *field, hc_vec3 *point);

/* How badly rock fills the view, from 0 (nothing near) to 1 (a wall in the face). */
float hc_dig_view_blockage(const hc_dig_field *field, const hc_dig_player *player);

/* One tick. */
void hc_dig_player_step(hc_dig_player *player, const hc_dig_env *env, const hc_dig_intent *intent);

/* A random number from a range {low, high}. */
static inline float hc_dig_pick(hc_random *random, const float range[2]) {
    return hc_random_range(random, range[0], range[1]);
}

#endif
