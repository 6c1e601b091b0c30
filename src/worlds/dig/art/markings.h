/* What shows on the terrain from close by, all chosen by eye. Lengths are in cells. A frequency
 * counts to a cell, and times HC_DIG_PATTERN_PERIOD it must be a whole number. */
#ifndef HC_WORLDS_DIG_ART_MARKINGS_H
#define HC_WORLDS_DIG_ART_MARKINGS_H

#include "base/color.h"
#include "base/vec.h"

/* Beds are the thin layers within the strata. Each starts up to `jitter` of its spacing late, and
 * takes one of the tints. Noise ruffles them. Through each runs a seam, `seam` of its thickness. */
static const struct {
    float frequency, jitter, ruffle, ruffle_frequency, seam;
    hc_rgb seam_tints[2], tints[8];
} hc_dig_beds = {.frequency = 2.6f,
                 .jitter = 0.8f,
                 .ruffle = 0.13f,
                 .ruffle_frequency = 0.75f,
                 .seam = 0.1f,
                 .seam_tints = {{0.92f, 0.90f, 0.90f}, {1.06f, 1.08f, 1.09f}},
                 .tints = {{1, 1, 1},
                           {1.05f, 1.06f, 1.05f},
                           {0.93f, 0.90f, 0.90f},
                           {1.10f, 1.15f, 1.17f},
                           {0.86f, 0.80f, 0.81f},
                           {1.04f, 1.00f, 0.92f},
                           {0.97f, 0.97f, 1.00f},
                           {1.00f, 0.93f, 0.88f}}};

/* Veins are families of parallel sheets, bent by noise. `across` holds their frequency along each
 * axis; `bend` and `width` are in parts of their spacing. More noise makes them swell and pinch
 * out. */
static const struct hc_dig_vein {
    hc_vec3 across;
    float bend, width;
    hc_rgb tint;
} hc_dig_veins[] = {{{0.17f, 0.16f, 0.11f}, 0.17f, 0.020f, {1.15f, 1.34f, 1.62f}},   /* quartz */
                    {{-0.22f, 0.05f, 0.27f}, 0.22f, 0.018f, {0.72f, 0.66f, 0.70f}}}; /* cracks */
static const float hc_dig_vein_bend_frequency = 0.8f, hc_dig_vein_swell_frequency = 0.3f;

/* Turf and sand end in an edge that noise moves by `rag`. All three are measured in the y of the
 * surface's normal, and a cell of height counts for `per_height` of that. A line of shaded soil,
 * `lip` wide, runs round the turf. The sand reaches `sand_rise` over the top of the beach. */
static const struct {
    float rag, rag_frequency, lip, per_height, sand_rise;
    hc_rgb lip_tint;
} hc_dig_verge = {.rag = 0.05f,
                  .rag_frequency = 3.5f,
                  .lip = 0.016f,
                  .per_height = 0.3f,
                  .sand_rise = 0.6f,
                  .lip_tint = {0.74f, 0.78f, 0.78f}};

/* Ripples in the sand are drawn as veins are. */
static const struct hc_dig_vein hc_dig_ripples = {
    {1.1f, 0, 0.6f}, 0.55f, 0.3f, {0.94f, 0.91f, 0.89f}};

/* Grains are small boxes scattered through the ground, of which the surface shows a slice: pebbles
 * in rock, leaves in turf and shells in sand. A lattice holds one to a step. Their half-widths are
 * in parts of a step. */
static const struct {
    float frequency, smallest, largest;
    hc_rgb tints[4];
} hc_dig_grains = {.frequency = 2.5f,
                   .smallest = 0.05f,
                   .largest = 0.19f,
                   .tints = {{1.14f, 1.16f, 1.16f},
                             {0.84f, 0.85f, 0.90f},
                             {1.10f, 1.08f, 0.98f},
                             {0.90f, 0.91f, 0.92f}}};

#endif
