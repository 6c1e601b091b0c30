/* Models of what stands on the sea bed. Each is about 1 high, with its foot at the origin. */
#ifndef HC_WORLDS_SEA_CORALS_H
#define HC_WORLDS_SEA_CORALS_H

#include "geometry/builder.h"

typedef enum hc_coral_kind {
    HC_CORAL_ROCK, /* a unit sphere, roughened */
    HC_CORAL_STAGHORN,
    HC_CORAL_TABLE,
    HC_CORAL_DOME,
    HC_CORAL_TUBES,
    HC_CORAL_FAN, /* this and the rest are thin, and sway */
    HC_CORAL_ANEMONE,
    HC_CORAL_GRASS,
    HC_CORAL_KELP,
    HC_CORAL_KINDS
} hc_coral_kind;

enum {
    HC_CORAL_VARIANTS = 6
};

/* Start it as {0}. */
typedef struct hc_corals {
    hc_builder still[HC_CORAL_KINDS][HC_CORAL_VARIANTS];
    hc_builder swayed[HC_CORAL_KINDS][HC_CORAL_VARIANTS];
} hc_corals;

const char *hc_coral_name(hc_coral_kind kind);

bool hc_corals_build(hc_corals *corals, hc_error *error);
void hc_corals_release(hc_corals *corals);

/* Bends `swayed` to the current. A strength of 1 is a calm day's. */
void hc_corals_sway(hc_corals *corals, uint64_t tick, float strength);

#endif
