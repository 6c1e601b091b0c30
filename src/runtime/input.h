/* What the player does during one tick, whatever the device. All integers, so a replay is exact. */
#ifndef HC_RUNTIME_INPUT_H
#define HC_RUNTIME_INPUT_H

#include "halcyon/input.h"

enum {
    HC_KEY_NONE = 0,
    HC_KEY_COUNT = 256, /* every key's number is below this, but not every number is a key */
    HC_KEY_WORDS = HC_KEY_COUNT / 32,
    HC_STICK_AXES = HC_AXIS_RIGHT_Y + 1
};

/* The built-in worlds read buttons, which are all that a replay of version 1 holds of the keys. */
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

#define HC_AXIS_FULL 127

/* A bit for each key. */
typedef struct hc_key_set {
    uint32_t words[HC_KEY_WORDS];
} hc_key_set;

/* A pixel of a picture of that size. All zeros when the pointer is absent. */
typedef struct hc_pointer_place {
    uint16_t x, y, width, height;
} hc_pointer_place;

typedef struct hc_input {
    uint32_t held;               /* a bit for each hc_button */
    int16_t axes[HC_STICK_AXES]; /* to +-HC_AXIS_FULL; 0 in the dead zone */
    int16_t look_x, look_y;      /* pixels right and down, while the mouse is locked or dragged */
    int16_t wheel;               /* notches away from the player */
    hc_key_set keys;
    hc_pointer_place pointers[HC_MAX_POINTERS];
} hc_input;

/* These two take a number from 0 to HC_KEY_COUNT - 1. */
static inline bool hc_key_set_has(const hc_key_set *set, int key) {
    return set->words[key / 32] >> key % 32 & 1;
}

static inline void hc_key_set_add(hc_key_set *set, int key) {
    set->words[key / 32] |= 1u << key % 32;
}

/* The key that a caller means by that number: a capital is its small letter, and a number out of
 * range is HC_KEY_NONE. */
static inline int hc_key_meant(int key) {
    if (key >= 'A' && key <= 'Z') {
        return key - 'A' + 'a';
    }
    return key > 0 && key < HC_KEY_COUNT ? key : HC_KEY_NONE;
}

/* Turns presses and releases, which come at any time, into the keys of each tick. Presses wait in
 * line, so that each is seen although it was brief or closely followed another. Starts as zeros. */
typedef struct hc_key_latch {
    bool down[HC_KEY_COUNT];
    uint8_t presses[HC_KEY_COUNT]; /* that no tick has seen yet */
    hc_key_set taken;              /* by the last tick */
} hc_key_latch;

void hc_key_latch_set(hc_key_latch *latch, int key, bool down);
hc_key_set hc_key_latch_take(hc_key_latch *latch);

/* Makes keys and buttons agree: each key holds its button, and a button that no key explains holds
 * its first key. */
void hc_input_bind(hc_input *input);

static inline bool hc_input_held(const hc_input *input, hc_button button) {
    return input->held >> button & 1;
}

/* One of the sticks' axes, from -1 to 1. */
static inline float hc_input_axis(const hc_input *input, hc_axis axis) {
    return (float)input->axes[axis] / HC_AXIS_FULL;
}

/* -1 to 1 from a pair of buttons or, when they cancel or are up, from a stick. */
static inline float hc_input_steer(const hc_input *input, hc_button minus, hc_button plus,
                                   hc_axis axis) {
    const int keys = hc_input_held(input, plus) - hc_input_held(input, minus);
    return keys ? (float)keys : hc_input_axis(input, axis);
}

/* Whether nothing is held, tilted or turned. A pointer may be anywhere. */
bool hc_input_idle(const hc_input *input);

#endif
