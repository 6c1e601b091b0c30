/* What a world is: a table of settings and a few functions over a state of its own.
 *
 * Its picture is a pure function of its seed, its settings and the ticks so far. Ticking never
 * draws and stays cheap. Drawing never changes the simulation: it may fill caches, but only ones
 * whose contents do not depend on which earlier frames were drawn.
 *
 * Its presets are the scene files assets/presets/WORLD/NAME.ini. */
#ifndef HC_RUNTIME_WORLD_H
#define HC_RUNTIME_WORLD_H

#include "audio/cues.h"
#include "audio/pulse.h"
#include "base/bytes.h"
#include "runtime/config/setting.h"
#include "runtime/input.h"
#include "runtime/view.h"
#include "simd/path.h"

#define HC_TICKS_PER_SECOND 60
#define HC_TICK_S (1.0f / HC_TICKS_PER_SECOND)

/* How far through a cycle of that period a tick is, from 0 to 1: as fine after a year as at first,
 * which a float of seconds would not be. */
static inline float hc_tick_phase(uint64_t tick, double period_s) {
    const double cycles = (double)tick / (period_s * HC_TICKS_PER_SECOND);
    return (float)(cycles - floor(cycles));
}

typedef struct hc_world_setup {
    uint64_t seed;
    /* The world's settings struct. It outlives the world, and changes only just before a tick. */
    const void *settings;
    hc_simd simd;
    /* Normally 0. Otherwise the world starts as if it had run this long, with its clock and its
     * travels advanced to match, so that a test can try it at a great age. */
    uint64_t age_ticks;
    bool may_write; /* files of its own, such as saves; false for renders and kiosks */
} hc_world_setup;

typedef struct hc_tick {
    uint64_t number; /* ticks done once this one is; the first is age_ticks + 1 */
    hc_input input;
    uint32_t pressed;    /* the buttons that went down at this tick */
    uint64_t idle_ticks; /* since the last input; UINT64_MAX if there has been none */
    hc_pulse pulse;      /* already scaled by the `reactivity` setting, so it may pass 1 */
    bool settings_changed;
    hc_cues *cues; /* for the world to add to; never NULL */
} hc_tick;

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

/* One line of the help overlay. */
typedef struct hc_control {
    const char *keys, *gamepad, *action;
} hc_control;

typedef struct hc_world {
    const char *name;
    const char *summary; /* one line */
    hc_setting_table settings;
    const hc_control *controls;
    size_t control_count;
    const char *track; /* the music that suits it; NULL for the first track */
    bool locks_mouse;  /* a click captures the pointer, for looking round */
    bool quotes;       /* they suit it, so they are on by default */

    /* The runtime allocates this much, zeroed, and passes it to each function as `world`. */
    size_t state_size;
    bool (*create)(void *world, const hc_world_setup *setup, hc_error *error);
    void (*destroy)(void *world); /* called even if `create` fails */
    bool (*tick)(void *world, const hc_tick *tick, hc_error *error);
    /* Calls hc_frame_begin and draws. The caller adds overlays and ends the frame, so whatever the
     * draws borrow must live in the world's state. It may come before the first tick. */
    bool (*draw)(void *world, const hc_view *view, hc_error *error);

    /* The rest may be NULL. */
    bool (*export_geometry)(void *world, const hc_geometry_sink *sink, hc_error *error);
    bool (*export_heights)(void *world, hc_height_grid *grid, hc_error *error);
    /* Writes what should outlast the run. Called before destroy, if may_write was set. */
    bool (*save)(void *world, hc_error *error);
    /* Since it was made, or last asked. */
    hc_save_news (*take_save_news)(void *world);
    /* Lines to tell the user once it is made, such as what a model lacks; NULL after the last. */
    const char *(*warning)(void *world, size_t index);
    /* Whether it read that file though no setting names it, as with a model's texture. */
    bool (*has_read)(void *world, const char *path);
} hc_world;

/* Allocates and creates a world's state; NULL on error. hc_world_destroy accepts NULL. */
void *hc_world_create(const hc_world *type, const hc_world_setup *setup, hc_error *error);
void hc_world_destroy(const hc_world *type, void *world);

/* The worlds that a program offers. The runtime is handed a list, and names no world itself. */
typedef struct hc_app {
    const hc_world *const *worlds; /* the first is the default */
    size_t world_count;
} hc_app;

/* NULL if there is none of that name; the error suggests the nearest. */
const hc_world *hc_world_find(const hc_app *app, const char *name, hc_error *error);

#endif
