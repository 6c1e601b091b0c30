#include "worlds/sea/render/fish.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"

enum {
    SCHOOL_SIZE = 190,
    MAX_FACES = 24000,
    RAY_RIBS = 5 /* on each wing, counting the spine */
};

#define HAUNT_M 34.0f /* the sea is divided into squares, each with a school, rays or nothing */
#define SCHOOL_RADIUS_M 3.4f
#define RAY_CIRCLE_M 9.0f
#define EYES_WITHIN_M 12.0f
#define EYE 0xFF101828u
#define RAY_BACK 0xFF38486Cu
#define RAY_SHOULDER 0xFFB8C8D8u
#define RAY_BELLY 0xFFF0F4F8u

typedef enum part {
    HEAD,
    BAND,
    FLANK,
    FIN,
    PARTS
} part;

typedef struct species {
    float length_m, depth; /* depth is from back to belly, as a share of the length */
    uint32_t colors[PARTS];
} species;

static const species REEF_FISH[HC_SEA_SHOAL_COUNT] = {
    {0.34f, 0.56f, {0xFFFFE838, 0xFFFFD820, 0xFFFFE030, 0xFFFFF8B0}},
    {0.28f, 0.40f, {0xFFFF7820, 0xFFFFFFFF, 0xFFFF7018, 0xFFFF9840}},
    {0.38f, 0.48f, {0xFF3868FF, 0xFF2038B0, 0xFF3060F8, 0xFFFFE020}},
    {0.27f, 0.34f, {0xFFFF90A8, 0xFFFF6890, 0xFFFF8878, 0xFFE860D8}},
    {0.36f, 0.62f, {0xFFFFFFF0, 0xFF282838, 0xFFFFF0A0, 0xFFFFD020}}};

static const species JACK = {0.55f, 0.28f, {0xFFE8F4FF, 0xFFD0E4F8, 0xFFC0D8F0, 0xFFF8E890}};

/* A fish 1 long and 1 deep, facing -z: the nose, two rings, the tail's root and tips, and a fin. */
static const hc_vec3 BODY[] = {
    {0, -0.05f, -0.5f},                                                               /* 0 */
    {0, 0.44f, -0.26f}, {0.07f, 0, -0.28f}, {0, -0.42f, -0.26f}, {-0.07f, 0, -0.28f}, /* 1 */
    {0, 0.5f, -0.04f},  {0.07f, 0, -0.08f}, {0, -0.48f, -0.04f}, {-0.07f, 0, -0.08f}, /* 5 */
    {0, 0, 0.32f},      {0, 0.42f, 0.54f},  {0, -0.42f, 0.54f},  {0, 0.62f, 0.16f},   /* 9 */
    {0, 0, 0.44f}};

static const uint8_t SKIN[][4] = {
    {0, 1, 2, HEAD},  {0, 2, 3, HEAD},  {0, 3, 4, HEAD},  {0, 4, 1, HEAD},  {1, 5, 6, BAND},
    {1, 6, 2, BAND},  {2, 6, 7, BAND},  {2, 7, 3, BAND},  {3, 7, 8, BAND},  {3, 8, 4, BAND},
    {4, 8, 5, BAND},  {4, 5, 1, BAND},  {5, 9, 6, FLANK}, {6, 9, 7, FLANK}, {7, 9, 8, FLANK},
    {8, 9, 5, FLANK}, {9, 10, 13, FIN}, {9, 13, 11, FIN}, {5, 12, 9, FIN}};

/* From the spine to the tip of a ray's right wing, which is 1 long. */
static const struct {
    float x, front, back, thickness;
} WING[RAY_RIBS] = {{0.0f, -0.42f, 0.46f, 0.09f},
                    {0.17f, -0.46f, 0.36f, 0.07f},
                    {0.42f, -0.28f, 0.2f, 0.035f},
                    {0.72f, -0.1f, 0.14f, 0.015f},
                    {1.0f, 0.2f, 0.21f, 0.0f}};

void hc_sea_fish_reserve(hc_builder *mesh) {
    hc_builder_reserve(mesh, MAX_FACES, MAX_FACES); /* no creature has more vertices than faces */
}

/* How much of its size a creature keeps: 0 if it is out of sight, or there is no room for it. */
static float presence_at(const hc_builder *mesh, const hc_sea_fish_desc *desc, hc_vec3 at,
                         float size) {
    if (mesh->face_count + 200 > MAX_FACES ||
        !hc_frustum_sees_sphere(&desc->matrices->frustum, at, size)) {
        return 0.0f;
    }
    return hc_smoothstepf(desc->range_m, 0.8f * desc->range_m,
                          hc_v3_length(hc_v3_sub(at, desc->matrices->eye)));
}

/* A dark diamond on each cheek, for a fish near enough to show it. */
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

static void add_fish(hc_builder *mesh, const hc_sea_fish_desc *desc, const species *kind,
                     const hc_boid *fish, float scale) {
    const float length = kind->length_m * scale * presence_at(mesh, desc, fish->position, 0.5f);
    if (length == 0.0f) {
        return;
    }
    const hc_vec3 back = hc_v3_scale(hc_v3_normalize(fish->velocity), -length);
    const hc_vec3 across = hc_v3_normalize(hc_v3(back.z, 0, -back.x));
    const hc_vec3 up = hc_v3_scale(hc_v3_cross(back, across), kind->depth);
    const float beat = 0.26f * hc_sinf(HC_TAU_F * fish->stroke);
    const uint32_t first = (uint32_t)mesh->vertex_count;
    for (size_t i = 0; i < HC_COUNT(BODY); i++) {
        const hc_vec3 p = BODY[i];
        const float x = p.x + beat * (p.z + 0.3f) * (p.z + 0.1f);
        hc_vec3 at = hc_v3_add_scaled(fish->position, across, x * length);
        at = hc_v3_add_scaled(hc_v3_add_scaled(at, up, p.y), back, p.z);
        hc_builder_vertex(mesh, at);
    }
    for (size_t i = 0; i < HC_COUNT(SKIN); i++) {
        const uint8_t *face = SKIN[i];
        hc_builder_face(mesh, first + face[0], first + face[1], first + face[2],
                        kind->colors[face[3]]);
    }
    if (hc_v3_length(hc_v3_sub(fish->position, desc->matrices->eye)) < EYES_WITHIN_M) {
        add_eyes(mesh, first);
    }
}

/* A barrel of fish, each on its own circle, that parts round the eye. */
static void add_school(hc_builder *mesh, const hc_sea_fish_desc *desc, hc_vec3 centre, float height,
                       hc_random *random) {
    for (int i = 0; i < SCHOOL_SIZE; i++) {
        const float level = hc_random_range(random, -1.0f, 1.0f);
        const float inner = hc_random_range(random, 0.6f, 1.0f);
        const float radius = SCHOOL_RADIUS_M * inner * (1.0f - 0.45f * level * level);
        const float start = hc_random_range(random, 0.0f, 1.0f);
        const float angle = HC_TAU_F * (start + hc_tick_phase(desc->tick, 6.0 + 4.0 * radius));
        const float sine = hc_sinf(angle);
        const float cosine = hc_cosf(angle);
        hc_vec3 at =
            hc_v3_add(centre, hc_v3(radius * cosine, height * level + 0.4f * sine, radius * sine));
        const hc_vec3 away = hc_v3_sub(at, desc->matrices->eye);
        at = hc_v3_add_scaled(at, hc_v3_normalize(away),
                              1.2f * hc_smoothstepf(3.0f, 0.0f, hc_v3_length(away)));
        const hc_boid fish = {.position = at,
                              .velocity = {-sine, 0.4f * cosine / radius, cosine},
                              .stroke = 7.0f * start + hc_tick_phase(desc->tick, 0.45)};
        add_fish(mesh, desc, &JACK, &fish, 0.75f + 0.4f * start);
    }
}

/* Each rib is four points: front, top, back and bottom. A wave runs back and out along the wing. */
static void add_wing(hc_builder *mesh, float side, float beat) {
    for (uint32_t rib = 0; rib < RAY_RIBS; rib++) {
        const float x = WING[rib].x;
        const float middle = hc_lerpf(WING[rib].front, WING[rib].back, 0.35f);
        const float along[] = {WING[rib].front, middle, WING[rib].back, middle};
        const float rise[] = {0.0f, WING[rib].thickness, 0.0f, -0.7f * WING[rib].thickness};
        const uint32_t ring = (uint32_t)mesh->vertex_count;
        for (uint32_t i = 0; i < 4; i++) {
            const float flap = 0.4f * x * x * hc_sinf(beat - 1.6f * x - 2.0f * along[i]);
            hc_builder_vertex(mesh, hc_v3(side * x, rise[i] + flap, along[i]));
        }
        for (uint32_t i = 0; rib && i < 4; i++) {
            const uint32_t top = rib == 2 && i == 0 ? RAY_SHOULDER : RAY_BACK;
            hc_builder_quad(mesh, ring - 4 + i, ring - 4 + (i + 1) % 4, ring + (i + 1) % 4,
                            ring + i, i < 2 ? top : RAY_BELLY);
        }
    }
    hc_builder_triangle(mesh, hc_v3(side * 0.08f, 0.01f, -0.42f),
                        hc_v3(side * 0.17f, 0.01f, -0.45f), hc_v3(side * 0.1f, -0.05f, -0.62f),
                        RAY_BACK);
    hc_builder_triangle(mesh, hc_v3(0, 0.03f, 0.4f), hc_v3(side * 0.03f, 0, 0.4f),
                        hc_v3(0, 0.05f * hc_sinf(beat - 3.0f), 1.2f), RAY_BACK);
}

static void add_rays(hc_builder *mesh, const hc_sea_fish_desc *desc, hc_vec3 centre,
                     hc_random *random) {
    const float start = hc_random_range(random, 0.0f, HC_TAU_F);
    for (int i = 0; i < 3; i++) {
        const float behind = 0.75f * (float)i;
        const float angle = start - behind + HC_TAU_F * hc_tick_phase(desc->tick, 47.0);
        hc_vec3 at = hc_v3_add(centre, hc_v3(RAY_CIRCLE_M * hc_cosf(angle),
                                             0.6f * hc_sinf(2 * angle + behind),
                                             -RAY_CIRCLE_M * hc_sinf(angle)));
        at.y = hc_maxf(at.y, hc_sea_ground_height(desc->terrain, at.x, at.z) + 2.0f);
        const float size = (2.1f - 0.4f * (float)i) * presence_at(mesh, desc, at, 3.0f) *
                           hc_smoothstepf(-0.5f, -1.5f, at.y);
        if (size > 0.0f) {
            const hc_builder_mark mark = hc_builder_here(mesh);
            const float beat = HC_TAU_F * hc_tick_phase(desc->tick, 3.4 - 0.4 * i);
            add_wing(mesh, -1.0f, beat);
            add_wing(mesh, 1.0f, beat);
            const hc_mat4 place = hc_mat4_place(at, angle, 0.0f, 0.5f, size);
            hc_builder_transform(mesh, mark, &place);
        }
    }
}

static void add_haunt(hc_builder *mesh, const hc_sea_fish_desc *desc, int32_t x, int32_t z) {
    hc_random random = {hc_hash3(desc->terrain->seed, x, z, 5)};
    hc_vec3 centre = {((float)x + hc_random_range(&random, 0.2f, 0.8f)) * HAUNT_M, 0, 0};
    centre.z = ((float)z + hc_random_range(&random, 0.2f, 0.8f)) * HAUNT_M;
    const float depth = -hc_sea_ground_height(desc->terrain, centre.x, centre.z);
    centre.y = -hc_minf(0.45f * depth, 7.0f);
    const float reach = RAY_CIRCLE_M + 4.0f;
    if (depth < 6.0f || !hc_frustum_sees_sphere(&desc->matrices->frustum, centre, reach) ||
        hc_v3_length(hc_v3_sub(centre, desc->matrices->eye)) > desc->range_m + reach) {
        return;
    }
    if (hc_random_below(&random, 5) < 3) {
        add_school(mesh, desc, centre, hc_minf(-0.55f * centre.y, 3.0f), &random);
    } else {
        add_rays(mesh, desc, centre, &random);
    }
}

void hc_sea_fish_build(hc_builder *mesh, const hc_sea_fish_desc *desc) {
    for (int i = 0; i < HC_SEA_SHOAL_COUNT; i++) {
        const hc_sea_shoal *shoal = &desc->shoals->shoals[i];
        for (int j = 0; j < shoal->flock.count; j++) {
            const float size =
                (1.0f + 0.07f * (float)(j % 6)) * hc_smoothstepf(0, 1, shoal->presence);
            add_fish(mesh, desc, &REEF_FISH[i], &shoal->flock.members[j], size);
        }
    }
    const int32_t x = hc_floor_int(desc->matrices->eye.x / HAUNT_M);
    const int32_t z = hc_floor_int(desc->matrices->eye.z / HAUNT_M);
    for (int i = 0; i < 25; i++) {
        add_haunt(mesh, desc, x + i % 5 - 2, z + i / 5 - 2);
    }
}
