/* The three lightings, and what each gives to a place on the ring. */
#ifndef HC_WORLDS_RING_LIGHT_H
#define HC_WORLDS_RING_LIGHT_H

#include "base/color.h"
#include "worlds/ring/settings.h"
#include "worlds/ring/shape.h"

/* A channel of the land that is lit beyond the shoulder, of 255, gains at only this rate. */
#define HC_RING_SHOULDER 205.0f
#define HC_RING_HIGHLIGHT 0.25f

/* A sun, star or moon, as seen from the ship. */
typedef struct hc_ring_orb {
    hc_vec3 direction;
    hc_rgb color;
    bool shown;
} hc_ring_orb;

typedef struct hc_ring_light {
    hc_ring_orb sun, moon;
    hc_vec3 source; /* where the key light is */
    hc_rgb key;
    bool even;          /* the key has the same direction over all the land, and casts no shadows */
    hc_rgb sky, bounce; /* on faces that look up, and down */
    hc_rgb fill;        /* from behind the ship, so that slopes in shade keep their facets */
    hc_rgb haze;        /* from 0 to 255 */
    float night;        /* from 0 to 1 */
} hc_ring_light;

/* The light on the land some way round the ring. */
typedef struct hc_ring_local_light {
    hc_vec3 to_key, to_fill;
    hc_rgb key;
    float haze; /* from 0 to 1 */
} hc_ring_local_light;

enum {
    HC_RING_LAMPS = 4
};

/* `day` is the part of the cycle that has passed since sunrise. */
hc_ring_light hc_ring_light_at(const hc_ring_settings *settings, float day);

hc_ring_local_light hc_ring_light_on(const hc_ring_light *light, const hc_ring_station *station,
                                     float ahead);

/* The colour of level ground in that light. */
uint32_t hc_ring_light_level(const hc_ring_light *light, const hc_ring_station *station,
                             float ahead, hc_rgb ground);

/* The same light as the rasteriser's, for all that is not land. */
void hc_ring_light_lamps(const hc_ring_light *light, hc_vec3 ship, hc_vec3 eye,
                         hc_light lamps[HC_RING_LAMPS]);

#endif
