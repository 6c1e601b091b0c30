#define _XOPEN_SOURCE 700 /* for nftw */

#include "support/scratch.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    OPEN_FOLDERS = 8
};

/* Check's fixtures take no argument. */
static char folder[HC_PATH_BYTES];
static char started_in[HC_PATH_BYTES];

static void enter(void) {
    const char *parent = getenv("TMPDIR");
    ck_assert(
        hc_path_join(folder, sizeof folder, parent ? parent : "/tmp", "halcyon-XXXXXX", NULL));
    ck_assert(getcwd(started_in, sizeof started_in) && mkdtemp(folder) && chdir(folder) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static void leave(void) {
    ck_assert(chdir(started_in) == 0);
    ck_assert(nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0);
}

void hc_scratch_use(TCase *tests) {
    tcase_add_checked_fixture(tests, enter, leave);
}

void hc_scratch_put(const char *path, const char *text) {
    hc_error error;
    hc_assert_ok(hc_file_write(path, text, strlen(text), &error), error);
}

void hc_scratch_expect(const char *path, const char *text) {
    hc_error error;
    hc_buffer contents;
    hc_assert_ok(hc_file_read(path, HC_MEGABYTE, &contents, &error), error);
    ck_assert_str_eq((const char *)contents.bytes, text);
    hc_buffer_free(&contents);
}
