/* The kinds of particle burst, and how each looks. The figures were chosen by eye. */
#ifndef HC_WORLDS_DIG_ART_PARTICLES_H
#define HC_WORLDS_DIG_ART_PARTICLES_H

typedef enum hc_dig_burst_kind {
    HC_DIG_BURST_NONE,
    HC_DIG_BURST_DIG,
    HC_DIG_BURST_BUILD,
    HC_DIG_BURST_GOLD,
    HC_DIG_BURST_SPLASH
} hc_dig_burst_kind;

static const struct hc_dig_particles {
    int count;
    float size, scatter, gravity; /* cells, cells a second, and cells a second squared */
} hc_dig_particles[] = {
    /* count, size, scatter, gravity */
    [HC_DIG_BURST_DIG] = {5, 0.5f, 9, 36},
    [HC_DIG_BURST_BUILD] = {3, 0.4f, 9, 14},
    [HC_DIG_BURST_GOLD] = {36, 0.13f, 9, 4},
    [HC_DIG_BURST_SPLASH] = {30, 0.14f, 8, 36},
};

#endif
