/* The light of a drifting flight: two unlike days that take twenty minutes, over and over. It is a
 * pure function of the seed and the tick. */
#ifndef HC_WORLDS_DREAM_SIM_HOURS_H
#define HC_WORLDS_DREAM_SIM_HOURS_H

#include "halcyon/outdoors.h"

typedef struct hc_dream_hour {
    float sun;             /* its angle in radians: it rises at 0 and sets at pi */
    hc_sky_kind sky, next; /* the sky is a blend of two kinds... */
    float change;          /* ...with this part of the second */
    float moonlight;       /* 0 to 1: how far night is brightened */
} hc_dream_hour;

hc_dream_hour hc_dream_hour_at(uint64_t seed, uint64_t tick);

#endif
