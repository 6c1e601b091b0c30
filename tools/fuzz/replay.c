#include "fuzz.h"

#include "scene/playback.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_error error = {0};
    char *text = hc_text_decode(bytes, size, NULL, &error);
    hc_replay replay = {0};
    hc_recipe recipe = {0};
    const bool read = text && hc_replay_parse(&replay, text, "fuzz.replay", &error) &&
                      hc_recipe_from_replay(&recipe, &replay, "fuzz.replay", &error);
    if (fuzz_explained(read, &error) && replay.ticks > 0) {
        hc_replay_at(&replay, replay.ticks);
    }
    hc_recipe_free(&recipe);
    hc_replay_free(&replay);
    return 0;
}
