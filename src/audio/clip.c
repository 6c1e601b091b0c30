/* Making a clip: decode, mix down to stereo, resample, and judge whether it loops cleanly. */
#include "audio/clip.h"

#include "audio/input/downmix.h"
#include "audio/input/resampler.h"
#include "audio/sound.h"
#include "base/file.h"
#include "base/maths.h"
#include "formats/sound/wav.h"

#define MAX_FILE_BYTES (512 * HC_MEGABYTE)

enum {
    /* A seam is compared with this much sound on each side: a whole cycle of a 40 Hz wave. */
    CONTEXT_FRAMES = HC_SOUND_RATE_HZ / 40,
    /* These two count frames of the lower rate. The first is half the resampler's kernel and a
     * little more; the second is how far the resampler spreads the bulk of a jump. */
    KERNEL_REACH = 48,
    SEAM_REACH = 3,
    MARGIN_FRAMES = 4 /* for the interpolator: one before the clip, and three after its lead */
};

/* A seam clicks if it bends this many times as sharply as anything near it, and by -54 dB more. */
#define CLICK_RATIO 2.0f
#define FAINTEST_CLICK 0.002f

/* Gives a sound's frames, and then starts again, for ever. */
typedef struct clip_source {
    hc_wav wav;           /* read from memory, if `samples` is NULL */
    const float *samples; /* the user's */
    size_t frames;
    uint32_t channels, rate_hz;
    size_t at;
    hc_wav rewound; /* `wav` at its first frame */
} clip_source;

static size_t read_source(void *context, float *left, float *right, size_t frames) {
    clip_source *source = context;
    if (source->at == source->frames) {
        source->at = 0;
        source->wav = source->rewound;
    }
    float samples[HC_WAV_MAX_CHANNELS];
    const size_t channels = source->channels;
    const size_t count =
        hc_min_size(hc_min_size(frames, source->frames - source->at), HC_COUNT(samples) / channels);
    if (source->samples) {
        for (size_t i = 0; i < count * channels; i++) {
            samples[i] = hc_wav_tame(source->samples[source->at * channels + i]);
        }
    } else {
        hc_wav_read(&source->wav, samples, count);
    }
    for (size_t i = 0; i < count; i++) {
        hc_downmix(samples + i * channels, source->channels, &left[i], &right[i]);
    }
    source->at += count;
    return count;
}

/* A mono clip's two channels are one array, which is given each sample twice. */
static bool resample(hc_clip *clip, clip_source *source, size_t frames, hc_error *error) {
    hc_simd simd = HC_SIMD_SCALAR;
    hc_simd_choose(NULL, &simd, NULL);
    hc_resampler *resampler =
        hc_resampler_create(source->rate_hz, read_source, source, simd, error);
    if (!resampler) {
        return false;
    }
    hc_resampler_read(resampler, clip->left, clip->right, frames);
    hc_resampler_destroy(resampler);
    return true;
}

/* A click is a bend, or second difference, far sharper than those around it. `spread` is how many
 * of our frames stand for one of the source's. */
static bool is_seamless(const float *samples, int32_t seam, int32_t spread) {
    float at_seam = 0.0f;
    float around = 0.0f;
    const int32_t reach = SEAM_REACH * spread;
    /* The clip's own start is left out, since the silence before it makes a bend too. */
    const int32_t first = hc_maxi(seam - reach - CONTEXT_FRAMES, reach);
    for (int32_t i = first; i < seam + reach + CONTEXT_FRAMES; i++) {
        const float bend = fabsf(samples[i - 1] - 2.0f * samples[i] + samples[i + 1]);
        if (abs(i - seam) <= reach) {
            at_seam = hc_maxf(at_seam, bend);
        } else {
            around = hc_maxf(around, bend);
        }
    }
    /* Spreading a jump over n frames makes its bend n^2 times as gentle. */
    return at_seam <= CLICK_RATIO * around + FAINTEST_CLICK / ((float)spread * (float)spread);
}

static hc_clip *make_clip(clip_source *source, hc_error *error) {
    const uint32_t rate_hz = source->rate_hz;
    if (source->frames > (uint64_t)HC_MAX_CLIP_SECONDS * rate_hz) {
        hc_error_set(error, HC_ERROR_LIMIT, "a clip may last at most %d seconds",
                     HC_MAX_CLIP_SECONDS);
        return NULL;
    }
    const uint64_t scaled = (uint64_t)source->frames * HC_SOUND_RATE_HZ;
    const int32_t whole = (int32_t)(scaled / rate_hz);
    const int32_t spread = (int32_t)((HC_SOUND_RATE_HZ + rate_hz - 1) / rate_hz);
    const int32_t lead = CONTEXT_FRAMES + KERNEL_REACH * spread;
    const size_t stride = (size_t)whole + (size_t)lead + MARGIN_FRAMES;
    const size_t count = source->channels == 1 ? stride : 2 * stride;
    hc_clip *clip = hc_allocate(1, sizeof *clip + count * sizeof(float), error);
    if (!clip) {
        return NULL;
    }
    clip->self = clip;
    atomic_init(&clip->references, 1);
    clip->length = whole * HC_CLIP_FRAME + (int64_t)(scaled % rate_hz) * HC_CLIP_FRAME / rate_hz;
    clip->lead = lead * HC_CLIP_FRAME;
    clip->left = clip->samples + 1;
    clip->right = clip->left + (count - stride);
    if (!resample(clip, source, stride - 1, error)) {
        free(clip);
        return NULL;
    }
    clip->seamless =
        is_seamless(clip->left, whole, spread) && is_seamless(clip->right, whole, spread);
    return clip;
}

static bool check_range(int value, int most, const char *what, hc_error *error) {
    return (value >= 1 && value <= most) ||
           hc_fail(error, HC_ERROR_ARGUMENT, "a clip's %s is %d; it must be from 1 to %d", what,
                   value, most);
}

hc_clip *hc_clip_create(const float *samples, size_t frames, int channels, int rate_hz,
                        hc_error *error) {
    if (!samples || frames == 0) {
        hc_error_set(error, HC_ERROR_ARGUMENT, "a clip needs at least one frame of samples");
        return NULL;
    }
    if (!check_range(channels, HC_WAV_MAX_CHANNELS, "channel count", error) ||
        !check_range(rate_hz, HC_WAV_MAX_RATE_HZ, "sample rate", error)) {
        return NULL;
    }
    clip_source source = {.samples = samples,
                          .frames = frames,
                          .channels = (uint32_t)channels,
                          .rate_hz = (uint32_t)rate_hz};
    return make_clip(&source, error);
}

hc_clip *hc_clip_decode(const void *bytes, size_t size, hc_error *error) {
    if (!bytes) {
        hc_error_set(error, HC_ERROR_ARGUMENT, "a clip's bytes are NULL");
        return NULL;
    }
    hc_wav wav;
    if (!hc_wav_open_bytes(&wav, bytes, size, error)) {
        return NULL;
    }
    clip_source source = {.wav = wav,
                          .frames = (size_t)(wav.bytes_left / wav.channels / wav.sample_bytes),
                          .channels = wav.channels,
                          .rate_hz = wav.rate_hz,
                          .rewound = wav};
    if (source.frames == 0) {
        hc_error_set(error, HC_ERROR_FORMAT, "this WAV has no sound in it");
        return NULL;
    }
    return make_clip(&source, error);
}

hc_clip *hc_clip_load(const char *path, hc_error *error) {
    if (!path) {
        hc_error_set(error, HC_ERROR_ARGUMENT, "a clip's path is NULL");
        return NULL;
    }
    hc_buffer file;
    if (!hc_file_read(path, MAX_FILE_BYTES, &file, error)) {
        return NULL;
    }
    hc_clip *clip = hc_clip_decode(file.bytes, file.size, error);
    if (!clip) {
        hc_error_prefix(error, "%s: ", path);
    }
    hc_buffer_free(&file);
    return clip;
}

const hc_clip *hc_clip_hold(const hc_clip *clip) {
    if (clip) {
        atomic_fetch_add(&clip->self->references, 1);
    }
    return clip;
}

void hc_clip_release(const hc_clip *clip) {
    if (clip && atomic_fetch_sub(&clip->self->references, 1) == 1) {
        free(clip->self);
    }
}

void hc_clip_destroy(hc_clip *clip) {
    hc_clip_release(clip);
}
