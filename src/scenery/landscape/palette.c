#include "scenery/landscape/palette.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "scenery/landscape/field.h"

enum {
    SURVEY_POINTS = 1024,
    SURVEY_CELLS = 1000 /* each way from the origin */
};

#define LEAST_RELIEF_CELLS 50.0f /* from lowland to summit */
#define PATCH_CELLS 45.0         /* the width of the patches that break up the bands */
#define BEACH_CELLS 1.2f         /* above the water */

#define SAND 0xFFF2DCAAu
#define SEA_BED 0xFF88A898u
#define LOW_ROCK 0xFFA09888u
#define HIGH_ROCK 0xFF8C94A4u
#define SNOW 0xFFD4DCE4u /* short of white, so that it keeps its facets in full sun */

/* From the lowland at 0 to the summit at 1. */
static const struct {
    float height;
    uint32_t color;
} BANDS[] = {{0.00f, 0xFFA8C47Cu}, /* meadow */
             {0.16f, 0xFF7CB07Au}, /* grass */
             {0.36f, 0xFF52967Au}, /* forest */
             {0.54f, 0xFF48807Cu}, /* pines */
             {0.68f, 0xFF7C9094u}, /* scree */
             {0.80f, HIGH_ROCK}};

/* Most heights lie within two standard deviations of the mean. Unlike the least and the greatest,
 * those bounds are hardly moved by one spike. */
hc_land_survey hc_land_survey_of(const hc_landscape_desc *desc) {
    hc_random random = {0};
    double sum = 0.0, squares = 0.0, rises = 0.0;
    for (int i = 0; i < SURVEY_POINTS; i++) {
        const int64_t column = (int64_t)hc_random_below(&random, 2 * SURVEY_CELLS) - SURVEY_CELLS;
        const int64_t row = (int64_t)hc_random_below(&random, 2 * SURVEY_CELLS) - SURVEY_CELLS;
        const double height = hc_land_sample(desc, column, row);
        rises += fabs(hc_land_sample(desc, column + 1, row) - height);
        sum += height;
        squares += height * height;
    }
    const double mean = sum / SURVEY_POINTS;
    const float deviation = sqrtf(hc_maxf((float)(squares / SURVEY_POINTS - mean * mean), 0.0f));
    const float valleys = (float)mean - 2.0f * deviation;
    const float lowland = desc->water ? hc_maxf(valleys, desc->water_level) : valleys;
    const float usual_slope = (float)(rises / SURVEY_POINTS) / desc->cell_size;
    return (hc_land_survey){.lowland = lowland,
                            .summit = hc_maxf((float)mean + 2.3f * deviation,
                                              lowland + LEAST_RELIEF_CELLS * desc->cell_size),
                            .cliff = hc_clampf(2.6f * usual_slope, 0.9f, 2.5f)};
}

static uint32_t band_color(float height) {
    size_t above = 1;
    while (above + 1 < HC_COUNT(BANDS) && BANDS[above].height < height) {
        above++;
    }
    const float from = BANDS[above - 1].height;
    return hc_color_lerp(BANDS[above - 1].color, BANDS[above].color,
                         (height - from) / (BANDS[above].height - from));
}

/* The thresholds were chosen by eye. */
uint32_t hc_land_color(const hc_landscape_desc *desc, const hc_land_survey *survey, double x,
                       double z, float height, float slope) {
    const double patch_width = PATCH_CELLS * desc->cell_size;
    const float patch = hc_noise2(0, x / patch_width, z / patch_width, 1);
    /* A little of its own for each face, so that level ground still shows its facets. */
    const float grain = hc_hash_unit(hc_hash2(0, (int64_t)floor(2.0 * x / desc->cell_size),
                                              (int64_t)floor(2.0 * z / desc->cell_size))) -
                        0.5f;
    const float relief = hc_maxf(survey->summit - survey->lowland, desc->cell_size);
    const float up = (height - survey->lowland) / relief + 0.08f * patch + 0.03f * grain;

    const float steep = slope / survey->cliff;
    const uint32_t rock = hc_color_lerp(LOW_ROCK, HIGH_ROCK, up / 0.7f);
    uint32_t color = hc_color_lerp(band_color(up), rock, hc_smoothstepf(0.75f, 1.35f, steep));
    color = hc_color_lerp(color, SNOW,
                          hc_smoothstepf(0.74f, 0.8f, up) * hc_smoothstepf(1.7f, 1.0f, steep));
    if (desc->water) {
        const float beach = (height - desc->water_level) / (BEACH_CELLS * desc->cell_size);
        const uint32_t sand = hc_color_lerp(SAND, SEA_BED, -beach / 6.0f);
        color = hc_color_lerp(color, sand, hc_smoothstepf(1.3f, 0.7f, beach + 0.4f * patch));
    }
    const float shade = 0.98f + 0.06f * grain;
    return hc_color_light(color, (hc_rgb){shade, shade, shade});
}
