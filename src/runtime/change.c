/* Changing a running scene, in two phases. Whatever can fail is prepared at once, beside what is
 * running, and the next tick commits it. So a change that fails changes nothing, and a tick's
 * changes matter only by their sum, which is what a replay records. */
#include <string.h>

#include "base/memory.h"
#include "runtime/scene.h"
#include "runtime/state.h"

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

/* In these three, `now` has no world yet if the scene is being made. */
static bool needs_new_world(const hc_config *now, const hc_config *next) {
    return now->world != next->world || now->seed != next->seed ||
           settings_differ(now, next, HC_SETTING_RESTARTS);
}

static bool needs_new_quotes(const hc_config *now, const hc_config *next) {
    const hc_scene_settings *a = hc_config_scene_settings(now);
    const hc_scene_settings *b = hc_config_scene_settings(next);
    return !now->world || strcmp(a->quotes, b->quotes) != 0 || strcmp(a->font, b->font) != 0;
}

/* Only our own worlds have their own sixteen. Users' screenshot tests, of their programs and of
 * their models, rely on "16" being the fixed ones with the fine dither. */
hc_palette_choice hc_palette_choice_of(const hc_config *config) {
    const hc_scene_settings *settings = hc_config_scene_settings(config);
    const hc_world_extras *extras = hc_world_extras_of(config->world);
    const char *source = hc_scene_palette_name(settings);
    if (strcmp(source, "16") == 0 && (!extras->key_colors || extras->shows_model)) {
        source = "fixed-16";
    }
    const bool flat = hc_named_looks[settings->named_look].flat || hc_palette_follows_keys(source);
    const hc_dither automatic = flat ? HC_DITHER_FLAT : HC_DITHER_FINE;
    const hc_dither style = settings->dither_style ? (hc_dither)settings->dither_style : automatic;
    return (hc_palette_choice){source, settings->dither ? style : HC_DITHER_NONE};
}

static bool needs_new_palette(const hc_config *now, const hc_config *next) {
    if (!now->world) {
        return true;
    }
    const hc_palette_choice a = hc_palette_choice_of(now);
    const hc_palette_choice b = hc_palette_choice_of(next);
    return strcmp(a.source, b.source) != 0 || a.dither != b.dither;
}

static bool load_quotes(hc_quotes *quotes, const hc_scene_settings *settings, hc_error *error) {
    const char *source = settings->quotes;
    return !*source || strcmp(source, "off") == 0 ||
           hc_quotes_load(quotes, strcmp(source, "on") == 0 ? NULL : source, settings->font, error);
}

/* The old world saves before a new one is made, as that may open the same file. */
static bool prepare(hc_scene_parts *next, hc_scene *scene, const hc_config *config,
                    hc_error *error) {
    const hc_config *now = &scene->now.config;
    const hc_scene_settings *settings = hc_config_scene_settings(config);
    const hc_palette_choice palette = hc_palette_choice_of(config);
    return hc_config_copy(&next->config, config, error) &&
           (!needs_new_quotes(now, config) || load_quotes(&next->quotes, settings, error)) &&
           (!needs_new_palette(now, config) ||
            hc_palette_load(&next->palette, palette.source, palette.dither, error)) &&
           (!needs_new_world(now, config) ||
            (hc_scene_save_before_leaving(scene, error) &&
             hc_instance_open(&next->instance, config, scene->setup, scene->keeps, error)));
}

void hc_scene_parts_free(hc_scene_parts *parts) {
    hc_instance_close(&parts->instance);
    hc_quotes_free(&parts->quotes);
    hc_palette_free(parts->palette);
    hc_config_free(&parts->config);
    *parts = (hc_scene_parts){0};
}

bool hc_scene_change(hc_scene *scene, const hc_config *config, hc_error *error) {
    hc_scene_parts next = {0};
    if (!prepare(&next, scene, config, error)) {
        hc_scene_parts_free(&next);
        return false;
    }
    hc_scene_note_leaving(scene, config);
    hc_scene_parts_free(&scene->next);
    scene->next = next;
    scene->changing = true;
    return true;
}

/* The new parts take over from the old whatever has not changed, and the rest of the old goes. */
void hc_scene_commit_change(hc_scene *scene) {
    hc_scene_parts old = scene->now;
    hc_scene_parts *now = &scene->now;
    *now = scene->next;
    if (!needs_new_quotes(&old.config, &now->config)) {
        now->quotes = old.quotes;
        old.quotes = (hc_quotes){0};
    }
    if (!needs_new_palette(&old.config, &now->config)) {
        now->palette = old.palette;
        old.palette = NULL;
    }
    if (!now->instance.world) {
        now->instance = old.instance;
        old.instance = (hc_instance){0};
        if (settings_differ(&old.config, &now->config, 0)) {
            hc_instance_configure(&now->instance, &now->config);
        }
    }
    hc_scene_parts_free(&old);
    scene->next = (hc_scene_parts){0};
    scene->changing = false;
}

const hc_config *hc_scene_config(const hc_scene *scene) {
    return scene->changing ? &scene->next.config : &scene->now.config;
}

const char *hc_scene_text_warning(const hc_scene *scene) {
    return *scene->now.quotes.warning.message ? scene->now.quotes.warning.message : NULL;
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
