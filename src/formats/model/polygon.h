/* Triangulating a polygon, convex or not, with its winding kept. The caller owns all the memory. */
#ifndef HC_FORMATS_MODEL_POLYGON_H
#define HC_FORMATS_MODEL_POLYGON_H

#include "base/error.h"
#include "base/vec.h"

/* The time for a concave polygon grows as the square of its corners. */
#define HC_POLYGON_MAX_CONCAVE 10000

typedef struct hc_polygon_corner {
    hc_vec3 position;
    /* The rest is working space. */
    bool convex;
    uint32_t previous, next;
    double x, y;
} hc_polygon_corner;

/* Writes count - 2 triangles, as indices into `corners`; count is at least 3. A polygon that
 * crosses itself gets that many too, though they may overlap. */
bool hc_polygon_triangulate(hc_polygon_corner *corners, uint32_t count, uint32_t *triangles,
                            hc_error *error);

#endif
