/* The window's keys for looking inside the renderer (docs/inspecting.md). */
#ifndef HC_APP_WINDOW_INSPECT_KEYS_H
#define HC_APP_WINDOW_INSPECT_KEYS_H

#include "app/window/shortcuts.h"
#include "app/window/window.h"

/* Carries out an action from HC_ACTION_STEP to HC_ACTION_SCRUB, and does nothing for any other. */
bool hc_inspect_keys_perform(hc_window *window, hc_action action, const hc_event *event,
                             hc_error *error);

/* Ctrl and a click explains a pixel. Returns whether the event was that. */
bool hc_inspect_keys_click(hc_window *window, const hc_event *event);

/* While paused, the controls fly the outside view's camera. */
void hc_inspect_keys_fly(hc_window *window, const hc_input *input);

#endif
