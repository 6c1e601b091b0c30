#include "support/world_rig.h"

#include <check.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "runtime/config/load.h"
#include "worlds/list.h"

#define MUST(call) ck_assert_msg((call), "%s", error.message)

void hc_rig_set(hc_world_rig *rig, const char *settings) {
    hc_error error = {0};
    char key[64];
    char value[64];
    for (int used = 0; sscanf(settings, " %63[^=]=%63s%n", key, value, &used) == 2;
         settings += used) {
        MUST(hc_config_set(&rig->config, key, value, NULL, &error));
    }
    rig->tick.settings_changed = true;
}

static void load(hc_world_rig *rig, const char *world) {
    hc_error error = {0};
    *rig = (hc_world_rig){.tick.idle_ticks = UINT64_MAX};
    MUST(hc_config_load(&rig->config, &hc_built_in_worlds, world, &error));
}

static void launch(hc_world_rig *rig, int width, int height, uint64_t age_ticks) {
    hc_error error = {0};
    hc_world_setup setup = {.seed = rig->config.seed,
                            .settings = rig->config.parts[HC_WORLD_SETTINGS].values,
                            .age_ticks = age_ticks};
    MUST(hc_simd_choose(NULL, &setup.simd, &error));
    rig->view = (hc_view){.width = width, .height = height};
    rig->view.renderer = hc_renderer_create(
        &(hc_renderer_desc){.width = width, .height = height, .threads = 1}, &error);
    MUST(rig->view.renderer != NULL);
    rig->world = rig->config.world->create(&setup, &error);
    MUST(rig->world != NULL);
    rig->tick.number = age_ticks;
    rig->tick.settings_changed = false;
}

void hc_rig_start(hc_world_rig *rig, const char *world, const char *settings, int width, int height,
                  uint64_t age_ticks) {
    load(rig, world);
    hc_rig_set(rig, settings);
    launch(rig, width, height, age_ticks);
}

void hc_rig_stop(hc_world_rig *rig) {
    rig->config.world->destroy(rig->world);
    hc_renderer_destroy(rig->view.renderer);
    hc_config_free(&rig->config);
}

void hc_rig_tick(hc_world_rig *rig, int ticks) {
    hc_error error = {0};
    bool ok = true;
    for (int i = 0; ok && i < ticks; i++) {
        hc_cues cues = {0};
        rig->tick.number++;
        rig->tick.pressed = rig->tick.input.held & ~rig->was_held;
        rig->was_held = rig->tick.input.held;
        rig->tick.idle_ticks += rig->tick.idle_ticks != UINT64_MAX;
        rig->tick.idle_ticks *= hc_input_idle(&rig->tick.input);
        hc_tick tick = rig->tick;
        tick.cues = &cues;
        ok = rig->config.world->tick(rig->world, &tick, &error);
        rig->tick.settings_changed = false;
    }
    MUST(ok);
}

void hc_rig_begin(hc_world_rig *rig) {
    hc_error error = {0};
    MUST(rig->config.world->draw(rig->world, &rig->view, &error));
}

const hc_image *hc_rig_draw(hc_world_rig *rig) {
    hc_error error = {0};
    hc_rig_begin(rig);
    const hc_image *image = hc_frame_end(rig->view.renderer, &error);
    MUST(image != NULL);
    return image;
}

static bool take_mesh(void *context, const hc_mesh *mesh, hc_error *error) {
    hc_builder_append(context, mesh, NULL);
    return hc_builder_ok(context, error);
}

static bool take_points(void *context, const hc_points *points, hc_error *error) {
    for (size_t i = 0; i < points->count; i++) {
        hc_builder_vertex(context, hc_v3_load(points->positions + 3 * i));
    }
    return hc_builder_ok(context, error);
}

void hc_rig_export(hc_world_rig *rig, hc_builder *geometry) {
    hc_error error = {0};
    const hc_geometry_sink sink = {geometry, take_mesh, take_points, NULL};
    MUST(rig->config.world->export_geometry(rig->world, &sink, &error));
}

void hc_rig_play(hc_world_rig *rig, float loudness) {
    hc_pulse *pulse = &rig->tick.pulse;
    *pulse =
        (hc_pulse){.bass = loudness, .middle = loudness, .treble = loudness, .level = loudness};
    for (int i = 0; i < HC_BAND_COUNT; i++) {
        pulse->bands[i] = loudness;
    }
}

static void pick_extremes(hc_world_rig *rig, hc_random *random, const char *fixed) {
    const hc_settings *settings = &rig->config.parts[HC_WORLD_SETTINGS];
    for (size_t i = 0; i < settings->table->count; i++) {
        const hc_setting *row = &settings->table->rows[i];
        if (row->type == HC_SETTING_CHOICE) {
            hc_setting_put(row, settings->values,
                           hc_random_below(random, hc_setting_choice_count(row)));
        } else if (row->type != HC_SETTING_TEXT && row->type != HC_SETTING_PATH) {
            hc_setting_put(row, settings->values, hc_random_below(random, 2) ? 1e30 : -1e30);
        }
    }
    hc_rig_set(rig, fixed);
}

void hc_rig_try_extremes(const char *world, uint64_t seed, const char *fixed) {
    static const int SIZES[][2] = {{96, 54}, {1, 1}, {700, 3}, {5, 300}, {129, 65}};
    hc_random random = {seed};
    hc_world_rig rig;
    load(&rig, world);
    pick_extremes(&rig, &random, fixed);
    launch(&rig, SIZES[seed % 5][0], SIZES[seed % 5][1], 0);
    hc_rig_draw(&rig);

    const int16_t push = seed % 2 ? HC_AXIS_FULL : -HC_AXIS_FULL;
    rig.tick.input = (hc_input){.axes = {push, push, push, push}, .wheel = push};
    hc_rig_play(&rig, 4.0f);
    hc_rig_tick(&rig, 150);
    pick_extremes(&rig, &random, fixed);
    hc_rig_tick(&rig, 10);
    hc_rig_draw(&rig);
    hc_rig_stop(&rig);
}

double hc_rig_step_change(hc_world_rig *rig) {
    const size_t bytes = (size_t)rig->view.width * rig->view.height * 4;
    uint8_t *before = malloc(bytes);
    ck_assert_ptr_nonnull(before);
    memcpy(before, hc_rig_draw(rig)->pixels, bytes);
    hc_rig_tick(rig, 1);
    const uint8_t *after = (const uint8_t *)hc_rig_draw(rig)->pixels;
    double sum = 0;
    for (size_t i = 0; i < bytes; i++) {
        sum += abs(before[i] - after[i]);
    }
    free(before);
    return sum / (0.75 * bytes);
}
