#include "worlds/dream/art/species.h"

#include "base/memory.h"

#define LIST(array) array, HC_COUNT(array)

#define WHITE 0xFFFFFCF6u
#define IVORY 0xFFF0EAE2u
#define BLACK 0xFF23212Eu
#define SLATE 0xFF363548u
#define VERMILION 0xFFF2502Cu

#define BLUSH 0xFFFFB4B4u
#define PINK 0xFFFF8F9Eu
#define CORAL 0xFFFF6470u
#define CRIMSON 0xFFF03A55u

#define SCARLET 0xFFF42A22u
#define RUBY 0xFFD61C28u
#define GOLD 0xFFFFCC1Eu
#define GREEN 0xFF3CB44Bu
#define AZURE 0xFF2C96F5u
#define COBALT 0xFF1F55DCu
#define HORN 0xFFF6E8CCu

// clang-format off
/* A section is its centre, half width and half height, then its colours above and below.
 * A limb is its sections, its number of sides, and whether it is one of a pair.
 * A rib is its x, the z of its front and of its back, and its thickness.
 * A fan is its count, its first and last quills (x, z, angle, length), its width, its y and its
 * colours. */

/* The white stork: neck straight out, a red dagger of a bill, and black, fingered flight feathers. */
static const hc_section STORK_BODY[] = {
    {{0,  0.046f, -0.900f}, 0,      0,      VERMILION, 0},
    {{0,  0.050f, -0.740f}, 0.016f, 0.015f, VERMILION, 0},
    {{0,  0.052f, -0.660f}, 0.022f, 0.024f, WHITE, 0},
    {{0,  0.056f, -0.615f}, 0.038f, 0.043f, WHITE, 0},
    {{0,  0.052f, -0.565f}, 0.038f, 0.043f, WHITE, 0},
    {{0,  0.030f, -0.500f}, 0.028f, 0.031f, WHITE, 0},
    {{0, -0.002f, -0.400f}, 0.029f, 0.034f, WHITE, IVORY},
    {{0, -0.024f, -0.290f}, 0.042f, 0.052f, WHITE, IVORY},
    {{0, -0.034f, -0.180f}, 0.076f, 0.078f, WHITE, IVORY},
    {{0, -0.040f, -0.050f}, 0.098f, 0.094f, WHITE, IVORY},
    {{0, -0.036f,  0.090f}, 0.090f, 0.084f, WHITE, IVORY},
    {{0, -0.020f,  0.220f}, 0.058f, 0.050f, WHITE, IVORY},
    {{0, -0.004f,  0.340f}, 0.020f, 0.010f, WHITE, IVORY},
};
static const hc_section STORK_LEG[] = {
    {{0.036f, -0.066f, 0.120f}, 0.026f, 0.028f, IVORY, 0},
    {{0.024f, -0.052f, 0.280f}, 0.012f, 0.012f, VERMILION, 0},
    {{0.016f, -0.034f, 0.440f}, 0.008f, 0.008f, VERMILION, 0},
    {{0.015f, -0.030f, 0.470f}, 0.011f, 0.011f, VERMILION, 0},
    {{0.013f, -0.025f, 0.500f}, 0.007f, 0.007f, VERMILION, 0},
    {{0.008f, -0.002f, 0.640f}, 0.007f, 0.007f, VERMILION, 0},
    {{0.008f,  0.002f, 0.665f}, 0.010f, 0.009f, VERMILION, 0},
    {{0.004f,  0.014f, 0.750f}, 0,      0,      VERMILION, 0},
};
static const hc_section STORK_EYE[] = {
    {{0.024f, 0.060f, -0.648f}, 0,      0,      BLACK, 0},
    {{0.033f, 0.066f, -0.622f}, 0.008f, 0.009f, BLACK, 0},
    {{0.034f, 0.067f, -0.604f}, 0,      0,      BLACK, 0},
};
static const hc_dream_limb STORK_LIMBS[] = {
    {LIST(STORK_BODY), 8, false}, {LIST(STORK_LEG), 4, true}, {LIST(STORK_EYE), 4, true},
};
static const hc_dream_rib STORK_RIBS[] = {
    {0.04f, -0.170f, 0.130f, 0.044f}, {0.17f, -0.160f, 0.115f, 0.038f},
    {0.30f, -0.180f, 0.095f, 0.032f}, {0.42f, -0.210f, 0.065f, 0.027f},
    {0.52f, -0.225f, 0.025f, 0.023f}, {0.62f, -0.210f, -0.040f, 0.016f},
    {0.73f, -0.175f, -0.135f, 0.006f},
};
static const hc_dream_fan STORK_FANS[] = {
    {10, {0.100f,  0.060f, -0.10f, 0.200f}, {0.520f, -0.020f, 0.24f, 0.245f}, 0.066f, -0.006f, BLACK, SLATE},
    {8,  {0.550f, -0.035f,  0.38f, 0.270f}, {0.660f, -0.172f, 1.62f, 0.360f}, 0.056f, -0.006f, BLACK, SLATE},
    {10, {0.090f,  0.070f, -0.10f, 0.105f}, {0.540f, -0.025f, 0.35f, 0.090f}, 0.060f,  0.010f, IVORY, WHITE},
};

/* The scarlet macaw: a big head, a hooked bill, wings banded red, yellow and blue, and a long tail. */
static const hc_section PARROT_BODY[] = {
    {{0,  0.030f, -0.520f}, 0.040f, 0.052f, SCARLET, BLACK},
    {{0,  0.040f, -0.470f}, 0.074f, 0.086f, SCARLET, 0},
    {{0,  0.042f, -0.400f}, 0.086f, 0.096f, SCARLET, 0},
    {{0,  0.018f, -0.310f}, 0.084f, 0.090f, SCARLET, RUBY},
    {{0, -0.020f, -0.200f}, 0.106f, 0.106f, SCARLET, RUBY},
    {{0, -0.036f, -0.060f}, 0.120f, 0.116f, SCARLET, RUBY},
    {{0, -0.030f,  0.090f}, 0.102f, 0.094f, AZURE, RUBY},
    {{0, -0.012f,  0.230f}, 0.066f, 0.054f, AZURE, AZURE},
    {{0,  0.000f,  0.380f}, 0.026f, 0.014f, AZURE, AZURE},
};
static const hc_section PARROT_BILL[] = {
    {{0,  0.046f, -0.495f}, 0.042f, 0.050f, HORN, BLACK},
    {{0,  0.042f, -0.565f}, 0.034f, 0.044f, HORN, 0},
    {{0,  0.004f, -0.612f}, 0.020f, 0.028f, HORN, 0},
    {{0, -0.066f, -0.612f}, 0,      0,      HORN, 0},
};
static const hc_section PARROT_CHEEK[] = {
    {{0.036f, 0.036f, -0.522f}, 0.008f, 0.030f, WHITE, 0},
    {{0.062f, 0.046f, -0.468f}, 0.018f, 0.046f, WHITE, 0},
    {{0.078f, 0.050f, -0.415f}, 0.008f, 0.022f, WHITE, 0},
};
static const hc_section PARROT_EYE[] = {
    {{0.070f, 0.062f, -0.478f}, 0,      0,      BLACK, 0},
    {{0.077f, 0.063f, -0.460f}, 0.010f, 0.014f, BLACK, 0},
    {{0.079f, 0.063f, -0.442f}, 0,      0,      BLACK, 0},
};
static const hc_section PARROT_FOOT[] = {
    {{0.042f, -0.100f, 0.080f}, 0.022f, 0.022f, SLATE, 0},
    {{0.038f, -0.092f, 0.190f}, 0.018f, 0.016f, SLATE, 0},
    {{0.034f, -0.080f, 0.240f}, 0,      0,      SLATE, 0},
};
static const hc_dream_limb PARROT_LIMBS[] = {
    {LIST(PARROT_BODY), 8, false}, {LIST(PARROT_BILL), 6, false}, {LIST(PARROT_CHEEK), 6, true},
    {LIST(PARROT_EYE), 4, true}, {LIST(PARROT_FOOT), 4, true},
};
static const hc_dream_rib PARROT_RIBS[] = {
    {0.05f, -0.190f,  0.020f, 0.050f}, {0.17f, -0.185f,  0.000f, 0.042f},
    {0.29f, -0.215f, -0.020f, 0.036f}, {0.40f, -0.245f, -0.050f, 0.030f},
    {0.50f, -0.240f, -0.090f, 0.022f}, {0.62f, -0.205f, -0.165f, 0.008f},
};
static const hc_dream_fan PARROT_FANS[] = {
    {8, {0.115f, -0.020f, -0.10f, 0.260f}, {0.440f, -0.080f, 0.26f, 0.310f}, 0.074f, -0.006f, AZURE, COBALT},
    {9, {0.460f, -0.090f,  0.40f, 0.340f}, {0.550f, -0.195f, 1.36f, 0.470f}, 0.076f, -0.006f, AZURE, COBALT},
    {9, {0.105f, -0.030f, -0.10f, 0.165f}, {0.490f, -0.125f, 0.62f, 0.175f}, 0.066f,  0.010f, GOLD, GREEN},
};

/* The flamingo: all neck and legs, with a bent, black-tipped bill and crimson wings edged in black. */
static const hc_section FLAMINGO_BODY[] = {
    {{0, -0.052f, -1.085f}, 0,      0,      BLACK, 0},
    {{0,  0.000f, -1.066f}, 0.015f, 0.019f, BLACK, 0},
    {{0,  0.036f, -1.040f}, 0.021f, 0.028f, WHITE, BLUSH},
    {{0,  0.060f, -0.975f}, 0.025f, 0.031f, PINK, 0},
    {{0,  0.070f, -0.930f}, 0.037f, 0.042f, PINK, 0},
    {{0,  0.066f, -0.880f}, 0.034f, 0.038f, PINK, 0},
    {{0,  0.046f, -0.810f}, 0.023f, 0.024f, PINK, 0},
    {{0,  0.000f, -0.690f}, 0.021f, 0.022f, PINK, 0},
    {{0, -0.040f, -0.560f}, 0.022f, 0.023f, PINK, 0},
    {{0, -0.048f, -0.430f}, 0.024f, 0.026f, PINK, 0},
    {{0, -0.034f, -0.290f}, 0.033f, 0.037f, BLUSH, PINK},
    {{0, -0.030f, -0.180f}, 0.070f, 0.070f, BLUSH, PINK},
    {{0, -0.036f, -0.050f}, 0.094f, 0.090f, BLUSH, PINK},
    {{0, -0.032f,  0.090f}, 0.086f, 0.080f, BLUSH, PINK},
    {{0, -0.016f,  0.210f}, 0.052f, 0.046f, BLUSH, PINK},
    {{0, -0.002f,  0.310f}, 0.018f, 0.010f, BLUSH, PINK},
};
static const hc_section FLAMINGO_LEG[] = {
    {{0.034f, -0.062f, 0.110f}, 0.024f, 0.026f, PINK, 0},
    {{0.022f, -0.050f, 0.250f}, 0.010f, 0.010f, CORAL, 0},
    {{0.015f, -0.024f, 0.490f}, 0.007f, 0.007f, CRIMSON, 0},
    {{0.014f, -0.020f, 0.520f}, 0.012f, 0.012f, CRIMSON, 0},
    {{0.013f, -0.016f, 0.550f}, 0.006f, 0.006f, CORAL, 0},
    {{0.008f,  0.018f, 0.790f}, 0.006f, 0.006f, CRIMSON, 0},
    {{0.008f,  0.024f, 0.830f}, 0.011f, 0.007f, CRIMSON, 0},
    {{0.004f,  0.034f, 0.900f}, 0,      0,      CRIMSON, 0},
};
static const hc_section FLAMINGO_EYE[] = {
    {{0.026f, 0.076f, -0.956f}, 0,      0,      BLACK, 0},
    {{0.032f, 0.080f, -0.940f}, 0.008f, 0.009f, BLACK, 0},
    {{0.033f, 0.080f, -0.926f}, 0,      0,      BLACK, 0},
};
static const hc_dream_limb FLAMINGO_LIMBS[] = {
    {LIST(FLAMINGO_BODY), 8, false}, {LIST(FLAMINGO_LEG), 4, true}, {LIST(FLAMINGO_EYE), 4, true},
};
static const hc_dream_rib FLAMINGO_RIBS[] = {
    {0.04f, -0.140f, 0.090f, 0.042f}, {0.17f, -0.130f, 0.070f, 0.036f},
    {0.30f, -0.150f, 0.055f, 0.030f}, {0.42f, -0.180f, 0.030f, 0.026f},
    {0.53f, -0.195f, 0.005f, 0.022f}, {0.65f, -0.175f, -0.030f, 0.015f},
    {0.78f, -0.125f, -0.090f, 0.006f},
};
static const hc_dream_fan FLAMINGO_FANS[] = {
    {8,  {0.200f,  0.010f, 0.00f, 0.160f}, {0.540f, -0.040f, 0.34f, 0.190f}, 0.066f, -0.006f, BLACK, SLATE},
    {8,  {0.570f, -0.045f, 0.52f, 0.210f}, {0.700f, -0.125f, 1.32f, 0.320f}, 0.062f, -0.006f, BLACK, SLATE},
    {3,  {0.080f,  0.030f, -0.1f, 0.190f}, {0.165f,  0.020f, 0.00f, 0.160f}, 0.064f,  0.004f, BLUSH, PINK},
    {10, {0.190f,  0.020f, 0.00f, 0.090f}, {0.660f, -0.075f, 0.75f, 0.100f}, 0.062f,  0.010f, CRIMSON, CORAL},
};

const char *const hc_dream_species_names[] = {"stork", "parrot", "flamingo", NULL};

/* Half span, beat, wrist, limbs, ribs, bands, underwing and fans; then the tail's fan. */
const hc_dream_species hc_dream_all_species[] = {
    {12.5f, 1.3f, 0.50f, LIST(STORK_LIMBS), LIST(STORK_RIBS), {WHITE, WHITE, IVORY}, IVORY, LIST(STORK_FANS),
     {4, {0.006f, 0.250f, 0.03f, 0.230f}, {0.036f, 0.230f, 0.30f, 0.200f}, 0.046f, 0.004f, IVORY, WHITE}},
    {10.5f, 0.9f, 0.42f, LIST(PARROT_LIMBS), LIST(PARROT_RIBS), {SCARLET, SCARLET, RUBY}, RUBY, LIST(PARROT_FANS),
     {4, {0.010f, 0.260f, 0.01f, 0.780f}, {0.044f, 0.220f, 0.27f, 0.380f}, 0.060f, 0.004f, SCARLET, AZURE}},
    {11.5f, 1.2f, 0.50f, LIST(FLAMINGO_LIMBS), LIST(FLAMINGO_RIBS), {PINK, CORAL, CRIMSON}, CORAL, LIST(FLAMINGO_FANS),
     {3, {0.008f, 0.230f, 0.03f, 0.160f}, {0.030f, 0.210f, 0.32f, 0.140f}, 0.044f, 0.004f, BLUSH, PINK}},
};
// clang-format on
