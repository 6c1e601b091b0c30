/* Changing a running scene. Whatever can fail is done at once, off stage, and the next tick brings
 * it in. So a tick's changes matter only by their sum, which is what a replay records. */
#include <string.h>

#include "base/memory.h"
#include "runtime/state.h"

bool hc_stage_open(hc_stage *stage, const hc_scene *scene, const hc_config *config,
                   hc_error *error) {
    const hc_world_type *type = config->world;
    *stage = (hc_stage){.type = type,
                        .settings = hc_allocate(type->settings.struct_size, 1, error),
                        .ticks = scene->desc.age_ticks,
                        .idle_ticks = UINT64_MAX};
    if (stage->settings) {
        memcpy(stage->settings, config->parts[HC_WORLD_SETTINGS].values,
               type->settings.struct_size);
        const hc_world_setup setup = {.seed = config->seed,
                                      .settings = stage->settings,
                                      .simd = scene->simd,
                                      .age_ticks = scene->desc.age_ticks,
                                      .may_write = scene->desc.may_write};
        stage->world = type->create(&setup, error);
    }
    if (!stage->world) {
        hc_stage_close(stage);
    }
    return stage->world != NULL;
}

bool hc_stage_save(const hc_stage *stage, const hc_scene *scene, hc_error *error) {
    return !scene->desc.may_write || !stage->type->save || stage->type->save(stage->world, error);
}

void hc_stage_close(hc_stage *stage) {
    if (stage->world) {
        stage->type->destroy(stage->world);
    }
    free(stage->settings);
    *stage = (hc_stage){0};
}

/* Whether two configs of one world differ in a world's setting that has all of these flags. */
static bool settings_differ(const hc_config *a, const hc_config *b, uint32_t flags) {
    for (size_t i = 0; i < a->world->settings.count; i++) {
        const hc_setting *row = &a->world->settings.rows[i];
        if ((row->flags & flags) == flags &&
            !hc_setting_equal(row, a->parts[HC_WORLD_SETTINGS].values,
                              b->parts[HC_WORLD_SETTINGS].values)) {
            return true;
        }
    }
    return false;
}

static bool needs_new_world(const hc_config *now, const hc_config *next) {
    return now->world != next->world || now->seed != next->seed ||
           settings_differ(now, next, HC_SETTING_RESTARTS);
}

bool hc_scene_load_quotes(hc_quotes *quotes, const hc_config *config, hc_error *error) {
    const char *source = hc_config_scene_settings(config)->quotes;
    if (!*source || strcmp(source, "off") == 0) {
        return true;
    }
    return hc_quotes_load(quotes, strcmp(source, "on") == 0 ? NULL : source, error);
}

static bool needs_new_quotes(const hc_config *now, const hc_config *next) {
    return strcmp(hc_config_scene_settings(now)->quotes, hc_config_scene_settings(next)->quotes) !=
           0;
}

bool hc_scene_load_palette(hc_palette **palette, const hc_config *config, hc_error *error) {
    const hc_scene_settings *settings = hc_config_scene_settings(config);
    return hc_palette_load(palette, settings->palette, settings->dither, error);
}

static bool needs_new_palette(const hc_config *now, const hc_config *next) {
    const hc_scene_settings *a = hc_config_scene_settings(now);
    const hc_scene_settings *b = hc_config_scene_settings(next);
    return strcmp(a->palette, b->palette) != 0 || a->dither != b->dither;
}

const hc_config *hc_scene_config(const hc_scene *scene) {
    return scene->changing ? &scene->next_config : &scene->config;
}

void hc_scene_drop_change(hc_scene *scene) {
    hc_stage_close(&scene->next_stage);
    hc_quotes_free(&scene->next_quotes);
    hc_palette_free(scene->next_palette);
    scene->next_palette = NULL;
    hc_config_free(&scene->next_config);
    scene->changing = false;
}

/* The old world saves first, as the new one may open the same file. */
static bool prepare_stage(hc_stage *stage, const hc_scene *scene, const hc_config *next,
                          hc_error *error) {
    return !needs_new_world(&scene->config, next) ||
           (hc_stage_save(&scene->stage, scene, error) && hc_stage_open(stage, scene, next, error));
}

bool hc_scene_change(hc_scene *scene, const hc_config *config, hc_error *error) {
    hc_config copy;
    hc_quotes quotes = {0};
    hc_palette *palette = NULL;
    hc_stage stage = {0};
    if (!hc_config_copy(&copy, config, error) ||
        (needs_new_quotes(&scene->config, &copy) && !hc_scene_load_quotes(&quotes, &copy, error)) ||
        (needs_new_palette(&scene->config, &copy) &&
         !hc_scene_load_palette(&palette, &copy, error)) ||
        !prepare_stage(&stage, scene, &copy, error)) {
        hc_quotes_free(&quotes);
        hc_palette_free(palette);
        hc_config_free(&copy);
        return false;
    }
    hc_scene_drop_change(scene);
    scene->next_config = copy;
    scene->next_quotes = quotes;
    scene->next_palette = palette;
    scene->next_stage = stage;
    scene->changing = true;
    return true;
}

bool hc_scene_set(hc_scene *scene, const char *key, const char *value, hc_error *error) {
    hc_config config;
    const bool changed = hc_config_copy(&config, hc_scene_config(scene), error) &&
                         hc_config_set(&config, key, value, NULL, error) &&
                         hc_scene_change(scene, &config, error);
    hc_config_free(&config);
    return changed;
}

bool hc_scene_put(hc_scene *scene, const hc_setting *row, double number, hc_error *error) {
    hc_config config;
    if (!hc_config_copy(&config, hc_scene_config(scene), error)) {
        return false;
    }
    for (size_t i = 0; i < HC_SETTINGS_PARTS; i++) {
        if (hc_setting_find(config.parts[i].table, row->name) == row) {
            hc_setting_put(row, config.parts[i].values, number);
        }
    }
    const bool changed = hc_scene_change(scene, &config, error);
    hc_config_free(&config);
    return changed;
}

void hc_scene_commit_change(hc_scene *scene) {
    const hc_config *next = &scene->next_config;
    if (needs_new_quotes(&scene->config, next)) {
        hc_quotes_free(&scene->quotes);
        scene->quotes = scene->next_quotes;
        scene->next_quotes = (hc_quotes){0};
    }
    if (needs_new_palette(&scene->config, next)) {
        hc_palette_free(scene->palette);
        scene->palette = scene->next_palette;
        scene->next_palette = NULL;
    }
    if (scene->next_stage.world) {
        hc_stage_close(&scene->stage);
        scene->stage = scene->next_stage;
        scene->next_stage = (hc_stage){0};
    } else if (settings_differ(&scene->config, next, 0)) {
        memcpy(scene->stage.settings, next->parts[HC_WORLD_SETTINGS].values,
               next->world->settings.struct_size);
        scene->stage.settings_changed = true;
    }
    hc_config_free(&scene->config);
    scene->config = *next;
    scene->next_config = (hc_config){0};
    scene->changing = false;
}
