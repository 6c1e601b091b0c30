#include "worlds/sea/sea.h"

#include "base/file.h"
#include "base/memory.h"

static void destroy(void *world) {
    hc_sea *sea = world;
    if (sea) {
        hc_sea_stage_destroy(sea->stage);
        free(sea->terrain);
        free(sea);
    }
}

static hc_sea_terrain *make_ground(const hc_sea_settings *settings, const hc_world_setup *setup,
                                   hc_error *error) {
    hc_sea_height_field chart;
    hc_sea_terrain *terrain =
        hc_sea_height_field_make(&chart, settings, setup->seed, setup->simd, HC_SEA_MAP_CELLS,
                                 error)
            ? hc_sea_terrain_create(&chart, setup->seed, settings->sea_depth, error)
            : NULL;
    hc_sea_height_field_release(&chart);
    return terrain;
}

static void *create(const hc_world_setup *setup, hc_error *error) {
    hc_sea *sea = hc_allocate(1, sizeof *sea, error);
    if (!sea) {
        return NULL;
    }
    sea->settings = setup->settings;
    sea->simd = setup->simd;
    sea->tick = setup->age_ticks;
    sea->terrain = make_ground(sea->settings, setup, error);
    sea->stage = sea->terrain ? hc_sea_stage_create(sea, error) : NULL;
    if (!sea->stage) {
        destroy(sea);
        return NULL;
    }
    const hc_vec3 start = sea->terrain->start;
    sea->swimmer = hc_sea_swimmer_afloat(start, hc_sea_pilot_heading(sea->terrain, start, true),
                                         sea->settings);
    sea->camera =
        hc_sea_camera_start(sea->settings->opening && !setup->age_ticks, sea->settings->top_down);
    hc_sea_shoals_start(&sea->shoals, &sea->swimmer, sea->terrain);
    return sea;
}

static bool advance(void *world, const hc_tick *tick, hc_error *error) {
    (void)error;
    hc_sea *sea = world;
    sea->tick = tick->number;
    sea->pulse = tick->pulse;
    if (hc_sea_camera_arrived(&sea->camera)) {
        const hc_sea_controls controls =
            hc_sea_pilot_tick(&sea->pilot, tick, &sea->swimmer, sea->terrain, sea->settings);
        hc_sea_swimmer_tick(&sea->swimmer, &controls, sea->terrain, sea->settings);
        hc_sea_wake_tick(&sea->wake, &sea->swimmer, tick->cues);
        hc_sea_shoals_tick(&sea->shoals, &sea->swimmer, sea->terrain);
    }
    hc_sea_camera_tick(&sea->camera, tick, &sea->swimmer, sea->settings->top_down);
    tick->cues->muffle = sea->camera.sunk * (1.0f - sea->camera.map);
    return true;
}

static bool can_read_again(const char *path, hc_error *error) {
    return hc_file_kind_of(path) != HC_FILE_SPECIAL ||
           hc_fail(error, HC_ERROR_UNSUPPORTED,
                   "%s: exporting heights reads this twice, so it must be a file, not a pipe",
                   path);
}

/* Synthesised afresh, because the world itself is made from a mask of the usual size. */
static bool export_heights(void *world, hc_height_grid *grid, hc_error *error) {
    const hc_sea *sea = world;
    hc_sea_height_field chart = {0};
    const bool ok =
        can_read_again(sea->settings->mask, error) &&
        can_read_again(sea->settings->heightmap, error) &&
        hc_sea_height_field_make(&chart, sea->settings, sea->terrain->seed, sea->simd, 0, error) &&
        hc_sea_height_field_export(&chart, grid, error);
    hc_sea_height_field_release(&chart);
    return ok;
}

static const hc_control CONTROLS[] = {{"W or click", "Right trigger", "Swim"},
                                      {"Mouse, arrows", "D-pad", "Aim and dive"},
                                      {"A D", "One stick", "Turn with one arm"},
                                      {"Q", "Y", "Top-down view"},
                                      {"Shift", "Shoulder", "Crawl"},
                                      {"Space", "A", "Kick"},
                                      {"S", "Left trigger", "Back-paddle"},
                                      {"", "Both sticks", "Move the hands: pull to swim"}};

const hc_world_type hc_sea_world = {
    .name = "sea",
    .summary = "Raise any coastline by tectonics, then swim round it.",
    .settings = {hc_sea_setting_rows, HC_SEA_SETTING_COUNT, sizeof(hc_sea_settings)},
    .controls = CONTROLS,
    .control_count = HC_COUNT(CONTROLS),
    .track = "slow",
    .locks_mouse = true,
    .create = create,
    .destroy = destroy,
    .tick = advance,
    .draw = hc_sea_draw,
    .export_geometry = hc_sea_export_geometry,
    .export_heights = export_heights};
