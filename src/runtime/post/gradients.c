#include "runtime/post/gradients.h"

#include <string.h>

#include "base/color.h"
#include "runtime/post/depth_lanes.h"
#include "runtime/post/dither.h"

#define HAZE_START 0.6f /* of the way through the fog, where faces are too faint to keep flat */

static void mark(const void *context, hc_tile *tile) {
    const hc_gradient_marker *marker = context;
    HC_LANES_PICK(hc_mark_farther, marker->simd)(tile, marker->depth);
}

/* Thin strokes are lost among the dots of a dither. */
static void darken_behind(const hc_draw *letter, hc_tile *tile) {
    const hc_rect area = tile->area;
    const hc_rect at = letter->target;
    const int64_t right = (int64_t)at.x + at.width - area.x;
    const int64_t bottom = (int64_t)at.y + at.height - area.y;
    for (int y = hc_maxi(at.y, area.y + 1) - area.y - 1; y <= bottom && y < area.height; y++) {
        for (int x = hc_maxi(at.x, area.x + 1) - area.x - 1; x <= right && x < area.width; x++) {
            uint32_t *color = &tile->color[hc_tile_index(x, y)];
            *color = hc_color_mix(*color, HC_OPAQUE, hc_color_weight(letter->color));
        }
    }
}

static bool is_pale_letter(const hc_draw *draw) {
    return draw->shape == HC_SHAPE_SPRITE && hc_luma(draw->color) >= 128 && draw->label.name &&
           strcmp(draw->label.name, "text") == 0;
}

static void outline(const void *context, hc_tile *tile) {
    const hc_gradient_marker *marker = context;
    HC_LANES_PICK(hc_outline_tile, marker->simd)(tile, marker->depth);
    for (size_t i = 0; i < marker->frame->draw_count; i++) {
        const hc_draw *draw = &marker->frame->draws[i];
        if (draw->target.x <= tile->area.x + HC_TILE_SIZE && is_pale_letter(draw)) {
            darken_behind(draw, tile);
        }
    }
}

/* It is measured straight ahead, where the distance is w. */
static float depth_of_haze(const hc_atmosphere *air) {
    const float distance = hc_lerpf(air->fog.start, air->fog.end, HAZE_START);
    const hc_rays *rays = &air->rays;
    if (!hc_has_fog(air) || !(distance > 0.0f) || !(rays->inverse_w_per_depth > 0.0f)) {
        return HC_EMPTY_DEPTH / 2;
    }
    return (1.0f / distance - rays->inverse_w.value) / rays->inverse_w_per_depth;
}

static void add(hc_gradient_marker *marker, hc_renderer *renderer, hc_effect *effect) {
    *marker = (hc_gradient_marker){.frame = hc_renderer_frame(renderer),
                                   .simd = hc_renderer_path(renderer),
                                   .depth = depth_of_haze(&hc_renderer_frame(renderer)->air)};
    hc_frame_add_effect(renderer, HC_EFFECT_POST, effect, marker);
}

void hc_outline_shapes(hc_gradient_marker *marker, hc_renderer *renderer) {
    add(marker, renderer, outline);
}

/* Without a sky, what lies behind everything is one flat colour, unless an effect paints on it. */
void hc_mark_gradients(hc_gradient_marker *marker, hc_renderer *renderer) {
    const hc_frame *frame = hc_renderer_frame(renderer);
    if (hc_has_sky(&frame->air) || frame->effect_count > 0) {
        add(marker, renderer, mark);
    }
}
