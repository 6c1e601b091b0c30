#include "worlds/dig/sim/autosave.h"

#include <stdio.h>

#include "base/file.h"

bool hc_dig_holds_work(const hc_dig_sim *sim) {
    return sim->edited_by_player || sim->progress.scores.found || sim->progress.scores.best;
}

static void tell(hc_dig_autosave *autosave, const char *news, const char *detail) {
    hc_error_set(&autosave->notice, HC_OK, "%s%s", news, detail);
    autosave->news.notice = autosave->notice.message;
}

static bool is_keeping(const hc_dig_autosave *autosave) {
    return autosave->kept[0] && !autosave->named[0];
}

/* A save ends with its CRC. */
static uint32_t checksum_of(const hc_buffer *save) {
    return save->size < sizeof(uint32_t)
               ? 0
               : hc_load_le32(save->bytes + save->size - sizeof(uint32_t));
}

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

static hc_dig_sim *start_sim(hc_dig_autosave *autosave, const char *from_file, hc_error *error) {
    hc_dig_sim *sim = hc_allocate(1, sizeof *sim, error);
    hc_buffer_free(&autosave->news.opened);
    if (!sim || (from_file && !hc_dig_save_read(sim, from_file, &autosave->news.opened, error))) {
        hc_dig_sim_destroy(sim);
        return NULL;
    }
    if (!from_file && !hc_dig_sim_generate(sim, &autosave->setup, error)) {
        hc_dig_sim_destroy(sim);
        return NULL;
    }
    hc_dig_sim_init(sim, &autosave->setup);
    sim->unsaved = !from_file;
    return sim;
}

/* NULL if there is none to open. */
static hc_dig_sim *open_kept(hc_dig_autosave *autosave) {
    if (hc_file_kind_of(autosave->kept) != HC_FILE_REGULAR) {
        return NULL;
    }
    hc_error cause = {0};
    hc_dig_sim *sim = start_sim(autosave, autosave->kept, &cause);
    if (sim) {
        autosave->kept_checksum = checksum_of(&autosave->news.opened);
        tell(autosave, "Your land is as you left it", "");
    } else {
        tell(autosave, "This is new land, as yours could not be opened: ", cause.message);
    }
    return sim;
}

static void adopt_name(hc_dig_autosave *autosave) {
    const char *path = is_keeping(autosave) ? autosave->kept : autosave->named;
    snprintf(autosave->target, sizeof autosave->target, "%s",
             autosave->setup.may_write ? path : "");
}

hc_dig_sim *hc_dig_autosave_open(hc_dig_autosave *autosave, const hc_world_setup *setup,
                                 hc_error *error) {
    const hc_dig_settings *settings = setup->settings;
    bool exists = false;
    *autosave = (hc_dig_autosave){.setup = *setup};
    memcpy(autosave->named, settings->save, sizeof autosave->named);
    snprintf(autosave->kept, sizeof autosave->kept, "%s", setup->kept ? setup->kept : "");
    hc_dig_sim *sim = is_keeping(autosave) && !setup->afresh ? open_kept(autosave) : NULL;
    if (!sim && examine(autosave, &exists, error)) {
        sim = start_sim(autosave, exists ? autosave->named : NULL, error);
    }
    if (sim) {
        adopt_name(autosave);
    }
    autosave->missing = autosave->named[0] && !exists;
    return sim;
}

void hc_dig_autosave_release(hc_dig_autosave *autosave) {
    hc_buffer_free(&autosave->draft.head);
    hc_buffer_free(&autosave->news.opened);
}

/* Another window's land may be there, or a damaged file, or land that this run chose not to open.
 */
static bool clear_kept_place(hc_dig_autosave *autosave, hc_error *error) {
    char path[HC_PATH_BYTES];
    if (hc_file_kind_of(autosave->kept) != HC_FILE_REGULAR) {
        return hc_path_folder(path, sizeof path, autosave->kept, error) &&
               hc_folder_make(path, error);
    }
    uint8_t found[sizeof autosave->kept_checksum];
    const bool ours = autosave->kept_checksum &&
                      hc_file_tail(autosave->kept, found, sizeof found) &&
                      hc_load_le32(found) == autosave->kept_checksum;
    if (!ours && !hc_file_set_aside(autosave->kept, path, error)) {
        return false;
    }
    if (!ours) {
        tell(autosave, "The land that was kept before is now in ", path);
    }
    return true;
}

static bool write_kept(hc_dig_autosave *autosave, hc_error *error) {
    const uint32_t checksum = autosave->draft.checksum;
    if (checksum == autosave->kept_checksum) {
        return true;
    }
    if (!clear_kept_place(autosave, error) ||
        !hc_dig_save_write(&autosave->draft, autosave->kept, error)) {
        return false;
    }
    autosave->kept_checksum = checksum;
    return true;
}

bool hc_dig_autosave_save(hc_dig_autosave *autosave, hc_dig_sim *sim, hc_error *error) {
    const bool keeping = strcmp(autosave->target, autosave->kept) == 0;
    if (!autosave->target[0] || !sim->unsaved || (keeping && !hc_dig_holds_work(sim))) {
        return true;
    }
    sim->unsaved = !hc_dig_save_draft(sim, &autosave->draft, error) ||
                   !(keeping ? write_kept(autosave, error)
                             : hc_dig_save_write(&autosave->draft, autosave->target, error));
    return !sim->unsaved;
}

/* Play whose own file cannot be written may go to a new one, but is not dropped for another. */
static bool follow_name(hc_dig_autosave *autosave, hc_dig_sim *sim, hc_dig_sim **loaded,
                        hc_error *error) {
    bool exists = false;
    const bool kept = hc_dig_autosave_save(autosave, sim, error);
    if (!examine(autosave, &exists, error)) {
        return false;
    }
    autosave->setup.age_ticks = sim->tick;
    if (exists) {
        *loaded = kept ? start_sim(autosave, autosave->named, error) : NULL;
        if (!*loaded) {
            return false;
        }
    } else if (kept && is_keeping(autosave)) {
        *loaded = open_kept(autosave);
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
        return true;
    }
    memcpy(autosave->named, sim->settings->save, sizeof autosave->named);
    if (!autosave->setup.may_write) {
        return follow_name(autosave, sim, loaded, error);
    }
    if (!follow_name(autosave, sim, loaded, &cause)) {
        tell(autosave, "", cause.message);
    } else if (is_keeping(autosave)) {
        return true;
    } else if (*loaded) {
        tell(autosave, "Loaded ", autosave->named);
    } else {
        tell(autosave, autosave->named[0] ? "Saved " : "No longer saving", autosave->named);
    }
    return true;
}
