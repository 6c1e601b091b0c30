#include "scenery/water/waterline.h"

#include "base/color.h"
#include "base/memory.h"
#include "raster/effects.h"
#include "runtime/world.h"
#include "scenery/detail.h"

#define THICKNESS_PX 7.5f /* of the meniscus, in a picture of full detail */
#define FILM 1.0f         /* it wets the glass this many thicknesses above the line... */
#define SHADOW 2.6f       /* ...and shades the water this many below */
#define BAND_ROWS 8       /* the band starts on a multiple of this, so the sky's dither stays put */
#define SHADES_PER_THICKNESS ((HC_MENISCUS_SHADES - 1) / (FILM + SHADOW))
#define LINE_ROWS 4 /* of a strip, in one cache line */
#define NEAR_PLANE_DEPTH 1.0f

/* Wavelets that run along the glass: cycles across the port's distance, share of
 * HC_WATERLINE_WAVELETS, and period. Chosen by eye. */
static const struct {
    float cycles, share, period_s;
} WAVELETS[] = {{0.62f, 0.59f, 2.3f}, {-1.13f, 0.3f, 1.9f}, {2.3f, 0.11f, 1.3f}};

/* Finding it --------------------------------------------------------------------------------- */

/* How high over the surface a point of the port is. `x` and `y` run from -1 to 1 across the view.
 */
static float clearance(const hc_swell *swell, const hc_camera_matrices *matrices, float port,
                       float x, float y) {
    const float *p = matrices->projection.m;
    const float *v = matrices->view.m;
    hc_vec3 ray = hc_v3_scale(hc_v3(v[0], v[4], v[8]), (x + p[8]) / p[0]);
    ray = hc_v3_add_scaled(ray, hc_v3(v[1], v[5], v[9]), y / p[5]);
    const hc_vec3 at =
        hc_v3_add_scaled(matrices->eye, hc_v3_sub(ray, hc_v3(v[2], v[6], v[10])), port);
    return at.y - hc_swell_height(swell, at);
}

static float wavelets_at(float across, uint64_t tick) {
    float sum = 0.0f;
    for (size_t i = 0; i < HC_COUNT(WAVELETS); i++) {
        const float cycles =
            WAVELETS[i].cycles * across + hc_tick_phase(tick, WAVELETS[i].period_s);
        sum += WAVELETS[i].share * hc_sinf(HC_TAU_F * cycles);
    }
    return HC_WATERLINE_WAVELETS * sum;
}

/* The camera for the rows from `top` to `bottom` alone: its projection is scaled and shifted. */
static hc_camera_matrices cropped(const hc_camera_matrices *matrices, int height, float top,
                                  float bottom) {
    hc_mat4 crop = hc_mat4_scaling(hc_v3(1, (float)height / (bottom - top), 1));
    crop.m[13] = (top + bottom - (float)height) / (bottom - top);
    hc_camera_matrices band = *matrices;
    band.projection = hc_mat4_multiply(crop, matrices->projection);
    band.view_projection = hc_mat4_multiply(band.projection, band.view);
    band.frustum = hc_frustum_from(&band.view_projection);
    return band;
}

/* The port is small beside any wave, so the clearance is all but linear from top to bottom. */
bool hc_waterline_find(hc_waterline *line, const hc_swell *swell, float port, uint64_t tick,
                       const hc_view *view, const hc_camera_matrices *matrices, hc_error *error) {
    const float *p = matrices->projection.m;
    const float middle = clearance(swell, matrices, port, 0, 0);
    line->dry = middle > 0.0f;
    line->wet = !line->dry;
    if (fabsf(middle) > port * (1.0f / p[0] + 1.0f / p[5])) {
        return true;
    }
    const float height = (float)view->height;
    float highest = FLT_MAX;
    float lowest = -FLT_MAX;
    for (int i = 0; i < HC_WATERLINE_KNOTS; i++) {
        const float x = 2.0f * (float)i / (HC_WATERLINE_KNOTS - 1) - 1.0f;
        const float top = clearance(swell, matrices, port, x, 1.0f);
        const float fall = hc_maxf(top - clearance(swell, matrices, port, x, -1.0f), 0.1f * port);
        line->rows[i] = height * (top - port * wavelets_at(x / p[0], tick)) / fall;
        highest = hc_minf(highest, line->rows[i]);
        lowest = hc_maxf(lowest, line->rows[i]);
    }
    line->knots_per_px = (HC_WATERLINE_KNOTS - 1) / (float)view->width;
    line->thickness_px = THICKNESS_PX * hc_detail(view->height);
    line->wet = highest - FILM * line->thickness_px < height;
    line->clear_row = lowest + SHADOW * line->thickness_px;
    line->dry = line->clear_row > 0.0f;
    if (!line->wet || !line->dry) {
        return true;
    }
    line->top = (int)hc_clampf(highest - 1.0f, 0.0f, height - 1.0f) / BAND_ROWS * BAND_ROWS;
    line->matrices = cropped(matrices, view->height, (float)line->top, height);
    line->dry_frustum =
        cropped(matrices, view->height, 0.0f, hc_clampf(lowest + 1.0f, 1.0f, height)).frustum;
    line->view.width = view->width;
    line->view.height = view->height - line->top;
    line->view.stereo = view->stereo;
    /* It is first given the whole picture's room, so that the band may grow without allocating. */
    hc_renderer **renderer = &line->view.renderer;
    return hc_renderer_sibling(view->renderer, renderer, view->width, view->height, error) &&
           hc_renderer_sibling(view->renderer, renderer, view->width, line->view.height, error);
}

/* The meniscus is a film on the glass, a bright thread where it catches the sky, and under that a
 * shadow, where it bends the light away. */
bool hc_waterline_end(hc_waterline *line, uint32_t light, uint32_t shade, hc_error *error) {
    for (int i = 0; i < HC_MENISCUS_SHADES; i++) {
        const float under = (float)i / SHADES_PER_THICKNESS - FILM;
        const float fade = 1.0f - under / (under > 0.0f ? SHADOW : -FILM);
        const float shadow = (under > 0.0f ? 0.6f : 0.3f) * fade * fade;
        const float thread = 0.85f * hc_maxf(1.0f - 2.0f * fabsf(under), 0.0f);
        const float alpha = hc_lerpf(shadow, 1.0f, thread);
        line->meniscus[i] =
            hc_color_with_alpha(hc_color_lerp(shade, light, thread / hc_maxf(alpha, 0.01f)), alpha);
    }
    line->image = hc_frame_end(line->view.renderer, error);
    return line->image != NULL;
}

void hc_waterline_release(hc_waterline *line) {
    hc_renderer_destroy(line->view.renderer);
}

/* Drawing it --------------------------------------------------------------------------------- */

/* Where the line crosses one strip of a tile, in the tile's rows. */
typedef struct crossing {
    float rows[HC_STRIP_WIDTH];
    float highest, lowest;
    int width;
} crossing;

static crossing crossing_at(const hc_waterline *line, const hc_tile *tile, int x) {
    crossing c = {.highest = FLT_MAX,
                  .lowest = -FLT_MAX,
                  .width = hc_mini(tile->area.width - x, HC_STRIP_WIDTH)};
    for (int i = 0; i < c.width; i++) {
        const float knot = ((float)(tile->area.x + x + i) + 0.5f) * line->knots_per_px;
        const float *rows = line->rows + (int)knot;
        c.rows[i] = hc_lerpf(rows[0], rows[1], knot - (float)(int)knot) - (float)tile->area.y;
        c.highest = hc_minf(c.highest, c.rows[i]);
        c.lowest = hc_maxf(c.lowest, c.rows[i]);
    }
    return c;
}

static int row_within(const hc_tile *tile, float row) {
    return (int)hc_clampf(row, 0.0f, (float)tile->area.height);
}

static bool is_dry(const hc_waterline *line, const hc_tile *tile) {
    return (float)(tile->area.y + tile->area.height) + FILM * line->thickness_px < (float)line->top;
}

static bool is_wet(const hc_waterline *line, const hc_tile *tile) {
    return (float)tile->area.y > line->clear_row + 1.0f;
}

/* Puts the wet part at the near plane, so that no time is spent on water, sky or fog there. */
static void hide_wet_part(const void *context, hc_tile *tile) {
    static const float NEAR[] = {NEAR_PLANE_DEPTH, NEAR_PLANE_DEPTH, NEAR_PLANE_DEPTH,
                                 NEAR_PLANE_DEPTH};
    const bool wet = is_wet(context, tile);
    for (int x = 0; x < tile->area.width && !is_dry(context, tile); x += HC_STRIP_WIDTH) {
        float *strip = tile->depth + hc_tile_index(x, 0);
        const int first = wet ? 0 : row_within(tile, crossing_at(context, tile, x).lowest + 1.0f);
        for (int y = first; y < tile->area.height; y++) {
            memcpy(strip + y * HC_STRIP_WIDTH, NEAR, sizeof NEAR);
        }
    }
}

/* A pixel that is `under_px` below the line. The bright thread hides the step from dry to wet. */
static uint32_t meniscus(const hc_waterline *line, uint32_t dry, uint32_t wet, float under_px,
                         float shades_per_px) {
    const float shade = under_px * shades_per_px + FILM * SHADES_PER_THICKNESS;
    const uint32_t tint = line->meniscus[(int)hc_clampf(shade, 0.0f, HC_MENISCUS_SHADES - 1)];
    return hc_color_mix(under_px > 0.0f ? wet : dry, tint, tint >> 24) | HC_OPAQUE;
}

static void lay_strip(const hc_waterline *line, hc_tile *tile, int x) {
    const crossing c = crossing_at(line, tile, x);
    const int clear = row_within(tile, c.lowest + SHADOW * line->thickness_px + 1.0f);
    const uint32_t *band = line->image->pixels + tile->area.x + x;
    const size_t stride = (size_t)line->image->width;
    const float shades_per_px = SHADES_PER_THICKNESS / line->thickness_px;
    const int shift = tile->area.y - line->top;
    uint32_t *strip = tile->color + hc_tile_index(x, 0);
    for (int y = row_within(tile, c.highest - FILM * line->thickness_px); y < clear; y++) {
        const uint32_t *wet = band + (size_t)hc_maxi(y + shift, 0) * stride;
        uint32_t *color = strip + y * HC_STRIP_WIDTH;
        for (int i = 0; i < c.width; i++) {
            color[i] = meniscus(line, color[i], wet[i], (float)y + 0.5f - c.rows[i], shades_per_px);
        }
    }
    for (int y = clear; y < tile->area.height; y++) {
        const uint32_t *wet = band + (size_t)(y + shift) * stride;
        if (c.width == HC_STRIP_WIDTH) { /* a copy of known size is one instruction */
            memcpy(strip + y * HC_STRIP_WIDTH, wet, HC_STRIP_WIDTH * sizeof *wet);
        } else {
            memcpy(strip + y * HC_STRIP_WIDTH, wet, (size_t)c.width * sizeof *wet);
        }
    }
}

/* A few rows at a time, so that both the band and the tile are taken in whole cache lines. */
static void lay_tile(const hc_waterline *line, hc_tile *tile) {
    const size_t stride = (size_t)line->image->width;
    const uint32_t *wet =
        line->image->pixels + (size_t)(tile->area.y - line->top) * stride + tile->area.x;
    const size_t bytes = HC_STRIP_WIDTH * sizeof *wet;
    for (int y = 0; y < tile->area.height; y += LINE_ROWS) {
        for (int x = 0; x < HC_TILE_SIZE; x += HC_STRIP_WIDTH) {
            const uint32_t *from = wet + (size_t)y * stride + x;
            uint32_t *to = tile->color + hc_tile_index(x, y);
            memcpy(to, from, bytes);
            memcpy(to + HC_STRIP_WIDTH, from + stride, bytes);
            memcpy(to + 2 * HC_STRIP_WIDTH, from + 2 * stride, bytes);
            memcpy(to + 3 * HC_STRIP_WIDTH, from + 3 * stride, bytes);
        }
    }
}

static void lay_wet_part(const void *context, hc_tile *tile) {
    if (is_wet(context, tile) && tile->area.width == HC_TILE_SIZE &&
        tile->area.height % LINE_ROWS == 0) {
        lay_tile(context, tile);
        return;
    }
    for (int x = 0; x < tile->area.width && !is_dry(context, tile); x += HC_STRIP_WIDTH) {
        lay_strip(context, tile, x);
    }
}

void hc_waterline_draw(const hc_waterline *line, const hc_view *view) {
    hc_frame_add_effect(view->renderer, HC_EFFECT_SURFACE, hide_wet_part, line);
    hc_frame_add_effect(view->renderer, HC_EFFECT_POST, lay_wet_part, line);
}
