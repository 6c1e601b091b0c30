/* halcyon selftest: whether this machine's frames and sound are those of every other. */
#include <inttypes.h>
#include <stdio.h>

#include "app/console.h"
#include "app/options.h"
#include "base/assets.h"
#include "base/random.h"
#include "base/text.h"
#include "formats/text/ini.h"

#define EXPECTED_ASSET "selftest.ini"

enum {
    WIDTH = 320,
    HEIGHT = 180,
    TICKS = 300,
    TICKS_BETWEEN_FRAMES = 100,
    HASH_BYTES = 17 /* 16 hexadecimal digits and a NUL */
};

enum {
    PICTURES,
    SOUND,
    PART_COUNT
};

static const char *const part_names[PART_COUNT] = {"pictures", "sound"};

/* Folds every sample, and every hundredth frame, into a running hash of each. */
static bool hash_world(const hc_app *app, const hc_world *world, const hc_scene_desc *desc,
                       char hashes[PART_COUNT][HASH_BYTES], hc_error *error) {
    hc_config config;
    hc_scene *scene =
        hc_config_create(&config, app, world, error) ? hc_scene_create(&config, desc, error) : NULL;
    uint64_t values[PART_COUNT] = {0};
    bool done = scene != NULL;
    while (done && hc_scene_frame(scene) < TICKS) {
        done = hc_scene_tick(scene, NULL, error);
        const int16_t *samples = hc_mixer_output_of(hc_scene_mixer(scene))->samples;
        for (size_t i = 0; i < HC_TICK_SAMPLES; i++) {
            values[SOUND] = hc_hash1(values[SOUND], samples[i]);
        }
        if (done && hc_scene_frame(scene) % TICKS_BETWEEN_FRAMES == 0) {
            const hc_image *image = hc_scene_draw(scene, WIDTH, HEIGHT, error);
            done = image != NULL;
            values[PICTURES] = done ? hc_mix64(values[PICTURES] ^ hc_image_hash(image)) : 0;
        }
    }
    for (size_t i = 0; i < PART_COUNT; i++) {
        snprintf(hashes[i], HASH_BYTES, "%016" PRIx64, values[i]);
    }
    hc_scene_destroy(scene);
    hc_config_free(&config);
    return done;
}

static hc_status print_hashes(const hc_app *app, const hc_scene_desc *desc, hc_error *error) {
    puts(
        "# What `halcyon selftest` expects. `make selftest-hashes` writes this file.\nversion = 1");
    for (size_t i = 0; i < app->world_count; i++) {
        char hashes[PART_COUNT][HASH_BYTES];
        if (!hash_world(app, app->worlds[i], desc, hashes, error)) {
            return HC_STATUS_ERROR;
        }
        for (size_t part = 0; part < PART_COUNT; part++) {
            printf("%s-%s = %s\n", app->worlds[i]->name, part_names[part], hashes[part]);
        }
    }
    return HC_STATUS_DONE;
}

static hc_status test_world(const hc_app *app, const hc_world *world, const hc_scene_desc *desc,
                            const hc_ini *expected, hc_error *error) {
    char hashes[PART_COUNT][HASH_BYTES];
    if (!hash_world(app, world, desc, hashes, error)) {
        return HC_STATUS_ERROR;
    }
    hc_status status = HC_STATUS_DONE;
    printf("%-7s %-7s", desc->simd, world->name);
    for (size_t part = 0; part < PART_COUNT; part++) {
        char key[HC_TEXT_BYTES];
        snprintf(key, sizeof key, "%s-%s", world->name, part_names[part]);
        const hc_ini_entry *entry = hc_ini_find(expected, key);
        if (entry && hc_text_equal(entry->value, hashes[part])) {
            printf(" %s ok", part_names[part]);
        } else {
            printf(" %s WRONG (%s, not %s)", part_names[part], hashes[part],
                   entry ? entry->value : "listed");
            status = HC_STATUS_DIFFERENT;
        }
    }
    putchar('\n');
    return hc_stdout_flush(error) ? status : HC_STATUS_ERROR;
}

static hc_status test_paths(const hc_app *app, hc_scene_desc desc, const hc_ini *expected,
                            hc_error *error) {
    hc_simd chosen = HC_SIMD_COUNT;
    if (desc.simd && !hc_simd_choose(desc.simd, &chosen, error)) {
        return HC_STATUS_ERROR;
    }
    hc_status worst = HC_STATUS_DONE;
    for (hc_simd path = 0; path < HC_SIMD_COUNT; path++) {
        const bool wanted = chosen == HC_SIMD_COUNT ? hc_simd_available(path) : path == chosen;
        desc.simd = hc_simd_name(path);
        for (size_t i = 0; wanted && i < app->world_count && worst != HC_STATUS_ERROR; i++) {
            const hc_status status = test_world(app, app->worlds[i], &desc, expected, error);
            worst = status > worst ? status : worst;
        }
    }
    if (worst != HC_STATUS_ERROR) {
        puts(worst == HC_STATUS_DONE ? "Passed: this machine gives the expected bits."
                                     : "FAILED: this machine or build gives other bits.");
    }
    return worst;
}

static hc_status run(const hc_options *options, hc_error *error) {
    hc_scene_desc desc = {.sound = true};
    if (!hc_options_scene_desc(options, &desc, error)) {
        return HC_STATUS_ERROR;
    }
    if (hc_options_value(options, "--print")) {
        return print_hashes(options->app, &desc, error);
    }
    const hc_asset *asset = hc_asset_find(EXPECTED_ASSET);
    char *text = hc_text_decode(asset->bytes, asset->size, NULL, error);
    hc_ini expected = {0};
    const hc_status status = text && hc_ini_parse(&expected, text, EXPECTED_ASSET, error)
                                 ? test_paths(options->app, desc, &expected, error)
                                 : HC_STATUS_ERROR;
    hc_ini_free(&expected);
    free(text);
    return status;
}

static const hc_option own_options[] = {
    {"--simd", "PATH", "Test this path alone (default: every one that this CPU has)."},
    {"--print", NULL, "Print this machine's hashes, and judge nothing."},
};

const hc_command hc_selftest_command = {.name = "selftest",
                                        .operands = "",
                                        .summary =
                                            "Confirm that this machine gives the expected bits.",
                                        HC_OWN_OPTIONS(own_options),
                                        .built_in_only = true,
                                        .run = run};
