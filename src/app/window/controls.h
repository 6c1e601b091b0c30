/* Gathers the events of keyboard, mouse, touch screen and gamepad into the input of one tick, which
 * is all that a world or a replay sees of them. */
#ifndef HC_APP_WINDOW_CONTROLS_H
#define HC_APP_WINDOW_CONTROLS_H

#include "platform/event.h"

enum {
    HC_MAX_FINGERS = 2,
    HC_STICK_DEAD_ZONE = HC_STICK_FULL / 5,
    HC_LONG_TOUCH_TICKS = 20 /* a finger that stays still this long holds the primary button */
};

typedef struct hc_finger {
    bool down, dragged;
    bool steers, looks; /* as the left stick does, and as a dragged mouse does */
    int64_t id;
    int start_x, start_y, x, y;
    int ticks;
} hc_finger;

/* Starts as zeros. */
typedef struct hc_controls {
    /* For the owner to keep up to date. */
    int width, height;
    bool first_person; /* the left third of a touch screen walks, and the rest looks */
    bool locked;       /* the mouse looks round with no button held */

    bool keys[HC_KEY_COUNT];
    uint32_t clicks; /* the mouse buttons that are down, as hc_button bits */
    uint32_t tapped; /* buttons pressed since the last tick, so that none is too brief to count */
    int sticks[HC_AXIS_COUNT];
    int look_x, look_y, wheel;
    hc_finger fingers[HC_MAX_FINGERS];
} hc_controls;

void hc_controls_event(hc_controls *controls, const hc_event *event);

/* Call it once a tick. */
hc_input hc_controls_take(hc_controls *controls);

#endif
