/* What the listener has chosen: the music, and how loud things are. */
#ifndef HC_AUDIO_CONTROLS_H
#define HC_AUDIO_CONTROLS_H

#include <stdbool.h>
#include <stdint.h>

/* The value of hc_mixer_controls.music that listens to the room. */
#define HC_MUSIC_MICROPHONE "mic"

/* The built-in tracks, "none" and "auto", then NULL: fit to be a setting's choices. A new track
 * goes last, so that every number keeps its meaning. */
extern const char *const hc_track_names[];

/* Their numbers. A scene replaces `auto` with the track that its world asks for. */
enum {
    HC_TRACK_MEDITATION,
    HC_TRACK_PIANO,
    HC_TRACK_SLOW,
    HC_TRACK_JAZZ,
    HC_TRACK_BREATHING,
    HC_TRACK_NONE,
    HC_TRACK_DANCE,
    HC_TRACK_ARPEGGIO,
    HC_TRACK_DESCENT,
    HC_TRACK_MOSAIC,
    HC_TRACK_CRYSTAL,
    HC_TRACK_WALTZ,
    HC_TRACK_SKA,
    HC_TRACK_DRONE,
    HC_TRACK_AUTO
};

/* May change at any tick; every change is faded. */
typedef struct hc_mixer_controls {
    int32_t track; /* an index into hc_track_names */
    /* NULL or empty for the track. Otherwise a sound file, a folder of them, "-" for a WAV stream
     * on standard input, or HC_MUSIC_MICROPHONE. It need last only for the call. */
    const char *music;
    int32_t song;         /* how many of its songs have been skipped; backwards if negative */
    bool paused;          /* holds the music where it is; effects go on */
    float volume;         /* 0 to 1, of everything heard */
    float effects_volume; /* 0 to 1, of the cues */
    bool medley;          /* the world picks the track, so a change of it is a cross-fade */
} hc_mixer_controls;

#endif
