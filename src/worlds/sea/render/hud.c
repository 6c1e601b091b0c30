#include "worlds/sea/render/hud.h"

#include <stdio.h>

#include "base/color.h"
#include "base/memory.h"
#include "raster/effects.h"
#include "ui/tag.h"
#include "worlds/sea/art/palette.h"
#include "worlds/sea/render/scoreboard.h"

#define LOW_AIR 0.2f       /* of a breath: the gauge starts to change colour */
#define BLACKOUT_AIR 0.08f /* and the view to dim */
#define PATIENCE_S 0.5f    /* against a slope, before a caption says how to climb it */

static void draw_tint(const hc_view *view, const char *name, uint32_t color, float alpha) {
    if (alpha > 0.01f) {
        const hc_sprite tint = {.target = {.width = view->width, .height = view->height},
                                .color = hc_color_with_alpha(color, alpha)};
        hc_draw_sprite_as(view->renderer, name, &tint);
    }
}

/* It fades in over the first second of a dive. */
static void draw_gauge(const hc_canvas *canvas, float air, float breath_s) {
    const float shown = hc_minf((1.0f - air) * breath_s, 1.0f);
    const float urgency = hc_smoothstepf(LOW_AIR, 0.5f * LOW_AIR, air);
    const uint32_t color = hc_color_lerp(HC_SEA_GAUGE_FULL, HC_SEA_GAUGE_LOW, urgency);
    const int left = (canvas->width - hc_sea_ui.gauge) / 2;
    const hc_rect plate = {left - hc_sea_ui.before, hc_sea_ui.label_y,
                           hc_sea_ui.before + hc_sea_ui.gauge + hc_sea_ui.after,
                           HC_FONT_HEIGHT + 1};
    hc_plate_draw(canvas, plate, shown);
    hc_rect bar = {left, hc_sea_ui.gauge_y, hc_sea_ui.gauge, 3};
    hc_box_draw(canvas, bar, 0, hc_color_with_alpha(color, hc_sea_ui.track_alpha * shown));
    bar.width = (int)((float)bar.width * air + 0.5f);
    hc_box_draw(canvas, bar, 0, hc_color_with_alpha(color, shown));
    char seconds[16];
    (void)snprintf(seconds, sizeof seconds, "%d s", (int)ceilf(air * breath_s));
    hc_text_style style = {.color = HC_SEA_GAUGE_FULL, .fade = 1.0f - shown};
    hc_text_draw(canvas, left + hc_sea_ui.gauge + hc_sea_ui.gap, hc_sea_ui.label_y, seconds, style);
    style.align = HC_ALIGN_RIGHT;
    hc_text_draw(canvas, left - hc_sea_ui.gap, hc_sea_ui.label_y, "Air", style);
}

/* At the swimmer's place on the screen, turned for a view that has north at the top. Its
 * label would hide a buoy, and so fades apart. */
static void draw_marker(hc_sea_hud *hud, const hc_view *view, const hc_canvas *canvas,
                        const hc_camera_matrices *matrices, const hc_sea_swimmer *swimmer,
                        float shown, float labelled) {
    const hc_vec4 clip = hc_mat4_project(&matrices->view_projection, swimmer->position);
    const hc_vec3 centre = {(1.0f + clip.x / clip.w) * (float)view->width / 2.0f,
                            (1.0f - clip.y / clip.w) * (float)view->height / 2.0f, 0.0f};
    const float size =
        hc_maxf((float)view->height / hc_sea_ui.marker_parts, hc_sea_ui.least_marker);
    const hc_mat4 turn = hc_mat4_rotation(hc_v3(0, 0, 1), -swimmer->yaw);
    for (int i = 0; i < 4; i++) {
        const hc_vec3 p = hc_mat4_direction(&turn, hc_sea_marker_outline[i]);
        hc_v3_store(hud->marker + 3 * i, hc_v3_add_scaled(centre, p, size));
    }
    const hc_mesh mesh = {.positions = hud->marker,
                          .vertex_count = 4,
                          .indices = hc_sea_marker_faces,
                          .face_colors = hc_sea_marker_colors,
                          .face_count = 2};
    const hc_draw_desc draw = {.blend = HC_BLEND_ALPHA, .fade = 1.0f - shown, .overlay = true};
    hc_draw_mesh_as(view->renderer, "marker", 0, &mesh, &draw);
    hc_tag_draw(canvas, (int)centre.x / canvas->scale,
                (int)(centre.y + size) / canvas->scale + hc_sea_ui.gap, "You", HC_WHITE, labelled);
}

/* It fades in and out, over a second at each end. */
static hc_sea_caption caption_for(const char *text, float age_s, float life_s) {
    return (hc_sea_caption){text, hc_clampf(hc_minf(age_s, life_s - age_s), 0.0f, 1.0f)};
}

/* The first of these that shows at all. */
static hc_sea_caption lesson(const hc_sea_sim *sim) {
    const hc_sea_race *race = &sim->race;
    const bool afloat = sim->walker.stance == HC_SEA_AFLOAT;
    const float stage_s = (float)race->since_ticks * HC_TICK_S;
    const bool has_all = sim->settings->walking && sim->settings->course != HC_SEA_COURSE_NEVER;
    const hc_sea_caption lessons[] = {
        caption_for(afloat ? "Hold Space to climb out." : "Too steep to walk. Hold Space to climb.",
                    3.0f * (sim->walker.stopped_s - PATIENCE_S), FLT_MAX),
        caption_for("Swim to the yellow buoy. E takes the course away.",
                    race->stage == HC_SEA_RACE_APPROACH ? stage_s : 0.0f, HC_SEA_WELCOME_S),
        caption_for("The clock starts as you leave the ring.",
                    race->stage == HC_SEA_RACE_READY ? 3.0f * stage_s : 0.0f, FLT_MAX),
        caption_for("Shift runs, and Space jumps. Try a dive from the rocks.", sim->walker.stood_s,
                    HC_SEA_WELCOME_S),
        /* The window's own hints are gone by the time that the opening ends. */
        caption_for(has_all ? "Hold W to swim. Look down as you swim to dive.\n"
                              "Wade ashore to walk. E lays a course of buoys."
                            : "Hold W to swim. Look down as you swim to dive.",
                    sim->camera.arrived_s, HC_SEA_WELCOME_S)};
    size_t i = 0;
    while (i + 1 < HC_COUNT(lessons) && lessons[i].shown == 0.0f) {
        i++;
    }
    return lessons[i];
}

hc_sea_caption hc_sea_advice(const hc_sea_sim *sim) {
    const hc_sea_camera *camera = &sim->camera;
    if (camera->map > 0.0f) {
        const bool asked = camera->map_toggled && !sim->settings->top_down;
        return (hc_sea_caption){"Q returns to the swimmer.", asked ? camera->map : 0.0f};
    }
    if (sim->swimmer.under && sim->swimmer.air < BLACKOUT_AIR) {
        return (hc_sea_caption){sim->swimmer.air > 0.0f ? "Look up and swim for air."
                                                        : "Out of air: rising to the surface.",
                                1.0f};
    }
    return lesson(sim);
}

void hc_sea_hud_draw(hc_sea_hud *hud, const hc_sea_sim *sim, const hc_sea_shot *shot,
                     const hc_view *view, const hc_camera_matrices *matrices) {
    const float air = sim->swimmer.air;
    draw_tint(view, "blackout", HC_SEA_BLACKOUT,
              hc_sea_ui.blackout_alpha * hc_smoothstepf(BLACKOUT_AIR, 0.0f, air));
    const hc_canvas canvas = hc_canvas_of(hud->font, view->renderer, view->width, view->height);
    /* In a small picture it keeps to the bottom, clear of the land. */
    const int caption_y =
        canvas.height - (canvas.height < hc_sea_ui.small_height ? 0 : hc_sea_ui.caption_y);
    hc_tag_draw(&canvas, canvas.width / 2, caption_y,
                "The land rises, and the sea floor sinks. Space skips.", HC_WHITE, shot->caption);
    const hc_sea_caption advice = hc_sea_advice(sim);
    if (shot->caption == 0.0f && canvas.height >= hc_sea_ui.advice_height) {
        /* The top-down view has its own label, which may be where captions usually go. */
        const int y = sim->camera.map > 0.0f
                          ? canvas.height - HC_FONT_HEIGHT - hc_sea_ui.gap
                          : caption_y - (strchr(advice.text, '\n') ? HC_FONT_HEIGHT : 0);
        hc_tag_draw(&canvas, canvas.width / 2, y, advice.text, HC_WHITE, advice.shown);
    }
    if (air < 1.0f) {
        draw_gauge(&canvas, air, sim->settings->breath);
    }
    hc_sea_scoreboard_draw(&canvas, sim, shot, matrices);
    const float marked = hc_smoothstepf(0.8f, 1.0f, sim->camera.map) * shot->growth;
    if (marked > 0.0f) {
        draw_marker(hud, view, &canvas, matrices, &sim->swimmer, marked,
                    marked * (1.0f - sim->race.shown));
    }
}
