/* The public text calls: they check their arguments, turn pixels into a canvas's dots, and keep a
 * font in the renderer so that the caller needs none. */
#include "base/error.h"
#include "base/memory.h"
#include "raster/frame.h"
#include "ui/font.h"

/* Bit budget: the longest text at the greatest scale spans 2^16 * 17 * 2^8 pixels, under 2^29. So
 * from further off than this it cannot reach the frame, and from nearer no sum overflows. */
enum {
    FARTHEST_PIXELS = 1 << 30
};

typedef struct layout {
    hc_canvas canvas;
    hc_text_style style;
    bool shadow;
} layout;

static void destroy_font(void *font) {
    hc_font_destroy(font);
}

static hc_font *font_of(hc_renderer *renderer, hc_error *error) {
    hc_attachment *slot = hc_renderer_font_slot(renderer);
    if (!slot->object) {
        *slot = (hc_attachment){.object = hc_font_create(error), .destroy = destroy_font};
    }
    return slot->object;
}

static const char *problem_with(const char *text, const hc_text_desc *desc) {
    if (!text) {
        return "text is NULL";
    }
    if (strlen(text) > HC_MAX_TEXT_BYTES) {
        return "the text is longer than HC_MAX_TEXT_BYTES";
    }
    if ((uint32_t)desc->align > HC_ALIGN_RIGHT) {
        return "align is not an hc_align";
    }
    if (desc->scale < 0 || desc->size < 0 || desc->wrap < 0) {
        return "scale, size or wrap is negative";
    }
    return NULL;
}

static bool lay_out(hc_renderer *renderer, const char *text, const hc_text_desc *given,
                    size_t given_size, layout *out, hc_error *error) {
    hc_text_desc desc;
    if (!hc_desc_copy(&desc, sizeof desc, given, given_size, error)) {
        return false;
    }
    const char *problem = problem_with(text, &desc);
    if (problem) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "%s", problem);
    }
    const hc_viewport *viewport = &hc_renderer_frame(renderer)->viewport;
    const int scale = desc.scale ? desc.scale : hc_canvas_scale(viewport->width, viewport->height);
    if ((int64_t)scale * hc_maxi(desc.size, 1) > HC_MAX_DRAW_SIZE) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "scale times size is over HC_MAX_DRAW_SIZE");
    }
    *out =
        (layout){.canvas = {.font = font_of(renderer, error), .renderer = renderer, .scale = scale},
                 .style = {.align = desc.align,
                           .size = desc.size,
                           .wrap = desc.wrap ? hc_maxi(desc.wrap / scale, 1) : 0},
                 .shadow = desc.shadow};
    return out->canvas.font != NULL;
}

void hc_draw_text_sized(hc_renderer *renderer, int x, int y, const char *text, uint32_t color,
                        const hc_text_desc *desc, size_t desc_size) {
    if (!renderer) {
        return;
    }
    hc_frame *frame = hc_renderer_frame(renderer);
    hc_error *error = hc_frame_first_error(frame);
    const size_t first_glyph = frame->draw_count;
    layout laid;
    if (!lay_out(renderer, text, desc, desc_size, &laid, error)) {
        hc_error_prefix(error, "hc_draw_text: ");
    } else if (color >> 24) {
        laid.style.color = color;
        hc_text_draw_at_pixel(&laid.canvas, hc_clampi(x, -FARTHEST_PIXELS, FARTHEST_PIXELS),
                              hc_clampi(y, -FARTHEST_PIXELS, FARTHEST_PIXELS), text, laid.style,
                              laid.shadow);
    }
    frame->last_call = first_glyph;
}

hc_extent hc_measure_text_sized(hc_renderer *renderer, const char *text, const hc_text_desc *desc,
                                size_t desc_size) {
    layout laid;
    if (!renderer || !lay_out(renderer, text, desc, desc_size, &laid, NULL)) {
        return (hc_extent){0, 0};
    }
    const hc_extent dots = hc_text_measure(laid.canvas.font, text, laid.style);
    return (hc_extent){dots.width * laid.canvas.scale, dots.height * laid.canvas.scale};
}
