#include "worlds/sea/sim/terrain.h"

#include "base/memory.h"
#include "base/random.h"
#include "geometry/distance.h"
#include "geometry/noise.h"

#define COURSE_DEPTH_M 8.0f
#define COURSE_BERTH_M 16.0f
#define SKIRT_M 75.0f /* over which the chart's edge slopes down to the open sea */
#define BOULDER_SHARE 0.5f
#define BOULDER_SHALLOWEST_M 2.5f

/* The mean of the four chart cells that meet at a point; past the edge, of the nearest ones. */
static float chart_height(const hc_sea_mask *size, const float *heights, int column, int row) {
    const int x = size->width / 2 + 2 * column - HC_SEA_CELLS;
    const int y = size->height / 2 + 2 * row - HC_SEA_CELLS;
    float sum = 0.0f;
    for (int i = 0; i < 4; i++) {
        sum += heights[hc_clampi(y - i / 2, 0, size->height - 1) * size->width +
                       hc_clampi(x - i % 2, 0, size->width - 1)];
    }
    return sum / 4.0f;
}

/* 0 on the chart, to 1 in the open sea. Noise keeps land that the edge cuts from ending straight.
 */
static float openness(const hc_sea_terrain *terrain, float x, float z) {
    const hc_vec3 beyond = {hc_maxf(fabsf(x) - terrain->half_width_m, 0.0f), 0.0f,
                            hc_maxf(fabsf(z) - terrain->half_length_m, 0.0f)};
    const float distance = hc_v3_length(beyond);
    if (distance == 0.0f || distance > 2.0f * SKIRT_M) {
        return distance == 0.0f ? 0.0f : 1.0f;
    }
    const hc_noise bays = {.seed = terrain->seed, .frequency = 1.0 / 110.0, .octaves = 2};
    return hc_smoothstepf(0.0f, SKIRT_M * (1.0f + 0.5f * hc_noise2(&bays, x, z)), distance);
}

/* Finds the distance from the land first, so that the course keeps off steep shores. */
static bool plot_course(hc_sea_terrain *terrain, float sea_depth_m, hc_error *error) {
    uint8_t *barred = hc_allocate(HC_SEA_POINTS, 1, error);
    const float depth = hc_minf(COURSE_DEPTH_M, 0.4f * sea_depth_m);
    bool ok = barred != NULL;
    for (int pass = 0; ok && pass < 2; pass++) {
        for (int i = 0; i < HC_SEA_POINTS; i++) {
            barred[i] = pass ? terrain->after[i] > -depth ||
                                   terrain->off_course[i] * HC_SEA_CELL_M > -COURSE_BERTH_M
                             : terrain->after[i] > 0.0f;
        }
        ok = hc_signed_distance(barred, HC_SEA_SIDE, HC_SEA_SIDE, terrain->off_course, error);
    }
    free(barred);
    return ok;
}

static float sample(const float *points, float x, float z) {
    const float last = HC_SEA_CELLS - 0.001f;
    const float across = hc_clampf((x + HC_SEA_HALF_M) / HC_SEA_CELL_M, 0.0f, last);
    const float down = hc_clampf((z + HC_SEA_HALF_M) / HC_SEA_CELL_M, 0.0f, last);
    const int column = (int)across;
    const int row = (int)down;
    /* Mirrored if need be, so that the split runs from (0, 0) to (1, 1). */
    const bool falls = hc_sea_splits_nw_se(column, row);
    const float *north = points + row * HC_SEA_SIDE + column + !falls;
    const float *south = north + HC_SEA_SIDE;
    const int next = falls ? 1 : -1;
    const float u = falls ? across - (float)column : (float)column + 1.0f - across;
    const float v = down - (float)row;
    return u > v ? north[0] + u * (north[next] - north[0]) + v * (south[next] - north[next])
                 : north[0] + v * (south[0] - north[0]) + u * (south[next] - south[0]);
}

static hc_vec3 slope_of(const float *points, float x, float z, float reach) {
    const hc_vec3 rise = {sample(points, x + reach, z) - sample(points, x - reach, z), 0.0f,
                          sample(points, x, z + reach) - sample(points, x, z - reach)};
    return hc_v3_scale(rise, 0.5f / reach);
}

float hc_sea_ground_height(const hc_sea_terrain *terrain, float x, float z) {
    return sample(terrain->after, x, z);
}

hc_vec3 hc_sea_ground_slope(const hc_sea_terrain *terrain, float x, float z, float reach_m) {
    return slope_of(terrain->after, x, z, reach_m);
}

hc_sea_boulder hc_sea_boulder_in(const hc_sea_terrain *terrain, int32_t plot_x, int32_t plot_z) {
    hc_random random = {hc_hash2(terrain->seed, plot_x, plot_z)};
    if (hc_random_range(&random, 0.0f, 1.0f) > BOULDER_SHARE) {
        return (hc_sea_boulder){0};
    }
    const float size = hc_random_range(&random, 0.0f, 1.0f);
    const float radius = 1.1f + 2.2f * size;
    const float x = (float)plot_x * HC_SEA_REEF_CHUNK_M +
                    hc_random_range(&random, radius, HC_SEA_REEF_CHUNK_M - radius);
    const float z = (float)plot_z * HC_SEA_REEF_CHUNK_M +
                    hc_random_range(&random, radius, HC_SEA_REEF_CHUNK_M - radius);
    const float depth = -hc_sea_ground_height(terrain, x, z);
    if (depth < BOULDER_SHALLOWEST_M) {
        return (hc_sea_boulder){0};
    }
    /* Deep water has room for towers. */
    const float tall = hc_random_range(&random, 0.55f, 1.0f + 0.12f * hc_minf(depth, 20.0f));
    return (hc_sea_boulder){{x, -depth, z}, radius, hc_minf(radius * tall, 0.55f * depth - 0.6f)};
}

float hc_sea_solid_height(const hc_sea_terrain *terrain, float x, float z) {
    const float bed = hc_sea_ground_height(terrain, x, z);
    const hc_sea_boulder rock = hc_sea_boulder_in(terrain, hc_floor_int(x / HC_SEA_REEF_CHUNK_M),
                                                  hc_floor_int(z / HC_SEA_REEF_CHUNK_M));
    const hc_vec3 off = {x - rock.centre.x, 0.0f, z - rock.centre.z};
    const float within = rock.radius * rock.radius - hc_v3_dot(off, off);
    return within > 0.0f ? hc_maxf(bed, rock.centre.y + rock.height * sqrtf(within) / rock.radius)
                         : bed;
}

hc_vec3 hc_sea_course_direction(const hc_sea_terrain *terrain, float x, float z, float slack_m) {
    hc_vec3 landward = hc_v3_normalize(slope_of(terrain->off_course, x, z, 2.5f * HC_SEA_CELL_M));
    landward = hc_v3_dot(landward, landward) > 0.0f ? landward : hc_v3(0, 0, -1);
    const float off = sample(terrain->off_course, x, z) * HC_SEA_CELL_M;
    return hc_v3_normalize(
        hc_v3_add_scaled(hc_v3(-landward.z, 0, landward.x), landward, -off / slack_m));
}

static hc_vec3 point_at(int index) {
    return hc_v3(hc_sea_grid_m(index % HC_SEA_SIDE), 0, hc_sea_grid_m(index / HC_SEA_SIDE));
}

/* Weighted by height, so that it lies in the greatest land. */
static hc_vec3 heart_of_land(const hc_sea_terrain *terrain) {
    double x = 0.0;
    double z = 0.0;
    double weight = 1e-6;
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        const double height = hc_maxf(terrain->after[i], 0.0f);
        x += height * point_at(i).x;
        z += height * point_at(i).z;
        weight += height;
    }
    return hc_v3((float)(x / weight), 0, (float)(z / weight));
}

static hc_vec3 find_start(const hc_sea_terrain *terrain) {
    const float sideways = 160.0f * hc_hash_unit(hc_hash1(terrain->seed, 0)) - 120.0f;
    const hc_vec3 wish = hc_v3_add(heart_of_land(terrain), hc_v3(sideways, 0, 150.0f));
    hc_vec3 best = {0, 0, terrain->half_length_m};
    float least = FLT_MAX;
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        if (terrain->off_course[i] == -1.0f) {
            const hc_vec3 point = point_at(i);
            /* A shore that faces south is the one that the opening looks at. */
            const float cost =
                hc_v3_length(hc_v3_sub(point, wish)) -
                120.0f * hc_sea_course_direction(terrain, point.x, point.z, 100.0f).x;
            best = cost < least ? point : best;
            least = hc_minf(cost, least);
        }
    }
    return best;
}

hc_sea_terrain *hc_sea_terrain_create(const hc_sea_height_field *chart, uint64_t seed,
                                      float sea_depth_m, hc_error *error) {
    hc_sea_terrain *terrain = hc_allocate(1, sizeof *terrain, error);
    if (!terrain) {
        return NULL;
    }
    terrain->seed = seed;
    terrain->half_width_m = (float)chart->mask.width * HC_SEA_CELL_M / 4.0f;
    terrain->half_length_m = (float)chart->mask.height * HC_SEA_CELL_M / 4.0f;
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        const int column = i % HC_SEA_SIDE;
        const int row = i / HC_SEA_SIDE;
        const float open = openness(terrain, hc_sea_grid_m(column), hc_sea_grid_m(row));
        terrain->before[i] =
            hc_lerpf(chart_height(&chart->mask, chart->before, column, row), -sea_depth_m, open);
        terrain->after[i] =
            hc_lerpf(chart_height(&chart->mask, chart->after, column, row), -sea_depth_m, open);
    }
    if (!plot_course(terrain, sea_depth_m, error)) {
        free(terrain);
        return NULL;
    }
    terrain->start = find_start(terrain);
    return terrain;
}
