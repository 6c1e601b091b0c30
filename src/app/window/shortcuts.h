/* The keys that work in every world. */
#ifndef HC_APP_WINDOW_SHORTCUTS_H
#define HC_APP_WINDOW_SHORTCUTS_H

#include "platform/event.h"
#include "ui/help.h"

struct hc_live;

/* Returns whether the event was one of them. */
bool hc_shortcuts_handle(struct hc_live *live, hc_event *event);

/* Adds their lines of the help: those that look inside the renderer go in a list of their own. */
void hc_shortcuts_list(hc_key_list *general, hc_key_list *probes, bool for_gamepad,
                       bool for_visitors);

#endif
