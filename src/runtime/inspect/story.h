/* A pixel's trace, told in words or as JSON. */
#ifndef HC_RUNTIME_INSPECT_STORY_H
#define HC_RUNTIME_INSPECT_STORY_H

#include "base/string_buffer.h"
#include "raster/debug/trace.h"

void hc_story_text(hc_string *out, const hc_trace *trace);
void hc_story_json(hc_string *out, const hc_trace *trace);

/* "face", "line", "point" or "sprite". */
const char *hc_shape_name(hc_shape shape);

/* The world's name for what was touched, or "unnamed". */
const char *hc_touch_name(const hc_touch *touch);

#endif
