#include "worlds/dig/render/captions.h"

#include <stdio.h>

#include "base/memory.h"
#include "ui/tag.h"
#include "worlds/dig/art/hud.h"
#include "worlds/dig/art/lessons.h"

#define ALARM_TICKS (5 * HC_TICKS_PER_SECOND)
#define FADE_TICKS 20.0f

static int seconds_of(int32_t ticks) {
    return (ticks + HC_TICKS_PER_SECOND - 1) / HC_TICKS_PER_SECOND;
}

float hc_dig_advice(const hc_dig_sim *sim, char text[HC_DIG_CAPTION_BYTES]) {
    const hc_dig_teaching *teaching = &sim->feedback.teaching;
    if (sim->on_autopilot || teaching->lesson == HC_COUNT(hc_dig_lessons) || sim->race.running) {
        *text = '\0';
        return 0;
    }
    const char *goal =
        sim->progress.scores.found || sim->progress.scores.best ? "" : HC_DIG_GOAL "\n";
    const char *lesson = teaching->gamepad ? hc_dig_lessons[teaching->lesson].gamepad
                                           : hc_dig_lessons[teaching->lesson].keys;
    snprintf(text, HC_DIG_CAPTION_BYTES, "%s%s", goal, lesson);
    return 1 - sim->feedback.map;
}

static void draw_advice(const hc_canvas *canvas, const hc_dig_sim *sim) {
    if (canvas->height < hc_dig_captions.least_height) {
        return;
    }
    char text[HC_DIG_CAPTION_BYTES];
    const float alpha = hc_dig_advice(sim, text);
    const bool beside =
        canvas->width >= hc_dig_captions.least_width && canvas->width < hc_dig_captions.roomy_width;
    const int left = beside ? hc_dig_captions.beside_x : 0;
    hc_tag_draw(canvas, (left + canvas->width) / 2,
                beside ? HC_DIG_HUD_MARGIN : hc_dig_captions.under_y, text, HC_WHITE, alpha);
}

static void draw_clock(const hc_canvas *canvas, const hc_dig_race *race) {
    const uint32_t color = race->ticks_left < ALARM_TICKS ? HC_DIG_HUD_ALARM : HC_DIG_HUD_GOLD;
    char text[HC_DIG_CAPTION_BYTES];
    hc_bar_draw(canvas, (hc_rect){0, 0, canvas->width, hc_dig_race_hud.bar},
                (float)race->ticks_left / (float)race->ticks_allowed, color);
    /* In a narrow picture the words keep to the right, clear of the score. */
    const bool roomy = canvas->width >= hc_dig_captions.roomy_width;
    snprintf(text, sizeof text, "%d s%s", seconds_of(race->ticks_left),
             roomy ? " to the next sphere" : " left");
    hc_tag_draw(canvas, roomy ? canvas->width / 2 : canvas->width - hc_dig_race_hud.tag_inset,
                hc_dig_race_hud.tag_y, text, HC_WHITE, 1);
}

/* A title, the score and what happens next, for the `ticks` that are left. */
static void draw_result(const hc_canvas *canvas, const char *title, hc_dig_last_race result,
                        const char *next, int32_t ticks) {
    const float alpha = hc_smoothstepf(0, FADE_TICKS, (float)ticks);
    const int size = canvas->width >= hc_dig_captions.roomy_width ? 2 : 1;
    const int line = size * HC_FONT_HEIGHT, padding = size * hc_dig_race_hud.padding;
    const int middle = canvas->width / 2, width = size * hc_dig_race_hud.width;
    const int top = hc_maxi(canvas->height / 4, hc_dig_captions.under_y);
    char score[HC_DIG_CAPTION_BYTES];
    snprintf(score, sizeof score, "%d %s%s", (int)result.score,
             result.score == 1 ? "sphere" : "spheres", result.record ? ": a new best!" : "");
    hc_plate_draw(
        canvas,
        (hc_rect){middle - width / 2, top - padding, width, 2 * (line + padding) + HC_FONT_HEIGHT},
        alpha);
    hc_text_style style = {.fade = 1 - alpha, .align = HC_ALIGN_CENTER};
    hc_text_draw(canvas, middle, top + 2 * line, next, style);
    style.size = size;
    hc_text_draw(canvas, middle, top, title, style);
    style.color = HC_DIG_HUD_GOLD;
    hc_text_draw(canvas, middle, top + line, score, style);
}

void hc_dig_captions_draw(const hc_canvas *canvas, const hc_dig_sim *sim) {
    const hc_dig_race *race = &sim->race;
    const hc_dig_last_race *last = &sim->feedback.last_race;
    const char *key = sim->feedback.teaching.gamepad ? "X" : "E";
    char next[HC_DIG_CAPTION_BYTES];
    if (race->result_ticks > 0) {
        snprintf(next, sizeof next, "Next race in %d s; %s stops", seconds_of(race->result_ticks),
                 key);
        draw_result(canvas, "Time\xE2\x80\x99s up",
                    (hc_dig_last_race){.score = race->score, .record = race->record}, next,
                    race->result_ticks);
        return;
    }
    if (race->running) {
        draw_clock(canvas, race);
    }
    if (last->stopped_ticks > 0 && (!race->running || sim->on_autopilot)) {
        snprintf(next, sizeof next, "%s starts another", key);
        draw_result(canvas, "Race over", *last, race->running ? "The demo has taken over" : next,
                    last->stopped_ticks);
    } else {
        draw_advice(canvas, sim);
    }
}
