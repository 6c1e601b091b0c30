/* The colours and the growth of each region, chosen by eye. The forest's colours are settings. */
#ifndef HC_WORLDS_RING_ART_REGIONS_H
#define HC_WORLDS_RING_ART_REGIONS_H

#include "worlds/ring/art/wildlife.h"

typedef enum hc_ring_region {
    HC_RING_FOREST,
    HC_RING_DESERT,
    HC_RING_ICE,
    HC_RING_SEA,
    HC_RING_REGIONS
} hc_ring_region;

enum {
    HC_RING_BANDS = 8
};

/* Heights are above the water, as parts of the height scale. */
typedef struct hc_ring_region_art {
    uint32_t shallows, deeps;
    float deep;    /* the depth at which the water is darkest */
    uint32_t rock; /* of steep faces, and of the rims */
    float bare;    /* how much of that colour the steepest faces take */
    struct {
        float height;
        uint32_t color;
    } bands[HC_RING_BANDS];

    /* Plants grow from the shore to the tree line. Those of the low kind give way to the high kind
     * by `low_top`. A density of 1 is the forest's. */
    hc_ring_plant low, high;
    float low_top, tree_line, low_density, high_density;
    float lone;   /* the density outside the woods */
    float mottle; /* how far the brightness of faces varies */
    hc_ring_species animal;
} hc_ring_region_art;

// clang-format off
static const hc_ring_region_art HC_RING_REGION_ART[HC_RING_REGIONS] = {
    [HC_RING_FOREST] = {
        .low = HC_RING_BROADLEAF, .high = HC_RING_CONIFER, .low_top = 0.12f, .tree_line = 0.3f,
        .low_density = 1, .high_density = 1, .lone = 0.06f, .mottle = 0.06f,
        .animal = HC_RING_DEER},
    [HC_RING_DESERT] = {
        .shallows = 0xFF48E0D0, .deeps = 0xFF1898B8, .deep = 0.05f, .rock = 0xFFF08058, .bare = 0.3f,
        .bands = {{0.012f, 0xFF6CAC48}, {0.03f, 0xFFF4B468}, {0.16f, 0xFFFFCC84}, {0.26f, 0xFFEC9058},
                  {0.45f, 0xFFD86448}, {0.6f, 0xFFFFB878}, {0.85f, 0xFFD8604C}, {1.2f, 0xFFFFB070}},
        .low = HC_RING_PALM, .high = HC_RING_CACTUS, .low_top = 0.058f, .tree_line = 0.2f,
        .low_density = 1.6f, .high_density = 0.08f, .lone = 0.25f, .mottle = 0.02f,
        .animal = HC_RING_CAMEL},
    [HC_RING_ICE] = {
        .shallows = 0xFF58C0E0, .deeps = 0xFF1858A8, .deep = 0.08f, .rock = 0xFF68B4EC, .bare = 0.75f,
        .bands = {{0.0f, 0xFFB0DCF8}, {0.03f, 0xFFC8E4FF}, {0.08f, 0xFFDCECFF}, {0.3f, 0xFFE0F0FF},
                  {0.45f, 0xFFC0D8F8}, {0.6f, 0xFFDCECFF}, {0.9f, 0xFFF0F8FF}, {1.2f, 0xFFFFFFFF}},
        .low = HC_RING_FIR, .high = HC_RING_FIR, .low_top = 0.04f, .tree_line = 0.33f,
        .low_density = 0, .high_density = 0.45f, .mottle = 0.03f, .animal = HC_RING_PENGUIN},
    [HC_RING_SEA] = {
        .shallows = 0xFF60F0E0, .deeps = 0xFF1888DC, .deep = 0.13f, .rock = 0xFFB0A8C8, .bare = 0.7f,
        .bands = {{0.0f, 0xFFFFF4D8}, {0.03f, 0xFFF0DCA0}, {0.055f, 0xFF70BC50}, {0.15f, 0xFF48A050},
                  {0.3f, 0xFF348C54}, {0.6f, 0xFF48A050}, {0.9f, 0xFF58AC50}, {1.2f, 0xFF70BC50}},
        .low = HC_RING_PALM, .high = HC_RING_BROADLEAF, .low_top = 0.3f, .tree_line = 0.3f,
        .low_density = 0.7f, .high_density = 0.7f, .lone = 0.3f, .mottle = 0.05f,
        .animal = HC_RING_WHALE},
};
// clang-format on

#endif
