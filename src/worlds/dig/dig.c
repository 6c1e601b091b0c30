/* dig: an island to run through, reshape and swing across. After DIGWORLD, by Liam Esparraguera
 * and Luke Shannon. This file owns the simulation, its renderer and its autosave, and joins
 * them. */
#include "base/memory.h"
#include "worlds/dig/render/albedo.h"
#include "worlds/dig/render/render.h"
#include "worlds/dig/sim/autosave.h"
#include "worlds/dig/sim/save.h"
#include "worlds/dig/sim/sound.h"

typedef struct dig_world {
    hc_dig_autosave autosave;
    hc_dig_sim *sim;
    hc_dig_render *render;
} dig_world;

static const hc_control controls[] = {
    /* keys, gamepad, action */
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
    hc_dig_render_destroy(world->render);
    hc_dig_autosave_release(&world->autosave);
    hc_dig_sim_destroy(world->sim);
}

/* A simulation that has just been opened has none yet. */
static bool make_render(dig_world *world, hc_error *error) {
    if (!world->render) {
        world->render = hc_dig_render_create(world->sim->seed, world->autosave.setup.simd, error);
    }
    return world->render != NULL;
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    dig_world *world = state;
    world->sim = hc_dig_autosave_open(&world->autosave, setup, error);
    return world->sim && hc_dig_sim_ok(world->sim, error) && make_render(world, error);
}

static bool save(void *state, hc_error *error) {
    dig_world *world = state;
    return hc_dig_autosave_save(&world->autosave, world->sim, error);
}

static bool snapshot(void *state, hc_buffer *bytes, hc_error *error) {
    const dig_world *world = state;
    return !hc_dig_holds_work(world->sim) || hc_dig_save_encode(world->sim, bytes, error);
}

static hc_save_news take_save_news(void *state) {
    hc_dig_autosave *autosave = &((dig_world *)state)->autosave;
    const hc_save_news news = autosave->news;
    autosave->news = (hc_save_news){0};
    return news;
}

static size_t edits_of(const hc_dig_sim *sim) {
    return sim->atlas ? sim->atlas->bricks.edit_count : 0;
}

/* A notice shows even when the HUD is off. */
static void warn_of_limit(dig_world *world, size_t edits_before) {
    const size_t nearly = HC_DIG_MAX_EDITS / 10 * 9;
    if (world->sim->feedback.full_ticks == HC_DIG_FULL_NOTICE_TICKS) {
        world->autosave.news.notice = "This land is full. All is kept, but only places that you "
                                      "have changed can change again";
    } else if (edits_before < nearly && edits_of(world->sim) >= nearly) {
        world->autosave.news.notice = "This land is 90% full of your digging and building";
    }
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    dig_world *world = state;
    hc_dig_sim *loaded = NULL;
    const bool kept = hc_dig_autosave_tick(&world->autosave, world->sim, &loaded, error);
    if (loaded) {
        hc_dig_render_destroy(world->render);
        world->render = NULL;
        hc_dig_sim_destroy(world->sim);
        world->sim = loaded;
    }
    const size_t edits = edits_of(world->sim);
    hc_dig_sim_tick(world->sim, now);
    warn_of_limit(world, edits);
    now->cues->ambience = hc_dig_ambience(world->sim);
    return kept && hc_dig_sim_ok(world->sim, error);
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    dig_world *world = state;
    return make_render(world, error) && hc_dig_render_draw(world->render, world->sim, view, error);
}

static const char *warning(void *state, size_t index) {
    const dig_world *world = state;
    const hc_dig_autosave *autosave = &world->autosave;
    if (index == 0 && world->sim->settings->land == HC_DIG_ENDLESS && !world->sim->atlas) {
        return "the save holds one island, so this land is not endless; name a new save for that";
    }
    return index == 0 && autosave->missing && !autosave->setup.may_write
               ? "the save file does not exist, so this is new land; only a window writes saves"
               : NULL;
}

/* One mesh of a whole field, in its unlit colours. */
static bool export_field(const hc_dig_sim *sim, const hc_dig_field *field,
                         const hc_geometry_sink *sink, hc_error *error) {
    const hc_volume volume = hc_dig_volume(field);
    const hc_grid_box whole = hc_dig_whole_box();
    hc_marcher marcher;
    hc_marcher_init(&marcher);
    hc_dig_albedo *albedo = hc_allocate(1, sizeof *albedo, error);
    uint32_t *colors = albedo && hc_march(&marcher, &volume, &whole, error)
                           ? hc_allocate(marcher.face_count, sizeof *colors, error)
                           : NULL;
    bool ok = colors != NULL;
    if (ok) {
        hc_dig_albedo_init(albedo, sim->seed, HC_SIMD_SCALAR);
        hc_dig_albedo_set_colors(albedo, sim->settings);
        for (size_t face = 0; face < marcher.face_count; face++) {
            colors[face] = hc_dig_albedo_of(
                albedo, hc_dig_triangle_of(marcher.positions, marcher.indices, face));
        }
        const hc_mesh mesh = {.positions = marcher.positions,
                              .vertex_count = marcher.vertex_count,
                              .indices = marcher.indices,
                              .face_colors = colors,
                              .face_count = marcher.face_count};
        ok = sink->mesh(sink->context, &mesh, error);
    }
    free(colors);
    free(albedo);
    hc_marcher_release(&marcher);
    return ok;
}

/* Of endless land, the tile that the player is in. A bridge that leaves it is cut and capped. */
static bool export_geometry(void *state, const hc_geometry_sink *sink, hc_error *error) {
    const hc_dig_sim *sim = ((const dig_world *)state)->sim;
    if (!sim->atlas) {
        return export_field(sim, &sim->field, sink, error);
    }
    hc_dig_unpacked *tile = hc_allocate(1, sizeof *tile, error);
    if (!tile) {
        return false;
    }
    hc_dig_atlas_unpack(sim->atlas, hc_dig_atlas_find(sim->atlas, sim->atlas->bricks.home), tile);
    hc_dig_field_clear_side(&tile->field, 0);
    hc_dig_field_clear_side(&tile->field, HC_DIG_WIDTH);
    const bool ok = export_field(sim, &tile->field, sink, error);
    free(tile);
    return ok;
}

static bool on_autopilot(const void *state, uint64_t idle_ticks) {
    (void)idle_ticks;
    return ((const dig_world *)state)->sim->on_autopilot;
}

static hc_key_colors key_colors(const void *state) {
    const dig_world *world = state;
    return hc_dig_render_key_colors(world->render, world->sim);
}

static const hc_world_extras EXTRAS = {.on_autopilot = on_autopilot,
                                       .key_colors = key_colors,
                                       .export_geometry = export_geometry,
                                       .save = save,
                                       .snapshot = snapshot,
                                       .take_save_news = take_save_news,
                                       .warning = warning};

const hc_world hc_dig_world = {
    .name = "dig",
    .summary = "An island to run through, reshape and swing across.",
    .settings = {hc_dig_setting_rows, HC_DIG_SETTING_COUNT, sizeof(hc_dig_settings)},
    .controls = controls,
    .control_count = HC_COUNT(controls),
    .track = "jazz",
    .locks_mouse = true,
    .state_size = sizeof(dig_world),
    .create = create,
    .destroy = destroy,
    .tick = tick,
    .draw = draw,
    .extras = &EXTRAS,
};
