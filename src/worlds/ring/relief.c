#include "worlds/ring/relief.h"

#define LEAST_CLIMB 0.03f
#define TREE_SHADE 0.8f /* the part of a tree's height that casts a shadow */

/* Of the envelope, which is taken for an ellipsoid. */
#define SHIP_HALF_WIDTH 4.2f
#define SHIP_HALF_LENGTH 11.0f

static hc_ring_row describe_row(const hc_ring_moment *moment, int64_t number) {
    hc_ring_row row = {.ahead = hc_ring_row_ahead(number, moment->travel)};
    row.station = hc_ring_station_at(row.ahead);
    row.life = hc_ring_life_at(row.ahead);
    row.light = hc_ring_light_on(&moment->light, &row.station, row.ahead);

    const hc_vec3 way = row.light.to_key;
    const float onward = hc_v3_dot(way, row.station.ahead);
    const float level = hc_maxf(sqrtf(way.x * way.x + onward * onward), 1e-3f);
    row.step_x = way.x / level;
    row.step_ahead = onward / level;
    row.climb = HC_RING_CELL * hc_maxf(hc_v3_dot(way, row.station.up) / level, LEAST_CLIMB);
    return row;
}

static void raise_rows(hc_ring_relief *relief, const hc_ring_moment *moment, hc_simd path) {
    const hc_ring_settings *settings = moment->settings;
    const float depth = hc_ring_breath_depth(&moment->breath);
    float across[HC_RING_PITCH] = {0};
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        across[i] = hc_ring_breath_across(&moment->breath, hc_ring_column_x(i));
    }
    for (int i = 0; i < HC_RING_NEAR_ROWS; i++) {
        const int64_t number = relief->first_chunk * HC_RING_ROWS + i;
        const int chunk = hc_mini(i / HC_RING_ROWS, HC_RING_NEAR_CHUNKS - 1);
        const float along = hc_ring_breath_along(&moment->breath, (double)number * HC_RING_CELL);
        relief->rows[i] = describe_row(moment, number);
        HC_LANES_PICK(hc_ring_raise_row, path)
        (relief->heights.values + hc_ring_field_row(i),
         relief->chunks[chunk]->heights[i - chunk * HC_RING_ROWS], across,
         settings->height_scale * relief->rows[i].life.relief, settings->terrain.water_level,
         -depth * along);
    }
}

/* Looks `cells` towards the light in `from`. With no `here`, what is found there is the result. */
static void shade_pass(const hc_ring_relief *relief, hc_simd path, hc_ring_field *to,
                       const hc_ring_field *from, bool with_here, float cells) {
    static const float NOTHING[HC_RING_PITCH] = {0};
    for (int i = 0; i < HC_RING_NEAR_ROWS; i++) {
        const hc_ring_row *row = &relief->rows[i];
        const float x = row->step_x * cells;
        const float onward =
            hc_clampf((float)i + row->step_ahead * cells, 0, HC_RING_NEAR_ROWS - 1);
        const int32_t column = hc_floor_int(x);
        /* The floor curves up to meet a ray that runs along the ring. */
        const float run = row->step_ahead * cells * HC_RING_CELL;
        const float drop = row->climb * cells - run * run / (2.0f * HC_RING_RADIUS);
        HC_LANES_PICK(hc_ring_shade_row, path)
        (to->values + hc_ring_field_row(i),
         with_here ? from->values + hc_ring_field_row(i) : NOTHING,
         from->values + hc_ring_field_row((int)onward) + column, x - (float)column,
         onward - floorf(onward), hc_maxf(drop, 0.0f));
    }
}

/* A tree shades its own foot, and the passes carry that on over the land. */
static void add_trees(const hc_ring_relief *relief, hc_ring_field *shadows) {
    for (int chunk = 0; chunk < HC_RING_NEAR_CHUNKS; chunk++) {
        for (size_t i = 0; i < relief->chunks[chunk]->tree_count; i++) {
            const hc_ring_tree *tree = &relief->chunks[chunk]->trees[i];
            const int row = chunk * HC_RING_ROWS + tree->row;
            const size_t at = hc_ring_field_row(row) + tree->column;
            const float height = TREE_SHADE * tree->height * relief->rows[row].life.trees;
            const float top = relief->heights.values[at] + height - HC_RING_PENUMBRA;
            shadows->values[at] = hc_maxf(shadows->values[at], top);
        }
    }
}

/* Dims each vertex whose ray to the light passes through the ship's envelope. */
static void add_ship(hc_ring_relief *relief, hc_vec3 ship, int index) {
    const hc_ring_row *row = &relief->rows[index];
    const hc_vec3 squash = {1 / SHIP_HALF_WIDTH, 1 / SHIP_HALF_WIDTH, 1 / SHIP_HALF_LENGTH};
    const hc_vec3 way =
        hc_v3_normalize(hc_v3(row->step_x * HC_RING_CELL * squash.x, row->climb * squash.y,
                              row->step_ahead * HC_RING_CELL * squash.z));
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        const size_t at = hc_ring_field_row(index) + (size_t)i;
        const float height = relief->heights.values[at];
        const hc_vec3 to_ship = {(ship.x - hc_ring_column_x(i)) * squash.x,
                                 (ship.y - height) * squash.y, -row->ahead * squash.z};
        const hc_vec3 miss = hc_v3_cross(to_ship, way);
        const float cover = 1.0f - hc_v3_dot(miss, miss);
        relief->shadows.values[at] =
            hc_maxf(relief->shadows.values[at], height + 2.5f * HC_RING_PENUMBRA * cover);
    }
}

/* Only rows that the ship's shadow could fall on, between the floor and the ship's own height. */
static bool under_ship(const hc_ring_row *row, hc_vec3 ship) {
    const float farthest = -row->step_ahead * HC_RING_CELL * ship.y / row->climb;
    const float margin = 1.5f * SHIP_HALF_LENGTH;
    return row->ahead > hc_minf(farthest, 0.0f) - margin &&
           row->ahead < hc_maxf(farthest, 0.0f) + margin;
}

static void cast_shadows(hc_ring_relief *relief, const hc_ring_moment *moment, hc_simd path) {
    _Static_assert(HC_RING_SHADOW_PASSES % 2 == 1, "the last pass must write the shadows");
    _Static_assert(1 << (HC_RING_SHADOW_PASSES - 1) < HC_RING_GUTTER,
                   "rays must end in the gutter");
    hc_ring_field *fields[] = {&relief->spare, &relief->shadows};
    shade_pass(relief, path, fields[0], &relief->heights, false, 1.0f);
    add_trees(relief, fields[0]);
    for (int pass = 0; pass < HC_RING_SHADOW_PASSES; pass++) {
        shade_pass(relief, path, fields[1 - pass % 2], fields[pass % 2], true, (float)(1 << pass));
    }
    for (int i = 0; i < HC_RING_NEAR_ROWS; i++) {
        if (under_ship(&relief->rows[i], moment->ship)) {
            add_ship(relief, moment->ship, i);
        }
    }
}

void hc_ring_relief_raise(hc_ring_relief *relief, hc_ring_land *land,
                          const hc_ring_moment *moment) {
    relief->first_chunk = hc_ring_chunk_at(moment->travel) - HC_RING_BEHIND;
    for (int i = 0; i < HC_RING_NEAR_CHUNKS; i++) {
        relief->chunks[i] =
            hc_ring_land_chunk(land, &moment->settings->terrain, relief->first_chunk + i);
    }
    raise_rows(relief, moment, land->path);
    if (moment->light.even) {
        memset(&relief->shadows, 0, sizeof relief->shadows);
    } else {
        cast_shadows(relief, moment, land->path);
    }
}
