#include "worlds/sea/sim/sim.h"

#define SWIM_FROM_S 11.2f /* into the opening: just before the camera arrives */
#define SKIP_SPEED 14.0f  /* a skipped opening plays this many times as fast */
#define MAP_RISE_S 1.6f   /* from the swimmer's eyes to the top-down view */
#define DUCK_S 0.7f       /* for the eyes to cross the surface */

bool hc_sea_sim_init(hc_sea_sim *sim, const hc_world_setup *setup, hc_error *error) {
    sim->settings = setup->settings;
    sim->tick = setup->age_ticks;
    if (!hc_sea_terrain_init(&sim->terrain, setup, error)) {
        return false;
    }
    hc_sea_land_init(&sim->land, &sim->terrain, sim->settings);
    const float yaw = hc_sea_pilot_heading(&sim->land, sim->terrain.start, true);
    sim->swimmer = hc_sea_swimmer_afloat(sim->terrain.start, yaw, sim->settings);
    sim->camera.opening_s = sim->settings->opening && !setup->age_ticks ? 0.0f : HC_SEA_OPENING_S;
    sim->camera.arrived_s = sim->camera.opening_s > 0.0f ? HC_SEA_WELCOME_S : 0.0f;
    sim->camera.map = sim->settings->top_down;
    hc_sea_shoals_start(&sim->shoals, &sim->swimmer, &sim->terrain);
    return true;
}

void hc_sea_sim_tick(hc_sea_sim *sim, const hc_tick *tick) {
    sim->tick = tick->number;
    sim->pulse = tick->pulse;
    hc_grooving_tick(&sim->groove, &tick->pulse);
    if (sim->camera.opening_s >= SWIM_FROM_S) {
        const hc_sea_controls controls = hc_sea_pilot_tick(
            &sim->pilot, tick, &sim->swimmer, &sim->walker, &sim->race, &sim->land, sim->settings);
        hc_sea_body_tick(&sim->walker, &sim->swimmer, &controls, &sim->land, sim->settings,
                         &sim->wake, tick->cues);
        hc_sea_wake_tick(&sim->wake, &sim->swimmer, tick->cues);
        hc_sea_shoals_tick(&sim->shoals, &sim->swimmer, &sim->terrain);
        hc_sea_visitors_tick(&sim->visitors, &sim->swimmer, &sim->terrain, sim->settings);
    }
    hc_sea_race_tick(&sim->race, tick, &sim->swimmer, &sim->walker, &sim->land, sim->settings);
    /* Each of the camera's values moves at a steady rate, and the shot eases it. */
    hc_sea_camera *camera = &sim->camera;
    camera->skipping |= (tick->pressed & ~(1u << HC_BUTTON_MAP)) != 0;
    camera->map_toggled ^= (tick->pressed & 1u << HC_BUTTON_MAP) != 0;
    const float speed = camera->skipping ? SKIP_SPEED : 1.0f;
    const bool top_down = sim->settings->top_down != camera->map_toggled;
    camera->opening_s = hc_approachf(camera->opening_s, HC_SEA_OPENING_S, speed * HC_TICK_S);
    if (camera->opening_s == HC_SEA_OPENING_S) {
        camera->arrived_s = hc_approachf(camera->arrived_s, HC_SEA_WELCOME_S, HC_TICK_S);
    }
    camera->map = hc_approachf(camera->map, top_down, HC_TICK_S / MAP_RISE_S);
    camera->sunk = hc_approachf(camera->sunk, sim->swimmer.under, HC_TICK_S / DUCK_S);
    tick->cues->muffle = sim->camera.sunk * (1.0f - sim->camera.map);
}
