#include "audio/cues.h"

#include "audio/clip.h"

static void release_clips(const hc_clip_cues *cues) {
    for (size_t i = 0; i < cues->count; i++) {
        hc_clip_release(cues->items[i].clip);
    }
}

void hc_cues_clear(hc_cues *cues) {
    release_clips(&cues->plays);
    release_clips(&cues->loops);
    hc_clip_release(cues->music);
    *cues = (hc_cues){0};
}
