#include "runtime/post/copper.h"

#include "base/color.h"

#define STEP 17           /* between the 16 levels of a channel */
#define LEAST_RANGE 34.0f /* of 255: two bands */

static const float BAR_MIDDLE = 2.0f, BAR_EDGE = 0.35f; /* these multiply its colour */

/* `down` is from 0 at the top of the picture to 1 at the bottom. */
static hc_rgb color_at(const hc_copper *copper, float down) {
    const float place = hc_clampf(down, 0.0f, 1.0f) * (HC_COPPER_NODES - 1);
    const int above = hc_mini((int)place, HC_COPPER_NODES - 2);
    return hc_rgb_lerp(copper->nodes[above], copper->nodes[above + 1], place - (float)above);
}

/* Each direction is projected, as a point at infinity, to find its row. */
static void paint_rows(const void *context, hc_sky_samples *samples) {
    const hc_copper *copper = context;
    const float *m = copper->view_projection.m;
    for (int i = 0; i < samples->count; i++) {
        const float y = m[1] * samples->x[i] + m[5] * samples->y[i] + m[9] * samples->z[i];
        const float w = m[3] * samples->x[i] + m[7] * samples->y[i] + m[11] * samples->z[i];
        const hc_rgb color = color_at(copper, 0.5f - 0.5f * y / hc_maxf(w, HC_LEAST_W));
        samples->r[i] = color.r;
        samples->g[i] = color.g;
        samples->b[i] = color.b;
    }
}

/* The most by which a channel of any stop differs from the first's. */
static float range_of(const hc_sky *sky) {
    float range = 0.0f;
    for (size_t i = 1; i < sky->stop_count; i++) {
        const hc_rgb apart = hc_rgb_add_scaled(hc_rgb_of(sky->stops[i].color, 255.0f),
                                               hc_rgb_of(sky->stops[0].color, 255.0f), -1.0f);
        range = hc_maxf(hc_maxf(range, fabsf(apart.r)), hc_maxf(fabsf(apart.g), fabsf(apart.b)));
    }
    return range;
}

/* A backdrop too even to make bands gets a copper bar instead: bright in the middle of the screen,
 * and dark at the top and the bottom. */
static hc_rgb bar_at(const hc_sky *sky, int node) {
    const float off_centre = fabsf(2.0f * (float)node / (HC_COPPER_NODES - 1) - 1.0f);
    return hc_rgb_scale(hc_sky_gradient_at(sky, 0.0f), hc_lerpf(BAR_MIDDLE, BAR_EDGE, off_centre));
}

void hc_copper_take_sky(hc_copper *copper, hc_renderer *renderer) {
    hc_frame *frame = hc_renderer_frame(renderer);
    hc_atmosphere *air = &frame->air;
    const float range = range_of(&air->sky);
    copper->on = range > 0.0f && air->rays.length[0] > 0.0f; /* the camera has perspective */
    if (!copper->on) {
        return;
    }
    copper->view_projection = frame->view_projection;
    for (int i = 0; i < HC_COPPER_NODES; i++) {
        const int y = i * frame->viewport.height / (HC_COPPER_NODES - 1);
        const hc_vec3 direction = hc_ray_direction(&air->rays, frame->viewport.width / 2, y);
        copper->nodes[i] = range < LEAST_RANGE && !hc_has_fog(air)
                               ? bar_at(&air->sky, i)
                               : hc_sky_gradient_at(&air->sky, direction.y);
    }
    air->sky.glow_count = 0;
    hc_frame_paint_sky(renderer, paint_rows, copper);
}

uint32_t hc_copper_sky_at(const hc_copper *copper, int y, int height) {
    return hc_color_light(0xFF010101u, color_at(copper, ((float)y + 0.5f) / (float)height));
}

/* To the nearest, for a value that is no further below 0 than 256 times the divisor. */
static int32_t divide(int32_t value, int32_t divisor) {
    return (value + 256 * divisor + divisor / 2) / divisor - 256;
}

/* The differences between the channels are rounded first, and then their mean. Rounding each by
 * itself would make the hue wobble from band to band. */
uint32_t hc_copper_band(uint32_t sky) {
    const int32_t red = (int32_t)(sky >> 16 & 255);
    const int32_t green = (int32_t)(sky >> 8 & 255);
    const int32_t blue = (int32_t)(sky & 255);
    const int32_t over[3] = {divide(red - green, STEP), 0, divide(blue - green, STEP)};
    const int32_t base = divide(red + green + blue - STEP * (over[0] + over[2]), 3 * STEP);
    uint32_t band = 0xFF;
    for (int i = 0; i < 3; i++) {
        band = band << 8 | (uint32_t)hc_clampi((base + over[i]) * STEP, 0, 255);
    }
    return band;
}
