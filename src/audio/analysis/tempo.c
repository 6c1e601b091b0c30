/* The period is the one at whose first four multiples the accents' running autocorrelation is
 * highest, and that height is the confidence. A comb of that period, slid over the last few
 * seconds, finds where the beats fell. A phase-locked loop follows the comb, so the phase never
 * jumps. */
#include "audio/analysis/tempo.h"

#include <string.h>

#include "audio/sound.h"
#include "base/easing.h"

#define TICKS_A_MINUTE (60.0f * HC_SOUND_RATE_HZ / HC_TICK_FRAMES)

/* The periods that are tried, in equal ratios from 186 down to 58 beats a minute. */
#define SHORTEST_TICKS 19.35f
#define PERIOD_STEP 1.005f
enum {
    PERIODS = 235,
    MULTIPLES = 4,
    COMB_TEETH = 5,
    GIVE_UP_TICKS = 140 /* two of the slowest beats with no accent */
};

/* What repeats every beat also repeats every two, so each longer period scores this much less. */
#define PREFER_SHORTER 0.9978f
/* Favours the present period and phase, so that two close rivals do not take turns. */
#define LOYALTY 0.15f

#define MEMORY_S 3.0f
#define MEAN_S 1.5f
#define CONFIDENCE_S 0.4f
#define LEAST_ACCENT 0.1f
#define LEAST_VARIANCE 0.004f /* fainter accents are not a beat, however regular */
#define CHANCE_SCORE 0.2f     /* which accents at random times seldom pass */
#define SURE_SCORE 0.45f
#define TOOTH_DECAY 0.8f
#define PHASE_PULL 0.08f /* of the error, a tick */
#define DELAY_TICKS 2.6f /* from a hit to the top of its smoothed accent */

static float between(const float *values, float index) {
    const int whole = (int)index;
    return hc_lerpf(values[whole], values[whole + 1], index - (float)whole);
}

/* Keeps a decaying value clear of the denormal floats, which are slow. */
static float flush(float value) {
    return fabsf(value) < 1e-12f ? 0.0f : value;
}

static void remember(hc_tempo *tempo, float accent) {
    const float smooth = 0.25f * (accent + tempo->raw[1]) + 0.5f * tempo->raw[0];
    tempo->raw[1] = tempo->raw[0];
    tempo->raw[0] = accent;
    tempo->mean = flush(hc_ease(tempo->mean, smooth, HC_SOUND_TICK_S / MEAN_S));
    memmove(tempo->past + 1, tempo->past, (HC_TEMPO_PAST - 1) * sizeof(float));
    tempo->past[0] = flush(smooth - tempo->mean);
    for (int lag = 0; lag < HC_TEMPO_LAGS; lag++) {
        const float product = tempo->past[0] * tempo->past[lag];
        tempo->correlation[lag] =
            flush(hc_ease(tempo->correlation[lag], product, HC_SOUND_TICK_S / MEMORY_S));
    }
    tempo->quiet_ticks =
        accent > LEAST_ACCENT ? 0 : tempo->quiet_ticks + (tempo->quiet_ticks < GIVE_UP_TICKS);
}

/* Near 1 if the accents repeat exactly with this period, and near 0 if they do not. */
static float score(const hc_tempo *tempo, float period) {
    static const float WEIGHTS[MULTIPLES] = {0.35f, 0.3f, 0.15f, 0.2f};
    float sum = 0.0f;
    for (int i = 0; i < MULTIPLES; i++) {
        sum += WEIGHTS[i] * between(tempo->correlation, period * (float)(i + 1));
    }
    return sum / (tempo->correlation[0] + LEAST_VARIANCE);
}

static bool is_near(float period, float other) {
    return fabsf(period - other) < 0.04f * other;
}

static float best_period(const hc_tempo *tempo) {
    float best = SHORTEST_TICKS;
    float best_score = 0.0f;
    float period = SHORTEST_TICKS;
    float prior = 1.0f;
    for (int i = 0; i < PERIODS; i++) {
        const float loyalty = is_near(period, tempo->period_ticks) ? tempo->confidence : 0.0f;
        const float value = score(tempo, period) * prior * (1.0f + LOYALTY * loyalty);
        if (value > best_score) {
            best_score = value;
            best = period;
        }
        period *= PERIOD_STEP;
        prior *= PREFER_SHORTER;
    }
    return best;
}

/* How far the music is ahead of our phase, from -0.5 to 0.5 beats. */
static float phase_error(const hc_tempo *tempo) {
    float best = 0.0f;
    float best_sum = 0.0f;
    for (int age = 0; (float)age < tempo->period_ticks; age++) {
        float sum = 0.0f;
        float weight = 1.0f;
        for (int tooth = 0; tooth < COMB_TEETH; tooth++) {
            sum += weight * between(tempo->past, (float)age + (float)tooth * tempo->period_ticks);
            weight *= TOOTH_DECAY;
        }
        float error = ((float)age + DELAY_TICKS) / tempo->period_ticks - tempo->phase;
        error -= floorf(error + 0.5f);
        sum *= 1.0f - 4.0f * LOYALTY * fabsf(error) * tempo->confidence;
        if (sum > best_sum) {
            best_sum = sum;
            best = error;
        }
    }
    return best;
}

void hc_tempo_tick(hc_tempo *tempo, float accent, hc_rhythm *rhythm) {
    remember(tempo, accent);
    const float period = best_period(tempo);
    tempo->period_ticks =
        is_near(period, tempo->period_ticks) ? hc_ease(tempo->period_ticks, period, 0.1f) : period;

    const float step = 1.0f / tempo->period_ticks;
    tempo->phase += step;
    tempo->phase += hc_clampf(PHASE_PULL * phase_error(tempo), -0.5f * step, 0.5f * step);
    tempo->phase -= floorf(tempo->phase);

    const float sure = tempo->quiet_ticks < GIVE_UP_TICKS
                           ? hc_smoothstepf(CHANCE_SCORE, SURE_SCORE, score(tempo, period))
                           : 0.0f;
    /* The steady pull makes it arrive at 0 rather than only nearing it. */
    tempo->confidence = hc_approachf(
        hc_ease(tempo->confidence, sure, HC_SOUND_TICK_S / CONFIDENCE_S), sure, 0.002f);

    const bool found = tempo->confidence > 0.0f;
    rhythm->tempo_bpm = found ? TICKS_A_MINUTE / tempo->period_ticks : 0.0f;
    rhythm->phase = found ? tempo->phase : 0.0f;
    rhythm->confidence = tempo->confidence;
}
