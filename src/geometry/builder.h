/* A mesh that grows, and owns its arrays. Start it as {0}; clear it to build again without
 * allocating.
 *
 * Adding never reports an error: after a failed allocation the builder ignores what follows and its
 * mesh is empty, so check hc_builder_ok once at the end. */
#ifndef HC_GEOMETRY_BUILDER_H
#define HC_GEOMETRY_BUILDER_H

#include "base/matrix.h"
#include "halcyon/renderer.h"

typedef struct hc_builder {
    float *positions; /* x y z, x y z, ... */
    uint32_t *indices, *colors;
    size_t vertex_count, face_count;
    size_t position_capacity, index_capacity, color_capacity;
    bool failed;
} hc_builder;

void hc_builder_release(hc_builder *builder);
void hc_builder_clear(hc_builder *builder);
bool hc_builder_ok(const hc_builder *builder, hc_error *error);

/* Points into the builder, until something more is added. */
hc_mesh hc_builder_mesh(const hc_builder *builder);

/* Makes room for this many more, so that adding them allocates nothing. False on failure. */
bool hc_builder_reserve(hc_builder *builder, size_t vertices, size_t faces);

/* Returns the new vertex's index. */
static inline uint32_t hc_builder_vertex(hc_builder *builder, hc_vec3 position) {
    if (builder->vertex_count * 3 + 3 > builder->position_capacity &&
        !hc_builder_reserve(builder, 1, 0)) {
        return 0;
    }
    hc_v3_store(builder->positions + builder->vertex_count * 3, position);
    return (uint32_t)builder->vertex_count++;
}

/* Corners go anticlockwise, seen from outside. */
static inline void hc_builder_face(hc_builder *builder, uint32_t a, uint32_t b, uint32_t c,
                                   uint32_t color) {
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

static inline void hc_builder_quad(hc_builder *builder, uint32_t a, uint32_t b, uint32_t c,
                                   uint32_t d, uint32_t color) {
    hc_builder_face(builder, a, b, c, color);
    hc_builder_face(builder, a, c, d, color);
}

/* A face with three new vertices of its own. */
void hc_builder_triangle(hc_builder *builder, hc_vec3 a, hc_vec3 b, hc_vec3 c, uint32_t color);

/* Copies in a mesh, which may not be the builder's own. A NULL transform is the identity; one that
 * mirrors has the winding put right. Faces without colours are white. */
void hc_builder_append(hc_builder *builder, const hc_mesh *mesh, const hc_mat4 *transform);

/* Where the builder has got to, for changing what is added afterwards. */
typedef struct hc_builder_mark {
    size_t vertex, face;
} hc_builder_mark;

static inline hc_builder_mark hc_builder_here(const hc_builder *builder) {
    return (hc_builder_mark){.vertex = builder->vertex_count, .face = builder->face_count};
}

/* Transforms all that was added since the mark, as hc_builder_append does. */
void hc_builder_transform(hc_builder *builder, hc_builder_mark from, const hc_mat4 *transform);

/* Lightens or darkens each face since the mark by up to `amount` (0.1 is 10%). */
void hc_builder_mottle(hc_builder *builder, hc_builder_mark from, uint64_t seed, float amount);

#endif
