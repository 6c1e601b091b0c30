/* Generates the terrain: an island with a lagoon, mesas, arches, caves and floating isles. */
#ifndef HC_WORLDS_DIG_SIM_ISLAND_H
#define HC_WORLDS_DIG_SIM_ISLAND_H

#include "base/random.h"
#include "worlds/dig/settings.h"
#include "worlds/dig/sim/landform.h"

enum {
    HC_DIG_MAX_FORMS = 48
};

/* The settings that new land depends on. */
typedef struct hc_dig_recipe {
    float ruggedness, trees, water_level;
    int32_t mesas, arches, caves, isles;
} hc_dig_recipe;

/* An island's landforms, in the order that they are added. */
typedef struct hc_dig_layout {
    uint64_t seed;
    hc_random random;
    hc_vec3 middle;
    float spread, girth; /* factors: of how far from the middle they stand, and of a mesa's width */
    bool has_lookout;
    float trees; /* how thickly it is to be wooded */
    hc_dig_landform forms[HC_DIG_MAX_FORMS];
    int count;
} hc_dig_layout;

hc_dig_recipe hc_dig_recipe_of(const hc_dig_settings *settings);

/* Fills the field. Returns a place for the eye, on a crag that looks over the island towards -z. */
hc_vec3 hc_dig_island_make(hc_dig_field *field, const hc_dig_settings *settings, uint64_t seed,
                           hc_simd simd);

/* Plans the island on a tile of endless land. That at (0, 0) is like hc_dig_island_make's. */
void hc_dig_lay_out_tile(hc_dig_layout *plan, const hc_dig_recipe *recipe, uint64_t seed,
                         hc_dig_key key);

/* Adds some slices of one landform, as hc_dig_landform_add does. */
size_t hc_dig_layout_add(const hc_dig_layout *plan, int form, const hc_dig_canvas *canvas,
                         int32_t first_z, int32_t last_z, hc_simd simd);

/* A place for the eye, standing on whatever is where the first island's crag is. */
hc_vec3 hc_dig_island_start(const hc_dig_field *field);

/* Deletes the floating specks of rock that noise leaves, if they begin in the slices from
 * `first_z` to before `end_z`. It logs no edit, so it is for new terrain. */
void hc_dig_remove_specks(hc_dig_field *field, int32_t first_z, int32_t end_z);

#endif
