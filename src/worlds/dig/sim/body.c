#include "worlds/dig/sim/body.h"

#include "base/memory.h"

#define BORDER 2.0f       /* the eye stays this far inside the field */
#define LOWEST_EYE 7.0f   /* where the hips still clear the bedrock */
#define ROOM 1.8f         /* from the spine, for hc_dig_body_distance */
#define LONGEST_STEP 0.5f /* under a cell, as sweep_point needs */
#define SLIDES 4          /* tries at each step, after which it is given up */
#define REBOUND 0.004f    /* off a surface, so that a slide along a hollow clears it */

hc_vec3 hc_dig_body_confine(hc_vec3 eye) {
    return hc_v3(hc_clampf(eye.x, BORDER, HC_DIG_WIDTH - BORDER),
                 hc_clampf(eye.y, LOWEST_EYE, HC_DIG_HEIGHT - BORDER),
                 hc_clampf(eye.z, BORDER, HC_DIG_WIDTH - BORDER));
}

/* Endless land has a floor and a ceiling, but no sides. */
static hc_vec3 confine(const hc_dig_field *field, hc_vec3 eye) {
    const hc_vec3 held = hc_dig_body_confine(eye);
    return field->bricks ? hc_v3(eye.x, held.y, eye.z) : held;
}

/* Whether there is only air at the corners of the cells that a move passes through, when it is
 * widened by `reach` all round and by `drop` below. */
static bool clear_of_bricks(const hc_dig_bricks *bricks, hc_vec3 from, hc_vec3 to, float reach,
                            float drop) {
    const hc_grid_box box = {{hc_floor_int(hc_minf(from.x, to.x) - reach),
                              hc_floor_int(hc_minf(from.y, to.y) - drop),
                              hc_floor_int(hc_minf(from.z, to.z) - reach)},
                             {hc_floor_int(hc_maxf(from.x, to.x) + reach) + 1,
                              hc_floor_int(hc_maxf(from.y, to.y) + reach) + 1,
                              hc_floor_int(hc_maxf(from.z, to.z) + reach) + 1}};
    return hc_dig_bricks_all_negative(bricks, &box);
}

/* The broad phase: whether every sample that the body could touch on the way is air, as it
 * mostly is. The samples on the field's far faces always are. */
static bool in_the_open(const hc_dig_field *field, hc_vec3 from, hc_vec3 to) {
    if (field->bricks) {
        return clear_of_bricks(field->bricks, from, to, HC_DIG_HEAD, HC_DIG_HIP_DROP);
    }
    const int32_t x = (int32_t)(hc_minf(from.x, to.x) - HC_DIG_HEAD);
    const int32_t y = (int32_t)(hc_minf(from.y, to.y) - HC_DIG_HIP_DROP);
    const int32_t z = (int32_t)(hc_minf(from.z, to.z) - HC_DIG_HEAD);
    const int32_t width = (int32_t)(hc_maxf(from.x, to.x) + HC_DIG_HEAD) + 2 - x;
    const int32_t top = (int32_t)(hc_maxf(from.y, to.y) + HC_DIG_HEAD) + 1;
    const int32_t back =
        hc_mini((int32_t)(hc_maxf(from.z, to.z) + HC_DIG_HEAD) + 1, HC_DIG_WIDTH - 1);
    uint64_t rows = UINT64_MAX; /* eight samples at once; a sign bit survives only if all have it */
    for (int32_t k = z; k <= back; k++) {
        for (int32_t j = y; j <= top; j++) {
            uint64_t row = 0;
            memcpy(&row, field->samples + hc_dig_index(x, j, k), sizeof row);
            rows &= row;
        }
    }
    int8_t columns[sizeof rows];
    memcpy(columns, &rows, sizeof rows);
    bool open = true;
    for (int32_t i = 0; i < width; i++) {
        open &= columns[i] < 0;
    }
    return open;
}

/* Sweeps a point in the air less than a cell, along x, then y, then z. Along an axis the field is
 * linear between whole coordinates, so testing there and at the end misses nothing, however thin.
 * If it meets rock, `normal` is set to that of the surface. */
static bool sweep_point(const hc_dig_field *field, hc_vec3 from, hc_vec3 to, hc_vec3 *normal) {
    float at[3] = {from.x, from.y, from.z};
    const float end[3] = {to.x, to.y, to.z};
    for (int axis = 0; axis < 3; axis++) {
        if (at[axis] == end[axis]) {
            continue;
        }
        const float whole = (float)hc_floor_int(hc_maxf(at[axis], end[axis]));
        const float stops[2] = {whole, end[axis]};
        for (int i = whole > hc_minf(at[axis], end[axis]) ? 0 : 1; i < 2; i++) {
            const hc_vec3 before = hc_v3_load(at);
            at[axis] = stops[i];
            if (hc_dig_density(field, hc_v3_load(at)) >= 0) {
                *normal = hc_dig_normal(field, hc_v3_lerp(before, hc_v3_load(at), 0.5f), 0.01f);
                return false;
            }
        }
    }
    return true;
}

/* Whether a point stays within one cell that has no solid corner: a short cut past the sweep. */
static bool clear_round(const hc_dig_field *field, hc_vec3 from, hc_vec3 to) {
    if (field->bricks) {
        return clear_of_bricks(field->bricks, from, to, 0, 0);
    }
    const size_t cell = hc_dig_index((int32_t)from.x, (int32_t)from.y, (int32_t)from.z);
    const int8_t *front = field->samples + cell;
    const int8_t *back = front + HC_DIG_Z_STRIDE;
    return cell == hc_dig_index((int32_t)to.x, (int32_t)to.y, (int32_t)to.z) &&
           (front[0] & front[1] & front[HC_DIG_Y_STRIDE] & front[HC_DIG_Y_STRIDE + 1] & back[0] &
            back[1] & back[HC_DIG_Y_STRIDE] & back[HC_DIG_Y_STRIDE + 1]) < 0;
}

static bool sweep_body(const hc_dig_field *field, hc_vec3 from, hc_vec3 to, hc_vec3 *normal) {
    for (size_t i = 0; i < HC_COUNT(hc_dig_body_cage); i++) {
        const hc_vec3 start = hc_v3_add(from, hc_dig_body_cage[i]);
        const hc_vec3 end = hc_v3_add(to, hc_dig_body_cage[i]);
        if (!clear_round(field, start, end) && !sweep_point(field, start, end, normal)) {
            return false;
        }
    }
    return true;
}

static hc_vec3 along_surface(hc_vec3 v, hc_vec3 normal) {
    return hc_v3_add_scaled(v, normal, -hc_minf(hc_v3_dot(v, normal), 0));
}

/* Collide and slide: a blocked step loses its part along the normal and is tried again. `step`
 * keeps that deflection, for the steps that follow. */
static hc_vec3 slide(const hc_dig_field *field, hc_vec3 eye, hc_vec3 *step, hc_vec3 *velocity) {
    hc_vec3 rebound = {0};
    for (int attempt = 1; attempt <= SLIDES; attempt++) {
        const hc_vec3 to = confine(field, hc_v3_add(eye, hc_v3_add(*step, rebound)));
        hc_vec3 normal = {0};
        if (in_the_open(field, eye, to) || sweep_body(field, eye, to, &normal)) {
            return to;
        }
        *step = along_surface(*step, normal);
        *velocity = along_surface(*velocity, normal);
        rebound = hc_v3_add_scaled(rebound, normal, REBOUND * (float)(attempt * attempt * attempt));
    }
    *velocity = hc_v3_scale(*velocity, 0.5f);
    return eye;
}

hc_vec3 hc_dig_body_move(const hc_dig_field *field, hc_vec3 eye, hc_vec3 shift, hc_vec3 *velocity) {
    const int32_t steps = (int32_t)(hc_v3_length(shift) / LONGEST_STEP) + 1;
    hc_vec3 step = hc_v3_scale(shift, 1.0f / (float)steps);
    for (int32_t i = 0; i < steps; i++) {
        eye = slide(field, eye, &step, velocity);
    }
    /* A border stops any part of the velocity that would cross it in the next instant. */
    const hc_vec3 free_end = hc_v3_add_scaled(eye, *velocity, 0.001f);
    const hc_vec3 held_end = confine(field, free_end);
    velocity->x = held_end.x == free_end.x ? velocity->x : 0;
    velocity->y = held_end.y == free_end.y ? velocity->y : 0;
    velocity->z = held_end.z == free_end.z ? velocity->z : 0;
    return eye;
}

float hc_dig_body_distance(hc_vec3 eye, hc_vec3 point) {
    const hc_vec3 spine = hc_v3(eye.x, hc_clampf(point.y, eye.y - 1.0f, eye.y), eye.z);
    return hc_dig_distance(point, spine) - ROOM;
}

void hc_dig_body_make_room(hc_dig_field *field, hc_vec3 eye) {
    for (size_t i = 0; i < HC_COUNT(hc_dig_body_cage); i++) {
        const hc_vec3 point = hc_v3_add(eye, hc_dig_body_cage[i]);
        if (hc_dig_density(field, point) >= 0) {
            const int32_t x = hc_floor_int(point.x);
            const int32_t y = (int32_t)point.y;
            const int32_t z = hc_floor_int(point.z);
            for (int32_t c = 0; c < 8; c++) { /* the corners of its cell */
                const int32_t cx = x + c % 2, cy = y + c / 2 % 2, cz = z + c / 4;
                hc_dig_set_sample(field, cx, cy, cz,
                                  (int8_t)hc_mini(hc_dig_sample(field, cx, cy, cz), -1));
            }
            hc_dig_field_log_edit(field, &(hc_grid_box){{x, y, z}, {x + 1, y + 1, z + 1}});
        }
    }
}
