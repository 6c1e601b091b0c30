/* The sound calls of a world's tick. They only note cues, which the mixer plays at the next tick,
 * and this is where a user's numbers are brought into range. */
#include "audio/clip.h"
#include "base/maths.h"
#include "runtime/world.h"

#define MAX_GAIN 4.0f
#define MAX_PITCH 16.0f

static float pan_of(float pan) {
    return isnan(pan) ? 0.0f : hc_clampf(pan, -1.0f, 1.0f);
}

static void add_clip(hc_clip_cues *cues, const hc_clip *clip, float gain, float pan, float pitch) {
    if (clip && cues->count < HC_CLIP_VOICES) {
        cues->items[cues->count++] = (hc_clip_cue){
            .clip = hc_clip_hold(clip),
            .gain = hc_clampf(gain, 0.0f, MAX_GAIN),
            .pan = pan_of(pan),
            .pitch = isnan(pitch) ? 1.0f : hc_clampf(pitch, 1.0f / MAX_PITCH, MAX_PITCH)};
    }
}

/* A silent play would only take another's voice. A silent loop keeps its place. */
void hc_tick_play(const hc_tick *tick, const hc_clip *clip, float gain, float pan, float pitch) {
    if (tick && gain > 0.0f) {
        add_clip(&tick->cues->plays, clip, gain, pan, pitch);
    }
}

void hc_tick_loop(const hc_tick *tick, const hc_clip *clip, float gain, float pan, float pitch) {
    if (tick) {
        add_clip(&tick->cues->loops, clip, gain, pan, pitch);
    }
}

void hc_tick_music(const hc_tick *tick, const hc_clip *clip) {
    if (tick && clip) {
        const hc_clip *earlier = tick->cues->music;
        tick->cues->music = hc_clip_hold(clip);
        hc_clip_release(earlier);
    }
}

void hc_tick_effect(const hc_tick *tick, hc_sound sound, float gain, float pan) {
    if (tick && (unsigned)sound < HC_PUBLIC_SOUND_COUNT && gain > 0.0f) {
        hc_cues_add(tick->cues, (int)sound, gain, pan_of(pan));
    }
}

float hc_tick_band(const hc_tick *tick, int band) {
    if (!tick) {
        return 0.0f;
    }
    switch (band) {
    case HC_BAND_BASS:
        return tick->pulse.bass;
    case HC_BAND_MIDDLE:
        return tick->pulse.middle;
    case HC_BAND_TREBLE:
        return tick->pulse.treble;
    case HC_BAND_LEVEL:
        return tick->pulse.level;
    default:
        return band >= 0 && band < HC_BAND_COUNT ? tick->pulse.bands[band] : 0.0f;
    }
}

float hc_tick_beat(const hc_tick *tick, hc_beat what) {
    if (!tick) {
        return 0.0f;
    }
    const hc_rhythm *rhythm = &tick->pulse.rhythm;
    switch (what) {
    case HC_BEAT_KICK:
        return rhythm->drums[HC_DRUM_KICK];
    case HC_BEAT_SNARE:
        return rhythm->drums[HC_DRUM_SNARE];
    case HC_BEAT_HATS:
        return rhythm->drums[HC_DRUM_HATS];
    case HC_BEAT_TEMPO:
        return rhythm->tempo_bpm;
    case HC_BEAT_PHASE:
        return rhythm->phase;
    case HC_BEAT_CONFIDENCE:
        return rhythm->confidence;
    case HC_BEAT_ENERGY:
        return rhythm->energy;
    case HC_BEAT_TREND:
        return rhythm->trend;
    default:
        return 0.0f;
    }
}
