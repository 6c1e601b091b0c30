/* dig: an island to run through, reshape and swing across. After DIGWORLD, by Liam Esparraguera and
 * Luke Shannon. This file joins the game to its picture and its save file. */
#include <stdio.h>

#include "base/file.h"
#include "base/memory.h"
#include "worlds/dig/paint.h"
#include "worlds/dig/picture.h"
#include "worlds/dig/save.h"

#define AUTOSAVE_TICKS (30 * HC_TICKS_PER_SECOND)

typedef struct dig_world {
    hc_dig_game game;
    hc_dig_picture *picture;
    char save_path[HC_TEXT_BYTES]; /* as it was at the start; empty if nothing is to be written */
    hc_buffer save_bytes;
    hc_error save_failure;   /* of the last autosave */
    bool new_save_unwritten; /* a save was named that neither exists nor will */
} dig_world;

static const hc_control controls[] = {
    {"W A S D", "Left stick", "Run"},
    {"Left click", "Right trigger", "Build"},
    {"Right click", "Left trigger", "Dig"},
    {"Shift", "Shoulders", "Grapple"},
    {"Space", "A", "Jump, glide"},
    {"Mouse", "Right stick", "Look round"},
    {"Q", "Y", "Hold for the map"},
    {"Wheel, C", "B", "Brush size"},
    {"E", "X", "Start or stop a race against time"},
};

static bool write_save(dig_world *world, hc_error *error) {
    if (!hc_dig_save_encode(&world->game, &world->save_bytes, error) ||
        !hc_dig_save_write(&world->save_bytes, world->save_path, error)) {
        return false;
    }
    world->game.unsaved = false;
    return true;
}

static void destroy(void *state) {
    dig_world *world = state;
    if (world) {
        hc_dig_picture_destroy(world->picture);
        hc_buffer_free(&world->save_bytes);
        free(world);
    }
}

static bool open_game(dig_world *world, const hc_world_setup *setup, hc_error *error) {
    const char *path = ((const hc_dig_settings *)setup->settings)->save;
    const hc_file_kind kind = path[0] ? hc_file_kind_of(path) : HC_FILE_MISSING;
    if (kind == HC_FILE_FOLDER || kind == HC_FILE_SPECIAL || strcmp(path, "-") == 0) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "%s: a save must be an ordinary file", path);
    }
    if (kind == HC_FILE_MISSING) {
        hc_dig_game_generate(&world->game, setup);
    } else if (!hc_dig_save_read(&world->game, path, error)) {
        return false;
    }
    hc_dig_game_start(&world->game, setup);
    if (!setup->may_write || !path[0]) {
        world->new_save_unwritten = path[0] && kind == HC_FILE_MISSING;
        return true;
    }
    /* Nobody should learn only after an hour's building that the file cannot be written. */
    hc_output *trial = hc_output_open(path, error);
    const bool writable = trial != NULL;
    hc_output_abandon(trial);
    memcpy(world->save_path, path, sizeof world->save_path);
    world->game.unsaved = kind == HC_FILE_MISSING;
    return writable;
}

static void *create(const hc_world_setup *setup, hc_error *error) {
    dig_world *world = hc_allocate(1, sizeof *world, error);
    if (world && open_game(world, setup, error)) {
        world->picture = hc_dig_picture_create(&world->game, setup->simd, error);
    }
    if (world && !world->picture) {
        destroy(world);
        return NULL;
    }
    return world;
}

static bool save(void *state, hc_error *error) {
    dig_world *world = state;
    return !world->save_path[0] || !world->game.unsaved || write_save(world, error);
}

/* A failed autosave must not end the game, which would lose just what it is there to keep. It is
 * shown, and tried again. */
static bool tick(void *state, const hc_tick *now, hc_error *error) {
    dig_world *world = state;
    (void)error;
    if (now->settings_changed) {
        hc_dig_picture_restyle(world->picture);
    }
    hc_dig_game_tick(&world->game, now);
    if (now->number % AUTOSAVE_TICKS == 0 && save(world, &world->save_failure)) {
        world->save_failure = (hc_error){0};
    }
    return true;
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    dig_world *world = state;
    char notice[sizeof world->save_failure.message + 16] = "";
    if (world->save_failure.code != HC_OK) {
        snprintf(notice, sizeof notice, "Not saved! %s", world->save_failure.message);
    }
    return hc_dig_picture_draw(world->picture, view, notice, error);
}

static const char *warning(void *state, size_t index) {
    const dig_world *world = state;
    return index == 0 && world->new_save_unwritten
               ? "the save file does not exist, so this is new land; only a window writes saves"
               : NULL;
}

/* One mesh of the whole field, in its unlit colours. */
static bool export_geometry(void *state, const hc_geometry_sink *sink, hc_error *error) {
    const hc_dig_game *game = &((const dig_world *)state)->game;
    const hc_volume volume = hc_dig_volume(&game->field);
    const hc_grid_box whole = hc_dig_whole_box();
    hc_marcher marcher;
    hc_marcher_init(&marcher);
    hc_dig_paint *paint = hc_allocate(1, sizeof *paint, error);
    uint32_t *colors = paint && hc_march(&marcher, &volume, &whole, error)
                           ? hc_allocate(marcher.face_count, sizeof *colors, error)
                           : NULL;
    bool ok = colors != NULL;
    if (ok) {
        hc_dig_paint_seed(paint, game->seed, HC_SIMD_SCALAR);
        hc_dig_paint_mix(paint, game->settings);
        for (size_t face = 0; face < marcher.face_count; face++) {
            colors[face] = hc_dig_paint_facet(
                paint, hc_dig_facet_of(marcher.positions, marcher.indices + face * 3));
        }
        ok = sink->mesh(sink->context,
                        &(hc_mesh){marcher.positions, marcher.vertex_count, marcher.indices, colors,
                                   marcher.face_count},
                        error);
    }
    free(colors);
    free(paint);
    hc_marcher_release(&marcher);
    return ok;
}

const hc_world_type hc_dig_world = {
    .name = "dig",
    .summary = "An island to run through, reshape and swing across.",
    .settings = {hc_dig_setting_rows, HC_DIG_SETTING_COUNT, sizeof(hc_dig_settings)},
    .controls = controls,
    .control_count = HC_COUNT(controls),
    .track = "jazz",
    .locks_mouse = true,
    .create = create,
    .destroy = destroy,
    .tick = tick,
    .draw = draw,
    .export_geometry = export_geometry,
    .save = save,
    .warning = warning,
};
