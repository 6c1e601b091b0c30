#include "scenery/trees.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "geometry/shapes.h"

enum {
    VARIANTS = 4,
    MODELS = HC_TREE_KIND_COUNT * VARIANTS * 2,
    TURNS = 32,
    FRONDS = 10, /* of a palm */
    JOINTS = 5   /* of its trunk */
};

/* A model is 1 high, and its proportions were chosen by eye. A lathe's outline is rows of radius,
 * height and colour. In place of a colour, each face has one of these and a shade, of which 128
 * leaves the tree's colour as it is. */
#define LEAF(shade) (0xFF000000u | (uint32_t)(shade))
#define BARK(shade) (0xFE000000u | (uint32_t)(shade))
#define ROOT_DEPTH 0.08f

static const uint32_t USUAL_LEAVES[HC_TREE_KIND_COUNT] = {0xFF2F7350, 0xFF5FA244, 0xFF4CA648};
static const uint32_t USUAL_BARK[HC_TREE_KIND_COUNT] = {0xFF5E4234, 0xFF72523A, 0xFFA08058};

struct hc_trees {
    hc_builder models[MODELS]; /* by kind, then variant, then fine or coarse */
    hc_builder specks[HC_TREE_KIND_COUNT];
    hc_mat4 turns[TURNS];
};

static void add_trunk(hc_builder *model, float radius, float height, bool coarse) {
    const hc_lathe_point outline[] = {{radius, -ROOT_DEPTH, BARK(128)}, {0, height, BARK(128)}};
    hc_shape_lathe(model, NULL, outline, HC_COUNT(outline), coarse ? 3 : 4);
}

/* Three cones, each narrower and lighter than the one below. Coarse ones have no undersides. */
static void make_conifer(hc_builder *model, hc_random *random, bool coarse) {
    const float width = hc_random_range(random, 0.22f, 0.29f);
    add_trunk(model, 0.055f, 0.7f, coarse);
    for (int tier = 0; tier < 3; tier++) {
        const float rise = (float)tier;
        const float base = 0.14f + 0.24f * rise;
        const hc_lathe_point outline[] = {
            {0, base + 0.05f, LEAF(90)},
            {width * (1.0f - 0.24f * rise), base, LEAF(112 + 18 * tier)},
            {0, base + 0.5f - 0.06f * rise, 0}};
        const float yaw = hc_random_range(random, 0.0f, HC_TAU_F);
        const hc_mat4 place = hc_mat4_place(hc_v3(0, 0, 0), yaw, 0.03f, 0, 1);
        hc_shape_lathe(model, &place, outline + coarse, HC_COUNT(outline) - coarse, coarse ? 5 : 6);
    }
}

static void add_crown(hc_builder *model, hc_vec3 centre, float radius, int shade, bool coarse) {
    const hc_lathe_point spindle[] = {{0, -0.95f, LEAF(shade)}, {1.1f, 0, LEAF(shade)}, {0, 1, 0}};
    const hc_mat4 place =
        hc_mat4_multiply(hc_shape_at(centre, hc_v3(radius, radius * 0.88f, radius)),
                         hc_mat4_place(hc_v3(0, 0, 0), centre.x * 40.0f, 0.3f, 0, 1));
    if (coarse) {
        hc_shape_lathe(model, &place, spindle, HC_COUNT(spindle), 4);
    } else {
        hc_shape_icosphere(model, &place, 0, LEAF(shade));
    }
}

/* A large crown on top, and a smaller one to each side. */
static void make_broadleaf(hc_builder *model, hc_random *random, bool coarse) {
    add_trunk(model, 0.07f, 0.85f, coarse);
    const float lean = hc_random_range(random, -0.05f, 0.05f);
    add_crown(model, hc_v3(lean, 0.72f, 0), 0.33f, 140, false);
    for (int side = -1; side <= 1; side += 2) {
        const float y = hc_random_range(random, 0.44f, 0.58f);
        const float z = hc_random_range(random, -0.14f, 0.14f);
        const float radius = hc_random_range(random, 0.19f, 0.25f);
        add_crown(model, hc_v3(0.21f * (float)side, y, z), radius, 118 + 6 * side, coarse);
    }
}

/* A folded blade along -z that arches and droops, seen from both sides. */
static void add_frond(hc_builder *model, const hc_mat4 *place, int shade, bool coarse) {
    static const hc_vec3 POINTS[] = {
        {0, 0, 0}, {-0.2f, 0.13f, -0.5f}, {0.2f, 0.02f, -0.5f}, {0, -0.24f, -1}, {0, 0.2f, -0.52f}};
    const hc_builder_mark start = hc_builder_here(model);
    const uint32_t v = (uint32_t)start.vertex;
    for (size_t i = 0; i < HC_COUNT(POINTS) - coarse; i++) {
        hc_builder_vertex(model, POINTS[i]);
    }
    /* The underside is paler, for the light that comes through it. */
    hc_builder_face(model, v, v + 1, v + 2, LEAF(shade + 45));
    hc_builder_face(model, v + 1, v + 3, v + 2, LEAF(shade + 45));
    if (coarse) {
        hc_builder_face(model, v, v + 2, v + 1, LEAF(shade));
        hc_builder_face(model, v + 1, v + 2, v + 3, LEAF(shade));
    } else {
        hc_builder_quad(model, v + 4, v, v + 2, v + 3, LEAF(shade));
        hc_builder_quad(model, v + 4, v + 3, v + 1, v, LEAF(shade));
    }
    hc_builder_transform(model, start, place);
}

/* How far along x a palm's top is from its foot. It must be the model's first random draw. */
static float palm_lean(hc_random *random) {
    return hc_random_range(random, 0.08f, 0.28f);
}

/* `t` goes from 0 at the root to 1 at the crown. */
static float palm_radius(float t) {
    return 0.028f - 0.011f * t;
}

/* A banded trunk that bends along a parabola, and fronds that rise and hang by turns. */
static void make_palm(hc_builder *model, hc_random *random, bool coarse) {
    const float lean = palm_lean(random);
    const int joints = coarse ? 3 : JOINTS;
    hc_section trunk[JOINTS];
    for (int i = 0; i < joints; i++) {
        const float t = (float)i / (float)(joints - 1);
        const float radius = palm_radius(t);
        trunk[i] = (hc_section){
            .centre = {lean * t * (2.0f - t), hc_lerpf(-ROOT_DEPTH, HC_PALM_CROWN, t), 0},
            .half_width = radius,
            .half_height = radius,
            .color = BARK(i % 2 ? 116 : 136)};
    }
    hc_shape_loft(model, NULL, trunk, (size_t)joints, coarse ? 3 : 5);
    for (int i = 0; i < FRONDS; i++) {
        const float yaw = HC_TAU_F * ((float)i + hc_random_range(random, -0.3f, 0.3f)) / FRONDS;
        const float pitch = hc_random_range(random, -0.15f, 0.15f) + (i % 2 ? 0.55f : -0.12f);
        const hc_mat4 place = hc_mat4_place(hc_v3(lean, HC_PALM_CROWN, 0), yaw, pitch, 0, 0.42f);
        add_frond(model, &place, i % 2 ? 146 : 120, coarse);
    }
}

/* Each covers about as much of the screen as the tree that it stands for. */
static bool make_specks(hc_trees *trees, hc_error *error) {
    const hc_lathe_point cone[] = {{0.3f, 0.1f, LEAF(124)}, {0, 1.0f, 0}};
    const hc_lathe_point crown[] = {{0, 0.2f, LEAF(124)}, {0.46f, 0.62f, LEAF(136)}, {0, 1.06f, 0}};
    hc_shape_lathe(&trees->specks[HC_TREE_CONIFER], NULL, cone, HC_COUNT(cone), 4);
    hc_shape_lathe(&trees->specks[HC_TREE_BROADLEAF], NULL, crown, HC_COUNT(crown), 4);
    const hc_lathe_point fronds[] = {{0, 0.72f, LEAF(120)}, {0.4f, 0.8f, LEAF(132)}, {0, 1.0f, 0}};
    add_trunk(&trees->specks[HC_TREE_PALM], 0.055f, 0.9f, true);
    hc_shape_lathe(&trees->specks[HC_TREE_PALM], NULL, fronds, HC_COUNT(fronds), 4);
    return hc_builder_ok(&trees->specks[HC_TREE_CONIFER], error) &&
           hc_builder_ok(&trees->specks[HC_TREE_PALM], error) &&
           hc_builder_ok(&trees->specks[HC_TREE_BROADLEAF], error);
}

hc_trees *hc_trees_create(hc_error *error) {
    static void (*const MAKERS[HC_TREE_KIND_COUNT])(hc_builder *, hc_random *, bool) = {
        make_conifer, make_broadleaf, make_palm};
    hc_trees *trees = hc_allocate(1, sizeof *trees, error);
    for (int i = 0; trees && i < MODELS; i++) {
        /* A coarse model makes the same random draws as its fine one, so their outlines agree. */
        hc_random random = {hc_hash1(0, i / 2)};
        MAKERS[i / 2 / VARIANTS](&trees->models[i], &random, i % 2);
        if (!hc_builder_ok(&trees->models[i], error)) {
            hc_trees_destroy(trees);
            return NULL;
        }
    }
    if (trees && !make_specks(trees, error)) {
        hc_trees_destroy(trees);
        return NULL;
    }
    for (int i = 0; trees && i < TURNS; i++) {
        trees->turns[i] = hc_mat4_rotation(hc_v3(0, 1, 0), HC_TAU_F * (float)i / TURNS);
    }
    return trees;
}

void hc_trees_destroy(hc_trees *trees) {
    for (int i = 0; trees && i < MODELS; i++) {
        hc_builder_release(&trees->models[i]);
    }
    for (int i = 0; trees && i < HC_TREE_KIND_COUNT; i++) {
        hc_builder_release(&trees->specks[i]);
    }
    free(trees);
}

void hc_trees_plant(const hc_trees *trees, hc_builder *builder, const hc_tree *tree) {
    const uint64_t hash = hc_mix64(tree->variety);
    hc_mat4 place = trees->turns[(hash >> 8) % TURNS];
    for (int i = 0; i < 12; i++) {
        place.m[i] *= tree->height;
    }
    hc_v3_store(&place.m[12], tree->position);
    const size_t first = builder->face_count;
    const size_t variant = (size_t)tree->kind * VARIANTS + (size_t)(hash % VARIANTS);
    const hc_mesh model = hc_builder_mesh(tree->speck ? &trees->specks[tree->kind]
                                                      : &trees->models[variant * 2 + tree->coarse]);
    hc_builder_append(builder, &model, &place);

    const float warmth = hc_hash_unit(hash) - 0.5f;
    const uint32_t leaves = hc_color_light(tree->leaves ? tree->leaves : USUAL_LEAVES[tree->kind],
                                           (hc_rgb){1 + 0.4f * warmth, 1 + 0.2f * warmth, 1});
    const uint32_t bark = tree->bark ? tree->bark : USUAL_BARK[tree->kind];
    /* Faces come in runs of one code, so a colour is worked out once a run. */
    uint32_t code = 0;
    uint32_t color = 0;
    for (size_t i = first; i < builder->face_count; i++) {
        if (builder->colors[i] != code) {
            code = builder->colors[i];
            const float shade = (float)(code & 255) / 128.0f;
            color = hc_color_light(code >= LEAF(0) ? leaves : bark, (hc_rgb){shade, shade, shade});
        }
        builder->colors[i] = color | HC_OPAQUE;
    }
}

hc_trunk hc_tree_trunk(const hc_tree *tree, float above) {
    hc_trunk trunk = {.centre = hc_v3_add(tree->position, hc_v3(0, above, 0)),
                      .radius = 0.055f * tree->height};
    if (tree->kind == HC_TREE_PALM) {
        const uint64_t hash = hc_mix64(tree->variety);
        hc_random random = {hc_hash1(0, (int64_t)(HC_TREE_PALM * VARIANTS + hash % VARIANTS))};
        const float t = (above / tree->height + ROOT_DEPTH) / (HC_PALM_CROWN + ROOT_DEPTH);
        const float turn = HC_TAU_F * (float)((hash >> 8) % TURNS) / TURNS;
        trunk.centre = hc_v3_add_scaled(trunk.centre, hc_v3(hc_cosf(turn), 0, -hc_sinf(turn)),
                                        tree->height * palm_lean(&random) * t * (2.0f - t));
        trunk.radius = tree->height * palm_radius(t);
    }
    return trunk;
}
