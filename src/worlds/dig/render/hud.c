#include "worlds/dig/render/hud.h"

#include <stdio.h>
#include <stdlib.h>

#include "raster/effects.h"
#include "worlds/dig/art/hud.h"
#include "worlds/dig/render/props.h"

#define MARGIN 10       /* dots */
#define LEAST_WIDTH 128 /* of a picture that the HUD would not bury */
#define LEAST_HEIGHT 80
#define DISC_SIDES 16
#define ALARM_TICKS (5 * HC_TICKS_PER_SECOND)
#define POINTER_ORBIT 0.8f /* of the way from the picture's middle to its edge */

/* In dots. */
static const float POINTER_SIZE = 5, POINTER_GAP = 11, MAP_DART_SIZE = 6;
static const int DIG_TAG_RISE = 21, AUTOPILOT_TAG_INSET = 24;
/* When things fade or turn: as shares of the camera's rise to the map, as a share of the way to the
 * picture's edge, and in ticks. */
static const float MARKERS_FROM = 0.6f, POINTER_UNTIL = 0.3f;
static const float POINTER_TURNED = 1.15f, RESULT_FADE_TICKS = 20;

/* One frame's drawing. Places are in dots, the font's pixels, which grow with the picture. */
typedef struct hud_frame {
    hc_canvas canvas;
    hc_builder *shapes;
    const hc_dig_sim *sim;
    const hc_camera_matrices *matrices;
    float width, height;
} hud_frame;

bool hc_dig_hud_init(hc_dig_hud *hud, hc_error *error) {
    hud->font = hc_font_create(error);
    hc_builder_reserve(&hud->shapes, 1024, 512);
    return hud->font && hc_builder_ok(&hud->shapes, error);
}

void hc_dig_hud_release(hc_dig_hud *hud) {
    hc_font_destroy(hud->font);
    hc_builder_release(&hud->shapes);
}

/* A line of text on a plate, which reads against the palest sky. x is its middle. */
static void draw_tag(const hud_frame *f, int x, int y, const char *text, uint32_t color,
                     float alpha) {
    const hc_text_style style = {.color = color, .fade = 1 - alpha, .align = HC_ALIGN_CENTER};
    const int width = hc_text_measure(f->canvas.font, text, style).width + 8;
    if (alpha > 0.01f) {
        hc_box_draw(&f->canvas, (hc_rect){x - width / 2, y, width, HC_FONT_HEIGHT + 1}, 4,
                    hc_color_with_alpha(HC_DIG_HUD_INK, 0.5f * alpha));
        hc_text_draw(&f->canvas, x, y, text, style);
    }
}

/* `swell` is added to the radius. */
static void add_disc(const hud_frame *f, hc_vec3 origin, hc_dig_disc disc, float swell,
                     float alpha) {
    const hc_vec3 centre = hc_v3_add(origin, hc_v3(disc.x, disc.y, 0));
    const float radius = disc.radius + swell;
    hc_vec3 last = hc_v3_add(centre, hc_v3(radius, 0, 0));
    for (int i = 1; i <= DISC_SIDES; i++) {
        const float angle = HC_TAU_F * (float)i / DISC_SIDES;
        const hc_vec3 next =
            hc_v3_add_scaled(centre, hc_v3(hc_cosf(angle), hc_sinf(angle), 0), radius);
        hc_builder_triangle(f->shapes, centre, last, next,
                            hc_color_with_alpha(disc.color, disc.alpha * alpha));
        last = next;
    }
}

/* A dart with a dark rim. `way` is a unit vector. */
static void add_dart(const hud_frame *f, hc_vec3 centre, hc_vec3 way, float size, uint32_t color,
                     float alpha) {
    const hc_vec3 side = hc_v3(-way.y, way.x, 0);
    for (int pass = 0; pass < 2; pass++) {
        const float reach = pass ? size : size + 2;
        const float opacity = pass ? alpha : hc_dig_dart.rim_alpha * alpha;
        const uint32_t shade = hc_color_with_alpha(pass ? color : HC_DIG_HUD_INK, opacity);
        const hc_vec3 tip = hc_v3_add_scaled(centre, way, reach);
        const hc_vec3 notch = hc_v3_add_scaled(centre, way, -hc_dig_dart.notch * reach);
        const hc_vec3 tail = hc_v3_add_scaled(centre, way, -hc_dig_dart.tail * reach);
        const hc_vec3 barb = hc_v3_scale(side, hc_dig_dart.half_width * reach);
        hc_builder_triangle(f->shapes, tip, notch, hc_v3_add(tail, barb), shade);
        hc_builder_triangle(f->shapes, tip, notch, hc_v3_sub(tail, barb), shade);
    }
}

/* From -1 to 1 across and down the picture; for what is behind, far out on the side to turn to. */
static hc_vec3 project(const hud_frame *f, hc_vec3 point) {
    const hc_vec4 clip = hc_mat4_project(&f->matrices->view_projection, point);
    const float aside = clip.w < 0 ? (clip.x < 0 ? clip.w : -clip.w) * 3 : 0;
    return hc_v3_scale(hc_v3(clip.x + aside, -clip.y, 0), 1 / hc_maxf(clip.w, 0.01f));
}

static hc_vec3 to_dots(const hud_frame *f, hc_vec3 place) {
    return hc_v3((1 + place.x) * f->width / 2, (1 + place.y) * f->height / 2, 0);
}

/* It hangs over a sphere that is in the picture, and swings round to point at one that is not. */
static void draw_pointer(const hud_frame *f, float alpha) {
    const hc_dig_sim *sim = f->sim;
    const hc_vec3 centre = sim->sphere.centre;
    const float distance = hc_dig_distance(centre, sim->player.eye);
    const hc_vec3 place = project(f, centre);
    const float out = hc_v3_length(place);
    const float away = hc_smoothstepf(POINTER_ORBIT, POINTER_TURNED, out);
    /* The sphere's radius on the screen, and a gap. m[5] is the cotangent of half the field of
     * view. */
    const float clear = HC_DIG_SPHERE_RADIUS * f->matrices->projection.m[5] * f->height / 2 /
                            hc_maxf(distance, HC_DIG_PICKUP_RANGE) +
                        POINTER_GAP;
    const hc_vec3 outward = hc_v3_normalize(hc_v3(place.x * f->width, place.y * f->height, 0));
    const hc_vec3 way = hc_v3_normalize(hc_v3_lerp(hc_v3(0.01f, 1, 0), outward, away));
    const hc_vec3 at = hc_v3_add_scaled(
        to_dots(f, hc_v3_scale(place, POINTER_ORBIT / hc_maxf(out, POINTER_ORBIT))), way,
        -clear * (1 - away));
    alpha *= hc_smoothstepf(HC_DIG_PICKUP_RANGE, 2 * HC_DIG_PICKUP_RANGE, distance) *
             hc_dig_sphere_growth(&sim->sphere);
    add_dart(f, at, way, POINTER_SIZE + 2 * away, HC_DIG_HUD_GOLD, alpha);
    if (hc_dig_density(&sim->field, centre) > 0) {
        draw_tag(f, (int)at.x, (int)at.y - DIG_TAG_RISE, "Dig here", HC_DIG_HUD_GOLD,
                 alpha * (1 - away));
    }
}

static void draw_map_markers(const hud_frame *f, float alpha) {
    const hc_dig_sim *sim = f->sim;
    const hc_vec3 you = to_dots(f, project(f, sim->player.eye));
    const hc_vec3 target = to_dots(f, project(f, sim->sphere.centre));
    const hc_vec3 facing = hc_dig_heading(sim->player.yaw, 0);
    const int rise = (int)(sim->sphere.centre.y - sim->player.eye.y);

    const bool north = target.y < you.y;
    char text[32];
    add_disc(f, target, hc_dig_map_sphere[0], 0, alpha);
    add_disc(f, target, hc_dig_map_sphere[1], 0, alpha);
    add_disc(f, you, hc_dig_map_player, 0, alpha);
    add_dart(f, you, hc_v3(facing.x, facing.z, 0), MAP_DART_SIZE, HC_DIG_HUD_BLUE, alpha);
    snprintf(text, sizeof text, "%d %s", abs(rise), rise < 0 ? "down" : "up");
    draw_tag(f, (int)target.x, (int)target.y + hc_dig_sphere_tag_y[north], text, HC_DIG_HUD_GOLD,
             alpha);
    draw_tag(f, (int)you.x, (int)you.y + hc_dig_player_tag_y[!north], "You", HC_WHITE, alpha);
}

static void draw_score(const hud_frame *f) {
    const hc_dig_sim *sim = f->sim;
    const hc_dig_scores *scores =
        sim->on_autopilot ? &sim->autopilot_scores : &sim->progress.scores;
    const float glow = sim->feedback.catch_glow;
    const hc_text_style large = {.color = hc_color_lerp(HC_WHITE, HC_DIG_HUD_GOLD, glow * 2),
                                 .size = 2};
    char text[48];
    snprintf(text, sizeof text, "%d", (int)(sim->race.running ? sim->race.score : scores->found));
    const int width = hc_text_measure(f->canvas.font, text, large).width;
    const hc_rect plate = {MARGIN, MARGIN, width + hc_dig_score.width, hc_dig_score.height};
    hc_box_draw(&f->canvas, plate, hc_dig_score.corner, HC_DIG_HUD_PLATE);
    add_disc(f, hc_v3(MARGIN, MARGIN, 0), hc_dig_coin[0], 3 * glow * glow, 1);
    add_disc(f, hc_v3(MARGIN, MARGIN, 0), hc_dig_coin[1], 3 * glow * glow, 1);
    hc_text_draw(&f->canvas, MARGIN + hc_dig_score.text_x, MARGIN - 1, text, large);
    if (sim->race.running || scores->best > 0) {
        snprintf(text, sizeof text, "Best race %d", (int)scores->best);
        const int length = hc_text_measure(f->canvas.font, text, (hc_text_style){0}).width;
        draw_tag(f, MARGIN + 4 + length / 2, MARGIN + hc_dig_score.best_y, text, HC_WHITE, 1);
    }
}

static void draw_race(const hud_frame *f) {
    const hc_dig_race *race = &f->sim->race;
    const hc_canvas *canvas = &f->canvas;
    const uint32_t color = race->ticks_left < ALARM_TICKS ? HC_DIG_HUD_ALARM : HC_DIG_HUD_GOLD;
    const int middle = canvas->width / 2;
    const int length = canvas->width / 4;
    char text[64];
    hc_bar_draw(canvas, (hc_rect){middle - length / 2, MARGIN, length, hc_dig_race_hud.bar},
                (float)race->ticks_left / (float)race->ticks_allowed, color);
    snprintf(text, sizeof text, "%d s to the next sphere",
             (int)(race->ticks_left + HC_TICKS_PER_SECOND - 1) / HC_TICKS_PER_SECOND);
    draw_tag(f, middle, MARGIN + hc_dig_race_hud.tag_y, text, HC_WHITE, 1);
    if (race->result_ticks > 0) {
        const float fade = hc_smoothstepf(RESULT_FADE_TICKS, 0, (float)race->result_ticks);
        const int top = canvas->height / 4;
        const int width = hc_dig_race_hud.width;
        hc_text_style style = {.fade = fade, .align = HC_ALIGN_CENTER, .size = 3};
        hc_box_draw(canvas, (hc_rect){middle - width / 2, top - 2, width, hc_dig_race_hud.height},
                    hc_dig_race_hud.corner, hc_color_with_alpha(HC_DIG_HUD_INK, 0.5f * (1 - fade)));
        hc_label_draw(canvas, middle, top, "Time\xE2\x80\x99s up", style);
        snprintf(text, sizeof text, "%d %s%s", (int)race->score,
                 race->score == 1 ? "sphere" : "spheres", race->record ? ": a new best!" : "");
        style.color = HC_DIG_HUD_GOLD;
        style.size = 2;
        hc_label_draw(canvas, middle, top + hc_dig_race_hud.score_y, text, style);
    }
}

bool hc_dig_hud_draw(hc_dig_hud *hud, const hc_dig_sim *sim, const hc_dig_camera *camera,
                     const hc_view *view, hc_error *error) {
    const hc_canvas canvas = hc_canvas_of(hud->font, view->renderer, view->width, view->height);
    const float scale = (float)canvas.scale;
    const hud_frame f = {.canvas = canvas,
                         .shapes = &hud->shapes,
                         .sim = sim,
                         .matrices = &camera->matrices,
                         .width = (float)view->width / scale,
                         .height = (float)view->height / scale};
    hc_builder_clear(&hud->shapes);
    if (camera->map > MARKERS_FROM) {
        draw_map_markers(&f, hc_smoothstepf(MARKERS_FROM, 1, camera->map));
    }
    if (sim->settings->hud && canvas.width >= LEAST_WIDTH && canvas.height >= LEAST_HEIGHT) {
        draw_pointer(&f, hc_smoothstepf(POINTER_UNTIL, 0, camera->map));
        draw_score(&f);
        for (int i = 0; i < 2 && camera->map == 0 && !sim->on_autopilot; i++) {
            add_disc(&f, to_dots(&f, hc_v3(0, 0, 0)), hc_dig_crosshairs[sim->aiming][i], 0, 1);
        }
        if (sim->on_autopilot && sim->played) {
            draw_tag(&f, canvas.width - MARGIN - AUTOPILOT_TAG_INSET,
                     canvas.height - MARGIN - HC_FONT_HEIGHT, "Autopilot", HC_WHITE, 1);
        }
        if (sim->race.running) {
            draw_race(&f);
        }
    }
    const hc_mesh mesh = hc_builder_mesh(&hud->shapes);
    hc_draw_mesh_as(view->renderer, "HUD", 0, &mesh,
                    &(hc_draw_desc){.model = hc_mat4_scaling(hc_v3(scale, scale, 1)),
                                    .blend = HC_BLEND_ALPHA,
                                    .overlay = true});
    return hc_builder_ok(&hud->shapes, error);
}
