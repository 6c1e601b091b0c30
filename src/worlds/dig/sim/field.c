#include "worlds/dig/sim/field.h"

#define RAY_LEAST_STEP 0.45f
#define RAY_STEP_PER_DEPTH 0.6f /* under 1, since a sample only roughly is a distance */

static inline float density_at(const hc_dig_field *field, hc_vec3 p) {
    float value = HC_DIG_AIR;
    if (field->bricks) {
        value = hc_dig_bricks_interpolate(field->bricks, p);
    } else if (p.x >= 0 && p.x < HC_DIG_WIDTH && p.y >= 0 && p.y < HC_DIG_HEIGHT && p.z >= 0 &&
               p.z < HC_DIG_WIDTH) {
        value = hc_dig_trilinear(field->samples, HC_DIG_Y_STRIDE, HC_DIG_Z_STRIDE, p);
    }
    return (value - HC_VOLUME_LEVEL) * (1.0f / HC_DIG_STEPS_PER_CELL);
}

float hc_dig_density(const hc_dig_field *field, hc_vec3 point) {
    return density_at(field, point);
}

static float fall_along(const hc_dig_field *field, hc_vec3 point, hc_vec3 step) {
    return density_at(field, hc_v3_sub(point, step)) - density_at(field, hc_v3_add(point, step));
}

hc_vec3 hc_dig_normal(const hc_dig_field *field, hc_vec3 point, float span) {
    return hc_v3_normalize(hc_v3(fall_along(field, point, hc_v3(span, 0, 0)),
                                 fall_along(field, point, hc_v3(0, span, 0)),
                                 fall_along(field, point, hc_v3(0, 0, span))));
}

/* Sphere tracing: each step is a part of the distance that the field reports. The crossing is
 * then placed between the last two points by linear interpolation. */
float hc_dig_raycast(const hc_dig_field *field, hc_vec3 from, hc_vec3 direction, float reach) {
    float distance = 0;
    float depth = density_at(field, from);
    if (depth >= 0) {
        return 0;
    }
    while (distance < reach) {
        const float step = hc_maxf(-depth * RAY_STEP_PER_DEPTH, RAY_LEAST_STEP);
        const float next = density_at(field, hc_v3_add_scaled(from, direction, distance + step));
        if (next >= 0) {
            return hc_minf(distance + step * depth / (depth - next), reach);
        }
        distance += step;
        depth = next;
    }
    return reach;
}

bool hc_dig_line_of_sight(const hc_dig_field *field, hc_vec3 from, hc_vec3 to) {
    const hc_vec3 line = hc_v3_sub(to, from);
    const float length = hc_v3_length(line);
    return hc_dig_raycast(field, from, hc_v3_normalize(line), length) >= length;
}

hc_vec3 hc_dig_ground_below(const hc_dig_field *field, hc_vec3 point) {
    point.y -= hc_dig_raycast(field, point, hc_v3(0, -1, 0), point.y);
    return point;
}

hc_grid_box hc_dig_box_around(hc_vec3 centre, float radius) {
    const float middle[3] = {centre.x, centre.y, centre.z};
    hc_grid_box box = hc_dig_whole_box();
    for (int axis = 0; axis < 3; axis++) {
        const float limit = (float)box.high[axis];
        box.low[axis] = (int32_t)hc_clampf(ceilf(middle[axis] - radius), 0, limit);
        box.high[axis] = (int32_t)hc_clampf(middle[axis] + radius, 0, limit);
    }
    return box;
}

hc_grid_box hc_dig_chunk_box(size_t chunk) {
    const int32_t x = (int32_t)(chunk % HC_DIG_CHUNKS_ACROSS) * HC_DIG_CHUNK;
    const int32_t y = (int32_t)(chunk / HC_DIG_CHUNKS_ACROSS % HC_DIG_CHUNKS_UP) * HC_DIG_CHUNK;
    const int32_t z = (int32_t)(chunk / HC_DIG_CHUNKS_ACROSS / HC_DIG_CHUNKS_UP) * HC_DIG_CHUNK;
    return (hc_grid_box){{x, y, z}, {x + HC_DIG_CHUNK, y + HC_DIG_CHUNK, z + HC_DIG_CHUNK}};
}

void hc_dig_chunk_set_add(hc_dig_chunk_set *set, const hc_grid_box *box, int32_t margin) {
    const hc_grid_box whole = hc_dig_whole_box();
    int32_t first[3];
    int32_t last[3];
    for (int axis = 0; axis < 3; axis++) {
        /* A sample on a chunk's lower face is on the upper face of the one before, too. */
        first[axis] = hc_maxi(box->low[axis] - margin - 1, 0) / HC_DIG_CHUNK;
        last[axis] = hc_mini(box->high[axis] + margin, whole.high[axis] - 1) / HC_DIG_CHUNK;
    }
    for (int32_t z = first[2]; z <= last[2]; z++) {
        for (int32_t y = first[1]; y <= last[1]; y++) {
            for (int32_t x = first[0]; x <= last[0]; x++) {
                set->has[(z * HC_DIG_CHUNKS_UP + y) * HC_DIG_CHUNKS_ACROSS + x] = true;
            }
        }
    }
}

void hc_dig_set_sample(hc_dig_field *field, int32_t x, int32_t y, int32_t z, int8_t sample) {
    if (field->bricks) {
        hc_dig_bricks_set(field->bricks, x, y, z, sample);
    } else {
        field->samples[hc_dig_index(x, y, z)] = sample;
    }
}

void hc_dig_field_clear_side(hc_dig_field *field, int32_t at) {
    memset(field->samples + hc_dig_index(0, 0, at), HC_DIG_AIR, HC_DIG_Z_STRIDE);
    for (size_t i = (size_t)at; i < HC_DIG_SAMPLES; i += HC_DIG_Y_STRIDE) {
        field->samples[i] = HC_DIG_AIR;
    }
}

void hc_dig_changes_add(hc_dig_changes *changes, const hc_grid_box *box) {
    changes->box = changes->any ? hc_dig_box_union(changes->box, box) : *box;
    changes->any = true;
    hc_dig_chunk_set_add(&changes->chunks, box, HC_DIG_CHUNK_MARGIN);
}

void hc_dig_field_log_edit(hc_dig_field *field, const hc_grid_box *box) {
    if (field->bricks) {
        hc_dig_bricks_log(field->bricks, field->bricks->home, box);
    }
    field->edits[field->revision++ % HC_DIG_EDIT_LOG] = *box;
}

hc_dig_changes hc_dig_changes_since(const hc_dig_field *field, uint64_t revision) {
    const bool forgotten = field->revision - revision > HC_DIG_EDIT_LOG;
    hc_dig_changes changes = {0};
    for (uint64_t i = forgotten ? field->revision - 1 : revision; i < field->revision; i++) {
        const hc_grid_box box = forgotten ? hc_dig_whole_box() : field->edits[i % HC_DIG_EDIT_LOG];
        hc_dig_changes_add(&changes, &box);
    }
    return changes;
}
