/* The inside of a scene, shared by scene.c (ticks), change.c, visits.c, keep.c and draw.c. A scene
 * owns all of it. */
#ifndef HC_RUNTIME_STATE_H
#define HC_RUNTIME_STATE_H

#include "runtime/instance.h"
#include "runtime/post/gradients.h"
#include "runtime/replay/recording.h"
#include "runtime/replay/replay.h"
#include "ui/quotes.h"

/* A config, and what is made from it. */
typedef struct hc_scene_parts {
    hc_config config;
    hc_instance instance;
    hc_quotes quotes;
    hc_palette *palette; /* or NULL */
} hc_scene_parts;

/* What a scene remembers of a world. Either config is zeroed until it is known. */
typedef struct hc_visit {
    hc_config left;  /* as the world was left */
    hc_config plain; /* before its preset was applied */
} hc_visit;

struct hc_scene {
    hc_world_setup setup; /* for each world that it makes */
    bool keeps;           /* as in hc_scene_desc */
    bool keeps_sequels;   /* it would, but that it plays a replay */
    hc_error sequel_notice;
    int threads;
    hc_pool_meter *meter;
    uint64_t frame;
    hc_input input;          /* the last tick's */
    bool quit;               /* the last tick asked to */
    hc_cues cues;            /* the last tick's */
    const char *save_notice; /* the last tick's */
    hc_mixer *mixer;

    hc_scene_parts now;
    bool changing;
    hc_scene_parts next; /* for the next tick: a config, and only those parts that differ */

    hc_visit *visits; /* one for each of the app's worlds */
    size_t visit_count;

    hc_replay replay;
    hc_error replay_warnings[2];
    char replay_path[HC_TEXT_BYTES];
    hc_recording recording;

    hc_inspector inspector;
    hc_font *font;
    hc_renderer *renderer;
    int width, height; /* the renderer's */
    hc_post post;
    hc_copper copper;
    hc_gradient_marker marker;
    hc_extent wordless;          /* pictures of this size leave their words to the caller */
    bool words_apart;            /* from the picture that is being drawn */
    hc_renderer *words_renderer; /* lays them over large pixels; made when first needed */
};

/* The palette that a config comes to, with its look and its world. */
typedef struct hc_palette_choice {
    const char *source;
    hc_dither dither;
} hc_palette_choice;

hc_palette_choice hc_palette_choice_of(const hc_config *config);

/* Brings in what is waiting for the next tick, or the first parts of a new scene. */
void hc_scene_commit_change(struct hc_scene *scene);
void hc_scene_parts_free(hc_scene_parts *parts);

/* Remembers the scene's config, if it is about to be replaced by one of another world. */
void hc_scene_note_leaving(struct hc_scene *scene, const hc_config *next);
void hc_scene_forget_visits(struct hc_scene *scene);

/* Gives a config the seed, the preset and the world's settings of another of the same world. */
void hc_config_take_world_of(hc_config *config, const hc_config *other);

/* After a tick. Returns a notice when the player first takes over from a replay, or else NULL. */
const char *hc_scene_note_play(struct hc_scene *scene);

/* Writes the world's save, and notes which kept land was last played on. */
bool hc_scene_save_before_leaving(struct hc_scene *scene, hc_error *error);

#endif
