#include "audio/music.h"

#include "audio/clip.h"
#include "audio/synth/tracks/tracks.h"
#include "base/error.h"
#include "base/text.h"

#define FADE_S 0.25f

static void want(hc_music *music, hc_music_source source) {
    if (music->wanted.album != music->playing.album) {
        hc_album_close(music->wanted.album);
    }
    music->wanted = source;
}

static bool want_named(hc_music *music, const char *name, hc_error *error) {
    const bool fits = hc_text_copy(music->name, sizeof music->name, name);
    want(music, (hc_music_source){.microphone = strcmp(name, HC_MUSIC_MICROPHONE) == 0});
    music->song = 0;
    if (!fits) {
        return hc_fail(error, HC_ERROR_LIMIT, "the music's path is over %d bytes",
                       HC_PATH_BYTES - 1);
    }
    if (name[0] == '\0' || music->wanted.microphone) {
        return true;
    }
    music->wanted.album = hc_album_open(name, music->simd, error);
    return music->wanted.album != NULL;
}

static bool follow_controls(hc_music *music, const hc_mixer_controls *controls, const hc_clip *clip,
                            hc_error *error) {
    const char *name = controls->music ? controls->music : "";
    const bool ok = strcmp(name, music->name) == 0 || want_named(music, name, error);
    if (!music->wanted.album && !music->wanted.microphone) {
        music->wanted.clip = clip;
        music->wanted.score = clip ? NULL : hc_track_score(controls->track);
        music->wanted.medley = controls->medley && music->wanted.score;
    }
    return ok;
}

/* The tick of the medley that is played next, which is behind what has been read ahead. */
static uint64_t present_tick(const hc_music *music) {
    return music->medley.tick - (uint64_t)hc_maxi(music->ahead.count - 1, 0);
}

/* In a medley, the wanted score joins the one that is playing, or else waits its turn. */
static void follow_medley(hc_music *music) {
    if (music->wanted.medley && music->playing.medley) {
        hc_medley_change(&music->medley, music->wanted.score, present_tick(music));
        music->wanted.score = music->playing.score = music->medley.score;
    }
}

static bool is_changing(const hc_music *music) {
    return music->wanted.score != music->playing.score ||
           music->wanted.medley != music->playing.medley ||
           music->wanted.album != music->playing.album ||
           music->wanted.clip != music->playing.clip ||
           music->wanted.microphone != music->playing.microphone;
}

static bool owes_skip(const hc_music *music, const hc_mixer_controls *controls) {
    return controls->song != music->song && music->wanted.album &&
           hc_album_song(music->wanted.album);
}

static void forget_read_ahead(hc_music *music) {
    music->ahead.count = 0;
    music->ahead.lead = 0;
    music->failure.code = HC_OK;
}

/* Call while nothing is heard, or it would click. */
static bool skip(hc_music *music, const hc_mixer_controls *controls, hc_error *error) {
    hc_album *album = music->wanted.album;
    const bool owed = owes_skip(music, controls);
    int32_t songs = controls->song - music->song;
    music->song = controls->song;
    if (owed && album == music->playing.album && music->ahead.count > 0) {
        /* Reading ahead may have reached the next song already. */
        songs -= (int32_t)(hc_album_songs_begun(album) -
                           hc_read_ahead_at(&music->ahead, 0)->songs_begun);
        forget_read_ahead(music);
    }
    return !owed || hc_album_skip(album, songs, error);
}

static bool is_silent(const hc_music_source *source) {
    return !source->score && !source->album && !source->clip && !source->microphone;
}

static void play_wanted(hc_music *music, uint64_t tick) {
    hc_album_close(music->playing.album);
    hc_clip_hold(music->wanted.clip);
    hc_clip_release(music->playing.clip);
    music->playing = music->wanted;
    music->voice = (hc_clip_voice){.clip = music->playing.clip,
                                   .now = {.step = HC_CLIP_FRAME},
                                   .target = {.left = 1.0f, .right = 1.0f, .step = HC_CLIP_FRAME},
                                   .loops = true,
                                   .keeps_time = true};
    music->microphone = (hc_microphone){0};
    forget_read_ahead(music);
    hc_medley_start(&music->medley, music->playing.score, tick, music->simd);
}

bool hc_music_start(hc_music *music, const hc_mixer_controls *controls, uint64_t age_ticks,
                    hc_simd simd, hc_error *error) {
    music->simd = simd;
    if (!follow_controls(music, controls, NULL, error) || !skip(music, controls, error)) {
        return false;
    }
    play_wanted(music, age_ticks);
    /* A track that starts in mid-note fades in, or it would click. */
    const bool midway = age_ticks > 0 && music->playing.score;
    music->fade = midway || controls->paused ? 0.0f : 1.0f;
    return true;
}

void hc_music_stop(hc_music *music) {
    want(music, (hc_music_source){0});
    play_wanted(music, 0);
}

/* A world's clip keeps time with its game, and a pipe would make the scene wait for its writer. */
static int possible_lead(const hc_music *music) {
    const hc_album *album = music->playing.album;
    return music->playing.score || (album && !hc_album_is_stream(album)) ? music->lead : 0;
}

static void read_slot(hc_music *music, hc_music_slot *slot) {
    hc_stereo *out = &slot->sound;
    if (music->playing.microphone) {
        hc_microphone_tick(&music->microphone, out);
    } else if (music->playing.clip) {
        memset(out, 0, sizeof *out);
        hc_clip_voice_tick(&music->voice, out);
    } else if (!music->playing.album) {
        hc_medley_tick(&music->medley, out);
    } else {
        hc_album_tick(music->playing.album, out, &music->failure);
        slot->songs_begun = hc_album_songs_begun(music->playing.album);
    }
}

/* A failure that is met ahead waits for its own tick, so that a replay meets it at the same one. */
static bool play(hc_music *music, hc_stereo *out, hc_error *error) {
    hc_read_ahead *ahead = &music->ahead;
    hc_read_ahead_advance(ahead);
    const int lead = possible_lead(music);
    while (ahead->count <= hc_maxi(lead, ahead->lead) && music->failure.code == HC_OK) {
        read_slot(music, hc_read_ahead_at(ahead, ahead->count++));
    }
    *out = hc_read_ahead_at(ahead, 0)->sound;
    if (music->failure.code == HC_OK || ahead->count > 1) {
        return true;
    }
    if (!is_changing(music)) {
        music->wanted.album = NULL;
    }
    hc_album_close(music->playing.album);
    music->playing.album = NULL;
    hc_error_set(error, music->failure.code, "%s", music->failure.message);
    music->failure.code = HC_OK;
    return false;
}

static bool is_faded_out(const hc_music *music) {
    return music->fade_before == 0.0f && music->fade == 0.0f;
}

bool hc_music_tick(hc_music *music, const hc_mixer_controls *controls, const hc_clip *clip,
                   hc_stereo *out, hc_error *error) {
    bool ok = follow_controls(music, controls, clip, error);
    follow_medley(music);
    if (music->fade == 0.0f) {
        ok &= skip(music, controls, error);
    }
    /* A world's music keeps time with its game, so it does not wait for silence to fade out, and
     * its voice comes in within a tick. */
    const bool prompt = music->wanted.clip && !controls->paused;
    if (is_changing(music) && (music->fade == 0.0f || (prompt && is_silent(&music->playing)))) {
        play_wanted(music, 0);
        music->fade = prompt ? 1.0f : 0.0f;
    }
    music->fade_before = music->fade;
    const float target =
        is_changing(music) || owes_skip(music, controls) || controls->paused ? 0.0f : 1.0f;
    music->fade = hc_approachf(music->fade, target, HC_SOUND_TICK_S / FADE_S);
    if (is_faded_out(music)) {
        memset(out, 0, sizeof *out);
    } else {
        ok &= play(music, out, error);
        hc_stereo_scale(out, music->fade_before, music->fade);
    }
    return ok;
}

void hc_music_heard(hc_music *music, hc_stereo *out) {
    /* The microphone would feed back through the speakers. */
    if (is_faded_out(music) || music->playing.microphone) {
        memset(out, 0, sizeof *out);
    } else {
        hc_read_ahead_tap(&music->ahead, possible_lead(music), out);
        hc_stereo_scale(out, music->fade_before, music->fade);
    }
}

hc_breath hc_music_breath(const hc_music *music) {
    if (music->playing.score != &hc_breathing_score) {
        return (hc_breath){.prompt = ""};
    }
    hc_breath breath = hc_breath_at(present_tick(music));
    breath.presence = music->fade;
    return breath;
}
