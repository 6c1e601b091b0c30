#include "geometry/shapes.h"

#include "base/memory.h"

#define GOLDEN 1.618034f /* the golden ratio, (1 + sqrt(5)) / 2 */

enum {
    CORNERS = 12,
    MAX_STEPS = 1 << HC_MAX_SUBDIVISIONS
};

/* Three golden rectangles at right angles. */
static const hc_vec3 ICOSAHEDRON[CORNERS] = {{0, 1, GOLDEN},   {0, -1, GOLDEN},  {0, 1, -GOLDEN},
                                             {0, -1, -GOLDEN}, {1, GOLDEN, 0},   {-1, GOLDEN, 0},
                                             {1, -GOLDEN, 0},  {-1, -GOLDEN, 0}, {GOLDEN, 0, 1},
                                             {GOLDEN, 0, -1},  {-GOLDEN, 0, 1},  {-GOLDEN, 0, -1}};

typedef struct sphere {
    hc_builder *builder;
    int steps;
    uint32_t color;
    uint32_t first_corner;
    uint32_t edges[CORNERS][CORNERS]; /* the first of each edge's inner vertices, or 0 */
} sphere;

hc_mat4 hc_shape_at(hc_vec3 centre, hc_vec3 scale) {
    hc_mat4 place = hc_mat4_scaling(scale);
    hc_v3_store(&place.m[12], centre);
    return place;
}

/* The vertex `step` steps from corner a towards corner b, shared by the faces on both sides. */
static uint32_t edge_vertex(sphere *s, int a, int b, int step) {
    if (step == 0 || step == s->steps) {
        return s->first_corner + (uint32_t)(step ? b : a);
    }
    const int low = hc_mini(a, b);
    const int high = hc_maxi(a, b);
    if (!s->edges[low][high]) {
        s->edges[low][high] = (uint32_t)s->builder->vertex_count;
        for (int i = 1; i < s->steps; i++) {
            const float t = (float)i / (float)s->steps;
            hc_builder_vertex(s->builder,
                              hc_v3_normalize(hc_v3_lerp(ICOSAHEDRON[low], ICOSAHEDRON[high], t)));
        }
    }
    return s->edges[low][high] + (uint32_t)(a == low ? step : s->steps - step) - 1;
}

/* The vertex i steps from a towards b, and j steps towards c. */
static uint32_t grid_vertex(sphere *s, int a, int b, int c, int i, int j) {
    if (i == 0 || j == 0) {
        return edge_vertex(s, a, j ? c : b, i + j);
    }
    if (i + j == s->steps) {
        return edge_vertex(s, b, c, j);
    }
    hc_vec3 sum = hc_v3_scale(ICOSAHEDRON[a], (float)(s->steps - i - j));
    sum = hc_v3_add_scaled(sum, ICOSAHEDRON[b], (float)i);
    sum = hc_v3_add_scaled(sum, ICOSAHEDRON[c], (float)j);
    return hc_builder_vertex(s->builder, hc_v3_normalize(sum));
}

/* Geodesic subdivision: a triangular grid on the flat face, with each vertex pushed out to the
 * sphere. */
static void divide_face(sphere *s, int a, int b, int c) {
    uint32_t grid[MAX_STEPS + 1][MAX_STEPS + 1] = {{0}};
    for (int i = 0; i <= s->steps; i++) {
        for (int j = 0; i + j <= s->steps; j++) {
            grid[i][j] = grid_vertex(s, a, b, c, i, j);
        }
    }
    for (int i = 0; i < s->steps; i++) {
        for (int j = 0; i + j < s->steps; j++) {
            hc_builder_face(s->builder, grid[i][j], grid[i + 1][j], grid[i][j + 1], s->color);
            if (i + j + 1 < s->steps) {
                hc_builder_face(s->builder, grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1],
                                s->color);
            }
        }
    }
}

/* Three corners make a face when each neighbours the others; only neighbours have a positive dot.
 * Their triple product is positive if they run anticlockwise, seen from outside. */
static bool is_outward_face(hc_vec3 a, hc_vec3 b, hc_vec3 c) {
    return hc_v3_dot(a, b) > 0.0f && hc_v3_dot(b, c) > 0.0f && hc_v3_dot(c, a) > 0.0f &&
           hc_v3_dot(hc_v3_cross(a, b), c) > 1.0f;
}

void hc_shape_icosphere(hc_builder *builder, const hc_mat4 *place, int subdivisions,
                        uint32_t color) {
    const hc_builder_mark start = hc_builder_here(builder);
    sphere s = {.builder = builder,
                .steps = 1 << hc_clampi(subdivisions, 0, HC_MAX_SUBDIVISIONS),
                .color = color,
                .first_corner = (uint32_t)start.vertex};
    for (int i = 0; i < CORNERS; i++) {
        hc_builder_vertex(builder, hc_v3_normalize(ICOSAHEDRON[i]));
    }
    for (int a = 0; a < CORNERS; a++) {
        for (int b = a + 1; b < CORNERS; b++) {
            for (int c = a + 1; c < CORNERS; c++) {
                if (is_outward_face(ICOSAHEDRON[a], ICOSAHEDRON[b], ICOSAHEDRON[c])) {
                    divide_face(&s, a, b, c);
                }
            }
        }
    }
    hc_builder_transform(builder, start, place);
}

void hc_shape_box(hc_builder *builder, const hc_mat4 *place, uint32_t color) {
    /* A corner's bits 0, 1 and 2 say whether its x, y and z are positive. */
    static const uint8_t SIDES[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                        {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    const hc_builder_mark start = hc_builder_here(builder);
    const uint32_t first = (uint32_t)start.vertex;
    for (int i = 0; i < 8; i++) {
        hc_builder_vertex(builder, hc_v3(i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1));
    }
    for (size_t i = 0; i < HC_COUNT(SIDES); i++) {
        const uint8_t *side = SIDES[i];
        hc_builder_quad(builder, first + side[0], first + side[1], first + side[2], first + side[3],
                        color);
    }
    hc_builder_transform(builder, start, place);
}

/* Lathes and lofts are both rings of vertices, joined one to the next. ---------------------- */

typedef struct skin {
    hc_builder *builder;
    uint32_t sides;
    float sine[HC_MAX_SIDES], cosine[HC_MAX_SIDES];
    uint32_t ring, ring_size; /* the latest ring: its first vertex, and 0, 1 or `sides` */
} skin;

/* The ring's sines and cosines come from one pair, by the angle-sum formulas. */
static void skin_start(skin *s, hc_builder *builder, int sides) {
    *s = (skin){
        .builder = builder, .sides = (uint32_t)hc_clampi(sides, 3, HC_MAX_SIDES), .cosine = {1.0f}};
    const float step_sine = hc_sinf(HC_TAU_F / (float)s->sides);
    const float step_cosine = hc_cosf(HC_TAU_F / (float)s->sides);
    for (uint32_t i = 1; i < s->sides; i++) {
        s->sine[i] = s->sine[i - 1] * step_cosine + s->cosine[i - 1] * step_sine;
        s->cosine[i] = s->cosine[i - 1] * step_cosine - s->sine[i - 1] * step_sine;
    }
}

/* A ring of one vertex is a tip, to which only one triangle of each quad runs. */
static void skin_join(const skin *s, uint32_t ring, uint32_t size, uint32_t color, uint32_t belly) {
    for (uint32_t i = 0; i < s->sides; i++) {
        const uint32_t next = (i + 1) % s->sides;
        const uint32_t paint = belly && s->cosine[i] + s->cosine[next] < -0.01f ? belly : color;
        if (s->ring_size > 1) {
            hc_builder_face(s->builder, s->ring + i, s->ring + next, ring + next % size, paint);
        }
        if (size > 1) {
            hc_builder_face(s->builder, s->ring + i % s->ring_size, ring + next, ring + i, paint);
        }
    }
}

/* Adds the ring that runs from `top` towards `side`, and joins the last one to it. The skin faces
 * outwards if it advances along top x side. */
static void skin_ring(skin *s, hc_vec3 centre, hc_vec3 top, hc_vec3 side, uint32_t color,
                      uint32_t belly) {
    const uint32_t ring = (uint32_t)s->builder->vertex_count;
    const uint32_t size = hc_v3_dot(top, top) + hc_v3_dot(side, side) > 0.0f ? s->sides : 1;
    for (uint32_t i = 0; i < size; i++) {
        const hc_vec3 raised = hc_v3_add_scaled(centre, top, s->cosine[i]);
        hc_builder_vertex(s->builder, hc_v3_add_scaled(raised, side, s->sine[i]));
    }
    if (s->ring_size) {
        skin_join(s, ring, size, color, belly);
    }
    s->ring = ring;
    s->ring_size = size;
}

void hc_shape_lathe(hc_builder *builder, const hc_mat4 *place, const hc_lathe_point *outline,
                    size_t count, int sides) {
    const hc_builder_mark start = hc_builder_here(builder);
    skin s;
    skin_start(&s, builder, sides);
    for (size_t i = 0; i < count; i++) {
        const float radius = outline[i].radius;
        skin_ring(&s, hc_v3(0, outline[i].y, 0), hc_v3(0, 0, radius), hc_v3(radius, 0, 0),
                  outline[i ? i - 1 : 0].color, 0);
    }
    hc_builder_transform(builder, start, place);
}

static void cap(skin *s, const hc_section *end, const hc_section *painted) {
    if (end->half_width != 0.0f || end->half_height != 0.0f) {
        skin_ring(s, end->centre, hc_v3(0, 0, 0), hc_v3(0, 0, 0), painted->color, painted->belly);
    }
}

/* The unit vector across a loft's first section that puts its top upwards. */
static hc_vec3 first_side(hc_vec3 along) {
    if (fabsf(along.x) > 0.9f) {
        return hc_v3(0, 0, along.x > 0.0f ? 1 : -1);
    }
    return hc_v3(along.z > 0.0f ? -1 : 1, 0, 0);
}

void hc_shape_loft(hc_builder *builder, const hc_mat4 *place, const hc_section *sections,
                   size_t count, int sides) {
    if (count < 2) {
        return;
    }
    const hc_builder_mark start = hc_builder_here(builder);
    skin s;
    skin_start(&s, builder, sides);
    cap(&s, &sections[0], &sections[0]);
    hc_vec3 side = first_side(hc_v3_normalize(hc_v3_sub(sections[1].centre, sections[0].centre)));
    for (size_t i = 0; i < count; i++) {
        const hc_section *before = &sections[i ? i - 1 : 0];
        const hc_section *after = &sections[i + 1 < count ? i + 1 : i];
        const hc_vec3 along = hc_v3_normalize(hc_v3_sub(after->centre, before->centre));
        /* Projecting the last side square to the path approximates parallel transport. */
        side = hc_v3_normalize(hc_v3_add_scaled(side, along, -hc_v3_dot(side, along)));
        skin_ring(&s, sections[i].centre,
                  hc_v3_scale(hc_v3_cross(side, along), sections[i].half_height),
                  hc_v3_scale(side, sections[i].half_width), before->color, before->belly);
    }
    cap(&s, &sections[count - 1], &sections[count - 2]);
    hc_builder_transform(builder, start, place);
}
