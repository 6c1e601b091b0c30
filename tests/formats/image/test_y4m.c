#include <math.h>
#include <string.h>

#include "base/random.h"
#include "formats/image/y4m.h"
#include "support/suite.h"

/* An odd size, so that the chroma planes round up. */
START_TEST(colours_follow_bt601) {
    hc_random random = {1};
    for (int i = 0; i < 500; i++) {
        const uint32_t color = i < 2 ? 0xFFFFFFU * i : (uint32_t)hc_random_next(&random);
        uint32_t pixels[3] = {color, color, color};
        hc_string out = {0};
        hc_y4m_frame(&out, &(hc_image){pixels, 3, 1});
        ck_assert_uint_eq(out.length, strlen("FRAME\n") + 3 + 2 + 2);

        const uint8_t *planes = (const uint8_t *)out.bytes + strlen("FRAME\n");
        const double r = (color >> 16 & 255) / 255.0;
        const double b = (color & 255) / 255.0;
        const double luma = 0.299 * r + 0.587 * (color >> 8 & 255) / 255.0 + 0.114 * b;
        ck_assert_double_eq_tol(planes[2], 16 + 219 * luma, 0.51);
        ck_assert_double_eq_tol(planes[4], 128 + 224 * (b - luma) / 1.772, 0.51);
        ck_assert_double_eq_tol(planes[6], 128 + 224 * (r - luma) / 1.402, 0.51);
        hc_string_free(&out);
    }
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, colours_follow_bt601);
    return "y4m";
}
