/* The 256 cases of marching cubes, derived from the cube's geometry rather than listed.
 *
 * Corner c is at (c & 1, c >> 1 & 1, c >> 2), and a case has bit c set when that corner is solid.
 * An edge is named by its lower corner and its axis, as corner * 3 + axis. */
#ifndef HC_GEOMETRY_CUBE_CASES_H
#define HC_GEOMETRY_CUBE_CASES_H

#include <stdint.h>

#define HC_CUBE_CASES 256
#define HC_CUBE_EDGE_NAMES 24 /* of which 12 are the cube's own */
#define HC_CUBE_MAX_TRIANGLES 5

typedef struct hc_cube_case {
    uint8_t triangle_count;
    uint8_t edges[HC_CUBE_MAX_TRIANGLES * 3]; /* anticlockwise, seen from the air */
} hc_cube_case;

hc_cube_case hc_cube_case_derive(unsigned solid_corners);

#endif
