#include "worlds/dig/render/shadow.h"

#define CROWN_HEIGHT 0.6f /* of a tree's height; its shadow is that of a disc */
#define CROWN_RADIUS 0.33f
#define LOOKUP_REACH 5 /* from a face, by its lift, the filter and rounding */
#define STAIR 10       /* cells of x in each box that covers a beam */

/* A ray is named by the y and z at which it enters the field's sunward face, x = HC_DIG_WIDTH. */
static float row_of(const hc_dig_shadow *shadow, float x, float y) {
    return y + (HC_DIG_WIDTH - x) * shadow->slope;
}

static float column_of(float x, float z) {
    return z + (HC_DIG_WIDTH - x) * HC_DIG_SUN_SKEW;
}

/* For the rays that pass through a block. Most have stopped before. */
static void stop_rays(uint8_t stops[HC_DIG_BLOCK], const int8_t *samples, uint8_t x) {
    if (stops[0] && stops[1] && stops[2] && stops[3]) {
        return;
    }
    for (size_t i = 0; i < HC_DIG_BLOCK; i++) {
        stops[i] = (!stops[i] & (samples[i * HC_DIG_Z_STRIDE] > 0)) ? x : stops[i];
    }
}

/* Moves all of a row's rays on together, from the sun's side. Neighbouring rays read samples far
 * apart in memory, so it pays to step over the blocks that are all air. */
static void trace_rock(const hc_dig_shadow *shadow, const hc_dig_field *field,
                       const hc_dig_occlusion *occlusion, int32_t first_column, int32_t last_column,
                       int32_t row, uint8_t *stops) {
    for (int32_t x = HC_DIG_WIDTH - 1; x > 0; x--) {
        const int32_t y = row - (int32_t)(row_of(shadow, (float)x, 0) + 0.5f);
        const int32_t shift = (int32_t)(column_of((float)x, 0) + 0.5f);
        const int32_t first_z = hc_maxi(first_column - shift, 0);
        const int32_t last_z = hc_mini(last_column - shift, HC_DIG_WIDTH - 1);
        if (y <= 0 || y > HC_DIG_HEIGHT - HC_DIG_HEADROOM || first_z > last_z) {
            continue;
        }
        for (uint64_t blocks = occlusion->rocky[y / HC_DIG_BLOCK][x / HC_DIG_BLOCK] &
                               hc_dig_blocks_between(first_z, last_z);
             blocks; blocks &= blocks - 1) {
            const int32_t z = __builtin_ctzll(blocks) * HC_DIG_BLOCK;
            stop_rays(stops + z + shift, field->samples + hc_dig_index(x, y, z), (uint8_t)x);
        }
    }
}

/* A crown is an upright ellipse facing along x; `square` is its half-width squared in this row. */
static void trace_tree(const hc_dig_shadow *shadow, const hc_dig_tree *tree, int32_t row,
                       uint8_t *stops) {
    const float height = tree->height * tree->growth;
    const float up =
        (float)row - row_of(shadow, tree->foot.x, tree->foot.y + height * CROWN_HEIGHT);
    const float square = height * height * CROWN_RADIUS * CROWN_RADIUS - up * up * 0.7f;
    if (square <= 0) {
        return;
    }
    const float middle = column_of(tree->foot.x, tree->foot.z);
    const int32_t last = hc_mini((int32_t)(middle + sqrtf(square)), HC_DIG_SHADOW_COLUMNS - 1);
    for (int32_t column = hc_maxi((int32_t)(middle - sqrtf(square)) + 1, 0); column <= last;
         column++) {
        stops[column] = (uint8_t)hc_maxi(stops[column], (int32_t)tree->foot.x);
    }
}

/* Covers a slanting beam of rays with a staircase of boxes. The axes of `b` are x, row and column.
 */
static void mark_beam(const hc_dig_shadow *shadow, const hc_grid_box *b, hc_dig_relight *relit) {
    for (int32_t x = b->low[0] - (int32_t)HC_DIG_SHADOW_SOFTNESS; x <= b->high[0]; x += STAIR) {
        const int32_t end = x + STAIR;
        const hc_grid_box box = {{x, b->low[1] - (int32_t)row_of(shadow, (float)x, 0),
                                  b->low[2] - (int32_t)column_of((float)x, 0)},
                                 {end, b->high[1] - (int32_t)row_of(shadow, (float)end, 0),
                                  b->high[2] - (int32_t)column_of((float)end, 0)}};
        hc_dig_relight_add(relit, box, LOOKUP_REACH);
    }
}

void hc_dig_shadow_trace(hc_dig_shadow *shadow, const hc_dig_plot *plot,
                         const hc_dig_occlusion *occlusion, const hc_grid_box *box,
                         hc_dig_relight *relit) {
    const float low_x = (float)box->low[0];
    const float high_x = (float)box->high[0];
    const int32_t first_row = (int32_t)row_of(shadow, high_x, (float)box->low[1]);
    const int32_t last_row = (int32_t)row_of(shadow, low_x, (float)box->high[1]) + 1;
    const int32_t first = (int32_t)column_of(high_x, (float)box->low[2]);
    const int32_t last = (int32_t)column_of(low_x, (float)box->high[2]) + 1;
    hc_grid_box changed = {.low = {INT32_MAX, INT32_MAX, INT32_MAX}};
    for (int32_t row = first_row; row <= last_row; row++) {
        uint8_t stops[HC_DIG_SHADOW_COLUMNS] = {0};
        trace_rock(shadow, plot->field, occlusion, first, last, row, stops);
        for (size_t i = 0; i < plot->forest->count; i++) {
            trace_tree(shadow, &plot->forest->trees[i], row, stops);
        }
        for (int32_t column = first; column <= last; column++) {
            uint8_t *old = &shadow->stops[row][column];
            if (*old != stops[column]) {
                const hc_grid_box moved = {{hc_mini(*old, stops[column]), row, column},
                                           {hc_maxi(*old, stops[column]), row, column}};
                changed = hc_dig_box_union(changed, &moved);
                *old = stops[column];
            }
        }
    }
    if (relit && changed.low[0] != INT32_MAX) {
        mark_beam(shadow, &changed, relit);
    }
}

/* Every ray passes through the plane of the sunward face, if that is made large enough. */
void hc_dig_shadow_trace_part(hc_dig_shadow *shadow, const hc_dig_plot *plot,
                              const hc_dig_occlusion *occlusion, int32_t part, int32_t parts) {
    const int32_t rows = (int32_t)row_of(shadow, 0, HC_DIG_HEIGHT) + 1;
    const hc_grid_box strip = {
        {HC_DIG_WIDTH, rows * part / parts, 0},
        {HC_DIG_WIDTH, rows * (part + 1) / parts - 1, HC_DIG_SHADOW_COLUMNS - 2}};
    hc_dig_shadow_trace(shadow, plot, occlusion, &strip, NULL);
}
