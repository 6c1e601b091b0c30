/* A world's sound: its own clips, a few synthesised effects, and the levels of the music.
 *
 * What a tick asks for is heard from the next tick on, as 48 kHz stereo that is the same to the bit
 * on every machine. A world cannot tell whether anybody listens, so its frames do not depend on it.
 *
 *     gain    multiplies the samples: 0 is silent and 1 is as recorded. At most 4; for effects, 1
 *     pan     -1 left to 1 right, at constant power: the left channel is multiplied by
 *             sqrt((1 - pan) / 2), and the right by sqrt((1 + pan) / 2)
 *     pitch   the speed: 1 is as recorded, and 2 an octave up and half as long. From 1/16 to 16
 *
 * Values beyond those ranges are clamped. A NaN is a gain of 0, a pan of 0 or a pitch of 1. The
 * hc_tick_ calls do nothing with a NULL tick or clip. A limiter keeps the sum from clipping. */
#ifndef HALCYON_SOUND_H
#define HALCYON_SOUND_H

#include <stddef.h>

#include "halcyon/error.h"
#include "halcyon/world.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Clips ----------------------------------------------------------------------------------- */

#define HC_MAX_CLIP_SECONDS 600

/* A sound in memory, which takes 192 kB a second for mono and twice that otherwise. It never
 * changes, so any number of worlds and threads may share one. Make clips in a world's `create`. */
typedef struct hc_clip hc_clip;

/* Reads a WAV file of up to 512 MB: integers of any depth, floats, mu-law or A-law, at up to
 * 6,144,000 Hz. More than two channels are mixed down to stereo. NULL on error. */
hc_clip *hc_clip_load(const char *path, hc_error *error);

/* The same, from a WAV file's bytes, which are not kept. */
hc_clip *hc_clip_decode(const void *bytes, size_t size, hc_error *error);

/* The same, from frames * channels samples, which are not kept. A frame is one sample of each
 * channel, left first. Full scale is -1 to 1, and a NaN is 0. */
hc_clip *hc_clip_create(const float *samples, size_t frames, int channels, int rate_hz,
                        hc_error *error);

/* Safe while the clip sounds: it plays on, and its memory is freed afterwards. Accepts NULL. */
void hc_clip_destroy(hc_clip *clip);

/* Playing --------------------------------------------------------------------------------- */

/* This many plays and loops sound at once, of the same clip or of different ones. One more takes
 * the voice of the oldest play, which fades out within a tick. Loops come first and never lose
 * their voices: if a single tick asks for too many, its last plays and then loops go unheard. */
#define HC_CLIP_VOICES 32

/* Plays the clip once, to its end, even if the world is gone by then. Its last 2 ms fade out. */
void hc_tick_play(const hc_tick *tick, const hc_clip *clip, float gain, float pan, float pitch);

/* Repeats the clip for as long as this is called every tick. It fades in, fades out and glides to
 * each new gain, pan and pitch over one tick, so it never clicks. Ends that match are joined
 * exactly; others are crossfaded, which takes 20 ms off the loop. Several calls with one clip in a
 * tick are several loops, told apart by their order. */
void hc_tick_loop(const hc_tick *tick, const hc_clip *clip, float gain, float pan, float pitch);

/* Repeats the clip as the music, in place of the track, for as long as this is called every tick;
 * a tick's last call counts. It takes no voice, moves the bands, and pauses with the music. The
 * user's --music replaces it. Music that was playing first fades out, for a quarter of a second.
 * Each time through takes exactly the clip's length: ends that do not match fade for 2 ms each. */
void hc_tick_music(const hc_tick *tick, const hc_clip *clip);

typedef enum hc_sound {
    HC_SOUND_BLIP,      /* a short beep: a menu, a bounce, a countdown */
    HC_SOUND_COIN,      /* two quick, bright notes */
    HC_SOUND_CHIME,     /* two soft notes that ring on */
    HC_SOUND_JUMP,      /* a rising tone */
    HC_SOUND_LASER,     /* a falling one */
    HC_SOUND_HIT,       /* a sharp smack */
    HC_SOUND_THUD,      /* a dull landing */
    HC_SOUND_EXPLOSION, /* a blast, and a second of rumble */
    HC_SOUND_SPLASH
} hc_sound;

/* Plays a synthesised effect, a little different each time. Effects have voices of their own, 64
 * notes of which each takes a few. Those beyond that, or beyond 8 in a tick, go unheard, as does an
 * unknown one. */
void hc_tick_effect(const hc_tick *tick, hc_sound sound, float gain, float pan);

/* The music's levels ---------------------------------------------------------------------- */

/* Bands 0 to 15 run from 30 Hz to 16 kHz, each 1.48 times as high as the one before. */
#define HC_BAND_COUNT 16

enum {
    HC_BAND_BASS = HC_BAND_COUNT, /* below 213 Hz */
    HC_BAND_MIDDLE,
    HC_BAND_TREBLE, /* above 2.25 kHz */
    HC_BAND_LEVEL   /* all of them */
};

/* How loud the music is in a band, smoothed over about a quarter of a second: 0 in silence, and
 * near 1 at that band's loudest, however quiet the recording. The `reactivity` setting, from 0 to
 * 3, multiplies it. Volume, plays, loops and effects do not move it. An unknown band gives 0. */
float hc_tick_band(const hc_tick *tick, int band);

/* The music's rhythm ---------------------------------------------------------------------- */

typedef enum hc_beat {
    /* 1 at a hit in that band, within 50 ms, and then falling to 0 in a quarter of a second. They
     * go by pitch: a plucked bass is a kick too. Hats can come 12 times a second: do not flash. */
    HC_BEAT_KICK,  /* 40 to 140 Hz */
    HC_BEAT_SNARE, /* 2 to 5 kHz */
    HC_BEAT_HATS,  /* above 8 kHz */

    HC_BEAT_TEMPO,      /* beats a minute, 58 to 186; it may be half or twice what you would tap */
    HC_BEAT_PHASE,      /* 0 on the beat, rising towards 1 just before the next */
    HC_BEAT_CONFIDENCE, /* 0 to 1: trust those two above 0.5. While it is 0, so are they */

    HC_BEAT_ENERGY, /* 0 to 1: the last second or two, against the song's loudest so far */
    HC_BEAT_TREND   /* -1 to 1: above 0 while the energy builds, and below 0 while it falls */
} hc_beat;

/* Follows the same music as the bands, from what has been heard so far; a beat takes up to 5 s to
 * find. `reactivity` multiplies the hits, energy and trend. Everything is 0 in silence, at a
 * `reactivity` of 0, and for an unknown `what`. */
float hc_tick_beat(const hc_tick *tick, hc_beat what);

/* The fast Fourier transform -------------------------------------------------------------- */

#define HC_FFT_MIN_SIZE 2
#define HC_FFT_MAX_SIZE 65536

typedef struct hc_complex {
    float re, im;
} hc_complex;

/* Tables and scratch space for one size. One thread at a time may use it. It takes the CPU's
 * fastest SIMD path, and all paths give the same bits. */
typedef struct hc_fft hc_fft;

/* The size is a power of two within the limits above. NULL on error. */
hc_fft *hc_fft_create(size_t size, hc_error *error);
void hc_fft_destroy(hc_fft *fft);

/* Reads `size` samples and writes size / 2 + 1 bins, with no window and no scaling:
 * bins[k] is the sum over n of samples[n] e^(-2 pi i k n / size). With a NULL it does nothing. */
void hc_fft_real(hc_fft *fft, const float *samples, hc_complex *bins);

#ifdef __cplusplus
}
#endif
#endif
