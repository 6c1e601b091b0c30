#include "worlds/ring/bodies.h"

#include "base/memory.h"
#include "base/random.h"
#include "geometry/shapes.h"
#include "raster/effects.h"

#define ORB_DISTANCE 5000.0f /* of the sun and the moon, which pass before the planets */
#define PLANET_DISTANCE 9000.0f
#define BEACON_DISTANCE 14000.0f

/* Radii, as angles. */
#define SUN_RADIUS 0.034f
#define MOON_RADIUS 0.07f
#define BEACON_RADIUS 0.034f

#define NIGHT_SIDE 0xFF161A44u

enum {
    BEACONS = 110,
    BANDS = 18,
    PLANET_SIDES = 36,
    DISC_SIDES = 32,
    CORONAS = 4,
    GLINTS = 4
};

enum {
    ROOM = 4500
}; /* faces or vertices: enough for all at once, so no later frame allocates */

/* Each circles the ring's axis as the sky wheels, so that one or another is mostly in sight. */
static const struct planet {
    hc_vec3 direction;
    float radius, tilt;
    uint32_t pale, dark;
} PLANETS[] = {
    {{0.45f, 0.31f, -0.83f}, 0.17f, 0.45f, 0xFFFFDDB4, 0xFFD8806C},
    {{-0.93f, 0.22f, 0.12f}, 0.11f, -0.5f, 0xFFC4F4F0, 0xFF4C9CD0},
    {{0.62f, -0.5f, 0.6f}, 0.07f, -0.2f, 0xFFF0D4FF, 0xFF9C70D8},
};

static const uint32_t BEACON_COLORS[] = {0x9CC8FF, 0xC8E0FF, 0x78B4FF, 0xFFD8B0};

void hc_ring_bodies_release(hc_ring_bodies *bodies) {
    hc_builder_release(&bodies->solid);
    hc_builder_release(&bodies->shining);
}

static hc_vec3 face_middle(const hc_builder *builder, size_t face) {
    hc_vec3 sum = {0};
    for (size_t k = 0; k < 3; k++) {
        sum = hc_v3_add(
            sum, hc_v3_load(builder->positions + 3 * (size_t)builder->indices[3 * face + k]));
    }
    return hc_v3_normalize(sum);
}

/* A matrix whose x and y lie along the screen's, so that what it places is round wherever it is in
 * a wide view. Its z is the line of sight. */
static hc_mat4 facing(const hc_camera_matrices *matrices, hc_vec3 direction, float distance,
                      float radius) {
    const float *view = matrices->view.m;
    hc_mat4 place = hc_mat4_translation(hc_v3_add_scaled(matrices->eye, direction, distance));
    hc_v3_store(place.m, hc_v3_scale(hc_v3(view[0], view[4], view[8]), radius * distance));
    hc_v3_store(place.m + 4, hc_v3_scale(hc_v3(view[1], view[5], view[9]), radius * distance));
    hc_v3_store(place.m + 8, hc_v3_scale(direction, -radius * distance));
    return place;
}

static bool in_sight(const hc_camera_matrices *matrices, hc_vec3 direction, float radius) {
    return hc_mat4_direction(&matrices->view, direction).z < -0.2f &&
           hc_frustum_sees_sphere(&matrices->frustum,
                                  hc_v3_add_scaled(matrices->eye, direction, ORB_DISTANCE),
                                  radius * ORB_DISTANCE);
}

/* Shades the unit globe added since the mark, by a light given as the screen sees it. */
static void shade(hc_builder *solid, hc_builder_mark from, hc_vec3 to_light) {
    for (size_t face = from.face; face < solid->face_count; face++) {
        const float day =
            hc_smoothstepf(-0.35f, 0.85f, hc_v3_dot(face_middle(solid, face), to_light));
        solid->colors[face] = hc_color_lerp(NIGHT_SIDE, solid->colors[face], 0.1f + 0.9f * day);
    }
}

static void add_planet(hc_builder *solid, const struct planet *planet,
                       const hc_camera_matrices *matrices, const hc_mat4 *wheel, hc_vec3 to_sun) {
    const hc_vec3 direction = hc_mat4_direction(wheel, hc_v3_normalize(planet->direction));
    if (!in_sight(matrices, direction, planet->radius)) {
        return;
    }
    hc_lathe_point outline[BANDS + 1];
    for (int i = 0; i <= BANDS; i++) {
        const float angle = HC_PI_F * (float)i / BANDS;
        const float darkness = hc_hash_unit(hc_hash1(planet->pale, i));
        outline[i] = (hc_lathe_point){i % BANDS ? hc_sinf(angle) : 0.0f, -hc_cosf(angle),
                                      hc_color_lerp(planet->pale, planet->dark, darkness)};
    }
    const hc_builder_mark start = hc_builder_here(solid);
    const hc_mat4 tilt = hc_mat4_place(hc_v3(0, 0, 0), 0, 0.3f, planet->tilt, 1);
    hc_shape_lathe(solid, &tilt, outline, BANDS + 1, PLANET_SIDES);
    const hc_vec3 aside = hc_mat4_direction(&matrices->view, hc_v3_sub(to_sun, direction));
    shade(solid, start, hc_v3_normalize(hc_v3(aside.x, aside.y, 0.3f)));
    const hc_mat4 place = facing(matrices, direction, PLANET_DISTANCE, planet->radius);
    hc_builder_transform(solid, start, &place);
}

/* Nearly full, with darker seas. */
static void add_moon(hc_builder *solid, const hc_camera_matrices *matrices, hc_vec3 direction) {
    const hc_builder_mark start = hc_builder_here(solid);
    hc_shape_icosphere(solid, NULL, 2, HC_WHITE);
    for (size_t face = start.face; face < solid->face_count; face++) {
        const hc_vec3 at = face_middle(solid, face);
        const float sea = hc_sinf(5 * at.x + 1) * hc_sinf(4 * at.y) + 0.4f * hc_sinf(9 * at.z);
        solid->colors[face] = hc_color_lerp(0xFFF0F4FF, 0xFFB0C0E8, sea * 1.5f);
    }
    shade(solid, start, hc_v3_normalize(hc_v3(0.3f, 0.3f, 1)));
    const hc_mat4 place = facing(matrices, direction, ORB_DISTANCE, MOON_RADIUS);
    hc_builder_transform(solid, start, &place);
}

/* A fan whose corners are by turns 1 and `waist` from its middle: a disc, or a star. */
static void add_fan(hc_builder *builder, const hc_mat4 *place, uint32_t corners, float waist,
                    uint32_t color) {
    const uint32_t middle = hc_builder_vertex(builder, hc_v3_load(place->m + 12));
    const float cosine = hc_cosf(HC_TAU_F / (float)corners);
    const float sine = hc_sinf(HC_TAU_F / (float)corners);
    hc_vec3 way = {1, 0, 0};
    for (uint32_t i = 0; i < corners; i++) {
        hc_builder_vertex(builder, hc_mat4_point(place, hc_v3_scale(way, i % 2 ? waist : 1.0f)));
        hc_builder_face(builder, middle, middle + 1 + i, middle + 1 + (i + 1) % corners, color);
        way = hc_v3(way.x * cosine - way.y * sine, way.x * sine + way.y * cosine, 0);
    }
}

static void add_sun(hc_builder *shining, const hc_camera_matrices *matrices,
                    const hc_ring_orb *sun) {
    const uint32_t color = hc_color_light(HC_WHITE, sun->color);
    for (int i = 0; i <= CORONAS; i++) {
        const float radius = SUN_RADIUS * (1.0f + 0.16f * (float)(i * i));
        const hc_mat4 place = facing(matrices, sun->direction, ORB_DISTANCE, radius);
        add_fan(shining, &place, DISC_SIDES, 1.0f,
                i ? hc_color_with_alpha(color, 0.2f / (float)(i * i)) : 0xFFFFF4E0u);
    }
}

/* Four-pointed stars, one inside another, so that the points fade towards their tips. */
static void add_beacon(hc_builder *shining, const hc_camera_matrices *matrices,
                       const hc_mat4 *wheel, uint64_t hash) {
    const float x = 2.0f * hc_hash_unit(hash) - 1.0f;
    const float angle = HC_TAU_F * hc_hash_unit(hash << 20);
    const float round = sqrtf(1.0f - x * x);
    const hc_vec3 direction =
        hc_mat4_direction(wheel, hc_v3(x, round * hc_cosf(angle), round * hc_sinf(angle)));
    const float luck = hc_hash_unit(hash << 40);
    const float radius = BEACON_RADIUS * (0.4f + 0.8f * luck * luck * luck);
    for (int i = 0; i < GLINTS && in_sight(matrices, direction, radius); i++) {
        const float inward = (float)i / (GLINTS - 1);
        const hc_mat4 place =
            facing(matrices, direction, BEACON_DISTANCE, radius * (1.0f - 0.78f * inward));
        add_fan(shining, &place, 8, 0.15f + 0.45f * inward * inward,
                hc_color_with_alpha(BEACON_COLORS[hash % HC_COUNT(BEACON_COLORS)],
                                    0.12f + 0.4f * inward * inward));
    }
}

bool hc_ring_bodies_draw(hc_ring_bodies *bodies, hc_renderer *renderer,
                         const hc_camera_matrices *matrices, const hc_ring_light *light,
                         const hc_mat4 *wheel, hc_error *error) {
    hc_builder_clear(&bodies->solid);
    hc_builder_clear(&bodies->shining);
    hc_builder_reserve(&bodies->solid, ROOM, ROOM);
    hc_builder_reserve(&bodies->shining, ROOM, ROOM);
    const hc_vec3 to_sun = light->sun.shown ? light->sun.direction : hc_v3_normalize(light->source);
    for (size_t i = 0; i < HC_COUNT(PLANETS); i++) {
        add_planet(&bodies->solid, &PLANETS[i], matrices, wheel, to_sun);
    }
    if (light->moon.shown && in_sight(matrices, light->moon.direction, MOON_RADIUS)) {
        add_moon(&bodies->solid, matrices, light->moon.direction);
    }
    if (light->sun.shown && in_sight(matrices, light->sun.direction, 4 * SUN_RADIUS)) {
        add_sun(&bodies->shining, matrices, &light->sun);
    }
    for (int i = 0; i < BEACONS; i++) {
        add_beacon(&bodies->shining, matrices, wheel, hc_hash1(bodies->seed, i));
    }
    const hc_mesh solid = hc_builder_mesh(&bodies->solid);
    const hc_mesh shining = hc_builder_mesh(&bodies->shining);
    hc_draw_mesh_as(renderer, "planets and moon", 0, &solid, &(hc_draw_desc){.unlit = true});
    hc_draw_mesh_as(renderer, "sun and bright stars", 0, &shining,
                    &(hc_draw_desc){.unlit = true, .blend = HC_BLEND_ADD});
    return hc_builder_ok(&bodies->solid, error) && hc_builder_ok(&bodies->shining, error);
}
