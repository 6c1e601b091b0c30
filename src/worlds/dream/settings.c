#include "worlds/dream/settings.h"

#include "scenery/sky.h"
#include "worlds/dream/art/species.h"

/* Each row is a name, its field, its default and its help. */
#define FIELD(kind, field) .type = HC_SETTING_##kind, .offset = offsetof(hc_dream_settings, field)

static const char *const CAMERAS[] = {"behind", "left", "front", "right", NULL};

const hc_setting hc_dream_setting_rows[] = {
    {"jaggedness", FIELD(WHOLE, relief.jaggedness), "6",
     "Octaves of noise: 1 is smooth, and more are craggier.", .min = 1, .max = 16, .group = "Land"},
    {"peaks", FIELD(NUMBER, relief.peaks), "2.7", "How close together the mountains stand.",
     .min = 1, .max = 10},
    {"exaggeration", FIELD(NUMBER, relief.exaggeration), "62",
     "The height of the land, in tens of units.", .min = 0, .max = 70},
    {"valleys", FIELD(NUMBER, relief.valleys), "1.4",
     "The power that heights are raised to: more gives wide plains and sharp peaks.", .min = 0,
     .max = 5},
    {"water-level", FIELD(NUMBER, relief.water_level), "6", "The height of the water, in units.",
     .min = -200, .max = 200},
    {"terraces", FIELD(WHOLE, relief.terraces), "0",
     "Steps from the plain to the highest peak; 0 leaves the slopes smooth.", .min = 0, .max = 20},

    {"ocean-color", FIELD(COLOR, ocean_color), "#0C88C0", "The colour of the deep.",
     .group = "Colours"},
    {"bank-color", FIELD(COLOR, bank_color), "#3CBC88", "The colour of the land by the water."},
    {"middle-color", FIELD(COLOR, middle_color), "#8468E0", "The colour of the slopes."},
    {"peak-color", FIELD(COLOR, peak_color), "#FFF4F8", "The colour of the summits."},
    {"peak-color-height", FIELD(NUMBER, peak_color_height), "0.45",
     "How far up the middle colour starts to give way to the peak's.", .min = 0.1, .max = 1},
    {"texturing", FIELD(NUMBER, texturing), "0.4",
     "How much each facet is darkened (below 0) or lightened at random.", .min = -1, .max = 1},

    {"bird", FIELD(PATH, bird), "stork", "The bird, or a model file to fly in its place.",
     .choices = hc_dream_species_names, .group = "Flight"},
    {"velocity", FIELD(NUMBER, velocity), "2", "The bird's speed, in units a tick.", .min = 0,
     .max = 5},
    {"camera", FIELD(CHOICE, camera), "behind", "Where the bird is seen from.", .choices = CAMERAS},
    {"autopilot", FIELD(TOGGLE, autopilot), "on", "The bird steers itself when nobody does."},

    {"sky", FIELD(CHOICE, sky), "dusk", "The sky, and the light that it gives.",
     .choices = hc_sky_names, .group = "Sky"},
    {"sun-angle", FIELD(NUMBER, sun_angle), "10",
     "The time of day, in degrees: the sun rises at 0 and sets at 180.", .min = 0, .max = 360},
    {"sun-moves", FIELD(TOGGLE, sun_moves), "off", "The sun rises and sets, from its angle on."},
    {"day-length", FIELD(NUMBER, day_length), "240", "Seconds from one sunrise to the next.",
     .min = 20, .max = 86400, .flags = HC_SETTING_LOGARITHMIC},
    {"distance", FIELD(NUMBER, distance), "7000", "How far one sees, in units; less is faster.",
     .min = 1000, .max = 7500},

    {"water", FIELD(TOGGLE, water), "on", "Fill the land up to the water level.",
     .group = "Scenery"},
    {"clarity", FIELD(NUMBER, clarity), "40", "How deep one sees into the water, in units.",
     .min = 5, .max = 500, .flags = HC_SETTING_LOGARITHMIC},
    {"clouds", FIELD(TOGGLE, clouds), "on", "Clouds to fly through."},
    {"trees", FIELD(TOGGLE, trees), "on", "Woods on the gentle, lower slopes."},
    {"tree-color", FIELD(COLOR, tree_color), "#2E8F7A", "The colour of the conifers."},
    {"blossom-color", FIELD(COLOR, blossom_color), "#FF9CB8", "The colour of the broad trees."},
    {"flocks", FIELD(TOGGLE, flocks), "on", "Small birds that keep you company."},
    {"words", FIELD(TOGGLE, words), "off", "Words that float over the land."},
    {"word-list", FIELD(TEXT, word_list), "breathe, drift, be still, let go, rest, wonder, here",
     "The words, with commas between them."},
};
