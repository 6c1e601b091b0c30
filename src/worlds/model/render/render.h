/* Draws a model in a lit studio, on a turntable that catches its shadow. */
#ifndef HC_WORLDS_MODEL_RENDER_RENDER_H
#define HC_WORLDS_MODEL_RENDER_RENDER_H

#include "formats/model/model.h"
#include "worlds/model/sim/sim.h"

typedef struct hc_model_render hc_model_render;

/* It borrows the model. `up` is the setting. NULL on error. */
hc_model_render *hc_model_render_create(const hc_model *model, int32_t up, hc_error *error);
void hc_model_render_destroy(hc_model_render *render);

/* The model as it is at that moment, until the next call or draw. */
const hc_pose *hc_model_render_pose(hc_model_render *render, const hc_playback *playback);

/* Begins the frame, and leaves it open. */
void hc_model_render_draw(hc_model_render *render, const hc_model_sim *sim, const hc_view *view);

/* As of the last frame drawn. */
hc_key_colors hc_model_render_key_colors(const hc_model_render *render, const hc_model_sim *sim);

#endif
