#include "worlds/dig/render/chunk.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"

/* Blocks start HC_DIG_CHUNK_MARGIN before a chunk, so that its faces run through their
 * middles. */
#define BLOCKS_ACROSS ((HC_DIG_CHUNK + 2 * HC_DIG_CHUNK_MARGIN) / 2)
#define NO_VERTEX UINT16_MAX

/* A chunk changes LOD only when its nearest point has finished sliding, and by then its farthest
 * must not have begun the next slide. This is more than the diagonal of its bounds. */
#define LOD_GAP 44.0f

/* Adds the surface's vertices on the three edges that leave a sample to a weighted sum. */
static void add_crossings(const hc_dig_field *field, int32_t x, int32_t y, int32_t z, hc_vec3 *sum,
                          float *total) {
    static const size_t strides[3] = {1, HC_DIG_Y_STRIDE, HC_DIG_Z_STRIDE};
    const int8_t *sample = field->samples + hc_dig_index(x, y, z);
    for (int axis = 0; axis < 3; axis++) {
        const int8_t end = sample[strides[axis]];
        if ((*sample > 0) != (end > 0)) {
            float point[3] = {(float)x, (float)y, (float)z};
            point[axis] += hc_volume_crossing(*sample, end);
            const float base = 0.1f + hc_hash_unit(hc_mix64(hc_dig_index(x, y, z)));
            const float weight = base * base * base * base;
            *sum = hc_v3_add_scaled(*sum, hc_v3_load(point), weight);
            *total += weight;
        }
    }
}

/* A mean of the surface's vertices on the edges that leave a block's samples. Its weights are
 * uneven, or the coarse meshes would look like a chessboard. */
static hc_vec3 block_mean(const hc_dig_field *field, const int32_t low[3], int32_t size) {
    hc_vec3 sum = {0};
    float total = 0;
    for (int32_t z = hc_maxi(low[2], 0); z < hc_mini(low[2] + size, HC_DIG_WIDTH); z++) {
        for (int32_t y = hc_maxi(low[1], 1); y < hc_mini(low[1] + size, HC_DIG_HEIGHT); y++) {
            for (int32_t x = hc_maxi(low[0], 0); x < hc_mini(low[0] + size, HC_DIG_WIDTH); x++) {
                add_crossings(field, x, y, z, &sum, &total);
            }
        }
    }
    /* Rounding must not carry it out of its block, or it would merge differently next time. */
    const float most = (float)size - 0.001f;
    return hc_v3(hc_clampf(sum.x / total, (float)low[0], (float)low[0] + most),
                 hc_clampf(sum.y / total, (float)low[1], (float)low[1] + most),
                 hc_clampf(sum.z / total, (float)low[2], (float)low[2] + most));
}

/* Gives the coarse mesh one vertex for each occupied block, 2^shift cells wide, and the faces whose
 * corners stay apart. */
static void cluster(hc_dig_lod *fine, hc_builder *coarse, const hc_dig_field *field,
                    const hc_grid_box *box, int shift) {
    uint16_t merged[BLOCKS_ACROSS * BLOCKS_ACROSS * BLOCKS_ACROSS];
    memset(merged, 0xFF, sizeof merged);
    for (size_t vertex = 0; vertex < fine->mesh.vertex_count; vertex++) {
        int32_t low[3];
        int32_t slot = 0;
        for (size_t axis = 0; axis < 3; axis++) {
            const int32_t origin = box->low[axis] - HC_DIG_CHUNK_MARGIN;
            const int32_t block =
                ((int32_t)fine->mesh.positions[vertex * 3 + axis] - origin) >> shift;
            low[axis] = origin + (block << shift);
            slot = slot * BLOCKS_ACROSS + block;
        }
        if (merged[slot] == NO_VERTEX) {
            merged[slot] = (uint16_t)hc_builder_vertex(coarse, block_mean(field, low, 1 << shift));
        }
        fine->vertex_map[vertex] = merged[slot];
    }
    for (size_t face = 0; face < fine->mesh.face_count; face++) {
        const uint32_t *corners = fine->mesh.indices + face * 3;
        const uint32_t a = fine->vertex_map[corners[0]];
        const uint32_t b = fine->vertex_map[corners[1]];
        const uint32_t c = fine->vertex_map[corners[2]];
        fine->face_map[face] = HC_DIG_NO_FACE;
        if (a != b && b != c && c != a) {
            fine->face_map[face] = (uint32_t)coarse->face_count;
            hc_builder_face(coarse, a, b, c, HC_WHITE);
        }
    }
}

bool hc_dig_chunk_mesh(hc_dig_chunk *chunk, size_t number, const hc_dig_field *field,
                       hc_marcher *marcher, hc_error *error) {
    const hc_volume volume = hc_dig_volume(field);
    const hc_grid_box box = hc_dig_chunk_box(number);
    hc_grid_box seen = box;
    seen.low[1] = hc_maxi(seen.low[1], 1);
    for (int lod = 0; lod < HC_DIG_LODS; lod++) {
        hc_builder_clear(&chunk->lods[lod].mesh);
        chunk->lods[lod].lit = false;
        chunk->lods[lod].unlit = hc_dig_whole_box();
    }
    if (!hc_march(marcher, &volume, &seen, error)) {
        return false;
    }
    const hc_mesh surface = {.positions = marcher->positions,
                             .vertex_count = marcher->vertex_count,
                             .indices = marcher->indices,
                             .face_count = marcher->face_count};
    hc_builder_append(&chunk->lods[0].mesh, &surface, NULL);
    for (int lod = 1; lod < HC_DIG_LODS; lod++) {
        hc_dig_lod *fine = &chunk->lods[lod - 1];
        if (!hc_builder_ok(&fine->mesh, error) ||
            !hc_reserve(fine->vertex_map, fine->vertex_map_capacity, fine->mesh.vertex_count,
                        error) ||
            !hc_reserve(fine->face_map, fine->face_map_capacity, fine->mesh.face_count, error)) {
            return false;
        }
        cluster(fine, &chunk->lods[lod].mesh, field, &box, lod);
    }
    /* The bounds of all the LODs, which therefore hold every stage of a geomorph too. */
    chunk->low = hc_v3(FLT_MAX, FLT_MAX, FLT_MAX);
    chunk->high = hc_v3(0, 0, 0);
    for (int lod = 0; lod < HC_DIG_LODS; lod++) {
        const hc_builder *mesh = &chunk->lods[lod].mesh;
        for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
            const hc_vec3 p = hc_v3_load(mesh->positions + vertex * 3);
            chunk->low = hc_v3(hc_minf(chunk->low.x, p.x), hc_minf(chunk->low.y, p.y),
                               hc_minf(chunk->low.z, p.z));
            chunk->high = hc_v3(hc_maxf(chunk->high.x, p.x), hc_maxf(chunk->high.y, p.y),
                                hc_maxf(chunk->high.z, p.z));
        }
    }
    return hc_builder_ok(&chunk->lods[HC_DIG_LODS - 1].mesh, error);
}

void hc_dig_chunk_release(hc_dig_chunk *chunk) {
    for (int lod = 0; lod < HC_DIG_LODS; lod++) {
        hc_builder_release(&chunk->lods[lod].mesh);
        free(chunk->lods[lod].vertex_map);
        free(chunk->lods[lod].face_map);
    }
}

hc_dig_lod_ranges hc_dig_lod_ranges_at(hc_vec3 eye, float distance) {
    const float second = distance * 2.2f + LOD_GAP;
    return (hc_dig_lod_ranges){
        .eye = eye, .start = {distance, second}, .end = {distance * 1.7f, second + distance}};
}

float hc_dig_chunk_distance(const hc_dig_chunk *chunk, hc_vec3 point) {
    const hc_vec3 nearest = hc_v3(hc_clampf(point.x, chunk->low.x, chunk->high.x),
                                  hc_clampf(point.y, chunk->low.y, chunk->high.y),
                                  hc_clampf(point.z, chunk->low.z, chunk->high.z));
    return hc_dig_distance(nearest, point);
}

int hc_dig_chunk_lod(const hc_dig_chunk *chunk, const hc_dig_lod_ranges *ranges) {
    const float distance = hc_dig_chunk_distance(chunk, ranges->eye);
    int lod = 0;
    while (lod < HC_DIG_LODS - 1 && distance > ranges->end[lod] + 1) {
        lod++;
    }
    return lod;
}

bool hc_dig_chunk_geomorphs(const hc_dig_chunk *chunk, int lod, const hc_dig_lod_ranges *ranges) {
    const hc_vec3 middle = hc_v3_lerp(chunk->low, chunk->high, 0.5f);
    const float farthest =
        hc_dig_distance(middle, ranges->eye) + hc_dig_distance(middle, chunk->low);
    return lod < HC_DIG_LODS - 1 && farthest >= ranges->start[lod];
}

void hc_dig_chunk_geomorph(const hc_dig_chunk *chunk, int lod, const hc_dig_lod_ranges *ranges,
                           float *positions, uint32_t *colors, uint16_t *morph_weights) {
    const hc_dig_lod *fine = &chunk->lods[lod];
    const hc_builder *coarse = &chunk->lods[lod + 1].mesh;
    /* In squared distance, which saves a root. */
    const float start = ranges->start[lod] * ranges->start[lod];
    const float per_square = 1 / (ranges->end[lod] * ranges->end[lod] - start);
    for (size_t vertex = 0; vertex < fine->mesh.vertex_count; vertex++) {
        const hc_vec3 from = hc_v3_load(fine->mesh.positions + vertex * 3);
        const hc_vec3 to = hc_v3_load(coarse->positions + fine->vertex_map[vertex] * 3);
        const hc_vec3 line = hc_v3_sub(from, ranges->eye);
        const float t = hc_clampf((hc_v3_dot(line, line) - start) * per_square, 0, 1);
        /* This form gives each end exactly. */
        hc_v3_store(positions + vertex * 3, hc_v3_add_scaled(hc_v3_scale(from, 1 - t), to, t));
        morph_weights[vertex] = (uint16_t)(t * 256);
    }
    for (size_t face = 0; face < fine->mesh.face_count; face++) {
        const uint32_t survivor = fine->face_map[face];
        const uint32_t color = fine->mesh.colors[face];
        colors[face] = survivor == HC_DIG_NO_FACE
                           ? color
                           : hc_color_mix(color, coarse->colors[survivor],
                                          morph_weights[fine->mesh.indices[face * 3]]);
    }
}

void hc_dig_relight_add(hc_dig_relight *relight, hc_grid_box box, int32_t margin) {
    for (int axis = 0; axis < 3; axis++) {
        box.low[axis] -= margin;
        box.high[axis] += margin;
    }
    hc_dig_chunk_set touched = {0};
    hc_dig_chunk_set_add(&touched, &box, HC_DIG_CHUNK_MARGIN);
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        if (touched.has[i]) {
            relight->boxes[i] =
                relight->chunks.has[i] ? hc_dig_box_union(relight->boxes[i], &box) : box;
            relight->chunks.has[i] = true;
        }
    }
}
