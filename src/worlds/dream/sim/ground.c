#include "worlds/dream/sim/ground.h"

/* A hexagon of this many rings reaches 5 rows: the safe radius, plus the distance to the nearest
 * point, a triangle's side and the jitter of its corners. */
#define RINGS 5

void hc_dream_ground_set(hc_dream_ground *ground, const hc_dream_settings *settings, uint64_t seed,
                         hc_simd simd) {
    ground->water = settings->water;
    ground->trees = settings->trees;
    ground->skim = settings->skim && settings->water;
    hc_dream_relief relief = settings->relief;
    relief.drift = hc_dream_lands_drift(settings) ? HC_DREAM_ON : HC_DREAM_OFF;
    hc_dream_height_field_init(&ground->field, &relief, seed, simd);
    ground->epoch++;
}

static hc_dream_memo *memo_at(hc_dream_ground *ground, hc_dream_point point) {
    const uint64_t row = (uint64_t)point.j % HC_DREAM_MEMO_SIDE;
    hc_dream_memo *memo = &ground->memos[row][(uint64_t)point.i % HC_DREAM_MEMO_SIDE];
    if (memo->epoch != ground->epoch || memo->point.i != point.i || memo->point.j != point.j) {
        *memo = (hc_dream_memo){.point = point, .epoch = ground->epoch};
        hc_dream_sample_heights(&ground->field, &point, 1, &memo->sample);
        memo->sample.height += memo->sample.bass_lift + memo->sample.treble_lift;
    }
    return memo;
}

/* A maximum filter over a hexagon, in axial coordinates: |i|, |j| and |i + j| are at most RINGS. */
static hc_dream_sample most_around(hc_dream_ground *ground, hc_dream_point centre) {
    hc_dream_sample most = {.height = -FLT_MAX};
    for (int j = -RINGS; j <= RINGS; j++) {
        for (int i = hc_maxi(-RINGS, -RINGS - j); i <= hc_mini(RINGS, RINGS - j); i++) {
            const hc_dream_point point = {centre.i + i, centre.j + j};
            const hc_dream_sample sample = memo_at(ground, point)->sample;
            most.height = hc_maxf(most.height, sample.height);
            most.bass_lift = hc_maxf(most.bass_lift, sample.bass_lift);
            most.treble_lift = hc_maxf(most.treble_lift, sample.treble_lift);
        }
    }
    return most;
}

/* Adds any breath beyond a full one, and then woods or water. */
static float top_of(const hc_dream_ground *ground, hc_dream_sample full) {
    const float top = full.height + full.bass_lift * hc_maxf(ground->breath.bass - 1.0f, 0.0f) +
                      full.treble_lift * hc_maxf(ground->breath.treble - 1.0f, 0.0f);
    const float level = ground->field.relief.water_level;
    if (ground->trees && top > level) {
        return top + HC_DREAM_TREE_HEIGHT;
    }
    return ground->water ? hc_maxf(top, level) : top;
}

float hc_dream_ground_at(hc_dream_ground *ground, float x, float z) {
    return top_of(ground, memo_at(ground, hc_dream_point_near(ground->origin, x, z))->sample);
}

float hc_dream_ground_around(hc_dream_ground *ground, float x, float z) {
    const hc_dream_point centre = hc_dream_point_near(ground->origin, x, z);
    hc_dream_memo *memo = memo_at(ground, centre);
    if (!memo->has_most) {
        memo->most = most_around(ground, centre);
        memo->has_most = true;
    }
    return top_of(ground, memo->most);
}
