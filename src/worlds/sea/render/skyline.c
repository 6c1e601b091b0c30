#include "worlds/sea/render/skyline.h"

#include <float.h>
#include <string.h>

#define QUARTER (HC_SEA_SKYLINE_BEARINGS / 4.0f)
#define FIRST_STEP_M 0.16f /* the nth step is n squared times as far */
/* Hills are taken to be lower by this slope, for notches between bearings and for coarse meshes. */
#define MARGIN 0.012f

void hc_sea_skyline_start(hc_sea_skyline *skyline, const hc_sea_terrain *terrain, hc_vec3 eye) {
    skyline->terrain = terrain;
    skyline->eye = eye;
    memset(skyline->followed, 0, sizeof skyline->followed);
}

/* Bearings are diamond angles, which need no arc tangent: they run evenly along the sides of the
 * square |x| + |z| = 1. The result is from 0 to HC_SEA_SKYLINE_BEARINGS. */
static float bearing_of(float x, float z) {
    const float part = x / (fabsf(x) + fabsf(z));
    return QUARTER * (z >= 0.0f ? 1.0f - part : 3.0f + part);
}

static hc_vec3 way_of(int bearing) {
    const float x = fabsf((float)bearing / QUARTER - 2.0f) - 1.0f;
    const float z = 1.0f - fabsf(x);
    return hc_v3_normalize(hc_v3(x, 0.0f, bearing < HC_SEA_SKYLINE_BEARINGS / 2 ? z : -z));
}

/* The lowest corner of the cell that holds a place. */
static float floor_at(const hc_sea_terrain *terrain, hc_vec3 at) {
    if (hc_maxf(fabsf(at.x), fabsf(at.z)) >= HC_SEA_HALF_M - HC_SEA_CELL_M) {
        return 0.0f;
    }
    const float *north = terrain->after +
                         (int)((at.z + HC_SEA_HALF_M) / HC_SEA_CELL_M) * HC_SEA_SIDE +
                         (int)((at.x + HC_SEA_HALF_M) / HC_SEA_CELL_M);
    const float *south = north + HC_SEA_SIDE;
    return hc_minf(hc_minf(north[0], north[1]), hc_minf(south[0], south[1]));
}

static void follow(hc_sea_skyline *skyline, int bearing) {
    const hc_vec3 way = way_of(bearing);
    float steepest = skyline->slopes[bearing][0] = -FLT_MAX;
    for (int step = 1; step < HC_SEA_SKYLINE_STEPS; step++) {
        const float metres = FIRST_STEP_M * (float)(step * step);
        const float land = floor_at(skyline->terrain, hc_v3_add_scaled(skyline->eye, way, metres));
        if (land > 0.0f) {
            steepest = hc_maxf(steepest, (land - skyline->eye.y) / metres - MARGIN);
        }
        skyline->slopes[bearing][step] = steepest;
    }
    skyline->followed[bearing] = true;
}

/* A radian is at most QUARTER bearings, and the cylinder's half angle is under radius / nearest. */
bool hc_sea_skyline_hides(hc_sea_skyline *skyline, hc_vec3 top, float radius_m) {
    if (!skyline) {
        return false;
    }
    const hc_vec3 off = hc_v3_sub(top, skyline->eye);
    const float nearest = sqrtf(off.x * off.x + off.z * off.z) - radius_m;
    if (nearest < radius_m) {
        return false;
    }
    const float slope = off.y / (off.y > 0.0f ? nearest : nearest + 2.0f * radius_m);
    const int step = (int)hc_minf(sqrtf(nearest / FIRST_STEP_M), HC_SEA_SKYLINE_STEPS - 1);
    const float middle = bearing_of(off.x, off.z) + HC_SEA_SKYLINE_BEARINGS;
    const float half = QUARTER * radius_m / nearest;
    for (int i = (int)(middle - half); i <= (int)(middle + half) + 1; i++) {
        const int bearing = i % HC_SEA_SKYLINE_BEARINGS;
        if (!skyline->followed[bearing]) {
            follow(skyline, bearing);
        }
        if (skyline->slopes[bearing][step] < slope) {
            return false;
        }
    }
    return true;
}
