#include "runtime/post/gradients.h"

#include "runtime/post/depth_lanes.h"

#define HAZE_START 0.6f /* of the way through the fog, where faces are too faint to keep flat */

static void mark(const void *context, hc_tile *tile) {
    const hc_gradient_marker *marker = context;
    HC_LANES_PICK(hc_mark_farther, marker->simd)(tile, marker->depth);
}

static void outline(const void *context, hc_tile *tile) {
    const hc_gradient_marker *marker = context;
    HC_LANES_PICK(hc_outline_tile, marker->simd)(tile, marker->depth);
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
    *marker = (hc_gradient_marker){.simd = hc_renderer_path(renderer),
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
