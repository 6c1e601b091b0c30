#include "platform/clock.h"

#include <time.h>

static double seconds_on(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

double hc_clock_now_s(void) {
    return seconds_on(CLOCK_MONOTONIC);
}

double hc_clock_processor_s(void) {
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

void hc_clock_sleep(double seconds) {
    if (seconds > 0) {
        const time_t whole = (time_t)seconds;
        const struct timespec span = {whole, (long)((seconds - (double)whole) * 1e9)};
        nanosleep(&span, NULL);
    }
}
