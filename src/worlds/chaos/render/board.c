#include "worlds/chaos/render/board.h"

#include <stdio.h>

#include "worlds/chaos/render/contrast.h"
#include "worlds/chaos/sim/walk.h"

/* Sizes are in hundredths of the picture's shorter side. All of these are chosen by eye. */
#define VERTEX_RADIUS 1.5f
#define POINT_RADIUS 1.05f
#define FIRST_DOT_RADIUS 0.75f
#define LINE_RADIUS 0.2f
#define LEAST_RADIUS_PX 0.55f
#define SHRINKING_FROM                                                                             \
    40.0f /* dots; from there their radius falls as this power of their number                     \
           */
#define SHRINKING (-0.33f)
#define FINISHED_SIZE 0.94f /* which leaves room for the music to swell it */
#define BOARD_SIZE 0.83f    /* of that */
#define DARK_INK 0xFF141420u

/* A span over which something eases from 0 to 1, or from 1 to 0 if it runs backwards. */
typedef struct span {
    float from, to;
} span;

/* The parts of a hop. With a twist or the inverted rule, it has a second move, the swing. */
static const span LIGHTING = {0.0f, 0.12f}, AIMING = {0.12f, 0.38f}, DIMMING = {1.0f, 0.86f};
static const span LONE_MOVE = {0.45f, 0.85f}, FIRST_MOVE = {0.38f, 0.6f}, SWING = {0.63f, 0.88f};

/* In hops a second. All that lights up for each hop is gone before it could flash three times a
 * second. The hops then leave a trail of lines, each of which comes once and fades. */
static const span EXPLAINED = {2.9f, 1.9f}, FOLLOWED = {7.0f, 3.0f}, TRAIL_IN = {1.0f, 2.5f},
                  TRAIL_OUT = {110.0f, 12.0f};
#define TRAIL_S 0.8f
#define LONGEST_TRAIL 90.0f /* hops */

/* In seconds of the game: 25 s is 5,700 hops, and 28.5 s is HC_CHAOS_FEWEST_HOPS. */
static const span FIGURE_IN = {22.5f, 27.0f}, DOTS_OUT = {28.5f, 25.0f}, BOARD_OUT = {28.0f, 23.0f},
                  RULE_OUT = {25.0f, 23.0f}, GROWTH = {23.0f, 32.0f};

typedef struct pen {
    const hc_chaos_board *board;
    hc_chaos_game game;
    float unit;   /* pixels to a hundredth of the shorter side */
    float alpha;  /* of all that it draws */
    uint32_t ink; /* white, or dark on a light background */
    uint32_t colors[HC_CHAOS_MAX_VERTICES];
} pen;

static float eased(span over, double at) {
    return hc_smoothstepf(over.from, over.to, (float)at);
}

static double hops_of(const hc_chaos_layer *layer, const hc_chaos_settings *settings) {
    const double hops = hc_chaos_hops_after(hc_chaos_game_seconds(layer));
    return hops < settings->points ? hops : settings->points;
}

float hc_chaos_board_shown(const hc_chaos_layer *layer, const hc_chaos_settings *settings) {
    return (float)(hops_of(layer, settings) / settings->points) *
           eased(FIGURE_IN, hc_chaos_game_seconds(layer));
}

/* How far the corners reach, where the figure reaches 1: up and down for a flat one, which is
 * fitted to the screen's height, and every way for a solid. */
static float corners_reach(const hc_chaos_figure *figure, bool flat) {
    if (!flat) {
        return figure->shape_radius;
    }
    const float top = hc_chaos_extent(figure, hc_v3(0, 1, 0));
    const float bottom = hc_chaos_extent(figure, hc_v3(0, -1, 0));
    float reach = 0.0f;
    for (int i = 0; i < figure->corners; i++) {
        reach =
            hc_maxf(reach, fabsf(2.0f * figure->vertex[i].y * figure->shape_radius + bottom - top));
    }
    return reach / (top + bottom);
}

float hc_chaos_board_size(const hc_chaos_layer *layer, const hc_chaos_figure *figure) {
    if (!layer->slide.round) {
        return 1.0f;
    }
    const float reach = corners_reach(figure, layer->slide.game.shape == HC_CHAOS_POLYGON);
    return FINISHED_SIZE * hc_powf(BOARD_SIZE / hc_maxf(reach, 1.0f),
                                   1.0f - eased(GROWTH, hc_chaos_game_seconds(layer)));
}

static pen pen_for(const hc_chaos_board *board) {
    const hc_chaos_settings *settings = board->sim->settings;
    const hc_rgb behind = hc_rgb_of(settings->background, 1.0f);
    const bool light = behind.r + 2.0f * behind.g + behind.b > 2.0f;
    pen made = {.board = board,
                .game = hc_chaos_layer_game(board->layer),
                .unit = (float)hc_mini(board->view->width, board->view->height) / 100.0f,
                .alpha = board->presence * hc_chaos_contrast(settings, board->sim->screen_speed),
                .ink = light ? DARK_INK : HC_WHITE};
    const int count = board->figure->corners + made.game.centre;
    for (int i = 0; i < count; i++) {
        const hc_rgb hue =
            hc_chaos_palette_at(board->layer->slide.palette, 0.17f + (float)i / (float)count);
        const uint32_t own = hc_color_lerp(hc_color_light(settings->color, hue), made.ink, 0.15f);
        made.colors[i] = HC_OPAQUE | (settings->coloring == HC_CHAOS_PLAIN ? settings->color : own);
    }
    return made;
}

/* A dot at a place in the figure's space. It is larger when nearer, and unseen behind the eye. */
static hc_chaos_stroke dot_at(const pen *with, hc_vec3 place, float radius, uint32_t color,
                              float alpha) {
    const hc_view *view = with->board->view;
    const hc_vec4 clip = hc_mat4_project(&with->board->to_clip, place);
    if (clip.w < 0.1f) {
        return (hc_chaos_stroke){0};
    }
    const float nearness = hc_minf(with->board->to_clip.m[15] / clip.w, 2.0f);
    return (hc_chaos_stroke){.x = (1.0f + clip.x / clip.w) * (float)view->width / 2.0f,
                             .y = (1.0f - clip.y / clip.w) * (float)view->height / 2.0f,
                             .radius = hc_maxf(radius * with->unit * nearness, LEAST_RADIUS_PX),
                             .color = color,
                             .alpha = alpha * with->alpha};
}

static void draw_disc(const pen *with, hc_vec3 place, float radius, uint32_t color, float alpha) {
    hc_chaos_add_mark(with->board->strokes, dot_at(with, place, radius, color, alpha));
}

static void draw_ring(const pen *with, hc_vec3 place, float radius, uint32_t color, float alpha) {
    hc_chaos_stroke ring = dot_at(with, place, LINE_RADIUS, color, alpha);
    ring.ring = dot_at(with, place, radius, color, alpha).radius;
    hc_chaos_add_mark(with->board->strokes, ring);
}

static void draw_line(const pen *with, hc_vec3 from, hc_vec3 to, float width, uint32_t color,
                      float alpha) {
    hc_chaos_stroke line = dot_at(with, from, width * LINE_RADIUS, color, alpha);
    const hc_chaos_stroke end = dot_at(with, to, 0.0f, color, alpha);
    line.dx = end.x - line.x;
    line.dy = end.y - line.y;
    line.alpha = hc_minf(line.alpha, end.alpha);
    hc_chaos_add_mark(with->board->strokes, line);
}

static void draw_cross(const pen *with, hc_vec3 place, float alpha) {
    for (int side = -1; side <= 1; side += 2) {
        hc_chaos_stroke bar = dot_at(with, place, 1.6f * LINE_RADIUS, with->ink, alpha);
        bar.dy = 2.4f * VERTEX_RADIUS * with->unit;
        bar.dx = (float)side * bar.dy;
        bar.x -= bar.dx / 2.0f;
        bar.y -= bar.dy / 2.0f;
        hc_chaos_add_mark(with->board->strokes, bar);
    }
}

static hc_vec3 vertex_at(const pen *with, int vertex) {
    return hc_v3_scale(with->board->figure->vertex[vertex], with->board->figure->shape_radius);
}

/* Plays that many hops, and leaves a dot for each in its vertex's colour. */
static void draw_dots(const pen *with, hc_chaos_walk *walk, double hops, double seconds) {
    const float radius = FIRST_DOT_RADIUS * hc_powf(1.0f + (float)hops / SHRINKING_FROM, SHRINKING);
    const float rate = (float)hc_chaos_hop_rate(seconds);
    const float trail_hops = hc_clampf(rate * TRAIL_S, 3.0f, LONGEST_TRAIL);
    const float trail = 0.7f * eased(TRAIL_IN, rate) * eased(TRAIL_OUT, rate);
    const float alpha = eased(DOTS_OUT, seconds);
    while (walk->hops < HC_CHAOS_MAX_DOTS && (double)walk->hops + 1.0 <= hops) {
        const hc_vec3 from = walk->at;
        hc_chaos_walk_hop(walk);
        const uint32_t color = with->colors[walk->last];
        hc_chaos_add_dot(with->board->strokes, dot_at(with, walk->at, radius, color, alpha));
        const float age = (float)(hops - (double)walk->hops);
        if (age < trail_hops) {
            const float left = hc_minf(3.0f * age, 1.0f) * (1.0f - age / trail_hops);
            draw_line(with, from, walk->at, 0.7f, color, trail * left);
        }
    }
}

static void draw_edges(const pen *with, float alpha) {
    const hc_chaos_figure *figure = with->board->figure;
    for (int a = 0; a < figure->corners; a++) {
        for (int b = 0; b < a; b++) {
            if (hc_chaos_are_neighbours(figure, a, b)) {
                draw_line(with, vertex_at(with, a), vertex_at(with, b), 0.6f, with->ink,
                          0.2f * alpha);
            }
        }
    }
}

/* `barred` is how plainly to show which of them the walk may not pick. */
static void draw_vertices(const pen *with, const hc_chaos_walk *walk, float alpha, float barred) {
    for (int i = 0; i < with->board->figure->corners + with->game.centre; i++) {
        const float crossed = hc_chaos_walk_may_pick(walk, i) ? 0.0f : barred;
        draw_disc(with, vertex_at(with, i), VERTEX_RADIUS, with->colors[i],
                  alpha * (1.0f - 0.65f * crossed));
        draw_cross(with, vertex_at(with, i), crossed);
    }
    if (with->game.rule == HC_CHAOS_INVERTED) {
        draw_ring(with, hc_v3(0, 0, 0), 0.8f, with->ink, 0.6f * alpha);
    }
}

/* Draws the hop from `from` towards a vertex, `part` of the way through it. The point first goes
 * its share of the way along the line. It is then at the end of an arm: what is left of the line,
 * or under the inverted rule what it has covered. In the swing, that arm turns by the twist, and an
 * inverted one slides until it starts at the centre. */
static void draw_hop(const pen *with, hc_vec3 from, int vertex, float part, double rate) {
    const hc_chaos_game *game = &with->game;
    const bool inverted = game->rule == HC_CHAOS_INVERTED;
    const bool swings = inverted || game->twist != 0.0f;
    const hc_vec3 target = vertex_at(with, vertex);
    const float swing = eased(SWING, part);
    const hc_vec3 moved =
        hc_v3_lerp(from, target, game->ratio * eased(swings ? FIRST_MOVE : LONE_MOVE, part));
    const hc_vec3 pivot = inverted ? hc_v3_scale(from, 1.0f - swing) : target;
    const hc_mat4 turn = hc_mat4_rotation(hc_v3(0, 0, 1), swing * game->twist * HC_PI_F / 180.0f);
    const hc_vec3 point =
        hc_v3_add(pivot, hc_mat4_direction(&turn, hc_v3_sub(moved, inverted ? from : target)));

    const uint32_t color = with->colors[vertex];
    const float lit = eased(EXPLAINED, rate) * eased(LIGHTING, part) * eased(DIMMING, part);
    draw_disc(with, target, 2.3f * VERTEX_RADIUS, color, 0.3f * lit);
    draw_ring(with, target, 2.3f * VERTEX_RADIUS, color, lit);
    draw_disc(with, target, 0.7f * VERTEX_RADIUS, with->ink, lit);
    draw_line(with, from, hc_v3_lerp(from, target, eased(AIMING, part)), 1.0f, color, 0.75f * lit);
    draw_line(with, inverted ? pivot : from, inverted ? point : moved, 2.2f, color, lit);
    if (swings && !inverted) {
        draw_line(with, pivot, point, 1.0f, color, lit * swing);
    }
    const float followed = eased(FOLLOWED, rate);
    draw_disc(with, point, POINT_RADIUS, with->ink, followed);
    draw_ring(with, point, 1.8f * POINT_RADIUS, with->ink, 0.5f * followed);
}

static void write_rule(char *text, size_t room, const hc_chaos_game *game) {
    char share[24] = "half way";
    if (game->ratio != 0.5f) {
        (void)snprintf(share, sizeof share, "%d%% of the way", (int)(100.0f * game->ratio + 0.5f));
    }
    char twist[24] = "";
    if (game->twist != 0.0f) {
        (void)snprintf(twist, sizeof twist, ", turn %d°", (int)ceilf(fabsf(game->twist)));
    }
    (void)snprintf(text, room, "Pick %s at random, hop %s to it%s%s, and leave a dot.",
                   game->restriction == HC_CHAOS_FREE ? "a vertex" : "an uncrossed vertex", share,
                   game->rule == HC_CHAOS_INVERTED ? ", slide that hop to the centre" : "", twist);
}

static void write_count(char *text, size_t room, int count) {
    const int millions = count / 1000000;
    if (millions) {
        (void)snprintf(text, room, "%d,%03d,%03d dots", millions, count / 1000 % 1000,
                       count % 1000);
    } else if (count >= 1000) {
        (void)snprintf(text, room, "%d,%03d dots", count / 1000, count % 1000);
    } else {
        (void)snprintf(text, room, "%d dot%s", count, count == 1 ? "" : "s");
    }
}

/* The rule stands at the top until the figure grows into its place, and the count in a corner until
 * a little before the end. Neither shows while the other layer's words might. */
static void draw_words(const pen *with, hc_font *font, double hops, double seconds) {
    const hc_chaos_board *board = with->board;
    const hc_canvas canvas =
        hc_canvas_of(font, board->view->renderer, board->view->width, board->view->height);
    const float present = hc_smoothstepf(0.5f, 1.0f, board->presence);
    const int margin = canvas.height / 40;
    char text[160];
    write_rule(text, sizeof text, &with->game);
    hc_text_style style = {.color = with->ink,
                           .fade = 1.0f - present * eased(RULE_OUT, seconds),
                           .align = HC_ALIGN_CENTER,
                           .wrap = canvas.width - 2 * margin};
    /* In a low picture a second line would cover the board, so the rule stands beside it. */
    const bool beside = canvas.width > canvas.height * 3 / 2 &&
                        hc_text_measure(font, text, style).height > canvas.height / 10;
    if (beside) {
        style.align = HC_ALIGN_LEFT;
        style.wrap = canvas.width / 2 - canvas.height * 2 / 5;
    }
    hc_text_draw(&canvas, beside ? 2 * margin : canvas.width / 2, margin, text, style);

    const float left_s = (float)(hc_chaos_game_length_s(board->sim->settings) - seconds);
    write_count(text, sizeof text, (int)hops);
    style = (hc_text_style){.color = with->ink,
                            .fade = 1.0f - present * hc_smoothstepf(0.5f, 2.0f, left_s)};
    hc_text_draw(&canvas, 2 * margin, canvas.height - margin - hc_font_line_height(font), text,
                 style);
}

void hc_chaos_board_draw(const hc_chaos_board *board, hc_font *font) {
    const pen with = pen_for(board);
    const double seconds = hc_chaos_game_seconds(board->layer);
    const double hops = hops_of(board->layer, board->sim->settings);
    draw_words(&with, font, hops, seconds);
    if (seconds >= DOTS_OUT.from) {
        return;
    }
    hc_chaos_walk walk;
    hc_chaos_walk_start(&walk, board->figure, &with.game,
                        hc_chaos_walk_seed(board->sim, board->layer));
    draw_edges(&with, eased(BOARD_OUT, seconds));
    draw_dots(&with, &walk, hops, seconds);

    const double rate = hc_chaos_hop_rate(seconds);
    const float part = (float)(hops - floor(hops));
    draw_vertices(&with, &walk, eased(BOARD_OUT, seconds),
                  eased(EXPLAINED, rate) * eased(LIGHTING, part) * eased(DIMMING, part));
    const hc_vec3 from = walk.at;
    hc_chaos_walk_hop(&walk);
    draw_hop(&with, from, walk.last, part, rate);
}
