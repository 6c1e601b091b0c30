/* Draws the course's diagrams and the manual's pictures, with the engine. Usage: figures FOLDER */
#include <stdio.h>

#include "base/memory.h"
#include "geometry/shapes.h"
#include "halcyon/png.h"
#include "halcyon/sound.h"
#include "raster/effects.h"
#include "runtime/config/load.h"
#include "runtime/scene.h"
#include "ui/font.h"
#include "worlds/list.h"

#define PAPER 0xFF141826u
#define GRID 0xFF303850u
#define WARM 0xFFE8905Au
#define COOL 0xFF4A9AD0u
#define GOLD 0xFFFFD080u

enum {
    WIDTH = 640,
    HEIGHT = 360,
    LOOK_HEIGHT = 432,
    LOOK_ROW = LOOK_HEIGHT + 20,
    MOST_PANELS = 6
};

/* What a figure draws with. Each panel has a renderer of its own, as the page borrows its image. */
typedef struct desk {
    hc_renderer *page;
    hc_renderer *panels[MOST_PANELS];
    hc_canvas text;
    hc_error error;
} desk;

static void require(const desk *d, bool condition) {
    if (!condition) {
        fprintf(stderr, "figures: %s\n", d->error.message);
        exit(2);
    }
}

static hc_renderer *begin_panel(desk *d, int panel, int width, int height,
                                const hc_frame_desc *frame) {
    require(d, hc_renderer_sibling(d->page, &d->panels[panel], width, height, &d->error));
    hc_frame_begin(d->panels[panel], frame);
    return d->panels[panel];
}

static void end_panel(desk *d, int panel, hc_rect place) {
    const hc_image *image = hc_frame_end(d->panels[panel], &d->error);
    require(d, image);
    hc_draw_sprite(d->page, &(hc_sprite){.target = place, .image = image});
}

static void caption(const desk *d, int x, int y, const char *words) {
    hc_label_draw(&d->text, x, y, words, (hc_text_style){.align = HC_ALIGN_CENTER});
}

/* Magnified pixels --------------------------------------------------------------------------- */

/* Up to two triangles in a tiny frame, as corners in pixels. */
typedef struct close_up {
    hc_rect place; /* x and y on the page; width and height in the frame's own pixels */
    int zoom;
    size_t count;
    float corners[2][9];
} close_up;

static void rule(const desk *d, const close_up *c, int every_x, int every_y, uint32_t color) {
    const hc_rect at = c->place;
    for (int x = 0; x <= at.width; x += every_x) {
        hc_box_draw(&d->text, (hc_rect){at.x + x * c->zoom, at.y, 1, at.height * c->zoom}, 0,
                    color);
    }
    for (int y = 0; y <= at.height; y += every_y) {
        hc_box_draw(&d->text, (hc_rect){at.x, at.y + y * c->zoom, at.width * c->zoom, 1}, 0, color);
    }
}

/* `outline` must last until the page ends. */
static void draw_close_up(desk *d, int panel, const close_up *c, float outline[2][18]) {
    static const uint32_t INDICES[] = {0, 1, 2, 3, 4, 5};
    static const uint32_t COLORS[] = {WARM, COOL};
    const hc_rect at = c->place;
    hc_renderer *tiny =
        begin_panel(d, panel, at.width, at.height, &(hc_frame_desc){.background = PAPER});
    hc_draw_mesh(tiny, &(hc_mesh){c->corners[0], 6, INDICES, COLORS, c->count},
                 &(hc_draw_desc){.overlay = true});
    end_panel(d, panel, (hc_rect){at.x, at.y, at.width * c->zoom, at.height * c->zoom});
    rule(d, c, 1, 1, GRID);

    const float zoom = (float)c->zoom;
    const hc_mat4 model = hc_shape_at(hc_v3((float)at.x, (float)at.y, 0), hc_v3(zoom, zoom, 1));
    for (size_t t = 0; t < c->count; t++) {
        for (size_t end = 0; end < 6; end++) {
            memcpy(&outline[t][3 * end], &c->corners[t][(end + 1) / 2 % 3 * 3], sizeof(float[3]));
        }
        hc_draw_lines(d->page, &(hc_lines){outline[t], NULL, 3},
                      &(hc_draw_desc){.model = model, .overlay = true});
    }
    for (int i = 0; i < at.width * at.height; i++) {
        const int x = at.x + i % at.width * c->zoom + c->zoom / 2;
        const int y = at.y + i / at.width * c->zoom + c->zoom / 2;
        hc_box_draw(&d->text, (hc_rect){x - 1, y - 1, 3, 3}, 0, 0xC0FFFFFF);
    }
}

static void draw_edges(desk *d) {
    static const close_up PAIR = {{50, 12, 18, 10},
                                  30,
                                  2,
                                  {{3.5f, 1.5f, 0, 3.5f, 8.5f, 0, 10.5f, 8.5f, 0},
                                   {3.5f, 1.5f, 0, 10.5f, 8.5f, 0, 15.5f, 1.5f, 0}}};
    static float outline[2][18];
    draw_close_up(d, 0, &PAIR, outline);
    caption(d, WIDTH / 2, 326,
            "A centre on a top or left edge is drawn; one on a bottom or right edge is not.");
}

static void draw_sub_pixels(desk *d) {
    static const char *const NAMES[] = {"as it is", "a quarter pixel on", "a half",
                                        "three quarters"};
    static close_up frames[4];
    static float outlines[4][2][18];
    for (int i = 0; i < 4; i++) {
        const float shift = (float)i / 4;
        frames[i] =
            (close_up){{12 + 156 * i, 30, 7, 13},
                       21,
                       1,
                       {{1.1f + shift, 0.7f, 0, 0.4f + shift, 12.2f, 0, 5.7f + shift, 9.1f, 0}}};
        draw_close_up(d, i, &frames[i], outlines[i]);
        caption(d, 86 + 156 * i, 314, NAMES[i]);
    }
}

static void draw_blocks(desk *d) {
    static const char *const NAMES[] = {"SSE2 and NEON: 4x1", "AVX2: 4x2", "AVX-512: 4x4"};
    static close_up frames[3];
    static float outlines[3][2][18];
    for (int i = 0; i < 3; i++) {
        frames[i] = (close_up){
            {16 + 208 * i, 40, 12, 16}, 16, 1, {{2.2f, 1.3f, 0, 1.1f, 14.6f, 0, 11.3f, 9.4f, 0}}};
        draw_close_up(d, i, &frames[i], outlines[i]);
        rule(d, &frames[i], HC_STRIP_WIDTH, 1 << i, GOLD);
        caption(d, 112 + 208 * i, 308, NAMES[i]);
    }
}

/* The others --------------------------------------------------------------------------------- */

static void draw_light(desk *d) {
    static const char *const NAMES[] = {"unlit", "lit", "lit, with fog and sky"};
    static const hc_light LIGHTS[] = {
        {.kind = HC_LIGHT_HEMISPHERE,
         .color = {0.4f, 0.45f, 0.65f},
         .ground = {0.2f, 0.15f, 0.25f}},
        {.kind = HC_LIGHT_DIRECTIONAL, .color = {0.8f, 0.65f, 0.4f}, .direction = {-1, 1, 0.6f}}};
    static const hc_sky_stop STOPS[] = {{-0.5f, 0xFF7868A0}, {0, 0xFFF8D0B0}, {0.5f, 0xFF5870C0}};
    const hc_mat4 camera = hc_mat4_perspective(1, 0.66f, 0.1f, 100);
    hc_builder balls = {0};
    for (int i = 0; i < 7; i++) {
        const float step = (float)i;
        const hc_mat4 place = hc_mat4_translation(
            hc_v3(step * 1.1f - 0.5f, step * step * 0.12f + step - 1.3f, -5 - 3.5f * step));
        hc_shape_icosphere(&balls, &place, 1, WARM);
    }
    const hc_mesh mesh = hc_builder_mesh(&balls);
    for (int i = 0; i < 3; i++) {
        hc_frame_desc frame = {.view_projection = camera,
                               .background = GRID,
                               .lights = LIGHTS,
                               .light_count = i ? 2 : 0};
        frame.fog = (hc_fog){.start = 4, .end = i == 2 ? 32 : 0};
        frame.sky = (hc_sky){.stops = STOPS, .stop_count = i == 2 ? HC_COUNT(STOPS) : 0};
        hc_draw_mesh(begin_panel(d, i, 204, 310, &frame), &mesh, NULL);
        end_panel(d, i, (hc_rect){7 + 211 * i, 10, 204, 310});
        caption(d, 109 + 211 * i, 332, NAMES[i]);
    }
    hc_builder_release(&balls);
}

static void draw_spectrum(desk *d) {
    enum {
        SIZE = 512,
        SHOWN_BINS = 64
    };
    float samples[SIZE];
    hc_complex bins[SIZE / 2 + 1];
    for (int i = 0; i < SIZE; i++) {
        const float turn = HC_TAU_F * (float)i / SIZE;
        samples[i] =
            (hc_sinf(6 * turn) + 0.5f * hc_sinf(41 * turn)) * (0.5f - 0.5f * hc_cosf(turn));
        hc_box_draw(&d->text, (hc_rect){64 + i, 90 - (int)(samples[i] * 48), 2, 3}, 0, COOL);
    }
    hc_fft *fft = hc_fft_create(SIZE, &d->error);
    require(d, fft);
    hc_fft_real(fft, samples, bins);
    hc_fft_destroy(fft);
    for (int k = 0; k < SHOWN_BINS; k++) {
        const int height = 1 + (int)(hc_v3_length(hc_v3(bins[k].re, bins[k].im, 0)) * 0.9f);
        hc_box_draw(&d->text, (hc_rect){64 + 8 * k, 320 - height, 7, height}, 0, WARM);
    }
    caption(d, WIDTH / 2, 172,
            "512 samples of two tones, 6 and 41 cycles long, faded in and out by a window");
    caption(d, WIDTH / 2, 330, "The first 64 bins of their transform");
}

static void draw_rounding(desk *d) {
    for (int y = 0; y < 50; y++) {
        for (int x = 0; x < 100; x++) {
            const float a = (float)(x + 1) / 100;
            const float b = (float)(y + 1) / 100;
            const bool same = (a + b) + 0.1f == a + (b + 0.1f);
            hc_box_draw(&d->text, (hc_rect){20 + 6 * x, 14 + 6 * y, 5, 5}, 0, same ? GRID : WARM);
        }
    }
    caption(
        d, WIDTH / 2, 328,
        "Where (a + b) + 0.1 is not a + (b + 0.1) in floats: a runs to 1 across, b to 0.5 down.");
}

/* A world at a frame, with its words off and one more setting. */
static void draw_shot(desk *d, int panel, const char *world, uint64_t frame, const char *setting,
                      hc_rect place) {
    hc_config config;
    require(d, hc_config_load(&config, &hc_built_in_app, world, &d->error) &&
                   hc_config_assign(&config, "quotes=off", &d->error) &&
                   (strcmp(world, "dig") != 0 || hc_config_assign(&config, "hud=off", &d->error)) &&
                   hc_config_assign(&config, setting, &d->error));
    hc_scene *scene = hc_scene_create(&config, &(hc_scene_desc){0}, &d->error);
    require(d, scene && hc_scene_advance(scene, frame, &d->error));
    const hc_image *image = hc_scene_draw(scene, place.width, place.height, &d->error);
    require(d, image);
    hc_draw_sprite(begin_panel(d, panel, place.width, place.height, NULL),
                   &(hc_sprite){.target = {0, 0, place.width, place.height}, .image = image});
    end_panel(d, panel, place);
    hc_scene_destroy(scene);
    hc_config_free(&config);
}

/* The README's: two large pictures over three small ones. */
static void draw_worlds(desk *d) {
    static const struct {
        const char *name;
        uint64_t frame;
        hc_rect place;
    } SHOTS[] = {{"dream", 300, {0, 0, 639, 360}},
                 {"ring", 600, {641, 0, 639, 360}},
                 {"chaos", 300, {0, 362, 425, 240}},
                 {"sea", 1500, {427, 362, 426, 240}},
                 {"dig", 0, {855, 362, 425, 240}}};
    for (int i = 0; i < (int)HC_COUNT(SHOTS); i++) {
        draw_shot(d, i, SHOTS[i].name, SHOTS[i].frame, "supersample=2", SHOTS[i].place);
    }
}

/* Two across, each with its setting under it. */
static void draw_looks(desk *d) {
    static const struct {
        const char *world;
        uint64_t frame;
        const char *setting;
    } SHOTS[MOST_PANELS] = {{"dig", 600, "look=console"},    {"dream", 60, "look=amiga"},
                            {"sea", 600, "look=handheld"},   {"dig", 600, "look=cga"},
                            {"dream", 60, "look=macintosh"}, {"ring", 600, "look=arcade"}};
    for (int i = 0; i < MOST_PANELS; i++) {
        const hc_rect place = {i % 2 * (WIDTH + 2), i / 2 * LOOK_ROW, WIDTH, LOOK_HEIGHT};
        draw_shot(d, i, SHOTS[i].world, SHOTS[i].frame, SHOTS[i].setting, place);
        caption(d, place.x + WIDTH / 2, place.y + LOOK_HEIGHT + 3, SHOTS[i].setting);
    }
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*draw)(desk *d);
        int width, height;
    } FIGURES[] = {{"edges", draw_edges, WIDTH, HEIGHT},
                   {"sub-pixels", draw_sub_pixels, WIDTH, HEIGHT},
                   {"light", draw_light, WIDTH, HEIGHT},
                   {"blocks", draw_blocks, WIDTH, HEIGHT},
                   {"spectrum", draw_spectrum, WIDTH, HEIGHT},
                   {"rounding", draw_rounding, WIDTH, HEIGHT},
                   {"worlds", draw_worlds, 1280, 602},
                   {"looks", draw_looks, 2 * WIDTH + 2, 3 * LOOK_ROW}};
    desk d = {.error = {.message = "name the folder to write to"}};
    require(&d, argc == 2);
    d.page = hc_renderer_create(NULL, &d.error);
    d.text = hc_canvas_of(hc_font_create(&d.error), d.page, WIDTH, HEIGHT);
    require(&d, d.page && d.text.font);
    for (size_t i = 0; i < HC_COUNT(FIGURES); i++) {
        char path[1024];
        snprintf(path, sizeof path, "%s/%s.png", argv[1], FIGURES[i].name);
        require(&d, hc_renderer_resize(d.page, FIGURES[i].width, FIGURES[i].height, &d.error));
        hc_frame_begin(d.page, &(hc_frame_desc){.background = PAPER});
        FIGURES[i].draw(&d);
        const hc_image *image = hc_frame_end(d.page, &d.error);
        require(&d, image && hc_png_write(path, image, &d.error));
    }
    for (int i = 0; i < MOST_PANELS; i++) {
        hc_renderer_destroy(d.panels[i]);
    }
    hc_font_destroy(d.text.font);
    hc_renderer_destroy(d.page);
    return 0;
}
