/* hc_image_convert, against bytes worked out by hand. */
#include <string.h>

#include "halcyon/image.h"
#include "support/scratch.h"

enum {
    UNTOUCHED = 0xA5
};

static uint32_t pixels[] = {0x00FF0000, 0xFF00FF00, 0x800000FF, 0xFF7F7F7F, 0xFFFFFFFF, 0xFF050305};
static const hc_image IMAGE = {pixels, 3, 2};

static const struct {
    hc_pixel_format format;
    int row_bytes;
    uint8_t rows[2][12];
} CASES[] = {
    {HC_PIXELS_XRGB8888,
     12,
     {{0, 0, 255, 255, 0, 255, 0, 255, 255, 0, 0, 255},
      {127, 127, 127, 255, 255, 255, 255, 255, 5, 3, 5, 255}}},
    {HC_PIXELS_RGB565, 6, {{0, 0xF8, 0xE0, 0x07, 0x1F, 0}, {0xEF, 0x7B, 0xFF, 0xFF, 0x21, 0x08}}},
    {HC_PIXELS_RGB565_BE,
     6,
     {{0xF8, 0, 0x07, 0xE0, 0, 0x1F}, {0x7B, 0xEF, 0xFF, 0xFF, 0x08, 0x21}}},
    {HC_PIXELS_GREY8, 3, {{54, 182, 18}, {127, 255, 4}}}};

START_TEST(rows_land_at_any_pitch_and_nothing_else_changes) {
    static const ptrdiff_t PITCHES[] = {0, 12, 17, -13};
    const int row_bytes = CASES[_i].row_bytes;
    for (int i = 0; i < 16; i++) {
        const ptrdiff_t pitch = PITCHES[i / 4];
        const int start = 16 + i % 4;
        uint8_t actual[64];
        uint8_t expected[64];
        memset(actual, UNTOUCHED, sizeof actual);
        memset(expected, UNTOUCHED, sizeof expected);
        memcpy(expected + start, CASES[_i].rows[0], row_bytes);
        memcpy(expected + start + (pitch ? pitch : row_bytes), CASES[_i].rows[1], row_bytes);
        ck_assert(hc_image_convert(&IMAGE, CASES[_i].format, actual + start, pitch, NULL));
        ck_assert_mem_eq(actual, expected, sizeof actual);
    }
}
END_TEST

static void expect_refusal(const hc_image *image, int format, void *out, ptrdiff_t pitch,
                           const char *words) {
    hc_error error = {0};
    ck_assert(!hc_image_convert(image, (hc_pixel_format)format, out, pitch, &error));
    hc_assert_mentions(error.message, words);
}

START_TEST(bad_arguments_are_named) {
    uint8_t out[24];
    expect_refusal(NULL, 0, out, 0, "NULL");
    expect_refusal(&IMAGE, 0, NULL, 0, "NULL");
    expect_refusal(&(hc_image){pixels, -3, 2}, 0, out, 0, "width or height");
    expect_refusal(&IMAGE, 4, out, 0, "format");
    expect_refusal(&IMAGE, 0, out, 11, "a pitch of 11 bytes does not suit rows of 12");
    expect_refusal(&IMAGE, 0, out, -11, "pitch");
    expect_refusal(&IMAGE, 0, out, PTRDIFF_MIN, "pitch");
    expect_refusal(&IMAGE, HC_PIXELS_GREY8, &pixels[4], 0, "overlaps");
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, rows_land_at_any_pitch_and_nothing_else_changes, 0, 4);
    tcase_add_test(tests, bad_arguments_are_named);
    return "pixel formats";
}
