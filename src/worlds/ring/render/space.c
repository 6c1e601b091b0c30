#include "worlds/ring/render/space.h"

#include "base/random.h"
#include "geometry/shapes.h"
#include "worlds/ring/art/models.h"

#define ORB_DISTANCE 5000.0f /* of the sun and the moon, which pass before the planets */
#define PLANET_DISTANCE 9000.0f
#define BRIGHT_STAR_DISTANCE 14000.0f
#define STAR_DISTANCE 16000.0f

/* Radii, as angles. */
#define SUN_RADIUS 0.034f
#define MOON_RADIUS 0.07f
#define BRIGHT_STAR_RADIUS 0.034f

#define NEBULA_STRENGTH 0.58f
#define NIGHT_DIMMING 0.6f /* the part of it that night takes, so that the stars stand out */
#define NIGHT_STARS 0.3f   /* and the part by which the bright ones grow */

/* The parts by which the nebula brightens in a chorus, and bright stars grow with snare and hats.
 */
#define CHORUS_NEBULA 0.45f
#define SHIMMER_STARS 0.7f

/* The cosines between which a globe's night turns to day, and the parts of its colour in each. */
static const float NIGHT_COSINE = -0.35f, DAY_COSINE = 0.85f, NIGHT_PART = 0.1f, DAY_PART = 0.9f;
static const float PLANET_TIP_RAD = 0.3f, PLANET_FRONT_LIGHT = 0.3f;

/* Corona n is wider than the sun by n^2 times the first, and has the second over n^2 as its alpha.
 */
static const float CORONA_GROWTH = 0.16f, CORONA_ALPHA = 0.2f;

/* A bright star's size, in radii; then its outermost glint, and the change to its innermost. */
static const float LEAST_STAR = 0.4f, LUCKY_STAR = 0.8f;
static const float GLINT_WAIST = 0.15f, GLINT_FATTENING = 0.45f, GLINT_SHRINKING = 0.78f;
static const float GLINT_ALPHA = 0.12f, GLINT_BRIGHTENING = 0.4f;

enum {
    STARS = 14000,
    BRIGHT_STARS = 110,
    BANDS = 18, /* of a planet */
    PLANET_SIDES = 36,
    DISC_SIDES = 32,
    CORONAS = 4, /* discs round the sun's own */
    GLINTS = 4,  /* shapes in a bright star */
    ROOM = 4500  /* faces or vertices: enough for all at once, so no frame allocates */
};

bool hc_ring_space_init(hc_ring_space *space, uint64_t seed, hc_simd simd, hc_error *error) {
    hc_nebula_make(&space->nebula, seed, simd);
    hc_builder_reserve(&space->solid, ROOM, ROOM);
    hc_builder_reserve(&space->shining, ROOM, ROOM);
    space->stars = hc_stars_create(seed, STARS, error);
    return space->stars && hc_builder_ok(&space->solid, error) &&
           hc_builder_ok(&space->shining, error);
}

void hc_ring_space_release(hc_ring_space *space) {
    hc_stars_destroy(space->stars);
    hc_builder_release(&space->solid);
    hc_builder_release(&space->shining);
}

hc_sky hc_ring_space_sky(hc_ring_space *space, const hc_ring_light *light) {
    for (size_t i = 0; i < HC_COUNT(space->glows); i++) {
        const hc_ring_orb *orb = i < 2 ? &light->sun : &light->moon;
        const uint32_t color =
            hc_color_light(hc_color_light(HC_WHITE, orb->color), HC_RING_HALOS[i].tint);
        space->glows[i] = (hc_sky_glow){
            .direction = orb->direction, .radius = HC_RING_HALOS[i].radius, .color = color};
    }
    return (hc_sky){.stops = HC_RING_DARKNESS,
                    .stop_count = HC_COUNT(HC_RING_DARKNESS),
                    .glows = space->glows,
                    .glow_count = 2 * (size_t)!light->even + light->cycle};
}

/* On a unit sphere about the origin, the way to a face is its normal. */
static hc_vec3 face_normal(const hc_builder *sphere, size_t face) {
    return hc_v3_normalize(hc_ring_corner_sum(sphere, face));
}

/* A billboard: a matrix whose x and y lie along the screen's, so that what it places is round
 * wherever it is in a wide view. Its z is the line of sight. */
static hc_mat4 billboard(const hc_camera_matrices *matrices, hc_vec3 direction, float distance,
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

/* Shades the unit globe added since the mark, by a light given as the screen sees it. It is
 * wrap lighting with a smoothstep, for a soft terminator. */
static void shade(hc_builder *solid, hc_builder_mark from, hc_vec3 to_light) {
    for (size_t face = from.face; face < solid->face_count; face++) {
        const float day =
            hc_smoothstepf(NIGHT_COSINE, DAY_COSINE, hc_v3_dot(face_normal(solid, face), to_light));
        solid->colors[face] =
            hc_color_lerp(HC_RING_NIGHT_SIDE, solid->colors[face], NIGHT_PART + DAY_PART * day);
    }
}

/* A banded globe. It is lit from the side on which the sun appears, and a little from the front. */
static void add_planet(hc_builder *solid, const struct hc_ring_planet *planet,
                       const hc_camera_matrices *matrices, const hc_mat4 *sky_turn,
                       hc_vec3 to_sun) {
    const hc_vec3 direction = hc_mat4_direction(sky_turn, hc_v3_normalize(planet->direction));
    if (!in_sight(matrices, direction, planet->radius)) {
        return;
    }
    hc_lathe_point outline[BANDS + 1];
    for (int i = 0; i <= BANDS; i++) {
        const float angle = HC_PI_F * (float)i / BANDS;
        const float darkness = hc_hash_unit(hc_hash1(planet->pale, i));
        outline[i] = (hc_lathe_point){.radius = i % BANDS ? hc_sinf(angle) : 0.0f,
                                      .y = -hc_cosf(angle),
                                      .color = hc_color_lerp(planet->pale, planet->dark, darkness)};
    }
    const hc_builder_mark start = hc_builder_here(solid);
    const hc_mat4 tilt = hc_mat4_place(hc_v3(0, 0, 0), 0, PLANET_TIP_RAD, planet->tilt, 1);
    hc_shape_lathe(solid, &tilt, outline, BANDS + 1, PLANET_SIDES);
    const hc_vec3 aside = hc_mat4_direction(&matrices->view, hc_v3_sub(to_sun, direction));
    shade(solid, start, hc_v3_normalize(hc_v3(aside.x, aside.y, PLANET_FRONT_LIGHT)));
    const hc_mat4 place = billboard(matrices, direction, PLANET_DISTANCE, planet->radius);
    hc_builder_transform(solid, start, &place);
}

/* Nearly full, with darker seas from a few sine waves. */
static void add_moon(hc_builder *solid, const hc_camera_matrices *matrices, hc_vec3 direction) {
    const hc_builder_mark start = hc_builder_here(solid);
    hc_shape_icosphere(solid, NULL, 2, HC_WHITE);
    for (size_t face = start.face; face < solid->face_count; face++) {
        const hc_vec3 at = face_normal(solid, face);
        const float sea = hc_sinf(5 * at.x + 1) * hc_sinf(4 * at.y) + 0.4f * hc_sinf(9 * at.z);
        solid->colors[face] = hc_color_lerp(HC_RING_MOON_HIGHLAND, HC_RING_MOON_SEA, sea * 1.5f);
    }
    shade(solid, start, hc_v3_normalize(hc_v3(0.3f, 0.3f, 1)));
    const hc_mat4 place = billboard(matrices, direction, ORB_DISTANCE, MOON_RADIUS);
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

/* Four-pointed stars, one inside another, so that the points fade towards their tips. A uniform
 * x and a uniform angle about it spread them evenly over the sky (Archimedes' hat-box theorem). */
static void add_bright_star(hc_builder *shining, const hc_camera_matrices *matrices,
                            const hc_mat4 *sky_turn, uint64_t hash, float size) {
    const float x = 2.0f * hc_hash_unit(hash) - 1.0f;
    const float angle = HC_TAU_F * hc_hash_unit(hash << 20);
    const float round = sqrtf(1.0f - x * x);
    const hc_vec3 direction =
        hc_mat4_direction(sky_turn, hc_v3(x, round * hc_cosf(angle), round * hc_sinf(angle)));
    const float luck = hc_hash_unit(hash << 40);
    const float radius = size * BRIGHT_STAR_RADIUS * (LEAST_STAR + LUCKY_STAR * luck * luck * luck);
    for (int i = 0; i < GLINTS && in_sight(matrices, direction, radius); i++) {
        const float inward = (float)i / (GLINTS - 1);
        const hc_mat4 place = billboard(matrices, direction, BRIGHT_STAR_DISTANCE,
                                        radius * (1.0f - GLINT_SHRINKING * inward));
        add_fan(shining, &place, 8, GLINT_WAIST + GLINT_FATTENING * inward * inward,
                hc_color_with_alpha(HC_RING_STAR_COLORS[hash % HC_COUNT(HC_RING_STAR_COLORS)],
                                    GLINT_ALPHA + GLINT_BRIGHTENING * inward * inward));
    }
}

static void build_bodies(hc_ring_space *space, const hc_ring_sim *sim, const hc_ring_light *light,
                         const hc_camera_matrices *matrices, const hc_mat4 *sky_turn) {
    hc_builder_clear(&space->solid);
    hc_builder_clear(&space->shining);
    const hc_vec3 to_sun = light->even ? hc_v3_normalize(light->source) : light->sun.direction;
    for (size_t i = 0; i < HC_COUNT(HC_RING_PLANETS); i++) {
        add_planet(&space->solid, &HC_RING_PLANETS[i], matrices, sky_turn, to_sun);
    }
    if (light->cycle && in_sight(matrices, light->moon.direction, MOON_RADIUS)) {
        add_moon(&space->solid, matrices, light->moon.direction);
    }
    if (!light->even && in_sight(matrices, light->sun.direction, 4 * SUN_RADIUS)) {
        /* A bright disc inside ever wider and fainter ones. */
        const uint32_t color = hc_color_light(HC_WHITE, light->sun.color);
        for (int i = 0; i <= CORONAS; i++) {
            const float radius = SUN_RADIUS * (1.0f + CORONA_GROWTH * (float)(i * i));
            const hc_mat4 place = billboard(matrices, light->sun.direction, ORB_DISTANCE, radius);
            add_fan(&space->shining, &place, DISC_SIDES, 1.0f,
                    i ? hc_color_with_alpha(color, CORONA_ALPHA / (float)(i * i))
                      : HC_RING_SUN_DISC);
        }
    }
    for (int i = 0; i < BRIGHT_STARS; i++) {
        add_bright_star(&space->shining, matrices, sky_turn, hc_hash1(sim->seed, i),
                        1.0f + SHIMMER_STARS * sim->groove.shimmer + NIGHT_STARS * light->night);
    }
}

bool hc_ring_space_draw(hc_ring_space *space, const hc_ring_sim *sim, const hc_ring_light *light,
                        const hc_view *view, const hc_camera_matrices *matrices, hc_error *error) {
    /* As the ship goes round, the sky turns down in front of it. */
    const float angle = (float)(HC_TAU * fmod(sim->flight.travel / HC_RING_LENGTH, 1.0));
    const hc_mat4 turn = hc_mat4_rotation(hc_v3(1, 0, 0), -angle);
    space->nebula.from_view = hc_mat4_rotation(hc_v3(1, 0, 0), angle);
    const float strength = 255.0f * NEBULA_STRENGTH * (1.0f + CHORUS_NEBULA * sim->groove.chorus) *
                           (1.0f - NIGHT_DIMMING * light->night);
    space->nebula.veil = hc_rgb_of(sim->settings->nebula, strength);
    space->nebula.core = hc_rgb_of(sim->settings->nebula_core, strength);
    hc_frame_paint_sky(view->renderer,
                       HC_LANES_PICK(hc_nebula_paint, hc_renderer_path(view->renderer)),
                       &space->nebula);
    hc_stars_draw(space->stars, view, matrices,
                  &(hc_stars_desc){.brightness = 1.0f, .distance = STAR_DISTANCE, .turn = turn});
    build_bodies(space, sim, light, matrices, &turn);
    const hc_mesh solid = hc_builder_mesh(&space->solid);
    const hc_mesh shining = hc_builder_mesh(&space->shining);
    hc_draw_mesh_as(view->renderer, "planets and moon", 0, &solid, &(hc_draw_desc){.unlit = true});
    hc_draw_mesh_as(view->renderer, "sun and bright stars", 0, &shining,
                    &(hc_draw_desc){.unlit = true, .blend = HC_BLEND_ADD});
    return hc_builder_ok(&space->solid, error) && hc_builder_ok(&space->shining, error);
}
