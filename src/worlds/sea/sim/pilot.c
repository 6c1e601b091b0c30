#include "worlds/sea/sim/pilot.h"

#include "base/easing.h"

#define IDLE_TICKS (12 * HC_TICKS_PER_SECOND) /* without input, before the autopilot takes over */
#define LOOK_RAD_PER_PIXEL 0.0028f
#define LOOK_RAD_S 1.1f /* by the arrow keys */

#define FIRST_SWIM_S 4.0f    /* at the surface, before the first dive */
#define SURFACE_SWIM_S 17.0f /* and between dives */

// clang-format off
/* The autopilot cruises `height_m` over the ground, or `height_share` of the depth if that is less.
 * It probes `ahead_m`, and `aside_m` to each side. It pitches down by `trim` against buoyancy. It
 * counts on `climb_m_s` when it budgets its air, and means to surface with `spare_air` of a breath.
 * Pitches are in radians. */
static const struct {
    int ahead_m;
    float height_m, climb_m_s, spare_air, aside_m, least_pitch, height_share, trim, most_pitch,
        rising_pitch;
} DIVE = {.ahead_m = 7, .height_m = 2.1f, .climb_m_s = 0.42f, .spare_air = 0.15f, .aside_m = 0.6f,
          .least_pitch = -0.75f, .height_share = 0.65f, .trim = 0.13f, .most_pitch = 0.4f,
          .rising_pitch = 0.45f};

/* The autopilot tries `headings` ways round, and turns away from water shallower than `aground_m`.
 * As the depth goes from `shallow_m` to `deep_m`, a sightseer's slack goes from tight to loose, and
 * it bears `landward_rad` towards the land. */
static const struct {
    int headings;
    float landward_rad, aground_m, shallow_m, deep_m, tight_m, loose_m;
} COURSE = {.headings = 20, .landward_rad = 0.85f, .aground_m = 1.0f, .shallow_m = 1.5f,
            .deep_m = 3.5f, .tight_m = 24.0f, .loose_m = 90.0f};

/* The autopilot's gains and greatest rates, and how far off course it steers with its arms. */
static const struct {
    float turn_rad_s, tilt_rad_s, arms_rad, turn_per_s, tilt_per_s;
} STEER = {.turn_rad_s = 0.35f, .tilt_rad_s = 0.4f, .arms_rad = 1.6f, .turn_per_s = 0.45f,
           .tilt_per_s = 0.9f};

/* On an errand it turns more briskly, and slows for a turn of over `sharp_rad`. It feels `ahead_m`
 * ahead for trunks, to pass them by `berth_m`, and climbs when it has been stopped for `climb_s`. On
 * foot it looks `downcast` radians below the slope of the next `outlook_m`. */
static const struct {
    float turn_rad_s, turn_per_s, gaze_rad_s, sharp_rad, ahead_m, berth_m, climb_s, downcast, outlook_m;
} ERRAND = {.turn_rad_s = 0.9f, .turn_per_s = 1.5f, .gaze_rad_s = 0.45f, .sharp_rad = 0.9f,
            .ahead_m = 1.3f, .berth_m = 1.2f, .climb_s = 0.3f, .downcast = 0.04f, .outlook_m = 8.0f};
// clang-format on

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
        const float needed_s = -swimmer->position.y / DIVE.climb_m_s + DIVE.spare_air * breath_s;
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
 * for, probed to each side. A slope serves as its own angle, which is near enough. */
static float diving_pitch(const hc_sea_swimmer *swimmer, const hc_sea_terrain *terrain) {
    const hc_vec3 ahead = hc_sea_ahead(swimmer->yaw);
    const hc_vec3 left = {ahead.z * DIVE.aside_m, 0.0f, -ahead.x * DIVE.aside_m};
    float slope = DIVE.least_pitch;
    for (int step = 0; step < DIVE.ahead_m; step++) {
        const hc_vec3 place = hc_v3_add_scaled(swimmer->position, ahead, (float)step);
        const float top = hc_maxf(hc_sea_solid_height(terrain, hc_v3_add(place, left)),
                                  hc_sea_solid_height(terrain, hc_v3_sub(place, left)));
        const float wanted = top + hc_minf(DIVE.height_m, -DIVE.height_share * top);
        slope = hc_maxf(slope, (hc_minf(wanted, 0.0f) - place.y) / (2.0f + 0.7f * (float)step));
    }
    return hc_minf(slope - DIVE.trim, DIVE.most_pitch);
}

/* Within the next 10 m. One who can walk keeps further out, so as not to stand up. */
static bool runs_aground(const hc_sea_land *land, hc_vec3 at, hc_vec3 ahead) {
    const float least_m = land->walkable ? COURSE.shallow_m : COURSE.aground_m;
    for (int i = 0; i < 4; i++) {
        at = hc_v3_add_scaled(at, ahead, 2.5f);
        if (hc_sea_footing(land, at) > -least_m) {
            return true;
        }
    }
    return false;
}

/* A sightseer follows the course loosely, but only where there is depth to spare. */
float hc_sea_pilot_heading(const hc_sea_land *land, hc_vec3 at, bool sightseeing) {
    const hc_sea_terrain *terrain = land->terrain;
    const float depth = -hc_sea_ground_height(terrain, at);
    const float leisure =
        sightseeing ? hc_smoothstepf(COURSE.shallow_m, COURSE.deep_m, depth) : 0.0f;
    const hc_vec3 way =
        hc_sea_course_direction(terrain, at, hc_lerpf(COURSE.tight_m, COURSE.loose_m, leisure));
    float yaw = hc_sea_yaw_of(way) + COURSE.landward_rad * leisure;
    /* Always bearing right follows the shore round whatever is in the way. */
    for (int i = 0; i < COURSE.headings && runs_aground(land, at, hc_sea_ahead(yaw)); i++) {
        yaw -= HC_TAU_F / (float)COURSE.headings;
    }
    return yaw;
}

/* Proportional control of yaw and pitch; the gains, in 1/s, were chosen by eye. It also steers with
 * its arms when it is over a quarter turn off course, and kicks once a stroke, after the pull. */
static hc_sea_controls by_autopilot(hc_sea_pilot *pilot, const hc_sea_swimmer *swimmer,
                                    const hc_sea_land *land) {
    const bool sightseeing = !pilot->diving && swimmer->position.y > -2.5f;
    const float off =
        hc_wrap_angle(hc_sea_pilot_heading(land, swimmer->position, sightseeing) - swimmer->yaw);
    const float rising_pitch = swimmer->under ? DIVE.rising_pitch : 0.0f;
    const float pitch = pilot->diving ? diving_pitch(swimmer, land->terrain) : rising_pitch;
    const bool crawl = !swimmer->under && !pilot->diving && pilot->dives % 2;
    const hc_sea_arm *arm = &swimmer->limbs.arms[HC_SEA_RIGHT];
    hc_sea_controls controls = {.stroke = crawl ? HC_SEA_STROKE_CRAWL : HC_SEA_STROKE_BREAST,
                                .steer =
                                    fabsf(off) > STEER.arms_rad ? hc_clampf(-off, -1, 1) : 0.0f,
                                .kick = arm->phase > 0.5f && arm->phase < 0.6f};
    const float tilt = STEER.tilt_per_s * (pitch - swimmer->pitch);
    ease_look(pilot, &controls,
              hc_clampf(STEER.turn_per_s * off, -STEER.turn_rad_s, STEER.turn_rad_s),
              hc_clampf(tilt, -STEER.tilt_rad_s, STEER.tilt_rad_s), 3.0f);
    return controls;
}

/* The heading bends away from the trunks on either side of the next few steps. */
static float heading_for(const hc_sea_land *land, hc_vec3 at, hc_vec3 goal) {
    const hc_vec3 way = hc_v3_normalize(hc_sea_level_way(at, goal));
    const hc_vec3 right = hc_sea_right_of(way);
    float aside = 0.0f;
    for (int steps = 1; steps <= 2; steps++) {
        const hc_vec3 ahead = hc_v3_add_scaled(at, way, ERRAND.ahead_m * (float)steps);
        const hc_vec3 out = hc_sea_out_of_trunks(land, ahead, ERRAND.berth_m);
        aside += hc_v3_dot(out, right) < 0.0f ? -hc_v3_length(out) : hc_v3_length(out);
    }
    return hc_sea_yaw_of(hc_v3_add_scaled(way, right, hc_clampf(aside, -1.0f, 1.0f)));
}

static float errand_pitch(const hc_sea_swimmer *swimmer, const hc_sea_walker *walker,
                          const hc_sea_land *land) {
    if (walker->stance != HC_SEA_AFOOT) {
        return walker->stance == HC_SEA_ALOFT ? swimmer->pitch
               : swimmer->under               ? DIVE.rising_pitch
                                              : 0.0f;
    }
    const hc_vec3 ahead =
        hc_v3_add_scaled(swimmer->position, hc_sea_ahead(swimmer->yaw), ERRAND.outlook_m);
    const float rise = hc_maxf(hc_sea_footing(land, ahead), 0.0f) - hc_maxf(walker->feet_m, 0.0f);
    return 0.6f * hc_atan2f(rise, ERRAND.outlook_m) - ERRAND.downcast;
}

/* Straight for a waypoint, through water or over land, and over whatever is too steep to walk. */
static hc_sea_controls by_errand(hc_sea_pilot *pilot, const hc_sea_waypoint *goal,
                                 const hc_sea_swimmer *swimmer, const hc_sea_walker *walker,
                                 const hc_sea_land *land) {
    const float off =
        hc_wrap_angle(heading_for(land, swimmer->position, goal->place) - swimmer->yaw);
    const bool afloat = walker->stance == HC_SEA_AFLOAT;
    const bool still = goal->manner == HC_SEA_GAZE || (!afloat && fabsf(off) > ERRAND.sharp_rad);
    const bool fast =
        afloat ? goal->manner == HC_SEA_HURRY && !swimmer->under && fabsf(off) < ERRAND.sharp_rad
               : goal->manner == HC_SEA_LEAP || walker->stance == HC_SEA_ALOFT;
    const bool climbing = !afloat && walker->gait == HC_SEA_GAIT_CLIMB;
    hc_sea_controls controls = {.stroke = still  ? HC_SEA_STROKE_NONE
                                          : fast ? HC_SEA_STROKE_CRAWL
                                                 : HC_SEA_STROKE_BREAST,
                                .kick =
                                    pilot->errand.leaping ||
                                    (!still && (climbing || walker->stopped_s > ERRAND.climb_s))};
    const float most = goal->manner == HC_SEA_GAZE ? ERRAND.gaze_rad_s : ERRAND.turn_rad_s;
    ease_look(pilot, &controls, hc_clampf(ERRAND.turn_per_s * off, -most, most),
              ERRAND.turn_per_s * (errand_pitch(swimmer, walker, land) - swimmer->pitch), 6.0f);
    pilot->diving = false;
    pilot->surface_s = 0.0f;
    return controls;
}

bool hc_sea_on_autopilot(const hc_sea_settings *settings, uint64_t idle_ticks) {
    return settings->autopilot && idle_ticks >= IDLE_TICKS;
}

hc_sea_controls hc_sea_pilot_tick(hc_sea_pilot *pilot, const hc_tick *tick,
                                  const hc_sea_swimmer *swimmer, const hc_sea_walker *walker,
                                  const hc_sea_race *race, const hc_sea_land *land,
                                  const hc_sea_settings *settings) {
    if (swimmer->air == 0.0f && swimmer->under) {
        hc_sea_controls controls = {.stroke = HC_SEA_STROKE_BREAST, .kick = true};
        ease_look(pilot, &controls, 0.0f, 1.2f * (1.1f - swimmer->pitch), 4.0f);
        pilot->diving = false;
        return controls;
    }
    if (!hc_sea_on_autopilot(settings, tick->idle_ticks)) {
        pilot->diving = swimmer->under;
        pilot->surface_s = 0.0f;
        pilot->errand = (hc_sea_errand){.visits = pilot->errand.visits};
        return by_player(pilot, &tick->input);
    }
    const bool free = settings->beach_visits && !pilot->diving && !swimmer->under;
    const hc_sea_waypoint *goal =
        hc_sea_errand_tick(&pilot->errand, swimmer, walker, race, land, free);
    if (goal) {
        return by_errand(pilot, goal, swimmer, walker, land);
    }
    plan_dive(pilot, swimmer, settings->breath);
    return by_autopilot(pilot, swimmer, land);
}
