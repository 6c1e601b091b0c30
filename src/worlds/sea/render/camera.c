#include "worlds/sea/render/camera.h"

#include "ui/font.h"
#include "worlds/sea/art/scene.h"

/* The opening's timetable, in seconds: the land rises, the trees grow, and the camera descends. */
#define RISE_FROM_S 0.4f
#define RISE_TO_S 5.4f
#define GROW_TO_S 6.6f
#define DESCENT_FROM_S 5.6f

#define TECTONIC_SPAN 22.0f /* of equation 3's time: by then 99% of the movement is done */
#define MAP_FOV_RAD 0.6f
#define HINTS_DOTS 70.0f /* what the hints cover, and the height of the swimmer's label */
#define NARROWEST_SWIMMING_ASPECT 0.75f /* that has room for the arms */
#define NARROWEST_AERIAL_ASPECT 1.0f    /* and for the coast */

static const hc_vec3 EYES = {0.0f, 0.07f, 0.1f}; /* in the body's frame */

typedef struct pose {
    hc_vec3 eye;
    float yaw, pitch, roll, fov;
} pose;

/* The head dips at each footfall, and the more so at speed. */
static float bob_of(const hc_sea_sim *sim) {
    const float speed = hc_sea_level_distance(hc_v3(0, 0, 0), sim->swimmer.velocity);
    return -hc_sea_eyes.bob_m * sim->swimmer.upright * hc_smoothstepf(0.0f, 3.5f, speed) *
           hc_cosf(2.0f * HC_TAU_F * sim->walker.stride);
}

static float swing(uint64_t tick, double period_s) {
    return hc_sinf(HC_TAU_F * hc_tick_phase(tick, period_s));
}

/* How far the swell has raised the swimmer. It does not lift one who stands. */
static float lift_of(const hc_sea_sim *sim) {
    const hc_swell swell = hc_sea_sim_swell(sim);
    return hc_sea_swell_lift(&swell, sim->swimmer.position) *
           hc_hermitef(1.0f - sim->swimmer.upright);
}

/* The eyes keep clear of the surface, and ride the waves while they are near it. The heave, pitch
 * and roll have unlike periods, so that the rocking does not seem to repeat; all were chosen by
 * eye. */
static pose swimming_pose(const hc_sea_sim *sim) {
    const hc_sea_swimmer *swimmer = &sim->swimmer;
    const hc_mat4 body = hc_sea_swimmer_frame(swimmer);
    const float sunk = hc_hermitef(sim->camera.sunk);
    const float rocking = sim->settings->waves * (1.0f - swimmer->upright) *
                          hc_smoothstepf(-2.0f, 0.0f, swimmer->position.y);
    pose p = {.eye = hc_mat4_point(&body, EYES), .yaw = swimmer->yaw, .fov = hc_sea_eyes.fov};
    const float above = hc_maxf(p.eye.y, hc_sea_eyes.above_m) +
                        hc_sea_eyes.heave_m * rocking * swing(sim->tick, hc_sea_eyes.heave_s);
    const float clear = hc_lerpf(above, hc_minf(p.eye.y, -hc_sea_eyes.below_m), sunk);
    /* A diver goes straight through. */
    p.eye.y = hc_lerpf(clear, p.eye.y, hc_smoothstepf(0.0f, 0.5f, swimmer->upright)) + lift_of(sim);
    p.pitch = swimmer->pitch + hc_lerpf(hc_sea_eyes.pitch_above, hc_sea_eyes.pitch_below, sunk) +
              hc_sea_eyes.pitch * rocking * swing(sim->tick, hc_sea_eyes.pitch_s);
    p.roll = hc_sea_eyes.roll * rocking * swing(sim->tick, hc_sea_eyes.roll_s) +
             hc_sea_eyes.bank_s * swimmer->spin * (1.0f - swimmer->upright);
    p.eye.y += bob_of(sim);
    return p;
}

/* From the south: low among the first islands, then drawing back to take in the whole coast. */
static pose aerial_pose(float seconds) {
    const float back = hc_smoothstepf(-1.0f, GROW_TO_S, seconds);
    const float yaw = hc_sea_aerial.turn_rad_s * seconds + hc_sea_aerial.first_yaw;
    const float distance = hc_lerpf(hc_sea_aerial.near_m, hc_sea_aerial.far_m, back);
    const float height = hc_lerpf(hc_sea_aerial.low_m, hc_sea_aerial.high_m, back);
    return (pose){.eye = {distance * hc_sinf(yaw), height, distance * hc_cosf(yaw)},
                  .yaw = yaw,
                  .pitch = hc_lerpf(hc_sea_aerial.near_pitch, hc_sea_aerial.far_pitch, back),
                  .fov = hc_sea_aerial.fov};
}

/* What the top-down view must show: a middle, and half the width and length about it. */
typedef struct area {
    hc_vec3 middle, half;
} area;

static area area_of_race(const hc_sea_sim *sim) {
    hc_vec3 low = sim->swimmer.position;
    hc_vec3 high = low;
    for (const hc_vec3 *at = sim->race.buoys; at < sim->race.buoys + sim->race.count; at++) {
        low = hc_v3(hc_minf(low.x, at->x), 0.0f, hc_minf(low.z, at->z));
        high = hc_v3(hc_maxf(high.x, at->x), 0.0f, hc_maxf(high.z, at->z));
    }
    return (area){.middle = hc_v3_lerp(low, high, 0.5f),
                  .half = hc_v3_scale(hc_v3_sub(high, low), 0.8f)};
}

/* Straight down, from the height at which the mask, or the buoys if there are any, fill the view
 * with 4% to spare. If the swimmer would be in the `covered` share at the bottom, it draws back
 * with the top edge held still. */
static pose map_pose(const hc_sea_sim *sim, float aspect, float covered) {
    const area race = area_of_race(sim);
    const float zoom = hc_hermitef(sim->race.shown);
    const hc_vec3 middle = hc_v3_scale(race.middle, zoom);
    const hc_vec3 shown = hc_v3_lerp(
        hc_v3(sim->terrain.half_width_m, 0.0f, sim->terrain.half_length_m), race.half, zoom);
    const float per_half = hc_cosf(MAP_FOV_RAD / 2.0f) / hc_sinf(MAP_FOV_RAD / 2.0f);
    const float fitted = hc_maxf(1.04f * hc_maxf(shown.z, shown.x / aspect), 400.0f / per_half);
    const float half =
        hc_maxf(fitted, (fitted + sim->swimmer.position.z - middle.z) / (2.0f - 2.0f * covered));
    return (pose){.eye = {middle.x, half * per_half, middle.z + half - fitted},
                  .pitch = -HC_PI_F / 2.0f,
                  .fov = MAP_FOV_RAD};
}

/* Blends two poses by exponential interpolation: the distance grows by ratios, so that the speed
 * suits the height all the way. Before easing, it ends `ratio` times as fast as it began. */
static pose rise(pose low, pose high, float t) {
    if (t <= 0.0f) {
        return low;
    }
    const float ratio = 60.0f;
    const float eased = hc_smoothstepf(0.0f, 1.0f, t);
    const float way = (hc_powf(ratio, eased) - 1.0f) / (ratio - 1.0f);
    const float turn = hc_smoothstepf(0.05f, 0.8f, t);
    return (pose){.eye = hc_v3_lerp(low.eye, high.eye, way),
                  .yaw = low.yaw + turn * hc_wrap_angle(high.yaw - low.yaw),
                  .pitch = hc_lerpf(low.pitch, high.pitch, turn),
                  .roll = low.roll * (1.0f - turn),
                  .fov = hc_lerpf(low.fov, high.fov, eased)};
}

static hc_sea_shot shot_of(const hc_sea_sim *sim, float aspect, float covered) {
    const float seconds = sim->camera.opening_s;
    const float aloft =
        hc_minf((HC_SEA_OPENING_S - seconds) / (HC_SEA_OPENING_S - DESCENT_FROM_S), 1.0f);
    pose swimming = swimming_pose(sim);
    pose aerial = aerial_pose(seconds);
    swimming.fov = hc_fov_for_aspect(swimming.fov, aspect, NARROWEST_SWIMMING_ASPECT);
    aerial.fov = hc_fov_for_aspect(aerial.fov, aspect, NARROWEST_AERIAL_ASPECT);
    pose now = rise(swimming, aerial, aloft);
    now = rise(now, map_pose(sim, aspect, covered), sim->camera.map);
    const float away = hc_maxf(aloft, sim->camera.map);
    /* On its way, the camera keeps well clear of any hill. */
    const float ground_m = hc_sea_ground_height(&sim->terrain, now.eye);
    const float clearance = 1.0f + 0.6f * hc_smoothstepf(0.0f, 0.6f, away);
    now.eye.y =
        away > 0.0f && ground_m > 0.0f ? hc_maxf(now.eye.y, clearance * ground_m) : now.eye.y;

    /* Equation 3 starts at full speed, so its time is squared to make the land start gently. */
    const float time = hc_clampf((seconds - RISE_FROM_S) / (RISE_TO_S - RISE_FROM_S), 0.0f, 1.0f);
    /* The near plane and the stereo focus recede with height, where nothing is close by. */
    const hc_mat4 frame = hc_mat4_place(now.eye, now.yaw, now.pitch, now.roll, 1.0f);
    const float height = hc_maxf(now.eye.y - hc_maxf(sim->swimmer.position.y, 0.0f), 0.0f);
    hc_sea_shot shot = {.camera = {.eye = now.eye,
                                   .target = hc_mat4_point(&frame, hc_v3(0, 0, -100.0f)),
                                   .up = hc_v3_load(&frame.m[4]),
                                   .fov_y = now.fov,
                                   .z_near = 0.04f + 0.004f * height,
                                   .focus = 1.5f + height},
                        .progress = hc_sea_tectonics_progress(TECTONIC_SPAN * time * time) /
                                    hc_sea_tectonics_progress(TECTONIC_SPAN),
                        .growth = hc_smoothstepf(RISE_TO_S - 0.6f, GROW_TO_S, seconds),
                        .away = away,
                        .caption = hc_smoothstepf(0.1f, 0.9f, seconds) *
                                   hc_smoothstepf(GROW_TO_S, RISE_TO_S, seconds),
                        .body = hc_sea_swimmer_frame(&sim->swimmer)};
    /* The arms go with the eye, and drop out of sight as it leaves the swimmer. */
    const hc_vec3 carried = hc_v3_add(hc_v3_sub(now.eye, swimming.eye),
                                      hc_v3(0, lift_of(sim) - 60.0f * away * away, 0));
    hc_v3_store(&shot.body.m[12], hc_v3_add(sim->swimmer.position, carried));
    return shot;
}

hc_sea_shot hc_sea_shot_of(const hc_sea_sim *sim, float aspect) {
    return shot_of(sim, aspect, 0.0f);
}

hc_sea_shot hc_sea_shot_in(const hc_sea_sim *sim, const hc_view *view) {
    const float dots = (float)view->height / (float)hc_canvas_scale(view->width, view->height);
    return shot_of(sim, (float)view->width / (float)view->height, hc_minf(HINTS_DOTS / dots, 0.4f));
}
