/* Undoes the autopilot's older digging and building, so that land left running for a month is not
 * worn away. It never touches a person's work. */
#ifndef HC_WORLDS_DIG_SIM_HEALING_H
#define HC_WORLDS_DIG_SIM_HEALING_H

#include "worlds/dig/sim/field.h"

enum {
    HC_DIG_HEALING_DELAY_TICKS = 75 * 60 /* how long a change lasts */
};

typedef struct hc_dig_healing {
    int8_t original[HC_DIG_SAMPLES];
    int32_t edit_ages[HC_DIG_CHUNKS]; /* since a chunk was changed; 0 if it is pristine */
} hc_dig_healing;

void hc_dig_healing_start(hc_dig_healing *healing, const hc_dig_field *field);

void hc_dig_healing_note(hc_dig_healing *healing, const hc_grid_box *changed);

/* Moves old scars a little way back, except near the eye. */
void hc_dig_healing_tick(hc_dig_healing *healing, hc_dig_field *field, hc_vec3 eye);

#endif
