#include "worlds/sea/sim/pilot.h"

#include "base/easing.h"

#define IDLE_TICKS (12 * HC_TICKS_PER_SECOND) /* without input, before the autopilot takes over */
#define LOOK_RAD_PER_PIXEL 0.0028f
#define LOOK_RAD_S 1.1f /* by the arrow keys */

#define SIGHTSEEING_RAD 0.85f  /* how far the autopilot bears towards the land, to see it */
#define AGROUND_M 1.0f         /* it turns away from water this shallow */
#define FIRST_SWIM_S 4.0f      /* at the surface, before the first dive */
#define SURFACE_SWIM_S 17.0f   /* and between dives */
#define CRUISING_HEIGHT_M 2.1f /* over the ground */
#define CLIMB_M_S 0.42f        /* what it counts on when it budgets its air */
#define SPARE_AIR 0.15f        /* the share of a breath that it means to surface with */
#define MOST_TURN_RAD_S 0.35f
#define MOST_TILT_RAD_S 0.4f

static float held(const hc_input *input, hc_button minus, hc_button plus) {
    return (float)(hc_input_held(input, plus) - hc_input_held(input, minus));
}

static hc_sea_stroke chosen_stroke(const hc_input *input) {
    if (hc_input_held(input, HC_BUTTON_GRAB)) {
        return HC_SEA_STROKE_CRAWL;
    }
    if (hc_input_held(input, HC_BUTTON_FORWARD) || hc_input_held(input, HC_BUTTON_PRIMARY)) {
        return HC_SEA_STROKE_BREAST;
    }
    return hc_input_held(input, HC_BUTTON_BACK) || hc_input_held(input, HC_BUTTON_SECONDARY)
               ? HC_SEA_STROKE_BACK
               : HC_SEA_STROKE_NONE;
}

/* Turns and tilts gather and lose speed gently; `quickness` is in 1/s. */
static void ease_look(hc_sea_pilot *pilot, hc_sea_controls *controls, float turn_rate,
                      float tilt_rate, float quickness) {
    pilot->turn_rate = hc_ease(pilot->turn_rate, turn_rate, quickness * HC_TICK_S);
    pilot->tilt_rate = hc_ease(pilot->tilt_rate, tilt_rate, quickness * HC_TICK_S);
    controls->turn += pilot->turn_rate * HC_TICK_S;
    controls->tilt += pilot->tilt_rate * HC_TICK_S;
}

static hc_sea_controls by_player(hc_sea_pilot *pilot, const hc_input *input) {
    hc_sea_controls controls = {
        .stroke = chosen_stroke(input),
        .steer = held(input, HC_BUTTON_LEFT, HC_BUTTON_RIGHT),
        .kick = hc_input_held(input, HC_BUTTON_JUMP),
        .sticks = {{hc_input_axis(input, HC_AXIS_LEFT_X), hc_input_axis(input, HC_AXIS_LEFT_Y)},
                   {hc_input_axis(input, HC_AXIS_RIGHT_X), hc_input_axis(input, HC_AXIS_RIGHT_Y)}},
        .turn = -LOOK_RAD_PER_PIXEL * (float)input->look_x,
        .tilt = -LOOK_RAD_PER_PIXEL * (float)input->look_y};
    ease_look(pilot, &controls,
              LOOK_RAD_S * held(input, HC_BUTTON_ARROW_RIGHT, HC_BUTTON_ARROW_LEFT),
              LOOK_RAD_S * held(input, HC_BUTTON_ARROW_DOWN, HC_BUTTON_ARROW_UP), 9.0f);
    return controls;
}

/* A dive ends when the air that is left will only just do for the climb. */
static void plan_dive(hc_sea_pilot *pilot, const hc_sea_swimmer *swimmer, float breath_s) {
    if (pilot->diving) {
        const float needed_s = -swimmer->position.y / CLIMB_M_S + SPARE_AIR * breath_s;
        pilot->diving = swimmer->air * breath_s > needed_s;
        return;
    }
    pilot->surface_s = swimmer->under ? 0.0f : pilot->surface_s + HC_TICK_S;
    if (pilot->surface_s > (pilot->dives ? SURFACE_SWIM_S : FIRST_SWIM_S)) {
        pilot->diving = true;
        pilot->dives++;
        pilot->surface_s = 0.0f;
    }
}

/* Terrain following: the gentlest dive, or steepest climb, that any of the next few metres calls
 * for, probed 0.6 m to each side. A slope serves as its own angle, which is near enough. */
static float diving_pitch(const hc_sea_swimmer *swimmer, const hc_sea_terrain *terrain) {
    const hc_vec3 ahead = hc_sea_ahead(swimmer->yaw);
    const hc_vec3 left = {ahead.z * 0.6f, 0.0f, -ahead.x * 0.6f};
    float slope = -0.75f;
    for (int step = 0; step < 7; step++) {
        const hc_vec3 place = hc_v3_add_scaled(swimmer->position, ahead, (float)step);
        const float top = hc_maxf(hc_sea_solid_height(terrain, hc_v3_add(place, left)),
                                  hc_sea_solid_height(terrain, hc_v3_sub(place, left)));
        const float wanted = top + hc_minf(CRUISING_HEIGHT_M, -0.65f * top);
        slope = hc_maxf(slope, (hc_minf(wanted, 0.0f) - place.y) / (2.0f + 0.7f * (float)step));
    }
    return hc_minf(slope - 0.13f, 0.4f); /* buoyancy has to be swum against */
}

/* Within the next 10 m. */
static bool runs_aground(const hc_sea_terrain *terrain, hc_vec3 at, hc_vec3 ahead) {
    for (int i = 0; i < 4; i++) {
        at = hc_v3_add_scaled(at, ahead, 2.5f);
        if (hc_sea_ground_height(terrain, at) > -AGROUND_M) {
            return true;
        }
    }
    return false;
}

/* A sightseer follows the course loosely, but only where there is depth to spare. */
float hc_sea_pilot_heading(const hc_sea_terrain *terrain, hc_vec3 at, bool sightseeing) {
    const float depth = -hc_sea_ground_height(terrain, at);
    const float leisure = sightseeing ? hc_smoothstepf(1.5f, 3.5f, depth) : 0.0f;
    const hc_vec3 way = hc_sea_course_direction(terrain, at, hc_lerpf(24.0f, 90.0f, leisure));
    float yaw = hc_atan2f(-way.x, -way.z) + SIGHTSEEING_RAD * leisure;
    /* Always bearing right follows the shore round whatever is in the way. */
    for (int i = 0; i < 20 && runs_aground(terrain, at, hc_sea_ahead(yaw)); i++) {
        yaw -= HC_TAU_F / 20.0f;
    }
    return yaw;
}

/* Proportional control of yaw and pitch; the gains, in 1/s, were chosen by eye. It also steers with
 * its arms when it is over a quarter turn off course, and kicks once a stroke, after the pull. */
static hc_sea_controls by_autopilot(hc_sea_pilot *pilot, const hc_sea_swimmer *swimmer,
                                    const hc_sea_terrain *terrain) {
    const bool sightseeing = !pilot->diving && swimmer->position.y > -2.5f;
    const float off =
        hc_wrap_angle(hc_sea_pilot_heading(terrain, swimmer->position, sightseeing) - swimmer->yaw);
    const float rising_pitch = swimmer->under ? 0.45f : 0.0f;
    const float pitch = pilot->diving ? diving_pitch(swimmer, terrain) : rising_pitch;
    const bool crawl = !swimmer->under && !pilot->diving && pilot->dives % 2;
    const hc_sea_arm *arm = &swimmer->limbs.arms[HC_SEA_RIGHT];
    hc_sea_controls controls = {.stroke = crawl ? HC_SEA_STROKE_CRAWL : HC_SEA_STROKE_BREAST,
                                .steer = fabsf(off) > 1.6f ? hc_clampf(-off, -1, 1) : 0.0f,
                                .kick = arm->phase > 0.5f && arm->phase < 0.6f};
    ease_look(pilot, &controls, hc_clampf(0.45f * off, -MOST_TURN_RAD_S, MOST_TURN_RAD_S),
              hc_clampf(0.9f * (pitch - swimmer->pitch), -MOST_TILT_RAD_S, MOST_TILT_RAD_S), 3.0f);
    return controls;
}

hc_sea_controls hc_sea_pilot_tick(hc_sea_pilot *pilot, const hc_tick *tick,
                                  const hc_sea_swimmer *swimmer, const hc_sea_terrain *terrain,
                                  const hc_sea_settings *settings) {
    if (swimmer->air == 0.0f && swimmer->under) {
        hc_sea_controls controls = {.stroke = HC_SEA_STROKE_BREAST, .kick = true};
        ease_look(pilot, &controls, 0.0f, 1.2f * (1.1f - swimmer->pitch), 4.0f);
        pilot->diving = false;
        return controls;
    }
    if (!settings->autopilot || tick->idle_ticks < IDLE_TICKS) {
        pilot->diving = swimmer->under;
        pilot->surface_s = 0.0f;
        return by_player(pilot, &tick->input);
    }
    plan_dive(pilot, swimmer, settings->breath);
    return by_autopilot(pilot, swimmer, terrain);
}
