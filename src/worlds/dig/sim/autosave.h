/* Autosave: when the file named by the `save` setting is read, when it is written, and what the
 * player is told. Its overwrite guard is `target`, which only ever takes a name that was free or
 * that held a sound save.
 *
 * While no save is named, a window's land is kept in a file of the runtime's choosing. Nobody asked
 * for that one, so trouble with it never stops play, and what is found there that this run neither
 * read nor wrote is set aside, not overwritten. */
#ifndef HC_WORLDS_DIG_SIM_AUTOSAVE_H
#define HC_WORLDS_DIG_SIM_AUTOSAVE_H

#include "base/path.h"
#include "worlds/dig/sim/save.h"

typedef struct hc_dig_autosave {
    hc_world_setup setup;
    char named[HC_TEXT_BYTES];  /* the setting, as it was last acted on */
    char target[HC_PATH_BYTES]; /* the file to write; empty for none */
    char kept[HC_PATH_BYTES];   /* empty if nothing is kept */
    uint32_t kept_checksum;     /* of that file, as last read or written */
    bool missing;               /* the named file was not there at the start */
    hc_dig_draft draft;
    hc_save_news news; /* not yet taken */
    hc_error notice;
} hc_dig_autosave;

/* Whether a person has made or scored anything in it. */
bool hc_dig_holds_work(const hc_dig_sim *sim);

/* Starts a simulation, from the named file if it exists. NULL on error. */
hc_dig_sim *hc_dig_autosave_open(hc_dig_autosave *autosave, const hc_world_setup *setup,
                                 hc_error *error);
void hc_dig_autosave_release(hc_dig_autosave *autosave);

/* Writes the simulation, if there is a target and anything has changed. */
bool hc_dig_autosave_save(hc_dig_autosave *autosave, hc_dig_sim *sim, hc_error *error);

/* Before each tick. It follows the setting: a new name keeps the present
 * simulation, and an existing one is opened as *loaded, to take its place; otherwise that is
 * NULL. If it may write, a failure is only news, since ending the run would lose just what is to
 * be kept. */
bool hc_dig_autosave_tick(hc_dig_autosave *autosave, hc_dig_sim *sim, hc_dig_sim **loaded,
                          hc_error *error);

#endif
