#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "runtime/post/palette.h"
#include "runtime/post/pattern_dither.h"
#include "support/suite.h"

enum {
    SIDE = 4,
    AREA = SIDE * SIDE
};

/* A square of one colour, which is a gradient's if it has no alpha. */
static void reduce(hc_pattern_dither *table, uint32_t color, uint32_t square[AREA]) {
    const uint32_t row[SIDE] = {color, color, color, color};
    for (uint32_t y = 0; y < SIDE; y++) {
        hc_pattern_dither_apply(table, HC_SIMD_PORTABLE, square + y * SIDE, row, SIDE, y);
    }
}

static hc_color_list random_list(uint64_t seed, size_t count) {
    hc_color_list list = {.count = count};
    for (size_t i = 0; i < count; i++) {
        /* No two are so alike as to share a cell. */
        list.colors[i] = HC_OPAQUE | ((uint32_t)hc_hash1(seed, (int64_t)i) & 0xC3C3FF) |
                         (uint32_t)((i & 15) << 18 | i >> 4 << 10);
    }
    return list;
}

START_TEST(a_face_is_solid_or_one_chequer_and_a_gradient_two_colours) {
    const hc_color_list list = random_list(1, (size_t[]){4, 16, 256}[_i]);
    hc_pattern_dither *table = hc_pattern_dither_create(&list, HC_DITHER_FLAT, NULL);
    uint32_t square[AREA];
    int solid = 0;
    int wrong = 0;
    for (int round = 0; round < 2000; round++) {
        const uint32_t color = (uint32_t)hc_hash1(2, round) & ~HC_OPAQUE;
        reduce(table, HC_OPAQUE | color, square);
        solid += square[0] == square[1];
        for (int i = 0; i < AREA; i++) {
            wrong += square[i] != square[(i + i / SIDE) % 2];
        }
        reduce(table, color, square);
        for (int i = 0; i < AREA; i++) {
            wrong += square[i] != square[0] && square[i] != square[3 * SIDE]; /* first and last */
        }
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert_int_gt(solid, 2000 / 3);
    for (size_t i = 0; i < list.count; i++) {
        reduce(table, list.colors[i], square);
        ck_assert(square[0] == list.colors[i] && square[1] == list.colors[i]);
    }
    free(table);
}
END_TEST

/* The ramp's steps are 48 levels of green apart, so an eighth of one is 6, and a cell is 4 wide.
 * The alien colours lie on either side, where a mix of them would have the right mean. */
START_TEST(a_ramp_keeps_its_mean_and_takes_no_alien_colour) {
    const hc_color_list list = {
        {0xFF202030, 0xFF405060, 0xFF608090, 0xFF80B0C0, 0xFFC02060, 0xFF00C090}, 6};
    hc_pattern_dither *table = hc_pattern_dither_create(&list, HC_DITHER_FLAT, NULL);
    for (uint32_t weight = 0; weight <= 256; weight++) {
        const uint32_t color = hc_color_mix(list.colors[0], list.colors[3], weight);
        for (int face = 0; face < 2; face++) {
            uint32_t square[AREA];
            reduce(table, face ? color : color & ~HC_OPAQUE, square);
            double green = 0;
            for (int i = 0; i < AREA; i++) {
                green += (square[i] >> 8 & 255) / (double)AREA;
                ck_assert(square[i] != list.colors[4] && square[i] != list.colors[5]);
            }
            ck_assert_double_eq_tol(green, color >> 8 & 255, face ? 21 : 9);
        }
    }
    free(table);
}
END_TEST

START_TEST(a_palette_that_follows_keys_forgets_the_last_ones) {
    const char *name = (const char *[]){"16", "32", "lcd", "cga"}[_i / 2];
    const hc_dither dither = _i % 2 ? HC_DITHER_FLAT : HC_DITHER_FINE;
    const hc_key_colors night = {{{0xFF000010, 0xFF304080, 12}, {0xFF402000, 0xFF806040, 4}}};
    const hc_key_colors day = {{{0xFF4080C0, 0xFFFFFFFF, 8}, {0xFF408020, 0xFFE0E080, 8}}};
    const hc_color_list colors = random_list(3, 256);
    uint32_t out[3][256];
    hc_palette *used = NULL;
    hc_palette *fresh = NULL;
    ck_assert(hc_palette_load(&used, name, dither, NULL) &&
              hc_palette_load(&fresh, name, dither, NULL));
    for (int i = 0; i < 3; i++) {
        hc_palette_follow(i < 2 ? used : fresh, i ? &day : &night);
        hc_palette_apply(i < 2 ? used : fresh, HC_SIMD_PORTABLE, out[i], colors.colors, 256, 0);
    }
    ck_assert_mem_ne(out[0], out[1], sizeof out[0]);
    ck_assert_mem_eq(out[1], out[2], sizeof out[0]);
    hc_palette_free(used);
    hc_palette_free(fresh);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_face_is_solid_or_one_chequer_and_a_gradient_two_colours, 0, 3);
    tcase_add_test(tests, a_ramp_keeps_its_mean_and_takes_no_alien_colour);
    tcase_add_loop_test(tests, a_palette_that_follows_keys_forgets_the_last_ones, 0, 8);
    return "the flat dither";
}
