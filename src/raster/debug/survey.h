/* Debug views: pictures of what the rasteriser did, in place of the picture that it made. */
#ifndef HC_RASTER_DEBUG_SURVEY_H
#define HC_RASTER_DEBUG_SURVEY_H

#include "raster/reference/assemble.h"

typedef enum hc_survey_kind {
    HC_SURVEY_PICTURE, /* the picture itself */
    HC_SURVEY_WIREFRAME,
    HC_SURVEY_DEPTH,
    HC_SURVEY_NORMALS,
    HC_SURVEY_FACES,
    HC_SURVEY_OVERDRAW,
    HC_SURVEY_TILES,
    HC_SURVEY_CHUNKS,
    HC_SURVEY_COUNT
} hc_survey_kind;

/* Start it zeroed. It keeps its memory between frames. */
typedef struct hc_survey {
    hc_survey_kind kind;
    uint64_t
        stop_after; /* if not 0, only this many kept items are drawn, and the last stands out */
    uint64_t kept;  /* afterwards: how many there were in all */

    const hc_frame *frame;
    uint32_t item_color;
    uint32_t *marks; /* a colour, a count or a distance's bits for each pixel; or a count a tile */
    size_t mark_capacity;
    hc_assembly last; /* the item that stop_after stopped at */
} hc_survey;

/* Makes the open frame end as the survey's kind and stop_after say. */
bool hc_survey_watch(hc_survey *survey, hc_renderer *renderer, hc_error *error);
void hc_survey_release(hc_survey *survey);

/* The scales of those two views, from blue through green, yellow and red to white. */
uint32_t hc_overdraw_color(uint32_t tests);
uint32_t hc_load_color(uint32_t entries);

#endif
