#include "worlds/chaos/art/art.h"

#include "base/memory.h"

#define PHI 1.61803399f /* the golden ratio */
#define STOPS 6         /* colours in a palette */

// clang-format off
const hc_chaos_slide hc_chaos_slides[HC_CHAOS_SLIDE_COUNT] = {
    /* game, layout, palette, sway */
    {{.vertices = 12, .ratio = 0.745f}, HC_CHAOS_TUNNEL, HC_CHAOS_NEON, .sway = 12},
    {{.vertices = 6, .ratio = 0.66f, .centre = true}, HC_CHAOS_DIVE, HC_CHAOS_PEACOCK, .sway = 15},
    {{.vertices = 8, .ratio = 0.66f, .restriction = HC_CHAOS_NOT_K_AWAY, .places = 4},
     HC_CHAOS_TUNNEL, HC_CHAOS_ORCHID, .sway = 9},
    {{.shape = HC_CHAOS_TETRAHEDRON, .ratio = 0.5f}, HC_CHAOS_TUNNEL, HC_CHAOS_AURORA, .sway = 0},
    {{.vertices = 5, .ratio = 0.625f, .centre = true, .twist = 22},
     HC_CHAOS_DIVE, HC_CHAOS_EMBER, .sway = 10},
    {{.vertices = 6, .ratio = 0.63f, .restriction = HC_CHAOS_NOT_PREVIOUS},
     HC_CHAOS_TUNNEL, HC_CHAOS_GLACIER, .sway = 6},
    {{.vertices = 3, .ratio = 0.5f}, HC_CHAOS_TILES, HC_CHAOS_RAINBOW, .sway = 32},
    {{.vertices = 8, .ratio = 0.7f}, HC_CHAOS_TUNNEL, HC_CHAOS_PEACOCK, .sway = 22},
    {{.vertices = 7, .ratio = 0.34f, .rule = HC_CHAOS_INVERTED},
     HC_CHAOS_TUNNEL, HC_CHAOS_EMBER, .sway = 13},
    {{.vertices = 4, .ratio = 0.6f, .centre = true, .twist = 20},
     HC_CHAOS_DIVE, HC_CHAOS_AURORA, .sway = 12},
    {{.shape = HC_CHAOS_OCTAHEDRON, .ratio = 0.56f}, HC_CHAOS_TILES, HC_CHAOS_ORCHID, .sway = 0},
    {{.vertices = 6, .ratio = 0.56f, .restriction = HC_CHAOS_NOT_K_AWAY, .places = 3},
     HC_CHAOS_TUNNEL, HC_CHAOS_NEON, .sway = 8},
    {{.vertices = 4, .ratio = 0.5f, .restriction = HC_CHAOS_NOT_K_AWAY, .places = 1},
     HC_CHAOS_TILES, HC_CHAOS_GLACIER, .sway = 14},
    {{.vertices = 5, .ratio = 0.618f}, HC_CHAOS_DIVE, HC_CHAOS_RAINBOW, .sway = 4},
};

const hc_chaos_slide hc_chaos_lessons[HC_CHAOS_LESSON_COUNT] = {
    {{.vertices = 3, .ratio = 0.5f}, .palette = HC_CHAOS_NEON},
    {{.vertices = 5, .ratio = 0.5f, .restriction = HC_CHAOS_NOT_PREVIOUS}, .palette = HC_CHAOS_EMBER},
    {{.vertices = 6, .ratio = 0.667f}, .palette = HC_CHAOS_PEACOCK},
    {{.shape = HC_CHAOS_TETRAHEDRON, .ratio = 0.5f}, .palette = HC_CHAOS_AURORA},
    {{.vertices = 4, .ratio = 0.5f, .restriction = HC_CHAOS_NOT_K_AWAY, .places = 1},
     .palette = HC_CHAOS_ORCHID},
    {{.vertices = 5, .ratio = 0.65f, .centre = true, .twist = 30}, .palette = HC_CHAOS_RAINBOW},
    {{.vertices = 3, .ratio = 0.5f, .rule = HC_CHAOS_INVERTED}, .palette = HC_CHAOS_GLACIER},
};
// clang-format on

/* The usual coordinates of the Platonic solids. A solid's corners are its patterns with every
 * change of sign; with 3 cycles, also with their axes rotated. */
static const struct pattern {
    hc_chaos_shape shape;
    float xyz[3];
    int cycles;
} PATTERNS[] = {
    /* shape, xyz, cycles */
    {HC_CHAOS_TETRAHEDRON, {1, 1, 1}, 1},          {HC_CHAOS_CUBE, {1, 1, 1}, 1},
    {HC_CHAOS_OCTAHEDRON, {0, 0, 1}, 3},           {HC_CHAOS_DODECAHEDRON, {1, 1, 1}, 1},
    {HC_CHAOS_DODECAHEDRON, {0, 1 / PHI, PHI}, 3}, {HC_CHAOS_ICOSAHEDRON, {0, 1, PHI}, 3},
};

/* Appends to `count` corners, and returns the new count. Bits 0 to 2 of i are the signs. */
static int add_pattern(hc_vec3 *corners, int count, const struct pattern *pattern) {
    for (int i = 0; i < 8 * pattern->cycles; i++) {
        float xyz[3];
        bool repeated = false;
        for (int axis = 0; axis < 3; axis++) {
            const float value = pattern->xyz[(axis + i / 8) % 3];
            const bool negative = i >> axis & 1;
            xyz[axis] = negative ? -value : value;
            repeated |= negative && value == 0.0f;
        }
        /* A tetrahedron is every other corner of a cube. */
        const bool skipped = pattern->shape == HC_CHAOS_TETRAHEDRON && xyz[0] * xyz[1] * xyz[2] < 0;
        if (!repeated && !skipped) {
            corners[count++] = hc_v3_normalize(hc_v3_load(xyz));
        }
    }
    return count;
}

/* A polygon runs clockwise and stands on a side. */
int hc_chaos_corners(const hc_chaos_game *game, hc_vec3 *corners) {
    int count = game->shape == HC_CHAOS_POLYGON ? game->vertices : 0;
    for (int i = 0; i < count; i++) {
        const double angle = HC_TAU * (i + (count % 2 ? 0.0 : 0.5)) / count;
        corners[i] = hc_v3((float)hc_sin(angle), (float)hc_cos(angle), 0);
    }
    for (size_t i = 0; i < HC_COUNT(PATTERNS); i++) {
        if ((int32_t)PATTERNS[i].shape == game->shape) {
            count = add_pattern(corners, count, &PATTERNS[i]);
        }
    }
    return count;
}

/* Each starts with its deepest colour and has its palest half way round. */
static const uint32_t PALETTES[HC_CHAOS_PALETTE_COUNT][STOPS] = {
    [HC_CHAOS_NEON] = {0x4A2CFF, 0xE024D8, 0xFF4A6A, 0xFFB83A, 0x2CE8E0, 0x1E7CFF},
    [HC_CHAOS_AURORA] = {0x5A30FF, 0x1C78FF, 0x14E0C0, 0xA8FF58, 0x20D8E8, 0xD040F0},
    [HC_CHAOS_EMBER] = {0x8A1CD8, 0xFF1E50, 0xFF6414, 0xFFD048, 0xFF7020, 0xF01C78},
    [HC_CHAOS_GLACIER] = {0x2A34FF, 0x147CFF, 0x20D0FF, 0xB8FFF0, 0x38A8FF, 0x8A50FF},
    [HC_CHAOS_ORCHID] = {0x5424FF, 0xB830FF, 0xFF3C9C, 0xFFB890, 0xFF58C8, 0x3C74FF},
    [HC_CHAOS_PEACOCK] = {0x1C40FF, 0x08B0E8, 0x18E890, 0xFFD038, 0xFF7A24, 0x10B8C8},
    [HC_CHAOS_RAINBOW] = {0x3838FF, 0xE028F0, 0xFF3030, 0xFFD820, 0x30F050, 0x18C8FF},
};

hc_rgb hc_chaos_palette_at(int32_t palette, float place) {
    const float along = (place - floorf(place)) * STOPS;
    const int32_t stop = hc_floor_int(hc_clampf(along, 0.0f, STOPS - 1));
    const uint32_t *stops = PALETTES[palette];
    return hc_rgb_lerp(hc_rgb_of(stops[stop], 1.0f), hc_rgb_of(stops[(stop + 1) % STOPS], 1.0f),
                       along - (float)stop);
}
