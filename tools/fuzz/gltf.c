#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    fuzz_model(bytes, size, "fuzz.gltf");
    return 0;
}
