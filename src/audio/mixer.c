#include "audio/mixer.h"

#include "base/memory.h"

const char *const hc_track_names[] = {"meditation", "piano", "slow", "jazz",
                                      "breathing",  "none",  NULL};

struct hc_mixer {
    hc_mixer_output output;
};

hc_mixer *hc_mixer_create(const hc_mixer_desc *desc, hc_error *error) {
    (void)desc;
    return hc_allocate(1, sizeof(hc_mixer), error);
}

void hc_mixer_destroy(hc_mixer *mixer) {
    free(mixer);
}

bool hc_mixer_tick(hc_mixer *mixer, const hc_mixer_controls *controls, const hc_cues *cues,
                   hc_error *error) {
    (void)mixer, (void)controls, (void)cues, (void)error;
    return true;
}

const hc_mixer_output *hc_mixer_output_of(const hc_mixer *mixer) {
    return &mixer->output;
}

bool hc_mixer_wants_microphone(const hc_mixer *mixer) {
    (void)mixer;
    return false;
}

void hc_mixer_hear(hc_mixer *mixer, const int16_t *samples, size_t count) {
    (void)mixer, (void)samples, (void)count;
}
