/* halcyon bench: what a whole frame costs on this machine, with its tick and its music. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#ifndef _WIN32
#include <sys/resource.h>
#endif

#include "app/console.h"
#include "app/options.h"
#include "base/memory.h"

enum {
    DEFAULT_FRAMES = 600,
    MOST_FRAMES = 10000000
};

typedef struct result {
    uint64_t frames;
    double mean_ms, p99_ms, worst_ms, tick_ms, first_ms, peak_mb;
} result;

typedef struct bench {
    hc_scene_desc desc;
    hc_simd simd;
    bool json;
    double (*now_s)(void);
} bench;

/* 0 where it cannot be known.  */
static double peak_memory_mb(void) {
#ifdef _WIN32
    return 0;
#else
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (double)usage.ru_maxrss / (1024.0 * 1024.0);
#else
    return (double)usage.ru_maxrss / 1024.0;
#endif
#endif
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void summarise(double *times_ms, result *found) {
    const size_t count = (size_t)found->frames;
    qsort(times_ms, count, sizeof *times_ms, compare_times);
    for (size_t i = 0; i < count; i++) {
        found->mean_ms += times_ms[i] / (double)count;
    }
    found->p99_ms = times_ms[(count * 99 + 99) / 100 - 1];
    found->worst_ms = times_ms[count - 1];
    found->peak_mb = peak_memory_mb();
}

/* A frame's time holds one tick: those that a step skips over are not counted. */
static bool time_frames(const bench *test, hc_scene *scene, const hc_recipe *recipe,
                        double *times_ms, result *found, hc_error *error) {
    hc_progress progress = hc_progress_start("frame", found->frames);
    bool done = true;
    for (uint64_t i = 0; done && i < found->frames; i++) {
        const uint64_t frame = hc_frames_at(&recipe->frames, i);
        done = frame == 0 || hc_scene_advance(scene, frame - 1, error);
        const double start_s = test->now_s();
        done = done && hc_scene_advance(scene, frame, error);
        found->tick_ms += (test->now_s() - start_s) * 1e3 / (double)found->frames;
        done = done && hc_scene_draw(scene, recipe->width, recipe->height, error);
        times_ms[i] = (test->now_s() - start_s) * 1e3;
        hc_progress_update(&progress, i + 1);
    }
    hc_progress_clear(&progress);
    return done;
}

static bool measure(const bench *test, const hc_recipe *recipe, result *found, hc_error *error) {
    *found = (result){.frames = hc_frames_count(&recipe->frames)};
    if (found->frames > MOST_FRAMES) {
        return hc_fail(error, HC_ERROR_LIMIT, "bench times at most %d frames", MOST_FRAMES);
    }
    double *times_ms = hc_allocate((size_t)found->frames, sizeof *times_ms, error);
    const double start_s = test->now_s();
    hc_scene *scene = times_ms ? hc_scene_create(recipe, &test->desc, error) : NULL;
    bool done = scene && hc_scene_draw(scene, recipe->width, recipe->height, error);
    found->first_ms = (test->now_s() - start_s) * 1e3;
    done = done && time_frames(test, scene, recipe, times_ms, found, error);
    if (done) {
        summarise(times_ms, found);
    }
    hc_scene_destroy(scene);
    free(times_ms);
    return done;
}

static void print_json(const bench *test, const hc_recipe *recipe, const result *found) {
    printf("{\"version\": 1, \"world\": \"%s\", \"width\": %d, \"height\": %d, \"simd\": \"%s\", "
           "\"threads\": %d, \"clock\": \"%s\", \"frames\": %" PRIu64 ", \"mean_ms\": %.3f, "
           "\"p99_ms\": %.3f, \"worst_ms\": %.3f, \"tick_ms\": %.3f, \"first_frame_ms\": %.3f, "
           "\"peak_memory_mb\": %.1f}\n",
           recipe->world->name, recipe->width, recipe->height, hc_simd_name(test->simd),
           test->desc.threads, test->desc.threads == 1 ? "processor" : "wall", found->frames,
           found->mean_ms, found->p99_ms, found->worst_ms, found->tick_ms, found->first_ms,
           found->peak_mb);
}

static void print_heading(const bench *test, const hc_recipe *recipe) {
    const bool alone = test->desc.threads == 1;
    printf("%" PRIu64 " frames at %dx%d, %s, %d %s; milliseconds of %s time\n",
           hc_frames_count(&recipe->frames), recipe->width, recipe->height,
           hc_simd_name(test->simd), test->desc.threads, alone ? "thread" : "threads",
           alone ? "processor" : "real");
    printf("%-8s %8s %8s %8s %8s %8s %9s %8s\n", "world", "mean", "99%", "worst", "tick", "first",
           "frames/s", "peak MB");
}

static void print_row(const hc_recipe *recipe, const result *found) {
    printf("%-8s %8.2f %8.2f %8.2f %8.3f %8.1f %9.0f %8.1f\n", recipe->world->name, found->mean_ms,
           found->p99_ms, found->worst_ms, found->tick_ms, found->first_ms,
           1e3 / fmax(found->mean_ms, 1e-6), found->peak_mb);
}

static hc_status run(const hc_options *options, hc_error *error) {
    bench test = {.desc = {.threads = 1, .sound = true},
                  .json = hc_options_value(options, "--json") != NULL};
    hc_recipe recipe;
    if (!hc_options_scene_desc(options, &test.desc, error) ||
        !hc_simd_choose(test.desc.simd, &test.simd, error) ||
        !hc_options_recipe(options, &recipe, error)) {
        return HC_STATUS_ERROR;
    }
    /* Processor time ignores other programs, but would add up the threads. */
    test.now_s = test.desc.threads == 1 ? hc_processor_seconds : hc_wall_seconds;
    if (!hc_options_value(options, "--frames")) {
        recipe.frames = (hc_frames){{{1, 1 + DEFAULT_FRAMES, 1}}, 1};
    }
    result found;
    const bool done = measure(&test, &recipe, &found, error);
    if (done && test.json) {
        print_json(&test, &recipe, &found);
    } else if (done) {
        print_heading(&test, &recipe);
        print_row(&recipe, &found);
    }
    hc_recipe_free(&recipe);
    return hc_status_of(done);
}

static const hc_option own_options[] = {
    {"--frames", "A:B[:STEP]", "The frames to time (default: the first 600)."},
    {"--threads", "N", "How many to draw with (default 1)."},
    {"--json", NULL, "Print the figures as JSON."},
};

const hc_command hc_bench_command = {.name = "bench",
                                     .operands = "[SCENE]",
                                     .summary = "Time whole frames on this machine.",
                                     .most_operands = 1,
                                     .options = own_options,
                                     .option_count = HC_COUNT(own_options),
                                     .takes = HC_TAKES_SCENE | HC_TAKES_ENGINE,
                                     .run = run};
