#include "platform/display.h"

#include <stdlib.h>

#include "base/error.h"

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

static bool on_bare_console(void) {
#ifdef __linux__
    const bool linux_kernel = true;
#else
    const bool linux_kernel = false;
#endif
    return linux_kernel && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") &&
           !is_set("SDL_VIDEODRIVER");
}

hc_display *hc_display_open(const hc_display_desc *desc, hc_error *error) {
    if (desc->kind == HC_DISPLAY_FBDEV) {
        return hc_fbdev_display_open(error);
    }
    if (desc->kind == HC_DISPLAY_SDL || !on_bare_console()) {
        return hc_sdl_display_open(desc, error);
    }
    hc_error cause = {0};
    hc_display *display = hc_fbdev_display_open(&cause);
    if (!display) {
        hc_error_set(error, cause.code,
                     "no display: DISPLAY is not set, and %s; `halcyon render dream -o a.png` "
                     "draws without one",
                     cause.message);
    }
    return display;
}
