#include "formats/sound/wav_write.h"

#include <stdbool.h>
#include <string.h>

enum {
    SAMPLE_BYTES = 2,
    PLAIN_HEADER_BYTES = 44,
    DS64_BYTES = 28,
    FORMAT_BYTES = 16,
    PCM = 1
};

static uint8_t *put_tag(uint8_t *at, const char tag[4]) {
    memcpy(at, tag, 4);
    return at + 4;
}

static uint8_t *put_number(uint8_t *at, uint64_t value, int bytes) {
    for (int i = 0; i < bytes; i++) {
        at[i] = (uint8_t)(value >> (8 * i));
    }
    return at + bytes;
}

/* RF64 keeps the sizes that 32 bits cannot hold in a chunk of their own. */
static uint8_t *put_long_sizes(uint8_t *at, uint64_t data_bytes, uint64_t frames) {
    at = put_number(put_tag(at, "ds64"), DS64_BYTES, 4);
    at = put_number(at, data_bytes + HC_WAV_MAX_HEADER_BYTES - 8, 8);
    at = put_number(at, data_bytes, 8);
    at = put_number(at, frames, 8);
    return put_number(at, 0, 4);
}

static uint8_t *put_format(uint8_t *at, uint32_t rate_hz, uint16_t channels) {
    const uint64_t frame_bytes = (uint64_t)channels * SAMPLE_BYTES;
    at = put_number(put_tag(at, "fmt "), FORMAT_BYTES, 4);
    at = put_number(at, PCM, 2);
    at = put_number(at, channels, 2);
    at = put_number(at, rate_hz, 4);
    at = put_number(at, rate_hz * frame_bytes, 4);
    at = put_number(at, frame_bytes, 2);
    return put_number(at, (uint64_t)SAMPLE_BYTES * 8, 2);
}

size_t hc_wav_header(uint8_t header[HC_WAV_MAX_HEADER_BYTES], uint32_t rate_hz, uint16_t channels,
                     uint64_t frames) {
    const uint64_t data_bytes = frames * channels * SAMPLE_BYTES;
    const bool is_long = data_bytes >= UINT32_MAX - PLAIN_HEADER_BYTES;
    uint8_t *at = put_tag(header, is_long ? "RF64" : "RIFF");
    at = put_number(at, is_long ? UINT32_MAX : data_bytes + PLAIN_HEADER_BYTES - 8, 4);
    at = put_tag(at, "WAVE");
    if (is_long) {
        at = put_long_sizes(at, data_bytes, frames);
    }
    at = put_format(at, rate_hz, channels);
    at = put_number(put_tag(at, "data"), is_long ? UINT32_MAX : data_bytes, 4);
    return (size_t)(at - header);
}

void hc_wav_pack(uint8_t *bytes, const int16_t *samples, size_t count) {
    for (size_t i = 0; i < count; i++) {
        put_number(bytes + i * SAMPLE_BYTES, (uint16_t)samples[i], SAMPLE_BYTES);
    }
}
