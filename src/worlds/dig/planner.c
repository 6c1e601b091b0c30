#include "worlds/dig/planner.h"

#include "worlds/dig/spheres.h"

#define HORIZON_TICKS 170
#define JUDGE_TICKS 10 /* between looks at a trial's progress and view */
#define RUNS 3
#define SWINGS 7
#define ANCHOR_TRIES 10
#define VIEW_RANGE 26.0f
#define STOP_DISTANCE 16.0f

/* Costs at each look, in cells of distance still to go. */
#define BLOCKED_VIEW_COST 260.0f
#define FOLIAGE_COST 22.0f /* for each cell within TREE_ROOM */
#define TREE_ROOM 4.0f
#define SWIMMING_COST 45.0f
#define OFFSHORE_COST 2.0f  /* for each cell that the gaze strays past the coast */
#define COLLISION_COST 4.0f /* for each cell a second lost beyond a hard landing */
#define HARD_LANDING 20.0f
#define ARRIVAL_REWARD 45.0f
#define CHANGE_OF_MIND_COST 60.0f

float hc_dig_view_blockage(const hc_dig_field *field, const hc_dig_player *player) {
    const hc_vec3 ahead = hc_dig_heading(player->yaw, player->pitch + 0.1f);
    const hc_vec3 right = hc_v3_normalize(hc_v3(-ahead.z, 0, ahead.x));
    float blockage = 0;
    for (int side = -1; side <= 1; side++) {
        const hc_vec3 way = hc_v3_normalize(hc_v3_add_scaled(ahead, right, 0.55f * (float)side));
        blockage += 1 - hc_dig_cast(field, player->eye, way, VIEW_RANGE) / VIEW_RANGE;
    }
    return blockage / 3;
}

bool hc_dig_errand_done(const hc_dig_errand *errand, const hc_dig_player *player) {
    const float distance = hc_v3_length(hc_v3_sub(errand->goal, player->eye));
    return errand->stops ? player->grounded && distance < STOP_DISTANCE
                         : distance < HC_DIG_SPHERE_LURE - 3;
}

static float view_cost(const hc_dig_errand *errand, const hc_dig_player *player) {
    const float blockage = hc_dig_view_blockage(errand->arena->field, player);
    const hc_vec3 ahead = hc_dig_heading(player->yaw, 0);
    const hc_vec3 seen = hc_v3_add_scaled(player->eye, ahead, 30);
    const float out =
        hc_v3_length(hc_v3(seen.x - HC_DIG_WIDTH / 2.0f, 0, seen.z - HC_DIG_WIDTH / 2.0f));
    const float room =
        hc_dig_grove_clearance(errand->grove, hc_v3_add_scaled(player->eye, ahead, 3), TREE_ROOM);
    return BLOCKED_VIEW_COST * blockage * blockage + FOLIAGE_COST * (TREE_ROOM - room) +
           OFFSHORE_COST * hc_maxf(out - 75, 0) + (player->swimming ? SWIMMING_COST : 0);
}

/* Gives up once the cost passes `budget`. */
static float trial(const hc_dig_errand *errand, hc_dig_player player, hc_dig_gaze gaze,
                   hc_dig_move move, float budget) {
    bool arrived = false;
    float cost = 0;
    for (int tick = 1; tick <= HORIZON_TICKS && cost < budget; tick++) {
        const hc_dig_intent intent =
            hc_dig_move_tick(&move, &gaze, &player, arrived ? errand->then : errand->goal);
        hc_dig_player_step(&player, errand->arena, &intent);
        cost += COLLISION_COST * hc_maxf(player.impact - HARD_LANDING, 0);
        arrived = arrived || hc_dig_errand_done(errand, &player);
        if (arrived && errand->stops) {
            break;
        }
        if (tick % JUDGE_TICKS == 0) {
            hc_vec3 line = hc_v3_sub(errand->goal, player.eye);
            line.y *= line.y > 0 ? 2.5f : 0.6f; /* height is hard to gain and easy to lose */
            const float lateness = 2.0f * (float)tick / HORIZON_TICKS;
            cost += view_cost(errand, &player) +
                    (arrived ? 0 : hc_v3_length(line) * lateness + ARRIVAL_REWARD);
        }
    }
    return cost;
}

/* Looks about, towards the goal and upwards, for rock to swing from. */
static bool propose_swing(const hc_dig_errand *errand, const hc_dig_player *player,
                          hc_random *random, hc_dig_move *move) {
    const float course = hc_dig_yaw_of(hc_v3_sub(errand->goal, player->eye));
    const hc_vec3 soon = hc_v3_add_scaled(player->eye, player->velocity, 0.3f);
    for (int i = 0; i < ANCHOR_TRIES; i++) {
        const float spread = 0.5f + 0.2f * (float)i;
        const float yaw = course + hc_random_range(random, -spread, spread);
        const hc_vec3 way = hc_dig_heading(yaw, hc_random_range(random, 0, 0.8f));
        const float distance = hc_dig_cast(errand->arena->field, soon, way, 130);
        if (distance > 25 && distance < 130) {
            move->anchor = hc_v3_add_scaled(soon, way, distance + 1.5f);
            move->aim_ticks = 110;
            move->rope_ticks = 30 + (int32_t)hc_random_below(random, 90);
            return true;
        }
    }
    return false;
}

static hc_dig_move propose(const hc_dig_errand *errand, const hc_dig_player *player,
                           const hc_dig_move *current, int number, hc_random *random) {
    hc_dig_move move = {0};
    if (number >= RUNS && current->thrown && current->rope_ticks > 0) {
        move = *current; /* hang on, for more time or less */
        move.rope_ticks = 1 + (int32_t)hc_random_below(random, 90);
    } else if (number < RUNS || !propose_swing(errand, player, random, &move)) {
        move.leap = hc_random_below(random, 4) == 0;
    }
    const float spread = number == 0 ? 0 : move.rope_ticks > 0 ? 0.6f : 1.9f;
    move.veer = hc_random_range(random, -spread, spread);
    return move;
}

hc_dig_move hc_dig_plan(const hc_dig_errand *errand, const hc_dig_player *player, hc_dig_gaze gaze,
                        const hc_dig_move *current, hc_random *random) {
    hc_dig_move best = *current;
    float least = trial(errand, *player, gaze, best, FLT_MAX) - CHANGE_OF_MIND_COST;
    for (int number = 0; number < RUNS + SWINGS; number++) {
        const hc_dig_move move = propose(errand, player, current, number, random);
        const float cost = trial(errand, *player, gaze, move, least);
        if (cost < least) {
            least = cost;
            best = move;
        }
    }
    return best;
}
