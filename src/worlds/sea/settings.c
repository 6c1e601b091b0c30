#include "worlds/sea/settings.h"

#include "scenery/sky.h"

const char *const hc_sea_coasts[] = {"barbados", "taiwan", "new-zealand", "japan-korea", NULL};

static const char *const COURSES[] = {"off", "on", "never", NULL};

#define ROW(label, kind, field, value, text)                                                       \
    .name = (label), .type = HC_SETTING_##kind, .offset = offsetof(hc_sea_settings, field),        \
    .initial = (value), .help = (text)
#define RESTARTS .flags = HC_SETTING_RESTARTS

const hc_setting hc_sea_setting_rows[] = {
    {ROW("mask", PATH, mask, "barbados", "A coast, or a picture in which light is land."),
     .choices = hc_sea_coasts, .group = "Coast", RESTARTS},
    {ROW("invert", TOGGLE, invert, "off", "Take the mask's dark parts as land."), RESTARTS},
    {ROW("heightmap", PATH, heightmap, "",
         "A picture, .hgt or .r16 file of heights to start from; if none, noise."),
     RESTARTS},
    {ROW("land-height", NUMBER, land_height, "115", "The most that peaks can rise, in metres."),
     .min = 5, .max = 200, RESTARTS},
    {ROW("sea-depth", NUMBER, sea_depth, "30", "The open sea's usual depth, in metres."), .min = 5,
     .max = 100, RESTARTS},
    {ROW("margin", NUMBER, margin, "90",
         "How far the coast slopes on each side of the shore, in metres."),
     .min = 30, .max = 250, RESTARTS},
    {ROW("sharpness", NUMBER, sharpness, "0.4",
         "How sharply the coast's slopes may bend; less wears them smoother."),
     .min = 0.1, .max = 4, .flags = HC_SETTING_RESTARTS | HC_SETTING_LOGARITHMIC},

    {ROW("opening", TOGGLE, opening, "on", "Begin by watching the land rise."), .group = "Swimmer",
     RESTARTS},
    {ROW("top-down", TOGGLE, top_down, "off", "Look down on the whole coast.")},
    {ROW("autopilot", TOGGLE, autopilot, "on", "Swim on when the controls are left alone.")},
    {ROW("mass", NUMBER, mass, "67", "The swimmer's mass, in kilograms; 70 would not float."),
     .min = 60, .max = 69.5},
    {ROW("breath", NUMBER, breath, "60", "How long a breath lasts, in seconds."), .min = 10,
     .max = 300},
    {ROW("walking", TOGGLE, walking, "on", "Wade out and walk on the land."), RESTARTS},
    {ROW("beach-visits", TOGGLE, beach_visits, "on", "The autopilot goes ashore now and then.")},

    {ROW("course", CHOICE, course, "off",
         "Buoys to race round. E lays or removes them, unless this is never."),
     .choices = COURSES, .group = "Exercise"},
    {ROW("course-length", NUMBER, course_length, "200",
         "The course's length in metres, to the nearest 25."),
     .min = 50, .max = 1000},

    {ROW("sky", CHOICE, sky, "blue", "The sky's colours."), .choices = hc_sky_names,
     .group = "Sea and sky"},
    {ROW("sun-angle", NUMBER, sun_angle, "42",
         "The time of day, in degrees: the sun rises at 0 and sets at 180."),
     .min = 0, .max = 360},
    {ROW("sun-bearing", NUMBER, sun_bearing, "100",
         "Where the sun rises, in degrees east of north."),
     .min = 0, .max = 360},
    {ROW("shallow-color", COLOR, shallow_color, "#2CD8CC", "The water over the shelf.")},
    {ROW("deep-color", COLOR, deep_color, "#0A5CA8", "The water over the deeps.")},
    {ROW("waves", NUMBER, waves, "1", "How rough the water is."), .min = 0.1, .max = 2},
    {ROW("visibility", NUMBER, visibility, "56", "How far one sees under water, in metres."),
     .min = 15, .max = 70},

    {ROW("kelp", NUMBER, kelp, "0.35", "How much of the shelf is kelp forest."), .min = 0, .max = 1,
     .group = "Life"},
    {ROW("coral", NUMBER, coral, "0.8", "How thickly coral grows."), .min = 0, .max = 1},
    {ROW("fish", TOGGLE, fish, "on", "Shoals of fish, the turtle and the mantas.")},
    {ROW("palms", TOGGLE, palms, "on", "Palms along the beaches, or else conifers on the hills."),
     RESTARTS}};
