#include "app/commands/frame_timer.h"

#ifndef _WIN32
#include <errno.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#include "app/console.h"
#include "base/memory.h"
#include "platform/clock.h"

enum {
    MOST_FRAMES = 10000000
};

static double now_ms(const hc_scene_desc *desc) {
    return 1e3 * (desc->threads == 1 ? hc_clock_processor_s() : hc_clock_now_s());
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void summarise(double *each_ms, size_t count, hc_frame_times *times) {
    qsort(each_ms, count, sizeof *each_ms, compare_times);
    for (size_t i = 0; i < count; i++) {
        times->mean_ms += each_ms[i] / (double)count;
    }
    times->p99_ms = each_ms[(count * 99 + 99) / 100 - 1];
    times->worst_ms = each_ms[count - 1];
}

/* A frame's time holds one tick: those that a step skips over are not counted. */
static bool time_each(hc_scene *scene, const hc_config *config, const hc_scene_desc *desc,
                      double *each_ms, hc_frame_times *times, hc_error *error) {
    const uint64_t count = hc_frames_count(&config->frames);
    hc_progress progress = hc_progress_start("frame", count);
    bool done = true;
    for (uint64_t i = 0; done && i < count; i++) {
        const uint64_t frame = hc_frames_at(&config->frames, i);
        done = frame == 0 || hc_scene_advance(scene, frame - 1, error);
        const double start_ms = now_ms(desc);
        done = done && hc_scene_advance(scene, frame, error);
        times->tick_ms += (now_ms(desc) - start_ms) / (double)count;
        done = done && hc_scene_draw(scene, config->width, config->height, error);
        each_ms[i] = now_ms(desc) - start_ms;
        hc_progress_update(&progress, i + 1);
    }
    hc_progress_clear(&progress);
    return done;
}

static bool measure(const hc_config *config, const hc_scene_desc *desc, hc_frame_times *times,
                    hc_error *error) {
    *times = (hc_frame_times){0};
    const uint64_t count = hc_frames_count(&config->frames);
    if (count > MOST_FRAMES) {
        return hc_fail(error, HC_ERROR_LIMIT, "at most %d frames can be timed", MOST_FRAMES);
    }
    double *each_ms = hc_allocate((size_t)count, sizeof *each_ms, error);
    const double start_ms = now_ms(desc);
    hc_scene *scene = each_ms ? hc_scene_create(config, desc, error) : NULL;
    bool done = scene && hc_scene_draw(scene, config->width, config->height, error);
    times->first_ms = now_ms(desc) - start_ms;
    done = done && time_each(scene, config, desc, each_ms, times, error);
    if (done) {
        summarise(each_ms, (size_t)count, times);
    }
    hc_scene_destroy(scene);
    free(each_ms);
    return done;
}

#ifdef _WIN32

bool hc_time_frames(const hc_config *config, const hc_scene_desc *desc, hc_frame_times *times,
                    hc_error *error) {
    return measure(config, desc, times, error);
}

#else

#ifdef __APPLE__
#define RSS_UNITS_PER_MB (1024.0 * 1024.0)
#else
#define RSS_UNITS_PER_MB 1024.0
#endif

/* Small enough to cross a pipe in one piece. */
typedef struct outcome {
    bool done;
    hc_frame_times times;
    hc_error error;
} outcome;

static _Noreturn void measure_and_exit(const hc_config *config, const hc_scene_desc *desc,
                                       int pipe_end) {
    outcome result = {0};
    struct rusage usage = {0};
    result.done = measure(config, desc, &result.times, &result.error);
    getrusage(RUSAGE_SELF, &usage);
    result.times.peak_mb = (double)usage.ru_maxrss / RSS_UNITS_PER_MB;
    _exit(write(pipe_end, &result, sizeof result) < 0);
}

/* A process's peak memory never falls, and even survives exec. So each scene gets a new process,
 * whose peak is its own. */
bool hc_time_frames(const hc_config *config, const hc_scene_desc *desc, hc_frame_times *times,
                    hc_error *error) {
    int ends[2];
    if (pipe(ends) != 0) {
        return hc_fail(error, HC_ERROR_IO, "cannot open a pipe: %s", strerror(errno));
    }
    const pid_t child = fork();
    if (child == 0) {
        measure_and_exit(config, desc, ends[1]);
    }
    close(ends[1]);
    outcome result = {0};
    const bool reported = read(ends[0], &result, sizeof result) == (ssize_t)sizeof result;
    close(ends[0]);
    if (child > 0) {
        waitpid(child, NULL, 0);
    }
    if (!reported) {
        return hc_fail(error, HC_ERROR_IO, "the process that times %s %s", config->world->name,
                       child < 0 ? "could not start" : "was killed");
    }
    *times = result.times;
    return result.done || hc_fail(error, result.error.code, "%s", result.error.message);
}

#endif
