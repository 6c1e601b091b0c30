#include "fuzz.h"

/* Both kinds may begin with "solid". Other text would be read as OBJ, and take over the corpus. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (hc_bytes_start_with(bytes, size, "solid")) {
        fuzz_model(bytes, size, "fuzz.stl");
    }
    return 0;
}
