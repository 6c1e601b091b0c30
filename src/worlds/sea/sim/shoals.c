#include "worlds/sea/sim/shoals.h"

#include "base/random.h"

#define DWINDLE_S 2.5f
#define SHY_M 2.2f /* fish within this of the swimmer dart away */
#define DART_M_S 1.6f
#define HIGHEST_M (-0.5f)

// clang-format off
/* A shoal's home is up to `aside_m` off the swimmer's line, and from `low_m` to `high_m` over the
 * bed. It is no higher than `top_y`, over a bed no higher than `bed_y`. The first homes are
 * `first_m` ahead and `apart_m` apart, and later ones `ahead_m` ahead. A shoal leaves when its home
 * is `behind_m` behind the swimmer, or `lost_m` off in any direction. */
static const struct {
    float behind_m, lost_m, ahead_m, aside_m, low_m, high_m, top_y, bed_y, first_m, apart_m;
} HOME = {.behind_m = 4.0f, .lost_m = 42.0f, .ahead_m = 24.0f, .aside_m = 4.5f, .low_m = 1.5f,
          .high_m = 4.0f, .top_y = -1.8f, .bed_y = -2.5f, .first_m = 8.0f, .apart_m = 7.0f};
// clang-format on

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
    home = hc_v3_add_scaled(home, aside, hc_random_range(&random, -HOME.aside_m, HOME.aside_m));
    const float bed = hc_sea_solid_height(terrain, home);
    home.y = hc_minf(bed + hc_random_range(&random, HOME.low_m, HOME.high_m), HOME.top_y);
    shoal->home = home;
    shoal->leaving = bed > HOME.bed_y;
    if (!shoal->leaving) {
        const hc_flock_rules rules = rules_for(terrain);
        hc_flock_start(&shoal->flock, &rules, HC_SEA_SHOAL_SIZE, random.state, home, aside);
    }
}

void hc_sea_shoals_start(hc_sea_shoals *shoals, const hc_sea_swimmer *swimmer,
                         const hc_sea_terrain *terrain) {
    *shoals = (hc_sea_shoals){0};
    for (int i = 0; i < HC_SEA_SHOAL_COUNT; i++) {
        settle(shoals, &shoals->shoals[i], swimmer, terrain,
               HOME.first_m + HOME.apart_m * (float)i);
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
        shoal->leaving |=
            hc_v3_dot(away, ahead) < -HOME.behind_m || hc_v3_length(away) > HOME.lost_m;
        shoal->presence = hc_approachf(shoal->presence, !shoal->leaving, HC_TICK_S / DWINDLE_S);
        if (shoal->presence == 0.0f) {
            settle(shoals, shoal, swimmer, terrain, HOME.ahead_m);
        } else {
            hc_flock_tick(&shoal->flock, &rules, shoal->home);
            keep_clear(&shoal->flock, swimmer->position);
        }
    }
}
