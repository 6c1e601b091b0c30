#include "worlds/dig/sim/race.h"

#include "runtime/world.h"

#define TIME_LOST_PER_SPHERE 0.04f /* of the first allowance */
#define LEAST_TIME (1.0f / 3)

static void wind_clock(hc_dig_race *race, float first_s) {
    const float share = hc_maxf(1 - TIME_LOST_PER_SPHERE * (float)race->score, LEAST_TIME);
    race->ticks_allowed = (int32_t)(first_s * share * HC_TICKS_PER_SECOND + 0.5f);
    race->ticks_left = race->ticks_allowed;
}

void hc_dig_race_start(hc_dig_race *race, float first_s) {
    *race = (hc_dig_race){.running = true};
    wind_clock(race, first_s);
}

void hc_dig_count_sphere(hc_dig_race *race, hc_dig_scores *scores, float first_s) {
    if (!race->running) {
        scores->found = hc_mini(scores->found + 1, HC_DIG_MAX_SCORE);
    } else if (race->result_ticks == 0) {
        race->score = hc_mini(race->score + 1, HC_DIG_MAX_SCORE);
        race->record = race->score > scores->best;
        scores->best = hc_maxi(scores->best, race->score);
        wind_clock(race, first_s);
    }
}

bool hc_dig_race_tick(hc_dig_race *race, float first_s) {
    if (!race->running) {
        return false;
    }
    if (race->result_ticks > 0) {
        if (--race->result_ticks == 0) {
            hc_dig_race_start(race, first_s);
        }
        return false;
    }
    race->result_ticks = --race->ticks_left == 0 ? HC_DIG_RESULT_TICKS : 0;
    return race->result_ticks > 0;
}
