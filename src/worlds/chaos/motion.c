#include "worlds/chaos/motion.h"

#include "base/easing.h"

#define FOV_RAD 0.6435011f /* twice the angle whose tangent is 1 / HC_CHAOS_DISTANCE */

#define NARROWEST                                                                                  \
    1.15f /* aspect ratio that a triangle fits; the eye backs away in narrower views */

#define SPIN_SWING_S 24.0
#define ROTATE_PERIOD_S 40.0
#define BOUNCE_PERIOD_S 6.0
#define RAVE_BEAT_S 1.5
#define RAVE_FLOW 6.0f

#define PEAK_FALL 0.04f /* a tick */

/* The part of the way that is covered in a tick. */
#define MUSIC_EASE 0.12f
#define CAMERA_EASE 0.05f

/* Spin and zoom are slowed in proportion if together they would move the top of the screen by more
 * than this many half heights a second. */
#define SPEED_LIMIT 0.4f
#define SOLID_HASTE 2.5f

static const float CAMERA_HASTE[] = {[HC_CHAOS_STILL] = 0,
                                     [HC_CHAOS_DRIFT] = 0.015f,
                                     [HC_CHAOS_ROTATE] = 0.14f,
                                     [HC_CHAOS_BOUNCE] = 0.2f,
                                     [HC_CHAOS_RAVE] = 0.24f};

enum {
    RETURN_AFTER_TICKS = 20 * HC_TICKS_PER_SECOND,
    PEAK_TICKS = 26 /* so music beats at most 2.3 times a second, and a drum roll is one swell */
};

static float wave(double seconds, double period_s) {
    return (float)hc_sin(HC_TAU * fmod(seconds / period_s, 1.0));
}

/* From -1 to 1: a new value for every beat, eased into from the last. */
static float dance(double seconds, double stride) {
    const double beat = floor(seconds / RAVE_BEAT_S);
    const float eased = hc_smoothstepf(0.0f, 1.0f, (float)(seconds / RAVE_BEAT_S - beat));
    return hc_lerpf(wave(beat * stride, 1.0), wave((beat + 1.0) * stride, 1.0), eased);
}

static hc_orbit_pose own_pose(int32_t camera, double seconds) {
    switch (camera) {
    case HC_CHAOS_DRIFT:
        return (hc_orbit_pose){0.2f * wave(seconds, 61.0), 0.16f * wave(seconds, 43.0), 0.0f};
    case HC_CHAOS_ROTATE:
        return (hc_orbit_pose){(float)(HC_TAU * fmod(seconds / ROTATE_PERIOD_S, 1.0)), 0.3f, -0.1f};
    case HC_CHAOS_BOUNCE: {
        const float swing = wave(seconds, BOUNCE_PERIOD_S);
        return (hc_orbit_pose){0.5f * swing, 0.2f, -0.22f * swing * swing};
    }
    case HC_CHAOS_RAVE:
        return (hc_orbit_pose){0.45f * dance(seconds, 0.191), 0.35f * dance(seconds, 0.137),
                               0.2f * dance(seconds, 0.31)};
    default:
        return (hc_orbit_pose){0};
    }
}

static float own_roll(int32_t camera, double seconds) {
    return camera == HC_CHAOS_RAVE ? 0.3f * dance(seconds, 0.163) : 0.0f;
}

static void move_camera(hc_chaos_motion *motion, int32_t camera) {
    const hc_orbit_pose goal = own_pose(camera, motion->seconds);
    hc_orbit_pose *own = &motion->own;
    own->yaw = hc_wrap_angle(own->yaw + CAMERA_EASE * hc_wrap_angle(goal.yaw - own->yaw));
    own->pitch = hc_ease(own->pitch, goal.pitch, CAMERA_EASE);
    own->zoom = hc_ease(own->zoom, goal.zoom, CAMERA_EASE);
    motion->roll = hc_ease(motion->roll, own_roll(camera, motion->seconds), CAMERA_EASE);
}

static void feel(float *felt, hc_chaos_peak *peak, float heard) {
    const float loudness = hc_clampf(heard, 0.0f, 1.5f);
    if (loudness > peak->value) {
        *peak = (hc_chaos_peak){loudness, PEAK_TICKS};
    } else if (peak->wait > 0) {
        peak->wait--;
    } else {
        peak->value = hc_approachf(peak->value, loudness, PEAK_FALL);
    }
    *felt = hc_approachf(hc_lerpf(*felt, peak->value, MUSIC_EASE), peak->value, 1e-6f);
}

static void feel_music(hc_chaos_motion *motion, const hc_pulse *heard) {
    for (int i = 0; i < HC_BAND_COUNT; i++) {
        feel(&motion->music.bands[i], &motion->band_peaks[i], heard->bands[i]);
    }
    feel(&motion->music.bass, &motion->bass_peak, heard->bass);
    feel(&motion->music.level, &motion->level_peak, heard->level);
}

/* Radians a second. */
static float spin_rate(const hc_chaos_settings *settings, double seconds) {
    const float ways[] = {[HC_CHAOS_SPIN_OFF] = 0.0f,
                          [HC_CHAOS_SPIN_FORWARD] = 1.0f,
                          [HC_CHAOS_SPIN_BACK] = -1.0f,
                          [HC_CHAOS_SPIN_BOTH] = hc_clampf(2 * wave(seconds, SPIN_SWING_S), -1, 1)};
    return ways[settings->spin] * settings->spin_speed * HC_PI_F / 180.0f;
}

/* A solid's near side sweeps past faster than a flat figure does. */
static float parallax_of(const hc_chaos_act *act) {
    return act->game.shape == HC_CHAOS_POLYGON ? 1.0f : SOLID_HASTE;
}

/* Before the limit. */
static float speed_of(const hc_chaos_settings *settings, const hc_chaos_act *act) {
    const bool zooms = act->layout == HC_CHAOS_TUNNEL || act->layout == HC_CHAOS_DIVE;
    const float spin =
        settings->spin == HC_CHAOS_SPIN_OFF ? 0.0f : settings->spin_speed * HC_PI_F / 180.0f;
    return spin * parallax_of(act) + (zooms ? 0.69f * fabsf(settings->zoom_speed) : 0.0f);
}

static float haste_of(const hc_chaos_settings *settings, const hc_chaos_act *act, float urge) {
    return hc_minf(speed_of(settings, act) * urge, SPEED_LIMIT) +
           CAMERA_HASTE[settings->camera] * parallax_of(act);
}

void hc_chaos_motion_start(hc_chaos_motion *motion, const hc_chaos_settings *settings,
                           const hc_chaos_act *act, double age_s) {
    *motion = (hc_chaos_motion){.seconds = age_s,
                                .spin = age_s * spin_rate(settings, 0.0),
                                .flow = age_s * settings->flow,
                                .fade_seconds = age_s,
                                .fade = settings->fade,
                                .own = own_pose(settings->camera, age_s),
                                .roll = own_roll(settings->camera, age_s),
                                .haste = haste_of(settings, act, 1.0f)};
}

hc_chaos_advance hc_chaos_motion_tick(hc_chaos_motion *motion, const hc_chaos_settings *settings,
                                      const hc_chaos_act *act, const hc_tick *tick) {
    hc_orbit_tick(&motion->orbit, &tick->input);
    motion->held ^= tick->pressed >> HC_BUTTON_JUMP & 1;
    if (motion->fade != settings->fade) {
        motion->fade = settings->fade;
        motion->fade_seconds = 0.0;
    }
    if (settings->pause || motion->held) {
        return (hc_chaos_advance){0};
    }
    if (tick->idle_ticks > RETURN_AFTER_TICKS) {
        hc_orbit_return(&motion->orbit, (hc_orbit_pose){0});
    }
    motion->seconds += HC_TICK_S;
    motion->fade_seconds += HC_TICK_S;
    feel_music(motion, &tick->pulse);
    move_camera(motion, settings->camera);

    const float urge = 1.0f + 0.6f * motion->music.level;
    const float step =
        HC_TICK_S * urge * SPEED_LIMIT / hc_maxf(speed_of(settings, act) * urge, SPEED_LIMIT);
    const float flow = settings->camera == HC_CHAOS_RAVE ? RAVE_FLOW : settings->flow;
    motion->spin += spin_rate(settings, motion->seconds) * step;
    motion->flow += flow * urge * HC_TICK_S;
    motion->haste = hc_approachf(motion->haste, haste_of(settings, act, urge), 0.2f * HC_TICK_S);
    return (hc_chaos_advance){HC_TICK_S, settings->zoom_speed * step};
}

/* Cubed, because the first thousand points change the picture more than the last hundred thousand.
 */
float hc_chaos_shown(const hc_chaos_motion *motion, const hc_chaos_settings *settings) {
    const double fades = motion->fade_seconds / settings->fade_seconds;
    double part = 1.0;
    if (settings->fade == HC_CHAOS_FADE_IN) {
        part = fades;
    } else if (settings->fade == HC_CHAOS_FADE_IN_OUT) {
        part = 1.25 - fabs(fmod(fades, 2.5) - 1.25); /* it lingers for half a fade when whole */
    }
    const float eased = hc_lerpf(0.1f, 1.0f, part < 1.0 ? (float)part : 1.0f);
    return part < 1.0 ? eased * eased * eased : 1.0f;
}

hc_camera hc_chaos_camera(const hc_chaos_motion *motion, float aspect) {
    const hc_orbit_pose *hand = &motion->orbit.now;
    const hc_orbit_pose pose = {
        hand->yaw + motion->own.yaw,
        hc_clampf(hand->pitch + motion->own.pitch, -HC_ORBIT_MAX_PITCH, HC_ORBIT_MAX_PITCH),
        hand->zoom + motion->own.zoom};
    return (hc_camera){.eye = hc_orbit_eye(pose, hc_v3(0, 0, 0),
                                           HC_CHAOS_DISTANCE / hc_minf(aspect / NARROWEST, 1.0f)),
                       .up = {hc_sinf(motion->roll), hc_cosf(motion->roll), 0},
                       .fov_y = FOV_RAD,
                       .z_near = 0.05f};
}
