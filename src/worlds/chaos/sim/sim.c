#include "worlds/chaos/sim/sim.h"

#include "base/easing.h"
#include "base/random.h"
#include "worlds/chaos/sim/walk.h"

#define FOV_RAD 0.6435011f /* twice the angle whose tangent is 1 / HC_CHAOS_DISTANCE */

/* The narrowest aspect ratio that a triangle fits. The eye backs away in narrower views. */
#define NARROWEST 1.15f

#define FLAT_TURN_RAD 0.85f   /* how far the player can orbit from the front of a flat figure */
#define FLAT_RETURN_RAD 0.06f /* a tick, from beyond that: faster than any key turns */

#define SOLID_ZOOM 1.2f /* doublings: any nearer, the eye is inside a solid and sees only dust */

/* The notes of hops die away between these rates, in hops a second, as they run together. */
#define CLEAR_NOTES 2.0f
#define LAST_NOTES 16.0f

#define SPIN_SWING_S 24.0
#define RAVE_BEAT_S 1.5
#define RAVE_FLOW 6.0f
#define RAVE_ROLL_RAD 0.3f
#define RAVE_ROLL_STRIDE 0.163

/* 95 beats a minute. Bright figures drifting past add changes of their own to the waves'. */
#define WAVE_GAP_S 0.63f

#define PEAK_FALL 0.04f /* a tick */
#define LOUDEST 1.5f
#define MUSIC_TEMPO 0.6f /* how much faster everything moves at a loudness of 1 */

#define CHORUS_FLOW 1.5f /* how much faster again colour flows in a chorus */

/* The part of the way that is covered in a tick. */
#define MUSIC_EASE 0.12f
#define CAMERA_EASE 0.05f

/* Spin and zoom are slowed in proportion if together they would move the top of the screen by more
 * than this many half heights a second. */
#define SPEED_LIMIT 0.4f
#define SOLID_PARALLAX 2.5f
#define DANCE_SPEED 0.1f       /* what thumps and waves count for */
#define LEAST_DANCE_SPEED 0.2f /* with a quiet camera, whose picture is at its brightest */
#define SPEED_CHANGE 0.2f      /* the most that the screen speed changes in a second */

/* How each camera moves, chosen by eye. `speed` is an estimate of how fast it moves the picture,
 * in half heights a second. `swing` is in radians and doublings. `pace` is for yaw, pitch and zoom:
 * periods in seconds, prime for the drift so that it is long in repeating, or the rave's strides.
 */
static const struct {
    float speed;
    hc_orbit_pose swing;
    double pace[3];
} CAMERAS[] = {
    [HC_CHAOS_DRIFT] = {0.015f, {.yaw = 0.2f, .pitch = 0.16f}, {61, 43}},
    [HC_CHAOS_ROTATE] = {0.14f, {.pitch = 0.3f, .zoom = -0.1f}, {40}},
    [HC_CHAOS_BOUNCE] = {0.2f, {.yaw = 0.5f, .pitch = 0.2f, .zoom = -0.22f}, {6}},
    [HC_CHAOS_RAVE] = {0.24f, {.yaw = 0.45f, .pitch = 0.35f, .zoom = 0.2f}, {0.191, 0.137, 0.31}}};

enum {
    RETURN_AFTER_TICKS = 20 * HC_TICKS_PER_SECOND,
    PEAK_TICKS = 26 /* so music beats at most 2.3 times a second, and a drum roll is one swell */
};

static float wave(double seconds, double period_s) {
    return (float)hc_sin(HC_TAU * fmod(seconds / period_s, 1.0));
}

/* From -1 to 1: a new value for every beat, eased into from the last. The values are a sine
 * sampled `stride` turns apart, so different strides keep the axes out of step. */
static float beat_noise(double seconds, double stride) {
    const double beat = floor(seconds / RAVE_BEAT_S);
    const float eased = hc_smoothstepf(0.0f, 1.0f, (float)(seconds / RAVE_BEAT_S - beat));
    return hc_lerpf(wave(beat * stride, 1.0), wave((beat + 1.0) * stride, 1.0), eased);
}

static hc_orbit_pose own_pose(int32_t camera, double seconds) {
    const double *pace = CAMERAS[camera].pace;
    hc_orbit_pose pose = CAMERAS[camera].swing;
    if (camera == HC_CHAOS_DRIFT) {
        pose.yaw *= wave(seconds, pace[0]);
        pose.pitch *= wave(seconds, pace[1]);
    } else if (camera == HC_CHAOS_ROTATE) {
        pose.yaw = (float)(HC_TAU * fmod(seconds / pace[0], 1.0));
    } else if (camera == HC_CHAOS_BOUNCE) {
        const float swing = wave(seconds, pace[0]);
        pose.yaw *= swing;
        pose.zoom = pose.zoom * swing * swing;
    } else if (camera == HC_CHAOS_RAVE) {
        pose.yaw *= beat_noise(seconds, pace[0]);
        pose.pitch *= beat_noise(seconds, pace[1]);
        pose.zoom *= beat_noise(seconds, pace[2]);
    }
    return pose;
}

static float own_roll(int32_t camera, double seconds) {
    return camera == HC_CHAOS_RAVE ? RAVE_ROLL_RAD * beat_noise(seconds, RAVE_ROLL_STRIDE) : 0.0f;
}

/* An envelope follower: peak hold, then a low-pass filter. */
static void follow(float *envelope, hc_chaos_peak *peak, float heard) {
    const float loudness = hc_clampf(heard, 0.0f, LOUDEST);
    if (loudness > peak->value) {
        *peak = (hc_chaos_peak){loudness, PEAK_TICKS};
    } else if (peak->wait > 0) {
        peak->wait--;
    } else {
        peak->value = hc_approachf(peak->value, loudness, PEAK_FALL);
    }
    *envelope = hc_ease_and_pull(*envelope, peak->value, MUSIC_EASE);
}

/* Radians a second. */
static float spin_rate(const hc_chaos_settings *settings, double seconds) {
    const float directions[] = {[HC_CHAOS_SPIN_OFF] = 0.0f,
                                [HC_CHAOS_SPIN_FORWARD] = 1.0f,
                                [HC_CHAOS_SPIN_BACK] = -1.0f,
                                [HC_CHAOS_SPIN_BOTH] =
                                    hc_clampf(2 * wave(seconds, SPIN_SWING_S), -1, 1)};
    return directions[settings->spin] * settings->spin_speed * HC_PI_F / 180.0f;
}

static bool shows_solid(const hc_chaos_slideshow *show) {
    return show->now.slide.game.shape != HC_CHAOS_POLYGON ||
           (show->progress < 1.0f && show->before.slide.game.shape != HC_CHAOS_POLYGON);
}

/* A solid's near side sweeps past faster than a flat figure does. */
static float parallax_of(const hc_chaos_sim *sim) {
    return shows_solid(&sim->show) ? SOLID_PARALLAX : 1.0f;
}

/* How fast spin and zoom would move the top of the screen without the limit. That is 1 from the
 * centre, so a radian a second moves it by 1, and a doubling a second by ln 2 = 0.69. */
static float wanted_speed(const hc_chaos_sim *sim) {
    const hc_chaos_settings *settings = sim->settings;
    const int32_t layout = sim->show.now.slide.layout;
    const bool zooms = layout == HC_CHAOS_TUNNEL || layout == HC_CHAOS_DIVE;
    const float spin =
        settings->spin == HC_CHAOS_SPIN_OFF ? 0.0f : settings->spin_speed * HC_PI_F / 180.0f;
    return spin * parallax_of(sim) + (zooms ? 0.69f * fabsf(settings->zoom_speed) : 0.0f);
}

static float screen_speed(const hc_chaos_sim *sim, float tempo) {
    /* Even calm music glares and hurries at a high reactivity, so that counts as dancing too. */
    const float glare = hc_smoothstepf(1.0f, LOUDEST, sim->music.level);
    const float dancing = hc_maxf(hc_maxf(sim->groove.sway_weight, sim->groove.chorus), glare);
    const float camera = CAMERAS[sim->settings->camera].speed;
    const float own = (camera + DANCE_SPEED * dancing) * parallax_of(sim);
    return hc_minf(wanted_speed(sim) * tempo, SPEED_LIMIT) +
           hc_maxf(own, LEAST_DANCE_SPEED * dancing);
}

void hc_chaos_sim_init(hc_chaos_sim *sim, const hc_world_setup *setup) {
    const hc_chaos_settings *settings = setup->settings;
    const double age_s = (double)setup->age_ticks / HC_TICKS_PER_SECOND;
    *sim = (hc_chaos_sim){.settings = settings,
                          .first_game = (uint32_t)hc_hash1(setup->seed, 0),
                          .seconds = age_s,
                          .spin = age_s * spin_rate(settings, 0.0),
                          .flow = age_s * settings->flow,
                          .fade_seconds = age_s,
                          .fade = settings->fade,
                          .own = own_pose(settings->camera, age_s),
                          .roll = own_roll(settings->camera, age_s)};
    hc_chaos_slideshow_init(&sim->show, settings, setup->seed, age_s);
    sim->screen_speed = screen_speed(sim, 1.0f);
}

/* Moves all that a pause stops. Returns how far the endless zoom should go, in doublings. */
static float advance(hc_chaos_sim *sim, const hc_tick *tick) {
    const hc_chaos_settings *settings = sim->settings;
    if (tick->idle_ticks > RETURN_AFTER_TICKS) {
        hc_orbit_return(&sim->orbit, (hc_orbit_pose){0});
    }
    sim->seconds += HC_TICK_S;
    sim->fade_seconds += HC_TICK_S;
    for (int i = 0; i < HC_BAND_COUNT; i++) {
        follow(&sim->music.bands[i], &sim->band_peaks[i], tick->pulse.bands[i]);
    }
    follow(&sim->music.bass, &sim->bass_peak, tick->pulse.bass);
    follow(&sim->music.level, &sim->level_peak, tick->pulse.level);
    hc_groove_tick(&sim->groove, &tick->pulse);
    hc_beat_waves_tick(&sim->waves, &sim->groove, WAVE_GAP_S);

    const hc_orbit_pose goal = own_pose(settings->camera, sim->seconds);
    hc_orbit_pose *own = &sim->own;
    own->yaw = hc_wrap_angle(own->yaw + CAMERA_EASE * hc_wrap_angle(goal.yaw - own->yaw));
    own->pitch = hc_ease(own->pitch, goal.pitch, CAMERA_EASE);
    own->zoom = hc_ease(own->zoom, goal.zoom, CAMERA_EASE);
    sim->roll = hc_ease(sim->roll, own_roll(settings->camera, sim->seconds), CAMERA_EASE);

    const float tempo = 1.0f + MUSIC_TEMPO * sim->music.level;
    const float flow = settings->camera == HC_CHAOS_RAVE ? RAVE_FLOW : settings->flow;
    const float step =
        HC_TICK_S * tempo * SPEED_LIMIT / hc_maxf(wanted_speed(sim) * tempo, SPEED_LIMIT);
    sim->spin += spin_rate(settings, sim->seconds) * step;
    sim->flow += flow * (tempo + CHORUS_FLOW * sim->groove.chorus) * HC_TICK_S;
    /* Contrast follows this speed, so it may change only gradually. */
    sim->screen_speed =
        hc_approachf(sim->screen_speed, screen_speed(sim, tempo), SPEED_CHANGE * HC_TICK_S);
    return settings->zoom_speed * step;
}

/* A flat figure vanishes edge on, so the player's orbit is drawn back before it gets there. */
static void keep_facing(hc_orbit_pose *goal) {
    goal->yaw = hc_approachf(goal->yaw, hc_clampf(goal->yaw, -FLAT_TURN_RAD, FLAT_TURN_RAD),
                             FLAT_RETURN_RAD);
    goal->pitch = hc_approachf(goal->pitch, hc_clampf(goal->pitch, -FLAT_TURN_RAD, FLAT_TURN_RAD),
                               FLAT_RETURN_RAD);
}

uint64_t hc_chaos_walk_seed(const hc_chaos_sim *sim, const hc_chaos_layer *layer) {
    return hc_hash1(sim->first_game, layer->slide.round);
}

/* A hop that began in the last tick sounds its vertex's note, from that vertex's side. The notes
 * climb a pentatonic scale, of which any two sound well together. */
static void sound_hop(const hc_chaos_sim *sim, hc_cues *cues) {
    static const int8_t SEMITONES[] = {0, 4, 7, 9, 12, 2, 14, 16, -3, -5, 19, -8};
    const hc_chaos_layer *layer = &sim->show.now;
    const double seconds = hc_chaos_game_seconds(layer);
    const double begun = ceil(hc_chaos_hops_after(seconds));
    const float gain = hc_smoothstepf(LAST_NOTES, CLEAR_NOTES, (float)hc_chaos_hop_rate(seconds));
    if (gain == 0.0f || begun > sim->settings->points ||
        begun == ceil(hc_chaos_hops_after(seconds - HC_TICK_S))) {
        return;
    }
    hc_chaos_figure figure;
    hc_chaos_walk walk;
    hc_chaos_figure_build(&figure, &layer->slide.game);
    hc_chaos_walk_start(&walk, &figure, &layer->slide.game, hc_chaos_walk_seed(sim, layer));
    while (walk.hops < (int64_t)begun) {
        hc_chaos_walk_hop(&walk);
    }

    hc_cues_add_note(cues, HC_SOUND_HOP, gain, 0.6f * figure.vertex[walk.last].x,
                     SEMITONES[(size_t)walk.last % sizeof SEMITONES]);
}

void hc_chaos_sim_tick(hc_chaos_sim *sim, const hc_tick *tick) {
    hc_orbit_tick(&sim->orbit, &tick->input);
    if (sim->show.now.slide.game.shape == HC_CHAOS_POLYGON) {
        keep_facing(&sim->orbit.goal);
    } else {
        sim->orbit.goal.zoom = hc_minf(sim->orbit.goal.zoom, SOLID_ZOOM);
    }
    sim->held ^= tick->pressed >> HC_BUTTON_JUMP & 1;
    if (sim->fade != sim->settings->fade) {
        sim->fade = sim->settings->fade;
        sim->fade_seconds = 0.0;
    }
    const bool paused = sim->settings->pause || sim->held;
    const float doublings = paused ? 0.0f : advance(sim, tick);
    const int skip =
        (int)(tick->pressed >> HC_BUTTON_USE & 1) - (int)(tick->pressed >> HC_BUTTON_OTHER & 1);
    if (tick->pressed >> HC_BUTTON_MAP & 1 && sim->settings->show_game != HC_CHAOS_TOUR_OFF) {
        hc_chaos_slideshow_toggle_game(&sim->show);
    }
    hc_chaos_slideshow_tick(&sim->show, sim->settings, paused ? 0.0f : HC_TICK_S, skip);
    if (sim->show.now.slide.round && !paused) {
        sound_hop(sim, tick->cues);
    }
    hc_chaos_layer_zoom(&sim->show.now, doublings);
    hc_chaos_layer_zoom(&sim->show.before, doublings);
}

/* Cubed, because the first thousand points change the picture more than the last hundred thousand.
 */
float hc_chaos_shown(const hc_chaos_sim *sim) {
    const hc_chaos_settings *settings = sim->settings;
    const double fades = sim->fade_seconds / settings->fade_seconds;
    double part = 1.0;
    if (settings->fade == HC_CHAOS_FADE_IN) {
        part = fades;
    } else if (settings->fade == HC_CHAOS_FADE_IN_OUT) {
        part = 1.25 - fabs(fmod(fades, 2.5) - 1.25); /* it lingers for half a fade when whole */
    }
    const float eased = hc_lerpf(0.1f, 1.0f, part < 1.0 ? (float)part : 1.0f);
    return part < 1.0 ? eased * eased * eased : 1.0f;
}

hc_camera hc_chaos_camera(const hc_chaos_sim *sim, float aspect) {
    const hc_orbit_pose *player = &sim->orbit.now;
    const hc_orbit_pose pose = {
        .yaw = player->yaw + sim->own.yaw,
        .pitch = hc_clampf(player->pitch + sim->own.pitch, -HC_ORBIT_MAX_PITCH, HC_ORBIT_MAX_PITCH),
        .zoom = player->zoom + sim->own.zoom};
    return (hc_camera){.eye = hc_orbit_eye(pose, hc_v3(0, 0, 0),
                                           HC_CHAOS_DISTANCE / hc_minf(aspect / NARROWEST, 1.0f)),
                       .up = {hc_sinf(sim->roll), hc_cosf(sim->roll), 0},
                       .fov_y = FOV_RAD,
                       .z_near = 0.05f};
}
