#include "worlds/dig/sim/save.h"

#include "base/file.h"
#include "formats/checksum.h"

#define MAGIC "HALCYDIG"
#define ISLAND_VERSION 1 /* still written, so that older programs open it too */
#define ENDLESS_VERSION 2

/* Where things are, in bytes. */
enum {
    AT_VERSION = 8,
    AT_LENGTH = 12,
    AT_SEED = 16,
    AT_POSE = 24, /* eye, yaw, pitch */
    AT_FOUND = 44,
    AT_BEST = 48,
    AT_TREE_COUNT = 52,
    HEADER_BYTES = 56,
    TREE_BYTES = 20,
    /* In version 2, in place of the trees: */
    AT_EDIT_COUNT = 52,
    AT_TILE = 56,
    AT_RECIPE = 64, /* three floats */
    AT_FORM_COUNTS = 76,
    ENDLESS_HEADER_BYTES = 80,
    EDIT_HEADER_BYTES = 12, /* the tile, the brick, and the size of its runs */
    MOST_EDIT_BYTES = EDIT_HEADER_BYTES + HC_DIG_BRICK_SAMPLES + 2,
    PIECE_EDITS = 256, /* that are encoded at once */
    CHECKSUM_BYTES = 4,
    /* A run starts with 16 bits: its length less one, and the top bit for one sample repeated. */
    RUN_BYTES = 2,
    RUN_REPEATS = 0x8000,
    LONGEST_RUN = 0x8000,
    SHORTEST_REPEAT = 8 /* so that the runs are never much longer than the samples */
};

static void store_floats(uint8_t *at, const float *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        hc_store_le32(at + i * 4, hc_float_bits(values[i]));
    }
}

static hc_vec3 load_vector(const uint8_t *at) {
    return hc_v3(hc_load_le_float(at), hc_load_le_float(at + 4), hc_load_le_float(at + 8));
}

static bool starts_repeat(const int8_t *samples, size_t left) {
    return left >= SHORTEST_REPEAT && samples[0] == samples[SHORTEST_REPEAT - 1] &&
           memcmp(samples, samples + 1, SHORTEST_REPEAT - 1) == 0;
}

/* Run-length encoding in the manner of PackBits: runs of one repeated sample, and literal runs. */
static uint8_t *store_samples(uint8_t *at, const int8_t *samples, size_t count) {
    for (size_t left = count; left > 0;) {
        const bool repeats = starts_repeat(samples, left);
        size_t length = 1;
        while (length < left && length < LONGEST_RUN &&
               (repeats ? samples[length] == samples[0]
                        : !starts_repeat(samples + length, left - length))) {
            length++;
        }
        hc_store_le16(at, (uint16_t)((length - 1) | (repeats ? RUN_REPEATS : 0)));
        memcpy(at + RUN_BYTES, samples, repeats ? 1 : length);
        at += RUN_BYTES + (repeats ? 1 : length);
        samples += length;
        left -= length;
    }
    return at;
}

static uint8_t *store_island(uint8_t *at, const hc_dig_sim *sim) {
    hc_store_le32(at + AT_TREE_COUNT, (uint32_t)sim->forest.count);
    at += HEADER_BYTES;
    for (size_t i = 0; i < sim->forest.count; i++, at += TREE_BYTES) {
        const hc_dig_tree *tree = &sim->forest.trees[i];
        store_floats(at, (const float[]){tree->foot.x, tree->foot.y, tree->foot.z, tree->height},
                     4);
        hc_store_le32(at + 16, tree->variety);
    }
    return store_samples(at, sim->field.samples, HC_DIG_SAMPLES);
}

static void store_key(uint8_t *at, hc_dig_key key) {
    hc_store_le32(at, (uint32_t)key.x);
    hc_store_le32(at + 4, (uint32_t)key.z);
}

static uint8_t *store_endless(uint8_t *at, const hc_dig_sim *sim) {
    const hc_dig_recipe *r = &sim->atlas->recipe;
    const hc_dig_bricks *bricks = &sim->atlas->bricks;
    const uint8_t counts[] = {(uint8_t)r->mesas, (uint8_t)r->arches, (uint8_t)r->caves,
                              (uint8_t)r->isles};
    hc_store_le32(at + AT_EDIT_COUNT, (uint32_t)bricks->edit_count);
    store_key(at + AT_TILE, sim->progress.tile);
    store_floats(at + AT_RECIPE, (const float[]){r->ruggedness, r->trees, r->water_level}, 3);
    memcpy(at + AT_FORM_COUNTS, counts, sizeof counts);
    return at + ENDLESS_HEADER_BYTES;
}

/* Encodes the edits from *next on, as many as make a piece, in the room after the head. Returns
 * their size, which is 0 when none is left. */
static size_t store_piece(const hc_dig_draft *draft, size_t *next) {
    uint8_t *const piece = draft->head.bytes + draft->head.size;
    uint8_t *at = piece;
    const size_t last =
        hc_min_size(*next + PIECE_EDITS, draft->bricks ? draft->bricks->edit_count : 0);
    for (; *next < last; ++*next) {
        const hc_dig_edit *edit = draft->bricks->edits[*next];
        uint8_t *end = store_samples(at + EDIT_HEADER_BYTES, edit->samples, HC_DIG_BRICK_SAMPLES);
        store_key(at, edit->tile);
        hc_store_le16(at + 8, (uint16_t)edit->brick);
        hc_store_le16(at + 10, (uint16_t)(end - at - EDIT_HEADER_BYTES));
        at = end;
    }
    return (size_t)(at - piece);
}

bool hc_dig_save_draft(const hc_dig_sim *sim, hc_dig_draft *draft, hc_error *error) {
    const size_t land = sim->atlas ? PIECE_EDITS * MOST_EDIT_BYTES : HC_DIG_SAMPLES;
    hc_buffer *bytes = &draft->head;
    draft->bricks = sim->atlas ? &sim->atlas->bricks : NULL;
    bytes->size = 0;
    if (!hc_buffer_reserve(bytes, land + HC_MEGABYTE / 16, error)) {
        return false;
    }
    uint8_t *at = bytes->bytes;
    const hc_dig_progress *p = &sim->progress;
    memcpy(at, MAGIC, AT_VERSION);
    hc_store_le32(at + AT_VERSION, sim->atlas ? ENDLESS_VERSION : ISLAND_VERSION);
    hc_store_le64(at + AT_SEED, sim->seed);
    store_floats(at + AT_POSE, (const float[]){p->eye.x, p->eye.y, p->eye.z, p->yaw, p->pitch}, 5);
    hc_store_le32(at + AT_FOUND, (uint32_t)p->scores.found);
    hc_store_le32(at + AT_BEST, (uint32_t)p->scores.best);
    at = sim->atlas ? store_endless(at, sim) : store_island(at, sim);
    bytes->size = (size_t)(at - bytes->bytes);
    size_t length = bytes->size + CHECKSUM_BYTES;
    for (size_t next = 0, size; (size = store_piece(draft, &next)) > 0;) {
        length += size;
    }
    hc_store_le32(bytes->bytes + AT_LENGTH, (uint32_t)length);
    draft->checksum = hc_crc32(bytes->bytes, bytes->size);
    for (size_t next = 0, size; (size = store_piece(draft, &next)) > 0;) {
        draft->checksum = hc_crc32_after(draft->checksum, at, size);
    }
    return true;
}

bool hc_dig_save_encode(const hc_dig_sim *sim, hc_buffer *bytes, hc_error *error) {
    hc_dig_draft draft = {0};
    uint8_t checksum[CHECKSUM_BYTES];
    bytes->size = 0;
    bool ok = hc_dig_save_draft(sim, &draft, error) &&
              hc_buffer_reserve(bytes, hc_load_le32(draft.head.bytes + AT_LENGTH), error) &&
              hc_buffer_append(bytes, draft.head.bytes, draft.head.size, error);
    for (size_t next = 0, size; ok && (size = store_piece(&draft, &next)) > 0;) {
        ok = hc_buffer_append(bytes, draft.head.bytes + draft.head.size, size, error);
    }
    hc_store_le32(checksum, draft.checksum);
    hc_buffer_free(&draft.head);
    return ok && hc_buffer_append(bytes, checksum, sizeof checksum, error);
}

static bool damaged(hc_error *error, const char *cause) {
    return hc_fail(error, HC_ERROR_FORMAT,
                   "the save is damaged (%s) and has been left as it is; restore a copy, or save "
                   "under a new name",
                   cause);
}

/* The magic number, version, length and checksum. */
static bool check_wrapping(const uint8_t *bytes, size_t size, hc_error *error) {
    if (!hc_bytes_start_with(bytes, size, MAGIC)) {
        return hc_fail(error, HC_ERROR_FORMAT,
                       "%s, not a dig save, and has been left as it is; save under a new name",
                       size ? "this is some other file" : "this is an empty file");
    }
    if (size < HEADER_BYTES + CHECKSUM_BYTES) {
        return damaged(error, "it is cut short");
    }
    const uint32_t version = hc_load_le32(bytes + AT_VERSION);
    if (version != ISLAND_VERSION && version != ENDLESS_VERSION) {
        return hc_fail(error, HC_ERROR_UNSUPPORTED,
                       "the save says that it is of version %lu, and this Halcyon reads versions "
                       "%d and %d; it has been left as it is",
                       (unsigned long)version, ISLAND_VERSION, ENDLESS_VERSION);
    }
    if (HC_CHECKSUMS_MATTER && hc_load_le32(bytes + AT_LENGTH) > size) {
        return damaged(error, "it is cut short");
    }
    if (HC_CHECKSUMS_MATTER &&
        hc_crc32(bytes, size - CHECKSUM_BYTES) != hc_load_le32(bytes + size - CHECKSUM_BYTES)) {
        return damaged(error, "its checksum is wrong");
    }
    return true;
}

/* False for a NaN. */
static bool within(float value, float low, float high) {
    return value >= low && value <= high;
}

static bool in_field(hc_vec3 p) {
    return within(p.x, 0, HC_DIG_WIDTH) && within(p.y, 0, HC_DIG_HEIGHT) &&
           within(p.z, 0, HC_DIG_WIDTH);
}

static bool load_progress(hc_dig_progress *progress, const uint8_t *bytes) {
    const uint32_t found = hc_load_le32(bytes + AT_FOUND);
    const uint32_t best = hc_load_le32(bytes + AT_BEST);
    const hc_vec3 eye = load_vector(bytes + AT_POSE);
    if (found > HC_DIG_MAX_SCORE || best > HC_DIG_MAX_SCORE || !in_field(eye)) {
        return false;
    }
    *progress = (hc_dig_progress){.eye = eye,
                                  .yaw = hc_load_le_float(bytes + AT_POSE + 12),
                                  .pitch = hc_load_le_float(bytes + AT_POSE + 16),
                                  .scores = {.found = (int32_t)found, .best = (int32_t)best}};
    return within(progress->yaw, -HC_TAU_F, HC_TAU_F) &&
           within(progress->pitch, -HC_DIG_MAX_PITCH, HC_DIG_MAX_PITCH);
}

static bool load_trees(hc_dig_forest *forest, const uint8_t *at) {
    for (size_t i = 0; i < forest->count; i++, at += TREE_BYTES) {
        hc_dig_tree *tree = &forest->trees[i];
        *tree = (hc_dig_tree){.foot = load_vector(at),
                              .height = hc_load_le_float(at + 12),
                              .variety = hc_load_le32(at + 16)};
        if (!in_field(tree->foot) || !within(tree->height, 0, HC_DIG_TALLEST_TREE)) {
            return false;
        }
    }
    return true;
}

static bool load_samples(int8_t *samples, size_t left, const uint8_t *at, size_t size) {
    while (size > RUN_BYTES) {
        const uint16_t run = hc_load_le16(at);
        const size_t length = (size_t)run % LONGEST_RUN + 1;
        const size_t stored = run & RUN_REPEATS ? 1 : length;
        if (length > left || stored > size - RUN_BYTES) {
            return false;
        }
        if (run & RUN_REPEATS) {
            memset(samples, at[RUN_BYTES], length);
        } else {
            memcpy(samples, at + RUN_BYTES, length);
        }
        samples += length;
        left -= length;
        at += RUN_BYTES + stored;
        size -= RUN_BYTES + stored;
    }
    return left == 0 && size == 0;
}

/* Whether the field's faces are all air, which the meshes rely on. */
static bool is_closed(const hc_dig_field *field) {
    for (int32_t z = 0; z <= HC_DIG_WIDTH; z++) {
        for (int32_t y = 0; y <= HC_DIG_HEIGHT; y++) {
            const bool outer = z % HC_DIG_WIDTH == 0 || y % HC_DIG_HEIGHT == 0;
            for (int32_t x = 0; x <= HC_DIG_WIDTH; x += outer ? 1 : HC_DIG_WIDTH) {
                if (field->samples[hc_dig_index(x, y, z)] > 0) {
                    return false;
                }
            }
        }
    }
    return true;
}

static bool load_island(hc_dig_sim *sim, const uint8_t *bytes, size_t size, hc_error *error) {
    const size_t body = size - HEADER_BYTES;
    const uint32_t trees = hc_load_le32(bytes + AT_TREE_COUNT);
    const size_t tree_bytes = (size_t)trees * TREE_BYTES;
    sim->forest.count = trees <= HC_DIG_MAX_TREES && tree_bytes <= body ? trees : 0;
    if (sim->forest.count != trees || !load_trees(&sim->forest, bytes + HEADER_BYTES)) {
        return damaged(error, "its trees are out of range");
    }
    if (!load_samples(sim->field.samples, HC_DIG_SAMPLES, bytes + HEADER_BYTES + tree_bytes,
                      body - tree_bytes) ||
        !is_closed(&sim->field)) {
        return damaged(error, "its land does not fit the field");
    }
    const hc_grid_box whole = hc_dig_whole_box();
    hc_dig_field_log_edit(&sim->field, &whole);
    sim->progress.eye = hc_dig_body_confine(sim->progress.eye);
    return true;
}

static bool load_key(hc_dig_key *key, const uint8_t *at) {
    *key = (hc_dig_key){(int32_t)hc_load_le32(at), (int32_t)hc_load_le32(at + 4)};
    return hc_mini(key->x, key->z) >= -HC_DIG_FARTHEST_TILE &&
           hc_maxi(key->x, key->z) <= HC_DIG_FARTHEST_TILE;
}

static bool load_recipe(hc_dig_recipe *recipe, const uint8_t *bytes) {
    const uint8_t *counts = bytes + AT_FORM_COUNTS;
    *recipe = (hc_dig_recipe){.ruggedness = hc_load_le_float(bytes + AT_RECIPE),
                              .trees = hc_load_le_float(bytes + AT_RECIPE + 4),
                              .water_level = hc_load_le_float(bytes + AT_RECIPE + 8),
                              .mesas = counts[0],
                              .arches = counts[1],
                              .caves = counts[2],
                              .isles = counts[3]};
    return within(recipe->ruggedness, 0, HC_DIG_MOST_RUGGED) && within(recipe->trees, 0, 1) &&
           within(recipe->water_level, 0, HC_DIG_HEIGHT) && recipe->mesas <= HC_DIG_MOST_MESAS &&
           recipe->arches <= HC_DIG_MOST_ARCHES && recipe->caves <= HC_DIG_MOST_CAVES &&
           recipe->isles <= HC_DIG_MOST_ISLES;
}

/* Whether an edit leaves air at the floor and the top of the world, which the meshes rely on. */
static bool edit_is_closed(const hc_dig_edit *edit) {
    const uint32_t base = edit->brick / HC_DIG_BRICKS_ACROSS % HC_DIG_BRICKS_UP * HC_DIG_BRICK;
    bool closed = true;
    for (uint32_t i = 0; i < HC_DIG_BRICK_SAMPLES; i++) {
        const uint32_t y = base + i / HC_DIG_BRICK % HC_DIG_BRICK;
        closed &= edit->samples[i] <= 0 || (y > 0 && y < HC_DIG_HEIGHT);
    }
    return closed;
}

/* Returns its size in the file, or 0 if it is unsound. */
static size_t load_edit(hc_dig_edit *edit, const uint8_t *at, size_t size) {
    if (size < EDIT_HEADER_BYTES) {
        return 0;
    }
    const size_t runs = hc_load_le16(at + 10);
    edit->brick = hc_load_le16(at + 8);
    const bool sound =
        load_key(&edit->tile, at) && edit->brick < HC_DIG_BRICKS &&
        runs <= size - EDIT_HEADER_BYTES &&
        load_samples(edit->samples, HC_DIG_BRICK_SAMPLES, at + EDIT_HEADER_BYTES, runs) &&
        edit_is_closed(edit);
    return sound ? EDIT_HEADER_BYTES + runs : 0;
}

static bool load_edits(hc_dig_bricks *bricks, size_t count, const uint8_t *at, size_t size,
                       hc_error *error) {
    for (size_t i = 0; i < count; i++) {
        hc_dig_edit *edit = hc_allocate(1, sizeof *edit, error);
        if (!edit) {
            return false;
        }
        bricks->edits[bricks->edit_count++] = edit;
        const size_t used = load_edit(edit, at, size);
        if (used == 0) {
            return damaged(error, "an edit does not fit its place");
        }
        if (i > 0 && !hc_dig_edit_precedes(bricks->edits[i - 1], edit->tile, edit->brick)) {
            return damaged(error, "its edits are out of order");
        }
        at += used;
        size -= used;
    }
    return size == 0 || damaged(error, "it holds more edits than it counts");
}

static bool load_endless(hc_dig_sim *sim, const uint8_t *bytes, size_t size, hc_error *error) {
    hc_dig_recipe recipe;
    const uint32_t count = hc_load_le32(bytes + AT_EDIT_COUNT);
    if (size < ENDLESS_HEADER_BYTES) {
        return damaged(error, "it is cut short");
    }
    if (!load_key(&sim->progress.tile, bytes + AT_TILE)) {
        return damaged(error, "the player's place is out of range");
    }
    if (!load_recipe(&recipe, bytes)) {
        return damaged(error, "the settings of its land are out of range");
    }
    if (count > HC_DIG_MAX_EDITS || count > (size - ENDLESS_HEADER_BYTES) / EDIT_HEADER_BYTES) {
        return damaged(error, "it counts more edits than it can hold");
    }
    sim->progress.eye.y = hc_dig_body_confine(sim->progress.eye).y;
    sim->atlas = hc_dig_atlas_create(sim->seed, &recipe, error);
    return sim->atlas && load_edits(&sim->atlas->bricks, count, bytes + ENDLESS_HEADER_BYTES,
                                    size - ENDLESS_HEADER_BYTES, error);
}

bool hc_dig_save_decode(hc_dig_sim *sim, const uint8_t *bytes, size_t size, hc_error *error) {
    if (!check_wrapping(bytes, size, error)) {
        return false;
    }
    if (!load_progress(&sim->progress, bytes)) {
        return damaged(error, "the player's place or score is out of range");
    }
    sim->seed = hc_load_le64(bytes + AT_SEED);
    sim->edited_by_player = true;
    const bool endless = hc_load_le32(bytes + AT_VERSION) == ENDLESS_VERSION;
    return (endless ? load_endless : load_island)(sim, bytes, size - CHECKSUM_BYTES, error);
}

bool hc_dig_save_read(hc_dig_sim *sim, const char *path, hc_buffer *kept, hc_error *error) {
    hc_buffer file = {0};
    if (!hc_file_read(path, HC_DIG_SAVE_LIMIT, &file, error)) {
        return false;
    }
    const bool ok = hc_dig_save_decode(sim, file.bytes, file.size, error);
    if (!ok) {
        hc_error_prefix(error, "%s: ", path);
    }
    if (ok && kept) {
        *kept = file;
    } else {
        hc_buffer_free(&file);
    }
    return ok;
}

bool hc_dig_save_write(const hc_dig_draft *draft, const char *path, hc_error *error) {
    hc_output *output = hc_output_open(path, error);
    uint8_t checksum[CHECKSUM_BYTES];
    if (!output) {
        return false;
    }
    hc_output_write(output, draft->head.bytes, draft->head.size);
    for (size_t next = 0, size; (size = store_piece(draft, &next)) > 0;) {
        hc_output_write(output, draft->head.bytes + draft->head.size, size);
    }
    hc_store_le32(checksum, draft->checksum);
    hc_output_write(output, checksum, sizeof checksum);
    hc_output_sync(output);
    return hc_output_commit(output, error);
}
