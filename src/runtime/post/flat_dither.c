#include "runtime/post/flat_dither.h"

#include <string.h>

/* A mix costs the squared distance from its mean to the wanted colour, plus this many 16ths of the
 * variance of its pixels, which the eye sees as grain (after Yliluoma's first algorithm). */
enum {
    GRADIENT_GRAIN = 2,
    FACE_GRAIN = 7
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

/* With a share t of the other colour, whose squared distance from the nearest is `apart`:
 *     squared error = (1 - t) * to_nearest + t * to_other - t * (1 - t) * apart
 *     variance      = t * (1 - t) * apart
 * Costs are counted from that of the nearest colour alone. */
static void consider(pairing *best, pairing mix, int64_t farther, int64_t apart, int32_t grain) {
    mix.cost = mix.share *
               (farther * 16 * HC_FLAT_RANKS - apart * (16 - grain) * (HC_FLAT_RANKS - mix.share));
    *best = mix.cost < best->cost ? mix : *best;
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
        const int32_t apart = squared_distance(palette->points[i], palette->points[nearest]);
        const int32_t farther = distances[i] - distances[nearest];
        if (farther < apart) { /* the wanted colour lies towards this one */
            const int32_t share = ((apart - farther) * HC_FLAT_RANKS + apart) / (2 * apart);
            consider(&gradient, (pairing){i, share, 0}, farther, apart, GRADIENT_GRAIN);
            consider(&face, (pairing){i, HC_FLAT_RANKS / 2, 0}, farther, apart, FACE_GRAIN);
        }
    }
    /* Two colours have no other way to tell faces apart than by the pattern's density. */
    if (palette->count == 2) {
        const int32_t nearer = distances[1 - nearest] - distances[nearest];
        const int32_t apart = squared_distance(palette->points[0], palette->points[1]);
        const int32_t share =
            nearer < apart ? ((apart - nearer) * HC_FLAT_RANKS + apart) / (2 * apart) : 0;
        gradient = face = (pairing){1 - nearest, share, 0};
    }
    lay_out(mix, nearest, gradient);
    lay_out(mix + HC_FLAT_RANKS, nearest, face);
}
