#include "worlds/ring/ground.h"

#include "base/random.h"
#include "raster/effects.h"

#define PLATE_VARIETY 0.24f
#define TREE_ROOM 8.0f

enum {
    ROW_VERTICES = HC_RING_COLUMNS + 1,
    FAR_CHUNKS = HC_RING_CHUNKS - HC_RING_NEAR_CHUNKS
};

void hc_ring_ground_start(hc_ring_ground *ground, uint64_t seed, hc_simd path) {
    ground->land.seed = seed;
    ground->land.path = path;
    for (uint32_t face = 0; face < HC_RING_CHUNK_FACES; face++) {
        const uint32_t row = face / (2 * HC_RING_COLUMNS);
        const hc_ring_corner *corners = hc_ring_corners[row % 2][face / HC_RING_COLUMNS % 2];
        for (uint32_t k = 0; k < 3; k++) {
            ground->indices[3 * face + k] =
                (row + corners[k].row) * ROW_VERTICES + face % HC_RING_COLUMNS + corners[k].column;
        }
    }
}

void hc_ring_ground_release(hc_ring_ground *ground) {
    hc_builder_release(&ground->plates);
}

/* The plates belong to the ring, so unlike the land they come round again. They are laid in threes,
 * in staggered courses. */
static hc_rgb plate_color(const hc_ring_moment *moment, int64_t chunk, int plate) {
    const int64_t turns = hc_floor_divide(chunk + plate, HC_RING_CHUNKS);
    const uint64_t hash = hc_hash2(0, (chunk + plate - turns * HC_RING_CHUNKS) / 3, plate);
    return hc_rgb_of(moment->settings->flat,
                     255.0f * (1.0f + PLATE_VARIETY * (hc_hash_unit(hash) - 0.5f)));
}

/* Adds a row of vertices on the bare floor, `step` columns apart, and returns the first's index. */
static uint32_t add_row(hc_builder *plates, const hc_ring_station *station, int step) {
    const uint32_t first = (uint32_t)plates->vertex_count;
    for (int i = 0; i <= HC_RING_COLUMNS; i += step) {
        hc_builder_vertex(plates, hc_v3(hc_ring_column_x(i), station->floor.y, station->floor.z));
    }
    return first;
}

/* A plate whose near and far edges are cut into so many parts: fans, where it meets the fine land.
 */
static void add_plate(hc_builder *plates, uint32_t near, uint32_t near_parts, uint32_t far,
                      uint32_t far_parts, uint32_t color) {
    for (uint32_t i = 0; i < near_parts; i++) {
        hc_builder_face(plates, near + i, near + i + 1, far, color);
    }
    for (uint32_t i = 0; i < far_parts; i++) {
        hc_builder_face(plates, near + near_parts, far + i + 1, far + i, color);
    }
}

/* From the last of the fine rows, all the way round to the first. */
static void lay_plates(hc_ring_ground *ground, const hc_ring_moment *moment) {
    hc_builder *plates = &ground->plates;
    const hc_ring_row *rows = ground->relief.rows;
    hc_builder_clear(plates);
    uint32_t near = add_row(plates, &rows[HC_RING_NEAR_ROWS - 1].station, 1);
    uint32_t near_parts = HC_RING_PLATE;
    for (int i = 0; i < FAR_CHUNKS; i++) {
        const int64_t chunk = ground->relief.first_chunk + HC_RING_NEAR_CHUNKS + i;
        const float end = hc_ring_row_ahead((chunk + 1) * HC_RING_ROWS, moment->travel);
        const bool last = i == FAR_CHUNKS - 1;
        const hc_ring_station edge = last ? rows[0].station : hc_ring_station_at(end);
        const uint32_t far = add_row(plates, &edge, last ? 1 : HC_RING_PLATE);
        const uint32_t far_parts = last ? HC_RING_PLATE : 1;

        const float middle = end - HC_RING_CHUNK_LENGTH / 2;
        const hc_ring_station station = hc_ring_station_at(middle);
        for (uint32_t plate = 0; plate < HC_RING_PLATES; plate++) {
            const uint32_t color = hc_ring_light_level(&moment->light, &station,
                                                       hc_minf(middle, HC_RING_LENGTH - middle),
                                                       plate_color(moment, chunk, (int)plate));
            add_plate(plates, near + plate * near_parts, near_parts, far + plate * far_parts,
                      far_parts, color);
        }
        near = far;
        near_parts = far_parts;
    }
}

bool hc_ring_ground_prepare(hc_ring_ground *ground, const hc_ring_moment *moment, hc_error *error) {
    hc_ring_relief_raise(&ground->relief, &ground->land, moment);
    lay_plates(ground, moment);
    return hc_builder_ok(&ground->plates, error);
}

hc_mesh hc_ring_ground_chunk(hc_ring_ground *ground, const hc_ring_moment *moment, int chunk) {
    const hc_ring_relief *relief = &ground->relief;
    const int row = chunk * HC_RING_ROWS;
    hc_ring_patch_job job = {.chunk = relief->chunks[chunk],
                             .rows = relief->rows + row,
                             .heights = relief->heights.values + hc_ring_field_row(row),
                             .shadows = relief->shadows.values + hc_ring_field_row(row),
                             .moment = moment,
                             .flat = hc_rgb_of(moment->settings->flat, 255.0f)};
    for (int i = 0; i < HC_RING_PLATES; i++) {
        job.plates[i] = plate_color(moment, relief->first_chunk + chunk, i);
    }
    hc_ring_patch *patch = &ground->patches[chunk];
    HC_LANES_PICK(hc_ring_make_patch, ground->land.path)(patch, &job);
    return (hc_mesh){patch->positions, HC_RING_CHUNK_VERTICES, ground->indices, patch->colors,
                     HC_RING_CHUNK_FACES};
}

bool hc_ring_ground_in_sight(const hc_ring_ground *ground, const hc_ring_moment *moment,
                             const hc_frustum *frustum, int chunk) {
    const float top =
        hc_ring_highest(moment->settings, &moment->breath, HC_RING_HALF_WIDTH) + TREE_ROOM;
    hc_vec3 low = {-HC_RING_HALF_WIDTH, FLT_MAX, FLT_MAX};
    hc_vec3 high = {HC_RING_HALF_WIDTH, -FLT_MAX, -FLT_MAX};
    for (int i = 0; i < 4; i++) {
        const hc_ring_station *end = &ground->relief.rows[(chunk + i / 2) * HC_RING_ROWS].station;
        const hc_vec3 corner = hc_v3_add_scaled(end->floor, end->up, i % 2 ? top : 0.0f);
        low = hc_v3(low.x, hc_minf(low.y, corner.y - 3), hc_minf(low.z, corner.z - 3));
        high = hc_v3(high.x, hc_maxf(high.y, corner.y + 3), hc_maxf(high.z, corner.z + 3));
    }
    return hc_frustum_sees_box(frustum, low, high);
}

void hc_ring_ground_draw(hc_ring_ground *ground, const hc_ring_moment *moment,
                         hc_renderer *renderer, const hc_frustum *frustum) {
    const hc_draw_desc already_lit = {.unlit = true};
    for (int chunk = 0; chunk < HC_RING_NEAR_CHUNKS; chunk++) {
        if (hc_ring_ground_in_sight(ground, moment, frustum, chunk)) {
            const hc_mesh mesh = hc_ring_ground_chunk(ground, moment, chunk);
            hc_draw_mesh_as(renderer, "land", (uint64_t)(ground->relief.first_chunk + chunk), &mesh,
                            &already_lit);
        }
    }
    const hc_mesh plates = hc_builder_mesh(&ground->plates);
    hc_draw_mesh_as(renderer, "plates", 0, &plates, &already_lit);
}
