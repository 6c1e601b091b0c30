#include "worlds/chaos/sim/slideshow.h"

#include "runtime/world.h"
#include "worlds/chaos/sim/walk.h"

#define SLOW_FADE_S 4.0f  /* from slide to slide */
#define QUICK_FADE_S 0.8f /* at the player's bidding */
#define SWAY_PERIOD_S 46.0

#define BEFORE_GAME_S 4.5 /* the cross-fade, and a moment to see the board */
#define SOONER_S 3.0      /* what a game spares of that when it comes in quickly */
#define AFTER_GAME_S 8.0
#define USUAL_TOUR_S 20.0f
#define SLIDES_BETWEEN_GAMES 5

/* A figure whose moves shrink it less than this is a blur with nothing to enter. */
#define LOOSEST_DIVE 0.7f
static const float LEAST_TUNNEL_STEP = 0.3f, MOST_TUNNEL_STEP = 0.66f; /* of size */

static bool touring(const hc_chaos_settings *settings) {
    return settings->tour == HC_CHAOS_TOUR_ON ||
           (settings->tour == HC_CHAOS_TOUR_AUTO && hc_chaos_game_is_default(&settings->game));
}

/* Games would interrupt a tour that was given a layout, a pace or a motion of its own. */
static bool tour_has_games(const hc_chaos_settings *settings) {
    return settings->show_game == HC_CHAOS_TOUR_AUTO && touring(settings) &&
           settings->layout == HC_CHAOS_LAYOUT_AUTO && settings->tour_seconds == USUAL_TOUR_S &&
           settings->camera == HC_CHAOS_DRIFT && settings->fade == HC_CHAOS_FADE_NONE;
}

static hc_chaos_slide wanted_slide(const hc_chaos_slideshow *show,
                                   const hc_chaos_settings *settings) {
    const int64_t count = HC_CHAOS_SLIDE_COUNT;
    hc_chaos_slide slide = {
        .game = settings->game, .layout = HC_CHAOS_SINGLE, .palette = HC_CHAOS_NEON};
    if (touring(settings)) {
        slide = show->playing && !show->asked
                    ? hc_chaos_lessons[(show->rounds - 1) % HC_CHAOS_LESSON_COUNT]
                    : hc_chaos_slides[show->index - hc_floor_divide(show->index, count) * count];
    }
    slide.layout = settings->layout == HC_CHAOS_LAYOUT_AUTO ? slide.layout : settings->layout;
    slide.palette = settings->palette == HC_CHAOS_PALETTE_AUTO ? slide.palette : settings->palette;
    if (show->playing) {
        slide.layout = HC_CHAOS_SINGLE;
        slide.sway = 0.0f;
        slide.round = show->rounds;
    }
    return slide;
}

/* Whether the one cannot be eased into the other by sliding ratio and twist. */
static bool differ_in_kind(const hc_chaos_slide *a, const hc_chaos_slide *b) {
    const hc_chaos_game *x = &a->game;
    const hc_chaos_game *y = &b->game;
    return a->layout != b->layout || a->palette != b->palette || a->sway != b->sway ||
           a->round != b->round || x->shape != y->shape || x->vertices != y->vertices ||
           x->rule != y->rule || x->restriction != y->restriction || x->places != y->places ||
           x->centre != y->centre;
}

static void set_playing(hc_chaos_slideshow *show, bool playing) {
    show->rounds += playing;
    show->playing = playing;
    show->asked = false;
    show->seconds_at_index = 0.0;
}

void hc_chaos_slideshow_toggle_game(hc_chaos_slideshow *show) {
    set_playing(show, !show->playing);
    show->asked = show->playing;
}

double hc_chaos_game_seconds(const hc_chaos_layer *layer) {
    return layer->seconds - BEFORE_GAME_S;
}

double hc_chaos_game_length_s(const hc_chaos_settings *settings) {
    return hc_chaos_seconds_for(hc_maxi(settings->points, HC_CHAOS_FEWEST_HOPS)) + AFTER_GAME_S;
}

void hc_chaos_slideshow_init(hc_chaos_slideshow *show, const hc_chaos_settings *settings,
                             uint64_t seed, double age_s) {
    *show = (hc_chaos_slideshow){.progress = 1.0f,
                                 .index = (int64_t)(seed % HC_CHAOS_SLIDE_COUNT) - 1 +
                                          (int64_t)(age_s / settings->tour_seconds),
                                 .seconds_at_index = fmod(age_s, settings->tour_seconds),
                                 .slides_to_game = 1,
                                 .show_game = settings->show_game};
    if (settings->show_game == HC_CHAOS_TOUR_ON) {
        set_playing(show, true);
        show->now.seconds = SOONER_S;
    }
    show->now.slide = wanted_slide(show, settings);
    show->before = show->now;
}

/* What comes after a slide or a game, whether its time is up or it was skipped. */
static void move_on(hc_chaos_slideshow *show, const hc_chaos_settings *settings, int skip) {
    const bool always = settings->show_game == HC_CHAOS_TOUR_ON;
    if (!show->playing) {
        const bool by_itself = !skip && tour_has_games(settings) && --show->slides_to_game <= 0;
        show->slides_to_game = by_itself ? SLIDES_BETWEEN_GAMES : show->slides_to_game;
        show->index += touring(settings) ? (skip ? skip : 1) : 0;
        set_playing(show, always || by_itself);
    } else if (always && (touring(settings) || settings->layout <= HC_CHAOS_SINGLE)) {
        show->rounds +=
            skip < 0 ? HC_CHAOS_LESSON_COUNT - 2 : 0; /* comes round to the one before */
        set_playing(show, true);
    } else {
        /* A game that was asked for gives way to its own figure, in that figure's layout. */
        show->index += show->asked ? skip : hc_mini(skip, 0);
        set_playing(show, false);
    }
}

static bool is_due(const hc_chaos_slideshow *show, const hc_chaos_settings *settings) {
    if (show->playing) {
        return show->now.slide.round == show->rounds &&
               hc_chaos_game_seconds(&show->now) >= hc_chaos_game_length_s(settings);
    }
    return show->seconds_at_index >= settings->tour_seconds &&
           (touring(settings) || settings->show_game == HC_CHAOS_TOUR_ON);
}

void hc_chaos_slideshow_tick(hc_chaos_slideshow *show, const hc_chaos_settings *settings,
                             float seconds, int skip) {
    show->now.seconds += seconds;
    show->before.seconds += seconds;
    show->seconds_at_index += seconds;
    if (show->show_game != settings->show_game) {
        show->show_game = settings->show_game;
        set_playing(show, settings->show_game == HC_CHAOS_TOUR_ON);
    }
    const bool due = is_due(show, settings);
    if (due || (skip && touring(settings))) {
        move_on(show, settings, touring(settings) ? skip : 0);
    }

    /* One cross-fade ends before the next begins, so that no input can make them flicker. */
    const hc_chaos_slide wanted = wanted_slide(show, settings);
    if (!differ_in_kind(&wanted, &show->now.slide)) {
        show->now.slide.game = wanted.game;
    } else if (show->progress >= 1.0f) {
        show->before = show->now;
        show->now =
            (hc_chaos_layer){.slide = wanted, .seconds = wanted.round && !due ? SOONER_S : 0.0};
        show->progress = 0.0f;
        show->slow = due;
    } else {
        show->slow = false;
    }
    const float step = show->slow ? seconds / SLOW_FADE_S : HC_TICK_S / QUICK_FADE_S;
    show->progress = hc_minf(show->progress + step, 1.0f);
}

hc_chaos_game hc_chaos_layer_game(const hc_chaos_layer *layer) {
    hc_chaos_game game = layer->slide.game;
    game.twist += layer->slide.sway * (float)hc_sin(HC_TAU * layer->seconds / SWAY_PERIOD_S);
    return game;
}

/* A slide leaves at 0 the numbers that it has no use for, which no setting may be. */
bool hc_chaos_slideshow_describe(const hc_chaos_slideshow *show, hc_chaos_settings *settings) {
    if (!touring(settings)) {
        return false;
    }
    hc_chaos_game game = hc_chaos_layer_game(&show->now);
    game.vertices = game.vertices ? game.vertices : settings->game.vertices;
    game.places = game.places ? game.places : settings->game.places;
    game.twist = floorf(game.twist + 0.5f);
    settings->game = game;
    if (settings->layout == HC_CHAOS_LAYOUT_AUTO) {
        settings->layout = show->now.slide.layout;
    }
    if (settings->palette == HC_CHAOS_PALETTE_AUTO) {
        settings->palette = show->now.slide.palette;
    }
    return true;
}

/* The factor by which one move shrinks the figure. */
static float scale_of(const hc_chaos_game *game) {
    return game->rule == HC_CHAOS_INVERTED ? game->ratio : 1.0f - game->ratio;
}

bool hc_chaos_dives(const hc_chaos_slide *slide) {
    return slide->layout == HC_CHAOS_DIVE && scale_of(&slide->game) <= LOOSEST_DIVE;
}

/* Parts of radius r round the rim of a figure of radius 1 leave a hole of radius 1 - 2 r. A
 * tunnel's next copy about fills that hole; the 1.9 and the limits are chosen by eye. */
float hc_chaos_zoom_step(const hc_chaos_slide *slide) {
    const float scale = scale_of(&slide->game);
    return hc_chaos_dives(slide)
               ? scale
               : hc_clampf(1.0f - 1.9f * scale, LEAST_TUNNEL_STEP, MOST_TUNNEL_STEP);
}

void hc_chaos_layer_zoom(hc_chaos_layer *layer, float doublings) {
    const double level =
        layer->level + doublings * hc_log(0.5) / hc_log(hc_chaos_zoom_step(&layer->slide));
    layer->level = level - HC_CHAOS_LEVEL_PERIOD * floor(level / HC_CHAOS_LEVEL_PERIOD);
}
