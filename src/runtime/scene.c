#include "runtime/scene.h"

#include <inttypes.h>

#include "base/memory.h"
#include "base/text.h"
#include "runtime/replay/playback.h"
#include "runtime/state.h"

static hc_mixer_controls mixer_controls(const hc_scene *scene) {
    const hc_scene_settings *settings = hc_config_scene_settings(&scene->config);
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

/* The scene's own config forgets the replay: it tells of the present, which may be saved. */
static bool open_replay(hc_scene *scene, hc_error *error) {
    hc_text_copy(scene->replay_path, sizeof scene->replay_path, scene->config.replay);
    scene->config.replay[0] = '\0';
    if (!scene->replay_path[0]) {
        return true;
    }
    scene->desc.may_write = false;
    return hc_replay_read(&scene->replay, scene->replay_path, error);
}

static hc_save_news take_save_news(const hc_stage *stage) {
    return stage->type->take_save_news ? stage->type->take_save_news(stage->world)
                                       : (hc_save_news){0};
}

static bool start_recording(hc_scene *scene, const char *path, hc_error *error) {
    hc_save_news news = take_save_news(&scene->stage);
    const hc_recorded_change start = {&scene->config, true, &news.opened};
    const bool started = !path || hc_recording_start(&scene->recording, path, &start, error);
    hc_buffer_free(&news.opened);
    return started;
}

hc_scene *hc_scene_create(const hc_config *config, const hc_scene_desc *desc, hc_error *error) {
    hc_scene *scene = hc_allocate(1, sizeof *scene, error);
    if (!scene) {
        return NULL;
    }
    scene->desc = *desc;
    scene->desc.simd = scene->desc.record = NULL;
    scene->font = hc_font_create(error);
    if (scene->font && hc_simd_choose(desc->simd, &scene->simd, error) &&
        hc_config_copy(&scene->config, config, error) && open_replay(scene, error) &&
        hc_scene_load_quotes(&scene->quotes, config, error) &&
        hc_scene_load_palette(&scene->palette, config, error) && open_mixer(scene, error) &&
        hc_stage_open(&scene->stage, scene, config, error) &&
        start_recording(scene, desc->record, error)) {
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
    hc_inspector_release(&scene->inspector);
    hc_font_destroy(scene->font);
    hc_quotes_free(&scene->quotes);
    hc_palette_free(scene->palette);
    hc_finish_free(&scene->finish);
    hc_replay_free(&scene->replay);
    hc_recording_free(&scene->recording);
    hc_scene_drop_change(scene);
    hc_stage_close(&scene->stage);
    if (scene->mixer) {
        hc_mixer_destroy(scene->mixer);
    }
    hc_config_free(&scene->config);
    free(scene);
}

bool hc_scene_save(hc_scene *scene, hc_error *error) {
    const bool recorded = hc_recording_save(&scene->recording, error);
    return hc_stage_save(&scene->stage, scene, error) && recorded;
}

static hc_pulse felt_pulse(const hc_scene *scene) {
    const float reactivity = hc_config_scene_settings(&scene->config)->reactivity;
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

/* Takes the coming tick's input and changes from the replay. */
static bool follow_replay(hc_scene *scene, hc_input *input, hc_error *error) {
    const hc_replay_step step = hc_replay_at(&scene->replay, scene->frame + 1);
    *input = step.input;
    if (step.change_count == 0) {
        return true;
    }
    hc_config config;
    const bool changed =
        hc_config_copy(&config, hc_scene_config(scene), error) &&
        hc_config_replay_step(&config, &scene->replay, &step, scene->replay_path, error) &&
        hc_scene_change(scene, &config, error);
    hc_config_free(&config);
    return changed;
}

bool hc_scene_tick(hc_scene *scene, const hc_input *input, hc_error *error) {
    hc_input taken = input ? *input : (hc_input){0};
    scene->save_notice = NULL;
    if (hc_scene_replaying(scene) && !follow_replay(scene, &taken, error)) {
        return false;
    }
    scene->frame++;
    const bool changed = scene->changing;
    const bool new_world = scene->next_stage.world != NULL;
    if (changed) {
        hc_scene_commit_change(scene);
    }
    /* The world ticks even if the music fails, so that a caller may report that and carry on. */
    const hc_mixer_controls controls = mixer_controls(scene);
    const bool mixed = hc_mixer_tick(scene->mixer, &controls, &scene->cues, error);
    const bool ticked = tick_world(scene, &taken, error);

    hc_save_news news = take_save_news(&scene->stage);
    const hc_recorded_change change = {&scene->config, new_world, &news.opened};
    const bool recorded =
        hc_recording_add_tick(&scene->recording, &taken, changed ? &change : NULL, error);
    hc_buffer_free(&news.opened);
    scene->save_notice = news.notice;
    return mixed && ticked && recorded;
}

const char *hc_scene_save_notice(const hc_scene *scene) {
    return scene->save_notice;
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
    return scene->frame < scene->replay.ticks;
}

hc_mixer *hc_scene_mixer(const hc_scene *scene) {
    return scene->mixer;
}

void *hc_scene_world(hc_scene *scene, const hc_world_type **type) {
    *type = scene->stage.type;
    return scene->stage.world;
}
