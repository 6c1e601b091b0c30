/* Which figure is on show, and the cross-fade from the one before. The `tour` setting decides
 * whether the built-in slides take turns, or the player's own figure stays. (The kiosk's tour,
 * which moves from world to world, is another thing.) A slideshow owns no memory. */
#ifndef HC_WORLDS_CHAOS_SIM_SLIDESHOW_H
#define HC_WORLDS_CHAOS_SIM_SLIDESHOW_H

#include "worlds/chaos/art/art.h"

#define HC_CHAOS_LEVEL_PERIOD 6 /* every endless zoom repeats after this many levels */

#define HC_CHAOS_FEWEST_HOPS                                                                       \
    76000 /* a game lasts as long as these take, even with fewer points                            \
           */

/* A slide while it is on the screen. A cross-fade has two. */
typedef struct hc_chaos_layer {
    hc_chaos_slide slide;
    double level;   /* of an endless zoom: it gains 1 for each copy passed */
    double seconds; /* since it came on */
} hc_chaos_layer;

typedef struct hc_chaos_slideshow {
    hc_chaos_layer now, before;
    float progress; /* of the cross-fade from `before` to `now`, from 0 to 1 */
    bool slow;      /* the cross-fade came by itself, and not from the player */
    int64_t index;  /* into hc_chaos_slides, modulo their count */
    double seconds_at_index;
    int slides_to_game; /* before the tour next shows a game by itself */
    int64_t rounds;     /* the games that have been begun */
    bool playing;       /* the last of them is on show, or about to be */
    bool asked;         /* by the player's key, for the figure that was on show */
    int32_t show_game;  /* the setting, as last seen */
} hc_chaos_slideshow;

void hc_chaos_slideshow_init(hc_chaos_slideshow *show, const hc_chaos_settings *settings,
                             uint64_t seed, double age_s);

/* Lets `seconds` pass, which is 0 in a pause, skips that many slides and follows the settings. */
void hc_chaos_slideshow_tick(hc_chaos_slideshow *show, const hc_chaos_settings *settings,
                             float seconds, int skip);

/* Starts to play the game of the figure on show, or stops. */
void hc_chaos_slideshow_toggle_game(hc_chaos_slideshow *show);

/* Since the first hop of a layer's game began; negative while the board is still coming in. */
double hc_chaos_game_seconds(const hc_chaos_layer *layer);

/* The time at which a game's finished figure has been held for long enough. */
double hc_chaos_game_length_s(const hc_chaos_settings *settings);

/* If the settings ask for the tour, writes the slide on show into them and returns true. */
bool hc_chaos_slideshow_describe(const hc_chaos_slideshow *show, hc_chaos_settings *settings);

/* The layer's game at this moment, with its twist swayed. */
hc_chaos_game hc_chaos_layer_game(const hc_chaos_layer *layer);

/* Moves a layer's endless zoom on by so many doublings of size. */
void hc_chaos_layer_zoom(hc_chaos_layer *layer, float doublings);

/* Whether the zoom leads into the figure itself. If not, a dive is shown as a tunnel. */
bool hc_chaos_dives(const hc_chaos_slide *slide);

/* In an endless zoom, each copy's size over that of the one round it. */
float hc_chaos_zoom_step(const hc_chaos_slide *slide);

#endif
