#include "platform/linux/evdev.h"

#ifdef __linux__
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/input.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    WORD_BITS = sizeof(unsigned long) * CHAR_BIT
};

static bool has_key(const unsigned long *keys, int code) {
    return keys[code / WORD_BITS] >> code % WORD_BITS & 1;
}

/* The kernel does not say what a device is, so that is judged from the keys and axes that it has.
 */
static hc_evdev_role role_of(const hc_evdev_device *device) {
    unsigned long keys[KEY_CNT / WORD_BITS + 1] = {0};
    unsigned long properties = 0;
    (void)ioctl(device->file, EVIOCGBIT(EV_KEY, sizeof keys), keys);
    (void)ioctl(device->file, EVIOCGPROP(sizeof properties), &properties);
    if (has_key(keys, BTN_GAMEPAD)) {
        return HC_EVDEV_GAMEPAD;
    }
    if (has_key(keys, BTN_TOOL_FINGER) && !has_key(&properties, INPUT_PROP_DIRECT)) {
        return HC_EVDEV_IGNORED;
    }
    const bool absolute = device->ranges[ABS_X].high > device->ranges[ABS_X].low;
    if (absolute && (has_key(keys, BTN_TOUCH) || has_key(keys, BTN_LEFT))) {
        return HC_EVDEV_TOUCH;
    }
    const bool usable =
        has_key(keys, KEY_SPACE) || has_key(keys, KEY_UP) || has_key(keys, BTN_LEFT);
    return usable ? HC_EVDEV_KEYBOARD_OR_MOUSE : HC_EVDEV_IGNORED;
}

/* If a screen has slots for fingers, their ranges stand in for those of its single touch. */
static void find_slots(hc_evdev_device *device) {
    struct input_absinfo slots = {0};
    (void)ioctl(device->file, EVIOCGABS(ABS_MT_SLOT), &slots);
    device->multi_touch = slots.maximum > 0;
    device->slot = slots.value;
    for (unsigned axis = 0; device->multi_touch && axis < 2; axis++) {
        struct input_absinfo range = {0};
        (void)ioctl(device->file, EVIOCGABS(ABS_MT_POSITION_X + axis), &range);
        device->ranges[ABS_X + axis].low = range.minimum;
        device->ranges[ABS_X + axis].high = range.maximum;
    }
}

/* A device that we ignore stays open too, since closing one takes the kernel a frame's time. */
static void open_device(hc_evdev_device *device, int number) {
    char path[32];
    snprintf(path, sizeof path, "/dev/input/event%d", number);
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) {
        return;
    }
    *device = (hc_evdev_device){.open = true, .file = file};
    for (unsigned code = 0; code < HC_EVDEV_RANGES; code++) {
        struct input_absinfo range = {0};
        (void)ioctl(file, EVIOCGABS(code), &range);
        device->ranges[code].low = range.minimum;
        device->ranges[code].high = range.maximum;
    }
    device->role = role_of(device);
    if (device->role == HC_EVDEV_TOUCH) {
        find_slots(device);
    }
    if (device->role != HC_EVDEV_IGNORED) {
        (void)ioctl(file, EVIOCGRAB, 1);
    }
}

static void close_device(hc_evdev_device *device) {
    if (device->open) {
        close(device->file);
        device->open = false;
    }
}

void hc_evdev_scan(hc_evdev *evdev) {
    for (int i = 0; i < HC_EVDEV_DEVICES; i++) {
        if (!evdev->devices[i].open) {
            open_device(&evdev->devices[i], i);
        }
    }
}

/* Reads until something comes of it or nothing is left; returns how many events were made. */
static int read_device(hc_evdev_device *device, const hc_display *display, hc_event *events) {
    struct input_event from;
    ssize_t size = 0;
    while ((size = read(device->file, &from, sizeof from)) == (ssize_t)sizeof from) {
        const int count =
            hc_evdev_translate(device, display, from.type, from.code, from.value, events);
        if (count) {
            return count;
        }
    }
    if (size < 0 && (errno == EAGAIN || errno == EINTR)) {
        return 0;
    }
    close_device(device); /* unplugged */
    events[0] = (hc_event){.kind = HC_EVENT_RELEASE};
    return 1;
}

bool hc_evdev_poll(hc_evdev *evdev, const hc_display *display, hc_event *event) {
    for (int i = 0; i < HC_EVDEV_DEVICES && evdev->waiting_taken == evdev->waiting_count; i++) {
        if (evdev->devices[i].open) {
            evdev->waiting_count = read_device(&evdev->devices[i], display, evdev->waiting);
            evdev->waiting_taken = 0;
        }
    }
    if (evdev->waiting_taken == evdev->waiting_count) {
        return false;
    }
    *event = evdev->waiting[evdev->waiting_taken++];
    return true;
}

void hc_evdev_close(hc_evdev *evdev) {
    for (int i = 0; i < HC_EVDEV_DEVICES; i++) {
        close_device(&evdev->devices[i]);
    }
}
#endif
