#include <errno.h>

#include "base/bytes.h"
#include "base/error.h"
#include "formats/sound/wav.h"

enum {
    PLAIN_FORMAT_BYTES = 16,
    EXTENSIBLE_FORMAT_BYTES = 40,
    EXTENSIBLE = 0xFFFE,
    DS64_BYTES = 16,
    MAX_SAMPLE_BYTES = 8
};

/* Programs that write to a pipe cannot go back to fill in the sizes. They put 0, the greatest
 * 32-bit number, or (sox and arecord) one about half of that. */
#define NO_SIZE UINT32_MAX
#define LEAST_GUESSED_SIZE 0x7FFF0000u

typedef struct parser {
    hc_wav *wav;
    uint64_t offset;         /* bytes read so far */
    uint64_t riff_size;      /* as the header claims */
    uint64_t long_data_size; /* from RF64's ds64 chunk, or 0 */
    bool has_format, has_early_data;
    fpos_t early_data; /* where the sound is, if it came before its format */
} parser;

static uint32_t load16(const hc_wav *wav, const uint8_t *at) {
    return wav->big_endian ? hc_load_be16(at) : hc_load_le16(at);
}

static uint32_t load32(const hc_wav *wav, const uint8_t *at) {
    return wav->big_endian ? hc_load_be32(at) : hc_load_le32(at);
}

static bool take(parser *p, uint8_t *bytes, size_t size, hc_error *error) {
    p->offset += size;
    if (fread(bytes, 1, size, p->wav->stream) == size) {
        return true;
    }
    if (ferror(p->wav->stream)) {
        return hc_fail(error, HC_ERROR_IO, "cannot read: %s", strerror(errno));
    }
    return hc_fail(error, HC_ERROR_FORMAT, "the file ends before its %s: it is empty or cut short",
                   p->has_format ? "sound" : "header does");
}

/* By reading, since a pipe cannot seek. */
static bool skip(parser *p, uint64_t size, hc_error *error) {
    uint8_t bytes[4096];
    while (size > 0) {
        const size_t piece = size < sizeof bytes ? (size_t)size : sizeof bytes;
        if (!take(p, bytes, piece, error)) {
            return false;
        }
        size -= piece;
    }
    return true;
}

/* Whether there is another byte. It stays unread, unless it is a 0 that is to be dropped. */
static bool peek(parser *p, bool drop_zero) {
    const int next = getc(p->wav->stream);
    if (next == 0 && drop_zero) {
        p->offset++;
        return true;
    }
    return next != EOF && ungetc(next, p->wav->stream) != EOF;
}

static bool check_coding(uint32_t coding, uint32_t bits, uint32_t sample_bytes, hc_error *error) {
    const bool is_law = coding == HC_WAV_A_LAW || coding == HC_WAV_MU_LAW;
    if (coding != HC_WAV_INTEGER && coding != HC_WAV_FLOAT && !is_law) {
        return hc_fail(error, HC_ERROR_UNSUPPORTED, "this WAV is compressed (format 0x%04X)",
                       (unsigned)coding);
    }
    if (bits == 0 || sample_bytes > MAX_SAMPLE_BYTES || (is_law && sample_bytes != 1) ||
        (coding == HC_WAV_FLOAT && sample_bytes != 4 && sample_bytes != 8)) {
        return hc_fail(error, HC_ERROR_FORMAT, "damaged WAV: format %u cannot have %u-bit samples",
                       (unsigned)coding, (unsigned)bits);
    }
    return true;
}

static bool check_range(uint32_t value, uint32_t most, const char *what, hc_error *error) {
    return (value >= 1 && value <= most) ||
           hc_fail(error, value == 0 ? HC_ERROR_FORMAT : HC_ERROR_LIMIT,
                   "the WAV's %s is %lu; it must be from 1 to %lu", what, (unsigned long)value,
                   (unsigned long)most);
}

/* Samples may sit, at the top, in more bytes than they need. A frame size that cannot be right is
 * a common slip, and is ignored. */
static uint32_t sample_bytes_of(uint32_t bits, uint32_t frame_bytes, uint32_t channels) {
    const uint32_t least = (bits + 7) / 8;
    const uint32_t claimed = frame_bytes / channels;
    const bool plausible = frame_bytes % channels == 0 && claimed <= MAX_SAMPLE_BYTES;
    return plausible && claimed > least ? claimed : least;
}

static bool read_format(parser *p, uint32_t size, hc_error *error) {
    hc_wav *wav = p->wav;
    uint8_t bytes[EXTENSIBLE_FORMAT_BYTES] = {0};
    const size_t kept = size < sizeof bytes ? size : sizeof bytes;
    if (!take(p, bytes, kept, error) || !skip(p, size - kept, error)) {
        return false;
    }
    uint32_t coding = load16(wav, bytes);
    if (size < (coding == EXTENSIBLE ? EXTENSIBLE_FORMAT_BYTES : PLAIN_FORMAT_BYTES)) {
        return hc_fail(error, HC_ERROR_FORMAT, "damaged WAV: its format chunk is too short");
    }
    if (coding == EXTENSIBLE) {
        /* The GUID starts with the plain code, which big-endian files give in 16 or in 32 bits. */
        coding = load16(wav, bytes + 24) | load16(wav, bytes + 26);
    }
    wav->channels = load16(wav, bytes + 2);
    wav->rate_hz = load32(wav, bytes + 4);
    if (!check_range(wav->channels, HC_WAV_MAX_CHANNELS, "channel count", error) ||
        !check_range(wav->rate_hz, HC_WAV_MAX_RATE_HZ, "sample rate", error)) {
        return false;
    }
    const uint32_t bits = load16(wav, bytes + 14);
    wav->sample_bytes = sample_bytes_of(bits, load16(wav, bytes + 12), wav->channels);
    wav->coding = (hc_wav_coding)coding;
    p->has_format = true;
    return check_coding(coding, bits, wav->sample_bytes, error);
}

static bool read_long_sizes(parser *p, uint32_t size, hc_error *error) {
    uint8_t bytes[DS64_BYTES];
    if (size < sizeof bytes) {
        return hc_fail(error, HC_ERROR_FORMAT, "damaged WAV: its ds64 chunk is too short");
    }
    if (!take(p, bytes, sizeof bytes, error)) {
        return false;
    }
    p->long_data_size = hc_load_le64(bytes + 8);
    return skip(p, size - sizeof bytes, error);
}

static uint64_t data_size_of(const parser *p, uint32_t size, bool seekable) {
    if (size == NO_SIZE && p->long_data_size > 0) {
        return p->long_data_size;
    }
    const bool more_chunks = p->riff_size + 8 > p->offset && p->riff_size < LEAST_GUESSED_SIZE;
    const bool unknown =
        size == NO_SIZE || (size == 0 && !more_chunks) || (size >= LEAST_GUESSED_SIZE && !seekable);
    return unknown ? HC_WAV_UNKNOWN_BYTES : size;
}

/* Sets *arrived when the stream is at the first sample, with the format known. */
static bool read_chunk(parser *p, bool *arrived, hc_error *error) {
    uint8_t head[8];
    if (!take(p, head, sizeof head, error)) {
        return false;
    }
    const uint32_t size = load32(p->wav, head + 4);
    bool ok = true;
    if (memcmp(head, "data", 4) == 0) {
        const bool seekable = fgetpos(p->wav->stream, &p->early_data) == 0;
        p->wav->bytes_left = data_size_of(p, size, seekable);
        p->has_early_data = seekable;
        *arrived = p->has_format;
        if (*arrived) {
            return true;
        }
        ok = seekable
                 ? skip(p, size, error)
                 : hc_fail(error, HC_ERROR_FORMAT,
                           "this WAV's sound comes before its format: save it to a file first");
    } else if (memcmp(head, "fmt ", 4) == 0) {
        ok = read_format(p, size, error);
        *arrived = ok && p->has_early_data && fsetpos(p->wav->stream, &p->early_data) == 0;
    } else {
        ok = memcmp(head, "ds64", 4) == 0 ? read_long_sizes(p, size, error) : skip(p, size, error);
    }
    if (ok && !*arrived && size % 2 == 1) {
        peek(p, true); /* the padding, which some programs forget */
    }
    return ok;
}

static bool read_signature(parser *p, hc_error *error) {
    uint8_t head[12];
    if (!take(p, head, sizeof head, error)) {
        return false;
    }
    p->wav->big_endian = memcmp(head, "RIFX", 4) == 0;
    p->riff_size = load32(p->wav, head + 4);
    const bool known = p->wav->big_endian || memcmp(head, "RIFF", 4) == 0 ||
                       memcmp(head, "RF64", 4) == 0 || memcmp(head, "BW64", 4) == 0;
    return (known && memcmp(head + 8, "WAVE", 4) == 0) ||
           hc_fail(error, HC_ERROR_UNSUPPORTED, "this is not a WAV file");
}

bool hc_wav_open(hc_wav *wav, FILE *stream, hc_error *error) {
    *wav = (hc_wav){.stream = stream};
    parser p = {.wav = wav};
    if (!read_signature(&p, error)) {
        return false;
    }
    bool arrived = false;
    for (int chunk = 0; !arrived; chunk++) {
        if (chunk == HC_WAV_MAX_CHUNKS) {
            return hc_fail(error, HC_ERROR_LIMIT, "damaged WAV: no sound in its first %d chunks",
                           HC_WAV_MAX_CHUNKS);
        }
        if (!read_chunk(&p, &arrived, error)) {
            return false;
        }
    }
    return (wav->bytes_left > 0 && peek(&p, false)) ||
           hc_fail(error, HC_ERROR_FORMAT, "this WAV has no sound in it");
}
