#include "worlds/dream/sim/flight.h"

#include "runtime/world.h"

/* In radians a tick. */
#define TURN_RATE 0.0105f
#define TILT_RATE 0.02f
#define LEVELLING_RATE 0.008f

#define ACCELERATION 0.04f        /* units a tick, each tick */
#define CEILING_APPROACH 150.0f   /* a climb tapers off over this many units */
#define LEAST_CLIMBING_SPEED 1.2f /* so that a hovering bird can still rise and sink */

/* Terrain following: the bird pulls up to stay this many units above a ramp that leads over the
 * terrain ahead. */
#define MARGIN 30.0f
#define RAMP_SLOPE 0.42f
#define REACTION_TICKS 50.0f /* the ramp starts this far ahead */
#define PROBE_TICKS 24.0f    /* from one probe to the next; they overlap at up to 5 units a tick */
#define PROBE_STEPS 14

/* In units above open water: the lowest that it can be, and where `low` starts and is full. */
static const float LOWEST_SKIM = 1.0f, LOW_FROM = 26.0f, LOW_AT = 9.0f;
#define LOW_STEP 0.05f /* in a tick */

/* Over the first steps it also probes to each side, in case it should turn. A row is how far to
 * the left, and how much lower the ground there is taken to be, in units. */
#define FLANK_STEPS 5
static const struct { float left, discount; } FLANKS[] = {{-100, 90}, {-32, 0}, {32, 0}, {100, 90}};

/* The wings beat in proportion to the velocity, between these two, as in the paper that
 * docs/worlds/dream.md cites. */
#define SLOWEST_BEAT_VELOCITY 2.0f
#define FASTEST_BEAT_VELOCITY 4.0f
#define PLAIN_BEAT_VELOCITY 1.8f
#define CLIMBING_HURRY 0.55f /* the part by which a full climb quickens the beat */
#define DANCING_CLIMB 0.5f   /* to music, the wings go on beating in a dive this much steeper */
#define GLIDING_CLIMB 0.42f  /* and in a glide they rest in a climb this much steeper */
#define STROKE_PULL 0.08f    /* of the error against the music's phase, a tick */
#define GEAR_REACH 1.55f     /* over the square root of 2, so that two gears do not take turns */

/* A tilt closes this part of its error in a tick, and takes this long to reach its full rate. */
static const float TILT_GAIN = 0.07f, TILT_RAMP_TICKS = 6.0f;

/* A turn builds up by a step each tick, and comes partly from the steering, partly from the bank.
 */
static const float TURN_STEP = 0.04f, STEERED_TURN = 0.7f, BANKED_TURN = 0.3f;
#define TURN_DECAY 0.8f /* from one probe to the next */

/* The climbs, from -1 to 1, between which the wings start to beat, and effort's change in a tick.
 */
static const float SOARING_CLIMB = -0.22f, BEATING_CLIMB = -0.04f, EFFORT_STEP = 0.025f;

/* The updraught changes in a tick by a step, in units a tick, and by a part of what it lacks. */
static const float UPDRAUGHT_STEP = 0.01f, UPDRAUGHT_EASE = 0.05f;

/* A tilt follows the steering, stays as it was left for a second, and then eases level. It is
 * a proportional controller whose rate and acceleration are both limited. */
static void steer_tilt(hc_dream_tilt *tilt, float steering, bool piloted) {
    const bool steered = piloted || steering != 0.0f;
    tilt->idle_ticks = steered ? 0 : hc_mini(tilt->idle_ticks + 1, HC_TICKS_PER_SECOND);
    const float most = steered                                   ? TILT_RATE
                       : tilt->idle_ticks == HC_TICKS_PER_SECOND ? LEVELLING_RATE
                                                                 : 0.0f;
    const float wanted =
        hc_clampf(TILT_GAIN * (steering * HC_DREAM_MOST_TILT - tilt->angle), -most, most);
    tilt->rate = hc_approachf(tilt->rate, wanted, TILT_RATE / TILT_RAMP_TICKS);
    tilt->angle = hc_clampf(tilt->angle + tilt->rate, -HC_DREAM_MOST_TILT, HC_DREAM_MOST_TILT);
    if (!steered && fabsf(tilt->angle) < 1e-4f) {
        tilt->angle = 0.0f;
    }
}

typedef struct clearance {
    float room; /* above the lowest height from which the terrain ahead can be cleared at ease */
    float lift; /* the rate of rise, beyond its own climb, that would make good any lack in time */
} clearance;

/* Allows for ground of height `top`. A lack of room is to be made good in 60% of the time left. */
static void probe(clearance *seen, const hc_dream_flight *flight, float top, float ticks_away) {
    const float ramp = RAMP_SLOPE * flight->speed * hc_maxf(ticks_away - REACTION_TICKS, 0.0f);
    const float room = flight->position.y - (top + MARGIN - ramp);
    seen->room = hc_minf(seen->room, room);
    seen->lift = hc_maxf(seen->lift, -room / hc_maxf(0.6f * ticks_away, 20.0f));
}

/* The top round a place. Open water is taken to lie lower than it does, so that the margin above
 * it leaves the bird skimming. */
static float top_around(hc_dream_ground *ground, hc_vec3 at) {
    const float top = hc_dream_ground_around(ground, at.x, at.z);
    return hc_dream_ground_skims(ground, top) ? top + HC_DREAM_SKIM_HEIGHT - MARGIN : top;
}

/* Probes along the path that the bird would take if its turn slowly ran out. */
static clearance look_ahead(const hc_dream_flight *flight, hc_dream_ground *ground) {
    clearance seen = {.room = FLT_MAX};
    hc_vec3 along = hc_dream_heading(flight->yaw);
    hc_vec3 at = flight->position;
    float bend = flight->turning * TURN_RATE * PROBE_TICKS;
    for (int step = 0; step <= PROBE_STEPS; step++) {
        const hc_vec3 left = {along.z, 0.0f, -along.x};
        const float ticks_away = PROBE_TICKS * (float)step;
        probe(&seen, flight, top_around(ground, at), ticks_away);
        for (size_t i = 0; i < HC_COUNT(FLANKS) && step <= FLANK_STEPS; i++) {
            const hc_vec3 flank = hc_v3_add_scaled(at, left, FLANKS[i].left);
            const float top = top_around(ground, flank) - FLANKS[i].discount;
            probe(&seen, flight, top, hc_maxf(ticks_away, REACTION_TICKS));
        }
        at = hc_v3_add_scaled(at, along, PROBE_TICKS * flight->speed);
        along = hc_v3_normalize(hc_v3_add_scaled(along, left, bend));
        bend *= TURN_DECAY;
    }
    return seen;
}

/* Near the ground or the ceiling, the steering is overruled. The least climb allowed is the one
 * that would make good a lack of room in about 50 ticks. */
static void steer_pitch(hc_dream_flight *flight, hc_dream_steering steering, float room) {
    const float least =
        hc_clampf(-room / (25.0f * hc_maxf(flight->speed, LEAST_CLIMBING_SPEED)), -1.0f, 1.0f);
    const float most =
        hc_clampf((HC_DREAM_CEILING - flight->position.y) / CEILING_APPROACH, 0.0f, 1.0f);
    const float asked = steering.piloted || steering.climb != 0.0f
                            ? steering.climb
                            : flight->pitch.angle / HC_DREAM_MOST_TILT;
    const float allowed = hc_maxf(hc_minf(asked, most), least);
    steer_tilt(&flight->pitch, allowed != asked ? allowed : steering.climb,
               steering.piloted || allowed != asked);
}

/* The step that would keep the stroke in time with the music: a phase-locked loop, at one stroke to
 * one, two or four beats, whichever is nearest the bird's own pace. */
static float step_in_time(hc_dream_flight *flight, const hc_groove *groove, float own_step) {
    const float wanted = own_step / groove->sway_step;
    if (wanted > flight->gear * GEAR_REACH || wanted < flight->gear / GEAR_REACH) {
        flight->gear = wanted < 0.7f ? 0.5f : wanted < 1.4f ? 1.0f : 2.0f;
    }
    const float step = flight->gear * groove->sway_step;
    /* The phases are compared at the faster one's rate, where both go round whole times. */
    const float strokes = hc_maxf(1.0f / flight->gear, 1.0f);
    float error = groove->sway * flight->gear * strokes - (flight->stroke + step) * strokes;
    error -= floorf(error + 0.5f);
    return step + hc_clampf(STROKE_PULL * error / strokes, -0.4f * step, 0.4f * step);
}

/* Advances the stroke. In a dive the effort falls to 0, and the stroke then slows over the last
 * quarter of a beat before the soaring pose, and rests there. */
static void beat_wings(hc_dream_flight *flight, float velocity, float beat_s,
                       const hc_groove *groove, bool gliding) {
    const float climb = flight->pitch.angle / HC_DREAM_MOST_TILT;
    const float pace =
        hc_clampf(velocity, SLOWEST_BEAT_VELOCITY, FASTEST_BEAT_VELOCITY) / PLAIN_BEAT_VELOCITY;
    const float to_rest = HC_DREAM_SOARING_STROKE - flight->stroke;
    const float coasting = hc_minf(4.0f * (to_rest - floorf(to_rest)), 1.0f);
    float step = hc_lerpf(coasting, 1.0f, flight->effort) * pace * (1.0f + CLIMBING_HURRY * climb) *
                 HC_TICK_S / beat_s;
    if (groove->sway_weight > 0.0f && groove->sway_step > 0.0f) {
        step = hc_lerpf(step, step_in_time(flight, groove, pace * HC_TICK_S / beat_s),
                        groove->sway_weight * flight->effort);
    }
    flight->stroke += step;
    flight->stroke -= floorf(flight->stroke);
    const float eagerness = climb + DANCING_CLIMB * groove->sway_weight -
                            (gliding ? GLIDING_CLIMB * (1.0f - groove->sway_weight) : 0.0f);
    flight->effort = hc_approachf(
        flight->effort, hc_smoothstepf(SOARING_CLIMB, BEATING_CLIMB, eagerness), EFFORT_STEP);
}

void hc_dream_flight_tick(hc_dream_flight *flight, hc_dream_ground *ground,
                          hc_dream_steering steering, float velocity, float beat_s,
                          const hc_groove *groove) {
    hc_vec3 *position = &flight->position;
    flight->speed = hc_approachf(flight->speed, velocity, ACCELERATION);
    flight->turning = hc_approachf(flight->turning, steering.turn, TURN_STEP);
    steer_tilt(&flight->bank, steering.turn, steering.piloted);
    const float turn =
        STEERED_TURN * flight->turning + BANKED_TURN * flight->bank.angle / HC_DREAM_MOST_TILT;
    flight->yaw = hc_wrap_angle(flight->yaw + TURN_RATE * turn);
    *position = hc_v3_add_scaled(*position, hc_dream_heading(flight->yaw),
                                 flight->speed * hc_cosf(flight->pitch.angle));

    const clearance seen = look_ahead(flight, ground);
    steer_pitch(flight, steering, seen.room);
    flight->updraught =
        hc_approachf(flight->updraught, seen.lift,
                     UPDRAUGHT_STEP + UPDRAUGHT_EASE * fabsf(seen.lift - flight->updraught));
    position->y += hc_sinf(flight->pitch.angle) * hc_maxf(flight->speed, LEAST_CLIMBING_SPEED) +
                   flight->updraught;
    /* The last resort, for when the terrain is reshaped under the bird. */
    const float top = hc_dream_ground_around(ground, position->x, position->z);
    const bool open_water = hc_dream_ground_skims(ground, top);
    position->y = hc_maxf(position->y, top + (open_water ? LOWEST_SKIM : HC_DREAM_CLEARANCE));
    const float low = open_water ? hc_smoothstepf(LOW_FROM, LOW_AT, position->y - top) : 0.0f;
    flight->low = hc_approachf(flight->low, low, LOW_STEP);
    beat_wings(flight, velocity, beat_s, groove, steering.gliding);
}
