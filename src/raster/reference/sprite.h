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

/* Along one axis, the texel under the centre of the target's nth pixel: floor((n + 1/2) * texels /
 * pixels), counted in half pixels so that it is exact. A flip counts n from the other end, so the
 * picture is the exact mirror image however it is stretched. */
static inline int32_t hc_sprite_texel(int64_t n, int64_t pixels, int64_t texels, bool flipped) {
    const int64_t halves = 2 * (flipped ? pixels - 1 - n : n) + 1;
    return (int32_t)(halves * texels / (2 * pixels));
}

/* These two are for a pixel in the box. */
static inline int32_t hc_sprite_column(const hc_draw *sprite, int x) {
    return hc_sprite_texel((int64_t)x - sprite->target.x, sprite->target.width,
                           sprite->texels.width, sprite->flips & HC_FLIP_X);
}

static inline const uint32_t *hc_sprite_row(const hc_draw *sprite, int y) {
    const int32_t row = hc_sprite_texel((int64_t)y - sprite->target.y, sprite->target.height,
                                        sprite->texels.height, sprite->flips & HC_FLIP_Y);
    return &sprite->texels.first[(size_t)row * sprite->texels.pitch];
}

static inline uint32_t hc_sprite_color(const hc_draw *sprite, int x, int y) {
    if (!sprite->texels.first) {
        return sprite->color;
    }
    return hc_tint(hc_sprite_row(sprite, y)[hc_sprite_column(sprite, x)], sprite->color);
}

#endif
