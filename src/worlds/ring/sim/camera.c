/* The camera that follows the airship: it eases between shots, and the player may turn it. */
#include "worlds/ring/sim/sim.h"

#include "base/easing.h"

#define PULL_BACK 0.55f /* of the camera's distance, at speeds far above HALF_PULL_SPEED */
#define HALF_PULL_SPEED 60.0f
#define LIFT_SOFTNESS 12.0f /* this near to the terrain, the eye starts to rise over it */
#define BANK_SHARE 0.2f     /* of the ship's roll, that the camera takes */

/* As the picture narrows from the first aspect ratio to the second, the ship comes to its middle,
 * and the eye moves astern to keep the ring's arch in sight. A picture that is narrower still sees
 * more above and below. */
#define WIDE_ASPECT 1.3f
#define NARROW_ASPECT 0.75f
#define ASTERN_SHARE 0.6f /* of the shot's yaw, that a narrow picture gives up */

/* The part of the way that is covered in a tick. */
#define FOLLOW_EASE 0.035f
#define SHOT_EASE 0.015f

/* The limits of the player's look: pitches in radians, and zooms in doublings. */
static const float LOWEST_PITCH = -0.9f, HIGHEST_PITCH = 0.9f, LEAST_ZOOM = -1.5f, MOST_ZOOM = 1.2f;

enum {
    KEYFRAME_TICKS = 26 * HC_TICKS_PER_SECOND, /* from one to the next */
    MOVE_TICKS = 15 * HC_TICKS_PER_SECOND      /* the last of those, in which it moves */
};

/* Distance is interpolated geometrically, so that the ship's size changes at an even rate. */
static hc_ring_shot shot_between(hc_ring_shot a, hc_ring_shot b, float t) {
    return (hc_ring_shot){.yaw = hc_lerpf(a.yaw, b.yaw, t),
                          .pitch = hc_lerpf(a.pitch, b.pitch, t),
                          .distance = a.distance * hc_powf(b.distance / a.distance, t),
                          .tilt = hc_lerpf(a.tilt, b.tilt, t),
                          .pan = hc_lerpf(a.pan, b.pan, t),
                          .roll = hc_lerpf(a.roll, b.roll, t),
                          .fov = hc_lerpf(a.fov, b.fov, t)};
}

static hc_ring_shot shot_of(const hc_ring_settings *settings, int32_t mode) {
    return mode == HC_RING_VISTA && hc_ring_has_regions(settings) ? HC_RING_HIGH_VISTA
                                                                  : HC_RING_SHOTS[mode];
}

static hc_ring_shot keyframe_shot(const hc_ring_settings *settings, uint64_t number) {
    const struct hc_ring_keyframe *key = &HC_RING_KEYFRAMES[number % HC_COUNT(HC_RING_KEYFRAMES)];
    hc_ring_shot shot = shot_of(settings, key->shot);
    shot.yaw *= key->side;
    shot.pan *= key->side;
    shot.roll *= key->side;
    return shot;
}

static hc_ring_shot wanted_shot(const hc_ring_settings *settings, uint64_t ticks, bool piloted) {
    if (settings->camera != HC_RING_ROAMING || piloted) {
        return shot_of(settings, settings->camera);
    }
    const uint64_t number = ticks / KEYFRAME_TICKS;
    const float leaving = hc_smoothstepf(KEYFRAME_TICKS - MOVE_TICKS, KEYFRAME_TICKS,
                                         (float)(ticks % KEYFRAME_TICKS));
    return shot_between(keyframe_shot(settings, number), keyframe_shot(settings, number + 1),
                        leaving);
}

void hc_ring_camera_init(hc_ring_sim *sim) {
    sim->camera.followed_x = sim->flight.position.x;
    sim->camera.shot = wanted_shot(sim->settings, sim->flight.ticks, false);
}

/* Looking up lowers the eye and widens the view, so that the far side comes in at the top of the
 * picture while the ship stays at its foot. */
static hc_ring_shot looked_up(hc_ring_shot shot, float pitch) {
    hc_ring_shot upward = HC_RING_UPWARD_SHOT;
    upward.yaw = shot.yaw;
    upward.distance = shot.distance;
    return pitch > 0.0f ? shot_between(shot, upward, pitch / HIGHEST_PITCH) : shot;
}

/* The orbit camera gets only the input that does not fly the ship. */
static void look_round(hc_orbit *look, const hc_input *input) {
    const hc_input looking = {.held = input->held &
                                      (1u << HC_BUTTON_ARROW_UP | 1u << HC_BUTTON_ARROW_DOWN),
                              .axes = {[HC_AXIS_RIGHT_X] = (int16_t)-input->axes[HC_AXIS_RIGHT_X],
                                       [HC_AXIS_RIGHT_Y] = input->axes[HC_AXIS_RIGHT_Y]},
                              .look_x = input->look_x,
                              .look_y = (int16_t) - (input->look_y / 2),
                              .wheel = input->wheel};
    look->goal.pitch = hc_clampf(look->goal.pitch, LOWEST_PITCH, HIGHEST_PITCH);
    look->goal.zoom = hc_clampf(look->goal.zoom, LEAST_ZOOM, MOST_ZOOM);
    hc_orbit_tick(look, &looking);
}

void hc_ring_camera_tick(hc_ring_sim *sim, const hc_tick *tick) {
    hc_ring_camera *camera = &sim->camera;
    const bool piloted = tick->idle_ticks <= HC_RING_AUTOPILOT_AFTER_TICKS;
    const hc_ring_shot goal = wanted_shot(sim->settings, tick->number, piloted);
    camera->followed_x = hc_ease(camera->followed_x, sim->flight.position.x, FOLLOW_EASE);
    camera->shot = shot_between(camera->shot, goal, SHOT_EASE);
    look_round(&camera->look, &tick->input);
    if (!piloted) {
        hc_orbit_return(&camera->look, (hc_orbit_pose){0});
    }
}

/* A quadratic smooth maximum: the corner is rounded off where the two are within `width`. */
static float smooth_max(float a, float b, float width) {
    const float overlap = hc_maxf(width - fabsf(a - b), 0.0f);
    return hc_maxf(a, b) + overlap * overlap / (4.0f * width);
}

hc_camera hc_ring_camera_view(const hc_ring_sim *sim, float aspect) {
    const hc_ring_flight *flight = &sim->flight;
    const hc_orbit_pose *look = &sim->camera.look.now;
    const hc_ring_shot framing = looked_up(sim->camera.shot, look->pitch), *shot = &framing;
    /* The lag behind a turn would take the ship out of a close, sideways or upward view. */
    const float held = hc_minf(hc_maxf(fabsf(look->yaw), hc_maxf(look->zoom, look->pitch)), 1.0f);
    const hc_vec3 subject = {hc_lerpf(sim->camera.followed_x, flight->position.x, held),
                             flight->position.y, 0};
    const float pull = 1.0f + PULL_BACK * flight->speed / (flight->speed + HALF_PULL_SPEED);
    const float wide = hc_smoothstepf(NARROW_ASPECT, WIDE_ASPECT, aspect);
    const float yaw = shot->yaw * (1.0f - ASTERN_SHARE * (1.0f - wide));
    /* Looking down lifts the eye over the ship. */
    const hc_orbit_pose pose = {.yaw = yaw + look->yaw,
                                .pitch = shot->pitch - hc_minf(look->pitch, 0.0f),
                                .zoom = look->zoom};
    hc_vec3 eye = hc_ring_unbend(hc_orbit_eye(pose, subject, shot->distance * pull));
    const float terrain =
        hc_ring_max_height(sim->settings, &sim->breath, fabsf(eye.x) + HC_RING_CLEARANCE);
    eye.y = smooth_max(eye.y, terrain + HC_RING_CLEARANCE, LIFT_SOFTNESS);
    eye = hc_ring_bend(eye);

    const hc_vec3 to_ship = hc_v3_sub(subject, eye);
    const float dip = hc_atan2f(to_ship.y, sqrtf(to_ship.x * to_ship.x + to_ship.z * to_ship.z));
    /* Close up, the ship comes to the middle of the picture. */
    const float aside = 1.0f - 0.75f * hc_clampf(look->zoom, 0.0f, 1.0f);
    const float gaze = dip + shot->tilt * aside;
    const hc_mat4 facing = hc_mat4_place(eye, pose.yaw + shot->pan * aside * wide, gaze,
                                         shot->roll + BANK_SHARE * flight->bank, 1.0f);
    return (hc_camera){.eye = eye,
                       .target = hc_mat4_point(&facing, hc_v3(0, 0, -hc_v3_length(to_ship))),
                       .up = hc_mat4_direction(&facing, hc_v3(0, 1, 0)),
                       .fov_y = hc_fov_for_aspect(shot->fov, aspect, NARROW_ASPECT),
                       .z_near = 1.0f};
}
