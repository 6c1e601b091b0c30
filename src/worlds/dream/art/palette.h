/* The dream's colours that are not settings. The birds' own are in species.c. */
#ifndef HC_WORLDS_DREAM_ART_PALETTE_H
#define HC_WORLDS_DREAM_ART_PALETTE_H

#include "scenery/birds.h"

#define HC_DREAM_SAND 0xFFF0D8A8u     /* mixed with the bank's colour, for beaches */
#define HC_DREAM_SHALLOWS 0xFF60FFF0u /* mixed with the ocean's colour, for shallow water */
#define HC_DREAM_BARK 0xFF6B4A48u
#define HC_DREAM_LETTER_FACE 0xFFFFFAF0u
#define HC_DREAM_LETTER_EDGE 0xFFE8A8C8u

/* Shadows go towards this colour: the bird's and a tree's by these parts of the way. */
#define HC_DREAM_SHADE 0xFF102070u
#define HC_DREAM_BIRD_SHADE 0.55f
#define HC_DREAM_TREE_SHADE 0.36f

/* By moonlight the land's colours go this part of the way to these multiples of their grey. */
static const hc_rgb HC_DREAM_SILVER = {0.8f, 0.95f, 1.3f};
#define HC_DREAM_SILVER_PART 0.42f

/* The ways to the terrain's fill light and to the glow round the sun, whose x follows the sun. */
static const hc_vec3 HC_DREAM_FILL_WAY = {0.55f, 0.1f, -1.0f}, HC_DREAM_GLOW_WAY = {0, 0.15f, 0.8f};
static const hc_rgb HC_DREAM_CAMERA_LIGHT = {0.45f, 0.45f, 0.33f};

/* What the crest of a swell adds to the terrain, of 255. It is mostly a change of hue, because a
 * change of brightness on every beat would be a flash. */
static const hc_rgb HC_DREAM_SWELL_COLOR = {50.0f, 22.0f, -6.0f};

static const hc_plumage HC_DREAM_GULL = {
    .span = 15.0f, .body = 0xFFFFFFFFu, .wing = 0xFFF4F0F4u, .tip = 0xFF4A4460u};

#endif
