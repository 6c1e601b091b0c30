/* What a scene does for the `view`, `stats` and `stop-after` settings. The scene owns one
 * inspector, and releases it with hc_inspector_release. */
#ifndef HC_RUNTIME_INSPECT_INSPECTOR_H
#define HC_RUNTIME_INSPECT_INSPECTOR_H

#include "audio/mixer.h"
#include "raster/debug/counts.h"
#include "raster/debug/outside.h"
#include "raster/debug/views.h"
#include "runtime/input.h"
#include "ui/font.h"

/* The views are the debug views, and then this. */
enum {
    HC_VIEW_OUTSIDE = HC_DEBUG_VIEW_COUNT
};

/* In that order, then NULL. */
extern const char *const hc_view_names[];

#define HC_MOST_STOP_AFTER 10000000

typedef struct hc_inspection {
    int32_t view;
    bool stats;
    int32_t stop_after;
} hc_inspection;

/* Start it zeroed. */
typedef struct hc_inspector {
    hc_debug_view debug_view;
    hc_outside outside;
    hc_counts counts;
    /* Given a clock, the stats include stage times, and so differ from run to run. The counts,
     * which take the slow reference, are then renewed only now and then. */
    hc_stopwatch stopwatch;
    double recount_at_s;
    double shown_s[HC_STAGE_COUNT]; /* the times, smoothed */
} hc_inspector;

/* Takes the open frame once the world has drawn it, and leaves it open. */
bool hc_inspector_apply(hc_inspector *inspector, hc_inspection wanted, const hc_canvas *canvas,
                        const hc_mixer_output *sound, hc_error *error);

/* Moves the outside view's camera by one tick's input. */
void hc_inspector_fly(hc_inspector *inspector, const hc_input *input);

void hc_inspector_release(hc_inspector *inspector);

/* In readout.c: the stats overlay, and the legend of a view's colours. */
void hc_stats_draw(const hc_canvas *canvas, const hc_inspector *inspector,
                   const hc_mixer_output *sound);
void hc_legend_draw(const hc_canvas *canvas, int32_t view);

#endif
