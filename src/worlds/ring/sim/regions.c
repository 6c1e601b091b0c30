/* Each region's land is a few noises put through smoothsteps, whose numbers were chosen by eye. */
#include "worlds/ring/sim/regions.h"

#include "base/maths.h"
#include "base/random.h"

#define FIRST_BORDER 520.0 /* ahead of the start */
#define SALT_ORDER 7

/* The ceiling is low over a lane down the middle, so that the ship can fly near the animals and in
 * the shade of the heights to each side. */
static const float LANE_HALF_WIDTH = 32.0f, HEIGHTS_X = 56.0f;
static const float LANE_CEILING = 0.18f, HEIGHTS_CEILING = 1.25f;

#define DUNE_LENGTH 40.0 /* from crest to crest, in units */
#define DUNE_CREST 0.27f /* the part of that which is the steep slope, away from the star */

/* Every fourth is forest, and the three between come in a shuffled order. */
static hc_ring_region region_of(uint64_t seed, int64_t number) {
    const int64_t round = hc_floor_divide(number, HC_RING_REGIONS);
    const uint64_t place = (uint64_t)(number - round * HC_RING_REGIONS);
    const uint64_t shuffle = hc_hash1(seed + SALT_ORDER, round) % 6;
    return place ? (hc_ring_region)(1 + (shuffle + place * (1 + shuffle / 3)) % 3) : HC_RING_FOREST;
}

hc_ring_border hc_ring_border_near(uint64_t seed, double along) {
    const double number = floor((along - FIRST_BORDER) / HC_RING_REGION_LENGTH + 0.5);
    return (hc_ring_border){.before = region_of(seed, (int64_t)number),
                            .after = region_of(seed, (int64_t)number + 1),
                            .past = (float)(along - FIRST_BORDER - number * HC_RING_REGION_LENGTH)};
}

float hc_ring_region_ceiling(float x) {
    const float outward = (fabsf(x) - LANE_HALF_WIDTH) / (HEIGHTS_X - LANE_HALF_WIDTH);
    return hc_lerpf(LANE_CEILING, HEIGHTS_CEILING, hc_clampf(outward, 0.0f, 1.0f));
}

/* Presses a height smoothly under the ceiling, and leaves low ground almost as it is. */
static float pressed(float height, float x) {
    const float part = hc_maxf(height, 0.0f) / hc_ring_region_ceiling(x);
    return height / sqrtf(sqrtf(1.0f + part * part * part * part));
}

/* From 0 to about 1: a lone, ridged peak here and there beside the lane. */
static float peak(const hc_ring_site *site) {
    return hc_smoothstepf(0.0f, 0.85f, site->towers) * hc_smoothstepf(34, 62, fabsf(site->x)) *
           (1.1f - 0.6f * fabsf(site->creases));
}

static float forest(const hc_ring_site *site) {
    return pressed(site->valley + 0.8f * peak(site), site->x);
}

/* Dunes are a lopsided triangle wave with wandering crests. The lowest ground sinks to an oasis.
 * Mesas are contours of one noise: a slope of scree, and two cliffs with flat tops. */
static float desert(const hc_ring_site *site) {
    const double waves = (site->along - 0.8f * site->x) / DUNE_LENGTH + 0.55f * site->towers;
    const float phase = (float)(waves - floor(waves));
    const float dune = hc_minf(phase / DUNE_CREST, (1.0f - phase) / (1.0f - DUNE_CREST));
    const float sand = 0.05f + dune * (0.11f + 0.03f * site->hills);
    const float ground = hc_lerpf(sand, -0.06f, hc_smoothstepf(-0.3f, -0.62f, site->hills));
    const float inward = hc_maxf(62.0f - fabsf(site->x), 0.0f);
    const float rock = hc_minf(site->towers + 0.12f * site->floes, 0.62f) - 0.028f * inward;
    const float mesa = 0.16f * hc_smoothstepf(-0.3f, 0.05f, rock) +
                       0.36f * hc_smoothstepf(0.0f, 0.13f, rock) +
                       0.62f * hc_smoothstepf(0.3f, 0.44f, rock);
    return hc_lerpf(ground, 0.07f, hc_smoothstepf(-0.1f, 0.1f, rock)) + mesa;
}

/* Snowfields round a frozen sound. Its ice cracks into floes along the zeros of a fine noise, more
 * widely over deep water, where bergs stand. */
static float ice(const hc_ring_site *site) {
    const float shore = site->valley - 0.11f;
    const float crack = 0.55f * hc_smoothstepf(-0.03f, -0.16f, shore) - 0.02f;
    const float floe = fabsf(site->floes) > crack ? 0.018f : -0.1f;
    const float berg = hc_smoothstepf(-0.56f, -0.68f, site->woods) * (0.17f + 0.07f * site->floes);
    const float land = pressed(0.8f * shore + 0.9f * peak(site), site->x);
    return land > 0.0f    ? hc_maxf(0.018f + land * hc_smoothstepf(0.0f, 0.08f, land), berg)
           : berg > 0.02f ? berg
                          : floe;
}

/* Open water with low isles and their shoals, and a few steep ones towards the rims. */
static float sea(const hc_ring_site *site) {
    const float isles = 0.55f * (0.8f * site->hills + 0.35f * site->woods) - 0.19f;
    const float shore = 0.2f * hc_smoothstepf(60, 76, fabsf(site->x));
    const float stack = peak(site);
    return pressed(hc_maxf(isles, -0.17f) + shore + 1.4f * stack * stack, site->x);
}

float hc_ring_region_height(hc_ring_region region, const hc_ring_site *site) {
    static float (*const SHAPES[HC_RING_REGIONS])(const hc_ring_site *) = {forest, desert, ice,
                                                                           sea};
    return hc_minf(SHAPES[region](site), hc_ring_region_ceiling(site->x));
}
