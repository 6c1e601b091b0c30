/* The inside of an hc_clip: sound at the engine's rate, shared by reference counting. Its maker
 * holds one reference, and so does each cue and voice that names it.
 *
 * After the clip itself comes its start again, for `lead` frames, and both went through the
 * resampler as one sound. So a loop crosses a true seam, and only then, at lead + length, jumps
 * back by `length` to samples that are the same. A length need not be a whole number of frames. */
#ifndef HC_AUDIO_CLIP_H
#define HC_AUDIO_CLIP_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "halcyon/sound.h"

/* Places in a clip are frames in 32.32 fixed point, so they never drift. The longest clip takes 25
 * of the upper bits. */
#define HC_CLIP_FRAME (INT64_C(1) << 32)

struct hc_clip {
    hc_clip *self; /* through which the holders of a const clip count themselves */
    atomic_size_t references;
    int64_t length, lead;
    bool seamless; /* its end runs into its start with no click */
    /* One array if it is mono. Each reaches from frame -1 to two past lead + length. */
    float *left, *right;
    float samples[];
};

/* Both accept NULL, and may be called on any thread. hc_clip_hold returns its argument. */
const hc_clip *hc_clip_hold(const hc_clip *clip);
void hc_clip_release(const hc_clip *clip);

#endif
