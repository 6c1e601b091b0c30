/* Draws the trees, lit as the terrain is, and the tufts and flowers in the grass near the eye. */
#ifndef HC_WORLDS_DIG_RENDER_PLANTS_H
#define HC_WORLDS_DIG_RENDER_PLANTS_H

#include "scenery/outdoors.h"
#include "scenery/trees.h"
#include "worlds/dig/render/terrain.h"

/* The faces of a chunk's finest mesh on which tufts grow. */
typedef struct hc_dig_meadow {
    uint32_t *faces;
    size_t count, capacity;
} hc_dig_meadow;

/* The plants of one terrain. Start it zeroed. */
typedef struct hc_dig_grove {
    hc_builder trees[HC_DIG_MAX_TREES][2]; /* fine and coarse */
    hc_dig_meadow meadows[HC_DIG_CHUNKS];
} hc_dig_grove;

/* What all groves share. Start it zeroed. */
typedef struct hc_dig_plants {
    hc_trees *models;
    hc_builder tufts;
} hc_dig_plants;

/* Trees to draw. */
typedef struct hc_dig_wood {
    const hc_dig_grove *grove;
    const hc_dig_forest *forest;
    hc_vec3 corner;   /* where it is drawn. The eye and the frustum are measured from here */
    float fine_range; /* farther trees are coarse, however large the picture */
    float sight;      /* the haze hides all that is farther */
    float lowest;     /* those whose feet are under this are left out */
} hc_dig_wood;

bool hc_dig_plants_init(hc_dig_plants *plants, hc_error *error);
void hc_dig_plants_release(hc_dig_plants *plants);
void hc_dig_grove_release(hc_dig_grove *grove);

/* Frees all but the coarse trees. */
void hc_dig_grove_thin(hc_dig_grove *grove);

/* After the terrain's update. `all` is for when it has been restyled. */
bool hc_dig_grove_update(hc_dig_grove *grove, const hc_dig_plants *plants,
                         const hc_dig_forest *forest, const hc_dig_settings *settings,
                         const hc_dig_terrain *terrain, bool all, hc_error *error);

/* They make way for `eye`. */
void hc_dig_trees_draw(const hc_dig_wood *wood, const hc_dig_sim *sim, const hc_outdoors_pass *pass,
                       hc_vec3 eye);

/* Adds tufts on the chunks that a terrain last selected. */
void hc_dig_tufts_add(hc_dig_plants *plants, const hc_dig_grove *grove,
                      const hc_dig_terrain *terrain, const hc_view *view,
                      const hc_dig_lod_ranges *ranges, const hc_dig_sim *sim);

/* Once a frame: draws those that have been added. */
bool hc_dig_tufts_draw(hc_dig_plants *plants, hc_renderer *renderer, hc_error *error);

#endif
