#include "fuzz.h"

#include "worlds/dig/sim/save.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    /* Megabytes, which are too slow to map afresh for each input. */
    static hc_dig_sim sim;
    hc_error error = {0};
    fuzz_explained(hc_dig_save_decode(&sim, bytes, size, &error), &error);
    hc_dig_atlas_destroy(sim.atlas);
    sim.atlas = NULL;
    return 0;
}
