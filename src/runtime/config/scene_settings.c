#include "runtime/config/scene_settings.h"

#include <string.h>

#include "audio/mixer.h"
#include "runtime/config/settings.h"
#include "runtime/world.h"

#define FIELD(name) offsetof(hc_scene_settings, name)

static const char *const music_sources[] = {HC_MUSIC_MICROPHONE, NULL};
static const char *const quote_sources[] = {"off", "on", NULL};
static const char *const dither_styles[] = {
    "auto", [HC_DITHER_FINE] = "fine", [HC_DITHER_FLAT] = "flat", NULL};

#define MUSIC_ROW                                                                                  \
    "music", HC_SETTING_PATH, FIELD(music), "",                                                    \
        "Your own sound file or folder, in place of the track.", .choices = music_sources
#define PLAYING_ROW                                                                                \
    "playing", HC_SETTING_TOGGLE, FIELD(playing), "on", "Whether the music plays, or is paused.",  \
        .min = 0
#define VOLUME_ROW                                                                                 \
    "volume", HC_SETTING_NUMBER, FIELD(volume), "0.8", "How loud everything is.", .max = 1
#define EFFECTS_ROW                                                                                \
    "effects-volume", HC_SETTING_NUMBER, FIELD(effects_volume), "1",                               \
        "How loud the world's own sounds are.", .max = 1
#define REACTIVITY_ROW                                                                             \
    "reactivity", HC_SETTING_NUMBER, FIELD(reactivity), "1",                                       \
        "How much the music moves the world; 0 is not at all.", .max = 3
#define PIXEL_ROW                                                                                  \
    "pixel", HC_SETTING_WHOLE, FIELD(look.pixel), "1",                                             \
        "Draws with pixels this many times as large.", .min = 1, .max = 32
// clang-format off
#define PALETTE_ROWS \
    {"palette", HC_SETTING_PATH, FIELD(palette), "off", \
     "Fewer colours: a built-in palette, or a palette file or PNG.", .choices = hc_palette_names}, \
    {"dither", HC_SETTING_TOGGLE, FIELD(dither), "on", \
     "Mixes the palette's colours in a fine pattern.", .min = 0}
#define SCREEN_ROWS \
    {"scanlines", HC_SETTING_TOGGLE, FIELD(look.scanlines), "off", \
     "Dark lines between the rows, as on a tube.", .min = 0}, \
    {"supersample", HC_SETTING_WHOLE, FIELD(look.supersample), "1", \
     "2 smooths edges, by drawing four times the pixels.", .min = 1, .max = 2}, \
    {"stereo", HC_SETTING_CHOICE, FIELD(look.stereo), "off", \
     "A picture for each eye; anaglyph is for red and cyan glasses.", .choices = hc_stereo_names}, \
    {"view", HC_SETTING_CHOICE, FIELD(inspection.view), "off", \
     "Shows what the rasteriser did, in place of the picture.", .choices = hc_view_names, \
     .group = "Inside the renderer"}, \
    {"stats", HC_SETTING_TOGGLE, FIELD(inspection.stats), "off", \
     "Shows the pipeline's counts and the music's spectrum.", .min = 0}, \
    {"stop-after", HC_SETTING_WHOLE, FIELD(inspection.stop_after), "0", \
     "Draws only this many triangles, lines and points; 0 is all.", .max = HC_MOST_STOP_AFTER}
#define PICTURE_ROWS \
    {"look", HC_SETTING_CHOICE, FIELD(named_look), "off", \
     "The picture of an old machine: its lines, colours and screen.", .choices = hc_look_names, \
     .group = "Look"}, \
    {PIXEL_ROW}, \
    PALETTE_ROWS, \
    {"dither-style", HC_SETTING_CHOICE, FIELD(dither_style), "auto", \
     "Fine mixes colours everywhere; flat keeps faces plain.", .choices = dither_styles}, \
    SCREEN_ROWS
// clang-format on

/* A world may choose its own defaults for `track` and `quotes`. */
static const hc_setting rows[] = {
    {"track", HC_SETTING_CHOICE, FIELD(track), "meditation",
     "The built-in music; auto leaves it to the world.", .choices = hc_track_names,
     .group = "Sound"},
    {MUSIC_ROW},
    {"song", HC_SETTING_WHOLE, FIELD(song), "0", "Skips this many of your own songs on, or back.",
     .min = -999, .max = 999},
    {PLAYING_ROW},
    {VOLUME_ROW},
    {EFFECTS_ROW},
    {REACTIVITY_ROW},
    {"quotes", HC_SETTING_PATH, FIELD(quotes), "off",
     "Calm lines over the picture: ours, or those of a text file.", .choices = quote_sources,
     .group = "Words"},
    {"quote", HC_SETTING_WHOLE, FIELD(quote), "0", "Skips this many quotes on, or back.",
     .min = -999, .max = 999},
    {"font", HC_SETTING_PATH, FIELD(font), "",
     "A BDF, PCF, PSF or .hex font for quotes and captions.", .min = 0},
    PICTURE_ROWS,
};

const hc_setting_table hc_scene_setting_table = {rows, HC_COUNT(rows), sizeof(hc_scene_settings)};

/* Another program has the same rows without our tracks and quotes, and the first three only if it
 * asks for music. */
#define OTHER_SOUND_ROWS                                                                           \
    {MUSIC_ROW, .group = "Music"}, {PLAYING_ROW}, {REACTIVITY_ROW},                                \
        {VOLUME_ROW, .group = "Sound"}, {                                                          \
        EFFECTS_ROW                                                                                \
    }

static const hc_setting other_rows[] = {OTHER_SOUND_ROWS, PICTURE_ROWS};

/* The first release had no `look` or `dither-style`, so a program may have its own setting of
 * either name. It then goes without ours. */
static const hc_setting first_rows[] = {
    OTHER_SOUND_ROWS, {PIXEL_ROW, .group = "Look"}, PALETTE_ROWS, SCREEN_ROWS};

enum {
    MUSIC_ROWS = 3
};

static bool has_taken_a_name(const hc_app *app) {
    bool taken = false;
    for (size_t i = 0; i < app->world_count; i++) {
        const hc_setting_table *own = &app->worlds[i]->settings;
        taken |= hc_setting_find(own, "look") || hc_setting_find(own, "dither-style");
    }
    return taken;
}

#define TABLE_FROM(rows, first)                                                                    \
    { (rows) + (first), HC_COUNT(rows) - (first), sizeof(hc_scene_settings) }

const hc_setting_table *hc_scene_settings_of(const hc_app *app) {
    static const hc_setting_table tables[2][2] = {
        {TABLE_FROM(other_rows, MUSIC_ROWS), TABLE_FROM(other_rows, 0)},
        {TABLE_FROM(first_rows, MUSIC_ROWS), TABLE_FROM(first_rows, 0)}};
    if (app->flags & HC_APP_BUILT_IN) {
        return &hc_scene_setting_table;
    }
    return &tables[has_taken_a_name(app)][(app->flags & HC_APP_MUSIC) != 0];
}

const char *hc_scene_palette_name(const hc_scene_settings *settings) {
    const bool own = *settings->palette && strcmp(settings->palette, "off") != 0;
    return own ? settings->palette : hc_named_looks[settings->named_look].palette;
}
