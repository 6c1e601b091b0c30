/* The inside of a scene, shared by scene.c (ticks), change.c and draw.c. */
#ifndef HC_RUNTIME_STATE_H
#define HC_RUNTIME_STATE_H

#include "runtime/replay/recording.h"
#include "runtime/replay/replay.h"
#include "runtime/scene.h"
#include "ui/quotes.h"

/* One life of a world. */
typedef struct hc_stage {
    const hc_world_type *type;
    void *world;    /* NULL if the stage is empty */
    void *settings; /* the copy that the world reads */
    uint64_t ticks, idle_ticks;
    bool settings_changed; /* since its last tick */
} hc_stage;

struct hc_scene {
    hc_scene_desc desc; /* without its strings */
    hc_simd simd;
    uint64_t frame;
    uint32_t held;           /* the last tick's buttons */
    hc_cues cues;            /* the last tick's */
    const char *save_notice; /* the last tick's */
    hc_mixer *mixer;

    hc_config config;
    hc_stage stage;
    hc_quotes quotes;
    hc_palette *palette; /* or NULL */

    /* What the next tick brings in. The stage is empty unless the world starts anew. */
    bool changing;
    hc_config next_config;
    hc_stage next_stage;
    hc_quotes next_quotes; /* likewise, unless the setting changes */
    hc_palette *next_palette;

    hc_replay replay;
    char replay_path[HC_TEXT_BYTES];
    hc_recording recording;

    hc_inspector inspector;
    hc_font *font;
    hc_renderer *renderer;
    int width, height; /* the renderer's */
    hc_finish finish;
};

bool hc_stage_open(hc_stage *stage, const hc_scene *scene, const hc_config *config,
                   hc_error *error);
bool hc_stage_save(const hc_stage *stage, const hc_scene *scene, hc_error *error);
void hc_stage_close(hc_stage *stage);

/* Those that the config asks for, which may be none. */
bool hc_scene_load_quotes(hc_quotes *quotes, const hc_config *config, hc_error *error);
bool hc_scene_load_palette(hc_palette **palette, const hc_config *config, hc_error *error);

/* Brings in what is waiting for the next tick. */
void hc_scene_commit_change(hc_scene *scene);
void hc_scene_drop_change(hc_scene *scene);

#endif
