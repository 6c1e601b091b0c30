/* Building meshes: from vertices and faces, from other meshes, from solids and from a field.
 *
 *     hc_builder tree = {0};
 *     hc_builder_cone(&tree, hc_v3(0, 0, 0), hc_v3(0, 2, 0), 0.3f, 0.2f, 6, 0xFF6B4A2F);
 *     hc_builder_ball(&tree, hc_v3(0, 3, 0), hc_v3(1, 1.5f, 1), 1, 0xFF3F8F4F);
 *     if (!hc_builder_ok(&tree, &error)) ...
 *     const hc_mesh mesh = hc_builder_mesh(&tree);
 *
 * Adding returns no error. After a bad argument or a failed allocation the builder's mesh is empty
 * until it is cleared, so check hc_builder_ok once at the end. Adding to NULL does nothing. A
 * position that is not finite is kept, and the renderer drops its faces. */
#ifndef HALCYON_GEOMETRY_H
#define HALCYON_GEOMETRY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "halcyon/error.h"
#include "halcyon/maths.h"
#include "halcyon/renderer.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A mesh that grows, and owns its arrays. Start it zeroed, and end with hc_builder_release.
 *
 * You may change what the arrays hold. To recolour a shape, note face_count before adding it, and
 * then write to `colors` from there on. Adding may move the arrays. */
typedef struct hc_builder {
    float *positions;           /* x y z, x y z, ... */
    uint32_t *indices, *colors; /* three indices and one colour a face */
    size_t vertex_count, face_count;

    /* The rest is the library's. Whatever later versions need goes behind `extras`. */
    size_t position_capacity, index_capacity, color_capacity;
    hc_error_code failure;
    const char *problem;
    struct hc_builder_extras *extras;
} hc_builder;

/* Frees its memory, and leaves it zeroed. */
void hc_builder_release(hc_builder *builder);

/* Empties it and forgets any failure. It keeps its memory, so building as much again, as you might
 * each frame, allocates nothing. */
void hc_builder_clear(hc_builder *builder);

/* False, with the first thing that went wrong, if anything has since it was last cleared. */
bool hc_builder_ok(const hc_builder *builder, hc_error *error);

/* Points into the builder, until that is added to, cleared or released. A draw borrows the arrays
 * until the frame ends, so two different meshes in one frame need two builders. The hc_mesh itself
 * is copied by a draw, and may be a local variable. */
hc_mesh hc_builder_mesh(const hc_builder *builder);

/* Makes room for this many more, so that adding them allocates nothing. False on failure. A builder
 * holds at most UINT32_MAX / 3 of each. */
bool hc_builder_reserve(hc_builder *builder, size_t vertices, size_t faces);

/* Vertices and faces --------------------------------------------------------------------- */

/* Returns the new vertex's index. */
static inline uint32_t hc_builder_vertex(hc_builder *builder, hc_vec3 position) {
    if (!builder || (builder->vertex_count * 3 + 3 > builder->position_capacity &&
                     !hc_builder_reserve(builder, 1, 0))) {
        return 0;
    }
    hc_v3_store(builder->positions + builder->vertex_count * 3, position);
    return (uint32_t)builder->vertex_count++;
}

/* Corners go anticlockwise, seen from outside. An index out of range fails the frame that draws it.
 */
static inline void hc_builder_face(hc_builder *builder, uint32_t a, uint32_t b, uint32_t c,
                                   uint32_t color) {
    if (!builder) {
        return;
    }
    const size_t face = builder->face_count;
    if ((face * 3 + 3 > builder->index_capacity || face >= builder->color_capacity) &&
        !hc_builder_reserve(builder, 0, 1)) {
        return;
    }
    builder->indices[face * 3] = a;
    builder->indices[face * 3 + 1] = b;
    builder->indices[face * 3 + 2] = c;
    builder->colors[builder->face_count++] = color;
}

/* Two faces, which meet from a to c. */
static inline void hc_builder_quad(hc_builder *builder, uint32_t a, uint32_t b, uint32_t c,
                                   uint32_t d, uint32_t color) {
    hc_builder_face(builder, a, b, c, color);
    hc_builder_face(builder, a, c, d, color);
}

/* A face with three new vertices of its own. */
void hc_builder_triangle(hc_builder *builder, hc_vec3 a, hc_vec3 b, hc_vec3 c, uint32_t color);

/* Copies in a mesh, which may be the builder's own. A NULL transform is the identity; one that
 * mirrors has the winding put right. Faces without colours are white. */
void hc_builder_append(hc_builder *builder, const hc_mesh *mesh, const hc_mat4 *transform);

/* The way that a face's front looks, with a length of 1, such as for colouring by slope. It is zero
 * for a face with no area, or one that the mesh does not have. */
hc_vec3 hc_mesh_normal(const hc_mesh *mesh, size_t face);

/* Solids: closed, with shared vertices, and facing outwards ------------------------------ */

/* Square to the axes. It reaches half_size each way from its centre. */
void hc_builder_box(hc_builder *builder, hc_vec3 centre, hc_vec3 half_size, uint32_t color);

/* An ellipsoid, with a radius along each axis. Subdivisions are clamped to between 0 and 3, which
 * give 20, 80, 320 and 1280 faces. */
void hc_builder_ball(hc_builder *builder, hc_vec3 centre, hc_vec3 radii, int subdivisions,
                     uint32_t color);

/* A cone, a cylinder or anything between, from the centre of one end to that of the other. A radius
 * is measured to the corners, and 0 or less makes a tip. Sides are clamped to between 3 and 64.
 * With both ends in one place it adds nothing. */
void hc_builder_cone(hc_builder *builder, hc_vec3 from, hc_vec3 to, float from_radius,
                     float to_radius, int sides, uint32_t color);

/* Marching cubes: the surface between the samples above `level`, which are solid, and the rest.
 * The sample at (x, y, z) is samples[x + nx * (y + ny * z)], and positions are in those same units.
 * Each size is from 2 to 4096, and their product at most 2^30. The samples are not kept.
 *
 * The surface is left open only where the solid reaches the grid's edge, so grids that share their
 * outermost samples join up. To close it there, make the outermost samples empty.
 *
 * A NaN sample is empty. The surface passes halfway to a sample that is not finite. */
void hc_builder_march(hc_builder *builder, const float *samples, int nx, int ny, int nz,
                      float level, uint32_t color);

#ifdef __cplusplus
}
#endif
#endif
