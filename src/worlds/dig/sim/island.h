/* Generates the terrain: an island with a lagoon, mesas, arches, caves and floating isles. */
#ifndef HC_WORLDS_DIG_SIM_ISLAND_H
#define HC_WORLDS_DIG_SIM_ISLAND_H

#include "simd/path.h"
#include "worlds/dig/settings.h"
#include "worlds/dig/sim/field.h"

/* Fills the field. Returns a place for the eye, on a crag that looks over the island towards -z. */
hc_vec3 hc_dig_island_make(hc_dig_field *field, const hc_dig_settings *settings, uint64_t seed,
                           hc_simd simd);

/* Deletes the floating specks of rock that noise leaves. It logs no edit, so it is for new
 * terrain. */
void hc_dig_remove_specks(hc_dig_field *field);

#endif
