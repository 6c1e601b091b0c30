#include "runtime/instance.h"

#include "base/memory.h"

bool hc_instance_open(hc_instance *instance, const hc_config *config, hc_world_setup setup,
                      hc_error *error) {
    *instance =
        (hc_instance){.type = config->world,
                      .settings = hc_allocate(config->world->settings.struct_size, 1, error),
                      .may_write = setup.may_write,
                      .ticks = setup.age_ticks,
                      .idle_ticks = UINT64_MAX};
    if (instance->settings) {
        hc_instance_configure(instance, config);
        instance->settings_changed = false;
        setup.seed = config->seed;
        setup.settings = instance->settings;
        instance->world = hc_world_create(instance->type, &setup, error);
    }
    if (!instance->world) {
        hc_instance_close(instance);
    }
    return instance->world != NULL;
}

void hc_instance_close(hc_instance *instance) {
    hc_world_destroy(instance->type, instance->world);
    free(instance->settings);
    *instance = (hc_instance){0};
}

void hc_instance_configure(hc_instance *instance, const hc_config *config) {
    memcpy(instance->settings, config->parts[HC_WORLD_SETTINGS].values,
           instance->type->settings.struct_size);
    instance->settings_changed = true;
}

bool hc_instance_tick(hc_instance *instance, hc_tick tick, hc_error *error) {
    if (!hc_input_idle(&tick.input)) {
        instance->idle_ticks = 0;
    } else if (instance->idle_ticks != UINT64_MAX) {
        instance->idle_ticks++;
    }
    tick.number = ++instance->ticks;
    tick.idle_ticks = instance->idle_ticks;
    tick.settings_changed = instance->settings_changed;
    instance->settings_changed = false;
    return instance->type->tick(instance->world, &tick, error);
}

bool hc_instance_save(const hc_instance *instance, hc_error *error) {
    return !instance->may_write || !instance->type->save ||
           instance->type->save(instance->world, error);
}

hc_save_news hc_instance_take_save_news(const hc_instance *instance) {
    return instance->type->take_save_news ? instance->type->take_save_news(instance->world)
                                          : (hc_save_news){0};
}
