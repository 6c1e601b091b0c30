#include "worlds/dig/sim/autopilot.h"

#include "runtime/world.h"

#define PLAN_TICKS 48
#define HASTY_PLAN_TICKS 16 /* while the view is blocked by more than CORNERED */
#define CORNERED 0.35f
#define LONGEST_WORK_TICKS (7 * HC_TICKS_PER_SECOND)
#define WORK_RADIUS 9.0f /* the brush is used only this near the work */
static const float NEAREST_WORK = 27.0f, NEAREST_SPIRE = 39.0f, FARTHEST_WORK = 50.0f;
#define IDLE_WORK_TICKS 60 /* without a stroke, after which it moves on */
#define SPIRE_LEAN 17.0f   /* it grows towards its builder, and may stray this far */
#define SPIRE_GAP 5.0f     /* left between a spire's tip and its sphere */
#define STIR_RATE 0.06f    /* radians a tick, of the aim round a buried sphere */
#define STIR_RADIUS 6.5f
#define PATIENCE_TICKS (4 * HC_TICKS_PER_SECOND)
#define PROGRESS 3.0f /* cells nearer, to count as any */

/* The stirring narrows to nothing between these times. Its height is a share of its width. */
static const float STIR_WIDE_TICKS = 110, STIR_END_TICKS = 190, STIR_SQUASH = 0.6f;
static const float AIM_OVER = 7, AIM_UNDER = 1.5f; /* cells from a spire's tip */
/* Of the gaze: radians off its mark, radians a tick, and the edge of the view. */
static const float AIMED = 0.3f, TURNING = 0.006f, IN_VIEW_COSINE = 0.65f;

void hc_dig_autopilot_restart(hc_dig_autopilot *pilot) {
    pilot->phase = HC_DIG_APPROACHING;
    pilot->plan_ticks = 0;
    pilot->work_ticks = 0;
    pilot->idle_ticks = 0;
    pilot->nearest = 0;
    pilot->stale_ticks = 0;
}

static bool aims_near(const hc_dig_situation *s, hc_vec3 point, float radius) {
    hc_vec3 aim = {0};
    return hc_dig_player_aim(s->player, s->env->field, &aim) &&
           hc_dig_distance(aim, point) < radius;
}

/* Circles in on a buried sphere, so that the hole is a wide one. False once it is out. */
static bool excavate(hc_dig_autopilot *pilot, const hc_dig_situation *s, hc_dig_intent *intent) {
    const hc_vec3 centre = s->sphere->centre;
    const hc_vec3 right = hc_dig_heading(s->player->yaw - HC_PI_F / 2, 0);
    const float angle = (float)pilot->work_ticks * STIR_RATE;
    const float wide =
        STIR_RADIUS * hc_smoothstepf(STIR_END_TICKS, STIR_WIDE_TICKS, (float)pilot->work_ticks);
    hc_vec3 mark = hc_v3_add_scaled(centre, right, wide * hc_cosf(angle));
    mark.y += wide * STIR_SQUASH * hc_sinf(angle);
    hc_dig_gaze_at(&pilot->gaze, s->player, mark, intent);
    intent->dig = aims_near(s, centre, WORK_RADIUS + 2);
    return s->sphere->speed == 0;
}

/* The highest rock under a sphere, as seen from the eye. */
static hc_vec3 spire_tip(const hc_dig_situation *s) {
    hc_vec3 tip = s->sphere->centre;
    while (tip.y > 0 && hc_dig_line_of_sight(s->env->field, s->player->eye, tip)) {
        tip.y -= 0.5f;
    }
    return hc_dig_raised(tip, -1);
}

/* Piles rock on the tip of a spire under the sphere. False once it is tall enough. */
static bool raise_spire(hc_dig_autopilot *pilot, const hc_dig_situation *s, hc_dig_intent *intent) {
    const hc_vec3 tip = spire_tip(s);
    const bool on_rock = aims_near(s, tip, SPIRE_LEAN);
    /* Rock grows towards its builder unless the aim keeps to its very top. */
    const hc_vec3 mark = hc_dig_raised(tip, on_rock ? AIM_OVER : -AIM_UNDER);
    intent->build = hc_dig_gaze_at(&pilot->gaze, s->player, mark, intent) < AIMED && on_rock;
    if (intent->build) {
        hc_dig_player_aim(s->player, s->env->field, &pilot->spire);
        pilot->spire.y -= 1;
    }
    return tip.y < s->sphere->centre.y - SPIRE_GAP;
}

/* Whether it stands where it has a clear view of the work, and not too close a one. */
static bool can_work(const hc_dig_situation *s) {
    const hc_vec3 eye = s->player->eye;
    const float distance = hc_dig_distance(s->sphere->centre, eye);
    const bool high = s->sphere->kind == HC_DIG_SPHERE_HIGH;
    if (!s->player->grounded || distance < (high ? NEAREST_SPIRE : NEAREST_WORK) ||
        distance > FARTHEST_WORK) {
        return false;
    }
    const hc_vec3 line = hc_v3_sub(high ? spire_tip(s) : s->sphere->centre, eye);
    const float length = hc_v3_length(line);
    return hc_dig_raycast(s->env->field, eye, hc_v3_normalize(line), length) >
               length - WORK_RADIUS + 1 &&
           hc_dig_forest_allows_view(s->forest, eye, hc_v3_add(eye, line));
}

static hc_dig_intent work(hc_dig_autopilot *pilot, const hc_dig_situation *s) {
    hc_dig_intent intent = {0};
    const bool unfinished = s->sphere->kind == HC_DIG_SPHERE_BURIED
                                ? excavate(pilot, s, &intent)
                                : raise_spire(pilot, s, &intent);
    pilot->idle_ticks =
        intent.dig || intent.build || fabsf(intent.turn) > TURNING ? 0 : pilot->idle_ticks + 1;
    if (!unfinished || pilot->idle_ticks > IDLE_WORK_TICKS ||
        ++pilot->work_ticks > LONGEST_WORK_TICKS) {
        /* There is no getting at a sphere that it has failed to dig out. */
        pilot->stale_ticks =
            unfinished && s->sphere->kind == HC_DIG_SPHERE_BURIED ? PATIENCE_TICKS + 1 : 0;
        pilot->phase = HC_DIG_FETCHING;
        pilot->move = (hc_dig_move){0};
        pilot->plan_ticks = 0;
    }
    return intent;
}

bool hc_dig_autopilot_stuck(const hc_dig_autopilot *pilot, const hc_dig_situation *s) {
    /* It waits a little for the sphere to be out of sight, so that nobody sees it go. */
    const hc_vec3 way = hc_v3_normalize(hc_v3_sub(s->sphere->centre, s->player->eye));
    const bool seen =
        hc_v3_dot(way, hc_dig_heading(s->player->yaw, s->player->pitch)) > IN_VIEW_COSINE &&
        hc_dig_density(s->env->field, s->sphere->centre) < 0;
    return pilot->stale_ticks > (seen ? 2 * PATIENCE_TICKS : PATIENCE_TICKS);
}

static hc_dig_intent travel(hc_dig_autopilot *pilot, const hc_dig_situation *s) {
    const hc_dig_sphere *sphere = s->sphere;
    const bool has_work = s->may_reshape && pilot->phase == HC_DIG_APPROACHING &&
                          sphere->speed == 0 && hc_dig_sphere_needs_work(sphere);
    hc_dig_task task = {.env = s->env,
                        .forest = s->forest,
                        .goal = has_work ? sphere->vantage : sphere->centre,
                        .then = s->next->vantage,
                        .anchor = pilot->phase == HC_DIG_FETCHING ? pilot->spire : sphere->anchor,
                        .stops = has_work};
    if (sphere->speed > 0) { /* it is as good as caught */
        task.goal = task.then;
    }
    if (has_work && (can_work(s) || hc_dig_task_done(&task, s->player))) {
        pilot->phase = HC_DIG_WORKING;
    }
    const bool cornered = pilot->plan_ticks % HASTY_PLAN_TICKS == 1 &&
                          hc_dig_view_blockage(s->env->field, s->player) > CORNERED;
    if (--pilot->plan_ticks <= 0 || cornered) {
        pilot->move = hc_dig_plan(&task, s->player, pilot->gaze, &pilot->move, &pilot->random);
        pilot->plan_ticks = PLAN_TICKS;
    }
    hc_dig_intent intent =
        hc_dig_move_tick(&pilot->move, &pilot->gaze, s->player, s->env, task.goal);
    const float distance = hc_dig_distance(task.goal, s->player->eye);
    pilot->stale_ticks++;
    if (pilot->nearest == 0 || distance < pilot->nearest - PROGRESS) {
        pilot->nearest = distance;
        pilot->stale_ticks = 0;
    }
    /* Walled in, it digs its way out. */
    intent.dig = s->may_reshape && pilot->stale_ticks > PATIENCE_TICKS / 2 &&
                 hc_v3_length(s->player->velocity) < 4 && aims_near(s, s->player->eye, WORK_RADIUS);
    return intent;
}

hc_dig_intent hc_dig_autopilot_tick(hc_dig_autopilot *pilot, const hc_dig_situation *s) {
    if (pilot->pause_ticks > 0) {
        pilot->pause_ticks--;
        return (hc_dig_intent){0};
    }
    if (pilot->phase == HC_DIG_WORKING) {
        pilot->nearest = 0;
        return work(pilot, s);
    }
    if (s->sphere->speed > 0 && s->sphere->kind == HC_DIG_SPHERE_BURIED) {
        /* It stands and watches an unearthed sphere fly in, without looking down. */
        hc_dig_intent watch = {0};
        hc_vec3 mark = s->sphere->centre;
        mark.y = hc_maxf(mark.y, s->player->eye.y);
        hc_dig_gaze_at(&pilot->gaze, s->player, mark, &watch);
        return watch;
    }
    return travel(pilot, s);
}
