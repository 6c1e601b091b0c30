/* The proportions of an island's landforms, in cells, chosen by eye. */
#ifndef HC_WORLDS_DIG_ART_LANDFORMS_H
#define HC_WORLDS_DIG_ART_LANDFORMS_H

typedef struct hc_dig_proportions {
    float spread;               /* how far from the island's middle it may stand */
    float height[2], radius[2]; /* each is drawn at random from its range */
    float roughness;            /* how far the noise moves its surface */
} hc_dig_proportions;

/* Mesas are tall and low in turn, and the first three are broad. */
static const hc_dig_proportions hc_dig_mesas[2][2] = {
    /* spread, height, radius, roughness */
    {{70, {48, 64}, {13, 18}, 9}, {70, {33, 44}, {13, 18}, 9}}, /* broad */
    {{70, {48, 64}, {8, 11}, 9}, {70, {33, 44}, {8, 11}, 9}},   /* narrow */
};
static const hc_dig_proportions hc_dig_arch = {
    .spread = 62, .height = {15, 21}, .radius = {19, 26}, .roughness = 4.5f};
static const hc_dig_proportions hc_dig_isle = {
    .spread = 74, .height = {64, 84}, .radius = {6.5f, 11.5f}, .roughness = 4.5f};

#endif
