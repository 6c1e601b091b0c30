#include "geometry/builder.h"

#include "base/color.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"

void hc_builder_release(hc_builder *builder) {
    if (!builder) {
        return;
    }
    if (builder->extras) {
        free(builder->extras->edge_vertices);
    }
    free(builder->extras);
    free(builder->positions);
    free(builder->indices);
    free(builder->colors);
    *builder = (hc_builder){0};
}

void hc_builder_clear(hc_builder *builder) {
    if (builder) {
        builder->vertex_count = 0;
        builder->face_count = 0;
        builder->failure = HC_OK;
    }
}

bool hc_builder_fail(hc_builder *builder, hc_error_code code, const char *problem) {
    if (builder && builder->failure == HC_OK) {
        builder->failure = code;
        builder->problem = problem;
    }
    return false;
}

bool hc_builder_exhausted(hc_builder *builder) {
    return hc_builder_fail(builder, HC_ERROR_MEMORY, "out of memory for a mesh");
}

bool hc_builder_ok(const hc_builder *builder, hc_error *error) {
    if (!builder) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "the builder is NULL");
    }
    return builder->failure == HC_OK || hc_fail(error, builder->failure, "%s", builder->problem);
}

hc_mesh hc_builder_mesh(const hc_builder *builder) {
    if (!builder || builder->failure != HC_OK) {
        return (hc_mesh){0};
    }
    return (hc_mesh){.positions = builder->positions,
                     .vertex_count = builder->vertex_count,
                     .indices = builder->indices,
                     .face_colors = builder->colors,
                     .face_count = builder->face_count};
}

bool hc_builder_reserve(hc_builder *builder, size_t vertices, size_t faces) {
    if (!builder || builder->failure != HC_OK) {
        return false;
    }
    const size_t most = UINT32_MAX / 3;
    const size_t all_vertices = builder->vertex_count + vertices;
    const size_t all_faces = builder->face_count + faces;
    return (vertices <= most - builder->vertex_count && faces <= most - builder->face_count &&
            hc_reserve(builder->positions, builder->position_capacity, all_vertices * 3, NULL) &&
            hc_reserve(builder->indices, builder->index_capacity, all_faces * 3, NULL) &&
            hc_reserve(builder->colors, builder->color_capacity, all_faces, NULL)) ||
           hc_builder_exhausted(builder);
}

void hc_builder_triangle(hc_builder *builder, hc_vec3 a, hc_vec3 b, hc_vec3 c, uint32_t color) {
    const uint32_t first = hc_builder_vertex(builder, a);
    hc_builder_vertex(builder, b);
    hc_builder_vertex(builder, c);
    hc_builder_face(builder, first, first + 1, first + 2, color);
}

/* How many bytes into an array `part` points, or SIZE_MAX if it points elsewhere. */
static size_t offset_in(const void *array, size_t size, const void *part) {
    const uintptr_t offset = (uintptr_t)part - (uintptr_t)array;
    return offset < size ? (size_t)offset : SIZE_MAX;
}

static const void *follow(const void *array, size_t offset, const void *part) {
    return offset == SIZE_MAX ? part : (const char *)array + offset;
}

/* Growing moves the builder's arrays, so a mesh that points into them is moved along. */
static bool reserve_for(hc_builder *b, hc_mesh *mesh) {
    const size_t face_bytes = b->face_count * sizeof(uint32_t);
    const size_t positions =
        offset_in(b->positions, b->vertex_count * 3 * sizeof(float), mesh->positions);
    const size_t indices = offset_in(b->indices, face_bytes * 3, mesh->indices);
    const size_t colors = offset_in(b->colors, face_bytes, mesh->face_colors);
    if (!hc_builder_reserve(b, mesh->vertex_count, mesh->face_count)) {
        return false;
    }
    mesh->positions = follow(b->positions, positions, mesh->positions);
    mesh->indices = follow(b->indices, indices, mesh->indices);
    mesh->face_colors = follow(b->colors, colors, mesh->face_colors);
    return true;
}

void hc_builder_append(hc_builder *builder, const hc_mesh *mesh, const hc_mat4 *transform) {
    if (!mesh || (mesh->vertex_count && !mesh->positions) || (mesh->face_count && !mesh->indices)) {
        hc_builder_fail(builder, HC_ERROR_ARGUMENT,
                        "hc_builder_append: the mesh, its positions or its indices are NULL");
        return;
    }
    hc_mesh source = *mesh;
    if (!builder || !reserve_for(builder, &source)) {
        return;
    }
    const hc_builder_mark start = hc_builder_here(builder);
    bool stray = false;
    for (size_t i = 0; i < source.face_count * 3; i++) {
        stray |= source.indices[i] >= source.vertex_count;
        builder->indices[start.face * 3 + i] = source.indices[i] + (uint32_t)start.vertex;
    }
    if (stray) {
        hc_builder_fail(builder, HC_ERROR_ARGUMENT,
                        "hc_builder_append: a face names a vertex that the mesh does not have");
        return;
    }
    if (source.vertex_count) {
        memcpy(builder->positions + start.vertex * 3, source.positions,
               source.vertex_count * 3 * sizeof(float));
    }
    for (size_t i = 0; i < source.face_count; i++) {
        builder->colors[start.face + i] = source.face_colors ? source.face_colors[i] : HC_WHITE;
    }
    builder->vertex_count += source.vertex_count;
    builder->face_count += source.face_count;
    hc_builder_transform(builder, start, transform);
}

/* Whether the determinant, as the scalar triple product of the three axes, is negative. */
static bool mirrors(const hc_mat4 *m) {
    const hc_vec3 normal = hc_v3_cross(hc_v3_load(&m->m[0]), hc_v3_load(&m->m[4]));
    return hc_v3_dot(normal, hc_v3_load(&m->m[8])) < 0.0f;
}

void hc_builder_transform(hc_builder *builder, hc_builder_mark from, const hc_mat4 *transform) {
    if (!transform) {
        return;
    }
    const hc_mat4 matrix = *transform;
    for (size_t i = from.vertex; i < builder->vertex_count; i++) {
        float *position = builder->positions + i * 3;
        hc_v3_store(position, hc_mat4_point(&matrix, hc_v3_load(position)));
    }
    if (!mirrors(&matrix)) {
        return;
    }
    for (size_t i = from.face; i < builder->face_count; i++) {
        uint32_t *corners = builder->indices + i * 3;
        const uint32_t second = corners[1];
        corners[1] = corners[2];
        corners[2] = second;
    }
}

void hc_builder_mottle(hc_builder *builder, hc_builder_mark from, uint64_t seed, float amount) {
    for (size_t i = from.face; i < builder->face_count; i++) {
        const float chance = hc_hash_unit(hc_hash1(seed, (int64_t)(i - from.face)));
        const float shade = 1.0f + amount * (2.0f * chance - 1.0f);
        builder->colors[i] = hc_color_light(builder->colors[i], (hc_rgb){shade, shade, shade});
    }
}

hc_vec3 hc_mesh_normal(const hc_mesh *mesh, size_t face) {
    hc_vec3 p[3];
    for (size_t i = 0; i < 3; i++) {
        if (!mesh || !mesh->positions || !mesh->indices || face >= mesh->face_count ||
            mesh->indices[3 * face + i] >= mesh->vertex_count) {
            return hc_v3(0, 0, 0);
        }
        p[i] = hc_v3_load(mesh->positions + 3 * (size_t)mesh->indices[3 * face + i]);
    }
    return hc_v3_normalize(hc_v3_cross(hc_v3_sub(p[1], p[0]), hc_v3_sub(p[2], p[0])));
}
