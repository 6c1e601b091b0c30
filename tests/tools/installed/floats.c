/* A user's program that magnifies any change in rounding, and prints the hash of its picture. */
#include <halcyon/halcyon.h>
#include <stdio.h>

enum {
    SIZE = 64,
    POINTS = 60,
    STEPS = 400
};

/* The Henon map is chaotic, so a last bit soon moves a point across the picture. The compiler
 * cannot know the volatile values, and must leave the arithmetic to run. */
static void scatter(float *positions) {
    static volatile float start = 0.001f, tiny = 1e-38f;
    for (int i = 0; i < POINTS; i++) {
        /* Zero if tiny floats are flushed, as they are after linking with fast-math. */
        volatile float subnormal = tiny / 4;
        float x = start * (float)i + subnormal * 1e37f, y = 0;
        for (int step = 0; step < STEPS; step++) {
            const float next = 1 - 1.4f * x * x + y;
            y = 0.3f * x;
            x = next;
        }
        positions[3 * i] = x;
        positions[3 * i + 1] = 3 * y;
        positions[3 * i + 2] = -4 - (float)i / POINTS;
    }
}

int main(void) {
    float positions[3 * POINTS];
    uint32_t indices[POINTS], colors[POINTS / 3];
    scatter(positions);
    for (uint32_t i = 0; i < POINTS; i++) {
        indices[i] = i;
        colors[i / 3] = 0xFF000000 | i * 0x0B1D03;
    }
    const hc_mesh mesh = {positions, POINTS, indices, colors, POINTS / 3};

    hc_renderer *renderer =
        hc_renderer_create(&(hc_renderer_desc){.width = SIZE, .height = SIZE}, NULL);
    if (!renderer) {
        return 1;
    }
    hc_frame_begin(renderer,
                   &(hc_frame_desc){.view_projection = hc_mat4_perspective(0.8f, 1, 0.1f, 100)});
    hc_draw_mesh(renderer, &mesh, &(hc_draw_desc){.two_sided = true});
    const hc_image *image = hc_frame_end(renderer, NULL);
    const bool printed = image && printf("%llx\n", (unsigned long long)hc_image_hash(image)) > 0;
    hc_renderer_destroy(renderer);
    return printed ? 0 : 1;
}
