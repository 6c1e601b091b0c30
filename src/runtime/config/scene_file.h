/* Prints configs as scene files (docs/scene-files.md), to the caller's string. load.h reads them.
 */
#ifndef HC_RUNTIME_CONFIG_SCENE_FILE_H
#define HC_RUNTIME_CONFIG_SCENE_FILE_H

#include "runtime/config/config.h"

#define HC_SCENE_FILE_VERSION 1
#define HC_SCENE_FILE_MAX_BYTES ((size_t)1 << 20)

/* Every key, with comments, as a file to be kept at `path`, which may be NULL if it is unknown. */
void hc_scene_file_print(const hc_config *config, const char *path, hc_string *out);

/* For a replay: the keys in which `config` differs from `before`, each after `prefix`. */
void hc_scene_file_print_changes(const hc_config *before, const hc_config *config,
                                 const char *prefix, const char *path, hc_string *out);

/* Checks a file's version, and finds the world that it names, which is NULL if it names none. */
bool hc_scene_file_world(const hc_app *app, const hc_ini *ini, const char *path,
                         const hc_world **world, hc_error *error);

/* Makes a new config from a file that names no replay. load.h reads the others too. */
bool hc_scene_file_parse(hc_config *config, const hc_app *app, const hc_ini *ini, const char *path,
                         hc_error *error);

#endif
