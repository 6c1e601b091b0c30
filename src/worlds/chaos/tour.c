#include "worlds/chaos/tour.h"

#include "base/memory.h"
#include "runtime/world.h"

#define SLOW_FADE_S 4.0f  /* from stop to stop */
#define QUICK_FADE_S 0.8f /* at the player's bidding */
#define SWAY_PERIOD_S 46.0

// clang-format off
static const hc_chaos_act STOPS[] = {
    {{.vertices = 12, .ratio = 0.745f}, HC_CHAOS_TUNNEL, HC_CHAOS_NEON, .sway = 12},
    {{.vertices = 6, .ratio = 0.66f, .centre = true}, HC_CHAOS_DIVE, HC_CHAOS_PEACOCK, .sway = 15},
    {{.vertices = 8, .ratio = 0.66f, .restriction = HC_CHAOS_NOT_K_AWAY, .places = 4},
     HC_CHAOS_TUNNEL, HC_CHAOS_ORCHID, .sway = 9},
    {{.shape = HC_CHAOS_TETRAHEDRON, .ratio = 0.5f}, HC_CHAOS_TUNNEL, HC_CHAOS_AURORA, .sway = 0},
    {{.vertices = 5, .ratio = 0.625f, .centre = true, .twist = 22},
     HC_CHAOS_DIVE, HC_CHAOS_EMBER, .sway = 10},
    {{.vertices = 6, .ratio = 0.58f, .restriction = HC_CHAOS_NOT_PREVIOUS},
     HC_CHAOS_TUNNEL, HC_CHAOS_GLACIER, .sway = 6},
    {{.vertices = 3, .ratio = 0.5f}, HC_CHAOS_TILES, HC_CHAOS_RAINBOW, .sway = 32},
    {{.vertices = 10, .ratio = 0.7f}, HC_CHAOS_TUNNEL, HC_CHAOS_PEACOCK, .sway = 18},
    {{.vertices = 7, .ratio = 0.34f, .rule = HC_CHAOS_INVERTED},
     HC_CHAOS_TUNNEL, HC_CHAOS_EMBER, .sway = 13},
    {{.vertices = 4, .ratio = 0.6f, .centre = true, .twist = 20},
     HC_CHAOS_DIVE, HC_CHAOS_AURORA, .sway = 12},
    {{.shape = HC_CHAOS_ICOSAHEDRON, .ratio = 0.75f}, HC_CHAOS_TUNNEL, HC_CHAOS_ORCHID, .sway = 0},
    {{.vertices = 6, .ratio = 0.56f, .restriction = HC_CHAOS_NOT_K_AWAY, .places = 3},
     HC_CHAOS_TUNNEL, HC_CHAOS_NEON, .sway = 8},
    {{.vertices = 4, .ratio = 0.5f, .restriction = HC_CHAOS_NOT_K_AWAY, .places = 1},
     HC_CHAOS_TILES, HC_CHAOS_GLACIER, .sway = 14},
    {{.vertices = 8, .ratio = 0.7f}, HC_CHAOS_TUNNEL, HC_CHAOS_RAINBOW, .sway = 22},
};
// clang-format on

static bool touring(const hc_chaos_settings *settings) {
    return settings->tour == HC_CHAOS_TOUR_ON ||
           (settings->tour == HC_CHAOS_TOUR_AUTO && hc_chaos_game_is_default(&settings->game));
}

static hc_chaos_act wanted_act(const hc_chaos_tour *tour, const hc_chaos_settings *settings) {
    const int64_t count = (int64_t)HC_COUNT(STOPS);
    hc_chaos_act act = {
        .game = settings->game, .layout = HC_CHAOS_SINGLE, .palette = HC_CHAOS_NEON};
    if (touring(settings)) {
        act = STOPS[tour->stop - hc_floor_divide(tour->stop, count) * count];
    }
    act.layout = settings->layout == HC_CHAOS_LAYOUT_AUTO ? act.layout : settings->layout;
    act.palette = settings->palette == HC_CHAOS_PALETTE_AUTO ? act.palette : settings->palette;
    return act;
}

/* Whether the one cannot be eased into the other by sliding ratio and twist. */
static bool differ_in_kind(const hc_chaos_act *a, const hc_chaos_act *b) {
    const hc_chaos_game *x = &a->game;
    const hc_chaos_game *y = &b->game;
    return a->layout != b->layout || a->palette != b->palette || a->sway != b->sway ||
           x->shape != y->shape || x->vertices != y->vertices || x->rule != y->rule ||
           x->restriction != y->restriction || x->places != y->places || x->centre != y->centre;
}

void hc_chaos_tour_start(hc_chaos_tour *tour, const hc_chaos_settings *settings, uint64_t seed,
                         double age_s) {
    *tour = (hc_chaos_tour){.arrival = 1.0f,
                            .stop = (int64_t)(seed % HC_COUNT(STOPS)) - 1 +
                                    (int64_t)(age_s / settings->tour_seconds),
                            .seconds_at_stop = fmod(age_s, settings->tour_seconds)};
    tour->now = wanted_act(tour, settings);
    tour->before = tour->now;
}

void hc_chaos_tour_tick(hc_chaos_tour *tour, const hc_chaos_settings *settings, float seconds,
                        int skip) {
    tour->now.seconds += seconds;
    tour->before.seconds += seconds;
    tour->seconds_at_stop += seconds;
    const bool due = tour->seconds_at_stop >= settings->tour_seconds;
    if (touring(settings) && (due || skip)) {
        tour->stop += skip ? skip : 1;
        tour->seconds_at_stop = 0.0;
    }

    /* One cross-fade ends before the next begins, so that no hand can make them flicker. */
    const hc_chaos_act wanted = wanted_act(tour, settings);
    const bool changed = differ_in_kind(&wanted, &tour->now);
    if (!changed) {
        tour->now.game = wanted.game;
    } else if (tour->arrival >= 1.0f) {
        tour->before = tour->now;
        tour->now = wanted;
        tour->arrival = 0.0f;
        tour->slow = due && touring(settings);
    } else {
        tour->slow = false;
    }
    const float step = tour->slow ? seconds / SLOW_FADE_S : HC_TICK_S / QUICK_FADE_S;
    tour->arrival = hc_minf(tour->arrival + step, 1.0f);
}

hc_chaos_game hc_chaos_act_game(const hc_chaos_act *act) {
    hc_chaos_game game = act->game;
    game.twist += act->sway * (float)hc_sin(HC_TAU * act->seconds / SWAY_PERIOD_S);
    return game;
}
