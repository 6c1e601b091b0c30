/* Taking file names apart and putting them together. Nothing here touches the disk. */
#ifndef HC_BASE_PATH_H
#define HC_BASE_PATH_H

#include <stdbool.h>
#include <stddef.h>

#include "halcyon/error.h"

#define HC_PATH_BYTES 4096

/* '/', and on Windows '\' too. */
bool hc_path_is_separator(char c);

/* What follows the last separator: "a/b.png" gives "b.png". */
const char *hc_path_name(const char *path);

/* From the name's last dot: "a/b.png" gives ".png". With no dot, the empty end of the path. */
const char *hc_path_extension(const char *path);

/* In any letter case. `extension` is lower case, with its dot. */
bool hc_path_has_extension(const char *path, const char *extension);

/* These fail if the result needs more than `room` bytes. An absolute name is copied as it is.
 *   join("a", "c.png") is "a/c.png"        beside("a/b.ini", "c.png") is "a/c.png"
 *   folder("a/b.ini") is "a"               folder("b.ini") is "."                          */
bool hc_path_join(char *result, size_t room, const char *folder, const char *name, hc_error *error);
bool hc_path_beside(char *result, size_t room, const char *file, const char *name, hc_error *error);
bool hc_path_folder(char *result, size_t room, const char *file, hc_error *error);

/* Where a program keeps what a user has done: its folder in $XDG_STATE_HOME, in Windows'
 * %LOCALAPPDATA% or in ~/.local/state. With none of those it is the current folder. */
bool hc_path_state_folder(char result[HC_PATH_BYTES], const char *program, hc_error *error);

#endif
