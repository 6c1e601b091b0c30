/* Every coding is scaled by a power of two and rounded once, so equal samples give equal floats
 * whatever their layout. */
#include "base/bytes.h"
#include "base/maths.h"
#include "formats/sound/wav.h"

enum {
    BUFFER_BYTES = HC_WAV_MAX_CHANNELS * 8
}; /* the largest frame */

/* Floats may pass full scale. Beyond these they are damage, or would later be denormal. */
#define LOUDEST 16.0
#define FAINTEST 1e-20

/* The sample at the top of 64 bits. */
static inline uint64_t load_top(const uint8_t *at, uint32_t size, bool big_endian) {
    uint64_t bits = 0;
    for (uint32_t i = 0; i < size; i++) {
        bits = bits >> 8 | (uint64_t)at[big_endian ? size - 1 - i : i] << 56;
    }
    return bits;
}

static float from_integer(uint64_t top, uint32_t size) {
    /* One-byte samples alone are unsigned. */
    const int64_t value = (int64_t)(size == 1 ? top ^ UINT64_C(1) << 63 : top);
    return (float)((double)value * 0x1p-63);
}

static float from_float(uint64_t top, uint32_t size) {
    double value = 0.0;
    if (size == sizeof value) {
        memcpy(&value, &top, sizeof value);
    } else {
        const uint32_t bits = (uint32_t)(top >> 32);
        float single = 0.0f;
        memcpy(&single, &bits, sizeof single);
        value = single;
    }
    if (!(fabs(value) > FAINTEST)) {
        return 0.0f; /* NaN too */
    }
    return (float)(value > LOUDEST ? LOUDEST : value < -LOUDEST ? -LOUDEST : value);
}

/* Both laws of ITU-T G.711 are a sign, three bits of exponent and four of mantissa. */
static float from_mu_law(uint8_t code) {
    const int bits = code ^ 0xFF;
    const int size = ((((bits & 15) << 3) + 132) << (bits >> 4 & 7)) - 132;
    return (float)(bits & 0x80 ? -size : size) / 32768.0f;
}

static float from_a_law(uint8_t code) {
    const int bits = code ^ 0x55;
    const int exponent = bits >> 4 & 7;
    const int mantissa = ((bits & 15) << 4) + 8;
    const int size = exponent == 0 ? mantissa : (mantissa + 256) << (exponent - 1);
    return (float)(bits & 0x80 ? size : -size) / 32768.0f;
}

static void decode(const hc_wav *wav, const uint8_t *bytes, float *samples, size_t count) {
    const uint32_t size = wav->sample_bytes;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *at = bytes + i * size;
        switch (wav->coding) {
        case HC_WAV_INTEGER:
            samples[i] = from_integer(load_top(at, size, wav->big_endian), size);
            break;
        case HC_WAV_FLOAT:
            samples[i] = from_float(load_top(at, size, wav->big_endian), size);
            break;
        case HC_WAV_A_LAW:
            samples[i] = from_a_law(*at);
            break;
        case HC_WAV_MU_LAW:
            samples[i] = from_mu_law(*at);
            break;
        }
    }
}

size_t hc_wav_read(hc_wav *wav, float *samples, size_t frames) {
    uint8_t bytes[BUFFER_BYTES];
    const size_t frame_bytes = (size_t)wav->channels * wav->sample_bytes;
    size_t done = 0;
    while (done < frames && wav->bytes_left >= frame_bytes) {
        const size_t room = wav->bytes_left < sizeof bytes ? (size_t)wav->bytes_left : sizeof bytes;
        const size_t wanted =
            frames - done < room / frame_bytes ? frames - done : room / frame_bytes;
        const size_t got = fread(bytes, frame_bytes, wanted, wav->stream);
        decode(wav, bytes, samples + done * wav->channels, got * wav->channels);
        done += got;
        wav->bytes_left = got == wanted ? wav->bytes_left - got * frame_bytes : 0;
    }
    return done;
}
