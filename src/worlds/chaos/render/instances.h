/* Subdivides a figure into instances small on the screen, and shares the points among those in
 * sight.
 *
 * An instance is all the games whose last few moves agree. It is a small image of the whole figure,
 * so one little cloud of points, drawn through each instance's matrix, makes a picture of any
 * number of points at any depth of zoom, and can be made afresh for every frame. This is
 * instancing, with a level of detail (LOD) chosen by size on the screen. */
#ifndef HC_WORLDS_CHAOS_RENDER_INSTANCES_H
#define HC_WORLDS_CHAOS_RENDER_INSTANCES_H

#include "runtime/view.h"
#include "worlds/chaos/render/layout.h"

typedef struct hc_chaos_instance {
    hc_mat4 place;
    int state;      /* which cloud it shows */
    float weight;   /* its share of the points; a figure's add up to at most 1 */
    float history;  /* a number from about -1 to 1 that sums up its last moves */
    float nearness; /* 1 at the figure's centre, and more towards the eye */
    float dither; /* a hash of its moves, from 0 to 1: the threshold that rounds count and colour */
    size_t count; /* of points */
    hc_rgb color;
} hc_chaos_instance;

/* Start it as {0}. It owns both arrays, and keeps their memory from frame to frame. */
typedef struct hc_chaos_instances {
    hc_chaos_instance *items;
    size_t count, capacity;
    float *clouds; /* x y z, ... for each state in turn */
    size_t cloud_capacity;
    size_t cloud_start[HC_CHAOS_MAX_STATES];
} hc_chaos_instances;

/* Every instance has at least this many points to hand, however few it shows. */
#define HC_CHAOS_LEAST_CLOUD 8

/* Instances start up to this far into their cloud, or a sparse picture would be a lattice. */
#define HC_CHAOS_CLOUD_STAGGER 32

void hc_chaos_instances_release(hc_chaos_instances *instances);

/* Sets all of each instance but its count and colour. More points make for finer instances. */
bool hc_chaos_subdivide(hc_chaos_instances *instances, const hc_chaos_figure *figure,
                        const hc_chaos_layout *layout, const hc_camera_matrices *matrices,
                        int32_t points, hc_error *error);

/* Sets the counts, and plays games for the clouds from number `first_game` on. */
bool hc_chaos_share_points(hc_chaos_instances *instances, const hc_chaos_figure *figure,
                           double points, uint32_t first_game, hc_error *error);

/* An instance's points, as x y z. The stagger comes from low bits of the dither, which have next to
 * no say in the rounding. */
static inline const float *hc_chaos_cloud(const hc_chaos_instances *instances,
                                          const hc_chaos_instance *instance) {
    const size_t stagger =
        (size_t)(instance->dither * 1024 * HC_CHAOS_CLOUD_STAGGER) % HC_CHAOS_CLOUD_STAGGER;
    return instances->clouds + 3 * (instances->cloud_start[instance->state] + stagger);
}

#endif
