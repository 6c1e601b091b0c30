#include "worlds/dig/sim/island.h"

#include "base/random.h"
#include "worlds/dig/sim/crumbs.h"
#include "worlds/dig/sim/landform.h"
#include "worlds/dig/sim/player.h"

#define MAX_FORMS 48
#define FIRST_MESA 2 /* after the ground and the lagoon */
#define SITE_TRIES 16
#define MIDDLE (HC_DIG_WIDTH / 2.0f)
#define GROUND_HEIGHT 21.0f

static const hc_dig_landform lookout = {HC_DIG_MESA, {92, 43, 172}, .radius = 8, .roughness = 4};

typedef struct layout {
    hc_random random;
    hc_dig_landform forms[MAX_FORMS];
    int count;
} layout;

static float between(layout *plan, float low, float high) {
    return hc_random_range(&plan->random, low, high);
}

/* The gap between a place and the nearest landform so far, or the view from the lookout.
 * Those whose centres are below `lowest` do not count. */
static float elbow_room(const layout *plan, hc_vec3 place, float lowest) {
    float room =
        hc_v3_length(hc_v3(place.x - lookout.centre.x, 0, place.z - lookout.centre.z + 20)) - 36;
    for (int i = 1; i < plan->count; i++) {
        const hc_dig_landform *form = &plan->forms[i];
        const hc_vec3 apart = hc_v3(place.x - form->centre.x, 0, place.z - form->centre.z);
        room = form->centre.y < lowest ? room : hc_minf(room, hc_v3_length(apart) - form->radius);
    }
    return room;
}

/* Adds a landform at the roomiest of a few places within `spread` of the middle. */
static hc_dig_landform *site(layout *plan, hc_dig_landform_kind kind, float spread) {
    hc_dig_landform form = {.kind = kind};
    float most_room = -HC_DIG_WIDTH;
    for (int i = 0; i < SITE_TRIES; i++) {
        const hc_vec3 way = hc_dig_heading(between(plan, 0, HC_TAU_F), 0);
        const hc_vec3 place =
            hc_v3_add_scaled(hc_v3(MIDDLE, 0, MIDDLE), way, spread * sqrtf(between(plan, 0, 1)));
        const hc_vec3 along =
            hc_dig_heading(between(plan, 0.6f, HC_PI_F - 0.6f), 0); /* open to the lookout */
        const float stride = kind == HC_DIG_ARCH ? 22 : 0;
        const float lowest = kind == HC_DIG_ISLE ? 45 : 0;
        const float room =
            hc_minf(elbow_room(plan, hc_v3_add_scaled(place, along, stride), lowest),
                    elbow_room(plan, hc_v3_add_scaled(place, along, -stride), lowest));
        if (room > most_room) {
            most_room = room;
            form.centre = place;
            form.along = along;
        }
    }

    plan->forms[plan->count] = form;
    return &plan->forms[plan->count++];
}

static void plan_mesa(layout *plan, int number) {
    hc_dig_landform *mesa = site(plan, HC_DIG_MESA, 70);
    mesa->centre.y = number % 2 ? between(plan, 33, 44) : between(plan, 48, 64);
    mesa->radius = number < 3 ? between(plan, 13, 18) : between(plan, 8, 11);
    mesa->roughness = 9;
}

static void plan_arch(layout *plan) {
    hc_dig_landform *arch = site(plan, HC_DIG_ARCH, 62);
    arch->centre.y = between(plan, 15, 21);
    arch->radius = between(plan, 19, 26);
    arch->thickness = between(plan, 3.4f, 4.2f);
    arch->roughness = 4.5f;
}

static void plan_isle(layout *plan) {
    hc_dig_landform *isle = site(plan, HC_DIG_ISLE, 74);
    isle->centre.y = between(plan, 64, 84);
    isle->radius = between(plan, 6.5f, 11.5f);
    isle->thickness = isle->radius * 1.5f;
    isle->roughness = 4.5f;
}

static void plan_cave(layout *plan, const hc_dig_landform *mesa) {
    hc_dig_landform cave = {HC_DIG_CAVE, mesa->centre, .radius = mesa->radius + 6, .roughness = 5};
    cave.thickness = hc_minf(mesa->radius * 0.45f, 7.5f);
    cave.centre.y = GROUND_HEIGHT + cave.thickness * between(plan, 0.5f, 0.9f);
    cave.along = hc_dig_heading(between(plan, -1.2f, 1.2f), 0);
    plan->forms[plan->count++] = cave;
}

static void plan_island(layout *plan, const hc_dig_settings *settings) {
    plan->forms[plan->count++] = (hc_dig_landform){
        HC_DIG_BASE, {MIDDLE, GROUND_HEIGHT, MIDDLE}, .radius = MIDDLE, .roughness = 13};
    hc_dig_landform *lagoon = &plan->forms[plan->count++];
    *lagoon =
        (hc_dig_landform){HC_DIG_BASIN, {MIDDLE, 10, MIDDLE + 12}, .radius = 17, .roughness = 7};
    lagoon->centre.x += between(plan, -14, 14);
    for (int i = 0; i < settings->mesas; i++) {
        plan_mesa(plan, i);
    }
    for (int i = 0; i < settings->arches; i++) {
        plan_arch(plan);
    }
    for (int i = 0; i < settings->isles; i++) {
        plan_isle(plan);
    }
    for (int i = 0; i < settings->caves && settings->mesas > 0; i++) {
        plan_cave(plan, &plan->forms[FIRST_MESA + i % settings->mesas]);
    }
    for (int i = 0; i < plan->count; i++) {
        plan->forms[i].roughness *= settings->ruggedness;
    }
    plan->forms[plan->count++] = lookout;
}

hc_vec3 hc_dig_island_make(hc_dig_field *field, const hc_dig_settings *settings, uint64_t seed,
                           hc_simd simd) {
    layout plan = {.random = {hc_hash1(seed, 0)}};
    plan_island(&plan, settings);
    memset(field->samples, HC_DIG_AIR, sizeof field->samples);
    for (int i = 0; i < plan.count; i++) {
        hc_dig_landform_add(field, &plan.forms[i], hc_hash1(seed, 1 + i), simd);
    }
    hc_dig_remove_specks(field);
    const hc_vec3 over = hc_v3(lookout.centre.x, HC_DIG_HEIGHT - 1, lookout.centre.z - 5);
    const hc_vec3 eye = hc_v3_add(hc_dig_ground_below(field, over), hc_v3(0, HC_DIG_EYE_HEIGHT, 0));
    hc_dig_body_make_room(field, hc_dig_body_confine(eye));
    return hc_dig_body_confine(eye);
}
