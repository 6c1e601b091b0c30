#include "worlds/sea/render/undergrowth.h"

#include "base/color.h"
#include "base/memory.h"
#include "geometry/noise.h"
#include "raster/effects.h"

enum {
    SPLITS = 4, /* of a cell of the terrain into small facets, each way */
    SIDE = SPLITS + 1,
    FACETS = 2 * SPLITS * SPLITS,
    PLANTS = 14, /* the most in a cell, of which only the first may be large */
    PLOTS = 36,  /* along the cache's side: more cells than the longest range spans */
    MOST_FACES = 24000
};

// clang-format off
/* In a picture of full detail, small things are seen out to `small_m`, the facets to `ground_m` and
 * large things to `large_m`. Each starts to go from `fading` of that. The facets lie `lift_m` over
 * the terrain. Wind leans a plant by `sway` of its height, every `gust_s`. */
static const struct {
    double gust_s;
    float small_m, ground_m, large_m, fading, lift_m, sway;
} NEAR = {.gust_s = 3.1, .small_m = 27.0f, .ground_m = 40.0f, .large_m = 64.0f, .fading = 0.55f,
          .lift_m = 0.015f, .sway = 0.1f};

typedef enum habitat { BEACH, DUNE, MEADOW, WOOD, CRAG, HABITATS } habitat;

/* Of each habitat: the two tints of its facets, and the chance in 100 of each kind of plant. */
static const struct {
    uint32_t tints[2];
    uint8_t chances[HC_SEA_PLANT_KINDS];
} HABITAT[HABITATS] = {
    /*                                   grass marram flower pebble shell star  fern bush stone log */
    [BEACH] =  {{0x50C8A878, 0x50F4E8C4}, {  0,    0,    0,    2,    4,    1,    0,   0,   2,    4}},
    [DUNE] =   {{0x70C8B480, 0x70DCD49C}, {  0,   26,    1,    2,    1,    0,    8,   5,   4,    3}},
    [MEADOW] = {{0x70488C40, 0x7098BC54}, { 62,    4,    9,    1,    0,    0,   20,  16,   6,    0}},
    [WOOD] =   {{0x70307448, 0x70689C48}, { 48,    0,    3,    2,    0,    0,   56,  22,   6,    0}},
    [CRAG] =   {{0x68606468, 0x58B8B0A0}, {  0,    5,    0,    9,    0,    0,    0,   0,  22,    0}}};
// clang-format on

#define SHADE 0x80183C48u /* under the middle of a tree */

/* One cell of the terrain, as it is from close by. */
typedef struct hc_sea_plot {
    int point; /* of the grid, at its north-west corner; 0, which is at sea, before it is made */
    int count;
    struct plant {
        hc_vec3 foot;
        float cosine, sine; /* of its turn, times its size */
        float size;
        uint8_t kind, variant;
    } plants[PLANTS];
    hc_vec3 corners[SIDE * SIDE];
    uint32_t tints[FACETS];
} plot;

bool hc_sea_undergrowth_init(hc_sea_undergrowth *growth, hc_error *error) {
    bool ok = true;
    for (int i = 0; ok && i < HC_SEA_PLANT_KINDS * HC_SEA_PLANT_VARIANTS; i++) {
        hc_builder *model = &growth->models[i / HC_SEA_PLANT_VARIANTS][i % HC_SEA_PLANT_VARIANTS];
        hc_sea_plant_build(model, (hc_sea_plant_kind)(i / HC_SEA_PLANT_VARIANTS),
                           i % HC_SEA_PLANT_VARIANTS);
        ok = hc_builder_ok(model, error);
    }
    hc_builder_reserve(&growth->plants, 3 * (size_t)MOST_FACES, MOST_FACES);
    hc_builder_reserve(&growth->ground, MOST_FACES, MOST_FACES);
    growth->plots = hc_allocate((size_t)PLOTS * PLOTS, sizeof(plot), error);
    return ok && growth->plots && hc_builder_ok(&growth->plants, error) &&
           hc_builder_ok(&growth->ground, error);
}

void hc_sea_undergrowth_release(hc_sea_undergrowth *growth) {
    for (int i = 0; i < HC_SEA_PLANT_KINDS * HC_SEA_PLANT_VARIANTS; i++) {
        hc_builder_release(&growth->models[i / HC_SEA_PLANT_VARIANTS][i % HC_SEA_PLANT_VARIANTS]);
    }
    hc_builder_release(&growth->plants);
    hc_builder_release(&growth->ground);
    free(growth->plots);
}

/* Making a plot ------------------------------------------------------------------------------ */

/* What the parts of one plot share. */
typedef struct site {
    const hc_sea_sim *sim;
    hc_random random;
    float slope, cover;
    hc_trunk crowns[9]; /* of the trees round it, at the ground */
    int crown_count;
} site;

/* The bands follow those of hc_sea_strata, with edges made ragged at random. */
static habitat habitat_at(site *s, hc_vec3 at) {
    const float peak_m = s->sim->settings->land_height;
    const float ragged = hc_random_range(&s->random, 0.88f, 1.12f);
    const float height = at.y * ragged;
    if (height < 1.25f + 0.017f * peak_m) {
        return height < 0.8f + 0.008f * peak_m ? BEACH : DUNE;
    }
    if (s->slope * ragged > 1.25f || height > 2.0f + 0.8f * peak_m) {
        return CRAG;
    }
    return s->cover * ragged > 0.6f ? WOOD : MEADOW;
}

/* Each facet is tinted by a smooth noise and a little at random, and is darker under a tree. */
static uint32_t tint_at(site *s, hc_vec3 at) {
    const hc_noise patches = {.seed = s->sim->terrain.seed + 2, .frequency = 0.22, .octaves = 1};
    const uint32_t *tints = HABITAT[habitat_at(s, at)].tints;
    const float grain = hc_random_range(&s->random, -0.3f, 0.3f);
    const uint32_t tint = hc_color_lerp(tints[0], tints[1],
                                        0.5f + grain + 0.45f * hc_noise2_at(&patches, at.x, at.z));
    float shade = 0.0f;
    for (int i = 0; i < s->crown_count; i++) {
        const float out = hc_sea_level_distance(s->crowns[i].centre, at) / s->crowns[i].radius;
        shade = hc_maxf(shade, hc_smoothstepf(1.0f, 0.55f, out + 0.5f * grain));
    }
    const uint32_t shaded = hc_color_lerp(tint, SHADE, 0.8f * shade);
    return hc_color_with_alpha(shaded,
                               (float)(shaded >> 24) / 255.0f * hc_smoothstepf(0.1f, 0.4f, at.y));
}

/* The corners stray, so that the facets show no grid. Those on an edge of the terrain stray only
 * along it, which keeps every facet in the plane of one of the terrain's own. */
static hc_vec3 corner_of(const hc_sea_terrain *terrain, int point, int x, int z) {
    const bool nw_se = hc_sea_splits_nw_se(point % HC_SEA_SIDE, point / HC_SEA_SIDE);
    const hc_vec3 at = hc_v3_add_scaled(hc_sea_grid_point(point), hc_v3((float)x, 0, (float)z),
                                        HC_SEA_CELL_M / SPLITS);
    hc_random random = {hc_hash2(terrain->seed, (int64_t)at.x, (int64_t)at.z)};
    const float east = hc_random_range(&random, -0.3f, 0.3f);
    float south = hc_random_range(&random, -0.3f, 0.3f);
    if (x == (nw_se ? z : SPLITS - z)) {
        south = nw_se ? east : -east;
    }
    hc_vec3 corner = {at.x + (x % SPLITS ? east : 0.0f), 0.0f, at.z + (z % SPLITS ? south : 0.0f)};
    corner.y = hc_sea_ground_height(terrain, corner) + NEAR.lift_m;
    return corner;
}

/* The three corners of a facet. A cell's small squares are split the same way as it is. */
static void corners_of(int point, int facet, uint32_t corners[3]) {
    static const uint32_t OFFSETS[2][2][3] = {{{0, SIDE, 1}, {SIDE + 1, 1, SIDE}},
                                              {{SIDE, SIDE + 1, 0}, {1, 0, SIDE + 1}}};
    const bool nw_se = hc_sea_splits_nw_se(point % HC_SEA_SIDE, point / HC_SEA_SIDE);
    for (int i = 0; i < 3; i++) {
        corners[i] = (uint32_t)(facet / 2 / SPLITS * SIDE + facet / 2 % SPLITS) +
                     OFFSETS[nw_se][facet % 2][i];
    }
}

static void sow(plot *p, site *s, bool large) {
    hc_vec3 at = hc_sea_grid_point(p->point);
    at.x += hc_random_range(&s->random, 0.0f, HC_SEA_CELL_M);
    at.z += hc_random_range(&s->random, 0.0f, HC_SEA_CELL_M);
    at.y = hc_sea_ground_height(&s->sim->terrain, at);
    const uint8_t *chances = HABITAT[habitat_at(s, at)].chances;
    const float size = hc_random_range(&s->random, 0.7f, 1.3f);
    const float turn = hc_random_range(&s->random, 0.0f, HC_TAU_F);
    const uint8_t variant = (uint8_t)hc_random_below(&s->random, HC_SEA_PLANT_VARIANTS);
    const int end = large ? HC_SEA_PLANT_KINDS : HC_SEA_PLANT_FERN;
    int kind = large ? HC_SEA_PLANT_FERN : 0;
    for (int lot = (int)hc_random_below(&s->random, 100); kind < end && lot >= chances[kind];
         kind++) {
        lot -= chances[kind];
    }
    if (kind < end && at.y > 0.12f) {
        p->plants[p->count++] = (struct plant){.foot = at,
                                               .cosine = size * hc_cosf(turn),
                                               .sine = size * hc_sinf(turn),
                                               .size = size,
                                               .kind = (uint8_t)kind,
                                               .variant = variant};
    }
}

static void make_plot(plot *p, const hc_sea_sim *sim, int point) {
    const hc_vec3 corner = hc_sea_grid_point(point);
    const hc_vec3 middle = hc_v3_add_scaled(corner, hc_v3(1, 0, 1), HC_SEA_CELL_M / 2.0f);
    site s = {.sim = sim,
              .random = {hc_hash2(sim->terrain.seed, point, 8)},
              .slope = hc_v3_length(hc_sea_ground_slope(&sim->terrain, middle, 2.0f)),
              .cover = hc_sea_tree_cover(&sim->terrain, middle)};
    for (int i = 0; i < 9; i++) {
        const int row = i / 3;
        const hc_vec3 cells = {(float)(i % 3 - 1), 0.0f, (float)(row - 1)};
        hc_tree tree;
        if (hc_sea_tree_in(&sim->land, hc_v3_add_scaled(corner, cells, HC_SEA_CELL_M), &tree)) {
            s.crowns[s.crown_count] = hc_tree_trunk(&tree, 0.25f * tree.height);
            s.crowns[s.crown_count++].radius = 0.33f * tree.height;
        }
    }
    *p = (plot){.point = point};
    for (int i = 0; i < SIDE * SIDE; i++) {
        p->corners[i] = corner_of(&sim->terrain, point, i % SIDE, i / SIDE);
    }
    for (int i = 0; i < FACETS; i++) {
        uint32_t c[3];
        corners_of(point, i, c);
        const hc_vec3 edge = hc_v3_lerp(p->corners[c[1]], p->corners[c[2]], 0.5f);
        p->tints[i] = tint_at(&s, hc_v3_lerp(p->corners[c[0]], edge, 2.0f / 3.0f));
    }
    for (int i = 0; i < PLANTS; i++) {
        sow(p, &s, i == 0);
    }
}

/* Drawing ------------------------------------------------------------------------------------ */

/* `away` is the distance over the range. */
static float presence(float away) {
    return hc_smoothstepf(1.0f, NEAR.fading, away);
}

static void add_facets(hc_builder *mesh, const plot *p, float share) {
    const uint32_t first = (uint32_t)mesh->vertex_count;
    const uint32_t weight = hc_weight_of(share);
    for (int i = 0; i < SIDE * SIDE; i++) {
        hc_builder_vertex(mesh, p->corners[i]);
    }
    for (int i = 0; i < FACETS; i++) {
        const uint32_t alpha = (p->tints[i] >> 24) * weight >> 8;
        uint32_t c[3];
        corners_of(p->point, i, c);
        if (alpha) {
            hc_builder_face(mesh, first + c[0], first + c[1], first + c[2],
                            (p->tints[i] & ~HC_OPAQUE) | alpha << 24);
        }
    }
}

/* Turned, scaled about its foot, and sheared by the wind if it is thin. */
static void add_plant(hc_sea_undergrowth *growth, const struct plant *plant, float share,
                      float lean) {
    const hc_mesh model = hc_builder_mesh(&growth->models[plant->kind][plant->variant]);
    const bool thin = plant->kind <= HC_SEA_PLANT_FLOWERS || plant->kind == HC_SEA_PLANT_FERN;
    hc_mat4 place = hc_mat4_translation(plant->foot);
    place.m[0] = place.m[10] = share * plant->cosine;
    place.m[8] = share * plant->sine;
    place.m[2] = -place.m[8];
    place.m[5] = share * plant->size;
    place.m[4] = thin ? lean * place.m[5] : 0.0f;
    if (growth->plants.face_count + model.face_count <= MOST_FACES) {
        hc_builder_append(&growth->plants, &model, &place);
    }
}

/* `metres` is the distance, stretched in a small picture. */
static void add_plot(hc_sea_undergrowth *growth, const plot *p, float metres, float lean) {
    const float small = presence(metres / NEAR.small_m);
    if (metres < NEAR.ground_m) {
        add_facets(&growth->ground, p, presence(metres / NEAR.ground_m));
    }
    for (int i = 0; i < p->count; i++) {
        const bool large = p->plants[i].kind >= HC_SEA_PLANT_FERN;
        if (large || small > 0.0f) {
            add_plant(growth, &p->plants[i], large ? presence(metres / NEAR.large_m) : small, lean);
        }
    }
}

static int cell_at(float metres) {
    return hc_clampi(hc_floor_int((metres + HC_SEA_HALF_M) / HC_SEA_CELL_M), 0, HC_SEA_CELLS - 1);
}

void hc_sea_undergrowth_draw(hc_sea_undergrowth *growth, const hc_sea_sim *sim, const hc_view *view,
                             const hc_camera_matrices *matrices) {
    const float detail = hc_detail(view->height);
    const float range = NEAR.large_m * detail;
    const hc_vec3 eye = matrices->eye;
    const float gust = HC_TAU_F * hc_tick_phase(sim->tick, NEAR.gust_s);
    hc_builder_clear(&growth->plants);
    hc_builder_clear(&growth->ground);
    for (int row = cell_at(eye.z - range); row <= cell_at(eye.z + range); row++) {
        const float lean = NEAR.sway * hc_sinf(gust + 0.9f * (float)row);
        for (int column = cell_at(eye.x - range); column <= cell_at(eye.x + range); column++) {
            const int point = row * HC_SEA_SIDE + column;
            const float *north = sim->terrain.after + point;
            const float *south = north + HC_SEA_SIDE;
            if (hc_maxf(hc_maxf(north[0], north[1]), hc_maxf(south[0], south[1])) <= 0.0f) {
                continue;
            }
            const hc_vec3 middle = {hc_sea_grid_m(column) + HC_SEA_CELL_M / 2.0f,
                                    (north[0] + south[1]) / 2.0f,
                                    hc_sea_grid_m(row) + HC_SEA_CELL_M / 2.0f};
            const float distance = hc_v3_length(hc_v3_sub(middle, eye));
            const float radius =
                HC_SEA_CELL_M + fabsf(north[0] - south[1]) + fabsf(north[1] - south[0]);
            if (distance < range && hc_frustum_sees_sphere(&matrices->frustum, middle, radius)) {
                plot *p = &growth->plots[row % PLOTS * PLOTS + column % PLOTS];
                if (p->point != point) {
                    make_plot(p, sim, point);
                }
                add_plot(growth, p, distance / detail, lean);
            }
        }
    }
    const hc_mesh plants = hc_builder_mesh(&growth->plants);
    const hc_mesh ground = hc_builder_mesh(&growth->ground);
    hc_draw_mesh_as(view->renderer, "undergrowth", 0, &plants, &(hc_draw_desc){.two_sided = true});
    hc_draw_mesh_as(view->renderer, "ground", 0, &ground, &(hc_draw_desc){.blend = HC_BLEND_ALPHA});
}
