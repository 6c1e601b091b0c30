/* Stage 2, clip: cutting away what cannot be projected, because it is nearer than the near
 * plane, beyond the far plane or outside the guard band. Few faces need it, so every path shares
 * this scalar code. */
#ifndef HC_RASTER_REFERENCE_CLIP_H
#define HC_RASTER_REFERENCE_CLIP_H

#include "raster/reference/transform.h"

/* A cut adds at most one corner to a convex shape, which makes 9. Rounding can leave a shape not
 * quite convex, and then a cut may add half as many again: 3, 4, 6, 9, 13, 19, 28. */
#define HC_MAX_CORNERS 28

/* Each takes finite corners, and returns how many are left, projected to the screen. */
int hc_clip_triangle(const hc_viewport *viewport, const hc_vec4 corners[3],
                     hc_vertex polygon[HC_MAX_CORNERS]);
int hc_clip_line(const hc_viewport *viewport, const hc_vec4 corners[2], hc_vertex ends[2]);

#endif
