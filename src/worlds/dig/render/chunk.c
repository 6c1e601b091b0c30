#include "worlds/dig/render/chunk.h"

#include "base/bytes.h"
#include "base/memory.h"
#include "base/random.h"

/* Blocks start HC_DIG_CHUNK_MARGIN before a chunk, so that its faces run through their
 * middles. */
#define BLOCKS_ACROSS ((HC_DIG_CHUNK + 2 * HC_DIG_CHUNK_MARGIN) / 2)
#define MAX_BLOCK (1 << (HC_DIG_LODS - 1)) /* cells across */
#define NO_VERTEX UINT16_MAX

/* A chunk changes LOD only when its nearest point has finished sliding, and by then its farthest
 * must not have begun the next slide. This is more than the diagonal of its bounds. */
#define LOD_GAP 44.0f

/* For four samples along x: a byte each, which is 1 if it is solid. */
static uint32_t solid_bytes(const int8_t *samples) {
    const uint32_t word = hc_load_le32((const uint8_t *)samples);
    return (((word & 0x7F7F7F7F) + 0x7F7F7F7F) & ~word) >> 7 & 0x01010101;
}

/* Three bits a sample, for a square of them at one z: which of the edges that leave it along x, y
 * and z the surface crosses. Rows are MAX_BLOCK samples apart. Few edges are crossed, and gathering
 * them so costs no mispredicted branches. */
static uint64_t crossed_edges(const hc_dig_field *field, const int32_t low[3], int32_t size,
                              int32_t z) {
    const int32_t x = hc_maxi(low[0], 0), width = hc_mini(low[0] + size, HC_DIG_WIDTH) - x;
    uint64_t edges = 0;
    for (int32_t y = hc_maxi(low[1], 1); y < hc_mini(low[1] + size, HC_DIG_HEIGHT); y++) {
        const int8_t *row = field->samples + hc_dig_index(x, y, z);
        uint32_t bits = (solid_bytes(row + 1) | solid_bytes(row + HC_DIG_Y_STRIDE) << 1 |
                         solid_bytes(row + HC_DIG_Z_STRIDE) << 2) ^
                        solid_bytes(row) * 7;
        bits = (bits | bits >> 5) & 0x003F003F; /* closes the gaps between the bytes' bits */
        bits = (bits | bits >> 10) & ((1u << 3 * width) - 1);
        edges |= (uint64_t)bits << 3 * ((y - low[1]) * MAX_BLOCK + x - low[0]);
    }
    return edges;
}

/* A mean of the surface's vertices on the edges that leave a block's samples. Its weights are
 * uneven, or the coarse meshes would look like a chessboard. */
static hc_vec3 block_mean(const hc_dig_field *field, const int32_t low[3], int32_t size) {
    static const size_t strides[3] = {1, HC_DIG_Y_STRIDE, HC_DIG_Z_STRIDE};
    static const hc_vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    hc_vec3 sum = {0};
    float total = 0;
    for (int32_t z = hc_maxi(low[2], 0); z < hc_mini(low[2] + size, HC_DIG_WIDTH); z++) {
        for (uint64_t edges = crossed_edges(field, low, size, z); edges; edges &= edges - 1) {
            const int32_t edge = __builtin_ctzll(edges);
            const int32_t x = low[0] + edge / 3 % MAX_BLOCK;
            const int32_t y = low[1] + edge / 3 / MAX_BLOCK;
            const int8_t *sample = field->samples + hc_dig_index(x, y, z);
            const hc_vec3 point =
                hc_v3_add_scaled(hc_v3((float)x, (float)y, (float)z), axes[edge % 3],
                                 hc_volume_crossing(*sample, sample[strides[edge % 3]]));
            const float base = 0.1f + hc_hash_unit(hc_mix64(hc_dig_index(x, y, z)));
            const float weight = base * base * base * base;
            sum = hc_v3_add_scaled(sum, point, weight);
            total += weight;
        }
    }
    /* Rounding must not carry it out of its block, or it would merge differently next time. */
    const float most = (float)size - 0.001f;
    return hc_v3(hc_clampf(sum.x / total, (float)low[0], (float)low[0] + most),
                 hc_clampf(sum.y / total, (float)low[1], (float)low[1] + most),
                 hc_clampf(sum.z / total, (float)low[2], (float)low[2] + most));
}

/* Copies the faces whose corners stay apart. They are counted first, since they are few, and room
 * for all would be most of a chunk's memory. */
static void keep_faces(hc_dig_lod *fine, hc_builder *coarse) {
    const uint32_t *map = fine->vertex_map;
    uint32_t count = 0;
    for (size_t face = 0; face < fine->mesh.face_count; face++) {
        const uint32_t *corners = fine->mesh.indices + face * 3;
        const uint32_t a = map[corners[0]], b = map[corners[1]], c = map[corners[2]];
        const bool kept = (a != b) & (b != c) & (c != a);
        fine->face_map[face] = kept ? count : HC_DIG_NO_FACE;
        count += kept;
    }
    if (!hc_builder_reserve(coarse, 0, count + HC_MAX_LANES)) {
        return;
    }
    for (size_t face = 0; face < fine->mesh.face_count; face++) {
        for (size_t i = 0; fine->face_map[face] != HC_DIG_NO_FACE && i < 3; i++) {
            coarse->indices[(size_t)fine->face_map[face] * 3 + i] =
                map[fine->mesh.indices[face * 3 + i]];
        }
    }
    coarse->face_count = count;
}

/* Gives the coarse mesh one vertex for each occupied block, 2^shift cells wide, and the faces whose
 * corners stay apart. Their colours are left unset. */
static void cluster(hc_dig_lod *fine, hc_builder *coarse, const hc_dig_field *field,
                    const hc_grid_box *box, int shift) {
    uint16_t merged[BLOCKS_ACROSS * BLOCKS_ACROSS * BLOCKS_ACROSS];
    memset(merged, 0xFF, sizeof merged);
    for (size_t vertex = 0; vertex < fine->mesh.vertex_count; vertex++) {
        int32_t low[3];
        int32_t slot = 0;
        const hc_vec3 place = hc_v3_load(fine->mesh.positions + vertex * 3);
        if (hc_minf(place.x, place.z) == 0 || hc_maxf(place.x, place.z) == HC_DIG_WIDTH) {
            fine->vertex_map[vertex] = hc_builder_vertex(coarse, place);
            continue;
        }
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
    keep_faces(fine, coarse);
}

bool hc_dig_pad_mesh(hc_builder *mesh) {
    if (!hc_builder_reserve(mesh, HC_MAX_LANES, HC_MAX_LANES)) {
        return false;
    }
    memset(mesh->positions + mesh->vertex_count * 3, 0, sizeof(float[HC_MAX_LANES][3]));
    memset(mesh->indices + mesh->face_count * 3, 0, sizeof(uint32_t[HC_MAX_LANES][3]));
    memset(mesh->colors + mesh->face_count, 0, sizeof(uint32_t[HC_MAX_LANES]));
    return true;
}

/* Makes room for `count` numbers, and pads them as hc_dig_pad_mesh does. */
static bool reserve_padded(uint32_t **numbers, size_t *capacity, size_t count) {
    if (!hc_reserve(*numbers, *capacity, count + HC_MAX_LANES, NULL)) {
        return false;
    }
    memset(*numbers + count, 0, sizeof(uint32_t[HC_MAX_LANES]));
    return true;
}

/* Once an LOD's mesh is whole, gives it the rest of its arrays. */
static bool complete(hc_dig_lod *lod) {
    const hc_builder *mesh = &lod->mesh;
    return hc_dig_pad_mesh(&lod->mesh) &&
           reserve_padded(&lod->albedos, &lod->albedo_capacity, mesh->face_count) &&
           reserve_padded(&lod->decals, &lod->decal_capacity, mesh->face_count) &&
           reserve_padded(&lod->vertex_map, &lod->vertex_map_capacity, mesh->vertex_count) &&
           reserve_padded(&lod->face_map, &lod->face_map_capacity, mesh->face_count);
}

hc_dig_bounds hc_dig_bounds_add(hc_dig_bounds bounds, const hc_builder *mesh) {
    hc_vec3 low = bounds.low;
    hc_vec3 high = bounds.high;
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        const hc_vec3 p = hc_v3_load(mesh->positions + vertex * 3);
        low = hc_v3(hc_minf(low.x, p.x), hc_minf(low.y, p.y), hc_minf(low.z, p.z));
        high = hc_v3(hc_maxf(high.x, p.x), hc_maxf(high.y, p.y), hc_maxf(high.z, p.z));
    }
    return (hc_dig_bounds){low, high};
}

bool hc_dig_chunk_mesh(hc_dig_chunk *chunk, size_t number, const hc_dig_field *field,
                       hc_marcher *marcher) {
    const hc_volume volume = hc_dig_volume(field);
    const hc_grid_box box = hc_dig_chunk_box(number);
    hc_grid_box seen = box;
    seen.low[1] = hc_maxi(seen.low[1], 1);
    for (int lod = 0; lod < HC_DIG_LODS; lod++) {
        hc_builder_clear(&chunk->lods[lod].mesh);
        chunk->lods[lod].painted = false;
        chunk->lods[lod].lit = false;
        chunk->lods[lod].unlit = hc_dig_whole_box();
    }
    chunk->thinned = 0;
    if (!hc_march(marcher, &volume, &seen, NULL)) {
        return false;
    }
    const hc_mesh surface = {.positions = marcher->positions,
                             .vertex_count = marcher->vertex_count,
                             .indices = marcher->indices,
                             .face_count = marcher->face_count};
    hc_builder_append(&chunk->lods[0].mesh, &surface, NULL);
    /* The bounds of all the LODs, which therefore hold every stage of a geomorph too. */
    hc_dig_bounds bounds = HC_DIG_NO_BOUNDS;
    for (int lod = 0; lod < HC_DIG_LODS && surface.face_count > 0; lod++) {
        if (!complete(&chunk->lods[lod])) {
            return false;
        }
        bounds = hc_dig_bounds_add(bounds, &chunk->lods[lod].mesh);
        if (lod + 1 < HC_DIG_LODS) {
            cluster(&chunk->lods[lod], &chunk->lods[lod + 1].mesh, field, &box, lod + 1);
        }
    }
    chunk->low = bounds.low;
    chunk->high = bounds.high;
    return true;
}

static void release_lod(hc_dig_lod *lod) {
    hc_builder_release(&lod->mesh);
    free(lod->albedos);
    free(lod->decals);
    free(lod->vertex_map);
    free(lod->face_map);
    *lod = (hc_dig_lod){0};
}

void hc_dig_chunk_release(hc_dig_chunk *chunk) {
    for (int lod = 0; lod < HC_DIG_LODS; lod++) {
        release_lod(&chunk->lods[lod]);
    }
}

void hc_dig_chunk_thin(hc_dig_chunk *chunk, int lod) {
    for (; chunk->thinned < lod; chunk->thinned++) {
        release_lod(&chunk->lods[chunk->thinned]);
    }
}

/* For an array of 32-bit items. It is left as it is if that fails. */
static void *shrunk(void *items, size_t *capacity, size_t count) {
    void *smaller = count < *capacity ? realloc(items, count * sizeof(uint32_t)) : NULL;
    *capacity = smaller ? count : *capacity;
    return smaller ? smaller : items;
}

void hc_dig_chunk_shrink(hc_dig_chunk *chunk) {
    for (hc_dig_lod *lod = chunk->lods; lod < chunk->lods + HC_DIG_LODS; lod++) {
        hc_builder *mesh = &lod->mesh;
        const size_t vertices = mesh->vertex_count + HC_MAX_LANES;
        const size_t faces = mesh->face_count + HC_MAX_LANES;
        mesh->positions = shrunk(mesh->positions, &mesh->position_capacity, vertices * 3);
        mesh->indices = shrunk(mesh->indices, &mesh->index_capacity, faces * 3);
        mesh->colors = shrunk(mesh->colors, &mesh->color_capacity, faces);
        lod->albedos = shrunk(lod->albedos, &lod->albedo_capacity, faces);
        lod->decals = shrunk(lod->decals, &lod->decal_capacity, faces);
        lod->vertex_map = shrunk(lod->vertex_map, &lod->vertex_map_capacity, vertices);
        lod->face_map = shrunk(lod->face_map, &lod->face_map_capacity, faces);
    }
}

/* The multiples were chosen by eye. A small picture hides a shorter slide. */
hc_dig_lod_ranges hc_dig_lod_ranges_at(hc_vec3 eye, float distance, float detail) {
    const float first = distance * detail;
    const float first_end = first * (1.35f + 0.35f * detail);
    const float second = hc_maxf((distance * 2.2f + LOD_GAP) * detail, first_end + LOD_GAP);
    return (hc_dig_lod_ranges){
        .eye = eye, .start = {first, second}, .end = {first_end, second + first}};
}

float hc_dig_chunk_distance(const hc_dig_chunk *chunk, hc_vec3 point) {
    const hc_vec3 nearest = hc_v3(hc_clampf(point.x, chunk->low.x, chunk->high.x),
                                  hc_clampf(point.y, chunk->low.y, chunk->high.y),
                                  hc_clampf(point.z, chunk->low.z, chunk->high.z));
    return hc_dig_distance(nearest, point);
}

float hc_dig_chunk_far_distance(const hc_dig_chunk *chunk, hc_vec3 point) {
    const hc_vec3 down = hc_v3_sub(point, chunk->low);
    const hc_vec3 up = hc_v3_sub(chunk->high, point);
    return hc_v3_length(hc_v3(hc_maxf(down.x, up.x), hc_maxf(down.y, up.y), hc_maxf(down.z, up.z)));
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
    return lod < HC_DIG_LODS - 1 &&
           hc_dig_chunk_far_distance(chunk, ranges->eye) >= ranges->start[lod];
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
