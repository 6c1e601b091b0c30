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

static const float hc_dig_arch_thickness[2] = {3.4f, 4.2f}, hc_dig_arch_stride = 22;
/* An isle's depth is in radii. It may float over anything lower than `floor`. */
static const float hc_dig_isle_depth = 1.5f, hc_dig_isle_floor = 45;

/* A cave runs `overrun` past its mesa's radius. Its bore is a share of that radius, up to `widest`.
 */
static const struct {
    float overrun, bore, widest, roughness;
} hc_dig_cave = {.overrun = 6, .bore = 0.45f, .widest = 7.5f, .roughness = 5};
/* The height of its axis over the land, in bores, and its bearing in radians. */
static const float hc_dig_cave_rise[2] = {0.5f, 0.9f}, hc_dig_cave_yaw[2] = {-1.2f, 1.2f};

/* What is added to a mesa's radius, eased in between two heights: under its top for the waist, and
 * over the field's floor for the foot. */
static const struct hc_dig_flare {
    float width, from, to;
} hc_dig_waist = {-2.5f, -3, -13}, hc_dig_foot = {7, 32, 12}; /* width, from, to */

/* The kinds of island on endless land. A save holds only what was changed, so neither this table
 * nor anything above may change without a new version of the format. */
static const struct hc_dig_island_kind {
    float radius[2], height; /* of its base, most of whose rim is under water; 0 for none */
    float lagoon;            /* its radius; 0 for none */
    float stray;             /* from the middle of its tile */
    float spread, girth;     /* as in hc_dig_layout */
    float mesas, arches, caves, isles, trees; /* shares of those settings */
} hc_dig_island_kinds[] = {
    /* radius, height, lagoon, stray, spread, girth, mesas, arches, caves, isles, trees */
    {{84, 94}, 22, 0, 6, 0.7f, 1, 0.75f, 0.5f, 0.7f, 0.3f, 1},     /* highlands */
    {{84, 92}, 20, 28, 8, 0.75f, 0.6f, 0.1f, 0.9f, 0, 0.3f, 1.5f}, /* an atoll */
    {{0, 0}, 0, 0, 20, 0.65f, 0.6f, 0.9f, 0.3f, 0, 0.2f, 2},       /* sea stacks */
    {{44, 52}, 20, 0, 26, 0.65f, 1, 0, 0, 0, 1.1f, 1.5f},          /* a cay, under isles */
    {{62, 72}, 21, 0, 24, 0.15f, 1.6f, 0.25f, 0, 0.6f, 0.15f, 1},  /* one great butte */
    {{62, 74}, 29, 0, 24, 0.45f, 0.7f, 0.1f, 0, 0, 0.3f, 2.2f},    /* a wooded hill */
    {{48, 58}, 19, 0, 26, 0.55f, 0.6f, 0, 1.2f, 0, 0.15f, 1},      /* arches in the sea */
    {{0, 0}, 0, 0, 44, 0.3f, 0.7f, 0.25f, 0, 0, 0.3f, 2},          /* a lone rock */
};

#endif
