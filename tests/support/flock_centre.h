#ifndef HC_TESTS_FLOCK_CENTRE_H
#define HC_TESTS_FLOCK_CENTRE_H

#include "scenery/flock.h"

static inline hc_vec3 hc_flock_centre(const hc_flock *flock) {
    hc_vec3 sum = {0};
    for (int i = 0; i < flock->count; i++) {
        sum = hc_v3_add(sum, flock->members[i].position);
    }
    return hc_v3_scale(sum, 1.0f / (float)flock->count);
}

#endif
