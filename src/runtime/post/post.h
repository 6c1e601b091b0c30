/* Post-processing. From a world's frames to the picture that is shown, in this order:
 * supersampling, stereo, the palette, large pixels, the screen's texture and scanlines. */
#ifndef HC_RUNTIME_POST_POST_H
#define HC_RUNTIME_POST_POST_H

#include <stddef.h>

#include "base/pool.h"
#include "halcyon/image.h"
#include "runtime/post/copper.h"
#include "runtime/post/look.h"
#include "runtime/post/palette.h"
#include "simd/path.h"

/* Draws a frame for one eye (see hc_view.stereo), which must last until the next call. It has the
 * target's size, and is in the target's pixels unless those are NULL. */
typedef const hc_image *hc_eye_painter(void *context, hc_image target, float stereo,
                                       hc_error *error);

typedef struct hc_post_desc {
    int width, height;
    hc_look look;
    hc_palette *palette;     /* or NULL */
    const hc_copper *copper; /* or NULL; the painter may change it */
    hc_simd simd;
    hc_eye_painter *paint;
    void *context;
    hc_pool *pool;
    uint32_t *pixels; /* if not NULL, memory of that size, in which the picture may be made */
} hc_post_desc;

typedef struct hc_post_buffer {
    hc_image image;
    size_t capacity;
} hc_post_buffer;

/* Memory kept between pictures. Starts as {0}. */
typedef struct hc_post {
    hc_post_buffer eye, small, large;
    hc_image lent;
} hc_post;

/* A picture of the size asked for, which lasts until the next call; NULL on error. With nothing to
 * do, it is the painter's own frame. */
const hc_image *hc_post_process(hc_post *post, const hc_post_desc *desc, hc_error *error);

void hc_post_free(hc_post *post);

#endif
