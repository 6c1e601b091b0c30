/* What hangs in the air over the endless terrain: clouds and words. Each kind lies on a jittered
 * grid, where a hash of a grid cell (a "plot") says what is in it and where. Nothing is stored. */
#ifndef HC_WORLDS_DREAM_RENDER_SCATTER_H
#define HC_WORLDS_DREAM_RENDER_SCATTER_H

#include "scenery/outdoors.h"
#include "worlds/dream/art/words.h"
#include "worlds/dream/render/cloud_shade.h"
#include "worlds/dream/sim/sim.h"

/* Lists the clouds in sight, which drift on the wind, and returns how many. */
size_t hc_dream_clouds_list(const hc_dream_sim *sim, const hc_camera_matrices *matrices,
                            hc_cloud list[HC_MAX_CLOUDS]);

/* The shadows of the clouds round the eye. `sun` is the way to it. */
void hc_dream_clouds_shade(hc_dream_cloud_shade *shade, const hc_dream_sim *sim, hc_vec3 eye,
                           hc_vec3 sun, float strength);

/* Draws the words in sight, each turned roughly to face the eye. */
void hc_dream_words_draw(const hc_dream_words *words, const hc_dream_sim *sim,
                         const hc_outdoors_pass *pass);

#endif
