#include "worlds/dig/settings.h"

#include "scenery/sky.h"

#define AT(field) offsetof(hc_dig_settings, field)

static const char *const modes[] = {"free", "race", NULL};
static const char *const lands[] = {"island", "endless", NULL};

const hc_setting hc_dig_setting_rows[] = {
    {"mode", HC_SETTING_CHOICE, AT(mode), "free", "Free play, or a race against time.",
     .choices = modes, .group = "Game"},
    {"race-time", HC_SETTING_NUMBER, AT(race_time), "24",
     "Seconds for a race's first sphere; later ones get less, down to a third.", .min = 3,
     .max = 120},
    {"save", HC_SETTING_PATH, AT(save), "",
     "The file that keeps your land and best score. It is opened if it exists.",
     .flags = HC_SETTING_SAVE},
    {"autopilot-after", HC_SETTING_NUMBER, AT(autopilot_after), "30",
     "Seconds without input before the autopilot plays again; 0 is never.", .min = 0, .max = 600},
    {"brush", HC_SETTING_NUMBER, AT(brush), "5",
     "The brush's radius, in cells; the wheel changes it too.", .min = HC_DIG_MIN_BRUSH,
     .max = HC_DIG_MAX_BRUSH},
    {"look-speed", HC_SETTING_NUMBER, AT(look_speed), "1",
     "How fast the mouse and the right stick turn the view.", .min = 0.2, .max = 5,
     .flags = HC_SETTING_LOGARITHMIC},
    {"invert-look", HC_SETTING_TOGGLE, AT(invert_look), "off", "Push forward to look down.",
     .flags = 0},

    {"land", HC_SETTING_CHOICE, AT(land), "island", "One island, or islands without end.",
     .choices = lands, .group = "Land", .flags = HC_SETTING_RESTARTS},
    {"ruggedness", HC_SETTING_NUMBER, AT(ruggedness), "1",
     "The strength of the noise that shapes new land.", .min = 0, .max = HC_DIG_MOST_RUGGED,
     .flags = HC_SETTING_RESTARTS},
    {"mesas", HC_SETTING_WHOLE, AT(mesas), "4", "Flat-topped crags on new land.", .min = 0,
     .max = HC_DIG_MOST_MESAS, .flags = HC_SETTING_RESTARTS},
    {"arches", HC_SETTING_WHOLE, AT(arches), "2", "Arches on new land.", .min = 0,
     .max = HC_DIG_MOST_ARCHES, .flags = HC_SETTING_RESTARTS},
    {"caves", HC_SETTING_WHOLE, AT(caves), "3", "Caves through the mesas of new land.", .min = 0,
     .max = HC_DIG_MOST_CAVES, .flags = HC_SETTING_RESTARTS},
    {"isles", HC_SETTING_WHOLE, AT(isles), "6", "Islands that float over new land.", .min = 0,
     .max = HC_DIG_MOST_ISLES, .flags = HC_SETTING_RESTARTS},
    {"trees", HC_SETTING_NUMBER, AT(trees), "0.4", "How thickly new land is wooded.", .min = 0,
     .max = 1, .flags = HC_SETTING_RESTARTS},
    {"water-level", HC_SETTING_NUMBER, AT(water_level), "15", "The height of the sea, in cells.",
     .min = 9, .max = 40},

    {"sky", HC_SETTING_CHOICE, AT(sky), "blue", "The sky, and the light that it gives.",
     .choices = hc_sky_names, .group = "Looks"},
    {"sun-height", HC_SETTING_NUMBER, AT(sun_height), "31",
     "How high the sun or moon stands, in degrees.", .min = 12, .max = 50},
    {"grass", HC_SETTING_COLOR, AT(grass), "#7DB446", "Ground that is level enough.", .flags = 0},
    {"dirt", HC_SETTING_COLOR, AT(dirt), "#DB9468", "Steep ground and overhangs.", .flags = 0},
    {"sand", HC_SETTING_COLOR, AT(sand), "#F6DAA0",
     "The shore, the sea bed and the pale bands in cliffs.", .flags = 0},
    {"leaves", HC_SETTING_COLOR, AT(leaves), "#5CA84C", "The trees.", .flags = 0},
    {"water", HC_SETTING_COLOR, AT(water), "#1673A6", "Deep water.", .flags = 0},
    {"field-of-view", HC_SETTING_NUMBER, AT(field_of_view), "64",
     "From the picture's top to its bottom, in degrees.", .min = 35, .max = 100},
    {"detail", HC_SETTING_NUMBER, AT(detail), "60",
     "How far off the mesh starts to coarsen, in cells; nearer under 1080 lines.", .min = 15,
     .max = 300, .flags = HC_SETTING_LOGARITHMIC},
    {"hud", HC_SETTING_TOGGLE, AT(hud), "on",
     "Show the score, the captions, the pointer and the crosshair.", .flags = 0},
};
