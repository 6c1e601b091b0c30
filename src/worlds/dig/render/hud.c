#include "worlds/dig/render/hud.h"

#include <stdio.h>
#include <stdlib.h>

#include "raster/effects.h"
#include "ui/tag.h"
#include "worlds/dig/art/hud.h"
#include "worlds/dig/render/captions.h"
#include "worlds/dig/render/props.h"

#define LEAST_WIDTH 128 /* of a picture that the HUD would not bury */
#define LEAST_HEIGHT 80
#define DISC_SIDES 16
#define POINTER_ORBIT 0.8f /* of the way from the picture's middle to its edge */

/* In dots. */
static const float POINTER_SIZE = 5, POINTER_GAP = 11, MAP_DART_SIZE = 6;
static const int DIG_TAG_RISE = 21, MAP_LEGEND_RISE = 36;
/* When things fade or turn: as shares of the camera's rise to the map, as a share of the way to the
 * picture's edge, and as a share of a missed grapple's time. */
static const float MARKERS_FROM = 0.6f, POINTER_UNTIL = 0.3f;
static const float POINTER_TURNED = 1.15f, MISS_FADES_FROM = 0.3f;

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
        hc_tag_draw(&f->canvas, (int)at.x, (int)at.y - DIG_TAG_RISE, "Dig here", HC_DIG_HUD_GOLD,
                    alpha * (1 - away));
    }
}

/* On endless land, the player's tile, by which to find a place again. */
static void draw_map_legend(const hud_frame *f, const hc_dig_bricks *bricks, float alpha) {
    const hc_dig_key home = bricks->home;
    char text[96];
    snprintf(text, sizeof text, "Island %ld %s, %ld %s\n%d%% of the room for changes used",
             labs(home.z), home.z > 0 ? "south" : "north", labs(home.x),
             home.x < 0 ? "west" : "east", (int)(bricks->edit_count * 100 / HC_DIG_MAX_EDITS));
    hc_tag_draw(&f->canvas, f->canvas.width / 2, f->canvas.height - MAP_LEGEND_RISE, text, HC_WHITE,
                alpha);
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
    snprintf(text, sizeof text, "Sphere, %d %s", abs(rise), rise < 0 ? "down" : "up");
    hc_tag_draw(&f->canvas, (int)target.x, (int)target.y + hc_dig_sphere_tag_y[north], text,
                HC_DIG_HUD_GOLD, alpha);
    hc_tag_draw(&f->canvas, (int)you.x, (int)you.y + hc_dig_player_tag_y[!north], "You", HC_WHITE,
                alpha);
    if (sim->atlas) {
        draw_map_legend(f, &sim->atlas->bricks, alpha);
    }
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
    const int demo_width = sim->on_autopilot ? hc_dig_score.demo_width : 0;
    const hc_rect plate = {HC_DIG_HUD_MARGIN, HC_DIG_HUD_MARGIN,
                           width + hc_dig_score.width + demo_width, hc_dig_score.height};
    hc_box_draw(&f->canvas, plate, hc_dig_score.corner, HC_DIG_HUD_PLATE);
    add_disc(f, hc_v3(HC_DIG_HUD_MARGIN, HC_DIG_HUD_MARGIN, 0), hc_dig_coin[0], 3 * glow * glow, 1);
    add_disc(f, hc_v3(HC_DIG_HUD_MARGIN, HC_DIG_HUD_MARGIN, 0), hc_dig_coin[1], 3 * glow * glow, 1);
    hc_text_draw(&f->canvas, HC_DIG_HUD_MARGIN + hc_dig_score.text_x, HC_DIG_HUD_MARGIN - 1, text,
                 large);
    if (sim->on_autopilot) {
        hc_text_draw(&f->canvas,
                     HC_DIG_HUD_MARGIN + hc_dig_score.width + width - hc_dig_score.corner / 2,
                     HC_DIG_HUD_MARGIN + hc_dig_score.demo_y, "Demo", (hc_text_style){0});
    }
}

/* A person's results stay under the score, even while the demo plays. */
static void draw_results(const hud_frame *f) {
    const hc_dig_last_race *last = &f->sim->feedback.last_race;
    const int best = f->sim->progress.scores.best;
    char text[48];
    if (last->exists) {
        snprintf(text, sizeof text, "Last race %d, best %d", (int)last->score, best);
    } else if (best > 0) {
        snprintf(text, sizeof text, "Best race %d", best);
    } else {
        return;
    }
    const int length = hc_text_measure(f->canvas.font, text, (hc_text_style){0}).width;
    hc_tag_draw(&f->canvas, HC_DIG_HUD_MARGIN + 4 + length / 2,
                HC_DIG_HUD_MARGIN + hc_dig_score.best_y, text, HC_WHITE, 1);
}

/* A rectangle, from its middle and half of its size. */
static void add_bar(const hud_frame *f, hc_vec3 middle, float half_x, float half_y,
                    uint32_t color) {
    const hc_vec3 down = hc_v3(half_x, half_y, 0), up = hc_v3(half_x, -half_y, 0);
    const hc_vec3 first = hc_v3_sub(middle, down), last = hc_v3_add(middle, down);
    hc_builder_triangle(f->shapes, first, hc_v3_add(middle, up), last, color);
    hc_builder_triangle(f->shapes, first, last, hc_v3_sub(middle, up), color);
}

/* `swell` is added all round. */
static void add_cross(const hud_frame *f, hc_vec3 middle, float spread, float swell,
                      uint32_t color) {
    const float thin = hc_dig_crosshair.half_width + swell;
    const float half = (hc_dig_crosshair.reach - hc_dig_crosshair.gap) / 2 + swell;
    const float out = (hc_dig_crosshair.reach + hc_dig_crosshair.gap) / 2 + spread;
    add_bar(f, middle, thin, thin, color);
    for (int side = -1; side <= 1; side += 2) {
        add_bar(f, hc_v3_add(middle, hc_v3((float)side * out, 0, 0)), half, thin, color);
        add_bar(f, hc_v3_add(middle, hc_v3(0, (float)side * out, 0)), thin, half, color);
    }
}

static void draw_crosshair(const hud_frame *f) {
    const hc_vec3 middle = to_dots(f, hc_v3(0, 0, 0));
    const float miss = hc_smoothstepf(0, MISS_FADES_FROM, f->sim->feedback.miss);
    const float spread = miss * hc_dig_crosshair.miss_spread;
    const float alpha = f->sim->aiming ? 1 : hc_lerpf(hc_dig_crosshair.faint_alpha, 1, miss);
    add_cross(f, middle, spread, hc_dig_crosshair.rim,
              hc_color_with_alpha(HC_DIG_HUD_INK, hc_dig_crosshair.rim_alpha * alpha));
    add_cross(f, middle, spread, 0,
              hc_color_with_alpha(hc_color_lerp(HC_WHITE, HC_DIG_HUD_ALARM, miss), alpha));
    hc_tag_draw(&f->canvas, (int)middle.x, (int)middle.y + hc_dig_crosshair.tag_y,
                "Missed: aim at rock", HC_WHITE, miss);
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
    const bool shown =
        sim->settings->hud && canvas.width >= LEAST_WIDTH && canvas.height >= LEAST_HEIGHT;
    if (shown) {
        draw_pointer(&f, hc_smoothstepf(POINTER_UNTIL, 0, camera->map));
        draw_score(&f);
        if (canvas.height >= hc_dig_captions.least_height) {
            draw_results(&f);
        }
        if (camera->map == 0 && !sim->on_autopilot) {
            draw_crosshair(&f);
        }
    }
    const hc_mesh mesh = hc_builder_mesh(&hud->shapes);
    hc_draw_mesh_as(view->renderer, "HUD", 0, &mesh,
                    &(hc_draw_desc){.model = hc_mat4_scaling(hc_v3(scale, scale, 1)),
                                    .blend = HC_BLEND_ALPHA,
                                    .overlay = true});
    if (shown) {
        hc_dig_captions_draw(&canvas, sim);
    }
    return hc_builder_ok(&hud->shapes, error);
}
