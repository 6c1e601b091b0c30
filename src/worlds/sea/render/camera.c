#include "worlds/sea/render/camera.h"

/* The opening's timetable, in seconds. */
#define RISE_FROM_S 0.4f
#define RISE_TO_S 5.4f
#define GROW_TO_S 6.6f
#define DESCENT_FROM_S 5.6f
#define SWIM_FROM_S 11.2f
#define OPENING_S 12.5f
#define SKIP_SPEED 14.0f

#define TECTONIC_SPAN 22.0f /* of equation 3's time: by then 99% of the movement is done */
#define MAP_RISE_S 1.6f
#define DUCK_S 0.22f
#define SWIMMING_FOV_RAD 1.16f
#define AERIAL_FOV_RAD 0.85f
#define MAP_FOV_RAD 0.6f
#define EYES_ABOVE_M 0.22f /* the least, with the head lifted to breathe */
#define EYES_BELOW_M 0.08f

static const hc_vec3 EYES = {0.0f, 0.07f, 0.1f}; /* in the body's frame */

typedef struct pose {
    hc_vec3 eye;
    float yaw, pitch, roll, fov;
} pose;

hc_sea_camera hc_sea_camera_start(bool opening, bool top_down) {
    return (hc_sea_camera){.opening_s = opening ? 0.0f : OPENING_S, .map = top_down};
}

void hc_sea_camera_tick(hc_sea_camera *camera, const hc_tick *tick, const hc_sea_swimmer *swimmer,
                        bool top_down) {
    const uint32_t map_button = 1u << HC_BUTTON_MAP;
    camera->skipping |= (tick->pressed & ~map_button) != 0;
    camera->map_toggled ^= (tick->pressed & map_button) != 0;
    camera->opening_s = hc_approachf(camera->opening_s, OPENING_S,
                                     (camera->skipping ? SKIP_SPEED : 1.0f) * HC_TICK_S);
    camera->map =
        hc_approachf(camera->map, top_down != camera->map_toggled, HC_TICK_S / MAP_RISE_S);
    camera->sunk = hc_approachf(camera->sunk, swimmer->under, HC_TICK_S / DUCK_S);
}

bool hc_sea_camera_arrived(const hc_sea_camera *camera) {
    return camera->opening_s >= SWIM_FROM_S;
}

static float swing(uint64_t tick, double period_s) {
    return hc_sinf(HC_TAU_F * hc_tick_phase(tick, period_s));
}

/* The eyes keep clear of the surface, and ride the waves while they are above it. */
static pose swimming_pose(const hc_sea_camera *camera, const hc_sea_swimmer *swimmer, uint64_t tick,
                          float waves) {
    const hc_mat4 body = hc_sea_swimmer_frame(swimmer);
    const float sunk = hc_smoothstepf(0.0f, 1.0f, camera->sunk);
    const float rocking = waves * hc_smoothstepf(-2.0f, 0.0f, swimmer->position.y);
    hc_vec3 eye = hc_mat4_point(&body, EYES);
    const float above = hc_maxf(eye.y, EYES_ABOVE_M) + 0.022f * rocking * swing(tick, 3.4);
    eye.y = hc_lerpf(above, hc_minf(eye.y, -EYES_BELOW_M), sunk);
    return (pose){eye, swimmer->yaw,
                  swimmer->pitch + hc_lerpf(-0.04f, 0.06f, sunk) +
                      0.012f * rocking * swing(tick, 4.3),
                  0.02f * rocking * swing(tick, 5.3) + 0.07f * swimmer->spin, SWIMMING_FOV_RAD};
}

/* From the south: low among the first islands, then drawing back to take in the whole coast. */
static pose aerial_pose(float seconds) {
    const float back = hc_smoothstepf(-1.0f, GROW_TO_S, seconds);
    const float yaw = 0.03f * seconds - 0.22f;
    const float distance = hc_lerpf(600.0f, 790.0f, back);
    return (pose){
        {distance * hc_sinf(yaw), hc_lerpf(105.0f, 320.0f, back), distance * hc_cosf(yaw)},
        yaw,
        hc_lerpf(-0.13f, -0.31f, back),
        0.0f,
        AERIAL_FOV_RAD};
}

static pose map_pose(const hc_sea_terrain *terrain, float aspect) {
    const float half = 1.04f * hc_maxf(terrain->half_length_m, terrain->half_width_m / aspect);
    const float height = half * hc_cosf(MAP_FOV_RAD / 2.0f) / hc_sinf(MAP_FOV_RAD / 2.0f);
    return (pose){{0.0f, hc_maxf(height, 400.0f), 0.0f}, 0.0f, -HC_PI_F / 2.0f, 0.0f, MAP_FOV_RAD};
}

/* Distance grows by ratios, so that the speed suits the height all the way. */
static pose rise(const pose *low, const pose *high, float t) {
    const float ratio = 60.0f;
    const float eased = hc_smoothstepf(0.0f, 1.0f, t);
    const float way = (hc_powf(ratio, eased) - 1.0f) / (ratio - 1.0f);
    const float turn = hc_smoothstepf(0.05f, 0.8f, t);
    if (t <= 0.0f) {
        return *low;
    }
    return (pose){hc_v3_lerp(low->eye, high->eye, way),
                  low->yaw + turn * hc_wrap_angle(high->yaw - low->yaw),
                  hc_lerpf(low->pitch, high->pitch, turn), low->roll * (1.0f - turn),
                  hc_lerpf(low->fov, high->fov, eased)};
}

static hc_camera camera_of(const pose *p) {
    const hc_mat4 frame = hc_mat4_place(p->eye, p->yaw, p->pitch, p->roll, 1.0f);
    const float height = hc_maxf(p->eye.y, 0.0f);
    return (hc_camera){.eye = p->eye,
                       .target = hc_mat4_point(&frame, hc_v3(0, 0, -100.0f)),
                       .up = hc_v3_load(&frame.m[4]),
                       .fov_y = p->fov,
                       .z_near = 0.04f + 0.004f * height,
                       .focus = 1.5f + height};
}

hc_sea_shot hc_sea_camera_shot(const hc_sea_camera *camera, const hc_sea_swimmer *swimmer,
                               const hc_sea_terrain *terrain, uint64_t tick, float aspect,
                               float waves) {
    const float seconds = camera->opening_s;
    const float aloft = hc_minf((OPENING_S - seconds) / (OPENING_S - DESCENT_FROM_S), 1.0f);
    const pose swimming = swimming_pose(camera, swimmer, tick, waves);
    const pose aerial = aerial_pose(seconds);
    const pose map = map_pose(terrain, aspect);
    pose now = rise(&swimming, &aerial, aloft);
    now = rise(&now, &map, camera->map);
    const float away = hc_maxf(aloft, camera->map);
    const float ground_m = hc_sea_ground_height(terrain, now.eye.x, now.eye.z);
    now.eye.y = away > 0.0f && ground_m > 0.0f ? hc_maxf(now.eye.y, 1.6f * ground_m) : now.eye.y;

    const float time = hc_clampf((seconds - RISE_FROM_S) / (RISE_TO_S - RISE_FROM_S), 0.0f, 1.0f);
    hc_sea_shot shot = {.camera = camera_of(&now),
                        .progress = hc_sea_tectonics_progress(TECTONIC_SPAN * time * time) /
                                    hc_sea_tectonics_progress(TECTONIC_SPAN),
                        .growth = hc_smoothstepf(RISE_TO_S - 0.6f, GROW_TO_S, seconds),
                        .away = away,
                        .map = camera->map,
                        .caption = hc_smoothstepf(0.1f, 0.9f, seconds) *
                                   hc_smoothstepf(GROW_TO_S, RISE_TO_S, seconds),
                        .body = hc_sea_swimmer_frame(swimmer)};
    /* The arms go with the eye, and drop out of sight as it leaves the swimmer. */
    const hc_vec3 carried =
        hc_v3_add(hc_v3_sub(now.eye, swimming.eye), hc_v3(0, -60.0f * away * away, 0));
    hc_v3_store(&shot.body.m[12], hc_v3_add(swimmer->position, carried));
    return shot;
}
