#include "app/window/controls.h"

#include "base/maths.h"
#include "base/memory.h"

/* The keys that hold each button. */
static const int bindings[HC_BUTTON_COUNT][3] = {
    [HC_BUTTON_FORWARD] = {'w'},
    [HC_BUTTON_BACK] = {'s'},
    [HC_BUTTON_LEFT] = {'a'},
    [HC_BUTTON_RIGHT] = {'d'},
    [HC_BUTTON_ARROW_UP] = {HC_KEY_UP, HC_KEY_PAD_UP},
    [HC_BUTTON_ARROW_DOWN] = {HC_KEY_DOWN, HC_KEY_PAD_DOWN},
    [HC_BUTTON_ARROW_LEFT] = {HC_KEY_LEFT, HC_KEY_PAD_LEFT},
    [HC_BUTTON_ARROW_RIGHT] = {HC_KEY_RIGHT, HC_KEY_PAD_RIGHT},
    [HC_BUTTON_JUMP] = {' ', HC_KEY_PAD_A},
    [HC_BUTTON_GRAB] = {HC_KEY_SHIFT, HC_KEY_PAD_LEFT_SHOULDER, HC_KEY_PAD_RIGHT_SHOULDER},
    [HC_BUTTON_MAP] = {'q', HC_KEY_PAD_Y},
    [HC_BUTTON_USE] = {'e', HC_KEY_PAD_X},
    [HC_BUTTON_OTHER] = {'c', HC_KEY_PAD_B},
    [HC_BUTTON_PRIMARY] = {HC_KEY_PAD_RIGHT_TRIGGER},
    [HC_BUTTON_SECONDARY] = {HC_KEY_PAD_LEFT_TRIGGER},
};

/* Fractions of the display's height. */
enum {
    DRAG_DIVISOR = 60,    /* a touch that moves this far is a drag */
    FULL_TILT_DIVISOR = 6 /* and this far is a stick at its limit */
};

static uint32_t bit_of(hc_button button) {
    return 1u << button;
}

static uint32_t buttons_of_keys(const hc_controls *controls) {
    uint32_t held = 0;
    for (hc_button button = 0; button < HC_BUTTON_COUNT; button++) {
        for (size_t i = 0; i < HC_COUNT(bindings[0]) && bindings[button][i]; i++) {
            held |= controls->keys[bindings[button][i]] ? bit_of(button) : 0;
        }
    }
    return held;
}

static void key_event(hc_controls *controls, const hc_event *event) {
    const uint32_t before = buttons_of_keys(controls);
    if (event->kind == HC_EVENT_KEY_UP) {
        controls->keys[event->key] = false;
    } else if (!event->repeat && !(event->modifiers & (HC_WITH_CONTROL | HC_WITH_ALT))) {
        controls->keys[event->key] = true;
    }
    controls->tapped |= buttons_of_keys(controls) & ~before;
}

static int16_t saturate(int value) {
    return (int16_t)hc_clampi(value, -INT16_MAX, INT16_MAX);
}

static void look_by(hc_controls *controls, int dx, int dy) {
    controls->look_x = saturate(controls->look_x + saturate(dx));
    controls->look_y = saturate(controls->look_y + saturate(dy));
}

static void mouse_event(hc_controls *controls, const hc_event *event) {
    const uint32_t bit =
        bit_of(event->pointer == HC_POINTER_RIGHT ? HC_BUTTON_SECONDARY : HC_BUTTON_PRIMARY);
    if (event->kind == HC_EVENT_POINTER_DOWN) {
        controls->clicks |= bit;
        controls->tapped |= bit;
    } else if (event->kind == HC_EVENT_POINTER_UP) {
        controls->clicks &= ~bit;
    } else if (controls->locked || controls->clicks) {
        look_by(controls, event->dx, event->dy);
    }
}

/* Touch ------------------------------------------------------------------------------------ */

/* The finger that the event is about, or for a new touch a free one. NULL if there is none. */
static hc_finger *finger_for(hc_controls *controls, const hc_event *event) {
    for (hc_finger *finger = controls->fingers; finger < controls->fingers + HC_MAX_FINGERS;
         finger++) {
        if (event->kind == HC_EVENT_POINTER_DOWN ? !finger->down
                                                 : finger->down && finger->id == event->finger) {
            return finger;
        }
    }
    return NULL;
}

static void move_finger(hc_controls *controls, hc_finger *finger, int x, int y) {
    const int distance = hc_maxi(abs(x - finger->start_x), abs(y - finger->start_y));
    finger->dragged |= distance * DRAG_DIVISOR > controls->height;
    if (finger->dragged) {
        if (finger->looks) {
            look_by(controls, x - finger->x, y - finger->y);
        }
        finger->x = x;
        finger->y = y;
    }
}

static void finger_event(hc_controls *controls, const hc_event *event) {
    hc_finger *finger = finger_for(controls, event);
    if (!finger) {
        return;
    }
    if (event->kind == HC_EVENT_POINTER_DOWN) {
        const bool on_left = event->x < controls->width / 3;
        *finger = (hc_finger){.down = true,
                              .steers = !controls->first_person || on_left,
                              .looks = !controls->first_person || !on_left,
                              .id = event->finger,
                              .start_x = event->x,
                              .start_y = event->y,
                              .x = event->x,
                              .y = event->y};
    } else if (event->kind == HC_EVENT_POINTER_MOVE) {
        move_finger(controls, finger, event->x, event->y);
    } else {
        controls->tapped |= finger->dragged ? 0 : bit_of(HC_BUTTON_PRIMARY);
        finger->down = false;
    }
}

/* A drag works as a virtual stick, centred where the finger came down. */
static int16_t tilt_of(const hc_controls *controls, int pixels) {
    const int full = hc_maxi(controls->height / FULL_TILT_DIVISOR, 1);
    return (int16_t)(hc_clampi(pixels, -full, full) * HC_AXIS_FULL / full);
}

static void take_finger(const hc_controls *controls, hc_finger *finger, hc_input *input) {
    finger->ticks = hc_mini(finger->ticks + 1, HC_LONG_TOUCH_TICKS);
    if (finger->dragged && finger->steers) {
        input->axes[HC_AXIS_LEFT_X] = tilt_of(controls, finger->x - finger->start_x);
        input->axes[HC_AXIS_LEFT_Y] = tilt_of(controls, finger->start_y - finger->y);
    } else if (!finger->dragged && finger->ticks == HC_LONG_TOUCH_TICKS) {
        input->held |= bit_of(HC_BUTTON_PRIMARY);
    }
}

/* All of them ------------------------------------------------------------------------------ */

void hc_controls_event(hc_controls *controls, const hc_event *event) {
    switch (event->kind) {
    case HC_EVENT_RELEASE:
        *controls = (hc_controls){.width = controls->width,
                                  .height = controls->height,
                                  .first_person = controls->first_person,
                                  .locked = controls->locked};
        break;
    case HC_EVENT_KEY_DOWN:
    case HC_EVENT_KEY_UP:
        key_event(controls, event);
        break;
    case HC_EVENT_POINTER_DOWN:
    case HC_EVENT_POINTER_UP:
    case HC_EVENT_POINTER_MOVE:
        (event->pointer == HC_POINTER_FINGER ? finger_event : mouse_event)(controls, event);
        break;
    case HC_EVENT_WHEEL:
        controls->wheel = saturate(controls->wheel + saturate(event->amount));
        break;
    case HC_EVENT_STICK:
        controls->sticks[event->axis] = event->amount;
        break;
    default:
        break;
    }
}

/* A scaled dead zone: the axis rises from 0 at the zone's edge, so that there is no jump. */
static int16_t axis_of(int stick) {
    const int beyond = hc_maxi(abs(stick) - HC_STICK_DEAD_ZONE, 0);
    const int tilt = beyond * HC_AXIS_FULL / (HC_STICK_FULL - HC_STICK_DEAD_ZONE);
    return (int16_t)(stick < 0 ? -tilt : tilt);
}

hc_input hc_controls_take(hc_controls *controls) {
    hc_input input = {.held = buttons_of_keys(controls) | controls->clicks | controls->tapped,
                      .look_x = saturate(controls->look_x),
                      .look_y = saturate(controls->look_y),
                      .wheel = saturate(controls->wheel)};
    for (int i = 0; i < HC_AXIS_COUNT; i++) {
        input.axes[i] = axis_of(controls->sticks[i]);
    }
    for (int i = 0; i < HC_MAX_FINGERS; i++) {
        if (controls->fingers[i].down) {
            take_finger(controls, &controls->fingers[i], &input);
        }
    }
    controls->tapped = 0;
    controls->look_x = controls->look_y = controls->wheel = 0;
    return input;
}
