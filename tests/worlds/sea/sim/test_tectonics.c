#include <stdio.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/suite.h"
#include "worlds/sea/sim/coast/height_field.h"

static const hc_sea_settings USUAL = {
    .land_height = 115, .sea_depth = 30, .margin = 90, .sharpness = 0.4f};

static size_t cells_of(const hc_sea_height_field *field) {
    return (size_t)field->mask.width * field->mask.height;
}

/* Of the exported heights' land with the mask's. */
static double intersection_over_union(const hc_sea_height_field *field) {
    hc_height_grid grid;
    ck_assert(hc_sea_height_field_export(field, &grid, NULL));
    double both = 0.0;
    double either = 0.0;
    for (size_t i = 0; i < cells_of(field); i++) {
        both += grid.samples[i] > 32768 && field->mask.land[i];
        either += grid.samples[i] >= 32768 || field->mask.land[i];
    }
    free(grid.samples);
    return both / either;
}

/* The net change of mass, as a share of what rose. */
static double imbalance(const hc_sea_height_field *field) {
    double net = 0.0;
    double risen = 0.0;
    for (size_t i = 0; i < cells_of(field); i++) {
        const double change = (double)field->after[i] - field->before[i];
        net += change;
        risen += fmax(change, 0.0);
    }
    return fabs(net) / risen;
}

/* Whether the other kind lies within that many cells along a row or column. */
static bool near_shore(const hc_sea_mask *mask, int x, int y, int cells) {
    for (int i = 0; i < 4 * cells; i++) {
        const int step = (i / 4 + 1) * (i & 1 ? 1 : -1);
        const int column = hc_clampi(i & 2 ? x + step : x, 0, mask->width - 1);
        const int row = hc_clampi(i & 2 ? y : y + step, 0, mask->height - 1);
        if (mask->land[row * mask->width + column] != mask->land[y * mask->width + x]) {
            return true;
        }
    }
    return false;
}

/* The margin's cells whose Laplacian, in 1/m, is over the bound. */
static int count_sharp(const hc_sea_height_field *field, float margin_m, float bound) {
    const int width = field->mask.width;
    const float cell_m = HC_SEA_MAP_M / hc_maxi(width, field->mask.height);
    int count = 0;
    for (int y = 1; y < field->mask.height - 1; y++) {
        for (int x = 1; x < width - 1; x++) {
            const float *h = field->after + y * width + x;
            const double curve = (double)h[-1] + h[1] + h[-width] + h[width] - 4.0 * h[0];
            count += fabs(curve) / (cell_m * cell_m) > bound * 1.001 &&
                     near_shore(&field->mask, x, y, (int)(margin_m / cell_m));
        }
    }
    return count;
}

static void expect_sound(const hc_sea_height_field *field, const hc_sea_settings *settings) {
    ck_assert_double_eq(intersection_over_union(field), 1.0);
    ck_assert_double_lt(imbalance(field), 1e-5);
    ck_assert_int_eq(count_sharp(field, settings->margin, settings->sharpness), 0);
}

START_TEST(each_coast_is_matched_balanced_and_smooth) {
    hc_sea_settings settings = USUAL;
    snprintf(settings.mask, sizeof settings.mask, "%s", hc_sea_coasts[_i % 4]);
    settings.invert = _i >= 4;
    hc_sea_height_field field;
    ck_assert(hc_sea_height_field_make(&field, &settings, _i, HC_SIMD_SCALAR, 0, NULL));
    ck_assert(field.mask.width == 512 && field.mask.height == 512);
    expect_sound(&field, &settings);
    hc_sea_height_field_release(&field);
}
END_TEST

static bool difficult_land(int kind, int x, int y) {
    const int square = (x - 100) * (x - 100) + (y - 60) * (y - 60);
    switch (kind) {
    case 0: /* fjords one cell wide */
        return x < 150 && (y % 7 || x < 20);
    case 1: /* an inland sea, with an island in it */
        return square > 1600 || square < 30;
    case 2: /* a single rock */
        return square == 0;
    case 3: /* a single pool */
        return square != 0;
    case 4:
        return (x ^ y) & 1;
    default:
        return hc_hash2(1, x / 3, y / 2) & 1;
    }
}

static hc_sea_height_field difficult_field(int kind, int width, int height) {
    const size_t cells = (size_t)width * height;
    const hc_sea_height_field field = {{hc_allocate(cells, 1, NULL), width, height},
                                       hc_allocate(cells, sizeof(float), NULL),
                                       hc_allocate(cells, sizeof(float), NULL)};
    for (int i = 0; i < width * height; i++) {
        field.mask.land[i] = difficult_land(kind, i % width, i / width);
    }
    return field;
}

/* The second round has the steepest settings, and white noise for a terrain. */
START_TEST(difficult_coasts_are_too) {
    const hc_sea_settings harsh = {
        .land_height = 200, .sea_depth = 100, .margin = 30, .sharpness = 0.1f};
    const hc_sea_settings *settings = _i < 6 ? &USUAL : &harsh;
    hc_sea_height_field field = difficult_field(_i % 6, 257, 121);
    ck_assert(hc_sea_noise_heights(_i, HC_SIMD_SCALAR, 257, 121, field.before, NULL));
    for (size_t i = 0; _i >= 6 && i < cells_of(&field); i++) {
        field.before[i] = 2.0f * hc_hash_unit(hc_hash1(2, (int64_t)i)) - 1.0f;
    }
    ck_assert(hc_sea_tectonics_run(&field.mask, settings, field.before, field.after, NULL));
    expect_sound(&field, settings);
    hc_sea_height_field_release(&field);
}
END_TEST

START_TEST(it_is_erosion_that_keeps_the_bound) {
    hc_sea_settings settings = USUAL;
    settings.sharpness = 4.0f;
    hc_sea_height_field field;
    ck_assert(hc_sea_height_field_make(&field, &settings, 1, HC_SIMD_SCALAR, 0, NULL));
    ck_assert_int_gt(count_sharp(&field, settings.margin, 0.1f), 100);
    hc_sea_height_field_release(&field);
}
END_TEST

/* A straight coast: land to the west of x = 256, at 2 m a cell. */
START_TEST(the_land_keeps_its_shape_and_the_sea_has_beach_shelf_and_deep) {
    hc_sea_height_field field = difficult_field(0, 512, 8);
    for (int i = 0; i < 512 * 8; i++) {
        field.mask.land[i] = i % 512 < 256;
        field.before[i] = i % 512 < 200 ? sinf(0.05f * (float)(i % 512)) : 0.0f;
    }
    ck_assert(hc_sea_tectonics_run(&field.mask, &USUAL, field.before, field.after, NULL));
    const float *h = field.after;
    const float risen = h[0] - field.before[0];
    for (int x = 0; x < 200; x++) {
        ck_assert_float_eq_tol(h[x] - field.before[x], risen, 1e-3f);
    }
    ck_assert(risen > 0.0f && h[400] < field.before[400]);
    ck_assert(h[252] < 2.0f && h[259] > -2.0f);
    ck_assert_float_lt(h[272] - h[277], 0.3f * (h[285] - h[290]));
    ck_assert_float_eq_tol(h[310], -USUAL.sea_depth, 1e-3f);
    hc_sea_height_field_release(&field);
}
END_TEST

START_TEST(the_equations_have_the_papers_constants) {
    ck_assert_float_eq_tol(hc_sea_tectonics_weight(0, 80), expf(-4), 1e-7f);
    ck_assert_float_eq_tol(hc_sea_tectonics_weight(40, 80), expf(-1), 1e-7f);
    ck_assert_float_eq(hc_sea_tectonics_weight(81, 80), 1.0f);
    double moved = 0.0; /* equation 3 by small steps, over its whole integral of 1 / k */
    for (int step = 0; step < 7000; step++) {
        moved += 0.001 * exp(-0.2 * 0.001 * (step + 0.5)) * 0.2;
    }
    ck_assert_float_eq_tol(hc_sea_tectonics_progress(7.0f), moved, 1e-6f);
}
END_TEST

/* Four RGBA pixels, and which are land, as bits; 0 if it must be refused. */
static const struct {
    uint32_t rgba[4];
    bool invert;
    unsigned land;
} MASKS[] = {{{0x000000FF, 0xFFFFFFFF, 0x707070FF, 0x909090FF}, false, 0xA},
             {{0x000000FF, 0xFFFFFFFF, 0x707070FF, 0x909090FF}, true, 0x5},
             {{0x102070FF, 0x207020FF, 0x102080FF, 0x287828FF}, false, 0xA},
             {{0xFFFFFF00, 0xFFFFFFFF, 0x000000FF, 0xFFFFFF70}, false, 0x2},
             {{0x00000000, 0xFFFFFFFF, 0x000000FF, 0xFFFFFF00}, true, 0x4},
             {{0x00000000, 0x306020FF, 0x306020FF, 0xFFFFFF00}, false, 0x6},
             {{0xFFFFFF00, 0x000000FF, 0x000000FF, 0xFFFFFF00}, true, 0x6},
             {{0xFFFFFFFF, 0xFEFEFEFF, 0xFFFFFFFF, 0xFFFFFFFF}, false, 0},
             {{0x000000FF, 0x020202FF, 0x000000FF, 0x000000FF}, false, 0},
             {{0xFFFFFF00, 0xFFFFFF00, 0x00000000, 0x00000000}, true, 0}};

START_TEST(light_is_land_and_transparent_is_water) {
    uint8_t samples[16];
    for (int i = 0; i < 16; i++) {
        samples[i] = (uint8_t)(MASKS[_i].rgba[i / 4] >> (24 - 8 * (i % 4)));
    }
    hc_sea_mask mask;
    hc_error error;
    const bool ok =
        hc_sea_mask_of(&(hc_picture){samples, 2, 2, 4, 1}, MASKS[_i].invert, &mask, &error);
    ck_assert(ok == (MASKS[_i].land != 0));
    for (int i = 0; ok && i < 4; i++) {
        ck_assert_uint_eq(mask.land[i], MASKS[_i].land >> i & 1);
    }
    ck_assert(ok || strstr(error.message, _i == 7 ? "all land" : "all water"));
    free(mask.land);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, each_coast_is_matched_balanced_and_smooth, 0, 6);
    tcase_add_loop_test(tests, difficult_coasts_are_too, 0, 12);
    tcase_add_test(tests, it_is_erosion_that_keeps_the_bound);
    tcase_add_test(tests, the_land_keeps_its_shape_and_the_sea_has_beach_shelf_and_deep);
    tcase_add_test(tests, the_equations_have_the_papers_constants);
    tcase_add_loop_test(tests, light_is_land_and_transparent_is_water, 0, HC_COUNT(MASKS));
    return "sea: tectonics";
}
