/* SDL's events in our terms, and the gamepads that they come from. */
#ifndef HC_PLATFORM_SDL_EVENTS_H
#define HC_PLATFORM_SDL_EVENTS_H

#include <SDL.h>

#include "platform/display.h"

enum {
    HC_MAX_GAMEPADS = 8
};

/* Starts as zeros. */
typedef struct hc_sdl_input {
    SDL_GameController *gamepads[HC_MAX_GAMEPADS];
    bool triggers_down[2];
    unsigned modifiers; /* as of the last event taken; SDL's own state may be further on */
    char *dropped;      /* the last dropped file's path, which SDL allocated */
} hc_sdl_input;

/* False for an event that means nothing to us. Opens and closes gamepads as they come and go. */
bool hc_sdl_translate(hc_sdl_input *input, const hc_display *display, const SDL_Event *from,
                      hc_event *to);

void hc_sdl_input_close(hc_sdl_input *input);

#endif
