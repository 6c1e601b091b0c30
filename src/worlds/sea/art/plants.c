#include "worlds/sea/art/plants.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "geometry/shapes.h"

#define STEM 0xFF5C9C44u
#define STONE 0xFFB8AC98u
#define BARK 0xFF98744Cu

static const uint32_t BLOOMS[HC_SEA_PLANT_VARIANTS] = {0xFFFF5870, 0xFFFFD840, 0xFFFFF4EC,
                                                       0xFFD888F0};

/* Leaves that spring from one root. They rise at angles from `low_rad` to `high_rad`, and the outer
 * half of each bends down by `droop_rad`. A blade of grass, with no droop, is one triangle. */
typedef struct rosette {
    int leaves;
    float length_m, width_m, low_rad, high_rad, droop_rad;
    uint32_t dark, light;
} rosette;

static const rosette GRASS = {7, 0.5f, 0.04f, 0.7f, 1.4f, 0.0f, 0xFF489440, 0xFFA8D060};
static const rosette MARRAM = {8, 0.7f, 0.028f, 0.7f, 1.45f, 0.0f, 0xFF78A050, 0xFFC8CC78};
static const rosette FERN = {11, 1.4f, 0.15f, 0.55f, 1.3f, 0.9f, 0xFF287848, 0xFF78C050};
static const rosette SEPALS = {3, 0.3f, 0.03f, 0.6f, 1.0f, 0.0f, STEM, STEM};

static hc_vec3 toward(float yaw, float rise) {
    return hc_v3(hc_cosf(yaw) * hc_cosf(rise), hc_sinf(rise), hc_sinf(yaw) * hc_cosf(rise));
}

static void add_rosette(hc_builder *mesh, const rosette *r, hc_random *random) {
    for (int i = 0; i < r->leaves; i++) {
        const float yaw =
            HC_TAU_F * ((float)i + hc_random_range(random, 0, 0.7f)) / (float)r->leaves;
        const float rise = hc_random_range(random, r->low_rad, r->high_rad);
        const float length = r->length_m * hc_random_range(random, 0.65f, 1.0f);
        const uint32_t color = hc_color_lerp(r->dark, r->light, hc_random_range(random, 0, 1));
        const hc_vec3 side = hc_v3_scale(toward(yaw + HC_PI_F / 2.0f, 0.0f), r->width_m);
        const hc_vec3 root = hc_v3_scale(toward(yaw, -0.4f), 0.07f);
        if (r->droop_rad == 0.0f) {
            hc_builder_triangle(mesh, hc_v3_add(root, side), hc_v3_sub(root, side),
                                hc_v3_scale(toward(yaw, rise), length), color);
            continue;
        }
        const hc_vec3 knee = hc_v3_scale(toward(yaw, rise), 0.55f * length);
        const hc_vec3 tip = hc_v3_add_scaled(knee, toward(yaw, rise - r->droop_rad), 0.5f * length);
        hc_builder_triangle(mesh, hc_v3_add(knee, side), hc_v3_sub(knee, side), root,
                            hc_color_mix(color, r->dark, 110));
        hc_builder_triangle(mesh, hc_v3_sub(knee, side), hc_v3_add(knee, side), tip, color);
    }
}

/* Five points round a raised middle: a flower, or a starfish. */
static void add_star(hc_builder *mesh, hc_vec3 middle, float radius, float lift, uint32_t color) {
    for (int i = 0; i < 5; i++) {
        const float yaw = HC_TAU_F * (float)i / 5.0f;
        hc_builder_triangle(mesh, hc_v3_add_scaled(middle, toward(yaw - 1.2f, 0), 0.35f * radius),
                            hc_v3_add_scaled(middle, toward(yaw + 1.2f, 0), 0.35f * radius),
                            hc_v3_add_scaled(middle, toward(yaw, lift), radius), color);
    }
}

static void add_flowers(hc_builder *mesh, uint32_t color, hc_random *random) {
    add_rosette(mesh, &SEPALS, random);
    for (int i = 0; i < 3; i++) {
        const float height = hc_random_range(random, 0.3f, 0.55f);
        const hc_vec3 head = hc_v3_scale(toward(2.1f * (float)i, 1.15f), height);
        hc_builder_triangle(mesh, hc_v3(-0.012f, 0, 0.012f), hc_v3(0.012f, 0, -0.012f), head, STEM);
        add_star(mesh, head, 0.11f, 0.5f, color);
    }
}

static void add_lump(hc_builder *mesh, hc_vec3 at, hc_vec3 radii, uint32_t color,
                     hc_random *random) {
    const float yaw = hc_random_range(random, 0.0f, HC_TAU_F);
    const hc_mat4 place = hc_mat4_multiply(hc_shape_at(at, radii),
                                           hc_mat4_place(hc_v3(0, 0, 0), yaw, 0.5f * yaw, 0, 1));
    hc_shape_icosphere(mesh, &place, 0, color);
}

/* Half of the variants are in flower. */
static void add_bush(hc_builder *mesh, int variant, hc_random *random) {
    add_lump(mesh, hc_v3(0, 0.35f, 0), hc_v3(0.75f, 0.62f, 0.75f), 0xFF60B050, random);
    add_lump(mesh, hc_v3(0.65f, 0.2f, 0.2f), hc_v3(0.5f, 0.42f, 0.5f), 0xFF84C45C, random);
    for (int i = 0; variant % 2 == 0 && i < 5; i++) {
        const hc_vec3 out = toward(1.3f * (float)i, hc_random_range(random, 0.3f, 1.1f));
        add_star(mesh, hc_v3(0.72f * out.x, 0.35f + 0.6f * out.y, 0.72f * out.z), 0.13f, 0.6f,
                 BLOOMS[variant]);
    }
}

/* Feathered fronds: each is an arching rib, from which leaflets hang on both sides. */
static void add_fronds(hc_builder *mesh, hc_random *random) {
    enum {
        FRONDS = 9,
        LEAFLETS = 9
    };
    for (int i = 0; i < FRONDS; i++) {
        const float yaw = HC_TAU_F * ((float)i + hc_random_range(random, 0, 0.6f)) / FRONDS;
        const float rise = hc_random_range(random, -0.2f, 0.7f);
        const hc_vec3 side = toward(yaw + HC_PI_F / 2.0f, 0.0f);
        hc_vec3 from = {0};
        for (int leaf = 0; leaf < 2 * LEAFLETS; leaf++) {
            const float t = (float)(leaf - leaf % 2) / (2 * LEAFLETS);
            const hc_vec3 step = hc_v3_scale(toward(yaw, rise - 1.3f * t * t), 0.46f / LEAFLETS);
            const hc_vec3 to = hc_v3_add(from, step);
            const float length = 0.035f + 0.3f * t * (1.0f - t);
            hc_vec3 tip = hc_v3_add_scaled(hc_v3_add(to, step), side, leaf % 2 ? length : -length);
            tip.y -= 0.55f * length;
            const float light = hc_random_range(random, 0, 0.3f) + 0.35f * (t + (float)(leaf % 2));
            hc_builder_triangle(mesh, from, to, tip, hc_color_lerp(0xFF307C3C, 0xFF98CC50, light));
            from = leaf % 2 ? to : from;
        }
    }
}

/* A round trunk with spreading roots, and boughs that end in clumps of leaves. */
static void add_boughs(hc_builder *mesh, hc_random *random) {
    static const hc_lathe_point TRUNK[] = {
        {0.1f, -0.1f, BARK}, {0.076f, 0.0f, BARK}, {0.066f, 0.07f, BARK}, {0.036f, 0.5f, BARK}};
    hc_shape_lathe(mesh, NULL, TRUNK, HC_COUNT(TRUNK), 7);
    hc_builder_mottle(mesh, (hc_builder_mark){0}, random->state, 0.1f);
    for (int i = 0; i < 4; i++) {
        const hc_vec3 fork = {0, 0.24f + 0.03f * (float)i, 0};
        const hc_vec3 way = toward(1.6f * (float)i, hc_random_range(random, 0.55f, 0.8f));
        const hc_vec3 end = hc_v3_add_scaled(fork, way, 0.35f);
        hc_builder_cone(mesh, fork, end, 0.024f, 0.01f, 4, BARK);
        add_lump(mesh, end, hc_v3(0.17f, 0.12f, 0.17f), i % 2 ? 0xFF78BC54 : 0xFF90CC5C, random);
    }
}

/* A round trunk, and whorls of folded sprays that droop out through the tiers of a conifer. */
static void add_sprays(hc_builder *mesh, hc_random *random) {
    static const hc_lathe_point TRUNK[] = {
        {0.07f, -0.15f, BARK}, {0.052f, 0.0f, BARK}, {0.04f, 0.3f, BARK}};
    hc_shape_lathe(mesh, NULL, TRUNK, HC_COUNT(TRUNK), 7);
    for (int i = 0; i < 56; i++) {
        const float height = 0.17f + 0.012f * (float)i;
        const float reach = 0.37f * (1.03f - height) * hc_random_range(random, 0.9f, 1.1f);
        const float yaw = 2.4f * (float)i; /* the golden angle */
        const hc_vec3 root = {0, height + 0.8f * reach, 0};
        const hc_vec3 tip = hc_v3_add_scaled(hc_v3(0, height, 0), toward(yaw, 0), reach);
        const uint32_t color = hc_color_lerp(0xFF388058, 0xFF60A868, hc_random_range(random, 0, 1));
        for (int side = -1; side <= 1; side += 2) {
            const hc_vec3 edge =
                hc_v3_add_scaled(hc_v3(0, height + 0.1f * reach, 0),
                                 toward(yaw + 0.35f * (float)side, 0), 0.7f * reach);
            hc_builder_triangle(mesh, root, tip, edge, color);
        }
    }
}

static void add_solid(hc_builder *mesh, hc_sea_plant_kind kind, int variant, hc_random *random) {
    static const hc_section LOG[] = {{{-0.9f, 0.03f, 0.1f}, 0.11f, 0.11f, 0xFFC0AC94, 0},
                                     {{0.1f, 0.06f, -0.06f}, 0.09f, 0.09f, 0xFFB09C84, 0},
                                     {{0.7f, 0.12f, 0.08f}, 0.06f, 0.06f, 0xFFC0AC94, 0},
                                     {{1.0f, 0.38f, 0.2f}, 0.02f, 0.02f, 0xFFC0AC94, 0}};
    const uint32_t color =
        kind == HC_SEA_PLANT_SHELL ? hc_color_lerp(HC_WHITE, BLOOMS[variant], 0.3f) : STONE;
    const float radius = kind == HC_SEA_PLANT_SHELL ? 0.06f : 0.11f;
    const hc_lathe_point dome[] = {
        {radius, -0.01f, color}, {0.6f * radius, 0.45f * radius, color}, {0, 0.6f * radius, color}};
    if (kind == HC_SEA_PLANT_DRIFTWOOD) {
        hc_shape_loft(mesh, NULL, LOG, HC_COUNT(LOG), 5);
    } else if (kind == HC_SEA_PLANT_COLLAR) {
        const uint32_t bark = hc_color_lerp(0xFFC09864, 0xFFDCB884, (float)variant / 3.0f);
        const hc_lathe_point collar[] = {
            {1.17f, -1.2f, bark}, {1.38f, 1.1f, 0xFFD8BC90}, {0.7f, 1.2f, 0}};
        hc_shape_lathe(mesh, NULL, collar, HC_COUNT(collar), 6);
    } else if (kind == HC_SEA_PLANT_COCONUTS) {
        for (int i = 0; i < 3; i++) {
            const hc_vec3 at = hc_v3_scale(toward(2.1f * (float)i, -0.7f), 0.046f);
            add_lump(mesh, at, hc_v3(0.022f, 0.026f, 0.022f), i ? 0xFFB8A840 : 0xFF986838, random);
        }
    } else if (kind == HC_SEA_PLANT_STONE) {
        add_lump(mesh, hc_v3(0, 0.02f, 0), hc_v3(0.55f, 0.3f, 0.42f), STONE, random);
    } else {
        const hc_mat4 oval = hc_mat4_scaling(hc_v3(1.3f, 1.0f, 0.9f));
        hc_shape_lathe(mesh, &oval, dome, HC_COUNT(dome), 5);
    }
}

void hc_sea_plant_build(hc_builder *mesh, hc_sea_plant_kind kind, int variant) {
    static const rosette *const ROSETTES[HC_SEA_PLANT_KINDS] = {[HC_SEA_PLANT_GRASS] = &GRASS,
                                                                [HC_SEA_PLANT_MARRAM] = &MARRAM,
                                                                [HC_SEA_PLANT_FERN] = &FERN};
    hc_random random = {hc_hash2(0, kind, variant)};
    if (ROSETTES[kind]) {
        add_rosette(mesh, ROSETTES[kind], &random);
    } else if (kind == HC_SEA_PLANT_FLOWERS) {
        add_flowers(mesh, BLOOMS[variant], &random);
    } else if (kind == HC_SEA_PLANT_STARFISH) {
        add_star(mesh, hc_v3(0, 0.035f, 0), 0.17f, -0.1f, variant % 2 ? 0xFFF07848 : 0xFFE85860);
    } else if (kind == HC_SEA_PLANT_FRONDS) {
        add_fronds(mesh, &random);
    } else if (kind >= HC_SEA_PLANT_BOUGHS) {
        const hc_mat4 lowered = hc_mat4_translation(hc_v3(0, -HC_SEA_BOUGHS_ORIGIN, 0));
        (kind == HC_SEA_PLANT_BOUGHS ? add_boughs : add_sprays)(mesh, &random);
        hc_builder_transform(mesh, (hc_builder_mark){0}, &lowered);
    } else if (kind == HC_SEA_PLANT_BUSH) {
        add_bush(mesh, variant, &random);
    } else {
        add_solid(mesh, kind, variant, &random);
    }
}
