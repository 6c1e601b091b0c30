#include "support/drawing.h"

#include <check.h>

hc_renderer *test_renderer(int which, int width, int height) {
    const hc_renderer_desc desc = {width, height, 1 + which, which ? "auto" : "scalar"};
    hc_error error = {0};
    hc_renderer *renderer = hc_renderer_create(&desc, &error);
    ck_assert_msg(renderer, "%s", error.message);
    return renderer;
}

hc_mat4 test_pixel_camera(int width, int height) {
    return hc_mat4_orthographic(0, (float)width, (float)height, 0, -1, 0);
}

void test_draw_quad(hc_renderer *renderer, const float corners[12], hc_draw_desc desc) {
    static const uint32_t INDICES[] = {0, 1, 2, 0, 2, 3};
    hc_draw_mesh(renderer, &(hc_mesh){corners, 4, INDICES, NULL, 2}, &desc);
}

const hc_image *test_frame_end(hc_renderer *renderer) {
    hc_error error = {0};
    const hc_image *image = hc_frame_end(renderer, &error);
    ck_assert_msg(image, "%s", error.message);
    return image;
}

uint32_t test_pixel(const hc_image *image, int x, int y) {
    return image->pixels[(size_t)y * image->width + x];
}

int test_count_color(const hc_image *image, uint32_t color) {
    int count = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        count += image->pixels[i] == color;
    }
    return count;
}
