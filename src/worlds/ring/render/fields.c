#include "worlds/ring/render/fields.h"

#include "worlds/ring/render/herds.h"

#define GLITTER_PERIOD_S 3.5
#define LEAST_CLIMB 0.03f /* a ray's slope, which bounds the length of shadows in a low light */
#define FINE_SHADOWS 0.6f /* the detail below which shadows are cast on every other row */
#define TREE_SHADE 0.8f   /* the part of a tree's height that casts a shadow */
#define ANIMAL_RADIUS (1.5f * HC_RING_CELL) /* of its shade */

/* The part of its height that a range gives up as it bows, from this far across outwards. */
#define VERSE_BOW 0.14f
#define CHORUS_BOW 0.28f
#define BOW_FULL_X 40.0f

/* How far from the ship the bowing starts and is full. Nearer land is so large on the screen that
 * its crags would flicker past. */
#define BOW_FROM 40.0f
#define BOW_FULL 220.0f

/* Of the envelope, which is taken for an ellipsoid. */
#define SHIP_HALF_WIDTH 4.2f
#define SHIP_HALF_LENGTH 11.0f

static hc_ring_row describe_row(const hc_ring_fields *fields, int64_t number) {
    hc_ring_row row = {.ahead = hc_ring_row_ahead(number, fields->sim->flight.travel)};
    row.basis = hc_ring_basis_at(row.ahead);
    row.life = hc_ring_life_at(row.ahead);
    row.light = hc_ring_light_on(&fields->light, &row.basis, row.ahead);
    row.sky = hc_rgb_add_scaled(fields->light.ambience.sky, row.light.glow, 1.0f);
    row.bounce = hc_rgb_add_scaled(fields->light.ambience.bounce, row.light.glow, 1.0f);

    const hc_vec3 way = row.light.to_key;
    const float onward = hc_v3_dot(way, row.basis.ahead);
    const float level = hc_maxf(sqrtf(way.x * way.x + onward * onward), 1e-3f);
    row.step_x = way.x / level;
    row.step_ahead = onward / level;
    row.climb = HC_RING_CELL * hc_maxf(hc_v3_dot(way, row.basis.up) / level, LEAST_CLIMB);
    return row;
}

/* The ranges to the left and right bow by turns, a beat each, and deeper in a chorus. They never
 * rise above their own height, so the bound that the ship keeps clear of still holds. */
static void bow_columns(float bows[HC_RING_PITCH], const hc_groove *groove) {
    const float depth = hc_lerpf(VERSE_BOW, CHORUS_BOW, groove->chorus);
    const float lean = hc_groove_lean(groove);
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        const float side = hc_clampf(hc_ring_column_x(i) / BOW_FULL_X, -1.0f, 1.0f);
        bows[i] = depth * 0.5f * (groove->sway_weight + side * lean);
    }
}

/* What the music and the breathing do to each column. */
typedef struct columns {
    float bows[HC_RING_PITCH], across[HC_RING_PITCH];
} columns;

static columns columns_of(const hc_ring_sim *sim) {
    columns all = {0};
    bow_columns(all.bows, &sim->groove);
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        all.across[i] = hc_ring_breath_across(&sim->breath, hc_ring_column_x(i));
    }
    return all;
}

static void raise_row(hc_ring_fields *fields, const columns *all, int i) {
    const hc_ring_settings *settings = fields->sim->settings;
    const int64_t number = fields->first_chunk * HC_RING_ROWS + i;
    const int chunk = hc_mini(i / HC_RING_ROWS, HC_RING_NEAR_CHUNKS - 1);
    const float along = hc_ring_breath_along(&fields->sim->breath, (double)number * HC_RING_CELL);
    fields->rows[i] = describe_row(fields, number);
    const float bow = hc_smoothstepf(BOW_FROM, BOW_FULL, fabsf(fields->rows[i].ahead));
    HC_LANES_PICK(hc_ring_raise_row, fields->source.simd)
    (fields->heights + hc_ring_field_row(i),
     fields->chunks[chunk]->heights[i - chunk * HC_RING_ROWS], all->across, all->bows, bow,
     settings->height_scale * fields->rows[i].life.relief, settings->terrain.water_level,
     -fields->breath_depth * along);
}

/* Widens the span that has been raised. */
static void raise_rows(hc_ring_fields *fields, const columns *all, hc_ring_span span) {
    while (fields->raised.first > span.first) {
        raise_row(fields, all, --fields->raised.first);
    }
    while (fields->raised.last < span.last) {
        raise_row(fields, all, ++fields->raised.last);
    }
}

/* The row, with a fraction, that is `cells` towards the light from row i. */
static float row_towards_light(const hc_ring_fields *fields, int i, float cells) {
    return hc_clampf((float)i + fields->rows[i].step_ahead * cells, 0, HC_RING_NEAR_ROWS - 1);
}

/* A span, and the rows that a pass over it reads. */
static hc_ring_span rows_read(const hc_ring_fields *fields, hc_ring_span span, float cells) {
    const int step = fields->shadow_step;
    hc_ring_span read = span;
    for (int i = span.first; i <= span.last; i += step) {
        const int there = (int)row_towards_light(fields, i, cells) & -step;
        read.first = hc_mini(read.first, there);
        read.last = hc_maxi(read.last, hc_mini(there + step, HC_RING_NEAR_ROWS - 1));
    }
    return read;
}

static const float NO_SHADOW[HC_RING_PITCH] = {0};

/* One step of the doubling: looks `cells` towards the light in `from`. Without `with_here`, a
 * vertex's own value is left out, so that it does not shade itself. */
static void shade_pass(const hc_ring_fields *fields, hc_ring_span span, float *to,
                       const float *from, bool with_here, float cells) {
    const int step = fields->shadow_step;
    for (int i = span.first; i <= span.last; i += step) {
        const hc_ring_row *row = &fields->rows[i];
        const float x = row->step_x * cells;
        const float onward = row_towards_light(fields, i, cells);
        const int there = (int)onward & -step;
        const int32_t column = hc_floor_int(x);
        /* The floor curves up to meet a ray that runs along the ring, by about run^2 / 2R. */
        const float run = row->step_ahead * cells * HC_RING_CELL;
        const float drop = row->climb * cells - run * run / (2.0f * HC_RING_RADIUS);
        HC_LANES_PICK(hc_ring_shade_row, fields->source.simd)
        (to + hc_ring_field_row(i), with_here ? from + hc_ring_field_row(i) : NO_SHADOW,
         from + hc_ring_field_row(there) + column, from + hc_ring_field_row(there + step) + column,
         x - (float)column, (onward - (float)there) / (float)step, hc_maxf(drop, 0.0f));
    }
}

/* A tree shades its own foot, and the passes carry that on over the terrain. Where only even rows
 * have shadows, a shadow is twice as thick, so the trees of odd rows cast none. */
static void add_trees(const hc_ring_fields *fields, hc_ring_span span, float *shadows) {
    for (int chunk = 0; chunk < HC_RING_NEAR_CHUNKS; chunk++) {
        for (size_t i = 0; i < fields->chunks[chunk]->tree_count; i++) {
            const hc_ring_tree *tree = &fields->chunks[chunk]->trees[i];
            const int row = chunk * HC_RING_ROWS + tree->row;
            if (row >= span.first && row <= span.last && !(row & (fields->shadow_step - 1))) {
                const size_t at = hc_ring_field_row(row) + tree->column;
                const float height = TREE_SHADE * tree->height * fields->rows[row].life.trees;
                shadows[at] = hc_maxf(shadows[at], fields->heights[at] + height - HC_RING_PENUMBRA);
            }
        }
    }
}

/* An animal is a dome of shade that glides over the vertices, so its shadow never jumps. */
static void add_animal(const hc_ring_fields *fields, hc_ring_span span, float *shadows, int chunk,
                       int member) {
    const hc_ring_herd *herd = &fields->chunks[chunk]->herd;
    const hc_ring_gait gait = hc_ring_gait_of(herd, member, fields->sim->flight.ticks);
    const float height = TREE_SHADE * gait.scale * hc_ring_habits_of[herd->species].size;
    const int near_row = hc_floor_int(gait.place.ahead / HC_RING_CELL + 0.5f) - 1;
    const int near_column = hc_ring_nearest_column(gait.place.x) - 1;
    for (int i = 0; i < 9; i++) {
        const int row = chunk * HC_RING_ROWS + near_row + i / 3, column = near_column + i % 3;
        const float x = hc_ring_column_x(column) - gait.place.x;
        const float ahead = (float)(row - chunk * HC_RING_ROWS) * HC_RING_CELL - gait.place.ahead;
        const float dome = 1.0f - (x * x + ahead * ahead) / (ANIMAL_RADIUS * ANIMAL_RADIUS);
        if (row >= span.first && row <= span.last && dome > 0.0f) {
            const size_t at = hc_ring_field_row(row) + (size_t)column;
            const float top = height * dome * fields->rows[row].life.trees;
            shadows[at] = hc_maxf(shadows[at], fields->heights[at] + top);
        }
    }
}

static void add_herds(const hc_ring_fields *fields, hc_ring_span span, float *shadows) {
    for (int chunk = span.first / HC_RING_ROWS; chunk * HC_RING_ROWS < span.last; chunk++) {
        const hc_ring_herd *herd = &fields->chunks[chunk]->herd;
        for (int i = 0; i < herd->count && herd->species != HC_RING_WHALE; i++) {
            add_animal(fields, span, shadows, chunk, i);
        }
    }
}

/* Dims each vertex whose ray to the light passes through the ship's envelope. Space is squashed so
 * that the ellipsoid is a unit sphere; the cross product's length is then how far the ray passes
 * from its centre. The factor 2.5, chosen by eye, makes all but the shadow's edge fully dark. */
static void add_ship(hc_ring_fields *fields, hc_vec3 ship, int index) {
    const hc_ring_row *row = &fields->rows[index];
    /* Only rows that the shadow could fall on, between the floor and the ship's own height. */
    const float farthest = -row->step_ahead * HC_RING_CELL * ship.y / row->climb;
    const float margin = 1.5f * SHIP_HALF_LENGTH;
    if (row->ahead <= hc_minf(farthest, 0) - margin ||
        row->ahead >= hc_maxf(farthest, 0) + margin) {
        return;
    }
    const hc_vec3 squash = {1 / SHIP_HALF_WIDTH, 1 / SHIP_HALF_WIDTH, 1 / SHIP_HALF_LENGTH};
    const hc_vec3 way =
        hc_v3_normalize(hc_v3(row->step_x * HC_RING_CELL * squash.x, row->climb * squash.y,
                              row->step_ahead * HC_RING_CELL * squash.z));
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        const size_t at = hc_ring_field_row(index) + (size_t)i;
        const float height = fields->heights[at];
        const hc_vec3 to_ship = {(ship.x - hc_ring_column_x(i)) * squash.x,
                                 (ship.y - height) * squash.y, -row->ahead * squash.z};
        const hc_vec3 miss = hc_v3_cross(to_ship, way);
        const float cover = 1.0f - hc_v3_dot(miss, miss);
        fields->shadows[at] =
            hc_maxf(fields->shadows[at], height + 2.5f * HC_RING_PENUMBRA * cover);
    }
}

static void interpolate_odd_rows(hc_ring_fields *fields, hc_ring_span span) {
    for (int i = span.first + 1; i < span.last; i += 2) {
        float *row = fields->shadows + hc_ring_field_row(i);
        HC_LANES_PICK(hc_ring_shade_row, fields->source.simd)
        (row, NO_SHADOW, row - HC_RING_FIELD_PITCH, row + HC_RING_FIELD_PITCH, 0.0f, 0.5f, 0.0f);
    }
}

/* Works back from the last pass to find the rows that each must write. Then the passes ping-pong
 * between two fields. */
static void cast_shadows(hc_ring_fields *fields, const columns *all, hc_ring_span wanted) {
    _Static_assert(HC_RING_SHADOW_PASSES % 2 == 1, "the last pass must write the shadows");
    _Static_assert(1 << (HC_RING_SHADOW_PASSES - 1) < HC_RING_GUTTER,
                   "rays must end in the gutter");
    hc_ring_span spans[HC_RING_SHADOW_PASSES + 1] = {[HC_RING_SHADOW_PASSES] = wanted};
    for (int pass = HC_RING_SHADOW_PASSES - 1; pass >= 0; pass--) {
        spans[pass] = rows_read(fields, spans[pass + 1], (float)(1 << pass));
        raise_rows(fields, all, spans[pass]);
    }
    raise_rows(fields, all, rows_read(fields, spans[0], 1.0f));
    float *buffers[] = {fields->scratch, fields->shadows};
    shade_pass(fields, spans[0], buffers[0], fields->heights, false, 1.0f);
    add_trees(fields, spans[0], buffers[0]);
    if (fields->sim->settings->animals && fields->shadow_step == 1) {
        add_herds(fields, spans[0], buffers[0]);
    }
    for (int pass = 0; pass < HC_RING_SHADOW_PASSES; pass++) {
        shade_pass(fields, spans[pass + 1], buffers[1 - pass % 2], buffers[pass % 2], true,
                   (float)(1 << pass));
    }
    if (fields->shadow_step == 2) {
        interpolate_odd_rows(fields, wanted);
    }
    for (int i = wanted.first; i <= wanted.last; i++) {
        add_ship(fields, fields->sim->flight.position, i);
    }
}

float hc_ring_shadow_height(const hc_ring_fields *fields, float x, float ahead) {
    const float column = (x + HC_RING_HALF_WIDTH) / HC_RING_CELL;
    const float row = (ahead - hc_ring_fields_ahead(fields, 0)) / HC_RING_CELL;
    const int left = hc_clampi((int)column, 0, HC_RING_COLUMNS - 1);
    const int behind = hc_clampi((int)row, 0, HC_RING_NEAR_ROWS - 2);
    const float *near = fields->shadows + hc_ring_field_row(behind) + left;
    const float *far = near + HC_RING_FIELD_PITCH;
    const float right = column - (float)left;
    return hc_lerpf(hc_lerpf(near[0], near[1], right), hc_lerpf(far[0], far[1], right),
                    row - (float)behind);
}

void hc_ring_fields_begin(hc_ring_fields *fields, const hc_ring_sim *sim) {
    fields->sim = sim;
    fields->light = hc_ring_light_at(sim->settings, sim->days);
    fields->light.waves = sim->waves;
    fields->breath_depth = hc_ring_breath_depth(&sim->breath);
    fields->glitter = hc_tick_phase(sim->flight.ticks, GLITTER_PERIOD_S);
    fields->first_chunk =
        (int64_t)floor(sim->flight.travel / HC_RING_CHUNK_LENGTH) - HC_RING_BEHIND;
    hc_ring_terrain_settings terrain = sim->settings->terrain;
    terrain.regions = hc_ring_has_regions(sim->settings) ? HC_RING_REGIONS_ON : HC_RING_REGIONS_OFF;
    for (int i = 0; i < HC_RING_NEAR_CHUNKS; i++) {
        const hc_chunk_address address = {.z = fields->first_chunk + i};
        fields->chunks[i] = hc_chunk_cache_fetch(fields->cache, address, &terrain, &fields->source);
    }
}

void hc_ring_fields_fill(hc_ring_fields *fields, hc_ring_span wanted, float detail) {
    const columns all = columns_of(fields->sim);
    fields->shadow_step = detail < FINE_SHADOWS ? 2 : 1;
    fields->raised = (hc_ring_span){.first = wanted.first, .last = wanted.first - 1};
    raise_rows(fields, &all, wanted);
    if (fields->light.even) {
        memset(fields->shadows + hc_ring_field_row(wanted.first), 0,
               (size_t)(wanted.last - wanted.first + 1) * HC_RING_FIELD_PITCH * sizeof(float));
    } else {
        cast_shadows(fields, &all, wanted);
    }
}
