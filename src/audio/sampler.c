#include "audio/sampler.h"

#include "audio/clip.h"
#include "base/maths.h"

/* Each of these is cut to a quarter of a short clip. */
#define EDGE (96 * HC_CLIP_FRAME)     /* 2 ms: the fade where a clip stops abruptly */
#define OVERLAP (960 * HC_CLIP_FRAME) /* 20 ms: the crossfade between ends that do not match */

/* One voice ------------------------------------------------------------------------------- */

/* The Catmull-Rom cubic through at[-1] to at[2], a fraction t of the way from at[0] to at[1]. At
 * t = 0 it is exactly at[0], so a pitch of 1 leaves the samples as they are. */
static inline float interpolate(const float *at, float t) {
    const float slope = 0.5f * (at[1] - at[-1]);
    const float next_slope = 0.5f * (at[2] - at[0]);
    const float rise = at[1] - at[0];
    const float cubic = slope + next_slope - 2.0f * rise;
    return at[0] + t * (slope + t * ((rise - slope - cubic) + t * cubic));
}

typedef struct stereo_frame {
    float left, right;
} stereo_frame;

static inline stereo_frame frame_at(const hc_clip *clip, int64_t place) {
    const int64_t frame = place >> 32;
    /* The top 24 bits of the fraction, which a float holds exactly. */
    const float t = (float)(int32_t)((uint32_t)place >> 8) * 0x1p-24f;
    const float left = interpolate(clip->left + frame, t);
    return (stereo_frame){.left = left,
                          .right = clip->right == clip->left ? left
                                                             : interpolate(clip->right + frame, t)};
}

/* A voice's way through its clip. At `end` it goes back by `period`, or stops if that is 0. Over
 * the last `fade` before then it crossfades into the sound a period earlier, or into silence. */
typedef struct route {
    int64_t end, period, fade;
    int64_t rise; /* it fades in over this much of the clip's start */
} route;

static route route_of(const hc_clip_voice *voice) {
    const hc_clip *clip = voice->clip;
    const int64_t length = clip->length;
    const int64_t edge = length / 4 < EDGE ? length / 4 : EDGE;
    const int64_t overlap = length / 4 < OVERLAP ? length / 4 : OVERLAP;
    if (!voice->loops) {
        return (route){.end = length, .fade = edge};
    }
    if (clip->seamless) {
        return (route){.end = clip->lead + length, .period = length};
    }
    if (voice->keeps_time) {
        return (route){.end = length, .period = length, .fade = edge, .rise = edge};
    }
    return (route){.end = length, .period = length - overlap, .fade = overlap};
}

/* A smoothstep, from 0 to 1 as `part` goes from 0 to `whole`. */
static inline float eased(int64_t part, int64_t whole) {
    return hc_hermitef((float)((double)part / (double)whole));
}

static inline stereo_frame frame_on(const hc_clip *clip, const route *way, int64_t place) {
    const stereo_frame here = frame_at(clip, place);
    stereo_frame other = {0};
    float share = 1.0f;
    if (place < way->rise) {
        share = eased(place, way->rise);
    } else if (way->end - place < way->fade) {
        share = eased(way->end - place, way->fade);
        if (way->period > 0 && place >= way->period) {
            other = frame_at(clip, place - way->period);
        }
    } else {
        return here;
    }
    return (stereo_frame){.left = hc_lerpf(other.left, here.left, share),
                          .right = hc_lerpf(other.right, here.right, share)};
}

bool hc_clip_voice_tick(hc_clip_voice *voice, hc_stereo *out) {
    const hc_clip_mix from = voice->now;
    const hc_clip_mix to = voice->ending ? (hc_clip_mix){.step = from.step} : voice->target;
    const float left_slope = (to.left - from.left) / HC_TICK_FRAMES;
    const float right_slope = (to.right - from.right) / HC_TICK_FRAMES;
    const int64_t step_slope = (to.step - from.step) / HC_TICK_FRAMES;
    const route way = route_of(voice);
    int64_t place = voice->place;
    for (int i = 0; i < HC_TICK_FRAMES && place < way.end; i++) {
        const stereo_frame frame = frame_on(voice->clip, &way, place);
        out->left[i] += frame.left * (from.left + left_slope * (float)i);
        out->right[i] += frame.right * (from.right + right_slope * (float)i);
        place += from.step + step_slope * i;
        if (place >= way.end && way.period > 0) {
            place = way.end - way.period + (place - way.end) % way.period;
        }
    }
    voice->place = place;
    voice->now = to;
    return !voice->ending && place < way.end;
}

/* Giving out voices ----------------------------------------------------------------------- */

/* Constant-power panning, by the square-root law, as the synthesiser's is. */
static hc_clip_mix mix_of(const hc_clip_cue *cue) {
    const float share = 0.5f + 0.5f * cue->pan;
    return (hc_clip_mix){.left = cue->gain * sqrtf(1.0f - share),
                         .right = cue->gain * sqrtf(share),
                         .step = (int64_t)((double)cue->pitch * (double)HC_CLIP_FRAME)};
}

/* A play keeps its attack. A loop may start in mid-wave, so it rises from silence. */
static void start_voice(hc_sampler *sampler, const hc_clip_cue *cue, bool loops) {
    const hc_clip_mix mix = mix_of(cue);
    sampler->voices[sampler->count++] =
        (hc_clip_voice){.clip = hc_clip_hold(cue->clip),
                        .now = loops ? (hc_clip_mix){.step = mix.step} : mix,
                        .target = mix,
                        .loops = loops};
}

/* The cue keeps alive the oldest loop of its clip that no earlier cue has, or else starts one. */
static void keep_loop(hc_sampler *sampler, const hc_clip_cue *cue) {
    for (size_t i = 0; i < sampler->count; i++) {
        hc_clip_voice *voice = &sampler->voices[i];
        if (voice->ending && voice->clip == cue->clip) {
            voice->ending = false;
            voice->target = mix_of(cue);
            return;
        }
    }
    start_voice(sampler, cue, true);
}

/* Voice stealing: of the plays, only the newest `room` go on. */
static void end_oldest_plays(hc_sampler *sampler, size_t room) {
    size_t plays = 0;
    for (size_t i = sampler->count; i-- > 0;) {
        hc_clip_voice *voice = &sampler->voices[i];
        if (!voice->loops) {
            voice->ending = ++plays > room;
        }
    }
}

void hc_sampler_follow(hc_sampler *sampler, const hc_cues *cues) {
    for (size_t i = 0; i < sampler->count; i++) {
        sampler->voices[i].ending = sampler->voices[i].loops;
    }
    if (!cues) {
        return;
    }
    for (size_t i = 0; i < cues->loops.count; i++) {
        keep_loop(sampler, &cues->loops.items[i]);
    }
    const size_t room = HC_CLIP_VOICES - cues->loops.count;
    for (size_t i = 0; i < cues->plays.count && i < room; i++) {
        start_voice(sampler, &cues->plays.items[i], false);
    }
    end_oldest_plays(sampler, room);
}

void hc_sampler_tick(hc_sampler *sampler, hc_stereo *out) {
    size_t kept = 0;
    for (size_t i = 0; i < sampler->count; i++) {
        hc_clip_voice voice = sampler->voices[i];
        if (hc_clip_voice_tick(&voice, out)) {
            sampler->voices[kept++] = voice;
        } else {
            hc_clip_release(voice.clip);
        }
    }
    sampler->count = kept;
}

void hc_sampler_stop(hc_sampler *sampler) {
    while (sampler->count > 0) {
        hc_clip_release(sampler->voices[--sampler->count].clip);
    }
}
