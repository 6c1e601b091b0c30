/* Prints the processor time that the sea world's synthesis takes, from a mask to finished heights,
 * as "SIZE MILLISECONDS" a line. It includes making the noise terrain. */
#include <stdio.h>
#include <time.h>

#include "base/memory.h"
#include "runtime/config/settings.h"
#include "worlds/sea/sim/coast/height_field.h"

extern const hc_world hc_sea_world;

enum {
    RUNS = 5
};

static int by_value(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The height field supplies the mask and the room, and is synthesised again each time. */
static bool time_synthesis(const hc_sea_settings *settings, hc_simd path, int size,
                           hc_error *error) {
    hc_sea_height_field field;
    bool ok = hc_sea_height_field_make(&field, settings, 1, path, size, error);
    double times_ms[RUNS];
    for (int run = 0; ok && run < RUNS; run++) {
        const clock_t start = clock();
        ok = hc_sea_noise_heights(1, path, size, size, field.before, error) &&
             hc_sea_tectonics_run(&field.mask, settings, field.before, field.after, error);
        times_ms[run] = 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
    }
    if (ok) {
        qsort(times_ms, RUNS, sizeof *times_ms, by_value);
        printf("%d %.2f\n", size, times_ms[RUNS / 2]);
    }
    hc_sea_height_field_release(&field);
    return ok;
}

int main(void) {
    hc_error error;
    hc_settings settings = {0};
    hc_simd path = HC_SIMD_SCALAR;
    bool ok = hc_simd_choose(NULL, &path, &error) &&
              hc_settings_create(&settings, &hc_sea_world.settings, &error) &&
              hc_setting_parse(hc_setting_find(settings.table, "mask"), settings.values,
                               "japan-korea", &error);
    for (int size = 256; ok && size <= 2048; size *= 2) {
        ok = time_synthesis(settings.values, path, size, &error);
    }
    if (!ok) {
        (void)fprintf(stderr, "%s\n", error.message);
    }
    hc_settings_free(&settings);
    return ok ? 0 : 2;
}
