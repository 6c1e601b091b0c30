/* The airship's parts as tables, and the builders that make meshes of them. */
#include "worlds/ring/art/models.h"

#include "base/memory.h"
#include "geometry/shapes.h"

#define CREAM 0xFFFFF2D8u
#define CORAL 0xFFF2603Eu
#define BRASS 0xFFF0B848u
#define TEAL 0xFF2A8C98u
#define WOOD 0xFFA8603Au
#define DARK_WOOD 0xFF6E3C2Cu
#define DECK 0xFFE6BC80u
#define ROPE 0xFF5A4038u
#define LANTERN 0xFFFFE49Au
#define STRIPED 0u /* coral and cream by turns */

#define GORES 16 /* the envelope's lengthwise panels */

#define PENNANT_PARTS 8
#define PENNANT_LENGTH 5.0f
#define PENNANT_HALF_HEIGHT 0.55f /* at the mast */
#define PENNANT_SWAY 0.55f        /* at the tip */
#define PENNANT_WAVES 1.3f        /* along its length */

const hc_vec3 hc_airship_hub = {4.1f, -6.9f, 2.4f + 1.2f};

/* From stern to bow: radius, distance ahead, colour. */
static const hc_lathe_point ENVELOPE[] = {
    {0, -12.4f, BRASS},      {0.55f, -11.4f, STRIPED},
    {1.75f, -9.3f, STRIPED}, {2.95f, -6.4f, STRIPED},
    {3.7f, -3.4f, TEAL},     {3.78f, -2.9f, STRIPED},
    {4.1f, 0.3f, STRIPED},   {4.05f, 3.2f, TEAL},
    {3.98f, 3.7f, STRIPED},  {3.4f, 6.4f, STRIPED},
    {2.35f, 8.6f, STRIPED},  {1.1f, 9.9f, BRASS},
    {0.25f, 10.4f, BRASS},   {0, 11.6f, 0},
};

/* A tail fin's outline: out from the axis, and astern. */
static const float FIN[][2] = {
    {2.6f, 6.2f}, {4.6f, 9.3f}, {4.9f, 12.2f}, {3.2f, 11.6f}, {0.4f, 11.2f}};

static const hc_vec3 FIN_ROOT = {0.35f, 1.2f, 9.3f}; /* its thickest point, to starboard */

/* The corners of a propeller's blade. */
static const hc_vec3 BLADE[] = {
    {0, 0, 0}, {0.34f, 1.3f, 0.16f}, {0, 1.9f, 0}, {-0.26f, 1.3f, -0.16f}};

/* The boat from bow to stern: where along it, its half beam, and the heights of its rail and keel.
 */
static const struct rib {
    float z, beam, rail, keel;
} BOAT[] = {
    {-6.4f, 0.05f, -5.9f, -6.3f}, {-4.8f, 1.0f, -6.5f, -8.3f}, {-2.6f, 1.7f, -6.9f, -9.2f},
    {0.2f, 1.9f, -7.0f, -9.4f},   {2.8f, 1.75f, -6.9f, -9.1f}, {4.8f, 1.3f, -6.5f, -8.0f},
};

/* A rib's starboard half, from the middle of the deck over the rail to the keel: parts of its beam
 * and of its depth, and the colour of the planks up to the next point. */
static const struct rib_point {
    float beam, depth;
    uint32_t color;
} RIB[] = {{0, 0.14f, DECK}, {0.88f, 0.14f, WOOD},     {1, 0, BRASS},
           {1, 0.2f, WOOD},  {0.72f, 0.7f, DARK_WOOD}, {0, 1, 0}};

/* The starboard engine's pod, about z = 2.4: centre, half width, half height, colour, and no belly
 * colour. */
static const hc_section POD[] = {{{4.1f, -6.9f, 2.4f - 1.5f}, 0, 0, BRASS, 0},
                                 {{4.1f, -6.9f, 2.4f - 0.9f}, 0.55f, 0.55f, TEAL, 0},
                                 {{4.1f, -6.9f, 2.4f + 0.5f}, 0.6f, 0.6f, BRASS, 0},
                                 {{4.1f, -6.9f, 2.4f + 1.6f}, 0, 0, BRASS, 0}};

/* The engine's two struts, and the ropes that hold the boat: ends, radius, colour. */
static const struct spar {
    hc_vec3 from, to;
    float radius;
    uint32_t color;
} STARBOARD_SPARS[] = {
    {{1.6f, -7.2f, 1.6f}, {4.1f, -6.9f, 2.4f}, 0.16f, DARK_WOOD},
    {{1.2f, -8.4f, 2.4f}, {4.1f, -6.9f, 2.4f}, 0.13f, DARK_WOOD},
    {{1.0f, -6.5f, -4.8f}, {2.2f, -3.2f, -3.5f}, 0.075f, ROPE},
    {{1.7f, -6.9f, -2.6f}, {2.8f, -2.7f, -3.5f}, 0.075f, ROPE},
    {{1.9f, -7.0f, 0.2f}, {2.8f, -2.7f, -3.5f}, 0.075f, ROPE},
    {{1.9f, -7.0f, 0.2f}, {2.6f, -2.6f, 3.1f}, 0.075f, ROPE},
    {{1.75f, -6.9f, 2.8f}, {2.6f, -2.6f, 3.1f}, 0.075f, ROPE},
    {{1.3f, -6.5f, 4.8f}, {1.1f, -2.6f, 6.4f}, 0.075f, ROPE},
};

static const struct spar BOWSPRIT = {{0, -6.2f, -5.8f}, {0, -5.3f, -8.4f}, 0.12f, DARK_WOOD};
static const struct spar MAST = {{0, 3.9f, -1.0f}, {0, 6.4f, -1.0f}, 0.09f, DARK_WOOD};

/* Centre, half size, colour. Each window is a box that pokes through two walls of the cabin. */
static const struct box {
    hc_vec3 centre, half_size;
    uint32_t color;
} BOXES[] = {
    {{0, -6.4f, 2.9f}, {1.05f, 0.85f, 1.35f}, CREAM},         /* the cabin */
    {{0, -5.45f, 2.9f}, {1.25f, 0.12f, 1.6f}, TEAL},          /* its roof */
    {{0, -6.2f, 2.9f - 0.6f}, {1.09f, 0.3f, 0.36f}, LANTERN}, /* its windows */
    {{-0.48f, -6.2f, 2.9f}, {0.3f, 0.3f, 1.39f}, LANTERN},
    {{0, -6.2f, 2.9f + 0.6f}, {1.09f, 0.3f, 0.36f}, LANTERN},
    {{0.48f, -6.2f, 2.9f}, {0.3f, 0.3f, 1.39f}, LANTERN},
    {{0, -5.75f, -8.2f}, {0.2f, 0.28f, 0.2f}, LANTERN}, /* under the bowsprit */
};

static void add_spar(hc_builder *builder, const struct spar *spar) {
    const hc_section ends[] = {{spar->from, spar->radius, spar->radius, spar->color, 0},
                               {spar->to, spar->radius, spar->radius, spar->color, 0}};
    hc_shape_loft(builder, NULL, ends, 2, 4);
}

static void add_quad(hc_builder *builder, hc_vec3 a, hc_vec3 b, hc_vec3 c, hc_vec3 d,
                     uint32_t color) {
    hc_builder_triangle(builder, a, b, c, color);
    hc_builder_triangle(builder, a, c, d, color);
}

/* A surface of revolution. Stripes are two gores wide, and found from each face's angle. */
static void add_envelope(hc_builder *body) {
    const hc_mat4 lying = hc_mat4_rotation(hc_v3(1, 0, 0), -HC_PI_F / 2);
    const hc_builder_mark start = hc_builder_here(body);
    hc_shape_lathe(body, &lying, ENVELOPE, HC_COUNT(ENVELOPE), GORES);
    for (size_t face = start.face; face < body->face_count && !body->failure; face++) {
        const hc_vec3 middle = hc_ring_corner_sum(body, face);
        const int gore = hc_floor_int(hc_atan2f(middle.y, middle.x) / HC_TAU_F * GORES + GORES);
        if (body->colors[face] == STRIPED) {
            body->colors[face] = (gore + 1) / 2 % 2 ? CORAL : CREAM;
        }
    }
}

/* A fan on each side of the outline. Its last two faces, in cream, are the rudder. */
static void add_fin(hc_builder *body, float angle) {
    const hc_vec3 port_root = {-FIN_ROOT.x, FIN_ROOT.y, FIN_ROOT.z};
    const hc_builder_mark start = hc_builder_here(body);
    for (size_t i = 0; i + 1 < HC_COUNT(FIN); i++) {
        const hc_vec3 a = {0, FIN[i][0], FIN[i][1]};
        const hc_vec3 b = {0, FIN[i + 1][0], FIN[i + 1][1]};
        hc_builder_triangle(body, FIN_ROOT, a, b, i < 2 ? TEAL : CREAM);
        hc_builder_triangle(body, port_root, b, a, i < 2 ? TEAL : CREAM);
    }
    const hc_mat4 turn = hc_mat4_rotation(hc_v3(0, 0, 1), angle);
    hc_builder_transform(body, start, &turn);
}

static hc_vec3 rib_point(const struct rib *rib, size_t k) {
    return hc_v3(rib->beam * RIB[k].beam, hc_lerpf(rib->rail, rib->keel, RIB[k].depth), rib->z);
}

/* Planks from rib to rib, and a fan that closes the stern. */
static void add_half_boat(hc_builder *half) {
    const size_t stern = HC_COUNT(BOAT) - 1;
    for (size_t k = 0; k + 1 < HC_COUNT(RIB); k++) {
        for (size_t i = 0; i < stern; i++) {
            add_quad(half, rib_point(&BOAT[i], k), rib_point(&BOAT[i + 1], k),
                     rib_point(&BOAT[i + 1], k + 1), rib_point(&BOAT[i], k + 1), RIB[k].color);
        }
        if (k > 0) {
            hc_builder_triangle(half, rib_point(&BOAT[stern], 0), rib_point(&BOAT[stern], k + 1),
                                rib_point(&BOAT[stern], k), WOOD);
        }
    }
}

/* A tapering strip, bent by a sine wave that travels to the tip and grows on its way. */
void hc_airship_wave_pennant(hc_builder *pennant, float phase) {
    hc_builder_clear(pennant);
    for (uint32_t i = 0; i <= PENNANT_PARTS; i++) {
        const float along = (float)i / PENNANT_PARTS;
        const float wave = hc_sinf(HC_TAU_F * (PENNANT_WAVES * along - phase));
        const hc_vec3 offset = {PENNANT_SWAY * along * wave, -PENNANT_HALF_HEIGHT,
                                PENNANT_LENGTH * along};
        const hc_vec3 middle = hc_v3_add(MAST.to, offset);
        const hc_vec3 half_height = {0, PENNANT_HALF_HEIGHT * (1.0f - along), 0};
        const uint32_t top = hc_builder_vertex(pennant, hc_v3_add(middle, half_height));
        hc_builder_vertex(pennant, hc_v3_sub(middle, half_height));
        if (i > 0) {
            hc_builder_quad(pennant, top - 2, top - 1, top + 1, top, BRASS);
        }
    }
}

bool hc_airship_build(hc_builder models[HC_RING_MODELS], hc_error *error) {
    hc_builder *body = &models[HC_AIRSHIP_BODY];
    add_envelope(body);
    for (int i = 0; i < 4; i++) {
        add_fin(body, (float)i * HC_PI_F / 2);
    }
    for (const struct box *box = BOXES; box < BOXES + HC_COUNT(BOXES); box++) {
        const hc_mat4 place = hc_shape_at(box->centre, box->half_size);
        hc_shape_box(box->color == LANTERN ? &models[HC_AIRSHIP_LANTERNS] : body, &place,
                     box->color);
    }
    add_spar(body, &BOWSPRIT);
    add_spar(body, &MAST);
    for (int blade = 0; blade < 3; blade++) {
        const hc_builder_mark start = hc_builder_here(&models[HC_AIRSHIP_PROPELLER]);
        add_quad(&models[HC_AIRSHIP_PROPELLER], BLADE[0], BLADE[1], BLADE[2], BLADE[3], DECK);
        const hc_mat4 turn = hc_mat4_rotation(hc_v3(0, 0, 1), (float)blade * HC_TAU_F / 3);
        hc_builder_transform(&models[HC_AIRSHIP_PROPELLER], start, &turn);
    }
    hc_airship_wave_pennant(&models[HC_AIRSHIP_PENNANT], 0.0f); /* so that it has its memory */

    hc_builder half = {0};
    add_half_boat(&half);
    hc_shape_loft(&half, NULL, POD, HC_COUNT(POD), 8);
    for (size_t i = 0; i < HC_COUNT(STARBOARD_SPARS); i++) {
        add_spar(&half, &STARBOARD_SPARS[i]);
    }
    return hc_ring_append_both_sides(body, &half, 1, error);
}
