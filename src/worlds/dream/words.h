/* Words that float over the land, as solid letters made from the font's dots. */
#ifndef HC_WORLDS_DREAM_WORDS_H
#define HC_WORLDS_DREAM_WORDS_H

#include "geometry/builder.h"
#include "runtime/view.h"
#include "worlds/dream/land.h"

enum {
    HC_DREAM_MAX_WORDS = 32,
    HC_DREAM_MAX_LETTERS = 40 /* of each; the rest are left off */
};

/* Start it as zeros. Each mesh is centred, faces +z, and is measured in dots. */
typedef struct hc_dream_words {
    char list[HC_TEXT_BYTES];
    hc_builder meshes[HC_DREAM_MAX_WORDS];
    float widths[HC_DREAM_MAX_WORDS];
    size_t count;
} hc_dream_words;

void hc_dream_words_release(hc_dream_words *words);

/* Makes the meshes for a list with commas between its words, unless it has them already. */
bool hc_dream_words_spell(hc_dream_words *words, const char *list, hc_error *error);

/* Draws those within `distance` of the eye, each turned to face it. */
void hc_dream_words_draw(const hc_dream_words *words, const hc_dream_land *land,
                         hc_dream_origin origin, uint64_t tick, hc_renderer *renderer,
                         const hc_camera_matrices *matrices, float distance);

#endif
