/* The inside of what halcyon/world.h gives a world, which the built-in worlds read directly, and
 * the extras that only they have.
 *
 * A world's picture is a pure function of its seed, its settings and the ticks so far. Drawing may
 * fill caches, but only ones whose contents do not depend on which earlier frames were drawn. */
#ifndef HC_RUNTIME_WORLD_H
#define HC_RUNTIME_WORLD_H

#include "audio/cues.h"
#include "audio/pulse.h"
#include "base/bytes.h"
#include "halcyon/app.h"
#include "runtime/input.h"
#include "runtime/post/key_colors.h"
#include "runtime/view.h"
#include "simd/path.h"

/* How far through a cycle of that period a tick is, from 0 to 1: as fine after a year as at first,
 * which a float of seconds would not be. */
static inline float hc_tick_phase(uint64_t tick, double period_s) {
    const double cycles = (double)tick / (period_s * HC_TICKS_PER_SECOND);
    return (float)(cycles - floor(cycles));
}

struct hc_world_setup {
    uint64_t seed;
    /* The world's settings struct. It outlives the world, and changes only just before a tick. */
    const void *settings;
    hc_simd simd;
    /* Normally 0. Otherwise the world starts as if it had run this long, with its clock and its
     * travels advanced to match, so that a test can try it at a great age. */
    uint64_t age_ticks;
    bool may_write; /* files of its own, such as saves; false for renders and kiosks */
    /* Where to keep the player's work while no save is named, or NULL. It lasts for the call. */
    const char *kept;
    bool afresh; /* what is kept there is not to be opened */
};

struct hc_tick {
    uint64_t number; /* ticks done once this one is; the first is age_ticks + 1 */
    hc_input input;
    hc_input before;     /* the last tick's */
    uint32_t pressed;    /* the buttons that went down at this tick */
    uint64_t idle_ticks; /* since the last input; UINT64_MAX if there has been none */
    hc_pulse pulse;      /* already scaled by the `reactivity` setting, so it may pass 1 */
    bool settings_changed;
    bool *quit;    /* for the world to set; may be NULL */
    hc_cues *cues; /* for the world to add to; never NULL */
};

/* Receives the geometry that a world exports. Arrays need last only for the call. */
typedef struct hc_geometry_sink {
    void *context;
    bool (*mesh)(void *context, const hc_mesh *mesh, hc_error *error);
    bool (*points)(void *context, const hc_points *points, hc_error *error);
    bool (*lines)(void *context, const hc_lines *lines, hc_error *error); /* may be NULL */
} hc_geometry_sink;

/* A grid of heights, top row first, with sea level at 32768. The receiver frees `samples`. */
typedef struct hc_height_grid {
    uint16_t *samples;
    int width, height;
} hc_height_grid;

/* What has become of a world's save. It stays out of the picture, which a replay must repeat. */
typedef struct hc_save_news {
    const char *notice; /* a line for the player, valid until the next tick; or NULL */
    hc_buffer opened;   /* the bytes of a save that it has opened, which the receiver frees */
} hc_save_news;

/* The part of a setting's range that its slider covers, where the ends would be blank or ugly.
 * Files and options may still use the whole range. */
typedef struct hc_slider_travel {
    const char *name;
    double min, max;
} hc_slider_travel;

/* Any function may be NULL. A world that has extras has the presets assets/presets/WORLD/NAME.ini.
 */
typedef struct hc_world_extras {
    bool quotes;                     /* they suit it, so they are on by default */
    bool shows_model;                /* a model given as SCENE opens in it, as its setting `file` */
    const hc_slider_travel *travels; /* ended by one with no name; may be NULL */
    /* Lines of `key = value`, or NULL. A setting whose default changes the simulation is listed
     * with the value that older releases acted on. Replays start from these, and so play on as they
     * were recorded. */
    const char *replay_baseline;
    bool (*export_geometry)(void *world, const hc_geometry_sink *sink, hc_error *error);
    bool (*export_heights)(void *world, hc_height_grid *grid, hc_error *error);
    /* In place of hc_world.save, for a world that writes its own file. Called now and then and
     * before destroy, if may_write was set. */
    bool (*save)(void *world, hc_error *error);
    /* The bytes of a save as of now; none if the player has made nothing. A world that has this is
     * given hc_world_setup.kept. */
    bool (*snapshot)(void *world, hc_buffer *bytes, hc_error *error);
    /* Since it was made, or last asked. */
    hc_save_news (*take_save_news)(void *world);
    /* Lines to tell the user once it is made, such as what a model lacks; NULL after the last. */
    const char *(*warning)(void *world, size_t index);
    /* Whether it read that file though no setting names it, as with a model's texture. */
    bool (*has_read)(void *world, const char *path);
    /* Whether it is steering itself, given the last tick's idle_ticks. */
    bool (*on_autopilot)(const void *world, uint64_t idle_ticks);
    /* The number of the track that suits what it shows now, for `track = auto`. */
    int32_t (*own_track)(const void *world);
    /* Whether a pause of its own holds it still. */
    bool (*is_held)(const void *world);
    /* How many of its controls, from the first, do anything now. The default is all of them. */
    size_t (*control_count)(const void *world);
    /* If these settings leave it to choose what to show, as a tour does, it writes its present
     * choices into them and returns true. */
    bool (*settings_on_screen)(const void *world, void *settings);
    /* The colours for its own palettes, just after it has drawn. They must change only slowly, and
     * not with the beat. */
    hc_key_colors (*key_colors)(const void *world);
} hc_world_extras;

/* Never NULL. */
const hc_world_extras *hc_world_extras_of(const hc_world *world);

/* Allocates and creates a world's state; NULL on error. hc_world_destroy accepts NULL. */
void *hc_world_create(const hc_world *type, const hc_world_setup *setup, hc_error *error);
void hc_world_destroy(const hc_world *type, void *world);

/* In hc_app.flags: Halcyon's own program, with its tracks, quotes, letter keys and commands. */
#define HC_APP_BUILT_IN (UINT32_C(1) << 30)

/* What a file records as its maker: "halcyon 1.2.3", or "mygame 2 (Halcyon 1.2.3)". */
#define HC_MAKER_BYTES 128
void hc_app_maker(const hc_app *app, char maker[HC_MAKER_BYTES]);

/* NULL if there is none of that name; the error suggests the nearest. */
const hc_world *hc_world_find(const hc_app *app, const char *name, hc_error *error);

#endif
