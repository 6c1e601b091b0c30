#include "worlds/dig/sim/feedback.h"

#include "base/easing.h"
#include "base/memory.h"
#include "worlds/dig/art/lessons.h"

/* These, and the loudness of each sound, were chosen by eye and ear. */
#define MAP_TICKS 26.0f   /* for the camera to rise */
#define MOST_LEAN 0.14f   /* radians */
#define FELT_IMPACT 16.0f /* cells a second */
#define STROKE_SOUND_TICKS 10
#define STROKE_BURST_TICKS 4
#define LEAST_LESSON_TICKS (3 * HC_TICKS_PER_SECOND) /* time to read one */
#define MOST_LESSON_TICKS (10 * HC_TICKS_PER_SECOND)

/* The camera's bank in radians: for a radian a tick of turn, and a cell a second of swing. */
static const float LEAN_PER_TURN = 5, LEAN_PER_SPEED = 0.002f;
/* Each tick, a rate closes that share of a gap, and a step is taken off a value that began at 1. */
static const float GLIDER_RATE = 0.12f, ZOOM_RATE = 0.06f, LEAN_RATE = 0.05f;
static const float CROUCH_STEP = 0.05f, GLOW_STEP = 0.025f, MISS_STEP = 0.015f;
/* Loudness, from 0 to 1. An entry quieter than `LEAST_SPLASH` is a slosh. */
static const float ROPE_GAIN = 0.7f, STROKE_GAIN = 0.25f, CHIME_GAIN = 0.8f, LEAST_SPLASH = 0.4f;
/* Cells. */
static const float MUFFLE_DEPTH = 0.3f, STROKE_NEAR = 10, STROKE_FAR = 90, GOLD_AHEAD = 7;
/* Cells a second. A splash grows from nothing to its loudest between its two speeds of fall. */
static const float splash_speeds[2] = {-15, 40}, splash_rise = 20, loudest_impact = 60;
static const float SPRAY_SPEED = 7, GOLD_SPEED = 5;
static const float GOLD_DIP = 0.15f, GOLD_CARRY = 0.8f; /* radians; a share of the velocity */

static void burst(hc_dig_feedback *feedback, const hc_tick *tick, hc_dig_burst_kind kind,
                  hc_vec3 origin, hc_vec3 velocity) {
    feedback->bursts[feedback->burst_count++ % HC_DIG_MAX_BURSTS] =
        (hc_dig_burst){.kind = kind, .origin = origin, .velocity = velocity, .tick = tick->number};
}

void hc_dig_feedback_step(hc_dig_feedback *feedback, const hc_dig_player *player,
                          const hc_dig_player *before, float turn, float water_level,
                          const hc_tick *tick) {
    feedback->map =
        hc_approachf(feedback->map, hc_input_held(&tick->input, HC_BUTTON_MAP), 1 / MAP_TICKS);
    /* The camera banks into a glider's turn, and into a swing. */
    const float rush =
        hc_smoothstepf(HC_DIG_RUN_SPEED, HC_DIG_TOP_SPEED, hc_v3_length(player->velocity));
    const float sideways =
        hc_v3_dot(player->velocity, hc_dig_heading(player->yaw + HC_PI_F / 2, 0));
    const float lean = player->gliding  ? turn * LEAN_PER_TURN
                       : player->hooked ? sideways * LEAN_PER_SPEED
                                        : 0;
    feedback->glider = hc_ease(feedback->glider, player->gliding, GLIDER_RATE);
    feedback->speed_zoom = hc_ease(feedback->speed_zoom, rush, ZOOM_RATE);
    feedback->lean = hc_ease(feedback->lean, hc_clampf(lean, -MOST_LEAN, MOST_LEAN), LEAN_RATE);
    feedback->crouch = hc_approachf(feedback->crouch, 0, CROUCH_STEP);
    feedback->catch_glow = hc_approachf(feedback->catch_glow, 0, GLOW_STEP);
    feedback->miss = player->hooked ? 0 : hc_approachf(feedback->miss, 0, MISS_STEP);
    feedback->full_ticks -= feedback->full_ticks > 0;
    feedback->last_race.stopped_ticks -= feedback->last_race.stopped_ticks > 0;
    if (player->hooked && !before->hooked) {
        hc_cues_add(tick->cues, HC_SOUND_ROPE, ROPE_GAIN, 0.2f);
    }
    if (player->swimming && !before->swimming) {
        const float force = hc_smoothstepf(splash_speeds[0], splash_speeds[1], -before->velocity.y);
        hc_cues_add(tick->cues, force > LEAST_SPLASH ? HC_SOUND_SPLASH : HC_SOUND_SLOSH, force, 0);
        burst(feedback, tick, HC_DIG_BURST_SPLASH, hc_v3(player->eye.x, water_level, player->eye.z),
              hc_v3(player->velocity.x, splash_rise * force, player->velocity.z));
    } else if (player->impact > FELT_IMPACT) {
        hc_cues_add(tick->cues, HC_SOUND_THUD, hc_smoothstepf(0, loudest_impact, player->impact),
                    0);
        feedback->crouch = player->grounded && feedback->crouch == 0 ? 1 : feedback->crouch;
    }
    tick->cues->muffle =
        hc_smoothstepf(water_level + MUFFLE_DEPTH, water_level - MUFFLE_DEPTH, player->eye.y);
}

static bool is_learnt(const hc_dig_teaching *teaching) {
    return !(hc_dig_lessons[teaching->lesson].buttons & ~teaching->tried);
}

/* A lesson stays until it is learnt or has had its time. Those learnt beforehand are skipped. */
static void teach(hc_dig_teaching *teaching) {
    if (teaching->lesson == HC_COUNT(hc_dig_lessons) ||
        ++teaching->ticks < (is_learnt(teaching) ? LEAST_LESSON_TICKS : MOST_LESSON_TICKS)) {
        return;
    }
    teaching->ticks = 0;
    do {
        teaching->lesson++;
    } while (teaching->lesson < HC_COUNT(hc_dig_lessons) && is_learnt(teaching));
}

void hc_dig_feedback_guide(hc_dig_feedback *feedback, const hc_dig_player *player,
                           const hc_dig_race *race, const hc_tick *tick) {
    const hc_input *input = &tick->input;
    hc_dig_teaching *teaching = &feedback->teaching;
    if (hc_input_held(input, HC_BUTTON_GRAB) && !player->hooked) {
        feedback->miss = 1;
    }
    teaching->tried |= input->held;
    teaching->gamepad |= input->axes[HC_AXIS_RIGHT_X] || input->axes[HC_AXIS_RIGHT_Y];
    teaching->gamepad &= !input->look_x && !input->look_y;
    if (!race->running) {
        teach(teaching);
    }
}

void hc_dig_feedback_race_over(hc_dig_feedback *feedback, const hc_dig_race *race, bool stopped) {
    feedback->last_race = (hc_dig_last_race){.exists = true,
                                             .record = race->record,
                                             .score = race->score,
                                             .stopped_ticks = stopped ? HC_DIG_RESULT_TICKS : 0};
}

/* Particles leave half way between the surface's normal and the way to the eye. */
void hc_dig_feedback_stroke(hc_dig_feedback *feedback, const hc_dig_field *field,
                            const hc_dig_stroke *stroke, const hc_tick *tick) {
    const hc_vec3 line = hc_v3_sub(stroke->eye, stroke->centre);
    if (tick->number % STROKE_SOUND_TICKS == 0) {
        hc_cues_add(
            tick->cues, stroke->amount > 0 ? HC_SOUND_BUILD : HC_SOUND_DIG,
            STROKE_GAIN + 0.5f * hc_smoothstepf(STROKE_FAR, STROKE_NEAR, hc_v3_length(line)), 0);
    }
    if (tick->number % STROKE_BURST_TICKS == 0) {
        const hc_vec3 out =
            hc_v3_add(hc_dig_normal(field, stroke->centre, 2), hc_v3_normalize(line));
        burst(feedback, tick, stroke->amount > 0 ? HC_DIG_BURST_BUILD : HC_DIG_BURST_DIG,
              stroke->centre, hc_v3_scale(out, SPRAY_SPEED));
    }
}

/* The gold bursts ahead of the eye and keeps most of the player's speed, so that it stays in
 * view. */
void hc_dig_feedback_catch(hc_dig_feedback *feedback, const hc_dig_player *player,
                           const hc_tick *tick) {
    const hc_vec3 ahead = hc_dig_heading(player->yaw, player->pitch - GOLD_DIP);
    hc_cues_add(tick->cues, HC_SOUND_CHIME, CHIME_GAIN, 0);
    burst(feedback, tick, HC_DIG_BURST_GOLD, hc_v3_add_scaled(player->eye, ahead, GOLD_AHEAD),
          hc_v3_add_scaled(hc_v3_scale(player->velocity, GOLD_CARRY), ahead, GOLD_SPEED));
    feedback->catch_glow = 1;
}
