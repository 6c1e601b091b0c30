/* halcyon export: writes a scene's data, in the format that the file's name asks for. */
#include <string.h>
#include <unistd.h>

#include "app/console.h"
#include "app/options.h"
#include "base/color.h"
#include "base/memory.h"
#include "base/text.h"
#include "formats/image/pnm.h"
#include "formats/model/obj_write.h"
#include "formats/sound/wav_write.h"
#include "halcyon/png.h"

enum {
    DEFAULT_SOUND_TICKS = 60 * HC_TICKS_PER_SECOND
};

typedef bool exporter(hc_scene *scene, const hc_config *config, const char *path, hc_error *error);

/* The world at the one frame that the config names; NULL on error. */
static void *world_at_frame(hc_scene *scene, const hc_config *config, const hc_world **type,
                            hc_error *error) {
    return hc_progress_to_only_frame(scene, config, error) ? hc_scene_world(scene, type) : NULL;
}

static bool export_geometry(hc_scene *scene, const hc_config *config, const char *path,
                            hc_error *error) {
    const hc_world *type = NULL;
    void *world = world_at_frame(scene, config, &type, error);
    if (world && !hc_world_extras_of(type)->export_geometry) {
        return hc_fail(error, HC_ERROR_UNSUPPORTED, "%s has no geometry to export", type->name);
    }
    hc_obj_writer writer = {.output = world ? hc_output_open(path, error) : NULL};
    const hc_geometry_sink sink = {&writer, hc_obj_write_mesh, hc_obj_write_points,
                                   hc_obj_write_lines};
    return writer.output &&
           hc_output_close(writer.output,
                           hc_world_extras_of(type)->export_geometry(world, &sink, error), error);
}

static bool export_heights(hc_scene *scene, const hc_config *config, const char *path,
                           hc_error *error) {
    /* Only a replay can change the world, so without one there is no need to tick to find out. */
    const hc_world *type = config->world;
    const bool unsupported = !hc_world_extras_of(type)->export_heights && !config->replay[0];
    void *world = unsupported ? NULL : world_at_frame(scene, config, &type, error);
    if (unsupported || (world && !hc_world_extras_of(type)->export_heights)) {
        return hc_fail(error, HC_ERROR_UNSUPPORTED, "%s has no height map to export%s", type->name,
                       type->extras ? "; try -o FILE.obj" : "");
    }
    hc_height_grid grid = {0};
    const bool written = world && hc_world_extras_of(type)->export_heights(world, &grid, error) &&
                         hc_pgm_write(path, grid.samples, grid.width, grid.height, error);
    free(grid.samples);
    return written;
}

static bool export_depths(hc_scene *scene, const hc_config *config, const char *path,
                          hc_error *error) {
    float *depths =
        hc_allocate((size_t)config->width * (size_t)config->height, sizeof *depths, error);
    const bool written =
        depths && hc_progress_to_only_frame(scene, config, error) &&
        hc_scene_capture(scene, config->width, config->height, depths, NULL, error) &&
        hc_pfm_write(path, depths, config->width, config->height, error);
    free(depths);
    return written;
}

/* An id is a pixel's 24 bits of colour. */
static bool export_face_ids(hc_scene *scene, const hc_config *config, const char *path,
                            hc_error *error) {
    const size_t count = (size_t)config->width * (size_t)config->height;
    const hc_image ids = {hc_allocate(count, sizeof(uint32_t), error), config->width,
                          config->height};
    bool done = ids.pixels && hc_progress_to_only_frame(scene, config, error) &&
                hc_scene_capture(scene, ids.width, ids.height, NULL, ids.pixels, error);
    for (size_t i = 0; done && i < count; i++) {
        done = !(ids.pixels[i] & HC_OPAQUE) ||
               hc_fail(error, HC_ERROR_LIMIT,
                       "the frame has over 16,777,215 faces, too many for a PNG's colours");
        ids.pixels[i] |= HC_OPAQUE;
    }
    done = done && hc_png_write(path, &ids, error);
    free(ids.pixels);
    return done;
}

/* Frame N is on screen while the sound of tick N + 1 plays, so A:B lasts as long as its video. */
static bool export_sound(hc_scene *scene, const hc_config *config, const char *path,
                         hc_error *error) {
    hc_output *output = hc_output_open(path, error);
    if (!output) {
        return false;
    }
    const hc_frame_range whole = {.end = config->replay[0] ? config->replay_ticks
                                                           : DEFAULT_SOUND_TICKS};
    const hc_frame_range range = config->frames.range_count ? config->frames.ranges[0] : whole;
    const uint64_t ticks = range.end - range.first;
    uint8_t bytes[2 * HC_TICK_SAMPLES];
    hc_output_write(
        output, bytes,
        hc_wav_header(bytes, HC_SOUND_RATE_HZ, HC_SOUND_CHANNELS, ticks * HC_TICK_FRAMES));
    bool done = hc_progress_advance(scene, range.first, error);
    hc_progress progress = hc_progress_start("frame", ticks);
    for (uint64_t i = 1; done && i <= ticks; i++) {
        done = hc_progress_advance(scene, range.first + i, error) && hc_output_check(output, error);
        hc_wav_pack(bytes, hc_mixer_output_of(hc_scene_mixer(scene))->samples, HC_TICK_SAMPLES);
        hc_output_write(output, bytes, sizeof bytes);
        hc_progress_update(&progress, i);
    }
    hc_progress_clear(&progress);
    return hc_output_close(output, done, error);
}

static exporter *choose_exporter(const char *path, hc_error *error) {
    if (!path) {
        hc_error_set(error, HC_ERROR_ARGUMENT,
                     "export needs -o FILE, ending in .obj, .pgm, .pfm, .ids.png or .wav");
    } else if (hc_path_has_extension(path, ".obj")) {
        return export_geometry;
    } else if (hc_path_has_extension(path, ".pgm")) {
        return export_heights;
    } else if (hc_path_has_extension(path, ".pfm")) {
        return export_depths;
    } else if (hc_text_ends_with(path,
                                 "ids.png")) { /* any other .png is likely meant for `render` */
        return export_face_ids;
    } else if (hc_path_has_extension(path, ".wav") ||
               (strcmp(path, "-") == 0 && !isatty(STDOUT_FILENO))) {
        return export_sound;
    } else {
        hc_fail_in(error, path, HC_ERROR_ARGUMENT,
                   "export writes .obj, .pgm, .pfm, .ids.png or .wav; for pictures use render");
    }
    return NULL;
}

static bool export_scene(const hc_options *options, hc_config *config, hc_scene_desc *desc,
                         hc_error *error) {
    const char *path = hc_options_value(options, "-o");
    /* The frames that a scene file names for its pictures may be no stretch of time at all. */
    const bool lone =
        hc_frames_count(&config->frames) == 1 && !hc_options_value(options, "--frames");
    if (desc->sound && (config->frames.range_count > 1 || lone)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "sound needs one range: --frames A:B");
    }
    exporter *export = choose_exporter(path, error);
    hc_scene *scene = hc_scene_open(config, desc, error);
    hc_interrupt_defer();
    const bool done = export && scene && hc_overwrite_guard_scene(path, scene, error) &&
                      export(scene, config, path, error);
    hc_scene_destroy(scene);
    return done;
}

/* A bad name is reported before the scene is read, which may take long. */
static hc_status run(const hc_options *options, hc_error *error) {
    const char *path = hc_options_value(options, "-o");
    exporter *export = choose_exporter(path, error);
    if (!export || !hc_output_try(path, error)) {
        return HC_STATUS_ERROR;
    }
    return hc_options_run(options, (hc_scene_desc){.sound = export == export_sound}, export_scene,
                          error);
}

static const hc_option own_options[] = {
    {"-o", "FILE",
     "Geometry (.obj), heights (.pgm), depths (.pfm), face ids (.ids.png) or sound (.wav, or -)."},
    {"--frame", "N", "The frame to write, for all but sound (default 0)."},
    {"--frames", "A:B", "The frames whose sound to write (default: a minute, or a whole replay)."},
};

const hc_command hc_export_command = {.name = "export",
                                      .operands = "[SCENE]",
                                      .summary =
                                          "Write a scene's geometry, heights, depths or sound.",
                                      .most_operands = 1,
                                      HC_OWN_OPTIONS(own_options),
                                      .takes_scene = true,
                                      .run = run};
