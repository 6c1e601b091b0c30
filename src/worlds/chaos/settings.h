/* The chaos world's settings, which the runtime owns. Each enum lists the choices of one setting,
 * in the order in which settings.c names them. */
#ifndef HC_WORLDS_CHAOS_SETTINGS_H
#define HC_WORLDS_CHAOS_SETTINGS_H

#include <stdbool.h>

#include "halcyon/world.h"

/* The side at which a figure just fills the screen. */
#define HC_CHAOS_FULL_SIDE 400.0f

typedef enum hc_chaos_shape {
    HC_CHAOS_POLYGON,
    HC_CHAOS_TETRAHEDRON,
    HC_CHAOS_CUBE,
    HC_CHAOS_OCTAHEDRON,
    HC_CHAOS_DODECAHEDRON,
    HC_CHAOS_ICOSAHEDRON
} hc_chaos_shape;

typedef enum hc_chaos_rule {
    HC_CHAOS_CLASSIC, /* p' = p + ratio (v - p) */
    HC_CHAOS_INVERTED /* p' = ratio (v - p) */
} hc_chaos_rule;

typedef enum hc_chaos_restriction {
    HC_CHAOS_FREE,
    HC_CHAOS_NOT_PREVIOUS,
    HC_CHAOS_NOT_K_AWAY,
    HC_CHAOS_NO_NEIGHBOUR_AFTER_REPEAT
} hc_chaos_restriction;

/* The rules of the game, which decide the figure. */
typedef struct hc_chaos_game {
    int32_t shape;    /* hc_chaos_shape */
    int32_t vertices; /* of a polygon */
    float ratio;
    int32_t rule;        /* hc_chaos_rule */
    int32_t restriction; /* hc_chaos_restriction */
    int32_t places;      /* the k of HC_CHAOS_NOT_K_AWAY */
    bool centre;         /* the centre counts as one more vertex */
    float twist;         /* degrees that each move also turns about z */
} hc_chaos_game;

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
    int32_t show_game; /* auto, on or off, as for the tour */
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
    bool music_follows;
} hc_chaos_settings;

enum {
    HC_CHAOS_SETTING_COUNT = 29
};

extern const hc_setting hc_chaos_setting_rows[HC_CHAOS_SETTING_COUNT];

/* Whether the game is still the default one, which nobody has asked for. */
bool hc_chaos_game_is_default(const hc_chaos_game *game);

#endif
