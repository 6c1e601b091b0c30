/* A tick's input, as halcyon/input.h gives it to a world. */
#include "base/memory.h"
#include "runtime/world.h"

/* Keys that are also held whenever one of some others is. */
static const struct {
    int key, members[4];
} groups[] = {{HC_KEY_SHIFT, {HC_KEY_LEFT_SHIFT, HC_KEY_RIGHT_SHIFT}},
              {HC_KEY_CONTROL, {HC_KEY_LEFT_CONTROL, HC_KEY_RIGHT_CONTROL}},
              {HC_KEY_ALT, {HC_KEY_LEFT_ALT, HC_KEY_RIGHT_ALT}},
              {HC_KEY_ACTION, {' ', HC_KEY_ENTER, HC_KEY_PAD_A, HC_KEY_MOUSE_LEFT}}};

static bool is_held(const hc_input *input, int key) {
    bool held = hc_key_set_has(&input->keys, hc_key_meant(key));
    for (size_t i = 0; i < HC_COUNT(groups); i++) {
        for (size_t j = 0; groups[i].key == key && j < HC_COUNT(groups[i].members); j++) {
            held |= hc_key_set_has(&input->keys, groups[i].members[j]);
        }
    }
    return held;
}

bool hc_tick_held(const hc_tick *tick, int key) {
    return tick && is_held(&tick->input, key);
}

bool hc_tick_pressed(const hc_tick *tick, int key) {
    return tick && is_held(&tick->input, key) && !is_held(&tick->before, key);
}

bool hc_tick_released(const hc_tick *tick, int key) {
    return tick && !is_held(&tick->input, key) && is_held(&tick->before, key);
}

/* 1 if either button is held. */
static int either(const hc_input *input, hc_button letter, hc_button arrow) {
    return hc_input_held(input, letter) || hc_input_held(input, arrow);
}

static float steering(const hc_input *input, bool vertical) {
    const int keys = vertical ? either(input, HC_BUTTON_FORWARD, HC_BUTTON_ARROW_UP) -
                                    either(input, HC_BUTTON_BACK, HC_BUTTON_ARROW_DOWN)
                              : either(input, HC_BUTTON_RIGHT, HC_BUTTON_ARROW_RIGHT) -
                                    either(input, HC_BUTTON_LEFT, HC_BUTTON_ARROW_LEFT);
    return keys ? (float)keys : hc_input_axis(input, vertical ? HC_AXIS_LEFT_Y : HC_AXIS_LEFT_X);
}

float hc_tick_axis(const hc_tick *tick, hc_axis axis) {
    if (!tick) {
        return 0;
    }
    switch (axis) {
    case HC_AXIS_LEFT_X:
    case HC_AXIS_LEFT_Y:
    case HC_AXIS_RIGHT_X:
    case HC_AXIS_RIGHT_Y:
        return hc_input_axis(&tick->input, axis);
    case HC_AXIS_STEER_X:
    case HC_AXIS_STEER_Y:
        return steering(&tick->input, axis == HC_AXIS_STEER_Y);
    case HC_AXIS_LOOK_X:
        return tick->input.look_x;
    case HC_AXIS_LOOK_Y:
        return tick->input.look_y;
    case HC_AXIS_WHEEL:
        return tick->input.wheel;
    }
    return 0;
}

static bool is_down(const hc_input *input, int index) {
    return input->pointers[index].width != 0 &&
           (index > 0 || is_held(input, HC_KEY_MOUSE_LEFT) || is_held(input, HC_KEY_TOUCH));
}

hc_pointer hc_tick_pointer(const hc_tick *tick, int index) {
    hc_pointer pointer = {.x = 0.5f, .y = 0.5f, .aspect = 16.0f / 9.0f};
    if (!tick || index < 0 || index >= HC_MAX_POINTERS) {
        return pointer;
    }
    pointer.present = tick->input.pointers[index].width != 0;
    pointer.down = is_down(&tick->input, index);
    pointer.pressed = pointer.down && !is_down(&tick->before, index);
    pointer.released = !pointer.down && is_down(&tick->before, index);
    const hc_pointer_place place =
        (pointer.present ? &tick->input : &tick->before)->pointers[index];
    if (place.width) {
        /* The pixel's centre, so that scaling back and rounding down finds the same pixel. */
        pointer.x = ((float)place.x + 0.5f) / (float)place.width;
        pointer.y = ((float)place.y + 0.5f) / (float)place.height;
        pointer.aspect = (float)place.width / (float)place.height;
    }
    return pointer;
}

uint64_t hc_tick_idle(const hc_tick *tick) {
    return tick ? tick->idle_ticks : UINT64_MAX;
}
