/* SDL's parts, started and stopped apart, so that sound and picture can each do without the other.
 */
#ifndef HC_PLATFORM_SDL_SYSTEM_H
#define HC_PLATFORM_SDL_SYSTEM_H

#include <SDL.h>
#include <stdbool.h>

static inline bool hc_sdl_start(Uint32 part) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1"); /* platform/signals.h has them */
    return SDL_InitSubSystem(part) == 0;
}

static inline void hc_sdl_stop(Uint32 parts) {
    SDL_QuitSubSystem(parts);
    if (!SDL_WasInit(SDL_INIT_VIDEO | SDL_INIT_AUDIO)) {
        SDL_Quit();
    }
}

#endif
