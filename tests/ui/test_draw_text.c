/* The public text calls, judged by where the ink lands. */
#include <limits.h>
#include <string.h>

#include "raster/debug/trace.h"
#include "runtime/inspect/pixel_history.h"
#include "support/allocations.h"
#include "support/drawing.h"
#include "support/scratch.h"

#define WHITE 0xFFFFFFFFu
#define GREY 0xFF808080u

/* The box round the pixels that the text changes. */
static hc_rect ink(hc_renderer *renderer, int x, int y, const char *text, uint32_t color,
                   hc_text_desc desc) {
    hc_frame_begin(renderer, &(hc_frame_desc){.background = GREY});
    hc_draw_text(renderer, x, y, text, color, &desc);
    const hc_image *image = test_frame_end(renderer);
    hc_renderer *blank = test_renderer(1, image->width, image->height);
    hc_frame_begin(blank, &(hc_frame_desc){.background = GREY});
    hc_difference difference;
    hc_image_compare(image, test_frame_end(blank), NULL, &difference);
    hc_renderer_destroy(blank);
    return difference.box;
}

START_TEST(the_default_scale_follows_the_frame) {
    const int scale = 1 + _i;
    hc_renderer *renderer = test_renderer(1, 640 * scale, 360 * scale);
    const hc_extent extent = hc_measure_text(renderer, "HH", NULL);
    const hc_rect box = ink(renderer, 11, 13, "HH", WHITE, (hc_text_desc){0});
    ck_assert_int_eq(extent.height, 12 * scale);
    ck_assert_int_eq(box.x, 11);
    ck_assert_int_eq(box.y, 13 + 3 * scale);
    ck_assert_int_eq(box.width, extent.width);
    ck_assert_int_eq(box.height, 7 * scale);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(text_is_aligned_wrapped_and_shadowed_in_pixels) {
    hc_renderer *renderer = test_renderer(_i, 200, 200);
    hc_text_desc desc = {.align = HC_ALIGN_RIGHT, .scale = 2, .size = 2};
    const int width = hc_measure_text(renderer, "HH", &desc).width;
    ck_assert_int_eq(ink(renderer, 150, 0, "HH", WHITE, desc).x, 150 - width);
    desc.align = HC_ALIGN_CENTER;
    ck_assert_int_eq(ink(renderer, 100, 0, "HH", WHITE, desc).x, 100 - width / 2);
    desc.wrap = width + 1;
    ck_assert_int_eq(hc_measure_text(renderer, "HH HH\nH", &desc).height, 3 * 48);
    ck_assert_int_eq(ink(renderer, 100, 0, "HH HH", WHITE, desc).width, width);
    desc.shadow = true;
    ck_assert_int_gt(ink(renderer, 100, 0, "HH", WHITE, desc).width, width);
    ck_assert_int_eq(ink(renderer, 100, 0, "HH", 0, desc).width, 0);
    ck_assert_int_eq(ink(renderer, -3, -4, "H", WHITE, (hc_text_desc){0}).height, 6);
    hc_renderer_destroy(renderer);
}
END_TEST

static void expect_refusal(hc_renderer *renderer, const char *text, hc_text_desc desc,
                           const char *words) {
    hc_error error = {0};
    hc_frame_begin(renderer, NULL);
    hc_draw_text(renderer, 0, 0, text, WHITE, &desc);
    hc_draw_text(renderer, 0, 0, NULL, WHITE, NULL); /* only the first error is kept */
    ck_assert_ptr_null(hc_frame_end(renderer, &error));
    hc_assert_mentions(error.message, words);
    ck_assert_int_eq(hc_measure_text(renderer, text, &desc).height, 0);
}

START_TEST(extremes_are_harmless_and_bad_calls_are_named) {
    static char text[HC_MAX_TEXT_BYTES + 2];
    hc_renderer *renderer = test_renderer(1, 16, 16);
    const hc_text_desc huge = {.align = HC_ALIGN_RIGHT, .scale = HC_MAX_DRAW_SIZE, .shadow = true};
    memset(text, 'W', HC_MAX_TEXT_BYTES);
    ck_assert_int_eq(ink(renderer, INT_MIN, 0, text, WHITE, huge).width, 0);
    ck_assert_int_eq(ink(renderer, INT_MAX, INT_MAX, text, WHITE, huge).width, 0);
    ck_assert_int_gt(ink(renderer, 0, 0, "\xFF\xC3", WHITE, (hc_text_desc){0}).width, 0);
    text[HC_MAX_TEXT_BYTES] = 'W';
    expect_refusal(renderer, text, huge, "hc_draw_text: the text is longer");
    expect_refusal(renderer, NULL, huge, "text is NULL");
    expect_refusal(renderer, "a", (hc_text_desc){.scale = INT_MAX, .size = INT_MAX}, "over");
    expect_refusal(renderer, "a", (hc_text_desc){.wrap = -1}, "negative");
    expect_refusal(renderer, "a", (hc_text_desc){.align = (hc_align)3}, "align");
    hc_draw_text(NULL, 0, 0, "a", WHITE, NULL);
    ck_assert_int_eq(hc_measure_text(NULL, "a", NULL).width, 0);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(the_font_is_made_once_and_may_fail) {
    hc_renderer *renderer = test_renderer(1, 64, 16);
    hc_error error = {0};
    hc_frame_begin(renderer, NULL);
    hc_doomed_allocation = hc_allocations + _i;
    hc_draw_text(renderer, 0, 0, "0", WHITE, NULL);
    ck_assert_ptr_null(hc_frame_end(renderer, &error));
    ck_assert_int_eq(error.code, HC_ERROR_MEMORY);
    hc_doomed_allocation = -1;
    int after_first = 0;
    for (char digit[2] = "0"; digit[0] <= '9'; digit[0]++) {
        hc_frame_begin(renderer, NULL);
        hc_draw_text(renderer, 0, 0, digit, WHITE, NULL);
        ck_assert_int_gt(test_count_color(test_frame_end(renderer), WHITE), 0);
        after_first = digit[0] == '0' ? hc_allocations : after_first;
    }
    ck_assert_int_eq(hc_allocations, after_first);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(a_name_reaches_every_glyph_and_is_escaped_in_json) {
    hc_renderer *renderer = test_renderer(1, 64, 16);
    hc_trace trace = {.x = 0, .y = 5};
    hc_frame_begin(renderer, NULL);
    hc_draw_text(renderer, 0, 0, "HHH", WHITE, NULL);
    hc_draw_name(renderer, "a \"b\"\\\n");
    hc_trace_watch(&trace, renderer);
    test_frame_end(renderer);
    hc_string json = {0};
    hc_pixel_history_json(&json, &trace);
    hc_assert_mentions(hc_string_text(&json), "\"name\": \"a \\\"b\\\"\\\\\\u000a\"");
    hc_string_free(&json);
    hc_trace_release(&trace);
    hc_renderer_destroy(renderer);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_default_scale_follows_the_frame, 0, 3);
    tcase_add_loop_test(tests, text_is_aligned_wrapped_and_shadowed_in_pixels, 0, 2);
    tcase_add_test(tests, extremes_are_harmless_and_bad_calls_are_named);
    tcase_add_loop_test(tests, the_font_is_made_once_and_may_fail, 0, 2);
    tcase_add_test(tests, a_name_reaches_every_glyph_and_is_escaped_in_json);
    return "text";
}
