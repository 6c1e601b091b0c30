#include "fuzz.h"

#include "worlds/dig/save.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_error error = {0};
    hc_dig_game *game = calloc(1, sizeof *game);
    fuzz_explained(hc_dig_save_decode(game, bytes, size, &error), &error);
    free(game);
    return 0;
}
