/* Save files. Version 1 holds every sample of one island. Version 2 holds endless land, as its
 * recipe and the bricks that were edited. The format is in docs/worlds/dig.md. */
#ifndef HC_WORLDS_DIG_SIM_SAVE_H
#define HC_WORLDS_DIG_SIM_SAVE_H

#include "worlds/dig/sim/sim.h"

#define HC_DIG_SAVE_LIMIT (9 * HC_MEGABYTE)

/* A save that is ready to be written. The edits of endless land are encoded a few at a time, as
 * they are needed, since all of them would take as much memory again. Start it zeroed, and free its
 * buffer. It holds only until the simulation changes. */
typedef struct hc_dig_draft {
    hc_buffer head; /* all that comes before those edits, with room after it for a few */
    const hc_dig_bricks *bricks;
    uint32_t checksum;
} hc_dig_draft;

bool hc_dig_save_draft(const hc_dig_sim *sim, hc_dig_draft *draft, hc_error *error);

/* Replaces the buffer's contents. */
bool hc_dig_save_encode(const hc_dig_sim *sim, hc_buffer *bytes, hc_error *error);

/* Fills in a zeroed simulation's seed, land and progress, from any bytes at all. On failure the
 * simulation is of no use, but may still own an atlas. */
bool hc_dig_save_decode(hc_dig_sim *sim, const uint8_t *bytes, size_t size, hc_error *error);

/* The same with files, whose names start any error. `kept`, unless NULL, receives the bytes of a
 * sound save. An older file is replaced whole or not at all. */
bool hc_dig_save_read(hc_dig_sim *sim, const char *path, hc_buffer *kept, hc_error *error);
bool hc_dig_save_write(const hc_dig_draft *draft, const char *path, hc_error *error);

#endif
