#include "scenery/orbit.h"

#include "base/easing.h"

#define DRAG_RAD_PER_PIXEL 0.005f
#define TURN_RAD_PER_TICK 0.025f
#define ZOOM_PER_NOTCH 0.2f
#define ZOOM_PER_TICK 0.02f

/* The part of the way that is covered in a tick. */
#define FOLLOW 0.14f
#define RETURN 0.015f

#define LN_2 0.69314718f

static void take_input(hc_orbit_pose *goal, const hc_input *input) {
    const float right =
        hc_input_steer(input, HC_BUTTON_ARROW_LEFT, HC_BUTTON_ARROW_RIGHT, HC_AXIS_RIGHT_X) +
        hc_input_steer(input, HC_BUTTON_LEFT, HC_BUTTON_RIGHT, HC_AXIS_LEFT_X);
    const float up =
        hc_input_steer(input, HC_BUTTON_ARROW_DOWN, HC_BUTTON_ARROW_UP, HC_AXIS_RIGHT_Y);
    const float in = hc_input_steer(input, HC_BUTTON_BACK, HC_BUTTON_FORWARD, HC_AXIS_LEFT_Y);

    /* A drag takes hold of the subject, so the eye goes the other way. */
    goal->yaw += right * TURN_RAD_PER_TICK - (float)input->look_x * DRAG_RAD_PER_PIXEL;
    goal->pitch += up * TURN_RAD_PER_TICK + (float)input->look_y * DRAG_RAD_PER_PIXEL;
    goal->zoom += in * ZOOM_PER_TICK + (float)input->wheel * ZOOM_PER_NOTCH;
    goal->pitch = hc_clampf(goal->pitch, -HC_ORBIT_MAX_PITCH, HC_ORBIT_MAX_PITCH);
    goal->zoom = hc_clampf(goal->zoom, HC_ORBIT_MIN_ZOOM, HC_ORBIT_MAX_ZOOM);
}

static void ease(hc_orbit_pose *pose, hc_orbit_pose towards, float part) {
    pose->yaw = hc_ease(pose->yaw, towards.yaw, part);
    pose->pitch = hc_ease(pose->pitch, towards.pitch, part);
    pose->zoom = hc_ease(pose->zoom, towards.zoom, part);
}

void hc_orbit_tick(hc_orbit *orbit, const hc_input *input) {
    take_input(&orbit->goal, input);
    ease(&orbit->now, orbit->goal, FOLLOW);

    /* Both lose their whole turns together, so that the yaw keeps its precision for ever. */
    const float whole_turns = orbit->now.yaw - hc_wrap_angle(orbit->now.yaw);
    orbit->now.yaw -= whole_turns;
    orbit->goal.yaw -= whole_turns;
}

void hc_orbit_return(hc_orbit *orbit, hc_orbit_pose home) {
    home.yaw = orbit->goal.yaw + hc_wrap_angle(home.yaw - orbit->goal.yaw);
    ease(&orbit->goal, home, RETURN);
}

hc_vec3 hc_orbit_eye(hc_orbit_pose pose, hc_vec3 target, float distance) {
    const float level = hc_cosf(pose.pitch);
    const hc_vec3 away = {hc_sinf(pose.yaw) * level, hc_sinf(pose.pitch),
                          hc_cosf(pose.yaw) * level};
    return hc_v3_add_scaled(target, away, distance * hc_expf(-pose.zoom * LN_2));
}
