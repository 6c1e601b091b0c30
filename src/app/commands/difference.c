#include "app/commands/difference.h"

#include "halcyon/png.h"

void hc_difference_describe(const hc_image *a, const hc_image *b, const hc_difference *difference,
                            hc_string *out) {
    const hc_rect *box = &difference->box;
    const bool same_size = a->width == b->width && a->height == b->height;
    if (!same_size) {
        hc_string_format(out, "sizes differ, %dx%d and %dx%d; ", a->width, a->height, b->width,
                         b->height);
    }
    hc_string_format(out, "%lu %s in the box %d,%d,%d,%d", (unsigned long)difference->count,
                     difference->count == 1 ? "pixel differs" : "pixels differ", box->x, box->y,
                     box->width, box->height);
    if (same_size) {
        hc_string_format(out, ", by at most %d of 255", difference->greatest);
    }
}

bool hc_difference_write(const hc_image *a, const hc_image *b, const hc_compare_desc *desc,
                         const char *path, hc_error *error) {
    hc_image picture;
    const bool written = hc_image_show_difference(a, b, desc, &picture, error) &&
                         hc_png_write(path, &picture, error);
    hc_image_free(&picture);
    return written;
}
