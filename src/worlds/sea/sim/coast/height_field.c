#include "worlds/sea/sim/coast/height_field.h"

#include "base/random.h"
#include "geometry/noise.h"

/* Of exported samples. */
#define SEA_LEVEL 32768
#define HEIGHT_STEP_M (1.0f / 128.0f)

/* Fractal noise for the hills, plus ridged noise, (1 - |n|)^2, which has a sharp crest wherever n
 * crosses 0. Frequencies are in cells of noise along the map's longer side. They and the weights
 * were chosen by eye. */
bool hc_sea_noise_heights(uint64_t seed, hc_simd path, int width, int height, float *heights,
                          hc_error *error) {
    const hc_noise hills = {.seed = hc_hash1(seed, 1), .frequency = 2.9, .octaves = 6};
    const hc_noise ridges = {.seed = hc_hash1(seed, 2), .frequency = 3.6, .octaves = 3};
    const size_t count = (size_t)width;
    double *places = hc_allocate(2 * count, sizeof *places, error);
    float *folds = hc_allocate(count, sizeof *folds, error);
    const bool ok = places && folds;
    for (int y = 0; ok && y < height; y++) {
        float *row = heights + y * width;
        for (int x = 0; x < width; x++) {
            places[x] = (x + 0.5) / hc_maxi(width, height);
            places[width + x] = (y + 0.5) / hc_maxi(width, height);
        }
        hc_noise2_batch(&hills, path, places, places + count, count, row);
        hc_noise2_batch(&ridges, path, places, places + count, count, folds);
        for (int x = 0; x < width; x++) {
            const float crest = 1.0f - fabsf(folds[x]);
            row[x] = hc_clampf(0.95f * row[x] + 0.8f * crest * crest - 0.45f, -1.0f, 1.0f);
        }
    }
    free(places);
    free(folds);
    return ok;
}

bool hc_sea_height_field_make(hc_sea_height_field *field, const hc_sea_settings *settings,
                              uint64_t seed, hc_simd path, int cells, hc_error *error) {
    *field = (hc_sea_height_field){0};
    if (!hc_sea_mask_read(settings, cells, &field->mask, error)) {
        return false;
    }
    const int width = field->mask.width;
    const int height = field->mask.height;
    field->before = hc_allocate((size_t)width, (size_t)height * sizeof(float), error);
    field->after = hc_allocate((size_t)width, (size_t)height * sizeof(float), error);
    return field->before && field->after &&
           (*settings->heightmap
                ? hc_sea_heights_read(settings->heightmap, width, height, field->before,
                                      &field->warning, error)
                : hc_sea_noise_heights(seed, path, width, height, field->before, error)) &&
           hc_sea_tectonics_run(&field->mask, settings, field->before, field->after, error);
}

void hc_sea_height_field_release(hc_sea_height_field *field) {
    free(field->mask.land);
    free(field->before);
    free(field->after);
}

bool hc_sea_height_field_export(const hc_sea_height_field *field, hc_height_grid *grid,
                                hc_error *error) {
    const size_t cells = (size_t)field->mask.width * (size_t)field->mask.height;
    *grid = (hc_height_grid){.width = field->mask.width, .height = field->mask.height};
    grid->samples = hc_allocate(cells, sizeof *grid->samples, error);
    for (size_t i = 0; grid->samples && i < cells; i++) {
        const float steps = fabsf(field->after[i]) / HEIGHT_STEP_M + 0.5f;
        const int32_t whole = (int32_t)hc_clampf(steps, 1.0f, SEA_LEVEL - 1);
        grid->samples[i] = (uint16_t)(SEA_LEVEL + (field->after[i] > 0.0f ? whole : -whole));
    }
    return grid->samples != NULL;
}
