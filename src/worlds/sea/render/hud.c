#include "worlds/sea/render/hud.h"

#include <stdio.h>

#include "base/color.h"
#include "raster/effects.h"

#define LOW_AIR 0.2f
#define AIR_COLOR 0xFFD8F8FFu
#define LOW_AIR_COLOR 0xFFFF8868u
#define MARK_COLOR 0xFFFFC428u
#define GAUGE_DOTS 72

static void draw_breath(const hc_canvas *canvas, float air, float breath_s, float shown) {
    const float urgency = hc_smoothstepf(LOW_AIR, 0.5f * LOW_AIR, air);
    const uint32_t color = hc_color_lerp(AIR_COLOR, LOW_AIR_COLOR, urgency);
    const int left = (canvas->width - GAUGE_DOTS) / 2;
    hc_box_draw(canvas, (hc_rect){left, 14, GAUGE_DOTS, 3}, 1,
                hc_color_with_alpha(0x062840, 0.4f * shown));
    hc_box_draw(canvas, (hc_rect){left, 14, (int)(GAUGE_DOTS * air + 0.5f), 3}, 1,
                hc_color_with_alpha(color, 0.85f * shown));
    char seconds[16];
    (void)snprintf(seconds, sizeof seconds, "%d s", (int)ceilf(air * breath_s));
    hc_text_style style = {.color = color, .fade = 1.0f - 0.85f * shown};
    hc_label_draw(canvas, left + GAUGE_DOTS + 5, 9, seconds, style);
    style.align = HC_ALIGN_RIGHT;
    hc_label_draw(canvas, left - 5, 9, "Air", style);
}

/* An arrowhead, in a view that has north at the top. */
static void draw_mark(hc_sea_hud *hud, const hc_view *view, const hc_camera_matrices *matrices,
                      const hc_sea_swimmer *swimmer, float shown) {
    static const hc_vec3 OUTLINE[] = {
        {0, -1.2f, 0}, {-0.8f, 0.9f, 0}, {0, 0.45f, 0}, {0.8f, 0.9f, 0}};
    static const uint32_t FACES[] = {0, 1, 2, 0, 2, 3};
    static const uint32_t COLORS[] = {MARK_COLOR, 0xFFE89010u};
    const hc_vec4 clip = hc_mat4_project(&matrices->view_projection, swimmer->position);
    const hc_vec3 centre = {(1.0f + clip.x / clip.w) * (float)view->width / 2.0f,
                            (1.0f - clip.y / clip.w) * (float)view->height / 2.0f, 0.0f};
    const hc_mat4 turn = hc_mat4_rotation(hc_v3(0, 0, 1), -swimmer->yaw);
    for (int i = 0; i < 4; i++) {
        hc_v3_store(hud->mark + 3 * i,
                    hc_v3_add_scaled(centre, hc_mat4_direction(&turn, OUTLINE[i]),
                                     (float)view->height / 70.0f));
    }
    hc_draw_mesh_as(
        view->renderer, "HUD", 0, &(hc_mesh){hud->mark, 4, FACES, COLORS, 2},
        &(hc_draw_desc){.blend = HC_BLEND_ALPHA, .fade = 1.0f - shown, .overlay = true});
}

void hc_sea_hud_draw(hc_sea_hud *hud, const hc_view *view, const hc_camera_matrices *matrices,
                     const hc_sea_shot *shot, const hc_sea_swimmer *swimmer, float breath_s) {
    const hc_canvas canvas = hc_canvas_of(hud->font, view->renderer, view->width, view->height);
    if (shot->caption > 0.0f) {
        hc_label_draw(
            &canvas, canvas.width / 2, canvas.height - 58,
            "The land rises, and the sea floor sinks. Space skips.",
            (hc_text_style){.fade = 1.0f - 0.9f * shot->caption, .align = HC_ALIGN_CENTER});
    }
    if (swimmer->air < 1.0f) {
        const float shown = hc_minf((1.0f - swimmer->air) * breath_s, 1.0f);
        draw_breath(&canvas, swimmer->air, breath_s, shown);
    }
    const float marked = hc_smoothstepf(0.8f, 1.0f, shot->map) * shot->growth;
    if (marked > 0.0f) {
        draw_mark(hud, view, matrices, swimmer, marked);
    }
}
