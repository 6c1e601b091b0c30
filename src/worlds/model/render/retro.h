/* A palette for a model: ramps from shade to light of the few colours that cover most of it. */
#ifndef HC_WORLDS_MODEL_RENDER_RETRO_H
#define HC_WORLDS_MODEL_RENDER_RETRO_H

#include "formats/model/model.h"
#include "runtime/world.h"

/* The first ramp is left for the backdrop, with only its steps set. */
hc_key_colors hc_model_key_colors(const hc_model *model);

#endif
