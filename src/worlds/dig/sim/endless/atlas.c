#include "worlds/dig/sim/endless/atlas.h"

#include "base/memory.h"
#include "worlds/dig/sim/endless/sketch.h"

_Static_assert((int)HC_DIG_TILE == (int)HC_DIG_WIDTH, "a tile is unpacked into a field");

#define FOOT_GRAIN 1024.0f /* steps to a cell */
#define STEP_WORK 12000    /* as hc_dig_landform_add counts it */

enum {
    AIR_BRICK,
    ROCK_BRICK,
    SHARED_BRICKS,
    BRICKS_IN_SLAB = HC_DIG_BRICKS_ACROSS * HC_DIG_BRICKS_UP /* of one z */
};

typedef enum stage {
    IDLE,
    SHAPING,
    ENLARGING,
    TIDYING,
    SORTING,
    PACKING
} stage;

/* The tile that is being made. */
struct hc_dig_maker {
    hc_dig_key key;
    stage stage;
    int32_t form, z; /* how far the stage has got */
    hc_dig_layout layout;
    uint16_t numbers[HC_DIG_BRICKS], brick_count;
    hc_dig_sketch sketch;
    hc_dig_field field;
};

float hc_dig_tile_distance(const hc_dig_atlas *atlas, hc_dig_key key, hc_vec3 point) {
    const hc_vec3 p = hc_v3_sub(point, hc_dig_corner(key, atlas->bricks.home));
    return hc_dig_run(
        hc_v3(p.x - hc_clampf(p.x, 0, HC_DIG_TILE), 0, p.z - hc_clampf(p.z, 0, HC_DIG_TILE)));
}

float hc_dig_tile_offset(const hc_dig_atlas *atlas, hc_dig_key key, hc_vec3 point) {
    const hc_vec3 middle = hc_v3_add(hc_dig_corner(key, atlas->bricks.home), hc_dig_middle(0));
    return hc_maxf(fabsf(middle.x - point.x), fabsf(middle.z - point.z));
}

hc_dig_atlas *hc_dig_atlas_create(uint64_t seed, const hc_dig_recipe *recipe, hc_error *error) {
    hc_dig_atlas *atlas = hc_allocate(1, sizeof *atlas, error);
    if (atlas) {
        atlas->seed = seed;
        atlas->recipe = *recipe;
        memset(atlas->bricks.air, HC_DIG_AIR, sizeof atlas->bricks.air);
    }
    return atlas;
}

void hc_dig_atlas_destroy(hc_dig_atlas *atlas) {
    if (atlas) {
        for (size_t i = 0; i < HC_DIG_SLOTS; i++) {
            free(atlas->tiles[i]);
        }
        hc_dig_bricks_release(&atlas->bricks);
        free(atlas->maker);
        free(atlas);
    }
}

hc_dig_tile *hc_dig_atlas_find(const hc_dig_atlas *atlas, hc_dig_key key) {
    hc_dig_tile *tile = atlas->tiles[hc_dig_slot(key)];
    return tile && hc_dig_key_equal(tile->key, key) ? tile : NULL;
}

/* The samples of a brick, in a field. The top bricks stick out of it, and are cut short. */
static hc_grid_box brick_box(uint32_t brick) {
    const int32_t x = (int32_t)(brick % HC_DIG_BRICKS_ACROSS) * HC_DIG_BRICK;
    const int32_t y = (int32_t)(brick / HC_DIG_BRICKS_ACROSS % HC_DIG_BRICKS_UP) * HC_DIG_BRICK;
    const int32_t z = (int32_t)(brick / BRICKS_IN_SLAB) * HC_DIG_BRICK;
    const int32_t last = HC_DIG_BRICK - 1;
    return (hc_grid_box){{x, y, z}, {x + last, hc_mini(y + last, HC_DIG_HEIGHT), z + last}};
}

static size_t row_in_brick(int32_t y, int32_t z) {
    return (size_t)(z % HC_DIG_BRICK * HC_DIG_BRICK + y % HC_DIG_BRICK) * HC_DIG_BRICK;
}

static void read_brick(int8_t *samples, const hc_dig_field *field, uint32_t brick) {
    const hc_grid_box box = brick_box(brick);
    memset(samples, HC_DIG_AIR, HC_DIG_BRICK_SAMPLES);
    for (int32_t z = box.low[2]; z <= box.high[2]; z++) {
        for (int32_t y = box.low[1]; y <= box.high[1]; y++) {
            memcpy(samples + row_in_brick(y, z), field->samples + hc_dig_index(box.low[0], y, z),
                   HC_DIG_BRICK);
        }
    }
}

static void write_brick(hc_dig_field *field, uint32_t brick, const int8_t *samples) {
    const hc_grid_box box = brick_box(brick);
    const size_t rows = (size_t)(box.high[1] - box.low[1]) + 1;
    int8_t *slice = field->samples + hc_dig_index(box.low[0], box.low[1], box.low[2]);
    for (size_t z = 0; z < HC_DIG_BRICK; z++, slice += HC_DIG_Z_STRIDE) {
        for (size_t y = 0; y < rows; y++) {
            memcpy(slice + y * HC_DIG_Y_STRIDE, samples + (z * HC_DIG_BRICK + y) * HC_DIG_BRICK,
                   HC_DIG_BRICK);
        }
    }
}

/* A tile's edits are those from `first` up to, but not including, `end`. */
typedef struct edit_span {
    size_t first, end;
} edit_span;

static edit_span edits_of(const hc_dig_bricks *bricks, hc_dig_key key) {
    return (edit_span){hc_dig_edits_find(bricks, key, 0),
                       hc_dig_edits_find(bricks, key, HC_DIG_BRICKS)};
}

static void begin(hc_dig_atlas *atlas, hc_dig_key key) {
    hc_dig_maker *maker = atlas->maker;
    maker->key = key;
    maker->stage = SHAPING;
    maker->form = maker->z = 0;
    maker->brick_count = SHARED_BRICKS;
    hc_dig_lay_out_tile(&maker->layout, &atlas->recipe, atlas->seed, key);
    memset(&maker->sketch, HC_DIG_AIR, sizeof maker->sketch);
}

static void shape(hc_dig_maker *maker, hc_simd simd) {
    const hc_dig_canvas canvas = hc_dig_sketch_canvas(&maker->sketch);
    for (size_t work = 0; work < STEP_WORK && maker->stage == SHAPING;) {
        /* The tile's sides stay as empty as can be, so no tile depends on how the next is made. */
        maker->z++;
        work += hc_dig_layout_add(&maker->layout, maker->form, &canvas, maker->z, maker->z, simd);
        maker->z %= HC_DIG_SKETCH_WIDTH - 1;
        maker->form += maker->z == 0;
        maker->stage = maker->form < maker->layout.count ? SHAPING : ENLARGING;
    }
}

static void enlarge_slab(hc_dig_maker *maker) {
    /* The last slab has the field's far face too. */
    const int32_t end = (maker->z + 1) * HC_DIG_BRICK;
    for (int32_t z = maker->z * HC_DIG_BRICK; z < end + (end == HC_DIG_WIDTH); z++) {
        hc_dig_sketch_enlarge(&maker->sketch, z, &maker->field);
    }
}

static void tidy_slab(hc_dig_maker *maker) {
    hc_dig_remove_specks(&maker->field, maker->z * HC_DIG_BRICK, (maker->z + 1) * HC_DIG_BRICK);
}

/* Whether each of a brick's rows is `row`, or if that is NULL the row before it along x. */
static bool repeats(const hc_dig_field *field, uint32_t brick, const int8_t *row) {
    const hc_grid_box box = brick_box(brick);
    bool same = true;
    for (int32_t y = box.low[1]; same && y <= box.high[1]; y++) {
        const int8_t *own = field->samples + hc_dig_index(box.low[0], y, box.low[2]);
        for (size_t z = 0; z < HC_DIG_BRICK; z++, own += HC_DIG_Z_STRIDE) {
            same &= memcmp(own, row ? row : own - HC_DIG_BRICK, HC_DIG_BRICK) == 0;
        }
    }
    return same;
}

/* Numbers the bricks of a slab. Those of the floor under an island are mostly alike. */
static void sort_slab(hc_dig_maker *maker) {
    int8_t air[HC_DIG_BRICK], rock[HC_DIG_BRICK];
    memset(air, HC_DIG_AIR, sizeof air);
    memset(rock, HC_DIG_ROCK, sizeof rock);
    for (uint32_t i = 0; i < BRICKS_IN_SLAB; i++) {
        const uint32_t brick = (uint32_t)maker->z * BRICKS_IN_SLAB + i;
        const hc_dig_field *field = &maker->field;
        maker->numbers[brick] = repeats(field, brick, air)    ? AIR_BRICK
                                : repeats(field, brick, rock) ? ROCK_BRICK
                                : i % HC_DIG_BRICKS_ACROSS > 0 && repeats(field, brick, NULL)
                                    ? maker->numbers[brick - 1]
                                    : maker->brick_count++;
    }
}

/* Trees are planted on the island as it was made, and then those go that the edits have felled. */
static void plant(hc_dig_atlas *atlas, hc_dig_forest *forest) {
    hc_dig_maker *maker = atlas->maker;
    const hc_dig_env env = {.field = &maker->field, .water_level = atlas->recipe.water_level};
    const edit_span span = edits_of(&atlas->bricks, maker->key);
    hc_dig_forest_plant(forest, &env, maker->layout.seed, maker->layout.trees,
                        hc_dig_island_start(&maker->field));
    /* Rounded, so that a tree finds the same ground under it when it is measured from another tile.
     */
    for (hc_dig_tree *tree = forest->trees; tree < forest->trees + forest->count; tree++) {
        tree->foot.x = (float)(int32_t)(tree->foot.x * FOOT_GRAIN) / FOOT_GRAIN;
        tree->foot.z = (float)(int32_t)(tree->foot.z * FOOT_GRAIN) / FOOT_GRAIN;
    }
    for (size_t i = span.first; i < span.end; i++) {
        write_brick(&maker->field, atlas->bricks.edits[i]->brick, atlas->bricks.edits[i]->samples);
    }
    hc_dig_forest_settle(forest, &env);
}

static void pack(hc_dig_atlas *atlas) {
    hc_dig_maker *maker = atlas->maker;
    hc_dig_tile *tile =
        hc_allocate(1, sizeof *tile + (size_t)maker->brick_count * HC_DIG_BRICK_SAMPLES, NULL);
    maker->stage = IDLE;
    if (!tile) {
        atlas->bricks.out_of_memory = true;
        return;
    }
    tile->key = maker->key;
    memcpy(tile->numbers, maker->numbers, sizeof tile->numbers);
    memset(tile->bricks[AIR_BRICK], HC_DIG_AIR, HC_DIG_BRICK_SAMPLES);
    memset(tile->bricks[ROCK_BRICK], HC_DIG_ROCK, HC_DIG_BRICK_SAMPLES);
    for (uint32_t brick = 0; brick < HC_DIG_BRICKS; brick++) {
        if (tile->numbers[brick] >= SHARED_BRICKS) {
            read_brick(tile->bricks[tile->numbers[brick]], &maker->field, brick);
        }
    }
    plant(atlas, &tile->forest);
    free(atlas->tiles[hc_dig_slot(tile->key)]);
    atlas->tiles[hc_dig_slot(tile->key)] = tile;
}

void hc_dig_atlas_work(hc_dig_atlas *atlas, hc_dig_key key) {
    atlas->maker = atlas->maker ? atlas->maker : hc_allocate(1, sizeof *atlas->maker, NULL);
    hc_dig_maker *maker = atlas->maker;
    atlas->steps++;
    if (!maker) {
        atlas->bricks.out_of_memory = true;
    } else if (maker->stage == IDLE) {
        begin(atlas, key);
    } else if (maker->stage == SHAPING) {
        shape(maker, atlas->simd);
    } else if (maker->stage == PACKING) {
        pack(atlas);
    } else {
        (maker->stage == ENLARGING ? enlarge_slab
         : maker->stage == TIDYING ? tidy_slab
                                   : sort_slab)(maker);
        maker->z = (maker->z + 1) % HC_DIG_BRICKS_ACROSS;
        maker->stage = (stage)(maker->stage + (maker->z == 0));
    }
}

hc_dig_tile *hc_dig_atlas_fetch(hc_dig_atlas *atlas, hc_dig_key key) {
    while (!hc_dig_atlas_find(atlas, key) && !atlas->bricks.out_of_memory) {
        hc_dig_atlas_work(atlas, key);
    }
    return hc_dig_atlas_find(atlas, key);
}

static void bring_near(hc_dig_atlas *atlas, int32_t dx, int32_t dz) {
    hc_dig_bricks *bricks = &atlas->bricks;
    const hc_dig_key key = {bricks->home.x + dx, bricks->home.z + dz};
    hc_dig_tile *tile = hc_dig_atlas_fetch(atlas, key);
    for (uint32_t row = 0; row < HC_DIG_BRICKS; row += HC_DIG_BRICKS_ACROSS) {
        int8_t **nearby = bricks->nearby + hc_dig_nearby_place(dx, dz, row);
        for (uint32_t x = 0; x < HC_DIG_BRICKS_ACROSS; x++) {
            const uint16_t number = tile ? tile->numbers[row + x] : AIR_BRICK;
            nearby[x] = number == AIR_BRICK ? bricks->air : tile->bricks[number];
        }
    }
    const edit_span span = edits_of(bricks, key);
    for (size_t i = span.first; i < span.end; i++) {
        const size_t place = hc_dig_nearby_place(dx, dz, bricks->edits[i]->brick);
        bricks->nearby[place] = bricks->edits[i]->samples;
        bricks->edited[place] = true;
    }
}

void hc_dig_atlas_set_home(hc_dig_atlas *atlas, hc_dig_key key) {
    /* A tile that was begun long ago could take the slot of one that is in use. */
    if (atlas->maker && hc_dig_run(hc_dig_corner(atlas->maker->key, key)) > 4.5f * HC_DIG_TILE) {
        atlas->maker->stage = IDLE;
    }
    atlas->bricks.home = key;
    memset(atlas->bricks.edited, 0, sizeof atlas->bricks.edited);
    for (int32_t i = 0; i < 9; i++) {
        bring_near(atlas, i % 3 - 1, i / 3 - 1);
    }
}

void hc_dig_atlas_drop(hc_dig_atlas *atlas, hc_dig_key key) {
    if (hc_dig_atlas_find(atlas, key)) {
        free(atlas->tiles[hc_dig_slot(key)]);
        atlas->tiles[hc_dig_slot(key)] = NULL;
    }
}

void hc_dig_atlas_trim(hc_dig_atlas *atlas, hc_vec3 eye) {
    for (size_t i = 0; i < HC_DIG_SLOTS; i++) {
        if (atlas->tiles[i] &&
            hc_dig_tile_distance(atlas, atlas->tiles[i]->key, eye) > HC_DIG_HELD_RANGE) {
            hc_dig_atlas_drop(atlas, atlas->tiles[i]->key);
        }
    }
}

/* Copies the edited samples that the tile `dx` and `dz` farther on has on the field's far faces. */
static void unpack_border(const hc_dig_bricks *bricks, hc_dig_unpacked *into, int32_t dx,
                          int32_t dz) {
    const edit_span span = edits_of(bricks, (hc_dig_key){into->key.x + dx, into->key.z + dz});
    for (size_t i = span.first; i < span.end; i++) {
        const hc_grid_box box = brick_box(bricks->edits[i]->brick);
        for (int32_t z = box.low[2]; z <= (dz ? 0 : box.high[2]); z++) {
            for (int32_t x = box.low[0]; x <= (dx ? 0 : box.high[0]); x++) {
                into->bordered = true;
                for (int32_t y = box.low[1]; y <= box.high[1]; y++) {
                    into->field
                        .samples[hc_dig_index(x + dx * HC_DIG_TILE, y, z + dz * HC_DIG_TILE)] =
                        bricks->edits[i]->samples[row_in_brick(y, z) + (size_t)x % HC_DIG_BRICK];
                }
            }
        }
    }
}

/* Bricks along x, from `brick` to `last`. */
static void unpack_row(const hc_dig_bricks *bricks, const hc_dig_tile *tile, uint32_t brick,
                       uint32_t last, hc_dig_unpacked *into) {
    size_t next = hc_dig_edits_find(bricks, tile->key, brick);
    for (; brick <= last; brick++) {
        struct hc_dig_source *source = &into->sources[brick];
        const bool air = tile->numbers[brick] == AIR_BRICK;
        if (next < bricks->edit_count &&
            hc_dig_edit_precedes(bricks->edits[next], tile->key, brick + 1)) {
            write_brick(&into->field, brick, bricks->edits[next++]->samples);
            source->kind = HC_DIG_FROM_ELSEWHERE;
        } else if (air ? source->kind != HC_DIG_FROM_AIR
                       : source->kind != HC_DIG_FROM_TILE ||
                             !hc_dig_key_equal(source->tile, tile->key)) {
            write_brick(&into->field, brick, tile->bricks[tile->numbers[brick]]);
            *source = (struct hc_dig_source){tile->key, air ? HC_DIG_FROM_AIR : HC_DIG_FROM_TILE};
        }
    }
}

void hc_dig_atlas_unpack_box(const hc_dig_atlas *atlas, const hc_dig_tile *tile,
                             const hc_grid_box *box, hc_dig_unpacked *into) {
    static const int32_t lasts[3] = {HC_DIG_TILE - 1, HC_DIG_HEIGHT, HC_DIG_TILE - 1};
    const hc_dig_bricks *bricks = &atlas->bricks;
    uint32_t low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        low[axis] = (uint32_t)hc_clampi(box->low[axis], 0, lasts[axis]) / HC_DIG_BRICK;
        high[axis] = (uint32_t)hc_clampi(box->high[axis], 0, lasts[axis]) / HC_DIG_BRICK;
    }
    for (uint32_t z = low[2]; z <= high[2]; z++) {
        for (uint32_t y = low[1]; y <= high[1]; y++) {
            const uint32_t row = z * BRICKS_IN_SLAB + y * HC_DIG_BRICKS_ACROSS;
            unpack_row(bricks, tile, row + low[0], row + high[0], into);
        }
    }
    if (into->filled && hc_dig_key_equal(into->key, tile->key) &&
        into->revision == bricks->revision) {
        return;
    }
    into->bordered |= !into->filled;
    into->filled = true;
    into->key = tile->key;
    into->revision = bricks->revision;
    if (into->bordered) {
        hc_dig_field_clear_side(&into->field, HC_DIG_WIDTH);
    }
    into->bordered = false;
    unpack_border(bricks, into, 1, 0);
    unpack_border(bricks, into, 0, 1);
    unpack_border(bricks, into, 1, 1);
}

void hc_dig_atlas_unpack(const hc_dig_atlas *atlas, const hc_dig_tile *tile,
                         hc_dig_unpacked *into) {
    const hc_grid_box whole = hc_dig_whole_box();
    hc_dig_atlas_unpack_box(atlas, tile, &whole, into);
}
