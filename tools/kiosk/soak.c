/* soak HOURS [PLAYLIST]
 *
 * Plays the tour with its sound for that many simulated hours, drawing now and then, with a visitor
 * now and then, and fails unless memory stays flat after the first round. Then it checks that each
 * world moves as smoothly at the age of 30 days as when new. It needs Linux, for /proc. */
#include <inttypes.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "app/kiosk/tour.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "worlds/list.h"

enum {
    WIDTH = 640,
    HEIGHT = 360,
    TICKS_AN_HOUR = 3600 * HC_TICKS_PER_SECOND,
    DRAW_TICKS = 2 * HC_TICKS_PER_SECOND + 1,
    VISIT_TICKS = 17 * 60 * HC_TICKS_PER_SECOND, /* from one visitor to the next */
    STAY_TICKS = 30 * HC_TICKS_PER_SECOND,
    SETTLING_TICKS = 20 * HC_TICKS_PER_SECOND,
    COMPARED_FRAMES = 240
};

/* Later rounds have other seeds, so their peaks wander a little. One jumps if a visitor leaves the
 * largest world, which then fades into a second copy of itself. A leak raises them all, so growth
 * is judged by the lowest peak of the run's last quarter. */
#define ALLOWED_GROWTH 1.15
#define MOST_MB 96.0
#define ALLOWED_JERK 2.0 /* times a new world's, plus the slack */
#define JERK_SLACK 0.05
#define THIRTY_DAYS_TICKS (UINT64_C(30) * 24 * TICKS_AN_HOUR)

/* Memory ----------------------------------------------------------------------------------- */

static double resident_mb(void) {
    FILE *status = fopen("/proc/self/status", "r");
    char line[256];
    double kb = 0;
    while (status && fgets(line, sizeof line, status)) {
        kb = strncmp(line, "VmRSS:", 6) == 0 ? strtod(line + 6, NULL) : kb;
    }
    if (status) {
        fclose(status);
    }
    return kb / 1024;
}

/* The tour may log from its loading thread. */
static atomic_int complaints;

static void count_complaint(const hc_app *app, const char *line) {
    (void)app;
    fprintf(stderr, "soak: %s\n", line);
    complaints++;
}

/* Someone who leans on the keys and pulls the mouse about. */
static hc_input visitor_input(hc_tour *tour, uint64_t tick) {
    if (tick % VISIT_TICKS < VISIT_TICKS - STAY_TICKS) {
        return (hc_input){0};
    }
    hc_random random = {tick / HC_TICKS_PER_SECOND};
    hc_input input = {.held = (uint32_t)hc_random_range(&random, 0, 1 << HC_BUTTON_COUNT)};
    input.look_x = (int16_t)hc_random_range(&random, -8, 8);
    hc_tour_visit(tour);
    return input;
}

typedef struct rounds {
    uint64_t done;
    double first_mb, highest_mb, late_mb; /* peaks */
} rounds;

static bool play(hc_tour *tour, uint64_t ticks, rounds *seen, hc_error *error) {
    double peak_mb = 0;
    for (uint64_t tick = 0; tick < ticks; tick++) {
        const hc_input input = visitor_input(tour, tick);
        hc_tour_tick(tour, &input);
        if (tick % DRAW_TICKS == 0) {
            if (!hc_tour_draw(tour, (hc_image){NULL, WIDTH, HEIGHT}, error)) {
                return false;
            }
            peak_mb = fmax(peak_mb, resident_mb());
        }
        /* A round takes in the fade from its last scene back to the first. */
        if (hc_tour_round(tour) > seen->done && !hc_tour_fading(tour)) {
            printf("round %3" PRIu64 " ended at %5.2f hours; at most %5.1f MB resident\n",
                   ++seen->done, (double)tick / TICKS_AN_HOUR, peak_mb);
            fflush(stdout);
            seen->first_mb = seen->done == 1 ? peak_mb : seen->first_mb;
            seen->highest_mb = fmax(seen->highest_mb, peak_mb);
            /* Until the last quarter, and for a run that has no round there, it is the latest. */
            seen->late_mb =
                tick < ticks / 4 * 3 || seen->done <= 2 ? peak_mb : fmin(seen->late_mb, peak_mb);
            peak_mb = 0;
        }
    }
    return true;
}

static bool check_memory(double hours, const char *playlist, hc_error *error) {
    const hc_tour_desc desc = {
        .app = &hc_built_in_app, .scene = {.sound = true, .threads = 1}, .log = count_complaint};
    hc_tour *tour = hc_tour_create(playlist, &desc, error);
    rounds seen = {0};
    const bool played = tour && play(tour, (uint64_t)(hours * TICKS_AN_HOUR), &seen, error);
    hc_tour_destroy(tour);
    if (!played) {
        return false;
    }
    if (complaints || seen.done < 2 || seen.first_mb == 0) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       complaints ? "entries were skipped"
                                  : "it takes two whole rounds, and /proc, to judge memory");
    }
    printf(
        "peak memory: %.1f MB in the first round, %.1f in the best late one, %.1f in the worst\n",
        seen.first_mb, seen.late_mb, seen.highest_mb);
    return (seen.late_mb <= seen.first_mb * ALLOWED_GROWTH && seen.highest_mb <= MOST_MB) ||
           hc_fail(error, HC_ERROR_MEMORY, "memory has grown");
}

/* Smoothness ------------------------------------------------------------------------------- */

/* The mean difference in green from the last picture, which this one then replaces. */
static double change_from(uint8_t *last, const hc_image *picture) {
    double total = 0;
    for (size_t i = 0; i < (size_t)WIDTH * HEIGHT; i++) {
        const uint8_t green = (uint8_t)(picture->pixels[i] >> 8);
        total += abs(green - last[i]);
        last[i] = green;
    }
    return total / (WIDTH * HEIGHT);
}

/* In smooth motion each frame changes about as much as the one before. A clock or a position that
 * has lost its precision stands still and then jumps. The jerk is how unequal neighbouring changes
 * are, over their size: near 0 when smooth, and near 2 for stop and go. */
static bool measure_jerk(const hc_world *world, uint64_t age_ticks, double *jerk, hc_error *error) {
    hc_config config = {0};
    uint8_t *last = hc_allocate((size_t)WIDTH * HEIGHT, 1, error);
    const hc_scene_desc desc = {.threads = 1, .age_ticks = age_ticks};
    hc_scene *scene = last && hc_config_create(&config, &hc_built_in_app, world, error)
                          ? hc_scene_create(&config, &desc, error)
                          : NULL;
    bool drawn = scene && hc_scene_advance(scene, SETTLING_TICKS, error);
    double change = 0;
    double total = 0;
    double unevenness = 0;
    for (int i = 0; drawn && i < COMPARED_FRAMES; i++) {
        const hc_image *picture = hc_scene_draw(scene, WIDTH, HEIGHT, error);
        const double before = change;
        change = picture ? change_from(last, picture) : 0;
        total += i >= 2 ? change : 0;
        unevenness += i >= 2 ? fabs(change - before) : 0;
        drawn = picture && hc_scene_tick(scene, NULL, error);
    }
    *jerk = total > 0 ? unevenness / total : HUGE_VAL;
    hc_scene_destroy(scene);
    hc_config_free(&config);
    free(last);
    return drawn;
}

static bool check_smoothness(hc_error *error) {
    bool smooth = true;
    for (size_t i = 0; i < hc_built_in_app.world_count; i++) {
        double young = 0;
        double old = 0;
        if (hc_built_in_app.worlds[i]->extras->shows_model) {
            continue;
        }
        if (!measure_jerk(hc_built_in_app.worlds[i], 0, &young, error) ||
            !measure_jerk(hc_built_in_app.worlds[i], THIRTY_DAYS_TICKS, &old, error)) {
            return false;
        }
        printf("%-6s jerk %.3f when new, %.3f at 30 days\n", hc_built_in_app.worlds[i]->name, young,
               old);
        if (!(old < young * ALLOWED_JERK + JERK_SLACK)) {
            smooth = hc_fail(error, HC_ERROR_ARGUMENT, "%s is not smooth at 30 days",
                             hc_built_in_app.worlds[i]->name);
        }
    }
    return smooth;
}

int main(int count, char **words) {
    double hours = 0;
    hc_error error = {0};
    if (count < 2 || count > 3 || !hc_number_parse(words[1], &hours) || hours <= 0 || hours > 1e6) {
        fputs("usage: soak HOURS [PLAYLIST]\n", stderr);
        return 2;
    }
    hc_heap_share(); /* as the program does */
    if (!check_memory(hours, words[2], &error) || !check_smoothness(&error)) {
        fprintf(stderr, "soak: %s\n", error.message);
        return 1;
    }
    puts("soak: passed");
    return 0;
}
