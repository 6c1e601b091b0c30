/* The soft spherical brush that builds and digs in the density field, and the healing that
 * undoes its strokes. */
#ifndef HC_WORLDS_DIG_SIM_BRUSH_H
#define HC_WORLDS_DIG_SIM_BRUSH_H

#include "worlds/dig/sim/field.h"

typedef struct hc_dig_stroke {
    hc_vec3 centre;
    float radius;
    float amount; /* how far the surface moves at the centre: positive builds, negative digs */
    hc_vec3 eye;  /* of the body, which building never buries */
} hc_dig_stroke;

/* False if endless land could not keep all of the stroke, which should then not be made. */
bool hc_dig_brush_has_room(const hc_dig_field *field, const hc_dig_stroke *stroke);

/* Returns whether anything changed. */
bool hc_dig_brush(hc_dig_field *field, const hc_dig_stroke *stroke);

enum {
    HC_DIG_HEALING_DELAY_TICKS = 75 * 60 /* from an edit until it starts to be undone */
};

/* Healing undoes the autopilot's older work, so that an island left running for a month is not
 * worn away. It is not used once the player has edited the terrain. Start it zeroed. */
typedef struct hc_dig_healing {
    int8_t original[HC_DIG_SAMPLES];  /* a copy of the field as it was generated */
    int32_t edit_ages[HC_DIG_CHUNKS]; /* since a chunk was changed; 0 if it is as it was made */
} hc_dig_healing;

/* Restarts the delay of the chunks that a stroke touched. */
void hc_dig_healing_note(hc_dig_healing *healing, const hc_dig_stroke *stroke);

/* Moves the samples of old edits a little way back, except near the eye. */
void hc_dig_healing_tick(hc_dig_healing *healing, hc_dig_field *field, hc_vec3 eye);

#endif
