/* The surface meets each of the cube's six faces in line segments, which depend on that face's four
 * corners alone. Neighbouring cubes therefore agree on them, and the mesh has no holes. The
 * segments join into loops round the cube, and each loop is filled with a fan of triangles. */
#include "geometry/cube_cases.h"

#include <assert.h>
#include <stdbool.h>
#include <string.h>

#define NO_EDGE 0xFF
#define MAX_LOOP 12

static uint8_t edge_between(unsigned a, unsigned b) {
    const unsigned axis = (a ^ b) >> 1; /* the bits 1, 2 and 4 become 0, 1 and 2 */
    return (uint8_t)((a & b) * 3 + axis);
}

/* Walks anticlockwise round a face, as seen from outside, and cuts off each run of solid corners
 * with a segment from the edge that enters the run to the edge that leaves it. On the ambiguous
 * face, whose solid corners lie diagonally, this always keeps the two apart. */
static void link_face(unsigned solid, unsigned axis, unsigned side, uint8_t *next_edge) {
    const unsigned u = 1u << (axis + 2 - side) % 3;
    const unsigned v = 1u << (axis + 1 + side) % 3;
    const unsigned base = side << axis;
    const unsigned ring[4] = {base, base | u, base | u | v, base | v};
    for (unsigned before = 0; before < 4; before++) {
        const unsigned first = (before + 1) % 4;
        if (solid >> ring[before] & 1 || !(solid >> ring[first] & 1)) {
            continue;
        }
        unsigned last = first;
        while (solid >> ring[(last + 1) % 4] & 1) {
            last = (last + 1) % 4;
        }
        next_edge[edge_between(ring[before], ring[first])] =
            edge_between(ring[last], ring[(last + 1) % 4]);
    }
}

/* Two edges lie in one face if some axis is the same at all four of their ends. */
static bool share_a_face(unsigned a, unsigned b) {
    const unsigned varying = 1u << a % 3 | 1u << b % 3 | (a / 3 ^ b / 3);
    return varying != 7;
}

/* A fan's diagonals must pass through the cube. One that lay in a face could coincide with the
 * neighbour's, and pinch the surface. */
static bool fan_stays_inside(const uint8_t *loop, unsigned length, unsigned apex) {
    for (unsigned i = 2; i + 1 < length; i++) {
        if (share_a_face(loop[apex], loop[(apex + i) % length])) {
            return false;
        }
    }
    return true;
}

static void fill_loop(hc_cube_case *result, const uint8_t *loop, unsigned length) {
    unsigned apex = 0;
    while (apex + 1 < length && !fan_stays_inside(loop, length, apex)) {
        apex++;
    }
    for (unsigned i = 1; i + 1 < length; i++) {
        assert(result->triangle_count < HC_CUBE_MAX_TRIANGLES);
        uint8_t *triangle = &result->edges[result->triangle_count++ * 3];
        triangle[0] = loop[apex];
        triangle[1] = loop[(apex + i) % length];
        triangle[2] = loop[(apex + i + 1) % length];
    }
}

hc_cube_case hc_cube_case_derive(unsigned solid_corners) {
    uint8_t next_edge[HC_CUBE_EDGE_NAMES];
    memset(next_edge, NO_EDGE, sizeof next_edge);
    for (unsigned face = 0; face < 6; face++) {
        link_face(solid_corners, face / 2, face % 2, next_edge);
    }
    hc_cube_case result = {0};
    for (uint8_t start = 0; start < HC_CUBE_EDGE_NAMES; start++) {
        uint8_t loop[MAX_LOOP];
        unsigned length = 0;
        for (uint8_t edge = start; next_edge[edge] != NO_EDGE; length++) {
            loop[length] = edge;
            edge = next_edge[edge];
            next_edge[loop[length]] = NO_EDGE;
        }
        fill_loop(&result, loop, length);
    }
    return result;
}
