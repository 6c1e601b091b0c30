/* A spinning mesh: writes one turn of an octahedron as spin-00.png to spin-23.png.
 *
 *     cc spin.c $(pkg-config --cflags --libs halcyon) -o spin && ./spin
 */
#include <halcyon/halcyon.h>
#include <stdio.h>

enum {
    WIDTH = 480,
    HEIGHT = 360,
    FRAMES = 24
};

static const float positions[] = {1, 0, 0, 0, 0, -1, -1, 0, 0, 0, 0, 1, 0, 1.3f, 0, 0, -1.3f, 0};
static const uint32_t indices[] = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4,
                                   1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5};
static const uint32_t colors[] = {0xFFF2A541, 0xFFE4572E, 0xFFF2A541, 0xFFE4572E,
                                  0xFF4FB0C6, 0xFFF4EDE0, 0xFF4FB0C6, 0xFFF4EDE0};
static const hc_mesh octahedron = {positions, 6, indices, colors, 8};

static const hc_light lights[] = {
    {.kind = HC_LIGHT_AMBIENT, .color = {0.4f, 0.42f, 0.5f}},
    {.kind = HC_LIGHT_DIRECTIONAL, .color = {0.8f, 0.7f, 0.6f}, .direction = {-1, 1, 2}}};

static const hc_image *draw(hc_renderer *renderer, float angle, hc_error *error) {
    const hc_vec3 eye = {0, 1, 4}, centre = {0, 0, 0}, up = {0, 1, 0};
    const hc_mat4 view = hc_mat4_look_at(eye, centre, up);
    const hc_mat4 projection = hc_mat4_perspective(0.8f, (float)WIDTH / HEIGHT, 0.1f, 100);
    hc_frame_begin(renderer, &(hc_frame_desc){.view_projection = hc_mat4_multiply(projection, view),
                                              .background = 0xFF22304A,
                                              .lights = lights,
                                              .light_count = 2});
    hc_draw_mesh(renderer, &octahedron, &(hc_draw_desc){.model = hc_mat4_rotation(up, angle)});
    return hc_frame_end(renderer, error);
}

int main(void) {
    hc_error error;
    hc_renderer *renderer =
        hc_renderer_create(&(hc_renderer_desc){.width = WIDTH, .height = HEIGHT}, &error);
    bool ok = renderer != NULL;
    for (int frame = 0; ok && frame < FRAMES; frame++) {
        char path[32];
        snprintf(path, sizeof path, "spin-%02d.png", frame);
        const hc_image *image = draw(renderer, 6.2831853f * (float)frame / FRAMES, &error);
        ok = image && hc_png_write(path, image, &error);
    }
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    hc_renderer_destroy(renderer);
    return ok ? 0 : 1;
}
