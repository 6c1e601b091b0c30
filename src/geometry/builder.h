/* Building meshes, beyond the public halcyon/geometry.h: changing what was added, and failing. */
#ifndef HC_GEOMETRY_BUILDER_H
#define HC_GEOMETRY_BUILDER_H

#include "base/matrix.h"
#include "geometry/cube_cases.h"
#include "halcyon/geometry.h"

/* What hc_builder_march keeps between calls. */
struct hc_builder_extras {
    hc_cube_case cases[HC_CUBE_CASES];
    uint32_t *edge_vertices;
    size_t edge_capacity;
};

/* Fails the builder, unless it has failed already. `problem` is a string constant. Always false. */
bool hc_builder_fail(hc_builder *builder, hc_error_code code, const char *problem);

/* The same, for want of memory. */
bool hc_builder_exhausted(hc_builder *builder);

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
