/* Making the loop from the command line, and putting it away. */
#include "app/window/live.h"
#include "base/memory.h"
#include "base/suggest.h"
#include "base/text.h"

enum {
    KIOSK_FPS = 30
};

/* Leaves *index alone if the option is absent. */
static bool read_choice(const hc_options *options, const char *name, const char *const *choices,
                        size_t count, int *index, hc_error *error) {
    const char *value = hc_options_value(options, name);
    hc_suggestion names = {.typed = value};
    for (size_t i = 0; value && i < count; i++) {
        if (hc_text_equal(value, choices[i])) {
            *index = (int)i;
            return true;
        }
        hc_suggest(&names, choices[i]);
    }
    return !value || hc_suggestion_fail(&names, name, error);
}

bool hc_live_open(hc_live *live, const hc_options *options, bool kiosk, hc_error *error) {
    static const char *const displays[] = {
        [HC_DISPLAY_AUTO] = "auto", [HC_DISPLAY_SDL] = "sdl", [HC_DISPLAY_FBDEV] = "fbdev"};
    static const char *const switches[] = {"off", "on"};
    int display = HC_DISPLAY_AUTO;
    int governed = kiosk || hc_options_value(options, "--fps");
    live->fps = kiosk ? KIOSK_FPS : HC_TICKS_PER_SECOND;
    live->overlay.for_visitors = kiosk;
    if (!read_choice(options, "--display", displays, HC_COUNT(displays), &display, error) ||
        !read_choice(options, "--governor", switches, HC_COUNT(switches), &governed, error) ||
        !hc_options_whole(options, "--fps", 1, HC_TICKS_PER_SECOND, &live->fps, error) ||
        !hc_overlay_open(&live->overlay, options, "hints", error)) {
        return false;
    }
    live->governed = governed;
    live->display_desc = (hc_display_desc){.kind = (hc_display_kind)display,
                                           .width = HC_DEFAULT_WIDTH,
                                           .height = HC_DEFAULT_HEIGHT,
                                           .fullscreen = kiosk,
                                           .kiosk = kiosk};
    live->sound = hc_sound_device_create(error);
    return live->sound != NULL;
}

void hc_live_close(hc_live *live) {
    hc_sound_device_destroy(live->sound);
    if (live->display) {
        live->display->close(live->display);
    }
    hc_overlay_close(&live->overlay);
}
