#include "worlds/dream/render/bird_shadow.h"

#include "base/color.h"
#include "raster/model_draws.h"
#include "worlds/dream/render/surface.h"
#include "worlds/dream/sim/ground.h"

/* In units. */
#define RADIUS 17.0f /* of the map: it holds any bird, with a clear border */
#define STEP 24.0f   /* along the light, in looking for the ground */
#define BELLY 10.0f  /* nothing higher than this far under the bird is darkened, but for water */
#define NEAREST_W 1.0f

/* The light's axes. `along` points away from the sun. */
typedef struct beam {
    hc_vec3 from, across, down, along;
} beam;

static float radius_at(float distance) {
    return RADIUS * (1.0f + distance / HC_DREAM_SHADOW_WIDENING);
}

/* The heights between which the beam may meet anything: it is followed until it is well under the
 * ground. False if it meets nothing that is in sight. */
static bool find_heights(const beam *light, float floor, const hc_dream_terrain *terrain,
                         hc_dream_origin origin, float heights[2]) {
    const hc_dream_point start = hc_dream_point_near(origin, light->from.x, light->from.z);
    const hc_vec3 corner = hc_dream_point_place(origin, start);
    heights[0] = FLT_MAX;
    heights[1] = -FLT_MAX;
    for (int step = 0; (float)step * STEP < HC_DREAM_SHADOW_REACH; step++) {
        const hc_vec3 at = hc_v3_add_scaled(light->from, light->along, (float)step * STEP);
        const float radius = radius_at((float)step * STEP);
        hc_vec3 ground = {0.0f, -FLT_MAX, 0.0f};
        hc_dream_terrain_surface(terrain, start, hc_v3_sub(at, corner), &ground);
        /* Land may slope, and have trees on it. */
        const float top = hc_maxf(ground.y + radius + HC_DREAM_TREE_HEIGHT, floor);
        if (at.y - radius - STEP < top) {
            heights[0] = hc_minf(heights[0], hc_maxf(ground.y - 2.0f * radius, floor));
            heights[1] = hc_maxf(heights[1], hc_minf(top, at.y + radius + STEP));
        }
        if (at.y + 2.0f * radius < hc_maxf(ground.y, floor)) {
            break;
        }
    }
    return heights[0] <= heights[1];
}

/* The pixels that hold the beam between two heights, by the eight corners of that part of it. */
static hc_rect area_of(const beam *light, const float heights[2], const hc_view *view,
                       const hc_mat4 *view_projection) {
    const float farthest = (heights[0] - light->from.y) / light->along.y;
    const float radius = radius_at(hc_clampf(1.5f * farthest, 0.0f, HC_DREAM_SHADOW_REACH));
    float left = 1.0f, right = -1.0f, bottom = 1.0f, top = -1.0f;
    for (int i = 0; i < 8; i++) {
        hc_vec3 corner = hc_v3_add_scaled(light->from, light->across, i & 1 ? radius : -radius);
        corner = hc_v3_add_scaled(corner, light->down, i & 2 ? radius : -radius);
        corner =
            hc_v3_add_scaled(corner, light->along, (heights[i / 4] - corner.y) / light->along.y);
        const hc_vec4 clip = hc_mat4_project(view_projection, corner);
        if (clip.w < NEAREST_W) { /* behind the eye, and lower than it */
            left = bottom = -1.0f;
            right = 1.0f;
        } else {
            left = hc_minf(left, clip.x / clip.w);
            right = hc_maxf(right, clip.x / clip.w);
            bottom = hc_minf(bottom, clip.y / clip.w);
            top = hc_maxf(top, clip.y / clip.w);
        }
    }
    const float half_width = 0.5f * (float)view->width;
    const float half_height = 0.5f * (float)view->height;
    const int x = (int)((1.0f + hc_maxf(left, -1.0f)) * half_width);
    const int y = (int)((1.0f - hc_minf(top, 1.0f)) * half_height);
    return (hc_rect){x, y, (int)ceilf((1.0f + hc_minf(right, 1.0f)) * half_width) - x,
                     (int)ceilf((1.0f - hc_maxf(bottom, -1.0f)) * half_height) - y};
}

static bool draw_map(hc_dream_bird_shadow *shadow, const hc_dream_bird *bird,
                     const hc_mat4 *sun_view, const hc_view *view, hc_error *error) {
    if (!hc_renderer_sibling(view->renderer, &shadow->renderer, HC_DREAM_SHADOW_MAP,
                             HC_DREAM_SHADOW_MAP, error)) {
        return false;
    }
    const hc_mat4 box =
        hc_mat4_orthographic(-RADIUS, RADIUS, -RADIUS, RADIUS, -2 * RADIUS, 2 * RADIUS);
    hc_frame_begin(shadow->renderer,
                   &(hc_frame_desc){.view_projection = hc_mat4_multiply(box, *sun_view),
                                    .background = HC_OPAQUE});
    const hc_draw_desc desc = {.model = bird->place, .two_sided = true, .unlit = true};
    if (bird->pose) {
        hc_draw_pose_silhouette(shadow->renderer, "shadow", bird->pose, &desc);
    } else {
        hc_mesh plain = bird->mesh;
        plain.face_colors = NULL;
        hc_draw_mesh_as(shadow->renderer, "shadow", 0, &plain, &desc);
    }
    const hc_image *image = hc_frame_end(shadow->renderer, error);
    shadow->map = image ? image->pixels : NULL;
    return image != NULL;
}

/* From a pixel's column, row and depth to its place from the eye, homogeneously. */
static hc_mat4 unprojection(const hc_view *view, const hc_camera_matrices *matrices) {
    hc_mat4 turn = matrices->view;
    hc_v3_store(&turn.m[12], hc_v3(0, 0, 0));
    const float half_width = 0.5f * (float)view->width;
    const float half_height = 0.5f * (float)view->height;
    const hc_mat4 viewport =
        hc_mat4_multiply(hc_mat4_translation(hc_v3(half_width - 0.5f, half_height - 0.5f, 0)),
                         hc_mat4_scaling(hc_v3(half_width, -half_height, 1)));
    const hc_mat4 to_pixels =
        hc_mat4_multiply(viewport, hc_mat4_multiply(matrices->projection, turn));
    double inverse[16] = {0};
    hc_mat4_invert(&to_pixels, inverse);
    hc_mat4 back;
    for (int i = 0; i < 16; i++) {
        back.m[i] = (float)inverse[i];
    }
    return back;
}

bool hc_dream_bird_shadow_cast(hc_dream_bird_shadow *shadow, const hc_dream_bird *bird,
                               hc_vec3 position, float floor, const hc_dream_terrain *terrain,
                               const hc_dream_terrain_query *query, const hc_view *view,
                               const hc_camera_matrices *matrices, hc_error *error) {
    beam light = {.from = position, .along = hc_v3_scale(query->shading->bird_sun, -1.0f)};
    const hc_mat4 facing = hc_mat4_look_at(hc_v3(0, 0, 0), light.along, hc_v3(0, 1, 0));
    light.across = hc_v3(facing.m[0], facing.m[4], facing.m[8]);
    light.down = hc_v3(-facing.m[1], -facing.m[5], -facing.m[9]);
    const hc_mat4 sun_view =
        hc_mat4_multiply(facing, hc_mat4_translation(hc_v3_scale(position, -1.0f)));
    /* The first frame draws a map even if none is needed, so that no later one allocates. */
    if (!shadow->renderer && !draw_map(shadow, bird, &sun_view, view, error)) {
        return false;
    }
    float heights[2];
    if (!find_heights(&light, floor, terrain, query->origin, heights)) {
        return true;
    }
    const float highest = hc_maxf(position.y - BELLY, floor + HC_DREAM_SKIM_HEIGHT / 8.0f);
    heights[1] = hc_minf(heights[1], highest);
    shadow->area = area_of(&light, heights, view, &matrices->view_projection);
    if (shadow->area.width <= 0 || shadow->area.height <= 0) {
        return true;
    }
    const hc_mat4 back = unprojection(view, matrices);
    const float scale = 0.5f * HC_DREAM_SHADOW_MAP / RADIUS;
    const hc_mat4 from_bird =
        hc_mat4_multiply(hc_mat4_translation(hc_v3_sub(matrices->eye, position)), back);
    shadow->to_light = hc_mat4_multiply(hc_mat4_scaling(hc_v3(scale, -scale, -1)),
                                        hc_mat4_multiply(facing, from_bird));
    const hc_mat4 lowered =
        hc_mat4_multiply(hc_mat4_translation(hc_v3(0, position.y - highest, 0)), from_bird);
    shadow->above = (hc_vec4){lowered.m[1], lowered.m[5], lowered.m[9], lowered.m[13]};
    shadow->strength = query->shading->shining;
    hc_frame_add_effect(view->renderer, HC_EFFECT_SURFACE,
                        HC_LANES_PICK(hc_dream_bird_shadow_paint, hc_renderer_path(view->renderer)),
                        shadow);
    return draw_map(shadow, bird, &sun_view, view, error);
}
