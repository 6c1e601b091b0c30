#include <math.h>
#include <stdlib.h>

#include "platform/sound_queue.h"
#include "support/suite.h"

enum {
    DEVICE_FRAMES = 512,
    LEVEL = 10000, /* the tone rides on this, so that a gap is plain to see */
    SWING = 4000
};

typedef struct hearing {
    int gaps;
    int greatest_step, greatest_count;
} hearing;

static int16_t tone(long frame) {
    return (int16_t)(LEVEL + SWING * sin((double)(frame % 400) * 6.283185307179586 / 400));
}

static void write_tick(hc_sound_queue *queue, long tick) {
    int16_t samples[HC_TICK_SAMPLES];
    for (int i = 0; i < HC_TICK_SAMPLES; i++) {
        samples[i] = tone(tick * HC_TICK_FRAMES + i / HC_SOUND_CHANNELS);
    }
    hc_sound_queue_write(queue, samples);
}

/* Ticks come `burst` at a time, and the device's clock runs at `speed` times ours. */
static hearing listen_for(int ticks, int burst, double speed) {
    hc_sound_queue *queue = calloc(1, sizeof *queue);
    hearing heard = {0};
    double owed = 0;
    int last = 0;
    for (int tick = 0; tick < ticks; tick++) {
        for (int i = 0; tick % burst == 0 && i < burst; i++) {
            write_tick(queue, tick + i);
        }
        heard.greatest_count =
            queue->count > heard.greatest_count ? queue->count : heard.greatest_count;
        owed += HC_TICK_FRAMES * speed;
        while (owed >= DEVICE_FRAMES) {
            int16_t frames[DEVICE_FRAMES][HC_SOUND_CHANNELS];
            hc_sound_queue_read(queue, frames[0], DEVICE_FRAMES);
            owed -= DEVICE_FRAMES;
            for (int i = 0; i < DEVICE_FRAMES; last = frames[i++][0]) {
                const int step = abs(frames[i][0] - last);
                const bool gap = last > 0 && frames[i][0] == 0;
                heard.greatest_step = step > heard.greatest_step ? step : heard.greatest_step;
                heard.gaps += gap;
            }
        }
    }
    free(queue);
    return heard;
}

START_TEST(samples_pass_through_unchanged) {
    hc_sound_queue *queue = calloc(1, sizeof *queue);
    int16_t frames[HC_TICK_FRAMES][HC_SOUND_CHANNELS];
    for (int tick = 0; tick < 100; tick++) {
        write_tick(queue, tick);
        hc_sound_queue_read(queue, frames[0], HC_TICK_FRAMES);
    }
    for (int i = 0; i < HC_TICK_FRAMES; i++) {
        ck_assert_int_eq(frames[i][1], tone(i));
    }
    free(queue);
}
END_TEST

/* Unsteered, either clock would be over five ticks adrift by the end. */
START_TEST(a_drifting_clock_makes_neither_gaps_nor_delay) {
    const hearing heard = listen_for(7200, 1, _i ? 1.0008 : 0.9992);
    ck_assert_int_eq(heard.gaps, 0);
    ck_assert_int_lt(heard.greatest_count, HC_QUEUE_LEAST_LATENCY + 2 * HC_TICK_FRAMES);
    ck_assert_int_lt(heard.greatest_step, 130);
}
END_TEST

START_TEST(slow_frames_soon_stop_making_gaps_and_never_click) {
    const hearing heard = listen_for(1800, 3 + 4 * _i, 1.0002);
    ck_assert_int_le(heard.gaps, 3);
    ck_assert_int_lt(heard.greatest_step, 130);
}
END_TEST

START_TEST(a_stalled_device_cannot_overfill_it) {
    ck_assert_int_le(listen_for(200, 1, 0).greatest_count, HC_QUEUE_FRAMES);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, samples_pass_through_unchanged);
    tcase_add_loop_test(tests, a_drifting_clock_makes_neither_gaps_nor_delay, 0, 2);
    tcase_add_loop_test(tests, slow_frames_soon_stop_making_gaps_and_never_click, 0, 3);
    tcase_add_test(tests, a_stalled_device_cannot_overfill_it);
    return "sound queue";
}
