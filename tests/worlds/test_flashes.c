/* No world flashes three times a second, whatever the drums do. They are played from a WAV file to
 * a whole scene, as a user's song would be. `make test` tries each world with one song, and
 * `make test-flashes` sets HALCYON_EVERY_SONG to try them all and print the readings. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "runtime/config/load.h"
#include "runtime/scene.h"
#include "support/drum_kit.h"
#include "support/flash_meter.h"
#include "support/scratch.h"
#include "worlds/list.h"

enum {
    LOCK_TICKS = 5 * HC_TICKS_PER_SECOND, /* unwatched, while the tempo is found */
    BRIEF_TICKS = 70,
    LONG_TICKS = 180
};

static const char *const WORLDS[] = {"dream", "ring", "chaos", "sea", "dig"};

/* The highest and the default; then none, for one song, to show what a world's own motion reads. */
static const char *const REACTIVITIES[] = {"3", "1", "0"};

/* The worst songs have a kick just faster than three a second, since easing leaves most of that. */
static const struct song {
    double bpm;
    int kicks; /* to a beat */
} SONGS[] = {{180, 1}, {60, 1},  {90, 1},  {120, 1}, {150, 1},
             {170, 1}, {100, 2}, {128, 2}, {180, 2}, {140, 4}};

static hc_flash_reading watch(const char *world, const char *reactivity, const struct song *song,
                              int ticks) {
    hc_error error = {0};
    hc_config config;
    hc_drum_record("drums.wav", song->bpm, song->kicks,
                   (LOCK_TICKS + LONG_TICKS) / HC_TICKS_PER_SECOND);
    hc_assert_ok(hc_config_load(&config, &hc_built_in_app, world, &error) &&
                     hc_config_set(&config, "music", "drums.wav", NULL, &error) &&
                     hc_config_set(&config, "reactivity", reactivity, NULL, &error),
                 error);
    hc_scene *scene = hc_scene_create(&config, &(hc_scene_desc){.threads = 1}, &error);
    hc_assert_ok(scene, error);
    if (strcmp(world, "dig") == 0) {
        /* A touch stops the autopilot, whose swings on the rope sweep cliffs past fast enough to
         * fail the second meter in silence. See docs/sound-internals.md. */
        hc_assert_ok(hc_scene_tick(scene, &(hc_input){.wheel = 1}, &error), error);
    }
    hc_flash_meter *gauge = hc_flash_meter_create();
    hc_flash_reading most = {0};
    for (int tick = LOCK_TICKS; tick < LOCK_TICKS + ticks; tick++) {
        hc_assert_ok(hc_scene_advance(scene, tick, &error), error);
        const hc_image *image = hc_scene_draw(scene, HC_FLASH_WIDTH, HC_FLASH_HEIGHT, &error);
        hc_assert_ok(image, error);
        most = hc_flash_meter_take(gauge, image->pixels);
    }
    free(gauge);
    hc_scene_destroy(scene);
    hc_config_free(&config);
    return most;
}

/* "all" or one world's name; NULL in a plain run. */
static const char *every_song(void) {
    return getenv("HALCYON_EVERY_SONG");
}

START_TEST(no_world_flashes_to_the_drums) {
    const char *world = WORLDS[_i % HC_COUNT(WORLDS)];
    const size_t round = _i / HC_COUNT(WORLDS);
    if (every_song() && strcmp(every_song(), "all") != 0 && strcmp(every_song(), world) != 0) {
        return;
    }
    const char *reactivity = REACTIVITIES[round / HC_COUNT(SONGS)];
    const struct song *song = &SONGS[round % HC_COUNT(SONGS)];
    const hc_flash_reading most =
        watch(world, reactivity, song, every_song() ? LONG_TICKS : BRIEF_TICKS);
    char line[128];
    snprintf(line, sizeof line, "%-5s reactivity %s, %3.0f bpm x %d kicks: %d changes, area %.2f",
             world, reactivity, song->bpm, song->kicks, most.changes, most.area);
    if (every_song()) {
        puts(line);
        fflush(stdout);
    }
    ck_assert_msg(most.changes < HC_FLASH_CHANGES && most.area < HC_FLASH_AREA, "%s", line);
}
END_TEST

static const struct strobe {
    uint32_t color;
    int period, rows;
    bool hazard;
} STROBES[] = {{0xFFFFFF, 16, HC_FLASH_HEIGHT, true},
               {0xFFFFFF, 30, HC_FLASH_HEIGHT, false},
               {0x606060, 2, 18, true},
               {0x606060, 2, 9, false},
               {0x505050, 2, HC_FLASH_HEIGHT, false},
               {0x800000, 16, HC_FLASH_HEIGHT, true}};

START_TEST(the_meters_know_a_strobe) {
    const struct strobe *strobe = &STROBES[_i];
    hc_flash_meter *gauge = hc_flash_meter_create();
    hc_flash_reading most = {0};
    uint32_t *pixels = calloc((size_t)HC_FLASH_WIDTH * HC_FLASH_HEIGHT, sizeof *pixels);
    for (int frame = 0; frame < 64; frame++) {
        for (int i = 0; i < strobe->rows * HC_FLASH_WIDTH; i++) {
            pixels[i] = frame % strobe->period < strobe->period / 2 ? strobe->color : 0;
        }
        most = hc_flash_meter_take(gauge, pixels);
    }
    ck_assert_int_eq(most.changes >= HC_FLASH_CHANGES, strobe->hazard);
    ck_assert_int_eq(most.area >= HC_FLASH_AREA, strobe->hazard);
    free(pixels);
    free(gauge);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    const size_t rounds = every_song() ? 2 * HC_COUNT(SONGS) + 1 : 1;
    hc_scratch_use(tests);
    tcase_add_loop_test(tests, the_meters_know_a_strobe, 0, HC_COUNT(STROBES));
    tcase_add_loop_test(tests, no_world_flashes_to_the_drums, 0, rounds * HC_COUNT(WORLDS));
    return "flashes";
}
