/* The chaos world's settings. */
#ifndef HC_WORLDS_CHAOS_SETTINGS_H
#define HC_WORLDS_CHAOS_SETTINGS_H

#include "runtime/config/setting.h"
#include "worlds/chaos/figure.h"

/* The side at which a figure just fills the screen. */
#define HC_CHAOS_FULL_SIDE 400.0f

enum {
    HC_CHAOS_TOUR_AUTO,
    HC_CHAOS_TOUR_ON,
    HC_CHAOS_TOUR_OFF
};

enum {
    HC_CHAOS_LAYOUT_AUTO,
    HC_CHAOS_SINGLE,
    HC_CHAOS_TILES,
    HC_CHAOS_TUNNEL,
    HC_CHAOS_DIVE
};

enum {
    HC_CHAOS_BY_HISTORY,
    HC_CHAOS_BY_DENSITY,
    HC_CHAOS_PLAIN
};

enum {
    HC_CHAOS_PALETTE_AUTO,
    HC_CHAOS_NEON,
    HC_CHAOS_AURORA,
    HC_CHAOS_EMBER,
    HC_CHAOS_GLACIER,
    HC_CHAOS_ORCHID,
    HC_CHAOS_PEACOCK,
    HC_CHAOS_RAINBOW,
    HC_CHAOS_PALETTE_COUNT
};

enum {
    HC_CHAOS_FADE_NONE,
    HC_CHAOS_FADE_IN,
    HC_CHAOS_FADE_IN_OUT
};

enum {
    HC_CHAOS_SPIN_OFF,
    HC_CHAOS_SPIN_FORWARD,
    HC_CHAOS_SPIN_BACK,
    HC_CHAOS_SPIN_BOTH
};

enum {
    HC_CHAOS_STILL,
    HC_CHAOS_DRIFT,
    HC_CHAOS_ROTATE,
    HC_CHAOS_BOUNCE,
    HC_CHAOS_RAVE
};

typedef struct hc_chaos_settings {
    int32_t tour;
    float tour_seconds;
    hc_chaos_game game;
    float side;
    int32_t layout;
    int32_t points, dot_size;
    int32_t coloring, palette;
    uint32_t color, background;
    float glow;
    int32_t fade;
    float fade_seconds;
    bool pause;
    int32_t spin;
    float spin_speed, zoom_speed, flow;
    int32_t camera;
} hc_chaos_settings;

enum {
    HC_CHAOS_SETTING_COUNT = 27
};

extern const hc_setting hc_chaos_setting_rows[HC_CHAOS_SETTING_COUNT];

/* Whether the game is still the default one, which nobody has asked for. */
bool hc_chaos_game_is_default(const hc_chaos_game *game);

#endif
