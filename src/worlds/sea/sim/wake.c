#include "worlds/sea/sim/wake.h"

#define BREATH_OUT_TICKS 330 /* under water, from one breath out to the next */
#define EXHALE_TICKS 24      /* how long each lasts */
#define PULL_M_S 1.1f        /* a palm that pushes water this fast can be heard */

/* How each thing that stirs the water scatters its bubbles. Chosen by eye. */
typedef struct emitter {
    float radius_m;             /* a bubble has 0.45 to 1.75 times this, and most are small */
    float spread_m, jitter_m_s; /* the most that its place and its velocity stray along an axis */
    bool spray;
} emitter;

static const emitter SPLASH = {
    .radius_m = 0.005f, .spread_m = 0.06f, .jitter_m_s = 0.6f, .spray = true};
static const emitter PALM = {.radius_m = 0.0045f, .spread_m = 0.06f, .jitter_m_s = 0.2f};
static const emitter PLUNGE = {.radius_m = 0.009f, .spread_m = 0.45f, .jitter_m_s = 0.2f};
static const emitter DIVE = {.radius_m = 0.016f, .spread_m = 0.25f, .jitter_m_s = 0.5f};
static const emitter BREATH = {.radius_m = 0.011f, .spread_m = 0.05f, .jitter_m_s = 0.2f};

// clang-format off
/* How loud each sound is, and how far a hand's are panned. */
static const struct {
    float pan, hand, head, pull_under, pull;
} SOUND = {.pan = 0.6f, .hand = 0.4f, .head = 0.7f, .pull_under = 0.3f, .pull = 0.45f};

/* A ring on the surface starts `lead_s` of travel ahead of the face. Its strength is `hand` for a
 * hand's splash, and `bob` for the head's, which makes one every `bob_ticks`. */
static const struct {
    uint32_t bob_ticks;
    float speed_m_s, life_s, radius_m, hand, lead_s, bob;
} RING = {.bob_ticks = 100, .speed_m_s = 0.9f, .life_s = 3.0f, .radius_m = 0.2f, .hand = 0.7f,
          .lead_s = 0.4f, .bob = 0.55f};
// clang-format on

static void add_ring(hc_sea_wake *wake, hc_vec3 at, float strength) {
    wake->rings[wake->next_ring++ % HC_MAX_WATER_RINGS] =
        (hc_water_ring){.x = at.x, .z = at.z, .radius = RING.radius_m, .strength = strength};
}

static hc_vec3 jostle(hc_sea_wake *wake, hc_vec3 v, float size) {
    v.x += hc_random_range(&wake->random, -size, size);
    v.y += hc_random_range(&wake->random, -size, size);
    v.z += hc_random_range(&wake->random, -size, size);
    return v;
}

static void emit(hc_sea_wake *wake, const emitter *from, int count, hc_vec3 at, hc_vec3 velocity) {
    for (int i = 0; i < count; i++) {
        hc_sea_bubble *bubble = &wake->bubbles[wake->next_bubble++ % HC_SEA_MAX_BUBBLES];
        const float rank = hc_random_range(&wake->random, 0.0f, 1.0f);
        *bubble = (hc_sea_bubble){.radius = from->radius_m * (0.45f + 1.3f * rank * rank),
                                  .spray = from->spray};
        bubble->position = jostle(wake, at, from->spread_m);
        bubble->velocity = jostle(wake, velocity, from->jitter_m_s);
    }
}

/* Spray starts just over the surface, and is thrown up and ahead of the swimmer. */
static void add_splash(hc_sea_wake *wake, hc_vec3 at, hc_vec3 velocity, int count) {
    emit(wake, &SPLASH, count, hc_v3(at.x, 0.06f, at.z),
         hc_v3(1.3f * velocity.x, 1.5f, 1.3f * velocity.z));
}

void hc_sea_wake_splash(hc_sea_wake *wake, hc_vec3 at, hc_vec3 velocity, int drops) {
    static const emitter STAMP = {
        .radius_m = 0.011f, .spread_m = 0.2f, .jitter_m_s = 0.9f, .spray = true};
    add_ring(wake, at, 1.0f);
    emit(wake, &STAMP, drops, hc_v3(at.x, STAMP.spread_m, at.z),
         hc_v3(velocity.x, 1.6f - 0.2f * velocity.y, velocity.z));
}

/* Spray falls freely. A bubble eases to a terminal velocity, which grows with its size. */
static void drift(hc_sea_wake *wake) {
    for (int i = 0; i < HC_SEA_MAX_BUBBLES; i++) {
        hc_sea_bubble *b = &wake->bubbles[i];
        if (b->radius > 0.0f) {
            const hc_vec3 rising = {0.0f, 0.2f + 30.0f * b->radius, 0.0f};
            b->velocity = b->spray ? hc_v3_add(b->velocity, hc_v3(0, -9.8f * HC_TICK_S, 0))
                                   : hc_v3_lerp(b->velocity, rising, 1.6f * HC_TICK_S);
            b->position = hc_v3_add_scaled(b->position, b->velocity, HC_TICK_S);
            b->age_s += HC_TICK_S;
            const bool crossed = b->spray != (b->position.y > 0.0f);
            b->radius = !crossed && b->age_s < HC_SEA_BUBBLE_LIFE_S ? b->radius : 0;
        }
    }
    for (int i = 0; i < HC_MAX_WATER_RINGS; i++) {
        hc_water_ring *ring = &wake->rings[i];
        ring->strength = hc_approachf(ring->strength, 0.0f, HC_TICK_S / RING.life_s);
        ring->radius = ring->strength > 0.0f ? ring->radius + RING.speed_m_s * HC_TICK_S : 0.0f;
    }
}

/* A hand splashes as it enters the water and sloshes as it starts to pull. Both tests have
 * hysteresis, so that a hand on the threshold does not chatter. */
static void stir_by_hand(hc_sea_wake *wake, const hc_sea_swimmer *swimmer, const hc_mat4 *frame,
                         int side, hc_cues *cues) {
    const hc_sea_paddle *hand = &swimmer->limbs.arms[side].hand;
    const hc_vec3 at = hc_mat4_point(frame, hand->position);
    const float pan = SOUND.pan * hc_sea_side_sign(side);
    const float push = hc_v3_dot(hand->velocity, hand->normal);
    const bool out = at.y > (wake->hand_was_out[side] ? -0.02f : 0.02f);
    if (wake->hand_was_out[side] && !out) {
        add_ring(wake, at, RING.hand);
        add_splash(wake, at, swimmer->velocity, 10);
        hc_cues_add(cues, HC_SOUND_SPLASH, SOUND.hand, pan);
    }
    const bool pulling = !out && push > (wake->hand_was_pulling[side] ? 0.5f : 1.0f) * PULL_M_S;
    if (pulling && !wake->hand_was_pulling[side]) {
        hc_cues_add(cues, HC_SOUND_SLOSH, swimmer->under ? SOUND.pull_under : SOUND.pull, pan);
    }
    if (!out && push > 0.15f * PULL_M_S && wake->ticks % 2) {
        emit(wake, &PALM, 1, at, swimmer->velocity);
    }
    if (!out && swimmer->upright > 0.0f && swimmer->velocity.y < -1.0f) {
        emit(wake, &DIVE, 5, at, swimmer->velocity);
    }
    wake->hand_was_out[side] = out;
    wake->hand_was_pulling[side] = pulling;
}

/* The head splashes as it crosses the surface, breathes out below it and makes rings above it. All
 * of that starts a little ahead of the head, where the eyes can see it. */
static void stir_by_head(hc_sea_wake *wake, const hc_sea_swimmer *swimmer, const hc_mat4 *frame,
                         hc_cues *cues) {
    const hc_vec3 face = hc_mat4_point(frame, hc_v3(0, -0.2f, -0.45f));
    if (swimmer->under != wake->was_under) {
        wake->ticks = 0;
        add_ring(wake, hc_v3_add_scaled(face, swimmer->velocity, RING.lead_s), 1.0f);
        hc_cues_add(cues, HC_SOUND_SPLASH, SOUND.head, 0.0f);
        if (swimmer->under) {
            emit(wake, &PLUNGE, 60, hc_mat4_point(frame, hc_v3(0, -0.3f, -0.8f)),
                 swimmer->velocity);
        } else {
            add_splash(wake, face, swimmer->velocity, 30);
            hc_cues_add(cues, HC_SOUND_GASP, hc_clampf(1.1f - swimmer->air, 0.15f, 1.0f), 0.0f);
        }
    }
    wake->was_under = swimmer->under;
    wake->ticks++;
    const uint32_t breath = wake->ticks % BREATH_OUT_TICKS;
    if (swimmer->under && breath >= BREATH_OUT_TICKS - EXHALE_TICKS) {
        const hc_vec3 blown = hc_mat4_direction(frame, hc_v3(0, 0, -0.9f));
        emit(wake, &BREATH, 1, face, hc_v3_add(swimmer->velocity, blown));
    }
    if (swimmer->under && breath == BREATH_OUT_TICKS - EXHALE_TICKS) {
        hc_cues_add(cues, HC_SOUND_BUBBLES, 0.5f, 0.0f);
    }
    if (!swimmer->under && wake->ticks % RING.bob_ticks == 0) {
        add_ring(wake, hc_v3_add_scaled(face, swimmer->velocity, RING.lead_s), RING.bob);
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
