#include "fuzz.h"

#include "formats/sound/wav.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    hc_buffer copy = {0};
    FILE *stream = size > 0 && hc_buffer_append(&copy, bytes, size, NULL)
                       ? fmemopen(copy.bytes, size, "rb")
                       : NULL;
    hc_error error = {0};
    hc_wav wav;
    if (stream && fuzz_explained(hc_wav_open(&wav, stream, &error), &error)) {
        float samples[HC_WAV_MAX_CHANNELS];
        for (size_t got; (got = hc_wav_read(&wav, samples, HC_WAV_MAX_CHANNELS / wav.channels));) {
            for (size_t i = 0; i < got * wav.channels; i++) {
                fuzz_require(isfinite(samples[i]), "samples are finite");
            }
        }
    }
    if (stream) {
        fclose(stream);
    }
    hc_buffer_free(&copy);
    return 0;
}
