#include "fuzz.h"

#include "scene/playlist.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_error error = {0};
    hc_playlist playlist = {0};
    hc_recipe recipe = {0};
    fuzz_explained(hc_playlist_parse(&playlist, bytes, size, "fuzz.txt", &error) &&
                       hc_playlist_recipe(&playlist, playlist.count - 1, 1, &recipe, &error),
                   &error);
    hc_recipe_free(&recipe);
    hc_playlist_free(&playlist);
    return 0;
}
