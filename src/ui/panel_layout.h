/* Where the panel's parts are, in dots: shared by what draws them and what finds them. */
#ifndef HC_UI_PANEL_LAYOUT_H
#define HC_UI_PANEL_LAYOUT_H

#include "base/maths.h"
#include "ui/panel.h"

enum {
    HC_PANEL_WIDTH = 232,
    HC_PANEL_MARGIN = 6,
    HC_PANEL_PADDING = 10,
    HC_PANEL_HEAD = 22,
    HC_PANEL_FOOT = 56,
    HC_ROW_HEIGHT = 15,
    HC_CONTROL_WIDTH = 110,
    HC_SLIDER_VALUE_WIDTH = 38
};

static inline int hc_panel_rows_shown(const hc_panel *panel) {
    const int room = panel->canvas_height - 2 * HC_PANEL_MARGIN - HC_PANEL_HEAD - HC_PANEL_FOOT;
    return hc_maxi(hc_mini(room / HC_ROW_HEIGHT, panel->count), 1);
}

/* A row's label and control together. */
static inline hc_rect hc_panel_row_box(const hc_panel *panel, int row) {
    const hc_rect box = hc_panel_box(panel);
    return (hc_rect){box.x + HC_PANEL_PADDING,
                     box.y + HC_PANEL_HEAD + (row - panel->top) * HC_ROW_HEIGHT,
                     box.width - 2 * HC_PANEL_PADDING, HC_ROW_HEIGHT};
}

static inline hc_rect hc_row_control_box(hc_rect row) {
    return (hc_rect){row.x + row.width - HC_CONTROL_WIDTH, row.y, HC_CONTROL_WIDTH, row.height};
}

static inline hc_rect hc_row_track_box(hc_rect row) {
    const hc_rect control = hc_row_control_box(row);
    return (hc_rect){control.x + 4, row.y + 6, control.width - HC_SLIDER_VALUE_WIDTH - 8, 4};
}

#endif
