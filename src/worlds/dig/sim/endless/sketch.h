/* An island of endless land is sketched first: its landforms are sampled at every second cell,
 * which is an eighth of the work. The samples between those are then interpolated. */
#ifndef HC_WORLDS_DIG_SIM_ENDLESS_SKETCH_H
#define HC_WORLDS_DIG_SIM_ENDLESS_SKETCH_H

#include "worlds/dig/sim/landform.h"

enum {
    HC_DIG_SKETCH_SPACING = 2, /* cells */
    HC_DIG_SKETCH_WIDTH = HC_DIG_WIDTH / HC_DIG_SKETCH_SPACING,
    HC_DIG_SKETCH_HEIGHT = HC_DIG_HEIGHT / HC_DIG_SKETCH_SPACING,
    HC_DIG_SKETCH_ROW = 104 /* samples: whole vectors, with air after the last that counts */
};

typedef struct hc_dig_sketch {
    int8_t samples[HC_DIG_SKETCH_WIDTH + 1][HC_DIG_SKETCH_HEIGHT + 1][HC_DIG_SKETCH_ROW];
} hc_dig_sketch;

static inline hc_dig_canvas hc_dig_sketch_canvas(hc_dig_sketch *sketch) {
    return (hc_dig_canvas){.samples = (int8_t *)sketch->samples,
                           .y_stride = sizeof sketch->samples[0][0],
                           .z_stride = sizeof sketch->samples[0],
                           .spacing = HC_DIG_SKETCH_SPACING};
}

/* Writes the field's slice at one z. */
void hc_dig_sketch_enlarge(const hc_dig_sketch *sketch, int32_t z, hc_dig_field *field);

#endif
