#include "worlds/dig/render/endless/archipelago.h"

#include "raster/effects.h"

/* Distances from the eye to a tile, in cells. A terrain must be there by the time that the brush
 * can reach it. It is begun sooner, as a distant mesh is, and kept a little longer. */
static const float TERRAIN_DUE = 200, TERRAIN_BEGUN = 230, TERRAIN_KEPT = 240;
static const float SAMPLES_KEPT = HC_DIG_WANTED_OFFSET + 20; /* by hc_dig_tile_offset */
static const float DISTANT_LEAD = 75; /* beyond sight, and so within HC_DIG_HELD_RANGE */
/* Sight in a large picture, and what it would be with no detail at all. */
static const hc_dig_sight FULL_SIGHT = {470, 330}, LEAST_SIGHT = {170, 70};
static const float FULL_SIGHT_DETAIL = 0.7f; /* about 540 lines */
/* The most that the `detail` setting counts for, and the latest start and end of the last slide. */
static const float MOST_DETAIL = 60, LAST_SLIDE_START = 150, LAST_SLIDE_END = 190;
#define TERRAIN_MARGIN 4.0f /* past the last slide, where the distant mesh takes over */
#define THINNING_BAND 12.0f /* past that, in which the last finer meshes are freed */

/* Steps in a tick: some, and one more for each so many cells a second. A frame that comes after
 * several ticks makes up for a few of them. */
static const float LEAST_STEPS = 2, SPEED_PER_STEP = 5;
#define MOST_TICKS_MADE_UP 4
/* Crowded islands take more steps, so work that is nearly due gets so many times as much again. */
#define URGENCY 2
#define URGENT_SLACK 12.0f
#define HEAVY_STEP 10    /* what finishing a tile's samples counts for, or beginning its terrain */
#define OPENING_TICKS 30 /* a first frame this early is taken to be of many */

enum {
    REACH_TILES = 3, /* from home, of any tile that is held */
    SIDE = 2 * REACH_TILES + 1
};

hc_dig_lod_ranges hc_dig_archipelago_ranges(hc_vec3 eye, float distance, float detail) {
    hc_dig_lod_ranges ranges = hc_dig_lod_ranges_at(eye, hc_minf(distance, MOST_DETAIL), detail);
    ranges.start[1] = hc_minf(ranges.start[1], LAST_SLIDE_START);
    ranges.end[1] = hc_minf(ranges.end[1], LAST_SLIDE_END);
    return ranges;
}

hc_dig_sight hc_dig_sight_at(float detail) {
    const float share = hc_minf(detail / FULL_SIGHT_DETAIL, 1);
    return (hc_dig_sight){hc_lerpf(LEAST_SIGHT.direct, FULL_SIGHT.direct, share),
                          hc_lerpf(LEAST_SIGHT.mirrored, FULL_SIGHT.mirrored, share)};
}

void hc_dig_archipelago_release(hc_dig_archipelago *land) {
    for (size_t i = 0; i < HC_DIG_SLOTS; i++) {
        hc_dig_isle_release(&land->isles[i]);
    }
}

static float distance_of(const hc_dig_archipelago *land, hc_dig_key key) {
    return hc_dig_tile_distance(land->workshop.sim->atlas, key, land->ranges.eye);
}

static hc_vec3 corner_of(const hc_dig_archipelago *land, const hc_dig_isle *isle) {
    return hc_dig_corner(isle->key, land->workshop.sim->atlas->bricks.home);
}

static bool looks_differ(const hc_dig_settings *a, const hc_dig_settings *b) {
    return a->water_level != b->water_level || a->sky != b->sky || a->sun_height != b->sun_height ||
           a->grass != b->grass || a->dirt != b->dirt || a->sand != b->sand ||
           a->leaves != b->leaves;
}

/* Tells a tile of a change that is in it, or near enough for its meshes to have read it. */
static void note_change(hc_dig_isle *isle, const hc_dig_logged_box *logged) {
    const int64_t offsets[3] = {((int64_t)logged->tile.x - isle->key.x) * HC_DIG_TILE, 0,
                                ((int64_t)logged->tile.z - isle->key.z) * HC_DIG_TILE};
    hc_grid_box box = hc_dig_whole_box();
    for (int axis = 0; axis < 3; axis++) {
        const int64_t low = logged->box.low[axis] + offsets[axis];
        const int64_t high = logged->box.high[axis] + offsets[axis];
        if (low > box.high[axis] + HC_DIG_CHUNK_MARGIN || high < -HC_DIG_CHUNK_MARGIN) {
            return;
        }
        box.low[axis] = hc_clampi((int32_t)low, 0, box.high[axis]);
        box.high[axis] = hc_clampi((int32_t)high, 0, box.high[axis]);
    }
    hc_dig_changes_add(&isle->changes, &box);
}

/* Drops the tiles that have been left behind, and takes up those that have come into range. */
static void follow_eye(hc_dig_archipelago *land) {
    const hc_dig_key home = land->workshop.sim->atlas->bricks.home;
    for (size_t i = 0; i < HC_DIG_SLOTS; i++) {
        hc_dig_isle *isle = &land->isles[i];
        const float distance = isle->used ? distance_of(land, isle->key) : 0;
        if (distance > HC_DIG_HELD_RANGE) {
            hc_dig_isle_release(isle);
        }
    }
    for (int32_t i = 0; i < SIDE * SIDE; i++) {
        const hc_dig_key key = {home.x + i % SIDE - REACH_TILES, home.z + i / SIDE - REACH_TILES};
        hc_dig_isle *isle = &land->isles[hc_dig_slot(key)];
        if (distance_of(land, key) < land->sight.direct + DISTANT_LEAD) {
            isle->used = true;
            isle->key = key;
        }
    }
}

static bool is_near(const hc_dig_archipelago *land, float distance) {
    return distance < land->ranges.end[1] + TERRAIN_MARGIN;
}

/* Cuts a tile down to what its distance calls for. A far one's chunks need that only after work. */
static bool tidy(hc_dig_archipelago *land, hc_dig_isle *isle, bool worked, hc_error *error) {
    const hc_vec3 corner = corner_of(land, isle);
    hc_dig_lod_ranges ranges = land->ranges;
    ranges.eye = hc_v3_sub(ranges.eye, corner);
    if (isle->baked && distance_of(land, isle->key) > TERRAIN_KEPT) {
        hc_dig_isle_drop_terrain(isle);
    }
    hc_dig_atlas *atlas = land->workshop.sim->atlas;
    if (isle->baked && hc_dig_tile_offset(atlas, isle->key, land->ranges.eye) > SAMPLES_KEPT) {
        hc_dig_atlas_drop(atlas, isle->key);
        isle->let_go = true;
    }
    return !isle->terrain ||
           (!worked && !is_near(land, distance_of(land, isle->key) - THINNING_BAND)) ||
           hc_dig_isle_focus(isle, &land->workshop, &ranges,
                             hc_v3_sub(land->workshop.sim->player.eye, corner), error);
}

static bool advance(hc_dig_archipelago *land, hc_dig_isle *isle, hc_error *error) {
    return hc_dig_isle_advance(isle, &land->workshop, error) && tidy(land, isle, true, error);
}

/* How much nearer a tile may come before something that it lacks is due; FLT_MAX if there is
 * nothing to do for it yet. */
static float slack_of(const hc_dig_archipelago *land, const hc_dig_isle *isle) {
    const float distance = isle->used ? distance_of(land, isle->key) : FLT_MAX;
    if (!isle->baked && distance < land->sight.direct + DISTANT_LEAD && distance > TERRAIN_DUE) {
        return distance - land->sight.direct;
    }
    const bool lacks = !hc_dig_isle_has_terrain(isle) || (!isle->baked && !is_near(land, distance));
    return lacks && distance < TERRAIN_BEGUN ? distance - TERRAIN_DUE : FLT_MAX;
}

/* Earliest deadline first. It stops at `steps`, or at work with more slack than `most_slack`. */
static bool work_ahead(hc_dig_archipelago *land, int32_t steps, float most_slack, hc_error *error) {
    for (; steps > 0; steps--) {
        hc_dig_isle *next = NULL;
        float least = most_slack;
        for (size_t i = 0; i < HC_DIG_SLOTS; i++) {
            const float slack = slack_of(land, &land->isles[i]);
            next = slack < least ? &land->isles[i] : next;
            least = hc_minf(slack, least);
        }
        if (!next || !advance(land, next, error)) {
            return !next;
        }
        if (next->step == 0 && hc_dig_atlas_find(land->workshop.sim->atlas, next->key)) {
            steps -= HEAVY_STEP - 1;
        }
    }
    return true;
}

static bool catch_up(hc_dig_archipelago *land, hc_error *error) {
    const hc_dig_bricks *bricks = &land->workshop.sim->atlas->bricks;
    bool ok = true;
    for (hc_dig_isle *isle = land->isles; ok && isle < land->isles + HC_DIG_SLOTS; isle++) {
        for (uint64_t i = land->revision; isle->used && i < bricks->revision; i++) {
            note_change(isle, &bricks->log[i % HC_DIG_STROKE_LOG]);
        }
        const bool edited = isle->changes.any;
        ok = !isle->used ||
             (hc_dig_isle_refresh(isle, &land->workshop, error) && tidy(land, isle, edited, error));
    }
    land->revision = bricks->revision;
    return ok;
}

bool hc_dig_archipelago_update(hc_dig_archipelago *land, const hc_dig_sim *sim,
                               const hc_daylight *daylight, const hc_dig_lod_ranges *ranges,
                               hc_dig_sight sight, hc_pool *pool, hc_error *error) {
    hc_dig_workshop *shop = &land->workshop;
    const uint64_t revision = sim->atlas->bricks.revision;
    if (!land->begun || looks_differ(&shop->settings, sim->settings) ||
        revision - land->revision > HC_DIG_STROKE_LOG) {
        hc_dig_archipelago_release(land);
        land->revision = revision;
        shop->settings = *sim->settings;
        shop->daylight = *daylight;
    }
    shop->sim = sim;
    shop->pool = pool;
    land->ranges = *ranges;
    land->sight = sight;
    follow_eye(land);
    /* A player may turn round at once, so the opening frame prepares what is behind as well. */
    const bool opening = !land->begun && sim->tick - sim->first_tick <= OPENING_TICKS;
    const uint64_t ticks = sim->tick - land->tick;
    const float steps = (float)(ticks < MOST_TICKS_MADE_UP ? ticks : MOST_TICKS_MADE_UP) *
                        (LEAST_STEPS + hc_dig_run(sim->player.velocity) / SPEED_PER_STEP);
    land->tick = sim->tick;
    /* After a failure everything is made again at the next frame. */
    land->begun = catch_up(land, error) &&
                  (opening ? work_ahead(land, INT32_MAX, 0, error)
                           : work_ahead(land, (int32_t)steps, FLT_MAX, error) &&
                                 work_ahead(land, (int32_t)steps * URGENCY, URGENT_SLACK, error));
    return land->begun;
}

/* The same camera, measured from a tile's corner. Only the eye and the frustum are moved. */
static hc_camera_matrices seen_from(hc_camera_matrices matrices, hc_vec3 corner) {
    matrices.eye = hc_v3_sub(matrices.eye, corner);
    for (size_t i = 0; i < HC_COUNT(matrices.frustum.planes); i++) {
        hc_vec4 *plane = &matrices.frustum.planes[i];
        plane->w += plane->x * corner.x + plane->z * corner.z;
    }
    return matrices;
}

/* One pass's drawing. */
typedef struct drawing {
    hc_dig_archipelago *land;
    const hc_outdoors_pass *pass;
    const hc_dig_glow *glows;
    hc_dig_decals *decals;
} drawing;

static bool draw_terrain(const drawing *d, hc_dig_isle *isle, const hc_outdoors_pass *pass,
                         hc_vec3 corner, hc_error *error) {
    const hc_dig_workshop *shop = &d->land->workshop;
    hc_dig_terrain *terrain = isle->terrain;
    terrain->corner = corner;
    if (pass->mirrored) {
        hc_dig_terrain_draw_coarse(terrain, pass->view->renderer, &pass->matrices->frustum);
        return true;
    }
    hc_dig_lod_ranges ranges = d->land->ranges;
    hc_dig_glow glows[HC_DIG_MAX_GLOWS];
    ranges.eye = hc_v3_sub(ranges.eye, corner);
    for (size_t i = 0; i < HC_DIG_MAX_GLOWS; i++) {
        glows[i] = d->glows[i];
        glows[i].centre = hc_v3_sub(glows[i].centre, corner);
    }
    if (!hc_dig_terrain_select(terrain, &pass->matrices->frustum, &ranges, glows, shop->pool,
                               error)) {
        return false;
    }
    hc_dig_decals_add(d->decals, terrain, &shop->sim->field, pass, &ranges);
    hc_dig_terrain_draw(terrain, pass->view->renderer);
    hc_dig_tufts_add(shop->plants, isle->grove, terrain, pass->view, &ranges, shop->sim);
    return true;
}

static void draw_distant(const hc_dig_isle *isle, const hc_outdoors_pass *pass, hc_vec3 corner,
                         float sight) {
    const hc_vec3 eye = pass->matrices->eye;
    for (size_t i = 0; i < HC_DIG_PARTS; i++) {
        const hc_mesh mesh = hc_builder_mesh(&isle->distant[i].mesh);
        const hc_dig_bounds *b = &isle->distant[i].bounds;
        if (mesh.face_count > 0 &&
            hc_dig_run(hc_v3(eye.x - hc_clampf(eye.x, b->low.x, b->high.x), 0,
                             eye.z - hc_clampf(eye.z, b->low.z, b->high.z))) < sight &&
            hc_frustum_sees_box(&pass->matrices->frustum, b->low, b->high)) {
            hc_draw_mesh_as(pass->view->renderer, "far isles",
                            hc_dig_slot(isle->key) * HC_DIG_PARTS + i, &mesh,
                            &(hc_draw_desc){.model = hc_mat4_translation(corner), .unlit = true});
        }
    }
}

static bool draw_isle(const drawing *d, hc_dig_isle *isle, float distance, hc_error *error) {
    hc_dig_archipelago *land = d->land;
    const hc_dig_sim *sim = land->workshop.sim;
    const hc_vec3 corner = corner_of(land, isle);
    const hc_camera_matrices matrices = seen_from(*d->pass->matrices, corner);
    const hc_vec3 top = hc_v3(HC_DIG_TILE, HC_DIG_HEIGHT + HC_DIG_TALLEST_TREE, HC_DIG_TILE);
    if (!hc_frustum_sees_box(&matrices.frustum, hc_v3(0, 0, 0), top)) {
        return true;
    }
    const bool nearby = is_near(land, distance);
    while (nearby ? !hc_dig_isle_has_terrain(isle) : !isle->baked) {
        if (!advance(land, isle, error)) {
            return false;
        }
    }
    hc_outdoors_pass pass = *d->pass;
    pass.matrices = &matrices;
    if (nearby && !draw_terrain(d, isle, &pass, corner, error)) {
        return false;
    }
    const float sight = pass.mirrored ? land->sight.mirrored : land->sight.direct;
    if (!nearby) {
        draw_distant(isle, &pass, corner, sight);
    }
    const hc_dig_wood wood = {.grove = isle->grove,
                              .forest = nearby ? &hc_dig_atlas_find(sim->atlas, isle->key)->forest
                                               : &isle->forest,
                              .corner = corner,
                              .fine_range = land->ranges.end[1],
                              .sight = sight,
                              .lowest = sim->settings->water_level};
    if (nearby || !pass.mirrored) {
        hc_dig_trees_draw(&wood, sim, &pass, hc_v3_sub(land->ranges.eye, corner));
    }
    return true;
}

/* Ring by ring from home, so roughly front to back, in which order the depth test rejects most. */
bool hc_dig_archipelago_draw(hc_dig_archipelago *land, const hc_outdoors_pass *pass,
                             const hc_dig_glow glows[HC_DIG_MAX_GLOWS], hc_dig_decals *decals,
                             hc_error *error) {
    const drawing d = {.land = land, .pass = pass, .glows = glows, .decals = decals};
    const hc_dig_key home = land->workshop.sim->atlas->bricks.home;
    const float sight = pass->mirrored ? land->sight.mirrored : land->sight.direct;
    for (int32_t ring = 0; ring <= 2 * REACH_TILES; ring++) {
        for (int32_t i = 0; i < SIDE * SIDE; i++) {
            const int32_t dx = i % SIDE - REACH_TILES, dz = i / SIDE - REACH_TILES;
            const hc_dig_key key = {home.x + dx, home.z + dz};
            const float distance = abs(dx) + abs(dz) == ring ? distance_of(land, key) : sight;
            if (distance < sight &&
                !draw_isle(&d, &land->isles[hc_dig_slot(key)], distance, error)) {
                land->begun = false;
                return false;
            }
        }
    }
    return true;
}
