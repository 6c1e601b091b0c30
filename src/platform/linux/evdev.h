/* Linux's input devices, read directly: keyboards (as a US layout), touch screens,
 * mice and gamepads. Devices may come and go. */
#ifndef HC_PLATFORM_LINUX_EVDEV_H
#define HC_PLATFORM_LINUX_EVDEV_H

#include "platform/display.h"

enum {
    HC_EVDEV_DEVICES = 32,                     /* /dev/input/event0 onwards */
    HC_EVDEV_RANGES = 6,                       /* ABS_X to ABS_RZ */
    HC_EVDEV_MOST_EVENTS = 2 * HC_MAX_POINTERS /* in each slot one finger lifts and another lands */
};

typedef enum hc_evdev_role {
    HC_EVDEV_IGNORED, /* a power button or a trackpad, say */
    HC_EVDEV_KEYBOARD_OR_MOUSE,
    HC_EVDEV_TOUCH,
    HC_EVDEV_GAMEPAD
} hc_evdev_role;

/* A finger on a touch screen. Its changes are gathered until the kernel's report ends. */
typedef struct hc_evdev_contact {
    int x, y;
    bool touching, was_touching, moved;
    bool replaced; /* by another finger, with no report between */
} hc_evdev_contact;

typedef struct hc_evdev_device {
    bool open;
    int file;
    hc_evdev_role role;
    struct {
        int32_t low, high;
    } ranges[HC_EVDEV_RANGES];
    unsigned modifiers;
    bool multi_touch; /* it speaks the kernel's protocol B, in which each finger has a slot */
    int slot;         /* the one that events are about */
    hc_evdev_contact contacts[HC_MAX_POINTERS];
    bool triggers_down[2];
    int hat[2];
} hc_evdev_device;

/* Turns one of the kernel's events into at most HC_EVDEV_MOST_EVENTS of ours; returns how many. */
int hc_evdev_translate(hc_evdev_device *device, const hc_display *display, int type, int code,
                       int32_t value, hc_event *events);

/* Starts as zeros. */
typedef struct hc_evdev {
    hc_evdev_device devices[HC_EVDEV_DEVICES];
    hc_event waiting[HC_EVDEV_MOST_EVENTS];
    int waiting_count, waiting_taken;
} hc_evdev;

/* Opens new devices, and keeps their input from the console beneath. */
void hc_evdev_scan(hc_evdev *evdev);

bool hc_evdev_poll(hc_evdev *evdev, const hc_display *display, hc_event *event);
void hc_evdev_close(hc_evdev *evdev);

#endif
