/* A boat on a 240x240 RGB565 display, with no window and no SDL: link libhalcyon alone.
 *
 *     lcd /dev/fb1        sails until it is stopped
 *     lcd frame.raw 30    stops at frame 30, which the file then holds */
#define _POSIX_C_SOURCE 200809L /* for nanosleep */

#include <halcyon/halcyon.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Make these your display's: `fbset -i` gives the pitch as LineLength. A row needs only 480. */
#define WIDTH 240
#define HEIGHT 240
#define PITCH_BYTES 512

/* A board may have no files, so the model is text in the program. A vertex is x y z r g b. */
static const char BOAT[] =
    "v 0 .45 -1.5 .8 .25 .2\n v .5 .3 .2 .8 .25 .2\n v 0 .35 1.2 .8 .25 .2\n"
    "v -.5 .3 .2 .8 .25 .2\n v 0 -.9 0 .8 .25 .2\n"
    "f 1 4 3 2\n f 1 2 5\n f 2 3 5\n f 3 4 5\n f 4 1 5\n" /* the hull */
    "v 0 2.8 -.2 1 1 1\n v 0 .55 -.2 1 1 1\n v -.2 .6 1.2 1 1 1\n v -.15 1.3 .3 1 1 1\n"
    "f 6 7 9\n f 7 8 9\n f 8 6 9\n" /* the mainsail */
    "v 0 2.6 -.3 1 .9 .9\n v 0 .5 -1.45 1 .9 .9\n v -.3 .6 -.4 1 .9 .9\n f 10 11 12\n" /* the jib */
    "v 0 2.9 -.28 .3 .2 .3\n v 0 0 -.28 .3 .2 .3\n v 0 0 -.2 .3 .2 .3\n v 0 2.9 -.2 .3 .2 .3\n"
    "f 13 14 15 16\n"; /* the mast */

/* With 32 levels of red a gradient would band, so the sky is flat rings round the sun. For a
 * gradient, pass the setting "palette=rgb565" to hc_player_open, which dithers. */
static const uint32_t RINGS[] = {0xFFFFF7D6, 0xFFFFCF94, 0xFFFFB68C, 0xFFF79E8C,
                                 0xFFDE8694, 0xFFB5759C, 0xFF8C659C, 0xFF63559C};
static const uint32_t NEAR_SEA = 0xFF29498C, FAR_SEA = 0xFFE794A5, GLINT = 0xFFFFC7A5;
static const hc_light LIGHTS[] = {
    {.kind = HC_LIGHT_AMBIENT, .color = {0.78f, 0.72f, 0.86f}},
    {.kind = HC_LIGHT_DIRECTIONAL, .color = {0.4f, 0.35f, 0.1f}, .direction = {-1, 0.5f, 0.1f}}};

typedef struct voyage {
    double seconds;
    hc_model *boat;
    hc_builder scene;
} voyage;

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    (void)setup;
    voyage *v = state;
    v->boat = hc_model_decode(BOAT, sizeof BOAT - 1, error);
    return v->boat != NULL;
}

static void destroy(void *state) {
    voyage *v = state;
    hc_model_destroy(v->boat);
    hc_builder_release(&v->scene);
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    (void)error;
    ((voyage *)state)->seconds = (double)hc_tick_number(now) / HC_TICKS_PER_SECOND;
    return true;
}

static hc_vec3 wave(const voyage *v, int column, int row) {
    const float z = 6 - (float)row * (0.6f + 0.05f * (float)row); /* farther rows are larger */
    const float x = ((float)column + (row % 2 ? 0.5f : 0)) * (9 - z) / 12;
    return hc_v3(x, 0.16f * hc_noise3(1, x / 2 + v->seconds / 3, z / 2, v->seconds / 5, 1), z);
}

static void add_water(voyage *v, hc_vec3 a, hc_vec3 b, hc_vec3 c) {
    const float tilt = 2 * c.y - a.y - b.y, off_sun = (a.x + b.x + c.x) / (9 - a.z) + 0.5f;
    const uint32_t sea = hc_color_lerp(NEAR_SEA, FAR_SEA, (5 - a.z) / (22 - a.z) + 0.2f * tilt);
    const float glint = (0.65f + tilt) / (1 + 22 * off_sun * off_sun);
    hc_builder_triangle(&v->scene, a, b, c, hc_color_lerp(sea, GLINT, glint));
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    voyage *v = state;
    hc_builder_clear(&v->scene);
    for (size_t i = 0; i < HC_COUNT(RINGS); i++) {
        const float n = (float)i, radius = 6 + n * (3.5f + n / 2);
        hc_builder_ball(&v->scene, hc_v3(-12, 5, -60 - n), hc_v3(radius, radius, 0.1f), 3,
                        RINGS[i]);
    }
    for (int row = 0; row < 28; row++) {
        for (int i = -8, skew = row % 2; i < 8; i++) {
            add_water(v, wave(v, i, row), wave(v, i + 1, row), wave(v, i + skew, row + 1));
            add_water(v, wave(v, i + 1, row + 1), wave(v, i, row + 1), wave(v, i + !skew, row));
        }
    }
    const hc_camera camera = {.eye = {0, 1.5f, 7}, .target = {0, 1.3f, 0}, .fov_y = 0.75f};
    const hc_mesh scene = hc_builder_mesh(&v->scene);
    const float swell = 0.06f * (float)hc_sin(1.3 * v->seconds);
    const hc_mat4 at = hc_mat4_place(hc_v3(0.6f, swell, 0), 1.1f, swell, swell, 1.1f);
    hc_renderer *renderer = hc_view_renderer(view);
    hc_frame_begin(renderer, &(hc_frame_desc){.view_projection = hc_view_camera(view, &camera),
                                              .lights = LIGHTS,
                                              .light_count = HC_COUNT(LIGHTS)});
    hc_draw_mesh(renderer, &scene, &(hc_draw_desc){.unlit = true});
    hc_draw_mesh(renderer, hc_model_mesh(v->boat), &(hc_draw_desc){.model = at, .two_sided = true});
    return hc_builder_ok(&v->scene, error);
}

static bool show(hc_player *player, uint64_t frame, FILE *display, hc_error *error) {
    static unsigned char pixels[HEIGHT * PITCH_BYTES];
    const hc_image *image = hc_player_draw(player, frame, error);
    if (!image || !hc_image_convert(image, HC_PIXELS_RGB565, pixels, PITCH_BYTES, error)) {
        return false;
    }
    rewind(display); /* each frame replaces the last, but down a pipe they follow one another */
    *error = (hc_error){.code = HC_ERROR_IO, .message = "cannot write to the display"};
    return fwrite(pixels, sizeof pixels, 1, display) == 1 && fflush(display) == 0;
}

int main(int argc, char **argv) {
    FILE *display = argc == 2 || argc == 3 ? fopen(argv[1], "wb") : NULL;
    if (!display) {
        fputs("usage: lcd FILE [LAST_FRAME], where FILE can be written\n", stderr);
        return 2;
    }
    static const hc_world world = {.name = "lcd",
                                   .state_size = sizeof(voyage),
                                   .create = create,
                                   .destroy = destroy,
                                   .tick = tick,
                                   .draw = draw};
    const hc_world *worlds[] = {&world};
    const hc_app app = {.worlds = worlds, .world_count = 1};
    const hc_player_desc desc = {.width = WIDTH, .height = HEIGHT};
    hc_error error;
    hc_player *player = hc_player_open(&app, &desc, &error);
    const uint64_t last = argc == 3 ? strtoull(argv[2], NULL, 10) : UINT64_MAX;
    bool ok = player != NULL;
    for (uint64_t frame = 0; ok && frame <= last; frame++) {
        ok = show(player, frame, display, &error);
        nanosleep(&(struct timespec){.tv_nsec = 1000000000 / HC_TICKS_PER_SECOND}, NULL);
    }
    if (!ok) {
        fprintf(stderr, "lcd: %s\n", error.message);
    }
    hc_player_destroy(player);
    fclose(display);
    return ok ? 0 : 2;
}
