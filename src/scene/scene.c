#include "scene/scene.h"

#include <inttypes.h>

#include "base/memory.h"
#include "scene/state.h"

static hc_mixer_controls mixer_controls(const hc_scene *scene) {
    const hc_scene_settings *settings = hc_recipe_scene_settings(&scene->recipe);
    return (hc_mixer_controls){.track = settings->track,
                               .music = settings->music,
                               .paused = !settings->playing,
                               .volume = settings->volume,
                               .effects_volume = settings->effects_volume};
}

static bool open_mixer(hc_scene *scene, hc_error *error) {
    const hc_mixer_desc desc = {.controls = mixer_controls(scene),
                                .simd = scene->simd,
                                .age_ticks = scene->desc.age_ticks,
                                .unheard = !scene->desc.sound};
    scene->mixer = hc_mixer_create(&desc, error);
    return scene->mixer != NULL;
}

hc_scene *hc_scene_create(const hc_recipe *recipe, const hc_scene_desc *desc, hc_error *error) {
    hc_scene *scene = hc_allocate(1, sizeof *scene, error);
    if (!scene) {
        return NULL;
    }
    scene->desc = *desc;
    scene->desc.simd = scene->desc.record = NULL;
    if (hc_simd_choose(desc->simd, &scene->simd, error) &&
        hc_recipe_copy(&scene->recipe, recipe, error) && open_mixer(scene, error) &&
        hc_stage_open(&scene->stage, scene, recipe, error)) {
        return scene;
    }
    hc_scene_destroy(scene);
    return NULL;
}

void hc_scene_destroy(hc_scene *scene) {
    if (!scene) {
        return;
    }
    hc_renderer_destroy(scene->renderer);
    hc_scene_drop_change(scene);
    hc_stage_close(&scene->stage);
    if (scene->mixer) {
        hc_mixer_destroy(scene->mixer);
    }
    hc_recipe_free(&scene->recipe);
    free(scene);
}

bool hc_scene_save(hc_scene *scene, hc_error *error) {
    return hc_stage_save(&scene->stage, scene, error);
}

static hc_pulse felt_pulse(const hc_scene *scene) {
    const float reactivity = hc_recipe_scene_settings(&scene->recipe)->reactivity;
    hc_pulse pulse = hc_mixer_output_of(scene->mixer)->pulse;
    for (size_t i = 0; i < HC_BAND_COUNT; i++) {
        pulse.bands[i] *= reactivity;
    }
    pulse.bass *= reactivity;
    pulse.middle *= reactivity;
    pulse.treble *= reactivity;
    pulse.level *= reactivity;
    return pulse;
}

static bool tick_world(hc_scene *scene, const hc_input *input, hc_error *error) {
    hc_stage *stage = &scene->stage;
    if (!hc_input_idle(input)) {
        stage->idle_ticks = 0;
    } else if (stage->idle_ticks != UINT64_MAX) {
        stage->idle_ticks++;
    }
    stage->ticks++;
    const hc_tick tick = {.number = stage->ticks,
                          .input = *input,
                          .pressed = input->held & ~scene->held,
                          .idle_ticks = stage->idle_ticks,
                          .pulse = felt_pulse(scene),
                          .settings_changed = stage->settings_changed,
                          .cues = &scene->cues};
    scene->held = input->held;
    scene->cues = (hc_cues){0};
    stage->settings_changed = false;
    return stage->type->tick(stage->world, &tick, error);
}

bool hc_scene_tick(hc_scene *scene, const hc_input *input, hc_error *error) {
    hc_input taken = input ? *input : (hc_input){0};
    if (scene->changing) {
        hc_scene_commit_change(scene);
    }
    scene->frame++;
    /* The world ticks even if the music fails, so that a caller may report that and carry on. */
    const hc_mixer_controls controls = mixer_controls(scene);
    const bool mixed = hc_mixer_tick(scene->mixer, &controls, &scene->cues, error);
    return tick_world(scene, &taken, error) && mixed;
}

bool hc_scene_advance(hc_scene *scene, uint64_t frame, hc_error *error) {
    if (frame < scene->frame) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "a scene cannot go back from frame %" PRIu64 " to %" PRIu64, scene->frame,
                       frame);
    }
    while (scene->frame < frame) {
        if (!hc_scene_tick(scene, NULL, error)) {
            return false;
        }
    }
    return true;
}

uint64_t hc_scene_frame(const hc_scene *scene) {
    return scene->frame;
}

bool hc_scene_replaying(const hc_scene *scene) {
    return !scene;
}

hc_mixer *hc_scene_mixer(const hc_scene *scene) {
    return scene->mixer;
}

void *hc_scene_world(hc_scene *scene, const hc_world_type **type) {
    *type = scene->stage.type;
    return scene->stage.world;
}
