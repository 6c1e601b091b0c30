#include "runtime/scene.h"

#include <inttypes.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "base/text.h"
#include "runtime/replay/playback.h"
#include "runtime/state.h"

/* What `track = auto` plays: the world's choice of the moment, or else its default. */
static int32_t own_track(const hc_instance *instance) {
    const hc_world_extras *extras = hc_world_extras_of(instance->type);
    int track = HC_TRACK_NONE;
    if (extras->own_track) {
        return extras->own_track(instance->world);
    }
    return hc_choice_parse(instance->type->track, "track", hc_track_names, &track, NULL)
               ? track
               : HC_TRACK_NONE;
}

static hc_mixer_controls mixer_controls(const hc_scene *scene) {
    const hc_scene_settings *settings = hc_config_scene_settings(&scene->now.config);
    const hc_instance *instance = &scene->now.instance;
    const bool automatic = settings->track == HC_TRACK_AUTO;
    return (hc_mixer_controls){.track = automatic ? own_track(instance) : settings->track,
                               .medley = automatic && hc_world_extras_of(instance->type)->own_track,
                               .music = settings->music,
                               .song = settings->song,
                               .paused = !settings->playing,
                               .volume = settings->volume,
                               .effects_volume = settings->effects_volume};
}

static bool open_mixer(hc_scene *scene, bool heard, hc_error *error) {
    const hc_mixer_desc desc = {.controls = mixer_controls(scene),
                                .simd = scene->setup.simd,
                                .age_ticks = scene->setup.age_ticks,
                                .unheard = !heard};
    scene->mixer = hc_mixer_create(&desc, error);
    return scene->mixer != NULL;
}

/* Playing a replay must not change the save that it starts from. */
static bool open_replay(hc_scene *scene, const char *path, hc_error *error) {
    hc_text_copy(scene->replay_path, sizeof scene->replay_path, path);
    scene->keeps_sequels = scene->keeps && scene->setup.may_write && *path;
    scene->setup.may_write &= !*path;
    scene->keeps &= scene->setup.may_write;
    return !*path || hc_replay_read(&scene->replay, path, error);
}

static void examine_replay(hc_scene *scene) {
    const hc_replay *replay = &scene->replay;
    hc_error *warning = scene->replay_warnings;
    char maker[HC_MAKER_BYTES];
    hc_app_maker(scene->now.config.app, maker);
    if (replay->maker && strcmp(replay->maker, maker) != 0) {
        hc_error_set(warning++, HC_OK,
                     "%s was recorded by %.100s, and this is %s; it may not look the same",
                     hc_path_name(scene->replay_path), replay->maker, maker);
    }
    if (replay->interrupted) {
        hc_error_set(warning, HC_OK, "%s was never finished; it plays up to tick %" PRIu64,
                     hc_path_name(scene->replay_path), replay->ticks);
    }
}

const char *hc_scene_replay_warning(const hc_scene *scene, size_t index) {
    return index < HC_COUNT(scene->replay_warnings) && scene->replay_warnings[index].message[0]
               ? scene->replay_warnings[index].message
               : NULL;
}

static bool start_recording(hc_scene *scene, const char *path, hc_error *error) {
    hc_save_news news = hc_instance_take_save_news(&scene->now.instance);
    const hc_recorded_change start = {&scene->now.config, true, &news.opened};
    const bool started = !path || hc_recording_start(&scene->recording, path, &start, error);
    hc_buffer_free(&news.opened);
    scene->save_notice = news.notice; /* for the first tick to pass on */
    return started;
}

hc_scene *hc_scene_create(const hc_config *config, const hc_scene_desc *desc, hc_error *error) {
    hc_scene *scene = hc_allocate(1, sizeof *scene, error);
    if (!scene) {
        return NULL;
    }
    scene->setup = (hc_world_setup){
        .age_ticks = desc->age_ticks, .may_write = desc->may_write, .afresh = desc->afresh};
    scene->keeps = desc->keeps;
    scene->visits = hc_allocate(config->app->world_count, sizeof *scene->visits, error);
    scene->visit_count = scene->visits ? config->app->world_count : 0;
    scene->threads = desc->threads;
    scene->meter = desc->meter;
    scene->font = hc_font_create(error);
    if (scene->visits && scene->font && hc_simd_choose(desc->simd, &scene->setup.simd, error) &&
        open_replay(scene, config->replay, error) && hc_scene_change(scene, config, error)) {
        hc_scene_commit_change(scene);
        scene->setup.afresh = false;
        examine_replay(scene);
        /* The scene's own config tells of the present, which may be saved, and not of a replay. */
        scene->now.config.replay[0] = '\0';
        if (open_mixer(scene, desc->sound, error) && start_recording(scene, desc->record, error)) {
            return scene;
        }
    }
    hc_scene_destroy(scene);
    return NULL;
}

void hc_scene_destroy(hc_scene *scene) {
    if (!scene) {
        return;
    }
    hc_renderer_destroy(scene->renderer);
    hc_renderer_destroy(scene->words_renderer);
    hc_inspector_release(&scene->inspector);
    hc_font_destroy(scene->font);
    hc_post_free(&scene->post);
    hc_scene_forget_visits(scene);
    hc_replay_free(&scene->replay);
    hc_recording_free(&scene->recording);
    hc_scene_parts_free(&scene->next);
    hc_scene_parts_free(&scene->now);
    hc_cues_clear(&scene->cues);
    if (scene->mixer) {
        hc_mixer_destroy(scene->mixer);
    }
    free(scene);
}

static hc_pulse felt_pulse(const hc_scene *scene) {
    const float reactivity = hc_config_scene_settings(&scene->now.config)->reactivity;
    hc_pulse pulse = hc_mixer_output_of(scene->mixer)->pulse;
    for (size_t i = 0; i < HC_BAND_COUNT; i++) {
        pulse.bands[i] *= reactivity;
    }
    pulse.bass *= reactivity;
    pulse.middle *= reactivity;
    pulse.treble *= reactivity;
    pulse.level *= reactivity;
    for (size_t i = 0; i < HC_DRUM_COUNT; i++) {
        pulse.rhythm.drums[i] *= reactivity;
    }
    pulse.rhythm.energy *= reactivity;
    pulse.rhythm.trend *= reactivity;
    if (reactivity == 0.0f) {
        pulse.rhythm = (hc_rhythm){0}; /* not even the tempo may move the world */
    }
    return pulse;
}

static bool tick_world(hc_scene *scene, const hc_input *input, hc_error *error) {
    hc_tick tick = {.input = *input,
                    .pressed = input->held & ~scene->input.held,
                    .before = scene->input,
                    .pulse = felt_pulse(scene),
                    .quit = &scene->quit,
                    .cues = &scene->cues};
    scene->quit = false;
    if (scene->now.instance.type->extras) {
        /* A built-in world must feel no more than its replay, of version 1, will hold. */
        tick.input.keys = (hc_key_set){0};
        memset(tick.input.pointers, 0, sizeof tick.input.pointers);
    }
    scene->input = tick.input;
    hc_cues_clear(&scene->cues);
    return hc_instance_tick(&scene->now.instance, tick, error);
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
    const char *opening_notice = scene->frame == 0 ? scene->save_notice : NULL;
    scene->save_notice = NULL;
    if (hc_scene_replaying(scene) && !follow_replay(scene, &taken, error)) {
        return false;
    }
    scene->frame++;
    const bool changed = scene->changing;
    const bool new_world = scene->next.instance.world != NULL;
    if (changed) {
        hc_scene_commit_change(scene);
    }
    hc_input_bind(&taken);
    /* The world ticks even if the music fails, so that a caller may report that and carry on. */
    const hc_mixer_controls controls = mixer_controls(scene);
    const bool mixed = hc_mixer_tick(scene->mixer, &controls, &scene->cues, error);
    const bool ticked = tick_world(scene, &taken, error);

    hc_save_news news = hc_instance_take_save_news(&scene->now.instance);
    const hc_recorded_change change = {&scene->now.config, new_world, &news.opened};
    const bool recorded =
        hc_recording_add_tick(&scene->recording, &taken, changed ? &change : NULL, error);
    hc_buffer_free(&news.opened);
    scene->save_notice = hc_scene_note_play(scene);
    if (!scene->save_notice) {
        scene->save_notice = news.notice || changed ? news.notice : opening_notice;
    }
    return mixed && ticked && recorded;
}

bool hc_scene_wants_to_quit(const hc_scene *scene) {
    return scene->quit;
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

uint64_t hc_scene_world_ticks(const hc_scene *scene) {
    return scene->now.instance.ticks - scene->setup.age_ticks;
}

bool hc_scene_replaying(const hc_scene *scene) {
    return scene->frame < scene->replay.ticks;
}

hc_mixer *hc_scene_mixer(const hc_scene *scene) {
    return scene->mixer;
}

bool hc_scene_on_autopilot(const hc_scene *scene) {
    const hc_instance *instance = &scene->now.instance;
    const hc_world_extras *extras = hc_world_extras_of(instance->type);
    return extras->on_autopilot && extras->on_autopilot(instance->world, instance->idle_ticks);
}

bool hc_scene_is_held(const hc_scene *scene) {
    const hc_world_extras *extras = hc_world_extras_of(scene->now.instance.type);
    return extras->is_held && extras->is_held(scene->now.instance.world);
}

size_t hc_scene_control_count(const hc_scene *scene) {
    const hc_instance *instance =
        scene->next.instance.world ? &scene->next.instance : &scene->now.instance;
    const hc_world_extras *extras = hc_world_extras_of(instance->type);
    return extras->control_count ? extras->control_count(instance->world)
                                 : instance->type->control_count;
}

bool hc_scene_settings_on_screen(const hc_scene *scene, void *settings, size_t room) {
    const hc_config *config = hc_scene_config(scene);
    const hc_instance *instance =
        scene->next.instance.world ? &scene->next.instance : &scene->now.instance;
    const hc_world_extras *extras = hc_world_extras_of(config->world);
    const size_t size = config->world->settings.struct_size;
    if (!extras->settings_on_screen || size > room) {
        return false;
    }
    memcpy(settings, config->parts[HC_WORLD_SETTINGS].values, size);
    return extras->settings_on_screen(instance->world, settings);
}

void *hc_scene_world(hc_scene *scene, const hc_world **type) {
    *type = scene->now.instance.type;
    return scene->now.instance.world;
}
