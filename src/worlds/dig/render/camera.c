#include "worlds/dig/render/camera.h"

#define NEAR_PLANE 0.15f
#define FOCUS 10.0f         /* where the eyes converge, in stereo */
#define SPEED_WIDENING 0.2f /* of the field of view, at top speed */
#define CROUCH_DEPTH 0.55f
#define MAP_HEIGHT 330.0f
#define NARROWEST_ASPECT 0.75f
#define ENDLESS_MAP_SPAN 0.6f
#define MAP_SPAN 0.335f /* the tangent of half the angle that takes in the island */

hc_dig_camera hc_dig_camera_of(const hc_dig_sim *sim, const hc_view *view) {
    const float aspect = (float)view->width / (float)view->height;
    const hc_dig_player *player = &sim->player;
    const hc_dig_feedback *feedback = &sim->feedback;
    const float map = hc_smoothstepf(0, 1, feedback->map);
    /* c^2 (1 - c) peaks at 4/27 when c is 2/3, so 6.75 scales it to 1: a quick dip and a slow
     * rise. */
    const float dip =
        feedback->crouch * feedback->crouch * (1 - feedback->crouch) * 6.75f * CROUCH_DEPTH;
    const float fov = sim->settings->field_of_view * (HC_PI_F / 180) *
                      (1 + SPEED_WIDENING * feedback->speed_zoom);
    const hc_mat4 turn =
        hc_mat4_place(hc_v3(0, 0, 0), player->yaw * (1 - map),
                      hc_lerpf(player->pitch, -HC_PI_F / 2, map), feedback->lean * (1 - map), 1);
    hc_dig_camera camera = {.forward = hc_mat4_direction(&turn, hc_v3(0, 0, -1)),
                            .right = hc_mat4_direction(&turn, hc_v3(1, 0, 0)),
                            .up = hc_mat4_direction(&turn, hc_v3(0, 1, 0)),
                            .map = map};
    /* The map of endless land is wider, and has the player at its middle. */
    const hc_vec3 above =
        sim->atlas ? hc_v3(player->eye.x, MAP_HEIGHT, player->eye.z) : hc_dig_middle(MAP_HEIGHT);
    const hc_vec3 eye = hc_v3_lerp(hc_dig_raised(player->eye, -dip), above, map);
    camera.desc = (hc_camera){
        .eye = eye,
        .target = hc_v3_add_scaled(eye, camera.forward, hc_lerpf(FOCUS, MAP_HEIGHT, map)),
        .up = camera.up,
        .fov_y = hc_lerpf(
            hc_fov_for_aspect(fov, aspect, NARROWEST_ASPECT),
            2 * hc_atan2f(sim->atlas ? ENDLESS_MAP_SPAN : MAP_SPAN, hc_minf(aspect, 1)), map),
        .z_near = hc_lerpf(NEAR_PLANE, 5, map * map),
        .z_far = HC_DIG_FAR_PLANE};
    camera.matrices = hc_view_matrices(view, &camera.desc);
    return camera;
}
