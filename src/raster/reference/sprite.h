/* Which pixels a sprite covers, and what it shows at each: the nearest texel, times its tint. */
#ifndef HC_RASTER_REFERENCE_SPRITE_H
#define HC_RASTER_REFERENCE_SPRITE_H

#include "raster/frame.h"

static inline int32_t hc_sprite_end(int start, int length, int limit) {
    const int64_t end = (int64_t)start + length;
    return end < limit ? (int32_t)end : limit;
}

static inline hc_box hc_sprite_box(const hc_viewport *viewport, const hc_draw *sprite) {
    const hc_rect t = sprite->target;
    return (hc_box){hc_maxi(t.x, 0), hc_maxi(t.y, 0), hc_sprite_end(t.x, t.width, viewport->width),
                    hc_sprite_end(t.y, t.height, viewport->height)};
}

/* The image's column under the centre of a pixel in the box, and likewise its row: floor((x + 1/2)
 * * source width / target width), counted in half pixels so that it is exact. */
static inline int32_t hc_sprite_column(const hc_draw *sprite, int x) {
    const int64_t halves = 2 * ((int64_t)x - sprite->target.x) + 1;
    return sprite->source.x +
           (int32_t)(halves * sprite->source.width / (2 * (int64_t)sprite->target.width));
}

static inline const uint32_t *hc_sprite_row(const hc_draw *sprite, int y) {
    const int64_t halves = 2 * ((int64_t)y - sprite->target.y) + 1;
    const int64_t row =
        sprite->source.y + halves * sprite->source.height / (2 * (int64_t)sprite->target.height);
    return &sprite->image.pixels[row * sprite->image.width];
}

/* One channel of the sprite's colour as a weight, 0 to 256. */
static inline uint32_t hc_sprite_tint(const hc_draw *sprite, int shift) {
    const uint32_t channel = sprite->color >> shift & 255;
    return channel + (channel >> 7);
}

static inline uint32_t hc_sprite_color(const hc_draw *sprite, int x, int y) {
    if (!sprite->image.pixels) {
        return sprite->color;
    }
    const uint32_t pixel = hc_sprite_row(sprite, y)[hc_sprite_column(sprite, x)];
    uint32_t color = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        color |= ((pixel >> shift & 255) * hc_sprite_tint(sprite, shift) + 128) >> 8 << shift;
    }
    return color;
}

#endif
