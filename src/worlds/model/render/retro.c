#include "worlds/model/render/retro.h"

#include "base/color.h"
#include "base/random.h"
#include "raster/reference/tint.h"
#include "raster/texture.h"

enum {
    SAMPLES = 192,
    BACKDROP_STEPS = 3,
    MOST_MATERIALS = 8,
    ALIKE = 30 * 30 /* the squared distance within which colours can share a ramp */
};

/* The least and the most that the turntable's lights give a face. */
static const hc_rgb SHADE = {0.46f, 0.48f, 0.56f}, LIGHT = {1.15f, 1.12f, 1.08f};

static uint32_t texel_on(const hc_batch *batch, size_t face, hc_random *random) {
    const hc_image *level = &batch->style.texturing.texture->levels[0].image;
    const float *uvs = batch->uvs + 6 * face;
    const float along = hc_random_range(random, 0.0f, 1.0f);
    const float across = hc_random_range(random, 0.1f, 0.9f);
    int at[2];
    for (int axis = 0; axis < 2; axis++) {
        const float uv =
            hc_lerpf(hc_lerpf(uvs[axis], uvs[2 + axis], along), uvs[4 + axis], across * across);
        const int size = axis ? level->height : level->width;
        at[axis] = (int)hc_clampf((uv - floorf(uv)) * (float)size, 0.0f, (float)(size - 1));
    }
    return level->pixels[(size_t)at[1] * (size_t)level->width + (size_t)at[0]];
}

/* Sample i lies that far through the model's faces, or else its lines or its points. */
static uint32_t sample_color(const hc_model *model, size_t i, hc_random *random) {
    const hc_elements *elements = &model->elements[HC_ELEMENT_FACE];
    while (elements->count == 0 && elements > model->elements + HC_ELEMENT_POINT) {
        elements--;
    }
    size_t at = (size_t)((uint64_t)elements->count * i / SAMPLES);
    const hc_batches *batches = &model->batches;
    for (size_t b = 0, face = at; b < batches->count; face -= batches->items[b++].face_count) {
        const hc_batch *batch = &batches->items[b];
        if (face < batch->face_count) {
            const bool textured = batch->style.texturing.texture && batch->uvs;
            return hc_tint(textured ? texel_on(batch, face, random) : HC_WHITE,
                           batch->colors[face]);
        }
    }
    return elements->count && elements->colors ? elements->colors[at] : HC_MODEL_PLAIN_COLOR;
}

static int32_t squared_distance(uint32_t a, uint32_t b) {
    int32_t sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const int32_t apart = (int32_t)(a >> shift & 255) - (int32_t)(b >> shift & 255);
        sum += apart * apart;
    }
    return sum;
}

/* Greedy k-medoids: each choice is the sample that most lessens the others' errors. */
static int choose_materials(const uint32_t samples[SAMPLES], uint32_t chosen[MOST_MATERIALS]) {
    int32_t errors[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
        errors[i] = 3 * 256 * 256;
    }
    for (int count = 0; count < MOST_MATERIALS; count++) {
        int32_t most_gain = 0;
        for (int i = 0; i < SAMPLES; i++) {
            int32_t gain = 0;
            for (int k = 0; k < SAMPLES && errors[i] > ALIKE; k++) {
                gain += hc_maxi(errors[k] - squared_distance(samples[i], samples[k]), 0);
            }
            chosen[count] = gain > most_gain ? samples[i] : chosen[count];
            most_gain = hc_maxi(gain, most_gain);
        }
        if (most_gain == 0) {
            return count;
        }
        for (int i = 0; i < SAMPLES; i++) {
            errors[i] = hc_mini(errors[i], squared_distance(samples[i], chosen[count]));
        }
    }
    return MOST_MATERIALS;
}

hc_key_colors hc_model_key_colors(const hc_model *model) {
    hc_random random = {1};
    uint32_t samples[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        samples[i] = sample_color(model, i, &random);
    }
    uint32_t materials[MOST_MATERIALS] = {0};
    const int count = choose_materials(samples, materials);
    hc_key_colors keys = {{{.steps = BACKDROP_STEPS}}};
    for (int step = 0; step < HC_KEY_COLORS - BACKDROP_STEPS; step++) {
        hc_key_ramp *ramp = &keys.ramps[1 + step % count];
        *ramp = (hc_key_ramp){hc_color_light(materials[step % count], SHADE),
                              hc_color_light(materials[step % count], LIGHT), ramp->steps + 1};
    }
    return keys;
}
