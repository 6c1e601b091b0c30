/* Frames that read what they overwrite. Each is drawn again from a copy, and must be the same. */
#include <stdlib.h>
#include <string.h>

#include "raster/effects.h"
#include "support/allocations.h"
#include "support/drawing.h"
#include "support/suite.h"

enum {
    WIDTH = 200,
    HEIGHT = 150,
    PIXELS = WIDTH * HEIGHT
};

/* Words that serve as any of a frame's arrays. */
typedef struct arrays {
    float positions[18];
    uint32_t indices[6], colors[2];
    hc_sky_stop stops[2];
    hc_sky_glow glow;
} arrays;

static const arrays ARRAYS = {
    .positions = {-1, -1, 0.5f, 1, -1, 0.5f, 0, 1, 0.5f, -1, 0, 0.6f, 1, 0, 0.6f, 1, 1, 0.6f},
    .indices = {0, 1, 2, 3, 4, 5},
    .colors = {0xFF2060A0, 0xFFA06020},
    .stops = {{-1, 0xFF102030}, {1, 0xFF8090F0}},
    .glow = {{0, 0, -1}, 1, 0xFF402000}};

static void draw_arrays(hc_renderer *renderer, const arrays *a) {
    hc_frame_begin(renderer, &(hc_frame_desc){.sky = {a->stops, 2, &a->glow, 1}});
    hc_draw_mesh(renderer, &(hc_mesh){a->positions, 6, a->indices, a->colors, 2}, NULL);
    hc_draw_lines(renderer, &(hc_lines){a->positions, a->colors, 2},
                  &(hc_draw_desc){.blend = HC_BLEND_ADD, .size = 5});
}

/* The image upside down and faint, and a patch from its middle. */
static void draw_trail(hc_renderer *renderer, const hc_image *image) {
    hc_draw_image(renderer, image, (hc_rect){0}, (hc_rect){3, 2, WIDTH, HEIGHT}, 0xC0FFFFFF,
                  HC_FLIP_Y);
    hc_draw_sprite(renderer, &(hc_sprite){{100, 90, 90, 50}, 0, image, {60, 50, 70, 40}});
}

static hc_image copy_of(const hc_image *image) {
    const size_t size = (size_t)image->width * (size_t)image->height * sizeof(uint32_t);
    uint32_t *pixels = malloc(size);
    ck_assert(pixels);
    return (hc_image){memcpy(pixels, image->pixels, size), image->width, image->height};
}

START_TEST(the_last_frame_is_a_sprite_even_across_resizes) {
    hc_renderer *renderer = test_renderer(_i, WIDTH, HEIGHT);
    hc_renderer *truth = test_renderer(0, WIDTH, HEIGHT);
    draw_arrays(renderer, &ARRAYS);
    const hc_image *last = test_frame_end(renderer);
    for (int frame = 0; frame < 6; frame++) {
        hc_image copy = copy_of(last);
        const int width = WIDTH + frame / 2 % 2 * 37;
        ck_assert(frame != 4 || hc_renderer_resize(renderer, 1, 1, NULL));
        ck_assert(hc_renderer_resize(renderer, width, HEIGHT, NULL));
        ck_assert(hc_renderer_resize(truth, width, HEIGHT, NULL));
        draw_arrays(renderer, &ARRAYS);
        draw_trail(renderer, last);
        draw_arrays(truth, &ARRAYS);
        draw_trail(truth, &copy);
        last = test_frame_end(renderer);
        ck_assert_uint_eq(hc_image_hash(last), hc_image_hash(test_frame_end(truth)));
        free(copy.pixels);
    }
    hc_renderer_destroy(renderer);
    hc_renderer_destroy(truth);
}
END_TEST

START_TEST(every_kind_of_array_may_lie_in_an_output) {
    hc_renderer *renderer = test_renderer(_i, WIDTH, HEIGHT);
    draw_arrays(renderer, &ARRAYS);
    const hc_image *last = test_frame_end(renderer);
    const uint64_t expected = hc_image_hash(last);
    draw_arrays(renderer, memcpy(last->pixels + 1, &ARRAYS, sizeof ARRAYS));
    ck_assert_uint_eq(hc_image_hash(test_frame_end(renderer)), expected);

    /* Here the arrays start before the output, so that the first only partly overlaps it. */
    uint32_t *words = calloc(PIXELS + 4, sizeof *words);
    ck_assert(words);
    draw_arrays(renderer, memcpy(words, &ARRAYS, sizeof ARRAYS));
    hc_frame_capture(renderer, NULL, words + 4);
    ck_assert_uint_eq(hc_image_hash(test_frame_end(renderer)), expected);
    ck_assert_uint_eq(words[4], 0);
    ck_assert_uint_eq(words[4 + PIXELS - WIDTH / 2], 1);
    free(words);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(a_capture_array_is_a_sprite) {
    hc_renderer *renderer = test_renderer(1, WIDTH, HEIGHT);
    draw_arrays(renderer, &ARRAYS);
    hc_image captured = copy_of(test_frame_end(renderer));
    draw_arrays(renderer, &ARRAYS);
    draw_trail(renderer, &captured);
    const uint64_t expected = hc_image_hash(test_frame_end(renderer));
    draw_arrays(renderer, &ARRAYS);
    hc_frame_capture(renderer, _i ? (void *)captured.pixels : NULL, _i ? NULL : captured.pixels);
    draw_trail(renderer, &captured);
    ck_assert_uint_eq(hc_image_hash(test_frame_end(renderer)), expected);
    free(captured.pixels);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(the_copy_is_allocated_once_and_may_fail) {
    hc_renderer *renderer = test_renderer(_i, WIDTH, HEIGHT);
    draw_arrays(renderer, &ARRAYS);
    const hc_image *last = test_frame_end(renderer);
    const uint64_t before = hc_image_hash(last);
    hc_error error = {0};
    draw_arrays(renderer, &ARRAYS);
    draw_trail(renderer, last);
    hc_doomed_allocation = hc_allocations;
    ck_assert_ptr_null(hc_frame_end(renderer, &error));
    ck_assert_int_eq(error.code, HC_ERROR_MEMORY);
    ck_assert_uint_eq(hc_image_hash(last), before);
    hc_doomed_allocation = -1;
    int after_first = 0;
    for (int frame = 0; frame < 4; frame++) {
        draw_arrays(renderer, &ARRAYS);
        draw_trail(renderer, last);
        last = test_frame_end(renderer);
        after_first = frame == 0 ? hc_allocations : after_first;
    }
    ck_assert_int_eq(hc_allocations, after_first);
    hc_renderer_destroy(renderer);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_last_frame_is_a_sprite_even_across_resizes, 0, 2);
    tcase_add_loop_test(tests, every_kind_of_array_may_lie_in_an_output, 0, 2);
    tcase_add_loop_test(tests, a_capture_array_is_a_sprite, 0, 2);
    tcase_add_loop_test(tests, the_copy_is_allocated_once_and_may_fail, 0, 2);
    return "aliasing";
}
