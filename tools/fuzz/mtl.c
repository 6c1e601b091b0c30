#include "fuzz.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static const char obj[] = "mtllib fuzz.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0.3 0.9\n"
                              "usemtl red\nf 1 2 3\nusemtl tiled\nf 1/1 2/1 3/1\n";
    /* Not hc_file_write, which waits for the disk. */
    FILE *file = fopen("fuzz.mtl", "wb");
    fuzz_require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0,
                 "the folder is writable");
    fuzz_model((const uint8_t *)obj, sizeof obj - 1, "fuzz.obj");
    return 0;
}
