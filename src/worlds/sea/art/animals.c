#include "worlds/sea/art/animals.h"

#include "base/memory.h"

#define EYE 0xFF101828u

enum {
    HEAD,
    BAND,
    FLANK,
    FIN,
    PARTS
};

static const struct {
    float length_m, depth; /* depth is from back to belly, as a share of the length */
    uint32_t colors[PARTS];
} SPECIES[HC_SEA_JACK + 1] = {{0.34f, 0.56f, {0xFFFFE838, 0xFFFFD820, 0xFFFFE030, 0xFFFFF8B0}},
                              {0.28f, 0.40f, {0xFFFF7820, 0xFFFFFFFF, 0xFFFF7018, 0xFFFF9840}},
                              {0.38f, 0.48f, {0xFF3868FF, 0xFF2038B0, 0xFF3060F8, 0xFFFFE020}},
                              {0.27f, 0.34f, {0xFFFF90A8, 0xFFFF6890, 0xFFFF8878, 0xFFE860D8}},
                              {0.36f, 0.62f, {0xFFFFFFF0, 0xFF282838, 0xFFFFF0A0, 0xFFFFD020}},
                              {0.55f, 0.28f, {0xFFE8F4FF, 0xFFD0E4F8, 0xFFC0D8F0, 0xFFF8E890}}};

/* A fish 1 long and 1 deep, facing -z: the nose, two rings, the tail's root and tips, and a fin. */
static const hc_vec3 BODY[] = {
    {0, -0.05f, -0.5f},                                                               /* 0 */
    {0, 0.44f, -0.26f}, {0.07f, 0, -0.28f}, {0, -0.42f, -0.26f}, {-0.07f, 0, -0.28f}, /* 1 */
    {0, 0.5f, -0.04f},  {0.07f, 0, -0.08f}, {0, -0.48f, -0.04f}, {-0.07f, 0, -0.08f}, /* 5 */
    {0, 0, 0.32f},      {0, 0.42f, 0.54f},  {0, -0.42f, 0.54f},  {0, 0.62f, 0.16f},   /* 9 */
    {0, 0, 0.44f}};

/* Three points of BODY, and the part whose colour the face has. */
static const uint8_t SKIN[][4] = {
    {0, 1, 2, HEAD},  {0, 2, 3, HEAD},  {0, 3, 4, HEAD},  {0, 4, 1, HEAD},  {1, 5, 6, BAND},
    {1, 6, 2, BAND},  {2, 6, 7, BAND},  {2, 7, 3, BAND},  {3, 7, 8, BAND},  {3, 8, 4, BAND},
    {4, 8, 5, BAND},  {4, 5, 1, BAND},  {5, 9, 6, FLANK}, {6, 9, 7, FLANK}, {7, 9, 8, FLANK},
    {8, 9, 5, FLANK}, {9, 10, 13, FIN}, {9, 13, 11, FIN}, {5, 12, 9, FIN}};

/* From far off it is flat: these points of BODY, and faces of them likewise. */
static const uint8_t OUTLINE[] = {0, 5, 7, 9, 10, 11};
static const uint8_t FLAT_SKIN[][4] = {{0, 1, 2, BAND}, {1, 3, 2, FLANK}, {3, 4, 5, FIN}};

/* A dark diamond on each cheek, laid just proud of the face that joins nose, brow and cheek. */
static void add_eyes(hc_builder *mesh, uint32_t nose) {
    for (uint32_t cheek = 2; cheek <= 4; cheek += 2) {
        const hc_vec3 tip = hc_v3_load(mesh->positions + 3 * nose);
        const hc_vec3 brow = hc_v3_sub(hc_v3_load(mesh->positions + 3 * (nose + 1)), tip);
        const hc_vec3 side = hc_v3_sub(hc_v3_load(mesh->positions + 3 * (nose + cheek)), tip);
        const hc_vec3 out =
            hc_v3_normalize(cheek == 2 ? hc_v3_cross(brow, side) : hc_v3_cross(side, brow));
        const float radius = 0.13f * hc_v3_length(side);
        const hc_vec3 along = hc_v3_scale(hc_v3_normalize(side), radius);
        const hc_vec3 up = hc_v3_cross(out, along);
        hc_vec3 eye = hc_v3_add_scaled(hc_v3_add_scaled(tip, side, 0.5f), brow, 0.2f);
        eye = hc_v3_add_scaled(eye, out, 0.1f * radius);
        const uint32_t first = hc_builder_vertex(mesh, hc_v3_add(eye, along));
        hc_builder_vertex(mesh, hc_v3_add(eye, up));
        hc_builder_vertex(mesh, hc_v3_sub(eye, along));
        hc_builder_vertex(mesh, hc_v3_sub(eye, up));
        hc_builder_quad(mesh, first, first + 1, first + 2, first + 3, EYE);
    }
}

/* The body bends sideways in a parabola, so the tail sweeps far and the gills hardly move. */
void hc_sea_fish_build(hc_builder *mesh, int species, const hc_boid *fish, float scale,
                       float presence, hc_sea_fish_detail detail) {
    const float length = SPECIES[species].length_m * scale * presence;
    const hc_vec3 back = hc_v3_scale(hc_v3_normalize(fish->velocity), -length);
    const hc_vec3 across = hc_v3_normalize(hc_v3(back.z, 0, -back.x));
    const hc_vec3 up = hc_v3_scale(hc_v3_cross(back, across), SPECIES[species].depth);
    const float beat = 0.26f * hc_sinf(HC_TAU_F * fish->stroke);
    const uint32_t first = (uint32_t)mesh->vertex_count;
    const bool flat = detail == HC_SEA_FISH_FLAT;
    for (size_t i = 0; i < (flat ? HC_COUNT(OUTLINE) : HC_COUNT(BODY)); i++) {
        const hc_vec3 p = BODY[flat ? OUTLINE[i] : i];
        const float x = p.x + beat * (p.z + 0.3f) * (p.z + 0.1f);
        hc_vec3 at = hc_v3_add_scaled(fish->position, across, x * length);
        at = hc_v3_add_scaled(hc_v3_add_scaled(at, up, p.y), back, p.z);
        hc_builder_vertex(mesh, at);
    }
    for (size_t i = 0; i < (flat ? HC_COUNT(FLAT_SKIN) : HC_COUNT(SKIN)); i++) {
        const uint8_t *face = flat ? FLAT_SKIN[i] : SKIN[i];
        hc_builder_face(mesh, first + face[0], first + face[1], first + face[2],
                        SPECIES[species].colors[face[3]]);
    }
    if (detail == HC_SEA_FISH_EYED) {
        add_eyes(mesh, first);
    }
}
