#include "worlds/dream/ground.h"

/* A hexagon of this many rings reaches 5 rows: the safe radius, plus the distance to the nearest
 * point, a triangle's side and the jitter of its corners. */
#define RINGS 5

void hc_dream_ground_set(hc_dream_ground *ground, const hc_dream_settings *settings, uint64_t seed,
                         hc_simd simd) {
    ground->water = settings->water;
    ground->trees = settings->trees;
    if (ground->epoch == 0 || !hc_dream_relief_equal(&ground->land.relief, &settings->relief)) {
        hc_dream_land_init(&ground->land, &settings->relief, seed, simd);
        ground->epoch++;
    }
}

static hc_dream_memory *recall(hc_dream_ground *ground, hc_dream_point point) {
    const size_t column = (size_t)((uint64_t)point.i % HC_DREAM_MEMORY_SIDE);
    const size_t row = (size_t)((uint64_t)point.j % HC_DREAM_MEMORY_SIDE);
    hc_dream_memory *memory = &ground->memory[row * HC_DREAM_MEMORY_SIDE + column];
    if (memory->epoch != ground->epoch || memory->point.i != point.i ||
        memory->point.j != point.j) {
        *memory = (hc_dream_memory){.point = point, .epoch = ground->epoch};
        hc_dream_land_sample(&ground->land, &point, 1, &memory->sample);
    }
    return memory;
}

static hc_dream_sample at_full_breath(hc_dream_sample sample) {
    sample.height += sample.swell + sample.shiver;
    return sample;
}

static hc_dream_sample most_around(hc_dream_ground *ground, hc_dream_point centre) {
    hc_dream_sample most = {.height = -FLT_MAX};
    for (int j = -RINGS; j <= RINGS; j++) {
        for (int i = hc_maxi(-RINGS, -RINGS - j); i <= hc_mini(RINGS, RINGS - j); i++) {
            const hc_dream_point point = {centre.i + i, centre.j + j};
            const hc_dream_sample sample = at_full_breath(recall(ground, point)->sample);
            most.height = hc_maxf(most.height, sample.height);
            most.swell = hc_maxf(most.swell, sample.swell);
            most.shiver = hc_maxf(most.shiver, sample.shiver);
        }
    }
    return most;
}

/* Adds any breath beyond a full one, and then woods or water. */
static float top_of(const hc_dream_ground *ground, hc_dream_sample full) {
    const float top = full.height + full.swell * hc_maxf(ground->breath.swell - 1.0f, 0.0f) +
                      full.shiver * hc_maxf(ground->breath.shiver - 1.0f, 0.0f);
    const float level = ground->land.relief.water_level;
    if (ground->trees && top > level) {
        return top + HC_DREAM_TREE_HEIGHT;
    }
    return ground->water ? hc_maxf(top, level) : top;
}

float hc_dream_ground_at(hc_dream_ground *ground, float x, float z) {
    const hc_dream_point point = hc_dream_point_near(ground->origin, x, z);
    return top_of(ground, at_full_breath(recall(ground, point)->sample));
}

float hc_dream_ground_around(hc_dream_ground *ground, float x, float z) {
    const hc_dream_point centre = hc_dream_point_near(ground->origin, x, z);
    hc_dream_memory *memory = recall(ground, centre);
    if (!memory->has_most) {
        memory->most = most_around(ground, centre);
        memory->has_most = true;
    }
    return top_of(ground, memory->most);
}
