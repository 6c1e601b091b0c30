#include "platform/surface.h"

#include <string.h>

enum {
    MAX_CHANNEL_BITS = 16,
    CHANNEL_LEVELS = 256
};

static bool channel_fits(const hc_surface *surface, hc_channel_layout channel, int least_bits) {
    return channel.bits >= least_bits && channel.bits <= MAX_CHANNEL_BITS && channel.offset >= 0 &&
           channel.offset <= surface->pixel_bytes * 8 - channel.bits;
}

bool hc_surface_supported(const hc_surface *surface) {
    return surface->pixel_bytes >= 2 && surface->pixel_bytes <= 4 &&
           channel_fits(surface, surface->red, 1) && channel_fits(surface, surface->green, 1) &&
           channel_fits(surface, surface->blue, 1) && channel_fits(surface, surface->alpha, 0);
}

/* Look-up tables of what each level of red, green and blue adds to a pixel. Red's carries the
 * alpha. */
typedef struct packing {
    uint32_t red[CHANNEL_LEVELS], green[CHANNEL_LEVELS], blue[CHANNEL_LEVELS];
} packing;

/* Widens a level to 16 bits by bit replication, so that 255 stays full, and keeps the top bits. */
static uint32_t pack_channel(hc_channel_layout channel, uint32_t level) {
    const uint32_t wide = level << 8 | level;
    return channel.bits ? wide >> (MAX_CHANNEL_BITS - channel.bits) << channel.offset : 0;
}

static void make_packing(const hc_surface *surface, packing *tables) {
    for (uint32_t level = 0; level < CHANNEL_LEVELS; level++) {
        tables->red[level] = pack_channel(surface->red, level) | pack_channel(surface->alpha, 255);
        tables->green[level] = pack_channel(surface->green, level);
        tables->blue[level] = pack_channel(surface->blue, level);
    }
}

static bool is_byte_at(hc_channel_layout channel, int offset) {
    return channel.offset == offset && channel.bits == 8;
}

static bool is_our_format(const hc_surface *surface) {
    return surface->pixel_bytes == 4 && is_byte_at(surface->red, 16) &&
           is_byte_at(surface->green, 8) && is_byte_at(surface->blue, 0);
}

/* The low three bytes of a pixel come first in memory on a little-endian host, and last otherwise.
 */
static void store_three_bytes(uint8_t *to, uint32_t pixel) {
    const uint32_t one = 1;
    uint8_t first_byte = 0;
    memcpy(&first_byte, &one, 1);
    memcpy(to, (const uint8_t *)&pixel + !first_byte, 3);
}

/* `line` may be the same memory as `row`, since no pixel grows. */
static void pack_row(const hc_surface *surface, const packing *tables, const uint32_t *row,
                     uint8_t *line) {
    const int width = surface->width;
    const int pixel_bytes = surface->pixel_bytes;
    for (int x = 0; x < width; x++, line += pixel_bytes) {
        const uint32_t pixel = tables->red[row[x] >> 16 & 255] | tables->green[row[x] >> 8 & 255] |
                               tables->blue[row[x] & 255];
        const uint16_t narrow = (uint16_t)pixel;
        if (pixel_bytes == 2) {
            memcpy(line, &narrow, sizeof narrow);
        } else if (pixel_bytes == 3) {
            store_three_bytes(line, pixel);
        } else {
            memcpy(line, &pixel, sizeof pixel);
        }
    }
}

/* Nearest-neighbour scaling: the pixel, of `from` in a line, that is under the centre of one of
 * `to`. It is floor((index + 0.5) * from / to), in integers. */
static int nearest(int index, int from, int to) {
    return (2 * index + 1) * from / (2 * to);
}

/* A source row is scaled and packed once, however many lines of the display repeat it. */
void hc_surface_show(const hc_surface *surface, const hc_image *picture) {
    uint16_t columns[HC_MAX_SIZE];
    uint32_t scratch[HC_MAX_SIZE];
    packing tables;
    const int width = surface->width;
    make_packing(surface, &tables);
    for (int x = 0; x < width; x++) {
        columns[x] = (uint16_t)nearest(x, picture->width, width);
    }
    const uint32_t *line = scratch;
    int line_y = -1;
    for (int y = 0; y < surface->height; y++) {
        const int source_y = nearest(y, picture->height, surface->height);
        if (source_y != line_y) {
            line_y = source_y;
            line = picture->pixels + (size_t)source_y * (size_t)picture->width;
            if (picture->width != width) {
                for (int x = 0; x < width; x++) {
                    scratch[x] = line[columns[x]];
                }
                line = scratch;
            }
            if (!is_our_format(surface)) {
                pack_row(surface, &tables, line, (uint8_t *)scratch);
                line = scratch;
            }
        }
        memcpy(surface->memory + (size_t)y * surface->line_bytes, line,
               (size_t)width * (size_t)surface->pixel_bytes);
    }
}
