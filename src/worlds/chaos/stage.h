/* One act made ready for one frame: its figure, laid out, cut, coloured and drawn. */
#ifndef HC_WORLDS_CHAOS_STAGE_H
#define HC_WORLDS_CHAOS_STAGE_H

#include "worlds/chaos/motion.h"
#include "worlds/chaos/pieces.h"

/* Start it as {0}, and release its pieces at the end. The frame borrows it. */
typedef struct hc_chaos_stage {
    hc_chaos_figure figure;
    hc_chaos_layout layout;
    hc_chaos_pieces pieces;
} hc_chaos_stage;

typedef struct hc_chaos_cue {
    const hc_chaos_act *act;
    const hc_chaos_settings *settings;
    const hc_chaos_motion *motion;
    float share;   /* of the points, in a cross-fade */
    float scatter; /* 0 when whole; it bursts outwards towards 1, and gathers from within from -1 */
    uint32_t first_game;
} hc_chaos_cue;

bool hc_chaos_stage_set(hc_chaos_stage *stage, const hc_chaos_cue *cue,
                        const hc_camera_matrices *matrices, hc_error *error);

/* Adds the points to the frame. `gain` is what one adds to a channel at full colour, of 255. */
void hc_chaos_stage_draw(const hc_chaos_stage *stage, hc_renderer *renderer, int dot_size,
                         float gain);

#endif
