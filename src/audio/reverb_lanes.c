#include "audio/reverb.h"

#include "audio/filter.h"
#include "simd/lanes.h"

/* The fast Walsh-Hadamard transform: four rounds of butterflies in place of 256 products. The
 * factor of 1/4 that makes it orthogonal is in the damping taps. */
LANE_OP void hadamard(vfloat v[HC_REVERB_LINES]) {
    UNROLLED for (int span = 1; span < HC_REVERB_LINES; span *= 2) {
        UNROLLED for (int i = 0; i < HC_REVERB_LINES; i++) {
            if ((i & span) == 0) {
                const vfloat sum = v[i] + v[i + span];
                v[i + span] = v[i] - v[i + span];
                v[i] = sum;
            }
        }
    }
}

void HC_LANES(hc_reverb_mix)(hc_reverb_line lines[HC_REVERB_LINES], hc_stereo *sound) {
    for (int at = 0; at < HC_TICK_FRAMES; at += LANES) {
        vfloat v[HC_REVERB_LINES];
        UNROLLED for (int i = 0; i < HC_REVERB_LINES; i++) {
            const float *frames = lines[i].frames + at;
            v[i] = vf_load(frames + 1) * lines[i].centre +
                   (vf_load(frames) + vf_load(frames + 2)) * lines[i].sides;
        }
        hadamard(v);
        const vfloat input[2] = {vf_load(sound->left + at), vf_load(sound->right + at)};
        /* Different rows of the matrix are orthogonal, so left and right sound unrelated. */
        vf_store(sound->left + at, v[5]);
        vf_store(sound->right + at, v[10]);
        UNROLLED for (int i = 0; i < HC_REVERB_LINES; i++) {
            /* The bits of 0x1D36 are signs. They are no row of the matrix, so the input spreads to
             * every line at once. Adding and removing the guard rounds a dying echo to 0 before it
             * can be denormal. */
            const vfloat fed = 0x1D36 >> i & 1 ? v[i] - input[i % 2] : v[i] + input[i % 2];
            vf_store(lines[i].frames + at, (fed + HC_DENORMAL_GUARD) - HC_DENORMAL_GUARD);
        }
    }
}
