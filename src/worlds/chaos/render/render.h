/* Draws the chaos world. Each frame, each layer's figure is built, laid out, subdivided, coloured
 * and added up as points; bloom.h then finishes the picture. Only memory is kept between frames. */
#ifndef HC_WORLDS_CHAOS_RENDER_RENDER_H
#define HC_WORLDS_CHAOS_RENDER_RENDER_H

#include "worlds/chaos/render/bloom.h"
#include "worlds/chaos/render/board.h"

/* It owns all its members, and the frame borrows them until hc_frame_end. */
typedef struct hc_chaos_render {
    hc_chaos_instances instances[2]; /* of the layer on show, and of the one before it */
    hc_chaos_bloom bloom;
    hc_chaos_strokes strokes;
    hc_font *font;
} hc_chaos_render;

hc_chaos_render *hc_chaos_render_create(hc_error *error);
void hc_chaos_render_destroy(hc_chaos_render *render);
bool hc_chaos_render_draw(hc_chaos_render *render, const hc_chaos_sim *sim, const hc_view *view,
                          hc_error *error);

#endif
