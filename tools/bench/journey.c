/* Leaves dig's autopilot on endless land, and reports how it travels. It fails if the autopilot
 * lingers on an island, or if a tick has to make more than a little of one.
 * Usage: bench-journey [MINUTES [SEEDS [FIRST_SEED]]] */
#include <stdio.h>

#include "base/memory.h"
#include "runtime/config/settings.h"
#include "worlds/dig/sim/sim.h"

#define LONGEST_STAY_S 120
#define MOST_STEPS 32 /* of making, in a tick; an island takes about 120 */

typedef struct tally {
    uint64_t islands, longest_stay, swimming, most_steps;
} tally;

static tally travel(hc_dig_sim *sim, uint64_t ticks) {
    tally t = {0};
    uint64_t arrival = 0;
    for (uint64_t number = 1; number <= ticks; number++) {
        const hc_dig_key goal = sim->journey.goal;
        const uint64_t steps = sim->atlas->steps;
        hc_cues cues = {0};
        hc_dig_sim_tick(sim, &(hc_tick){.number = number, .idle_ticks = UINT64_MAX, .cues = &cues});
        if (!hc_dig_key_equal(goal, sim->journey.goal)) {
            t.islands++;
            arrival = number;
        }
        const uint64_t taken = sim->atlas->steps - steps;
        t.longest_stay = number - arrival > t.longest_stay ? number - arrival : t.longest_stay;
        t.most_steps = taken > t.most_steps ? taken : t.most_steps;
        t.swimming += sim->player.swimming;
    }
    return t;
}

static bool report(hc_world_setup setup, uint64_t ticks) {
    hc_dig_sim *sim = hc_allocate(1, sizeof *sim, NULL);
    bool ok = sim && hc_dig_sim_generate(sim, &setup, NULL);
    if (ok) {
        hc_dig_sim_init(sim, &setup);
        const tally t = travel(sim, ticks);
        const hc_dig_key home = sim->atlas->bricks.home;
        printf("%4d %8d %8d %10.0f %10d %9.1f%% %10d\n", (int)setup.seed, (int)t.islands,
               (int)sim->autopilot_scores.found,
               (double)hc_dig_run(hc_dig_corner(home, (hc_dig_key){0})),
               (int)(t.longest_stay / HC_TICKS_PER_SECOND),
               100.0 * (double)t.swimming / (double)ticks, (int)t.most_steps);
        ok = t.longest_stay <= (uint64_t)LONGEST_STAY_S * HC_TICKS_PER_SECOND &&
             t.most_steps <= MOST_STEPS;
    }
    hc_dig_sim_destroy(sim);
    return ok;
}

int main(int argc, char **argv) {
    static const hc_setting_table table = {hc_dig_setting_rows, HC_DIG_SETTING_COUNT,
                                           sizeof(hc_dig_settings)};
    const uint64_t minutes = argc > 1 ? strtoull(argv[1], NULL, 10) : 20;
    const uint64_t seeds = argc > 2 ? strtoull(argv[2], NULL, 10) : 4;
    const uint64_t first = argc > 3 ? strtoull(argv[3], NULL, 10) : 1;
    hc_settings settings;
    hc_world_setup setup = {0};
    if (!hc_settings_create(&settings, &table, NULL) || !hc_simd_choose(NULL, &setup.simd, NULL)) {
        return 1;
    }
    ((hc_dig_settings *)settings.values)->land = HC_DIG_ENDLESS;
    setup.settings = settings.values;
    printf("dig's autopilot on endless land, for %d minutes\n", (int)minutes);
    printf("seed  islands  spheres  cells out  longest, s  swimming  most steps\n");
    bool ok = true;
    for (setup.seed = first; setup.seed < first + seeds; setup.seed++) {
        ok &= report(setup, minutes * 60 * HC_TICKS_PER_SECOND);
    }
    hc_settings_free(&settings);
    return !ok;
}
