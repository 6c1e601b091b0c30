#include "runtime/post/copper.h"

#include "base/color.h"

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

static bool has_gradient(const hc_atmosphere *air) {
    bool varies = false;
    for (size_t i = 1; i < air->sky.stop_count; i++) {
        varies |= air->sky.stops[i].color != air->sky.stops[0].color;
    }
    return varies && air->rays.length[0] > 0.0f; /* the camera has perspective */
}

void hc_copper_take_sky(hc_copper *copper, hc_renderer *renderer) {
    hc_frame *frame = hc_renderer_frame(renderer);
    hc_atmosphere *air = &frame->air;
    copper->on = has_gradient(air);
    if (!copper->on) {
        return;
    }
    copper->view_projection = frame->view_projection;
    for (int i = 0; i < HC_COPPER_NODES; i++) {
        const int y = i * frame->viewport.height / (HC_COPPER_NODES - 1);
        const hc_vec3 direction = hc_ray_direction(&air->rays, frame->viewport.width / 2, y);
        copper->nodes[i] = hc_sky_gradient_at(&air->sky, direction.y);
    }
    air->sky.glow_count = 0;
    hc_frame_paint_sky(renderer, paint_rows, copper);
}

uint32_t hc_copper_sky_at(const hc_copper *copper, int y, int height) {
    return hc_color_light(0xFF010101u, color_at(copper, ((float)y + 0.5f) / (float)height));
}
