#include "runtime/replay/key_names.h"

#include <string.h>

#include "base/suggest.h"
#include "base/text.h"

/* Other printing keys are written as themselves; a semicolon would start a comment. */
static const char *const names[HC_KEY_COUNT] = {
    [' '] = "space",
    [';'] = "semicolon",
    [HC_KEY_ESCAPE] = "escape",
    [HC_KEY_ENTER] = "enter",
    [HC_KEY_TAB] = "tab",
    [HC_KEY_BACKSPACE] = "backspace",
    [HC_KEY_INSERT] = "insert",
    [HC_KEY_DELETE] = "delete",
    [HC_KEY_PAUSE] = "pause",
    [HC_KEY_CAPS_LOCK] = "caps-lock",
    [HC_KEY_UP] = "up",
    [HC_KEY_DOWN] = "down",
    [HC_KEY_LEFT] = "left",
    [HC_KEY_RIGHT] = "right",
    [HC_KEY_PAGE_UP] = "page-up",
    [HC_KEY_PAGE_DOWN] = "page-down",
    [HC_KEY_HOME] = "home",
    [HC_KEY_END] = "end",
    [HC_KEY_LEFT_SHIFT] = "left-shift",
    [HC_KEY_RIGHT_SHIFT] = "right-shift",
    [HC_KEY_LEFT_CONTROL] = "left-control",
    [HC_KEY_RIGHT_CONTROL] = "right-control",
    [HC_KEY_LEFT_ALT] = "left-alt",
    [HC_KEY_RIGHT_ALT] = "right-alt",
    [HC_KEY_F1] = "f1",
    [HC_KEY_F2] = "f2",
    [HC_KEY_F3] = "f3",
    [HC_KEY_F4] = "f4",
    [HC_KEY_F5] = "f5",
    [HC_KEY_F6] = "f6",
    [HC_KEY_F7] = "f7",
    [HC_KEY_F8] = "f8",
    [HC_KEY_F9] = "f9",
    [HC_KEY_F10] = "f10",
    [HC_KEY_F11] = "f11",
    [HC_KEY_F12] = "f12",
    [HC_KEY_KEYPAD_0] = "keypad-0",
    [HC_KEY_KEYPAD_1] = "keypad-1",
    [HC_KEY_KEYPAD_2] = "keypad-2",
    [HC_KEY_KEYPAD_3] = "keypad-3",
    [HC_KEY_KEYPAD_4] = "keypad-4",
    [HC_KEY_KEYPAD_5] = "keypad-5",
    [HC_KEY_KEYPAD_6] = "keypad-6",
    [HC_KEY_KEYPAD_7] = "keypad-7",
    [HC_KEY_KEYPAD_8] = "keypad-8",
    [HC_KEY_KEYPAD_9] = "keypad-9",
    [HC_KEY_KEYPAD_PERIOD] = "keypad-period",
    [HC_KEY_KEYPAD_DIVIDE] = "keypad-divide",
    [HC_KEY_KEYPAD_MULTIPLY] = "keypad-multiply",
    [HC_KEY_KEYPAD_MINUS] = "keypad-minus",
    [HC_KEY_KEYPAD_PLUS] = "keypad-plus",
    [HC_KEY_SHIFT] = "shift",
    [HC_KEY_CONTROL] = "control",
    [HC_KEY_ALT] = "alt",
    [HC_KEY_ACTION] = "action",
    [HC_KEY_MOUSE_LEFT] = "mouse-left",
    [HC_KEY_MOUSE_RIGHT] = "mouse-right",
    [HC_KEY_MOUSE_MIDDLE] = "mouse-middle",
    [HC_KEY_TOUCH] = "touch",
    [HC_KEY_PAD_A] = "pad-a",
    [HC_KEY_PAD_B] = "pad-b",
    [HC_KEY_PAD_X] = "pad-x",
    [HC_KEY_PAD_Y] = "pad-y",
    [HC_KEY_PAD_BACK] = "pad-back",
    [HC_KEY_PAD_START] = "pad-start",
    [HC_KEY_PAD_LEFT_SHOULDER] = "pad-left-shoulder",
    [HC_KEY_PAD_RIGHT_SHOULDER] = "pad-right-shoulder",
    [HC_KEY_PAD_LEFT_TRIGGER] = "pad-left-trigger",
    [HC_KEY_PAD_RIGHT_TRIGGER] = "pad-right-trigger",
    [HC_KEY_PAD_LEFT_STICK] = "pad-left-stick",
    [HC_KEY_PAD_RIGHT_STICK] = "pad-right-stick",
    [HC_KEY_PAD_UP] = "pad-up",
    [HC_KEY_PAD_DOWN] = "pad-down",
    [HC_KEY_PAD_LEFT] = "pad-left",
    [HC_KEY_PAD_RIGHT] = "pad-right",
};

const char *hc_key_name(int key, char letter[2]) {
    const bool is_plain = (key >= 'a' && key <= 'z') || (key >= '0' && key <= '9') ||
                          (key > ' ' && key <= '~' && strchr("`-=[]\\',./", key));
    letter[0] = (char)(is_plain ? key : 0);
    letter[1] = '\0';
    return is_plain ? letter : names[key];
}

bool hc_key_parse(const char *name, int *key, hc_error *error) {
    char letter[2];
    for (*key = 0; *key < HC_KEY_COUNT; ++*key) {
        const char *known = hc_key_name(*key, letter);
        if (known && (known == letter ? hc_text_equal(name, known) : hc_name_equal(name, known))) {
            return true;
        }
    }
    hc_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < HC_KEY_COUNT; i++) {
        if (names[i]) {
            hc_suggest(&suggestion, names[i]);
        }
    }
    return hc_suggestion_fail(&suggestion, "key", error);
}
