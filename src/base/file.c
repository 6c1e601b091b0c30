#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/system.h"

enum {
    READ_BYTES = 1 << 16,
    MAX_LINKS = 40, /* as Linux allows in one path */
    MAX_TEMPORARY_NAMES = 1000
};

hc_file_kind hc_file_kind_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return HC_FILE_MISSING;
    }
    if (S_ISDIR(status.st_mode)) {
        return HC_FILE_FOLDER;
    }
    return S_ISREG(status.st_mode) ? HC_FILE_REGULAR : HC_FILE_SPECIAL;
}

static bool starts_at_home(const char *folder, const char *written) {
    char literal[HC_PATH_BYTES];
    return written[0] == '~' && (!written[1] || strchr("/\\", written[1])) &&
           hc_path_join(literal, sizeof literal, folder, "~", NULL) &&
           hc_file_kind_of(literal) == HC_FILE_MISSING;
}

bool hc_file_locate(char path[HC_PATH_BYTES], const char *folder, const char *written,
                    hc_error *error) {
    if (starts_at_home(folder, written)) {
        folder = getenv("HOME");
        folder = folder && *folder ? folder : getenv("USERPROFILE");
        if (!folder || !*folder) {
            return hc_fail_in(error, written, HC_ERROR_IO,
                              "~ stands for the home folder, but HOME is not set");
        }
        written += 1 + strspn(written + 1, "/\\");
    }
    if (!hc_path_join(path, HC_PATH_BYTES, folder, written, error)) {
        return false;
    }
    if (strchr(written, '\\') && hc_file_kind_of(path) == HC_FILE_MISSING) {
        for (char *at = path + strlen(path) - strlen(written); *at; at++) {
            *at = (char)(*at == '\\' ? '/' : *at);
        }
    }
    return true;
}

bool hc_file_same(const char *a, const char *b) {
    char real[2][HC_PATH_BYTES];
    if (hc_file_kind_of(a) == HC_FILE_MISSING) {
        return strcmp(a, b) == 0 && strcmp(a, "-") != 0;
    }
    return hc_file_kind_of(a) == HC_FILE_REGULAR && hc_system_real_path(a, real[0]) &&
           hc_system_real_path(b, real[1]) && strcmp(real[0], real[1]) == 0;
}

static bool over_limit(size_t limit, hc_error *error) {
    const bool large = limit >= HC_MEGABYTE;
    return hc_fail(error, HC_ERROR_LIMIT, "the file is over the limit of %lu %s",
                   (unsigned long)(large ? limit / HC_MEGABYTE : limit), large ? "MB" : "bytes");
}

/* A pipe has no size and a file may grow, so the size is only a first guess. */
static bool read_stream(FILE *file, size_t limit, hc_buffer *contents, hc_error *error) {
    struct stat status;
    const bool sized = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
    if (sized && (uint64_t)status.st_size > limit) {
        return over_limit(limit, error);
    }
    contents->capacity = (sized ? (size_t)status.st_size : 0) + 2;
    contents->bytes = hc_allocate(contents->capacity, 1, error);
    while (contents->bytes) {
        const size_t room = contents->capacity - 1 - contents->size;
        const size_t got = fread(contents->bytes + contents->size, 1, room, file);
        contents->size += got;
        if (contents->size > limit) {
            return over_limit(limit, error);
        }
        if (got < room) {
            contents->bytes[contents->size] = 0;
            return !ferror(file) || hc_fail(error, HC_ERROR_IO, "cannot read: %s", strerror(errno));
        }
        if (!hc_buffer_reserve(contents, READ_BYTES, error)) {
            break;
        }
    }
    return false;
}

bool hc_file_read(const char *path, size_t limit, hc_buffer *contents, hc_error *error) {
    *contents = (hc_buffer){0};
    FILE *file = fopen(path, "rb");
    if (!file) {
        return hc_system_fail(error, path, "read", errno);
    }
    const bool read = read_stream(file, limit, contents, error);
    fclose(file);
    if (!read) {
        hc_buffer_free(contents);
        hc_error_prefix(error, "%s: ", path);
    }
    return read;
}

bool hc_file_peek(const char *path, size_t most, hc_buffer *head, size_t *size) {
    *head = (hc_buffer){0};
    FILE *file = hc_file_kind_of(path) == HC_FILE_REGULAR ? fopen(path, "rb") : NULL;
    if (!file) {
        return false;
    }
    const bool reserved = hc_buffer_reserve(head, most, NULL);
    head->size = reserved ? fread(head->bytes, 1, most, file) : 0;
    const long end = head->size == most && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    *size = end > (long)most ? (size_t)end : head->size;
    fclose(file);
    return reserved;
}

bool hc_file_tail(const char *path, void *tail, size_t size) {
    FILE *file = hc_file_kind_of(path) == HC_FILE_REGULAR ? fopen(path, "rb") : NULL;
    if (!file) {
        return false;
    }
    const bool ok = fseek(file, -(long)size, SEEK_END) == 0 && fread(tail, 1, size, file) == size;
    fclose(file);
    return ok;
}

bool hc_file_remove(const char *path, hc_error *error) {
    return remove(path) == 0 || errno == ENOENT || hc_system_fail(error, path, "remove", errno);
}

/* Streamed writing ------------------------------------------------------------------------ */

struct hc_output {
    FILE *file;
    int failure;   /* the first errno, or 0 */
    bool in_place; /* the temporary file is in another folder, so it is copied and not renamed */
    char name[HC_PATH_BYTES];      /* as messages give it */
    char target[HC_PATH_BYTES];    /* with symbolic links followed */
    char temporary[HC_PATH_BYTES]; /* empty when writing directly */
};

static void keep_failure(hc_output *output, bool succeeded) {
    if (!succeeded && !output->failure) {
        output->failure = errno ? errno : EIO;
    }
}

/* One link at a time, because the last may point to a file that is yet to be made. */
static bool follow_links(char path[HC_PATH_BYTES]) {
    char link[HC_PATH_BYTES];
    for (int hops = 0; hc_system_read_link(path, link); hops++) {
        if (hops == MAX_LINKS || !hc_path_beside(path, HC_PATH_BYTES, path, link, NULL)) {
            errno = ELOOP;
            return false;
        }
    }
    return true;
}

static FILE *create_in(hc_output *output, const char *folder, const char *like) {
    for (int attempt = 0; attempt < MAX_TEMPORARY_NAMES; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".halcyon-%ld-%d.tmp", (long)getpid(), attempt);
        if (!hc_path_join(output->temporary, HC_PATH_BYTES, folder, name, NULL)) {
            errno = ENAMETOOLONG;
            return NULL;
        }
        FILE *file = hc_system_create(output->temporary, like);
        if (file || errno != EEXIST) {
            return file;
        }
    }
    return NULL;
}

/* Whether the last call failed because the target's folder may not change, though the target itself
 * may: it is a mount point, as in a container, or the folder is read-only or another user's. */
static bool only_contents_may_change(const hc_output *output) {
    const int cause = errno;
    const bool exists = hc_file_kind_of(output->target) == HC_FILE_REGULAR;
    errno = cause;
    return exists && (cause == EBUSY || cause == EXDEV || cause == EPERM || cause == EACCES ||
                      cause == EROFS);
}

static FILE *open_temporary(hc_output *output) {
    char folder[HC_PATH_BYTES];
    memcpy(output->target, output->name, sizeof output->target);
    if (!follow_links(output->target) ||
        !hc_path_folder(folder, sizeof folder, output->target, NULL)) {
        return NULL;
    }
    /* Renaming would replace even a read-only file. */
    if (access(output->target, W_OK) != 0 && errno != ENOENT) {
        return NULL;
    }
    FILE *file = create_in(output, folder, output->target);
    if (!file && only_contents_may_change(output)) {
        const int cause = errno;
        const char *elsewhere = getenv("TMPDIR");
        output->in_place = true;
        file = create_in(output, elsewhere && *elsewhere ? elsewhere : "/tmp", NULL);
        errno = cause;
    }
    return file;
}

/* Such a name stands for a file that is already open, which a rename would leave behind. */
static bool names_a_descriptor(const char *path) {
    return strcmp(path, "/dev/stderr") == 0 || strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           strncmp(path, "/proc/self/fd/", strlen("/proc/self/fd/")) == 0;
}

static FILE *open_stream(hc_output *output, const char *path) {
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        snprintf(output->name, sizeof output->name, "standard output");
        return hc_system_standard_output();
    }
    if (!path[0] || !hc_path_join(output->name, sizeof output->name, "", path, NULL)) {
        errno = path[0] ? ENAMETOOLONG : ENOENT;
        return NULL;
    }
    const hc_file_kind kind = hc_file_kind_of(path);
    if (kind == HC_FILE_FOLDER) {
        errno = EISDIR;
        return NULL;
    }
    if (names_a_descriptor(path)) {
        return fopen(path, "ab");
    }
    return kind == HC_FILE_SPECIAL ? fopen(path, "wb") : open_temporary(output);
}

hc_output *hc_output_open(const char *path, hc_error *error) {
    hc_output *output = hc_allocate(1, sizeof *output, error);
    if (!output) {
        return NULL;
    }
    output->file = open_stream(output, path);
    if (output->file) {
        return output;
    }
    if (errno == ENOENT && path[0]) {
        hc_fail_in(error, path, HC_ERROR_IO, "cannot write: its folder does not exist");
    } else {
        hc_system_fail(error, path, "write", errno);
    }
    free(output);
    return NULL;
}

void hc_output_write(hc_output *output, const void *bytes, size_t size) {
    if (!output->failure && size > 0) {
        keep_failure(output, fwrite(bytes, 1, size, output->file) == size);
    }
}

void hc_output_print(hc_output *output, const char *format, ...) {
    if (!output->failure) {
        va_list arguments;
        va_start(arguments, format);
        keep_failure(output, vfprintf(output->file, format, arguments) >= 0);
        va_end(arguments);
    }
}

void hc_output_sync(hc_output *output) {
    keep_failure(output, fflush(output->file) == 0);
    keep_failure(output, !output->temporary[0] || hc_system_sync(output->file));
}

const char *hc_output_temporary(const hc_output *output) {
    return output->temporary;
}

bool hc_output_check(const hc_output *output, hc_error *error) {
    return !output->failure || hc_system_fail(error, output->name, "write", output->failure);
}

/* Returns whether the temporary file must stay, as the only whole copy. */
static bool put_in_place(hc_output *output) {
    if (!output->in_place && hc_system_replace(output->temporary, output->target)) {
        output->temporary[0] = '\0';
        return false;
    }
    bool damaged = false;
    keep_failure(output, (output->in_place || only_contents_may_change(output)) &&
                             hc_system_overwrite(output->temporary, output->target, &damaged));
    return damaged;
}

bool hc_output_commit(hc_output *output, hc_error *error) {
    keep_failure(output, (output->file == stdout ? fflush(stdout) : fclose(output->file)) == 0);
    const bool damaged = output->temporary[0] && !output->failure && put_in_place(output);
    if (output->temporary[0] && !damaged) {
        remove(output->temporary);
    }
    const bool written = damaged ? hc_fail_in(error, output->name, HC_ERROR_IO,
                                              "cannot write: %s; the whole file is in %s",
                                              strerror(output->failure), output->temporary)
                                 : hc_output_check(output, error);
    free(output);
    return written;
}

void hc_output_abandon(hc_output *output) {
    if (output) {
        output->failure = ECANCELED;
        hc_output_commit(output, NULL);
    }
}

bool hc_output_close(hc_output *output, bool complete, hc_error *error) {
    if (complete && output) {
        return hc_output_commit(output, error);
    }
    hc_output_abandon(output);
    return complete;
}

/* Opening a pipe would wait for its reader and then end its stream, so that is taken on trust. */
bool hc_output_try(const char *path, hc_error *error) {
    if (hc_file_kind_of(path) == HC_FILE_SPECIAL) {
        return true;
    }
    hc_output *trial = hc_output_open(path, error);
    hc_output_abandon(trial);
    return trial != NULL;
}

bool hc_file_write(const char *path, const void *bytes, size_t size, hc_error *error) {
    hc_output *output = hc_output_open(path, error);
    if (!output) {
        return false;
    }
    hc_output_write(output, bytes, size);
    return hc_output_commit(output, error);
}

bool hc_file_write_durably(const char *path, const void *bytes, size_t size, hc_error *error) {
    hc_output *output = hc_output_open(path, error);
    if (!output) {
        return false;
    }
    hc_output_write(output, bytes, size);
    hc_output_sync(output);
    return hc_output_commit(output, error);
}

bool hc_file_append_durably(const char *path, const void *bytes, size_t size, hc_error *error) {
    FILE *file = fopen(path, "r+b"); /* "a" would make anew a file that has been removed */
    const bool added = file && fseek(file, 0, SEEK_END) == 0 &&
                       fwrite(bytes, 1, size, file) == size && fflush(file) == 0 &&
                       hc_system_sync(file);
    const int cause = errno;
    if (file) {
        fclose(file);
    }
    return added || hc_system_fail(error, path, "write", cause);
}

bool hc_file_set_aside(const char *path, char aside[HC_PATH_BYTES], hc_error *error) {
    unsigned number = 0;
    do {
        if (snprintf(aside, HC_PATH_BYTES, "%s.%u", path, ++number) >= HC_PATH_BYTES) {
            return hc_system_fail(error, path, "rename", ENAMETOOLONG);
        }
    } while (hc_file_kind_of(aside) != HC_FILE_MISSING);
    return rename(path, aside) == 0 || hc_system_fail(error, path, "rename", errno);
}

/* Folders --------------------------------------------------------------------------------- */

bool hc_listing_add(hc_listing *listing, const char *name, hc_error *error) {
    if (!hc_reserve(listing->names, listing->capacity, listing->count + 1, error)) {
        return false;
    }
    char *copy = hc_allocate(strlen(name) + 1, 1, error);
    if (copy) {
        listing->names[listing->count++] = memcpy(copy, name, strlen(name) + 1);
    }
    return copy != NULL;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void hc_listing_sort(hc_listing *listing) {
    if (listing->count > 1) {
        qsort(listing->names, listing->count, sizeof *listing->names, compare_names);
    }
}

static bool read_names(DIR *folder, const char *path, hc_listing *listing, hc_error *error) {
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            return errno == 0 || hc_system_fail(error, path, "list the folder", errno);
        }
        if (entry->d_name[0] != '.' && !hc_listing_add(listing, entry->d_name, error)) {
            return false;
        }
    }
}

bool hc_folder_list(const char *path, hc_listing *listing, hc_error *error) {
    *listing = (hc_listing){0};
    DIR *folder = opendir(path);
    if (!folder) {
        return hc_system_fail(error, path, "list the folder", errno);
    }
    const bool listed = read_names(folder, path, listing, error);
    closedir(folder);
    if (!listed) {
        hc_listing_free(listing);
    }
    hc_listing_sort(listing);
    return listed;
}

void hc_listing_free(hc_listing *listing) {
    for (size_t i = 0; i < listing->count; i++) {
        free(listing->names[i]);
    }
    free(listing->names);
    *listing = (hc_listing){0};
}

static bool make_one_folder(const char *path, hc_error *error) {
    if (hc_system_make_folder(path)) {
        return true;
    }
    const int cause = errno;
    return hc_file_kind_of(path) == HC_FILE_FOLDER ||
           hc_system_fail(error, path, "make the folder", cause);
}

bool hc_folder_make(const char *path, hc_error *error) {
    char part[HC_PATH_BYTES];
    if (!hc_path_join(part, sizeof part, "", path, error)) {
        return false;
    }
    for (size_t i = 0; path[i]; i++) {
        if (i > 0 && hc_path_is_separator(path[i]) && path[i - 1] != ':') {
            part[i] = '\0';
            if (!make_one_folder(part, error)) {
                return false;
            }
            part[i] = path[i];
        }
    }
    return make_one_folder(path, error);
}

bool hc_output_prepare(const char *path, hc_error *error) {
    char folder[HC_PATH_BYTES];
    return hc_path_folder(folder, sizeof folder, path, error) && hc_folder_make(folder, error) &&
           hc_output_try(path, error);
}
