#include "worlds/dig/sim/healing.h"

#define STEP 3          /* of a sample, each time; a scar takes a few seconds to close */
#define TICKS_BETWEEN 3 /* steps of one chunk */
#define EYE_ROOM 30.0f  /* from a chunk's middle: well over half its diagonal and the body */

void hc_dig_healing_start(hc_dig_healing *healing, const hc_dig_field *field) {
    memcpy(healing->original, field->samples, sizeof healing->original);
    memset(healing->edit_ages, 0, sizeof healing->edit_ages);
}

void hc_dig_healing_note(hc_dig_healing *healing, const hc_grid_box *changed) {
    hc_dig_chunk_set chunks = {0};
    hc_dig_chunk_set_add(&chunks, changed, 0);
    for (size_t chunk = 0; chunk < HC_DIG_CHUNKS; chunk++) {
        healing->edit_ages[chunk] = chunks.has[chunk] ? 1 : healing->edit_ages[chunk];
    }
}

/* Returns whether there was anything left to heal. */
static bool heal_chunk(const hc_dig_healing *healing, hc_dig_field *field, const hc_grid_box *box) {
    bool changed = false;
    for (int32_t z = box->low[2]; z < box->high[2]; z++) {
        for (int32_t y = box->low[1]; y < box->high[1]; y++) {
            int8_t *row = field->samples + hc_dig_index(box->low[0], y, z);
            const int8_t *goal = healing->original + hc_dig_index(box->low[0], y, z);
            if (memcmp(row, goal, HC_DIG_CHUNK) == 0) {
                continue;
            }
            for (size_t x = 0; x < HC_DIG_CHUNK; x++) {
                row[x] = (int8_t)hc_clampi(goal[x], row[x] - STEP, row[x] + STEP);
            }
            hc_dig_field_log_edit(field,
                                  &(hc_grid_box){{box->low[0], y, z}, {box->high[0] - 1, y, z}});
            changed = true;
        }
    }
    return changed;
}

void hc_dig_healing_tick(hc_dig_healing *healing, hc_dig_field *field, hc_vec3 eye) {
    for (size_t chunk = 0; chunk < HC_DIG_CHUNKS; chunk++) {
        int32_t *age = &healing->edit_ages[chunk];
        if (*age == 0 || ++*age < HC_DIG_HEALING_DELAY_TICKS + TICKS_BETWEEN) {
            continue;
        }
        const hc_grid_box box = hc_dig_chunk_box(chunk);
        const bool nearby = hc_v3_length(hc_v3_sub(hc_dig_box_middle(&box), eye)) < EYE_ROOM;
        *age = nearby || heal_chunk(healing, field, &box) ? HC_DIG_HEALING_DELAY_TICKS : 0;
    }
}
