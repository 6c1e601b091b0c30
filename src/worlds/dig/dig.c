/* dig: an island to run through, reshape and swing across. After DIGWORLD, by Liam Esparraguera and
 * Luke Shannon. This file joins the game to its picture and its save file. */
#include "base/memory.h"
#include "worlds/dig/keeper.h"
#include "worlds/dig/paint.h"
#include "worlds/dig/picture.h"

typedef struct dig_world {
    hc_dig_keeper keeper;
    hc_dig_game *game;
    hc_dig_picture *picture;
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

static void destroy(void *state) {
    dig_world *world = state;
    if (world) {
        hc_dig_picture_destroy(world->picture);
        hc_dig_keeper_release(&world->keeper);
        free(world->game);
        free(world);
    }
}

/* A game that has just been opened has none yet. */
static bool make_picture(dig_world *world, hc_error *error) {
    if (!world->picture) {
        world->picture = hc_dig_picture_create(world->game, world->keeper.setup.simd, error);
    }
    return world->picture != NULL;
}

static void *create(const hc_world_setup *setup, hc_error *error) {
    dig_world *world = hc_allocate(1, sizeof *world, error);
    if (!world) {
        return NULL;
    }
    world->game = hc_dig_keeper_open(&world->keeper, setup, error);
    if (!world->game || !make_picture(world, error)) {
        destroy(world);
        return NULL;
    }
    return world;
}

static bool save(void *state, hc_error *error) {
    dig_world *world = state;
    return hc_dig_keeper_save(&world->keeper, world->game, error);
}

static hc_save_news take_save_news(void *state) {
    hc_dig_keeper *keeper = &((dig_world *)state)->keeper;
    const hc_save_news news = keeper->news;
    keeper->news = (hc_save_news){0};
    return news;
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    dig_world *world = state;
    hc_dig_game *loaded = NULL;
    const bool kept = hc_dig_keeper_tick(&world->keeper, world->game, &loaded, error);
    if (loaded) {
        hc_dig_picture_destroy(world->picture);
        world->picture = NULL;
        free(world->game);
        world->game = loaded;
    }
    if (!make_picture(world, error)) {
        return false;
    }
    if (now->settings_changed) {
        hc_dig_picture_restyle(world->picture);
    }
    hc_dig_game_tick(world->game, now);
    return kept;
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    dig_world *world = state;
    return make_picture(world, error) && hc_dig_picture_draw(world->picture, view, error);
}

static const char *warning(void *state, size_t index) {
    const hc_dig_keeper *keeper = &((const dig_world *)state)->keeper;
    return index == 0 && keeper->missing && !keeper->setup.may_write
               ? "the save file does not exist, so this is new land; only a window writes saves"
               : NULL;
}

/* One mesh of the whole field, in its unlit colours. */
static bool export_geometry(void *state, const hc_geometry_sink *sink, hc_error *error) {
    const hc_dig_game *game = ((const dig_world *)state)->game;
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
    .take_save_news = take_save_news,
    .warning = warning,
};
