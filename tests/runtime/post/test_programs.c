/* Palettes and looks on a program of a user's own, through the public API. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "halcyon/halcyon.h"
#include "support/suite.h"

enum {
    NOISE_SIDE = 48
};

typedef struct settings {
    float shift; /* of the triangle, in clip space */
    int32_t look;
} settings;

typedef struct poster {
    const settings *settings;
    uint32_t noise[NOISE_SIDE * NOISE_SIDE];
    hc_image image;
} poster;

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    (void)error;
    poster *world = state;
    world->settings = hc_setup_settings(setup);
    world->image = (hc_image){world->noise, NOISE_SIDE, NOISE_SIDE};
    for (uint32_t i = 0; i < HC_COUNT(world->noise); i++) {
        world->noise[i] = 0xFF000000u | (i * 2654435761u) >> 7;
    }
    return true;
}

/* A sky, a triangle over the middle of it, noise in the top left corner, and a plate to see
 * through. */
static bool draw(void *state, const hc_view *view, hc_error *error) {
    (void)error;
    static const hc_sky_stop STOPS[] = {{-0.4f, 0xFFF0B070}, {0.4f, 0xFF2040A0}};
    static const float CORNERS[] = {-0.4f, -0.3f, 0, 0.4f, -0.25f, 0, 0.03f, 0.4f, 0};
    static const uint32_t FACE[] = {0, 1, 2};
    const poster *world = state;
    hc_renderer *renderer = hc_view_renderer(view);
    const hc_mat4 camera = hc_view_camera(view, &(hc_camera){.eye = {0, 0, 2}});
    hc_frame_begin(renderer, &(hc_frame_desc){.view_projection = camera,
                                              .sky = {.stops = STOPS, .stop_count = 2}});
    hc_draw_mesh(
        renderer,
        &(hc_mesh){.positions = CORNERS, .vertex_count = 3, .indices = FACE, .face_count = 1},
        &(hc_draw_desc){.color = 0xFF47906Bu + (uint32_t)world->settings->look,
                        .model = hc_mat4_translation(hc_v3(world->settings->shift, 0, 0))});
    hc_draw_sprite(renderer,
                   &(hc_sprite){.target = {0, 0, NOISE_SIDE, NOISE_SIDE}, .image = &world->image});
    hc_draw_sprite(renderer, &(hc_sprite){.target = {40, 10, 30, 9}, .color = 0x90102030});
    return true;
}

static const hc_setting ROWS[] = {{"shift", HC_FIELD(NUMBER, settings, shift), "0", .max = 1},
                                  {"look", HC_FIELD(WHOLE, settings, look), "0", .max = 9}};

/* Each test runs in a process of its own, and may give it the second row. */
static hc_world world = {.name = "poster",
                         .settings = {ROWS, 1, sizeof(settings)},
                         .state_size = sizeof(poster),
                         .create = create,
                         .draw = draw};
static const hc_world *const WORLDS[] = {&world};
static const hc_app APP = {.worlds = WORLDS, .world_count = 1};

/* The picture lasts until the next call. */
static const hc_image *picture_of(hc_player_desc desc, const char *first, const char *second) {
    static hc_player *player;
    hc_player_destroy(player);
    hc_error error;
    desc.settings = (const char *[]){first, second};
    desc.setting_count = second ? 2 : 1;
    desc.threads = desc.threads ? desc.threads : 1;
    player = hc_player_open(&APP, &desc, &error);
    const hc_image *picture = player ? hc_player_draw(player, 0, &error) : NULL;
    ck_assert_msg(picture, "%s", error.message);
    return picture;
}

static const hc_player_desc SMALL = {.width = 131, .height = 75};

static uint64_t hash_of(const char *first, const char *second) {
    return hc_image_hash(picture_of(SMALL, first, second));
}

/* With dither and without, as the library drew them before it had looks. */
static const struct {
    const char *setting;
    uint64_t hashes[2];
} RELEASED[] = {
    {"palette=rgb565", {0xFEBAD425DF45C4A9u, 0x23DA38E81C07957Du}},
    {"palette=256", {0xCEFBD78174962946u, 0x0656EA782D934E65u}},
    {"palette=16", {0xE73BE642A4A17E15u, 0x8929BA12F8087D60u}},
    {"palette=green", {0x1F5AA659DD67C92Au, 0xBE75B236A5BA2DB1u}},
    {"palette=1-bit", {0x0FEFE09C64FD165Du, 0xC2C19D52EEFA3DB8u}},
};

START_TEST(released_palettes_keep_their_pixels) {
    ck_assert_uint_eq(hash_of(RELEASED[_i].setting, "dither=on"), RELEASED[_i].hashes[0]);
    ck_assert_uint_eq(hash_of(RELEASED[_i].setting, "dither=off"), RELEASED[_i].hashes[1]);
}
END_TEST

START_TEST(a_programs_own_setting_named_look_stays_its_own) {
    const uint64_t plain = hash_of("look=off", NULL);
    world.settings.count = 2;
    ck_assert_uint_eq(hash_of("look=0", NULL), plain);
    const hc_image *picture = picture_of(SMALL, "look=3", NULL);
    ck_assert_uint_eq(picture->pixels[40 * SMALL.width + 66], 0xFF47906Eu);
}
END_TEST

static size_t count_colors(const hc_image *image, hc_rect part) {
    uint32_t seen[257];
    size_t count = 0;
    for (int i = 0; i < part.width * part.height && count < 256; i++) {
        seen[count] =
            image->pixels[(part.y + i / part.width) * image->width + part.x + i % part.width];
        size_t at = 0;
        while (seen[at] != seen[count]) {
            at++;
        }
        count += at == count;
    }
    return count;
}

static const hc_rect ON_FACE = {61, 36, 8, 8}, ON_SKY = {100, 0, 24, 75};

START_TEST(the_flat_dither_spares_faces_and_not_the_sky_with_any_palette) {
    const char *palette =
        (const char *[]){"palette=rgb565", "palette=256", "palette=16", "palette=green"}[_i];
    const size_t fine = count_colors(picture_of(SMALL, palette, NULL), ON_FACE);
    const hc_image *picture = picture_of(SMALL, palette, "dither-style=flat");
    ck_assert_uint_le(count_colors(picture, ON_FACE), _i == 1 || _i == 3 ? 2 : 1);
    ck_assert_uint_ge(fine, 2);
    int sparse = 0; /* rows with a pattern that a face never has */
    for (int y = 0; y < ON_SKY.height; y++) {
        const uint32_t *run = picture->pixels + y * picture->width + ON_SKY.x;
        sparse += run[0] != run[2] || run[1] != run[3];
    }
    ck_assert_int_ge(sparse, 5);
}
END_TEST

static const char *const LOOKS[] = {"look=console", "look=amiga",     "look=handheld",
                                    "look=cga",     "look=macintosh", "look=arcade"};

START_TEST(a_look_is_opaque_and_the_same_on_every_path_and_any_threads) {
    static const char *const PATHS[] = {"scalar", "portable", "sse2", "avx2", "avx512", "neon"};
    uint64_t first = 0;
    for (size_t i = 0; i < HC_COUNT(PATHS); i++) {
        hc_renderer *renderer = hc_renderer_create(
            &(hc_renderer_desc){.width = 1, .height = 1, .threads = 1, .simd = PATHS[i]}, NULL);
        const hc_player_desc desc = {.width = 395,
                                     .height = 227,
                                     .simd = renderer ? PATHS[i] : NULL,
                                     .threads = 1 + (int)i % 3};
        hc_renderer_destroy(renderer);
        const hc_image *picture = picture_of(desc, LOOKS[_i], "pixel=3");
        first = i ? first : hc_image_hash(picture);
        ck_assert_msg(hc_image_hash(picture) == first, "%s", PATHS[i]);
        uint32_t all = UINT32_MAX;
        for (int at = 0; at < desc.width * desc.height; at++) {
            all &= picture->pixels[at];
        }
        ck_assert_uint_eq(all >> 24, 255);
    }
}
END_TEST

START_TEST(each_look_has_its_machines_colours) {
    const hc_rect whole = {0, 0, SMALL.width, SMALL.height};
    ck_assert_uint_eq(count_colors(picture_of(SMALL, "look=handheld", NULL), whole), 4);
    ck_assert_uint_eq(count_colors(picture_of(SMALL, "look=cga", NULL), whole), 4);
    ck_assert_uint_eq(count_colors(picture_of(SMALL, "look=macintosh", NULL), whole), 2);
    const hc_image *picture = picture_of(SMALL, "look=amiga", NULL);
    ck_assert_uint_gt(count_colors(picture, whole), 33);
    ck_assert_uint_gt(count_colors(picture, ON_SKY), 12);
    int wrong = 0;
    for (int y = 0; y < picture->height; y++) {
        wrong += count_colors(picture, (hc_rect){0, y, picture->width, 1}) > 33;
        wrong += count_colors(picture, (hc_rect){ON_SKY.x, y, ON_SKY.width, 1}) != 1;
    }
    for (int i = 0; i < picture->width * picture->height; i++) {
        wrong += (picture->pixels[i] >> 4 & 0x0F0F0F) != (picture->pixels[i] & 0x0F0F0F);
    }
    picture = picture_of(SMALL, "look=console", NULL);
    for (int i = 0; i < picture->width * picture->height; i++) {
        wrong += (picture->pixels[i] >> 5 & 0x070707) != (picture->pixels[i] & 0x070707);
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

/* Slid by one pixel in twenty steps, each of its three corners jumps once. */
START_TEST(the_consoles_vertices_jump_from_pixel_to_pixel) {
    const float pixel = 2 * 2 * 0.48306f / (float)SMALL.height; /* distance, tan(fov / 2) */
    int changes[2] = {0};
    for (int snapped = 0; snapped < 2; snapped++) {
        uint64_t last = 0;
        for (int step = 0; step <= 20; step++) {
            char shift[32];
            snprintf(shift, sizeof shift, "shift=%de-6", (int)(1e6f * pixel * (float)step / 20));
            const uint64_t hash = hash_of(snapped ? "look=console" : "palette=rgb555", shift);
            changes[snapped] += step > 0 && hash != last;
            last = hash;
        }
    }
    ck_assert(changes[0] > 15 && changes[1] >= 1 && changes[1] <= 3);
}
END_TEST

START_TEST(the_users_own_settings_go_over_a_looks) {
    ck_assert_uint_eq(hash_of("look=amiga", "palette=green"),
                      hash_of("palette=green", "dither-style=flat"));
    ck_assert_uint_eq(hash_of("palette=fixed-16", NULL), hash_of("palette=16", NULL));
    const uint32_t lit = picture_of(SMALL, "look=amiga", NULL)->pixels[SMALL.width + 120];
    ck_assert_uint_lt(picture_of(SMALL, "look=amiga", "scanlines=on")->pixels[SMALL.width + 120],
                      lit);
}
END_TEST

/* 500 pixels over 256 lines are nearest to two a line. */
START_TEST(lines_are_counted_across_the_shorter_side_unless_pixel_is_given) {
    const hc_player_desc desc = {.width = _i ? 500 : 900, .height = _i ? 900 : 500};
    const uint64_t hash = hc_image_hash(picture_of(desc, "look=amiga", NULL));
    ck_assert_uint_eq(hc_image_hash(picture_of(desc, "look=amiga", "pixel=2")), hash);
    ck_assert_uint_ne(hc_image_hash(picture_of(desc, "look=amiga", "pixel=3")), hash);
}
END_TEST

/* The noise and the plate are overlays, which have no outline. */
START_TEST(inks_outline_a_shape_and_nothing_else) {
    uint32_t plain[131 * 75];
    memcpy(plain, picture_of(SMALL, "palette=paper", NULL)->pixels, sizeof plain);
    const hc_image *picture = picture_of(SMALL, "look=macintosh", NULL);
    int darkened = 0;
    for (int i = 0; i < SMALL.width * SMALL.height; i++) {
        if (picture->pixels[i] != plain[i]) {
            ck_assert(picture->pixels[i] < plain[i] && abs(i % SMALL.width - 65) < 19 &&
                      abs(i / SMALL.width - 36) < 17);
            darkened++;
        }
    }
    ck_assert_int_gt(darkened, 20);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, released_palettes_keep_their_pixels, 0, HC_COUNT(RELEASED));
    tcase_add_test(tests, a_programs_own_setting_named_look_stays_its_own);
    tcase_add_loop_test(tests, the_flat_dither_spares_faces_and_not_the_sky_with_any_palette, 0, 4);
    tcase_add_loop_test(tests, a_look_is_opaque_and_the_same_on_every_path_and_any_threads, 0,
                        HC_COUNT(LOOKS));
    tcase_add_test(tests, each_look_has_its_machines_colours);
    tcase_add_test(tests, the_consoles_vertices_jump_from_pixel_to_pixel);
    tcase_add_test(tests, the_users_own_settings_go_over_a_looks);
    tcase_add_loop_test(tests, lines_are_counted_across_the_shorter_side_unless_pixel_is_given, 0,
                        2);
    tcase_add_test(tests, inks_outline_a_shape_and_nothing_else);
    return "looks on a user's program";
}
