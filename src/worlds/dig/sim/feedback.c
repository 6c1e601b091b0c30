#include "worlds/dig/sim/feedback.h"

#include "base/easing.h"

#define MAP_TICKS 26.0f   /* for the camera to rise */
#define FELT_IMPACT 16.0f /* cells a second */
#define STROKE_SOUND_TICKS 10
#define STROKE_BURST_TICKS 4

static void burst(hc_dig_sim *sim, hc_dig_burst_kind kind, hc_vec3 origin, hc_vec3 velocity) {
    sim->bursts[sim->next_burst] = (hc_dig_burst){kind, origin, velocity, sim->tick};
    sim->next_burst = (sim->next_burst + 1) % HC_DIG_MAX_BURSTS;
}

static void ease_poise(hc_dig_sim *sim, const hc_tick *tick) {
    const hc_dig_player *player = &sim->player;
    hc_dig_feedback *feedback = &sim->feedback;
    const float speed = hc_v3_length(player->velocity);
    const float sideways =
        hc_v3_dot(player->velocity, hc_dig_heading(player->yaw + HC_PI_F / 2, 0));
    const float lean = player->gliding  ? sim->intent.turn * 5
                       : player->hooked ? sideways * 0.002f
                                        : 0;
    feedback->map =
        hc_approachf(feedback->map, hc_input_held(&tick->input, HC_BUTTON_MAP), 1 / MAP_TICKS);
    feedback->glider = hc_ease(feedback->glider, player->gliding, 0.12f);
    feedback->speed_zoom = hc_lerpf(
        feedback->speed_zoom, hc_smoothstepf(HC_DIG_RUN_SPEED, HC_DIG_TOP_SPEED, speed), 0.06f);
    feedback->lean = hc_ease(feedback->lean, hc_clampf(lean, -0.14f, 0.14f), 0.05f);
    feedback->crouch = hc_approachf(feedback->crouch, 0, 0.05f);
    feedback->catch_glow = hc_approachf(feedback->catch_glow, 0, 0.025f);
}

void hc_dig_feedback_step(hc_dig_sim *sim, const hc_dig_player *before, const hc_tick *tick) {
    const hc_dig_player *player = &sim->player;
    const float water = sim->settings->water_level;
    ease_poise(sim, tick);
    if (player->hooked && !before->hooked) {
        hc_cues_add(tick->cues, HC_SOUND_ROPE, 0.7f, 0.2f);
    }
    if (player->swimming && !before->swimming) {
        const float force = hc_smoothstepf(-15, 40, -before->velocity.y);
        hc_cues_add(tick->cues, force > 0.4f ? HC_SOUND_SPLASH : HC_SOUND_SLOSH, force, 0);
        burst(sim, HC_DIG_BURST_SPLASH, hc_v3(player->eye.x, water, player->eye.z),
              hc_v3(player->velocity.x, 20 * force, player->velocity.z));
    } else if (player->impact > FELT_IMPACT) {
        hc_cues_add(tick->cues, HC_SOUND_THUD, hc_smoothstepf(0, 60, player->impact), 0);
        sim->feedback.crouch =
            player->grounded && sim->feedback.crouch == 0 ? 1 : sim->feedback.crouch;
    }
    tick->cues->muffle = hc_smoothstepf(water + 0.3f, water - 0.3f, player->eye.y);
}

void hc_dig_feedback_stroke(hc_dig_sim *sim, bool building, hc_cues *cues) {
    const hc_vec3 line = hc_v3_sub(sim->player.eye, sim->aim);
    if (sim->tick % STROKE_SOUND_TICKS == 0) {
        hc_cues_add(cues, building ? HC_SOUND_BUILD : HC_SOUND_DIG,
                    0.25f + 0.5f * hc_smoothstepf(90, 10, hc_v3_length(line)), 0);
    }
    if (sim->tick % STROKE_BURST_TICKS == 0) {
        const hc_vec3 out =
            hc_v3_add(hc_dig_normal(&sim->field, sim->aim, 2), hc_v3_normalize(line));
        burst(sim, building ? HC_DIG_BURST_BUILD : HC_DIG_BURST_DIG, sim->aim, hc_v3_scale(out, 7));
    }
}

void hc_dig_feedback_catch(hc_dig_sim *sim, hc_cues *cues) {
    const hc_dig_player *player = &sim->player;
    const hc_vec3 ahead = hc_dig_heading(player->yaw, player->pitch - 0.15f);
    hc_cues_add(cues, HC_SOUND_CHIME, 0.8f, 0);
    burst(sim, HC_DIG_BURST_GOLD, hc_v3_add_scaled(player->eye, ahead, 7),
          hc_v3_add_scaled(hc_v3_scale(player->velocity, 0.8f), ahead, 5));
    sim->feedback.catch_glow = 1;
}
