/* Hashing and comparing images, as halcyon/image.h and halcyon/compare.h declare them. */
#include "halcyon/image.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "halcyon/compare.h"

/* Independent running hashes, so that their multiplications overlap in the CPU. */
enum {
    STREAMS = 8
};

/* A multiply, which carries changes up, and an xorshift, which carries them down. It is one-to-one
 * in both arguments, so a change to one pixel always changes its stream. */
static uint64_t absorb(uint64_t state, uint64_t value) {
    state = (state ^ value) * HC_GOLDEN_64;
    return state ^ state >> 29;
}

uint64_t hc_image_hash(const hc_image *image) {
    const size_t count = (size_t)image->width * (size_t)image->height;
    const uint32_t *pixels = image->pixels;
    uint64_t streams[STREAMS] = {0};
    size_t i = 0;
    for (; count - i >= 2 * (size_t)STREAMS; i += 2 * (size_t)STREAMS) {
#pragma GCC unroll 8
        for (size_t s = 0; s < STREAMS; s++) {
            const uint32_t *pair = &pixels[i + 2 * s];
            streams[s] = absorb(streams[s], pair[0] | (uint64_t)pair[1] << 32);
        }
    }
    uint64_t hash = hc_hash2(0, image->width, image->height);
    for (; i < count; i++) {
        hash = absorb(hash, pixels[i]);
    }
    for (size_t s = 0; s < STREAMS; s++) {
        hash = hc_mix64(hash ^ streams[s]);
    }
    return hash;
}

/* Comparing ------------------------------------------------------------------------------- */

#define DIFFERENT_COLOR 0xFFF01038U
#define IGNORED_COLOR 0xFF4080FFU

enum {
    WIDEST_GAP = 255,
    FADING = 176, /* weights, of 256 */
    IGNORED_TINT = 80
};

static bool has_pixel(const hc_image *image, int x, int y) {
    return x < image->width && y < image->height;
}

static uint32_t pixel_at(const hc_image *image, int x, int y) {
    return image->pixels[(size_t)y * (size_t)image->width + (size_t)x];
}

static bool is_ignored(const hc_compare_desc *desc, int64_t x, int64_t y) {
    for (size_t i = 0; desc && i < desc->ignored_count; i++) {
        const hc_rect *box = &desc->ignored[i];
        if (x >= box->x && x - box->x < box->width && y >= box->y && y - box->y < box->height) {
            return true;
        }
    }
    return false;
}

/* How far apart the pictures are at a pixel; 0 if it does not count as different. */
static int gap_at(const hc_image *a, const hc_image *b, const hc_compare_desc *desc, int x, int y) {
    if (!has_pixel(a, x, y) || !has_pixel(b, x, y)) {
        return has_pixel(a, x, y) || has_pixel(b, x, y) ? WIDEST_GAP : 0;
    }
    uint32_t first = pixel_at(a, x, y);
    uint32_t second = pixel_at(b, x, y);
    int gap = 0;
    for (; first != second; first >>= 8, second >>= 8) {
        gap = hc_maxi(gap, abs((int)(first & 0xFF) - (int)(second & 0xFF)));
    }
    return gap > (desc ? desc->tolerance : 0) && !is_ignored(desc, x, y) ? gap : 0;
}

/* Pixels come in reading order, so the box never grows upwards. */
static void add_pixel(hc_difference *difference, int x, int y, int gap) {
    hc_rect *box = &difference->box;
    if (difference->count++ == 0) {
        *box = (hc_rect){x, y, 1, 1};
    }
    const int right = hc_maxi(box->x + box->width, x + 1);
    box->x = hc_mini(x, box->x);
    box->width = right - box->x;
    box->height = y + 1 - box->y;
    difference->greatest = hc_maxi(difference->greatest, gap);
}

bool hc_image_compare(const hc_image *a, const hc_image *b, const hc_compare_desc *desc,
                      hc_difference *difference) {
    hc_difference found = {0};
    for (int y = 0; y < hc_maxi(a->height, b->height); y++) {
        for (int x = 0; x < hc_maxi(a->width, b->width); x++) {
            const int gap = gap_at(a, b, desc, x, y);
            if (gap > 0) {
                add_pixel(&found, x, y, gap);
            }
        }
    }
    if (difference) {
        *difference = found;
    }
    return found.count == 0 && a->width == b->width && a->height == b->height;
}

/* Pale grey, from a rough luma: (red + 2 green + blue) / 4. */
static uint32_t faded(uint32_t color) {
    const uint32_t grey = ((color >> 16 & 0xFF) + 2 * (color >> 8 & 0xFF) + (color & 0xFF)) / 4;
    return hc_color_mix(HC_OPAQUE | grey * 0x010101U, HC_WHITE, FADING);
}

static uint32_t shown_at(const hc_image *a, const hc_image *b, const hc_compare_desc *desc, int x,
                         int y) {
    if (gap_at(a, b, desc, x, y) > 0) {
        return DIFFERENT_COLOR;
    }
    const uint32_t color = has_pixel(a, x, y) ? faded(pixel_at(a, x, y)) : HC_WHITE;
    return is_ignored(desc, x, y) ? hc_color_mix(color, IGNORED_COLOR, IGNORED_TINT) : color;
}

bool hc_image_show_difference(const hc_image *a, const hc_image *b, const hc_compare_desc *desc,
                              hc_image *picture, hc_error *error) {
    const int width = hc_maxi(a->width, b->width);
    const int height = hc_maxi(a->height, b->height);
    uint32_t *pixels = hc_allocate((size_t)width * (size_t)height, sizeof *pixels, error);
    if (!pixels) {
        *picture = (hc_image){0};
        return false;
    }
    *picture = (hc_image){pixels, width, height};
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            *pixels++ = shown_at(a, b, desc, x, y);
        }
    }
    return true;
}
