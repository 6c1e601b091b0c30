#include "worlds/chaos/settings.h"

#define AT(field) offsetof(hc_chaos_settings, field)
#define CHOICES(...)                                                                               \
    .choices = (const char *const[]) {                                                             \
        __VA_ARGS__, NULL                                                                          \
    }

// clang-format off
const hc_setting hc_chaos_setting_rows[] = {
    {"tour", HC_SETTING_CHOICE, AT(tour), "auto",
     "Tour the built-in figures; auto does so unless a figure is asked for.",
     CHOICES("auto", "on", "off"), .group = "Tour"},
    {"tour-seconds", HC_SETTING_NUMBER, AT(tour_seconds), "20",
     "How long the tour stays with each figure, in seconds.", 5, 600,
     .flags = HC_SETTING_LOGARITHMIC, .displaces = "show-game"},
    {"show-game", HC_SETTING_CHOICE, AT(show_game), "auto",
     "Play the game a hop at a time until the figure appears; auto does so now and then on the tour.",
     CHOICES("auto", "on", "off")},

    {"shape", HC_SETTING_CHOICE, AT(game.shape), "polygon",
     "Play on a flat polygon or in a Platonic solid.",
     CHOICES("polygon", "tetrahedron", "cube", "octahedron", "dodecahedron", "icosahedron"),
     .group = "Figure", .displaces = "tour"},
    {"vertices", HC_SETTING_WHOLE, AT(game.vertices), "9",
     "The polygon's number of vertices.", .min = 3, .max = 12, .displaces = "tour"},
    {"ratio", HC_SETTING_NUMBER, AT(game.ratio), "0.5",
     "The part of the way to the chosen vertex that each move goes.", .min = 0.01, .max = 0.99,
     .displaces = "tour"},
    {"rule", HC_SETTING_CHOICE, AT(game.rule), "classic",
     "The move: classic is p + ratio (v - p), and inverted is ratio (v - p).",
     CHOICES("classic", "inverted"), .displaces = "tour"},
    {"restriction", HC_SETTING_CHOICE, AT(game.restriction), "none",
     "Which vertex may not be chosen next.",
     CHOICES("none", "not-previous", "not-k-away", "no-neighbour-after-repeat"),
     .displaces = "tour"},
    {"places", HC_SETTING_WHOLE, AT(game.places), "2",
     "The k of not-k-away, in places clockwise from the previous vertex.", .min = 1, .max = 11},
    {"centre", HC_SETTING_TOGGLE, AT(game.centre), "off",
     .help = "Count the centre as one more vertex.", .displaces = "tour"},
    {"twist", HC_SETTING_NUMBER, AT(game.twist), "0",
     "How far each move also turns the point, in degrees.", .min = -180, .max = 180,
     .displaces = "tour"},

    {"layout", HC_SETTING_CHOICE, AT(layout), "auto",
     "One figure, a wall of them, or an endless zoom through nested ones (tunnel) or into one (dive).",
     CHOICES("auto", "single", "tiles", "tunnel", "dive"), .group = "Picture"},
    {"side", HC_SETTING_NUMBER, AT(side), "400",
     "The length of a side; at 400 the figure fills the screen.", .min = 100, .max = 600},
    {"points", HC_SETTING_WHOLE, AT(points), "450000",
     "How many points are drawn; a small picture makes do with fewer.", 1, 5000000, .flags = HC_SETTING_LOGARITHMIC},
    {"dot-size", HC_SETTING_WHOLE, AT(dot_size), "1",
     "A point's width in pixels, for each 720 lines of the picture.", .min = 1, .max = 10},
    {"coloring", HC_SETTING_CHOICE, AT(coloring), "history",
     "Colour points by the vertices they last moved to, by how densely they lie, or all alike.",
     CHOICES("history", "density", "plain")},
    {"colors", HC_SETTING_CHOICE, AT(palette), "auto",
     "The colours for history and density; auto leaves them to the tour.",
     CHOICES("auto", "neon", "aurora", "ember", "glacier", "orchid", "peacock", "rainbow")},
    {"color", HC_SETTING_COLOR, AT(color), "#FFFFFF",
     .help = "The colour of plain points; it tints the other colourings."},
    {"background", HC_SETTING_COLOR, AT(background), "#080618",
     .help = "The colour behind the points."},
    {"glow", HC_SETTING_NUMBER, AT(glow), "1",
     "The strength of the halo round dense places.", .min = 0, .max = 2},

    {"fade", HC_SETTING_CHOICE, AT(fade), "none",
     "Show all points at once, bring them in to stay, or bring them in and out by turns.",
     CHOICES("none", "in", "in-out"), .group = "Motion"},
    {"fade-seconds", HC_SETTING_NUMBER, AT(fade_seconds), "6",
     "How long a fade takes, in seconds.", 1, 60, .flags = HC_SETTING_LOGARITHMIC},
    {"pause", HC_SETTING_TOGGLE, AT(pause), "off",
     .help = "Hold everything but the orbit camera still."},
    {"spin", HC_SETTING_CHOICE, AT(spin), "forward",
     "Turn the figure clockwise (forward), anticlockwise (back), or each way by turns.",
     CHOICES("off", "forward", "back", "both")},
    {"spin-speed", HC_SETTING_NUMBER, AT(spin_speed), "2",
     "The speed of the spin, in degrees a second.", .min = 0, .max = 30},
    {"zoom-speed", HC_SETTING_NUMBER, AT(zoom_speed), "0.07",
     "The speed of a tunnel or a dive, in doublings a second; negative backs out.",
     .min = -0.5, .max = 0.5},
    {"flow", HC_SETTING_NUMBER, AT(flow), "1",
     "How fast colour and light flow through the figure.", .min = 0, .max = 4},
    {"camera", HC_SETTING_CHOICE, AT(camera), "drift",
     "How the camera moves by itself.", CHOICES("still", "drift", "rotate", "bounce", "rave")},
    {"music-follows", HC_SETTING_TOGGLE, AT(music_follows), "on",
     .help = "Give each animation its own music, while the track is auto."},
};
// clang-format on

bool hc_chaos_game_is_default(const hc_chaos_game *game) {
    return game->shape == HC_CHAOS_POLYGON && game->vertices == 9 && game->ratio == 0.5f &&
           game->rule == HC_CHAOS_CLASSIC && game->restriction == HC_CHAOS_FREE && !game->centre &&
           game->twist == 0.0f;
}
