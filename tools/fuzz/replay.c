#include "fuzz.h"

#include "runtime/replay/playback.h"
#include "worlds/list.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_error error = {0};
    char *text = hc_text_decode(bytes, size, NULL, &error);
    hc_replay replay = {0};
    hc_config config = {0};
    const bool read =
        text && hc_replay_parse(&replay, text, "fuzz.replay", &error) &&
        hc_config_from_replay(&config, &hc_built_in_app, &replay, "fuzz.replay", &error);
    if (fuzz_explained(read, &error) && replay.ticks > 0) {
        hc_replay_at(&replay, replay.ticks);
    }
    hc_config_free(&config);
    hc_replay_free(&replay);
    return 0;
}
