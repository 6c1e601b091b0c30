#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/system.h"

enum {
    READ_BYTES = 1 << 16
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

bool hc_file_remove(const char *path, hc_error *error) {
    return remove(path) == 0 || errno == ENOENT || hc_system_fail(error, path, "remove", errno);
}

static bool add_name(hc_listing *listing, const char *name, hc_error *error) {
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

static bool read_names(DIR *folder, const char *path, hc_listing *listing, hc_error *error) {
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            return errno == 0 || hc_system_fail(error, path, "list the folder", errno);
        }
        if (entry->d_name[0] != '.' && !add_name(listing, entry->d_name, error)) {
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
    } else if (listing->count > 1) {
        qsort(listing->names, listing->count, sizeof *listing->names, compare_names);
    }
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
