#include "worlds/sea/render/particles.h"

#include "base/color.h"
#include "raster/effects.h"
#include "worlds/sea/render/camera.h"

#define ROUND HC_SEA_BUBBLE_SIDES
#define RIMMED_PX 2.0f /* the radius from which a bubble's rim can be made out */
#define MOTE_BOX_M 12.0f

/* A bright rim, widest at the top where it catches the sky, round a faint middle. */
static void add_bubble(hc_builder *mesh, const hc_sea_bubble *b, const hc_vec3 circle[ROUND],
                       uint32_t color, float alpha) {
    const uint32_t middle = hc_builder_vertex(mesh, b->position);
    const hc_vec3 hollow = hc_v3_add_scaled(b->position, circle[0], -0.1f * b->radius);
    for (uint32_t i = 0; i < ROUND; i++) {
        const uint32_t here = middle + 1 + 2 * i;
        const uint32_t next = middle + 1 + 2 * ((i + 1) % ROUND);
        hc_builder_vertex(mesh, hc_v3_add_scaled(hollow, circle[i], 0.76f * b->radius));
        hc_builder_vertex(mesh, hc_v3_add_scaled(b->position, circle[i], b->radius));
        hc_builder_face(mesh, middle, here, next,
                        hc_color_with_alpha(color, (b->spray ? 0.6f : 0.16f) * alpha));
        hc_builder_quad(mesh, here, here + 1, next + 1, next,
                        hc_color_with_alpha(color, (i < 2 ? 0.9f : 0.55f) * alpha));
    }
}

/* A plain disc with half the sides, as bright as a bubble is on average. */
static void add_speck(hc_builder *mesh, const hc_sea_bubble *b, const hc_vec3 circle[ROUND],
                      uint32_t color, float alpha) {
    const uint32_t first = (uint32_t)mesh->vertex_count;
    for (uint32_t i = 0; i < ROUND / 2; i++) {
        hc_builder_vertex(mesh, hc_v3_add_scaled(b->position, circle[2 * i], 1.1f * b->radius));
        if (i >= 2) {
            hc_builder_face(mesh, first, first + i - 1, first + i,
                            hc_color_with_alpha(color, (b->spray ? 0.6f : 0.35f) * alpha));
        }
    }
}

/* Billboards: the circle is laid out along the camera's up and right, which are rows of the view
 * matrix. A bubble fades in at birth, and out with age or when it is about to touch the eye. */
void hc_sea_bubbles_build(hc_builder *mesh, const hc_sea_wake *wake, float lift_m,
                          const hc_view *view, const hc_camera_matrices *matrices, uint32_t color) {
    const float *v = matrices->view.m;
    hc_vec3 circle[ROUND];
    for (int i = 0; i < ROUND; i++) {
        const float angle = HC_TAU_F * (float)i / ROUND;
        circle[i] = hc_v3_add_scaled(hc_v3_scale(hc_v3(v[1], v[5], v[9]), hc_cosf(angle)),
                                     hc_v3(v[0], v[4], v[8]), -hc_sinf(angle));
    }
    for (int i = 0; i < HC_SEA_MAX_BUBBLES; i++) {
        hc_sea_bubble lifted = wake->bubbles[i];
        lifted.position.y += lift_m;
        const hc_sea_bubble *b = &lifted;
        const float distance = hc_v3_length(hc_v3_sub(b->position, matrices->eye));
        const float alpha =
            hc_smoothstepf(0.0f, 0.1f, b->age_s) * hc_smoothstepf(0.1f, 0.25f, distance) *
            hc_smoothstepf(HC_SEA_BUBBLE_LIFE_S, 0.7f * HC_SEA_BUBBLE_LIFE_S, b->age_s);
        if (b->radius > 0.0f && alpha > 0.0f &&
            hc_frustum_sees_sphere(&matrices->frustum, b->position, 1.1f * b->radius)) {
            const bool rimmed = hc_sea_size_px(view, matrices, b->radius, distance) >= RIMMED_PX;
            (rimmed ? add_bubble : add_speck)(mesh, b, circle, color, alpha);
        }
    }
}

/* From a place in boxes to metres from the middle of the box. */
static float wrap(float value) {
    return (value - floorf(value) - 0.5f) * MOTE_BOX_M;
}

/* One box of motes tiles all the sea, and the copy of each that is nearest the eye is drawn. They
 * fade out before the box's faces, where they wrap. The current carries them across the box in 170
 * seconds, and they sink through it in 410. */
void hc_sea_motes_draw(hc_sea_motes *motes, const hc_sea_sim *sim, const hc_view *view,
                       const hc_camera_matrices *matrices, uint32_t color, int picture_height) {
    const hc_vec3 current = {hc_tick_phase(sim->tick, 170.0), -hc_tick_phase(sim->tick, 410.0), 0};
    const hc_vec3 shift = hc_v3_add_scaled(current, matrices->eye, -1.0f / MOTE_BOX_M);
    hc_random random = {1};
    for (int i = 0; i < HC_SEA_MOTES; i++) {
        const float x = wrap(hc_random_range(&random, 0.0f, 1.0f) + shift.x);
        const float y = wrap(hc_random_range(&random, 0.0f, 1.0f) + shift.y);
        const hc_vec3 offset = {x, y, wrap(hc_random_range(&random, 0.0f, 1.0f) + shift.z)};
        const float glint =
            0.3f + 0.35f * sim->pulse.bands[i % HC_BAND_COUNT] + 0.3f * sim->groove.heard.shimmer;
        hc_v3_store(motes->positions + 3 * i, hc_v3_add(matrices->eye, offset));
        motes->colors[i] = hc_color_with_alpha(
            color, glint * hc_smoothstepf(MOTE_BOX_M / 2.0f, 1.0f, hc_v3_length(offset)));
    }
    const hc_points points = {
        .positions = motes->positions, .colors = motes->colors, .count = HC_SEA_MOTES};
    const hc_draw_desc draw = {.blend = HC_BLEND_ADD, .size = hc_maxi(picture_height / 330, 1)};
    hc_draw_points_as(view->renderer, "motes", 0, &points, &draw);
}
