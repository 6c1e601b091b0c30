#include "base/bytes.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/random.h"
#include "formats/sound/wav.h"
#include "formats/sound/wav_write.h"
#include "support/suite.h"

#define RIFF "RIFF\xff\0\0\0WAVE"
/* 8000 Hz. Each argument is the low byte of its field. */
#define FORMAT(coding, channels, frame_bytes, bits)                                                \
    "fmt \x10\0\0\0" coding "\0" channels "\0\x40\x1f\0\0\0\0\0\0" frame_bytes "\0" bits "\0"
#define MONO_16 FORMAT("\1", "\1", "\2", "\x10")
#define HALVES "\0\x40\0\xc0"
#define DATA "data\4\0\0\0" HALVES
#define FILE_OF(text) text, sizeof(text) - 1

/* Each holds the samples 0.5 and -0.5, and no more. */
static const struct {
    const char *bytes;
    size_t size;
} GOOD[] = {
    {FILE_OF(RIFF MONO_16 DATA "LIST\2\0\0\0ab")},
    {FILE_OF(RIFF "JUNK\3\0\0\0xyz\0" MONO_16 "bext\0\0\0\0" DATA)},
    {FILE_OF(RIFF MONO_16 "LIST\3\0\0\0xyz" DATA)},              /* padding forgotten */
    {FILE_OF(RIFF DATA MONO_16)},                                /* out of order */
    {FILE_OF(RIFF MONO_16 "data\xff\xff\xff\xff" HALVES)},       /* from a pipe */
    {FILE_OF("RIFF\0\0\0\0WAVE" MONO_16 "data\0\0\0\0" HALVES)}, /* never closed */
    {FILE_OF(RIFF MONO_16 "data\x40\0\0\0" HALVES "\1")},        /* cut short */
    {FILE_OF(RIFF FORMAT("\1", "\1", "\0", "\x10") DATA)},       /* no frame size */
    {FILE_OF(RIFF FORMAT("\1", "\1", "\2", "\x0c") DATA)},       /* 12 bits in 16 */
    {FILE_OF(RIFF FORMAT("\1", "\1", "\1", "\x08") "data\2\0\0\0\xc0\x40")},
    {FILE_OF(RIFF FORMAT("\1", "\1", "\5", "\x24") "data\x0a\0\0\0\0\0\0\0\x40\0\0\0\0\xc0")},
    {FILE_OF(RIFF FORMAT("\3", "\1", "\4", "\x20") "data\x08\0\0\0\0\0\0\x3f\0\0\0\xbf")},
    {FILE_OF("RIFX\0\0\0\xffWAVEfmt \0\0\0\x10\0\1\0\1\0\0\x1f\x40\0\0\0\0\0\2\0\x10"
             "data\0\0\0\4\x40\0\xc0\0")},
    {FILE_OF("RF64\xff\xff\xff\xffWAVEds64\x10\0\0\0\0\0\0\0\0\0\0\0\4\0\0\0\0\0\0\0" MONO_16
             "data\xff\xff\xff\xff" HALVES "LIST\0\0\0\0")}};

static const struct {
    const char *bytes;
    size_t size;
    hc_error_code code;
    const char *cause;
} BAD[] = {
    {FILE_OF("RIFF"), HC_ERROR_FORMAT, "cut short"},
    {FILE_OF("OggS and so on"), HC_ERROR_UNSUPPORTED, "not a WAV"},
    {FILE_OF(RIFF MONO_16), HC_ERROR_FORMAT, "before its sound"},
    {FILE_OF(RIFF MONO_16 "data\4\0\0\0"), HC_ERROR_FORMAT, "no sound"},
    {FILE_OF(RIFF MONO_16 "data\0\0\0\0LIST\0\0\0\0"), HC_ERROR_FORMAT, "no sound"},
    {FILE_OF(RIFF "fmt \2\0\0\0\1\0" DATA), HC_ERROR_FORMAT, "too short"},
    {FILE_OF(RIFF "JUNK\xf0\xff\xff\xff" MONO_16 DATA), HC_ERROR_FORMAT, "cut short"},
    {FILE_OF(RIFF FORMAT("\1", "\0", "\2", "\x10") DATA), HC_ERROR_FORMAT, "channel count is 0"},
    {FILE_OF(RIFF FORMAT("\1", "\1", "\2", "\x80") DATA), HC_ERROR_FORMAT, "128-bit"},
    {FILE_OF(RIFF FORMAT("\3", "\1", "\2", "\x10") DATA), HC_ERROR_FORMAT, "16-bit"},
    {FILE_OF(RIFF FORMAT("\x11", "\1", "\2", "\x04") DATA), HC_ERROR_UNSUPPORTED, "compressed"}};

static float samples[HC_WAV_MAX_CHANNELS];
static hc_wav wav;

/* Returns how many frames it read, or -1. */
static int read_bytes(const void *bytes, size_t size, hc_error *error) {
    uint8_t copy[256];
    FILE *file = fmemopen(memcpy(copy, bytes, size), size, "rb");
    const bool opened = hc_wav_open(&wav, file, error);
    const int frames =
        opened ? (int)hc_wav_read(&wav, samples, HC_COUNT(samples) / wav.channels) : -1;
    fclose(file);

    /* Reading from memory must agree. */
    static float again[HC_COUNT(samples)];
    hc_wav held;
    ck_assert(hc_wav_open_bytes(&held, bytes, size, NULL) == opened);
    if (opened) {
        ck_assert_int_eq((int)hc_wav_read(&held, again, HC_COUNT(again) / held.channels), frames);
        ck_assert_mem_eq(again, samples, (size_t)frames * held.channels * sizeof *again);
    }
    return frames;
}

START_TEST(layouts_as_really_found_are_read) {
    hc_error error = {0};
    ck_assert_msg(read_bytes(GOOD[_i].bytes, GOOD[_i].size, &error) == 2, "%s", error.message);
    ck_assert(samples[0] == 0.5f && samples[1] == -0.5f && wav.rate_hz == 8000);
}
END_TEST

START_TEST(damage_is_named) {
    hc_error error;
    ck_assert_int_eq(read_bytes(BAD[_i].bytes, BAD[_i].size, &error), -1);
    ck_assert_int_eq(error.code, BAD[_i].code);
    ck_assert_msg(strstr(error.message, BAD[_i].cause) != NULL, "%s", error.message);
}
END_TEST

START_TEST(floats_that_are_not_numbers_are_tamed) {
    ck_assert_int_eq(read_bytes(FILE_OF(RIFF FORMAT("\3", "\1", "\4",
                                                    "\x20") "data\x0c\0\0\0"
                                                            "\0\0\xc0\x7f\0\0\x80\xff\1\0\0\0"),
                                NULL),
                     3);
    ck_assert(samples[0] == 0 && samples[1] == -16 && samples[2] == 0);
}
END_TEST

START_TEST(random_damage_gives_an_error_or_finite_samples) {
    hc_random random = {5};
    for (int round = 0; round < 5000; round++) {
        const size_t size = GOOD[round % HC_COUNT(GOOD)].size;
        uint8_t bytes[256];
        memcpy(bytes, GOOD[round % HC_COUNT(GOOD)].bytes, size);
        for (int i = 0; i < 2; i++) {
            const uint32_t at = hc_random_below(&random, size);
            bytes[at] = (uint8_t)hc_random_next(&random);
        }
        hc_error error = {0};
        const int frames = read_bytes(bytes, size, &error);
        ck_assert(frames < 0 ? error.code != HC_OK : isfinite(samples[0]));
    }
}
END_TEST

START_TEST(what_is_written_reads_back_at_any_length) {
    const uint64_t frames = _i == 0 ? 2 : UINT64_C(1) << 31;
    uint8_t bytes[HC_WAV_MAX_HEADER_BYTES + 8];
    const size_t size = hc_wav_header(bytes, 44100, 2, frames);
    hc_wav_pack(bytes + size, (const int16_t[]){-32768, 16384, -1, 0}, 4);
    ck_assert_mem_eq(bytes, _i == 0 ? "RIFF" : "RF64", 4);
    ck_assert_uint_eq(_i == 0 ? hc_load_le32(bytes + 4) : hc_load_le64(bytes + 20),
                      size - 8 + 4 * frames);
    ck_assert_int_eq(read_bytes(bytes, size + 8, NULL), 2);
    ck_assert(wav.rate_hz == 44100 && wav.channels == 2);
    ck_assert(samples[0] == -1 && samples[1] == 0.5f && samples[2] == -0x1p-15f);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, layouts_as_really_found_are_read, 0, HC_COUNT(GOOD));
    tcase_add_loop_test(tests, damage_is_named, 0, HC_COUNT(BAD));
    tcase_add_test(tests, floats_that_are_not_numbers_are_tamed);
    tcase_add_test(tests, random_damage_gives_an_error_or_finite_samples);
    tcase_add_test(tests, what_is_written_reads_back_at_any_length);
    return "wav";
}
