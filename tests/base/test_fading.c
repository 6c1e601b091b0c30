/* hc_color_with_alpha, through the descriptors in which a colour of 0 means opaque white. */
#include <math.h>

#include "support/drawing.h"
#include "support/suite.h"

enum {
    GREY = 128,
    SIDE = 8
};

/* The blue of a grey frame under a blended mesh, a filled sprite or a sprite of a white image. */
static int blue_under(hc_renderer *renderer, int kind, uint32_t color) {
    static const float CORNERS[] = {0, 0, 0.5f, 0, SIDE, 0.5f, SIDE, SIDE, 0.5f, SIDE, 0, 0.5f};
    uint32_t white = 0xFFFFFFFFu;
    const hc_image image = {.width = 1, .height = 1, .pixels = &white};
    hc_frame_begin(renderer, &(hc_frame_desc){.view_projection = test_pixel_camera(SIDE, SIDE),
                                              .background = TEST_BLACK | GREY * 0x010101u});
    if (kind == 0) {
        test_draw_quad(renderer, CORNERS, (hc_draw_desc){.blend = HC_BLEND_ALPHA, .color = color});
    } else {
        hc_draw_sprite(renderer, &(hc_sprite){.target = {0, 0, SIDE, SIDE},
                                              .color = color,
                                              .image = kind == 2 ? &image : NULL});
    }
    return (int)(test_pixel(test_frame_end(renderer), 3, 4) & 255);
}

START_TEST(black_fades_out_without_a_flash) {
    hc_renderer *renderer = test_renderer(_i % 2, SIDE, SIDE);
    const int kind = _i / 2;
    for (int step = 270; step >= -10; step--) {
        const float alpha = (float)step / 260;
        const int blue = blue_under(renderer, kind, hc_color_with_alpha(TEST_BLACK, alpha));
        ck_assert_float_eq_tol((float)blue, GREY * (1 - fminf(fmaxf(alpha, 0), 1)), 1.1f);
    }
    ck_assert_int_eq(blue_under(renderer, kind, hc_color_with_alpha(TEST_BLACK, 0)), GREY);
    ck_assert_int_eq(blue_under(renderer, kind, hc_color_with_alpha(TEST_BLACK, NAN)), GREY);
    /* The trap itself, which a fill does not have. */
    ck_assert_int_eq(blue_under(renderer, kind, 0), kind == 1 ? GREY : 255);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(fractions_are_clamped) {
    ck_assert_uint_eq(hc_color_with_alpha(0x20123456, 0.5f), 0x80123456);
    ck_assert_uint_eq(hc_color_with_alpha(0x20123456, INFINITY), 0xFF123456);
    ck_assert_uint_eq(hc_color_lerp(0x00FF1000, 0xFF003064, 0.5f), 0x80802032);
    ck_assert_uint_eq(hc_color_lerp(0x00FF1000, 0xFF003064, 9), 0xFF003064);
    ck_assert_uint_eq(hc_color_lerp(0x00FF1000, 0xFF003064, NAN), 0x00FF1000);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, black_fades_out_without_a_flash, 0, 6);
    tcase_add_test(tests, fractions_are_clamped);
    return "fading";
}
