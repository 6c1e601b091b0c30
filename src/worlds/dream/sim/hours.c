#include "worlds/dream/sim/hours.h"

#include "base/memory.h"
#include "runtime/world.h"

#define HOUR_TICKS (60 * HC_TICKS_PER_SECOND) /* from one row of the table to the next */
#define HOURS_A_SEED 13 /* each seed starts this many rows after the one before */

/* The sun's angle in degrees, and the kind of sky. The sun lingers near the horizon and hurries
 * through noon and night. The kind changes while it is low, where blends do not turn grey. */
static const struct {
    float degrees;
    hc_sky_kind sky;
} HOURS[] = {{10, HC_SKY_DUSK},    {12, HC_SKY_DUSK},    {16, HC_SKY_DUSK},    {24, HC_SKY_BLUE},
             {60, HC_SKY_BLUE},    {152, HC_SKY_BLUE},   {166, HC_SKY_SUNSET}, {176, HC_SKY_SUNSET},
             {205, HC_SKY_STARRY}, {350, HC_SKY_STARRY}, {367, HC_SKY_SUNSET}, {372, HC_SKY_SUNSET},
             {377, HC_SKY_BLUE},   {395, HC_SKY_BLUE},   {490, HC_SKY_BLUE},   {519, HC_SKY_BLUE},
             {527, HC_SKY_DUSK},   {536, HC_SKY_DUSK},   {640, HC_SKY_DUSK},   {724, HC_SKY_DUSK},
             {730, HC_SKY_DUSK}};

hc_dream_hour hc_dream_hour_at(uint64_t seed, uint64_t tick) {
    const uint64_t count = HC_COUNT(HOURS) - 1; /* the last row is the first, two days on */
    const uint64_t row = ((seed % count + count - 1) * HOURS_A_SEED + tick / HOUR_TICKS) % count;
    const float part = (float)(tick % HOUR_TICKS) / HOUR_TICKS;
    const float degrees = hc_lerpf(HOURS[row].degrees, HOURS[row + 1].degrees, part);
    return (hc_dream_hour){.sun = HC_TAU_F * (degrees / 360.0f),
                           .sky = HOURS[row].sky,
                           .next = HOURS[row + 1].sky,
                           .change = hc_smoothstepf(0.0f, 1.0f, part),
                           .moonlight = 1.0f};
}
