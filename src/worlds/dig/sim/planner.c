#include "worlds/dig/sim/planner.h"

#include "worlds/dig/sim/spheres.h"

#define HORIZON_TICKS 200
#define JUDGE_TICKS 10 /* between looks at a rollout's progress and view */
#define RUNS 4         /* candidates of each kind */
#define SWINGS 6
#define HINTED_SWINGS 3 /* of those, from the task's own anchor */
#define AIM_TICKS 110
#define ANCHOR_TRIES 16
#define GAZE_REACH 45.0f
#define COAST 75.0f /* from the middle */
#define STOP_DISTANCE 6.0f

/* Costs at each look, in cells of distance still to go. Their weights are matters of taste. */
#define BLOCKED_VIEW_COST 750.0f
#define FOLIAGE_COST 30.0f /* for each cell within TREE_ROOM */
#define TREE_ROOM 4.0f
#define ROPELESS_COST 25.0f /* swinging is the best of it to watch */
#define DAWDLING_COST 70.0f
#define SWIMMING_COST 45.0f
#define OFFSHORE_COST 3.0f    /* for each cell that the gaze strays past the coast */
#define SKYWARD_COST 260.0f   /* for each radian that the head is tipped far back */
#define TURNING_COST 12000.0f /* each tick, times the square of the radians turned */
#define COLLISION_COST 4.0f   /* for each cell a second lost beyond a hard landing */
#define HARD_LANDING 20.0f
#define ARRIVAL_REWARD 45.0f
#define CHANGE_OF_MIND_COST 160.0f

/* A climb is easy up to a height in cells plus a slope, and costs so many cells for each of its
 * own. */
static const float EASY_CLIMB = 6, EASY_SLOPE = 0.3f, CLIMB_COST = 1.5f;
/* How far ahead it reckons; the cells a second below which it dawdles; and a share of a run. */
static const float FORESIGHT_S = 0.3f, BRISK_SPEED = 14, SLOW_PACE = 0.2f;
/* Cells: the range of a throw, and how far inside the rock it is aimed. */
static const float SHORTEST_THROW = 25, LONGEST_THROW = 130, BITE = 1.5f;
/* Radians: the fan of rays that looks for an anchor, how far candidates veer, and the pitch that is
 * not yet skyward. */
static const float FAN = 0.25f, FAN_GROWTH = 0.012f, FAN_HEIGHT = 0.6f, HIGHEST_FLOOR = 0.45f;
static const float SWING_VEER = 0.4f, RUN_VEER = 0.7f, EASY_PITCH = 0.35f;
/* The ticks for which a rope is held, and the odds that a run leaps. */
static const int32_t LEAST_HOLD = 30;
static const uint32_t HOLD_SPREAD = 110, MOST_EXTRA_HOLD = 90, LEAP_ONE_IN = 5;

bool hc_dig_task_done(const hc_dig_task *task, const hc_dig_player *player) {
    const float distance = hc_dig_distance(task->goal, player->eye);
    return task->stops ? player->grounded && distance < STOP_DISTANCE
                       : distance < HC_DIG_PICKUP_RANGE - 3;
}

static float view_cost(const hc_dig_task *task, const hc_dig_player *player) {
    const float blockage = hc_dig_view_blockage(task->env->field, player);
    const hc_vec3 ahead = hc_dig_heading(player->yaw, 0);
    const hc_vec3 seen = hc_v3_add_scaled(player->eye, ahead, GAZE_REACH);
    /* On endless land there is an island to see in every direction. */
    const float out = task->env->field->bricks ? 0 : hc_dig_run(hc_v3_sub(seen, hc_dig_middle(0)));
    const float room =
        hc_dig_forest_clearance(task->forest, hc_v3_add_scaled(player->eye, ahead, 3), TREE_ROOM);
    return BLOCKED_VIEW_COST * blockage * (blockage + 0.2f) + FOLIAGE_COST * (TREE_ROOM - room) +
           OFFSHORE_COST * hc_maxf(out - COAST, 0) +
           SKYWARD_COST * hc_maxf(player->pitch - EASY_PITCH, 0) +
           (player->swimming ? SWIMMING_COST : 0) + (player->hooked ? 0 : ROPELESS_COST);
}

/* Height is hard to gain and easy to lose, and the more so the less room there is to gain it in. */
static float way_to_go(const hc_dig_task *task, const hc_dig_player *player) {
    const hc_vec3 line = hc_v3_sub(task->goal, player->eye);
    const float level = hc_dig_run(line);
    const float climb = line.y - hc_maxf(player->velocity.y, 0) * FORESIGHT_S;
    const float too_steep = hc_maxf(climb - EASY_CLIMB - EASY_SLOPE * level, 0);
    return level + (climb > 0 ? CLIMB_COST * climb : -0.5f * climb) + 4 * too_steep;
}

/* The cost of playing a move for HORIZON_TICKS, in which later distance from the goal weighs
 * more. It gives up once the cost passes `budget`. */
static float rollout(const hc_dig_task *task, hc_dig_player player, hc_dig_gaze gaze,
                     hc_dig_move move, float budget) {
    bool arrived = false;
    float cost = 0;
    for (int tick = 1; tick <= HORIZON_TICKS && cost < budget; tick++) {
        const hc_dig_intent intent =
            hc_dig_move_tick(&move, &gaze, &player, task->env, arrived ? task->then : task->goal);
        hc_dig_player_step(&player, task->env, &intent);
        cost += COLLISION_COST * hc_maxf(player.impact - HARD_LANDING, 0) +
                TURNING_COST * intent.turn * intent.turn;
        arrived = arrived || hc_dig_task_done(task, &player);
        if (arrived && task->stops) {
            break;
        }
        if (tick % JUDGE_TICKS == 0) {
            const float idleness =
                hc_dig_move_aiming(&move)
                    ? 0
                    : hc_smoothstepf(BRISK_SPEED, 4, hc_v3_length(player.velocity));
            const float lateness = 2.0f * (float)tick / HORIZON_TICKS;
            cost += view_cost(task, &player) + DAWDLING_COST * idleness +
                    (arrived ? 0 : way_to_go(task, &player) * lateness + ARRIVAL_REWARD);
        }
    }
    return cost;
}

static hc_dig_move swing_from(hc_vec3 anchor, hc_random *random) {
    const float pace = hc_random_below(random, 2) ? 1 : SLOW_PACE;
    return (hc_dig_move){.anchor = anchor,
                         .aim_pace = pace,
                         .aim_ticks = AIM_TICKS,
                         .rope_ticks = LEAST_HOLD + (int32_t)hc_random_below(random, HOLD_SPREAD)};
}

/* Casts rays towards the goal and upwards, in a widening fan, for rock to swing from. */
static bool propose_swing(const hc_dig_task *task, const hc_dig_player *player, hc_random *random,
                          hc_dig_move *move) {
    const hc_vec3 line = hc_v3_sub(task->goal, player->eye);
    const float course = hc_dig_yaw_of(line);
    const float lowest = hc_clampf(hc_v3_normalize(line).y, 0, HIGHEST_FLOOR);
    const hc_vec3 soon = hc_v3_add_scaled(player->eye, player->velocity, FORESIGHT_S);
    for (int i = 0; i < ANCHOR_TRIES; i++) {
        const float spread = FAN + FAN_GROWTH * (float)(i * i);
        const float yaw = course + hc_random_range(random, -spread, spread);
        const hc_vec3 way =
            hc_dig_heading(yaw, hc_random_range(random, lowest, lowest + FAN_HEIGHT));
        const float distance = hc_dig_raycast(task->env->field, soon, way, LONGEST_THROW);
        if (distance > SHORTEST_THROW && distance < LONGEST_THROW) {
            *move = swing_from(hc_v3_add_scaled(soon, way, distance + BITE), random);
            return true;
        }
    }
    return false;
}

/* The candidate of that number: runs that veer more and more widely, then swings. */
static hc_dig_move propose(const hc_dig_task *task, const hc_dig_player *player,
                           const hc_dig_move *current, int number, hc_random *random) {
    hc_dig_move move = {0};
    if (number >= RUNS && current->thrown && current->rope_ticks > 0) {
        move = *current; /* hang on, for more time or less */
        move.rope_ticks = 1 + (int32_t)hc_random_below(random, MOST_EXTRA_HOLD);
    } else if (number >= RUNS && number < RUNS + HINTED_SWINGS && task->anchor.y > 0) {
        move = swing_from(task->anchor, random);
    } else if (number < RUNS || !propose_swing(task, player, random, &move)) {
        move.leap = hc_random_below(random, LEAP_ONE_IN) == 0;
    }
    const float spread = number == 0           ? 0
                         : move.rope_ticks > 0 ? SWING_VEER
                                               : RUN_VEER * (float)number;
    move.veer = hc_random_range(random, -spread, spread);
    return move;
}

hc_dig_move hc_dig_plan(const hc_dig_task *task, const hc_dig_player *player, hc_dig_gaze gaze,
                        const hc_dig_move *current, hc_random *random) {
    hc_dig_move best = *current;
    float least = rollout(task, *player, gaze, best, FLT_MAX) - CHANGE_OF_MIND_COST;
    for (int number = 0; number < RUNS + SWINGS; number++) {
        const hc_dig_move move = propose(task, player, current, number, random);
        const float cost = rollout(task, *player, gaze, move, least);
        if (cost < least) {
            least = cost;
            best = move;
        }
    }
    return best;
}
