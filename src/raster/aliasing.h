/* A frame may read memory that painting it will overwrite: the last frame as a sprite's image, say.
 * What it saw would then depend on the order of painting, which differs between SIMD paths and
 * threads. So such input is copied first, and the frame's draws are pointed at the copy. */
#ifndef HC_RASTER_ALIASING_H
#define HC_RASTER_ALIASING_H

#include "base/memory.h"
#include "raster/frame.h"

/* One copy for each thing that a frame writes. Start it zeroed; it keeps its memory. */
typedef struct hc_input_copies {
    hc_buffer of_pixels, of_depths, of_ids;
} hc_input_copies;

/* Copies whatever the frame borrows that overlaps `last_picture` or its own capture arrays. Where
 * nothing does, it costs a few comparisons a draw. */
bool hc_frame_unalias(hc_frame *frame, const hc_image *last_picture, hc_input_copies *copies,
                      hc_error *error);

/* Whether the frame borrows anything between those two addresses. */
bool hc_frame_borrows(hc_frame *frame, uintptr_t start, uintptr_t end);

void hc_input_copies_release(hc_input_copies *copies);

#endif
