#include "raster/reference/assemble.h"

#include <stdlib.h>

#include "base/color.h"

static void transform(const hc_draw *draw, size_t item, hc_assembly *out) {
    out->vertex_count = draw->shape == HC_SHAPE_FACES ? 3 : draw->shape == HC_SHAPE_LINES ? 2 : 1;
    for (int i = 0; i < out->vertex_count; i++) {
        const size_t slot = item * (size_t)out->vertex_count + (size_t)i;
        const size_t vertex = draw->indices ? draw->indices[slot] : slot;
        out->model[i] = hc_v3_load(&draw->positions[3 * vertex]);
        out->clip[i] = hc_mat4_project(&draw->to_clip, out->model[i]);
    }
}

/* Culls one triangle or sets it up. If none of an item's is kept, the last one gives the reason. */
static void add_piece(const hc_viewport *viewport, bool two_sided, hc_vertex a, hc_vertex b,
                      hc_vertex c, hc_assembly *out) {
    const int64_t area = hc_triangle_area(a, b, c);
    const bool back = area < 0;
    hc_vertex *v = out->corners[out->piece_count];
    v[0] = a;
    v[1] = back ? c : b; /* swapping two corners turns a back face round */
    v[2] = back ? b : c;
    if (back && !two_sided) {
        out->fate = HC_FATE_BACK_FACING;
    } else if (area == 0 ||
               !hc_triangle_setup(viewport, v[0], v[1], v[2], &out->pieces[out->piece_count])) {
        out->fate = HC_FATE_NO_PIXEL;
    } else {
        out->from_behind[out->piece_count++] = back;
    }
}

static void assemble_face(const hc_viewport *viewport, const hc_draw *draw, hc_assembly *out) {
    hc_vertex polygon[HC_MAX_CORNERS];
    int count = 3;
    if (out->clipped) {
        count = hc_clip_triangle(viewport, out->clip, polygon);
    } else {
        for (int i = 0; i < count; i++) {
            polygon[i] = hc_project(viewport, out->clip[i]);
        }
    }
    for (int i = 2; i < count; i++) {
        add_piece(viewport, draw->two_sided, polygon[0], polygon[i - 1], polygon[i], out);
    }
}

static hc_vertex shifted(hc_vertex v, int32_t x, int32_t y) {
    return (hc_vertex){v.x + x, v.y + y, v.depth};
}

/* A line is a parallelogram, widened along its minor axis (the one that it runs less along), so
 * that it has just `size` pixels at each step along the other. */
static void assemble_line(const hc_viewport *viewport, const hc_draw *draw, hc_assembly *out) {
    hc_vertex ends[2];
    if (hc_clip_line(viewport, out->clip, ends) == 0) {
        return;
    }
    const bool steep = abs(ends[1].y - ends[0].y) > abs(ends[1].x - ends[0].x);
    const int32_t x = steep ? draw->size * HC_HALF_PIXEL : 0;
    const int32_t y = steep ? 0 : draw->size * HC_HALF_PIXEL;
    const hc_vertex quad[4] = {shifted(ends[0], -x, -y), shifted(ends[0], x, y),
                               shifted(ends[1], x, y), shifted(ends[1], -x, -y)};
    add_piece(viewport, true, quad[0], quad[1], quad[2], out);
    add_piece(viewport, true, quad[0], quad[2], quad[3], out);
}

static void assemble_point(const hc_viewport *viewport, const hc_draw *draw, hc_assembly *out) {
    const hc_vertex centre = hc_project(viewport, out->clip[0]);
    const int32_t left = hc_pixel_from(centre.x - draw->size * HC_HALF_PIXEL);
    const int32_t top = hc_pixel_from(centre.y - draw->size * HC_HALF_PIXEL);
    const hc_box square = {left, top, left + draw->size, top + draw->size};
    out->pieces[0] = (hc_triangle){.box = hc_box_overlap(square, hc_viewport_box(viewport)),
                                   .edges = {{.value = 1}, {.value = 1}, {.value = 1}},
                                   .depth = {.value = centre.depth}};
    out->corners[0][0] = centre;
    out->from_behind[0] = false;
    out->piece_count = hc_box_is_empty(out->pieces[0].box) ? 0 : 1;
}

hc_vec3 hc_assembly_normal(const hc_draw *draw, const hc_assembly *assembly) {
    return hc_face_normal(hc_mat4_point(&draw->to_world, assembly->model[0]),
                          hc_mat4_point(&draw->to_world, assembly->model[1]),
                          hc_mat4_point(&draw->to_world, assembly->model[2]));
}

hc_rgb hc_assembly_light(const hc_frame *frame, const hc_draw *draw, const hc_assembly *assembly,
                         bool from_behind) {
    const hc_vec3 a = hc_mat4_point(&draw->to_world, assembly->model[0]);
    const hc_vec3 b = hc_mat4_point(&draw->to_world, assembly->model[1]);
    const hc_vec3 c = hc_mat4_point(&draw->to_world, assembly->model[2]);
    return hc_face_light(&frame->lighting, a, from_behind ? c : b, from_behind ? b : c);
}

static void color_pieces(const hc_frame *frame, const hc_draw *draw, size_t item,
                         hc_assembly *out) {
    for (int i = 0; i < out->piece_count; i++) {
        uint32_t color = hc_draw_color(draw, item);
        if (draw->lit) {
            color = hc_color_light(color, hc_assembly_light(frame, draw, out, out->from_behind[i]));
        }
        out->pieces[i].color = color;
    }
}

void hc_assemble(const hc_frame *frame, const hc_draw *draw, size_t item, hc_assembly *assembly) {
    const hc_viewport *viewport = &frame->viewport;
    transform(draw, item, assembly);
    uint32_t any = 0;               /* the bounds that some vertex is beyond */
    uint32_t all = HC_OUT_OF_SIGHT; /* those that every vertex is, and so the whole item */
    for (int i = 0; i < assembly->vertex_count; i++) {
        const uint32_t code = hc_outcode(viewport, assembly->clip[i]);
        any |= code;
        all &= code;
    }
    assembly->piece_count = 0;
    assembly->clipped = false;
    assembly->fate = HC_FATE_OUT_OF_SIGHT;
    if (any & HC_OUT_NOT_FINITE) {
        assembly->fate = HC_FATE_NOT_FINITE;
    } else if (draw->shape == HC_SHAPE_POINTS && !(any & HC_OUT_NEEDS_CLIP)) {
        assemble_point(viewport, draw, assembly);
    } else if (draw->shape == HC_SHAPE_LINES && !all) {
        assembly->clipped = any & HC_OUT_NEEDS_CLIP;
        assemble_line(viewport, draw, assembly);
    } else if (draw->shape == HC_SHAPE_FACES && !all) {
        assembly->clipped = any & HC_OUT_NEEDS_CLIP;
        assemble_face(viewport, draw, assembly);
    }
    assembly->fate = assembly->piece_count > 0 ? HC_FATE_KEPT : assembly->fate;
    color_pieces(frame, draw, item, assembly);
}
