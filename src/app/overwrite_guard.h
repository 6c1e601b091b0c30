/* Keeps a slip such as `export boat.obj -o boat.obj` from replacing a file that the command reads.
 * Each call is false, with an error, if `output` is such a file. `output` may be NULL. */
#ifndef HC_APP_OVERWRITE_GUARD_H
#define HC_APP_OVERWRITE_GUARD_H

#include "runtime/scene.h"

/* `input` may be NULL. */
bool hc_overwrite_guard_file(const char *output, const char *input, hc_error *error);

/* The files that the settings name: music, a model, a mask, a save. */
bool hc_overwrite_guard_settings(const char *output, const hc_config *config, hc_error *error);

/* Those, and the ones that they led the world to, such as a model's textures. */
bool hc_overwrite_guard_scene(const char *output, hc_scene *scene, hc_error *error);

#endif
