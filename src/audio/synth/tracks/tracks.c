#include "audio/synth/tracks/tracks.h"

#include "audio/controls.h"
#include "base/memory.h"

const char *const hc_track_names[] = {
    "meditation", "piano",  "slow",    "jazz",  "breathing", "none",  "dance", "arpeggio",
    "descent",    "mosaic", "crystal", "waltz", "ska",       "drone", "auto",  NULL};

const hc_score *hc_track_score(int32_t track) {
    static const hc_score *const SCORES[] = {
        &hc_meditation_score, &hc_piano_score,     &hc_slow_score,
        &hc_jazz_score,       &hc_breathing_score, NULL,
        &hc_dance_score,      &hc_arpeggio_score,  &hc_descent_score,
        &hc_mosaic_score,     &hc_crystal_score,   &hc_waltz_score,
        &hc_ska_score,        &hc_drone_score};
    return track >= 0 && (size_t)track < HC_COUNT(SCORES) ? SCORES[track] : NULL;
}

/* Partials are {ratio, level, decay in seconds}, in groups of four. Two that are nearly in tune
 * beat slowly against each other, which is most of what makes these sound alive. */
// clang-format off

/* Stiff strings stretch the overtones sharp. The lowest come twice, as a quick bloom and a long
 * after-ring, and the noise is the felt hammer. */
const hc_instrument hc_piano = {
    .partials = {{1.0f,    0.55f, 0.7f}, {1.0007f, 0.42f, 3.6f}, {2.001f, 0.34f, 0.6f}, {2.003f, 0.20f, 2.6f},
                 {3.005f,  0.26f, 1.6f}, {4.012f,  0.19f, 1.3f}, {5.024f, 0.16f, 1.0f}, {6.042f, 0.11f, 0.8f},
                 {7.068f,  0.08f, 0.7f}, {8.10f,   0.05f, 0.6f}, {9.145f, 0.07f, 0.5f}, {10.2f,  0.06f, 0.4f},
                 {11.26f,  0.06f, 0.3f}, {13.43f,  0.06f, 0.25f}, {15.66f, 0.05f, 0.2f}, {19.1f, 0.05f, 0.15f}},
    .noise = {.level = 0.05f, .from_hz = 280, .q = 1.5f, .decay_s = 0.018f},
    .release_s = 0.45f, .bright_hz = 4100, .width = 0.2f};

const hc_instrument hc_harp = {
    .partials = {{1,     0.90f, 1.5f}, {2,      0.42f, 0.8f},  {3,     0.26f, 0.6f},  {4,     0.17f, 0.45f},
                 {5,     0.13f, 0.36f}, {6,     0.10f, 0.3f},  {7,     0.07f, 0.24f}, {9.01f, 0.06f, 0.18f},
                 {10.02f, 0.05f, 0.14f}, {12.03f, 0.04f, 0.11f}, {15.05f, 0.03f, 0.08f}, {18.1f, 0.03f, 0.06f}},
    .release_s = 1.0f, .bright_hz = 6500, .width = 0.15f};

/* A singing bowl's modes come in close pairs. These are tuned to the octave and the fifth. */
const hc_instrument hc_bowl = {
    .partials = {{1.0f,    0.55f, 4.5f}, {2.996f, 0.20f, 3.0f}, {5.99f,  0.10f, 2.2f}, {8.01f,  0.06f, 1.6f},
                 {1.0035f, 0.35f, 4.0f}, {3.004f, 0.14f, 2.6f}, {6.004f, 0.05f, 2.0f}, {12.03f, 0.04f, 1.1f}},
    .release_s = 5.0f, .bright_hz = 8000, .width = 0.6f};

const hc_instrument hc_glass = {
    .partials = {{1, 0.8f, 2.4f}, {1.0016f, 0.25f, 3.0f}, {2.0f, 0.16f, 1.5f}, {4.01f, 0.14f, 0.9f}},
    .release_s = 2.5f, .bright_hz = 7000};

const hc_instrument hc_flute = {
    .partials = {{1, 0.9f, 14}, {2, 0.28f, 9}, {3, 0.20f, 8}, {4, 0.11f, 7},
                 {5, 0.08f, 6}, {6, 0.05f, 5}, {7, 0.03f, 4}, {8, 0.02f, 4}},
    .noise = {.level = 0.016f, .from_hz = 3200, .q = 1.6f, .decay_s = 0.5f},
    .attack_s = 0.4f, .release_s = 0.7f, .bright_hz = 6000, .vibrato = {4.6f, 0.0035f}};

/* Three desks of players, a little flat, a little sharp and in tune. The harmonics from the eighth
 * to the twelfth stand out, as a violin's bridge makes them do at 2 to 4 kHz. */
const hc_instrument hc_strings = {
    .partials = {{0.9978f, 0.50f, 0}, {1.9962f, 0.32f, 0}, {2.994f, 0.20f, 0}, {4.992f, 0.12f, 0},
                 {1.0021f, 0.36f, 0}, {2.0044f, 0.26f, 0}, {4.008f, 0.17f, 0}, {6.012f, 0.11f, 0},
                 {6.993f,  0.07f, 0}, {7.995f,  0.12f, 0}, {9.012f, 0.10f, 0}, {10.01f, 0.11f, 0},
                 {11.98f,  0.12f, 0}, {15.02f,  0.07f, 0}, {17.98f, 0.06f, 0}, {24.03f, 0.05f, 0}},
    .attack_s = 1.8f, .release_s = 1.7f, .bright_hz = 6000, .width = 0.75f};
