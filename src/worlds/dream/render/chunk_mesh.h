/* A chunk's mesh for one frame: geomorphed by distance, lifted by the music, coloured and lit. The
 * terrain is lit here, not by the rasteriser, because its faces lie in each other's shadows. The
 * caller owns the mesh. */
#ifndef HC_WORLDS_DREAM_RENDER_CHUNK_MESH_H
#define HC_WORLDS_DREAM_RENDER_CHUNK_MESH_H

#include "halcyon/renderer.h"
#include "scenery/groove.h"
#include "worlds/dream/render/chunk.h"
#include "worlds/dream/render/cloud_shade.h"

/* The colour ramp runs through ocean, shore, bank, middle and peak, with a stop half way between
 * each two of the last three. */
#define HC_DREAM_STOPS 7

typedef struct hc_dream_stops {
    hc_rgb colors[HC_DREAM_STOPS];
    float tones[HC_DREAM_STOPS]; /* rising */
} hc_dream_stops;

/* How a frame colours and lights the terrain. Colours are on the scale of 0 to 255, and lights on
 * that of 0 to 1. */
typedef struct hc_dream_shading {
    hc_dream_stops lands[HC_DREAM_LANDS]; /* in the order in which they are met */
    float grain;                          /* what the greatest grain adds to each channel */

    hc_vec3 sun, glow, fill; /* unit vectors towards the lights; only the sun casts shadows */
    hc_rgb sun_light, glow_light, fill_light; /* on a face turned to them */
    hc_rgb sky_light, bounce_light;           /* on faces that look up, and sideways */
    float shining;    /* 0 to 1: how far sunshine drowns the glow and the fill, and casts shadows */
    hc_vec3 bird_sun; /* the way to the light that casts the bird's shadow */
    int horizon_shift; /* which of a face's horizons the sun is on */
    float sun_height;  /* on the scale of that byte */

    hc_dream_cloud_shade clouds;

    float shoulder; /* the tone curve compresses a lit channel above this */

    hc_rgb haze, mist;            /* over all the far terrain, and in its valleys */
    float mist_floor, mist_depth; /* it thins to nothing this far above its floor */
    float mist_range;             /* and is half as thick as it gets at this distance */

    hc_rgb swell_color; /* what a swell of strength 1 adds */
    float glint;        /* what a sparkling crag adds to each channel */
    float twinkle;      /* 0 to 1: the grain of the faces whose turn it is to sparkle */
} hc_dream_shading;

/* The ramp's colour for each tone. It has one more, as colours are loaded four floats at a time. */
typedef struct hc_dream_ramp {
    hc_rgb colors[256 + 1];
} hc_dream_ramp;

/* A swell is a ring of raised land that spreads from the eye. It takes this long to reach the
 * horizon, and each place this long to rise and to fall. */
#define HC_DREAM_SWELL_TRAVEL_S 0.5f
#define HC_DREAM_SWELL_RISE_S 0.09f
#define HC_DREAM_SWELL_FALL_S 0.28f
#define HC_DREAM_SWELL_LIFE_S                                                                      \
    (HC_DREAM_SWELL_TRAVEL_S + HC_DREAM_SWELL_RISE_S + HC_DREAM_SWELL_FALL_S)
#define HC_DREAM_SWELL_HEIGHT 36.0f /* units: at a strength of 1 it lifts nothing by more */
/* It moves nothing within this many units of the eye, and so nothing that the bird could touch. */
#define HC_DREAM_SWELL_CALM 130.0f

typedef struct hc_dream_swells {
    hc_accent accents[HC_GROOVE_ACCENTS];
    int count;
    float floor; /* the water's level, which they leave where it is */
} hc_dream_swells;

/* Where a chunk stands in this frame. */
typedef struct hc_dream_pose {
    hc_vec3 corner, eye;
    float morph_start, morph_end; /* horizontal distances from the eye */
    hc_dream_breath breath;
    hc_dream_swells swells;
    hc_dream_cloud_shade clouds; /* those whose shadows may fall on it */
    /* With `culls`, faces are left out if they look away from the eye or lie wholly below `lowest`.
     */
    bool culls;
    float lowest, water_level;
    unsigned quarters; /* a bit for each that is wanted */
} hc_dream_pose;

typedef struct hc_dream_chunk_mesh {
    float positions[3 * HC_DREAM_PADDED];
    uint32_t colors[HC_DREAM_FACES]; /* of those that show */
    /* For each strip of faces, a bit for each that shows, and for each that shows in the water. */
    uint32_t shown[HC_DREAM_STRIPS], mirrored[HC_DREAM_STRIPS];
} hc_dream_chunk_mesh;

/* The width of a shadow's soft edge, on the scale of a horizon's byte. */
#define HC_DREAM_PENUMBRA 26.0f

/* `ramps` has one for each place in the order of the lands. */
HC_LANES_DECLARE(void, hc_dream_chunk_mesh_make,
                 (hc_dream_chunk_mesh * mesh, const hc_dream_chunk *chunk,
                  const hc_dream_pose *pose, const hc_dream_shading *shading,
                  const hc_dream_ramp *ramps));

#endif
