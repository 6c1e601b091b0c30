#define _XOPEN_SOURCE 700 /* for realpath */

#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"

bool hc_system_fail(hc_error *error, const char *path, const char *verb, int number) {
    return hc_fail_in(error, path[0] ? path : "\"\"", HC_ERROR_IO, "cannot %s: %s", verb,
                      strerror(number ? number : EIO));
}

static FILE *stream_of(int descriptor, const char *path) {
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (!file && descriptor >= 0) {
        close(descriptor);
        unlink(path);
        errno = ENOMEM;
    }
    return file;
}

#ifdef _WIN32

#include <io.h>
#include <windows.h>

FILE *hc_system_standard_output(void) {
    fflush(stdout);
    _setmode(_fileno(stdout), _O_BINARY);
    return stdout;
}

FILE *hc_system_create(const char *path, const char *like) {
    (void)like;
    return stream_of(open(path, O_WRONLY | O_CREAT | O_EXCL | O_BINARY, S_IREAD | S_IWRITE), path);
}

bool hc_system_sync(FILE *file) {
    return _commit(_fileno(file)) == 0;
}

bool hc_system_replace(const char *from, const char *to) {
    const bool moved = MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING);
    errno = moved ? 0 : EACCES;
    return moved;
}

bool hc_system_make_folder(const char *path) {
    return mkdir(path) == 0;
}

bool hc_system_read_link(const char *path, char target[HC_PATH_BYTES]) {
    (void)path;
    target[0] = '\0';
    return false;
}

bool hc_system_real_path(const char *path, char real[HC_PATH_BYTES]) {
    return access(path, F_OK) == 0 && _fullpath(real, path, HC_PATH_BYTES);
}

#else

FILE *hc_system_standard_output(void) {
    return stdout;
}

FILE *hc_system_create(const char *path, const char *like) {
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    struct stat older;
    if (descriptor >= 0 && stat(like, &older) == 0) {
        /* Some file systems have no permissions; the file is no worse for that. */
        (void)fchmod(descriptor, older.st_mode & 0777);
    }
    return stream_of(descriptor, path);
}

bool hc_system_sync(FILE *file) {
    return fsync(fileno(file)) == 0 || errno == EINVAL;
}

bool hc_system_replace(const char *from, const char *to) {
    return rename(from, to) == 0;
}

bool hc_system_make_folder(const char *path) {
    return mkdir(path, 0777) == 0;
}

bool hc_system_read_link(const char *path, char target[HC_PATH_BYTES]) {
    const ssize_t length = readlink(path, target, HC_PATH_BYTES - 1);
    target[length < 0 ? 0 : length] = '\0';
    return length > 0;
}

bool hc_system_real_path(const char *path, char real[HC_PATH_BYTES]) {
    return realpath(path, real) != NULL;
}

#endif
