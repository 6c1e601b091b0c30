/* The loop of the window and of the kiosk: take events, tick, draw, sleep.
 *
 * An event goes down the list of handlers in live.c until one takes it. A key that does something
 * is a row of the table in shortcuts.c, which the help is made from. */
#ifndef HC_APP_WINDOW_LIVE_H
#define HC_APP_WINDOW_LIVE_H

#include "app/kiosk/tour.h"
#include "app/window/controls.h"
#include "app/window/governor.h"
#include "app/window/overlay.h"
#include "app/window/pacer.h"
#include "platform/display.h"
#include "platform/sound_device.h"

/* The options that hc_live_run reads, for a command's table. */
#define HC_LIVE_OPTIONS(fps, governor)                                                             \
    {"--display", "auto|sdl|fbdev", "A window, or the Linux framebuffer of a bare console."},      \
        {"--fps", "N", "The most frames to draw a second, 1 to 60 (default " fps ")."},            \
        {"--governor", "on|off",                                                                   \
         "Draw smaller pictures to hold that rate (default " governor ")."},                       \
    {                                                                                              \
        "--overlay", HC_OVERLAY_VALUES, "What shows over the picture at first (default hints)."    \
    }

typedef struct hc_live {
    /* The command sets these, and zeroes the rest. */
    hc_scene *scene;      /* in a kiosk, the tour's present one */
    hc_tour *tour;        /* NULL except in a kiosk */
    const char *playlist; /* for the tour to read again */
    hc_display_desc display_desc;
    int widest, tallest; /* if not 0, the picture is drawn no larger */
    int fps;
    bool governed, paused;

    hc_display *display;
    hc_sound_device *sound;
    hc_overlay overlay;
    hc_controls controls;
    hc_pacer pacer;
    hc_governor governor;
    const hc_world_type *world; /* the one whose keys were last hinted at */
    char title[96];
    int owed_ticks;   /* to run although paused, as after a change */
    int scrub_step;   /* triangles a press, which grows while the key is held */
    int escape_ticks; /* while a second Escape would quit */
    bool stale;       /* the display does not show the present state */
    bool failing;     /* the last tick did */
    bool quitting;
} hc_live;

/* Reads its options, which is worth doing before anything slow. Call hc_live_close afterwards,
 * whatever the result. */
bool hc_live_open(hc_live *live, const hc_options *options, bool kiosk, hc_error *error);

/* Opens the display and plays until told to quit. */
bool hc_live_run(hc_live *live, hc_error *error);

/* Leaves the scene and the tour to the command. */
void hc_live_close(hc_live *live);

/* One line on standard error and, except in a kiosk, on the screen. */
void hc_live_report(hc_live *live, const char *line);

void hc_live_lock_pointer(hc_live *live, bool lock);

#endif
