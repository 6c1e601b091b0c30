/* The Linux framebuffer: the whole screen of a machine that has no display server. */
#include "base/error.h"
#include "platform/display.h"

#ifdef __linux__
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/memory.h"
#include "platform/clock.h"
#include "platform/linux/evdev.h"
#include "platform/surface.h"

#define DEFAULT_DEVICE "/dev/fb0"
#define CHECK_INTERVAL_S 1.0 /* between looks for new input devices */

typedef struct fbdev_display {
    hc_display base;
    const char *path;
    int file;    /* -1 while the framebuffer is away */
    int console; /* -1 unless we took it out of text mode */
    struct fb_var_screeninfo mode;
    void *mapping;
    size_t mapping_bytes;
    hc_surface surface;
    hc_evdev input;
    double next_check_s;
} fbdev_display;

/* The screen ------------------------------------------------------------------------------- */

static void detach(fbdev_display *display) {
    if (display->mapping) {
        munmap(display->mapping, display->mapping_bytes);
        display->mapping = NULL;
    }
    if (display->file >= 0) {
        close(display->file);
        display->file = -1;
    }
}

static hc_channel_layout layout_of(struct fb_bitfield field) {
    return (hc_channel_layout){.offset = (int)field.offset, .bits = (int)field.length};
}

static bool describe(fbdev_display *display, const struct fb_fix_screeninfo *fixed,
                     hc_error *error) {
    const struct fb_var_screeninfo *mode = &display->mode;
    const int pixel_bytes = (int)(mode->bits_per_pixel + 7) / 8;
    const size_t packed_line = (size_t)mode->xres_virtual * (size_t)pixel_bytes;
    display->surface =
        (hc_surface){.width = (int)mode->xres,
                     .height = (int)mode->yres,
                     .line_bytes = fixed->line_length ? fixed->line_length : packed_line,
                     .pixel_bytes = pixel_bytes,
                     .red = layout_of(mode->red),
                     .green = layout_of(mode->green),
                     .blue = layout_of(mode->blue),
                     .alpha = layout_of(mode->transp)};
    if (fixed->type != FB_TYPE_PACKED_PIXELS || fixed->visual != FB_VISUAL_TRUECOLOR ||
        !hc_surface_supported(&display->surface)) {
        return hc_fail(error, HC_ERROR_UNSUPPORTED,
                       "%s is in a %u-bit mode; true colour in 16, 24 or 32 bits is needed",
                       display->path, mode->bits_per_pixel);
    }
    if (mode->xres < 1 || mode->yres < 1 || mode->xres > HC_MAX_SIZE || mode->yres > HC_MAX_SIZE) {
        return hc_fail(error, HC_ERROR_LIMIT, "%s is %ux%u; a side may be 1 to %d pixels",
                       display->path, mode->xres, mode->yres, HC_MAX_SIZE);
    }
    return true;
}

static bool map_screen(fbdev_display *display, const struct fb_fix_screeninfo *fixed,
                       hc_error *error) {
    hc_surface *surface = &display->surface;
    const size_t corner = display->mode.yoffset * surface->line_bytes +
                          display->mode.xoffset * (size_t)surface->pixel_bytes;
    const size_t end = corner + (size_t)(surface->height - 1) * surface->line_bytes +
                       (size_t)(surface->width * surface->pixel_bytes);
    if (end > fixed->smem_len) {
        return hc_fail(error, HC_ERROR_IO, "%s has too little memory for its mode", display->path);
    }
    /* A mapping starts at a page, which the memory may not. */
    const size_t page_offset = fixed->smem_start % (size_t)sysconf(_SC_PAGESIZE);
    void *mapping =
        mmap(NULL, page_offset + end, PROT_READ | PROT_WRITE, MAP_SHARED, display->file, 0);
    if (mapping == MAP_FAILED) {
        return hc_fail(error, HC_ERROR_IO, "%s cannot be mapped: %s", display->path,
                       strerror(errno));
    }
    display->mapping = mapping;
    display->mapping_bytes = page_offset + end;
    surface->memory = (uint8_t *)mapping + page_offset + corner;
    display->base.width = surface->width;
    display->base.height = surface->height;
    return true;
}

static bool attach(fbdev_display *display, hc_error *error) {
    display->file = open(display->path, O_RDWR | O_CLOEXEC);
    if (display->file < 0) {
        return hc_fail(error, HC_ERROR_IO, "%s cannot be opened: %s%s", display->path,
                       strerror(errno), errno == EACCES ? " (join the group 'video')" : "");
    }
    struct fb_fix_screeninfo fixed;
    if (ioctl(display->file, FBIOGET_VSCREENINFO, &display->mode) != 0 ||
        ioctl(display->file, FBIOGET_FSCREENINFO, &fixed) != 0) {
        return hc_fail(error, HC_ERROR_IO, "%s is not a framebuffer", display->path);
    }
    (void)ioctl(display->file, FBIOBLANK, FB_BLANK_UNBLANK);
    return describe(display, &fixed, error) && map_screen(display, &fixed, error);
}

/* The fields before `activate` are those that give the size and the pixel format. */
static bool mode_unchanged(const fbdev_display *display) {
    struct fb_var_screeninfo mode;
    return display->file >= 0 && ioctl(display->file, FBIOGET_VSCREENINFO, &mode) == 0 &&
           memcmp(&mode, &display->mode, offsetof(struct fb_var_screeninfo, activate)) == 0;
}

/* A new mode, or a driver that takes over during boot, means mapping the screen again. Until that
 * works the display counts as hidden. Returns whether it was mapped again. */
static bool follow_mode(fbdev_display *display) {
    if (mode_unchanged(display)) {
        return false;
    }
    detach(display);
    display->base.hidden = !attach(display, NULL);
    if (display->base.hidden) {
        detach(display);
    }
    return !display->base.hidden;
}

/* The console ------------------------------------------------------------------------------ */

/* Stops the kernel from drawing text and a cursor over the picture. */
static int take_console(void) {
    static const char *const paths[] = {"/dev/tty", "/dev/tty0"};
    for (size_t i = 0; i < HC_COUNT(paths); i++) {
        const int console = open(paths[i], O_RDWR | O_NOCTTY | O_CLOEXEC);
        if (console >= 0 && ioctl(console, KDSETMODE, KD_GRAPHICS) == 0) {
            return console;
        }
        if (console >= 0) {
            close(console);
        }
    }
    return -1;
}

/* Going back to text mode repaints the console. Without one, the screen is left black. */
static void restore_console(fbdev_display *display) {
    uint32_t black = 0xFF000000u;
    if (display->mapping && mode_unchanged(display)) {
        hc_surface_show(&display->surface, &(hc_image){.pixels = &black, .width = 1, .height = 1});
    }
    if (display->console >= 0) {
        (void)ioctl(display->console, KDSETMODE, KD_TEXT);
        close(display->console);
    }
}

/* The display ------------------------------------------------------------------------------ */

static bool poll_event(hc_display *base, hc_event *event) {
    fbdev_display *display = (fbdev_display *)base;
    const double now_s = hc_clock_now_s();
    if (now_s >= display->next_check_s) {
        display->next_check_s = now_s + CHECK_INTERVAL_S;
        hc_evdev_scan(&display->input);
        if (follow_mode(display)) {
            *event = (hc_event){.kind = HC_EVENT_REDRAW};
            return true;
        }
    }
    return hc_evdev_poll(&display->input, base, event);
}

static bool present(hc_display *base, const hc_image *picture, hc_error *error) {
    (void)error;
    const fbdev_display *display = (fbdev_display *)base;
    if (mode_unchanged(display)) {
        hc_surface_show(&display->surface, picture);
    }
    return true;
}

static void close_display(hc_display *base) {
    fbdev_display *display = (fbdev_display *)base;
    restore_console(display);
    detach(display);
    hc_evdev_close(&display->input);
    free(display);
}

hc_display *hc_fbdev_display_open(hc_error *error) {
    fbdev_display *display = hc_allocate(1, sizeof *display, error);
    if (!display) {
        return NULL;
    }
    const char *named = getenv("FRAMEBUFFER");
    display->base = (hc_display){
        .fullscreen = true, .poll = poll_event, .present = present, .close = close_display};
    display->path = named && *named ? named : DEFAULT_DEVICE;
    display->console = -1;
    if (!attach(display, error)) {
        close_display(&display->base);
        return NULL;
    }
    display->console = take_console();
    return &display->base;
}

#else

hc_display *hc_fbdev_display_open(hc_error *error) {
    hc_error_set(error, HC_ERROR_UNSUPPORTED, "only Linux has a framebuffer device");
    return NULL;
}

#endif
