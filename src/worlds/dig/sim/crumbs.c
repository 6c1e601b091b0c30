#include "worlds/dig/sim/crumbs.h"

#define SWEPT (-HC_DIG_STEPS_PER_CELL)

/* Empties the rock that is joined to a sample, and puts it back if there proves to be much of it.
 * A solid sample is never on the field's faces, so it has all six neighbours. */
static void sweep_from(int8_t *start) {
    static const ptrdiff_t steps[] = {
        1, -1, HC_DIG_Y_STRIDE, -HC_DIG_Y_STRIDE, HC_DIG_Z_STRIDE, -HC_DIG_Z_STRIDE};
    struct {
        int8_t *sample;
        int8_t value;
    } found[LARGEST_SPECK + 6] = {{start, *start}};
    size_t count = 1;
    *start = SWEPT;
    for (size_t next = 0; next < count && count <= LARGEST_SPECK; next++) {
        for (size_t i = 0; i < 6; i++) {
            int8_t *neighbour = found[next].sample + steps[i];
            if (*neighbour > 0) {
                found[count].sample = neighbour;
                found[count++].value = *neighbour;
                *neighbour = SWEPT;
            }
        }
    }
    for (size_t i = 0; count > LARGEST_SPECK && i < count; i++) {
        *found[i].sample = found[i].value;
    }
}

/* Every crumb has a first sample, with air before it along all three axes. */
void hc_dig_remove_specks(hc_dig_field *field) {
    for (int8_t *at = field->samples + HC_DIG_Z_STRIDE; at < field->samples + HC_DIG_SAMPLES;
         at++) {
        if (at[0] > 0 && at[-1] <= 0 && at[-HC_DIG_Y_STRIDE] <= 0 && at[-HC_DIG_Z_STRIDE] <= 0) {
            sweep_from(at);
        }
    }
}
