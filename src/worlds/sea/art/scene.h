/* How the sea world is staged: its camera poses and its clouds. All were chosen by eye. */
#ifndef HC_WORLDS_SEA_ART_SCENE_H
#define HC_WORLDS_SEA_ART_SCENE_H

// clang-format off
/* The opening's camera, which turns steadily as it draws back from near to far. Angles are in
 * radians. */
static const struct {
    float fov, turn_rad_s, first_yaw, near_m, far_m, low_m, high_m, near_pitch, far_pitch;
} hc_sea_aerial = {.fov = 0.85f, .turn_rad_s = 0.03f, .first_yaw = -0.22f, .near_m = 600.0f,
    .far_m = 790.0f, .low_m = 105.0f, .high_m = 320.0f, .near_pitch = -0.13f, .far_pitch = -0.31f};

/* The swimmer's eyes keep at least `above_m` over the surface or `below_m` under it, and are
 * pitched a little in each case. Waves rock them by a heave, a pitch and a roll, each with its
 * period. They bank for `bank_s` times the rate of turn. At a run
 * they bob by `bob_m`. Angles are in radians. */
static const struct {
    double heave_s, pitch_s, roll_s;
    float fov, above_m, below_m, heave_m, pitch_above, pitch_below, pitch, roll, bank_s, bob_m;
} hc_sea_eyes = {.heave_s = 3.4, .pitch_s = 4.3, .roll_s = 5.3, .fov = 1.16f, .above_m = 0.115f,
    .below_m = 0.08f, .heave_m = 0.022f, .pitch_above = -0.04f, .pitch_below = 0.06f,
    .pitch = 0.012f, .roll = 0.02f, .bank_s = 0.07f, .bob_m = 0.035f};

/* The clouds. The first is `nearest_m` from the map's middle, and each is `step_m` further. A
 * cloud's radius grows by `growth` of that distance. */
static const struct {
    double lap_s;
    float nearest_m, step_m, low_m, high_m, small_m, large_m, growth;
} hc_sea_clouds = {.lap_s = 2400.0, .nearest_m = 950.0f, .step_m = 70.0f, .low_m = 340.0f,
    .high_m = 480.0f, .small_m = 90.0f, .large_m = 170.0f, .growth = 0.06f};
// clang-format on

#endif
