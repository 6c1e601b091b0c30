/* From keys to the input of a tick. */
#include "runtime/input.h"

#include "base/memory.h"

enum {
    MOST_WAITING_PRESSES = 4 /* more would still be playing out long after they were made */
};

void hc_key_latch_set(hc_key_latch *latch, int key, bool down) {
    key = hc_key_meant(key);
    if (key == HC_KEY_NONE) {
        return;
    }
    if (down && !latch->down[key] && latch->presses[key] < MOST_WAITING_PRESSES) {
        latch->presses[key]++;
    }
    latch->down[key] = down;
}

hc_key_set hc_key_latch_take(hc_key_latch *latch) {
    hc_key_set keys = {0};
    for (int key = 0; key < HC_KEY_COUNT; key++) {
        bool held = latch->down[key];
        if (latch->presses[key]) {
            /* A press shows only after a tick in which the key was up. */
            held = !hc_key_set_has(&latch->taken, key);
            latch->presses[key] -= held;
        }
        if (held) {
            hc_key_set_add(&keys, key);
        }
    }
    latch->taken = keys;
    return keys;
}

/* The keys that hold each button. HC_KEY_ACTION is here in its own right, as a tap holds it. */
static const int bindings[HC_BUTTON_COUNT][4] = {
    [HC_BUTTON_FORWARD] = {'w'},
    [HC_BUTTON_BACK] = {'s'},
    [HC_BUTTON_LEFT] = {'a'},
    [HC_BUTTON_RIGHT] = {'d'},
    [HC_BUTTON_ARROW_UP] = {HC_KEY_UP, HC_KEY_PAD_UP},
    [HC_BUTTON_ARROW_DOWN] = {HC_KEY_DOWN, HC_KEY_PAD_DOWN},
    [HC_BUTTON_ARROW_LEFT] = {HC_KEY_LEFT, HC_KEY_PAD_LEFT},
    [HC_BUTTON_ARROW_RIGHT] = {HC_KEY_RIGHT, HC_KEY_PAD_RIGHT},
    [HC_BUTTON_JUMP] = {' ', HC_KEY_PAD_A},
    [HC_BUTTON_GRAB] = {HC_KEY_LEFT_SHIFT, HC_KEY_SHIFT, HC_KEY_PAD_LEFT_SHOULDER,
                        HC_KEY_PAD_RIGHT_SHOULDER},
    [HC_BUTTON_MAP] = {'q', HC_KEY_PAD_Y},
    [HC_BUTTON_USE] = {'e', HC_KEY_PAD_X},
    [HC_BUTTON_OTHER] = {'c', HC_KEY_PAD_B},
    [HC_BUTTON_PRIMARY] = {HC_KEY_MOUSE_LEFT, HC_KEY_ACTION, HC_KEY_PAD_RIGHT_TRIGGER},
    [HC_BUTTON_SECONDARY] = {HC_KEY_MOUSE_RIGHT, HC_KEY_PAD_LEFT_TRIGGER},
};

void hc_input_bind(hc_input *input) {
    for (hc_button button = 0; button < HC_BUTTON_COUNT; button++) {
        bool keyed = false;
        for (size_t i = 0; i < HC_COUNT(bindings[0]) && bindings[button][i]; i++) {
            keyed |= hc_key_set_has(&input->keys, bindings[button][i]);
        }
        if (keyed) {
            input->held |= 1u << button;
        } else if (hc_input_held(input, button)) {
            hc_key_set_add(&input->keys, bindings[button][0]);
        }
    }
}

bool hc_input_idle(const hc_input *input) {
    bool active = input->held || input->look_x || input->look_y || input->wheel;
    for (size_t i = 0; i < HC_STICK_AXES; i++) {
        active |= input->axes[i] != 0;
    }
    for (size_t i = 0; i < HC_KEY_WORDS; i++) {
        active |= input->keys.words[i] != 0;
    }
    return !active;
}
