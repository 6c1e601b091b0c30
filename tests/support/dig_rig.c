#include "support/dig_rig.h"

#include <check.h>
#include <stdlib.h>

#include "base/memory.h"
#include "runtime/config/settings.h"

hc_dig_rig *hc_dig_rig_create(void) {
    static const hc_setting_table table = {hc_dig_setting_rows, HC_DIG_SETTING_COUNT,
                                           sizeof(hc_dig_settings)};
    hc_dig_rig *rig = calloc(1, sizeof *rig);
    hc_settings defaults;
    ck_assert_ptr_nonnull(rig);
    ck_assert(hc_settings_create(&defaults, &table, NULL));
    memcpy(&rig->settings, defaults.values, sizeof rig->settings);
    hc_settings_free(&defaults);
    rig->tick.idle_ticks = UINT64_MAX;
    return rig;
}

void hc_dig_rig_island(hc_dig_rig *rig, uint64_t seed) {
    hc_world_setup setup = {.seed = seed, .settings = &rig->settings};
    ck_assert(hc_simd_choose(NULL, &setup.simd, NULL));
    ck_assert(hc_dig_sim_generate(&rig->sim, &setup, NULL));
    hc_dig_sim_init(&rig->sim, &setup);
}

void hc_dig_rig_block(hc_dig_rig *rig, hc_vec3 low, hc_vec3 high) {
    const hc_grid_box box = {
        {hc_maxi((int)low.x - 4, 0), hc_maxi((int)low.y - 4, 0), hc_maxi((int)low.z - 4, 0)},
        {hc_mini((int)high.x + 4, HC_DIG_WIDTH), hc_mini((int)high.y + 4, HC_DIG_HEIGHT),
         hc_mini((int)high.z + 4, HC_DIG_WIDTH)}};
    for (int z = box.low[2]; z <= box.high[2]; z++) {
        for (int y = box.low[1]; y <= box.high[1]; y++) {
            const float outer =
                hc_minf(hc_minf(y - low.y, high.y - y), hc_minf(z - low.z, high.z - z));
            for (int x = box.low[0]; x <= box.high[0]; x++) {
                const float depth = hc_minf(outer, hc_minf(x - low.x, high.x - x));
                int8_t *sample = &rig->sim.field.samples[hc_dig_index(x, y, z)];
                *sample = (int8_t)hc_clampf(depth * HC_DIG_STEPS_PER_CELL, *sample, HC_DIG_ROCK);
            }
        }
    }
    hc_dig_field_log_edit(&rig->sim.field, &box);
}

void hc_dig_rig_flat(hc_dig_rig *rig) {
    memset(rig->sim.field.samples, HC_DIG_AIR, HC_DIG_SAMPLES);
    hc_dig_rig_block(rig, hc_v3(1, 1, 1), hc_v3(199, HC_DIG_FLAT_FLOOR, 199));
    rig->sim.progress.eye = hc_v3(100, HC_DIG_FLAT_FLOOR + HC_DIG_EYE_HEIGHT, 100);
    hc_dig_sim_init(&rig->sim, &(hc_world_setup){.settings = &rig->settings});
    hc_dig_rig_play(rig, (hc_input){0}, 20);
}

static void step(hc_dig_rig *rig, hc_input input) {
    hc_cues cues = {0};
    rig->tick.number++;
    rig->tick.pressed = input.held & ~rig->tick.input.held;
    rig->tick.input = input;
    rig->tick.cues = &cues;
    hc_dig_sim_tick(&rig->sim, &rig->tick);
    rig->tick.cues = NULL;
    for (size_t i = 0; i < cues.count; i++) {
        rig->sounds |= 1u << cues.items[i].sound;
    }
}

void hc_dig_rig_play(hc_dig_rig *rig, hc_input input, int ticks) {
    rig->tick.idle_ticks = 0;
    for (int i = 0; i < ticks; i++) {
        step(rig, input);
    }
}

void hc_dig_rig_wait(hc_dig_rig *rig, int ticks) {
    for (int i = 0; i < ticks; i++) {
        rig->tick.idle_ticks += rig->tick.idle_ticks != UINT64_MAX;
        step(rig, (hc_input){0});
    }
}

bool hc_dig_body_fits(const hc_dig_field *field, hc_vec3 eye) {
    for (size_t i = 0; i < HC_COUNT(hc_dig_body_cage); i++) {
        if (hc_dig_density(field, hc_v3_add(eye, hc_dig_body_cage[i])) >= 0) {
            return false;
        }
    }
    return true;
}

hc_closure hc_dig_rig_measure(const hc_dig_rig *rig, hc_grid_box box) {
    const hc_volume volume = hc_dig_volume(&rig->sim.field);
    hc_closure closure = {0};
    hc_marcher m;
    hc_marcher_init(&m);
    ck_assert(hc_march(&m, &volume, &box, NULL));
    hc_closure_add(&closure,
                   &(hc_mesh){m.positions, m.vertex_count, m.indices, NULL, m.face_count});
    hc_marcher_release(&m);
    return closure;
}
