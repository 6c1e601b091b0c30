#include "scenery/face_light_lanes.h"
#include "worlds/ring/ground.h"

#define DAWN ((hc_rgb){130, 80, -10}) /* the land turns gold on its way from grey to life */
#define GLITTER 0.07f
#define WATER_GLOW 0.34f /* lakes mirror the sky, so they are never as dark as land in shade */

/* A row of vertices, bent onto the ring. */
typedef struct bent_row {
    float x[HC_RING_PITCH + 1], y[HC_RING_PITCH], z[HC_RING_PITCH], sunshine[HC_RING_PITCH];
} bent_row;

static void bend_row(bent_row *bent, const hc_ring_patch_job *job, int index) {
    const hc_ring_row *row = &job->rows[index];
    const hc_ring_station *station = &row->station;
    const size_t start = (size_t)index * HC_RING_FIELD_PITCH;
    for (int i = 0; i <= HC_RING_COLUMNS; i += LANES) {
        const vfloat x = vf_from_int(vi_count() + i) * HC_RING_CELL - HC_RING_HALF_WIDTH;
        const vfloat height = vf_load(job->heights + start + i);
        const vfloat ahead = vf_load(job->chunk->jitter_ahead[index] + i) * row->life.relief;
        const vfloat clear = height - vf_load(job->shadows + start + i);
        vf_store(bent->x + i, x + vf_load(job->chunk->jitter_x[index] + i) * row->life.relief);
        vf_store(bent->y + i,
                 station->floor.y + (height * station->up.y + ahead * station->ahead.y));
        vf_store(bent->z + i,
                 station->floor.z + (height * station->up.z + ahead * station->ahead.z));
        vf_store(bent->sunshine + i,
                 vf_clamp(clear * (1.0f / HC_RING_PENUMBRA) + 1.0f, 0.0f, 1.0f));
    }
}

static void store_row(float *positions, const bent_row *bent) {
    for (int i = 0; i <= HC_RING_COLUMNS; i += LANES) {
        vv_store_positions(positions + 3 * i, bent->x + i, bent->y + i, bent->z + i);
    }
}

LANE_OP vvec3 vertex_at(const bent_row *bent, int column) {
    return (vvec3){vf_load(bent->x + column), vf_load(bent->y + column), vf_load(bent->z + column)};
}

LANE_OP vvec3 light_on(const hc_ring_light *light, const hc_ring_row *row, vvec3 normal,
                       vfloat sunshine) {
    const vfloat upward = normal.y * row->station.up.y + normal.z * row->station.up.z;
    vvec3 sum = vv_hemisphere_light(light->bounce, light->sky, upward);
    sum = vv_add_light(sum, light->fill, vf_lambert(normal, row->light.to_fill, 0.0f));
    return vv_add_light(sum, row->light.key,
                        vf_lambert(normal, row->light.to_key, 0.0f) * sunshine);
}

LANE_OP vvec3 light_water(vvec3 light, vuint colors, const hc_ring_moment *moment, float alive) {
    const vint phase = (vint)(colors >> 24);
    const vmask water = vi_greater(phase, vi_splat(0));
    if (!vm_any(water)) {
        return light;
    }
    const vint now = (phase + (int32_t)(moment->glitter * 256.0f)) & 255;
    const vfloat glitter = vf_abs(vf_from_int(now - 128)) * (GLITTER / 128);
    const vfloat glow = glitter + (0.95f - 0.45f * moment->light.night);
    return vv_select(water, vv_lerp(light, (vvec3){glow, glow, glow}, vf_splat(WATER_GLOW * alive)),
                     light);
}

/* Light beyond the shoulder counts for less, so that sunlit snow keeps its facets. */
LANE_OP vuint seen_channel(vfloat lit, float haze_level, float haze) {
    const vfloat eased =
        vf_min(lit, lit * HC_RING_HIGHLIGHT + HC_RING_SHOULDER * (1.0f - HC_RING_HIGHLIGHT));
    const vfloat seen = eased * (1.0f - haze) + (haze_level * haze + 0.5f);
    return (vuint)vi_from_float(vf_min(seen, vf_splat(255.0f)));
}

LANE_OP vuint seen_color(vvec3 ground, vvec3 light, const hc_ring_light *all, float haze) {
    return HC_OPAQUE | seen_channel(ground.x * light.x, all->haze.r, haze) << 16 |
           seen_channel(ground.y * light.y, all->haze.g, haze) << 8 |
           seen_channel(ground.z * light.z, all->haze.b, haze);
}

/* The first or the second face of each cell in a row. */
static void paint_faces(uint32_t *restrict to, const hc_ring_patch_job *job,
                        const bent_row *const ends[2], int index, int face) {
    const hc_ring_row *row = &job->rows[index];
    const hc_ring_light *light = &job->moment->light;
    const hc_ring_corner *corners = hc_ring_corners[index % 2][face];
    const hc_rgb dawning =
        hc_rgb_add_scaled(job->flat, DAWN, hc_minf(3.0f * row->life.color, 1.0f));
    for (int i = 0; i < HC_RING_COLUMNS; i += LANES) {
        vvec3 corner[3];
        vfloat sunshine = {0};
        UNROLLED for (int k = 0; k < 3; k++) {
            corner[k] = vertex_at(ends[corners[k].row], i + corners[k].column);
            sunshine += vf_load(ends[corners[k].row]->sunshine + i + corners[k].column);
        }
        const vvec3 normal = vv_face_normal(corner[0], corner[1], corner[2]);
        const vuint colors = vu_load(job->chunk->colors[index][face] + i);
        const vvec3 alive = {vf_channel(colors, 16), vf_channel(colors, 8), vf_channel(colors, 0)};
        const vvec3 bare =
            vv_from_rgb(hc_rgb_lerp(job->plates[i / HC_RING_PLATE], dawning, row->life.relief));
        const vvec3 lit = light_water(light_on(light, row, normal, sunshine * (1.0f / 3)), colors,
                                      job->moment, row->life.color);
        vu_store(to + i, seen_color(vv_lerp(bare, alive, vf_splat(row->life.color)), lit, light,
                                    row->light.haze));
    }
}

void HC_LANES(hc_ring_make_patch)(hc_ring_patch *patch, const hc_ring_patch_job *job) {
    bent_row bent[2] = {0};
    for (int row = 0; row <= HC_RING_ROWS; row++) {
        bend_row(&bent[row % 2], job, row);
        store_row(patch->positions + 3 * row * (HC_RING_COLUMNS + 1), &bent[row % 2]);
        const bent_row *const ends[2] = {&bent[1 - row % 2], &bent[row % 2]};
        for (int face = 0; face < 2 && row > 0; face++) {
            paint_faces(patch->colors + (2 * (row - 1) + face) * HC_RING_COLUMNS, job, ends,
                        row - 1, face);
        }
    }
}
