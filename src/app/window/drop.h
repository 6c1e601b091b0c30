/* What a file that is dropped on the window does to its scene. */
#ifndef HC_APP_WINDOW_DROP_H
#define HC_APP_WINDOW_DROP_H

#include "runtime/scene.h"

/* Music plays in the present world, a model opens in the viewer, a picture becomes the coast of
 * `sea`, and a scene file replaces the scene. Each is an ordinary change, so it is recorded, and
 * one that fails changes nothing. */
bool hc_drop_file(hc_scene *scene, const char *path, hc_error *error);

#endif
