/* Most built-in palettes are evenly spaced steps, of each channel or of brightness, so their dither
 * is a formula, kept here as a table. A list of colours needs the search in pattern_dither.c. */
#include "runtime/post/palette.h"

#include "base/assets.h"
#include "base/color.h"
#include "base/file.h"
#include "base/memory.h"
#include "runtime/post/dither.h"
#include "runtime/post/pattern_dither.h"

const char *const hc_palette_names[] = {"off", "rgb565", "256", "16", "green", "1-bit", NULL};

typedef struct stepped_palette {
    const char *name;
    uint32_t steps[3];    /* of red, green and blue */
    const uint32_t *ramp; /* if not NULL, the steps are of brightness, and have these colours */
} stepped_palette;

static const uint32_t GREENS[] = {0x102A1C, 0x38663A, 0x86AE4E, 0xDCEBA0};
static const uint32_t BLACK_AND_WHITE[] = {0x000000, 0xFFFFFF};

/* "256" is a cube of 252: equal bit counts would leave blue four steps, and no near-greys. */
static const stepped_palette STEPPED[] = {{"rgb565", {32, 64, 32}, NULL},
                                          {"256", {6, 7, 6}, NULL},
                                          {"green", {4, 4, 4}, GREENS},
                                          {"1-bit", {2, 2, 2}, BLACK_AND_WHITE}};

typedef uint8_t channel_tables[3][256];

struct hc_palette {
    hc_pattern_dither *pattern; /* for a list of colours; otherwise the rest is used */
    bool by_brightness;
    channel_tables by_rank[HC_BAYER_RANKS];
};

/* Five or six bits are widened by repeating the top ones, as displays do. */
static uint32_t step_value(const stepped_palette *stepped, int channel, uint32_t step) {
    const uint32_t count = stepped->steps[channel];
    if (stepped->ramp) {
        return stepped->ramp[step] >> (16 - 8 * channel) & 255;
    }
    if (count == 32 || count == 64) {
        return step * (256 / count) + step * (256 / count) / count;
    }
    return (step * 255 + (count - 1) / 2) / (count - 1);
}

/* A value between two steps takes the upper one at a share of the ranks that matches its place
 * between them. A value on a step is never dithered. */
static void fill_table(uint8_t table[256], const stepped_palette *stepped, int channel,
                       uint32_t threshold) {
    const stepped_palette even = {.steps = {stepped->steps[channel]}};
    uint32_t step = 0;
    for (uint32_t value = 0; value < 256; value++) {
        step += value > step_value(&even, 0, step + 1);
        const uint32_t low = step_value(&even, 0, step);
        const uint32_t high = step_value(&even, 0, step + 1);
        const bool up = (value - low) * 2 * HC_BAYER_RANKS > (high - low) * threshold;
        table[value] = (uint8_t)step_value(stepped, channel, step + up);
    }
}

static void fill_tables(hc_palette *palette, const stepped_palette *stepped, bool dither) {
    palette->by_brightness = stepped->ramp != NULL;
    for (uint32_t rank = 0; rank < HC_BAYER_RANKS; rank++) {
        const uint32_t threshold = dither ? 2 * rank + 1 : HC_BAYER_RANKS; /* in 128ths */
        for (int channel = 0; channel < 3; channel++) {
            fill_table(palette->by_rank[rank][channel], stepped, channel, threshold);
        }
    }
}

static bool read_list(const char *source, hc_color_list *list, hc_error *error) {
    if (strcmp(source, "16") == 0) {
        const hc_asset *asset = hc_asset_find("palettes/16.hex");
        return hc_palette_parse(asset->bytes, asset->size, asset->name, list, error);
    }
    if (!*hc_path_extension(source) && hc_file_kind_of(source) == HC_FILE_MISSING) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "there is no palette '%.100s': choose off, rgb565, 256, 16, green or 1-bit, "
                       "or name a .hex or .gpl file",
                       hc_path_name(source));
    }
    return hc_palette_read(source, list, error);
}

static bool prepare(hc_palette *palette, const char *source, bool dither, hc_error *error) {
    for (size_t i = 0; i < HC_COUNT(STEPPED); i++) {
        if (strcmp(source, STEPPED[i].name) == 0) {
            fill_tables(palette, &STEPPED[i], dither);
            return true;
        }
    }
    hc_color_list list;
    palette->pattern =
        read_list(source, &list, error) ? hc_pattern_dither_create(&list, dither, error) : NULL;
    return palette->pattern != NULL;
}

bool hc_palette_load(hc_palette **palette, const char *source, bool dither, hc_error *error) {
    *palette = NULL;
    if (source[0] == '\0' || strcmp(source, "off") == 0) {
        return true;
    }
    hc_palette *made = hc_allocate(1, sizeof *made, error);
    if (!made || !prepare(made, source, dither, error)) {
        hc_palette_free(made);
        return false;
    }
    *palette = made;
    return true;
}

void hc_palette_free(hc_palette *palette) {
    if (palette) {
        free(palette->pattern);
        free(palette);
    }
}

static void apply_to_row(const hc_palette *palette, const uint32_t *in, uint32_t *out, size_t width,
                         uint32_t y) {
    const channel_tables *tables[HC_BAYER_SIDE];
    for (uint32_t x = 0; x < HC_BAYER_SIDE; x++) {
        tables[x] = &palette->by_rank[hc_bayer_rank(x, y)];
    }
    const bool by_brightness = palette->by_brightness;
    for (size_t x = 0; x < width; x++) {
        const channel_tables *table = tables[x % HC_BAYER_SIDE];
        const uint32_t color = by_brightness ? hc_luma(in[x]) * 0x010101 : in[x];
        out[x] = HC_OPAQUE | (uint32_t)(*table)[0][color >> 16 & 255] << 16 |
                 (uint32_t)(*table)[1][color >> 8 & 255] << 8 | (*table)[2][color & 255];
    }
}

void hc_palette_apply(hc_palette *palette, const hc_image *from, const hc_image *to) {
    if (palette->pattern) {
        hc_pattern_dither_apply(palette->pattern, from, to);
        return;
    }
    const size_t width = (size_t)from->width;
    for (uint32_t y = 0; y < (uint32_t)from->height; y++) {
        apply_to_row(palette, from->pixels + y * width, to->pixels + y * width, width, y);
    }
}
