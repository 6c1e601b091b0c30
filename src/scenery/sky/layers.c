#include "scenery/sky/layers.h"

#include "base/color.h"
#include "base/random.h"
#include "base/vec.h"
#include "scenery/stars.h"

enum {
    OCTAVES = 4,
    COARSEST_CELLS = 8,
    FINEST_CELLS = COARSEST_CELLS << (OCTAVES - 1)
};

#define GALAXY_HALF_WIDTH 0.3f /* the sine of an angle from its plane */

static const hc_rgb GALAXY_EDGE = {20.0f, 22.0f, 52.0f};
static const hc_rgb GALAXY_CORE = {62.0f, 46.0f, 66.0f};

/* Value noise that tiles, `cells` across, adding up to `weight` to each sample. */
static void add_octave(hc_sky_layers *layers, uint64_t seed, int cells, float weight) {
    uint8_t knots[FINEST_CELLS][FINEST_CELLS];
    for (int i = 0; i < cells * cells; i++) {
        knots[i / cells][i % cells] = (uint8_t)(hc_hash1(seed, i) >> 56);
    }
    const int span = HC_SKY_NOISE_SIZE / cells;
    for (int y = 0; y <= HC_SKY_NOISE_SIZE; y++) {
        const uint8_t *above = knots[y / span % cells];
        const uint8_t *below = knots[(y / span + 1) % cells];
        const float down = hc_smoothstepf(0.0f, (float)span, (float)(y % span));
        for (int x = 0; x <= HC_SKY_NOISE_SIZE; x++) {
            const int left = x / span % cells;
            const int right = (left + 1) % cells;
            const float across = hc_smoothstepf(0.0f, (float)span, (float)(x % span));
            const float value = hc_lerpf(hc_lerpf(above[left], above[right], across),
                                         hc_lerpf(below[left], below[right], across), down);
            layers->noise[y][x] = (uint8_t)(layers->noise[y][x] + (int)(value * weight));
        }
    }
}

/* Fractal noise (fBm). The weights add up to 1, so the sum fits a byte. */
void hc_sky_layers_init(hc_sky_layers *layers, uint64_t seed) {
    static const float WEIGHTS[OCTAVES] = {0.48f, 0.27f, 0.16f, 0.09f};
    for (int i = 0; i < OCTAVES; i++) {
        add_octave(layers, hc_hash1(seed, i), COARSEST_CELLS << i, WEIGHTS[i]);
    }
}

/* 0 to 1, at coordinates that repeat every 1 and are above -8. Bilinear filtering in fixed point: a
 * byte and two 8-bit fractions make 24 bits. */
static inline float noise_at(const hc_sky_layers *layers, float u, float v) {
    const uint32_t x = (uint32_t)(int32_t)((u + 8.0f) * (HC_SKY_NOISE_SIZE * 256.0f));
    const uint32_t y = (uint32_t)(int32_t)((v + 8.0f) * (HC_SKY_NOISE_SIZE * 256.0f));
    const uint8_t *above =
        &layers->noise[(y >> 8) % HC_SKY_NOISE_SIZE][(x >> 8) % HC_SKY_NOISE_SIZE];
    const uint8_t *below =
        &layers->noise[(y >> 8) % HC_SKY_NOISE_SIZE + 1][(x >> 8) % HC_SKY_NOISE_SIZE];
    const int32_t across = (int32_t)(x & 255);
    const int32_t top = above[0] * 256 + (above[1] - above[0]) * across;
    const int32_t bottom = below[0] * 256 + (below[1] - below[0]) * across;
    return (float)(top * 256 + (bottom - top) * (int32_t)(y & 255)) * (1.0f / 16777216.0f);
}

/* A band round a great circle, mottled by noise and fading out towards the horizon. */
static void paint_galaxy(const hc_sky_layers *layers, hc_vec3 direction, hc_rgb *color) {
    const float off_plane = fabsf(hc_v3_dot(direction, HC_GALACTIC_POLE));
    if (off_plane < GALAXY_HALF_WIDTH) {
        const float band =
            hc_smoothstepf(0.0f, 1.0f, 1.0f - off_plane * (1.0f / GALAXY_HALF_WIDTH));
        const float dust = noise_at(layers, 0.5f * (direction.x + direction.y), 0.6f * direction.z);
        const float light = band * hc_smoothstepf(0.0f, 1.0f, dust * 1.9f - 0.35f);
        *color = hc_rgb_add_scaled(*color, hc_rgb_lerp(GALAXY_EDGE, GALAXY_CORE, light),
                                   light * layers->galaxy *
                                       hc_smoothstepf(0.0f, 1.0f, direction.y * 4.0f));
    }
}

void hc_sky_layers_paint(const void *context, hc_vec3 direction, hc_rgb *color) {
    const hc_sky_layers *layers = context;
    if (!(direction.y > 0.0f)) {
        return;
    }
    if (layers->galaxy > 0.0f) {
        paint_galaxy(layers, direction, color);
    }
    /* Dividing by y would project onto a flat ceiling; adding 0.16 curves it down to meet the
     * horizon. The wind blows along the unit vector (0.96, 0.28), and the noise is drawn out that
     * way. Cloud starts where the noise passes 0.45 and is whole at 0.78. These numbers were chosen
     * by eye. */
    const float reach = 1.0f / (direction.y + 0.16f);
    const float along = (0.96f * direction.x + 0.28f * direction.z) * reach;
    const float across = (0.96f * direction.z - 0.28f * direction.x) * reach;
    const float cover = hc_smoothstepf(
        0.0f, 1.0f, noise_at(layers, 0.06f * along + layers->drift, 0.2f * across) * 3 - 1.35f);
    *color = hc_rgb_lerp(*color, layers->cirrus_color,
                         cover * layers->cirrus * hc_smoothstepf(0.0f, 1.0f, direction.y * 8));
}
