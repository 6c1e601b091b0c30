#include "worlds/dig/render/equipment.h"

#include "base/color.h"
#include "base/memory.h"
#include "geometry/shapes.h"
#include "scenery/sky.h"

#define ROPE_JOINTS 56
#define ROPE_LIGHT 0xFFF8ECD0u
#define ROPE_DARK 0xFFDDC49Au
#define HOOK_COLOR 0xFFE8583Cu
#define MARKER_DASHES 20

static hc_vec3 from_eye(const hc_dig_camera *camera, float right, float up, float ahead) {
    const hc_vec3 across = hc_v3_add_scaled(hc_v3_scale(camera->right, right), camera->up, up);
    /* In stereo, held things go most of the way with each eye, or they would be too near to fuse.
     */
    const hc_vec3 eye = hc_v3_lerp(camera->desc.eye, camera->matrices.eye, 0.85f);
    return hc_v3_add(eye, hc_v3_add_scaled(across, camera->forward, ahead));
}

/* Half the picture's height, one cell ahead. */
static float half_height(const hc_dig_camera *camera) {
    return hc_sinf(camera->desc.fov_y / 2) / hc_cosf(camera->desc.fov_y / 2);
}

void hc_dig_add_rope(hc_builder *mesh, const hc_dig_sim *sim, const hc_dig_camera *camera) {
    const hc_dig_player *player = &sim->player;
    if (!player->hooked) {
        return;
    }
    const float flown = hc_minf((float)(player->rope_ticks + 1) / HC_DIG_ROPE_FLIGHT_TICKS, 1);
    const float slack =
        hc_smoothstepf(3.5f * HC_DIG_ROPE_FLIGHT_TICKS, 0, (float)player->rope_ticks);
    const hc_vec3 hand = from_eye(camera, 0.5f, -0.6f * half_height(camera) - 0.1f, 0.5f);
    const hc_vec3 hook = hc_v3_lerp(hand, player->anchor, flown);
    const float length = hc_v3_length(hc_v3_sub(hook, hand));
    hc_section joints[ROPE_JOINTS];
    for (int i = 0; i < ROPE_JOINTS; i++) {
        /* The joints crowd towards the hand, and the rope thickens away from it, to stay in sight.
         */
        const float step = (float)i / (ROPE_JOINTS - 1);
        const float t = step * step * step;
        const float wave = hc_sinf(step * 17 - (float)player->rope_ticks * 0.8f) * slack * (1 - t) *
                           t * length * 0.05f;
        const float radius = 0.014f + 0.0022f * t * length;
        joints[i] = (hc_section){hc_v3_add_scaled(hc_v3_lerp(hand, hook, t), camera->up, wave),
                                 radius, radius, i % 2 ? ROPE_DARK : ROPE_LIGHT, 0};
    }
    hc_shape_loft(mesh, NULL, joints, ROPE_JOINTS, 5);
    const float size = 0.25f + 0.007f * length;
    const hc_mat4 place = hc_shape_at(hook, hc_v3(size, size, size));
    hc_shape_icosphere(mesh, &place, 0, HOOK_COLOR);
}

/* The right half of the wing, seen from below: a fan of panels from behind the head to its leading
 * edge. In cells, for a picture one cell high at one cell ahead. */
static const hc_vec3 wing_root = {0, 0.42f, 0.3f};
static const hc_vec3 leading_edge[] = {
    {0, 0.395f, 1.1f},      {0.17f, 0.39f, 0.99f}, {0.33f, 0.37f, 0.88f}, {0.48f, 0.335f, 0.77f},
    {0.61f, 0.285f, 0.66f}, {0.72f, 0.22f, 0.55f}, {0.9f, 0.1f, 0.3f}};
static const uint32_t panels[] = {0xFFF2603E, 0xFFFFEFD2, 0xFFF79A3C,
                                  0xFFF4DFC0, 0xFFDE5236, 0xFFE6CFB2};
#define SPAR_COLOR 0xFF6A4638u
#define SPAR_DEPTH 0.009f

void hc_dig_add_glider(hc_builder *mesh, const hc_dig_sim *sim, const hc_dig_camera *camera) {
    if (sim->feedback.glider < 0.02f) {
        return;
    }
    const float scale = 2 * half_height(camera);
    const float stowed = (1 - sim->feedback.glider) * 0.3f;
    for (int side = -1; side <= 1; side += 2) {
        const hc_vec3 root = from_eye(camera, 0, (wing_root.y + stowed) * scale, wing_root.z);
        const float shade =
            (sim->settings->sky == HC_SKY_STARRY ? 0.55f : 0.95f) + 0.04f * (float)side;
        hc_vec3 last = root;
        for (size_t i = 0; i < HC_COUNT(leading_edge); i++) {
            const float x = leading_edge[i].x * (float)side;
            const hc_vec3 tip =
                from_eye(camera, x * scale,
                         (leading_edge[i].y + stowed + x * sim->feedback.lean * 0.7f) * scale,
                         leading_edge[i].z);
            if (i > 0) {
                const hc_vec3 drop = hc_v3_scale(camera->up, -SPAR_DEPTH);
                hc_builder_triangle(mesh, root, last, tip,
                                    hc_color_light(panels[i - 1], (hc_rgb){shade, shade, shade}));
                hc_builder_triangle(mesh, last, tip, hc_v3_add(tip, drop), SPAR_COLOR);
                hc_builder_triangle(mesh, last, hc_v3_add(tip, drop), hc_v3_add(last, drop),
                                    SPAR_COLOR);
            }
            last = tip;
        }
    }
}

void hc_dig_add_marker(hc_builder *mesh, const hc_dig_sim *sim, const hc_dig_camera *camera) {
    const bool busy = sim->intent.build || sim->intent.dig;
    if (!sim->aiming || !sim->settings->hud || (sim->on_autopilot && !busy)) {
        return;
    }
    const hc_vec3 line = hc_v3_sub(camera->desc.eye, sim->aim);
    const float distance = hc_v3_length(line);
    const hc_vec3 normal = hc_v3_normalize(
        hc_v3_add_scaled(hc_dig_normal(&sim->field, sim->aim, 2), line, 0.2f / distance));
    const hc_vec3 u = hc_v3_normalize(hc_v3_cross(camera->right, normal));
    const hc_vec3 v = hc_v3_cross(normal, u);
    const uint32_t color = hc_color_with_alpha(
        HC_WHITE, (busy ? 0.85f : 0.6f) * hc_smoothstepf(sim->brush, 2.5f * sim->brush, distance));
    for (int i = 0; i < 2 * MARKER_DASHES; i++) {
        const float angle = HC_PI_F * (float)i / MARKER_DASHES;
        const hc_vec3 out = hc_v3_add_scaled(hc_v3_scale(u, hc_cosf(angle)), v, hc_sinf(angle));
        uint32_t last = 0;
        for (int edge = 0; edge < 2; edge++) {
            /* Drawn close to the eye, along the same lines of sight, so that no bump hides it. */
            const hc_vec3 p = hc_v3_add_scaled(
                sim->aim, out, sim->brush * 0.55f + (float)edge * (0.03f + 0.004f * distance));
            last = hc_builder_vertex(mesh, hc_v3_lerp(camera->matrices.eye, p, 0.3f));
        }
        if (i % 2) {
            hc_builder_quad(mesh, last - 3, last - 2, last, last - 1, color);
        }
    }
}
