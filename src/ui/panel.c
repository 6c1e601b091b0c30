/* The panel's focus, scrolling and gestures. */
#include "ui/panel.h"

#include <stdlib.h>

enum {
    DRAG_DOTS = 3,      /* a press that moves this far is a drag */
    KNOB_REACH_DOTS = 5 /* beyond either end of a track, a press still counts as on it */
};

hc_rect hc_panel_box(const hc_panel *panel) {
    return (hc_rect){hc_maxi(panel->canvas_width - HC_PANEL_MARGIN - HC_PANEL_WIDTH, 0),
                     HC_PANEL_MARGIN, HC_PANEL_WIDTH,
                     HC_PANEL_HEADER + hc_panel_rows_shown(panel) * HC_ROW_HEIGHT +
                         HC_PANEL_FOOTER};
}

bool hc_panel_contains(const hc_panel *panel, int x, int y) {
    const hc_rect box = hc_panel_box(panel);
    return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

void hc_panel_scroll(hc_panel *panel, int rows) {
    panel->top =
        hc_clampi(panel->top + rows, 0, hc_maxi(panel->count - hc_panel_rows_shown(panel), 0));
}

/* The first row from this one, going that way round, that is not a heading. */
static int control_from(const hc_panel *panel, int row, int direction) {
    for (int tried = 0; tried < panel->count && panel->rows[row].kind == HC_ROW_HEADING; tried++) {
        row = (row + direction + panel->count) % panel->count;
    }
    return row;
}

void hc_panel_fit(hc_panel *panel, int canvas_width, int canvas_height) {
    panel->canvas_width = canvas_width;
    panel->canvas_height = canvas_height;
    panel->focus = control_from(panel, hc_maxi(hc_mini(panel->focus, panel->count - 1), 0), 1);
    hc_panel_scroll(panel, 0);
}

void hc_panel_move(hc_panel *panel, int rows) {
    if (!panel->count) {
        return;
    }
    const int wanted = panel->focus + rows;
    panel->focus = abs(rows) == 1
                       ? control_from(panel, (wanted + panel->count) % panel->count, rows)
                       : control_from(panel, hc_clampi(wanted, 0, panel->count - 1), 1);
    /* A row either side shows too, if there is room. */
    const int shown = hc_panel_rows_shown(panel);
    const int margin = shown > 2;
    const int top = hc_clampi(panel->top, panel->focus + margin - shown + 1, panel->focus - margin);
    hc_panel_scroll(panel, top - panel->top);
}

/* -1 unless a control is there. */
static int row_at(const hc_panel *panel, int x, int y) {
    const int down = y - hc_panel_row_box(panel, panel->top).y;
    const int row = panel->top + down / HC_ROW_HEIGHT;
    const bool among_rows = hc_panel_contains(panel, x, y) && down >= 0 &&
                            row < hc_mini(panel->top + hc_panel_rows_shown(panel), panel->count);
    return among_rows && panel->rows[row].kind != HC_ROW_HEADING ? row : -1;
}

static bool pressed_on_track(const hc_panel *panel) {
    const hc_rect track = hc_row_track_box(hc_panel_row_box(panel, panel->focus));
    return row_at(panel, panel->press_x, panel->press_y) == panel->focus &&
           panel->rows[panel->focus].kind == HC_ROW_SLIDER &&
           panel->press_x >= track.x - KNOB_REACH_DOTS &&
           panel->press_x <= track.x + track.width + KNOB_REACH_DOTS;
}

static hc_request slide_to(const hc_panel *panel, hc_request_kind kind, int x) {
    const hc_rect track = hc_row_track_box(hc_panel_row_box(panel, panel->focus));
    return (hc_request){.kind = kind,
                        .fraction = hc_clampf((float)(x - track.x) / (float)track.width, 0, 1)};
}

static void focus_at(hc_panel *panel, int x, int y) {
    const int row = row_at(panel, x, y);
    panel->focus = row < 0 ? panel->focus : row;
}

void hc_panel_pointer_down(hc_panel *panel, int x, int y) {
    focus_at(panel, x, y);
    panel->gesture = HC_GESTURE_PRESS;
    panel->press_x = x;
    panel->press_y = y;
    panel->press_top = panel->top;
}

/* A drag works a slider if it starts on the track and runs more across than down. Any other
 * scrolls. */
hc_request hc_panel_pointer_move(hc_panel *panel, int x, int y) {
    const int across = abs(x - panel->press_x);
    const int down = y - panel->press_y;
    if (panel->gesture == HC_GESTURE_PRESS && hc_maxi(across, abs(down)) >= DRAG_DOTS) {
        panel->gesture =
            across >= abs(down) && pressed_on_track(panel) ? HC_GESTURE_SLIDE : HC_GESTURE_SCROLL;
    }
    if (panel->gesture == HC_GESTURE_SLIDE) {
        return slide_to(panel, HC_REQUEST_SLIDE, x);
    }
    if (panel->gesture == HC_GESTURE_SCROLL) {
        hc_panel_scroll(panel, panel->press_top - down / HC_ROW_HEIGHT - panel->top);
    } else if (panel->gesture == HC_GESTURE_NONE && !panel->typing) {
        focus_at(panel, x, y);
    }
    return (hc_request){.kind = HC_REQUEST_NONE};
}

static hc_request click(const hc_panel *panel, int x, int y) {
    const hc_rect box = hc_panel_box(panel);
    if (y < box.y + HC_PANEL_HEADER && x >= box.x + box.width - 2 * HC_PANEL_HEADER) {
        return (hc_request){.kind = HC_REQUEST_CLOSE};
    }
    if (row_at(panel, x, y) != panel->focus) {
        return (hc_request){.kind = HC_REQUEST_NONE};
    }
    const hc_rect control = hc_row_control_box(hc_panel_row_box(panel, panel->focus));
    if (panel->rows[panel->focus].kind == HC_ROW_CHOICE && x >= control.x) {
        return (hc_request){.kind = HC_REQUEST_STEP,
                            .steps = x < control.x + control.width / 3 ? -1 : 1};
    }
    return pressed_on_track(panel) ? slide_to(panel, HC_REQUEST_SLIDE_END, x)
                                   : (hc_request){.kind = HC_REQUEST_PRESS};
}

hc_request hc_panel_pointer_up(hc_panel *panel, int x) {
    const hc_gesture gesture = panel->gesture;
    panel->gesture = HC_GESTURE_NONE;
    if (gesture == HC_GESTURE_SLIDE) {
        return slide_to(panel, HC_REQUEST_SLIDE_END, x);
    }
    return gesture == HC_GESTURE_PRESS ? click(panel, panel->press_x, panel->press_y)
                                       : (hc_request){.kind = HC_REQUEST_NONE};
}
