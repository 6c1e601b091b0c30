#include "app/window/controls.h"

#include "base/maths.h"

/* Fractions of the display's height. */
enum {
    DRAG_DIVISOR = 60,    /* a touch that moves this far is a drag */
    FULL_TILT_DIVISOR = 6 /* and this far is a stick at its limit */
};

static void key_event(hc_controls *controls, const hc_event *event) {
    const int key = controls->game && event->key_by_place ? event->key_by_place : event->key;
    const bool is_chord = !controls->game && event->modifiers & (HC_WITH_CONTROL | HC_WITH_ALT);
    if (event->kind == HC_EVENT_KEY_UP || (!event->repeat && !is_chord)) {
        hc_key_latch_set(&controls->keys, key, event->kind == HC_EVENT_KEY_DOWN);
    }
}

static int16_t saturate(int value) {
    return (int16_t)hc_clampi(value, -INT16_MAX, INT16_MAX);
}

static void look_by(hc_controls *controls, int dx, int dy) {
    controls->look_x = saturate(controls->look_x + saturate(dx));
    controls->look_y = saturate(controls->look_y + saturate(dy));
}

/* The nearest pixel of the display. */
static hc_pointer_place place_of(const hc_controls *controls, int x, int y) {
    const int width = hc_maxi(controls->width, 1);
    const int height = hc_maxi(controls->height, 1);
    return (hc_pointer_place){.x = (uint16_t)hc_clampi(x, 0, width - 1),
                              .y = (uint16_t)hc_clampi(y, 0, height - 1),
                              .width = (uint16_t)width,
                              .height = (uint16_t)height};
}

/* Mouse ------------------------------------------------------------------------------------ */

static hc_pointer_place mouse_place(const hc_controls *controls) {
    if (controls->locked) {
        return place_of(controls, controls->width / 2, controls->height / 2);
    }
    return controls->mouse_present ? place_of(controls, controls->mouse_x, controls->mouse_y)
                                   : (hc_pointer_place){0};
}

/* A mouse with no cursor starts from the middle. */
static void move_mouse(hc_controls *controls, const hc_event *event) {
    const int from_x = controls->mouse_present ? controls->mouse_x : controls->width / 2;
    const int from_y = controls->mouse_present ? controls->mouse_y : controls->height / 2;
    const hc_pointer_place place =
        event->placeless
            ? place_of(controls, from_x + saturate(event->dx), from_y + saturate(event->dy))
            : place_of(controls, event->x, event->y);
    controls->mouse_present = true;
    controls->mouse_x = place.x;
    controls->mouse_y = place.y;
}

static void mouse_event(hc_controls *controls, const hc_event *event) {
    const bool *down = controls->keys.down;
    move_mouse(controls, event);
    if (event->kind != HC_EVENT_POINTER_MOVE) {
        const int key = event->pointer == HC_POINTER_RIGHT    ? HC_KEY_MOUSE_RIGHT
                        : event->pointer == HC_POINTER_MIDDLE ? HC_KEY_MOUSE_MIDDLE
                                                              : HC_KEY_MOUSE_LEFT;
        hc_key_latch_set(&controls->keys, key, event->kind == HC_EVENT_POINTER_DOWN);
    } else if (controls->locked || down[HC_KEY_MOUSE_LEFT] || down[HC_KEY_MOUSE_RIGHT] ||
               (controls->game && down[HC_KEY_MOUSE_MIDDLE])) {
        look_by(controls, event->dx, event->dy);
    }
    if (event->kind == HC_EVENT_POINTER_DOWN && !controls->click.width) {
        controls->click = mouse_place(controls);
    }
}

/* Touch ------------------------------------------------------------------------------------ */

/* The finger that the event is about, or for a new touch a free one. NULL if there is none. */
static hc_finger *finger_for(hc_controls *controls, const hc_event *event) {
    const int count = controls->game ? HC_MAX_POINTERS : HC_BUILT_IN_FINGERS;
    for (hc_finger *finger = controls->fingers; finger < controls->fingers + count; finger++) {
        if (event->kind == HC_EVENT_POINTER_DOWN ? !finger->down && !finger->unseen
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
                              .unseen = true,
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
        if (!finger->dragged && finger->ticks < HC_LONG_TOUCH_TICKS) {
            hc_key_latch_set(&controls->keys, HC_KEY_ACTION, true);
            hc_key_latch_set(&controls->keys, HC_KEY_ACTION, false);
            finger->unseen = true; /* the tick that gets the tap also gets its place */
        }
        finger->down = false;
    }
    finger->place = place_of(controls, event->x, event->y);
    controls->mouse_present = false; /* until it moves again */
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
        hc_key_set_add(&input->keys, HC_KEY_ACTION);
    }
}

/* All of them ------------------------------------------------------------------------------ */

void hc_controls_event(hc_controls *controls, const hc_event *event) {
    switch (event->kind) {
    case HC_EVENT_RELEASE:
        *controls = (hc_controls){.width = controls->width,
                                  .height = controls->height,
                                  .game = controls->game,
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
    case HC_EVENT_POINTER_LEAVE:
        controls->mouse_present = false;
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
    hc_input input = {.keys = hc_key_latch_take(&controls->keys),
                      .look_x = saturate(controls->look_x),
                      .look_y = saturate(controls->look_y),
                      .wheel = saturate(controls->wheel)};
    for (int i = 0; i < HC_STICK_AXES; i++) {
        input.axes[i] = axis_of(controls->sticks[i]);
    }
    for (int i = 0; i < HC_MAX_POINTERS; i++) {
        hc_finger *finger = &controls->fingers[i];
        if (finger->down) {
            take_finger(controls, finger, &input);
        }
        if (finger->down || finger->unseen) {
            input.pointers[i] = finger->place;
            hc_key_set_add(&input.keys, HC_KEY_TOUCH);
        }
        finger->unseen = false;
    }
    if (!hc_key_set_has(&input.keys, HC_KEY_TOUCH)) {
        input.pointers[0] = controls->click.width ? controls->click : mouse_place(controls);
    }
    hc_input_bind(&input);
    controls->click = (hc_pointer_place){0};
    controls->look_x = controls->look_y = controls->wheel = 0;
    return input;
}
