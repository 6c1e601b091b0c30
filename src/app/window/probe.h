/* The window's keys for looking inside the renderer. Each is a row of the table in shortcuts.c. */
#ifndef HC_APP_WINDOW_PROBE_H
#define HC_APP_WINDOW_PROBE_H

#include "app/window/live.h"

bool hc_probe_toggle_stats(hc_live *live, const hc_event *event, hc_error *error);
bool hc_probe_next_view(hc_live *live, const hc_event *event, hc_error *error);
bool hc_probe_toggle_outside(hc_live *live, const hc_event *event, hc_error *error);
bool hc_probe_step(hc_live *live, const hc_event *event, hc_error *error);
bool hc_probe_scrub(hc_live *live, const hc_event *event, hc_error *error);

/* An event handler: Ctrl and a click explains a pixel. */
bool hc_probe_click(hc_live *live, hc_event *event);

/* While paused, the controls fly the outside view's camera. */
void hc_probe_fly(hc_live *live, const hc_input *input);

#endif
