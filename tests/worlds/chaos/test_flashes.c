/* WCAG 2.3.1, measured from frames. A flash is a pair of opposite changes of a tenth in relative
 * luminance, of which the darker end is below 0.8, or the like in saturated red. It counts when it
 * covers a quarter of a field of ten degrees, which is a third of the screen each way.
 *
 * The guideline leaves open how to add up an area, so there are two meters. One follows pixels of a
 * tenth of a degree, and counts a change when a quarter of a field more goes one way than the
 * other. The other follows cells of one degree, and adds up those that flash, in step or not. */

#include <stdlib.h>

#include "base/memory.h"
#include "support/suite.h"
#include "support/world_rig.h"

enum {
    WIDTH = 324,
    HEIGHT = 180,
    CELL = 9,
    COLUMNS = WIDTH / CELL,
    ROWS = HEIGHT / CELL,
    FIELD_COLUMNS = COLUMNS / 3,
    FIELD_ROWS = ROWS / 3,
    SECOND = 60,
    THREE_FLASHES = 6
};

enum {
    LUMINANCE,
    REDNESS,
    SIGNALS
};

static const float THRESHOLDS[SIGNALS] = {0.1f, 20.0f / 320};

typedef struct swing {
    float low, high; /* the extremes since the last change */
    int direction;
    uint64_t changes; /* a bit for each frame of the last second */
} swing;

typedef struct meter {
    swing pixels[HEIGHT][WIDTH][SIGNALS], cells[ROWS][COLUMNS][SIGNALS], fields[ROWS][COLUMNS];
    float balance[ROWS][COLUMNS]; /* the part of each cell that has just risen, less that fallen */
    float flashing[ROWS][COLUMNS];
    float linear[256];
    int frames;
    int most_changes; /* in a second, by the first meter */
    double most_area; /* of a field, by the second */
} meter;

static meter *meter_create(void) {
    meter *gauge = calloc(1, sizeof *gauge);
    ck_assert_ptr_nonnull(gauge);
    for (int i = 0; i < 256; i++) {
        gauge->linear[i] = i <= 10 ? i / 255.0 / 12.92 : pow((i / 255.0 + 0.055) / 1.055, 2.4);
    }
    return gauge;
}

/* Returns how many changes there have been in the last second. */
static int record(swing *history, int direction) {
    const bool turned = direction && direction != history->direction;
    history->direction = turned ? direction : history->direction;
    history->changes = (history->changes << 1 | turned) & ((UINT64_C(1) << SECOND) - 1);
    return __builtin_popcountll(history->changes);
}

/* 1 if the value has just completed a rise, -1 a fall, and otherwise 0. */
static int change_of(swing *history, float value, int signal, bool first) {
    history->low = first ? value : hc_minf(history->low, value);
    history->high = first ? value : hc_maxf(history->high, value);
    const bool rose = value - history->low >= THRESHOLDS[signal] && history->low < 0.8f;
    const bool fell = history->high - value >= THRESHOLDS[signal] && value < 0.8f;
    if (rose || fell) {
        history->low = history->high = value;
    }
    return rose - fell;
}

static void take_cell(meter *gauge, const uint32_t *pixels, int row, int column) {
    const float part = 1.0f / (CELL * CELL);
    float means[SIGNALS] = {0};
    gauge->balance[row][column] = gauge->flashing[row][column] = 0;
    for (int i = 0; i < CELL * CELL; i++) {
        const int x = column * CELL + i % CELL;
        const int y = row * CELL + i / CELL;
        const float r = gauge->linear[pixels[y * WIDTH + x] >> 16 & 255];
        const float g = gauge->linear[pixels[y * WIDTH + x] >> 8 & 255];
        const float b = gauge->linear[pixels[y * WIDTH + x] & 255];
        const float values[SIGNALS] = {0.2126f * r + 0.7152f * g + 0.0722f * b,
                                       r >= 0.8f * (r + g + b) ? r - g - b : 0};
        int change = 0;
        for (int signal = 0; signal < SIGNALS; signal++) {
            change +=
                change_of(&gauge->pixels[y][x][signal], values[signal], signal, !gauge->frames);
            means[signal] += values[signal] * part;
        }
        gauge->balance[row][column] += hc_clampi(change, -1, 1) * part;
    }
    for (int signal = 0; signal < SIGNALS; signal++) {
        swing *cell = &gauge->cells[row][column][signal];
        if (record(cell, change_of(cell, means[signal], signal, !gauge->frames)) >= THREE_FLASHES) {
            gauge->flashing[row][column] = 1;
        }
    }
}

static double field_mean(float cells[ROWS][COLUMNS], int row, int column) {
    double sum = 0;
    for (int i = 0; i < FIELD_ROWS * FIELD_COLUMNS; i++) {
        sum += cells[row + i / FIELD_COLUMNS][column + i % FIELD_COLUMNS];
    }
    return sum / (FIELD_ROWS * FIELD_COLUMNS);
}

static void meter_take(meter *gauge, const uint32_t *pixels) {
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        take_cell(gauge, pixels, i / COLUMNS, i % COLUMNS);
    }
    for (int row = 0; row + FIELD_ROWS <= ROWS; row++) {
        for (int column = 0; column + FIELD_COLUMNS <= COLUMNS; column++) {
            const double balance = field_mean(gauge->balance, row, column);
            const int direction = (balance >= 0.25) - (balance <= -0.25);
            gauge->most_changes =
                hc_maxi(gauge->most_changes, record(&gauge->fields[row][column], direction));
            gauge->most_area = fmax(gauge->most_area, field_mean(gauge->flashing, row, column));
        }
    }
    gauge->frames++;
}

static const struct strobe {
    uint32_t color;
    int period, rows;
    bool hazard;
} STROBES[] = {{0xFFFFFF, 16, HEIGHT, true}, {0xFFFFFF, 30, HEIGHT, false},
               {0x606060, 2, 18, true},      {0x606060, 2, 9, false},
               {0x505050, 2, HEIGHT, false}, {0x800000, 16, HEIGHT, true}};

START_TEST(the_meters_know_a_strobe) {
    const struct strobe *strobe = &STROBES[_i];
    meter *gauge = meter_create();
    uint32_t *pixels = calloc((size_t)WIDTH * HEIGHT, sizeof *pixels);
    for (int frame = 0; frame < 64; frame++) {
        for (int i = 0; i < strobe->rows * WIDTH; i++) {
            pixels[i] = frame % strobe->period < strobe->period / 2 ? strobe->color : 0;
        }
        meter_take(gauge, pixels);
    }
    ck_assert_int_eq(gauge->most_changes >= THREE_FLASHES, strobe->hazard);
    ck_assert_int_eq(gauge->most_area >= 0.25, strobe->hazard);
    free(pixels);
    free(gauge);
}
END_TEST

#define FASTEST "spin-speed=30 zoom-speed=0.5 flow=4 glow=2 tour-seconds=5 fade-seconds=1 "

static const char *const WILDEST[] = {
    FASTEST "camera=rave",
    FASTEST "camera=rave points=60000 fade=in-out colors=rainbow layout=tiles",
    FASTEST "camera=rave points=60000 layout=tiles vertices=6 ratio=0.66 coloring=plain",
    FASTEST "camera=bounce points=60000 layout=dive vertices=6 centre=on ratio=0.66 coloring=plain "
            "color=#FF0000",
    FASTEST "camera=rave points=60000 layout=tunnel vertices=12 ratio=0.75 coloring=plain "
            "color=#000000 background=#FFFFFF",
    FASTEST "camera=rotate points=60000 shape=icosahedron ratio=0.7 layout=tunnel coloring=plain",
    "camera=rave spin=off glow=2 layout=tiles vertices=4 ratio=0.55 coloring=density side=250 "
    "dot-size=10 points=600",
    "camera=still spin=off zoom-speed=0.2 glow=0 layout=dive vertices=4 ratio=0.55 coloring=plain "
    "side=600 dot-size=10 points=600",
};

/* Under a drum roll or a fast beat at the greatest reactivity, and across a change of figure. */
START_TEST(nothing_flashes_three_times_a_second) {
    hc_world_rig rig;
    hc_rig_start(&rig, "chaos", WILDEST[_i], WIDTH, HEIGHT, 0);
    meter *gauge = meter_create();
    for (int tick = 0; tick < 400; tick++) {
        hc_rig_play(&rig, tick / (_i % 2 ? 9 : 17) % 2 ? 4.0f : 0.0f);
        hc_rig_tick(&rig, 1);
        if (tick >= 250) {
            meter_take(gauge, hc_rig_draw(&rig)->pixels);
        }
    }
    ck_assert_int_lt(gauge->most_changes, THREE_FLASHES);
    ck_assert_double_lt(gauge->most_area, 0.25);
    free(gauge);
    hc_rig_stop(&rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_meters_know_a_strobe, 0, HC_COUNT(STROBES));
    tcase_add_loop_test(tests, nothing_flashes_three_times_a_second, 0, HC_COUNT(WILDEST));
    return "chaos flashes";
}
