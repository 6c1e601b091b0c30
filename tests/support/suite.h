/* What every Check suite in tests/ includes. */
#ifndef HC_TESTS_SUITE_H
#define HC_TESTS_SUITE_H

#include <check.h>

/* Each suite defines this: it adds its tests, and returns its name. */
const char *hc_test_suite(TCase *tests);

#endif
