#include "worlds/dig/sim/brush.h"

#include "worlds/dig/sim/body.h"

/* The most that may be built at a point: none at the borders, the top or the player. */
static float building_limit(hc_vec3 p, hc_vec3 eye) {
    const float side = hc_minf(hc_minf(p.x, p.z), HC_DIG_WIDTH - hc_maxf(p.x, p.z)) - 2.0f;
    const float top = HC_DIG_HEIGHT - HC_DIG_HEADROOM - p.y;
    return hc_minf(hc_minf(side, top), hc_dig_body_distance(eye, p));
}

static int32_t steps_of(float cells) {
    return (int32_t)hc_clampf(cells * HC_DIG_STEPS_PER_CELL, HC_DIG_AIR, HC_DIG_ROCK);
}

/* A sample moves towards that of a ball of rock, or of air, and faster near the ball's centre. */
static int32_t brushed(int32_t sample, hc_vec3 point, const hc_dig_stroke *stroke) {
    const float distance = hc_v3_length(hc_v3_sub(point, stroke->centre));
    const float falloff = 1.0f - distance / (stroke->radius + HC_DIG_BRUSH_FEATHER);
    if (falloff <= 0) {
        return sample;
    }
    const int32_t moved = sample + steps_of(stroke->amount * falloff);
    const float inside = stroke->radius - distance;
    if (stroke->amount < 0) {
        return hc_mini(sample, hc_maxi(moved, steps_of(-inside)));
    }
    const float limit = hc_minf(inside, building_limit(point, stroke->eye));
    return hc_maxi(sample, hc_mini(moved, steps_of(limit)));
}

bool hc_dig_brush(hc_dig_field *field, const hc_dig_stroke *stroke) {
    hc_grid_box box = hc_dig_box_around(stroke->centre, stroke->radius + HC_DIG_BRUSH_FEATHER);
    box.low[1] = hc_maxi(box.low[1], HC_DIG_BEDROCK + 1);
    bool changed = false;
    for (int32_t z = box.low[2]; z <= box.high[2]; z++) {
        for (int32_t y = box.low[1]; y <= box.high[1]; y++) {
            int8_t *row = field->samples + hc_dig_index(0, y, z);
            for (int32_t x = box.low[0]; x <= box.high[0]; x++) {
                const int32_t value = brushed(row[x], hc_v3((float)x, (float)y, (float)z), stroke);
                changed |= value != row[x];
                row[x] = (int8_t)value;
            }
        }
    }
    if (changed) {
        hc_dig_field_log_edit(field, &box);
        hc_dig_body_make_room(field, stroke->eye);
    }
    return changed;
}
