#include "raster/debug/counts.h"

#include "raster/tiled/bin.h"

uint32_t hc_count_tiles(const hc_assembly *assembly, uint32_t *loads, int tiles_across) {
    uint32_t count = 0;
    for (int i = 0; i < assembly->piece_count; i++) {
        const hc_triangle *piece = &assembly->pieces[i];
        for (int y = piece->box.top / HC_TILE_SIZE; y * HC_TILE_SIZE < piece->box.bottom; y++) {
            for (int x = piece->box.left / HC_TILE_SIZE; x * HC_TILE_SIZE < piece->box.right; x++) {
                const bool touched = hc_triangle_may_touch_tile(piece, x, y);
                count += touched;
                if (loads) {
                    loads[y * tiles_across + x] += touched;
                }
            }
        }
    }
    return count;
}

static bool count_item(void *context, const hc_draw *draw, size_t item,
                       const hc_assembly *assembly) {
    hc_counts *counts = context;
    if (draw->style.pass != HC_PASS_OVERLAY) {
        counts->draws += item == 0;
        counts->submitted++;
        counts->fates[assembly->fate]++;
        counts->clipped += assembly->clipped;
        counts->binned += hc_count_tiles(assembly, NULL, 0);
    }
    return true;
}

static void count_fragment(void *context, const hc_fragment *fragment) {
    hc_counts *counts = context;
    if (fragment->draw->style.pass != HC_PASS_OVERLAY) {
        counts->pixels_tested++;
        counts->pixels_written += fragment->passed;
    }
}

hc_observer hc_counts_observer(hc_counts *counts) {
    *counts = (hc_counts){0};
    return (hc_observer){.context = counts, .item = count_item, .fragment = count_fragment};
}
