#include "raster/reference/resolve.h"

#include "base/color.h"

hc_atmosphere hc_atmosphere_of(const hc_frame_desc *desc, int width, int height) {
    const hc_fog *fog = &desc->fog;
    return (hc_atmosphere){.rays = hc_rays_of(&desc->view_projection, width, height),
                           .background = desc->background,
                           .sky = desc->sky,
                           .fog = *fog,
                           .fog_per_distance =
                               fog->end > fog->start ? 1.0f / (fog->end - fog->start) : 0.0f};
}

/* A piecewise linear gradient with no search for the right pair of stops, so that lanes can do the
 * same: start from the first colour, and move to each next one by as much of its interval as the
 * height has passed. */
hc_rgb hc_sky_gradient_at(const hc_sky *sky, float height) {
    hc_rgb color = hc_rgb_of(sky->stops[0].color, 255.0f);
    for (size_t i = 1; i < sky->stop_count; i++) {
        const hc_sky_stop low = sky->stops[i - 1];
        const hc_sky_stop high = sky->stops[i];
        const float passed = (height - low.height) * (1.0f / (high.height - low.height));
        color = hc_rgb_lerp(color, hc_rgb_of(high.color, 255.0f), hc_clampf(passed, 0.0f, 1.0f));
    }
    return color;
}

/* (r^2 / (r^2 + d^2))^2 for a glow of radius r: a bell that is 1 at the centre and 1/4 at d = r,
 * and needs no exponential. d is the straight distance between the two unit vectors, which is close
 * to the angle. */
static float glow_at(const hc_sky_glow *glow, hc_vec3 direction) {
    const hc_vec3 apart = hc_v3_sub(direction, hc_v3_normalize(glow->direction));
    const float area = glow->radius * glow->radius;
    const float root = area / hc_maxf(area + hc_v3_dot(apart, apart), FLT_MIN);
    return root * root;
}

static int32_t node_channel(float value) {
    return (int32_t)(hc_clampf(value, 0.0f, 255.0f) * HC_SKY_NODE_ONE + 0.5f);
}

static hc_rgb sky_at(const hc_sky *sky, hc_vec3 direction) {
    hc_rgb color = hc_sky_gradient_at(sky, direction.y);
    for (size_t i = 0; i < sky->glow_count; i++) {
        const hc_sky_glow *glow = &sky->glows[i];
        color = hc_rgb_add_scaled(color, hc_rgb_of(glow->color, 255.0f), glow_at(glow, direction));
    }
    return color;
}

void hc_sky_cell(const hc_atmosphere *air, int left, int top, hc_sky_node nodes[4]) {
    if (!hc_has_sky(air)) {
        memset(nodes, 0, 4 * sizeof *nodes);
        return;
    }
    hc_sky_samples samples;
    samples.count = 4;
    for (int corner = 0; corner < 4; corner++) {
        const hc_vec3 direction = hc_ray_direction(&air->rays, left + corner % 2 * HC_SKY_CELL,
                                                   top + corner / 2 * HC_SKY_CELL);
        const hc_rgb color = sky_at(&air->sky, direction);
        /* A painter works on whole vectors, so the corners are repeated to fill the widest. */
        for (int i = corner; i < HC_MAX_LANES; i += 4) {
            samples.x[i] = direction.x;
            samples.y[i] = direction.y;
            samples.z[i] = direction.z;
            samples.r[i] = color.r;
            samples.g[i] = color.g;
            samples.b[i] = color.b;
        }
    }
    if (air->painter) {
        air->painter(air->painter_context, &samples);
    }
    for (int i = 0; i < 4; i++) {
        nodes[i] = (hc_sky_node){
            {node_channel(samples.r[i]), node_channel(samples.g[i]), node_channel(samples.b[i])}};
    }
}

uint32_t hc_color_behind(const hc_atmosphere *air, const hc_sky_node nodes[4], int x, int y) {
    if (!hc_has_sky(air)) {
        return air->background;
    }
    const int32_t right = x % HC_SKY_CELL;
    const int32_t left = HC_SKY_CELL - right;
    const int32_t down = y % HC_SKY_CELL;
    uint32_t color = 0xFF;
    for (int c = 0; c < 3; c++) {
        const int32_t upper = nodes[0].channels[c] * left + nodes[1].channels[c] * right;
        const int32_t lower = nodes[2].channels[c] * left + nodes[3].channels[c] * right;
        const int32_t sum = upper * (HC_SKY_CELL - down) + lower * down;
        color = color << 8 | (uint32_t)(sum + HC_SKY_DITHER(x, y)) >> HC_SKY_SUM_BITS;
    }
    return color;
}

/* t runs from 0 at the fog's start to 1 at its end. `ease` bends the line, and keeps its ends: 0
 * gives t, and 1 gives 1 - (1 - t)^2. */
uint32_t hc_fog_weight(const hc_atmosphere *air, int x, int y, float depth) {
    const float distance = hc_ray_distance(&air->rays, x, y, depth);
    const float t = hc_clampf((distance - air->fog.start) * air->fog_per_distance, 0.0f, 1.0f);
    return hc_weight_of(t + air->fog.ease * t * (1.0f - t));
}

uint32_t hc_resolve_pixel(const hc_atmosphere *air, int x, int y, uint32_t color, float depth,
                          uint32_t behind) {
    if (!(depth > HC_EMPTY_DEPTH)) {
        return behind;
    }
    if (!hc_has_fog(air)) {
        return color;
    }
    const uint32_t haze = air->fog.color ? air->fog.color : behind;
    return hc_color_mix(color, haze, hc_fog_weight(air, x, y, depth));
}
