#include "runtime/post/look.h"

#include <stddef.h>

#include "base/maths.h"

const char *const hc_stereo_names[] = {"off", "side-by-side", "anaglyph", NULL};

const char *const hc_look_names[] = {"off", "console",   "amiga",  "handheld",
                                     "cga", "macintosh", "arcade", NULL};

/* In the order of their names. */
const hc_named_look hc_named_looks[] = {
    {.palette = "off"},
    {.palette = "rgb555", .lines = 240, .whole_pixels = true},
    {.palette = "32", .lines = 256, .flat = true, .copper = true},
    {.palette = "lcd", .lines = 144, .flat = true, .outlines = true, .screen = HC_SCREEN_LCD},
    {.palette = "cga", .lines = 200, .flat = true, .outlines = true},
    {.palette = "paper", .lines = 342, .flat = true, .outlines = true},
    {.palette = "off", .lines = 224, .flat = true, .screen = HC_SCREEN_TUBE, .scanlines = true},
};

/* Pixels are a whole number of the screen's, or the dither would show moire. So the number of
 * lines is only the nearest that can be had. */
hc_look hc_look_over(hc_look own, const hc_named_look *named, int width, int height) {
    if (own.pixel == 1 && named->lines) {
        own.pixel = hc_maxi((hc_mini(width, height) + (named->lines - 1) / 2) / named->lines, 1);
    }
    own.scanlines |= named->scanlines;
    own.screen = named->screen;
    return own;
}
