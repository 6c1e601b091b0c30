#include "worlds/dream/cloudscape.h"

#include "base/random.h"

#define PLOT 1500 /* units a side; each has one cloud at most */
#define COVER 0.5f
#define TICKS_PER_UNIT 8 /* the wind's slowness */
#define SMALLEST 190.0f  /* radii */
#define LARGEST 560.0f
#define LAYER_DEPTH 620.0f

static hc_cloud cloud_of(const hc_dream_land *land, hc_random *random, hc_vec3 corner) {
    const float base = hc_maxf(land->relief.water_level, 0.0f) + 0.6f * hc_dream_land_summit(land);
    const float size = hc_random_range(random, 0.0f, 1.0f);
    hc_cloud cloud = {.position = corner, .radius = hc_lerpf(SMALLEST, LARGEST, size * size)};
    cloud.position.x += hc_random_range(random, 0.15f, 0.85f) * PLOT;
    cloud.position.z += hc_random_range(random, 0.15f, 0.85f) * PLOT;
    cloud.position.y = base + 150.0f + LAYER_DEPTH * (size + hc_random_range(random, 0, 1)) / 2.0f;
    cloud.yaw = HC_PI_F / 2.0f + hc_random_range(random, -0.7f, 0.7f);
    cloud.shape = hc_random_below(random, HC_CLOUD_SHAPES);
    return cloud;
}

size_t hc_dream_clouds_find(const hc_dream_land *land, hc_dream_origin origin, uint64_t tick,
                            const hc_camera_matrices *matrices, float distance,
                            hc_cloud list[HC_MAX_CLOUDS]) {
    /* The origin as the moving air has it, and the part of a unit that is left over. */
    const hc_dream_origin air = {origin.x, origin.z - (int64_t)(tick / TICKS_PER_UNIT)};
    const float blown = (float)(tick % TICKS_PER_UNIT) / TICKS_PER_UNIT;
    const int64_t middle_x = hc_floor_divide(air.x + hc_floor_int(matrices->eye.x), PLOT);
    const int64_t middle_z = hc_floor_divide(air.z + hc_floor_int(matrices->eye.z), PLOT);
    const int reach = (int)(distance / PLOT) + 1;
    size_t count = 0;
    for (int64_t z = middle_z - reach; z <= middle_z + reach; z++) {
        for (int64_t x = middle_x - reach; x <= middle_x + reach && count < HC_MAX_CLOUDS; x++) {
            hc_random random = {hc_hash3(land->seed, 1, x, z)};
            if (hc_random_range(&random, 0.0f, 1.0f) >= COVER) {
                continue;
            }
            const hc_vec3 corner = {(float)(x * PLOT - air.x), 0,
                                    (float)(z * PLOT - air.z) + blown};
            hc_cloud cloud = cloud_of(land, &random, corner);
            const float away = hc_v3_length(hc_v3_sub(cloud.position, matrices->eye));
            cloud.fade = hc_smoothstepf(0.75f * distance, distance, away);
            if (cloud.fade < 1.0f &&
                hc_frustum_sees_sphere(&matrices->frustum, cloud.position, 1.5f * cloud.radius)) {
                list[count++] = cloud;
            }
        }
    }
    return count;
}
