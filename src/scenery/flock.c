#include "scenery/flock.h"

#include "base/easing.h"
#include "base/matrix.h"
#include "base/random.h"
#include "runtime/world.h"

/* Distances in spacings. */
#define SIGHT 4.0f
#define PERSONAL_SPACE 1.5f
#define FLOOR_MARGIN 3.0f

/* The weight of each steering force, in cruising speeds a second, chosen by eye. */
#define SEPARATION 3.0f
#define ALIGNMENT 1.4f
#define COHESION 0.7f
#define SEEK 0.8f
#define WANDER 0.35f
#define AVOID_FLOOR 4.0f
#define AVOID_OBSTACLE 9.0f
#define KEEP_PACE 1.5f
#define KEEP_LEVEL 1.2f

#define SLOWEST 0.4f  /* over the ground, in cruising speeds */
#define STEEPEST 0.7f /* up or down, likewise */
#define FULL_BANK_RAD 0.8f
#define EASE 0.06f      /* of bank and effort, a tick */
#define WANDER_TICKS 75 /* for which a member keeps one random direction */

static hc_vec3 random_offset(uint64_t hash) {
    return hc_v3(hc_hash_unit(hash) * 2.0f - 1.0f, hc_hash_unit(hash << 20) * 2.0f - 1.0f,
                 hc_hash_unit(hash << 40) * 2.0f - 1.0f);
}

/* Nothing hovers, or flies straight up or down. */
static hc_vec3 within_limits(hc_vec3 velocity, float speed) {
    hc_vec3 level = hc_v3(velocity.x, 0.0f, velocity.z);
    const float pace = hc_v3_length(level);
    if (pace < SLOWEST * speed) {
        level =
            hc_v3_scale(pace > 0.0f ? hc_v3_normalize(level) : hc_v3(0, 0, -1), SLOWEST * speed);
    }
    level.y = hc_clampf(velocity.y, -STEEPEST * speed, STEEPEST * speed);
    return level;
}

void hc_flock_start(hc_flock *flock, const hc_flock_rules *rules, int count, uint64_t seed,
                    hc_vec3 centre, hc_vec3 heading) {
    *flock = (hc_flock){.count = hc_clampi(count, 0, HC_FLOCK_MAX), .seed = seed};
    const float radius = 0.55f * rules->spacing * sqrtf((float)flock->count);
    const hc_vec3 velocity = hc_v3_scale(hc_v3_normalize(heading), rules->speed);
    for (int i = 0; i < flock->count; i++) {
        hc_vec3 offset = random_offset(hc_hash1(seed, i));
        offset.y *= 0.35f;
        flock->members[i] = (hc_boid){.position = hc_v3_add_scaled(centre, offset, radius),
                                      .velocity = within_limits(velocity, rules->speed),
                                      .stroke = hc_hash_unit(hc_hash2(seed, i, -1)),
                                      .effort = 0.7f};
    }
}

/* Reynolds's three rules for boids: separation, alignment and cohesion. Cohesion reaches beyond
 * sight, so that a flock that splits joins again. */
static hc_vec3 flocking_force(const hc_flock *flock, const hc_flock_rules *rules, int index) {
    const hc_boid *self = &flock->members[index];
    const float per_spacing = 1.0f / rules->spacing;
    hc_vec3 apart = {0};
    hc_vec3 velocities = {0};
    hc_vec3 offsets = {0};
    float seen = 0.0f;
    for (int i = 0; i < flock->count; i++) {
        const hc_boid *other = &flock->members[i];
        const hc_vec3 offset = hc_v3_scale(hc_v3_sub(other->position, self->position), per_spacing);
        const float squared = hc_v3_dot(offset, offset);
        offsets = hc_v3_add(offsets, offset);
        if (i == index || squared > SIGHT * SIGHT) {
            continue;
        }
        if (squared < PERSONAL_SPACE * PERSONAL_SPACE) {
            const float distance = sqrtf(squared) + 0.01f;
            apart = hc_v3_add_scaled(apart, offset, 1.0f / PERSONAL_SPACE - 1.0f / distance);
        }
        velocities = hc_v3_add(velocities, hc_v3_sub(other->velocity, self->velocity));
        seen += 1.0f;
    }
    const float mean = 1.0f / hc_maxf(seen, 1.0f);
    const float pull = COHESION / hc_maxf(hc_v3_length(offsets), SIGHT * (float)flock->count);
    const hc_vec3 force = hc_v3_add_scaled(hc_v3_scale(apart, SEPARATION), offsets, pull);
    return hc_v3_add_scaled(force, velocities, ALIGNMENT * mean / rules->speed);
}

/* Seeks the goal, wanders, and keeps pace, level, and clear of the floor half a second ahead. */
static hc_vec3 own_force(const hc_flock *flock, const hc_flock_rules *rules, int index,
                         hc_vec3 goal) {
    const hc_boid *self = &flock->members[index];
    const hc_vec3 to_goal = hc_v3_sub(goal, self->position);
    hc_vec3 force = hc_v3_scale(to_goal, SEEK / hc_maxf(hc_v3_length(to_goal), rules->roam));

    const uint64_t period = (flock->ticks + (uint64_t)index * 17) / WANDER_TICKS;
    force = hc_v3_add_scaled(force, random_offset(hc_hash2(flock->seed, index, (int64_t)period)),
                             WANDER);

    const float pace = hc_v3_length(self->velocity);
    force =
        hc_v3_add_scaled(force, self->velocity, KEEP_PACE * (1.0f / pace - 1.0f / rules->speed));
    force.y -= KEEP_LEVEL * self->velocity.y / rules->speed;
    if (rules->floor) {
        const hc_vec3 soon = hc_v3_add_scaled(self->position, self->velocity, 0.5f);
        const float clearance = soon.y - rules->floor(rules->context, soon.x, soon.z);
        force.y +=
            AVOID_FLOOR * hc_clampf(1.0f - clearance / (FLOOR_MARGIN * rules->spacing), 0.0f, 1.0f);
    }
    return force;
}

/* Obstacle avoidance: it begins at twice the radius, and is at its strongest from the surface in.
 */
static hc_vec3 obstacle_force(const hc_boid *self, const hc_flock_rules *rules) {
    const hc_vec3 away = hc_v3_sub(self->position, rules->obstacle);
    const float distance = hc_v3_length(away) + 1e-6f;
    const float fear = hc_minf(2.0f * rules->obstacle_radius / distance - 1.0f, 1.0f);
    return hc_v3_scale(away, AVOID_OBSTACLE * hc_maxf(fear, 0.0f) / distance);
}

/* Semi-implicit Euler integration. A member banks into a sideways force, and beats harder to climb.
 */
static void move(hc_boid *boid, const hc_flock_rules *rules, hc_vec3 force, float tempo) {
    boid->velocity = within_limits(
        hc_v3_add_scaled(boid->velocity, force, rules->speed * HC_TICK_S), rules->speed);
    boid->position = hc_v3_add_scaled(boid->position, boid->velocity, HC_TICK_S);

    const hc_vec3 left = hc_v3_normalize(hc_v3(boid->velocity.z, 0.0f, -boid->velocity.x));
    const float bank = hc_clampf(hc_v3_dot(force, left), -1.0f, 1.0f) * FULL_BANK_RAD;
    const float effort = hc_clampf(0.7f + 4.0f * boid->velocity.y / rules->speed, 0.0f, 1.0f);
    boid->bank = hc_ease(boid->bank, bank, EASE);
    boid->effort = hc_ease(boid->effort, effort, EASE);
    boid->stroke += rules->strokes_hz * tempo * HC_TICK_S;
    boid->stroke -= floorf(boid->stroke);
}

void hc_flock_tick(hc_flock *flock, const hc_flock_rules *rules, hc_vec3 goal) {
    hc_vec3 forces[HC_FLOCK_MAX];
    const int count = flock->count;
    for (int i = 0; i < count; i++) {
        forces[i] = hc_v3_add(flocking_force(flock, rules, i), own_force(flock, rules, i, goal));
        forces[i] = hc_v3_add(forces[i], obstacle_force(&flock->members[i], rules));
    }
    for (int i = 0; i < count; i++) {
        /* Each has a tempo of its own, so that no two beat in step for long. */
        move(&flock->members[i], rules, forces[i], 0.88f + 0.03f * (float)(i * 5 % 9));
    }
    flock->ticks++;
}

void hc_flock_shift(hc_flock *flock, hc_vec3 offset) {
    for (int i = 0; i < flock->count; i++) {
        flock->members[i].position = hc_v3_add(flock->members[i].position, offset);
    }
}

hc_mat4 hc_boid_place(const hc_boid *boid, float scale) {
    const hc_vec3 v = boid->velocity;
    const float yaw = hc_atan2f(-v.x, -v.z);
    const float pitch = hc_atan2f(v.y, sqrtf(v.x * v.x + v.z * v.z));
    return hc_mat4_place(boid->position, yaw, pitch, boid->bank, scale);
}
