#include "formats/image/pnm.h"

#include "base/file.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/text.h"

typedef struct reader {
    const uint8_t *at, *end;
    bool binary, bitmap;
    uint32_t maximum;
    hc_error *error;
} reader;

/* The digit of the magic number, or 0. P1 to P3 are a bitmap, greys and colours as text, and P4
 * to P6 are the same in binary. Text may come after a byte order mark, or in UTF-16. */
static int kind_of(const uint8_t *bytes, size_t size) {
    enum {
        MAGIC_BYTES = 12 /* a mark and two characters, in UTF-32 */
    };
    bool after_p = false;
    for (size_t i = 0; i < size && i < MAGIC_BYTES; i++) {
        if (after_p && bytes[i]) {
            return bytes[i] >= '1' && bytes[i] <= '6' ? bytes[i] - '0' : 0;
        }
        after_p = after_p || bytes[i] == 'P';
        if (!after_p && bytes[i] && bytes[i] < 0x80) {
            break;
        }
    }
    return 0;
}

bool hc_pnm_recognise(const uint8_t *bytes, size_t size) {
    return kind_of(bytes, size) != 0;
}

static bool damaged(const reader *in, const char *cause) {
    return hc_fail(in->error, HC_ERROR_FORMAT, "the PGM or PPM is damaged: %s", cause);
}

static bool is_blank(uint8_t byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static void skip_comment(reader *in) {
    if (in->at < in->end && *in->at == '#') {
        while (in->at < in->end && *in->at != '\n' && *in->at != '\r') {
            in->at++;
        }
    }
}

/* A number of at most `digits` digits, after any blanks and comments. A vast one saturates. */
static bool take_number(reader *in, size_t digits, uint32_t *value) {
    for (skip_comment(in); in->at < in->end && is_blank(*in->at); skip_comment(in)) {
        in->at++;
    }
    const uint8_t *start = in->at;
    for (*value = 0; digits > 0 && in->at < in->end && *in->at >= '0' && *in->at <= '9'; digits--) {
        const uint64_t longer = (uint64_t)*value * 10 + (uint64_t)(*in->at++ - '0');
        *value = longer < UINT32_MAX ? (uint32_t)longer : UINT32_MAX;
    }
    return in->at > start ||
           damaged(in, in->at == in->end ? "it is cut short" : "expected a whole number");
}

static bool read_header(reader *in, hc_picture *picture) {
    uint32_t width = 0;
    uint32_t height = 0;
    in->maximum = 1;
    if (!take_number(in, SIZE_MAX, &width) || !take_number(in, SIZE_MAX, &height) ||
        !hc_picture_set_size(picture, width, height, in->error) ||
        (!in->bitmap && !take_number(in, SIZE_MAX, &in->maximum))) {
        return false;
    }
    if (in->maximum < 1 || in->maximum > UINT16_MAX) {
        return damaged(in, "its maximum value is not from 1 to 65535");
    }
    picture->sample_bytes = in->maximum == 1 || in->maximum == 255 ? 1 : 2;
    skip_comment(in);
    if (in->at == in->end || !is_blank(*in->at)) {
        return damaged(in, "no samples follow its header");
    }
    in->at++;
    return true;
}

static size_t least_row_bytes(const reader *in, size_t samples) {
    if (!in->binary) {
        return samples;
    }
    return in->bitmap ? (samples + 7) / 8 : samples * (in->maximum > 255 ? 2 : 1);
}

static uint32_t binary_sample(const reader *in, size_t x) {
    if (in->bitmap) {
        return (uint32_t)in->at[x / 8] >> (7 - x % 8) & 1;
    }
    return in->maximum > 255 ? hc_load_be16(in->at + 2 * x) : in->at[x];
}

static bool read_row(reader *in, size_t count, int sample_bytes, uint8_t *row) {
    const uint32_t full = sample_bytes == 2 ? UINT16_MAX : UINT8_MAX;
    for (size_t x = 0; x < count; x++) {
        uint32_t value = in->binary ? binary_sample(in, x) : 0;
        if (!in->binary && !take_number(in, in->bitmap ? 1 : SIZE_MAX, &value)) {
            return false;
        }
        if (value > in->maximum) {
            return damaged(in, "a sample is above the maximum in its header");
        }
        /* Scaled to full range, rounding to nearest. In a bitmap, 1 is black. */
        value = ((in->bitmap ? !value : value) * full + in->maximum / 2) / in->maximum;
        if (sample_bytes == 2) {
            hc_store_be16(row + 2 * x, (uint16_t)value);
        } else {
            row[x] = (uint8_t)value;
        }
    }
    in->at += in->binary ? least_row_bytes(in, count) : 0;
    return true;
}

static bool read_samples(reader *in, hc_picture *picture) {
    const size_t count = (size_t)picture->width * (size_t)picture->channels;
    const size_t least = least_row_bytes(in, count) * (size_t)picture->height;
    const size_t left = (size_t)(in->end - in->at);
    if (left < least) {
        return damaged(in, "it has too little data for the size that it claims");
    }
    /* A header that ends in CR LF would otherwise shift every sample by a byte. */
    in->at += left == least + 1 && in->at[-1] == '\r' && in->at[0] == '\n';
    bool read = hc_picture_allocate(picture, in->error);
    for (size_t y = 0; read && y < (size_t)picture->height; y++) {
        read = read_row(in, count, picture->sample_bytes,
                        picture->samples + y * count * (size_t)picture->sample_bytes);
    }
    return read;
}

static bool read_picture(reader *in, hc_picture *picture) {
    if (in->end - in->at < 2 || in->at[0] != 'P') {
        return damaged(in, "its binary samples were saved as text");
    }
    in->at += 2;
    return read_header(in, picture) && read_samples(in, picture);
}

bool hc_pnm_decode(const uint8_t *bytes, size_t size, hc_picture *picture, hc_error *error) {
    const int kind = kind_of(bytes, size);
    picture->channels = kind % 3 == 0 ? 3 : 1;
    char *text = kind <= 3 ? hc_text_decode(bytes, size, &size, error) : NULL;
    bytes = kind <= 3 ? (const uint8_t *)text : bytes;
    reader in = {.at = bytes, .binary = kind > 3, .bitmap = kind % 3 == 1, .error = error};
    in.end = bytes ? bytes + size : NULL;
    const bool read = bytes && read_picture(&in, picture);
    free(text);
    return read;
}

bool hc_pgm_write(const char *path, const uint16_t *samples, int width, int height,
                  hc_error *error) {
    uint8_t *row = hc_allocate((size_t)width, 2, error);
    hc_output *output = row ? hc_output_open(path, error) : NULL;
    if (output) {
        hc_output_print(output, "P5\n%d %d\n65535\n", width, height);
    }
    for (int y = 0; output && y < height; y++) {
        for (size_t x = 0; x < (size_t)width; x++) {
            hc_store_be16(row + 2 * x, *samples++);
        }
        hc_output_write(output, row, 2 * (size_t)width);
    }
    free(row);
    return output && hc_output_commit(output, error);
}

/* The negative scale in the header means little-endian. */
bool hc_pfm_write(const char *path, const float *samples, int width, int height, hc_error *error) {
    uint8_t *row = hc_allocate((size_t)width, 4, error);
    hc_output *output = row ? hc_output_open(path, error) : NULL;
    if (output) {
        hc_output_print(output, "Pf\n%d %d\n-1.0\n", width, height);
    }
    for (int y = height - 1; output && y >= 0; y--) {
        for (size_t x = 0; x < (size_t)width; x++) {
            hc_store_le32(row + 4 * x, hc_float_bits(samples[(size_t)y * (size_t)width + x]));
        }
        hc_output_write(output, row, 4 * (size_t)width);
    }
    free(row);
    return output && hc_output_commit(output, error);
}
