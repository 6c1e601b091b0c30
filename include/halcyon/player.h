/* Running a world, a scene file, a replay or a model. A player's frames are those that
 * `halcyon render` gives. One thread at a time may use a player; different ones are independent. */
#ifndef HALCYON_PLAYER_H
#define HALCYON_PLAYER_H

#include <stdbool.h>
#include <stddef.h>

#include "halcyon/app.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hc_player hc_player;

typedef struct hc_player_desc {
    const char *scene;           /* a world's name or a file's path; default "dream" */
    const char *preset;          /* as for --preset */
    const char *const *settings; /* as for --set, such as "seed=7" or "bird=parrot" */
    size_t setting_count;
    int width, height; /* default: the scene's, or 1280 and 720 */
    int threads;       /* these two as in hc_renderer_desc */
    const char *simd;
} hc_player_desc;

/* The built-in worlds' names; NULL after the last. */
const char *hc_world_name(size_t index);

/* NULL on error. Nothing in the descriptor is kept. */
hc_player *hc_player_create(const hc_player_desc *desc, hc_error *error);
void hc_player_destroy(hc_player *player);

/* As in app.h, the sizes let a later library read this program's structs. */
hc_player *hc_player_open_sized(const hc_app *app, size_t app_size, size_t world_size,
                                size_t setting_size, const hc_player_desc *desc, hc_error *error);

/* As hc_player_create, with your own worlds; the default scene is the first. It needs no SDL. */
static inline hc_player *hc_player_open(const hc_app *app, const hc_player_desc *desc,
                                        hc_error *error) {
    return hc_player_open_sized(app, sizeof(hc_app), sizeof(hc_world), sizeof(hc_setting), desc,
                                error);
}

/* Runs one tick, with the input that input.h's functions have set, or else a replay's. */
bool hc_player_tick(hc_player *player, hc_error *error);

/* The ticks so far, which is the number of the present frame. */
uint64_t hc_player_frame(const hc_player *player);

/* The last tick's sound: 800 pairs of left and right samples, at 48 kHz. */
const int16_t *hc_player_sound(const hc_player *player);

/* The running world's state, for a test of your own world to look at. */
void *hc_player_state(hc_player *player);

/* Runs on to a frame, at 60 a second, and draws it. The player owns the picture, which lasts until
 * its next call. NULL on error; asking for an earlier frame than the last is one. */
const hc_image *hc_player_draw(hc_player *player, uint64_t frame, hc_error *error);

/* Changes a setting, from the next frame on. On error nothing changes. */
bool hc_player_set(hc_player *player, const char *name, const char *value, hc_error *error);

#ifdef __cplusplus
}
#endif
#endif
