/* A whole program from a list of worlds:
 *
 *     int main(int argc, char **argv) {
 *         const hc_world *worlds[] = {&ORBIT};
 *         const hc_app app = {.name = "orbit", .worlds = worlds, .world_count = 1};
 *         return hc_main(argc, argv, &app);
 *     }
 *
 * It opens a window, and has the commands render, check, explain, export, settings, diff, bench and
 * kiosk. hc_main is in libhalcyon-app, which links SDL: use `pkg-config halcyon-app`, or CMake's
 * Halcyon::app. */
#ifndef HALCYON_APP_H
#define HALCYON_APP_H

#include "halcyon/world.h"

#ifdef __cplusplus
extern "C" {
#endif

#define HC_MAX_WORLDS 64

enum {
    /* The user may bring music, which the worlds hear as bands (sound.h). It adds the settings
     * `music`, `playing` and `reactivity`, and a song, a folder or an M3U that is named in place
     * of a scene plays in the first world. */
    HC_APP_MUSIC = 1,
    /* F1 to F12 go to the worlds too, and the window's own keys then need Ctrl. */
    HC_APP_FUNCTION_KEYS = 2
};

/* Set the fields by name. */
typedef struct hc_app {
    const char *name;    /* in the title, messages and saved files; default: the first world's */
    const char *summary; /* one line, for --help */
    const char *version; /* yours, for --version */
    const hc_world *const *worlds; /* the first is the one that opens */
    size_t world_count;
    uint32_t flags;
} hc_app;

/* The sizes let a later library read a program that was built with these headers. */
int hc_main_sized(int argc, char **argv, const hc_app *app, size_t app_size, size_t world_size,
                  size_t setting_size);

/* Returns the exit status: 0 done, 1 pictures differ, 2 any error, which it has printed. A
 * malformed world is such an error, and the message gives the cause. */
static inline int hc_main(int argc, char **argv, const hc_app *app) {
    return hc_main_sized(argc, argv, app, sizeof(hc_app), sizeof(hc_world), sizeof(hc_setting));
}

#ifdef __cplusplus
}
#endif
#endif
