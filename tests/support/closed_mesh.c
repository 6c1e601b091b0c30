#include "support/closed_mesh.h"

#include "base/maths.h"
#include "base/random.h"

static uint64_t edge_hash(const float *from, const float *to) {
    const uint64_t start =
        hc_hash3(0, hc_float_bits(from[0]), hc_float_bits(from[1]), hc_float_bits(from[2]));
    return hc_hash3(start, hc_float_bits(to[0]), hc_float_bits(to[1]), hc_float_bits(to[2]));
}

void hc_closure_add(hc_closure *closure, const hc_mesh *mesh) {
    for (size_t face = 0; face < mesh->face_count; face++) {
        const float *p[3];
        for (size_t i = 0; i < 3; i++) {
            p[i] = mesh->positions + (size_t)mesh->indices[face * 3 + i] * 3;
        }
        for (size_t i = 0; i < 3; i++) {
            const size_t j = (i + 1) % 3;
            const size_t k = (i + 2) % 3;
            closure->imbalance += edge_hash(p[i], p[j]) - edge_hash(p[j], p[i]);
            closure->volume +=
                p[0][i] * ((double)p[1][j] * p[2][k] - (double)p[1][k] * p[2][j]) / 6;
        }
    }
    closure->face_count += mesh->face_count;
}
