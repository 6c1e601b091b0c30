/* Small helpers for tests that draw with the rasteriser. */
#ifndef HC_TESTS_DRAWING_H
#define HC_TESTS_DRAWING_H

#include "halcyon/halcyon.h"

#define TEST_BLACK 0xFF000000u

/* For loop tests from 0 to 1: the reference, then the fastest path on two threads. */
hc_renderer *test_renderer(int which, int width, int height);

/* A camera under which x and y are pixels from the top left, and z is depth. */
hc_mat4 test_pixel_camera(int width, int height);

/* Borrows the twelve floats. They run anticlockwise on the screen for a front face. */
void test_draw_quad(hc_renderer *renderer, const float corners[12], hc_draw_desc desc);

/* Fails the test, with the library's message, if the frame fails. */
const hc_image *test_frame_end(hc_renderer *renderer);

uint32_t test_pixel(const hc_image *image, int x, int y);
int test_count_color(const hc_image *image, uint32_t color);

#endif
