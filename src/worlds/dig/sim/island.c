#include "worlds/dig/sim/island.h"

#include "base/memory.h"
#include "worlds/dig/art/landforms.h"
#include "worlds/dig/sim/player.h"

#define SITE_TRIES 16
#define MIDDLE (HC_DIG_WIDTH / 2.0f)
#define BASE_HEIGHT 21.0f
#define LARGEST_SPECK 160 /* samples */

/* In cells from the lookout: the disc that is kept clear for the view, and where the player starts.
 */
static const float VIEW_AHEAD = 20, VIEW_RADIUS = 36, START_AHEAD = 5;
/* Cells that the lagoon may lie to either side; and radians, so that no arch is end on to the
 * lookout. */
static const float lagoon_stray = 14, arch_yaw[2] = {0.6f, HC_PI_F - 0.6f};

static const hc_dig_landform base = {.kind = HC_DIG_BASE,
                                     .centre = {MIDDLE, BASE_HEIGHT, MIDDLE},
                                     .radius = MIDDLE,
                                     .roughness = 13};

static const hc_dig_landform lagoon = {
    .kind = HC_DIG_BASIN, .centre = {MIDDLE, 10, MIDDLE + 12}, .radius = 17, .roughness = 7};

/* The crag that the player starts on. */
static const hc_dig_landform lookout = {
    .kind = HC_DIG_MESA, .centre = {92, 43, 172}, .radius = 8, .roughness = 4};

/* The gap between a place and the nearest landform so far, or a disc in front of the lookout that
 * is kept clear for the view. Landforms whose centres are below `lowest` do not count. */
static float clearance(const hc_dig_layout *plan, hc_vec3 place, float lowest) {
    const hc_vec3 from_view = hc_v3_add(hc_v3_sub(place, lookout.centre), hc_v3(0, 0, VIEW_AHEAD));
    float room = plan->has_lookout ? hc_dig_run(from_view) - VIEW_RADIUS : HC_DIG_WIDTH;
    for (int i = plan->forms[0].kind == HC_DIG_BASE; i < plan->count; i++) {
        const hc_dig_landform *form = &plan->forms[i];
        const float gap = hc_dig_run(hc_v3_sub(place, form->centre)) - form->radius;
        room = form->centre.y < lowest ? room : hc_minf(room, gap);
    }
    return room;
}

/* Adds a landform by best-candidate sampling: of a few random places, the one farthest from the
 * rest. The square root makes them uniform over the disc. An arch is judged at both its feet,
 * and turned so that the lookout sees through it; an isle may float over anything low. */
static hc_dig_landform *add_form(hc_dig_layout *plan, hc_dig_landform_kind kind,
                                 const hc_dig_proportions *size) {
    hc_random *random = &plan->random;
    const float stride = kind == HC_DIG_ARCH ? hc_dig_arch_stride : 0;
    const float lowest = kind == HC_DIG_ISLE ? hc_dig_isle_floor : 0;
    hc_dig_landform form = {.kind = kind, .roughness = size->roughness};
    float most_room = -HC_DIG_WIDTH;
    for (int i = 0; i < SITE_TRIES; i++) {
        const hc_vec3 way = hc_dig_heading(hc_random_range(random, 0, HC_TAU_F), 0);
        const hc_vec3 place = hc_v3_add_scaled(
            plan->middle, way, size->spread * plan->spread * sqrtf(hc_random_range(random, 0, 1)));
        const hc_vec3 along = hc_dig_heading(hc_dig_pick(random, arch_yaw), 0);
        const float room =
            hc_minf(clearance(plan, hc_v3_add_scaled(place, along, stride), lowest),
                    clearance(plan, hc_v3_add_scaled(place, along, -stride), lowest));
        if (room > most_room) {
            most_room = room;
            form.centre = place;
            form.along = along;
        }
    }
    form.centre.y = hc_dig_pick(random, size->height);
    form.radius = hc_dig_pick(random, size->radius) * (kind == HC_DIG_MESA ? plan->girth : 1);
    plan->forms[plan->count] = form;
    return &plan->forms[plan->count++];
}

/* All that stands on the base, or floats over it. */
static void add_crags(hc_dig_layout *plan, const hc_dig_recipe *recipe) {
    hc_random *random = &plan->random;
    const int first_mesa = plan->count;
    for (int i = 0; i < recipe->mesas; i++) {
        add_form(plan, HC_DIG_MESA, &hc_dig_mesas[i >= 3][i % 2]);
    }
    for (int i = 0; i < recipe->arches; i++) {
        hc_dig_landform *arch = add_form(plan, HC_DIG_ARCH, &hc_dig_arch);
        arch->thickness = hc_dig_pick(random, hc_dig_arch_thickness);
    }
    for (int i = 0; i < recipe->isles; i++) {
        hc_dig_landform *isle = add_form(plan, HC_DIG_ISLE, &hc_dig_isle);
        isle->thickness = isle->radius * hc_dig_isle_depth;
    }
    for (int i = 0; i < recipe->caves && recipe->mesas > 0; i++) {
        /* A tunnel right through a mesa, with its floor near the level of the land outside. */
        const hc_dig_landform *mesa = &plan->forms[first_mesa + i % recipe->mesas];
        hc_dig_landform *cave = &plan->forms[plan->count++];
        *cave = (hc_dig_landform){.kind = HC_DIG_CAVE, .centre = mesa->centre};
        cave->radius = mesa->radius + hc_dig_cave.overrun;
        cave->roughness = hc_dig_cave.roughness;
        cave->thickness = hc_minf(mesa->radius * hc_dig_cave.bore, hc_dig_cave.widest);
        cave->centre.y = BASE_HEIGHT + cave->thickness * hc_dig_pick(random, hc_dig_cave_rise);
        cave->along = hc_dig_heading(hc_dig_pick(random, hc_dig_cave_yaw), 0);
    }
    for (int i = 0; i < plan->count; i++) {
        plan->forms[i].roughness *= recipe->ruggedness;
    }
}

static void plan_island(hc_dig_layout *plan, const hc_dig_recipe *recipe, uint64_t seed) {
    *plan = (hc_dig_layout){.seed = seed,
                            .random = {hc_hash1(seed, 0)},
                            .middle = hc_dig_middle(0),
                            .spread = 1,
                            .girth = 1,
                            .has_lookout = true,
                            .trees = recipe->trees,
                            .forms = {base, lagoon},
                            .count = 2};
    plan->forms[1].centre.x += hc_random_range(&plan->random, -lagoon_stray, lagoon_stray);
    add_crags(plan, recipe);
    plan->forms[plan->count++] = lookout;
}

/* A share of a setting, rounded up or down by chance, and no more than the setting's limit. */
static int32_t share_of(hc_random *random, int32_t count, float share, int32_t most) {
    return hc_mini((int32_t)((float)count * share + hc_random_range(random, 0, 0.99f)), most);
}

/* A smaller island strays farther from its tile's middle, which hides the grid. */
static void plan_other_island(hc_dig_layout *plan, hc_dig_recipe recipe, uint64_t seed) {
    const struct hc_dig_island_kind *kind =
        &hc_dig_island_kinds[seed % HC_COUNT(hc_dig_island_kinds)];
    *plan = (hc_dig_layout){.seed = seed,
                            .random = {hc_hash1(seed, 0)},
                            .spread = kind->spread,
                            .girth = kind->girth,
                            .trees = hc_minf(recipe.trees * kind->trees, 1)};
    hc_random *random = &plan->random;
    const hc_vec3 way = hc_dig_heading(hc_random_range(random, 0, HC_TAU_F), 0);
    plan->middle = hc_v3_add_scaled(hc_dig_middle(0), way, kind->stray);
    if (kind->radius[1] > 0) {
        hc_dig_landform *form = &plan->forms[plan->count++];
        *form = base;
        form->centre = hc_dig_raised(plan->middle, kind->height);
        form->radius = hc_dig_pick(random, kind->radius);
    }
    if (kind->lagoon > 0) {
        hc_dig_landform *form = &plan->forms[plan->count++];
        *form = lagoon;
        form->centre =
            hc_dig_raised(hc_v3_add_scaled(plan->middle, way, -lagoon_stray / 2), lagoon.centre.y);
        form->radius = kind->lagoon;
    }
    recipe.mesas = share_of(random, recipe.mesas, kind->mesas, HC_DIG_MOST_MESAS);
    recipe.arches = share_of(random, recipe.arches, kind->arches, HC_DIG_MOST_ARCHES);
    recipe.caves = share_of(random, recipe.caves, kind->caves, HC_DIG_MOST_CAVES);
    recipe.isles = share_of(random, recipe.isles, kind->isles, HC_DIG_MOST_ISLES);
    if (plan->count + recipe.mesas == 0) { /* no tile is without a place to stand */
        recipe.mesas = 1;
    }
    add_crags(plan, &recipe);
}

void hc_dig_lay_out_tile(hc_dig_layout *plan, const hc_dig_recipe *recipe, uint64_t seed,
                         hc_dig_key key) {
    if (key.x == 0 && key.z == 0) {
        plan_island(plan, recipe, seed);
    } else {
        plan_other_island(plan, *recipe, hc_hash3(seed, key.x, key.z, 0));
    }
    for (int i = 0; i < plan->count; i++) {
        plan->forms[i].in_deep_sea = true;
    }
}

/* A breadth-first flood fill empties the rock joined to a sample, and is undone if there is much.
 * A solid sample is never on the field's faces, so it has all six neighbours. */
static void remove_if_small(int8_t *start) {
    static const ptrdiff_t steps[] = {
        1, -1, HC_DIG_Y_STRIDE, -HC_DIG_Y_STRIDE, HC_DIG_Z_STRIDE, -HC_DIG_Z_STRIDE};
    struct {
        int8_t *sample;
        int8_t value;
    } found[LARGEST_SPECK + HC_COUNT(steps)] = {{.sample = start, .value = *start}};
    size_t count = 1;
    *start = -HC_DIG_STEPS_PER_CELL;
    for (size_t next = 0; next < count && count <= LARGEST_SPECK; next++) {
        for (size_t i = 0; i < HC_COUNT(steps); i++) {
            int8_t *neighbour = found[next].sample + steps[i];
            if (*neighbour > 0) {
                found[count].sample = neighbour;
                found[count++].value = *neighbour;
                *neighbour = -HC_DIG_STEPS_PER_CELL;
            }
        }
    }
    for (size_t i = 0; count > LARGEST_SPECK && i < count; i++) {
        *found[i].sample = found[i].value;
    }
}

/* Every speck has a first sample, with air before it along all three axes. Eight are tried at once.
 * The last slice is air, so nothing is missed there. */
void hc_dig_remove_specks(hc_dig_field *field, int32_t first_z, int32_t end_z) {
    const int8_t *end = field->samples + hc_dig_index(0, 0, end_z);
    for (int8_t *run = field->samples + hc_dig_index(0, 0, hc_maxi(first_z, 1)); run < end;
         run += 8) {
        if (!hc_volume_solid_bits(run)) {
            continue;
        }
        const uint64_t firsts = hc_volume_solid_bits(run) & ~hc_volume_solid_bits(run - 1) &
                                ~hc_volume_solid_bits(run - HC_DIG_Y_STRIDE) &
                                ~hc_volume_solid_bits(run - HC_DIG_Z_STRIDE);
        for (int8_t *at = run; firsts && at < run + 8; at++) {
            if (at[0] > 0 && at[-1] <= 0 && at[-HC_DIG_Y_STRIDE] <= 0 &&
                at[-HC_DIG_Z_STRIDE] <= 0) {
                remove_if_small(at);
            }
        }
    }
}

hc_dig_recipe hc_dig_recipe_of(const hc_dig_settings *settings) {
    return (hc_dig_recipe){.ruggedness = settings->ruggedness,
                           .trees = settings->trees,
                           .water_level = settings->water_level,
                           .mesas = settings->mesas,
                           .arches = settings->arches,
                           .caves = settings->caves,
                           .isles = settings->isles};
}

size_t hc_dig_layout_add(const hc_dig_layout *plan, int form, const hc_dig_canvas *canvas,
                         int32_t first_z, int32_t last_z, hc_simd simd) {
    return HC_LANES_PICK(hc_dig_landform_add, simd)(canvas, &plan->forms[form], first_z, last_z,
                                                    hc_hash1(plan->seed, 1 + form), simd);
}

hc_vec3 hc_dig_island_start(const hc_dig_field *field) {
    const hc_vec3 over = hc_v3(lookout.centre.x, HC_DIG_HEIGHT - 1, lookout.centre.z - START_AHEAD);
    return hc_dig_body_confine(hc_dig_raised(hc_dig_ground_below(field, over), HC_DIG_EYE_HEIGHT));
}

hc_vec3 hc_dig_island_make(hc_dig_field *field, const hc_dig_settings *settings, uint64_t seed,
                           hc_simd simd) {
    const hc_dig_recipe recipe = hc_dig_recipe_of(settings);
    const hc_dig_canvas canvas = {field->samples, HC_DIG_Y_STRIDE, HC_DIG_Z_STRIDE, 1};
    const hc_grid_box whole = hc_dig_whole_box();
    hc_dig_layout plan;
    plan_island(&plan, &recipe, seed);
    memset(field->samples, HC_DIG_AIR, sizeof field->samples);
    for (int i = 0; i < plan.count; i++) {
        hc_dig_layout_add(&plan, i, &canvas, 0, HC_DIG_WIDTH, simd);
    }
    hc_dig_remove_specks(field, 0, HC_DIG_WIDTH);
    hc_dig_field_log_edit(field, &whole);
    const hc_vec3 eye = hc_dig_island_start(field);
    hc_dig_body_make_room(field, eye);
    return eye;
}
