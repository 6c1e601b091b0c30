#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/string_buffer.h"
#include "base/suggest.h"
#include "base/text.h"
#include "support/suite.h"

#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

static const struct {
    const uint8_t *bytes;
    size_t size;
    const char *text;
} encodings[] = {
    {BYTES(""), ""},
    {BYTES("a = 1\n"), "a = 1\n"},
    {BYTES("\xEF\xBB\xBFx\r\ny\rz\n\x1A"), "x\ny\nz\n"},
    {BYTES("x\n\xEF\xBB\xBFy\0\0"), "x\ny"},
    {BYTES("caf\xE9 \x93q\x94"), "caf\xC3\xA9 \xE2\x80\x9Cq\xE2\x80\x9D"},
    {BYTES("\xC0\xAF"), "\xC3\x80\xC2\xAF"}, /* an overlong '/' is not one */
    {BYTES("\xFF\xFEx\0\xE9\0\r\0\n\0\x3D\xD8\x00\xDE"), "x\xC3\xA9\n\xF0\x9F\x98\x80"},
    {BYTES("\xFE\xFF\0x\xD8\x3D\0y"), "x\xEF\xBF\xBDy"},
    {BYTES("x\0y\0z\0"), "xyz"},
    {BYTES("\0x\0y\0z"), "xyz"},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), "x"},
};

START_TEST(every_encoding_becomes_utf8) {
    size_t length = 0;
    char *text = hc_text_decode(encodings[_i].bytes, encodings[_i].size, &length, NULL);
    ck_assert_str_eq(text, encodings[_i].text);
    ck_assert_uint_eq(length, strlen(text));
    free(text);
}
END_TEST

START_TEST(binary_is_refused) {
    hc_error error;
    ck_assert_ptr_null(hc_text_decode(BYTES("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"), NULL, &error));
    ck_assert_int_eq(error.code, HC_ERROR_FORMAT);
}
END_TEST

START_TEST(characters_survive_utf8) {
    for (uint32_t character = 1; character <= 0x10FFFF; character += character / 64 + 1) {
        char bytes[HC_UTF8_BYTES + 1] = {0};
        const size_t count = hc_utf8_put(character, bytes);
        const char *cursor = bytes;
        const bool surrogate = character >= 0xD800 && character < 0xE000;
        ck_assert_uint_eq(hc_utf8_next(&cursor), surrogate ? HC_REPLACEMENT_CHARACTER : character);
        ck_assert_uint_eq(hc_utf8_next(&cursor), 0);
        ck_assert_ptr_eq(cursor, bytes + count);
    }
}
END_TEST

START_TEST(text_is_cut_at_blanks_and_whole_characters) {
    char padded[] = "\xC2\xA0 two  words\t\xE2\x80\x8B";
    char *rest = hc_text_trim(padded);
    ck_assert_str_eq(rest, "two  words");
    ck_assert_str_eq(hc_text_next_word(&rest), "two");
    ck_assert_str_eq(hc_text_next_word(&rest), "words");
    ck_assert_ptr_null(hc_text_next_word(&rest));

    char small[3];
    ck_assert(!hc_text_copy(small, sizeof small, "x\xC3\xA9"));
    ck_assert_str_eq(small, "x");
    ck_assert(hc_name_equal("Water_Level", "water-level") &&
              !hc_name_equal("water", "water-level"));
}
END_TEST

START_TEST(misspellings_get_the_nearest_name) {
    static const char *const names[] = {"mars", "cotton-candy", "desert"};
    static const char *const cases[][2] = {
        {"masr", "unknown preset 'masr'; did you mean 'mars'?"},
        {"Candy", "unknown preset 'Candy'; did you mean 'cotton-candy'?"},
        {"xyzzy", "unknown preset 'xyzzy'; choose from mars, cotton-candy, desert"}};
    hc_suggestion suggestion = {.typed = cases[_i][0]};
    for (size_t i = 0; i < HC_COUNT(names); i++) {
        hc_suggest(&suggestion, names[i]);
    }
    hc_error error;
    ck_assert(!hc_suggestion_fail(&suggestion, "preset", &error));
    ck_assert_str_eq(error.message, cases[_i][1]);
}
END_TEST

START_TEST(text_is_escaped) {
    hc_string out = {0};
    hc_string_add_json(&out, "\"\\\n\xFF");
    ck_assert_str_eq(out.bytes, "\"\\\"\\\\\\u000a\xEF\xBF\xBD\"");
    hc_string_clear(&out);
    hc_string_add_xml(&out, "<a b='&\"'>\x01");
    ck_assert_str_eq(out.bytes, "&#60;a b=&#39;&#38;&#34;&#39;&#62;\xEF\xBF\xBD");
    hc_string_clear(&out);
    for (size_t count = 1; count <= 4; count++) {
        hc_string_add_base64(&out, "foob", count); /* RFC 4648's examples */
    }
    ck_assert_str_eq(out.bytes, "Zg==Zm8=Zm9vZm9vYg==");
    hc_string_free(&out);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, every_encoding_becomes_utf8, 0, HC_COUNT(encodings));
    tcase_add_test(tests, binary_is_refused);
    tcase_add_test(tests, characters_survive_utf8);
    tcase_add_test(tests, text_is_cut_at_blanks_and_whole_characters);
    tcase_add_loop_test(tests, misspellings_get_the_nearest_name, 0, 3);
    tcase_add_test(tests, text_is_escaped);
    return "text";
}
