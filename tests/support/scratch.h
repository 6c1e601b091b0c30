/* A folder of its own for each test, and files in it. Any error fails the test. */
#ifndef HC_TESTS_SCRATCH_H
#define HC_TESTS_SCRATCH_H

#include "base/file.h"
#include "support/suite.h"

/* Every test of the case then starts in a new, empty folder, which is removed afterwards. */
void hc_scratch_use(TCase *tests);

void hc_scratch_put(const char *path, const char *text);
void hc_scratch_expect(const char *path, const char *text);

#define hc_assert_ok(succeeded, error) ck_assert_msg((succeeded), "%s", (error).message)
#define hc_assert_mentions(text, part)                                                             \
    ck_assert_msg((text) && strstr((text), (part)), "'%s' lacks '%s'", (text) ? (text) : "", (part))

#endif
