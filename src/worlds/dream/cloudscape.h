/* Where the clouds are: scattered over the whole land by hashing, and drifting on the wind. */
#ifndef HC_WORLDS_DREAM_CLOUDSCAPE_H
#define HC_WORLDS_DREAM_CLOUDSCAPE_H

#include "scenery/clouds.h"
#include "worlds/dream/land.h"

/* Lists those in sight within `distance` of the eye, and returns how many. */
size_t hc_dream_clouds_find(const hc_dream_land *land, hc_dream_origin origin, uint64_t tick,
                            const hc_camera_matrices *matrices, float distance,
                            hc_cloud list[HC_MAX_CLOUDS]);

#endif
