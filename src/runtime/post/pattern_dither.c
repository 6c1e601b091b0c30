#include "runtime/post/pattern_dither.h"

#include "base/maths.h"
#include "base/memory.h"
#include "runtime/post/dither.h"

/* Colours that agree in the top six bits of each channel share a cell, and so a mix. */
enum {
    CELLS = 1 << 18,
    MIX_SIDE = 4,
    MIX_SIZE = MIX_SIDE * MIX_SIDE
};

/* Red, green and blue; or brightness, and how far red and blue are from it. */
typedef struct triple {
    int32_t at[3];
} triple;

struct hc_pattern_dither {
    hc_color_list list; /* darkest first */
    triple luma_chroma[HC_MAX_PALETTE_COLORS];
    bool dither;
    /* Filled as colours turn up. A scene meets few, so most of these pages are never touched. */
    bool known[CELLS];
    uint8_t mixes[CELLS][MIX_SIZE];
};

static uint32_t cell_of(uint32_t color) {
    return (color >> 6 & 0x3F000) | (color >> 4 & 0xFC0) | (color >> 2 & 0x3F);
}

static triple channels_of(uint32_t color) {
    return (triple){
        {(int32_t)(color >> 16 & 255), (int32_t)(color >> 8 & 255), (int32_t)(color & 255)}};
}

static triple luma_chroma_of(uint32_t color) {
    const triple rgb = channels_of(color);
    const int32_t luma = (int32_t)hc_luma(color);
    return (triple){{luma, rgb.at[0] - luma, rgb.at[2] - luma}};
}

/* By squared distance in luma and colour differences, weighted 6:2:1 by eye, since a wrong
 * brightness shows more than a wrong hue. No two colours are 2^23 apart by it, so the index fits
 * below. */
static uint8_t nearest(const hc_pattern_dither *table, uint32_t color) {
    const triple wanted = luma_chroma_of(color);
    int32_t best = INT32_MAX; /* the distance, above the index */
    for (int32_t i = 0; i < (int32_t)table->list.count; i++) {
        const int32_t luma = table->luma_chroma[i].at[0] - wanted.at[0];
        const int32_t red = table->luma_chroma[i].at[1] - wanted.at[1];
        const int32_t blue = table->luma_chroma[i].at[2] - wanted.at[2];
        best = hc_mini(best, (6 * luma * luma + 2 * red * red + blue * blue) << 8 | i);
    }
    return (uint8_t)best;
}

/* Each choice aims past the wanted colour, to make up for the choices before it. Making up only
 * half keeps far-off colours, which would look like specks, out of the mix. */
static void find_mix(hc_pattern_dither *table, uint32_t cell, uint32_t color) {
    const triple wanted = channels_of((color & 0xFCFCFC) | (color >> 6 & 0x030303));
    triple owed = {{0}};
    uint8_t *mix = table->mixes[cell];
    for (int count = 0; count < MIX_SIZE; count++) {
        uint32_t aim = 0;
        for (int i = 0; i < 3; i++) {
            aim = aim << 8 | (uint32_t)hc_clampi(wanted.at[i] + owed.at[i] / 2, 0, 255);
        }
        const uint8_t choice = count == 0 || table->dither ? nearest(table, aim) : mix[0];
        for (int i = 0; i < 3; i++) {
            owed.at[i] += wanted.at[i] - channels_of(table->list.colors[choice]).at[i];
        }
        int place = count;
        for (; place > 0 && mix[place - 1] > choice; place--) {
            mix[place] = mix[place - 1];
        }
        mix[place] = choice;
    }
    table->known[cell] = true;
}

static int compare_brightness(const void *a, const void *b) {
    const uint32_t first = *(const uint32_t *)a;
    const uint32_t second = *(const uint32_t *)b;
    const int order = (int)hc_luma(first) - (int)hc_luma(second);
    return order != 0 ? order : (first > second) - (first < second);
}

hc_pattern_dither *hc_pattern_dither_create(const hc_color_list *list, bool dither,
                                            hc_error *error) {
    hc_pattern_dither *table = hc_allocate(1, sizeof *table, error);
    if (!table) {
        return NULL;
    }
    table->list = *list;
    table->dither = dither;
    qsort(table->list.colors, list->count, sizeof *list->colors, compare_brightness);
    for (size_t i = 0; i < list->count; i++) {
        const uint32_t color = table->list.colors[i];
        table->luma_chroma[i] = luma_chroma_of(color);
        /* The list's own colours stay solid. */
        memset(table->mixes[cell_of(color)], (int)i, MIX_SIZE);
        table->known[cell_of(color)] = true;
    }
    return table;
}

void hc_pattern_dither_apply(hc_pattern_dither *table, const hc_image *from, const hc_image *to) {
    const size_t width = (size_t)from->width;
    for (uint32_t y = 0; y < (uint32_t)from->height; y++) {
        const uint32_t *in = from->pixels + y * width;
        uint32_t *out = to->pixels + y * width;
        uint32_t places[MIX_SIDE];
        for (uint32_t x = 0; x < MIX_SIDE; x++) {
            places[x] = hc_bayer_rank(x, y) / (HC_BAYER_RANKS / MIX_SIZE);
        }
        for (size_t x = 0; x < width; x++) {
            const uint32_t cell = cell_of(in[x]);
            if (!table->known[cell]) {
                find_mix(table, cell, in[x]);
            }
            out[x] = table->list.colors[table->mixes[cell][places[x % MIX_SIDE]]];
        }
    }
}
