/* A game for test_game.sh. Its colour is a digest of all the input that it has ever read, so a
 * replay that differs in any of it ends on another picture. FUNCTION_KEYS=1 asks for those keys. */
#include <stdio.h>
#include <stdlib.h>

#include "halcyon/halcyon.h"

static void digest(uint32_t *sum, uint32_t value) {
    *sum = (*sum ^ value) * 16777619u; /* FNV-1a */
}

static bool tick_game(void *state, const hc_tick *tick, hc_error *error) {
    (void)error;
    for (int key = 0; key <= HC_KEY_PAD_RIGHT; key++) {
        digest(state, hc_tick_held(tick, key) + 2 * hc_tick_pressed(tick, key) +
                          4 * hc_tick_released(tick, key));
    }
    if (hc_tick_pressed(tick, HC_KEY_END)) {
        hc_tick_quit(tick);
    }
    if (hc_tick_held(tick, 'n') && hc_tick_pressed(tick, HC_KEY_ESCAPE)) {
        fputs("N and Esc\n", stderr); /* for a kiosk, which records nothing */
    }
    for (int axis = HC_AXIS_LEFT_X; axis <= HC_AXIS_WHEEL; axis++) {
        digest(state, (uint32_t)(int)(hc_tick_axis(tick, axis) * 1000));
    }
    const hc_pointer pointer = hc_tick_pointer(tick, 0);
    digest(state, (uint32_t)(pointer.x * 1e6f));
    digest(state, (uint32_t)(pointer.y * 1e6f));
    digest(state, (uint32_t)(pointer.aspect * 1e6f));
    digest(state, pointer.present + 2 * pointer.down);
    digest(state, (uint32_t)hc_tick_idle(tick));
    return true;
}

static bool draw_game(void *state, const hc_view *view, hc_error *error) {
    (void)error;
    const uint32_t color = 0xFF000000u | *(const uint32_t *)state >> 8;
    hc_frame_begin(hc_view_renderer(view), &(hc_frame_desc){.background = color});
    return true;
}

int main(int argc, char **argv) {
    static const hc_control controls[] = {{"Any key", "Any button", "Change the colour"}};
    static const hc_world world = {.name = "digest",
                                   .summary = "A colour made from the input.",
                                   .controls = controls,
                                   .control_count = HC_COUNT(controls),
                                   .state_size = sizeof(uint32_t),
                                   .tick = tick_game,
                                   .draw = draw_game};
    const hc_world *worlds[] = {&world};
    const hc_app app = {.name = "probe",
                        .worlds = worlds,
                        .world_count = HC_COUNT(worlds),
                        .flags = getenv("FUNCTION_KEYS") ? HC_APP_FUNCTION_KEYS : 0};
    return hc_main(argc, argv, &app);
}
