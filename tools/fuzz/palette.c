#include "fuzz.h"

#include "formats/image/palette_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_error error = {0};
    hc_color_list list;
    if (fuzz_explained(hc_palette_parse(bytes, size, "fuzz.gpl", &list, &error), &error)) {
        fuzz_require(list.count >= 2 && list.count <= HC_MAX_PALETTE_COLORS,
                     "it has 2 to 256 colours");
    }
    return 0;
}
