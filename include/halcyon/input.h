/* What the player does during a tick: keys, sticks and pointers. All of it is kept in a replay, so
 * a world that takes its input only from here can be played again exactly.
 *
 * A NULL tick or player, or a key, axis or index that does not exist, reads as nothing happening,
 * and setting one does nothing. */
#ifndef HALCYON_INPUT_H
#define HALCYON_INPUT_H

#include <stdbool.h>
#include <stdint.h>

#include "halcyon/player.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A key that prints is its unshifted character, such as 'w', '7' or ' '; 'W' means 'w'. Keys go by
 * their place on a US keyboard, so W, A, S and D lie together on any layout. The rest are these. */
enum {
    HC_KEY_ESCAPE = 128,
    HC_KEY_ENTER, /* the keypad's too */
    HC_KEY_TAB,
    HC_KEY_BACKSPACE,
    HC_KEY_INSERT,
    HC_KEY_DELETE,
    HC_KEY_PAUSE,
    HC_KEY_CAPS_LOCK,
    HC_KEY_UP,
    HC_KEY_DOWN,
    HC_KEY_LEFT,
    HC_KEY_RIGHT,
    HC_KEY_PAGE_UP,
    HC_KEY_PAGE_DOWN,
    HC_KEY_HOME,
    HC_KEY_END,
    HC_KEY_LEFT_SHIFT,
    HC_KEY_RIGHT_SHIFT,
    HC_KEY_LEFT_CONTROL,
    HC_KEY_RIGHT_CONTROL,
    HC_KEY_LEFT_ALT,
    HC_KEY_RIGHT_ALT,
    /* The window keeps F1 to F5 and F10 to F12, unless the app has HC_APP_FUNCTION_KEYS. It also
     * keeps Ctrl+Q and Ctrl+S, and an Esc that closes its help or panel or frees the mouse. */
    HC_KEY_F1,
    HC_KEY_F2,
    HC_KEY_F3,
    HC_KEY_F4,
    HC_KEY_F5,
    HC_KEY_F6,
    HC_KEY_F7,
    HC_KEY_F8,
    HC_KEY_F9,
    HC_KEY_F10,
    HC_KEY_F11,
    HC_KEY_F12,
    HC_KEY_KEYPAD_0,
    HC_KEY_KEYPAD_1,
    HC_KEY_KEYPAD_2,
    HC_KEY_KEYPAD_3,
    HC_KEY_KEYPAD_4,
    HC_KEY_KEYPAD_5,
    HC_KEY_KEYPAD_6,
    HC_KEY_KEYPAD_7,
    HC_KEY_KEYPAD_8,
    HC_KEY_KEYPAD_9,
    HC_KEY_KEYPAD_PERIOD,
    HC_KEY_KEYPAD_DIVIDE,
    HC_KEY_KEYPAD_MULTIPLY,
    HC_KEY_KEYPAD_MINUS,
    HC_KEY_KEYPAD_PLUS,

    HC_KEY_SHIFT = 200, /* these three are held when the left or the right one is */
    HC_KEY_CONTROL,
    HC_KEY_ALT,
    HC_KEY_ACTION, /* Space, Enter, pad A, the left mouse button, or a tap that is not a drag */

    HC_KEY_MOUSE_LEFT = 210,
    HC_KEY_MOUSE_RIGHT,
    HC_KEY_MOUSE_MIDDLE,
    HC_KEY_TOUCH, /* any finger is on the screen */

    /* All gamepads act as one. The window keeps Back, which opens its settings. */
    HC_KEY_PAD_A = 224,
    HC_KEY_PAD_B,
    HC_KEY_PAD_X,
    HC_KEY_PAD_Y,
    HC_KEY_PAD_BACK,
    HC_KEY_PAD_START,
    HC_KEY_PAD_LEFT_SHOULDER,
    HC_KEY_PAD_RIGHT_SHOULDER,
    HC_KEY_PAD_LEFT_TRIGGER,
    HC_KEY_PAD_RIGHT_TRIGGER,
    HC_KEY_PAD_LEFT_STICK, /* pressed in */
    HC_KEY_PAD_RIGHT_STICK,
    HC_KEY_PAD_UP,
    HC_KEY_PAD_DOWN,
    HC_KEY_PAD_LEFT,
    HC_KEY_PAD_RIGHT
};

/* Whether a key is down, went down at this tick, or came up at it. A press shorter than a tick is
 * held for one tick. */
bool hc_tick_held(const hc_tick *tick, int key);
bool hc_tick_pressed(const hc_tick *tick, int key);
bool hc_tick_released(const hc_tick *tick, int key);

typedef enum hc_axis {
    /* The sticks, from -1 to 1; right and up are positive. A dragged finger tilts the left one. */
    HC_AXIS_LEFT_X,
    HC_AXIS_LEFT_Y,
    HC_AXIS_RIGHT_X,
    HC_AXIS_RIGHT_Y,
    /* Likewise, from the arrows, W A S D or the direction pad, or else from the left stick. */
    HC_AXIS_STEER_X,
    HC_AXIS_STEER_Y,
    /* Pixels moved right and down in this tick, by a finger or a locked or dragged mouse. */
    HC_AXIS_LOOK_X,
    HC_AXIS_LOOK_Y,
    HC_AXIS_WHEEL /* notches turned away from the player in this tick */
} hc_axis;

float hc_tick_axis(const hc_tick *tick, hc_axis axis);

#define HC_MAX_POINTERS 5

/* A pointer that has just gone is where it last was, for that tick. After that it is in the middle
 * of a picture of 16 by 9. A locked mouse is present, in the middle. In side-by-side stereo the
 * picture is both eyes' together, so a game that is aimed by pointing does not suit it. */
typedef struct hc_pointer {
    float x, y;   /* 0 to 1, from the picture's top left */
    float aspect; /* the picture's width over its height, to make its camera again in a tick */
    bool present; /* the mouse is over the picture, or the finger is on it */
    bool down;    /* the left button, or the finger */
    bool pressed,
        released; /* it went down, or came up, at this tick; hc_player_pointer ignores them */
} hc_pointer;

/* Index 0 is the mouse or, while the screen is touched, the first finger. Further fingers follow,
 * below HC_MAX_POINTERS, and each keeps its index until it lifts. */
hc_pointer hc_tick_pointer(const hc_tick *tick, int index);

/* Ticks since anything was held or moved: 0 if it is now, and UINT64_MAX if it never has been. */
uint64_t hc_tick_idle(const hc_tick *tick);

/* Input for a player's coming ticks, as from a device: keys, sticks and pointers stay as they are
 * set, and looking and the wheel add up and last for one tick. It steers the built-in worlds too.
 *
 * Steering tilts the left stick. Values are clamped and then rounded, as a replay would hold them:
 * a stick to 1/127, looking and the wheel to whole numbers, a pointer to 1/7200 of the height, and
 * its aspect to between 1/9 and 9. NaN is 0, and an aspect of 0 is that of the player's picture.
 *
 * Pointer 0 is the mouse, and its `down` sets HC_KEY_MOUSE_LEFT. The others are fingers, which are
 * present only if they are down too; HC_KEY_TOUCH is yours to set. */
void hc_player_key(hc_player *player, int key, bool down);
void hc_player_axis(hc_player *player, hc_axis axis, float value);
void hc_player_pointer(hc_player *player, int index, hc_pointer pointer);

#ifdef __cplusplus
}
#endif
#endif
