/* Noise leaves specks of rock afloat, too small to look meant. */
#ifndef HC_WORLDS_DIG_CRUMBS_H
#define HC_WORLDS_DIG_CRUMBS_H

#include "worlds/dig/field.h"

enum {
    HC_DIG_LARGEST_CRUMB = 160 /* samples */
};

/* For new land: it does not note its changes. */
void hc_dig_sweep_crumbs(hc_dig_field *field);

#endif
