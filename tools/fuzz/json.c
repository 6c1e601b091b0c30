#include "fuzz.h"

#include "formats/text/json.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_error error = {0};
    char *text = hc_text_decode(bytes, size, NULL, &error);
    hc_json root;
    if (fuzz_explained(text && hc_json_parse(text, &root, &error), &error)) {
        hc_json_at(hc_json_get(&root, "a"), 1);
        hc_json_free(&root);
    }
    free(text);
    return 0;
}
