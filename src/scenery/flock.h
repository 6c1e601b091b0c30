/* Boids: steering for a flock of birds or a shoal of fish by separation, alignment and cohesion,
 * and a loose pull to a goal that the world moves about. It draws nothing (see scenery/birds.h),
 * owns no memory, and works in any units of length. */
#ifndef HC_SCENERY_FLOCK_H
#define HC_SCENERY_FLOCK_H

#include "base/vec.h"

/* A tick compares every pair, so for more members use more flocks. */
#define HC_FLOCK_MAX 48

typedef struct hc_boid {
    hc_vec3 position;
    hc_vec3 velocity; /* a second; never zero and never upright */
    float bank;       /* radians, leaning into the turn; positive is right side up */
    float stroke;     /* how far through a beat of wing or tail, from 0 to 1 */
    float effort;     /* 0 when coasting to 1 when beating hard */
} hc_boid;

typedef struct hc_flock {
    hc_boid members[HC_FLOCK_MAX];
    int count;
    uint64_t seed, ticks;
} hc_flock;

typedef struct hc_flock_rules {
    float spacing;    /* about the gap that neighbours keep */
    float speed;      /* cruising, a second; above 0, and best a little above the goal's */
    float roam;       /* how far from the goal its pull is strongest; above 0 */
    float strokes_hz; /* beats of wing or tail */
    /* Optional: the height to stay above. It is called once a member a tick, so keep it cheap. */
    float (*floor)(const void *context, float x, float z);
    const void *context;
    hc_vec3 obstacle; /* optional: the centre of a sphere to steer round */
    float obstacle_radius;
} hc_flock_rules;

/* Starts `count` members (at most HC_FLOCK_MAX) in a loose cloud round a centre, already flying
 * along `heading`. */
void hc_flock_start(hc_flock *flock, const hc_flock_rules *rules, int count, uint64_t seed,
                    hc_vec3 centre, hc_vec3 heading);

/* One tick. The flock follows a goal that moves, and wheels round one that is still. */
void hc_flock_tick(hc_flock *flock, const hc_flock_rules *rules, hc_vec3 goal);

/* Moves every member, for a world that moves its origin. */
void hc_flock_shift(hc_flock *flock, hc_vec3 offset);

/* Places a model that faces -z where a member is, heading and banking as it does. */
hc_mat4 hc_boid_place(const hc_boid *boid, float scale);

#endif
