#include "fuzz.h"

#include "runtime/config/load.h"
#include "runtime/config/scene_file.h"
#include "worlds/list.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_error error = {0};
    char *text = hc_text_decode(bytes, size, NULL, &error);
    hc_ini ini = {0};
    hc_config config = {0};
    fuzz_explained(text && hc_ini_parse(&ini, text, "fuzz.ini", &error) &&
                       hc_config_from_ini(&config, &hc_built_in_app, &ini, "fuzz.ini", &error),
                   &error);
    hc_config_free(&config);
    hc_ini_free(&ini);
    free(text);
    return 0;
}
