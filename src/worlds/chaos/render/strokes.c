#include "worlds/chaos/render/strokes.h"

#include <string.h>

#include "base/maths.h"

#define FARTHEST_PX 1e6f
#define FAINTEST (1.0f / 256)
#define LARGEST_DOT_PX (HC_TILE_SIZE / 2.0f - 1.0f) /* in radius */

void hc_chaos_strokes_clear(hc_chaos_strokes *strokes) {
    strokes->dot_count = strokes->mark_count = 0;
    memset(strokes->first, 0, sizeof strokes->first);
}

static bool is_seen(const hc_chaos_stroke *stroke) {
    return stroke->alpha >= FAINTEST &&
           fabsf(stroke->x) + fabsf(stroke->y) + fabsf(stroke->dx) + fabsf(stroke->dy) <
               FARTHEST_PX;
}

static int bin_of(int pixel) {
    return (int)((unsigned)pixel >> HC_TILE_SHIFT) % HC_CHAOS_BINS;
}

/* A dot goes in the bin of its bottom right corner, so it can reach only that tile and the three
 * above it and to its left. */
void hc_chaos_add_dot(hc_chaos_strokes *strokes, hc_chaos_stroke dot) {
    if (is_seen(&dot) && strokes->dot_count < HC_CHAOS_MAX_DOTS) {
        dot.radius = hc_minf(dot.radius, LARGEST_DOT_PX);
        uint16_t *first =
            &strokes->first[bin_of((int)(dot.y + dot.radius))][bin_of((int)(dot.x + dot.radius))];
        strokes->next[strokes->dot_count] = *first;
        strokes->dots[strokes->dot_count++] = dot;
        *first = (uint16_t)strokes->dot_count;
    }
}

void hc_chaos_add_mark(hc_chaos_strokes *strokes, hc_chaos_stroke mark) {
    if (is_seen(&mark) && strokes->mark_count < HC_CHAOS_MAX_MARKS) {
        strokes->marks[strokes->mark_count++] = mark;
    }
}

/* From the stroke's middle line to a place that is given from the start of its axis. */
static float distance_to(const hc_chaos_stroke *stroke, float x, float y) {
    const float squared = stroke->dx * stroke->dx + stroke->dy * stroke->dy;
    if (squared > 0.0f) {
        const float along = hc_clampf((x * stroke->dx + y * stroke->dy) / squared, 0.0f, 1.0f);
        x -= along * stroke->dx;
        y -= along * stroke->dy;
    }
    return fabsf(sqrtf(x * x + y * y) - stroke->ring);
}

static void paint(const hc_chaos_stroke *stroke, hc_tile *tile) {
    const float x = stroke->x - (float)tile->area.x;
    const float y = stroke->y - (float)tile->area.y;
    const float reach = stroke->ring + stroke->radius;
    const int left = hc_maxi((int)(x + hc_minf(stroke->dx, 0.0f) - reach), 0);
    const int right =
        hc_mini((int)(x + hc_maxf(stroke->dx, 0.0f) + reach + 1.0f), tile->area.width);
    const int top = hc_maxi((int)(y + hc_minf(stroke->dy, 0.0f) - reach), 0);
    const int bottom =
        hc_mini((int)(y + hc_maxf(stroke->dy, 0.0f) + reach + 1.0f), tile->area.height);
    const float edge = stroke->radius + 0.5f;
    const float middle = HC_TILE_SIZE / 2.0f;
    if (left >= right || top >= bottom ||
        distance_to(stroke, middle - x, middle - y) > edge + 1.5f * middle) {
        return;
    }
    for (int row = top; row < bottom; row++) {
        for (int column = left; column < right; column++) {
            const float cover =
                edge - distance_to(stroke, (float)column + 0.5f - x, (float)row + 0.5f - y);
            if (cover > 0.0f) {
                uint32_t *pixel = &tile->color[hc_tile_index(column, row)];
                *pixel = hc_color_lerp(*pixel, stroke->color, stroke->alpha * hc_minf(cover, 1.0f));
            } else {
                column += (int)-cover; /* nothing nearer than this can be covered either */
            }
        }
    }
}

void hc_chaos_paint_strokes(const void *context, hc_tile *tile) {
    const hc_chaos_strokes *strokes = context;
    for (int i = 0; i < 4; i++) {
        size_t link = strokes->first[bin_of(tile->area.y + i / 2 * HC_TILE_SIZE)]
                                    [bin_of(tile->area.x + i % 2 * HC_TILE_SIZE)];
        for (; link; link = strokes->next[link - 1]) {
            paint(&strokes->dots[link - 1], tile);
        }
    }
    for (size_t i = 0; i < strokes->mark_count; i++) {
        paint(&strokes->marks[i], tile);
    }
}
