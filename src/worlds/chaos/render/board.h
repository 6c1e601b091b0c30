/* Draws the game as it is played: the shape and its vertices, the hop under way, the dots so far,
 * and a caption. Once the dots are too many to tell apart, they give way to the instanced figure,
 * which goes on gaining points at the game's pace. */
#ifndef HC_WORLDS_CHAOS_RENDER_BOARD_H
#define HC_WORLDS_CHAOS_RENDER_BOARD_H

#include "ui/font.h"
#include "worlds/chaos/render/strokes.h"
#include "worlds/chaos/sim/figure.h"
#include "worlds/chaos/sim/sim.h"

/* One layer's game, in one frame. It borrows all that it points to. */
typedef struct hc_chaos_board {
    const hc_chaos_sim *sim;
    const hc_chaos_layer *layer;
    const hc_chaos_figure *figure;
    const hc_view *view;
    hc_mat4 to_clip; /* from the figure's space */
    float presence;  /* the layer's share of a cross-fade */
    hc_chaos_strokes *strokes;
} hc_chaos_board;

/* The part of the `points` that the instanced figure shows, in a layer with a game. */
float hc_chaos_board_shown(const hc_chaos_layer *layer, const hc_chaos_settings *settings);

/* What to scale the figure by, so that the vertices and the caption fit.  */
float hc_chaos_board_size(const hc_chaos_layer *layer, const hc_chaos_figure *figure);

void hc_chaos_board_draw(const hc_chaos_board *board, hc_font *font);

#endif
