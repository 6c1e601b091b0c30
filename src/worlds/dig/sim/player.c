#include "worlds/dig/sim/player.h"

#include "base/easing.h"
#include "runtime/world.h"

/* Speeds are in cells a second, and accelerations in cells a second squared. All were chosen by
 * feel. */
#define GRAVITY 46.0f
#define JUMP_SPEED 23.0f
#define GRACE_TICKS 7   /* by which a jump may be early or late */
#define GRIP_PER_S 7.0f /* how fast the feet bring the velocity to that wished for */
#define SKID_PER_S 2.5f /* the same above running speed, so that a landing carries on */
static const float AIR_CONTROL = 30.0f, AIR_DRAG_PER_S = 0.15f;
#define STEEPEST_FOOTING 0.5f /* the normal's y */
#define STEP_DOWN 0.9f        /* how far the feet follow falling ground in a tick */
#define LEG_STIFFNESS 0.35f   /* the share of a crouch that is undone in a tick */

static const float GLIDE_SPEED = 21.0f, GLIDE_SINK = 3.0f;
#define GLIDE_DIVE 24.0f /* added to both, when looking straight down */
static const float GLIDE_GRIP_PER_S = 2.2f, GLIDE_LIFT_PER_S = 5.0f;

#define FLOAT_HEIGHT 2.0f /* of the eye over the water */
static const float BUOYANCY_PER_S2 = 30.0f, WATER_DRAG_PER_S = 7.0f, SWIM_SPEED = 12.0f;

#define ROPE_GRAVITY 20.0f /* or a long, low throw would drag the player over the ground */
#define ROPE_PULL 62.0f
#define ROPE_REEL_SPEED 32.0f /* the pull fades out as the approach nears this */
static const float ROPE_REST_LENGTH = 6.0f, ROPE_STIFFNESS_PER_S = 8.0f, ROPE_DAMPING_PER_S = 0.9f;
#define VAULT_SPEED 11.0f       /* upwards, on letting go of a taut rope: enough to clear a rim */
#define VIEW_RANGE 34.0f        /* rock nearer than this is in the way */
#define HOOK_FORGIVENESS 0.055f /* radians by which a throw may miss and still catch */

static const float DIVE_FROM = -0.2f, DIVE_FULL = -1.3f, VIEW_RISE = 0.1f; /* pitch, in radians */
/* Shares of GLIDE_SPEED, with the stick at rest and for pushing it; and of any greater speed. */
static const float GLIDE_IDLE = 0.8f, GLIDE_PUSH = 0.35f, GLIDE_KEPT = 0.8f;
static const float LOOSE_DENSITY = -1.5f, DEEPEST_LIFT = 2.5f, SWIM_MARGIN = 0.3f; /* cells */

hc_vec3 hc_dig_heading(float yaw, float pitch) {
    const float level = hc_cosf(pitch);
    return hc_v3(-hc_sinf(yaw) * level, hc_sinf(pitch), -hc_cosf(yaw) * level);
}

float hc_dig_yaw_of(hc_vec3 direction) {
    return hc_atan2f(-direction.x, -direction.z);
}

static bool find_rock(const hc_dig_field *field, hc_vec3 eye, hc_vec3 direction, hc_vec3 *point) {
    const float reach = field->bricks ? HC_DIG_ENDLESS_REACH : HC_DIG_REACH;
    const float distance = hc_dig_raycast(field, eye, direction, reach);
    *point = hc_v3_add_scaled(eye, direction, distance);
    return distance < reach;
}

bool hc_dig_player_aim(const hc_dig_player *player, const hc_dig_field *field, hc_vec3 *point) {
    return find_rock(field, player->eye, hc_dig_heading(player->yaw, player->pitch), point);
}

/* The rope reels in and never pays out, so whatever speed goes across it becomes a swing. Its
 * length is a velocity constraint with Baumgarte stabilisation: when stretched, the player must
 * approach at a speed in proportion to the stretch. */
static void pull_on_rope(hc_dig_player *player) {
    const hc_vec3 line = hc_v3_sub(player->anchor, player->eye);
    const hc_vec3 along = hc_v3_normalize(line);
    const float length = hc_v3_length(line);
    const float approach = hc_v3_dot(player->velocity, along);
    player->rope_length = hc_maxf(hc_minf(player->rope_length, length), ROPE_REST_LENGTH);
    float gain = ROPE_PULL * HC_TICK_S *
                 hc_smoothstepf(ROPE_REST_LENGTH, 2 * ROPE_REST_LENGTH, length) *
                 hc_smoothstepf(ROPE_REEL_SPEED * 1.5f, ROPE_REEL_SPEED * 0.5f, approach);
    if (length > player->rope_length) {
        gain = hc_maxf(gain, (length - player->rope_length) * ROPE_STIFFNESS_PER_S - approach);
    }
    player->velocity = hc_v3_add_scaled(player->velocity, along, gain);
    if (length < 2 * ROPE_REST_LENGTH) { /* or it would whirl round a short rope for ever */
        player->velocity = hc_v3_scale(player->velocity, 1.0f - ROPE_DAMPING_PER_S * HC_TICK_S);
    }
}

static void work_rope(hc_dig_player *player, const hc_dig_field *field, bool held) {
    if (!held || (player->hooked && hc_dig_density(field, player->anchor) < LOOSE_DENSITY)) {
        const bool vaults =
            player->hooked && !held && player->rope_ticks > 3 * HC_DIG_ROPE_FLIGHT_TICKS;
        player->velocity.y += vaults ? VAULT_SPEED : 0;
        player->hooked = false; /* let go, or dug loose */
    } else if (!player->hooked) {
        /* Aim assist: if the line of sight misses, four rays round it are tried. */
        static const float misses[][2] = {{0, 0}, {0, -1}, {0, 1}, {-1, 0}, {1, 0}};
        for (size_t i = 0; i < HC_COUNT(misses) && !player->hooked; i++) {
            const hc_vec3 direction =
                hc_dig_heading(player->yaw + misses[i][0] * HOOK_FORGIVENESS,
                               player->pitch + misses[i][1] * HOOK_FORGIVENESS);
            player->hooked = find_rock(field, player->eye, direction, &player->anchor);
        }
        player->rope_ticks = 0;
        player->rope_length = HC_DIG_REACH;
    } else if (player->rope_ticks < HC_DIG_ROPE_FLIGHT_TICKS) {
        player->rope_ticks++;
    } else {
        player->rope_ticks = hc_mini(player->rope_ticks + 1, HC_TICKS_PER_SECOND);
        pull_on_rope(player);
    }
}

/* Eases the level part of the velocity towards a goal. */
static void steer(hc_dig_player *player, hc_vec3 goal, float rate_per_s) {
    goal.y = player->velocity.y;
    player->velocity = hc_v3_lerp(player->velocity, goal, rate_per_s * HC_TICK_S);
}

/* Looking down trades height for speed. The stick bends the course and, pushed forward, adds
 * pace. */
static void glide(hc_dig_player *player, hc_vec3 facing, hc_vec3 wish) {
    const float dive = hc_smoothstepf(DIVE_FROM, DIVE_FULL, player->pitch) * GLIDE_DIVE;
    const hc_vec3 course = hc_v3_add_scaled(facing, wish, 0.5f);
    const float pace = GLIDE_SPEED * (GLIDE_IDLE + GLIDE_PUSH * hc_v3_dot(facing, wish)) + dive;
    const float speed = hc_maxf(pace, GLIDE_KEPT * hc_dig_run(player->velocity));
    steer(player, hc_v3_scale(hc_v3_normalize(course), speed), GLIDE_GRIP_PER_S);
    player->velocity.y =
        hc_ease(player->velocity.y, -GLIDE_SINK - dive, GLIDE_LIFT_PER_S * HC_TICK_S);
}

/* Chooses the way of moving, and applies its forces. Swimming and gliding each have hysteresis,
 * so that they do not flicker. */
static void propel(hc_dig_player *player, const hc_dig_env *env, const hc_dig_intent *intent) {
    const hc_vec3 facing = hc_dig_heading(player->yaw, 0);
    hc_vec3 wish = hc_v3_add_scaled(hc_v3_scale(facing, intent->forward),
                                    hc_v3(-facing.z, 0, facing.x), intent->right);
    wish = hc_v3_scale(wish, 1.0f / hc_maxf(hc_v3_length(wish), 1.0f));
    const float sunk = env->water_level + FLOAT_HEIGHT - player->eye.y;
    player->swimming =
        sunk > (player->swimming ? -SWIM_MARGIN : 0) && player->velocity.y < JUMP_SPEED / 2;
    player->gliding = intent->jump && !player->grounded && !player->swimming && !player->hooked &&
                      (player->gliding || player->velocity.y < -GLIDE_SINK);
    if (player->swimming) {
        /* A damped spring towards the floating height, whose force is capped for a deep dive. */
        steer(player, hc_v3_scale(wish, SWIM_SPEED), player->hooked ? 0.5f : SKID_PER_S);
        player->velocity.y += (hc_minf(sunk, DEEPEST_LIFT) * BUOYANCY_PER_S2 -
                               player->velocity.y * WATER_DRAG_PER_S) *
                              HC_TICK_S;
    } else if (player->gliding) {
        glide(player, facing, wish);
    } else if (player->grounded && !player->hooked) {
        const bool fast = hc_dig_run(player->velocity) > HC_DIG_RUN_SPEED;
        steer(player, hc_v3_scale(wish, HC_DIG_RUN_SPEED), fast ? SKID_PER_S : GRIP_PER_S);
    } else {
        /* Steering may turn the flight, but adds no speed beyond a run. */
        if (hc_v3_dot(player->velocity, wish) < HC_DIG_RUN_SPEED) {
            player->velocity = hc_v3_add_scaled(player->velocity, wish, AIR_CONTROL * HC_TICK_S);
        }
        player->velocity = hc_v3_scale(player->velocity, 1.0f - AIR_DRAG_PER_S * HC_TICK_S);
        player->velocity.y -= (player->hooked ? ROPE_GRAVITY : GRAVITY) * HC_TICK_S;
    }
}

static void jump(hc_dig_player *player, bool held) {
    const bool footing = player->grounded || player->swimming;
    player->footing_ticks = footing ? GRACE_TICKS : hc_maxi(player->footing_ticks - 1, 0);
    player->jump_ticks =
        held && !player->jump_held ? GRACE_TICKS : hc_maxi(player->jump_ticks - 1, 0);
    player->jump_held = held;
    if (player->jump_ticks > 0 && player->footing_ticks > 0) {
        player->velocity.y = hc_maxf(player->velocity.y, JUMP_SPEED);
        player->jump_ticks = player->footing_ticks = 0;
        player->grounded = false;
    }
}

/* The legs: they catch a fall, follow the ground up and down, and slip on what is too steep. */
static void stand(hc_dig_player *player, const hc_dig_field *field) {
    const hc_vec3 hips = hc_dig_raised(player->eye, -HC_DIG_HIP_DROP);
    const float legs = HC_DIG_EYE_HEIGHT - HC_DIG_HIP_DROP;
    const bool planted = player->grounded && !player->hooked && !player->swimming;
    const float reach = planted ? legs + STEP_DOWN : legs;
    const float gap = hc_dig_raycast(field, hips, hc_v3(0, -1, 0), reach);
    player->grounded = gap < reach && (player->velocity.y < JUMP_SPEED / 4) &&
                       hc_dig_normal(field, hc_dig_raised(hips, -gap), 0.8f).y >= STEEPEST_FOOTING;
    if (player->grounded) {
        player->velocity.y = planted ? 0 : hc_maxf(player->velocity.y, 0);
        hc_vec3 unused = {0};
        player->eye = hc_dig_body_move(field, player->eye,
                                       hc_v3(0, (legs - gap) * LEG_STIFFNESS, 0), &unused);
    }
}

/* Semi-implicit Euler: the velocity changes first, and then moves the body. */
void hc_dig_player_step(hc_dig_player *player, const hc_dig_env *env, const hc_dig_intent *intent) {
    player->yaw = hc_wrap_angle(player->yaw + intent->turn);
    player->pitch = hc_clampf(player->pitch + intent->tilt, -HC_DIG_MAX_PITCH, HC_DIG_MAX_PITCH);
    jump(player, intent->jump);
    propel(player, env, intent);
    work_rope(player, env->field, intent->grapple);
    const float speed = hc_v3_length(player->velocity);
    player->velocity =
        hc_v3_scale(player->velocity, HC_DIG_TOP_SPEED / hc_maxf(speed, HC_DIG_TOP_SPEED));
    const hc_vec3 before = player->velocity;
    player->eye = hc_dig_body_move(env->field, player->eye, hc_v3_scale(before, HC_TICK_S),
                                   &player->velocity);
    stand(player, env->field);
    player->impact = hc_dig_distance(player->velocity, before);
}

/* The mean nearness of rock along three rays: ahead, and about 29 degrees to either side. */
float hc_dig_view_blockage(const hc_dig_field *field, const hc_dig_player *player) {
    const hc_vec3 ahead = hc_dig_heading(player->yaw, player->pitch + VIEW_RISE);
    const hc_vec3 right = hc_v3_normalize(hc_v3(-ahead.z, 0, ahead.x));
    float blockage = 0;
    for (int side = -1; side <= 1; side++) {
        const hc_vec3 way = hc_v3_normalize(hc_v3_add_scaled(ahead, right, 0.55f * (float)side));
        blockage += 1 - hc_dig_raycast(field, player->eye, way, VIEW_RANGE) / VIEW_RANGE;
    }
    return blockage / 3;
}
