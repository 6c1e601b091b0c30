#include "worlds/dream/sim/camera.h"

#include "base/easing.h"

/* Lengths are in units and angles in radians. All were chosen by eye. */
#define DISTANCE 39.0f
#define FOV_Y 0.86f
#define NARROWEST_ASPECT 1.0f /* a frame any narrower sees more above and below instead */
#define Z_NEAR 4.0f
#define GLANCE_PER_PIXEL 0.006f
#define GLANCE_PER_TICK 0.05f
#define ELEVATION 0.3f       /* of the camera, seen from the bird */
#define SIDE_ELEVATION 0.13f /* more, from in front or the side, or the wings would be edge on */
#define AIM_ABOVE 0.215f     /* of the middle of the picture, above the bird */

/* From dead behind, a bird's neck and legs would lie upright in the picture, as if it stood. So the
 * camera looks over its left shoulder, and in a wide picture turns back towards the way ahead. */
static const float SHOULDER = 0.38f, AIM_ASIDE = 0.26f, WIDE_ASPECT = 1.7f;

/* What skimming adds to the distance and the elevation, and takes from the aim. */
static const float SKIM_DISTANCE = 17.0f, SKIM_ELEVATION = -0.02f, SKIM_AIM = 0.09f;
#define SKIM_REST 0.002f
#define SKIM_SPRING 0.035f /* radians a tick */

/* The part of the gap to the bird's own angle that the camera closes in a tick. */
#define YAW_EASE 0.045f
#define PITCH_EASE 0.035f
#define BANK_EASE 0.025f
static const float GLANCE_RETURN_EASE = 0.02f, SWING_GAIN = 0.04f, SWING_EASE = 0.15f;

/* The highest that a glance and the camera go, and the parts of the bird's angles that it takes. */
static const float HIGHEST_GLANCE = 0.8f, HIGHEST_ELEVATION = 1.3f;
static const float PITCH_SHARE = 0.7f, CLIMB_AIM_SHARE = 0.09f, BANK_SHARE = 0.16f;

/* The button for each view, and its angle round the bird. The front view is a three-quarter one, to
 * show the neck. */
static const struct {
    hc_button button;
    float swing;
} VIEWS[] = {[HC_DREAM_BEHIND] = {HC_BUTTON_ARROW_DOWN, 0.0f},
             [HC_DREAM_LEFT] = {HC_BUTTON_ARROW_LEFT, 1.45f},
             [HC_DREAM_FRONT] = {HC_BUTTON_ARROW_UP, 2.65f},
             [HC_DREAM_RIGHT] = {HC_BUTTON_ARROW_RIGHT, -1.45f}};

hc_dream_camera hc_dream_camera_start(hc_dream_camera_kind kind, const hc_dream_flight *flight) {
    return (hc_dream_camera){.kind = kind, .yaw = flight->yaw, .swing = VIEWS[kind].swing};
}

static void glance(hc_dream_camera *camera, const hc_input *input) {
    const float x =
        GLANCE_PER_PIXEL * input->look_x + GLANCE_PER_TICK * hc_input_axis(input, HC_AXIS_RIGHT_X);
    const float y = GLANCE_PER_PIXEL * input->look_y -
                    GLANCE_PER_TICK / 2.0f * hc_input_axis(input, HC_AXIS_RIGHT_Y);
    const float spring = hc_input_held(input, HC_BUTTON_PRIMARY) ? 0.0f : GLANCE_RETURN_EASE;
    camera->glance_x = hc_ease_then_snap(hc_wrap_angle(camera->glance_x + x), 0.0f, spring);
    camera->glance_y = hc_ease_then_snap(
        hc_clampf(camera->glance_y + y, -ELEVATION, HIGHEST_GLANCE), 0.0f, spring);
}

void hc_dream_camera_tick(hc_dream_camera *camera, const hc_dream_flight *flight,
                          const hc_tick *tick) {
    for (hc_dream_camera_kind kind = HC_DREAM_BEHIND; kind <= HC_DREAM_RIGHT; kind++) {
        if (tick->pressed >> VIEWS[kind].button & 1) {
            camera->kind = kind;
        }
    }
    /* Easing the rate, not the angle, makes a damped spring, which starts gently. */
    const float to_swing = hc_wrap_angle(VIEWS[camera->kind].swing - camera->swing);
    camera->swing_rate = hc_ease_then_snap(camera->swing_rate, SWING_GAIN * to_swing, SWING_EASE);
    camera->swing = hc_wrap_angle(camera->swing + camera->swing_rate);
    camera->yaw = hc_wrap_angle(camera->yaw + YAW_EASE * hc_wrap_angle(flight->yaw - camera->yaw));
    camera->pitch = hc_ease_then_snap(camera->pitch, flight->pitch.angle, PITCH_EASE);
    camera->bank = hc_ease_then_snap(camera->bank, flight->bank.angle, BANK_EASE);
    camera->low_rate = hc_ease_spring(camera->low_rate, flight->low - camera->low, SKIM_SPRING);
    camera->low += camera->low_rate;
    if (flight->low == 0.0f && camera->low < SKIM_REST) {
        camera->low = camera->low_rate = 0.0f;
    }
    glance(camera, &tick->input);
}

hc_camera hc_dream_camera_view(const hc_dream_camera *camera, const hc_dream_flight *flight,
                               float aspect) {
    const float following = hc_maxf(hc_cosf(camera->swing), 0.0f);
    const float swing = camera->swing + camera->glance_x + SHOULDER * following * following;
    const float distance = DISTANCE + SKIM_DISTANCE * camera->low;
    const float behind = hc_cosf(swing); /* 1 from behind, -1 from the front */
    const float elevation =
        hc_clampf(ELEVATION + SIDE_ELEVATION * (1.0f - following) + SKIM_ELEVATION * camera->low +
                      camera->glance_y - PITCH_SHARE * camera->pitch * behind,
                  0.0f, HIGHEST_ELEVATION);
    const hc_vec3 level = hc_dream_heading(camera->yaw - swing);
    hc_vec3 eye = hc_v3_add_scaled(flight->position, level, -distance * hc_cosf(elevation));
    eye.y += distance * hc_sinf(elevation);
    /* The near wing needs room below when seen from the side, and so do the legs in a climb. */
    const float aim = AIM_ABOVE * (0.6f + 0.4f * behind * behind) -
                      CLIMB_AIM_SHARE * hc_maxf(camera->pitch, 0.0f) - SKIM_AIM * camera->low -
                      elevation;
    const float aside =
        AIM_ASIDE * following * following * hc_smoothstepf(NARROWEST_ASPECT, WIDE_ASPECT, aspect);
    const hc_vec3 look =
        hc_v3_add(hc_v3_scale(hc_dream_heading(camera->yaw - swing + aside), hc_cosf(aim)),
                  hc_v3(0, hc_sinf(aim), 0));
    const float lean = BANK_SHARE * camera->bank * behind;
    return (hc_camera){.eye = eye,
                       .target = hc_v3_add_scaled(eye, look, 1000.0f), /* far, for a steady aim */
                       .up = {level.z * lean, 1.0f, -level.x * lean},
                       .fov_y = hc_fov_for_aspect(FOV_Y, aspect, NARROWEST_ASPECT),
                       .z_near = Z_NEAR,
                       .focus = 2.0f * DISTANCE};
}
