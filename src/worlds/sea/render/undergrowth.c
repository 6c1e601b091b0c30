#include "worlds/sea/render/undergrowth.h"

#include "base/color.h"
#include "base/memory.h"
#include "geometry/noise.h"
#include "raster/effects.h"

enum {
    SPLITS = 4, /* of a cell of the terrain into small facets, each way */
    SIDE = SPLITS + 1,
    FACETS = 2 * SPLITS * SPLITS,
    SOWN = 22,    /* chances of a plant in a cell */
    LARGE = 2,    /* of those, for large ones */
    COLLARS = 18, /* the most on a palm */
    PLANTS = SOWN + COLLARS + 2,
    PLOTS = 32,        /* along the cache's side: more cells than the longest range spans */
    MOST_FACES = 32000 /* in each of a frame's meshes */
};

#define SHEARED 1.3f    /* the most that leaning stretches a plant */
#define TALLEST_M 12.0f /* of the trees */

// clang-format off
/* In a picture of full detail, small things are seen out to `small_m`, the facets to `ground_m` and
 * large things to `large_m`. Each starts to go from `fading` of that. The facets lie `lift_m` over
 * the terrain. Wind leans a plant by `sway` of its height, every `gust_s`. */
static const struct {
    double gust_s;
    float small_m, ground_m, large_m, fading, lift_m, sway;
} NEAR = {.gust_s = 3.1, .small_m = 27.0f, .ground_m = 40.0f, .large_m = 56.0f, .fading = 0.55f,
          .lift_m = 0.015f, .sway = 0.1f};

typedef enum habitat { BEACH, DUNE, MEADOW, WOOD, CRAG, HABITATS } habitat;

/* Of each habitat: the two tints of its facets and that under a tree, and the chance in 100 of each
 * kind of plant. */
static const struct {
    uint32_t tints[2], shade;
    uint8_t chances[HC_SEA_PLANT_SOWN_KINDS];
} HABITAT[HABITATS] = {
    /*                                      grass marram flower pebble shell star fern bush stone log */
    [BEACH] =  {{0x60C8A878, 0x60F4E8C4}, 0x78887070, { 0,  0, 0, 2, 4, 1,  0,  0,  1, 3}},
    [DUNE] =   {{0x90C8B480, 0x90DCD49C}, 0x90787858, { 0, 22, 1, 1, 1, 0, 12,  6,  2, 2}},
    [MEADOW] = {{0x80488C40, 0x8098BC54}, 0xA0286840, {66,  3, 9, 1, 0, 0, 22, 14,  4, 0}},
    [WOOD] =   {{0x80307448, 0x80689C48}, 0xA01C5840, {56,  0, 4, 1, 0, 0, 56, 18,  4, 0}},
    [CRAG] =   {{0x68606468, 0x58B8B0A0}, 0x80484C58, { 0,  4, 0, 7, 0, 0,  0,  0, 14, 0}}};
// clang-format on

/* One cell of the terrain, as it is from close by. */
typedef struct hc_sea_plot {
    int point; /* of the grid, at its north-west corner; 0, which is at sea, before it is made */
    int count;
    float tree_m; /* the height of its tree, if it has one */
    struct plant {
        hc_vec3 foot;
        float cosine, sine; /* of its turn, times its size */
        float size;
        float lean_x, lean_z; /* for each metre of height */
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
        float *reach = &growth->reaches[i / HC_SEA_PLANT_VARIANTS];
        for (size_t v = 0; v < model->vertex_count; v++) {
            *reach = hc_maxf(*reach, hc_v3_length(hc_v3_load(model->positions + 3 * v)));
        }
    }
    hc_builder_reserve(&growth->leaves, 3 * (size_t)MOST_FACES, MOST_FACES);
    hc_builder_reserve(&growth->solids, 3 * (size_t)MOST_FACES, MOST_FACES);
    hc_builder_reserve(&growth->ground, MOST_FACES, MOST_FACES);
    growth->plots = hc_allocate((size_t)PLOTS * PLOTS, sizeof(plot), error);
    return ok && growth->plots && hc_builder_ok(&growth->leaves, error) &&
           hc_builder_ok(&growth->solids, error) && hc_builder_ok(&growth->ground, error);
}

void hc_sea_undergrowth_release(hc_sea_undergrowth *growth) {
    for (int i = 0; i < HC_SEA_PLANT_KINDS * HC_SEA_PLANT_VARIANTS; i++) {
        hc_builder_release(&growth->models[i / HC_SEA_PLANT_VARIANTS][i % HC_SEA_PLANT_VARIANTS]);
    }
    hc_builder_release(&growth->leaves);
    hc_builder_release(&growth->solids);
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
    const habitat here = habitat_at(s, at);
    const uint32_t *tints = HABITAT[here].tints;
    const float grain = hc_random_range(&s->random, -0.3f, 0.3f);
    const uint32_t tint = hc_color_lerp(tints[0], tints[1],
                                        0.5f + grain + 0.45f * hc_noise2_at(&patches, at.x, at.z));
    float shade = 0.0f;
    for (int i = 0; i < s->crown_count; i++) {
        const float out = hc_sea_level_distance(s->crowns[i].centre, at) / s->crowns[i].radius;
        shade = hc_maxf(shade, hc_smoothstepf(1.0f, 0.55f, out + 0.5f * grain));
    }
    const uint32_t shaded = hc_color_lerp(tint, HABITAT[here].shade, shade);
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

static void put(plot *p, site *s, int kind, hc_vec3 at, float size) {
    const float turn = hc_random_range(&s->random, 0.0f, HC_TAU_F);
    const uint32_t variant = hc_random_below(&s->random, HC_SEA_PLANT_VARIANTS);
    p->plants[p->count++] = (struct plant){.foot = at,
                                           .cosine = size * hc_cosf(turn),
                                           .sine = size * hc_sinf(turn),
                                           .size = size,
                                           .kind = (uint8_t)kind,
                                           .variant = (uint8_t)variant};
}

/* Finer parts, which swell from within the tree that is seen from afar. */
static void dress(plot *p, site *s, const hc_tree *tree) {
    p->tree_m = tree->height;
    if (tree->kind != HC_TREE_PALM) {
        const hc_vec3 heart = hc_tree_trunk(tree, HC_SEA_BOUGHS_ORIGIN * tree->height).centre;
        put(p, s, tree->kind == HC_TREE_CONIFER ? HC_SEA_PLANT_SPRAYS : HC_SEA_PLANT_BOUGHS, heart,
            tree->height);
    } else {
        const float crown_m = HC_PALM_CROWN * tree->height;
        for (float up = 0.0f; up < crown_m && p->count < COLLARS;) {
            const hc_trunk trunk = hc_tree_trunk(tree, up);
            put(p, s, HC_SEA_PLANT_COLLAR, trunk.centre, trunk.radius);
            const hc_vec3 lean = hc_v3_sub(hc_tree_trunk(tree, up + 1.0f).centre, trunk.centre);
            p->plants[p->count - 1].lean_x = lean.x;
            p->plants[p->count - 1].lean_z = lean.z;
            up += 2.15f * trunk.radius;
        }
        put(p, s, HC_SEA_PLANT_FRONDS, hc_tree_trunk(tree, crown_m).centre, tree->height);
        put(p, s, HC_SEA_PLANT_COCONUTS, hc_tree_trunk(tree, crown_m).centre, tree->height);
    }
}

static void sow(plot *p, site *s, bool large) {
    hc_vec3 at = hc_sea_grid_point(p->point);
    at.x += hc_random_range(&s->random, 0.0f, HC_SEA_CELL_M);
    at.z += hc_random_range(&s->random, 0.0f, HC_SEA_CELL_M);
    at.y = hc_sea_ground_height(&s->sim->terrain, at);
    const uint8_t *chances = HABITAT[habitat_at(s, at)].chances;
    const float size = hc_random_range(&s->random, 0.7f, 1.3f);
    const int end = large ? HC_SEA_PLANT_SOWN_KINDS : HC_SEA_PLANT_FERN;
    int kind = large ? HC_SEA_PLANT_FERN : 0;
    for (int lot = (int)hc_random_below(&s->random, 100); kind < end && lot >= chances[kind];
         kind++) {
        lot -= chances[kind];
    }
    if (kind < end && at.y > 0.12f) {
        put(p, s, kind, at, size);
    }
}

static void make_plot(plot *p, const hc_sea_sim *sim, int point) {
    const hc_vec3 corner = hc_sea_grid_point(point);
    const hc_vec3 middle = hc_v3_add_scaled(corner, hc_v3(1, 0, 1), HC_SEA_CELL_M / 2.0f);
    site s = {.sim = sim,
              .random = {hc_hash2(sim->terrain.seed, point, 8)},
              .slope = hc_v3_length(hc_sea_ground_slope(&sim->terrain, middle, 2.0f)),
              .cover = hc_sea_tree_cover(&sim->terrain, middle)};
    *p = (plot){.point = point};
    for (int i = 0; i < 9; i++) {
        const int row = i / 3;
        const hc_vec3 cells = {(float)(i % 3 - 1), 0.0f, (float)(row - 1)};
        hc_tree tree;
        if (hc_sea_tree_in(&sim->land, hc_v3_add_scaled(corner, cells, HC_SEA_CELL_M), &tree)) {
            s.crowns[s.crown_count] = hc_tree_trunk(&tree, 0.25f * tree.height);
            s.crowns[s.crown_count++].radius = 0.33f * tree.height;
            if (i == 4) {
                dress(p, &s, &tree);
            }
        }
    }
    for (int i = 0; i < SIDE * SIDE; i++) {
        p->corners[i] = corner_of(&sim->terrain, point, i % SIDE, i / SIDE);
    }
    for (int i = 0; i < FACETS; i++) {
        uint32_t c[3];
        corners_of(point, i, c);
        const hc_vec3 edge = hc_v3_lerp(p->corners[c[1]], p->corners[c[2]], 0.5f);
        p->tints[i] = tint_at(&s, hc_v3_lerp(p->corners[c[0]], edge, 2.0f / 3.0f));
    }
    for (int i = 0; i < SOWN; i++) {
        sow(p, &s, i < LARGE);
    }
}

/* Drawing ------------------------------------------------------------------------------------ */

/* `away` is the distance over the range. */
static float presence(float away) {
    return hc_smoothstepf(1.0f, NEAR.fading, away);
}

/* Which of the terrain's two faces a facet lies on. Those on the diagonal are split as it is. */
static int face_under(int point, int facet) {
    const bool nw_se = hc_sea_splits_nw_se(point % HC_SEA_SIDE, point / HC_SEA_SIDE);
    const int row = facet / 2 / SPLITS;
    const int east = facet / 2 % SPLITS - (nw_se ? row : SPLITS - 1 - row);
    return east ? east > 0 : facet % 2;
}

/* Their tints are mixed with the terrain's colours here, which is quicker than blending pixels. */
static void add_facets(hc_builder *mesh, const plot *p, const uint32_t under[2], float share) {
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
                            hc_color_mix(under[face_under(p->point, i)], p->tints[i], alpha) |
                                HC_OPAQUE);
        }
    }
}

/* Turned, scaled about its foot, and sheared: by the wind, if it is thin. */
static void add_plant(hc_sea_undergrowth *growth, const struct plant *plant, float share,
                      float lean) {
    const hc_mesh model = hc_builder_mesh(&growth->models[plant->kind][plant->variant]);
    const bool thin = hc_sea_plant_is_thin(plant->kind);
    hc_builder *mesh = thin ? &growth->leaves : &growth->solids;
    hc_mat4 place = hc_mat4_translation(plant->foot);
    place.m[0] = place.m[10] = share * plant->cosine;
    place.m[8] = share * plant->sine;
    place.m[2] = -place.m[8];
    place.m[5] = share * plant->size;
    place.m[4] = place.m[5] * (thin ? lean : plant->lean_x);
    place.m[6] = place.m[5] * plant->lean_z;
    if (mesh->face_count + model.face_count <= MOST_FACES) {
        hc_builder_append(mesh, &model, &place);
    }
}

/* `metres` is the distance, stretched in a small picture. */
static void add_plants(hc_sea_undergrowth *growth, const plot *p, const hc_frustum *frustum,
                       float metres, float lean) {
    const float small = presence(metres / NEAR.small_m);
    for (int i = 0; i < p->count; i++) {
        const struct plant *plant = &p->plants[i];
        const float share =
            plant->kind >= HC_SEA_PLANT_FERN ? presence(metres / NEAR.large_m) : small;
        const float reach = SHEARED * share * plant->size * growth->reaches[plant->kind];
        if (share > 0.0f && hc_frustum_sees_sphere(frustum, plant->foot, reach)) {
            add_plant(growth, plant, share, lean);
        }
    }
}

static int cell_at(float metres) {
    return hc_clampi(hc_floor_int((metres + HC_SEA_HALF_M) / HC_SEA_CELL_M), 0, HC_SEA_CELLS - 1);
}

/* The plot of a cell that has land, is within range and may be in view; or NULL. *metres is that
 * range, and becomes the cell's distance. */
static const plot *plot_seen(hc_sea_undergrowth *growth, const hc_sea_sim *sim,
                             const hc_camera_matrices *matrices, int point, float *metres) {
    const float *north = sim->terrain.after + point;
    const float *south = north + HC_SEA_SIDE;
    if (hc_maxf(hc_maxf(north[0], north[1]), hc_maxf(south[0], south[1])) <= 0.0f) {
        return NULL;
    }
    const hc_vec3 middle =
        hc_v3_add(hc_sea_grid_point(point),
                  hc_v3(HC_SEA_CELL_M / 2.0f, (north[0] + south[1]) / 2.0f, HC_SEA_CELL_M / 2.0f));
    const float radius = HC_SEA_CELL_M + fabsf(north[0] - south[1]) + fabsf(north[1] - south[0]);
    const float range = *metres;
    *metres = hc_v3_length(hc_v3_sub(middle, matrices->eye));
    if (*metres >= range ||
        !hc_frustum_sees_sphere(&matrices->frustum, middle, radius + TALLEST_M)) {
        return NULL;
    }
    plot *p = &growth->plots[point / HC_SEA_SIDE % PLOTS * PLOTS + point % HC_SEA_SIDE % PLOTS];
    if (p->point != point) {
        make_plot(p, sim, point);
    }
    return hc_frustum_sees_sphere(&matrices->frustum, middle, radius + p->tree_m) ? p : NULL;
}

static void draw(const hc_view *view, const char *name, const hc_builder *builder,
                 const hc_draw_desc *desc) {
    const hc_mesh mesh = hc_builder_mesh(builder);
    if (mesh.face_count) {
        hc_draw_mesh_as(view->renderer, name, 0, &mesh, desc);
    }
}

void hc_sea_undergrowth_draw(hc_sea_undergrowth *growth, const hc_sea_sim *sim,
                             hc_sea_terrain_mesh *terrain, const hc_daylight *daylight,
                             const hc_outdoors_pass *pass) {
    const float detail = hc_detail(pass->view->height);
    const float range = NEAR.large_m * detail;
    const hc_vec3 eye = pass->matrices->eye;
    const float gust = HC_TAU_F * hc_tick_phase(sim->tick, NEAR.gust_s);
    hc_builder_clear(&growth->leaves);
    hc_builder_clear(&growth->solids);
    hc_builder_clear(&growth->ground);
    for (int row = cell_at(eye.z - range); row <= cell_at(eye.z + range); row++) {
        const float lean = NEAR.sway * hc_sinf(gust + 0.9f * (float)row);
        for (int column = cell_at(eye.x - range); column <= cell_at(eye.x + range); column++) {
            float metres = range;
            const plot *p =
                plot_seen(growth, sim, pass->matrices, row * HC_SEA_SIDE + column, &metres);
            if (p) {
                add_plants(growth, p, &pass->matrices->frustum, metres / detail, lean);
            }
            if (p && metres < NEAR.ground_m * detail) {
                add_facets(&growth->ground, p, hc_sea_terrain_mesh_colors(terrain, p->point),
                           presence(metres / detail / NEAR.ground_m));
            }
        }
    }
    /* Leaves take about the light of level ground. */
    const hc_rgb light = hc_rgb_add_scaled(daylight->ambient, daylight->direct,
                                           0.2f + 0.6f * hc_maxf(daylight->direction.y, 0.0f));
    for (size_t i = 0; i < growth->leaves.face_count; i++) {
        growth->leaves.colors[i] = hc_color_light(growth->leaves.colors[i], light);
    }
    draw(pass->view, "leaves", &growth->leaves, &(hc_draw_desc){.two_sided = true, .unlit = true});
    draw(pass->view, "undergrowth", &growth->solids, &(hc_draw_desc){.two_sided = true});
    draw(pass->view, "ground", &growth->ground, NULL);
}
