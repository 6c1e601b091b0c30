#include "fuzz.h"

#include <string.h>

#include "formats/text/m3u.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_error error = {0};
    char *text = hc_text_decode(bytes, size, NULL, &error);
    char *cursor = text;
    for (char *line = NULL; text && (line = hc_text_next_line(&cursor));) {
        const char *path = NULL;
        if (fuzz_explained(hc_m3u_parse_line(line, &path, &error), &error) && path) {
            fuzz_require(path[0] && strspn(path, "/\\") < 2 && strncmp(path, "http://", 7) != 0,
                         "a path names a file on this machine");
        }
    }
    free(text);
    return 0;
}
