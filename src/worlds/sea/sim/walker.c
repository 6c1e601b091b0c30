#include "worlds/sea/sim/walker.h"

#include "base/easing.h"

#define STAND_DEPTH_M 1.05f /* a swimmer stands up in less than this */
#define SWIM_DEPTH_M 1.3f   /* and a walker swims in more than this */
#define ENTRY_M 0.3f        /* a diver swims once the head is this near the surface */
#define UPRIGHT_S 0.8f      /* to swing between swimming and standing */
#define BODY_RADIUS_M 0.42f
#define TURN_RAD_S 1.7f
#define MOST_SHOVE_M 0.12f /* in a tick, out of a trunk or a rock */

// clang-format off
/* Speeds in m/s. The deepest water leaves `wading` of one. `grip` and `drift`, in 1/s, are how
 * quickly the wanted speed is reached on the ground and in the air. A pair of steps covers
 * `stride_m`, and `stride_s` of travel more. */
static const struct {
    float walk, run, back, wading, grip, drift, stride_m, stride_s;
} PACE = {.walk = 1.9f, .run = 4.6f, .back = 1.2f, .wading = 0.45f, .grip = 6.0f, .drift = 0.8f,
          .stride_m = 0.9f, .stride_s = 0.48f};

/* The ground is felt for `ahead_m` ahead, or `reach_m` by a swimmer. Walking slows from a slope of
 * `tiring` and stops at `steep`, as rise over run, by when it is drawn as bare rock. A climber rises at `climb_m_s`. Ground that
 * falls away more steeply than `brink` is fallen from, and a jumper clears a lip of `lip_m`. */
static const struct {
    float ahead_m, reach_m, tiring, steep, climb_m_s, brink, lip_m;
} SLOPE = {.ahead_m = 0.7f, .reach_m = 1.1f, .tiring = 0.7f, .steep = 1.55f, .climb_m_s = 1.2f,
           .brink = 2.2f, .lip_m = 0.3f};

/* A diver's head goes down to `dive_pitch` radians, at `dive_rad_s`. The knees are a spring of
 * `knees` radians a tick, and take up a landing of up to `soft_m_s`. */
static const struct {
    float up_m_s, most_m_s, dive_pitch, dive_rad_s, knees, soft_m_s, deepest_stoop_m;
} JUMP = {.up_m_s = 3.9f, .most_m_s = 20.0f, .dive_pitch = -0.85f, .dive_rad_s = 0.8f,
          .knees = 0.085f, .soft_m_s = 4.5f, .deepest_stoop_m = 1.3f};
// clang-format on

/* What the parts of one tick share. */
typedef struct step {
    hc_sea_walker *walker;
    hc_sea_swimmer *body;
    const hc_sea_controls *controls;
    const hc_sea_land *land;
    hc_sea_wake *wake;
    hc_cues *cues;
} step;

/* In deep water the feet hang, so a climber starts from there and not from the bed. */
static float foothold(const step *s, hc_vec3 at) {
    return hc_maxf(hc_sea_footing(s->land, at), -SWIM_DEPTH_M);
}

static bool is_deep(const step *s, hc_vec3 at) {
    return hc_sea_footing(s->land, at) < -SWIM_DEPTH_M;
}

/* Forwards, in m/s. The keys are those of the strokes, and the left stick serves too. */
static float wanted_speed(const hc_sea_controls *controls) {
    static const float BY_STROKE[] = {
        [HC_SEA_STROKE_BREAST] = 1, [HC_SEA_STROKE_CRAWL] = 1, [HC_SEA_STROKE_BACK] = -1};
    const float effort =
        hc_clampf(BY_STROKE[controls->stroke] + controls->sticks[HC_SEA_LEFT][1], -1.0f, 1.0f);
    const float ahead = controls->stroke == HC_SEA_STROKE_CRAWL ? PACE.run : PACE.walk;
    return effort * (effort > 0.0f ? ahead : PACE.back);
}

/* Whether a swimmer has something to climb out on just ahead. */
static bool has_handhold(const step *s) {
    const hc_vec3 ahead =
        hc_v3_add_scaled(s->body->position, hc_sea_ahead(s->body->yaw), SLOPE.reach_m);
    return hc_sea_footing(s->land, ahead) > -STAND_DEPTH_M;
}

static bool hauls_out(const step *s) {
    return s->controls->kick && s->controls->stroke != HC_SEA_STROKE_BACK && has_handhold(s);
}

static void splash(const step *s, float ahead_m, int drops) {
    const hc_vec3 at = hc_v3_add_scaled(s->body->position, hc_sea_ahead(s->body->yaw), ahead_m);
    hc_sea_wake_splash(s->wake, at, s->body->velocity, drops);
}

static hc_vec3 shoved(hc_vec3 at, hc_vec3 out) {
    return hc_v3_add_scaled(at, hc_v3_normalize(out), hc_minf(hc_v3_length(out), MOST_SHOVE_M));
}

/* Where the velocity leads in a tick, seen from above, sliding round trunks. */
static hc_vec3 next_place(const step *s) {
    hc_vec3 to = hc_v3_add_scaled(s->body->position, s->body->velocity, HC_TICK_S);
    to = shoved(to, hc_sea_out_of_trunks(s->land, to, BODY_RADIUS_M));
    return hc_v3(hc_clampf(to.x, -HC_SEA_ROAM_M, HC_SEA_ROAM_M), s->body->position.y,
                 hc_clampf(to.z, -HC_SEA_ROAM_M, HC_SEA_ROAM_M));
}

static void ease_speed(hc_sea_swimmer *body, float speed, float quickness) {
    const hc_vec3 wanted = hc_v3_scale(hc_sea_ahead(body->yaw), speed);
    body->velocity.x = hc_ease_then_snap(body->velocity.x, wanted.x, quickness * HC_TICK_S);
    body->velocity.z = hc_ease_then_snap(body->velocity.z, wanted.z, quickness * HC_TICK_S);
}

/* Afloat ------------------------------------------------------------------------------------- */

/* The head stays where it is, so the body begins stooped and then straightens. */
static void stand_up(const step *s) {
    hc_sea_walker *walker = s->walker;
    walker->stance = HC_SEA_AFOOT;
    walker->feet_m = foothold(s, s->body->position);
    walker->stoop_m = walker->feet_m + HC_SEA_STANDING_M - s->body->position.y;
    walker->stoop_step = 0.0f;
    hc_cues_add(s->cues, HC_SOUND_SLOSH, 0.8f, 0.0f);
}

static void swim(const step *s, const hc_sea_settings *settings) {
    hc_sea_swimmer *body = s->body;
    hc_sea_swimmer_tick(body, s->controls, s->land->terrain, settings);
    if (!s->land->walkable) {
        return;
    }
    const hc_vec3 out = hc_sea_out_of_rocks(s->land, body->position);
    const hc_vec3 normal = hc_v3_normalize(out);
    const float into = hc_minf(hc_v3_dot(body->velocity, normal), 0.0f);
    body->position = shoved(body->position, out);
    body->velocity = hc_v3_add_scaled(body->velocity, normal, -into);
    const bool shallow = hc_sea_footing(s->land, body->position) > -STAND_DEPTH_M;
    const bool pressing = !body->under && wanted_speed(s->controls) > 0.0f && has_handhold(s);
    s->walker->stopped_s = pressing ? s->walker->stopped_s + HC_TICK_S : 0.0f;
    if (shallow || (!body->under && hauls_out(s))) {
        stand_up(s);
    }
}

/* Afoot -------------------------------------------------------------------------------------- */

/* The speed that the water and the slope allow, and the gait that goes with it. */
static float choose_pace(const step *s) {
    hc_sea_walker *walker = s->walker;
    const float wanted = wanted_speed(s->controls);
    const hc_vec3 probe = hc_v3_add_scaled(s->body->position, hc_sea_ahead(s->body->yaw),
                                           wanted < 0.0f ? -SLOPE.ahead_m : SLOPE.ahead_m);
    const float slope = (foothold(s, probe) - walker->feet_m) / SLOPE.ahead_m;
    const float footing = hc_smoothstepf(SLOPE.steep, SLOPE.tiring, slope);
    const float wet = hc_smoothstepf(0.0f, -STAND_DEPTH_M, walker->feet_m);
    const bool barred = footing < 0.25f || is_deep(s, s->body->position);
    const bool climbing = barred && s->controls->kick && wanted >= 0.0f;
    walker->stopped_s = barred && !climbing && wanted > 0.0f ? walker->stopped_s + HC_TICK_S : 0.0f;
    walker->gait = climbing             ? HC_SEA_GAIT_CLIMB
                   : wet > 0.4f         ? HC_SEA_GAIT_WADE
                   : wanted > PACE.walk ? HC_SEA_GAIT_RUN
                                        : HC_SEA_GAIT_WALK;
    return climbing ? SLOPE.climb_m_s / hc_maxf(slope, 1.0f)
                    : wanted * footing * hc_lerpf(1.0f, PACE.wading, wet);
}

/* Each foot is heard on its own side: a crunch on land, and a splash in the water. */
static void count_steps(const step *s, float metres) {
    hc_sea_walker *walker = s->walker;
    const float speed = metres * HC_TICKS_PER_SECOND;
    const float stride = walker->stride + metres / (PACE.stride_m + PACE.stride_s * speed);
    if ((int)(2.0f * stride) != (int)(2.0f * walker->stride)) {
        const bool wet = walker->feet_m < 0.0f;
        const int sound = !wet                     ? HC_SOUND_STEP
                          : walker->feet_m > -0.5f ? HC_SOUND_SPLASH
                                                   : HC_SOUND_SLOSH;
        hc_cues_add(s->cues, sound, 0.3f + 0.1f * speed, stride < 1.0f ? -0.25f : 0.25f);
        if (wet) {
            splash(s, 0.9f, 12);
        }
    }
    walker->stride = stride - floorf(stride);
}

static void walk(const step *s) {
    hc_sea_walker *walker = s->walker;
    hc_sea_swimmer *body = s->body;
    ease_speed(body, choose_pace(s), PACE.grip);
    const bool climbing = walker->gait == HC_SEA_GAIT_CLIMB;
    const hc_vec3 to = next_place(s);
    const float run = hc_sea_level_distance(body->position, to);
    const float rise = foothold(s, to) - walker->feet_m;
    body->position = to;
    if (rise < -SLOPE.brink * run - 0.01f) {
        walker->stance = HC_SEA_ALOFT;
        return;
    }
    /* The knees take up whatever is steeper than a hillside, such as a step onto a rock. */
    walker->feet_m += rise;
    walker->stoop_m += hc_maxf(rise - SLOPE.tiring * run, 0.0f);
    body->velocity.y = 0.0f;
    count_steps(s, climbing ? hc_maxf(run, rise) : run);
    if (is_deep(s, to) && !hauls_out(s)) {
        walker->stance = HC_SEA_AFLOAT;
    } else if (s->controls->kick && !walker->jump_was_held && !climbing) {
        walker->stance = HC_SEA_ALOFT;
        body->velocity.y = JUMP.up_m_s * hc_smoothstepf(-2.0f * SWIM_DEPTH_M, 0.0f, walker->feet_m);
        hc_cues_add(s->cues, HC_SOUND_STEP, 0.8f, 0.0f);
    }
}

/* Aloft -------------------------------------------------------------------------------------- */

static void touch_down(const step *s, float ground_m) {
    hc_sea_walker *walker = s->walker;
    const float speed = hc_maxf(-s->body->velocity.y, 0.0f);
    walker->stance = HC_SEA_AFOOT;
    walker->stoop_m += ground_m - walker->feet_m;
    walker->stoop_step = hc_minf(speed, JUMP.soft_m_s) * HC_TICK_S;
    walker->feet_m = ground_m;
    s->body->velocity.y = 0.0f;
    hc_cues_add(s->cues, ground_m < 0.0f ? HC_SOUND_SPLASH : HC_SOUND_STEP, 0.2f * speed, 0.0f);
    if (ground_m < 0.0f) {
        splash(s, 0.8f, 30);
    }
}

/* A leap forwards over deep water becomes a dive, with the head down and the hands first. */
static void fly(const step *s) {
    hc_sea_walker *walker = s->walker;
    hc_sea_swimmer *body = s->body;
    const float wanted = wanted_speed(s->controls);
    ease_speed(body, wanted, PACE.drift);
    body->velocity.y = hc_maxf(body->velocity.y - HC_SEA_GRAVITY_M_S2 * HC_TICK_S, -JUMP.most_m_s);
    const hc_vec3 to = next_place(s);
    if (hc_sea_footing(s->land, to) < walker->feet_m + SLOPE.lip_m) {
        body->position = to;
    }
    walker->feet_m += body->velocity.y * HC_TICK_S;
    if (!is_deep(s, body->position)) {
        if (walker->feet_m <= foothold(s, body->position)) {
            touch_down(s, foothold(s, body->position));
        }
        return;
    }
    walker->gait = wanted > 0.0f ? HC_SEA_GAIT_DIVE : HC_SEA_GAIT_WADE;
    if (wanted > 0.0f && body->pitch > JUMP.dive_pitch) {
        body->pitch -= JUMP.dive_rad_s * HC_TICK_S;
    }
    if (walker->feet_m + HC_SEA_STANDING_M - walker->stoop_m < ENTRY_M) {
        walker->stance = HC_SEA_AFLOAT;
        hc_cues_add(s->cues, HC_SOUND_PLUNGE, -0.15f * body->velocity.y, 0.0f);
        splash(s, 0.7f, 70);
    }
}

/* Either ------------------------------------------------------------------------------------- */

/* Out of the water the steering keys turn the body, and so does either stick. */
static void look(const step *s) {
    const hc_sea_controls *controls = s->controls;
    const float steer =
        controls->steer + controls->sticks[HC_SEA_LEFT][0] + controls->sticks[HC_SEA_RIGHT][0];
    s->body->spin = hc_ease_then_snap(s->body->spin, -TURN_RAD_S * hc_clampf(steer, -1.0f, 1.0f),
                                      PACE.grip * HC_TICK_S);
    hc_sea_swimmer_aim(s->body, controls->turn,
                       controls->tilt + controls->sticks[HC_SEA_RIGHT][1] * HC_TICK_S);
}

static void carry_head_and_arms(const step *s) {
    hc_sea_walker *walker = s->walker;
    hc_sea_swimmer *body = s->body;
    walker->stoop_step = hc_ease_spring(walker->stoop_step, -walker->stoop_m, JUMP.knees);
    walker->stoop_m = hc_minf(walker->stoop_m + walker->stoop_step, JUMP.deepest_stoop_m);
    if (fabsf(walker->stoop_m) + fabsf(walker->stoop_step) < HC_EASE_REST) {
        walker->stoop_m = walker->stoop_step = 0.0f;
    }
    body->position.y = walker->feet_m + HC_SEA_STANDING_M - walker->stoop_m;
    const float vigour = walker->gait == HC_SEA_GAIT_CLIMB
                             ? 1.0f
                             : hc_smoothstepf(0.0f, PACE.back, hc_v3_length(body->velocity));
    hc_sea_limbs_swing(&body->limbs, walker->gait, vigour * hc_sinf(HC_TAU_F * walker->stride));
}

void hc_sea_body_tick(hc_sea_walker *walker, hc_sea_swimmer *body, const hc_sea_controls *controls,
                      const hc_sea_land *land, const hc_sea_settings *settings, hc_sea_wake *wake,
                      hc_cues *cues) {
    const step s = {walker, body, controls, land, wake, cues};
    if (walker->stance == HC_SEA_AFLOAT) {
        swim(&s, settings);
    } else {
        look(&s);
        (walker->stance == HC_SEA_AFOOT ? walk : fly)(&s);
        carry_head_and_arms(&s);
        hc_sea_swimmer_breathe(body, settings);
    }
    walker->stood_s += walker->stood_s > 0.0f || walker->feet_m > 0.0f ? HC_TICK_S : 0.0f;
    walker->jump_was_held = controls->kick;
    body->upright =
        hc_approachf(body->upright, walker->stance != HC_SEA_AFLOAT, HC_TICK_S / UPRIGHT_S);
}
