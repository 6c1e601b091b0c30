/* Primitive assembly: one face, line or point taken through the first three stages (transform,
 * clip, setup) by scalar code. The reference does this for everything. The tiled pipeline does it
 * for lines, and for faces that are too large for its lanes or need clipping. */
#ifndef HC_RASTER_REFERENCE_ASSEMBLE_H
#define HC_RASTER_REFERENCE_ASSEMBLE_H

#include "raster/frame.h"
#include "raster/reference/clip.h"

/* Whether an item was kept, or else why it was culled. */
typedef enum hc_fate {
    HC_FATE_KEPT,
    HC_FATE_NOT_FINITE,
    HC_FATE_OUT_OF_SIGHT,
    HC_FATE_BACK_FACING,
    HC_FATE_NO_PIXEL, /* it has no area, or slips between the pixels' centres */
    HC_FATE_COUNT
} hc_fate;

/* An item as the "pieces" to fill, which are screen triangles. A face is one piece, or a fan of
 * them once clipped. A line is two. A point is a square: one piece's box, with edges that admit
 * every pixel in it. */
typedef struct hc_assembly {
    hc_fate fate;
    bool clipped;
    int vertex_count; /* 3, 2 or 1 */
    hc_vec3 model[3];
    hc_vec4 clip[3];
    int piece_count;
    hc_triangle pieces[HC_MAX_CORNERS - 2];
    hc_vertex corners[HC_MAX_CORNERS - 2][3]; /* where each piece's edges start */
    bool from_behind[HC_MAX_CORNERS - 2];     /* whether a piece shows the face's back */
} hc_assembly;

/* For any draw but a sprite. A face's indices must be in range. */
void hc_assemble(const hc_frame *frame, const hc_draw *draw, size_t item, hc_assembly *assembly);

/* Of an assembled face's front, in world space. */
hc_vec3 hc_assembly_normal(const hc_draw *draw, const hc_assembly *assembly);

/* The light on one side of an assembled face. */
hc_rgb hc_assembly_light(const hc_frame *frame, const hc_draw *draw, const hc_assembly *assembly,
                         bool from_behind);

#endif
