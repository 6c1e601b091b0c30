/* Most built-in palettes are evenly spaced steps, of each channel or of brightness, so their dither
 * is a formula, which dither_lanes.c applies. A list of colours needs the search in
 * pattern_dither.c. */
#include "runtime/post/palette.h"

#include "base/assets.h"
#include "base/color.h"
#include "base/file.h"
#include "base/memory.h"
#include "runtime/post/dither_lanes.h"
#include "runtime/post/pattern_dither.h"

const char *const hc_palette_names[] = {"off",   "rgb565",   "rgb555", "256", "32",
                                        "16",    "fixed-16", "cga",    "lcd", "green",
                                        "paper", "1-bit",    NULL};

typedef struct cube_palette {
    const char *name;
    hc_channel_steps red_blue, green;
    uint32_t ranks; /* how many thresholds its dither has */
    bool fits_a_list;
} cube_palette;

/* Steps of brightness, which have these colours. */
typedef struct ramp_palette {
    const char *name;
    hc_inks inks;
} ramp_palette;

/* A world's key colours, as this many of so many bits a channel. They are the palette or, if it has
 * inks, they say how the picture is spread over those. */
typedef struct keyed_palette {
    const char *name;
    size_t count;
    int bits;
    hc_inks inks;
} keyed_palette;

/* The spacing is in 256ths. Those of 32 and 64 steps, 8 1/4 and 4 1/16, widen five or six bits by
 * repeating the top ones, as displays do. The gain stands for a division by the spacing, and the
 * shift is the least with which that is right for every value at every threshold. */
/* clang-format off */
#define STEPS_6  {.gain = 5,   .shift = 8,  .spacing = 51 * 256}
#define STEPS_7  {.gain = 193, .shift = 13, .spacing = 42 * 256 + 128, .rounding = 128}
#define STEPS_32 {.gain = 31,  .shift = 8,  .spacing = 8 * 256 + 64}
#define STEPS_64 {.gain = 63,  .shift = 8,  .spacing = 4 * 256 + 16}
/* clang-format on */

/* "256" is a cube of 252: equal bit counts would leave blue four steps, and no near-greys.
 * "rgb555" has the 4x4 dither of the 1990s' consoles, which tells eight places apart. */
static const cube_palette CUBES[] = {{"rgb565", STEPS_32, STEPS_64, .ranks = 64},
                                     {"rgb555", STEPS_32, STEPS_32, .ranks = 8},
                                     {"256", STEPS_6, STEPS_7, .ranks = 64, .fits_a_list = true}};

/* clang-format off */
#define ONE_RAMP(count, ...) {count, {__VA_ARGS__}, {__VA_ARGS__}}

static const ramp_palette RAMPS[] = {
    {"green", ONE_RAMP(4, 0x102A1C, 0x38663A, 0x86AE4E, 0xDCEBA0)},
    {"1-bit", ONE_RAMP(2, 0x000000, 0xFFFFFF)}};

/* Six bits are a VGA card's, and four an Amiga's. With few bits, a palette seldom changes. */
static const keyed_palette KEYED[] = {
    {"16",    16, 6, {0}},
    {"32",    32, 4, {0}},
    {"lcd",   16, 6, ONE_RAMP(4, 0x14301C, 0x3E6634, 0x80A238, 0xC2D66A)},
    {"paper", 16, 6, ONE_RAMP(2, 0x000000, 0xFFFFFF)},
    {"cga",   16, 6, {3, {0x000000, 0x55FFFF, 0xFFFFFF}, {0x000000, 0xFF55FF, 0xFFFFFF}}}};
/* clang-format on */

struct hc_palette {
    hc_pattern_dither *pattern; /* for a list of colours; otherwise one of the others is used */
    const keyed_palette *keyed; /* or NULL */
    hc_color_list followed;     /* the key colours, as last given */
    bool by_brightness;
    hc_cube_dither cube;
    hc_ramp_dither ramp;
};

/* The greatest value between two steps that takes the lower one at a pixel. So a value takes the
 * upper one at a share of the pixels that matches its place between them, and a value on a step is
 * never dithered. With one rank, every cut is halfway. */
static uint32_t cut_between(uint32_t low, uint32_t high, uint32_t x, uint32_t y, uint32_t ranks) {
    const uint32_t rank = hc_bayer_rank(x, y) * ranks / HC_BAYER_RANKS;
    return low + (high - low) * (2 * rank + 1) / (2 * ranks);
}

static uint32_t step_value(hc_channel_steps steps, uint32_t step) {
    return (step * steps.spacing + steps.rounding) >> 8;
}

/* The least bias that lifts the value just past each cut to the step above. */
static uint32_t bias_at(hc_channel_steps steps, uint32_t x, uint32_t y, uint32_t ranks) {
    int32_t bias = 0;
    for (uint32_t step = 1; step_value(steps, step) <= 255; step++) {
        const uint32_t cut =
            cut_between(step_value(steps, step - 1), step_value(steps, step), x, y, ranks);
        bias = hc_maxi(bias, (int32_t)(step << steps.shift) - (int32_t)((cut + 1) * steps.gain));
    }
    return (uint32_t)bias;
}

static void prepare_cube(hc_cube_dither *out, const cube_palette *cube, hc_dither dither) {
    const uint32_t ranks = dither ? cube->ranks : 1;
    out->flat = dither == HC_DITHER_FLAT;
    out->red_blue_flat = bias_at(cube->red_blue, 0, 0, 1) * 0x00010001u;
    out->green_flat = bias_at(cube->green, 0, 0, 1);
    out->red_blue = cube->red_blue;
    out->green = cube->green;
    for (uint32_t y = 0; y < HC_BAYER_SIDE; y++) {
        for (uint32_t x = 0; x < HC_MAX_LANES; x++) {
            const uint32_t bias = bias_at(cube->red_blue, x, y, ranks);
            out->red_blue_biases[y][x] = bias << 16 | bias;
            out->green_biases[y][x] = bias_at(cube->green, x, y, ranks);
        }
    }
}

/* In a short ramp the last cuts are past 255, where no pixel reaches them. */
static void prepare_ramp(hc_ramp_dither *out, const hc_inks *ramp, uint32_t ranks) {
    const uint32_t spacing = 255 / (uint32_t)(ramp->count - 1);
    for (uint32_t i = 0; i < HC_MOST_RAMP_STEPS; i++) {
        out->colors[i] = HC_OPAQUE | ramp->cool[i];
    }
    for (uint32_t i = 0; i < HC_MOST_RAMP_STEPS - 1; i++) {
        for (uint32_t y = 0; y < HC_BAYER_SIDE; y++) {
            for (uint32_t x = 0; x < HC_MAX_LANES; x++) {
                out->cuts[i][y][x] = cut_between(i * spacing, (i + 1) * spacing, x, y, ranks);
            }
        }
    }
}

static const keyed_palette *find_keyed(const char *source) {
    for (size_t i = 0; i < HC_COUNT(KEYED); i++) {
        if (strcmp(source, KEYED[i].name) == 0) {
            return &KEYED[i];
        }
    }
    return NULL;
}

bool hc_palette_follows_keys(const char *source) {
    return find_keyed(source) != NULL;
}

static void set_colors(hc_palette *palette, const hc_color_list *colors) {
    const hc_inks *inks = &palette->keyed->inks;
    palette->followed = *colors;
    if (!inks->count) {
        hc_pattern_dither_set(palette->pattern, colors, NULL);
        return;
    }
    hc_color_list list = {.count = 0};
    for (int i = 0; i < inks->count; i++) {
        list.colors[list.count++] = HC_OPAQUE | inks->cool[i];
        if (inks->warm[i] != inks->cool[i]) {
            list.colors[list.count++] = HC_OPAQUE | inks->warm[i];
        }
    }
    const hc_gradient_map map = hc_gradient_map_for(inks, colors);
    hc_pattern_dither_set(palette->pattern, &list, &map);
}

void hc_palette_follow(hc_palette *palette, const hc_key_colors *keys) {
    if (!palette->keyed) {
        return;
    }
    hc_color_list colors = {.count = 0};
    hc_key_colors_list(keys, palette->keyed->count, palette->keyed->bits, &colors);
    if (memcmp(colors.colors, palette->followed.colors, sizeof colors.colors) != 0) {
        set_colors(palette, &colors);
    }
}

static bool read_list(const char *source, hc_color_list *list, hc_error *error) {
    if (find_keyed(source) || strcmp(source, "fixed-16") == 0) {
        const hc_asset *asset = hc_asset_find("palettes/16.hex");
        return hc_palette_parse(asset->bytes, asset->size, asset->name, list, error);
    }
    if (!*hc_path_extension(source) && hc_file_kind_of(source) == HC_FILE_MISSING) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "there is no palette '%.100s': choose off, rgb565, rgb555, 256, 32, 16, "
                       "fixed-16, cga, lcd, green, paper or 1-bit, or name a palette file",
                       hc_path_name(source));
    }
    return hc_palette_read(source, list, error);
}

static void list_cube(const cube_palette *cube, hc_color_list *list) {
    const hc_channel_steps red_blue = cube->red_blue;
    for (uint32_t r = 0; step_value(red_blue, r) <= 255; r++) {
        for (uint32_t g = 0; step_value(cube->green, g) <= 255; g++) {
            for (uint32_t b = 0; step_value(red_blue, b) <= 255; b++) {
                list->colors[list->count++] = HC_OPAQUE | step_value(red_blue, r) << 16 |
                                              step_value(cube->green, g) << 8 |
                                              step_value(red_blue, b);
            }
        }
    }
}

static bool prepare_list(hc_palette *palette, const hc_color_list *list, hc_dither dither,
                         hc_error *error) {
    palette->pattern = hc_pattern_dither_create(list, dither, error);
    return palette->pattern != NULL;
}

/* The flat dither has no formula, so for it a ramp becomes a list, and a plain gradient map. */
static bool prepare_flat_ramp(hc_palette *palette, const hc_inks *inks, hc_error *error) {
    hc_color_list list = {.count = 0};
    hc_gradient_map map = {.inks = inks};
    for (int i = 0; i < inks->count; i++) {
        list.colors[list.count++] = HC_OPAQUE | inks->cool[i];
    }
    for (int i = 0; i < 256; i++) {
        map.tones[i] = (uint8_t)i;
    }
    if (!prepare_list(palette, &list, HC_DITHER_FLAT, error)) {
        return false;
    }
    hc_pattern_dither_set(palette->pattern, &list, &map);
    return true;
}

static bool prepare(hc_palette *palette, const char *source, hc_dither dither, hc_error *error) {
    hc_color_list list = {.count = 0};
    for (size_t i = 0; i < HC_COUNT(CUBES); i++) {
        if (strcmp(source, CUBES[i].name) != 0) {
            continue;
        }
        if (dither == HC_DITHER_FLAT && CUBES[i].fits_a_list) {
            list_cube(&CUBES[i], &list);
            return prepare_list(palette, &list, dither, error);
        }
        prepare_cube(&palette->cube, &CUBES[i], dither);
        return true;
    }
    for (size_t i = 0; i < HC_COUNT(RAMPS); i++) {
        if (strcmp(source, RAMPS[i].name) == 0) {
            prepare_ramp(&palette->ramp, &RAMPS[i].inks, dither ? HC_BAYER_RANKS : 1);
            palette->by_brightness = true;
            return dither != HC_DITHER_FLAT || prepare_flat_ramp(palette, &RAMPS[i].inks, error);
        }
    }
    if (!read_list(source, &list, error) || !prepare_list(palette, &list, dither, error)) {
        return false;
    }
    palette->keyed = find_keyed(source);
    if (palette->keyed) {
        set_colors(palette, &list);
    }
    return true;
}

bool hc_palette_load(hc_palette **palette, const char *source, hc_dither dither, hc_error *error) {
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

void hc_palette_apply(hc_palette *palette, hc_simd simd, uint32_t *out, const uint32_t *in,
                      size_t count, uint32_t y) {
    if (palette->pattern) {
        hc_pattern_dither_apply(palette->pattern, simd, out, in, count, y);
    } else if (palette->by_brightness) {
        HC_LANES_PICK(hc_dither_to_ramp, simd)(&palette->ramp, out, in, count, y);
    } else {
        HC_LANES_PICK(hc_dither_to_cube, simd)(&palette->cube, out, in, count, y);
    }
}
