/* A world with sounds of its own, run through the public API as a user's would be. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "audio/clip.h"
#include "audio/sound.h"
#include "halcyon/halcyon.h"
#include "support/suite.h"

enum {
    RATE_HZ = 22050,
    HUM_FRAMES = RATE_HZ / 2,
    TICKS = 60,
    REPLACED_TICK = 10
};

typedef struct hummer {
    hc_clip *own;
} hummer;

static hc_clip *shared; /* by every player and thread */

static hc_clip *make_hum(void) {
    float samples[HUM_FRAMES];
    for (int i = 0; i < HUM_FRAMES; i++) {
        samples[i] = 0.25f * hc_sinf(HC_TAU_F * 120 * (float)i / RATE_HZ);
    }
    return hc_clip_create(samples, HUM_FRAMES, 1, RATE_HZ, NULL);
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    (void)error;
    hummer *h = state;
    h->own = hc_setup_seed(setup) == 1 ? make_hum() : NULL; /* other seeds are silent */
    return true;
}

static void destroy(void *state) {
    hc_clip_destroy(((hummer *)state)->own);
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    (void)error;
    const hummer *h = state;
    hc_tick_music(now, h->own);
    hc_tick_loop(now, h->own ? shared : NULL, 0.5f, 0, 2);
    hc_tick_play(now, hc_tick_number(now) == REPLACED_TICK ? h->own : NULL, 1, -1, 1);
    return true;
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    (void)state;
    (void)view;
    (void)error;
    return false; /* never asked for */
}

static int peak_of(const int16_t *samples, int channel) {
    int peak = 0;
    for (int i = channel; i < HC_TICK_SAMPLES; i += HC_SOUND_CHANNELS) {
        peak = abs(samples[i]) > peak ? abs(samples[i]) : peak;
    }
    return peak;
}

typedef struct session {
    int ticks;
    bool ok;
    int16_t samples[TICKS][HC_TICK_SAMPLES];
} session;

/* The world is replaced straight after the tick that asks for its play. */
static void *run_session(void *context) {
    static const hc_world WORLD = {.name = "hummer",
                                   .state_size = sizeof(hummer),
                                   .create = create,
                                   .destroy = destroy,
                                   .tick = tick,
                                   .draw = draw};
    const hc_world *worlds[] = {&WORLD};
    const char *settings[] = {"seed=1", "volume=1"};
    session *s = context;
    hc_player *player = hc_player_open(
        &(hc_app){.worlds = worlds, .world_count = 1},
        &(hc_player_desc){.settings = settings, .setting_count = HC_COUNT(settings)}, NULL);
    s->ok = player != NULL;
    for (int i = 0; s->ok && i < s->ticks; i++) {
        s->ok = (i != REPLACED_TICK || hc_player_set(player, "seed", "2", NULL)) &&
                hc_player_tick(player, NULL);
        memcpy(s->samples[i], hc_player_sound(player), sizeof s->samples[i]);
    }
    hc_player_destroy(player);
    return NULL;
}

START_TEST(a_play_outlives_its_world_and_threads_share_a_clip) {
    static session sessions[] = {{.ticks = TICKS}, {.ticks = TICKS}, {.ticks = REPLACED_TICK}};
    pthread_t threads[HC_COUNT(sessions)];
    shared = make_hum();
    for (size_t i = 0; i < HC_COUNT(sessions); i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, run_session, &sessions[i]), 0);
    }
    for (size_t i = 0; i < HC_COUNT(sessions); i++) {
        pthread_join(threads[i], NULL);
        ck_assert(sessions[i].ok);
    }
    ck_assert_mem_eq(sessions[0].samples, sessions[1].samples, sizeof sessions[0].samples);
    ck_assert_int_gt(peak_of(sessions[0].samples[5], 1), 8000);
    /* By now the loop and the music have faded, and only the play, on the left, is left. */
    ck_assert_int_le(abs(peak_of(sessions[0].samples[35], 0) - 8192), 2);
    ck_assert_int_eq(peak_of(sessions[0].samples[35], 1), 0);
    ck_assert_int_eq(peak_of(sessions[0].samples[TICKS - 1], 0), 0);
    ck_assert_uint_eq(shared->references, 1);
    hc_clip_destroy(shared);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, a_play_outlives_its_world_and_threads_share_a_clip);
    return "world sound";
}
