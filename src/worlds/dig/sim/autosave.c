#include "worlds/dig/sim/autosave.h"

#include <stdio.h>

#include "base/file.h"
#include "worlds/dig/sim/save.h"

#define AUTOSAVE_TICKS (30 * HC_TICKS_PER_SECOND)

/* Nobody should learn only after an hour's building that the file cannot be written. */
static bool examine(hc_dig_autosave *autosave, bool *exists, hc_error *error) {
    const char *path = autosave->named;
    const hc_file_kind kind = path[0] ? hc_file_kind_of(path) : HC_FILE_MISSING;
    *exists = kind == HC_FILE_REGULAR;
    if (kind == HC_FILE_FOLDER || kind == HC_FILE_SPECIAL || strcmp(path, "-") == 0) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "%s: a save must be an ordinary file", path);
    }
    if (!autosave->setup.may_write || !path[0]) {
        return true;
    }
    hc_output *trial = hc_output_open(path, error);
    const bool writable = trial != NULL;
    hc_output_abandon(trial);
    return writable;
}

static hc_dig_sim *start_sim(hc_dig_autosave *autosave, bool from_file, hc_error *error) {
    hc_dig_sim *sim = hc_allocate(1, sizeof *sim, error);
    hc_buffer_free(&autosave->news.opened);
    if (!sim ||
        (from_file && !hc_dig_save_read(sim, autosave->named, &autosave->news.opened, error))) {
        free(sim);
        return NULL;
    }
    if (!from_file) {
        hc_dig_sim_generate(sim, &autosave->setup);
    }
    hc_dig_sim_init(sim, &autosave->setup);
    sim->unsaved = !from_file;
    return sim;
}

static void adopt_name(hc_dig_autosave *autosave) {
    snprintf(autosave->target, sizeof autosave->target, "%s",
             autosave->setup.may_write ? autosave->named : "");
}

hc_dig_sim *hc_dig_autosave_open(hc_dig_autosave *autosave, const hc_world_setup *setup,
                                 hc_error *error) {
    const hc_dig_settings *settings = setup->settings;
    bool exists = false;
    *autosave = (hc_dig_autosave){.setup = *setup};
    memcpy(autosave->named, settings->save, sizeof autosave->named);
    hc_dig_sim *sim = examine(autosave, &exists, error) ? start_sim(autosave, exists, error) : NULL;
    if (sim) {
        adopt_name(autosave);
    }
    autosave->missing = autosave->named[0] && !exists;
    return sim;
}

void hc_dig_autosave_release(hc_dig_autosave *autosave) {
    hc_buffer_free(&autosave->bytes);
    hc_buffer_free(&autosave->news.opened);
}

bool hc_dig_autosave_save(hc_dig_autosave *autosave, hc_dig_sim *sim, hc_error *error) {
    if (!autosave->target[0] || !sim->unsaved) {
        return true;
    }
    sim->unsaved = !hc_dig_save_encode(sim, &autosave->bytes, error) ||
                   !hc_dig_save_write(&autosave->bytes, autosave->target, error);
    return !sim->unsaved;
}

static void tell(hc_dig_autosave *autosave, const char *news, const char *detail) {
    hc_error_set(&autosave->notice, HC_OK, "%s%s", news, detail);
    autosave->news.notice = autosave->notice.message;
}

/* Play whose own file cannot be written may go to a new one, but is not dropped for another. */
static bool follow_name(hc_dig_autosave *autosave, hc_dig_sim *sim, hc_dig_sim **loaded,
                        hc_error *error) {
    bool exists = false;
    const bool kept = hc_dig_autosave_save(autosave, sim, error);
    if (!examine(autosave, &exists, error)) {
        return false;
    }
    if (exists) {
        autosave->setup.age_ticks = sim->tick;
        *loaded = kept ? start_sim(autosave, true, error) : NULL;
        if (!*loaded) {
            return false;
        }
    }
    adopt_name(autosave);
    sim->unsaved = true;
    return *loaded || hc_dig_autosave_save(autosave, sim, error);
}

bool hc_dig_autosave_tick(hc_dig_autosave *autosave, hc_dig_sim *sim, hc_dig_sim **loaded,
                          hc_error *error) {
    hc_error cause = {0};
    *loaded = NULL;
    if (strcmp(autosave->named, sim->settings->save) == 0) {
        if ((sim->tick + 1) % AUTOSAVE_TICKS == 0 && !hc_dig_autosave_save(autosave, sim, &cause)) {
            tell(autosave, "Not saved! ", cause.message);
        }
        return true;
    }
    memcpy(autosave->named, sim->settings->save, sizeof autosave->named);
    if (!autosave->setup.may_write) {
        return follow_name(autosave, sim, loaded, error);
    }
    if (!follow_name(autosave, sim, loaded, &cause)) {
        tell(autosave, "", cause.message);
    } else if (*loaded) {
        tell(autosave, "Loaded ", autosave->named);
    } else {
        tell(autosave, autosave->named[0] ? "Saved " : "No longer saving", autosave->named);
    }
    return true;
}
