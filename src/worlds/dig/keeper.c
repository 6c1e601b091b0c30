#include "worlds/dig/keeper.h"

#include <stdio.h>

#include "base/file.h"
#include "base/memory.h"
#include "worlds/dig/save.h"

#define AUTOSAVE_TICKS (30 * HC_TICKS_PER_SECOND)

/* Nobody should learn only after an hour's building that the file cannot be written. */
static bool examine(hc_dig_keeper *keeper, bool *exists, hc_error *error) {
    const char *path = keeper->named;
    const hc_file_kind kind = path[0] ? hc_file_kind_of(path) : HC_FILE_MISSING;
    *exists = kind == HC_FILE_REGULAR;
    if (kind == HC_FILE_FOLDER || kind == HC_FILE_SPECIAL || strcmp(path, "-") == 0) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "%s: a save must be an ordinary file", path);
    }
    if (!keeper->setup.may_write || !path[0]) {
        return true;
    }
    hc_output *trial = hc_output_open(path, error);
    const bool writable = trial != NULL;
    hc_output_abandon(trial);
    return writable;
}

static hc_dig_game *start_game(hc_dig_keeper *keeper, bool from_file, hc_error *error) {
    hc_dig_game *game = hc_allocate(1, sizeof *game, error);
    hc_buffer_free(&keeper->news.opened);
    if (!game ||
        (from_file && !hc_dig_save_read(game, keeper->named, &keeper->news.opened, error))) {
        free(game);
        return NULL;
    }
    if (!from_file) {
        hc_dig_game_generate(game, &keeper->setup);
    }
    hc_dig_game_start(game, &keeper->setup);
    game->unsaved = !from_file;
    return game;
}

static void adopt_name(hc_dig_keeper *keeper) {
    snprintf(keeper->target, sizeof keeper->target, "%s",
             keeper->setup.may_write ? keeper->named : "");
}

hc_dig_game *hc_dig_keeper_open(hc_dig_keeper *keeper, const hc_world_setup *setup,
                                hc_error *error) {
    const hc_dig_settings *settings = setup->settings;
    bool exists = false;
    *keeper = (hc_dig_keeper){.setup = *setup};
    memcpy(keeper->named, settings->save, sizeof keeper->named);
    hc_dig_game *game = examine(keeper, &exists, error) ? start_game(keeper, exists, error) : NULL;
    if (game) {
        adopt_name(keeper);
    }
    keeper->missing = keeper->named[0] && !exists;
    return game;
}

void hc_dig_keeper_release(hc_dig_keeper *keeper) {
    hc_buffer_free(&keeper->bytes);
    hc_buffer_free(&keeper->news.opened);
}

bool hc_dig_keeper_save(hc_dig_keeper *keeper, hc_dig_game *game, hc_error *error) {
    if (!keeper->target[0] || !game->unsaved) {
        return true;
    }
    game->unsaved = !hc_dig_save_encode(game, &keeper->bytes, error) ||
                    !hc_dig_save_write(&keeper->bytes, keeper->target, error);
    return !game->unsaved;
}

static void tell(hc_dig_keeper *keeper, const char *news, const char *detail) {
    hc_error_set(&keeper->notice, HC_OK, "%s%s", news, detail);
    keeper->news.notice = keeper->notice.message;
}

/* A game whose own file cannot be written may go to a new one, but is not dropped for another. */
static bool follow_name(hc_dig_keeper *keeper, hc_dig_game *game, hc_dig_game **loaded,
                        hc_error *error) {
    bool exists = false;
    const bool kept = hc_dig_keeper_save(keeper, game, error);
    if (!examine(keeper, &exists, error)) {
        return false;
    }
    if (exists) {
        keeper->setup.age_ticks = game->tick;
        *loaded = kept ? start_game(keeper, true, error) : NULL;
        if (!*loaded) {
            return false;
        }
    }
    adopt_name(keeper);
    game->unsaved = true;
    return *loaded || hc_dig_keeper_save(keeper, game, error);
}

bool hc_dig_keeper_tick(hc_dig_keeper *keeper, hc_dig_game *game, hc_dig_game **loaded,
                        hc_error *error) {
    hc_error cause = {0};
    *loaded = NULL;
    if (strcmp(keeper->named, game->settings->save) == 0) {
        if ((game->tick + 1) % AUTOSAVE_TICKS == 0 && !hc_dig_keeper_save(keeper, game, &cause)) {
            tell(keeper, "Not saved! ", cause.message);
        }
        return true;
    }
    memcpy(keeper->named, game->settings->save, sizeof keeper->named);
    if (!keeper->setup.may_write) {
        return follow_name(keeper, game, loaded, error);
    }
    if (!follow_name(keeper, game, loaded, &cause)) {
        tell(keeper, "", cause.message);
    } else if (*loaded) {
        tell(keeper, "Loaded ", keeper->named);
    } else {
        tell(keeper, keeper->named[0] ? "Saved " : "No longer saving", keeper->named);
    }
    return true;
}
