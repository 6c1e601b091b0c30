/* What the window's own keys do. Which key does what is the table in shortcuts.c. */
#ifndef HC_APP_WINDOW_ACTIONS_H
#define HC_APP_WINDOW_ACTIONS_H

#include "app/window/window.h"

/* Returns whether the event was one of those keys, or a dropped file. A failure is reported, and
 * the run goes on. */
bool hc_actions_handle(hc_window *window, const hc_event *event);

/* Ctrl and a click explains a pixel, except in a game. Returns whether the event was that. */
bool hc_actions_explain_click(hc_window *window, const hc_event *event);

/* While paused, the controls fly the outside view's camera. */
void hc_actions_fly(hc_window *window, const hc_input *input);

#endif
