#include "worlds/sea/sim/shoals.h"

#include "base/random.h"

#define LEFT_BEHIND_M 4.0f /* a shoal leaves when its home is this far behind the swimmer */
#define LOST_M 42.0f       /* or this far off in any direction */
#define RETURN_AHEAD_M 24.0f
#define DWINDLE_S 2.5f
#define SHY_M 2.2f /* fish within this of the swimmer dart away */
#define DART_M_S 1.6f
#define HIGHEST_M (-0.5f)

static float bed_under(const void *context, float x, float z) {
    return hc_minf(hc_sea_ground_height(context, hc_v3(x, 0, z)) + 0.9f, HIGHEST_M);
}

/* Reynolds's boids, in metres and seconds. */
static hc_flock_rules rules_for(const hc_sea_terrain *terrain) {
    return (hc_flock_rules){.spacing = 0.55f,
                            .speed = 0.95f,
                            .roam = 3.5f,
                            .strokes_hz = 2.6f,
                            .floor = bed_under,
                            .context = terrain};
}

/* Gives a shoal a home ahead of the swimmer and a few metres over the bed. Where the water there is
 * too shallow, the shoal stays away and tries again. */
static void settle(hc_sea_shoals *all, hc_sea_shoal *shoal, const hc_sea_swimmer *swimmer,
                   const hc_sea_terrain *terrain, float ahead_m) {
    hc_random random = {hc_hash2(terrain->seed, (int64_t)all->moves++, 4)};
    const hc_vec3 ahead = hc_sea_ahead(swimmer->yaw);
    const hc_vec3 aside = {ahead.z, 0.0f, -ahead.x};
    hc_vec3 home = hc_v3_add_scaled(swimmer->position, ahead, ahead_m);
    home = hc_v3_add_scaled(home, aside, hc_random_range(&random, -4.5f, 4.5f));
    const float bed = hc_sea_solid_height(terrain, home);
    home.y = hc_minf(bed + hc_random_range(&random, 1.5f, 4.0f), -1.8f);
    shoal->home = home;
    shoal->leaving = bed > -2.5f;
    if (!shoal->leaving) {
        const hc_flock_rules rules = rules_for(terrain);
        hc_flock_start(&shoal->flock, &rules, HC_SEA_SHOAL_SIZE, random.state, home, aside);
    }
}

void hc_sea_shoals_start(hc_sea_shoals *shoals, const hc_sea_swimmer *swimmer,
                         const hc_sea_terrain *terrain) {
    *shoals = (hc_sea_shoals){0};
    for (int i = 0; i < HC_SEA_SHOAL_COUNT; i++) {
        settle(shoals, &shoals->shoals[i], swimmer, terrain, 8.0f + 7.0f * (float)i);
    }
}

/* Fish give way to the swimmer, and stay under the surface. */
static void keep_clear(hc_flock *flock, hc_vec3 swimmer) {
    for (int i = 0; i < flock->count; i++) {
        hc_boid *fish = &flock->members[i];
        const hc_vec3 away = hc_v3_sub(fish->position, swimmer);
        if (hc_v3_dot(away, away) < SHY_M * SHY_M) {
            const float alarm = 1.0f - hc_v3_length(away) / SHY_M;
            fish->position = hc_v3_add_scaled(fish->position, hc_v3_normalize(away),
                                              2.0f * alarm * DART_M_S * HC_TICK_S);
        }
        fish->position.y = hc_minf(fish->position.y, HIGHEST_M);
    }
}

void hc_sea_shoals_tick(hc_sea_shoals *shoals, const hc_sea_swimmer *swimmer,
                        const hc_sea_terrain *terrain) {
    const hc_flock_rules rules = rules_for(terrain);
    const hc_vec3 ahead = hc_sea_ahead(swimmer->yaw);
    for (int i = 0; i < HC_SEA_SHOAL_COUNT; i++) {
        hc_sea_shoal *shoal = &shoals->shoals[i];
        const hc_vec3 away = hc_v3_sub(shoal->home, swimmer->position);
        shoal->leaving |= hc_v3_dot(away, ahead) < -LEFT_BEHIND_M || hc_v3_length(away) > LOST_M;
        shoal->presence = hc_approachf(shoal->presence, !shoal->leaving, HC_TICK_S / DWINDLE_S);
        if (shoal->presence == 0.0f) {
            settle(shoals, shoal, swimmer, terrain, RETURN_AHEAD_M);
        } else {
            hc_flock_tick(&shoal->flock, &rules, shoal->home);
            keep_clear(&shoal->flock, swimmer->position);
        }
    }
}
