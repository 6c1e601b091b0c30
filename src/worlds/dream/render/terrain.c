#include "worlds/dream/render/terrain.h"

#include "base/color.h"
#include "worlds/dream/sim/ground.h"

/* These lengths are for the finest level, and double with each one above. */
#define CHUNK_RADIUS 222.0f /* from its middle to its farthest lattice point */
#define CHUNK_MARGIN 8.0f   /* for the jitter of either surface */
#define MORPH_MARGIN 4.0f   /* from a geomorph's end to the end of the range */
#define LEAST_MORPH 70.0f   /* from its start to its end */

/* The finest level has no finer neighbour to wait for, and morphs from this part of its range. */
#define FINEST_MORPH_START 0.73f

/* No terrain is farther from 0 than this many summits, even at the deepest breath. */
#define TALLEST 5.0f

#define TOP_LEVEL (HC_DREAM_LEVELS - 1)
#define REACH (HC_DREAM_SLOTS / 2) /* chunks from the eye's, each way */

bool hc_dream_terrain_init(hc_dream_terrain *terrain, hc_error *error) {
    const hc_chunk_cache_desc cache = {.levels = HC_DREAM_LEVELS,
                                       .columns = HC_DREAM_SLOTS,
                                       .rows = HC_DREAM_SLOTS,
                                       .chunk_bytes = sizeof(hc_dream_chunk),
                                       .inputs_bytes = sizeof(hc_dream_relief),
                                       .make = hc_dream_chunk_make};
    terrain->chunks = hc_chunk_cache_create(&cache, error);
    for (int face = 0; face < HC_DREAM_FACES; face++) {
        hc_dream_face_corners(face, terrain->corners[face]);
    }
    return terrain->chunks != NULL;
}

void hc_dream_terrain_release(hc_dream_terrain *terrain) {
    hc_chunk_cache_destroy(terrain->chunks);
}

static float scale_of(hc_chunk_address address) {
    return (float)(1 << address.level);
}

static hc_vec3 place_of(const hc_dream_terrain_query *query, hc_chunk_address address, int i,
                        int j) {
    return hc_dream_point_place(query->origin, hc_dream_vertex_point(address, i, j));
}

static float distance_to_middle(const hc_dream_terrain_query *query, hc_chunk_address address) {
    hc_vec3 middle = place_of(query, address, HC_DREAM_CELLS / 2, HC_DREAM_CELLS / 2);
    middle.y = query->eye.y;
    return hc_v3_length(hc_v3_sub(middle, query->eye));
}

/* Horizontally, from the eye to a chunk, or a little less: to the circle round it, or to the strip
 * between two of its opposite sides, whichever is farthest. */
static float distance_to(const hc_dream_terrain_query *query, hc_chunk_address address) {
    const hc_vec3 off =
        hc_v3_sub(place_of(query, address, HC_DREAM_CELLS / 2, HC_DREAM_CELLS / 2), query->eye);
    const float row = HC_DREAM_ROW;
    const float skew = HC_DREAM_SKEW;
    const float half_side = 0.5f * HC_DREAM_CELLS * scale_of(address);
    const float past_rows = fabsf(off.z) - half_side * row;
    const float past_columns =
        (fabsf(off.x * row - off.z * skew) - half_side * HC_DREAM_CELL * row) /
        sqrtf(row * row + skew * skew);
    const float past_circle =
        sqrtf(off.x * off.x + off.z * off.z) - CHUNK_RADIUS * scale_of(address);
    return hc_maxf(past_circle, hc_maxf(past_rows, past_columns));
}

/* Ranges shrink with the detail, as far as they can. A chunk reaches up to its diameter past its
 * range, and the next level must not start to morph there, or a seam would open. */
static void set_ranges(hc_dream_terrain *terrain, float detail) {
    terrain->ranges[0] = HC_DREAM_FINE_RANGE * detail;
    terrain->morph_starts[0] = FINEST_MORPH_START * terrain->ranges[0];
    for (int level = 1; level < HC_DREAM_LEVELS; level++) {
        const float scale = (float)(1 << level);
        const float start = terrain->ranges[level - 1] + (CHUNK_RADIUS + 2.0f) * scale;
        terrain->morph_starts[level] = start;
        terrain->ranges[level] = hc_maxf(terrain->ranges[0] * scale, start + LEAST_MORPH * scale);
    }
}

/* Round the square of cells that starts at (i, j), and any trees on it. */
static hc_dream_box box_of(const hc_dream_terrain_query *query, hc_chunk_address address, int i,
                           int j, int cells, float low, float high) {
    const float margin = CHUNK_MARGIN * scale_of(address) + HC_DREAM_TREE_HEIGHT / 2.0f;
    return (hc_dream_box){hc_v3_add(place_of(query, address, i, j), hc_v3(-margin, low, -margin)),
                          hc_v3_add(place_of(query, address, i + cells, j + cells),
                                    hc_v3(margin, high + HC_DREAM_TREE_HEIGHT, margin))};
}

/* To be seen in the water, a box is stretched down over its mirror image. */
static bool in_sight(const hc_dream_terrain_query *query, hc_dream_box box) {
    if (query->mirrored) {
        box.low.y = hc_minf(box.low.y, 2.0f * query->field->relief.water_level - box.high.y);
    }
    return !query->frustum || hc_frustum_sees_box(query->frustum, box.low, box.high);
}

/* Drops the quarters that cannot be seen, and finds the box round the rest. */
static void trim(const hc_dream_terrain_query *query, hc_dream_piece *piece) {
    const int half = HC_DREAM_CELLS / 2;
    const hc_chunk_address address = piece->chunk->address;
    const float swell = query->swells.count ? HC_GROOVE_MOST * HC_DREAM_SWELL_HEIGHT : 0.0f;
    float low = FLT_MAX;
    float high = -FLT_MAX;
    for (int quarter = 0; quarter < 4; quarter++) {
        const hc_dream_bounds *bounds = &piece->chunk->quarters[quarter];
        const float top = bounds->high + bounds->bass_lift * query->breath.bass +
                          bounds->treble_lift * query->breath.treble + swell;
        const hc_dream_box box =
            box_of(query, address, quarter % 2 * half, quarter / 2 * half, half, bounds->low, top);
        if (top < query->lowest || !in_sight(query, box)) {
            piece->quarters &= ~(1u << quarter);
        } else {
            low = hc_minf(low, bounds->low);
            high = hc_maxf(high, top);
        }
    }
    piece->box = box_of(query, address, 0, 0, HC_DREAM_CELLS, low, high);
}

/* Inserts what is in sight of a piece in order of distance, so that near terrain is drawn first and
 * hides the rest. */
static void add_piece(hc_dream_terrain *terrain, const hc_dream_terrain_query *query,
                      hc_dream_piece piece) {
    trim(query, &piece);
    if (!piece.quarters) {
        return;
    }
    size_t at = terrain->count++;
    for (; at > 0 && terrain->pieces[at - 1].distance > piece.distance; at--) {
        terrain->pieces[at] = terrain->pieces[at - 1];
    }
    terrain->pieces[at] = piece;
}

/* Keeps the shadows that reach a box. */
static void find_clouds(hc_dream_cloud_shade *over, const hc_dream_cloud_shade *all,
                        hc_dream_box box) {
    const hc_vec3 middle = hc_v3_lerp(box.low, box.high, 0.5f);
    const hc_vec3 half = hc_v3_sub(box.high, middle);
    over->run_x = all->run_x;
    over->run_z = all->run_z;
    for (const hc_dream_blot *blot = all->blots; blot < all->blots + all->count; blot++) {
        if (fabsf(middle.x + middle.y * all->run_x - blot->x) <
                half.x + half.y * fabsf(all->run_x) + blot->radius &&
            fabsf(middle.z + middle.y * all->run_z - blot->z) <
                half.z + half.y * fabsf(all->run_z) + blot->radius) {
            over->blots[over->count++] = *blot;
        }
    }
}

/* Makes a piece's two meshes. They share their arrays, and take only the rows of vertices that they
 * need. */
static void list_faces(hc_dream_piece *piece, hc_dream_face_list *list,
                       const hc_dream_chunk_mesh *mesh, const hc_dream_terrain *terrain) {
    uint32_t first_strip = 0;
    while (first_strip + 1 < HC_DREAM_STRIPS && !mesh->shown[first_strip]) {
        first_strip++;
    }
    const uint32_t skipped = first_strip / 2 * HC_DREAM_SIDE;
    hc_mesh made = {.positions = mesh->positions + 3 * skipped,
                    .indices = list->corners[0],
                    .face_colors = list->colors};
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t strip = first_strip; strip < HC_DREAM_STRIPS; strip++) {
            uint32_t faces = mesh->mirrored[strip] ^ (pass ? mesh->shown[strip] : 0);
            const size_t needed = faces ? (strip / 2 + 2) * HC_DREAM_SIDE - skipped : 0;
            made.vertex_count = needed > made.vertex_count ? needed : made.vertex_count;
            for (; faces; faces &= faces - 1) {
                const uint32_t face = strip * HC_DREAM_CELLS + (uint32_t)__builtin_ctz(faces);
                uint32_t *corners = list->corners[made.face_count];
                corners[0] = terrain->corners[face][0] - skipped;
                corners[1] = terrain->corners[face][1] - skipped;
                corners[2] = terrain->corners[face][2] - skipped;
                list->colors[made.face_count++] = mesh->colors[face];
            }
        }
        *(pass ? &piece->mesh : &piece->mirrored) = made;
    }
    piece->positions = mesh->positions;
}

typedef struct meshing {
    hc_dream_terrain *terrain;
    const hc_dream_terrain_query *query;
} meshing;

static void mesh_piece(void *context, size_t index, int worker) {
    (void)worker;
    hc_dream_terrain *terrain = ((const meshing *)context)->terrain;
    const hc_dream_terrain_query *query = ((const meshing *)context)->query;
    hc_dream_piece *piece = &terrain->pieces[index];
    const hc_chunk_address address = piece->chunk->address;
    hc_dream_pose pose = {.corner = place_of(query, address, 0, 0),
                          .eye = query->eye,
                          .morph_start = terrain->morph_starts[address.level],
                          .morph_end =
                              terrain->ranges[address.level] - MORPH_MARGIN * scale_of(address),
                          .breath = query->breath,
                          .swells = query->swells,
                          .culls = query->frustum != NULL,
                          .lowest = query->lowest,
                          .water_level = query->field->relief.water_level,
                          .quarters = piece->quarters};
    find_clouds(&pose.clouds, &query->shading->clouds, piece->box);
    hc_dream_chunk_mesh *mesh = &terrain->meshes[index];
    HC_LANES_PICK(hc_dream_chunk_mesh_make, query->field->simd)
    (mesh, piece->chunk, &pose, query->shading, terrain->ramps);
    list_faces(piece, &terrain->lists[index], mesh, terrain);
}

static const hc_dream_chunk *fetch(hc_dream_terrain *terrain, const hc_dream_terrain_query *query,
                                   hc_chunk_address address, const hc_dream_chunk *parent) {
    const hc_dream_chunk_source source = {.field = query->field, .parent = parent};
    return hc_chunk_cache_fetch(terrain->chunks, address, &query->field->relief, &source);
}

/* Whether a chunk could show, whatever its heights turn out to be. Only then is it made. */
static bool may_show(const hc_dream_terrain_query *query, hc_chunk_address address) {
    const float tallest = TALLEST * hc_dream_summit(query->field);
    return distance_to(query, address) < query->distance &&
           in_sight(query, box_of(query, address, 0, 0, HC_DREAM_CELLS, -tallest, tallest));
}

/* Hands each quarter that is in range of the next finer LOD to that child, and keeps the others. */
static void visit(hc_dream_terrain *terrain, const hc_dream_terrain_query *query,
                  hc_chunk_address address, const hc_dream_chunk *parent) {
    if (!may_show(query, address)) {
        return;
    }
    hc_dream_piece piece = {.chunk = fetch(terrain, query, address, parent),
                            .parent = parent,
                            .quarters = HC_DREAM_ALL_QUARTERS,
                            .distance = distance_to_middle(query, address)};
    for (int quarter = 0; quarter < 4 && address.level > 0; quarter++) {
        const hc_chunk_address child = {address.level - 1, 2 * address.x + quarter % 2,
                                        2 * address.z + quarter / 2};
        const float distance = distance_to(query, child);
        if (distance < terrain->ranges[child.level]) {
            piece.quarters &= ~(1u << quarter);
            visit(terrain, query, child, piece.chunk);
        } else if (child.level == HC_DREAM_WOODED_LEVEL && distance < HC_DREAM_WOODED_RANGE &&
                   may_show(query, child)) {
            piece.wooded[quarter] = fetch(terrain, query, child, piece.chunk);
        }
    }
    add_piece(terrain, query, piece);
}

/* The colours are piecewise linear in the tone. */
static void set_ramp(hc_dream_ramp *ramp, const hc_dream_stops *stops) {
    const float *tones = stops->tones;
    for (int tone = 0, stop = 1; tone < (int)HC_COUNT(ramp->colors); tone++) {
        while (stop < HC_DREAM_STOPS - 1 && (float)tone > tones[stop]) {
            stop++;
        }
        const float t = ((float)tone - tones[stop - 1]) / (tones[stop] - tones[stop - 1]);
        ramp->colors[tone] =
            hc_rgb_lerp(stops->colors[stop - 1], stops->colors[stop], hc_clampf(t, 0.0f, 1.0f));
    }
}

/* Only those of the lands in sight. */
static void set_ramps(hc_dream_terrain *terrain, const hc_dream_shading *shading) {
    bool set[HC_DREAM_LANDS] = {false};
    for (size_t i = 0; i < terrain->count; i++) {
        const hc_dream_chunk *chunk = terrain->pieces[i].chunk;
        for (int land = chunk->first_land; land <= chunk->last_land; land++) {
            const int place = land % HC_DREAM_LANDS;
            if (!set[place]) {
                set_ramp(&terrain->ramps[place], &shading->lands[place]);
                set[place] = true;
            }
        }
    }
}

void hc_dream_terrain_select(hc_dream_terrain *terrain, const hc_dream_terrain_query *query) {
    terrain->count = 0;
    set_ranges(terrain, query->detail > 0.0f ? query->detail : 1.0f);
    const hc_dream_point under = hc_dream_point_near(query->origin, query->eye.x, query->eye.z);
    const int64_t middle_i = hc_floor_divide(under.i, HC_DREAM_CELLS << TOP_LEVEL);
    const int64_t middle_j = hc_floor_divide(under.j, HC_DREAM_CELLS << TOP_LEVEL);
    for (int j = -REACH; j <= REACH; j++) {
        for (int i = -REACH; i <= REACH; i++) {
            visit(terrain, query, (hc_chunk_address){TOP_LEVEL, middle_i + i, middle_j + j}, NULL);
        }
    }
    set_ramps(terrain, query->shading);
    meshing work = {.terrain = terrain, .query = query};
    if (query->pool) {
        hc_pool_run(query->pool, terrain->count, mesh_piece, &work);
    }
    for (size_t i = 0; i < terrain->count && !query->pool; i++) {
        mesh_piece(&work, i, 0);
    }
}
