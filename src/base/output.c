/* The hc_output of base/file.h. */
#include <errno.h>
#include <stdarg.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/system.h"

enum {
    MAX_LINKS = 40,
    MAX_TEMPORARY_NAMES = 1000
};

struct hc_output {
    FILE *file;
    int failure;                   /* the first errno, or 0 */
    char name[HC_PATH_BYTES];      /* as messages give it */
    char target[HC_PATH_BYTES];    /* with symbolic links followed */
    char temporary[HC_PATH_BYTES]; /* empty when writing directly */
};

static void note(hc_output *output, bool succeeded) {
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

static FILE *open_temporary(hc_output *output) {
    memcpy(output->target, output->name, sizeof output->target);
    if (!follow_links(output->target)) {
        return NULL;
    }
    /* Renaming would replace even a read-only file. */
    if (access(output->target, W_OK) != 0 && errno != ENOENT) {
        return NULL;
    }
    for (int attempt = 0; attempt < MAX_TEMPORARY_NAMES; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".halcyon-%ld-%d.tmp", (long)getpid(), attempt);
        if (!hc_path_beside(output->temporary, HC_PATH_BYTES, output->target, name, NULL)) {
            errno = ENAMETOOLONG;
            return NULL;
        }
        FILE *file = hc_system_create(output->temporary, output->target);
        if (file || errno != EEXIST) {
            return file;
        }
    }
    return NULL;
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
        hc_error_set(error, HC_ERROR_IO, "cannot write: its folder does not exist");
        hc_error_prefix(error, "%s: ", path);
    } else {
        hc_system_fail(error, path, "write", errno);
    }
    free(output);
    return NULL;
}

void hc_output_write(hc_output *output, const void *bytes, size_t size) {
    if (!output->failure && size > 0) {
        note(output, fwrite(bytes, 1, size, output->file) == size);
    }
}

void hc_output_print(hc_output *output, const char *format, ...) {
    if (!output->failure) {
        va_list arguments;
        va_start(arguments, format);
        note(output, vfprintf(output->file, format, arguments) >= 0);
        va_end(arguments);
    }
}

void hc_output_sync(hc_output *output) {
    note(output, fflush(output->file) == 0);
    note(output, !output->temporary[0] || hc_system_sync(output->file));
}

bool hc_output_check(const hc_output *output, hc_error *error) {
    return !output->failure || hc_system_fail(error, output->name, "write", output->failure);
}

static void close_stream(hc_output *output) {
    note(output, (output->file == stdout ? fflush(stdout) : fclose(output->file)) == 0);
}

bool hc_output_commit(hc_output *output, hc_error *error) {
    close_stream(output);
    if (output->temporary[0] && !output->failure) {
        note(output, hc_system_replace(output->temporary, output->target));
    }
    if (output->temporary[0] && output->failure) {
        remove(output->temporary);
    }
    const bool written = hc_output_check(output, error);
    free(output);
    return written;
}

void hc_output_abandon(hc_output *output) {
    if (output) {
        output->failure = ECANCELED;
        hc_output_commit(output, NULL);
    }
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
