#include "worlds/sea/render/terrain_mesh.h"

#include "base/color.h"
#include "base/memory.h"
#include "raster/effects.h"
#include "worlds/sea/render/woods.h"

enum {
    CELLS = 16, /* along a chunk's side */
    SIDE = CELLS + 1,
    FACES = 2 * CELLS * CELLS,
    COARSE_FACES = FACES / 4,
    CHUNKS = HC_SEA_CELLS / CELLS,
    SHADES = 1024
};

#define CHUNK_M (CELLS * HC_SEA_CELL_M)
#define SHADES_PER_M 4.0f
#define LOWEST_SHADE_M (-32.0f)
#define TREE_REACH_M 16.0f
#define MIRRORED_TREES_M 260.0f
#define ROCK 0xFF8C8888u
#define MEADOW 0xFF88A84Cu

/* The ground's colours by height: metres, plus a share of the land's greatest height. */
static const struct {
    float metres, share;
    uint32_t color;
} STRATA[] = {{-32, 0, 0xFF5C8890},   {-8, 0, 0xFFA8B8A0},        {-1, 0, 0xFFD0C8A8},
              {0.3f, 0, 0xFFDCCCAC},  {0.9f, 0.008f, 0xFFD4BC94}, {1.4f, 0.022f, 0xFF70A04C},
              {2, 0.12f, 0xFF3C8448}, {2, 0.45f, 0xFF2C704C},     {2, 0.68f, 0xFF588458},
              {2, 0.85f, 0xFF989484}, {2, 1.0f, 0xFFD0D0D0}};

typedef struct chunk {
    float low[2], high[2]; /* before, and after */
    float progress;        /* what the mesh was made for */
    float positions[SIDE * SIDE * 3];
    uint32_t colors[FACES + COARSE_FACES];
    float growth; /* what the trees were planted for */
    hc_builder trees;
} chunk;

struct hc_sea_terrain_mesh {
    const hc_sea_terrain *terrain;
    hc_sea_woods woods;
    uint32_t shades[SHADES];
    uint32_t indices[(FACES + COARSE_FACES) * 3];
    uint8_t meadows[HC_SEA_POINTS]; /* a weight for each point */
    chunk chunks[CHUNKS * CHUNKS];
};

static int first_point(int index) {
    return index / CHUNKS * CELLS * HC_SEA_SIDE + index % CHUNKS * CELLS;
}

static hc_vec3 corner_of(int index) {
    return hc_v3(hc_sea_grid_m(index % CHUNKS * CELLS), 0, hc_sea_grid_m(index / CHUNKS * CELLS));
}

static void fill_indices(uint32_t *indices, int step) {
    for (int row = 0; row < CELLS; row += step) {
        for (int column = 0; column < CELLS; column += step, indices += 6) {
            const uint32_t nw = (uint32_t)(row * SIDE + column);
            const uint32_t ne = nw + (uint32_t)step;
            const uint32_t sw = nw + (uint32_t)(step * SIDE);
            const uint32_t se = sw + (uint32_t)step;
            /* Each face starts at its right angle. */
            const uint32_t falling[] = {sw, se, nw, ne, nw, se};
            const uint32_t rising[] = {nw, sw, ne, se, ne, sw};
            memcpy(indices, hc_sea_splits_nw_se(column / step, row / step) ? falling : rising,
                   sizeof rising);
        }
    }
}

static void fill_shades(uint32_t *shades, float land_height_m) {
    for (int i = 0; i < SHADES; i++) {
        const float height = LOWEST_SHADE_M + ((float)i + 0.5f) / SHADES_PER_M;
        shades[i] = STRATA[0].color;
        for (size_t s = 1; s < HC_COUNT(STRATA); s++) {
            const float from = STRATA[s - 1].metres + STRATA[s - 1].share * land_height_m;
            const float to = STRATA[s].metres + STRATA[s].share * land_height_m;
            shades[i] = hc_color_lerp(shades[i], STRATA[s].color, (height - from) / (to - from));
        }
    }
}

static void fill_meadows(hc_sea_terrain_mesh *mesher) {
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        if (mesher->terrain->after[i] > 0.0f) {
            const float cover = hc_sea_woods_cover(&mesher->woods, hc_sea_grid_m(i % HC_SEA_SIDE),
                                                   hc_sea_grid_m(i / HC_SEA_SIDE));
            mesher->meadows[i] = (uint8_t)(130.0f * (1.0f - cover));
        }
    }
}

static void measure(chunk *c, const hc_sea_terrain *terrain, int first) {
    for (int when = 0; when < 2; when++) {
        const float *heights = (when ? terrain->after : terrain->before) + first;
        c->low[when] = c->high[when] = heights[0];
        for (int i = 0; i < SIDE * SIDE; i++) {
            const float height = heights[i / SIDE * HC_SEA_SIDE + i % SIDE];
            c->low[when] = hc_minf(c->low[when], height);
            c->high[when] = hc_maxf(c->high[when], height);
        }
    }
}

/* After the first planting, which is of every tree, the builder has all the room it needs. */
static void grow_trees(hc_sea_terrain_mesh *mesher, int index, float growth) {
    chunk *c = &mesher->chunks[index];
    if (c->growth != growth && c->high[1] > 0.0f) {
        c->growth = growth;
        hc_builder_clear(&c->trees);
        hc_sea_woods_plant(&mesher->woods, &c->trees, corner_of(index), CHUNK_M, growth);
    }
}

hc_sea_terrain_mesh *hc_sea_terrain_mesh_create(const hc_sea_terrain *terrain,
                                                const hc_sea_settings *settings, hc_error *error) {
    hc_sea_terrain_mesh *mesher = hc_allocate(1, sizeof *mesher, error);
    bool ok = mesher && hc_sea_woods_start(&mesher->woods, terrain, settings, error);
    if (ok) {
        mesher->terrain = terrain;
        fill_indices(mesher->indices, 1);
        fill_indices(mesher->indices + FACES * 3, 2);
        fill_shades(mesher->shades, settings->land_height);
        fill_meadows(mesher);
    }
    for (int i = 0; ok && i < CHUNKS * CHUNKS; i++) {
        mesher->chunks[i].progress = -1.0f;
        measure(&mesher->chunks[i], terrain, first_point(i));
        grow_trees(mesher, i, 1.0f);
        ok = hc_builder_ok(&mesher->chunks[i].trees, error);
    }
    if (!ok) {
        hc_sea_terrain_mesh_destroy(mesher);
        return NULL;
    }
    return mesher;
}

void hc_sea_terrain_mesh_destroy(hc_sea_terrain_mesh *mesher) {
    if (mesher) {
        for (int i = 0; i < CHUNKS * CHUNKS; i++) {
            hc_builder_release(&mesher->chunks[i].trees);
        }
        hc_sea_woods_release(&mesher->woods);
        free(mesher);
    }
}

static uint32_t paint(const hc_sea_terrain_mesh *mesher, const chunk *c, int first, int face) {
    const uint32_t *corners = mesher->indices + face * 3;
    const float a = c->positions[corners[0] * 3 + 1];
    const float rise_b = c->positions[corners[1] * 3 + 1] - a;
    const float rise_c = c->positions[corners[2] * 3 + 1] - a;
    const float height = a + (rise_b + rise_c) * (1.0f / 3.0f);
    uint32_t color =
        mesher->shades[(int)hc_clampf((height - LOWEST_SHADE_M) * SHADES_PER_M, 0, SHADES - 1)];
    if (height > 3.0f) {
        const int point = first + (int)(corners[0] / SIDE * HC_SEA_SIDE + corners[0] % SIDE);
        const float leg = face < FACES ? HC_SEA_CELL_M : 2.0f * HC_SEA_CELL_M;
        const float steepness = (rise_b * rise_b + rise_c * rise_c) / (leg * leg);
        color = hc_color_mix(color, MEADOW, mesher->meadows[point]);
        color = hc_color_lerp(color, ROCK, 0.9f * (steepness - 1.1f));
    }
    const uint32_t mottle = (uint32_t)(first * 613 + face) * 0x9E3779B1u;
    return hc_color_mix(color, 0xFF405030u, (mottle ^ mottle >> 15) * 0x85EBCA6Bu >> 28);
}

static hc_mesh mesh_of(hc_sea_terrain_mesh *mesher, int index,
                       const hc_sea_terrain_mesh_desc *desc) {
    chunk *c = &mesher->chunks[index];
    if (c->progress != desc->progress) {
        const int first = first_point(index);
        const hc_vec3 corner = corner_of(index);
        c->progress = desc->progress;
        for (int i = 0; i < SIDE * SIDE; i++) {
            const int row = i / SIDE;
            const int point = first + row * HC_SEA_SIDE + i % SIDE;
            const hc_vec3 offset = {(float)(i % SIDE) * HC_SEA_CELL_M,
                                    hc_lerpf(mesher->terrain->after[point],
                                             mesher->terrain->before[point], 1.0f - c->progress),
                                    (float)row * HC_SEA_CELL_M};
            hc_v3_store(c->positions + i * 3, hc_v3_add(corner, offset));
        }
        for (int face = 0; face < FACES + COARSE_FACES; face++) {
            c->colors[face] = paint(mesher, c, first, face);
        }
    }
    const int skipped = desc->coarse ? FACES : 0;
    return (hc_mesh){c->positions, (size_t)SIDE * SIDE, mesher->indices + skipped * 3,
                     c->colors + skipped, desc->coarse ? COARSE_FACES : FACES};
}

static void draw_chunk(hc_sea_terrain_mesh *mesher, int index, const hc_view *view,
                       const hc_camera_matrices *matrices, const hc_sea_terrain_mesh_desc *desc) {
    const chunk *c = &mesher->chunks[index];
    const float high = hc_lerpf(c->high[0], c->high[1], desc->progress);
    const float margin = c->trees.face_count ? TREE_REACH_M : 0.0f;
    const hc_vec3 corner = corner_of(index);
    const hc_vec3 low = {corner.x - margin / 2, hc_lerpf(c->low[0], c->low[1], desc->progress),
                         corner.z - margin / 2};
    const hc_vec3 top = {low.x + CHUNK_M + margin, high + margin, low.z + CHUNK_M + margin};
    if (high < desc->lowest_m || !hc_frustum_sees_box(&matrices->frustum, low, top)) {
        return;
    }
    /* Only the nearer trees along the beach are large enough to see in a reflection. */
    const float distance = hc_v3_length(hc_v3_sub(hc_v3_lerp(low, top, 0.5f), matrices->eye));
    const bool mirrored = c->low[1] < 3.0f && distance < MIRRORED_TREES_M;
    if (desc->growth > 0.0f && margin > 0.0f && (!desc->coarse || mirrored)) {
        grow_trees(mesher, index, desc->growth);
        const hc_mesh trees = hc_builder_mesh(&c->trees);
        hc_draw_mesh_as(view->renderer, "trees", (uint64_t)index, &trees, NULL);
    }
    const hc_mesh mesh = mesh_of(mesher, index, desc);
    hc_draw_mesh_as(view->renderer, "terrain", (uint64_t)index, &mesh, NULL);
}

/* The nth chunk along an axis, going outwards from the eye's one way and then the other. */
static int outwards(float eye, int n) {
    const int own = (int)hc_clampf((eye + HC_SEA_HALF_M) / CHUNK_M, 0, CHUNKS - 1);
    return own + n < CHUNKS ? own + n : CHUNKS - 1 - n;
}

void hc_sea_terrain_mesh_draw(hc_sea_terrain_mesh *mesher, const hc_view *view,
                              const hc_camera_matrices *matrices,
                              const hc_sea_terrain_mesh_desc *desc) {
    for (int i = 0; i < CHUNKS * CHUNKS; i++) {
        const int index =
            outwards(matrices->eye.z, i / CHUNKS) * CHUNKS + outwards(matrices->eye.x, i % CHUNKS);
        draw_chunk(mesher, index, view, matrices, desc);
    }
}

bool hc_sea_terrain_mesh_export(hc_sea_terrain_mesh *mesher, const hc_sea_terrain_mesh_desc *desc,
                                const hc_geometry_sink *sink, hc_error *error) {
    bool ok = true;
    for (int i = 0; ok && i < CHUNKS * CHUNKS; i++) {
        const hc_mesh mesh = mesh_of(mesher, i, desc);
        ok = sink->mesh(sink->context, &mesh, error);
        if (ok && desc->growth > 0.0f && mesher->chunks[i].trees.face_count) {
            grow_trees(mesher, i, desc->growth);
            const hc_mesh trees = hc_builder_mesh(&mesher->chunks[i].trees);
            ok = sink->mesh(sink->context, &trees, error);
        }
    }
    return ok;
}
