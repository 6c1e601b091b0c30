/* Words as solid letters, extruded from the dots of the bitmap font. The struct owns its meshes. */
#ifndef HC_WORLDS_DREAM_ART_WORDS_H
#define HC_WORLDS_DREAM_ART_WORDS_H

#include "geometry/builder.h"
#include "halcyon/world.h"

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

#endif
