#include "audio/input/resampler.h"

#include "simd/lanes.h"

/* There are sixteen running sums whatever the number of lanes, so the additions have one order. */
LANE_OP float total_of(const float sums[HC_MAX_LANES]) {
    float quarters[4];
    UNROLLED for (int i = 0; i < 4; i++) {
        quarters[i] = (sums[i] + sums[i + 4]) + (sums[i + 8] + sums[i + 12]);
    }
    return (quarters[0] + quarters[1]) + (quarters[2] + quarters[3]);
}

void HC_LANES(hc_convolve)(const float *left, const float *right, const float *kernels, size_t taps,
                           float blend, float frame[2]) {
    float sums[2][HC_MAX_LANES];
    UNROLLED for (size_t first = 0; first < HC_MAX_LANES; first += LANES) {
        vfloat left_sum = vf_splat(0.0f);
        vfloat right_sum = vf_splat(0.0f);
        for (size_t at = first; at < taps; at += HC_MAX_LANES) {
            const vfloat early = vf_load(kernels + at);
            const vfloat weight = early + (vf_load(kernels + taps + at) - early) * blend;
            left_sum += vf_load(left + at) * weight;
            right_sum += vf_load(right + at) * weight;
        }
        vf_store(sums[0] + first, left_sum);
        vf_store(sums[1] + first, right_sum);
    }
    frame[0] = total_of(sums[0]);
    frame[1] = total_of(sums[1]);
}
