/* Scene configs as INI files (docs/scene-files.md). */
#ifndef HC_RUNTIME_CONFIG_SCENE_FILE_H
#define HC_RUNTIME_CONFIG_SCENE_FILE_H

#include "base/path.h"
#include "formats/text/ini.h"
#include "runtime/config/config.h"

#define HC_SCENE_FILE_VERSION 1
#define HC_SCENE_FILE_MAX_BYTES ((size_t)1 << 20)

/* These make a new config. `path` names the file in errors and anchors its relative paths.
 * Reading takes a replay too. */
bool hc_scene_file_read(hc_config *config, const char *path, hc_error *error);
bool hc_scene_file_parse(hc_config *config, const hc_ini *ini, const char *path, hc_error *error);

/* Applies an INI's keys to a config, but for those that choose where to start: world, preset and
 * replay. */
bool hc_scene_file_apply_settings(hc_config *config, const hc_ini *ini, const char *path,
                                  hc_error *error);

/* Where a path written in the file `origin` leads. Windows' backslashes serve on any system. */
bool hc_scene_file_path(char path[HC_PATH_BYTES], const char *origin, const char *written,
                        hc_error *error);

/* Every key, with comments, as a file to be kept at `path`, which may be NULL if it is unknown. */
void hc_scene_file_print(const hc_config *config, const char *path, hc_string *out);

/* Only the keys in which `config` differs from `before`, with `prefix` before each line. */
void hc_scene_file_print_changes(const hc_config *before, const hc_config *config,
                                 const char *prefix, const char *path, hc_string *out);

/* Prints the config to a file, atomically. */
bool hc_scene_file_write(const hc_config *config, const char *path, hc_error *error);

#endif
