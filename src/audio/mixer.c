/* The signal path. The reverb is a send effect, to which a track and the effects each send a share.
 *
 *     music --+--> analyser --> pulse
 *             |
 *             +---------------+
 *             +--> reverb --> + --> master --> samples
 *     effects +---------------+
 *     clips, ambience --------+
 */
#include "audio/mixer.h"

#include "audio/analysis/analyser.h"
#include "audio/master.h"
#include "audio/music.h"
#include "audio/reverb.h"
#include "audio/sampler.h"
#include "audio/synth/ambience.h"
#include "audio/synth/effects.h"
#include "base/memory.h"
#include "base/random.h"

#define EFFECTS_REVERB 0.16f /* the effects' send level */
#define SEND_CHANGE 0.005f   /* in a tick, from one track of a medley to the next */
#define SPECTRUM_FLOOR 1e-4f /* -80 dB */

struct hc_mixer {
    hc_music music;
    hc_analyser *analyser;
    hc_reverb *reverb; /* NULL if unheard */
    hc_voices effects;
    hc_sampler sampler;
    hc_ambience ambience;
    float effects_volume;
    float send; /* the music's level into the reverb */
    hc_master master;
    uint64_t tick;
    hc_stereo sound, cued,
        wet; /* the mix, the cues alone, and the reverb's input and then output */
    hc_mixer_output output;
};

hc_mixer *hc_mixer_create(const hc_mixer_desc *desc, hc_error *error) {
    hc_mixer *mixer = hc_allocate(1, sizeof *mixer, error);
    if (!mixer) {
        return NULL;
    }
    mixer->tick = desc->age_ticks;
    mixer->master.volume = hc_clampf(desc->controls.volume, 0.0f, 1.0f);
    mixer->effects_volume = hc_clampf(desc->controls.effects_volume, 0.0f, 1.0f);
    mixer->output.breath.prompt = "";
    hc_voices_init(&mixer->effects, desc->simd);
    mixer->analyser = hc_analyser_create(desc->simd, error);
    mixer->reverb = desc->unheard ? NULL : hc_reverb_create(desc->simd, error);
    if (!mixer->analyser || (!mixer->reverb && !desc->unheard) ||
        !hc_music_start(&mixer->music, &desc->controls, desc->age_ticks, desc->simd, error)) {
        hc_mixer_destroy(mixer);
        return NULL;
    }
    mixer->send = mixer->music.playing.score ? mixer->music.playing.score->reverb : 0.0f;
    return mixer;
}

void hc_mixer_destroy(hc_mixer *mixer) {
    if (mixer) {
        hc_music_stop(&mixer->music);
        hc_sampler_stop(&mixer->sampler);
        hc_analyser_destroy(mixer->analyser);
        hc_reverb_destroy(mixer->reverb);
        free(mixer);
    }
}

static void analyse(hc_mixer *mixer) {
    const float silence = mixer->music.playing.microphone ? HC_ROOM_SILENCE : HC_RECORDING_SILENCE;
    mixer->output.pulse = hc_analyser_tick(mixer->analyser, &mixer->sound, silence);
    const float *levels = hc_analyser_levels(mixer->analyser);
    const float floor = hc_logf(SPECTRUM_FLOOR);
    for (int band = 0; band < HC_BAND_COUNT; band++) {
        mixer->output.spectrum[band] =
            1.0f - hc_logf(hc_clampf(levels[band], SPECTRUM_FLOOR, 1)) / floor;
    }
}

static void add_effects(hc_mixer *mixer, const hc_cues *cues, float before, float after) {
    for (size_t i = 0; cues && i < cues->count && i < HC_MAX_CUES; i++) {
        hc_effect_play(&mixer->effects, &cues->items[i], hc_hash1(mixer->tick, (int64_t)i));
    }
    if (mixer->effects.count > 0) {
        memset(&mixer->cued, 0, sizeof mixer->cued);
        hc_voices_tick(&mixer->effects, &mixer->cued);
        hc_stereo_add(&mixer->sound, &mixer->cued, before, after);
        hc_stereo_add(&mixer->wet, &mixer->cued, before * EFFECTS_REVERB, after * EFFECTS_REVERB);
    }
}

/* Clips get no reverb: they are heard as their maker left them. */
static void add_clips(hc_mixer *mixer, const hc_cues *cues, float before, float after) {
    hc_sampler_follow(&mixer->sampler, cues);
    if (mixer->sampler.count > 0) {
        memset(&mixer->cued, 0, sizeof mixer->cued);
        hc_sampler_tick(&mixer->sampler, &mixer->cued);
        hc_stereo_add(&mixer->sound, &mixer->cued, before, after);
    }
}

static void mix(hc_mixer *mixer, const hc_mixer_controls *controls, const hc_cues *cues) {
    const hc_music_source *source = &mixer->music.playing;
    hc_music_heard(&mixer->music, &mixer->sound);
    const float reverb = source->score ? source->score->reverb : 0.0f;
    mixer->wet = mixer->sound;
    const float sent = source->medley ? mixer->send : reverb;
    mixer->send = hc_approachf(sent, reverb, SEND_CHANGE);
    hc_stereo_scale(&mixer->wet, sent, mixer->send);
    const float before = mixer->effects_volume;
    mixer->effects_volume = hc_volume_ease(before, controls->effects_volume);
    add_effects(mixer, cues, before, mixer->effects_volume);
    add_clips(mixer, cues, before, mixer->effects_volume);
    /* Wind would spoil a user's song, and a microphone would hear it and move the pulse. */
    hc_ambience_tick(&mixer->ambience, source->album || source->microphone ? NULL : cues,
                     mixer->tick, mixer->effects_volume, &mixer->sound);
    hc_reverb_tick(mixer->reverb, &mixer->wet);
    hc_stereo_add(&mixer->sound, &mixer->wet, 1.0f, 1.0f);
    hc_master_tick(&mixer->master, &mixer->sound, controls->volume, cues ? cues->muffle : 0.0f,
                   mixer->output.samples);
}

bool hc_mixer_tick(hc_mixer *mixer, const hc_mixer_controls *controls, const hc_cues *cues,
                   hc_error *error) {
    hc_music *music = &mixer->music;
    const bool ok = hc_music_tick(music, controls, cues ? cues->music : NULL, &mixer->sound, error);
    analyse(mixer);
    if (mixer->reverb) {
        mix(mixer, controls, cues);
    }
    mixer->output.breath = hc_music_breath(music);
    mixer->output.notice = music->playing.album ? hc_album_take_notice(music->playing.album) : NULL;
    mixer->output.song = music->playing.album ? hc_album_song(music->playing.album) : NULL;
    mixer->output.music_failed = *music->name && !music->wanted.album && !music->wanted.microphone;
    mixer->tick++;
    return ok;
}

const hc_mixer_output *hc_mixer_output_of(const hc_mixer *mixer) {
    return &mixer->output;
}

void hc_mixer_lead(hc_mixer *mixer, int ticks) {
    mixer->music.lead = hc_clampi(ticks, 0, HC_MOST_LEAD_TICKS);
}

bool hc_mixer_wants_microphone(const hc_mixer *mixer) {
    return mixer->music.wanted.microphone;
}

void hc_mixer_hear(hc_mixer *mixer, const int16_t *samples, size_t count) {
    hc_microphone_push(&mixer->music.microphone, samples, count);
}
