#include "worlds/dream/flight.h"

#include "sim/world.h"

#define TURN_RATE 0.0105f
#define TILT_RATE 0.02f
#define LEVELLING_RATE 0.008f
#define LEAST_CLIMBING_SPEED 1.2f /* so that a hovering bird can still rise and sink */

/* The bird pulls up to stay this far above a ramp that leads over the ground ahead. */
#define COMFORT 30.0f
#define RAMP_SLOPE 0.42f
#define LOOK_STEP 28.0f
#define LOOK_STEPS 22

/* The paper's rule: the wings beat in proportion to the velocity, between these two. */
#define SLOWEST_BEAT_VELOCITY 2.0f
#define FASTEST_BEAT_VELOCITY 4.0f
#define PLAIN_BEAT_VELOCITY 1.8f
#define CLIMBING_HURRY 0.55f

/* A tilt follows the steering, stays as it was left for a second, and then eases level. */
static void steer_tilt(hc_dream_tilt *tilt, float steering, bool piloted) {
    const bool steered = piloted || steering != 0.0f;
    tilt->idle_ticks = steered ? 0 : hc_mini(tilt->idle_ticks + 1, HC_TICKS_PER_SECOND);
    const float most = steered                                   ? TILT_RATE
                       : tilt->idle_ticks == HC_TICKS_PER_SECOND ? LEVELLING_RATE
                                                                 : 0.0f;
    const float wanted =
        hc_clampf(0.07f * (steering * HC_DREAM_MOST_TILT - tilt->angle), -most, most);
    tilt->rate = hc_approachf(tilt->rate, wanted, TILT_RATE / 6.0f);
    tilt->angle = hc_clampf(tilt->angle + tilt->rate, -HC_DREAM_MOST_TILT, HC_DREAM_MOST_TILT);
    if (!steered && fabsf(tilt->angle) < 1e-4f) {
        tilt->angle = 0.0f;
    }
}

/* The lowest height from which the ground ahead can be cleared at ease. It looks along the path
 * that the bird would take if it went on turning, and a little to each side. */
static float safe_height(const hc_dream_flight *flight, hc_dream_ground *ground, float floor) {
    const float reach = hc_clampf(flight->speed, 0.05f, 1.0f);
    const float bend = flight->turning * TURN_RATE * LOOK_STEP / hc_maxf(flight->speed, 1.0f);
    hc_vec3 along = hc_dream_heading(flight->yaw);
    hc_vec3 at = flight->position;
    float safe = floor;
    for (int step = 1; step <= LOOK_STEPS; step++) {
        const hc_vec3 left = {along.z, 0.0f, -along.x};
        at = hc_v3_add_scaled(at, along, LOOK_STEP * reach);
        along = hc_v3_normalize(hc_v3_add_scaled(along, left, bend / (1.0f + 0.3f * (float)step)));
        for (int side = -1; side <= 1; side++) {
            const hc_vec3 probe = hc_v3_add_scaled(at, left, 64.0f * (float)side);
            const float ramp = RAMP_SLOPE * LOOK_STEP * (float)hc_maxi(step - 3, 0);
            safe = hc_maxf(safe, hc_dream_ground_at(ground, probe.x, probe.z) - ramp);
        }
    }
    return safe + COMFORT;
}

/* Near the ground or the ceiling, the bird's own sense overrules the steering. */
static void steer_pitch(hc_dream_flight *flight, hc_dream_steering steering, float room) {
    const float least = hc_clampf(-room / 50.0f, -1.0f, 1.0f);
    const float most = hc_clampf((HC_DREAM_CEILING - flight->position.y) / 150.0f, 0.0f, 1.0f);
    const float asked = steering.piloted || steering.climb != 0.0f
                            ? steering.climb
                            : flight->pitch.angle / HC_DREAM_MOST_TILT;
    const float allowed = hc_maxf(hc_minf(asked, most), least);
    steer_tilt(&flight->pitch, allowed != asked ? allowed : steering.climb,
               steering.piloted || allowed != asked);
}

static void beat_wings(hc_dream_flight *flight, float velocity, float beat_s) {
    const float climb = flight->pitch.angle / HC_DREAM_MOST_TILT;
    const float pace =
        hc_clampf(velocity, SLOWEST_BEAT_VELOCITY, FASTEST_BEAT_VELOCITY) / PLAIN_BEAT_VELOCITY;
    flight->stroke += pace * (1.0f + CLIMBING_HURRY * climb) * HC_TICK_S / beat_s;
    flight->stroke -= floorf(flight->stroke);
    flight->effort = hc_approachf(flight->effort, hc_smoothstepf(-0.22f, -0.04f, climb), 0.025f);
}

void hc_dream_flight_tick(hc_dream_flight *flight, hc_dream_ground *ground,
                          hc_dream_steering steering, float velocity, float beat_s) {
    hc_vec3 *position = &flight->position;
    flight->speed = hc_approachf(flight->speed, velocity, 0.04f);
    flight->turning = hc_approachf(flight->turning, steering.turn, 0.04f);
    steer_tilt(&flight->bank, steering.turn, steering.piloted);
    const float turn = 0.7f * flight->turning + 0.3f * flight->bank.angle / HC_DREAM_MOST_TILT;
    flight->yaw = hc_wrap_angle(flight->yaw + TURN_RATE * turn);
    *position = hc_v3_add_scaled(*position, hc_dream_heading(flight->yaw),
                                 flight->speed * hc_cosf(flight->pitch.angle));

    const float floor = hc_dream_ground_around(ground, position->x, position->z);
    const float room = position->y - safe_height(flight, ground, floor);
    steer_pitch(flight, steering, room);
    flight->updraught =
        hc_approachf(flight->updraught, 0.05f * hc_maxf(-room - 10.0f, 0.0f), 0.15f);
    position->y += hc_sinf(flight->pitch.angle) * hc_maxf(flight->speed, LEAST_CLIMBING_SPEED) +
                   flight->updraught;
    position->y = hc_maxf(position->y, floor + HC_DREAM_CLEARANCE);
    beat_wings(flight, velocity, beat_s);
}
