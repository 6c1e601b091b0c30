/* Loading models in tests. Any surprise fails the test. */
#ifndef HC_TESTS_MODELS_H
#define HC_TESTS_MODELS_H

#include "formats/model/model.h"
#include "support/scratch.h"

/* These write the text to the file first, unless it is NULL. */
hc_model *hc_test_model(const char *path, const char *text);
void hc_test_model_refused(const char *path, const char *text, const char *cause);

/* The faces' area as seen from +z: of those that look that way, less that of the others. */
float hc_test_facing_area(const hc_model *model);

/* A 2x2 PNG: red and green above blue and white. */
void hc_test_texture(const char *path);

#endif
