#include "worlds/ring/space.h"

#include "base/memory.h"

#define NEBULA_STRENGTH 0.58f

enum {
    STAR_COUNT = 14000
};

static const hc_sky_stop DARKNESS[] = {{-1, 0xFF080A20}, {1, 0xFF080A20}};

bool hc_ring_space_start(hc_ring_space *space, uint64_t seed, hc_simd path, hc_error *error) {
    hc_nebula_make(&space->nebula, seed, path);
    space->bodies.seed = seed;
    space->stars = hc_stars_create(seed, STAR_COUNT, error);
    return space->stars != NULL;
}

void hc_ring_space_release(hc_ring_space *space) {
    hc_stars_destroy(space->stars);
    hc_ring_bodies_release(&space->bodies);
}

static uint32_t glow_of(hc_rgb color, hc_rgb strength) {
    return hc_color_light(hc_color_light(HC_WHITE, color), strength);
}

hc_sky hc_ring_space_sky(hc_ring_space *space, const hc_ring_light *light) {
    const hc_ring_orb *sun = &light->sun;
    space->glows[0] =
        (hc_sky_glow){sun->direction, 0.085f, glow_of(sun->color, (hc_rgb){0.6f, 0.55f, 0.4f})};
    space->glows[1] =
        (hc_sky_glow){sun->direction, 0.33f, glow_of(sun->color, (hc_rgb){0.45f, 0.24f, 0.26f})};
    space->glows[2] = (hc_sky_glow){light->moon.direction, 0.17f,
                                    glow_of(light->moon.color, (hc_rgb){0.5f, 0.5f, 0.5f})};
    return (hc_sky){DARKNESS, HC_COUNT(DARKNESS), space->glows,
                    2 * (size_t)sun->shown + light->moon.shown};
}

bool hc_ring_space_draw(hc_ring_space *space, const hc_ring_moment *moment, const hc_view *view,
                        const hc_camera_matrices *matrices, hc_error *error) {

    /* As the ship goes round, the sky wheels down in front of it. */
    const float wheel = (float)(HC_TAU * fmod(moment->travel / HC_RING_LENGTH, 1.0));
    space->nebula.from_view = hc_mat4_rotation(hc_v3(1, 0, 0), wheel);
    space->nebula.veil = hc_rgb_of(moment->settings->nebula, 255.0f * NEBULA_STRENGTH);
    space->nebula.core = hc_rgb_of(moment->settings->nebula_core, 255.0f * NEBULA_STRENGTH);
    hc_frame_paint_sky(view->renderer, hc_nebula_paint, &space->nebula);
    const hc_mat4 turn = hc_mat4_rotation(hc_v3(1, 0, 0), -wheel);
    hc_stars_draw(
        space->stars, view, matrices,
        &(hc_stars_desc){.brightness = 1.0f, .distance = HC_RING_BODIES_REACH, .turn = turn});
    return hc_ring_bodies_draw(&space->bodies, view->renderer, matrices, &moment->light, &turn,
                               error);
}
