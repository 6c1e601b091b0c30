#include "worlds/dig/pilot.h"

#include "sim/world.h"

#define PLAN_TICKS 36
#define LONGEST_WORK_TICKS (7 * HC_TICKS_PER_SECOND)
#define WORK_RADIUS 9.0f /* the brush is used only this near the work */
#define SPIRE_GAP 9.0f   /* left between a spire's tip and its sphere */
#define STUCK_TICKS (4 * HC_TICKS_PER_SECOND)
#define STUCK_RADIUS 8.0f

void hc_dig_pilot_restart(hc_dig_pilot *pilot) {
    pilot->stage = HC_DIG_APPROACHING;
    pilot->plan_ticks = 0;
    pilot->work_ticks = 0;
}

static bool aims_near(const hc_dig_briefing *b, hc_vec3 point) {
    hc_vec3 aim = {0};
    return hc_dig_player_aim(b->player, b->arena->field, &aim) &&
           hc_v3_length(hc_v3_sub(aim, point)) < WORK_RADIUS;
}

/* Circles in on a buried sphere, so that the hole is a wide one. False once it is out. */
static bool excavate(hc_dig_pilot *pilot, const hc_dig_briefing *b, hc_dig_intent *intent) {
    const hc_vec3 centre = b->sphere->centre;
    const hc_vec3 right = hc_dig_heading(b->player->yaw - HC_PI_F / 2, 0);
    const float angle = (float)pilot->work_ticks * 0.06f;
    const float wide = 9.0f * hc_smoothstepf(170, 80, (float)pilot->work_ticks);
    hc_vec3 mark = hc_v3_add_scaled(centre, right, wide * hc_cosf(angle));
    mark.y += wide * 0.6f * hc_sinf(angle);
    hc_dig_gaze_at(&pilot->gaze, b->player, mark, intent);
    intent->dig = aims_near(b, centre);
    return b->sphere->speed == 0;
}

/* Piles rock on the tip of a spire under the sphere. False once it is tall enough. */
static bool raise_spire(hc_dig_pilot *pilot, const hc_dig_briefing *b, hc_dig_intent *intent) {
    hc_vec3 tip = b->sphere->centre;
    while (tip.y > 0 && hc_dig_sees(b->arena->field, b->player->eye, tip)) {
        tip.y -= 0.5f;
    }
    hc_dig_gaze_at(&pilot->gaze, b->player, hc_v3(tip.x, tip.y - 0.3f, tip.z), intent);
    intent->build = aims_near(b, tip);
    return tip.y < b->sphere->centre.y - SPIRE_GAP;
}

static hc_dig_intent work(hc_dig_pilot *pilot, const hc_dig_briefing *b) {
    hc_dig_intent intent = {0};
    const bool unfinished = b->sphere->kind == HC_DIG_SPHERE_BURIED
                                ? excavate(pilot, b, &intent)
                                : raise_spire(pilot, b, &intent);
    if (!unfinished || ++pilot->work_ticks > LONGEST_WORK_TICKS) {
        pilot->stage = HC_DIG_FETCHING;
        pilot->move = (hc_dig_move){0};
        pilot->plan_ticks = 0;
    }
    return intent;
}

static bool is_stuck(hc_dig_pilot *pilot, hc_vec3 eye) {
    if (hc_v3_length(hc_v3_sub(eye, pilot->stuck_at)) > STUCK_RADIUS) {
        pilot->stuck_at = eye;
        pilot->stuck_ticks = 0;
    }
    pilot->stuck_ticks = hc_mini(pilot->stuck_ticks + 1, STUCK_TICKS);
    return pilot->stuck_ticks == STUCK_TICKS;
}

static hc_dig_intent travel(hc_dig_pilot *pilot, const hc_dig_briefing *b) {
    const hc_dig_sphere *sphere = b->sphere;
    const bool has_work =
        b->may_reshape && pilot->stage == HC_DIG_APPROACHING && sphere->speed == 0 &&
        (sphere->kind == HC_DIG_SPHERE_BURIED || sphere->kind == HC_DIG_SPHERE_HIGH);
    hc_dig_errand errand = {b->arena, b->grove, has_work ? sphere->vantage : sphere->centre,
                            b->next->vantage, has_work};
    if (sphere->speed > 0) { /* it is as good as caught */
        errand.goal = errand.then;
    }
    if (has_work && hc_dig_errand_done(&errand, b->player)) {
        pilot->stage = HC_DIG_WORKING;
    }
    if (--pilot->plan_ticks <= 0) {
        pilot->move = hc_dig_plan(&errand, b->player, pilot->gaze, &pilot->move, &pilot->random);
        pilot->plan_ticks = PLAN_TICKS;
    }
    hc_dig_intent intent = hc_dig_move_tick(&pilot->move, &pilot->gaze, b->player, errand.goal);
    intent.dig = is_stuck(pilot, b->player->eye) && b->may_reshape && aims_near(b, b->player->eye);
    return intent;
}

hc_dig_intent hc_dig_pilot_tick(hc_dig_pilot *pilot, const hc_dig_briefing *b) {
    if (pilot->stage == HC_DIG_WORKING) {
        pilot->stuck_ticks = 0;
        return work(pilot, b);
    }
    if (b->sphere->speed > 0 && b->sphere->kind == HC_DIG_SPHERE_BURIED) {
        hc_dig_intent watch = {0};
        hc_dig_gaze_at(&pilot->gaze, b->player,
                       hc_v3(b->sphere->centre.x, hc_maxf(b->sphere->centre.y, b->player->eye.y),
                             b->sphere->centre.z),
                       &watch);
        return watch;
    }
    return travel(pilot, b);
}
