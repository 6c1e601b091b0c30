#include "platform/sdl/events.h"

#include "base/maths.h"
#include "base/memory.h"

/* Keyboard --------------------------------------------------------------------------------- */

/* Keys that go by their scancode, which is their place on the keyboard, whatever the layout prints
 * on them. */
static const struct {
    SDL_Scancode scancode;
    int key;
} scancode_keys[] = {
    {SDL_SCANCODE_W, 'w'},
    {SDL_SCANCODE_A, 'a'},
    {SDL_SCANCODE_S, 's'},
    {SDL_SCANCODE_D, 'd'},
    {SDL_SCANCODE_Q, 'q'},
    {SDL_SCANCODE_E, 'e'},
    {SDL_SCANCODE_C, 'c'},
    {SDL_SCANCODE_ESCAPE, HC_KEY_ESCAPE},
    {SDL_SCANCODE_RETURN, HC_KEY_ENTER},
    {SDL_SCANCODE_KP_ENTER, HC_KEY_ENTER},
    {SDL_SCANCODE_TAB, HC_KEY_TAB},
    {SDL_SCANCODE_BACKSPACE, HC_KEY_BACKSPACE},
    {SDL_SCANCODE_LSHIFT, HC_KEY_LEFT_SHIFT},
    {SDL_SCANCODE_RSHIFT, HC_KEY_RIGHT_SHIFT},
    {SDL_SCANCODE_LCTRL, HC_KEY_LEFT_CONTROL},
    {SDL_SCANCODE_RCTRL, HC_KEY_RIGHT_CONTROL},
    {SDL_SCANCODE_LALT, HC_KEY_LEFT_ALT},
    {SDL_SCANCODE_RALT, HC_KEY_RIGHT_ALT},
    {SDL_SCANCODE_INSERT, HC_KEY_INSERT},
    {SDL_SCANCODE_DELETE, HC_KEY_DELETE},
    {SDL_SCANCODE_CAPSLOCK, HC_KEY_CAPS_LOCK},
    {SDL_SCANCODE_PAUSE, HC_KEY_PAUSE},
    {SDL_SCANCODE_UP, HC_KEY_UP},
    {SDL_SCANCODE_DOWN, HC_KEY_DOWN},
    {SDL_SCANCODE_LEFT, HC_KEY_LEFT},
    {SDL_SCANCODE_RIGHT, HC_KEY_RIGHT},
    {SDL_SCANCODE_PAGEUP, HC_KEY_PAGE_UP},
    {SDL_SCANCODE_PAGEDOWN, HC_KEY_PAGE_DOWN},
    {SDL_SCANCODE_HOME, HC_KEY_HOME},
    {SDL_SCANCODE_END, HC_KEY_END},
    {SDL_SCANCODE_KP_0, HC_KEY_KEYPAD_0},
    {SDL_SCANCODE_KP_PERIOD, HC_KEY_KEYPAD_PERIOD},
    {SDL_SCANCODE_KP_DIVIDE, HC_KEY_KEYPAD_DIVIDE},
    {SDL_SCANCODE_KP_MULTIPLY, HC_KEY_KEYPAD_MULTIPLY},
    {SDL_SCANCODE_KP_MINUS, HC_KEY_KEYPAD_MINUS},
    {SDL_SCANCODE_KP_PLUS, HC_KEY_KEYPAD_PLUS},
};

static int key_of(const SDL_Keysym *symbol, bool chord) {
    const int scancode = (int)symbol->scancode;
    const bool prints_ascii = symbol->sym >= ' ' && symbol->sym <= '~';
    if (chord && symbol->sym >= 'a' && symbol->sym <= 'z') {
        return symbol->sym; /* Ctrl+Q is wherever the Q is */
    }
    for (size_t i = 0; i < HC_COUNT(scancode_keys); i++) {
        if (scancode_keys[i].scancode == symbol->scancode) {
            return scancode_keys[i].key;
        }
    }
    if (scancode >= SDL_SCANCODE_F1 && scancode <= SDL_SCANCODE_F12) {
        return HC_KEY_F1 + scancode - SDL_SCANCODE_F1;
    }
    if (scancode >= SDL_SCANCODE_1 && scancode <= SDL_SCANCODE_9) {
        return '1' + scancode - SDL_SCANCODE_1;
    }
    if (scancode >= SDL_SCANCODE_KP_1 && scancode <= SDL_SCANCODE_KP_9) {
        return HC_KEY_KEYPAD_1 + scancode - SDL_SCANCODE_KP_1;
    }
    if (prints_ascii) {
        return symbol->sym == '+' ? '=' : symbol->sym;
    }
    /* On a Greek or Cyrillic layout, the Latin letter that shares the key. */
    return scancode >= SDL_SCANCODE_A && scancode <= SDL_SCANCODE_Z
               ? 'a' + scancode - SDL_SCANCODE_A
               : HC_KEY_NONE;
}

/* What a printing key has on it on a US keyboard. Scancodes are USB usage numbers, in which these
 * run in order from A; a zero stands for a key that prints nothing. */
static int key_by_place(SDL_Scancode scancode) {
    static const char keys[] = "abcdefghijklmnopqrstuvwxyz1234567890\0\0\0\0 -=[]\\\\;'`,./";
    const size_t index = (size_t)scancode - SDL_SCANCODE_A;
    /* The extra key of a European keyboard has no such place, and often prints a backslash. */
    return scancode == SDL_SCANCODE_NONUSBACKSLASH ? '\\'
           : index < sizeof keys                   ? keys[index]
                                                   : HC_KEY_NONE;
}

static unsigned modifiers_of(unsigned held) {
    return (held & KMOD_SHIFT ? HC_WITH_SHIFT : 0u) | (held & KMOD_CTRL ? HC_WITH_CONTROL : 0u) |
           (held & KMOD_ALT ? HC_WITH_ALT : 0u);
}

static void translate_key(const SDL_KeyboardEvent *from, hc_event *to) {
    const bool down = from->state == SDL_PRESSED;
    *to = hc_key_event(key_of(&from->keysym, down && from->keysym.mod & KMOD_CTRL), down);
    to->modifiers = modifiers_of(from->keysym.mod);
    to->key_by_place = key_by_place(from->keysym.scancode);
    to->repeat = from->repeat != 0;
}

/* Mouse and touch. SDL also reports each as the other, and those copies are dropped. ---------- */

static bool translate_click(const SDL_MouseButtonEvent *from, unsigned modifiers, hc_event *to) {
    *to =
        (hc_event){.kind = from->state == SDL_PRESSED ? HC_EVENT_POINTER_DOWN : HC_EVENT_POINTER_UP,
                   .pointer = from->button == SDL_BUTTON_RIGHT    ? HC_POINTER_RIGHT
                              : from->button == SDL_BUTTON_MIDDLE ? HC_POINTER_MIDDLE
                                                                  : HC_POINTER_LEFT,
                   .modifiers = modifiers,
                   .x = from->x,
                   .y = from->y};
    return from->which != SDL_TOUCH_MOUSEID && from->button >= SDL_BUTTON_LEFT &&
           from->button <= SDL_BUTTON_RIGHT;
}

static bool translate_motion(const SDL_MouseMotionEvent *from, hc_event *to) {
    *to = (hc_event){.kind = HC_EVENT_POINTER_MOVE,
                     .pointer = HC_POINTER_HOVER,
                     .x = from->x,
                     .y = from->y,
                     .dx = from->xrel,
                     .dy = from->yrel};
    return from->which != SDL_TOUCH_MOUSEID;
}

static bool translate_finger(const hc_display *display, const SDL_TouchFingerEvent *from,
                             hc_event *to) {
    *to = (hc_event){.kind = from->type == SDL_FINGERDOWN ? HC_EVENT_POINTER_DOWN
                             : from->type == SDL_FINGERUP ? HC_EVENT_POINTER_UP
                                                          : HC_EVENT_POINTER_MOVE,
                     .pointer = HC_POINTER_FINGER,
                     .finger = from->fingerId,
                     .x = (int)(hc_clampf(from->x, 0, 1) * (float)display->width),
                     .y = (int)(hc_clampf(from->y, 0, 1) * (float)display->height)};
    /* A trackpad reports fingers as well, but they are not on the picture. */
    const SDL_TouchDeviceType type = SDL_GetTouchDeviceType(from->touchId);
    return from->touchId != SDL_MOUSE_TOUCHID && type != SDL_TOUCH_DEVICE_INDIRECT_ABSOLUTE &&
           type != SDL_TOUCH_DEVICE_INDIRECT_RELATIVE;
}

/* Gamepads --------------------------------------------------------------------------------- */

static void open_gamepad(hc_sdl_input *input, int device_index) {
    if (SDL_GameControllerFromInstanceID(SDL_JoystickGetDeviceInstanceID(device_index))) {
        return;
    }
    for (int i = 0; i < HC_MAX_GAMEPADS; i++) {
        if (!input->gamepads[i]) {
            input->gamepads[i] = SDL_GameControllerOpen(device_index);
            return;
        }
    }
}

static void close_gamepad(hc_sdl_input *input, const SDL_GameController *gamepad) {
    for (int i = 0; i < HC_MAX_GAMEPADS; i++) {
        if (gamepad && input->gamepads[i] == gamepad) {
            SDL_GameControllerClose(input->gamepads[i]);
            input->gamepads[i] = NULL;
        }
    }
    input->triggers_down[0] = input->triggers_down[1] = false;
}

void hc_sdl_input_close(hc_sdl_input *input) {
    SDL_free(input->dropped);
    input->dropped = NULL;
    for (int i = 0; i < HC_MAX_GAMEPADS; i++) {
        close_gamepad(input, input->gamepads[i]);
    }
}

static bool translate_pad_button(const SDL_ControllerButtonEvent *from, hc_event *to) {
    static const int keys[SDL_CONTROLLER_BUTTON_MAX] = {
        [SDL_CONTROLLER_BUTTON_A] = HC_KEY_PAD_A,
        [SDL_CONTROLLER_BUTTON_B] = HC_KEY_PAD_B,
        [SDL_CONTROLLER_BUTTON_X] = HC_KEY_PAD_X,
        [SDL_CONTROLLER_BUTTON_Y] = HC_KEY_PAD_Y,
        [SDL_CONTROLLER_BUTTON_BACK] = HC_KEY_PAD_BACK,
        [SDL_CONTROLLER_BUTTON_START] = HC_KEY_PAD_START,
        [SDL_CONTROLLER_BUTTON_LEFTSHOULDER] = HC_KEY_PAD_LEFT_SHOULDER,
        [SDL_CONTROLLER_BUTTON_RIGHTSHOULDER] = HC_KEY_PAD_RIGHT_SHOULDER,
        [SDL_CONTROLLER_BUTTON_LEFTSTICK] = HC_KEY_PAD_LEFT_STICK,
        [SDL_CONTROLLER_BUTTON_RIGHTSTICK] = HC_KEY_PAD_RIGHT_STICK,
        [SDL_CONTROLLER_BUTTON_DPAD_UP] = HC_KEY_PAD_UP,
        [SDL_CONTROLLER_BUTTON_DPAD_DOWN] = HC_KEY_PAD_DOWN,
        [SDL_CONTROLLER_BUTTON_DPAD_LEFT] = HC_KEY_PAD_LEFT,
        [SDL_CONTROLLER_BUTTON_DPAD_RIGHT] = HC_KEY_PAD_RIGHT,
    };
    const int key = from->button < HC_COUNT(keys) ? keys[from->button] : HC_KEY_NONE;
    *to = hc_key_event(key, from->state == SDL_PRESSED);
    return to->key != HC_KEY_NONE;
}

static bool translate_pad_axis(hc_sdl_input *input, const SDL_ControllerAxisEvent *from,
                               hc_event *to) {
    static const hc_axis axes[] = {[SDL_CONTROLLER_AXIS_LEFTX] = HC_AXIS_LEFT_X,
                                   [SDL_CONTROLLER_AXIS_LEFTY] = HC_AXIS_LEFT_Y,
                                   [SDL_CONTROLLER_AXIS_RIGHTX] = HC_AXIS_RIGHT_X,
                                   [SDL_CONTROLLER_AXIS_RIGHTY] = HC_AXIS_RIGHT_Y};
    if (from->axis >= HC_COUNT(axes)) {
        return hc_trigger_event(input->triggers_down,
                                from->axis == SDL_CONTROLLER_AXIS_TRIGGERRIGHT, from->value, to);
    }
    const hc_axis axis = axes[from->axis];
    const int amount = hc_maxi(from->value, -HC_STICK_FULL);
    const bool vertical = axis == HC_AXIS_LEFT_Y || axis == HC_AXIS_RIGHT_Y;
    *to = (hc_event){.kind = HC_EVENT_STICK, .axis = axis, .amount = vertical ? -amount : amount};
    return true;
}

/* All of them ------------------------------------------------------------------------------ */

static bool translate_window(const SDL_WindowEvent *from, hc_event *to) {
    if (from->event == SDL_WINDOWEVENT_LEAVE) {
        to->kind = HC_EVENT_POINTER_LEAVE;
        return true;
    }
    to->kind = from->event == SDL_WINDOWEVENT_FOCUS_LOST ? HC_EVENT_RELEASE : HC_EVENT_REDRAW;
    return from->event == SDL_WINDOWEVENT_FOCUS_LOST || from->event == SDL_WINDOWEVENT_EXPOSED ||
           from->event == SDL_WINDOWEVENT_SIZE_CHANGED;
}

bool hc_sdl_translate(hc_sdl_input *input, const hc_display *display, const SDL_Event *from,
                      hc_event *to) {
    *to = (hc_event){.kind = HC_EVENT_QUIT};
    switch (from->type) {
    case SDL_QUIT:
        return true;
    case SDL_WINDOWEVENT:
        return translate_window(&from->window, to);
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        translate_key(&from->key, to);
        input->modifiers = to->modifiers;
        return true;
    case SDL_TEXTINPUT:
        to->kind = HC_EVENT_TEXT;
        SDL_utf8strlcpy(to->text, from->text.text, sizeof to->text);
        return true;
    case SDL_DROPFILE:
    case SDL_DROPTEXT:
        SDL_free(input->dropped);
        input->dropped = from->drop.file;
        *to = (hc_event){.kind = HC_EVENT_DROP, .path = input->dropped};
        return from->type == SDL_DROPFILE && to->path;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        return translate_click(&from->button, input->modifiers, to);
    case SDL_MOUSEMOTION:
        return translate_motion(&from->motion, to);
    case SDL_MOUSEWHEEL:
        *to = (hc_event){.kind = HC_EVENT_WHEEL, .amount = from->wheel.y};
        return true;
    case SDL_FINGERDOWN:
    case SDL_FINGERUP:
    case SDL_FINGERMOTION:
        return translate_finger(display, &from->tfinger, to);
    case SDL_CONTROLLERBUTTONDOWN:
    case SDL_CONTROLLERBUTTONUP:
        return translate_pad_button(&from->cbutton, to);
    case SDL_CONTROLLERAXISMOTION:
        return translate_pad_axis(input, &from->caxis, to);
    case SDL_CONTROLLERDEVICEADDED: /* `which` is a device index here, and an instance id below */
        open_gamepad(input, from->cdevice.which);
        return false;
    case SDL_CONTROLLERDEVICEREMOVED:
        close_gamepad(input, SDL_GameControllerFromInstanceID(from->cdevice.which));
        to->kind = HC_EVENT_RELEASE;
        return true;
    default:
        return false;
    }
}
