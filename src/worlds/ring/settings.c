#include "worlds/ring/settings.h"

#define AT(field) offsetof(hc_ring_settings, field)
#define IS_LAND .displaces = "regions"

// clang-format off
/* Name, type, field, default, help, least, greatest. */
const hc_setting hc_ring_setting_rows[] = {
    {"speed", HC_SETTING_NUMBER, AT(speed), "20",
     "The airship's speed, in units a second; the ring is 3840 round.", 0, 300, .group = "Flight"},
    {"camera", HC_SETTING_CHOICE, AT(camera), "auto",
     "Follow from one side, from behind, or from beyond the rim; auto roams among them.",
     .choices = (const char *const[]){"auto", "chase", "behind", "vista", NULL}},

    {"regions", HC_SETTING_CHOICE, AT(terrain.regions), "auto",
     "Pass over forest, desert, ice and sea; auto does unless you choose the land or its colours.",
     .choices = (const char *const[]){"auto", "on", "off", NULL}, .group = "Land"},
    {"height-scale", HC_SETTING_NUMBER, AT(height_scale), "50",
     "The height of the mountains, in units; the ring is 192 wide.", 0, 100, IS_LAND},
    {"breath-rate", HC_SETTING_NUMBER, AT(breath_rate), "0",
     "How fast the land breathes by itself; at 1 a breath takes 3.8 seconds.", .min = 0, .max = 5},
    {"water-level", HC_SETTING_NUMBER, AT(terrain.water_level), "0.25",
     "The height of the lakes, as a part of the height scale.", .min = 0, .max = 0.6, IS_LAND},
    {"forest", HC_SETTING_NUMBER, AT(terrain.forest), "0.6",
     "How thickly the trees grow.", .min = 0, .max = 1, IS_LAND},
    {"birds", HC_SETTING_TOGGLE, AT(birds), "on",
     .help = "Flocks of birds over the living land."},
    {"animals", HC_SETTING_TOGGLE, AT(animals), "on",
     .help = "Herds of deer, and in other regions camels, penguins and whales."},

    {"lighting", HC_SETTING_CHOICE, AT(lighting), "star",
     "Even light, a nearby star that casts shadows, or a sun and moon that rise and set.",
     .choices = (const char *const[]){"even", "star", "cycle", NULL}, .group = "Light"},
    {"day-seconds", HC_SETTING_NUMBER, AT(day_seconds), "120",
     "The length of the cycle's day and night together, in seconds.", 10, 3600,
     .flags = HC_SETTING_LOGARITHMIC},
    {"star-color", HC_SETTING_COLOR, AT(starlight), "#FFCC88",
     .help = "The colour of the star or the sun."},
    {"nebula-color", HC_SETTING_COLOR, AT(nebula), "#1478D2",
     .help = "The colour of the nebula's veils."},
    {"nebula-core-color", HC_SETTING_COLOR, AT(nebula_core), "#F0508C",
     .help = "The colour of the nebula's bright knots."},

    {"water-color", HC_SETTING_COLOR, AT(terrain.water), "#44CCFF",
     "The colour of the lakes.", .group = "Colours", IS_LAND},
    {"beach-color", HC_SETTING_COLOR, AT(terrain.beach), "#D2B482",
     .help = "The colour of the shores.", IS_LAND},
    {"grass-color", HC_SETTING_COLOR, AT(terrain.grass), "#6EA444",
     .help = "The colour of the valleys.", IS_LAND},
    {"cliff-color", HC_SETTING_COLOR, AT(terrain.cliff), "#6E7C9C",
     .help = "The colour of the mountains' sides.", IS_LAND},
    {"snow-color", HC_SETTING_COLOR, AT(terrain.snow), "#F2F2F6",
     .help = "The colour of the peaks.", IS_LAND},
    {"flat-color", HC_SETTING_COLOR, AT(flat), "#96969C",
     .help = "The colour of the lifeless land far off."},
    {"tree-color", HC_SETTING_COLOR, AT(leaves), "#2E7A48",
     .help = "The colour of the trees.", IS_LAND},
};
// clang-format on

/* The defaults of the rows above that are marked IS_LAND. */
static const hc_ring_settings USUAL = {.height_scale = 50,
                                       .terrain = {.water_level = 0.25f,
                                                   .forest = 0.6f,
                                                   .water = 0xFF44CCFF,
                                                   .beach = 0xFFD2B482,
                                                   .grass = 0xFF6EA444,
                                                   .cliff = 0xFF6E7C9C,
                                                   .snow = 0xFFF2F2F6,
                                                   .regions = HC_RING_REGIONS_AUTO},
                                       .leaves = 0xFF2E7A48};

bool hc_ring_has_regions(const hc_ring_settings *settings) {
    const hc_ring_terrain_settings *a = &settings->terrain, *b = &USUAL.terrain;
    return a->regions == HC_RING_REGIONS_ON ||
           (a->regions == b->regions && settings->height_scale == USUAL.height_scale &&
            a->water_level == b->water_level && a->forest == b->forest && a->water == b->water &&
            a->beach == b->beach && a->grass == b->grass && a->cliff == b->cliff &&
            a->snow == b->snow && settings->leaves == USUAL.leaves);
}
