/* Writing geometry as Wavefront OBJ. Every coordinate reads back as the same float.
 *
 * Colours are written as vertex colours, so there is one file and no MTL. A vertex is shared by the
 * faces that agree on its colour, and repeated for the others. What is not finite is left out. */
#ifndef HC_FORMATS_MODEL_OBJ_WRITE_H
#define HC_FORMATS_MODEL_OBJ_WRITE_H

#include "base/file.h"
#include "halcyon/renderer.h"

/* Start as {.output = an open output}; commit the output when all is written. */
typedef struct hc_obj_writer {
    hc_output *output;
    uint64_t vertex_count; /* written so far */
} hc_obj_writer;

/* `writer` is an hc_obj_writer, untyped so that these can serve as an hc_geometry_sink. */
bool hc_obj_write_mesh(void *writer, const hc_mesh *mesh, hc_error *error);
bool hc_obj_write_points(void *writer, const hc_points *points, hc_error *error);
bool hc_obj_write_lines(void *writer, const hc_lines *lines, hc_error *error);

#endif
