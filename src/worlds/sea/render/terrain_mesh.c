#include "worlds/sea/render/terrain_mesh.h"

#include "base/color.h"
#include "base/memory.h"
#include "raster/effects.h"
#include "worlds/sea/art/palette.h"
#include "worlds/sea/render/woods.h"

enum {
    CELLS = 16, /* along a chunk's side */
    SIDE = CELLS + 1,
    POINTS = SIDE * SIDE,
    FACES = 2 * CELLS * CELLS,
    LEVELS = 4, /* of detail: each takes every other point of the one before */
    SEAMS = 16, /* a bit for each side of a chunk whose neighbour is a level coarser */
    /* Each level is about a quarter of the last, and they are stored one after another. */
    ALL_POINTS = POINTS + 9 * 9 + 5 * 5 + 3 * 3,
    ALL_FACES = FACES + FACES / 4 + FACES / 16 + FACES / 64,
    CHUNKS = HC_SEA_CELLS / CELLS, /* along the terrain's side */
    SHADES = 1024                  /* in the table of colours by height */
};

#define CHUNK_M (CELLS * HC_SEA_CELL_M)
#define HALF_DIAGONAL 0.7072f /* of a square whose side is 1 */
#define SHADES_PER_M 4.0f
#define LOWEST_SHADE_M (-32.0f)
#define BEACH_TOP_M 3.0f    /* below this there is neither meadow nor bare rock */
#define TREE_REACH_M 16.0f  /* what trees add to a chunk's height, and to its width */
#define FINEST_CELL_PX 2.2f /* cells that look smaller than this give way to the next level */
#define MIRRORED_TREES_M 260.0f

static const int FIRST_POINT[LEVELS] = {0, POINTS, POINTS + 9 * 9, POINTS + 9 * 9 + 5 * 5};
static const int FIRST_FACE[LEVELS] = {0, FACES, FACES + FACES / 4, FACES + FACES / 4 + FACES / 16};

/* West, east, north and south: the order of a seam's bits. */
static const struct { int x, z; } SIDES[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

/* There is one for every part of the terrain, so none is ever evicted. Its meshes are made again
 * only while the opening changes them. */
typedef struct chunk {
    float low[2], high[2]; /* its heights before the tectonics, and after */
    struct surface {
        float progress;   /* what it was made for; -1 until it is made */
        float tops[SIDE]; /* the greatest height in each row of points */
        uint32_t colored; /* a bit for each row of cells whose colours are made */
    } surfaces[LEVELS];
    float positions[ALL_POINTS * 3];
    uint32_t colors[ALL_FACES];
    hc_sea_grove grove;
} chunk;

struct hc_sea_terrain_mesh {
    const hc_sea_terrain *terrain;
    uint32_t shades[SHADES];
    uint32_t indices[SEAMS][ALL_FACES * 3]; /* the same for every chunk */
    uint8_t meadows[HC_SEA_POINTS];         /* the weight of the meadow's colour at each point */
    hc_sea_woods woods;
    chunk chunks[CHUNKS * CHUNKS];
};

/* The point of the terrain's grid that is a chunk's vertex. Vertex 0 is its north-west corner. */
static int grid_index(int index, int vertex) {
    const int row = index / CHUNKS * CELLS + vertex / SIDE;
    return row * HC_SEA_SIDE + index % CHUNKS * CELLS + vertex % SIDE;
}

/* The surface -------------------------------------------------------------------------------- */

/* A face starts at its right angle, so the rises along its two legs make up its gradient. */
static uint32_t face_color(const hc_sea_terrain_mesh *mesh, int index, int level, int face,
                           uint32_t meadow) {
    const uint32_t *corners = mesh->indices[0] + face * 3;
    const float *positions = mesh->chunks[index].positions + FIRST_POINT[level] * 3;
    const float a = positions[corners[0] * 3 + 1];
    const float rise_b = positions[corners[1] * 3 + 1] - a;
    const float rise_c = positions[corners[2] * 3 + 1] - a;
    const float height = a + (rise_b + rise_c) * (1.0f / 3.0f);
    uint32_t color =
        mesh->shades[(int)hc_clampf((height - LOWEST_SHADE_M) * SHADES_PER_M, 0, SHADES - 1)];
    if (height > BEACH_TOP_M) {
        const float leg = HC_SEA_CELL_M * (float)(1 << level);
        const float slope_squared = (rise_b * rise_b + rise_c * rise_c) / (leg * leg);
        color = hc_color_mix(color, HC_SEA_MEADOW, meadow);
        color = hc_color_lerp(color, HC_SEA_ROCK, 0.9f * (slope_squared - 1.1f)); /* 46 to 56 deg */
    }
    return color;
}

/* A cheap multiply-xorshift hash, by 2^32 over the golden ratio and one of MurmurHash3's constants.
 * Its top four bits are a weight of up to 15 in 256. */
static uint32_t mottled(uint32_t color, uint32_t key) {
    const uint32_t mottle = key * 0x9E3779B1u;
    return hc_color_mix(color, HC_SEA_MOTTLE, (mottle ^ mottle >> 15) * 0x85EBCA6Bu >> 28);
}

static void color_row(hc_sea_terrain_mesh *mesh, int index, int level, int row) {
    const int cells = CELLS >> level;
    const int west = grid_index(index, (row << level) * SIDE);
    for (int i = 0; i < 2 * cells; i++) {
        const int face = FIRST_FACE[level] + 2 * cells * row + i;
        const uint32_t color =
            face_color(mesh, index, level, face, mesh->meadows[west + (i / 2 << level)]);
        mesh->chunks[index].colors[face] = mottled(color, (uint32_t)(west * 613 + face));
    }
}

/* Heights are blended back from the finished terrain, so that at a progress of 1 they are exact. */
static void raise_points(hc_sea_terrain_mesh *mesh, int index, int level, float progress) {
    const hc_sea_terrain *terrain = mesh->terrain;
    struct surface *surface = &mesh->chunks[index].surfaces[level];
    float *position = mesh->chunks[index].positions + FIRST_POINT[level] * 3;
    *surface = (struct surface){.progress = progress};
    for (int row = 0; row <= CELLS; row += 1 << level) {
        const int first = grid_index(index, row * SIDE);
        const hc_vec3 west = hc_sea_grid_point(first);
        float top = -FLT_MAX;
        for (int column = 0; column <= CELLS; column += 1 << level, position += 3) {
            const float y = hc_lerpf(terrain->after[first + column],
                                     terrain->before[first + column], 1.0f - progress);
            hc_v3_store(position, hc_v3(west.x + HC_SEA_CELL_M * (float)column, y, west.z));
            top = hc_maxf(top, y);
        }
        surface->tops[row >> level] = top;
    }
}

/* A seam may stretch a row of cells to the points before it. */
static bool row_reaches(const struct surface *surface, int row, float lowest_m) {
    return hc_maxf(surface->tops[row & ~1], hc_maxf(surface->tops[row], surface->tops[row + 1])) >=
           lowest_m;
}

/* Rows of cells at either end that lie wholly under `lowest_m` are left out. */
static hc_mesh surface_of(hc_sea_terrain_mesh *mesh, int index, float progress, int level,
                          int seams, float lowest_m) {
    chunk *c = &mesh->chunks[index];
    struct surface *surface = &c->surfaces[level];
    if (surface->progress != progress) {
        raise_points(mesh, index, level, progress);
    }
    const int cells = CELLS >> level;
    int from = 0;
    int to = cells;
    while (from < to && !row_reaches(surface, from, lowest_m)) {
        from++;
    }
    while (from < to && !row_reaches(surface, to - 1, lowest_m)) {
        to--;
    }
    for (int row = from; row < to; row++) {
        if (!(surface->colored >> row & 1)) {
            surface->colored |= 1u << row;
            color_row(mesh, index, level, row);
        }
    }
    const int first = FIRST_FACE[level] + 2 * cells * from;
    return (hc_mesh){.positions = c->positions + FIRST_POINT[level] * 3,
                     .vertex_count = (size_t)(cells + 1) * (size_t)(to + 1),
                     .indices = mesh->indices[seams] + first * 3,
                     .face_colors = c->colors + first,
                     .face_count = 2 * (size_t)cells * (size_t)(to - from)};
}

const uint32_t *hc_sea_terrain_mesh_colors(hc_sea_terrain_mesh *mesh, int point) {
    const int row = point / HC_SEA_SIDE;
    const int column = point % HC_SEA_SIDE;
    const hc_mesh surface =
        surface_of(mesh, row / CELLS * CHUNKS + column / CELLS, 1.0f, 0, 0, -FLT_MAX);
    return surface.face_colors + 2 * (row % CELLS * CELLS + column % CELLS);
}

/* Creating ----------------------------------------------------------------------------------- */

/* Along a seam every odd point is moved onto the one before it. That leaves just the coarser
 * neighbour's edges, so no crack opens between the two. */
static uint32_t stitched(int column, int row, int cells, int seams) {
    const bool down = (column == 0 && seams & 1) || (column == cells && seams & 2);
    const bool across = (row == 0 && seams & 4) || (row == cells && seams & 8);
    return (uint32_t)((down ? row & ~1 : row) * (cells + 1) + (across ? column & ~1 : column));
}

static void fill_indices(uint32_t *indices, int cells, int seams) {
    for (int row = 0; row < cells; row++) {
        for (int column = 0; column < cells; column++, indices += 6) {
            const uint32_t nw = stitched(column, row, cells, seams);
            const uint32_t ne = stitched(column + 1, row, cells, seams);
            const uint32_t sw = stitched(column, row + 1, cells, seams);
            const uint32_t se = stitched(column + 1, row + 1, cells, seams);
            /* Each face starts at its right angle. */
            const uint32_t falling[] = {sw, se, nw, ne, nw, se};
            const uint32_t rising[] = {nw, sw, ne, se, ne, sw};
            memcpy(indices, hc_sea_splits_nw_se(column, row) ? falling : rising, sizeof rising);
        }
    }
}

/* A look-up table of the strata's gradient. The blend is clamped, so a stratum that lies below the
 * height replaces the colour, and one that starts above it leaves the colour alone. */
static void fill_shades(uint32_t *shades, float land_height) {
    for (int i = 0; i < SHADES; i++) {
        const float height = LOWEST_SHADE_M + ((float)i + 0.5f) / SHADES_PER_M;
        shades[i] = hc_sea_strata[0].color;
        float from = hc_sea_strata[0].metres + hc_sea_strata[0].share * land_height;
        for (size_t s = 1; s < HC_COUNT(hc_sea_strata); s++) {
            const float to = hc_sea_strata[s].metres + hc_sea_strata[s].share * land_height;
            const float share = (height - from) / (to - from);
            shades[i] = hc_color_lerp(shades[i], hc_sea_strata[s].color, share);
            from = to;
        }
    }
}

/* Finds its bounds, and plants its trees. */
static bool start_chunk(hc_sea_terrain_mesh *mesh, int index, hc_error *error) {
    chunk *c = &mesh->chunks[index];
    for (int level = 0; level < LEVELS; level++) {
        c->surfaces[level].progress = -1.0f;
    }
    for (int when = 0; when < 2; when++) {
        const float *heights = when ? mesh->terrain->after : mesh->terrain->before;
        c->low[when] = c->high[when] = heights[grid_index(index, 0)];
        for (int i = 0; i < POINTS; i++) {
            c->low[when] = hc_minf(c->low[when], heights[grid_index(index, i)]);
            c->high[when] = hc_maxf(c->high[when], heights[grid_index(index, i)]);
        }
    }
    return c->high[1] <= 0.0f ||
           hc_sea_grove_init(&c->grove, &mesh->woods, grid_index(index, 0), CELLS, error);
}

static void fill_meadows(hc_sea_terrain_mesh *mesh) {
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        if (mesh->terrain->after[i] > 0.0f) {
            const float cover = hc_sea_tree_cover(mesh->terrain, hc_sea_grid_point(i));
            mesh->meadows[i] = (uint8_t)(130.0f * (1.0f - cover)); /* up to about half */
        }
    }
}

hc_sea_terrain_mesh *hc_sea_terrain_mesh_create(const hc_sea_sim *sim, hc_error *error) {
    hc_sea_terrain_mesh *mesh = hc_allocate(1, sizeof *mesh, error);
    if (!mesh) {
        return NULL;
    }
    mesh->terrain = &sim->terrain;
    const bool planned = hc_sea_woods_init(&mesh->woods, sim, error);
    for (int i = 0; i < SEAMS * LEVELS; i++) {
        fill_indices(mesh->indices[i / LEVELS] + FIRST_FACE[i % LEVELS] * 3, CELLS >> i % LEVELS,
                     i / LEVELS);
    }
    fill_shades(mesh->shades, sim->settings->land_height);
    fill_meadows(mesh);
    for (int i = 0; i < CHUNKS * CHUNKS; i++) {
        if (!planned || !start_chunk(mesh, i, error)) {
            hc_sea_terrain_mesh_destroy(mesh);
            return NULL;
        }
    }
    return mesh;
}

void hc_sea_terrain_mesh_destroy(hc_sea_terrain_mesh *mesh) {
    if (mesh) {
        for (int i = 0; i < CHUNKS * CHUNKS; i++) {
            hc_sea_grove_release(&mesh->chunks[i].grove);
        }
        hc_sea_woods_release(&mesh->woods);
        free(mesh);
    }
}

/* Drawing ------------------------------------------------------------------------------------ */

/* Geomipmapping: a chunk's level rises each time its distance doubles. The first step is at least a
 * chunk away, so neighbours differ by one level at most. A reflection never needs the finest. */
static int level_at(const hc_outdoors_pass *pass, hc_vec3 middle) {
    const float distance = hc_v3_length(hc_v3_sub(middle, pass->matrices->eye));
    const float first_m = hc_maxf(
        hc_sea_size_px(pass->view, pass->matrices, HC_SEA_CELL_M, FINEST_CELL_PX), 1.1f * CHUNK_M);
    int level = pass->mirrored ? 1 : 0;
    while (level + 1 < LEVELS && distance > first_m * (float)(1 << level)) {
        level++;
    }
    return level;
}

static void draw_surface(hc_sea_terrain_mesh *mesh, int index, float progress,
                         const hc_outdoors_pass *pass, float lowest_m) {
    /* Distances are measured at the height of the land under the eye, so that one who stands on a
     * peak has the finest level underfoot. */
    hc_vec3 middle = hc_sea_grid_point(grid_index(index, POINTS / 2));
    middle.y = hc_maxf(hc_sea_ground_height(mesh->terrain, pass->matrices->eye), 0.0f);
    const int level = level_at(pass, middle);
    int seams = 0;
    for (size_t i = 0; i < HC_COUNT(SIDES); i++) {
        const hc_vec3 way = {(float)SIDES[i].x, 0.0f, (float)SIDES[i].z};
        seams |= (level_at(pass, hc_v3_add_scaled(middle, way, CHUNK_M)) > level) << i;
    }
    const hc_mesh terrain = surface_of(mesh, index, progress, level, seams, lowest_m);
    hc_draw_mesh_as(pass->view->renderer, "terrain", (uint64_t)index, &terrain, NULL);
}

static void draw_chunk(hc_sea_terrain_mesh *mesh, int index, const hc_sea_shot *shot,
                       const hc_outdoors_pass *pass, float lowest_m) {
    chunk *c = &mesh->chunks[index];
    const float high = hc_lerpf(c->high[0], c->high[1], shot->progress);
    const float margin = hc_sea_grove_has_trees(&c->grove) ? TREE_REACH_M : 0.0f;
    const hc_vec3 corner = hc_sea_grid_point(grid_index(index, 0));
    const hc_vec3 low = {corner.x - margin / 2, hc_lerpf(c->low[0], c->low[1], shot->progress),
                         corner.z - margin / 2};
    const hc_vec3 top = {low.x + CHUNK_M + margin, high + margin, low.z + CHUNK_M + margin};
    const hc_vec3 middle = hc_v3_lerp(low, top, 0.5f);
    if (high < lowest_m || !hc_frustum_sees_box(&pass->matrices->frustum, low, top) ||
        hc_sea_skyline_hides(shot->skyline, hc_v3(middle.x, top.y, middle.z),
                             HALF_DIAGONAL * (CHUNK_M + margin))) {
        return;
    }
    /* Only the nearer trees along the beach are large enough to see in a reflection. */
    const float distance = hc_v3_length(hc_v3_sub(middle, pass->matrices->eye));
    const bool reflected = c->low[1] < BEACH_TOP_M && distance < MIRRORED_TREES_M;
    if (shot->growth > 0.0f && margin > 0.0f && (!pass->mirrored || reflected)) {
        const float metre_px = hc_sea_size_px(pass->view, pass->matrices, 1.0f, distance);
        const hc_mesh trees =
            hc_sea_grove_seen(&c->grove, &mesh->woods, shot->growth, distance, metre_px);
        hc_draw_mesh_as(pass->view->renderer, "trees", (uint64_t)index, &trees, NULL);
    }
    if (!hc_sea_skyline_hides(shot->skyline, hc_v3(middle.x, high, middle.z),
                              HALF_DIAGONAL * CHUNK_M)) {
        draw_surface(mesh, index, shot->progress, pass, lowest_m);
    }
}

/* The nth chunk along an axis, going outwards from the eye's one way and then the other. Drawing
 * from front to back lets the depth test reject what is hidden. */
static int outwards(float eye, int n) {
    const int own = (int)hc_clampf((eye + HC_SEA_HALF_M) / CHUNK_M, 0, CHUNKS - 1);
    return own + n < CHUNKS ? own + n : CHUNKS - 1 - n;
}

/* A ray from a height h that lands at a depth d and a distance D has gone D d / (h + d) through the
 * water. The first metre is always kept, for the foam and the troughs of waves. */
static float lowest_seen(int index, hc_vec3 eye, float sight_m) {
    const hc_vec3 off = hc_v3_sub(hc_sea_grid_point(grid_index(index, POINTS / 2)), eye);
    const float nearest = hc_maxf(fabsf(off.x), fabsf(off.z)) - CHUNK_M / 2.0f;
    return nearest > sight_m ? -1.0f - sight_m * fabsf(eye.y) / (nearest - sight_m) : -FLT_MAX;
}

void hc_sea_terrain_mesh_draw(hc_sea_terrain_mesh *mesh, const hc_sea_shot *shot,
                              const hc_outdoors_pass *pass, float lowest_m, float sight_m) {
    const hc_vec3 eye = pass->matrices->eye;
    hc_sea_woods_look(&mesh->woods, &pass->matrices->frustum, shot->skyline);
    for (int i = 0; i < CHUNKS * CHUNKS; i++) {
        const int index = outwards(eye.z, i / CHUNKS) * CHUNKS + outwards(eye.x, i % CHUNKS);
        draw_chunk(mesh, index, shot, pass, hc_maxf(lowest_m, lowest_seen(index, eye, sight_m)));
    }
}

bool hc_sea_terrain_mesh_export(hc_sea_terrain_mesh *mesh, const hc_sea_shot *shot,
                                const hc_geometry_sink *sink, hc_error *error) {
    bool ok = true;
    for (int i = 0; ok && i < CHUNKS * CHUNKS; i++) {
        const hc_mesh terrain = surface_of(mesh, i, shot->progress, 0, 0, -FLT_MAX);
        ok = sink->mesh(sink->context, &terrain, error);
        if (ok && shot->growth > 0.0f && hc_sea_grove_has_trees(&mesh->chunks[i].grove)) {
            const hc_mesh trees = hc_sea_grove_mesh(&mesh->chunks[i].grove, shot->growth);
            ok = sink->mesh(sink->context, &trees, error);
        }
    }
    return ok;
}
