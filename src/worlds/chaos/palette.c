#include "worlds/chaos/palette.h"

#include "worlds/chaos/settings.h"

enum {
    STOPS = 6
};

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
