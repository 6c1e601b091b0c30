#include "worlds/sea/render/reef.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "geometry/noise.h"
#include "raster/effects.h"
#include "worlds/sea/art/corals.h"

enum {
    CELLS = 6, /* of sand along a plot's side */
    SIDE = CELLS + 1,
    FACES = 2 * CELLS * CELLS,
    CLUSTERS = 5,
    CLUSTER_SIZE = 6,
    ROCK_CORALS = 7,
    MAX_ITEMS = 1 + ROCK_CORALS + CLUSTERS * CLUSTER_SIZE,
    REACH =
        (int)HC_SEA_REEF_MAX_RANGE_M / (int)HC_SEA_REEF_CHUNK_M + 1, /* in plots, from the eye's */
    KEPT = 2 * REACH + 1
};

#define SAND 0xFFF8E4ACu
#define REEF_FLOOR 0xFFE0BC98u
#define SHADOW 0xFF7C949Cu
#define KELP_FLOOR 0xFF7CA070u
#define OVERHANG_M 2.5f   /* the most that anything reaches out of its plot */
#define PARTING_M 2.0f    /* kelp this near the eye gives way */
#define SMALL_RANGE 0.66f /* of the range: where the haze has all but hidden a coral */

typedef struct item {
    hc_mat4 place;
    float height_m;
    uint8_t kind, variant;
} item;

typedef struct plot {
    bool furnished;
    int32_t x, z;
    float kelp, coral;
    float low, high;
    float positions[SIDE * SIDE * 3];
    uint32_t colors[FACES];
    item items[MAX_ITEMS];
    int item_count;
} plot;

struct hc_sea_reef {
    const hc_sea_terrain *terrain;
    hc_sea_corals corals;
    uint32_t indices[FACES * 3];
    plot plots[KEPT][KEPT];
};

/* How well each thrives at a place, from 0 to 1. */
typedef struct habitat {
    float kelp, coral;
} habitat;

hc_sea_reef *hc_sea_reef_create(const hc_sea_terrain *terrain, hc_error *error) {
    hc_sea_reef *reef = hc_allocate(1, sizeof *reef, error);
    if (!reef || !hc_sea_corals_build(&reef->corals, error)) {
        hc_sea_reef_destroy(reef);
        return NULL;
    }
    reef->terrain = terrain;
    for (uint32_t cell = 0; cell < CELLS * CELLS; cell++) {
        const uint32_t nw = cell / CELLS * SIDE + cell % CELLS;
        const uint32_t faces[] = {nw, nw + SIDE, nw + 1, nw + SIDE + 1, nw + 1, nw + SIDE};
        memcpy(reef->indices + 6 * cell, faces, sizeof faces);
    }
    return reef;
}

void hc_sea_reef_destroy(hc_sea_reef *reef) {
    if (reef) {
        hc_sea_corals_release(&reef->corals);
        free(reef);
    }
}

static habitat habitat_at(const hc_sea_terrain *terrain, const plot *p, hc_vec3 at) {
    const hc_noise forests = {.seed = terrain->seed + 2, .frequency = 1.0 / 75.0};
    const hc_noise patches = {.seed = terrain->seed + 3, .frequency = 1.0 / 17.0};
    /* The first dive is the more likely to be over coral. */
    const float garden = hc_smoothstepf(50.0f, 25.0f, hc_v3_length(hc_v3_sub(at, terrain->start)));
    const float forest = hc_noise2(&forests, at.x, at.z) * (1.0f - garden) + 2.2f * p->kelp - 1.25f;
    const float patch =
        hc_noise2(&patches, at.x, at.z) + 1.9f * p->coral - 1.2f + 0.3f * garden * p->coral;
    const float kelp = hc_smoothstepf(-0.1f, 0.2f, forest) * hc_smoothstepf(-3.5f, -5.0f, at.y);
    const float light = hc_smoothstepf(-1.5f, -2.5f, at.y) * hc_smoothstepf(-45.0f, -12.0f, at.y);
    return (habitat){kelp, hc_smoothstepf(-0.2f, 0.25f, patch) * light * (1.0f - 0.75f * kelp)};
}

/* Each point is shaken by its own hash, so that neighbouring plots agree along their edge. */
static void lay_sand(const hc_sea_reef *reef, plot *p) {
    p->low = FLT_MAX;
    p->high = -FLT_MAX;
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int32_t column = p->x * CELLS + i % SIDE;
        const int32_t row = p->z * CELLS + i / SIDE;
        hc_random random = {hc_hash3(reef->terrain->seed, column, row, 2)};
        const float x =
            ((float)column + hc_random_range(&random, -0.3f, 0.3f)) * (HC_SEA_REEF_CHUNK_M / CELLS);
        const float z =
            ((float)row + hc_random_range(&random, -0.3f, 0.3f)) * (HC_SEA_REEF_CHUNK_M / CELLS);
        const float y =
            hc_sea_ground_height(reef->terrain, x, z) + hc_random_range(&random, -0.12f, 0.14f);
        hc_v3_store(p->positions + 3 * i, hc_v3(x, y, z));
        p->low = hc_minf(p->low, y);
        p->high = hc_maxf(p->high, y);
    }
    for (int face = 0; face < FACES; face++) {
        const hc_vec3 at = hc_v3_load(p->positions + 3 * reef->indices[3 * face]);
        const habitat here = habitat_at(reef->terrain, p, at);
        const uint32_t color = hc_color_lerp(SAND, REEF_FLOOR, 0.6f * here.coral);
        p->colors[face] = hc_color_lerp(color, KELP_FLOOR, 0.7f * here.kelp);
    }
}

static item *add_item(plot *p, hc_random *random, hc_sea_coral_kind kind, hc_vec3 foot,
                      float size) {
    const float yaw = hc_random_range(random, 0.0f, HC_TAU_F);
    const float lean = hc_random_range(random, 0.0f, kind == HC_SEA_CORAL_KELP ? 0.06f : 0.15f);
    item *it = &p->items[p->item_count++];
    *it = (item){hc_mat4_place(foot, yaw, kind == HC_SEA_CORAL_ROCK ? 0.0f : lean, 0, size), size,
                 (uint8_t)kind, (uint8_t)hc_random_below(random, HC_SEA_CORAL_VARIANTS)};
    p->high = hc_maxf(p->high, foot.y + 1.2f * size);
    return it;
}

static void add_coral(plot *p, hc_random *random, hc_vec3 foot) {
    const uint32_t kind =
        HC_SEA_CORAL_STAGHORN + hc_random_below(random, HC_SEA_CORAL_GRASS - HC_SEA_CORAL_STAGHORN);
    const float rank = hc_random_range(random, 0.0f, 1.0f);

    add_item(p, random, (hc_sea_coral_kind)kind, foot,
             hc_minf(0.7f + 0.95f * rank * rank, -0.45f * foot.y));
}

static hc_vec3 near(hc_random *random, hc_vec3 centre, float reach) {
    centre.x += hc_random_range(random, -reach, reach);
    centre.z += hc_random_range(random, -reach, reach);
    return centre;
}

static void add_boulder(const hc_sea_terrain *terrain, plot *p, hc_random *random) {
    const hc_sea_boulder rock = hc_sea_boulder_in(terrain, p->x, p->z);
    if (rock.radius == 0.0f) {
        return;
    }
    item *it = add_item(p, random, HC_SEA_CORAL_ROCK, rock.centre, 1.04f * rock.radius);
    it->place.m[5] = 1.04f * rock.height;
    it->height_m = hc_maxf(it->height_m, rock.height);
    p->high = hc_maxf(p->high, rock.centre.y + 1.2f * rock.height);
    const float thriving = p->coral * (0.4f + 0.6f * habitat_at(terrain, p, rock.centre).coral);
    for (int i = 0; i < hc_mini((int)(3.5f * rock.radius * thriving), ROCK_CORALS); i++) {
        hc_vec3 foot = near(random, rock.centre, 0.45f * rock.radius);
        /* A rock's facets lie a little within the shape that is collided with. */
        foot.y = hc_sea_solid_height(terrain, foot.x, foot.z) - 0.1f * rock.height;
        add_coral(p, random, foot);
    }
}

static void add_cluster(const hc_sea_terrain *terrain, plot *p, hc_random *random) {
    const hc_vec3 middle = {((float)p->x + 0.5f) * HC_SEA_REEF_CHUNK_M, 0,
                            ((float)p->z + 0.5f) * HC_SEA_REEF_CHUNK_M};
    hc_vec3 centre = near(random, middle, 0.45f * HC_SEA_REEF_CHUNK_M);
    centre.y = hc_sea_ground_height(terrain, centre.x, centre.z);
    const habitat here = habitat_at(terrain, p, centre);
    for (int i = 0; i < CLUSTER_SIZE && centre.y < -1.2f; i++) {
        hc_vec3 foot = near(random, centre, 1.2f);
        foot.y = hc_sea_ground_height(terrain, foot.x, foot.z) - 0.08f;
        const float chance = hc_random_range(random, 0.0f, 1.0f);
        const float size = hc_random_range(random, 0.65f, 1.0f);
        if (i == 0 && chance < here.kelp) {
            add_item(p, random, HC_SEA_CORAL_KELP, foot, size * hc_minf(-0.9f * foot.y, 13.0f));
        } else if (chance < 0.75f * here.coral) {
            add_coral(p, random, foot);
        } else if (chance > 0.88f - 0.3f * here.kelp) {
            add_item(p, random, HC_SEA_CORAL_GRASS, foot, hc_minf(1.3f * size, -0.5f * foot.y));
        }
    }
}

/* Sand is darker round the foot of whatever stands on it. */
static void cast_shadows(const hc_sea_reef *reef, plot *p) {
    for (int face = 0; face < FACES; face++) {
        hc_vec3 middle = {0};
        for (int i = 0; i < 3; i++) {
            const hc_vec3 corner = hc_v3_load(p->positions + 3 * reef->indices[3 * face + i]);
            middle = hc_v3_add_scaled(middle, corner, 1.0f / 3.0f);
        }
        float shade = 0.22f * hc_hash_unit(hc_hash3(0, p->x, p->z, face));
        for (const item *it = p->items; it < p->items + p->item_count; it++) {
            const hc_vec3 off = hc_v3_sub(middle, hc_v3_load(&it->place.m[12]));
            const bool rock = it->kind == HC_SEA_CORAL_ROCK;
            const float reach = rock ? 1.1f + hc_v3_length(hc_v3_load(it->place.m)) : 1.2f;
            shade +=
                (rock ? 1.6f : 0.4f) * hc_maxf(1.0f - hc_v3_dot(off, off) / (reach * reach), 0);
        }
        p->colors[face] = hc_color_lerp(p->colors[face], SHADOW, hc_minf(shade, 0.8f));
    }
}

static const plot *plot_at(hc_sea_reef *reef, int32_t x, int32_t z, const hc_sea_reef_desc *desc) {
    plot *p = &reef->plots[(z % KEPT + KEPT) % KEPT][(x % KEPT + KEPT) % KEPT];
    if (p->furnished && p->x == x && p->z == z && p->kelp == desc->kelp &&
        p->coral == desc->coral) {
        return p;
    }
    *p = (plot){.furnished = true, .x = x, .z = z, .kelp = desc->kelp, .coral = desc->coral};
    hc_random random = {hc_hash3(reef->terrain->seed, x, z, 3)};
    lay_sand(reef, p);
    add_boulder(reef->terrain, p, &random);
    for (int i = 0; i < CLUSTERS; i++) {
        add_cluster(reef->terrain, p, &random);
    }
    cast_shadows(reef, p);
    return p;
}

/* Leans a plant aside, so that the eye passes it and does not cut through. */
static void part(hc_mat4 *place, hc_vec3 eye) {
    const float level = hc_maxf((eye.y - place->m[13]) / place->m[5], 0.2f);
    hc_vec3 away = hc_v3_sub(hc_mat4_point(place, hc_v3(0, level, 0)), eye);
    away.y = 0.0f;
    const float distance = hc_v3_length(away);
    const float push = hc_smoothstepf(PARTING_M, 0.0f, distance) * 0.9f / (distance + 0.15f);
    place->m[4] += away.x * push / level;
    place->m[6] += away.z * push / level;
}

/* Far off in the haze, things shrink away instead of popping. */
static void draw_item(const hc_sea_reef *reef, const item *it, uint64_t key, const hc_view *view,
                      const hc_camera_matrices *matrices, const hc_sea_reef_desc *desc) {
    const bool large = it->kind == HC_SEA_CORAL_ROCK || it->kind == HC_SEA_CORAL_KELP;
    const float range = desc->range_m * (large ? 1.0f : SMALL_RANGE);
    const hc_vec3 foot = hc_v3_load(&it->place.m[12]);
    const float size =
        hc_smoothstepf(range, 0.75f * range, hc_v3_length(hc_v3_sub(foot, matrices->eye)));
    const hc_vec3 middle = {foot.x, foot.y + 0.4f * it->height_m, foot.z};
    const float radius = it->height_m * (it->kind == HC_SEA_CORAL_KELP ? 0.7f : 1.3f);
    if (size == 0.0f || !hc_frustum_sees_sphere(&matrices->frustum, middle, radius)) {
        return;
    }
    hc_draw_desc draw = {.model = it->place, .two_sided = it->kind >= HC_SEA_CORAL_FAN};
    if (it->kind == HC_SEA_CORAL_KELP) {
        part(&draw.model, matrices->eye);
    }
    for (int i = 0; i < 12; i++) {
        draw.model.m[i] *= size;
    }
    const hc_mesh mesh = hc_builder_mesh(&reef->corals.swayed[it->kind][it->variant]);
    hc_draw_mesh_as(view->renderer, hc_sea_coral_name((hc_sea_coral_kind)it->kind), key, &mesh,
                    &draw);
}

static void draw_plot(hc_sea_reef *reef, int32_t x, int32_t z, const hc_view *view,
                      const hc_camera_matrices *matrices, const hc_sea_reef_desc *desc) {
    const hc_vec3 middle = {((float)x + 0.5f) * HC_SEA_REEF_CHUNK_M, 0,
                            ((float)z + 0.5f) * HC_SEA_REEF_CHUNK_M};
    const hc_vec3 away =
        hc_v3_sub(middle, hc_v3(matrices->eye.x, hc_maxf(matrices->eye.y, 0), matrices->eye.z));
    if (hc_v3_length(away) > desc->range_m + 0.75f * HC_SEA_REEF_CHUNK_M) {
        return;
    }
    const plot *p = plot_at(reef, x, z, desc);
    const float reach = HC_SEA_REEF_CHUNK_M / 2.0f + OVERHANG_M;
    if (p->low > 0.0f ||
        !hc_frustum_sees_box(&matrices->frustum, hc_v3(middle.x - reach, p->low, middle.z - reach),
                             hc_v3(middle.x + reach, p->high, middle.z + reach))) {
        return;
    }
    const uint64_t key = hc_hash2(0, x, z);
    for (int i = 0; i < p->item_count; i++) {
        draw_item(reef, &p->items[i], key + (uint64_t)i, view, matrices, desc);
    }
    if (desc->bed) {
        const hc_mesh sand = {p->positions, (size_t)SIDE * SIDE, reef->indices, p->colors, FACES};
        hc_draw_mesh_as(view->renderer, "sand", key, &sand, NULL);
    }
}

/* 0, -1, 1, -2, 2, ... so that near plots come first. */
static int32_t outwards(int n) {
    return n % 2 ? -(n + 1) / 2 : n / 2;
}

void hc_sea_reef_draw(hc_sea_reef *reef, const hc_view *view, const hc_camera_matrices *matrices,
                      const hc_sea_reef_desc *desc) {
    const int32_t x = hc_floor_int(matrices->eye.x / HC_SEA_REEF_CHUNK_M);
    const int32_t z = hc_floor_int(matrices->eye.z / HC_SEA_REEF_CHUNK_M);
    hc_sea_corals_sway(&reef->corals, desc->tick, desc->sway);
    for (int i = 0; i < KEPT * KEPT; i++) {
        draw_plot(reef, x + outwards(i % KEPT), z + outwards(i / KEPT), view, matrices, desc);
    }
}
