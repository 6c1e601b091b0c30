/* Measures whether triangles enclose a volume, welding the vertices that are equal. */
#ifndef HC_TESTS_CLOSED_MESH_H
#define HC_TESTS_CLOSED_MESH_H

#include "halcyon/renderer.h"

/* Start it zeroed, and add any number of meshes. */
typedef struct hc_closure {
    /* The sum of a hash of every directed edge, less that of its reverse: 0 when each edge is used
     * equally often in both directions, and otherwise 0 only by a chance of 2^-64. */
    uint64_t imbalance;
    double volume; /* positive when the faces look outwards */
    size_t face_count;
} hc_closure;

void hc_closure_add(hc_closure *closure, const hc_mesh *mesh);

#endif
