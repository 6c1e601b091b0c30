/* Meshes a chunk for one frame: bends its vertices onto the ring, a vertex in each lane, and lights
 * its faces, a face in each lane. The constants were chosen by eye. */
#include "scenery/face_light_lanes.h"
#include "worlds/ring/render/terrain.h"

#define GLITTER 0.07f    /* how far the water's glow swings */
#define WATER_GLOW 0.34f /* lakes mirror the sky, so they are never as dark as land in shade */
static const hc_rgb GLOW_BY_DAY = {0.95f, 0.95f, 0.95f}, GLOW_BY_NIGHT = {0.2f, 0.5f, 0.95f};

/* A row of vertices, bent onto the ring. */
typedef struct bent_row {
    float x[HC_RING_PITCH + 1], y[HC_RING_PITCH], z[HC_RING_PITCH], sunshine[HC_RING_PITCH];
} bent_row;

typedef struct vvertex {
    vvec3 at;
    vfloat sunshine;
} vvertex;

/* Those columns of a row. Only scattered ones need a gather. */
LANE_OP vfloat pick(const float *row, vint columns, bool scattered) {
    if (!scattered) {
        return vf_load(row + columns[0]);
    }
    vfloat picked = {0};
    UNROLLED for (int i = 0; i < LANES; i++) {
        picked[i] = row[columns[i]];
    }
    return picked;
}

/* A vertex is floor + height * up + jitter * ahead, in its row's basis. Its sunshine falls from 1
 * at the shadow height to 0 a penumbra below. */
LANE_OP vvertex bend(const hc_ring_fields *fields, int chunk, int index, vint columns,
                     bool scattered) {
    const hc_ring_chunk *rest = fields->chunks[chunk];
    const hc_ring_row *row = &fields->rows[chunk * HC_RING_ROWS + index];
    const hc_ring_basis *basis = &row->basis;
    const size_t start = hc_ring_field_row(chunk * HC_RING_ROWS + index);
    const vfloat x = vf_from_int(columns) * HC_RING_CELL - HC_RING_HALF_WIDTH;
    const vfloat height = pick(fields->heights + start, columns, scattered);
    const vfloat ahead = pick(rest->jitter_ahead[index], columns, scattered) * row->life.relief;
    const vfloat clear = height - pick(fields->shadows + start, columns, scattered);
    return (vvertex){.at = {x + pick(rest->jitter_x[index], columns, scattered) * row->life.relief,
                            basis->floor.y + (height * basis->up.y + ahead * basis->ahead.y),
                            basis->floor.z + (height * basis->up.z + ahead * basis->ahead.z)},
                     .sunshine = vf_clamp(clear * (1.0f / HC_RING_PENUMBRA) + 1.0f, 0.0f, 1.0f)};
}

/* From a level's columns to level 0's. Lanes past the rim stay on it. */
LANE_OP vint fine_columns(vint columns, int level) {
    const vint rim = vi_splat(HC_RING_COLUMNS);
    return vi_select(vi_greater(columns << level, rim), rim, columns << level);
}

/* A wholly slid vertex is bent straight from its goal, so that it has the goal's very bits. */
static void bend_row(bent_row *bent, const hc_ring_fields *fields, const hc_ring_piece *piece,
                     const hc_ring_lod *lod, int index) {
    const int chunk = piece->chunk;
    const int level = piece->level;
    const int goal_index = HC_RING_SLIDES_TO(index) << level;
    const float morph =
        hc_ring_lod_morph(lod, level, fields->rows[chunk * HC_RING_ROWS + (index << level)].ahead);
    for (int i = 0; i <= piece->columns; i += LANES) {
        const vint columns = vi_count() + (piece->first_column + i);
        vvertex v = {0};
        if (morph < 1.0f) {
            v = level ? bend(fields, chunk, index << level, fine_columns(columns, level), true)
                      : bend(fields, chunk, index, columns, false);
        }
        if (morph > 0.0f) {
            const vvertex goal = bend(fields, chunk, goal_index,
                                      fine_columns(HC_RING_SLIDES_TO(columns), level), true);
            v = morph < 1.0f
                    ? (vvertex){.at = vv_lerp(v.at, goal.at, vf_splat(morph)),
                                .sunshine = v.sunshine + (goal.sunshine - v.sunshine) * morph}
                    : goal;
        }
        vf_store(bent->x + i, v.at.x);
        vf_store(bent->y + i, v.at.y);
        vf_store(bent->z + i, v.at.z);
        vf_store(bent->sunshine + i, v.sunshine);
    }
}

LANE_OP vvec3 vertex_at(const bent_row *bent, int column) {
    return (vvec3){vf_load(bent->x + column), vf_load(bent->y + column), vf_load(bent->z + column)};
}

/* Hemisphere light, and Lambert terms for the fill and the key. Only the key is shadowed. */
LANE_OP vvec3 light_on(const hc_ring_ambience *ambience, const hc_ring_row *row, vvec3 normal,
                       vfloat sunshine) {
    const vfloat upward = normal.y * row->basis.up.y + normal.z * row->basis.up.z;
    vvec3 sum = vv_hemisphere_light(row->bounce, row->sky, upward);
    sum = vv_add_light(sum, ambience->fill, vf_lambert(normal, row->light.to_fill, 0.0f));
    return vv_add_light(sum, row->light.key,
                        vf_lambert(normal, row->light.to_key, 0.0f) * sunshine);
}

/* Blends the light on water towards a glow that is bluer by night. The glow glitters by a triangle
 * wave, whose phase, in 256ths, is the top byte of the face's colour. */
LANE_OP vvec3 light_water(vvec3 light, vuint colors, const hc_ring_fields *fields, float alive) {
    const vint phase = (vint)(colors >> 24);
    const vmask water = vi_greater(phase, vi_splat(0));
    if (!vm_any(water)) {
        return light;
    }
    const vint now = (phase + (int32_t)(fields->glitter * 256.0f)) & 255;
    const vfloat glitter = vf_abs(vf_from_int(now - 128)) * (GLITTER / 128);
    const hc_rgb sky = hc_rgb_lerp(GLOW_BY_DAY, GLOW_BY_NIGHT, fields->light.night);
    const vvec3 glow = {glitter + sky.r, glitter + sky.g, glitter + sky.b};
    return vv_select(water, vv_lerp(light, glow, vf_splat(WATER_GLOW * alive)), light);
}

/* The tone curve of light.h, then a blend towards the haze, rounded to a byte. */
LANE_OP vuint seen_channel(vfloat lit, float haze_level, float haze) {
    const vfloat eased =
        vf_min(lit, lit * HC_RING_HIGHLIGHT + HC_RING_SHOULDER * (1.0f - HC_RING_HIGHLIGHT));
    const vfloat seen = eased * (1.0f - haze) + (haze_level * haze + 0.5f);
    return (vuint)vi_from_float(vf_min(seen, vf_splat(255.0f)));
}

/* For each column of a piece's cells: the column of level 0 whose colours it has, and its plate's.
 */
typedef struct cell_columns {
    int32_t fine[HC_RING_COLUMNS];
    float r[HC_RING_COLUMNS], g[HC_RING_COLUMNS], b[HC_RING_COLUMNS];
} cell_columns;

static void list_columns(cell_columns *cells, const hc_ring_piece *piece, const hc_rgb *plates) {
    for (int i = 0; i < piece->columns; i++) {
        cells->fine[i] = hc_ring_surviving_cell(piece->first_column + i, piece->level);
        const hc_rgb plate = plates[cells->fine[i] / HC_RING_PLATE];
        cells->r[i] = plate.r;
        cells->g[i] = plate.g;
        cells->b[i] = plate.b;
    }
}

/* The first or the second face of each cell in a row. As life arrives, its colour goes from the
 * plate's grey through gold to its own. Its sunshine is the mean of its corners'. */
static void paint_faces(uint32_t *restrict to, const hc_ring_fields *fields,
                        const hc_ring_piece *piece, const cell_columns *cells,
                        const bent_row *const ends[2], int index, int face) {
    const int level = piece->level;
    const int fine_row = hc_ring_surviving_cell(index, level);
    const hc_ring_row *row = &fields->rows[piece->chunk * HC_RING_ROWS + fine_row];
    const uint32_t *rest = fields->chunks[piece->chunk]->colors[fine_row][face];
    const hc_ring_ambience *ambience = &fields->light.ambience;
    const hc_ring_corner *corners = hc_ring_corners[fine_row % 2][face];
    const hc_rgb dawning = hc_rgb_add_scaled(hc_rgb_of(fields->sim->settings->flat, 255.0f),
                                             HC_RING_DAWN, hc_minf(3.0f * row->life.color, 1.0f));
    const float greying = HC_RING_NIGHT_GREYING * fields->light.night;
    for (int i = 0; i < piece->columns; i += LANES) {
        vvec3 corner[3];
        vfloat sunshine = {0};
        UNROLLED for (int k = 0; k < 3; k++) {
            corner[k] = vertex_at(ends[corners[k].row], i + corners[k].column);
            sunshine += vf_load(ends[corners[k].row]->sunshine + i + corners[k].column);
        }
        const vvec3 normal = vv_face_normal(corner[0], corner[1], corner[2]);
        const vuint colors =
            level ? vu_gather(rest, vi_load(cells->fine + i)) : vu_load(rest + cells->fine[i]);
        vvec3 albedo = {vf_channel(colors, 16), vf_channel(colors, 8), vf_channel(colors, 0)};
        if (row->life.color < 1.0f) {
            const vvec3 plate = {vf_load(cells->r + i), vf_load(cells->g + i),
                                 vf_load(cells->b + i)};
            const vvec3 bare = vv_lerp(plate, vv_from_rgb(dawning), vf_splat(row->life.relief));
            albedo = vv_lerp(bare, albedo, vf_splat(row->life.color));
        }
        if (greying > 0.0f) {
            const vfloat grey = albedo.y * HC_RING_NIGHT_CONTRAST + HC_RING_NIGHT_LIFT;
            albedo = vv_lerp(albedo, (vvec3){grey, grey, grey}, vf_splat(greying));
        }
        const vvec3 lit = light_water(light_on(ambience, row, normal, sunshine * (1.0f / 3)),
                                      colors, fields, row->life.color);
        const float haze = row->light.haze;
        vu_store(to + i, HC_OPAQUE | seen_channel(albedo.x * lit.x, ambience->haze.r, haze) << 16 |
                             seen_channel(albedo.y * lit.y, ambience->haze.g, haze) << 8 |
                             seen_channel(albedo.z * lit.z, ambience->haze.b, haze));
    }
}

void HC_LANES(hc_ring_mesh_chunk)(hc_ring_chunk_mesh *mesh, const hc_ring_fields *fields,
                                  const hc_ring_piece *piece, const hc_ring_lod *lod,
                                  const hc_rgb plates[HC_RING_PLATES]) {
    const int columns = piece->columns;
    cell_columns cells;
    list_columns(&cells, piece, plates);
    bent_row bent[2] = {0};
    for (int row = 0; row <= HC_RING_ROWS >> piece->level; row++) {
        bend_row(&bent[row % 2], fields, piece, lod, row);
        const bent_row *const ends[2] = {&bent[1 - row % 2], &bent[row % 2]};
        for (int i = 0; i <= columns; i += LANES) {
            vv_store_positions(mesh->positions + 3 * (row * (columns + 1) + i), ends[1]->x + i,
                               ends[1]->y + i, ends[1]->z + i);
        }
        for (int face = 0; face < 2 && row > 0; face++) {
            paint_faces(mesh->colors + (2 * (row - 1) + face) * columns, fields, piece, &cells,
                        ends, row - 1, face);
        }
    }
}
