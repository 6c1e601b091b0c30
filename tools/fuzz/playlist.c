#include "fuzz.h"

#include "app/kiosk/playlist.h"
#include "worlds/list.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_error error = {0};
    hc_playlist playlist = {0};
    hc_config config = {0};
    fuzz_explained(
        hc_playlist_parse(&playlist, bytes, size, "fuzz.txt", &error) &&
            hc_playlist_config(&playlist, &hc_built_in_app, playlist.count - 1, 1, &config, &error),
        &error);
    hc_config_free(&config);
    hc_playlist_free(&playlist);
    return 0;
}
