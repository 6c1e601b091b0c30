#include "raster/debug/outside.h"

#include "base/color.h"
#include "base/memory.h"

/* The second camera's angles, in radians, its distance and field of view, and the colours are
 * chosen by eye. */
#define START_YAW 0.6f
#define START_PITCH (-0.6f)
#define BACKGROUND 0xFF141826u
#define DROPPED_TINT 0.7f

uint32_t hc_fate_color(hc_fate fate) {
    static const uint32_t COLORS[HC_FATE_COUNT] = {[HC_FATE_KEPT] = HC_WHITE,
                                                   [HC_FATE_NOT_FINITE] = 0xFFFF40FF,
                                                   [HC_FATE_OUT_OF_SIGHT] = 0xFFFF4838,
                                                   [HC_FATE_BACK_FACING] = 0xFF38A0FF,
                                                   [HC_FATE_NO_PIXEL] = 0xFFFFE030};
    return COLORS[fate];
}

static void drop_backdrops(hc_frame *frame) {
    size_t kept = 0;
    for (size_t i = 0; i < frame->draw_count; i++) {
        if (!hc_draw_is_backdrop(frame, &frame->draws[i])) {
            frame->draws[kept++] = frame->draws[i];
        }
    }
    frame->draw_count = kept;
}

/* The sum of the logarithms of the kept items' distances. */
typedef struct spread {
    double sum, count;
} spread;

static void tint_draw(const hc_frame *frame, const hc_draw *draw, uint32_t *colors, spread *seen) {
    for (size_t item = 0; item < draw->count; item++) {
        hc_assembly assembly;
        hc_assemble(frame, draw, item, &assembly);
        const uint32_t own = hc_draw_color(draw, item);
        colors[item] = own;
        if (assembly.fate != HC_FATE_KEPT) {
            const uint32_t tinted = hc_color_lerp(own, hc_fate_color(assembly.fate), DROPPED_TINT);
            colors[item] = (own & HC_OPAQUE) | (tinted & ~HC_OPAQUE);
        } else if (item % 16 == 0) {
            const hc_box box = assembly.pieces[0].box;
            const float distance =
                hc_ray_distance(&frame->air.rays, box.left, box.top, assembly.corners[0][0].depth);
            seen->sum += hc_log(hc_clampf(distance, 1e-6f, 1e12f));
            seen->count++;
        }
    }
}

/* Recolours every item by its fate, and returns the scene's size: twice the geometric mean of the
 * distances to a sample of the kept items, which a few very far ones sway little. */
static float tint_frame(hc_frame *frame, uint32_t *colors) {
    spread seen = {0};
    for (hc_draw *draw = frame->draws; draw < frame->draws + frame->draw_count; draw++) {
        if (draw->style.pass != HC_PASS_OVERLAY) {
            tint_draw(frame, draw, colors, &seen);
            draw->colors = colors;
            draw->tinted = false; /* those have its tint in them */
            colors += draw->count;
        }
    }
    return seen.count > 0 ? 2.0f * (float)hc_exp(seen.sum / seen.count) : 1.0f;
}

/* The point on the near plane at a place in the picture, from -1 to 1 each way. */
static hc_vec3 on_near_plane(const hc_frame *frame, double x, double y) {
    double m[16];
    if (!hc_mat4_invert(&frame->view_projection, m)) {
        return hc_v3(0, 0, 0);
    }
    double p[4];
    for (int row = 0; row < 4; row++) {
        p[row] = m[row] * x + m[row + 4] * y + m[row + 8] + m[row + 12];
    }
    return hc_v3((float)(p[0] / p[3]), (float)(p[1] / p[3]), (float)(p[2] / p[3]));
}

/* Twelve edges, cut off `length` ahead. */
static void outline_frustum(const hc_frame *frame, hc_vec3 ahead, float length, float *lines) {
    hc_vec3 corners[2][4];
    for (int i = 0; i < 4; i++) {
        const bool right = i == 1 || i == 2;
        const bool low = i >= 2;
        const hc_vec3 direction =
            hc_ray_direction(&frame->air.rays, right ? frame->viewport.width - 1 : 0,
                             low ? frame->viewport.height - 1 : 0);
        corners[0][i] = on_near_plane(frame, right ? 1 : -1, low ? -1 : 1);
        corners[1][i] =
            hc_v3_add_scaled(corners[0][i], direction, length / hc_v3_dot(direction, ahead));
    }
    for (int i = 0; i < 4; i++) {
        const int next = (i + 1) % 4;
        const hc_vec3 ends[6] = {corners[0][i],    corners[0][next], corners[1][i],
                                 corners[1][next], corners[0][i],    corners[1][i]};
        for (int end = 0; end < 6; end++, lines += 3) {
            hc_v3_store(lines, ends[end]);
        }
    }
}

static hc_mat4 rotation_of(const hc_outside *outside, hc_vantage vantage) {
    return hc_mat4_place(hc_v3(0, 0, 0), outside->heading + START_YAW + vantage.yaw,
                         START_PITCH + vantage.pitch, 0, 1);
}

void hc_outside_fly(hc_outside *outside, float yaw, float pitch, hc_vec3 move) {
    hc_vantage *vantage = &outside->vantage;
    vantage->yaw = hc_wrap_angle(vantage->yaw + yaw);
    vantage->pitch = hc_clampf(vantage->pitch + pitch, -1.5f - START_PITCH, 1.5f - START_PITCH);
    const hc_mat4 rotation = rotation_of(outside, *vantage);
    vantage->offset =
        hc_v3_add(vantage->offset, hc_mat4_direction(&rotation, hc_v3(move.x, move.y, -move.z)));
}

static hc_mat4 second_camera(const hc_outside *outside, const hc_frame *frame, hc_vec3 centre,
                             float size) {
    const hc_mat4 start = rotation_of(outside, (hc_vantage){0});
    const hc_mat4 rotation = rotation_of(outside, outside->vantage);
    const hc_vec3 place =
        hc_v3_add(hc_mat4_direction(&start, hc_v3(0, 0, 1.9f)), outside->vantage.offset);
    const hc_vec3 eye = hc_v3_add_scaled(centre, place, size);
    const hc_vec3 target = hc_v3_add(eye, hc_mat4_direction(&rotation, hc_v3(0, 0, -size)));
    const float aspect = (float)frame->viewport.width / (float)frame->viewport.height;
    return hc_mat4_multiply(hc_mat4_perspective(0.9f, aspect, size / 500, 0),
                            hc_mat4_look_at(eye, target, hc_v3(0, 1, 0)));
}

static void change_camera(hc_frame *frame, hc_mat4 view_projection) {
    const hc_frame_desc plain = {.view_projection = view_projection, .background = BACKGROUND};
    frame->view_projection = view_projection;
    frame->air = hc_atmosphere_of(&plain, frame->viewport.width, frame->viewport.height);
    frame->effect_count = 0;
    for (hc_draw *draw = frame->draws; draw < frame->draws + frame->draw_count; draw++) {
        if (draw->style.pass != HC_PASS_OVERLAY) {
            draw->to_clip = hc_mat4_multiply(view_projection, draw->to_world);
            draw->style.fades_in_fog = false;
        }
    }
}

bool hc_outside_show(hc_outside *outside, hc_renderer *renderer, hc_error *error) {
    hc_frame *frame = hc_renderer_frame(renderer);
    const size_t items = frame->next_id;
    if (!hc_frame_check_indices(frame, error) ||
        !hc_reserve(outside->colors, outside->color_capacity, items, error)) {
        return false;
    }
    drop_backdrops(frame);
    const float size = tint_frame(frame, outside->colors);
    const hc_vec3 ahead =
        hc_ray_direction(&frame->air.rays, frame->viewport.width / 2, frame->viewport.height / 2);
    const hc_vec3 centre = hc_v3_add_scaled(on_near_plane(frame, 0, 0), ahead, size / 2);
    outline_frustum(frame, ahead, size, outside->frustum);
    outside->heading = hc_atan2f(-ahead.x, -ahead.z);
    change_camera(frame, second_camera(outside, frame, centre, size));

    const hc_lines edges = {.positions = outside->frustum, .count = HC_COUNT(outside->frustum) / 6};
    hc_draw_lines_as(renderer, "frustum", 0, &edges,
                     &(hc_draw_desc){.size = 1 + frame->viewport.height / 500});
    return true;
}

void hc_outside_release(hc_outside *outside) {
    free(outside->colors);
}
