/* The kernel's input events in our terms. It touches no device, so tests can feed it. */
#include "platform/linux/evdev.h"

#ifdef __linux__
#include <linux/input.h>

#include "base/maths.h"
#include "base/memory.h"

/* Keyboards and gamepad buttons ------------------------------------------------------------- */

/* The kernel numbers keys along the rows of the keyboard. */
static const struct {
    int first_code;
    const char *plain, *shifted;
} key_rows[] = {{KEY_1, "1234567890-=", "!@#$%^&*()_+"},
                {KEY_Q, "qwertyuiop[]", "QWERTYUIOP{}"},
                {KEY_A, "asdfghjkl;'`", "ASDFGHJKL:\"~"},
                {KEY_BACKSLASH, "\\zxcvbnm,./", "|ZXCVBNM<>?"},
                {KEY_SPACE, " ", " "}};

static const int named_keys[][2] = {
    {KEY_ESC, HC_KEY_ESCAPE},
    {KEY_ENTER, HC_KEY_ENTER},
    {KEY_KPENTER, HC_KEY_ENTER},
    {KEY_TAB, HC_KEY_TAB},
    {KEY_BACKSPACE, HC_KEY_BACKSPACE},
    {KEY_LEFTSHIFT, HC_KEY_LEFT_SHIFT},
    {KEY_RIGHTSHIFT, HC_KEY_RIGHT_SHIFT},
    {KEY_LEFTCTRL, HC_KEY_LEFT_CONTROL},
    {KEY_RIGHTCTRL, HC_KEY_RIGHT_CONTROL},
    {KEY_LEFTALT, HC_KEY_LEFT_ALT},
    {KEY_RIGHTALT, HC_KEY_RIGHT_ALT},
    {KEY_INSERT, HC_KEY_INSERT},
    {KEY_DELETE, HC_KEY_DELETE},
    {KEY_CAPSLOCK, HC_KEY_CAPS_LOCK},
    {KEY_KPDOT, HC_KEY_KEYPAD_PERIOD},
    {KEY_KPSLASH, HC_KEY_KEYPAD_DIVIDE},
    {KEY_KPASTERISK, HC_KEY_KEYPAD_MULTIPLY},
    {KEY_KPMINUS, HC_KEY_KEYPAD_MINUS},
    {KEY_KPPLUS, HC_KEY_KEYPAD_PLUS},
    {KEY_KP0, HC_KEY_KEYPAD_0},
    {KEY_KP1, HC_KEY_KEYPAD_1},
    {KEY_KP2, HC_KEY_KEYPAD_2},
    {KEY_KP3, HC_KEY_KEYPAD_3},
    {KEY_KP4, HC_KEY_KEYPAD_4},
    {KEY_KP5, HC_KEY_KEYPAD_5},
    {KEY_KP6, HC_KEY_KEYPAD_6},
    {KEY_KP7, HC_KEY_KEYPAD_7},
    {KEY_KP8, HC_KEY_KEYPAD_8},
    {KEY_KP9, HC_KEY_KEYPAD_9},
    {KEY_PAUSE, HC_KEY_PAUSE},
    {KEY_UP, HC_KEY_UP},
    {KEY_DOWN, HC_KEY_DOWN},
    {KEY_LEFT, HC_KEY_LEFT},
    {KEY_RIGHT, HC_KEY_RIGHT},
    {KEY_PAGEUP, HC_KEY_PAGE_UP},
    {KEY_PAGEDOWN, HC_KEY_PAGE_DOWN},
    {KEY_HOME, HC_KEY_HOME},
    {KEY_END, HC_KEY_END},
    {KEY_F11, HC_KEY_F11},
    {KEY_F12, HC_KEY_F12},
    {BTN_A, HC_KEY_PAD_A},
    {BTN_B, HC_KEY_PAD_B},
    {BTN_X, HC_KEY_PAD_X},
    {BTN_Y, HC_KEY_PAD_Y},
    {BTN_SELECT, HC_KEY_PAD_BACK},
    {BTN_START, HC_KEY_PAD_START},
    {BTN_TL, HC_KEY_PAD_LEFT_SHOULDER},
    {BTN_TR, HC_KEY_PAD_RIGHT_SHOULDER},
    {BTN_TL2, HC_KEY_PAD_LEFT_TRIGGER},
    {BTN_TR2, HC_KEY_PAD_RIGHT_TRIGGER},
    {BTN_THUMBL, HC_KEY_PAD_LEFT_STICK},
    {BTN_THUMBR, HC_KEY_PAD_RIGHT_STICK},
    {BTN_DPAD_UP, HC_KEY_PAD_UP},
    {BTN_DPAD_DOWN, HC_KEY_PAD_DOWN},
    {BTN_DPAD_LEFT, HC_KEY_PAD_LEFT},
    {BTN_DPAD_RIGHT, HC_KEY_PAD_RIGHT},
};

/* 0 for a key that prints nothing. */
static char character_of(int code, bool shifted) {
    for (size_t i = 0; i < HC_COUNT(key_rows); i++) {
        const char *row = shifted ? key_rows[i].shifted : key_rows[i].plain;
        const int place = code - key_rows[i].first_code;
        if (place >= 0 && place < (int)strlen(row)) {
            return row[place];
        }
    }
    return 0;
}

static int key_of(int code) {
    for (size_t i = 0; i < HC_COUNT(named_keys); i++) {
        if (named_keys[i][0] == code) {
            return named_keys[i][1];
        }
    }
    return code >= KEY_F1 && code <= KEY_F10 ? HC_KEY_F1 + code - KEY_F1
                                             : character_of(code, false);
}

static unsigned modifier_of(int code) {
    return (code == KEY_LEFTSHIFT || code == KEY_RIGHTSHIFT ? HC_WITH_SHIFT : 0u) |
           (code == KEY_LEFTCTRL || code == KEY_RIGHTCTRL ? HC_WITH_CONTROL : 0u) |
           (code == KEY_LEFTALT || code == KEY_RIGHTALT ? HC_WITH_ALT : 0u);
}

/* The value is 0 for up, 1 for down and 2 for a repeat. */
static int translate_key(hc_evdev_device *device, int code, int32_t value, hc_event *events) {
    device->modifiers = (device->modifiers & ~modifier_of(code)) | (value ? modifier_of(code) : 0);
    events[0] = hc_key_event(key_of(code), value);
    events[0].modifiers = device->modifiers;
    events[0].repeat = value == 2;
    events[1] = (hc_event){.kind = HC_EVENT_TEXT,
                           .text = {character_of(code, device->modifiers & HC_WITH_SHIFT)}};
    return value && events[1].text[0] && device->modifiers <= HC_WITH_SHIFT ? 2 : 1;
}

/* Pointers --------------------------------------------------------------------------------- */

/* An axis's value on a scale from 0 to `top`. */
static int scaled(const hc_evdev_device *device, int code, int32_t value, int top) {
    const int32_t low = device->ranges[code].low;
    const int32_t high = device->ranges[code].high;
    return high > low
               ? (int)(((int64_t)hc_clampi(value, low, high) - low) * top / ((int64_t)high - low))
               : top / 2;
}

/* A screen with slots also reports its first finger as a single touch, which is passed over. */
static void note_touch(hc_evdev_device *device, const hc_display *display, int type, int code,
                       int32_t value) {
    const bool slotted = device->multi_touch;
    if (slotted && type == EV_ABS && code == ABS_MT_SLOT) {
        device->slot = value;
    }
    const int slot = slotted ? device->slot : 0;
    if (slot < 0 || slot >= HC_MAX_POINTERS) {
        return;
    }
    hc_evdev_contact *contact = &device->contacts[slot];
    if (!slotted && type == EV_KEY && (code == BTN_TOUCH || code == BTN_LEFT)) {
        contact->touching = value;
    } else if (slotted && type == EV_ABS && code == ABS_MT_TRACKING_ID) {
        contact->touching = value >= 0;
        contact->replaced = contact->touching && contact->was_touching;
    } else if (type == EV_ABS && code == (slotted ? ABS_MT_POSITION_X : ABS_X)) {
        contact->x = scaled(device, ABS_X, value, display->width - 1);
        contact->moved = true;
    } else if (type == EV_ABS && code == (slotted ? ABS_MT_POSITION_Y : ABS_Y)) {
        contact->y = scaled(device, ABS_Y, value, display->height - 1);
        contact->moved = true;
    }
}

static int report_touches(hc_evdev_device *device, hc_event *events) {
    int count = 0;
    for (int slot = 0; slot < HC_MAX_POINTERS; slot++) {
        hc_evdev_contact *contact = &device->contacts[slot];
        const bool stays = contact->touching && contact->was_touching && !contact->replaced;
        hc_event event = {.kind = HC_EVENT_POINTER_UP,
                          .pointer = HC_POINTER_FINGER,
                          .finger = (int64_t)device->file * HC_MAX_POINTERS + slot,
                          .x = contact->x,
                          .y = contact->y};
        if (contact->was_touching && !stays) {
            events[count++] = event;
        }
        if (stays ? contact->moved : contact->touching) {
            event.kind = stays ? HC_EVENT_POINTER_MOVE : HC_EVENT_POINTER_DOWN;
            events[count++] = event;
        }
        contact->was_touching = contact->touching;
        contact->moved = contact->replaced = false;
    }
    return count;
}

/* There is no cursor here, so a mouse tells only how far it moved. */
static int translate_mouse(int type, int code, int32_t value, hc_event *events) {
    events[0] = (hc_event){.kind = HC_EVENT_POINTER_MOVE,
                           .pointer = HC_POINTER_HOVER,
                           .placeless = true,
                           .x = -1,
                           .y = -1};
    if (type == EV_KEY) {
        events[0].kind = value ? HC_EVENT_POINTER_DOWN : HC_EVENT_POINTER_UP;
        events[0].pointer = code == BTN_RIGHT    ? HC_POINTER_RIGHT
                            : code == BTN_MIDDLE ? HC_POINTER_MIDDLE
                                                 : HC_POINTER_LEFT;
    } else if (code == REL_X) {
        events[0].dx = value;
    } else if (code == REL_Y) {
        events[0].dy = value;
    } else {
        events[0] = (hc_event){.kind = HC_EVENT_WHEEL, .amount = value};
        return code == REL_WHEEL;
    }
    return 1;
}

/* Gamepad axes ----------------------------------------------------------------------------- */

/* A direction pad that reports as two axes of -1, 0 or 1. */
static int translate_hat(hc_evdev_device *device, int vertical, int32_t value, hc_event *events) {
    const int minus_key = vertical ? HC_KEY_PAD_UP : HC_KEY_PAD_LEFT;
    const int before = device->hat[vertical];
    int count = 0;
    device->hat[vertical] = value;
    if (before) {
        events[count++] = hc_key_event(minus_key + (before > 0), false);
    }
    if (value) {
        events[count++] = hc_key_event(minus_key + (value > 0), true);
    }
    return count;
}

static int translate_pad_axis(hc_evdev_device *device, int code, int32_t value, hc_event *events) {
    if (code == ABS_HAT0X || code == ABS_HAT0Y) {
        return translate_hat(device, code == ABS_HAT0Y, value, events);
    }
    if (code == ABS_Z || code == ABS_RZ) {
        const int level = scaled(device, code, value, HC_STICK_FULL);
        return hc_trigger_event(device->triggers_down, code == ABS_RZ, level, events);
    }
    if (code >= HC_EVDEV_RANGES) {
        return 0;
    }
    const bool vertical = code == ABS_Y || code == ABS_RY;
    const int amount = scaled(device, code, value, 2 * HC_STICK_FULL) - HC_STICK_FULL;
    events[0] = (hc_event){
        .kind = HC_EVENT_STICK,
        .axis = (hc_axis)((code >= ABS_RX ? HC_AXIS_RIGHT_X : HC_AXIS_LEFT_X) + vertical),
        .amount = vertical ? -amount : amount};
    return 1;
}

int hc_evdev_translate(hc_evdev_device *device, const hc_display *display, int type, int code,
                       int32_t value, hc_event *events) {
    if (device->role == HC_EVDEV_IGNORED) {
        return 0;
    }
    if (type == EV_SYN && code == SYN_DROPPED) { /* a key's release may be among what was lost */
        device->modifiers = 0;
        events[0] = (hc_event){.kind = HC_EVENT_RELEASE};
        return 1;
    }
    if (device->role == HC_EVDEV_TOUCH) {
        note_touch(device, display, type, code, value);
        return type == EV_SYN && code == SYN_REPORT ? report_touches(device, events) : 0;
    }
    if (type == EV_REL || (type == EV_KEY && code >= BTN_LEFT && code <= BTN_MIDDLE)) {
        return translate_mouse(type, code, value, events);
    }
    if (type == EV_ABS && device->role == HC_EVDEV_GAMEPAD) {
        return translate_pad_axis(device, code, value, events);
    }
    return type == EV_KEY ? translate_key(device, code, value, events) : 0;
}
#endif
