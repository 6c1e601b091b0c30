/* The turntable that a model stands on, and the shadow that falls on it. */
#ifndef HC_WORLDS_MODEL_STAND_H
#define HC_WORLDS_MODEL_STAND_H

#include "geometry/builder.h"

/* Towards the main light. It is steep, so that shadows are short. */
#define HC_STAND_LIGHT ((hc_vec3){-0.2f, 1.0f, 0.14f})

/* Its top is a disc of radius 1 at a height of 0. Start it as {0}. */
typedef struct hc_stand {
    hc_builder rim, top;
} hc_stand;

bool hc_stand_build(hc_stand *stand, hc_error *error);
void hc_stand_release(hc_stand *stand);

/* `place` moves the stand into the world, and keeps its top level. */
void hc_stand_draw(const hc_stand *stand, hc_renderer *renderer, hc_mat4 place, uint32_t backdrop);

/* Flattens a mesh, which `model` places in the world, along the light onto a floor at that height.
 */
void hc_stand_draw_shadow(hc_renderer *renderer, const hc_mesh *mesh, hc_mat4 model, float floor,
                          uint32_t backdrop);

#endif
