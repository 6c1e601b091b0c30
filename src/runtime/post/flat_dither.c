#include "runtime/post/flat_dither.h"

#include <string.h>

/* A mix costs the squared distance from its mean to the wanted colour, plus this many 16ths of the
 * variance of its pixels, which the eye sees as grain (after Yliluoma's first algorithm). */
enum {
    GRADIENT_GRAIN = 2,
    FACE_GRAIN = 6
};

/* The nearest colour, with `share` of each HC_FLAT_RANKS pixels given to another. */
typedef struct pairing {
    int32_t other, share;
    int64_t cost;
} pairing;

/* Brightness, and how far red and blue are from it, weighted by eye. */
static void point_of(uint32_t color, int32_t point[3]) {
    const int32_t luma = (int32_t)hc_luma(color);
    point[0] = 5 * luma;
    point[1] = 3 * ((int32_t)(color >> 16 & 255) - luma);
    point[2] = 2 * ((int32_t)(color & 255) - luma);
}

void hc_flat_palette_set(hc_flat_palette *palette, const hc_color_list *list) {
    palette->count = (int32_t)list->count;
    for (size_t i = 0; i < list->count; i++) {
        point_of(list->colors[i], palette->points[i]);
    }
}

static int32_t squared_distance(const int32_t a[3], const int32_t b[3]) {
    return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) +
           (a[2] - b[2]) * (a[2] - b[2]);
}

/* Another colour, as a partner for the nearest. All are squared distances. */
typedef struct partner {
    int32_t index;
    int32_t farther; /* from the wanted colour than the nearest is */
    int32_t apart;   /* from the nearest */
    int32_t clash;   /* the same, with a difference of hue counted more: that is seen as speckle */
} partner;

static partner partner_of(const hc_flat_palette *palette, const int32_t *distances, int32_t nearest,
                          int32_t index) {
    const int32_t apart = squared_distance(palette->points[index], palette->points[nearest]);
    const int32_t luma = palette->points[index][0] - palette->points[nearest][0];
    return (partner){.index = index,
                     .farther = distances[index] - distances[nearest],
                     .apart = apart,
                     .clash = apart + (apart - luma * luma) / 2};
}

/* That which brings the mean closest. It is at most half. */
static int32_t best_share(partner with) {
    return with.farther < with.apart
               ? ((with.apart - with.farther) * HC_FLAT_RANKS + with.apart) / (2 * with.apart)
               : 0;
}

/* With a share t of the partner, the squared error grows by t * farther - t * (1 - t) * apart, and
 * the variance is t * (1 - t) * clash. */
static void consider(pairing *best, partner with, int32_t share, int32_t grain) {
    const int64_t cost =
        share * ((int64_t)with.farther * 16 * HC_FLAT_RANKS +
                 (int64_t)(with.clash * grain - with.apart * 16) * (HC_FLAT_RANKS - share));
    if (cost < best->cost) {
        *best = (pairing){.other = with.index, .share = share, .cost = cost};
    }
}

/* The lighter colour always takes the last places, so patterns meet without a seam. */
static void lay_out(uint8_t mix[HC_FLAT_RANKS], int32_t nearest, pairing with) {
    memset(mix, nearest, HC_FLAT_RANKS);
    memset(mix + (with.other > nearest ? HC_FLAT_RANKS - with.share : 0), with.other,
           (size_t)with.share);
}

void hc_flat_mix(const hc_flat_palette *palette, uint32_t color, uint8_t mix[2 * HC_FLAT_RANKS]) {
    int32_t wanted[3];
    int32_t distances[HC_MAX_PALETTE_COLORS];
    int32_t nearest = 0;
    point_of(color, wanted);
    for (int32_t i = 0; i < palette->count; i++) {
        distances[i] = squared_distance(palette->points[i], wanted);
        nearest = distances[i] < distances[nearest] ? i : nearest;
    }
    pairing gradient = {0};
    pairing face = {0};
    for (int32_t i = 0; i < palette->count; i++) {
        const partner with = partner_of(palette, distances, nearest, i);
        if (with.farther < with.apart) { /* the wanted colour lies towards it */
            consider(&gradient, with, best_share(with), GRADIENT_GRAIN);
            consider(&face, with, HC_FLAT_RANKS / 2, FACE_GRAIN);
        }
    }
    /* Two colours have no other way to tell faces apart than by the pattern's density. */
    if (palette->count == 2) {
        const partner with = partner_of(palette, distances, nearest, 1 - nearest);
        gradient = face = (pairing){.other = with.index, .share = best_share(with)};
    }
    lay_out(mix, nearest, gradient);
    lay_out(mix + HC_FLAT_RANKS, nearest, face);
}
