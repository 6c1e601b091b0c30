#include "runtime/post/gradients.h"

#include "runtime/post/dither_lanes.h"

#define HAZE_START 0.6f /* of the way through the fog, where faces are too faint to keep flat */

static void mark(const void *context, hc_tile *tile) {
    const hc_gradient_marker *marker = context;
    const size_t strips = (size_t)(tile->area.width + HC_STRIP_WIDTH - 1) / HC_STRIP_WIDTH;
    HC_LANES_PICK(hc_mark_farther, marker->simd)
    (tile->color, tile->depth, strips * HC_STRIP_PIXELS, marker->depth);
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

/* Without a sky, what lies behind everything is one flat colour, unless an effect paints on it. */
void hc_mark_gradients(hc_gradient_marker *marker, hc_renderer *renderer) {
    const hc_frame *frame = hc_renderer_frame(renderer);
    *marker = (hc_gradient_marker){hc_renderer_path(renderer), depth_of_haze(&frame->air)};
    if (hc_has_sky(&frame->air) || frame->effect_count > 0) {
        hc_frame_add_effect(renderer, HC_EFFECT_POST, mark, marker);
    }
}
