#include "fuzz.h"

#include "ui/quotes.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_error error = {0};
    hc_quotes quotes;
    if (fuzz_explained(hc_quotes_parse(&quotes, bytes, size, "fuzz.txt", &error), &error)) {
        fuzz_require(hc_quotes_at(&quotes, size, -3)[0] != '\0', "no quote is empty");
    }
    hc_quotes_free(&quotes);
    return 0;
}
