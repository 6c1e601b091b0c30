#include "runtime/post/pattern_dither.h"

#include <stdatomic.h>

#include "base/maths.h"
#include "base/memory.h"
#include "runtime/post/dither_lanes.h"
#include "runtime/post/flat_dither.h"

/* The colours of one cell (see HC_CELL_OF) share a mix. */
enum {
    CELLS = 1 << 18,
    MIX_SIDE = 4,
    MIX_SIZE = MIX_SIDE * MIX_SIDE
};

/* Threads that meet a new cell together each find its mix, and only the first to claim it stores
 * that. So none waits for another. */
enum {
    CELL_UNKNOWN,
    CELL_CLAIMED,
    CELL_KNOWN
};

/* Red, green and blue; or brightness, and how far red and blue are from it. */
typedef struct triple {
    int32_t at[3];
} triple;

struct hc_pattern_dither {
    hc_color_list list; /* darkest first */
    triple luma_chroma[HC_MAX_PALETTE_COLORS];
    hc_flat_palette flat;
    hc_gradient_map map;
    hc_dither dither;
    uint32_t places[MIX_SIDE][HC_MAX_LANES]; /* in a mix, for each pixel of the square */
    uint32_t entry_colors[HC_MAX_PALETTE_COLORS];
    /* Filled as colours turn up. A scene meets few, so most of these pages are never touched. */
    atomic_uchar states[CELLS];
    atomic_uchar entries[CELLS * MIX_SIZE]; /* a colour's index plus 1, or 0 until it is known */
    uint32_t met[CELLS];                    /* the cells to forget when the list changes */
    atomic_uint met_count;
};

/* The colour that stands for a cell: its six bits a channel, widened by repeating the top two. */
static uint32_t color_of(uint32_t cell) {
    const uint32_t top = (cell << 6 & 0xFC0000) | (cell << 4 & 0xFC00) | (cell << 2 & 0xFC);
    return top | (top >> 6 & 0x030303);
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
static void find_mix(const hc_pattern_dither *table, uint32_t color, uint8_t mix[MIX_SIZE]) {
    const triple wanted = channels_of(color);
    triple owed = {{0}};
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
}

/* Returns whether this thread is the first to meet the cell. */
static bool claim(hc_pattern_dither *table, uint32_t cell) {
    unsigned char expected = CELL_UNKNOWN;
    if (!atomic_compare_exchange_strong(&table->states[cell], &expected, CELL_CLAIMED)) {
        return false;
    }
    table->met[atomic_fetch_add(&table->met_count, 1)] = cell;
    return true;
}

static void store_mix(hc_pattern_dither *table, uint32_t cell, const uint8_t mix[MIX_SIZE]) {
    for (uint32_t i = 0; i < MIX_SIZE; i++) {
        atomic_store_explicit(&table->entries[cell * MIX_SIZE + i], (uint8_t)(mix[i] + 1),
                              memory_order_relaxed);
    }
    atomic_store_explicit(&table->states[cell], CELL_KNOWN, memory_order_release);
}

/* For an entry that was read as 0. In a known cell that may be the 256th colour. */
__attribute__((noinline)) static uint32_t learn_color(hc_pattern_dither *table, uint32_t at) {
    const uint32_t cell = at / MIX_SIZE;
    if (atomic_load(&table->states[cell]) == CELL_KNOWN) {
        return table->entry_colors[atomic_load(&table->entries[at])];
    }
    const uint32_t wanted = hc_gradient_map_apply(&table->map, color_of(cell));
    uint8_t mix[MIX_SIZE];
    if (table->dither == HC_DITHER_FLAT) {
        hc_flat_mix(&table->flat, wanted, mix);
    } else {
        find_mix(table, wanted, mix);
    }
    if (claim(table, cell)) {
        store_mix(table, cell, mix);
    }
    return table->list.colors[mix[at % MIX_SIZE]];
}

static bool is_darker(uint32_t a, uint32_t b) {
    return hc_luma(a) != hc_luma(b) ? hc_luma(a) < hc_luma(b) : a < b;
}

/* By insertion, since qsort may allocate. */
static void sort_into(hc_color_list *sorted, const hc_color_list *list) {
    for (size_t count = 0; count < list->count; count++) {
        size_t place = count;
        for (; place > 0 && is_darker(list->colors[count], sorted->colors[place - 1]); place--) {
            sorted->colors[place] = sorted->colors[place - 1];
        }
        sorted->colors[place] = list->colors[count];
    }
    sorted->count = list->count;
}

void hc_pattern_dither_set(hc_pattern_dither *table, const hc_color_list *list,
                           const hc_gradient_map *map) {
    for (uint32_t i = atomic_exchange(&table->met_count, 0); i-- > 0;) {
        memset(&table->entries[(size_t)table->met[i] * MIX_SIZE], 0, MIX_SIZE);
        atomic_init(&table->states[table->met[i]], CELL_UNKNOWN);
    }
    table->map = map ? *map : (hc_gradient_map){0};
    sort_into(&table->list, list);
    hc_flat_palette_set(&table->flat, &table->list);
    for (size_t i = 0; i < list->count; i++) {
        const uint32_t color = table->list.colors[i];
        table->luma_chroma[i] = luma_chroma_of(color);
        table->entry_colors[(uint8_t)(i + 1)] = color;
        if (!map) { /* the list's own colours stay solid */
            uint8_t solid[MIX_SIZE];
            memset(solid, (int)i, MIX_SIZE);
            claim(table, HC_CELL_OF(color));
            store_mix(table, HC_CELL_OF(color), solid);
        }
    }
}

hc_pattern_dither *hc_pattern_dither_create(const hc_color_list *list, hc_dither dither,
                                            hc_error *error) {
    hc_pattern_dither *table = hc_allocate(1, sizeof *table, error);
    if (!table) {
        return NULL;
    }
    table->dither = dither;
    const uint32_t ranks = dither == HC_DITHER_FLAT ? HC_FLAT_RANKS : MIX_SIZE;
    for (uint32_t y = 0; y < MIX_SIDE; y++) {
        for (uint32_t x = 0; x < HC_MAX_LANES; x++) {
            table->places[y][x] = hc_bayer_rank(x, y) * ranks / HC_BAYER_RANKS;
        }
    }
    hc_pattern_dither_set(table, list, NULL);
    return table;
}

/* The row's places in the table are found first, in lanes, and wait in `out`. */
void hc_pattern_dither_apply(hc_pattern_dither *table, hc_simd simd, uint32_t *out,
                             const uint32_t *in, size_t count, uint32_t y) {
    HC_LANES_PICK(hc_find_entries, simd)
    (out, in, count, table->places[y % MIX_SIDE],
     table->dither == HC_DITHER_FLAT ? HC_FLAT_RANKS : 0);
    const atomic_uchar *entries = table->entries;
    const uint32_t *colors = table->entry_colors;
    _Pragma("GCC unroll 8") for (uint32_t *pixel = out; pixel < out + count; pixel++) {
        const size_t entry = atomic_load_explicit(&entries[*pixel], memory_order_relaxed);
        *pixel = __builtin_expect(entry != 0, true) ? colors[entry] : learn_color(table, *pixel);
    }
}
