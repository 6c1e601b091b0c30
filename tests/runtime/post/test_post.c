#include <stdlib.h>

#include "base/color.h"
#include "base/random.h"
#include "runtime/post/post.h"
#include "support/suite.h"

/* A painter of noise that depends on the place and the eye, and that any size can be asked of. */
static uint32_t painted(int x, int y, float stereo) {
    return HC_OPAQUE | (uint32_t)hc_hash3(1, x, y, (int)stereo);
}

static const hc_image *paint(void *context, int width, int height, float stereo, hc_error *error) {
    (void)error;
    hc_image *image = context;
    free(image->pixels);
    *image = (hc_image){malloc(sizeof(uint32_t) * width * height), width, height};
    for (int i = 0; i < width * height; i++) {
        image->pixels[i] = painted(i % width, i / width, stereo);
    }
    return image;
}

static int channel(uint32_t color, int index) {
    return (int)(color >> (16 - 8 * index) & 255);
}

static uint32_t color_of(const int rgb[3]) {
    return HC_OPAQUE | rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

static uint32_t eye_pixel(hc_look look, int x, int y, float stereo) {
    const int n = look.supersample;
    int rgb[3];
    for (int c = 0; c < 3; c++) {
        double sum = 0;
        for (int i = 0; i < n * n; i++) {
            sum += channel(painted(x * n + i % n, y * n + i / n, stereo), c);
        }
        rgb[c] = (int)floor(sum / (n * n) + 0.5);
    }
    return color_of(rgb);
}

static uint32_t coarse_pixel(hc_look look, int width, int x, int y) {
    const int right_start = width - width / 2;
    if (look.stereo == HC_STEREO_SIDE_BY_SIDE) {
        return x < width / 2      ? eye_pixel(look, x, y, -1)
               : x >= right_start ? eye_pixel(look, x - right_start, y, 1)
                                  : HC_OPAQUE;
    }
    if (look.stereo == HC_STEREO_ANAGLYPH) {
        const uint32_t left = eye_pixel(look, x, y, -1);
        const int luma =
            (77 * channel(left, 0) + 150 * channel(left, 1) + 29 * channel(left, 2) + 128) / 256;
        return (eye_pixel(look, x, y, 1) & 0xFF00FFFFu) | luma << 16;
    }
    return eye_pixel(look, x, y, 0);
}

static uint32_t expected_pixel(const hc_post_desc *desc, int x, int y) {
    const int n = hc_mini(desc->look.pixel, hc_mini(desc->width, desc->height));
    x -= desc->width % n / 2;
    y -= desc->height % n / 2;
    if (x < 0 || y < 0 || x / n >= desc->width / n || y / n >= desc->height / n) {
        return HC_OPAQUE;
    }
    const uint32_t color = coarse_pixel(desc->look, desc->width / n, x / n, y / n);
    const bool dark = desc->look.scanlines && (n == 1 ? y % 2 == 1 : n - y % n <= lround(n / 3.0));
    int rgb[3];
    for (int c = 0; c < 3; c++) {
        rgb[c] = channel(color, c) - (dark ? channel(color, c) / 4 + channel(color, c) / 8 : 0);
    }
    return color_of(rgb);
}

static hc_post_desc random_desc(hc_random *random) {
    hc_post_desc desc = {.paint = paint};
    desc.width = 1 + (int)hc_random_below(random, 90);
    desc.height = 1 + (int)hc_random_below(random, 24);
    desc.look.stereo = (int32_t)hc_random_below(random, 3);
    desc.look.pixel = hc_maxi(1, (int32_t)hc_random_below(random, 12) - 3);
    desc.look.supersample = 1 + (int32_t)hc_random_below(random, 2);
    desc.look.scanlines = hc_random_below(random, 2) == 1;
    return desc;
}

START_TEST(every_combination_follows_the_formulas_on_every_path) {
    hc_random random = {8};
    hc_post post = {0};
    hc_image frame = {0};
    for (int round = 0; round < 400 && hc_simd_available(_i); round++) {
        hc_post_desc desc = random_desc(&random);
        desc.simd = _i;
        desc.context = &frame;
        const hc_image *picture = hc_post_process(&post, &desc, NULL);
        ck_assert(picture && picture->width == desc.width && picture->height == desc.height);
        int wrong = 0;
        for (int i = 0; i < desc.width * desc.height; i++) {
            wrong += picture->pixels[i] != expected_pixel(&desc, i % desc.width, i / desc.width);
        }
        ck_assert_msg(wrong == 0, "round %d: %d pixels are wrong", round, wrong);
    }
    hc_post_free(&post);
    free(frame.pixels);
}
END_TEST

START_TEST(a_plain_picture_is_not_copied_and_a_huge_one_is_refused) {
    hc_post post = {0};
    hc_image frame = {0};
    hc_post_desc desc = {8, 8, {.pixel = 1, .supersample = 1}, .paint = paint, .context = &frame};
    ck_assert_ptr_eq(hc_post_process(&post, &desc, NULL), &frame);
    desc.width = HC_MAX_SIZE / 2 + 1;
    desc.look.supersample = 2;
    hc_error error;
    ck_assert_ptr_null(hc_post_process(&post, &desc, &error));
    ck_assert_int_eq(error.code, HC_ERROR_LIMIT);
    free(frame.pixels);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, every_combination_follows_the_formulas_on_every_path, 0,
                        HC_SIMD_COUNT);
    tcase_add_test(tests, a_plain_picture_is_not_copied_and_a_huge_one_is_refused);
    return "post-processing";
}
