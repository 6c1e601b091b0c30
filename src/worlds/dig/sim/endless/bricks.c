#include "worlds/dig/sim/endless/bricks.h"

#include "base/memory.h"

#define AIR (-127)

enum {
    NEARBY_WIDTH = 3 * HC_DIG_TILE,
    NEARBY_HEIGHT = HC_DIG_BRICKS_UP * HC_DIG_BRICK,
    ROW = HC_DIG_BRICK,
    SLICE = HC_DIG_BRICK * HC_DIG_BRICK
};

/* A sample, counted from the corner of the nearby tiles. Those before it wrap round to huge. */
typedef struct spot {
    uint32_t x, y, z;
} spot;

static inline spot spot_at(int32_t x, int32_t y, int32_t z) {
    return (spot){(uint32_t)(x + HC_DIG_TILE), (uint32_t)y, (uint32_t)(z + HC_DIG_TILE)};
}

static inline bool is_nearby(spot s) {
    return s.x < NEARBY_WIDTH && s.y < NEARBY_HEIGHT && s.z < NEARBY_WIDTH;
}

static inline size_t place_of(spot s) {
    return (s.z / HC_DIG_BRICK * HC_DIG_BRICKS_UP + s.y / HC_DIG_BRICK) * HC_DIG_NEARBY_ACROSS +
           s.x / HC_DIG_BRICK;
}

static inline size_t within_brick(spot s) {
    return s.z % HC_DIG_BRICK * SLICE + s.y % HC_DIG_BRICK * ROW + s.x % HC_DIG_BRICK;
}

static inline int8_t sample_at(const hc_dig_bricks *bricks, spot s) {
    return bricks->nearby[place_of(s)][within_brick(s)];
}

size_t hc_dig_nearby_place(int32_t dx, int32_t dz, uint32_t brick) {
    const size_t row =
        (size_t)(dz + 1) * HC_DIG_BRICKS_ACROSS * HC_DIG_BRICKS_UP + brick / HC_DIG_BRICKS_ACROSS;
    return row * HC_DIG_NEARBY_ACROSS + (size_t)(dx + 1) * HC_DIG_BRICKS_ACROSS +
           brick % HC_DIG_BRICKS_ACROSS;
}

void hc_dig_bricks_release(hc_dig_bricks *bricks) {
    for (size_t i = 0; i < bricks->edit_count; i++) {
        free(bricks->edits[i]);
    }
}

int8_t hc_dig_bricks_get(const hc_dig_bricks *bricks, int32_t x, int32_t y, int32_t z) {
    const spot s = spot_at(x, y, z);
    return (int8_t)(is_nearby(s) ? sample_at(bricks, s) : AIR);
}

float hc_dig_bricks_interpolate(const hc_dig_bricks *bricks, hc_vec3 p) {
    const float last = NEARBY_WIDTH - HC_DIG_TILE - 1;
    if (!(p.x >= -HC_DIG_TILE && p.x < last && p.y >= 0 && p.y < NEARBY_HEIGHT - 1 &&
          p.z >= -HC_DIG_TILE && p.z < last)) {
        return AIR;
    }
    const int32_t x = hc_floor_int(p.x), y = (int32_t)p.y, z = hc_floor_int(p.z);
    const spot s = spot_at(x, y, z);
    const int8_t *brick = bricks->nearby[place_of(s)];
    const int crossed = (s.x % ROW == ROW - 1) + (s.y % ROW == ROW - 1) + (s.z % ROW == ROW - 1);
    /* Most rays are in the open, between two corners of the shared brick of air. */
    if (brick == bricks->air &&
        (crossed == 0 ||
         (crossed == 1 && bricks->nearby[place_of((spot){s.x + 1, s.y + 1, s.z + 1})] == brick))) {
        return AIR;
    }
    float rows[4];
    if (crossed == 0) {
        const int8_t *first = brick + within_brick(s);
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++) {
            const int8_t *left = first + i % 2 * ROW + i / 2 * SLICE;
            rows[i] = hc_lerpf(left[0], left[1], p.x - (float)x);
        }
    } else {
        for (uint32_t i = 0; i < 4; i++) {
            const spot left = {s.x, s.y + i % 2, s.z + i / 2};
            rows[i] = hc_lerpf(sample_at(bricks, left),
                               sample_at(bricks, (spot){s.x + 1, left.y, left.z}), p.x - (float)x);
        }
    }
    const float up = p.y - (float)y;
    return hc_lerpf(hc_lerpf(rows[0], rows[1], up), hc_lerpf(rows[2], rows[3], up), p.z - (float)z);
}

/* The last coordinate that is in the same brick, or `high` if that comes first. */
static int32_t brick_end(int32_t at, int32_t high) {
    return hc_mini(at + ROW - 1 - (int32_t)((uint32_t)at % ROW), high);
}

/* For a box within one brick. A sign bit survives only if every sample has it. */
static bool part_is_negative(const int8_t *first, int32_t width, int32_t height, int32_t depth) {
    int all = -1;
    for (int32_t z = 0; z <= depth; z++) {
        for (int32_t y = 0; y <= height; y++) {
            for (int32_t x = 0; x <= width; x++) {
                all &= first[z * SLICE + y * ROW + x];
            }
        }
    }
    return all < 0;
}

bool hc_dig_bricks_all_negative(const hc_dig_bricks *bricks, const hc_grid_box *box) {
    const int32_t *high = box->high;
    for (int32_t z = box->low[2]; z <= high[2]; z = brick_end(z, high[2]) + 1) {
        for (int32_t y = box->low[1]; y <= high[1]; y = brick_end(y, high[1]) + 1) {
            for (int32_t x = box->low[0]; x <= high[0]; x = brick_end(x, high[0]) + 1) {
                const spot s = spot_at(x, y, z);
                const int8_t *brick = is_nearby(s) ? bricks->nearby[place_of(s)] : bricks->air;
                if (brick != bricks->air &&
                    !part_is_negative(brick + within_brick(s), brick_end(x, high[0]) - x,
                                      brick_end(y, high[1]) - y, brick_end(z, high[2]) - z)) {
                    return false;
                }
            }
        }
    }
    return true;
}

bool hc_dig_bricks_have_room(const hc_dig_bricks *bricks, const hc_grid_box *box) {
    const int32_t *high = box->high;
    size_t count = bricks->edit_count;
    for (int32_t z = box->low[2]; z <= high[2]; z = brick_end(z, high[2]) + 1) {
        for (int32_t y = box->low[1]; y <= high[1]; y = brick_end(y, high[1]) + 1) {
            for (int32_t x = box->low[0]; x <= high[0]; x = brick_end(x, high[0]) + 1) {
                const spot s = spot_at(x, y, z);
                count += is_nearby(s) && !bricks->edited[place_of(s)];
            }
        }
    }
    return count <= HC_DIG_MAX_EDITS;
}

bool hc_dig_edit_precedes(const hc_dig_edit *edit, hc_dig_key tile, uint32_t brick) {
    return edit->tile.z != tile.z   ? edit->tile.z < tile.z
           : edit->tile.x != tile.x ? edit->tile.x < tile.x
                                    : edit->brick < brick;
}

/* A binary search. */
size_t hc_dig_edits_find(const hc_dig_bricks *bricks, hc_dig_key tile, uint32_t brick) {
    size_t low = 0;
    for (size_t high = bricks->edit_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (hc_dig_edit_precedes(bricks->edits[middle], tile, brick)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool copy_for_writing(hc_dig_bricks *bricks, spot s) {
    if (bricks->edit_count == HC_DIG_MAX_EDITS) {
        return false;
    }
    hc_dig_edit *edit = hc_allocate(1, sizeof *edit, NULL);
    if (!edit) {
        bricks->out_of_memory = true;
        return false;
    }
    edit->tile = (hc_dig_key){bricks->home.x + (int32_t)(s.x / HC_DIG_TILE) - 1,
                              bricks->home.z + (int32_t)(s.z / HC_DIG_TILE) - 1};
    edit->brick = (s.z % HC_DIG_TILE / ROW * HC_DIG_BRICKS_UP + s.y / ROW) * HC_DIG_BRICKS_ACROSS +
                  s.x % HC_DIG_TILE / ROW;
    memcpy(edit->samples, bricks->nearby[place_of(s)], sizeof edit->samples);
    const size_t at = hc_dig_edits_find(bricks, edit->tile, edit->brick);
    for (size_t i = bricks->edit_count++; i > at; i--) {
        bricks->edits[i] = bricks->edits[i - 1];
    }
    bricks->edits[at] = edit;
    bricks->nearby[place_of(s)] = edit->samples;
    bricks->edited[place_of(s)] = true;
    return true;
}

void hc_dig_bricks_set(hc_dig_bricks *bricks, int32_t x, int32_t y, int32_t z, int8_t sample) {
    const spot s = spot_at(x, y, z);
    if (is_nearby(s) && (bricks->edited[place_of(s)] || copy_for_writing(bricks, s))) {
        bricks->nearby[place_of(s)][within_brick(s)] = sample;
    }
}

void hc_dig_bricks_log(hc_dig_bricks *bricks, hc_dig_key tile, const hc_grid_box *box) {
    bricks->log[bricks->revision++ % HC_DIG_STROKE_LOG] = (hc_dig_logged_box){tile, *box};
}

void hc_dig_edits_forget_beyond(hc_dig_bricks *bricks, int32_t tiles) {
    static const hc_grid_box whole = {.high = {HC_DIG_TILE, NEARBY_HEIGHT, HC_DIG_TILE}};
    hc_dig_key logged = bricks->home;
    size_t kept = 0;
    for (size_t i = 0; i < bricks->edit_count; i++) {
        hc_dig_edit *edit = bricks->edits[i];
        const hc_vec3 away = hc_dig_corner(edit->tile, bricks->home);
        if (hc_maxf(fabsf(away.x), fabsf(away.z)) <= (float)(tiles * HC_DIG_TILE)) {
            bricks->edits[kept++] = edit;
            continue;
        }
        if (!hc_dig_key_equal(edit->tile, logged)) {
            logged = edit->tile;
            hc_dig_bricks_log(bricks, logged, &whole);
        }
        free(edit);
    }
    bricks->edit_count = kept;
}
