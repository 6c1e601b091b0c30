#include "worlds/dig/sim/autopilot.h"

#include "runtime/world.h"

#define PLAN_TICKS 48
#define HASTY_PLAN_TICKS 16 /* while the view is blocked by more than CORNERED */
#define CORNERED 0.35f
#define LONGEST_WORK_TICKS (7 * HC_TICKS_PER_SECOND)
#define WORK_RADIUS 9.0f /* the brush is used only this near the work */
#define NEAREST_WORK 27.0f
#define FARTHEST_WORK 50.0f
#define IDLE_WORK_TICKS 60 /* without a stroke, after which it moves on */
#define SPIRE_LEAN 17.0f   /* it grows towards its builder, and may stray this far */
#define SPIRE_GAP 5.0f     /* left between a spire's tip and its sphere */
#define STIR_RATE 0.06f    /* radians a tick, of the aim round a buried sphere */
#define STIR_RADIUS 6.5f
#define PATIENCE_TICKS (4 * HC_TICKS_PER_SECOND)
#define PROGRESS 3.0f /* cells nearer, to count as any */

void hc_dig_autopilot_restart(hc_dig_autopilot *autopilot) {
    autopilot->phase = HC_DIG_APPROACHING;
    autopilot->plan_ticks = 0;
    autopilot->work_ticks = 0;
    autopilot->idle_ticks = 0;
    autopilot->nearest = 0;
    autopilot->stale_ticks = 0;
}

static bool aims_near(const hc_dig_situation *b, hc_vec3 point, float radius) {
    hc_vec3 aim = {0};
    return hc_dig_player_aim(b->player, b->env->field, &aim) &&
           hc_v3_length(hc_v3_sub(aim, point)) < radius;
}

/* Circles in on a buried sphere, so that the hole is a wide one. False once it is out. */
static bool excavate(hc_dig_autopilot *autopilot, const hc_dig_situation *b,
                     hc_dig_intent *intent) {
    const hc_vec3 centre = b->sphere->centre;
    const hc_vec3 right = hc_dig_heading(b->player->yaw - HC_PI_F / 2, 0);
    const float angle = (float)autopilot->work_ticks * STIR_RATE;
    const float wide = STIR_RADIUS * hc_smoothstepf(190, 110, (float)autopilot->work_ticks);
    hc_vec3 mark = hc_v3_add_scaled(centre, right, wide * hc_cosf(angle));
    mark.y += wide * 0.6f * hc_sinf(angle);
    hc_dig_gaze_at(&autopilot->gaze, b->player, mark, intent);
    intent->dig = aims_near(b, centre, WORK_RADIUS + 2);
    return b->sphere->speed == 0;
}

/* The highest rock under a sphere, as seen from the eye. */
static hc_vec3 spire_tip(const hc_dig_situation *b) {
    hc_vec3 tip = b->sphere->centre;
    while (tip.y > 0 && hc_dig_line_of_sight(b->env->field, b->player->eye, tip)) {
        tip.y -= 0.5f;
    }
    return hc_v3(tip.x, tip.y - 1, tip.z);
}

/* Piles rock on the tip of a spire under the sphere. False once it is tall enough. */
static bool raise_spire(hc_dig_autopilot *autopilot, const hc_dig_situation *b,
                        hc_dig_intent *intent) {
    const hc_vec3 tip = spire_tip(b);
    const bool on_rock = aims_near(b, tip, SPIRE_LEAN);
    /* Rock grows towards its builder unless the aim keeps to its very top. */
    const hc_vec3 mark = hc_v3(tip.x, tip.y + (on_rock ? 7.0f : -1.5f), tip.z);
    intent->build = hc_dig_gaze_at(&autopilot->gaze, b->player, mark, intent) < 0.3f && on_rock;
    if (intent->build) {
        hc_dig_player_aim(b->player, b->env->field, &autopilot->spire);
        autopilot->spire.y -= 1;
    }
    return tip.y < b->sphere->centre.y - SPIRE_GAP;
}

/* Whether it stands where it has a clear view of the work, and not too close a one. */
static bool can_work(const hc_dig_situation *b) {
    const hc_vec3 eye = b->player->eye;
    const float distance = hc_v3_length(hc_v3_sub(b->sphere->centre, eye));
    if (!b->player->grounded ||
        distance < NEAREST_WORK + (b->sphere->kind == HC_DIG_SPHERE_HIGH ? 12.0f : 0.0f) ||
        distance > FARTHEST_WORK) {
        return false;
    }
    const hc_vec3 line =
        hc_v3_sub(b->sphere->kind == HC_DIG_SPHERE_HIGH ? spire_tip(b) : b->sphere->centre, eye);
    const float length = hc_v3_length(line);
    return hc_dig_raycast(b->env->field, eye, hc_v3_normalize(line), length) >
               length - WORK_RADIUS + 1 &&
           hc_dig_forest_allows_view(b->forest, eye, hc_v3_add(eye, line));
}

static hc_dig_intent work(hc_dig_autopilot *autopilot, const hc_dig_situation *b) {
    hc_dig_intent intent = {0};
    const bool unfinished = b->sphere->kind == HC_DIG_SPHERE_BURIED
                                ? excavate(autopilot, b, &intent)
                                : raise_spire(autopilot, b, &intent);
    autopilot->idle_ticks =
        intent.dig || intent.build || fabsf(intent.turn) > 0.006f ? 0 : autopilot->idle_ticks + 1;
    if (!unfinished || autopilot->idle_ticks > IDLE_WORK_TICKS ||
        ++autopilot->work_ticks > LONGEST_WORK_TICKS) {
        /* There is no getting at a sphere that it has failed to dig out. */
        autopilot->stale_ticks =
            unfinished && b->sphere->kind == HC_DIG_SPHERE_BURIED ? PATIENCE_TICKS + 1 : 0;
        autopilot->phase = HC_DIG_FETCHING;
        autopilot->move = (hc_dig_move){0};
        autopilot->plan_ticks = 0;
    }
    return intent;
}

static void note_progress(hc_dig_autopilot *autopilot, float distance) {
    autopilot->stale_ticks++;
    if (autopilot->nearest == 0 || distance < autopilot->nearest - PROGRESS) {
        autopilot->nearest = distance;
        autopilot->stale_ticks = 0;
    }
}

bool hc_dig_autopilot_stuck(const hc_dig_autopilot *autopilot, const hc_dig_situation *b) {
    /* It waits a little for the sphere to be out of sight, so that nobody sees it go. */
    const hc_vec3 way = hc_v3_normalize(hc_v3_sub(b->sphere->centre, b->player->eye));
    const bool seen = hc_v3_dot(way, hc_dig_heading(b->player->yaw, b->player->pitch)) > 0.65f &&
                      hc_dig_density(b->env->field, b->sphere->centre) < 0;
    return autopilot->stale_ticks > (seen ? 2 * PATIENCE_TICKS : PATIENCE_TICKS);
}

static hc_dig_intent travel(hc_dig_autopilot *autopilot, const hc_dig_situation *b) {
    const hc_dig_sphere *sphere = b->sphere;
    const bool has_work = b->may_reshape && autopilot->phase == HC_DIG_APPROACHING &&
                          sphere->speed == 0 && hc_dig_sphere_needs_work(sphere);
    hc_dig_objective objective = {b->env,
                                  b->forest,
                                  has_work ? sphere->vantage : sphere->centre,
                                  b->next->vantage,
                                  autopilot->phase == HC_DIG_FETCHING ? autopilot->spire
                                                                      : sphere->anchor,
                                  has_work};
    if (sphere->speed > 0) { /* it is as good as caught */
        objective.goal = objective.then;
    }
    if (has_work && (can_work(b) || hc_dig_objective_done(&objective, b->player))) {
        autopilot->phase = HC_DIG_WORKING;
    }
    const bool cornered = autopilot->plan_ticks % HASTY_PLAN_TICKS == 1 &&
                          hc_dig_view_blockage(b->env->field, b->player) > CORNERED;
    if (--autopilot->plan_ticks <= 0 || cornered) {
        autopilot->move = hc_dig_plan(&objective, b->player, autopilot->gaze, &autopilot->move,
                                      &autopilot->random);
        autopilot->plan_ticks = PLAN_TICKS;
    }
    hc_dig_intent intent =
        hc_dig_move_tick(&autopilot->move, &autopilot->gaze, b->player, b->env, objective.goal);
    note_progress(autopilot, hc_v3_length(hc_v3_sub(objective.goal, b->player->eye)));
    /* Walled in, it digs its way out. */
    intent.dig = b->may_reshape && autopilot->stale_ticks > PATIENCE_TICKS / 2 &&
                 hc_v3_length(b->player->velocity) < 4 && aims_near(b, b->player->eye, WORK_RADIUS);
    return intent;
}

hc_dig_intent hc_dig_autopilot_tick(hc_dig_autopilot *autopilot, const hc_dig_situation *b) {
    if (autopilot->pause_ticks > 0) {
        autopilot->pause_ticks--;
        return (hc_dig_intent){0};
    }
    if (autopilot->phase == HC_DIG_WORKING) {
        autopilot->nearest = 0;
        return work(autopilot, b);
    }
    if (b->sphere->speed > 0 && b->sphere->kind == HC_DIG_SPHERE_BURIED) {
        hc_dig_intent watch = {0};
        hc_dig_gaze_at(&autopilot->gaze, b->player,
                       hc_v3(b->sphere->centre.x, hc_maxf(b->sphere->centre.y, b->player->eye.y),
                             b->sphere->centre.z),
                       &watch);
        return watch;
    }
    return travel(autopilot, b);
}
