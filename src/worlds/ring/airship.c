#include "worlds/ring/airship.h"

#include "base/memory.h"
#include "geometry/shapes.h"
#include "raster/effects.h"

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

enum {
    GORES = 16,
    PENNANT_PARTS = 8
};

/* From stern to bow; y is the distance ahead. */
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

/* The boat from bow to stern: where along it, its half beam, and the heights of its rail and keel.
 */
static const struct rib {
    float z, beam, rail, keel;
} BOAT[] = {
    {-6.4f, 0.05f, -5.9f, -6.3f}, {-4.8f, 1.0f, -6.5f, -8.3f}, {-2.6f, 1.7f, -6.9f, -9.2f},
    {0.2f, 1.9f, -7.0f, -9.4f},   {2.8f, 1.75f, -6.9f, -9.1f}, {4.8f, 1.3f, -6.5f, -8.0f},
};

/* Each is mirrored. */
static const hc_vec3 RIGGING[][2] = {
    {{1.0f, -6.5f, -4.8f}, {2.2f, -3.2f, -3.5f}}, {{1.7f, -6.9f, -2.6f}, {2.8f, -2.7f, -3.5f}},
    {{1.9f, -7.0f, 0.2f}, {2.8f, -2.7f, -3.5f}},  {{1.9f, -7.0f, 0.2f}, {2.6f, -2.6f, 3.1f}},
    {{1.75f, -6.9f, 2.8f}, {2.6f, -2.6f, 3.1f}},  {{1.3f, -6.5f, 4.8f}, {1.1f, -2.6f, 6.4f}},
};

static const hc_vec3 ENGINE = {4.1f, -6.9f, 2.4f};
static const hc_vec3 MAST_TOP = {0, 6.4f, -1.0f};

static void add_box(hc_builder *builder, hc_vec3 centre, hc_vec3 half_size, uint32_t color) {
    const hc_mat4 place = hc_shape_at(centre, half_size);
    hc_shape_box(builder, &place, color);
}

static void add_spar(hc_builder *builder, hc_vec3 from, hc_vec3 to, float radius, uint32_t color) {
    const hc_section ends[] = {{from, radius, radius, color, 0}, {to, radius, radius, color, 0}};
    hc_shape_loft(builder, NULL, ends, 2, 4);
}

static void add_quad(hc_builder *builder, hc_vec3 a, hc_vec3 b, hc_vec3 c, hc_vec3 d,
                     uint32_t color) {
    hc_builder_triangle(builder, a, b, c, color);
    hc_builder_triangle(builder, a, c, d, color);
}

static void add_envelope(hc_builder *body) {
    const hc_mat4 lying = hc_mat4_rotation(hc_v3(1, 0, 0), -HC_PI_F / 2);
    const hc_builder_mark start = hc_builder_here(body);
    hc_shape_lathe(body, &lying, ENVELOPE, HC_COUNT(ENVELOPE), GORES);
    for (size_t face = start.face; face < body->face_count && !body->failed; face++) {
        hc_vec3 middle = {0};
        for (size_t k = 0; k < 3; k++) {
            middle = hc_v3_add(
                middle, hc_v3_load(body->positions + 3 * (size_t)body->indices[3 * face + k]));
        }
        const int gore = hc_floor_int(hc_atan2f(middle.y, middle.x) / HC_TAU_F * GORES + GORES);
        if (body->colors[face] == STRIPED) {
            body->colors[face] = (gore + 1) / 2 % 2 ? CORAL : CREAM;
        }
    }
}

/* Thickest at the root. The last part, along the trailing edge, is the rudder. */
static void add_fin(hc_builder *body, float angle) {
    const hc_builder_mark start = hc_builder_here(body);
    for (size_t i = 0; i + 1 < HC_COUNT(FIN); i++) {
        const hc_vec3 a = {0, FIN[i][0], FIN[i][1]};
        const hc_vec3 b = {0, FIN[i + 1][0], FIN[i + 1][1]};
        hc_builder_triangle(body, hc_v3(0.35f, 1.2f, 9.3f), a, b, i < 2 ? TEAL : CREAM);
        hc_builder_triangle(body, hc_v3(-0.35f, 1.2f, 9.3f), b, a, i < 2 ? TEAL : CREAM);
    }
    const hc_mat4 turn = hc_mat4_rotation(hc_v3(0, 0, 1), angle);
    hc_builder_transform(body, start, &turn);
}

/* Down the starboard side: the middle of the deck, its edge, the rail, three strakes and the keel.
 */
enum {
    RIB_POINTS = 6
};

static hc_vec3 rib_point(const struct rib *rib, int point) {
    static const float BEAM[RIB_POINTS] = {0, 0.88f, 1, 1, 0.72f, 0};
    static const float DEPTH[RIB_POINTS] = {0.14f, 0.14f, 0, 0.2f, 0.7f, 1};
    return hc_v3(rib->beam * BEAM[point], hc_lerpf(rib->rail, rib->keel, DEPTH[point]), rib->z);
}

static void add_half_boat(hc_builder *half) {
    static const uint32_t COLORS[RIB_POINTS - 1] = {DECK, WOOD, BRASS, WOOD, DARK_WOOD};
    const size_t stern = HC_COUNT(BOAT) - 1;
    for (int k = 0; k + 1 < RIB_POINTS; k++) {
        for (size_t i = 0; i < stern; i++) {
            add_quad(half, rib_point(&BOAT[i], k), rib_point(&BOAT[i + 1], k),
                     rib_point(&BOAT[i + 1], k + 1), rib_point(&BOAT[i], k + 1), COLORS[k]);
        }
        if (k > 0) {
            hc_builder_triangle(half, rib_point(&BOAT[stern], 0), rib_point(&BOAT[stern], k + 1),
                                rib_point(&BOAT[stern], k), WOOD);
        }
    }
}

static void add_engine(hc_builder *half) {
    const hc_section pod[] = {{hc_v3_add(ENGINE, hc_v3(0, 0, -1.5f)), 0, 0, BRASS, 0},
                              {hc_v3_add(ENGINE, hc_v3(0, 0, -0.9f)), 0.55f, 0.55f, TEAL, 0},
                              {hc_v3_add(ENGINE, hc_v3(0, 0, 0.5f)), 0.6f, 0.6f, BRASS, 0},
                              {hc_v3_add(ENGINE, hc_v3(0, 0, 1.6f)), 0, 0, BRASS, 0}};
    hc_shape_loft(half, NULL, pod, HC_COUNT(pod), 8);
    add_spar(half, hc_v3(1.6f, -7.2f, 1.6f), ENGINE, 0.16f, DARK_WOOD);
    add_spar(half, hc_v3(1.2f, -8.4f, 2.4f), ENGINE, 0.13f, DARK_WOOD);
}

static bool add_both_sides(hc_builder *body, hc_error *error) {
    hc_builder half = {0};
    add_half_boat(&half);
    add_engine(&half);
    for (size_t i = 0; i < HC_COUNT(RIGGING); i++) {
        add_spar(&half, RIGGING[i][0], RIGGING[i][1], 0.075f, ROPE);
    }
    const hc_mesh mesh = hc_builder_mesh(&half);
    const hc_mat4 mirror = hc_mat4_scaling(hc_v3(-1, 1, 1));
    hc_builder_append(body, &mesh, NULL);
    hc_builder_append(body, &mesh, &mirror);
    const bool ok = hc_builder_ok(&half, error);
    hc_builder_release(&half);
    return ok;
}

static void add_fittings(hc_airship *ship) {
    add_box(&ship->body, hc_v3(0, -6.4f, 2.9f), hc_v3(1.05f, 0.85f, 1.35f), CREAM);
    add_box(&ship->body, hc_v3(0, -5.45f, 2.9f), hc_v3(1.25f, 0.12f, 1.6f), TEAL);
    add_spar(&ship->body, hc_v3(0, -6.2f, -5.8f), hc_v3(0, -5.3f, -8.4f), 0.12f, DARK_WOOD);
    add_spar(&ship->body, hc_v3(0, 3.9f, MAST_TOP.z), MAST_TOP, 0.09f, DARK_WOOD);
    for (int i = -1; i <= 1; i += 2) {
        const float side = (float)i;
        add_box(&ship->lanterns, hc_v3(0, -6.2f, 2.9f + 0.6f * side), hc_v3(1.09f, 0.3f, 0.36f),
                LANTERN);
        add_box(&ship->lanterns, hc_v3(0.48f * side, -6.2f, 2.9f), hc_v3(0.3f, 0.3f, 1.39f),
                LANTERN);
    }
    add_box(&ship->lanterns, hc_v3(0, -5.75f, -8.2f), hc_v3(0.2f, 0.28f, 0.2f), LANTERN);
}

static void build_propeller(hc_builder *propeller) {
    for (int blade = 0; blade < 3; blade++) {
        const hc_builder_mark start = hc_builder_here(propeller);
        add_quad(propeller, hc_v3(0, 0, 0), hc_v3(0.34f, 1.3f, 0.16f), hc_v3(0, 1.9f, 0),
                 hc_v3(-0.26f, 1.3f, -0.16f), DECK);
        const hc_mat4 turn = hc_mat4_rotation(hc_v3(0, 0, 1), (float)blade * HC_TAU_F / 3);
        hc_builder_transform(propeller, start, &turn);
    }
}

static void wave_pennant(hc_builder *pennant, float flutter) {
    hc_builder_clear(pennant);
    for (uint32_t i = 0; i <= PENNANT_PARTS; i++) {
        const float along = (float)i / PENNANT_PARTS;
        const float sway = 0.55f * along * hc_sinf(HC_TAU_F * (1.3f * along - flutter));
        const hc_vec3 middle = hc_v3_add(MAST_TOP, hc_v3(sway, -0.55f, 5.0f * along));
        const hc_vec3 half_height = {0, 0.55f * (1.0f - along), 0};
        const uint32_t top = hc_builder_vertex(pennant, hc_v3_add(middle, half_height));
        hc_builder_vertex(pennant, hc_v3_sub(middle, half_height));
        if (i > 0) {
            hc_builder_quad(pennant, top - 2, top - 1, top + 1, top, BRASS);
        }
    }
}

bool hc_airship_build(hc_airship *ship, hc_error *error) {
    add_envelope(&ship->body);
    for (int i = 0; i < 4; i++) {
        add_fin(&ship->body, (float)i * HC_PI_F / 2);
    }
    add_fittings(ship);
    build_propeller(&ship->propeller);
    wave_pennant(&ship->pennant, 0.0f); /* so that it has its memory */
    return add_both_sides(&ship->body, error) && hc_builder_ok(&ship->body, error) &&
           hc_builder_ok(&ship->lanterns, error) && hc_builder_ok(&ship->propeller, error) &&
           hc_builder_ok(&ship->pennant, error);
}

void hc_airship_release(hc_airship *ship) {
    hc_builder_release(&ship->body);
    hc_builder_release(&ship->lanterns);
    hc_builder_release(&ship->propeller);
    hc_builder_release(&ship->pennant);
}

static void draw_part(hc_renderer *renderer, const hc_builder *part, hc_draw_desc desc) {
    const hc_mesh mesh = hc_builder_mesh(part);
    hc_draw_mesh_as(renderer, "airship", 0, &mesh, &desc);
}

void hc_airship_draw(hc_airship *ship, hc_renderer *renderer, const hc_mat4 *place, float turn,
                     float flutter) {
    wave_pennant(&ship->pennant, flutter);
    draw_part(renderer, &ship->body, (hc_draw_desc){.model = *place});
    draw_part(renderer, &ship->lanterns, (hc_draw_desc){.model = *place, .unlit = true});
    draw_part(renderer, &ship->pennant, (hc_draw_desc){.model = *place, .two_sided = true});
    for (int i = -1; i <= 1; i += 2) {
        const hc_vec3 hub = {(float)i * ENGINE.x, ENGINE.y, ENGINE.z + 1.2f};
        const hc_mat4 spun = hc_mat4_place(hub, 0, 0, (float)i * HC_TAU_F * turn, 1);
        draw_part(renderer, &ship->propeller,
                  (hc_draw_desc){.model = hc_mat4_multiply(*place, spun), .two_sided = true});
    }
}
