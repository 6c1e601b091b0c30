/* The three lightings, and what each gives to a place on the ring. In each, a key light (a
 * star, sun or moon) shines with a hemisphere light and a fill light. All are plain values. */
#ifndef HC_WORLDS_RING_RENDER_LIGHT_H
#define HC_WORLDS_RING_RENDER_LIGHT_H

#include "base/color.h"
#include "scenery/beat_waves.h"
#include "worlds/ring/art/palette.h"
#include "worlds/ring/art/shape.h"
#include "worlds/ring/settings.h"

/* The terrain's tone curve is two straight lines. A channel that is lit beyond the shoulder, of
 * 255, gains at only the highlight's rate, so that sunlit snow keeps its facets. */
#define HC_RING_SHOULDER 205.0f
#define HC_RING_HIGHLIGHT 0.25f

/* A sun, star or moon, as seen from the ship. */
typedef struct hc_ring_orb {
    hc_vec3 direction;
    hc_rgb color;
} hc_ring_orb;

typedef struct hc_ring_light {
    hc_ring_orb sun, moon;
    hc_vec3 source; /* where the key light is */
    hc_rgb key;
    /* Even light has no sun, the same direction everywhere, and no shadows. Only the cycle has a
     * moon. */
    bool even, cycle;
    hc_ring_ambience ambience;
    float night;         /* from 0 to 1 */
    float lamps;         /* the same, but they are lit at dusk */
    hc_beat_waves waves; /* of light, which run up the ring from the ship */
} hc_ring_light;

/* The light on the terrain some way round the ring. */
typedef struct hc_ring_local_light {
    hc_vec3 to_key, to_fill;
    hc_rgb key;
    hc_rgb glow; /* of the beat's waves and of the sunlit arch, on faces of every slope */
    float haze;  /* from 0 to 1 */
} hc_ring_local_light;

#define HC_RING_LAMPS 3

/* `days` counts whole cycles from a sunrise. */
hc_ring_light hc_ring_light_at(const hc_ring_settings *settings, double days);

hc_ring_local_light hc_ring_light_on(const hc_ring_light *light, const hc_ring_basis *basis,
                                     float ahead);

/* The colour of a level face in that light, as the chunks' kernel would give it. */
uint32_t hc_ring_light_level(const hc_ring_light *light, const hc_ring_local_light *local,
                             const hc_ring_basis *basis, hc_rgb albedo);

/* The same light as the rasteriser's, for all but the terrain and the ship. */
void hc_ring_light_lamps(const hc_ring_light *light, hc_light lamps[HC_RING_LAMPS]);

#endif
