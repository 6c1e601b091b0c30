/* Seven short pieces, one for each of the chaos world's animations. They share a small band of
 * instruments with few partials, so that two can cross-fade for less than the cost of `slow`. */
#include "audio/synth/tracks/tracks.h"

// clang-format off

/* A sawtooth whose top dies first, as if an analogue filter were closing. */
static const hc_instrument SAW = {
    .partials = {{1, 0.80f, 0.4f},  {3, 0.33f, 0.22f}, {5, 0.22f, 0.16f}, {8,  0.15f, 0.12f},
                 {2, 0.50f, 0.28f}, {4, 0.26f, 0.19f}, {6, 0.19f, 0.14f}, {11, 0.11f, 0.09f}},
    .attack_s = 0.02f, .release_s = 0.25f, .bright_hz = 6000, .width = 0.5f};

static const hc_instrument HAZE = {
    .partials = {{0.998f, 0.7f, 0}, {2.003f, 0.35f, 0}, {4.004f, 0.16f, 0}, {9.98f, 0.09f, 0}},
    .attack_s = 1.0f, .release_s = 1.2f};

static const hc_instrument SUB = {
    .partials = {{1, 0.9f, 6}, {2, 0.45f, 5}, {3, 0.2f, 4}, {4, 0.1f, 3}},
    .attack_s = 0.25f, .release_s = 0.9f};

static const hc_instrument UPRIGHT = {
    .partials = {{1, 0.9f, 0.4f}, {2, 0.55f, 0.25f}, {3, 0.3f, 0.16f}, {5, 0.12f, 0.08f}},
    .release_s = 0.12f};

/* Its stops are an octave, a twelfth and three octaves above the note. */
static const hc_instrument ORGAN = {
    .partials = {{1, 0.7f, 0}, {2.001f, 0.45f, 0}, {3, 0.25f, 0}, {8.004f, 0.13f, 0}},
    .attack_s = 0.03f, .release_s = 0.08f};

/* Odd harmonics, as from a clarinet's closed pipe. */
static const hc_instrument REED = {
    .partials = {{1, 0.85f, 0}, {3, 0.36f, 0}, {5, 0.17f, 0}, {7, 0.09f, 0}},
    .attack_s = 0.07f, .release_s = 0.2f, .bright_hz = 6000};

/* A marimba's bars are cut so that the first overtone is two octaves up. */
static const hc_instrument MARIMBA = {
    .partials = {{1, 1, 0.45f}, {4, 0.42f, 0.16f}, {9.9f, 0.22f, 0.06f}},
    .release_s = 0.35f};

/* Bronze bars come in pairs that are tuned apart to shimmer, and their overtones are not harmonic. */
static const hc_instrument BRONZE = {
    .partials = {{1, 0.6f, 1.0f}, {1.009f, 0.4f, 1.0f}, {2.76f, 0.28f, 0.45f}, {5.4f, 0.2f, 0.25f}},
    .release_s = 0.6f};

/* Glass that is bowed, not struck. Its slow attack is not taken for a beat, which would make the
 * picture dance and so cost it contrast. */
static const hc_instrument BOWED = {
    .partials = {{1, 0.9f, 1.6f}, {2, 0.35f, 1.2f}, {3, 0.22f, 1.0f}, {6.01f, 0.17f, 0.8f}},
    .attack_s = 0.3f, .release_s = 1.1f};

/* A music box's tooth. */
static const hc_instrument COMB = {
    .partials = {{1, 0.9f, 1.3f}, {2, 0.15f, 0.8f}, {3, 0.12f, 0.5f}, {6.27f, 0.2f, 0.3f}},
    .release_s = 0.9f};

static const hc_instrument SHAKER = {
    .noise = {.level = 1, .from_hz = 5200, .q = 2.2f, .decay_s = 0.03f}, .release_s = 0.04f};

static const hc_instrument DRUM = {
    .partials = {{0.3f, 1, 0.07f}, {0.52f, 0.4f, 0.04f}}, .release_s = 0.2f, .glide = -1.8f};

/* The tunnel: an analogue sequencer's running sixteenths in E minor, at 100 beats a minute. ---- */

static const hc_part ARPEGGIO_PARTS[] = {
    {"run", &SAW, .gain = 0.17f, .scatter = 0.7f,
     .patterns = {"2 3~ 5~ 6~ 4' 6~ 5~ 3~ 2 3~ 6~ 5~ 3' 6~ 4~ 5~", "2 5~ 3~ 6~ 3' 5~ 6~ 4~ 2 5~ 4~ 6~ 4' 6~ 5~ 3~"}},
    {"echo", &SAW, .gain = 0.06f, .scatter = 1, .octave = 1,
     .patterns = {". . . 4 . . 6 . . 5 . . 6~ . . 3'~", ". . 6 . . 5 . . 4 . . 5~ . . 6~ ."}},
    {"sub", &SUB, .gain = 0.13f, .patterns = {"1 - - - - - - - - - - - - - . ."}},
    {"haze", &HAZE, .gain = 0.04f, .scatter = 0.8f, .patterns = {"456 - - - - - - - - - - - - . . ."}},
    {"glass", &hc_glass, .gain = 0.11f, .pan = 0.2f},
    {0}};

static const hc_bar OUTWARD[] = {
    {"E2 E3 G3  B3 D4  F#4", "B5  - - - - - - - - - - - G5  - - -"},
    {"E2 E3 G3  B3 D4  A4",  "A5  - - - - - E5 - - - - - .  . . ."},
    {"C2 E3 G3  B3 C4  G4",  "G5  - - - - - - - - - - - B5  - - -"},
    {"D2 D3 F#3 A3 E4  A4",  "F#5 - - - - - - - - - - - .   . . ."},
    {0}};

static const hc_bar ONWARD[] = {
    {"A1 E3 A3  C4 E4  B4",  "E5  - - - - - A5 - - - - - C6 - - -"},
    {"G1 D3 G3  B3 D4  A4",  "B5  - - - - - - - - - - - D6  - - -"},
    {"C2 E3 G3  C4 D4  G4",  "E6  - - - - - D6 - - - - - G5 - - -"},
    {"B1 D3 F#3 B3 E4  A4",  "B5  - - - - - - - - - - - .   . . ."},
    {0}};

static const hc_section ARPEGGIO_FORM[] = {
    {OUTWARD, 0.95f, "run sub haze"},      {OUTWARD, 1.00f, "run sub haze glass"},
    {ONWARD,  1.05f, "run echo sub glass"}, {OUTWARD, 0.95f, "run echo sub haze"},
    {ONWARD,  0.90f, "run sub haze"},      {ONWARD,  1.05f, "run echo sub haze glass"},
    {OUTWARD, 1.00f, "run echo sub glass"},
    {0}};

const hc_score hc_arpeggio_score = {
    .step_ticks = 9, .bar_steps = 16, .gain = 1.1f, .reverb = 0.45f, .keys = {0, 0, 3, -2},
    .parts = ARPEGGIO_PARTS, .form = ARPEGGIO_FORM};

/* The dive: in F sharp minor and twelve-eight, at 57 beats a minute, everything falls. --------- */

static const hc_part DESCENT_PARTS[] = {
    {"fall", &BOWED, .gain = 0.15f, .scatter = 0.6f, .octave = 1,
     .patterns = {"6 5~ 4~ 5 4~ 3~ 4 3~ 2~ 3 2~ 1'~", "4' 6~ 5~ 6 5~ 4~ 5 4~ 3~ 4 3~ 2~"}},
    {"sub", &SUB, .gain = 0.14f, .patterns = {"1 - - - - - - - - - . ."}},
    {"haze", &HAZE, .gain = 0.04f, .scatter = 0.7f, .patterns = {"345 - - - - - - - - - . ."}},
    {"reed", &REED, .gain = 0.07f, .pan = -0.2f},
    {0}};

static const hc_bar SINKING[] = {
    {"F#2 C#3 F#3 A3  C#4 F#4", "C#5 - - - - - B4  - - A4  - -"},
    {"E2  B2  E3  G#3 B3  F#4", "B4  - - - - - G#4 - - .   . ."},
    {"D2  A2  D3  F#3 A3  E4",  "A4  - - - - - F#4 - - E4  - -"},
    {"C#2 G#2 C#3 E3  G#3 C#4", "G#4 - - - - - -   - - .   . ."},
    {0}};

static const hc_bar DEEPER[] = {
    {"B1  B2  F#3 B3  D4  F#4", "F#5 - - - - - E5  - - D5  - -"},
    {"A1  A2  E3  A3  C#4 E4",  "E5  - - - - - C#5 - - .   . ."},
    {"G#1 B2  E3  G#3 B3  E4",  "B4  - - - - - G#4 - - E4  - -"},
    {"F#1 C#3 F#3 A3  C#4 G#4", "F#4 - - - - - -   - - .   . ."},
    {0}};

static const hc_section DESCENT_FORM[] = {
    {SINKING, 0.95f, "fall sub haze"}, {DEEPER, 1.00f, "fall sub reed"},
    {SINKING, 1.00f, "fall sub haze reed"}, {DEEPER, 0.90f, "fall sub haze"},
    {0}};

const hc_score hc_descent_score = {
    .step_ticks = 21, .bar_steps = 12, .gain = 1.0f, .reverb = 0.7f, .keys = {0, -2, 0, 3},
    .parts = DESCENT_PARTS, .form = DESCENT_FORM};

/* The wall of tiles: two marimbas interlock in A major, in seven eighths of 2 + 2 + 3. --------- */

static const hc_part MOSAIC_PARTS[] = {
    {"left", &MARIMBA, .gain = 0.2f, .pan = -0.55f,
     .patterns = {"3 . 5~ . 4 . 6~ . 3 . 5~ . 4~ .", "3 . 4~ . 6 . 4~ . 5 . 3~ . 6~ ."}},
    {"right", &MARIMBA, .gain = 0.12f, .pan = 0.55f, .octave = 1,
     .patterns = {". 4 . 5 . . . 6 . 5 . 4 . 3", ". 6 . . . 5 . 4 . 6 . . . 5"}},
    {"bass", &UPRIGHT, .gain = 0.22f, .patterns = {"1 - - - 2 - - - 1 - - - - ."}},
    {"bronze", &BRONZE, .gain = 0.14f, .scatter = 0.3f},
    {0}};

static const hc_bar PATTERN[] = {
    {"A2  E2 A3  B3  C#4 E4",  "E5  - - - C#5 - - - A5  - - - - -"},
    {"A2  E2 A3  C#4 E4  F#4", "F#5 - - - E5  - - - C#5 - - - - -"},
    {"D2  A2 A3  D4  E4  F#4", "A5  - - - F#5 - - - B5  - - - - -"},
    {"E2  B2 G#3 B3  E4  F#4", "G#5 - - - E5  - - - B4  - - - - -"},
    {0}};

static const hc_bar COUNTERPART[] = {
    {"F#2 C#2 A3 C#4 E4  F#4", "C#6 - - - A5  - - - F#5 - - - - -"},
    {"D2  A2 A3  B3  D4  F#4", "B5  - - - A5  - - - D5  - - - - -"},
    {"B1  F#2 B3 D4  F#4 A4",  "F#5 - - - A5  - - - B5  - - - - -"},
    {"E2  B2 A3  B3  E4  F#4", "E5  - - - -   - - - .   . . . . ."},
    {0}};

static const hc_section MOSAIC_FORM[] = {
    {PATTERN,     0.95f, "left right bass"},        {PATTERN,     1.00f, "left right bass bronze"},
    {COUNTERPART, 1.05f, "left right bass bronze"}, {PATTERN,     0.95f, "left bass bronze"},
    {COUNTERPART, 0.95f, "left right bass"},        {COUNTERPART, 1.00f, "left right bass bronze"},
    {PATTERN,     1.00f, "left right bass bronze"},
    {0}};

const hc_score hc_mosaic_score = {
    .step_ticks = 8, .bar_steps = 14, .gain = 0.87f, .reverb = 0.3f, .keys = {0, 0, -2, 3},
    .parts = MOSAIC_PARTS, .form = MOSAIC_FORM};

/* The solids: struck bronze and glass in E major with a raised fourth, in five, at 72. --------- */

static const hc_part CRYSTAL_PARTS[] = {
    {"facets", &BRONZE, .gain = 0.13f, .scatter = 0.8f, .octave = 1, .roll_ticks = 4, .pedal = true,
     .patterns = {"346 . 5~ . 4~ . 356 . 4~ .", "345 . 6~ . 5~ . 246 . 5~ 6~?"}},
    {"bowl", &hc_bowl, .gain = 0.13f, .patterns = {"1' - - - . . . . . ."}},
    {"sub", &SUB, .gain = 0.1f, .patterns = {"1 - - - - - - - - ."}},
    {"glass", &hc_glass, .gain = 0.1f, .scatter = 0.5f},
    {0}};

static const hc_bar TURNING[] = {
    {"E2  B2  E3  G#3 B3  F#4", "G#5 - - - B5  - D#6 - - -"},
    {"E2  C#3 F#3 A#3 C#4 F#4", "C#6 - - - -   - A#5 - - -"},
    {"G#1 D#3 G#3 B3  D#4 F#4", "B5  - - - F#5 - D#5 - - -"},
    {"B1  B2  F#3 B3  C#4 D#4", "F#5 - - - -   - .   . . ."},
    {0}};

static const hc_bar GLINTING[] = {
    {"C#2 C#3 G#3 B3  E4  G#4", "E6  - - - D#6 - B5  - - -"},
    {"A1  E3  A3  C#4 E4  G#4", "C#6 - - - -   - G#5 - - -"},
    {"F#2 C#3 F#3 A#3 C#4 G#4", "A#5 - - - C#6 - F#5 - - -"},
    {"E2  B2  E3  G#3 B3  D#4", "G#5 - - - -   - .   . . ."},
    {0}};

static const hc_section CRYSTAL_FORM[] = {
    {TURNING, 1.00f, "facets sub glass"},      {GLINTING, 0.95f, "facets bowl sub"},
    {TURNING, 0.95f, "facets bowl sub"},       {GLINTING, 1.00f, "facets sub glass"},
    {0}};

const hc_score hc_crystal_score = {
    .step_ticks = 25, .bar_steps = 10, .gain = 1.35f, .reverb = 0.65f, .keys = {0, 0, 3, -2},
    .parts = CRYSTAL_PARTS, .form = CRYSTAL_FORM};

/* The rotating camera: a merry-go-round's waltz in G major, at 150 beats a minute. ------------- */

static const hc_part WALTZ_PARTS[] = {
    {"oom", &UPRIGHT, .gain = 0.28f, .patterns = {"1 - - . . ."}},
    {"pah", &ORGAN, .gain = 0.055f, .pan = -0.35f, .scatter = 0.4f, .patterns = {". . 345 . 456~ ."}},
    {"box", &COMB, .gain = 0.2f, .pan = 0.3f},
    {"reed", &REED, .gain = 0.08f, .pan = 0.2f, .octave = -1},
    {0}};

static const hc_bar ROUND[] = {
    {"G2 G2 G3  B3 D4 G4",  "D5 - G5 A5 B5 -"},   {"D2 G2 G3  B3 D4 G4",  "D6 - -  -  B5 -"},
    {"C2 G2 G3  C4 E4 G4",  "C6 - B5 A5 G5 -"},   {"G2 G2 G3  B3 D4 G4",  "B5 - -  -  D5 -"},
    {"A2 A2 A3  C4 E4 A4",  "E5 - A5 B5 C6 -"},   {"D2 A2 F#3 C4 D4 F#4", "A5 - F#5 - D5 -"},
    {"G2 G2 G3  B3 D4 G4",  "G5 - B5 A5 G5 -"},   {"D2 A2 F#3 A3 D4 F#4", "A5 - -  -  .  ."},
    {0}};

static const hc_bar ABOUT[] = {
    {"E2 B2 G3  B3 E4 G4",  "E6 - -  D6 B5 -"},   {"B1 B2 F#3 B3 D4 F#4", "D6 - -  B5 F#5 -"},
    {"C2 G2 G3  C4 E4 G4",  "G5 A5 B5 C6 E6 -"},  {"G2 G2 G3  B3 D4 G4",  "D6 - -  -  -  -"},
    {"C2 G2 A3  C4 E4 A4",  "C6 - A5 - E5 -"},    {"D2 G2 G3  B3 D4 G4",  "B5 - G5 -  D5 -"},
    {"D2 A2 F#3 C4 D4 F#4", "A5 - C6 - F#5 -"},   {"G2 G2 G3  B3 D4 G4",  "G5 - -  -  .  ."},
    {0}};

static const hc_section WALTZ_FORM[] = {
    {ROUND, 0.95f, "oom pah box"},      {ABOUT, 1.00f, "oom pah box"},
    {ROUND, 0.95f, "oom pah reed"},     {ABOUT, 1.00f, "oom pah box reed"},
    {ABOUT, 0.90f, "oom pah reed"},     {ROUND, 1.05f, "oom pah box reed"},
    {0}};

const hc_score hc_waltz_score = {
    .step_ticks = 12, .bar_steps = 6, .gain = 0.95f, .reverb = 0.35f, .keys = {0, -2, 0, 2},
    .parts = WALTZ_PARTS, .form = WALTZ_FORM};

/* The bouncing camera: ska in C major, swung at 120, so that each bounce takes three bars. ----- */

static const hc_part SKA_PARTS[] = {
    {"bass", &UPRIGHT, .gain = 0.26f, .patterns = {"1 - 2 - 1' - 2 -", "1 - 1' 2~ 1 - 2 <~"}},
    {"chop", &ORGAN, .gain = 0.06f, .pan = 0.4f, .scatter = 0.3f, .patterns = {". 456 . 456 . 456 . 345"}},
    {"drum", &DRUM, .gain = 0.2f, .patterns = {". . x . . . x ."}},
    {"shaker", &SHAKER, .gain = 0.025f, .pan = -0.5f, .patterns = {"x~ x x~ x x~ x x~ x"}},
    {"marimba", &MARIMBA, .gain = 0.26f, .pan = -0.25f},
    {"saw", &SAW, .gain = 0.17f, .pan = -0.2f},
    {0}};

static const hc_bar SPRING[] = {
    {"C2 G2 G3 C4 E4 G4",  "C5 . G5 E5 . C6 . G5"},  {"F2 C2 A3 C4 F4 A4",  "A5 . F5 C5 . A5 . ."},
    {"C2 G2 G3 C4 E4 G4",  "G5 . E5 C5 . G4 . C5"},  {"G1 D2 G3 B3 D4 G4",  "D5 . .  G5 . .  . ."},
    {0}};

static const hc_bar REBOUND[] = {
    {"A1 E2 A3 C4 E4 A4",  "A4 . E5 A5 . E5 . C5"},  {"D2 A2 A3 D4 F4 A4",  "D5 . A5 F5 . D6 . ."},
    {"G1 D2 G3 B3 D4 F4",  "B5 . G5 D5 . F5 . B4"},  {"C2 G2 G3 C4 E4 G4",  "C5 . .  C6 . .  . ."},
    {0}};

static const hc_section SKA_FORM[] = {
    {SPRING, 0.95f, "bass chop drum shaker marimba"}, {REBOUND, 1.00f, "bass chop drum shaker marimba"},
    {SPRING, 1.00f, "bass chop drum shaker saw"},     {REBOUND, 1.00f, "bass chop drum shaker saw"},
    {SPRING, 0.95f, "bass chop drum shaker"},         {REBOUND, 1.00f, "bass chop shaker marimba saw"},
    {0}};

const hc_score hc_ska_score = {
    .step_ticks = 15, .bar_steps = 8, .swing_ticks = 4, .gain = 0.82f, .reverb = 0.2f,
    .keys = {0, 2, 0, 5}, .parts = SKA_PARTS, .form = SKA_FORM};

/* The game: held chords and no beat, since the hops are its tune and its rhythm. It keeps to the
 * pentatonic scale of D, as their notes do, and so never changes key. -------------------------- */

static const hc_part DRONE_PARTS[] = {
    {"sub", &SUB, .gain = 0.11f, .patterns = {"1 - - - - - - -"}},
    {"haze", &HAZE, .gain = 0.06f, .scatter = 0.8f, .roll_ticks = 25, .patterns = {"2345 - - - - - - -", "2456 - - - - - - -"}},
    {"flute", &hc_flute, .gain = 0.04f, .scatter = 0.5f},
    {0}};

static const hc_bar WAITING[] = {
    {"D2  A2 D3  A3 E4 F#4", ". . A5  - - - - ."}, {"B1  B2 F#3 A3 D4 F#4", ". . B5  - - - - ."},
    {"F#2 D3 F#3 A3 D4 A4",  ". . F#5 - - - - ."}, {"A1  A2 E3  B3 D4 E4",  ". . E5  - - - - ."},
    {0}};

static const hc_section DRONE_FORM[] = {
    {WAITING, 0.95f, "sub haze"}, {WAITING, 1.00f, "sub haze flute"},
    {0}};

const hc_score hc_drone_score = {
    .step_ticks = 45, .bar_steps = 8, .gain = 1.35f, .reverb = 0.7f, .keys = {0, 0, 0, 0},
    .parts = DRONE_PARTS, .form = DRONE_FORM};
