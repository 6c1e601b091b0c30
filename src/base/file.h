/* Reading whole files, writing files that appear whole or not at all, and folders.
 * Every error message from here starts with the path. */
#ifndef HC_BASE_FILE_H
#define HC_BASE_FILE_H

#include "base/bytes.h"
#include "base/error.h"
#include "base/path.h"

typedef enum hc_file_kind {
    HC_FILE_MISSING,
    HC_FILE_REGULAR,
    HC_FILE_FOLDER,
    HC_FILE_SPECIAL /* a device, pipe or socket */
} hc_file_kind;

/* Follows symbolic links. */
hc_file_kind hc_file_kind_of(const char *path);

/* Where a path leads that a person wrote in a file in `folder`, which may be empty. No shell has
 * seen it, so a leading ~ is the home folder, unless something there is really called "~". Windows'
 * backslashes part folders on any system, unless a file really has them in its name. */
bool hc_file_locate(char path[HC_PATH_BYTES], const char *folder, const char *written,
                    hc_error *error);

/* Whether writing to one path would replace the file at the other, or make the same new one. */
bool hc_file_same(const char *a, const char *b);

/* Reads a file, pipe or device of at most `limit` bytes into a new buffer, with a NUL after the
 * bytes. On failure the buffer is empty. */
bool hc_file_read(const char *path, size_t limit, hc_buffer *contents, hc_error *error);

/* The first bytes of an ordinary file, and its whole size. False for any other kind, such as a
 * pipe, which reading would use up. */
bool hc_file_peek(const char *path, size_t most, hc_buffer *head, size_t *size);

/* The last `size` bytes of an ordinary file. False if it has fewer. */
bool hc_file_tail(const char *path, void *tail, size_t size);

/* The whole of an hc_output in one call. */
bool hc_file_write(const char *path, const void *bytes, size_t size, hc_error *error);

/* These two return once the bytes are on the disk, so that they outlast a power cut. */
bool hc_file_write_durably(const char *path, const void *bytes, size_t size, hc_error *error);
bool hc_file_append_durably(const char *path, const void *bytes, size_t size, hc_error *error);

/* Renames a file to the first free name of PATH.1, PATH.2 and so on, which `aside` receives. */
bool hc_file_set_aside(const char *path, char aside[HC_PATH_BYTES], hc_error *error);

/* A file that is already missing is no error. */
bool hc_file_remove(const char *path, hc_error *error);

/* Streamed writing ------------------------------------------------------------------------ */

/* Bytes go to a temporary file beside the target, which takes its place on commit; until then an
 * older file is untouched. A symbolic link is kept, and its target replaced. "-" is standard
 * output; it, devices and pipes are written directly. A program that wants an error from a closed
 * pipe, not death, ignores SIGPIPE.
 *
 * A file keeps its owner. Where a rename would change that, or cannot work, the finished temporary
 * file is copied over the older one, which a power cut can leave half done. */
typedef struct hc_output hc_output;

hc_output *hc_output_open(const char *path, hc_error *error);

/* Whether that would succeed, so that a long run need not learn it at the end. Writes nothing. */
bool hc_output_try(const char *path, hc_error *error);

/* The first failure is kept, and reported by hc_output_check or hc_output_commit. */
void hc_output_write(hc_output *output, const void *bytes, size_t size);
void hc_output_print(hc_output *output, const char *format, ...) HC_PRINTF(2, 3);

/* Waits until the bytes are on the disk: for files that must outlast a power cut. */
void hc_output_sync(hc_output *output);

/* The temporary file, for another program to write or read; empty if there is none. */
const char *hc_output_temporary(const hc_output *output);

/* False once a write has failed, so that a long run can stop early. */
bool hc_output_check(const hc_output *output, hc_error *error);

/* Both free the output. hc_output_abandon accepts NULL. */
bool hc_output_commit(hc_output *output, hc_error *error);
void hc_output_abandon(hc_output *output);

/* Commits an output that is `complete`, and abandons one that is not. Returns whether all is
 * written. It accepts NULL. */
bool hc_output_close(hc_output *output, bool complete, hc_error *error);

/* Folders --------------------------------------------------------------------------------- */

typedef struct hc_listing {
    char **names; /* without the folder, in byte order; none that starts with a dot */
    size_t count, capacity;
} hc_listing;

bool hc_folder_list(const char *path, hc_listing *listing, hc_error *error);
void hc_listing_free(hc_listing *listing);

/* For a listing of one's own, which starts zeroed. The name is copied. */
bool hc_listing_add(hc_listing *listing, const char *name, hc_error *error);
void hc_listing_sort(hc_listing *listing);

/* Makes the folder and any missing above it. One that exists is no error. */
bool hc_folder_make(const char *path, hc_error *error);

/* Makes the folder that a file is to go in, and then does as hc_output_try. */
bool hc_output_prepare(const char *path, hc_error *error);

#endif
