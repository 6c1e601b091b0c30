/* Noise leaves specks of rock afloat, too small to look meant. */
#ifndef HC_WORLDS_DIG_SIM_CRUMBS_H
#define HC_WORLDS_DIG_SIM_CRUMBS_H

#include "worlds/dig/sim/field.h"

enum {
    LARGEST_SPECK = 160 /* samples */
};

/* For new land: it does not note its changes. */
void hc_dig_remove_specks(hc_dig_field *field);

#endif
