/* What the player does during one tick, whatever the device. All integers, so a replay is exact. */
#ifndef HC_RUNTIME_INPUT_H
#define HC_RUNTIME_INPUT_H

#include <stdbool.h>
#include <stdint.h>

typedef enum hc_button {
    /*                      keyboard or mouse   gamepad */
    HC_BUTTON_FORWARD,  /* W */
    HC_BUTTON_BACK,     /* S */
    HC_BUTTON_LEFT,     /* A */
    HC_BUTTON_RIGHT,    /* D */
    HC_BUTTON_ARROW_UP, /* arrows              direction pad */
    HC_BUTTON_ARROW_DOWN,
    HC_BUTTON_ARROW_LEFT,
    HC_BUTTON_ARROW_RIGHT,
    HC_BUTTON_JUMP,      /* Space               A */
    HC_BUTTON_GRAB,      /* left Shift          shoulder buttons */
    HC_BUTTON_MAP,       /* Q                   Y */
    HC_BUTTON_USE,       /* E                   X */
    HC_BUTTON_OTHER,     /* C                   B */
    HC_BUTTON_PRIMARY,   /* left click, touch   right trigger */
    HC_BUTTON_SECONDARY, /* right click         left trigger */
    HC_BUTTON_COUNT
} hc_button;

/* The gamepad's sticks: positive is right, or pushed away. */
typedef enum hc_axis {
    HC_AXIS_LEFT_X,
    HC_AXIS_LEFT_Y,
    HC_AXIS_RIGHT_X,
    HC_AXIS_RIGHT_Y,
    HC_AXIS_COUNT
} hc_axis;

#define HC_AXIS_FULL 127

typedef struct hc_input {
    uint32_t held;               /* a bit for each hc_button */
    int16_t axes[HC_AXIS_COUNT]; /* to +-HC_AXIS_FULL; 0 in the dead zone */
    int16_t look_x, look_y;      /* pixels right and down, while the mouse is locked or dragged */
    int16_t wheel;               /* notches away from the player */
} hc_input;

static inline bool hc_input_held(const hc_input *input, hc_button button) {
    return input->held >> button & 1;
}

/* -1 to 1. */
static inline float hc_input_axis(const hc_input *input, hc_axis axis) {
    return (float)input->axes[axis] / HC_AXIS_FULL;
}

/* -1 to 1 from a pair of buttons or, when they cancel or are up, from a stick. */
static inline float hc_input_steer(const hc_input *input, hc_button minus, hc_button plus,
                                   hc_axis axis) {
    const int keys = hc_input_held(input, plus) - hc_input_held(input, minus);
    return keys ? (float)keys : hc_input_axis(input, axis);
}

static inline bool hc_input_idle(const hc_input *input) {
    const int16_t *axes = input->axes;
    return !input->held &&
           !(axes[0] | axes[1] | axes[2] | axes[3] | input->look_x | input->look_y | input->wheel);
}

#endif
