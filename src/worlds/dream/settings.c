#include "worlds/dream/settings.h"

#include "runtime/config/settings.h"
#include "scenery/sky.h"
#include "worlds/dream/art/species.h"

/* Each row is a name, its field, its default and its help. */
#define FIELD(kind, field) .type = HC_SETTING_##kind, .offset = offsetof(hc_dream_settings, field)

static const char *const CAMERAS[] = {"behind", "left", "front", "right", NULL};
static const char *const SWITCH[] = {"auto", "on", "off", NULL};

const hc_setting hc_dream_setting_rows[] = {
    {"drift", FIELD(CHOICE, relief.drift), "auto",
     "Fly from one kind of land into another; auto does so unless a land or its colours are asked "
     "for.",
     .choices = SWITCH, .group = "Land"},
    {"jaggedness", FIELD(WHOLE, relief.jaggedness), "6",
     "Octaves of noise: 1 is smooth, and more are craggier.", .min = 1, .max = 16,
     .displaces = "drift"},
    {"peaks", FIELD(NUMBER, relief.peaks), "2.7", "How close together the mountains stand.",
     .min = 1, .max = 10, .displaces = "drift"},
    {"exaggeration", FIELD(NUMBER, relief.exaggeration), "62",
     "The height of the land, in tens of units.", .min = 0, .max = 70, .displaces = "drift"},
    {"valleys", FIELD(NUMBER, relief.valleys), "1.4",
     "The power that heights are raised to: more gives wide plains and sharp peaks.", .min = 0,
     .max = 5, .displaces = "drift"},
    {"water-level", FIELD(NUMBER, relief.water_level), "6", "The height of the water, in units.",
     .min = -200, .max = 200, .displaces = "drift"},
    {"terraces", FIELD(WHOLE, relief.terraces), "0",
     "Steps from the plain to the highest peak; 0 leaves the slopes smooth.", .min = 0, .max = 20,
     .displaces = "drift"},

    {"ocean-color", FIELD(COLOR, colors.ocean), "#0C88C0", "The colour of the deep.",
     .group = "Colours", .displaces = "drift"},
    {"bank-color", FIELD(COLOR, colors.bank), "#3CBC88", "The colour of the land by the water.",
     .displaces = "drift"},
    {"middle-color", FIELD(COLOR, colors.middle), "#8468E0", "The colour of the slopes.",
     .displaces = "drift"},
    {"peak-color", FIELD(COLOR, colors.peak), "#FFF4F8", "The colour of the summits.",
     .displaces = "drift"},
    {"peak-color-height", FIELD(NUMBER, colors.middle_height), "0.45",
     "How far up the middle colour starts to give way to the peak's.", .min = 0.1, .max = 1,
     .displaces = "drift"},
    {"texturing", FIELD(NUMBER, texturing), "0.4",
     "How much each facet is darkened (below 0) or lightened at random.", .min = -1, .max = 1},

    {"bird", FIELD(PATH, bird), "stork", "The bird, or a model file to fly in its place.",
     .choices = hc_dream_species_names, .group = "Flight"},
    {"velocity", FIELD(NUMBER, velocity), "2", "The bird's speed, in units a tick.", .min = 0,
     .max = 5},
    {"camera", FIELD(CHOICE, camera), "behind", "Where the bird is seen from.", .choices = CAMERAS},
    {"autopilot", FIELD(TOGGLE, autopilot), "on", "The bird steers itself when nobody does."},
    {"skim", FIELD(TOGGLE, skim), "on", "The bird may come right down to open water."},

    {"hours", FIELD(CHOICE, hours), "auto",
     "The light drifts through the day; auto follows drift, unless a sky or a sun is asked for.",
     .choices = SWITCH, .group = "Sky"},
    {"sky", FIELD(CHOICE, sky), "dusk", "The sky, and the light that it gives.",
     .choices = hc_sky_names, .displaces = "hours"},
    {"sun-angle", FIELD(NUMBER, sun_angle), "10",
     "The time of day, in degrees: the sun rises at 0 and sets at 180.", .min = 0, .max = 360,
     .displaces = "hours"},
    {"sun-moves", FIELD(TOGGLE, sun_moves), "off", "The sun rises and sets, from its angle on.",
     .displaces = "hours"},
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
    {"tree-color", FIELD(COLOR, colors.tree), "#2E8F7A", "The colour of the conifers.",
     .displaces = "drift"},
    {"blossom-color", FIELD(COLOR, colors.blossom), "#FF9CB8", "The colour of the broad trees.",
     .displaces = "drift"},
    {"flocks", FIELD(TOGGLE, flocks), "on", "Small birds that keep you company."},
    {"words", FIELD(TOGGLE, words), "off", "Words that float over the land."},
    {"word-list", FIELD(TEXT, word_list), "breathe, drift, be still, let go, rest, wonder, here",
     "The words, with commas between them."},
};

/* Whether all that the switch of that name would override is at its default. */
static bool unchosen(const hc_dream_settings *settings, const char *name) {
    for (int i = 0; i < HC_DREAM_SETTING_COUNT; i++) {
        const hc_setting *row = &hc_dream_setting_rows[i];
        char value[HC_TEXT_BYTES];
        if (row->displaces && strcmp(row->displaces, name) == 0) {
            hc_setting_print(row, settings, value);
            if (strcmp(value, row->initial) != 0) {
                return false;
            }
        }
    }
    return true;
}

bool hc_dream_lands_drift(const hc_dream_settings *settings) {
    return settings->relief.drift == HC_DREAM_ON ||
           (settings->relief.drift == HC_DREAM_AUTO && unchosen(settings, "drift"));
}

bool hc_dream_hours_pass(const hc_dream_settings *settings) {
    return settings->hours == HC_DREAM_ON ||
           (settings->hours == HC_DREAM_AUTO && hc_dream_lands_drift(settings) &&
            unchosen(settings, "hours"));
}
