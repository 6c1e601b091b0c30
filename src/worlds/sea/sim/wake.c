#include "worlds/sea/sim/wake.h"

#include "base/color.h"

enum {
    ROUND = 10, /* sides of a bubble */
    BREATH_OUT_TICKS = 330,
    BOB_RING_TICKS = 100
};

#define BUBBLE_LIFE_S 4.0f
#define RING_SPEED_M_S 0.9f
#define RING_LIFE_S 3.0f
#define PULL_M_S 1.1f /* a palm that pushes water this fast can be heard */

static void add_ring(hc_sea_wake *wake, hc_vec3 at, float strength) {
    wake->rings[wake->next_ring++ % HC_MAX_WATER_RINGS] =
        (hc_water_ring){at.x, at.z, 0.2f, strength};
}

static hc_vec3 jostle(hc_sea_wake *wake, hc_vec3 v, float size) {
    v.x += hc_random_range(&wake->random, -size, size);
    v.y += hc_random_range(&wake->random, -size, size);
    v.z += hc_random_range(&wake->random, -size, size);
    return v;
}

/* `like` gives the middle of each thing's range. */
static void add_bubbles(hc_sea_wake *wake, int count, hc_sea_bubble like, float spread_m) {
    for (int i = 0; i < count; i++) {
        hc_sea_bubble *bubble = &wake->bubbles[wake->next_bubble++ % HC_SEA_MAX_BUBBLES];
        const float rank = hc_random_range(&wake->random, 0.0f, 1.0f);
        *bubble = like;
        bubble->position = jostle(wake, like.position, spread_m);
        bubble->velocity = jostle(wake, like.velocity, like.spray ? 0.6f : 0.2f);
        bubble->radius *= 0.45f + 1.3f * rank * rank;
    }
}

static void add_splash(hc_sea_wake *wake, hc_vec3 at, hc_vec3 velocity, int count) {
    add_bubbles(
        wake, count,
        (hc_sea_bubble){
            {at.x, 0.06f, at.z}, {1.3f * velocity.x, 1.5f, 1.3f * velocity.z}, 0.005f, 0, true},
        0.06f);
}

static void drift(hc_sea_wake *wake) {
    for (int i = 0; i < HC_SEA_MAX_BUBBLES; i++) {
        hc_sea_bubble *b = &wake->bubbles[i];
        if (b->radius > 0.0f) {
            const hc_vec3 rising = {0.0f, 0.2f + 30.0f * b->radius, 0.0f};
            b->velocity = b->spray ? hc_v3_add(b->velocity, hc_v3(0, -9.8f * HC_TICK_S, 0))
                                   : hc_v3_lerp(b->velocity, rising, 1.6f * HC_TICK_S);
            b->position = hc_v3_add_scaled(b->position, b->velocity, HC_TICK_S);
            b->age_s += HC_TICK_S;
            b->radius =
                b->spray == (b->position.y > 0.0f) && b->age_s < BUBBLE_LIFE_S ? b->radius : 0;
        }
    }
    for (int i = 0; i < HC_MAX_WATER_RINGS; i++) {
        hc_water_ring *ring = &wake->rings[i];
        ring->strength = hc_approachf(ring->strength, 0.0f, HC_TICK_S / RING_LIFE_S);
        ring->radius = ring->strength > 0.0f ? ring->radius + RING_SPEED_M_S * HC_TICK_S : 0.0f;
    }
}

static void stir_by_hand(hc_sea_wake *wake, const hc_sea_swimmer *swimmer, const hc_mat4 *frame,
                         int side, hc_cues *cues) {
    const hc_sea_paddle *hand = &swimmer->limbs.arms[side].hand;
    const hc_vec3 at = hc_mat4_point(frame, hand->position);
    const float pan = 0.6f * hc_sea_side_sign(side);
    const float push = hc_v3_dot(hand->velocity, hand->normal);
    const bool out = at.y > (wake->hand_was_out[side] ? -0.02f : 0.02f);
    if (wake->hand_was_out[side] && !out) {
        add_ring(wake, at, 0.7f);
        add_splash(wake, at, swimmer->velocity, 10);
        hc_cues_add(cues, HC_SOUND_SPLASH, 0.4f, pan);
    }
    const bool pulling = !out && push > (wake->hand_was_pulling[side] ? 0.5f : 1.0f) * PULL_M_S;
    if (pulling && !wake->hand_was_pulling[side]) {
        hc_cues_add(cues, HC_SOUND_SLOSH, swimmer->under ? 0.3f : 0.45f, pan);
    }
    if (!out && push > 0.15f * PULL_M_S && wake->ticks % 2) {
        add_bubbles(wake, 1, (hc_sea_bubble){at, swimmer->velocity, 0.0045f, 0, false}, 0.06f);
    }
    wake->hand_was_out[side] = out;
    wake->hand_was_pulling[side] = pulling;
}

static void stir_by_head(hc_sea_wake *wake, const hc_sea_swimmer *swimmer, const hc_mat4 *frame,
                         hc_cues *cues) {
    const hc_vec3 face = hc_mat4_point(frame, hc_v3(0, -0.2f, -0.45f));
    if (swimmer->under != wake->was_under) {
        wake->ticks = 0;
        add_ring(wake, hc_v3_add_scaled(face, swimmer->velocity, 0.4f), 1.0f);
        hc_cues_add(cues, HC_SOUND_SPLASH, 0.7f, 0.0f);
        if (swimmer->under) {
            add_bubbles(wake, 60,
                        (hc_sea_bubble){hc_mat4_point(frame, hc_v3(0, -0.3f, -0.8f)),
                                        swimmer->velocity, 0.009f, 0, false},
                        0.45f);
        } else {
            add_splash(wake, face, swimmer->velocity, 30);
            hc_cues_add(cues, HC_SOUND_GASP, hc_clampf(1.1f - swimmer->air, 0.15f, 1.0f), 0.0f);
        }
    }
    wake->was_under = swimmer->under;
    wake->ticks++;
    const uint32_t breath = wake->ticks % BREATH_OUT_TICKS;
    if (swimmer->under && breath >= BREATH_OUT_TICKS - 24) {
        const hc_vec3 blown =
            hc_v3_add(swimmer->velocity, hc_mat4_direction(frame, hc_v3(0, 0, -0.9f)));
        add_bubbles(wake, 1, (hc_sea_bubble){face, blown, 0.011f, 0, false}, 0.05f);
    }
    if (swimmer->under && breath == BREATH_OUT_TICKS - 24) {
        hc_cues_add(cues, HC_SOUND_BUBBLES, 0.5f, 0.0f);
    }
    if (!swimmer->under && wake->ticks % BOB_RING_TICKS == 0) {
        add_ring(wake, hc_v3_add_scaled(face, swimmer->velocity, 0.4f), 0.55f);
    }
}

void hc_sea_wake_tick(hc_sea_wake *wake, const hc_sea_swimmer *swimmer, hc_cues *cues) {
    const hc_mat4 frame = hc_sea_swimmer_frame(swimmer);
    drift(wake);
    stir_by_head(wake, swimmer, &frame, cues);
    for (int side = 0; side < HC_SEA_SIDES; side++) {
        stir_by_hand(wake, swimmer, &frame, side, cues);
    }
}

void hc_sea_wake_reserve(hc_builder *mesh) {
    hc_builder_reserve(mesh, (size_t)HC_SEA_MAX_BUBBLES * (2 * ROUND + 1),
                       (size_t)HC_SEA_MAX_BUBBLES * 3 * ROUND);
}

/* A bright rim, widest at the top where it catches the sky, round a faint middle. */
static void add_bubble(hc_builder *mesh, const hc_sea_bubble *b, const hc_vec3 circle[ROUND],
                       uint32_t color, float alpha) {
    const uint32_t middle = hc_builder_vertex(mesh, b->position);
    const hc_vec3 hollow = hc_v3_add_scaled(b->position, circle[0], -0.1f * b->radius);
    for (uint32_t i = 0; i < ROUND; i++) {
        const uint32_t here = middle + 1 + 2 * i;
        const uint32_t next = middle + 1 + 2 * ((i + 1) % ROUND);
        hc_builder_vertex(mesh, hc_v3_add_scaled(hollow, circle[i], 0.76f * b->radius));
        hc_builder_vertex(mesh, hc_v3_add_scaled(b->position, circle[i], b->radius));
        hc_builder_face(mesh, middle, here, next,
                        hc_color_with_alpha(color, (b->spray ? 0.6f : 0.16f) * alpha));
        hc_builder_quad(mesh, here, here + 1, next + 1, next,
                        hc_color_with_alpha(color, (i < 2 ? 0.9f : 0.55f) * alpha));
    }
}

void hc_sea_wake_build(hc_builder *mesh, const hc_sea_wake *wake,
                       const hc_camera_matrices *matrices, uint32_t color) {
    const float *v = matrices->view.m;
    hc_vec3 circle[ROUND];
    for (int i = 0; i < ROUND; i++) {
        const float angle = HC_TAU_F * (float)i / ROUND;
        circle[i] = hc_v3_add_scaled(hc_v3_scale(hc_v3(v[1], v[5], v[9]), hc_cosf(angle)),
                                     hc_v3(v[0], v[4], v[8]), -hc_sinf(angle));
    }
    for (int i = 0; i < HC_SEA_MAX_BUBBLES; i++) {
        const hc_sea_bubble *b = &wake->bubbles[i];
        const float distance = hc_v3_length(hc_v3_sub(b->position, matrices->eye));
        const float alpha = hc_smoothstepf(0.0f, 0.1f, b->age_s) *
                            hc_smoothstepf(0.1f, 0.25f, distance) *
                            hc_smoothstepf(BUBBLE_LIFE_S, 0.7f * BUBBLE_LIFE_S, b->age_s);
        if (b->radius > 0.0f && alpha > 0.0f) {
            add_bubble(mesh, b, circle, color, alpha);
        }
    }
}
