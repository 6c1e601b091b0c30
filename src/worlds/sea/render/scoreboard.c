#include "worlds/sea/render/scoreboard.h"

#include <stdio.h>

#include "base/color.h"
#include "ui/tag.h"
#include "worlds/sea/render/landmarks.h"

#define GOLD 0xFFFFD820u
#define GREEN 0xFF88F8B0u
#define INK 0xFF101828u
#define SPLIT_S 3.0f /* for which a leg's time shows */

/* In dots. On a canvas under NARROW the air gauge has the top, so the figures go below it. */
enum {
    MARGIN = 6,
    PADDING = 5,
    BOARD_WIDTH = 104,
    NARROW = 350,
    BELOW_GAUGE = 26,
    TEXT_BYTES = 160
};

typedef struct clock_text {
    char text[16];
} clock_text;

/* As 1:02.5, rounded down. */
static clock_text clock_of(uint32_t ticks) {
    const unsigned tenths = ticks / (HC_TICKS_PER_SECOND / 10);
    clock_text clock;
    (void)snprintf(clock.text, sizeof clock.text, "%u:%02u.%u", tenths / 600, tenths / 10 % 60,
                   tenths % 10);
    return clock;
}

static void draw_figures(const hc_canvas *canvas, const hc_sea_race *race, float shown) {
    const bool begun = race->stage >= HC_SEA_RACE_RUNNING;
    const hc_sea_score score = begun ? race->score : (hc_sea_score){0};
    const int passed = begun ? race->next - (race->stage == HC_SEA_RACE_RUNNING) : 0;
    char text[TEXT_BYTES];
    (void)snprintf(text, sizeof text, "%d of %d buoys\n%.0f m, %u strokes%s%s", passed,
                   race->count - 1, floor(score.metres), (unsigned)score.strokes,
                   race->best_ticks ? "\nBest " : "",
                   race->best_ticks ? clock_of(race->best_ticks).text : "");
    const hc_text_style small = {.fade = 1.0f - shown};
    const hc_text_style large = {
        .color = GOLD, .fade = small.fade, .size = canvas->width < NARROW ? 1 : 2};
    const hc_extent size = hc_text_measure(canvas->font, text, small);
    const int top = canvas->width < NARROW ? BELOW_GAUGE : MARGIN;
    const int clock_height = large.size * (HC_FONT_HEIGHT - 1);
    hc_plate_draw(canvas,
                  (hc_rect){MARGIN, top,
                            hc_maxi(large.size * BOARD_WIDTH / 2, size.width + 2 * PADDING),
                            clock_height + size.height + 3},
                  shown);
    hc_text_draw(canvas, MARGIN + PADDING, top, clock_of(score.ticks).text, large);
    hc_text_draw(canvas, MARGIN + PADDING, top + clock_height, text, small);
}

static void draw_result(const hc_canvas *canvas, const hc_sea_race *race, float shown) {
    const hc_sea_score *score = &race->score;
    const uint32_t before = race->beaten_ticks;
    const bool best = !before || score->ticks < before;
    char verdict[TEXT_BYTES / 2] = "Swim it back to beat your time.";
    if (before) {
        (void)snprintf(verdict, sizeof verdict,
                       best ? "A new best, by %s!" : "%s behind your best.",
                       clock_of(best ? before - score->ticks : score->ticks - before).text);
    }
    const double pace_ticks = 100.0 * score->ticks / (score->metres > 1.0 ? score->metres : 1.0);
    char text[TEXT_BYTES];
    (void)snprintf(text, sizeof text, "Finished: %.0f m in %u strokes\n%s per 100 m\n%s",
                   floor(score->metres), (unsigned)score->strokes,
                   clock_of(pace_ticks < UINT32_MAX ? (uint32_t)pace_ticks : UINT32_MAX).text,
                   verdict);
    const clock_text clock = clock_of(score->ticks);
    const hc_text_style large = {
        .color = GOLD, .fade = 1.0f - shown, .align = HC_ALIGN_CENTER, .size = 2};
    const hc_extent size = hc_text_measure(canvas->font, clock.text, large);
    const int top = canvas->height / 7;
    hc_plate_draw(canvas,
                  (hc_rect){(canvas->width - size.width) / 2 - PADDING, top,
                            size.width + 2 * PADDING, size.height},
                  shown);
    hc_text_draw(canvas, canvas->width / 2, top, clock.text, large);
    hc_tag_draw(canvas, canvas->width / 2, top + size.height + 2, text, best ? GREEN : HC_WHITE,
                shown);
}

/* The result, or for a moment the time of the last leg. */
static void draw_news(const hc_canvas *canvas, const hc_sea_race *race, float shown) {
    const bool over = race->stage == HC_SEA_RACE_RESULT;
    const float age_s = (float)race->since_ticks * HC_TICK_S;
    const float left_s = (over ? HC_SEA_RESULT_TICKS * HC_TICK_S : SPLIT_S) - age_s;
    shown *= hc_clampf(hc_minf(6.0f * age_s, 2.0f * left_s), 0.0f, 1.0f);
    if (over) {
        draw_result(canvas, race, shown);
    } else if (race->stage == HC_SEA_RACE_RUNNING) {
        char text[TEXT_BYTES] = "Go!";
        if (race->next > 1) {
            (void)snprintf(text, sizeof text, "Buoy %d in %s", race->next - 1,
                           clock_of(race->split_ticks).text);
        }
        hc_tag_draw(canvas, canvas->width / 2, canvas->height / 5, text, GREEN, shown);
    }
}

/* In dots. z is positive if the place is in front of the eye. */
static hc_vec3 on_canvas(const hc_canvas *canvas, const hc_camera_matrices *matrices, hc_vec3 at) {
    const hc_vec4 clip = hc_mat4_project(&matrices->view_projection, at);
    const float w = hc_maxf(fabsf(clip.w), 1e-3f);
    return hc_v3((1.0f + hc_clampf(clip.x / w, -2.0f, 2.0f)) * (float)canvas->width / 2.0f,
                 (1.0f - hc_clampf(clip.y / w, -2.0f, 2.0f)) * (float)canvas->height / 2.0f,
                 clip.w);
}

/* A label over the next buoy or, if that is out of view, at the side to turn to. */
static void draw_pointer(const hc_canvas *canvas, const hc_sea_sim *sim,
                         const hc_camera_matrices *matrices, float shown) {
    const hc_sea_race *race = &sim->race;
    const int goal = hc_sea_race_goal(race);
    hc_vec3 at = on_canvas(canvas, matrices, hc_sea_buoy_top(race, goal, matrices->eye));
    const hc_vec3 way = hc_sea_level_way(sim->swimmer.position, race->buoys[goal]);
    const bool right = hc_v3_dot(way, hc_sea_right_of(hc_sea_ahead(sim->swimmer.yaw))) > 0.0f;
    const bool aside = at.z <= 0.0f || at.x < 0.0f || at.x > (float)canvas->width;
    if (aside) {
        at = hc_v3(right ? (float)canvas->width : 0.0f, 0.55f * (float)canvas->height, 0.0f);
    }
    char text[TEXT_BYTES];
    (void)snprintf(text, sizeof text, "%s%s%.0f m%s", aside && !right ? "← " : "",
                   goal == 0                 ? "Start "
                   : goal == race->count - 1 ? "Finish "
                                             : "",
                   (double)hc_v3_length(way), aside && right ? " →" : "");
    hc_tag_draw(canvas, (int)at.x, hc_maxi((int)at.y - HC_FONT_HEIGHT - PADDING, BELOW_GAUGE), text,
                GOLD, shown);
}

/* The next buoy is larger, and is drawn again last so that none covers it. */
static void draw_on_map(const hc_canvas *canvas, const hc_sea_race *race,
                        const hc_camera_matrices *matrices, float shown) {
    const int goal = hc_sea_race_goal(race);
    const float dot = hc_clampf((float)canvas->height / 120.0f, 1.5f, 3.0f);
    for (int i = 0; i <= race->count; i++) {
        const int index = i < race->count ? i : goal;
        const hc_vec3 at = on_canvas(canvas, matrices, race->buoys[index]);
        const float radius = index == goal ? 1.7f * dot : dot;
        hc_disc_draw(canvas, (int)at.x, (int)at.y, radius + 1.0f, hc_color_with_alpha(INK, shown));
        hc_disc_draw(canvas, (int)at.x, (int)at.y, radius,
                     hc_color_with_alpha(hc_sea_buoy_color(race, index), shown));
    }
}

void hc_sea_scoreboard_draw(const hc_canvas *canvas, const hc_sea_sim *sim, const hc_sea_shot *shot,
                            const hc_camera_matrices *matrices) {
    const hc_sea_race *race = &sim->race;
    const float shown = race->shown * hc_smoothstepf(HC_SEA_OPENING_S - 1.0f, HC_SEA_OPENING_S,
                                                     sim->camera.opening_s);
    if (shown == 0.0f) {
        return;
    }
    if (sim->camera.map > 0.8f) {
        draw_on_map(canvas, race, matrices, shown * hc_smoothstepf(0.8f, 1.0f, sim->camera.map));
    } else if (race->stage != HC_SEA_RACE_RESULT) {
        draw_pointer(canvas, sim, matrices, shown * hc_smoothstepf(0.2f, 0.0f, shot->away));
    }
    /* The result says all that the figures do, and a small picture has no room for both. */
    const float age_s = (float)race->since_ticks * HC_TICK_S;
    const float hidden = race->stage == HC_SEA_RACE_RESULT ? hc_minf(6.0f * age_s, 1.0f) : 0.0f;
    if (hidden < 1.0f) {
        draw_figures(canvas, race, shown * (1.0f - hidden));
    }
    draw_news(canvas, race, shown);
}
