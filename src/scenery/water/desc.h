/* What a world says about its water (water.h), which the water's passes read too. */
#ifndef HC_SCENERY_WATER_DESC_H
#define HC_SCENERY_WATER_DESC_H

#include "scenery/sky.h"
#include "scenery/water/waterline.h"

enum {
    HC_MAX_WATER_RINGS = 8,
    HC_WATER_BEAT_RINGS = 4
};

/* From above, the bed is lost through this share of the visibility. */
#define HC_WATER_SIGHT 0.5f

/* Draws the world as seen in the water: calls hc_frame_begin on view->renderer, with those
 * matrices, and draws, but does not end the frame. The view is small, so coarse meshes serve. Their
 * eye is under the water, and its frustum leaves out what is. Its depths are not the main camera's.
 */
typedef bool hc_reflector(void *context, const hc_view *view, const hc_camera_matrices *matrices,
                          hc_error *error);

/* A train of ripples that spreads from a point. */
typedef struct hc_water_ring {
    float x, z;
    float radius;   /* of its leading edge */
    float strength; /* 0 to 1 */
} hc_water_ring;

/* Waves that really move the surface near the eye, for water whose level and origin are 0. Its
 * colour then comes from their bed. The waterline says which side of it a picture shows. */
typedef struct hc_water_swell {
    const hc_swell *waves;    /* NULL for a level surface */
    float share;              /* 0 to 1: fades both of those effects */
    float low;                /* 0 to 1: how far the eye has sunk among the waves */
    float port;               /* as for the waterline: no nearer water is drawn */
    bool submerged;           /* this is the picture from below, wherever the eye is */
    int picture_height;       /* of the whole, when the view is only a band of it */
    const hc_waterline *line; /* to be laid over this picture, or NULL */
} hc_water_swell;

/* Lengths are in the world's units. */
typedef struct hc_water_desc {
    float level;
    double origin_x, origin_z; /* where the frame's (0, 0) is in the world, if the origin moves */
    uint64_t tick;
    const hc_daylight *daylight;
    uint32_t shallow, deep; /* colours in full light; default turquoise and deep blue */
    float clarity;          /* the depth at which the bed is all but lost */
    float wavelength;       /* of the longest ripples; the shortest are about a twentieth of it */
    float roughness;        /* how steep they are; default 1 */
    float swell;            /* 0 to 1: adds waves up to forty times longer, for an eye far above */
    float chop;             /* 0 to 1: adds ripples three times shorter, for an eye close by */
    float gloss;            /* 0 to 1: how much more like a mirror than water it is */
    float sparkle;          /* 0 to 1: points of light twinkle on it, wherever the sun is */
    float foam;             /* the depth out to which the shore foams; default: no foam */
    float visibility;       /* how far one sees under water; default: six times the clarity */
    float dazzle;           /* the part by which sunlight under water is stronger; at most 1 */
    bool unclipped; /* the reflector leaves out what is under the water, which saves clipping it */
    hc_water_swell moving;
    hc_water_ring rings[HC_MAX_WATER_RINGS];
    hc_water_ring beat_rings[HC_WATER_BEAT_RINGS]; /* more of them, for music to make */
    hc_reflector *reflect; /* required; hc_outdoors_draw supplies these two */
    void *context;
} hc_water_desc;

#endif
