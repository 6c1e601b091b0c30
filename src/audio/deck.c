#include "audio/deck.h"

#include "base/error.h"
#include "base/text.h"

#define FADE_S 0.25f

static void want(hc_deck *deck, hc_music music) {
    if (deck->wanted.album != deck->playing.album) {
        hc_album_close(deck->wanted.album);
    }
    deck->wanted = music;
}

static bool want_named(hc_deck *deck, const char *name, hc_error *error) {
    const bool fits = hc_text_copy(deck->name, sizeof deck->name, name);
    want(deck, (hc_music){.microphone = strcmp(name, HC_MUSIC_MICROPHONE) == 0});
    if (!fits) {
        return hc_fail(error, HC_ERROR_LIMIT, "the music's path is over %d bytes",
                       HC_PATH_BYTES - 1);
    }
    if (name[0] == '\0' || deck->wanted.microphone) {
        return true;
    }
    deck->wanted.album = hc_album_open(name, deck->simd, error);
    return deck->wanted.album != NULL;
}

static bool follow_controls(hc_deck *deck, const hc_mixer_controls *controls, hc_error *error) {
    const char *name = controls->music ? controls->music : "";
    const bool ok = strcmp(name, deck->name) == 0 || want_named(deck, name, error);
    if (!deck->wanted.album && !deck->wanted.microphone) {
        deck->wanted.score = hc_track_score(controls->track);
    }
    return ok;
}

static bool is_changing(const hc_deck *deck) {
    return deck->wanted.score != deck->playing.score || deck->wanted.album != deck->playing.album ||
           deck->wanted.microphone != deck->playing.microphone;
}

static void play_wanted(hc_deck *deck, uint64_t tick) {
    hc_album_close(deck->playing.album);
    deck->playing = deck->wanted;
    deck->microphone = (hc_microphone){0};
    hc_performer_start(&deck->performer, deck->playing.score, tick, deck->simd);
}

bool hc_deck_start(hc_deck *deck, const hc_mixer_desc *desc, hc_error *error) {
    deck->simd = desc->simd;
    if (!follow_controls(deck, &desc->controls, error)) {
        return false;
    }
    play_wanted(deck, desc->age_ticks);
    const bool midway = desc->age_ticks > 0 && deck->playing.score;
    deck->fade = midway || desc->controls.paused ? 0.0f : 1.0f;
    return true;
}

void hc_deck_stop(hc_deck *deck) {
    want(deck, (hc_music){0});
    play_wanted(deck, 0);
}

static bool play(hc_deck *deck, hc_stereo *out, hc_error *error) {
    if (deck->playing.microphone) {
        hc_microphone_tick(&deck->microphone, out);
    } else if (!deck->playing.album) {
        hc_performer_tick(&deck->performer, out);
    } else if (!hc_album_tick(deck->playing.album, out, error)) {
        if (!is_changing(deck)) {
            deck->wanted.album = NULL;
        }
        hc_album_close(deck->playing.album);
        deck->playing.album = NULL;
        return false;
    }
    return true;
}

bool hc_deck_tick(hc_deck *deck, const hc_mixer_controls *controls, hc_stereo *out,
                  hc_error *error) {
    bool ok = follow_controls(deck, controls, error);
    if (is_changing(deck) && deck->fade == 0.0f) {
        play_wanted(deck, 0);
    }
    const float before = deck->fade;
    const float target = is_changing(deck) || controls->paused ? 0.0f : 1.0f;
    deck->fade = hc_approachf(before, target, HC_SOUND_TICK_S / FADE_S);
    if (before == 0.0f && deck->fade == 0.0f) {
        memset(out, 0, sizeof *out);
    } else {
        ok &= play(deck, out, error);
        hc_stereo_scale(out, before, deck->fade);
    }
    return ok;
}

hc_breath hc_deck_breath(const hc_deck *deck) {
    if (deck->playing.score != &hc_breathing_score) {
        return (hc_breath){.prompt = ""};
    }
    hc_breath breath = hc_breath_at(deck->performer.tick);
    breath.presence = deck->fade;
    return breath;
}
