/* Marching cubes on a user's floats, into a builder. The sweep is that of marching_cubes.c, whose
 * inner loops are made for bytes: each crossed edge gets its vertex once, and two slices of vertex
 * numbers are kept, so that the cells between them can share those vertices. */
#include "base/memory.h"
#include "geometry/builder.h"

enum {
    MAX_SIDE = 4096,
    MAX_SAMPLES = 1 << 30
};

typedef struct sweep {
    hc_builder *builder;
    const float *samples;
    size_t nx, ny, nz;
    float level;
    uint32_t color;
} sweep;

static const float *sample_row(const sweep *s, size_t y, size_t z) {
    return s->samples + s->nx * (y + s->ny * z);
}

/* Three vertex numbers a sample: those of the edges that leave it along x, y and z. */
static uint32_t *edge_row(const sweep *s, size_t y, size_t z) {
    return s->builder->extras->edge_vertices + s->nx * (y + s->ny * (z & 1)) * 3;
}

/* How far along an edge the surface crosses it, from 0 to 1, when just one end is solid. The
 * differences are doubles, which no two floats can overflow. */
static float crossing(double from, double to, double level) {
    return isfinite(to - from) ? (float)((level - from) / (to - from)) : 0.5f;
}

static void add_row_vertices(const sweep *s, size_t y, size_t z) {
    const float level = s->level;
    const float *row = sample_row(s, y, z);
    uint32_t *edges = edge_row(s, y, z);
    /* An edge that would leave the grid compares its sample with itself. */
    const float *above = sample_row(s, y + (y + 1 < s->ny), z);
    const float *beyond = sample_row(s, y, z + (z + 1 < s->nz));
    for (size_t x = 0; x < s->nx; x++) {
        const float ends[3] = {row[x + (x + 1 < s->nx)], above[x], beyond[x]};
        const bool solid = row[x] > level;
        if (solid == (ends[0] > level) && solid == (ends[1] > level) &&
            solid == (ends[2] > level)) {
            continue; /* as nearly everywhere */
        }
        for (size_t axis = 0; axis < 3; axis++) {
            if (solid != (ends[axis] > level)) {
                float position[3] = {(float)x, (float)y, (float)z};
                position[axis] += crossing(row[x], ends[axis], level);
                edges[x * 3 + axis] = hc_builder_vertex(s->builder, hc_v3_load(position));
            }
        }
    }
}

/* The solid bits of a cell's four corners at x: corners 0, 2, 4 and 6. */
static unsigned side_bits(const float *const rows[4], size_t x, float level) {
    return (unsigned)((rows[0][x] > level) | (rows[1][x] > level) << 2 | (rows[2][x] > level) << 4 |
                      (rows[3][x] > level) << 6);
}

static void add_row_faces(const sweep *s, size_t y, size_t z) {
    const float *rows[4];
    const uint32_t *edges[4];
    for (size_t i = 0; i < 4; i++) {
        rows[i] = sample_row(s, y + i % 2, z + i / 2);
        edges[i] = edge_row(s, y + i % 2, z + i / 2);
    }
    const hc_cube_case *cases = s->builder->extras->cases;
    unsigned left = side_bits(rows, 0, s->level);
    for (size_t x = 0; x + 1 < s->nx; x++) {
        const unsigned right = side_bits(rows, x + 1, s->level);
        const hc_cube_case *cube = &cases[left | right << 1];
        for (size_t face = 0; face < cube->triangle_count; face++) {
            uint32_t corners[3];
            for (size_t i = 0; i < 3; i++) {
                /* Six names a row: two corners, three axes. */
                const size_t edge = cube->edges[face * 3 + i];
                corners[i] = edges[edge / 6][x * 3 + edge % 6];
            }
            hc_builder_face(s->builder, corners[0], corners[1], corners[2], s->color);
        }
        left = right;
    }
}

static bool check_grid(hc_builder *builder, const float *samples, int nx, int ny, int nz,
                       float level) {
    if (!samples) {
        return hc_builder_fail(builder, HC_ERROR_ARGUMENT,
                               "hc_builder_march: the samples are NULL");
    }
    if (!isfinite(level)) {
        return hc_builder_fail(builder, HC_ERROR_ARGUMENT,
                               "hc_builder_march: the level is not finite");
    }
    if (nx < 2 || ny < 2 || nz < 2) {
        return hc_builder_fail(builder, HC_ERROR_ARGUMENT,
                               "hc_builder_march: a grid needs at least 2 samples each way");
    }
    if (nx > MAX_SIDE || ny > MAX_SIDE || nz > MAX_SIDE || (int64_t)nx * ny * nz > MAX_SAMPLES) {
        return hc_builder_fail(
            builder, HC_ERROR_LIMIT,
            "hc_builder_march: a grid has at most 4096 samples each way, and 2^30 in all");
    }
    return true;
}

/* The table of cases is derived once a builder, as the library has no globals to keep it in. */
static bool prepare(hc_builder *builder, size_t slice_samples) {
    if (!builder->extras) {
        builder->extras = hc_allocate(1, sizeof *builder->extras, NULL);
        for (unsigned corners = 0; builder->extras && corners < HC_CUBE_CASES; corners++) {
            builder->extras->cases[corners] = hc_cube_case_derive(corners);
        }
    }
    struct hc_builder_extras *extras = builder->extras;
    return (extras && hc_reserve(extras->edge_vertices, extras->edge_capacity,
                                 slice_samples * 2 * 3, NULL)) ||
           hc_builder_exhausted(builder);
}

void hc_builder_march(hc_builder *builder, const float *samples, int nx, int ny, int nz,
                      float level, uint32_t color) {
    if (!builder || !check_grid(builder, samples, nx, ny, nz, level) ||
        !prepare(builder, (size_t)nx * (size_t)ny)) {
        return;
    }
    const sweep s = {.builder = builder,
                     .samples = samples,
                     .nx = (size_t)nx,
                     .ny = (size_t)ny,
                     .nz = (size_t)nz,
                     .level = level,
                     .color = color};
    for (size_t z = 0; z < s.nz && builder->failure == HC_OK; z++) {
        for (size_t y = 0; y < s.ny; y++) {
            add_row_vertices(&s, y, z);
            if (y > 0 && z > 0) {
                add_row_faces(&s, y - 1, z - 1);
            }
        }
    }
}
