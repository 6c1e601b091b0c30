#include "audio/reverb_lanes.h"

#include "audio/filter.h"
#include "simd/lanes.h"

/* Without its factor of 1/4, which is in the damping taps. */
LANE_OP void hadamard(vfloat v[HC_HALL_LINES]) {
    UNROLLED for (int span = 1; span < HC_HALL_LINES; span *= 2) {
        UNROLLED for (int i = 0; i < HC_HALL_LINES; i++) {
            if ((i & span) == 0) {
                const vfloat sum = v[i] + v[i + span];
                v[i + span] = v[i] - v[i + span];
                v[i] = sum;
            }
        }
    }
}

void HC_LANES(hc_hall_mix)(hc_hall_line lines[HC_HALL_LINES], hc_stereo *sound) {
    for (int at = 0; at < HC_TICK_FRAMES; at += LANES) {
        vfloat v[HC_HALL_LINES];
        UNROLLED for (int i = 0; i < HC_HALL_LINES; i++) {
            const float *frames = lines[i].frames + at;
            v[i] = vf_load(frames + 1) * lines[i].centre +
                   (vf_load(frames) + vf_load(frames + 2)) * lines[i].sides;
        }
        hadamard(v);
        const vfloat input[2] = {vf_load(sound->left + at), vf_load(sound->right + at)};
        vf_store(sound->left + at, v[5]);
        vf_store(sound->right + at, v[10]);
        UNROLLED for (int i = 0; i < HC_HALL_LINES; i++) {
            /* The signs are no row of the matrix, so the input spreads to every line at once.
             * Adding and removing the guard rounds a dying echo to 0 before it can be denormal. */
            const vfloat fed = 0x1D36 >> i & 1 ? v[i] - input[i % 2] : v[i] + input[i % 2];
            vf_store(lines[i].frames + at, (fed + HC_DENORMAL_GUARD) - HC_DENORMAL_GUARD);
        }
    }
}
