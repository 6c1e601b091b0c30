/* Gathers the events of keyboard, mouse, touch screen and gamepad into the input of one tick, which
 * is all that a world or a replay sees of them. */
#ifndef HC_APP_WINDOW_CONTROLS_H
#define HC_APP_WINDOW_CONTROLS_H

#include "platform/event.h"

enum {
    HC_BUILT_IN_FINGERS = 2, /* the built-in worlds ignore any more */
    HC_STICK_DEAD_ZONE = HC_STICK_FULL / 5,
    HC_LONG_TOUCH_TICKS = 20 /* a finger that stays still this long holds HC_KEY_ACTION */
};

typedef struct hc_finger {
    bool down, dragged;
    bool unseen;        /* the next tick is to have it, even if it has lifted */
    bool steers, looks; /* as the left stick does, and as a dragged mouse does */
    int64_t id;
    int start_x, start_y;
    int x, y;               /* as a drag has it: where it came down, until it is one */
    hc_pointer_place place; /* where it is */
    int ticks;              /* that have seen it */
} hc_finger;

/* Starts as zeros. */
typedef struct hc_controls {
    /* For the owner to keep up to date. */
    int width, height;
    bool game; /* not the built-in app: keys go by their place, and count with Ctrl or Alt too */
    bool first_person; /* the left third of a touch screen walks, and the rest looks */
    bool locked;       /* the mouse looks round with no button held */

    hc_key_latch keys;
    bool mouse_present;
    int mouse_x, mouse_y;
    hc_pointer_place
        click; /* of a press since the last tick, which that tick gets as its pointer */
    int sticks[HC_STICK_AXES];
    int look_x, look_y, wheel;
    hc_finger fingers[HC_MAX_POINTERS];
} hc_controls;

void hc_controls_event(hc_controls *controls, const hc_event *event);

/* Call it once a tick. */
hc_input hc_controls_take(hc_controls *controls);

#endif
