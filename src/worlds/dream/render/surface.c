#include "worlds/dream/render/surface.h"

/* A vertex on a border may have been slid onto the one before, to close a seam. The surface there
 * is still half way between its neighbours. */
static hc_vec3 vertex_at(const hc_dream_piece *piece, int i, int j) {
    const float *at = piece->positions + 3 * (j * HC_DREAM_SIDE + i);
    const int step = j % HC_DREAM_CELLS == 0 && i % 2   ? 3
                     : i % HC_DREAM_CELLS == 0 && j % 2 ? 3 * HC_DREAM_SIDE
                                                        : 0;
    if (step && at[0] == at[-step] && at[2] == at[2 - step]) {
        return hc_v3_lerp(hc_v3_load(at), hc_v3_load(at + step), 0.5f);
    }
    return hc_v3_load(at);
}

/* Barycentric interpolation, from whichever of the cell's first and last corners is in the point's
 * face. */
bool hc_dream_piece_surface(const hc_dream_piece *piece, hc_dream_point from, hc_vec3 offset,
                            hc_vec3 *point) {
    const hc_chunk_address address = piece->chunk->address;
    const hc_dream_point first = hc_dream_vertex_point(address, 0, 0);
    const float per_step = 1.0f / (float)(1 << address.level);
    const float rows = offset.z * (1.0f / HC_DREAM_ROW);
    const float x = ((float)(from.i - first.i) + offset.x / HC_DREAM_CELL - rows / 2.0f) * per_step;
    const float z = ((float)(from.j - first.j) + rows) * per_step;
    if (x < 0.0f || z < 0.0f || x >= HC_DREAM_CELLS || z >= HC_DREAM_CELLS) {
        return false;
    }
    const int i = (int)x;
    const int j = (int)z;
    if (address.level > 0 &&
        !(piece->quarters >> hc_dream_face_quarter(hc_dream_face_index(i, j, 0)) & 1)) {
        return false;
    }
    const float u = x - (float)i;
    const float v = z - (float)j;
    const int last = u + v > 1.0f;
    const hc_vec3 corner = vertex_at(piece, i + last, j + last);
    const hc_vec3 along_i = hc_v3_sub(vertex_at(piece, i + 1, j), corner);
    const hc_vec3 along_j = hc_v3_sub(vertex_at(piece, i, j + 1), corner);
    *point = hc_v3_add_scaled(hc_v3_add_scaled(corner, along_i, last ? 1.0f - v : u), along_j,
                              last ? 1.0f - u : v);
    return true;
}

bool hc_dream_terrain_surface(const hc_dream_terrain *terrain, hc_dream_point from, hc_vec3 offset,
                              hc_vec3 *point) {
    for (size_t i = 0; i < terrain->count; i++) {
        if (hc_dream_piece_surface(&terrain->pieces[i], from, offset, point)) {
            return true;
        }
    }
    return false;
}
