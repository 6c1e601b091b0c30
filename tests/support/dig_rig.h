/* Runs dig's simulation with nothing round it, so that a test can look inside. */
#ifndef HC_TESTS_DIG_RIG_H
#define HC_TESTS_DIG_RIG_H

#include "support/closed_mesh.h"
#include "worlds/dig/sim/sim.h"

#define HC_DIG_HOLD(button) (1u << HC_BUTTON_##button)

/* Change its settings, then call hc_dig_rig_island or hc_dig_rig_flat. Release it with free(). */
typedef struct hc_dig_rig {
    hc_dig_sim sim;
    hc_dig_settings settings;
    hc_tick tick;
    uint32_t sounds; /* a bit for each that has been heard */
} hc_dig_rig;

hc_dig_rig *hc_dig_rig_create(void);
void hc_dig_rig_island(hc_dig_rig *rig, uint64_t seed);

/* A level floor at HC_DIG_FLAT_FLOOR, with a person standing in its middle, facing -z. */
#define HC_DIG_FLAT_FLOOR 20.0f
void hc_dig_rig_flat(hc_dig_rig *rig);

/* Adds a block of rock. */
void hc_dig_rig_block(hc_dig_rig *rig, hc_vec3 low, hc_vec3 high);

/* A person plays: with no buttons, one who has just let go. */
void hc_dig_rig_play(hc_dig_rig *rig, hc_input input, int ticks);

/* Nobody touches anything. */
void hc_dig_rig_wait(hc_dig_rig *rig, int ticks);

/* Whether no point of a body with its eye there is in rock. */
bool hc_dig_body_fits(const hc_dig_field *field, hc_vec3 eye);

/* Meshes a box of the field. */
hc_closure hc_dig_rig_measure(const hc_dig_rig *rig, hc_grid_box box);

#endif
