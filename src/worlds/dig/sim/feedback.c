#include "worlds/dig/sim/feedback.h"

#include "base/easing.h"

/* These, and the loudness of each sound, were chosen by eye and ear. */
#define MAP_TICKS 26.0f   /* for the camera to rise */
#define MOST_LEAN 0.14f   /* radians */
#define FELT_IMPACT 16.0f /* cells a second */
#define STROKE_SOUND_TICKS 10
#define STROKE_BURST_TICKS 4

static void burst(hc_dig_feedback *feedback, const hc_tick *tick, hc_dig_burst_kind kind,
                  hc_vec3 origin, hc_vec3 velocity) {
    feedback->bursts[feedback->burst_count++ % HC_DIG_MAX_BURSTS] =
        (hc_dig_burst){.kind = kind, .origin = origin, .velocity = velocity, .tick = tick->number};
}

/* The camera banks into a glider's turn, and into a swing. */
static void sway(hc_dig_feedback *feedback, const hc_dig_player *player, float turn) {
    const float rush =
        hc_smoothstepf(HC_DIG_RUN_SPEED, HC_DIG_TOP_SPEED, hc_v3_length(player->velocity));
    const float sideways =
        hc_v3_dot(player->velocity, hc_dig_heading(player->yaw + HC_PI_F / 2, 0));
    const float lean = player->gliding ? turn * 5 : player->hooked ? sideways * 0.002f : 0;
    feedback->glider = hc_ease(feedback->glider, player->gliding, 0.12f);
    feedback->speed_zoom = hc_ease(feedback->speed_zoom, rush, 0.06f);
    feedback->lean = hc_ease(feedback->lean, hc_clampf(lean, -MOST_LEAN, MOST_LEAN), 0.05f);
    feedback->crouch = hc_approachf(feedback->crouch, 0, 0.05f);
    feedback->catch_glow = hc_approachf(feedback->catch_glow, 0, 0.025f);
}

void hc_dig_feedback_step(hc_dig_feedback *feedback, const hc_dig_player *player,
                          const hc_dig_player *before, float turn, float water_level,
                          const hc_tick *tick) {
    feedback->map =
        hc_approachf(feedback->map, hc_input_held(&tick->input, HC_BUTTON_MAP), 1 / MAP_TICKS);
    sway(feedback, player, turn);
    if (player->hooked && !before->hooked) {
        hc_cues_add(tick->cues, HC_SOUND_ROPE, 0.7f, 0.2f);
    }
    if (player->swimming && !before->swimming) {
        const float force = hc_smoothstepf(-15, 40, -before->velocity.y);
        hc_cues_add(tick->cues, force > 0.4f ? HC_SOUND_SPLASH : HC_SOUND_SLOSH, force, 0);
        burst(feedback, tick, HC_DIG_BURST_SPLASH, hc_v3(player->eye.x, water_level, player->eye.z),
              hc_v3(player->velocity.x, 20 * force, player->velocity.z));
    } else if (player->impact > FELT_IMPACT) {
        hc_cues_add(tick->cues, HC_SOUND_THUD, hc_smoothstepf(0, 60, player->impact), 0);
        feedback->crouch = player->grounded && feedback->crouch == 0 ? 1 : feedback->crouch;
    }
    tick->cues->muffle = hc_smoothstepf(water_level + 0.3f, water_level - 0.3f, player->eye.y);
}

/* Particles leave half way between the surface's normal and the way to the eye. */
void hc_dig_feedback_stroke(hc_dig_feedback *feedback, const hc_dig_field *field,
                            const hc_dig_stroke *stroke, const hc_tick *tick) {
    const hc_vec3 line = hc_v3_sub(stroke->eye, stroke->centre);
    if (tick->number % STROKE_SOUND_TICKS == 0) {
        hc_cues_add(tick->cues, stroke->amount > 0 ? HC_SOUND_BUILD : HC_SOUND_DIG,
                    0.25f + 0.5f * hc_smoothstepf(90, 10, hc_v3_length(line)), 0);
    }
    if (tick->number % STROKE_BURST_TICKS == 0) {
        const hc_vec3 out =
            hc_v3_add(hc_dig_normal(field, stroke->centre, 2), hc_v3_normalize(line));
        burst(feedback, tick, stroke->amount > 0 ? HC_DIG_BURST_BUILD : HC_DIG_BURST_DIG,
              stroke->centre, hc_v3_scale(out, 7));
    }
}

/* The gold bursts ahead of the eye and keeps most of the player's speed, so that it stays in
 * view. */
void hc_dig_feedback_catch(hc_dig_feedback *feedback, const hc_dig_player *player,
                           const hc_tick *tick) {
    const hc_vec3 ahead = hc_dig_heading(player->yaw, player->pitch - 0.15f);
    hc_cues_add(tick->cues, HC_SOUND_CHIME, 0.8f, 0);
    burst(feedback, tick, HC_DIG_BURST_GOLD, hc_v3_add_scaled(player->eye, ahead, 7),
          hc_v3_add_scaled(hc_v3_scale(player->velocity, 0.8f), ahead, 5));
    feedback->catch_glow = 1;
}
