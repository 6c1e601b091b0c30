#include "worlds/dig/sim/brush.h"

#include "worlds/dig/sim/body.h"

/* The brush reaches this far past its radius, so that the field stays a slope on both sides of the
 * new surface. A step there would mesh as blocks. */
#define FEATHER 2.0f

#define HEALING_STEP 3  /* of a sample, each time; the whole range takes about 4 seconds */
#define HEALING_TICKS 3 /* between the steps of one chunk */
#define EYE_ROOM 30.0f  /* from a chunk's middle: well over half its diagonal and the body */

static int32_t steps_of(float cells) {
    return (int32_t)hc_clampf(cells * HC_DIG_STEPS_PER_CELL, HC_DIG_AIR, HC_DIG_ROCK);
}

/* A sample moves towards that of a ball of rock, or of air, at a rate that falls linearly from
 * the ball's centre. Held long enough, this is the CSG union with the ball, or its subtraction. */
static int32_t brushed(int32_t sample, hc_vec3 p, const hc_dig_stroke *stroke, bool endless) {
    const float distance = hc_dig_distance(p, stroke->centre);
    const float falloff = 1.0f - distance / (stroke->radius + FEATHER);
    if (falloff <= 0) {
        return sample;
    }
    const int32_t moved = sample + steps_of(stroke->amount * falloff);
    const float inside = stroke->radius - distance;
    if (stroke->amount < 0) {
        return hc_mini(sample, hc_maxi(moved, steps_of(-inside)));
    }
    /* Nothing is built at the borders, at the top or round the player: the limit is negative there.
     */
    const float side = hc_minf(hc_minf(p.x, p.z), HC_DIG_WIDTH - hc_maxf(p.x, p.z)) - 2.0f;
    const float room = hc_minf(endless ? inside : side, HC_DIG_HEIGHT - HC_DIG_HEADROOM - p.y);
    const float limit = hc_minf(inside, hc_minf(room, hc_dig_body_distance(stroke->eye, p)));
    return hc_maxi(sample, hc_mini(moved, steps_of(limit)));
}

static hc_grid_box stroke_box(const hc_dig_field *field, const hc_dig_stroke *stroke) {
    const float reach = stroke->radius + FEATHER;
    hc_grid_box box = hc_dig_box_around(stroke->centre, reach);
    box.low[1] = hc_maxi(box.low[1], HC_DIG_BEDROCK + 1);
    if (field->bricks) {
        box.low[0] = hc_floor_int(stroke->centre.x - reach) + 1;
        box.low[2] = hc_floor_int(stroke->centre.z - reach) + 1;
        box.high[0] = hc_floor_int(stroke->centre.x + reach);
        box.high[2] = hc_floor_int(stroke->centre.z + reach);
    }
    return box;
}

bool hc_dig_brush_has_room(const hc_dig_field *field, const hc_dig_stroke *stroke) {
    const hc_grid_box box = stroke_box(field, stroke);
    return !field->bricks || hc_dig_bricks_have_room(field->bricks, &box);
}

bool hc_dig_brush(hc_dig_field *field, const hc_dig_stroke *stroke) {
    const hc_grid_box box = stroke_box(field, stroke);
    bool changed = false;
    for (int32_t z = box.low[2]; z <= box.high[2]; z++) {
        for (int32_t y = box.low[1]; y <= box.high[1]; y++) {
            for (int32_t x = box.low[0]; x <= box.high[0]; x++) {
                const int8_t old = hc_dig_sample(field, x, y, z);
                const int32_t value = brushed(old, hc_v3((float)x, (float)y, (float)z), stroke,
                                              field->bricks != NULL);
                if (value != old) {
                    hc_dig_set_sample(field, x, y, z, (int8_t)value);
                    changed = true;
                }
            }
        }
    }
    if (changed) {
        hc_dig_field_log_edit(field, &box);
        hc_dig_body_make_room(field, stroke->eye);
    }
    return changed;
}

void hc_dig_healing_note(hc_dig_healing *healing, const hc_dig_stroke *stroke) {
    const hc_grid_box box = hc_dig_box_around(stroke->centre, stroke->radius + FEATHER);
    hc_dig_chunk_set chunks = {0};
    hc_dig_chunk_set_add(&chunks, &box, 0);
    for (size_t chunk = 0; chunk < HC_DIG_CHUNKS; chunk++) {
        healing->edit_ages[chunk] = chunks.has[chunk] ? 1 : healing->edit_ages[chunk];
    }
}

/* Returns whether there was anything left to heal. */
static bool heal_chunk(const hc_dig_healing *healing, hc_dig_field *field, const hc_grid_box *box) {
    hc_grid_box edit = {0};
    bool changed = false;
    for (int32_t z = box->low[2]; z < box->high[2]; z++) {
        for (int32_t y = box->low[1]; y < box->high[1]; y++) {
            int8_t *row = field->samples + hc_dig_index(box->low[0], y, z);
            const int8_t *goal = healing->original + hc_dig_index(box->low[0], y, z);
            if (memcmp(row, goal, HC_DIG_CHUNK) == 0) {
                continue;
            }
            for (size_t x = 0; x < HC_DIG_CHUNK; x++) {
                row[x] = (int8_t)hc_clampi(goal[x], row[x] - HEALING_STEP, row[x] + HEALING_STEP);
            }
            const hc_grid_box line = {{box->low[0], y, z}, {box->high[0] - 1, y, z}};
            edit = changed ? hc_dig_box_union(edit, &line) : line;
            changed = true;
        }
    }
    if (changed) {
        hc_dig_field_log_edit(field, &edit);
    }
    return changed;
}

void hc_dig_healing_tick(hc_dig_healing *healing, hc_dig_field *field, hc_vec3 eye) {
    for (size_t chunk = 0; chunk < HC_DIG_CHUNKS; chunk++) {
        int32_t *age = &healing->edit_ages[chunk];
        if (*age == 0 || ++*age < HC_DIG_HEALING_DELAY_TICKS + HEALING_TICKS) {
            continue;
        }
        const hc_grid_box box = hc_dig_chunk_box(chunk);
        const hc_vec3 low = hc_v3((float)box.low[0], (float)box.low[1], (float)box.low[2]);
        const hc_vec3 middle = hc_v3_add_scaled(low, hc_v3(1, 1, 1), HC_DIG_CHUNK / 2.0f);
        const bool nearby = hc_dig_distance(middle, eye) < EYE_ROOM;
        *age = nearby || heal_chunk(healing, field, &box) ? HC_DIG_HEALING_DELAY_TICKS : 0;
    }
}
