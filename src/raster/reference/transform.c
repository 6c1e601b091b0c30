#include "raster/reference/transform.h"

/* The guard band's width in frames: the greatest power of two within HC_GUARD_PIXELS a side. */
static float guard_factor(int size) {
    int factor = 2;
    while (factor * size <= HC_GUARD_PIXELS) {
        factor *= 2;
    }
    return (float)factor;
}

hc_viewport hc_viewport_of(int width, int height) {
    return (hc_viewport){.width = width,
                         .height = height,
                         .half_width = (float)(width * HC_HALF_PIXEL),
                         .half_height = (float)(height * HC_HALF_PIXEL),
                         .guard_x = guard_factor(width),
                         .guard_y = guard_factor(height)};
}

uint32_t hc_outcode(const hc_viewport *viewport, hc_vec4 clip) {
    const bool finite =
        isfinite(clip.x) && isfinite(clip.y) && isfinite(clip.z) && isfinite(clip.w);
    const bool beyond_guard =
        fabsf(clip.x) > viewport->guard_x * clip.w || fabsf(clip.y) > viewport->guard_y * clip.w;
    uint32_t code = 0;
    code |= clip.x < -clip.w ? HC_OUT_LEFT : 0;
    code |= clip.x > clip.w ? HC_OUT_RIGHT : 0;
    code |= clip.y < -clip.w ? HC_OUT_BOTTOM : 0;
    code |= clip.y > clip.w ? HC_OUT_TOP : 0;
    code |= clip.z > clip.w || clip.w < HC_LEAST_W ? HC_OUT_NEAR : 0;
    code |= clip.z < 0.0f ? HC_OUT_FAR : 0;
    code |= beyond_guard ? HC_OUT_GUARD : 0;
    code |= finite ? 0 : HC_OUT_NOT_FINITE;
    return code;
}

/* To the nearest sub-pixel, and of two equally near the even one. */
static int32_t snap(const hc_viewport *viewport, float position) {
    const uint32_t nearest = hc_float_bits(position + HC_ROUNDER) - hc_float_bits(HC_ROUNDER);
    return (int32_t)((nearest + viewport->dropped_bits / 2) & ~viewport->dropped_bits);
}

/* x/w and y/w run from -1 to 1 across the frame. Clip space has y up and the screen has it down. */
hc_vertex hc_project(const hc_viewport *viewport, hc_vec4 clip) {
    const float inverse_w = 1.0f / clip.w;
    return (hc_vertex){
        .x = snap(viewport, viewport->half_width + clip.x * inverse_w * viewport->half_width),
        .y = snap(viewport, viewport->half_height - clip.y * inverse_w * viewport->half_height),
        .depth = clip.z * inverse_w};
}
