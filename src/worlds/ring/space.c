#include "worlds/ring/space.h"

#include "base/memory.h"
#include "base/random.h"
#include "geometry/shapes.h"

#define BODY_DISTANCE 8000.0f
#define STAR_DISTANCE 20000.0f

/* Radii, as angles. */
#define SUN_RADIUS 0.026f
#define MOON_RADIUS 0.06f

#define NEBULA_STRENGTH 0.62f

enum {
    STAR_COUNT = 9000
};

static const hc_sky_stop DARKNESS[] = {{-1, 0xFF080A20}, {1, 0xFF080A20}};

bool hc_ring_space_start(hc_ring_space *space, uint64_t seed, hc_simd path, hc_error *error) {
    hc_nebula_make(&space->nebula, seed, path);
    hc_shape_icosphere(&space->globe, NULL, 2, HC_WHITE);
    space->stars = hc_stars_create(seed, STAR_COUNT, error);
    return space->stars && hc_builder_ok(&space->globe, error);
}

void hc_ring_space_release(hc_ring_space *space) {
    hc_stars_destroy(space->stars);
    hc_builder_release(&space->globe);
    hc_builder_release(&space->bodies);
}

static uint32_t glow_of(hc_rgb color, hc_rgb strength) {
    return hc_color_light(hc_color_light(HC_WHITE, color), strength);
}

hc_sky hc_ring_space_sky(hc_ring_space *space, const hc_ring_light *light) {
    const hc_ring_orb *sun = &light->sun;
    space->glows[0] =
        (hc_sky_glow){sun->direction, 0.075f, glow_of(sun->color, (hc_rgb){1, 0.95f, 0.85f})};
    space->glows[1] =
        (hc_sky_glow){sun->direction, 0.33f, glow_of(sun->color, (hc_rgb){0.42f, 0.27f, 0.26f})};
    space->glows[2] = (hc_sky_glow){light->moon.direction, 0.17f,
                                    glow_of(light->moon.color, (hc_rgb){0.5f, 0.5f, 0.5f})};
    return (hc_sky){DARKNESS, HC_COUNT(DARKNESS), space->glows,
                    light->even                  ? 0
                    : light->moon.color.b > 0.0f ? 3
                                                 : 2};
}

static hc_builder_mark add_globe(hc_ring_space *space, hc_vec3 centre, float radius) {
    const hc_builder_mark start = hc_builder_here(&space->bodies);
    const hc_mesh globe = hc_builder_mesh(&space->globe);
    const hc_mat4 place = hc_shape_at(centre, hc_v3(radius, radius, radius));
    hc_builder_append(&space->bodies, &globe, &place);
    return start;
}

static void add_sun(hc_ring_space *space, const hc_ring_orb *sun, hc_vec3 eye) {
    const hc_vec3 centre = hc_v3_add_scaled(eye, sun->direction, BODY_DISTANCE);
    const hc_builder_mark start = add_globe(space, centre, SUN_RADIUS * BODY_DISTANCE);
    const uint32_t color =
        hc_color_light(HC_WHITE, hc_rgb_add_scaled((hc_rgb){0.9f, 0.75f, 0.6f}, sun->color, 0.5f));
    for (size_t face = start.face; face < space->bodies.face_count; face++) {
        space->bodies.colors[face] = color;
    }
}

/* Nearly full, with darker seas. */
static void add_moon(hc_ring_space *space, const hc_ring_orb *moon, hc_vec3 eye) {
    const hc_vec3 centre = hc_v3_add_scaled(eye, moon->direction, BODY_DISTANCE);
    const hc_builder_mark start = add_globe(space, centre, MOON_RADIUS * BODY_DISTANCE);
    const hc_vec3 lit_side = hc_v3_normalize(hc_v3_sub(hc_v3(0.3f, 0.4f, 0), moon->direction));
    for (size_t face = 0; start.face + face < space->bodies.face_count; face++) {
        const hc_vec3 corner =
            hc_v3_load(space->globe.positions + 3 * (size_t)space->globe.indices[3 * face]);
        const float sea =
            hc_sinf(5 * corner.x + 1) * hc_sinf(4 * corner.y) + 0.4f * hc_sinf(9 * corner.z);
        const float light = hc_smoothstepf(-0.2f, 0.7f, hc_v3_dot(corner, lit_side));
        space->bodies.colors[start.face + face] =
            hc_color_lerp(0xFF3C4C88, sea > 0.35f ? 0xFFB4C4E8 : 0xFFEAF0FF, light);
    }
}

bool hc_ring_space_draw(hc_ring_space *space, const hc_ring_moment *moment, const hc_view *view,
                        const hc_lens *lens, hc_error *error) {
    const hc_ring_light *light = &moment->light;
    /* As the ship goes round, the sky wheels down in front of it. */
    const float wheel = (float)(HC_TAU * fmod(moment->travel / HC_RING_LENGTH, 1.0));
    space->nebula.from_view = hc_mat4_rotation(hc_v3(1, 0, 0), wheel);
    space->nebula.veil = hc_rgb_of(moment->settings->nebula, 255.0f * NEBULA_STRENGTH);
    space->nebula.core = hc_rgb_of(moment->settings->nebula_core, 255.0f * NEBULA_STRENGTH);
    hc_frame_paint_sky(view->renderer, hc_nebula_paint, &space->nebula);
    hc_stars_draw(space->stars, view, lens,
                  &(hc_stars_desc){.brightness = 1.0f,
                                   .distance = STAR_DISTANCE,
                                   .turn = hc_mat4_rotation(hc_v3(1, 0, 0), -wheel)});

    hc_builder_clear(&space->bodies);
    if (!light->even) {
        add_sun(space, &light->sun, lens->eye);
    }
    if (moment->settings->lighting == HC_RING_CYCLE) {
        add_moon(space, &light->moon, lens->eye);
    }
    const hc_mesh bodies = hc_builder_mesh(&space->bodies);
    hc_draw_mesh(view->renderer, &bodies, &(hc_draw_desc){.unlit = true});
    return hc_builder_ok(&space->bodies, error);
}
