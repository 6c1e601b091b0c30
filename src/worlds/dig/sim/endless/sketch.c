#include "worlds/dig/sim/endless/sketch.h"

/* Eight samples, with room for sums of them. */
typedef int16_t run __attribute__((vector_size(16)));
typedef uint16_t run_of_pairs __attribute__((vector_size(16)));
typedef int8_t stored_run __attribute__((vector_size(8)));

enum {
    RUN = sizeof(stored_run),
    RUNS = HC_DIG_SKETCH_ROW / RUN
};

static inline run load(const int16_t *samples) {
    run r;
    memcpy(&r, samples, sizeof r);
    return r;
}

static inline run load_stored(const int8_t *samples) {
    stored_run r;
    memcpy(&r, samples, sizeof r);
    return __builtin_convertvector(r, run);
}

/* The Catmull-Rom spline through four samples, halfway between the middle two. A straight line
 * would show the sketch's cells as flat patches. */
static inline run halfway(run a, run b, run c, run d) {
    const run value = (9 * (b + c) - a - d + 8) >> 4;
    const run low = value<HC_DIG_AIR, high = value> HC_DIG_ROCK;
    return (value & ~(low | high)) | (low & HC_DIG_AIR) | (high & HC_DIG_ROCK);
}

/* Which of the sketch's samples a cell's spline goes through. Those at the ends repeat. */
static int32_t tap(int32_t cell, int32_t which, int32_t last) {
    return hc_clampi(cell / 2 + which - 1, 0, last);
}

/* Fills a row of a slice, and returns whether it has more than air. */
static bool slice_row(run *out, const hc_dig_sketch *sketch, int32_t y, int32_t z) {
    const int8_t *rows[4];
    for (int32_t i = 0; i < 4; i++) {
        rows[i] = sketch->samples[tap(z, i, HC_DIG_SKETCH_WIDTH)][y];
    }
    run differences = {0};
    for (size_t i = 0; i < RUNS; i++) {
        const size_t x = i * RUN;
        out[i] = z % 2 == 0 ? load_stored(rows[1] + x)
                            : halfway(load_stored(rows[0] + x), load_stored(rows[1] + x),
                                      load_stored(rows[2] + x), load_stored(rows[3] + x));
        differences |= out[i] ^ HC_DIG_AIR;
    }
    uint64_t halves[2];
    memcpy(halves, &differences, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

/* Doubles a row, which has a sample before its first and two after its last. */
static void widen(int8_t *out, const int16_t *row) {
    run_of_pairs pairs[RUNS];
    for (size_t i = 0; i < RUNS; i++, row += RUN) {
        const run_of_pairs first = (run_of_pairs)load(row) & 255;
        const run_of_pairs second =
            (run_of_pairs)halfway(load(row - 1), load(row), load(row + 1), load(row + 2)) & 255;
        pairs[i] =
            __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? first | second << 8 : first << 8 | second;
    }
    memcpy(out, pairs, HC_DIG_Y_STRIDE);
}

void hc_dig_sketch_enlarge(const hc_dig_sketch *sketch, int32_t z, hc_dig_field *field) {
    run slice[HC_DIG_SKETCH_HEIGHT + 1][RUNS], row[1 + RUNS + 1];
    int32_t top = -1; /* of the rows that are not all air */
    for (int32_t y = 0; y <= HC_DIG_SKETCH_HEIGHT; y++) {
        top = slice_row(slice[y], sketch, y, z) ? y : top;
    }
    row[0] = row[1 + RUNS] = (run){0} + HC_DIG_AIR;
    memset(field->samples + hc_dig_index(0, 0, z), HC_DIG_AIR, HC_DIG_Z_STRIDE);
    for (int32_t y = 0; y <= hc_mini(2 * top + 1, HC_DIG_HEIGHT); y++) {
        const run *rows[4];
        for (int32_t i = 0; i < 4; i++) {
            rows[i] = slice[tap(y, i, HC_DIG_SKETCH_HEIGHT)];
        }
        for (size_t i = 0; i < RUNS; i++) {
            row[1 + i] =
                y % 2 == 0 ? rows[1][i] : halfway(rows[0][i], rows[1][i], rows[2][i], rows[3][i]);
        }
        widen(field->samples + hc_dig_index(0, y, z), (const int16_t *)row + RUN);
    }
}
