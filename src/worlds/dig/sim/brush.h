/* The soft spherical brush that builds and digs. */
#ifndef HC_WORLDS_DIG_SIM_BRUSH_H
#define HC_WORLDS_DIG_SIM_BRUSH_H

#include "worlds/dig/sim/field.h"

/* The brush reaches this far past its radius, so that the field stays a slope on both sides of the
 * new surface. A step there would mesh as blocks. */
#define HC_DIG_BRUSH_FEATHER 2.0f

typedef struct hc_dig_stroke {
    hc_vec3 centre;
    float radius;
    float amount; /* how far the surface moves at the centre: positive builds, negative digs */
    hc_vec3 eye;  /* of the body, which building never buries */
} hc_dig_stroke;

/* Returns whether anything changed. */
bool hc_dig_brush(hc_dig_field *field, const hc_dig_stroke *stroke);

#endif
